"""JSON as people write it, and as Python prints it. docs/scenes.md lists what is read."""

import json
import re
from typing import Any

from .. import limits
from ..errors import SceneError, quoted
from .backslashes import unescaped
from .fields import INVISIBLE, plain
from .model import Json
from .quotes import ANGLED, QUOTES, closing

MINUS = "−–—‐‑‒﹣－"
GAP = rf"(?:[\s{INVISIBLE}]++|(?:#|//)[^\r\n]*+|/\*.*?\*/)*+"
SPACE = re.compile(GAP, re.DOTALL)
OPENING = re.compile(rf"{GAP}(?:\w[\w .:\[\],]{{0,60}}={GAP})?", re.DOTALL)  # as in `scene = `
FENCE = re.compile(r"(?:`{3,}+|~{3,}+)\w*+")
FENCED = re.compile(r"\s*+(?:(?:#|//|/\*)[^\n]*+\s*+)*+(?:\w[\w .:\[\],]{0,60}=\s*+)?\{")
SIGN, DIGITS = rf"[-+{MINUS}]?", r"[0-9]++(?:_[0-9]++)*+"
NUMBER = re.compile(rf"{SIGN}(?:{DIGITS}(?:\.[0-9]*+)?|\.[0-9]++)(?:[eE]{SIGN}[0-9]++)?")
TO_ASCII = str.maketrans(MINUS, "-" * len(MINUS))
STRICT_NUMBERS = re.compile(
    r"\[(?:[ \n]*+-?(?:0|[1-9][0-9]{0,15}+)(?:\.[0-9]++)?(?:,(?!\s*\])|(?=\])))*+\]"
)
TEXT = re.compile(rf"""([rRuU]?)("{{3}}|'{{3}}|[{QUOTES}])""")
KEY = re.compile(
    rf"[{QUOTES}]([^{QUOTES}\r\n]*+)[{QUOTES}]|([^\W\d](?:[\w{INVISIBLE}-]| (?=\w))*+)"
)
WORD = re.compile(rf"""{SIGN}(?:float\(["'][-+]?\w+["']\)|∞|[^\W\d][\w.]*+)""")
WORDS = {"true": True, "false": False, "null": None, "none": None, "nan": float("nan")}
INFINITY = re.compile(r"""(?:(?:math|np|numpy)\.)?inf(?:inity)?|float\(.[-+]?inf(?:inity)?.\)""")
FORMULA_FIELDS = ("formula", "cost")
DECIMAL_COMMA = "a decimal comma cannot be told from the comma between entries; write 1.5 for 1,5"
UNCLOSED = "this text has no closing quote on its line; write \\n for a break"


def integer(digits: str) -> float:
    return int(digits) if len(digits) < 18 else float(digits)  # Python refuses very long integers


