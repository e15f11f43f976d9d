"""Tell a chain, such as 0 ≤ x ≤ y ≤ 1, from two inequalities that have run together."""

import re
from itertools import pairwise

from .source import fault
from .syntax import VARIABLES, Cursor, Syntax
from .tokens import Token

# As in x ≥ 0 y ≥ 0, and after a full stop or a bullet.
RUN_TOGETHER = re.compile(r"\d\.?\s+[exyz]|\d\s+[-−][\dxyz]|[xyz]\s+[xyz]|\s•\s")
WIDE_GAP = re.compile(r"\w {2,}\w")


def _parting_comma(cursor: Cursor, sides: list[Syntax]) -> Syntax | None:
    """A decimal comma that could stand between two inequalities, as in x ≥ 1,2y ≤ 3."""
    starts = [part.start for side in sides for part in side.walk() if part.kind in VARIABLES]
    for number in (part for side in sides[1:-1] for part in side.walk()):
        has_comma = number.kind == "NUMBER" and re.search(r"\d,\d", cursor.text(number))
        before = cursor.source.text[sides[0].start : number.start]
        is_outside = before.count("(") == before.count(")")
        if has_comma and is_outside and starts and min(starts) < number.start < max(starts):
            return number
    return None


def check_chain(cursor: Cursor, sides: list[Syntax], signs: list[Token]) -> None:
    turns = [b for a, b in pairwise(signs) if b.value != a.value or b.value == "="]
    comma, is_long = _parting_comma(cursor, sides), len(signs) > 2
    if comma and (turns or is_long):
        cause = "its comma is read as a decimal one; between two inequalities, put a space after it"
        raise fault(f"in {cursor.source.quote(comma.start, comma.end)}, {cause}", *comma[2:4])
    if is_long:  # where => may well mean “implies”
        turns += [sign for sign in signs if cursor.text(sign) == "=>"]
    if turns:
        raise fault("a chain must read a ≤ b ≤ c, or a ≥ b ≥ c", *turns[0][2:])
    middles = (cursor.source.text[side.start : side.end] for side in sides[1:-1])
    may_be_two = is_long or not sides[0].is_constant
    has_gap = any(WIDE_GAP.search(cursor.source.as_typed(*side[2:4])) for side in sides[1:-1])
    if comma or has_gap or (may_be_two and any(map(RUN_TOGETHER.search, middles))):
        cursor.say(sides[0], sides[-1], "one chain", "a semicolon between the two inequalities")
