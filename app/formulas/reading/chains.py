"""Parse a statement, and tell a chain like 0 ≤ x ≤ y ≤ 1 from inequalities that ran together."""

import re
from itertools import pairwise

from ...errors import SceneError
from .parser import Parser
from .syntax import VARIABLES, Syntax, Token, joined

# As in x ≥ 0 y ≥ 0, and after a full stop or a bullet.
RUN_TOGETHER = re.compile(r"\d\.?\s+[exyz]|\d\s+[-−][\dxyz]|[xyz]\s+[xyz]|\s•\s")
WIDE_GAP = re.compile(r"\w {2,}\w")


def parse_statement(parser: Parser) -> Syntax:
    """Return a node whose parts are the sides, and whose value lists the relations."""
    sides, relations = [_side(parser)], []
    while parser.next.kind == "RELATION":
        relations.append(parser.take())
        sides.append(_side(parser) if sides[0].is_constant else parser.sum())
    if parser.next.kind != "END":
        raise parser.unexpected()
    _check_chain(parser, sides, relations)
    return joined("statement", " ".join(sign.value for sign in relations), *sides)


def _side(parser: Parser) -> Syntax:
    """A side may list what is bounded, as in 0 ≤ x, y ≤ 2."""
    entries = [parser.sum()]
    while parser.next.matches("COMMA", ",") and not entries[-1].is_constant:
        comma = parser.take()
        entries.append(parser.sum())
        if entries[-1].is_constant:
            raise SceneError("a number cannot be listed beside a variable", span=comma.span)
    return joined("list", "", *entries) if len(entries) > 1 else entries[0]


def _ambiguous_decimal(parser: Parser, sides: list[Syntax]) -> Syntax | None:
    """Find a number whose comma could stand between two inequalities, as in x ≥ 1,2y ≤ 3."""
    starts = [part.start for side in sides for part in side.walk() if part.kind in VARIABLES]
    for number in (part for side in sides[1:-1] for part in side.walk()):
        has_comma = number.kind == "NUMBER" and re.search(r"\d,\d", parser.text(number))
        before = parser.source.text[sides[0].start : number.start]
        is_outside = before.count("(") == before.count(")")
        if has_comma and is_outside and starts and min(starts) < number.start < max(starts):
            return number
    return None


def _check_chain(parser: Parser, sides: list[Syntax], signs: list[Token]) -> None:
    source, is_long = parser.source, len(signs) > 2
    misfits = [b for a, b in pairwise(signs) if b.value != a.value or b.value == "="]
    decimal = _ambiguous_decimal(parser, sides)
    if decimal and (misfits or is_long):
        cause = "its comma is read as a decimal one; between two inequalities, put a space after it"
        raise SceneError(f"in {source.quote(decimal.span)}, {cause}", span=decimal.span)
    if is_long:  # where => may well mean “implies”
        misfits += [sign for sign in signs if parser.text(sign) == "=>"]
    if misfits:
        raise SceneError("a chain must read a ≤ b ≤ c, or a ≥ b ≥ c", span=misfits[0].span)
    middles = [side.span for side in sides[1:-1]]
    has_gap = any(WIDE_GAP.search(source.as_typed(span)) for span in middles)
    ran_together = any(RUN_TOGETHER.search(source[span]) for span in middles)
    if decimal or has_gap or (ran_together and (is_long or not sides[0].is_constant)):
        parser.warn(sides[0], sides[-1], "one chain", "a semicolon between the two inequalities")
