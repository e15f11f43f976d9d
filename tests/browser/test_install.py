"""Install into a new environment outside the checkout, and use the page from there."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from .. import servers

ROOT = Path(__file__).parents[2]


def call(*command, **options):
    subprocess.run(command, check=True, **options)


@pytest.fixture
def source(tmp_path):
    """A copy of what git would commit, as a repository of its own."""
    listed = subprocess.check_output(
        ["git", "ls-files", "-co", "--exclude-standard"], cwd=ROOT, text=True
    )
    for name in listed.splitlines():
        if (ROOT / name).exists():
            (tmp_path / "source" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, tmp_path / "source" / name)
    identity = (
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    )
    for command in ["init"], ["add", "."], [*identity, "commit", "-m", "Copy"]:
        call("git", *command, cwd=tmp_path / "source")
    return tmp_path / "source"


@pytest.mark.charts
def test_an_installed_copy_serves_the_whole_page(source, tmp_path, visit, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    folder, repository = tmp_path / "environment" / "bin", f"git+{source.as_uri()}"
    # pip installs from git by way of a wheel, so this tries both.
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
    (package,) = tmp_path.glob("*.whl")
    call(sys.executable, "-m", "venv", folder.parent)
    call(folder / "pip", "install", "--no-compile", package)
    shutil.rmtree(source)
    claimed = {path.name for path in folder.parent.glob("lib/*/site-packages/*")}
    assert {"gbip_core", "gbip_lab", "app", "assets", "tests"} & claimed == {
        "gbip_core",
        "gbip_lab",
    }

    with servers.gbip(folder=folder, cwd=tmp_path) as address:
        lab = visit(address)
        expect(lab.page.locator(".nsewdrag")).to_be_visible()
        lab.press("Examples", "3D: box, ellipsoid, ℓ₁ ball")
        assert lab.marks("cut", "cutter")
        assert lab.export("HTML page that works offline", tmp_path).stat().st_size > 100_000
        lab.press("Lessons", "1. What a cutter is")
        expect(lab.page.get_by_role("region", name="Lesson")).to_be_visible()
        assert all(url.startswith(address) for url in lab.requests)
