"""Read a statement under each habit of writing that might be its author's, and keep the best.

(1,2) is a point or a decimal, [x y] a list or a product, and x a coordinate or the whole point.
The best reading leaves the fewest ambiguities; on a tie, it is the likelier one.
"""

import re
from itertools import product
from typing import NamedTuple

from ...errors import SceneError
from ..tree import Statement
from .ambiguities import other_readings
from .coordinates import Coordinates
from .meaning import Meaning, Norm, has_vectors
from .parsing import Parser
from .source import Source, Span, fault
from .spellings import ADVICE, RELATION
from .syntax import Syntax
from .tokens import Lexer

TIGHT_COMMA = re.compile(r"[(\[{⟨].*\d,\d", re.DOTALL)
# Programs and matrices have no decimal commas.
PROGRAM = re.compile(r"\b(?:np|numpy|math|cp|torch)\.|(?<!\d)\.[*^]|@|\[\s*\[|(?<!\w)\[[^\]]*;")
SPACE_IN_ROW = re.compile(r"\[[^\]]*[\w.)]\s+[-−+]?[\w.(]")
POINT_IN_CODE = re.compile(r"@|x\s*\.\s*x")
# Bold type, the order of vectors, and Julia's comparison of each entry.
POINT_IN_TYPE = re.compile(
    r"[𝐱𝒙𝘅𝙭⪯≼≺⪰≽≻\u20d7]|\\(?:succ|prec)|(?<![𝟎-𝟗])𝟎(?![𝟎-𝟗.])|(?<!\d)\.[<>≤≥]"
    r"|\\(?:mathbf|boldsymbol|bm|vec|textbf)\s*\{?\s*[x01](?![\d.])"
)
UNION = re.compile(
    rf"(?:{RELATION})(?:[^|]*?[^|\s]|.*?\s|.*?\))(\|\|?)(?:(?=[^|]*$)|[\s(]).*?[<>≤≥]"
)
SCALES_A_LIST = re.compile(
    r"(?:[\])]\s*(?:[*×]|\\times)|,\s*[\d.]+[\])])\s*x(?![\w(\[])"
    r"|(?<!\w)x\s*(?:\*\s*(?:\[|np\.)|×|\\times)"
)
OTHER_AXIS = re.compile(r"(?<![a-wA-W])[yzYZ](?![a-z]{2})|x\s*[_\[(\d₀-₉]")
FUNCTION_OF_X = re.compile(r"\w(?:\\left)?\(x(?:\\right)?\)\s*:?=\s*$")
DOTTED_SQUARE = re.compile(r"[^·⋅\\]*x\s*(?:[·⋅]|\\cdot)\s*x(?!\s*(?:[·⋅^\w]|\\cdot)).*")


class Attempt(NamedTuple):
    statements: tuple[Statement, ...]
    norms: tuple[Norm, ...]
    ambiguities: tuple[str, ...]
    x_is_point: bool


class Parsed(NamedTuple):
    syntax: Syntax
    ambiguities: list[str]
    commas_separate: bool


def _parse(
    source: Source, span: Span, names: tuple[str, ...], commas: bool, spaces: bool
) -> Parsed:
    letters = "k" if names == ("k",) else "xyz" * bool(names)
    if not (tokens := Lexer(source, letters, commas).read(*span)):
        raise SceneError("it is empty")
    ambiguities: list[str] = []
    tokens = Coordinates(source, names, ambiguities).resolve(tokens)
    syntax = Parser(source, tokens, spaces, ambiguities).statement()
    ambiguities += other_readings(source, span, syntax)
    return Parsed(syntax, ambiguities, commas)


def _parses(source: Source, span: Span, names: tuple[str, ...]) -> list[Parsed]:
    text = source[span]
    commas = [False, True][bool(PROGRAM.search(text)) :] if TIGHT_COMMA.search(text) else [False]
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
    parses, text = _parses(source, span, names), source[span]
    parts = list(parses[0].syntax.walk())
    has_x = len(names) > 1 and any(part.kind == "X" for part in parts)
    has_y = any(p.kind == "AXIS" and source.text[p.start] in "yzYZ" for p in parts)
    has_only_x = has_x and not OTHER_AXIS.search(source.text)
    is_dotted = DOTTED_SQUARE.fullmatch(text)
    is_sure = source.declares_point or bool(POINT_IN_TYPE.search(source.as_typed(*span)))
    has_hint = (
        expects_point or source.suggests_point or is_sure or is_dotted or POINT_IN_CODE.search(text)
    )
    is_meant = has_x and not has_y and bool(has_hint)
    as_point = [
        (parsed, True)
        for parsed in sorted(parses, key=lambda parsed: not parsed.commas_separate)
        if has_x and (is_meant or has_vectors(parsed.syntax))
    ]
    has_list = any(parsed.syntax.has("list") for parsed in parses)
    scales_a_list = has_x and has_list and not has_y and SCALES_A_LIST.search(text)
    as_coordinate = [(parsed, False) for parsed in parses]
    attempts, errors = [], []
    for parsed, x_is_point in as_coordinate + as_point if has_y else as_point + as_coordinate:
        ambiguities = list(parsed.ambiguities)
        if x_is_point and has_y:
            ambiguities.append(
                "x is read as the whole point, and y and z as coordinates of it. "
                "For the first coordinate, write x_1."
            )
        elif not x_is_point and (is_meant or scales_a_list or (has_only_x and source.is_numpy)):
            ambiguities.append(
                "x is read as the first coordinate. For the whole point, write (x, y)."
            )
        elif is_meant and is_dotted:
            ambiguities.append(
                "“x·x” is read as an inner product. For the first coordinate, write x^2."
            )
        meaning = Meaning(source, len(names), x_is_point, ambiguities)
        try:
            statements = tuple(meaning.statements(parsed.syntax, is_sure))
        except SceneError as error:
            errors.append(error)
            continue
        is_curve = has_only_x and not (x_is_point or statements[0].relations)
        if is_curve and FUNCTION_OF_X.search(source.as_typed(0, span.start)):
            ambiguities.append(
                "It is read as f(x) ≤ 0. For the region above its graph, write y >= …."
            )
        if len(statements) > 1 and parsed.commas_separate and len(parses) > 1 and "[" not in text:
            ambiguities.append(
                "A comma in brackets is read as parting two entries. For decimals, write a dot."
            )
        attempts.append(Attempt(statements, tuple(meaning.norms), tuple(ambiguities), x_is_point))
        if not ambiguities:
            break
    if not attempts:
        raise errors[0]
    return min(attempts, key=lambda attempt: len(attempt.ambiguities))
