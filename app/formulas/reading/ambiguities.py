"""Find where a parsed statement could mean something else to its writer."""

import re
from collections.abc import Iterator
from itertools import pairwise

from .source import Source, Span
from .syntax import Syntax

PAIR = re.compile(r"[(\[{]\s*[-−]?\d+,\d+\s*[)\]}]")
INDEX = re.compile(r"[(\[]\d,\s*\d[)\]]|\{\d\}|\[0\]")  # of a matrix or a cell, as in x[1, 0]
SIGNED_ROW = re.compile(r"\[\s*[-−]?[\d.]+(?:\s+[-−][\d.]+)+\s*\]")
KEEPS_POWERS = re.compile(r"\^|\*\*|[²³¹⁰-⁾ˣ]")
LOST_POWER = re.compile(
    r"(?<![a-wA-Z\\_])(?P<e>e)(?P<of_e>(?:(?<![\d.]e)[-−]?\d+|[-−]?)[xyzk](?![a-zA-Z]))"  # e−x
    r"|(?:(?<=[×·⋅])\s*|(?<![\d.])(?=10−\d+(?![\w.(])))10(?P<of_ten>[-−]\d+|[2-9])(?![\d.])"  # ×105
)
# Each pattern has how it is read, and how to write the other.
LOOKALIKES = {
    r"[\d.]+\s?\\[xyz](?![a-zA-Z])": "a product. To divide, write / as in x/2",
    r"\d\.\d+\(\d+\)": "a product. For a repeating decimal, write a fraction",
    r"\d*[.,]\d+\.\.\.": "ending there. For a repeating decimal, write a fraction",
    r"(?<=\d)\s*\[\d+\](?=[\s.,;]*$)": "a factor. If it is a reference, leave it out",
    r"[\w)]³√": "a product with a cube root. For a cube, write ^3 before the √",
    r"\.\^\s*\w+\s*\.\^\s*\w+": "a power of a power, from the right. Brackets settle it",
    r"(?<![a-zA-Z])d(?:/|\}\s*\{)d[xyz]": "a fraction of sliders. Write a derivative out",
    r"(?<![\d.])\d+·(?!10)\d+(?![\d.^²³])": "a product. For decimals, write a dot",
    r"(?<![a-zA-Z\d\\])e\([^()]*[xyz][^()]*\)": "a product. For a power of e, write exp(…)",
    r"\d e[-−]\d+": "a difference. For a power of ten, leave out the space",
    r"\s\+-\s": "a minus sign. For both signs, write two inequalities",
    r"[\dxyz][-−+]\w+ / | / \w+(?<!\de)[-−+]\w": "dividing one term by one term. "
    "To divide sums, put them in brackets",
}
TIGHT_COMMA = re.compile(r"\d,\d")
# Desmos writes \le and never \leq, and has spaces only to end its commands.
NOT_DESMOS = re.compile(r"\\[lg]eq|[$≤≥]|[<>]=|(?:^|[^a-zA-Z\\])[a-zA-Z]*(?<!\\) ")
BASELESS_LOG = re.compile(r"\\log(?![_a-zA-Z\d])")
LONG_EXPONENT = re.compile(r"\^(\d)([1-9]\d*)")


def find_ambiguities(source: Source, span: Span, statement: Syntax) -> Iterator[str]:
    yield from _lost_powers(source, span)
    yield from _dialects(source, span)
    for lookalike, reading in LOOKALIKES.items():
        for match in re.compile(lookalike).finditer(source.text, span[0], span[1] + len("...")):
            yield f"{source.quote(match.span())} is read as {reading}."
    for parent in statement.walk():
        readings = [(p, _check_brackets(source, p, parent, statement)) for p in parent.parts]
        readings += [(parent, check(source, parent, statement)) for check in CHECKS]
        for syntax, found in readings:
            if found:
                yield f"{source.quote(syntax.span)} is read {found}."


def _lost_powers(source: Source, span: Span) -> Iterator[str]:
    """A PDF gives eˣ as ex and 10⁻¹ as 10−1, which have a meaning as they stand."""
    if KEEPS_POWERS.search(source.text):
        return
    for match in LOST_POWER.finditer(source.text, *span):
        base, exponent = match["e"] or "10", match["of_e"] or match["of_ten"]
        taken = "a product" if match["e"] else "a number"
        if exponent[0] in "-−":
            taken = "a difference"
        typed = source.quote(match.span())
        yield f"{typed} is read as {taken}. For a power, write {base}^({exponent})."


def _dialects(source: Source, span: Span) -> Iterator[str]:
    """Find what means one thing here, and another in Desmos or LaTeX."""
    if BASELESS_LOG.search(source.text, *span) and not NOT_DESMOS.search(source.typed.strip()):
        yield "“log” is read as ln. For Desmos’s log, write log_{10}."
    if "\\" not in source.typed:
        return
    for match in LONG_EXPONENT.finditer(source.text, *span):
        other = f"LaTeX raises one digit; for that, write ^{match[1]} * {match[2]}."
        yield f"{source.quote(match.span())} is read as one exponent. {other}"


