"""Rows of cells from the arrays of MATLAB and NumPy, as code or as printed. Nothing is executed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import SceneError, quoted
from .cells import ELISION, RELATIONS, SHORTENED, Row, check_size

OPENS = re.compile(r"\[\s*+(?:\[|[-+.\d][-+.\deE/]*+[\s,;]++[-+.\d])|= *+\[\s*+[-+.\d]")
PRINTED = re.compile(r"^( *\w+ =) *$((?:\n[-+.\deE/ \t]*+$)++)", re.MULTILINE)
NOISE = re.compile(
    r"[#%].*|^ *+(?:>>>?|```\w*|(?:In |Out)\[\d+\]:|(?:import|from|clear|clc|format)\b.*)", re.M
)
ARRAY = re.compile(
    r"""(?:\b(?P<name>[^\W\d]\w*+)\ *+[=:]\s*+)?
    (?P<call>\b(?:(?:np|numpy)\.)?(?:array|asarray|matrix)\(\s*+)?
    \[(?P<body>(?:[^\[\]]++|\[[^\[\]]*+\])*+)\]
    (?(call)(?:\s*+,\s*+(?:dtype\ *=\ *)?[\w.'"]++)?[\s,]*+\))
    (?P<transposed>\.?'|\.T\b)?""",
    re.VERBOSE,
)
STATED = re.compile(r"(\w+?) *[*@·]? *x *([<>=≤≥]{1,2}) *(\w+)")
HARMLESS = re.compile(r"(?:\w+ *= *)?(?:\w+ *\\ *\w+|[\w.]*(?:solve|lstsq|print|disp)\(.*)|\w+")
MARKS_A_ROW = 3  # brackets or line ends that a row of A and its entry of b may take


class Array(NamedTuple):
    name: str
    rows: list[list[str]]

    @property
    def entries(self) -> list[str]:
        return [cell for row in self.rows for cell in row]

    def placed(self) -> list[Row]:
        of = f" of {self.name[:40]}" if self.name else ""
        return [Row(f"row {i}{of}", cells) for i, cells in enumerate(self.rows, 1)]


def with_brackets(text: str) -> str:
    """MATLAB prints an array as “A =” and lines of numbers."""
    return PRINTED.sub(lambda m: f"{m[1]} [{m[2]}]" if m[2].strip() else m[0], text)


def _line(text: str, at: int) -> Row:
    return Row(f"line {text.count(chr(10), 0, at) + 1}", [])


def _array(found: re.Match[str], ambiguities: list[str]) -> Array:
    body, line = found["body"], _line(found.string, found.start())
    if "[" in body:
        lines = re.findall(r"\[([^\]]*)\]", body)
        between = re.sub(r"\[[^\]]*\]|[\s,;]", "", body)
        if "..." in between:
            raise line.error(SHORTENED)
        if between or any(";" in inner for inner in lines):
            raise line.error("an array must be written out as rows of numbers")
    else:  # MATLAB carries a row on past “...”
        lines = re.split(r"[;\n]", re.sub(r"(?<=[\d,;])[ \t]*+\.\.\.[ \t]*+\n", " ", body))
    check_size(len(lines) // MARKS_A_ROW, 0)
    rows = [re.split(r"\s*,\s*|\s+", text.strip().rstrip(", ")) for text in lines if text.strip()]
    check_size(max(map(len, rows), default=0), 0)
    array = Array(found["name"] or "", rows)
    for row in array.placed():
        if set(row.cells) & set(ELISION):
            raise row.error(SHORTENED)
    if any(re.search(r"\d,\d", text) and re.search(r"\d +[-\d]", text) for text in lines):
        ambiguities.append("Within brackets, a comma parts two numbers. For decimals, write 1.5.")
    if not found["transposed"]:
        return array
    if len(set(map(len, rows))) > 1:
        raise line.error("the rows of this array differ in length")
    return array._replace(rows=list(map(list, zip(*rows, strict=True))))


def _stated(text: str, ambiguities: list[str]) -> dict[str, str]:
    """The relations that the code states, as in A*x <= b, by the name of the matrix."""
    rest = ARRAY.sub(lambda found: "\0" + "\n" * found[0].count("\n"), text)
    relations = {}
    left_out: list[str] = []
    for statement in re.finditer(r"[^;\n]+", rest):
        words = statement[0].strip(" ,\t")
        if (stated := STATED.fullmatch(words[:200])) and stated[2] in RELATIONS:
            relations[stated[1]] = stated[2]
        elif re.search(r"[\0\[\]]|^[-+.\d\s]+$", words) and words.strip("\0, \t"):
            cause = "an array must be plain numbers in matching brackets, with no arithmetic"
            raise _line(rest, statement.start()).error(cause)
        elif re.search("[=(]", words) and not HARMLESS.fullmatch(words) and not left_out:
            place = _line(rest, statement.start()).place
            left_out.append(f"In {place}, {quoted(words)} is left out: only arrays are read.")
    ambiguities += left_out
    return relations


def _pairs(arrays: list[Array]) -> list[tuple[Array, Array]]:
    """Each A with its b: by names such as Aeq and beq, or else the only two."""
    named = {array.name.lower(): array for array in arrays}
    if len(named) < len(arrays) and "" not in named:
        raise SceneError("two arrays have the same name; keep one system")
    pairs = [
        (a, named[f"b{n[1:]}"]) for n, a in named.items() if n[:1] == "a" and f"b{n[1:]}" in named
    ]
    if not pairs and len(arrays) != 2:
        raise SceneError(f"there are {len(arrays)} arrays; call the matrix A, and the right side b")
    return pairs or [(arrays[0], arrays[1])]


def _joined(a: Array, b: Array, relation: str) -> Iterator[Row]:
    if len(b.entries) != len(a.rows):
        raise SceneError(
            f"{a.name[:40] or 'the matrix'} has {len(a.rows)} rows, "
            f"but {b.name[:40] or 'the right-hand side'} has {len(b.entries)} entries"
        )
    for row, entry in zip(a.placed(), b.entries, strict=True):
        yield Row(row.place, [*row.cells, relation, entry])


def array_rows(text: str, ambiguities: list[str]) -> list[Row]:
    check_size(max(text.count("["), text.count(";")) // MARKS_A_ROW, 0)
    text = NOISE.sub("", text)
    arrays = [a for found in ARRAY.finditer(text) if (a := _array(found, ambiguities)).rows]
    stated = _stated(text, ambiguities)
    if all(not array.name and len(array.rows) == 1 for array in arrays):  # a list for each row
        arrays = [Array("", [array.rows[0] for array in arrays])]
    if len(arrays) == 1:
        (array,) = arrays
        if stated:
            raise SceneError("the right-hand side is missing; give it as b = […]")
        if array.name == "A" and len(array.rows) == len(array.rows[0]):
            ambiguities.append(
                "There is no b, so the last column of A is read as the right-hand side."
            )
        return array.placed()
    pairs = _pairs(arrays)
    rows: list[Row] = []
    for a, b in pairs:
        # As in linprog, where A and b beside Aeq and beq are inequalities.
        name = a.name.lower()
        is_bound = name.endswith(("ub", "ineq")) or (len(pairs) > 1 and name == "a")
        if is_bound and a.name not in stated:
            ambiguities.append(f"{a.name[:40]} and {b.name[:40]} are read as inequalities, with ≤.")
        rows += _joined(a, b, stated.get(a.name, "<=" if is_bound else "="))
    unused = [array for array in arrays if not any(array in pair for pair in pairs)]
    ambiguities += [f"The array {quoted(a.name or a.entries[0])} is left out." for a in unused[:3]]
    return rows
