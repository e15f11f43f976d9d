"""The index of Σᵢ or maxᵢ: which terms it reaches, and where it is free."""

import re
from typing import TYPE_CHECKING

from .source import fault
from .syntax import Syntax, joined
from .tokens import Token

if TYPE_CHECKING:
    from .parsing import Parser

RANGE_ADVICE = "give the index i, j or k alone, or with a range such as _{i=1}^{n}"
WEIGHT = 3  # of one Σ in the limit on depth, so that Python's stack holds


def free_indices(syntax: Syntax, kinds: tuple[str, ...] = ("EACH", "INDEX")) -> list[str]:
    """Those that nothing within `syntax` runs over."""
    free, waiting = set(), [(syntax, "")]
    while waiting:
        part, bound = waiting.pop()
        if part.kind == "indexed":
            bound += "".join(run.value[0] for run in part.parts[1:])
        elif part.kind in kinds and part.value in "ijk" and part.value not in bound:
            free.add(part.value)
        waiting += [(inner, bound) for inner in part.parts]
    return sorted(free)


def _indexed(call: Syntax, ranges: list[Syntax]) -> Syntax:
    """A RANGE has a value such as i or i=2, and its stated last number as its part."""
    return call._replace(kind="indexed", parts=(*call.parts, *ranges)) if ranges else call


def whole_ranges(body: Syntax) -> list[Syntax]:
    return [Syntax("RANGE", letter, body.start, body.end) for letter in free_indices(body)]


def over_free_indices(call: Syntax) -> Syntax:
    """sum(xᵢ) runs over i."""
    return _indexed(call, whole_ranges(call.parts[0]))


def _range(parser: "Parser") -> Syntax:
    index = Syntax(*parser.take())
    if not re.fullmatch(r"[ijk](=\d{1,3})?", index.value):
        raise fault(RANGE_ADVICE, *index[2:4])
    if parser.next.kind == "POWER":
        parser.take()
        is_bare = parser.next.kind != "OPEN"
        index = index._replace(parts=(Syntax(*parser.take()) if is_bare else parser.bracket(),))
    return index._replace(kind="RANGE")


def _later_terms(parser: "Parser", letters: set[str]) -> tuple[list[tuple[str, Syntax]], bool]:
    """Those up to the last that uses an index, and whether one without it is in doubt."""
    ends, terms = [parser.at], []
    while parser.next.kind == "SIGN" and not parser.starts_entry():
        terms.append((parser.take().value, parser.term()))
        ends.append(parser.at)
    uses = [bool(letters & set(free_indices(term))) for _, term in terms]
    count = max((at for at, is_used in enumerate(uses, 1) if is_used), default=0)
    parser.at = ends[count]
    after = [not term.has("indexed") for _, term in terms[count:][:1]]
    return terms[:count], not all(uses[:count]) or any(after)


def operator(parser: "Parser", function: Token) -> Syntax:
    """Σ or max before a term. It reaches to the last term that uses its index."""
    before = parser.tokens[parser.at - 2]
    is_scaled = before.kind not in ("END", "RELATION", "OPEN", "COMMA") and before.value != "+"
    stated = [_range(parser)] if parser.next.kind == "SUB" else []
    parser.depth += WEIGHT
    body = parser.term()
    ranges = stated or whole_ranges(body)
    letters = {run.value[0] for run in ranges}
    later, has_stray = _later_terms(parser, letters)
    parser.depth -= WEIGHT
    for sign, term in later:
        body = joined("binary", sign, body, term)
    if stated and not letters & set(free_indices(body)):
        raise fault(f"nothing after it has the index {min(letters)}", function.start, stated[0].end)
    has_end = stated and stated[0].parts and not stated[0].has("INDEX")
    if stated and not has_end and not body.has("EACH"):
        raise fault("give its last index as a number, or write x_i", function.start, stated[0].end)
    if later and (is_scaled or (has_stray and function.value == "sum")):
        taken = f"the {function.value} of all of {parser.text(body)}"
        parser.say(function, body, taken, "brackets around what it runs over")
    return _indexed(Syntax("call", function.value, function.start, body.end, (body,)), ranges)
