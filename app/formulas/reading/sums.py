"""Parse Σᵢ and maxᵢ, and decide which terms their index reaches."""

import re

from ...errors import SceneError
from .parser import Parser
from .syntax import Syntax, Token, free_indices, free_ranges, joined

RANGE_ADVICE = "give the index i, j or k alone, or with a range such as _{i=1}^{n}"
DEPTH_OF_SUM = 3  # what one Σ counts in the limit on depth, so that Python's stack holds


def over_ranges(call: Syntax, ranges: list[Syntax]) -> Syntax:
    return call._replace(kind="indexed", parts=(*call.parts, *ranges)) if ranges else call


def _range(parser: Parser) -> Syntax:
    index = parser.take()
    if not re.fullmatch(r"[ijk](=\d{1,3})?", index.value):
        raise SceneError(RANGE_ADVICE, span=index.span)
    if parser.next.kind == "POWER":
        parser.take()
        is_bare = parser.next.kind != "OPEN"
        index = index._replace(parts=(parser.take() if is_bare else parser.bracket(),))
    return index._replace(kind="RANGE")


def _later_terms(parser: Parser, letters: set[str]) -> tuple[list[tuple[str, Syntax]], bool]:
    """Take terms up to the last with an index, and tell if one without it is ambiguous."""
    ends, terms = [parser.at], []
    while parser.next.kind == "SIGN" and not parser.starts_entry():
        terms.append((parser.take().value, parser.term()))
        ends.append(parser.at)
    uses = [bool(letters & set(free_indices(term))) for _, term in terms]
    count = max((at for at, is_used in enumerate(uses, 1) if is_used), default=0)
    parser.at = ends[count]
    is_next_ambiguous = count < len(terms) and not terms[count][1].has("indexed")
    return terms[:count], is_next_ambiguous or not all(uses[:count])


def parse_sum(parser: Parser, function: Token) -> Syntax:
    """Parse Σ or max before a term. It reaches to the last term that uses its index."""
    before = parser.tokens[parser.at - 2]
    is_scaled = before.kind not in ("END", "RELATION", "OPEN", "COMMA") and before.value != "+"
    stated = [_range(parser)] if parser.next.kind == "SUB" else []
    parser.depth += DEPTH_OF_SUM
    body = parser.term()
    ranges = stated or free_ranges(body)
    letters = {run.value[0] for run in ranges}
    later, has_stray = _later_terms(parser, letters)
    parser.depth -= DEPTH_OF_SUM
    for sign, term in later:
        body = joined("binary", sign, body, term)
    if stated:
        span = function.start, stated[0].end
        if not letters & set(free_indices(body)):
            raise SceneError(f"nothing after it has the index {min(letters)}", span=span)
        has_end = stated[0].parts and not stated[0].has("INDEX")
        if not (has_end or body.has("EACH")):
            raise SceneError("give its last index as a number, or write x_i", span=span)
    if later and (is_scaled or (has_stray and function.value == "sum")):
        taken = f"the {function.value} of all of {parser.text(body)}"
        parser.warn(function, body, taken, "brackets around what it runs over")
    return over_ranges(Syntax("call", function.value, function.start, body.end, (body,)), ranges)
