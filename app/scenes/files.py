"""Scenes and lessons as bytes, however an editor saved them."""

import json
import re
from pathlib import Path
from typing import Any

from .. import limits
from ..errors import SceneError, quoted
from .model import Json
from .scene import Scene, read_scene

TOO_LARGE = f"it is too large: the limit is {limits.FILE_BYTES:,} bytes"
STRINGS_AND_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[\[\]{}]', re.DOTALL)


def _decode(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content)).lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError:
        try:
            return content.decode("cp1252")
        except UnicodeDecodeError:
            raise SceneError("the file's encoding is not known; save it as UTF-8") from None


def _unique(pairs: list[tuple[str, Any]]) -> Json:
    fields: Json = {}
    for key, value in pairs:
        if key in fields:
            raise SceneError(f"the field {quoted(key)} is given twice")
        fields[key] = value
    return fields


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 18 else float(digits)  # Python refuses very long integers


def parse_json(content: bytes) -> Any:
    if len(content) > limits.FILE_BYTES:
        raise SceneError(f"the file is refused, since {TOO_LARGE}")
    text, depth = _decode(content), 0
    if not text.strip():
        raise SceneError("the file is empty")
    for token in STRINGS_AND_BRACKETS.findall(text):
        depth += (token in "[{") - (token in "]}")
        if depth > limits.NESTING:
            raise SceneError(f"the file's brackets are nested past the limit of {limits.NESTING}")
    try:
        return json.loads(text, object_pairs_hook=_unique, parse_int=_integer)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        hint = "; in JSON a backslash is written twice" if "escape" in error.msg else ""
        raise SceneError(f"this is not valid JSON at {place}: {error.msg}{hint}") from None


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise SceneError(f"the file cannot be read: {error.strerror}") from None


def load_scene(path: Path) -> Scene:
    return read_scene(parse_json(read_bytes(path)))
