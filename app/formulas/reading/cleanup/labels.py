"""Strip what only names a statement or its variables: labels, numbers and heads like f(u, v) =."""

import re
from collections.abc import Callable

from ..functions import BUILDERS
from ..source import BOLD_X, HAS_RELATION, Source, Span, pattern
from ..spellings import ALIASES, GREEK
from .rules import Rule

PREFIX = pattern(
    r"""\s*(?: (?i:s\.\s?t\.|subject\ to|such\ that|return\b|def\b)\s*:? | [•▪◦*](?=\s) | &
         | \((?:[a-dA-D]|[iv]+)\)(?=\s) | Q[₀-₉]+(?=[\ \t]*[^\s=:])
         | (?!lambda\b)[^\W_][\w.\ ]*(?:_\{\w+\})?\s*:(?!=) )  # any name before a colon"""
)
MEANINGFUL_PREFIX = pattern(
    r"""\s*[\dxyz.]+\s*:\s*\d | \s*(?:[\d.]*\s*[xyz]{1,2}|pi)\s*:  # perhaps a division
      | (?i:[^:]*\b(?:not|no|or|either|if|unless|out(?:side)?|ex(?:cept|clud|ist|terior)[a-z]*
            |complement|some|m(?:in|ax)(?:imi[sz]e)?)\b[^:]*:)"""
)
LAMBDA = pattern(
    r"\s*+(?:lambda\b([^:]*): | @\s*\(([^()]*)\) | \(?([a-z,\ ]++)\)?\s*(?:->|↦|\\mapsto))"
)
KNOWN_NAMES = pattern(rf"(?i:{'|'.join([*BUILDERS, *ALIASES])}|pi|[xyz𝐱eπ\d_₀-₉²³⁴ᵀT])+")
DEFINITION = pattern(
    r"""\s* (?P<name> (?:\\[a-z]+\s*\{\s*\w+\s*\}|\\?[^\W\d]\w*) (?:_\{[^{}]*\})? )
        \s* (?:[(\[] (?P<variables>(?:[^-−+*/^()\[\]=\d]|(?<=[x_{])\d)*) [)\]])?
        \s* (?::=|≔|\\coloneqq|=(?![=<>])|:)"""
)
DECLARATION = pattern(
    r"""(?P<names>(?:[a-zA-Z𝐱](?:_?\d|[₀-₉])?[,;]?)+)(?:T|⊤)?
        (?:(?:∈|in)(?:[HX]|R\^?(?P<size>[\dnd²³ⁿ]+)?))?"""
)
LEADING_NUMBER = pattern(
    r"\s* (?:\((\d+(?:\.\d+)?)\) | (\d+)\.) (?P<gap>[\ \t]+) (?=[^-−+*/^<>=≤≥·×\s])"
)
TRAILING_LABEL = pattern(
    r"""(?<=[^-−+*/^<>=≤≥·×(\s]) (?P<gap>\s+)
        \(\s*(?:\d+(?:\.\d+)*[a-z]? | \* | (?P<word>[a-zA-Z]{4,})(?:\ [a-zA-Z]{2,}|\ \d+)*)
        \s*\)[\s.,]*\Z"""
)
NARROW_GAP = pattern(r"\ {1,2} | \s?\\[,:;\ ]\s?")  # as between two factors
ENDS_IN_FUNCTION = pattern(r"(?:[a-zA-Z]{2}(?<![xyz]{2})(?<!pi)|√|\{|(?:log|sin|cos|tan)\S*)\Z")
AS_LABEL = "a label, and left out"
TO_MULTIPLY = "To multiply by it, write * beside it."


def _lambda_head(source: Source, span: Span) -> Span | None:
    if not (match := LAMBDA.match(source.text, *span)):
        return None
    body = match.end(), span[1]
    declare_variables(source, match[1] or match[2] or match[3] or "", body)
    return body


def _prefix(source: Source, span: Span) -> Span | None:
    if not (match := PREFIX.match(source.text, *span)):
        return None
    if match[0].endswith(":") and MEANINGFUL_PREFIX.match(source.text, *span):
        advice = "If it means more, write that into the inequality; to divide, write /."
        source.ambiguities.note(match.span(), AS_LABEL, advice)
    return match.end(), span[1]


def _definition_head(source: Source, span: Span) -> Span | None:
    match = DEFINITION.match(source.text, *span)
    if not match or KNOWN_NAMES.fullmatch(re.sub(r"\\[a-z]+\s*\{|[\\{}]", "", match["name"])):
        return None
    body = match.end(), span[1]
    if not (match["variables"] or _is_definition(match["name"], source[body], source.dimension)):
        return None
    declare_variables(source, match["variables"] or "", body)
    return body


