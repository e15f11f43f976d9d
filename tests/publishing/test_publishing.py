"""What `gbip site` does around the build, with stand-ins for pip and npm."""

import hashlib
import json
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from gbip_lab.cli import main
from gbip_lab.publishing import PublishError, folder, parts

FIXED = {"LICENSES.txt": b"licences", "index.html": b"page"}


def write(target, **contents):
    build = folder.Build()
    paths = [build.add(f"{name}.bin", content) for name, content in contents.items()]
    folder.write(target, build, paths[0], FIXED)
    return paths


def listing(target):
    return {p.relative_to(target).as_posix() for p in target.rglob("*") if p.is_file()}


def test_a_new_build_replaces_the_last_and_nothing_else(tmp_path):
    old, kept = write(tmp_path, a=b"1", b=b"2")
    others = {"notes.txt", "gbip-files/mine.0123456789abcdef.bin"}
    for name in others:
        (tmp_path / name).write_text("mine")
    manifest = json.loads((tmp_path / folder.MANIFEST).read_text())
    manifest["files"] += ["notes.txt", "gbip-files/../notes.txt"]
    (tmp_path / folder.MANIFEST).write_text(json.dumps(manifest))

    new, same = write(tmp_path, a=b"3", b=b"2")
    assert (new != old, same) == (True, kept)
    assert listing(tmp_path) == {new, kept, folder.MANIFEST, *FIXED, *others}


def test_someone_elses_index_is_not_replaced(tmp_path):
    (tmp_path / "index.html").write_text("My course")
    with pytest.raises(PublishError, match=r"index\.html was not written by gbip"):
        write(tmp_path, a=b"1")
    assert listing(tmp_path) == {"index.html"}


@pytest.mark.parametrize("has_build", [False, True])
def test_a_full_disk_leaves_the_folder_as_it_was(has_build, tmp_path, monkeypatch):
    target = tmp_path / "lab"
    if has_build:
        write(target, a=b"1")
    before, write_bytes = listing(tmp_path), Path.write_bytes

    def fill_up(path, content):
        if content == b"page":
            raise OSError(28, "No space left on device")
        return write_bytes(path, content)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(OSError, match="No space"):
        write(target, a=b"2")
    assert (listing(tmp_path), target.exists()) == (before, has_build)


@pytest.fixture
def client(tmp_path, monkeypatch):
    """One part, and a function that sets the program which fetches it."""
    part = parts.Part("pip", "thing", "1.0", hashlib.sha256(b"right").hexdigest())
    monkeypatch.setenv("GBIP_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(parts, "PARTS", [part])
    return lambda code: monkeypatch.setattr(
        parts, "_command", lambda _: [sys.executable, "-c", code]
    )


def test_a_part_is_fetched_once_and_again_if_it_is_damaged(client):
    client("open('thing.whl', 'w').write('right')")
    said = []
    (path,) = parts.fetch(said.append).values()
    parts.fetch(said.append)
    path.write_text("damaged")
    parts.fetch(said.append)
    assert (said, path.read_text()) == (["Downloading thing 1.0 (1 of 1)"] * 2, "right")


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("open('thing.whl', 'w').write('wrong')", "does not have its pinned hash"),
        ("raise SystemExit('no route to host')", "Is there a network? It said:\nno route to host"),
    ],
)
def test_a_bad_download_is_explained_and_writes_no_folder(code, words, client, tmp_path):
    client(code)
    result = CliRunner().invoke(main, ["site", str(tmp_path / "lab")])
    assert (result.exit_code, words in result.output) == (2, True)
    assert not (tmp_path / "lab").exists()
    assert not listing(tmp_path / "cache")


def test_a_missing_npm_is_named(tmp_path):
    env = {"PATH": str(tmp_path), "GBIP_CACHE": str(tmp_path / "cache")}
    result = CliRunner().invoke(main, ["site", str(tmp_path / "lab")], env=env)
    assert (result.exit_code, "npm is missing" in result.output) == (2, True)
    assert not (tmp_path / "lab").exists()


def test_a_bad_file_is_refused_before_any_download(tmp_path):
    (tmp_path / "bad.json").write_text('{"sets": [{"type": "ball"}], "x0": [0, 0]}')
    result = CliRunner().invoke(main, ["site", str(tmp_path / "lab"), str(tmp_path / "bad.json")])
    assert result.exit_code == 2
    assert "bad.json: set 1" in result.output
    assert "Downloading" not in result.output


@pytest.mark.parametrize("url", ["example.org/lab", "javascript:alert(1)", "https://"])
def test_links_can_point_only_to_a_web_address(url):
    result = CliRunner().invoke(main, ["--share-at", url])
    assert (result.exit_code, "give a whole address" in result.output) == (2, True)
