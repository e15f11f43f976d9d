"""What an optimization problem says around its constraints: an objective, and “for all i”."""

import re
from itertools import accumulate
from unicodedata import normalize

from .source import Source, fault

SUBJECT_TO = r"(?i:s\.\s?t\.|subject\ to|such\ that)"
OBJECTIVE = re.compile(
    rf"""\A[\s&]*(?P<goal>(?:\\[a-z]+\*?\s*\{{\s*|\\)?(?i:m(?:in|ax)(?:imi[sz]e)?)(?![a-zA-Z])
         (?:(?!\\[lg]eq?\b)[^<>≤≥])*?)[\s&\\,]*(?={SUBJECT_TO})""",
    re.VERBOSE,
)
DOTS = r"(?:\.{2,3}|…|\\[lc]?dots)"
LAST = r"(?P<last>\d{1,9}|[ndN])(?![\w.]\d|\w)"
FOR_ALL = r"(?:\b(?:for|all|each|every)(?![a-zA-Z])\s*|∀\s*|\\forall\s*)"
RANGES = (
    rf"[ij]\s*(?:=|∈|\\in|in)\s*\{{?\s*(?P<listed>1\s*(?:,\s*\d+\s*)*?)"
    rf"(?:,?\s*{DOTS}\s*,?|:|(?P<comma>,))\s*{LAST}"
    r"(?!\s*,\s*(?:\d+\s*(?:[,.}]|$)|\.\.|…|\\[lc]?dots))(?:\s*\})?",
    rf"[ij]\s+in\s+range\({LAST}\)",
    rf"1\s*(?:<=|≤|\\leq?)\s*[ij]\s*(?:<=|≤|\\leq?)\s*{LAST}",
    rf"{FOR_ALL}[ij](?P<last>)(?=\s*(?:[,.;:)}}]|\\\\|$))",
)
QUANTIFIERS = [
    re.compile(rf"(?<![\w{{\\])(?P<open>\(\s*)?{FOR_ALL}{{0,2}}{text}(?(open)\s*\))", re.MULTILINE)
    for text in RANGES
]
# As in max over 1 ≤ i ≤ n.
UNDERNEATH = [re.compile(rf"(?<=_\{{)\s*{text}(?=\s*\}})") for text in (RANGES[0], RANGES[2])]
COUNT = r"(?:\s*\^\s*\{?\s*([ndN])\}?)?"
BINDER = re.compile(rf"(?:sum|∑|Σ|max|min)\}}?{COUNT}\s*_\s*\{{?\s*([ijk])(?:[^{{}}]*\}})?{COUNT}")
EACH = re.compile(r"(?<![a-zA-Z\\])x(?:\[([ijk])\]|\(([ijk])\)|([ijk])(?![a-zA-Z]))")
SUBSCRIPTED = re.compile(r"x(?:_\{?)?([ijᵢⱼ])(?<!x[ij])")
SHIFTED = re.compile(
    r"(?<![a-zA-Z\\])x(?:_\{(?!\s*\w\s*\})|[(\[])[-−+*\d\sn]*([ijk])[-−+*\d\s]*[)\]}]"
)
WRAPPERS = (
    re.compile(r"(@constraint)\((\s*\w+\s*,(?:\s*[a-wA-Z]\w*\s*,)?)"),
    re.compile(r"(ImplicitRegion)\[.*?(,\s*\{\s*x\s*,\s*y\s*(?:,\s*z\s*)?\}\s*)\]", re.DOTALL),
)
REDUCTION = re.compile(r"\b(?:np|numpy|jnp|torch|cp)\.(?:a?max|a?min|sum|mean)\(")
AXIS = re.compile(r",\s*(?:(?:axis|dim)\s*=\s*)?(?:0|-1)\s*$")
LAST_COORDINATE = re.compile(r"(?<=x[(\[])end(?=[)\]])")


def drop_objective(source: Source) -> None:
    if match := OBJECTIVE.match(source.text):
        source.ambiguities.append(
            f"{source.quote(*match.span('goal'))} is read as an objective, and left out. "
            "To make a set of it, bound it by a number."
        )
        source.put(*match.span())


def drop_wrappers(source: Source) -> None:
    """Of JuMP's @constraint(model, …) and Mathematica's ImplicitRegion[…], the brackets stay."""
    for wrapper in WRAPPERS:
        for match in wrapper.finditer(source.text):
            source.put(*match.span(1))
            source.put(*match.span(2))


def _covers(quantifier: re.Match[str], dimension: int) -> bool:
    last, groups = quantifier["last"], quantifier.groupdict()
    listed = re.findall(r"\d+", groups.get("listed") or "")
    is_counted = listed == [str(number + 1) for number in range(len(listed))]
    has_gap = groups.get("comma") and len(listed) != dimension - 1
    goes_on = last and re.match(r" *[-−+*/]", quantifier.string[quantifier.end() :])
    return (
        is_counted and not (has_gap or goes_on) and (not last.isdigit() or int(last) == dimension)
    )


def note_indices(source: Source, dimension: int) -> None:
    """A free xᵢ stands for every coordinate, so a “for all i” must say the same, and can go."""
    if not dimension:
        return
    for match in (match for pattern in UNDERNEATH for match in pattern.finditer(source.text)):
        if _covers(match, dimension):
            source.put(*match.span(), "j" if "j" in match[0] else "i")
    letters = "".join(map("".join, BINDER.findall(source.text)))
    for pattern in QUANTIFIERS:
        for match in pattern.finditer(source.text):
            if not _covers(match, dimension):
                raise fault(f"the index must run over all {dimension} coordinates", *match.span())
            source.quantified += "".join(
                re.findall(r"\b[ijndN]\b", match[0].replace("\\forall", " "))
            )
            source.put(*match.span())
    letters += source.quantified
    for match in EACH.finditer(source.text):
        if (letter := match[1] or match[2] or match[3]) in letters + "ij" * (not match[3]):
            source.put(*match.span(), "x" + "ᵢⱼₖ"["ijk".index(letter)])
    source.indices = letters + normalize("NFKC", "".join(SUBSCRIPTED.findall(source.text)))
    for match in SHIFTED.finditer(source.text):
        if match[1] in source.indices:
            raise fault("an index must stand alone, as in x_i; write the terms out", *match.span())
    source.put_all(LAST_COORDINATE, str(dimension))


def drop_axes(source: Source) -> None:
    """The 0 of np.max(x, 0) names a vector's only axis."""
    for call in REDUCTION.finditer(text := source.text):
        depths = accumulate((c == "(") - (c == ")") for c in text[call.end() :])
        end = next((i for i, depth in enumerate(depths, call.end()) if depth < 0), call.end())
        if axis := AXIS.search(text, call.end(), end):
            source.put(*axis.span())
