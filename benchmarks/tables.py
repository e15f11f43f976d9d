"""A 200×100 system, from its CSV file to the theorem's verdicts."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from playwright.sync_api import sync_playwright

from tests import chromium, servers
from tests.browser.lab import QUIET

from .page import opened
from .timing import Row, seconds


def _write_system(path: Path, seed: int) -> Path:
    random = np.random.default_rng(seed)
    a = random.normal(size=(200, 100))
    np.savetxt(path, np.column_stack([a, a @ random.normal(size=100)]), delimiter=",")
    return path


def _row(where: str, time: float) -> Row:
    return Row(f"A 200×100 table's verdicts, {where}", f"{time:.1f} s")


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as folder:
        # Each opening is of another system, so that no cache helps.
        paths = [_write_system(Path(folder, f"{seed}.csv"), seed) for seed in range(4)]
        command = [Path(sys.executable).with_name("gbip"), "run", paths[0]]
        (time,) = seconds(
            lambda: subprocess.run(command, check=True, capture_output=True), repeats=3
        )
        yield _row("by `gbip run`", time)
        with (
            sync_playwright() as playwright,
            servers.gbip() as address,
            opened(chromium.launch(playwright), address) as lab,
        ):

            def open_next() -> None:
                first = float((path := paths.pop()).read_text().partition(",")[0])
                lab.button("File").click()
                with lab.page.expect_file_chooser() as chooser:
                    lab.button("Open…").click()
                chooser.value.set_files(path)
                lab.until(f"gbip.getScene().sets[0].normal?.[0] === {first}")
                lab.page.evaluate(QUIET)

            yield _row("on the page", *seconds(open_next, repeats=3))