class _Reader:
    """Each method starts at a token, and stops at the next one."""

    def __init__(self, text: str, at: int) -> None:
        self.text, self.at = text, at
        self.move(at)

    def move(self, to: int) -> None:
        self.ahead = self.text[to : to + 1]
        if self.ahead not in ',:[]{}"0123456789':
            to = _end(SPACE, self.text, to)
            self.ahead = self.text[to : to + 1]
        self.at = to

    def error(self, cause: str, at: int | None = None) -> SceneError:
        before = self.text[: self.at if at is None else at].replace("\r\n", "\n")
        lines = before.replace("\r", "\n").split("\n")
        place = f"line {len(lines)}, column {len(lines[-1]) + 1}"
        return SceneError(f"this is not valid JSON at {place}: {cause}")

    def expected(self, what: str) -> SceneError:
        if self.text.startswith("/*", self.at):
            return self.error("this comment is not closed")
        found = quoted(self.text[self.at : self.at + 12].splitlines()[0]) if self.ahead else ""
        return self.error(f"expected {what}, but " + (f"found {found}" if found else "it ends"))

    def value(self, depth: int, field: str = "") -> Any:
        if self.ahead in ("{", "[", "("):
            if depth >= limits.NESTING:
                raise self.error(f"its brackets are nested past the limit of {limits.NESTING}")
            return self.fields(depth + 1) if self.ahead == "{" else self.entries(depth + 1, field)
        if number := NUMBER.match(self.text, self.at):
            return self.number(number[0])
        if TEXT.match(self.text, self.at):
            return self.string(field)
        if not (word := WORD.match(self.text, self.at)):
            raise self.expected("a value")
        name = word[0].lower().translate(TO_ASCII).replace("∞", "inf")
        if name not in WORDS and not INFINITY.fullmatch(name.lstrip("+-")):
            raise self.error(f"{quoted(word[0])} is no finite number, and text must be in quotes")
        self.move(word.end())
        return WORDS.get(name, "-inf" if name.count("-") % 2 else "inf")

    def number(self, typed: str) -> float:
        digits = (typed if typed.isascii() else typed.translate(TO_ASCII)).replace("_", "")
        unsigned = digits.lstrip("+-")
        if unsigned[0] == "0" and unsigned[1:2].isdigit():
            is_split = self.text[self.at - 1] == ","
            raise self.error(DECIMAL_COMMA if is_split else f"{quoted(typed)} has a leading zero")
        self.move(self.at + len(typed))
        return integer(digits) if unsigned.isdigit() else float(digits)

    def string(self, field: str) -> str:
        """A string. Python prints a long one as several in a row, each on its own line."""
        parts = []
        while opening := TEXT.match(self.text, self.at):
            (prefix, quote), start = opening.groups(), opening.end()
            end = self.text.find(quote, start) if len(quote) == 3 else closing(self.text, start)
            if end is None or end < 0:
                raise self.error(UNCLOSED)
            body = self.text[start:end].strip() if quote in ANGLED else self.text[start:end]
            if "\\" in body and prefix not in ("r", "R"):
                try:
                    body = unescaped(body, plain(field) in FORMULA_FIELDS)
                except SceneError as error:
                    raise self.error(error.cause) from None
            parts.append(body)
            self.move(end + len(quote))
            if not field or "\n" not in self.text[end : self.at] or self.is_at_key():
                break
        return "".join(parts)

    def is_at_key(self) -> bool:
        key = KEY.match(self.text, self.at)
        return bool(key and self.text.startswith(":", _end(SPACE, self.text, key.end())))

    def comma(self, closer: str) -> bool:
        if self.ahead == ",":
            self.move(self.at + 1)
            return True
        if self.ahead == closer:
            return False
        if self.ahead == ";" and re.search(r"\d,\d+ ?$", self.text[max(self.at - 20, 0) : self.at]):
            raise self.error(DECIMAL_COMMA)
        if self.ahead in ("/", "*", "^"):
            raise self.expected('a comma (a calculation goes in quotes, as "3/2" does)')
        raise self.expected(f"a comma or {quoted(closer)}")

    def entries(self, depth: int, field: str) -> Any:
        if numbers := STRICT_NUMBERS.match(self.text, self.at):  # the bulk of a large file
            self.move(numbers.end())
            return json.loads(numbers[0])
        closer = "]" if self.ahead == "[" else ")"
        entries = []
        self.move(self.at + 1)
        has_comma = False
        while self.ahead != closer:
            entries.append(self.value(depth, field if closer == ")" else ""))
            has_comma = self.comma(closer)
        self.move(self.at + 1)
        return entries[0] if closer == ")" and len(entries) == 1 and not has_comma else entries

    def fields(self, depth: int) -> Json:
        fields: Json = {}
        self.move(self.at + 1)
        while self.ahead != "}":
            if not (key := KEY.match(self.text, self.at)):
                if self.ahead.isdigit() and self.text[self.at - 1] == ",":
                    raise self.error(DECIMAL_COMMA)
                raise self.expected("a field's name or “}”")
            if (name := key[2] or unescaped(key[1], False)) in fields:
                raise self.error(f"the field {quoted(name)} is given twice")
            self.move(key.end())
            if self.ahead != ":":
                raise self.expected(f"a colon after {quoted(name)}")
            self.move(self.at + 1)
            fields[name] = self.value(depth, name)
            self.comma("}")
        self.move(self.at + 1)
        return fields


def _end(optional: re.Pattern[str], text: str, at: int) -> int:
    found = optional.match(text, at)
    return found.end() if found else at


def _fenced(text: str) -> list[int]:
    """Where each of Markdown's blocks of code starts, if it holds an object."""
    fences = list(FENCE.finditer(text))
    ends = [fence.start() for fence in fences[1::2]] + [len(text)]
    blocks = zip((fence.end() for fence in fences[::2]), ends, strict=False)
    return [start for start, end in blocks if FENCED.match(text, start, end)]


def read_lenient(text: str) -> Any:
    start = _end(OPENING, text, 0)
    blocks = [] if text.startswith("{", start) else _fenced(text)
    reader = _Reader(text, _end(OPENING, text, blocks[0]) if blocks else start)
    if len(blocks) > 1:
        raise reader.error("a second block of code starts here; keep only one", blocks[1])
    if reader.ahead not in ("{", "[", "("):
        raise reader.expected("“{”")
    content = reader.value(0)
    if reader.ahead in (";", ","):
        reader.move(reader.at + 1)
    if reader.ahead and not (blocks and FENCE.match(text, reader.at)):
        raise reader.expected("nothing after the last bracket")
    return content
