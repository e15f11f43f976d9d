"""Read a statement under each habit of writing that might be its author's, and keep the best.

(1,2) is a point or a decimal, [x y] a list or a product, and x a coordinate or the whole point.
The best reading leaves the fewest doubts; on a tie, it is the likelier one.
"""

import re
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ...errors import SceneError
from ..tree import Statement
from .coordinates import Coordinates
from .meaning import Meaning, Norm, has_vectors
from .pasting import RELATION, Span
from .source import Source, fault
from .spellings import ADVICE
from .syntax import Parser, Syntax
from .tokens import Lexer

TIGHT_COMMA = re.compile(r"[(\[{⟨].*\d,\d", re.DOTALL)
SPACE_IN_ROW = re.compile(r"\[[^\]]*[\w.)]\s+[-−+]?[\w.(]")
PAIR = re.compile(r"[(\[{]\s*[-−]?\d+,\d+\s*[)\]}]")
INDEX = re.compile(r"[(\[]\d,\s*\d[)\]]|\{\d\}|\[0\]")  # of a matrix or a cell, as in x[1, 0]
SIGNED_ROW = re.compile(r"\[\s*[-−]?[\d.]+(?:\s+[-−][\d.]+)+\s*\]")
POINT_IN_CODE = re.compile(r"@|x\s*\.\s*x")
# Bold type, the order of vectors, and Julia's comparison of each entry.
POINT_IN_TYPE = re.compile(
    r"[𝐱𝒙𝘅𝙭⪯≼≺⪰≽≻\u20d7]|\\(?:succ|prec)|(?<![𝟎-𝟗])𝟎(?![𝟎-𝟗.])|(?<!\d)\.[<>≤≥]"
    r"|\\(?:mathbf|boldsymbol|bm|vec|textbf)\s*\{?\s*[x01](?![\d.])"
)
UNION = re.compile(
    rf"(?:{RELATION})(?:[^|]*?[^|\s]|.*?\s|.*?\))(\|\|?)(?:(?=[^|]*$)|[\s(]).*?[<>≤≥]"
)
KEEPS_POWERS = re.compile(r"\^|\*\*|[²³¹⁰-⁾ˣ]")
LOST_POWER = re.compile(
    r"(?<![a-wA-Z\\_])(?P<e>e)(?P<of_e>(?:(?<![\d.]e)[-−]?\d+|[-−]?)[xyzk](?![a-zA-Z]))"
    r"|(?:(?<=[×·⋅])\s*|(?<![\d.])(?=10−\d+(?![\w.(])))10(?P<of_ten>[-−]\d+|[2-9])(?![\d.])"
)
LEFT_DIVISION = re.compile(r"[\d.]+\s?\\[xyz](?![a-zA-Z])")
SCALES_A_LIST = re.compile(r"[\])]\s*\*\s*x(?![\w(\[])|(?<!\w)x\s*\*\s*(?:\[|np\.)")
DOTTED_SQUARE = re.compile(r"[^·⋅\\]*x\s*(?:[·⋅]|\\cdot)\s*x(?!\s*(?:[·⋅^\w]|\\cdot)).*")


class Attempt(NamedTuple):
    statements: tuple[Statement, ...]
    norms: tuple[Norm, ...]
    doubts: tuple[str, ...]
    x_is_point: bool


class Parsed(NamedTuple):
    syntax: Syntax
    doubts: list[str]
    commas_separate: bool


def _parse(
    source: Source, span: Span, names: tuple[str, ...], commas: bool, spaces: bool
) -> Parsed:
    letters = "k" if names == ("k",) else "xyz" * bool(names)
    if not (tokens := Lexer(source, letters, commas).read(*span)):
        raise SceneError("it is empty")
    doubts: list[str] = []
    tokens = Coordinates(source, names, doubts).resolve(tokens)
    syntax = Parser(source, tokens, spaces, doubts).statement()
    doubts += [*_bracket_doubts(source, syntax), *_lost_powers(source, span)]
    doubts += [
        f"{source.quote(*match.span())} is read as a product. To divide, write / as in x/2."
        for match in LEFT_DIVISION.finditer(source.text, *span)
    ]
    return Parsed(syntax, doubts, commas)


def _lost_powers(source: Source, span: Span) -> Iterator[str]:
    """A PDF gives eˣ as ex and 10⁻¹ as 10−1, which have a meaning as they stand."""
    for match in (
        () if KEEPS_POWERS.search(source.text) else LOST_POWER.finditer(source.text, *span)
    ):
        base, exponent = match["e"] or "10", match["of_e"] or match["of_ten"]
        taken = "a difference" if exponent[0] in "-−" else "a product" if match["e"] else "a number"
        typed = source.quote(*match.span())
        yield f"{typed} is read as {taken}. For a power, write {base}^({exponent})."


