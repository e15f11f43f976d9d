"""Numbers, points and lists, as they are typed into boxes or pasted from a spreadsheet."""

import re
from functools import lru_cache

from ...errors import SceneError, quoted
from ..tree import Node, Values, constant
from .cleanup.rules import with_square_brackets, write_out_brackets
from .cleanup.splitting import find_statements
from .interpretations import interpret
from .source import Source, UnknownNameError

WRAPPED = re.compile(
    r"(?:\w+\s*=\s*)?(?:(?:np\.)?array|c)?"  # x0 = np.array
    r"[(\[{⟨]+([^()\[\]{}]*(?:\([^()]*\)[^()\[\]{}]*)*)[)\]}⟩]+(?:\^?[Tᵀ⊤'])?"
)
# A space separates two numbers, but not those of 1 - 2, 2 π or 1 000.
GAP = r"(?<=[\d.)πi°]) +(?!0\d)(?=[-−+]?[\d.]|[-−]\w)"
TOP_LEVEL = r"(?![^()]*\))"


def evaluate(text: str, values: Values = ()) -> tuple[float, tuple[str, ...]]:
    """Return the value of an expression with no variable, and the ambiguities about it."""
    node, ambiguities = read_constant(text, values)
    return constant(node) or 0.0, ambiguities


@lru_cache(maxsize=1024)
def read_constant(text: str, values: Values = ()) -> tuple[Node, tuple[str, ...]]:
    source = Source(text, values)
    try:
        parts = [interpret(source, span) for span in find_statements(source)]
        statements = [statement for part in parts for statement in part.statements]
        if len(statements) != 1 or statements[0].relations:
            raise SceneError("it must be one expression, with no ≤, ≥ or =")
    except SceneError as error:
        detail = "" if isinstance(error, UnknownNameError) else f": {source.located(error).cause}"
        raise SceneError(f"{quoted(text)} is not a number{detail}") from None
    return statements[0].sides[0], (*source.ambiguities, *parts[0].ambiguities)


@lru_cache(maxsize=1024)
def is_fixed(text: str) -> bool:
    """Tell whether the text is a number without any parameter."""
    try:
        evaluate(text)
    except SceneError:
        return False
    return True


def entries(text: str) -> list[str]:
    """Return the numbers of a list, as text. A lone 1,5 stays whole, for the caller to judge."""
    write_out_brackets(source := Source(with_square_brackets(text)))
    plain = re.sub(r"\\m?(?:left|right)|\\,|\$", "", source.text).strip().rstrip(";")
    wrapped = WRAPPED.fullmatch(plain)
    inner = wrapped[1].strip() if wrapped else plain
    for separator in r"\s*[;\t\n]\s*", r"\s*,\s+", GAP:
        if len(parts := re.split(separator + TOP_LEVEL, inner)) > 1:
            return [entry for part in parts if part for entry in _split_at_commas(part)]
    return _split_at_commas(inner, at_any_comma=bool(wrapped)) if inner else []


def _split_at_commas(text: str, at_any_comma: bool = False) -> list[str]:
    """Split a text at its commas, unless its one comma can be a decimal one."""
    if re.fullmatch(r"[^,.]*\d,\d[^,.]*", text) and not at_any_comma:
        return [text]
    return [part.strip() for part in re.split("," + TOP_LEVEL, text) if part.strip()]
