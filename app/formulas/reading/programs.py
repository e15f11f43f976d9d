"""Blank what an optimization problem says around its constraints: an objective, and “for all i”."""

import re
from itertools import accumulate

from .source import Source, fault

SUBJECT_TO = r"(?i:s\.\s?t\.|subject\ to|such\ that)"
OBJECTIVE = re.compile(
    rf"""\A[\s&]*(?P<goal>(?:\\[a-z]+\*?\s*\{{\s*|\\)?(?i:m(?:in|ax)(?:imi[sz]e)?)(?![a-zA-Z])
         [^<>≤≥]*?)[\s&\\,]*(?={SUBJECT_TO})""",
    re.VERBOSE,
)
DOTS = r"(?:\.{2,3}|…|\\[lc]?dots)"
LAST = r"(?P<last>\d{1,9}|[ndN])(?![\w.]\d|\w)"
FOR_ALL = r"(?:\b(?:for|all|each|every)(?![a-zA-Z])\s*|∀\s*|\\forall\s*)"
RANGES = (
    rf"[ij]\s*(?:=|∈|\\in|in)\s*\{{?\s*1\s*(?:(?:,\s*\d+\s*)*?(?:,?\s*{DOTS}\s*,?|[,:])\s*){LAST}"
    r"(?!\s*,\s*(?:\d+\s*(?:[,.}]|$)|\.\.|…|\\[lc]?dots))(?:\s*\})?",
    rf"[ij]\s+in\s+range\({LAST}\)",
    rf"1\s*(?:<=|≤|\\leq?)\s*[ij]\s*(?:<=|≤|\\leq?)\s*{LAST}",
    rf"{FOR_ALL}[ij](?P<last>)(?=\s*(?:[,.;:)}}]|\\\\|$))",
)
QUANTIFIERS = [
    re.compile(rf"(?<![\w{{\\])(?P<open>\(\s*)?{FOR_ALL}{{0,2}}{text}(?(open)\s*\))", re.MULTILINE)
    for text in RANGES
]
EACH = re.compile(r"(?<![a-zA-Z\\])x(?:\[[ij]\]|\([ij]\)|[ij](?![a-zA-Z]))")
REDUCTION = re.compile(r"\b(?:np|numpy|jnp|torch)\.(?:a?max|a?min|sum|mean)\(")
AXIS = re.compile(r",\s*(?:(?:axis|dim)\s*=\s*)?(?:0|-1)\s*$")
LAST_COORDINATE = re.compile(r"(?<=x[(\[])end(?=[)\]])")


def drop_objective(source: Source) -> None:
    if match := OBJECTIVE.match(source.text):
        source.doubts.append(
            f"{source.quote(*match.span('goal'))} is read as an objective, and left out. "
            "To make a set of it, bound it by a number."
        )
        source.put(*match.span())


def drop_quantifiers(source: Source, dimension: int) -> None:
    """xᵢ stands for every coordinate anyway, so a range must say the same."""
    for pattern in QUANTIFIERS if dimension else ():
        for match in pattern.finditer(source.text):
            if match["last"].isdigit() and int(match["last"]) != dimension:
                raise fault(f"the index must run over all {dimension} coordinates", *match.span())
            source.put(*match.span())
            source.put_all(EACH, "xᵢ")
    source.put_all(LAST_COORDINATE, str(dimension))


def drop_axes(source: Source) -> None:
    """The 0 of np.max(x, 0) names a vector's only axis."""
    for call in REDUCTION.finditer(text := source.text):
        depths = accumulate((c == "(") - (c == ")") for c in text[call.end() :])
        end = next((i for i, depth in enumerate(depths, call.end()) if depth < 0), call.end())
        if axis := AXIS.search(text, call.end(), end):
            source.put(*axis.span())