def _bracket_doubts(source: Source, statement: Syntax) -> Iterator[str]:
    """Brackets that another habit would read in another way."""
    for parent in statement.walk():
        for syntax in parent.parts:
            if reading := _bracket_doubt(source, syntax, parent, statement):
                yield f"{source.quote(syntax.start, syntax.end)} is read {reading}."


def _bracket_doubt(source: Source, syntax: Syntax, parent: Syntax, statement: Syntax) -> str | None:
    if syntax.kind not in ("group", "list"):
        return None
    text = source.text[syntax.start : syntax.end]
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
    """Whether nothing else shows that the statement is about vectors."""
    kinds = {syntax.value if syntax.kind == "call" else syntax.kind for syntax in statement.walk()}
    return parent.value != "·" and not kinds & {"norm", "bars", "pnorm", "dot", "TRANSPOSE"}


def _has_decimal_comma(source: Source, listed: Syntax) -> bool:
    numbers = (syntax for syntax in listed.walk() if syntax.kind == "NUMBER")
    return any(re.search(r"\d,\d", source.text[n.start : n.end]) for n in numbers)


def _parses(source: Source, span: Span, names: tuple[str, ...]) -> list[Parsed]:
    text = source.text[span.start : span.end]
    commas = (False, True) if TIGHT_COMMA.search(text) else (False,)
    spaces = (False, True) if SPACE_IN_ROW.search(text) else (False,)
    parses, errors = [], []
    for habit in product(commas, spaces):
        try:
            parses.append(_parse(source, span, names, *habit))
        except SceneError as error:
            errors.append(error)
    if not parses and (union := UNION.search(source.text, *span)):
        raise fault(f"“{union[1]}” cannot be used here: {ADVICE['or']}", *union.span(1))
    if not parses:
        raise max(errors, key=lambda error: error.span or (0, 0))
    return parses


def best_reading(
    source: Source, span: Span, names: tuple[str, ...], expects_point: bool
) -> Attempt:
    """`expects_point` says that x is the whole point elsewhere in the paste."""
    parses, text = _parses(source, span, names), source.text[span.start : span.end]
    parts = list(parses[0].syntax.walk())
    has_x = len(names) > 1 and any(part.kind == "X" for part in parts)
    has_y = any(p.kind == "AXIS" and source.text[p.start] in "yzYZ" for p in parts)
    is_dotted = DOTTED_SQUARE.fullmatch(text)
    is_sure = source.declares_point or bool(POINT_IN_TYPE.search(source.as_typed(*span)))
    has_hint = expects_point or is_sure or is_dotted or POINT_IN_CODE.search(text)
    is_meant = has_x and not has_y and bool(has_hint)
    as_point = [
        (parsed, True)
        for parsed in sorted(parses, key=lambda parsed: not parsed.commas_separate)
        if has_x and (is_meant or has_vectors(parsed.syntax))
    ]
    has_list = any(part.kind == "list" for parsed in parses for part in parsed.syntax.walk())
    scales_a_list = has_x and has_list and not has_y and SCALES_A_LIST.search(text)
    as_coordinate = [(parsed, False) for parsed in parses]
    attempts, errors = [], []
    for parsed, x_is_point in as_coordinate + as_point if has_y else as_point + as_coordinate:
        doubts = list(parsed.doubts)
        if x_is_point and has_y:
            doubts.append(
                "x is read as the whole point, and y and z as coordinates of it. "
                "For the first coordinate, write x_1."
            )
        elif not x_is_point and (is_meant or scales_a_list):
            doubts.append("x is read as the first coordinate. For the whole point, write (x, y).")
        elif is_meant and is_dotted:
            doubts.append("“x·x” is read as an inner product. For the first coordinate, write x^2.")
        meaning = Meaning(source, len(names), x_is_point, doubts)
        try:
            statements = tuple(meaning.statements(parsed.syntax, is_sure))
        except SceneError as error:
            errors.append(error)
            continue
        if len(statements) > 1 and parsed.commas_separate and len(parses) > 1 and "[" not in text:
            doubts.append(
                "A comma in brackets is read as parting two entries. For decimals, write a dot."
            )
        attempts.append(Attempt(statements, tuple(meaning.norms), tuple(doubts), x_is_point))
        if not doubts:
            break
    if not attempts:
        raise errors[0]
    return min(attempts, key=lambda attempt: len(attempt.doubts))
