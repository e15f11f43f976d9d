"""The engine's pinned parts, which pip and npm fetch into a cache."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from . import PublishError

PYTHON, PLATFORM = "3.14", "pyemscripten_2026_0_wasm32"  # those of the pinned Pyodide
WAIT_SECONDS = 600


class Part(NamedTuple):
    client: str
    name: str
    version: str
    sha256: str


PINS = Path(__file__).with_name("pins.txt").read_text(encoding="utf-8")
PARTS = [Part(*line.split()) for line in PINS.splitlines() if not line.startswith("#")]


def cache_folder() -> Path:
    if chosen := os.environ.get("GBIP_CACHE"):
        return Path(chosen)
    caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(caches or Path.home() / ".cache") / "gbip-lab"


def program(name: str) -> str:
    if path := shutil.which(name):
        return path
    raise PublishError(f"{name} is missing. Install Node.js 18 or later, which comes with npm.")


def run(command: list[str], folder: Path, failure: str) -> None:
    """Run a program quietly. If it fails, `failure` is said with the program's last words."""
    try:
        done = subprocess.run(
            command, cwd=folder, capture_output=True, timeout=WAIT_SECONDS, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise PublishError(f"{failure}\n{error}") from None
    if done.returncode:
        last_lines = done.stderr.decode(errors="replace").strip().splitlines()[-6:]
        raise PublishError("\n".join([failure, *(line[:200] for line in last_lines)]))


def _command(part: Part) -> list[str]:
    if part.client == "npm":
        options = ["--ignore-scripts", "--fetch-retries=1", "--fetch-retry-mintimeout=1000"]
        return [program("npm"), "pack", *options, f"{part.name}@{part.version}"]
    options = ["--no-deps", "--only-binary=:all:", "--retries=1", "--disable-pip-version-check"]
    target = [f"--python-version={PYTHON}", f"--platform={PLATFORM}"]
    requirement = f"{part.name}=={part.version}"
    return [sys.executable, "-m", "pip", "download", *options, *target, requirement]


def _is_intact(path: Path, part: Part) -> bool:
    return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == part.sha256


def _download(part: Part, path: Path) -> None:
    what = f"{part.name} {part.version}"
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        failure = f"{part.client} could not download {what}. Is there a network? It said:"
        run(_command(part), Path(scratch), failure)
        intact = [file for file in Path(scratch).iterdir() if _is_intact(file, part)]
        if not intact:
            raise PublishError(f"{what} from {part.client} does not have its pinned hash.")
        intact[0].replace(path)


def fetch(say: Callable[[str], None]) -> dict[Part, Path]:
    """Each part's archive. One in the cache is checked too, and replaced if it is damaged."""
    folder = cache_folder()
    folder.mkdir(parents=True, exist_ok=True)
    paths = {part: folder / f"{part.name}-{part.version}.archive" for part in PARTS}
    missing = [part for part in PARTS if not _is_intact(paths[part], part)]
    for number, part in enumerate(missing, 1):
        say(f"Downloading {part.name} {part.version} ({number} of {len(missing)})")
        _download(part, paths[part])
    return paths
