"""A scene in a link: `#v1.` and then its JSON, deflated with a checksum, in URL-safe base64."""

import base64
import binascii
import json
import re
import zlib
from urllib.parse import unquote

from .. import limits
from ..errors import SceneError
from .files import TOO_LARGE, parse_json
from .scene import Scene, read_scene

CUT_SHORT = "this link is cut short, as mail programs do to long lines; copy all of it"


def pack(scene: Scene) -> str:
    """The part of a link after the #."""
    text = json.dumps(scene.dump(), ensure_ascii=False, separators=(",", ":"))
    return "v1." + base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpack(link: str) -> Scene:
    """The scene in a link, or in its part after the #."""
    fragment = re.sub(r"[\s>]", "", unquote(link.rpartition("#")[2]))
    if "v1.".startswith(fragment):
        raise SceneError(CUT_SHORT)
    if not (match := re.match(r"v(\d{1,9})\.([A-Za-z0-9_-]*)", fragment)):
        raise SceneError("this is not a link to a scene")
    if match[1] != "1":
        raise SceneError(f"this link is of version {match[1]}, which needs a newer GBIP Lab")
    digits, inflater = match[2], zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(digits[: len(digits) - (len(digits) % 4 == 1)] + "==")
        content = inflater.decompress(packed, limits.FILE_BYTES + 1)
    except (binascii.Error, zlib.error):
        raise SceneError("this link is damaged: a part of it is changed or missing") from None
    if len(content) > limits.FILE_BYTES:
        raise SceneError(f"the link is refused, since unpacked {TOO_LARGE}")
    if not inflater.eof:
        raise SceneError(CUT_SHORT)
    return read_scene(parse_json(content, by_hand=False))
