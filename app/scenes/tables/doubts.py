"""Warnings for a table that is read as [A | b], but may well hold something else."""

import re
from collections.abc import Iterator

import numpy as np

from .cells import OPEN_BOTH, RELATIONS, is_value
from .headers import NAMES_AN_UNKNOWN, NAMES_B, Table, words_in
from .systems import Constraint

MAY_NAME_B = re.compile(
    r"(?:b|rhs|right|limit|bound|const|capacity|total|offset|value|result)(?:\b|ant|s).*", re.I
)
ONLY_UNKNOWNS = re.compile(r"x y(?: z)?|(?:x_?\d+ )+x_?\d+", re.IGNORECASE)
LAST_COLUMN = "The last column is read as the right-hand side, whatever the header calls it."


def _of_header(table: Table) -> Iterator[str]:
    if not table.header:
        return
    names, width = words_in(table.header), len(words_in(table.body[0]))
    early = [name.lower() for name in names[:-1]]
    is_b_early = "rhs" in early or ("b" in early and "a" not in early)
    if NAMES_B.fullmatch(names[0]) or is_b_early:
        yield LAST_COLUMN
    is_header = any(map(NAMES_AN_UNKNOWN.fullmatch, names)) and not any(map(is_value, names))
    lacks_a_column = sum(bool(NAMES_AN_UNKNOWN.fullmatch(name)) for name in names) > width
    fits = 0 <= len(names) - width <= table.is_named + _has_relations(table) and not lacks_a_column
    if is_header and not fits:
        yield (
            f"The header in {table.header.place} has {len(names)} names, but a row has {width} "
            "numbers. The last of them is read as the right-hand side."
        )
    if ONLY_UNKNOWNS.fullmatch(" ".join(names[-width:])) and not _has_relations(table):
        yield LAST_COLUMN


def _has_relations(table: Table) -> bool:
    return any(cell in RELATIONS for row in table.body for cell in row.cells)


def _are_triples(rows: list[list[float]]) -> bool:
    """Whether they may be the row, the column and the value of each entry of a sparse matrix."""
    if len(rows[0]) != 3 or not all(v >= 0 and v.is_integer() for row in rows for v in row[:2]):
        return False
    (m, n, count), *entries = rows
    if count == len(entries) > 1 and all(i <= m and j <= n for i, j, _ in entries):
        return True
    columns = [[row[axis] for row in rows] for axis in (0, 1)]
    has_no_gaps = all(min(c) <= 1 and len(set(c)) == max(c) - min(c) + 1 for c in columns)
    is_distinct = len({(i, j) for i, j, _ in rows}) == len(rows)
    return len(rows) > 3 and has_no_gaps and is_distinct and any(c == sorted(c) for c in columns)


def shape_doubts(constraints: list[Constraint]) -> Iterator[str]:
    """For equations where nothing says that the last column is b."""
    rows = [[*row.normal, row.offset] for row in constraints]
    m, width = len(rows), len(rows[0])
    if _are_triples(rows):
        yield (
            "Each row is read as an equation. If it gives a row, a column and an entry of a "
            "sparse matrix, save that matrix in the Matrix Market format."
        )
    if m == width:
        yield (
            "The table is square, and its last column is read as the right-hand side. "
            f"If it is A with no b, {OPEN_BOTH}."
        )
    if m == 1 and width > 4:
        yield f"This is read as one equation in {width - 1} unknowns. Each needs its own line."
    rank = np.linalg.matrix_rank
    if m == width + 1 > 2 and rank(rows) > rank([row.normal for row in constraints]):
        yield (
            "The last row is read as an equation, and the system has no solution. "
            "If that row is b, put an empty line above it."
        )


def doubts(table: Table, constraints: list[Constraint]) -> Iterator[str]:
    """The likeliest comes first."""
    yield from _of_header(table)
    if _has_relations(table):
        return
    if table.ends_blank:
        yield "The last column is blank, so the one before is read as the right-hand side."
    if not (table.header and MAY_NAME_B.fullmatch(words_in(table.header)[-1])):
        yield from shape_doubts(constraints)