def _is_definition(name: str, body: str, dimension: int) -> bool:
    """Tell whether `name = body` names a function or a set, and is not an equation."""
    if dimension > 1 and not re.search(r"[xyzXYZ𝐱]|[{\[:@]|conv|B|->", body):
        return False  # h = 2 sets a slider
    is_function = re.match(r"(?:[fgh]|λ|\\?lambda)(?![a-zA-Z])", name) or LAMBDA.match(body)
    is_set = HAS_RELATION.search(body) or re.match(r"[\s\\]*(?:[{\[]|conv|B)", body)
    return bool(is_function or is_set)


def _leading_number(source: Source, span: Span) -> Span | None:
    match = LEADING_NUMBER.match(source.text, *span)
    if not (match and source.has_relation(span)) or HAS_RELATION.match(source.text, match.end()):
        return None
    is_close = NARROW_GAP.fullmatch(source.as_typed(match.span("gap")))
    is_in_sequence = (match[1] or match[2]) == str(len(source.statements) + 1)
    if (is_close or "(0" in match[0]) and not is_in_sequence:
        source.ambiguities.note(match.span(), AS_LABEL, TO_MULTIPLY)
    return match.end(), span[1]


def _trailing_label(source: Source, span: Span) -> Span | None:
    match = source.has_relation(span) and TRAILING_LABEL.search(source.text, *span)
    if not match or ENDS_IN_FUNCTION.search(source.text, span[0], match.start()):
        return None
    if (word := match["word"]) and (word in GREEK or KNOWN_NAMES.fullmatch(word)):
        return None
    is_close = NARROW_GAP.fullmatch(source.as_typed(match.span("gap")))
    if word or "(0" in match[0] or (is_close and source.text[match.start() - 1] not in ".,;"):
        source.ambiguities.note(match.span(), AS_LABEL, TO_MULTIPLY)
    return span[0], match.start()


# Each returns the rest of the statement, or None if it does not apply.
LEADING: tuple[Rule[Callable[[Source, Span], Span | None]], ...] = (
    Rule("lambda", "lambda u, v: u + v - 1", "x + y - 1", _lambda_head),
    Rule("prefix", "subject to x + y <= 1", "x + y <= 1", _prefix),
    Rule("definition", "f(u, v) = u + v - 1", "x + y - 1", _definition_head),
    Rule("leading number", "1. x <= 2", "x <= 2", _leading_number),
)
TRAILING = Rule("trailing label", "x <= 2    (3.1)", "x <= 2", _trailing_label)


def without_labels(source: Source, span: Span) -> Span:
    """Strip leading labels while any rule applies, and then one trailing label."""
    while True:
        for rule in LEADING:
            if rest := rule.apply(source, span):
                span = rest
                break
        else:
            return TRAILING.apply(source, span) or span


def declare_variables(source: Source, head: str, body: Span) -> bool:
    """Take note of variables such as (u, v) or z ∈ ℝ². Return False if `head` declares none."""
    bare = re.sub(r"\\(?:math[a-z]+|bm|boldsymbol|vec|top)|_(?![\d{])|[\s\\(){}\[\]]", "", head)
    if not (match := DECLARATION.fullmatch(bare.replace("^T", ""))):
        return False
    letters = re.findall("[a-zA-Z]", match["names"].replace(BOLD_X, "x"))
    size = (match["size"] or "").translate(str.maketrans("²³", "23"))
    is_point = len(letters) == 1 and size not in ("", "1")
    source.declares_point |= is_point
    if size.isdigit() and int(size[:9]) != source.dimension:
        source.ambiguities.append(
            f"The set is read in this scene’s {source.dimension} dimensions, and not in {size}. "
            "For those, change the scene’s dimension first."
        )
    if len(set(letters)) == len(letters) <= 3 and (is_point or set(letters) - set("xyzk")):
        _rename(source, letters, body, may_be_slider=";" in head or letters[-1] != "t")
    elif letters != sorted(letters):
        source.ambiguities.append(
            f"“{', '.join(letters)}” is read as names, so x is the first coordinate. "
            "To go by their order, swap them in the formula."
        )
    return True


def _rename(source: Source, letters: list[str], body: Span, may_be_slider: bool) -> None:
    """Rewrite the letters in `body` as x, y and z."""
    names = dict(zip(letters, "xyz", strict=False))
    others = set(re.findall(r"(?<![a-zA-Z\\])[xyz](?![a-zA-Z])", source[body])) - set(letters)
    is_mixed = may_be_slider and len(letters) > 1 and set(letters) & set("xyz")
    if is_mixed or others & set(names.values()):
        source.ambiguities.append(
            f"“{', '.join(letters)}” is read as “{', '.join(names.values())}”. "
            "For a slider, leave its letter out of the list of variables."
        )
    runs = re.compile(rf"(?<![a-zA-Z\\])(?!pi|ln)[{''.join(letters)}]+(?![a-zA-Z])")
    source.replace(body, runs.sub(lambda run: "".join(names[c] for c in run[0]), source[body]))
    # A letter that is left within a product, as in au, must not pass for a slider.
    source.values = {name: v for name, v in source.values.items() if name not in letters}
