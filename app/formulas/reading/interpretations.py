"""Read a statement under each convention that its writer may have followed, and keep the best.

(1,2) is a point or a decimal, [x y] a list or a product, and x a coordinate or the whole point.
The best interpretation has the fewest ambiguities; on a tie, it is the likelier one.
"""

import re
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from ...errors import SceneError
from ..tree import Statement
from .ambiguities import find_ambiguities
from .calls import parse_call
from .chains import parse_statement
from .coordinates import Coordinates
from .functions import ALL, OF_VECTORS
from .lexer import Lexer
from .meaning import Part
from .parser import Parser
from .semantics import Translator
from .source import BOLD_X, Ambiguities, Source, Span
from .spellings import ADVICE, RELATION
from .syntax import Syntax, free_indices, free_ranges
from .terms import described

COMMA_IN_BRACKETS = re.compile(r"[(\[{⟨].*\d,\d", re.DOTALL)
CODE_OR_MATRIX = re.compile(
    r"\b(?:np|numpy|math|cp|torch)\.|(?<!\d)\.[*^]|@|\[\s*\[|(?<!\w)\[[^\]]*;"
)
SPACE_IN_ROW = re.compile(r"\[[^\]]*[\w.)]\s+[-−+]?[\w.(]")
POINT_IN_CODE = re.compile(r"@|x\s*\.\s*x")
VECTOR_NOTATION = re.compile(
    r"[𝐱𝒙𝘅𝙭\u20d7]|(?<![𝟎-𝟗])𝟎(?![𝟎-𝟗.])"  # bold type, or an arrow
    r"|\\(?:mathbf|boldsymbol|bm|vec|textbf)\s*\{?\s*[x01](?![\d.])"
    r"|[⪯≼≺⪰≽≻]|\\(?:succ|prec)|(?<!\d)\.[<>≤≥]"  # a comparison entry by entry
)
UNION = re.compile(
    rf"(?:{RELATION})(?:[^|]*?[^|\s]|.*?\s|.*?\))"  # an inequality
    r"(\|\|?)(?:(?=[^|]*$)|[\s(]).*?[<>≤≥]"  # bars that open no norm, and another inequality
)
SCALES_A_LIST = re.compile(
    r"(?:[\])]\s*(?:[*×]|\\times)|,\s*[\d.]+[\])])\s*x(?![\w(\[])"  # [1, 2] * x
    r"|(?<!\w)x\s*(?:\*\s*(?:\[|np\.)|×|\\times)"  # x * [1, 2]
)
OTHER_AXIS = re.compile(r"(?<![a-wA-W])[yzYZ](?![a-z]{2})|x\s*[_\[(\d₀-₉]")
FUNCTION_OF_X = re.compile(r"\w(?:\\left)?\(x(?:\\right)?\)\s*:?=\s*$")
X_DOT_X = re.compile(r"[^·⋅\\]*x\s*(?:[·⋅]|\\cdot)\s*x(?!\s*(?:[·⋅^\w]|\\cdot)).*")


class Parse(NamedTuple):
    syntax: Syntax
    ambiguities: list[str]
    commas_separate: bool


def _parse(source: Source, span: Span, commas_separate: bool, spaces_separate: bool) -> Parse:
    if not (tokens := Lexer(source, commas_separate).read(*span)):
        raise SceneError("it is empty")
    ambiguities = Ambiguities(source)
    tokens = Coordinates(source, ambiguities).resolve(tokens)
    syntax = parse_statement(Parser(source, tokens, ambiguities, spaces_separate, parse_call))
    ambiguities += find_ambiguities(source, span, syntax)
    return Parse(syntax, ambiguities, commas_separate)


def _parses(source: Source, span: Span) -> list[Parse]:
    """Parse with each meaning that commas and spaces in brackets may have."""
    text, commas = source[span], [False]
    if COMMA_IN_BRACKETS.search(text):  # code and matrices have no decimal commas
        commas = [True] if CODE_OR_MATRIX.search(text) else [False, True]
    spaces = [False, True] if SPACE_IN_ROW.search(text) else [False]
    parses, errors = [], []
    for convention in product(commas, spaces):
        try:
            parses.append(_parse(source, span, *convention))
        except SceneError as error:
            errors.append(error)
    if parses:
        return parses
    if union := UNION.search(source.text, *span):
        raise SceneError(f"“{union[1]}” cannot be used here: {ADVICE['or']}", span=union.span(1))
    raise max(errors, key=lambda error: error.span or (0, 0))  # of the parse that got furthest


def _suggests_vectors(syntax: Syntax) -> bool:
    if syntax.kind != "call":
        return syntax.kind in ("list", "norm", "TRANSPOSE") or syntax.value == BOLD_X
    if syntax.value == "norm" and len(syntax.parts) > 1:
        return syntax.parts[1].kind == "INFINITY"
    return syntax.value in OF_VECTORS or (syntax.value in ALL and len(syntax.parts) == 1)


