"""LaTeX's matrices, rewritten as MATLAB's."""

import re

from ...errors import SceneError

MATRIX = re.compile(
    r"\\begin\{(?:[pbB]?matrix|array)\}(?:\{[lcr| ]++\}|\[[lcr| ]++\])?"
    r"((?:(?!\\begin|\\end).)*+)\\end\{(?:[pbB]?matrix|array)\}",
    re.DOTALL,
)
FRACTION = re.compile(r"\\[dt]?frac\{(-?\d++)\}\{(\d++)\}")
# Comments, lines of prose, and what only opens, closes or spaces a formula.
DRESS = re.compile(
    r"%.*|^(?=.*?[a-zA-Z]{4})[a-zA-Z ,.:]++$|\\(?:begin|end)\{(?:equation|align|gather)\*?\}"
    r"|\\(?:left[(\[]|right[)\]]|q?quad|cdot|text\{ *and *\}|mathbf|vec|boldsymbol|[\[\](),;!])",
    re.MULTILINE,
)
NUMBERS = r"\[[-+./\d]++(?:[&;][-+./\d]++)*+\]"
PRODUCT = re.compile(
    rf"(?P<A>{NUMBERS})(?:x|\[(?P<unknowns>[a-z_\d;]++)\])(?P<sign>[<>]?)=(?P<b>{NUMBERS})"
)
NAMED = re.compile(rf"{NUMBERS}|(?:[a-zA-Z]={NUMBERS},?)++")
UNREAD = (
    "of LaTeX's matrices, only [A | b], A = … with b = …, and A x = b are read, in plain numbers "
    "and with x in its usual order; keep just that in the file"
)


def _bracketed(matrix: re.Match[str]) -> str:
    rows = FRACTION.sub(r"\1/\2", matrix[1]).split("\\\\")
    cells = [[re.sub(r"\s|\\hline", "", cell) for cell in row.split("&")] for row in rows]
    return "[" + ";".join("&".join(row) for row in cells if any(row)) + "]"


def _are_in_order(unknowns: str, a: str) -> bool:
    n = len(a.split(";")[0].split("&"))
    return unknowns.replace("_", "").split(";") in (
        list("xyz")[:n] * (n <= 3),
        [f"x{i + 1}" for i in range(n)],
    )


def from_latex(text: str) -> str:
    """Text that has no matrix of numbers is returned as it is."""
    bodies = (FRACTION.sub("1", matrix[1]) for matrix in MATRIX.finditer(text))
    if all(re.search(r"(?<![\\a-z])[a-z]|[=<>]|\\[lg]e", body) for body in bodies):
        return text
    code = DRESS.sub("", MATRIX.sub(_bracketed, text))
    code = re.sub(r"\\([lg])eq?(?:slant)?", lambda m: "<=" if m[1] == "l" else ">=", code)
    code = re.sub(r"[\s${}~]|&(?=[=<>])|(?<==)&", "", code).rstrip(".,")
    if NAMED.fullmatch(code):
        return code.replace("&", " ")
    found = PRODUCT.fullmatch(code)
    if not found or (found["unknowns"] and not _are_in_order(found["unknowns"], found["A"])):
        raise SceneError(UNREAD)
    return f"A = {found['A']}; b = {found['b']}; A*x {found['sign'] or '='}= b".replace("&", " ")
