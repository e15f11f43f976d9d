"""A matrix in the Matrix Market format, sparse or dense."""

import re
from collections.abc import Iterator

from ... import limits
from ...errors import SceneError, quoted
from .cells import OPEN_BOTH, Numbers, Row, check_size
from .systems import Constraint

BANNER = re.compile(r"\s*+%+ *MatrixMarket\b(.*)", re.IGNORECASE)
KINDS = re.compile(
    r"matrix (coordinate(?: pattern)?|array)(?: (?:real|double|integer))?"
    r" (general|symmetric|hermitian|skew-symmetric)"
)
MIRROR = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}  # aⱼᵢ / aᵢⱼ
MOST_LINES = limits.SETS * (limits.DIMENSION + 1) + 1
Entry = tuple[int, int, float]


def _lines(text: str) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), 1):
        if cells := line.partition("%")[0].split():
            yield Row(f"line {number}", cells)


def _whole(row: Row, cell: str) -> int:
    if not re.fullmatch(r"[0-9]{1,12}", cell):
        raise row.error(f"{quoted(cell)} must be a whole number in a Matrix Market file")
    return int(cell)


def _check_width(row: Row, width: int) -> None:
    if len(row.cells) != width:
        raise row.error(f"this Matrix Market file needs {width} here, not {len(row.cells)} numbers")


def _check_count(size: Row, promised: int, found: int) -> None:
    if promised != found:
        raise size.error(f"the Matrix Market file promises {promised:,} entries, but has {found:,}")


def _sparse(lines: list[Row], m: int, n: int, is_pattern: bool, read: Numbers) -> Iterator[Entry]:
    for row in lines:
        _check_width(row, 2 if is_pattern else 3)
        i, j = (_whole(row, cell) for cell in row.cells[:2])
        if not (1 <= i <= m and 1 <= j <= n):
            raise row.error(
                f"({i}, {j}) is outside the {m}×{n} matrix; Matrix Market counts from 1"
            )
        yield i - 1, j - 1, 1.0 if is_pattern else read.read(row, row.cells[2])


def _dense(size: Row, lines: list[Row], m: int, n: int, mirror: int, read: Numbers) -> list[Entry]:
    """Column by column. Of a symmetric matrix, only the lower triangle is stored."""
    places = [(i, j) for j in range(n) for i in range(j + (mirror < 0) if mirror else 0, m)]
    values = [read.read(row, cell) for row in lines for cell in row.cells]
    _check_count(size, len(places), len(values))
    return [(i, j, value) for (i, j), value in zip(places, values, strict=True)]


def market_matrix(text: str, ambiguities: list[str]) -> list[list[float]]:
    banner = " ".join(BANNER.findall(text)[0].lower().split())
    if not (kinds := KINDS.fullmatch(banner)):
        raise SceneError(f"only a real Matrix Market matrix is read, and this is {quoted(banner)}")
    is_dense, mirror = kinds[1] == "array", MIRROR[kinds[2]]
    if (size := next(rest := _lines(text), None)) is None:
        raise SceneError("the Matrix Market file has no line that gives its size")
    _check_width(size, 2 if is_dense else 3)
    m, n, *count = (_whole(size, cell) for cell in size.cells)
    check_size(m, n - 1)
    if not m or not n or (mirror and m != n):
        raise size.error(f"a {kinds[2]} Matrix Market matrix cannot be {m}×{n}")
    if text.count("\n") > 2 * MOST_LINES:
        raise SceneError(
            f"the Matrix Market file has too many entries: the limit is {MOST_LINES:,}"
        )
    lines = list(rest)
    read = Numbers(lines, " ", ambiguities)
    if is_dense:
        entries = _dense(size, lines, m, n, mirror, read)
    else:
        _check_count(size, count[0], len(lines))
        entries = list(_sparse(lines, m, n, "pattern" in kinds[1], read))
    if mirror:
        entries += [(j, i, mirror * value) for i, j, value in entries if i != j]
    if len({entry[:2] for entry in entries}) < len(entries):
        ambiguities.append("Entries that are given twice in the Matrix Market file are added up.")
    matrix = [[0.0] * n for _ in range(m)]
    for i, j, value in entries:
        matrix[i][j] += value
    return matrix


def market_constraints(text: str, ambiguities: list[str]) -> list[Constraint]:
    """A file that is opened alone, as [A | b]."""
    matrix = market_matrix(text, ambiguities)
    if (n := len(matrix[0])) in (1, len(matrix)):
        holds = "only one column" if n == 1 else "a square matrix and no right-hand side"
        raise SceneError(f"this Matrix Market file holds {holds}; {OPEN_BOTH}")
    ambiguities.append(
        "The last column of this Matrix Market file is read as the right-hand side. "
        f"If the file holds only A, {OPEN_BOTH}."
    )
    return [Constraint(f"row {i}", row[:-1], "=", row[-1]) for i, row in enumerate(matrix, 1)]