def _candidates(
    source: Source, span: Span, parses: list[Parse], expects_point: bool
) -> list[tuple[Parse, bool, str]]:
    """List, from the likeliest: a parse, whether x is the whole point, and any warning of that."""
    text, syntax = source[span], parses[0].syntax
    if source.dimension < 2 or not syntax.has("X"):
        return [(parse, False, "") for parse in parses]
    has_y = any(p.kind == "AXIS" and source.text[p.start] in "yzYZ" for p in syntax.walk())
    is_dotted = X_DOT_X.fullmatch(text)
    seems_point = not has_y and (expects_point or is_dotted or POINT_IN_CODE.search(text))
    has_list = any(parse.syntax.has("list") for parse in parses)
    scales_a_list = has_list and not has_y and SCALES_A_LIST.search(text)
    if_point = if_coordinate = ""
    if has_y:
        if_point = "x is read as the whole point, and y and z as coordinates of it. "
        if_point += "For the first coordinate, write x_1."
    elif is_dotted:
        if_point = "“x·x” is read as an inner product. For the first coordinate, write x^2."
    if seems_point or scales_a_list or (source.is_numpy and not OTHER_AXIS.search(source.text)):
        if_coordinate = "x is read as the first coordinate. For the whole point, write (x, y)."
    as_point = [
        (parse, True, if_point)
        for parse in sorted(parses, key=lambda parse: not parse.commas_separate)
        if seems_point or any(map(_suggests_vectors, parse.syntax.walk()))
    ]
    as_coordinate = [(parse, False, if_coordinate) for parse in parses]
    return as_coordinate + as_point if has_y else as_point + as_coordinate


def _unroll(translator: Translator, syntax: Syntax, is_surely_point: bool) -> list[Statement]:
    """Return one statement for each value of its index and each entry of its vectors."""
    if len(free := free_indices(syntax)) > 1:
        cause = f"it has the free indices {' and '.join(free)}; write its cases out"
        raise SceneError(cause, span=syntax.span)
    if syntax.is_constant and syntax.has("INDEX"):
        cause = "an index cannot be set or bounded here; write the statements for it out"
        raise SceneError(cause, span=syntax.span)
    # Outside of its sum, and with no xᵢ or “for all i”, an i is a slider.
    running = [*free_indices(syntax, ("EACH",)), *translator.source.quantified]
    statements = []
    for _ in translator.iterate([run for run in free_ranges(syntax) if run.value in running]):
        for chain in _by_entries(translator, syntax, is_surely_point):
            if len(chain.relations) <= 2:
                statements.append(chain)
            else:
                statements += [Statement(p, chain.relations[:1]) for p in pairwise(chain.sides)]
    return statements


def _by_entries(translator: Translator, syntax: Syntax, is_surely_point: bool) -> list[Statement]:
    sides = [translator.value(part) for part in syntax.parts]
    relations = tuple(syntax.value.split())
    shapes = {side.shape for side in sides if side.ndim}
    if len(shapes) > 1 or (shapes and (not relations or len(min(shapes)) > 1)):
        found = " and ".join(map(described, sides))
        raise SceneError(f"it must compare numbers or like vectors, not {found}", span=syntax.span)
    numbers = [side.item() for side in sides if not side.ndim]
    if shapes and any(number.value is None for number in numbers):
        raise SceneError("it compares a vector with a number that varies", span=syntax.span)
    evident = {"list", "X", "call"} if is_surely_point else {"list"}
    if shapes and numbers and not any(part.kind in evident for part in syntax.parts):
        advice = "For one, write x_1; for a length, ‖x‖."
        translator.ambiguities.note(syntax.span, "one statement for each entry", advice)
    columns = (column.ravel() for column in np.broadcast_arrays(*sides))
    return [Statement(tuple(t.node for t in row), relations) for row in zip(*columns, strict=True)]


def interpret(source: Source, span: Span, expects_point: bool = False) -> Part:
    """`expects_point` says that x is the whole point elsewhere in the paste."""
    parses = _parses(source, span)
    is_surely_point = source.declares_point or bool(VECTOR_NOTATION.search(source.as_typed(span)))
    expects_point = expects_point or is_surely_point or source.suggests_point
    may_be_graph = (
        FUNCTION_OF_X.search(source.as_typed((0, span[0])))
        and source.dimension > 1
        and parses[0].syntax.has("X")
        and not OTHER_AXIS.search(source.text)
    )
    may_be_decimal = len(parses) > 1 and "[" not in source[span]
    found, errors = [], []
    for parse, x_is_point, warning in _candidates(source, span, parses, expects_point):
        ambiguities = Ambiguities(source, parse.ambiguities)
        if warning:
            ambiguities.append(warning)
        translator = Translator(source, x_is_point, ambiguities)
        try:
            statements = tuple(_unroll(translator, parse.syntax, is_surely_point))
        except SceneError as error:
            errors.append(error)
            continue
        if may_be_graph and not (x_is_point or statements[0].relations):
            ambiguities.append(
                "It is read as f(x) ≤ 0. For the region above its graph, write y >= …."
            )
        if may_be_decimal and parse.commas_separate and len(statements) > 1:
            ambiguities.append(
                "A comma in brackets is read as parting two entries. For decimals, write a dot."
            )
        part = Part(source.one_line(span), statements, tuple(translator.norms), tuple(ambiguities))
        found.append(part._replace(x_is_point=x_is_point))
        if not ambiguities:
            break
    if not found:
        raise errors[0]
    return min(found, key=lambda part: len(part.ambiguities))
