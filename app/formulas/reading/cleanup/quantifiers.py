"""The rules for indices. A free xᵢ stands for every coordinate, so a “for all i” can be dropped."""

import re
from unicodedata import normalize

from ....errors import SceneError
from ..source import Source, pattern

DOTS = r"(?:\.{2,3}|…|\\[lc]?dots)"
LAST = r"(?P<last>\d{1,9}|[ndN])(?![\w.]\d|\w)"
FOR_ALL = r"(?:\b(?:for|all|each|every)(?![a-zA-Z])\s*|∀\s*|\\forall\s*)"
LISTED = rf"""[ij]\s*(?:=|∈|\\in|in)\s*\{{?\s* (?P<listed>1\s*(?:,\s*\d+\s*)*?)  # i = 1, 2
    (?:,?\s*{DOTS}\s*,? | : | (?P<comma>,)) \s*{LAST}  # …, n
    (?!\s*,\s*(?:\d+\s*(?:[,.}}]|$)|\.\.|…|\\[lc]?dots)) (?:\s*\}})?  # and the list ends there
"""
PYTHON_RANGE = rf"[ij]\s+in\s+range\({LAST}\)"
BETWEEN = rf"1\s*(?:<=|≤|\\leq?)\s*[ij]\s*(?:<=|≤|\\leq?)\s*{LAST}"
NO_RANGE = rf"{FOR_ALL}[ij](?P<last>)(?=\s*(?:[,.;:)}}]|\\\\|$))"
QUANTIFIERS = [
    pattern(rf"(?<![\w{{\\]) (?P<open>\(\s*)? {FOR_ALL}{{0,2}} {text} (?(open)\s*\))")
    for text in (LISTED, PYTHON_RANGE, BETWEEN, NO_RANGE)
]
SUBSCRIPT_RANGES = [re.compile(rf"(?x)(?<=_\{{)\s*{text}(?=\s*\}})") for text in (LISTED, BETWEEN)]
UP_TO = r"(?:\s*\^\s*\{?\s*([ndN])\}?)?"
SUM_INDEX = pattern(
    rf"(?:sum|∑|Σ|max|min)\}}? {UP_TO} \s*_\s*\{{?\s*([ijk])(?:[^{{}}]*\}})? {UP_TO}"
)
INDEXED_X = pattern(r"(?<![a-zA-Z\\])x (?:\[([ijk])\] | \(([ijk])\) | ([ijk])(?![a-zA-Z]))")
SUBSCRIPTED_X = pattern(r"x(?:_\{?)? ([ijᵢⱼ]) (?<!x[ij])")
SHIFTED_INDEX = pattern(
    r"(?<![a-zA-Z\\])x (?:_\{(?!\s*\w\s*\})|[(\[]) [-−+*\d\sn]* ([ijk]) [-−+*\d\s]* [)\]}]"
)


def _covers_all(quantifier: re.Match[str], dimension: int) -> bool:
    """Tell whether a range runs from 1 to the dimension, and leaves nothing out."""
    last, groups = quantifier["last"], quantifier.groupdict()
    listed = re.findall(r"\d+", groups.get("listed") or "")
    counts_from_one = listed == [str(number + 1) for number in range(len(listed))]
    has_gap = groups.get("comma") and len(listed) != dimension - 1
    goes_on = last and re.match(r" *[-−+*/]", quantifier.string[quantifier.end() :])
    ends_elsewhere = last.isdigit() and int(last) != dimension
    return counts_from_one and not (has_gap or goes_on or ends_elsewhere)


def shorten_ranges(source: Source) -> None:
    for regex in SUBSCRIPT_RANGES:
        for match in regex.finditer(source.text):
            if _covers_all(match, source.dimension):
                source.replace(match.span(), "j" if "j" in match[0] else "i")


def drop_quantifiers(source: Source) -> None:
    summed = "".join(map("".join, SUM_INDEX.findall(source.text)))
    for regex in QUANTIFIERS:
        for match in regex.finditer(source.text):
            if not _covers_all(match, source.dimension):
                cause = f"the index must run over all {source.dimension} coordinates"
                raise SceneError(cause, span=match.span())
            letters = re.findall(r"\b[ijndN]\b", match[0].replace("\\forall", " "))
            source.quantified += "".join(letters)
            source.replace(match.span())
    source.indices = summed + source.quantified


def lower_indices(source: Source) -> None:
    """Write x[i], x(i) and xi as xᵢ. In xi and x[k], the letter must be known as an index."""
    for match in INDEXED_X.finditer(source.text):
        bracketed = match[1] or match[2]
        letter = bracketed or match[3]
        if letter in source.indices or bracketed in ("i", "j"):
            source.replace(match.span(), {"i": "xᵢ", "j": "xⱼ", "k": "xₖ"}[letter])
    source.indices += normalize("NFKC", "".join(SUBSCRIPTED_X.findall(source.text)))
    for match in SHIFTED_INDEX.finditer(source.text):
        if match[1] in source.indices:
            cause = "an index must stand alone, as in x_i; write the terms out"
            raise SceneError(cause, span=match.span())


def number_last_coordinate(source: Source) -> None:
    source.text = re.sub(r"(?<=x[(\[])end(?=[)\]])", f"{source.dimension:<3}", source.text)