def _check_brackets(
    source: Source, syntax: Syntax, parent: Syntax, statement: Syntax
) -> str | None:
    """Find brackets that another convention would read in another way."""
    if syntax.kind not in ("group", "list"):
        return None
    text = source[syntax.span]
    number, is_pair = text[1:-1].replace(",", "."), PAIR.fullmatch(text)
    is_attached = parent.parts[0].kind in ("X", "AXIS") and parent.parts[0].end == syntax.start
    if is_attached and INDEX.fullmatch(text):
        return "as a factor. For a coordinate, write x_1 or x_2"
    if syntax.kind == "group":
        if is_pair and parent.kind not in ("power", "fraction"):
            return f"as the number {number}. For a point, write {text.replace(',', ', ')}"
        if SIGNED_ROW.fullmatch(text):
            return "as a difference. For a vector, put commas between its entries"
    elif is_pair and text[0] != "[" and _could_be_number(parent, statement):
        return f"as a point. For a number, write {number}"
    elif ";" not in text and _has_decimal_comma(source, syntax):
        return "with decimal commas. To list each number, put a space after each comma"
    return None


def _could_be_number(parent: Syntax, statement: Syntax) -> bool:
    """Tell whether nothing else shows that the statement is about vectors."""
    kinds = {syntax.value if syntax.kind == "call" else syntax.kind for syntax in statement.walk()}
    if parent.kind == "binary" and parent.value == " ":
        return True
    return parent.value != "·" and not kinds & {"norm", "bars", "pnorm", "dot", "TRANSPOSE"}


def _has_decimal_comma(source: Source, listed: Syntax) -> bool:
    numbers = (syntax for syntax in listed.walk() if syntax.kind == "NUMBER")
    return any(TIGHT_COMMA.search(source.text, *n.span) for n in numbers)


def _check_commas(source: Source, call: Syntax, statement: Syntax) -> str | None:
    """Find a comma between digits, among a function's arguments."""
    if call.kind != "call":
        return None
    text = source.text
    if call.value == "log" and re.match(r"(?i:log)\s*\(\d+,\d", text[call.start :]):
        is_clear = text.endswith(".", 0, call.start)  # as in math.log
        reading = "with a base" if len(call.parts) > 1 else "with a decimal comma"
        return None if is_clear else f"{reading}. Write a dot for decimals, and log_2(…) for a base"
    gaps = [(a.end, b.start) for a, b in pairwise(call.parts)]
    tight = [b - a == 1 and bool(TIGHT_COMMA.match(text, a - 1)) for a, b in gaps]
    is_mixed = any(b - a > 1 for a, b in gaps) or _has_decimal_comma(source, statement)
    if len(gaps) > 1 and any(tight) and is_mixed:
        return f"with {len(call.parts)} arguments. For decimals, write a dot"
    return None


def _last_factor(syntax: Syntax) -> Syntax:
    while syntax.kind == "negative" or (syntax.kind == "binary" and syntax.value not in ("+", "-")):
        syntax = syntax.parts[-1]
    return syntax


def _check_product(source: Source, product: Syntax, statement: Syntax) -> str | None:
    """Find a product of numbers that looks like f(x), Ax or |2|x| − y|."""
    if product.kind != "binary" or product.value not in (" ", "*", "·"):
        return None
    left, right = _last_factor(product.parts[0]), product.parts[1]
    is_slider = left.kind == "PARAMETER"
    is_adjacent = product.value == " " and left.end == right.start
    if is_adjacent and right.matches("group", "(") and not right.is_constant:
        is_name = is_slider or source[left.span] in ("y", "z")
        if left.value in ("f", "g") or (is_name and right.parts[0].kind in ("X", "AXIS")):
            return "as a product. For a function, write its formula out"
    is_array = is_slider and right.kind == "X" and (left.value[0].isupper() or product.value == "·")
    if is_array and not statement.has("AXIS"):
        return "with a slider, which is one number. For a vector or a matrix, write it out"
    is_signed = right.kind == "bars" and re.match(r"\|\s*[-−+]", source.text[right.start :])
    if is_signed and product.value == " " and product.parts[0].has("bars"):
        return "as a product of absolute values. For one within another, write abs(…)"
    return None


def _check_slider(source: Source, syntax: Syntax, statement: Syntax) -> str | None:
    """Find a slider with the letter of an index or a count, as in |x + iy|, xi and 1/n Σ xᵢ."""
    if syntax.kind != "PARAMETER":
        return None
    if syntax.value == "n" and statement.has("indexed"):
        return "as a slider. For the count of coordinates, write Σ_{i=1}^n"
    is_imaginary = syntax.value == "i" and statement.has("bars")
    if is_imaginary or (syntax.value[0] == "i" and source.text.endswith("x", 0, syntax.start)):
        return "as a slider, which is a real number. For each coordinate, write x_i"
    return None


CHECKS = (_check_commas, _check_product, _check_slider)
