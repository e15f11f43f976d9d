"""Scenes, lessons and tables as bytes, however an editor saved them."""

import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from .. import limits
from ..errors import SceneError
from .backslashes import COMMANDS
from .lenient_json import integer, read_lenient
from .model import Json
from .scene import Scene, read_scene
from .tables import NO_NUMBERS, System, read_table

TOO_LARGE = f"it is too large: the limit is {limits.FILE_BYTES:,} bytes"
STRINGS_AND_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)
# A flat list, a brace and then a colon, or a scene's own field: this was meant as JSON.
JSON_LIKE = re.compile(
    r"""\A\s*+(?:\{|\[(?:\s*+[-\d.]++\s*+,)*+\s*+[-\d.]*+\s*+\]\s*+\Z)"""
    r"""|\{[^{}:]*+:|\b(?:sets|x0|pages)["'”’]? *+:""",
    re.IGNORECASE,
)
WORKBOOKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x93NUMPY", b"MATLAB 5.0", b"MATLAB 7.3"


def _decode(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content)).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError:
        try:
            return content.decode("cp1252")
        except UnicodeDecodeError:
            raise SceneError("the file's encoding is not known; save it as UTF-8") from None


def _unique(pairs: list[tuple[str, Any]]) -> Json:
    if len(fields := dict(pairs)) < len(pairs):
        raise ValueError("a field is given twice")
    return fields


def _is_shallow(text: str) -> bool:
    if text.count("[") + text.count("{") <= limits.NESTING:
        return True
    depth = 0
    for token in STRINGS_AND_BRACKETS.findall(text):
        depth += {"[": 1, "{": 1, "]": -1, "}": -1}.get(token, 0)
        if depth > limits.NESTING:
            return False
    return True


def _may_hold_latex(text: str) -> bool:
    return "\\" in text and bool(COMMANDS.search(text.replace("\\\\", "")))


def _text(content: bytes) -> str:
    if len(content) > limits.FILE_BYTES:
        raise SceneError(f"the file is refused, since {TOO_LARGE}")
    if not (text := _decode(content)).strip():
        raise SceneError("the file is empty")
    return text


def parse_table(content: bytes) -> System | None:
    """The table, or None if the file was not meant as one."""
    if content.startswith(WORKBOOKS):
        raise SceneError("the file is not text; save the table as CSV, or copy and paste its cells")
    text = _text(content)
    return None if JSON_LIKE.search(text) else read_table(text)


def parse_json(content: bytes, by_hand: bool = True) -> Any:
    """Only a file that was written `by_hand` may have LaTeX with single backslashes."""
    text = _text(content)
    if _is_shallow(text) and not (by_hand and _may_hold_latex(text)):
        with suppress(ValueError):  # the slower reader repairs the error, or reports it
            return json.loads(text, object_pairs_hook=_unique, parse_int=integer)
    return read_lenient(text)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise SceneError(f"the file cannot be read: {error.strerror}") from None


def load_scene(path: Path) -> Scene:
    content = read_bytes(path)
    system = parse_table(content)
    if not system and path.suffix.lower() in (".csv", ".tsv") and b"{" not in content:
        raise SceneError(NO_NUMBERS)
    return system.scene() if system else read_scene(parse_json(content))
