"""Blank what comes along with a pasted formula: typesetting, comments and a program's wrapping."""

import re
from itertools import accumulate

from .programs import drop_axes, drop_objective, drop_wrappers, note_indices
from .source import HAS_RELATION, Source, fault, pattern
from .spellings import RELATION

WIDE_SPACE = pattern(r"\\(?:q?quad|hfill)(?![a-zA-Z]) | \\hspace\*?\{[^{}]*\}")
DRESSING = pattern(
    r"""```[a-z]* | [$`] | ~(?!=) | (?<!\\)\\(?:[,;:!>\ ()\]] | \[(?![A-Z][a-zA-Z]+\]))
      | \\(?:display|text|script)style | \\(?:nonumber|notag|limits|thinspace|enspace|boxed)
      | \\(?:label|tag)\*?\{[^{}]*\} | \\(?:left|right)\. | \\(?:middle|[bB]igg?[lrm]?)(?![a-zA-Z])
      | \\(?:left|right)(?![a-zA-Z]|\s*(?:\||\\\||\\[vV]ert))
      | \\begin\s*\{aligne?d?at\*?\}\{\d\}
      | \\(?:begin|end)\s*\{(?![a-z]*matrix)[a-z]+\*?\}(?:\{[lcr]+\})? | </?math>"""
)
NEGATION = pattern(r"(?:^|[&|(:]|\breturn|\band)\s*(~)\s*(?=\((?:[^()]|\([^()]*\))*[<>≤≥])")
LIST_MARKER = pattern(r"^[\ \t]*(?:\d+|[a-dA-D]|[iv]+)\)(?=\s)")
BULLETS = pattern(r"\s*+(?:[-–]\ [^\n]*+\s*+){2,}")
SYSTEM_BRACE = pattern(r"\\left\s*\\\{(?=\s*\\begin\s*\{(?![a-z]*matrix))")
PIECEWISE = pattern(
    rf"(?:{RELATION}|[-+])\s*(?:\\left\s*\\\{{\s*\\begin\s*\{{array|\\begin\s*\{{d?cases)"
)
# What starts as a formula does, such as % pi or // sqrt(2), may be an operator and its operand.
COMMENT = pattern(
    r"""(?:^|(?<=[\s;]))(?:\#|(?:%|//)(?!\s*(?:pi\b|[\w.]+\()))
        (?=\s*+(?:[aA]\ )?[^\W\d]{2}|\s*$).*"""
)
WORDED = pattern(
    r"\\(?:text|mathrm|mbox|textrm)\s*\{\s*"
    r"(and|or|for(?:\ all|\ each)?|where|with|s\.\s?t\.|subject\ to|such\ that):?\s*\}"
)
# "<" where no operand stands before it opens an inner product, as in <a, x>.
ANGLES = pattern(r"(?:^|[-−+*/(=≤≥:|{,;])[\s\d.]*+(?<![\d.])(<)[^<>=\n]*,[^<>=\n]*(>)")
ALIGNMENT = pattern(
    rf"""(?<!&)&(?=[\s&]*(?:{RELATION}|,)|\s*(?:[-+]|$|\\\\)) | &(?=\s*(?:{RELATION}))
       | (?:^|(?<=[-+=<>≤≥,])|(?<=\\[lg]e)|(?<=\\[lg]eq))[\ \t]*&+"""
)
# MATLAB's and Python's. Between two signs, as in x₁ + ... + xₙ, dots stand for terms.
CONTINUATION = pattern(r"(?:\.\.\.|(?<!\\)\\)[\ \t]*\n | (?<=[-+*/]\ )\.\.\.(?=\ +[\w(])")
WORD_IN = pattern(r"(?<=[\s)])in(?=\s*(?:[\[(]|[RZB](?![a-zA-Z]{2})|\\math|conv))")
EVERY_ENTRY = pattern(r"(?<![\w.])(?:np\.|numpy\.)?all(?=\()")


def undress(source: Source, dimension: int) -> None:
    if pieces := PIECEWISE.search(source.text):
        raise fault("write a function of pieces with max, min or abs", *pieces.span())
    if negation := NEGATION.search(source.text):
        raise fault("“~” cannot be used here: write the opposite inequality", *negation.span(1))
    _drop_echoes(source)
    source.put_all(COMMENT)
    source.put_all(SYSTEM_BRACE)
    if "\\" not in source.text and (tilde := re.search("~(?!=)", source.text)):
        source.say(*tilde.span(), "a space, as in LaTeX. To negate, write the opposite inequality.")
    if BULLETS.fullmatch(source.text):
        source.ambiguities.append(
            "The dash before each line is read as a minus. For a list, omit it."
        )
    for marker in LIST_MARKER.finditer(source.text):
        if (before := source.text[: marker.start()]).count("(") == before.count(")"):
            source.put(*marker.span())
    source.put_all(WIDE_SPACE, "\t")
    source.put_all(DRESSING)
    source.text = re.sub(r"\\(?=[{}])", " ", source.text)
    for worded in WORDED.finditer(source.text):
        source.put(*worded.span(), worded[1])
    drop_objective(source)
    drop_axes(source)
    drop_wrappers(source)
    note_indices(source, dimension)
    source.put_all(CONTINUATION)
    source.put_all(WORD_IN, "∈")
    source.declares_point = bool(EVERY_ENTRY.search(source.text))
    source.put_all(EVERY_ENTRY)
    while match := ANGLES.search(source.text):
        source.put(*match.span(1), "⟨")
        source.put(*match.span(2), "⟩")
    if "matrix" not in source.text:
        source.put_all(ALIGNMENT)


def _drop_echoes(source: Source) -> None:
    """Wikipedia gives each formula twice: flattened, and then as {\\displaystyle …}."""
    after = 0
    for match in re.finditer(r"\{\\(?:display|text)style", text := source.text):
        if match.start() < after:
            continue
        depths = accumulate((c == "{") - (c == "}") for c in text[match.start() :])
        end = match.start() + next((i for i, d in enumerate(depths, 1) if not d), len(text))
        echo, real = (
            HAS_RELATION.findall(t)
            for t in (text[after : match.start()], text[match.start() : end])
        )
        if real and len(echo) == len(real) and "\\" not in text[after : match.start()]:
            source.put(after, match.start(), "\n")
        after = end
