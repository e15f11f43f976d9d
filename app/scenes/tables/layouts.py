"""Tables as programs read them: a first line that gives the size, and b below or above A."""

import re
from itertools import pairwise, takewhile
from typing import NamedTuple

from gbip_core.extending import counted

from .cells import OPEN_BOTH, RELATIONS, Row, all_left_out, is_value, left_out
from .headers import ends_in_b

SIZE = re.compile(
    r"(?:[mn] ?[=:] ?)?([1-9]\d{0,5})(?:(?: ?[x×] ?| )(?:[mn] ?[=:] ?)?([1-9]\d{0,5}))?"
)
LABEL_OF_B = re.compile(r"(?:b|rhs) ?[:=]?", re.IGNORECASE)
TITLE_OF_B = re.compile(r"(?:vector )?(?:b|rhs|right.hand side)\b ?(?:[:=]|$|[-+.\d])", re.I)
TOLERANCE = re.compile(r"0?[.,]0\d*|\d(?:\.\d*)?e-\d+", re.IGNORECASE)
HEAD = 10  # rows in which a header is looked for


class Size(NamedTuple):
    row: Row
    numbers: list[int]


def _has_numbers(row: Row) -> bool:
    """Whether it is more than a title, which starts with a word and has few numbers."""
    values = [is_value(cell) for cell in row.cells if cell]
    is_b = bool(LABEL_OF_B.fullmatch(row.cells[0]))
    return any(values) and (values[0] or is_b or 2 * sum(values) > len(values))


def _width(row: Row) -> int:
    return sum(map(is_value, row.cells))


def _is_bare(row: Row) -> bool:
    return all(is_value(cell) for cell in row.cells if cell)


def _shows_b(rows: list[Row]) -> bool:
    """Whether a header, or a relation after a number, says that b is the last column."""
    return any(
        (
            is_value(row.cells[-1])
            and row.cells[2:]
            and row.cells[-2] in RELATIONS
            and _has_numbers(row)
        )
        or ends_in_b(row)
        for row in rows[:HEAD]
    )


def _is_symmetric(rows: list[Row]) -> bool:
    cells = [tuple(row.cells) for row in rows]
    return cells == list(zip(*cells, strict=False))


def _block(rows: list[Row]) -> list[Row]:
    """The first rows, as far as they are equally wide."""
    return list(takewhile(lambda row: _width(row) == _width(rows[0]), rows))


def _size(rows: list[Row]) -> tuple[Size | None, list[Row]]:
    """What may be the size, on one line or two, and the rows of numbers after it."""
    for at, row in enumerate(rows):
        if found := SIZE.fullmatch(" ".join(filter(None, row.cells)).lower()):
            numbers = [int(number) for number in found.groups() if number]
            rest = list(filter(_has_numbers, rows[at + 1 :]))
            second = SIZE.fullmatch(" ".join(rest[0].cells)) if rest[1:] else None
            if len(numbers) == 1 and second and not second[2] and _width(rest[1]) > 1:
                numbers, rest = [*numbers, int(second[1])], rest[1:]
            if rest:
                return Size(row, numbers), rest
        if _has_numbers(row):
            break
    return None, list(filter(_has_numbers, rows))


def _without(size: Size, first: Row, rows: list[Row]) -> list[Row]:
    """The rows without the size, which ends before the row `first`."""
    return [
        row
        for row in rows
        if row is not size.row and not (size.row.line < row.line < first.line and _has_numbers(row))
    ]


def column_of(rows: list[Row], count: int) -> list[str] | None:
    """The `count` entries of b, from one row or one column, which may follow its own size."""
    lines = [[cell for cell in row.cells if cell] for row in rows]
    if lines and LABEL_OF_B.fullmatch(lines[0][0]):
        lines[0] = [cell for cell in lines[0][1:] if cell not in ("=", ":")]
    own_sizes = [str(count)], [str(count), "1"], ["1", str(count)]
    for kept in lines, lines[1:] if lines and lines[0] in own_sizes else []:
        entries = [cell for line in kept for cell in line]
        if len(entries) == count and len(kept) in (1, count):
            return entries
    return None


def _beside(a: list[Row], b: list[str]) -> list[Row]:
    return [
        Row(row.place, [*row.cells, "=", entry], row.line) for row, entry in zip(a, b, strict=True)
    ]


def _b_below(rows: list[Row], ambiguities: list[str]) -> list[Row] | None:
    """With no size to go by, a row counts as b only if it is labelled or set apart."""
    a = _block(rows)
    a = a[:-1] if len(a) == len(rows) else a
    below = rows[len(a) :]
    if len(a) < 2 or _width(a[0]) < 2 or not all(map(_is_bare, a)):
        return None
    *gaps, last_gap = (after.line - row.line for row, after in pairwise([*a, below[0]]))
    is_labelled = bool(LABEL_OF_B.fullmatch(below[0].cells[0]))
    if not (b := column_of(below, len(a))) or not (
        is_labelled or last_gap > max(gaps) or below[1:]
    ):
        return None
    if not is_labelled and (len(below) == 1 or len(a) != _width(a[0])):
        ambiguities.append(
            f"The numbers from {below[0].place} on are read as the right-hand side b."
        )
    return _beside(a, b)


def _b_above(rows: list[Row], ambiguities: list[str]) -> list[Row] | None:
    """As below A, it must be labelled, set apart or a column. The size may come before it."""
    size, body = _size(rows)
    numeric = list(filter(_has_numbers, rows))
    block = _block(numeric[::-1])[::-1]
    for a in block, block[1:], block[2:]:
        above = numeric[: len(numeric) - len(a)]
        if len(a) < 2 or not above or _width(a[0]) < 2 or not all(map(_is_bare, a)):
            continue
        m, n = len(a), _width(a[0])
        is_sized = size is not None and set(size.numbers) <= {m, n, n - 1}
        if is_sized and column_of(body[:-m], m):
            above = body[:-m]
        titles = [" ".join(filter(None, row.cells)) for row in rows if row.line <= above[0].line]
        is_labelled = any(map(TITLE_OF_B.match, titles[-2:]))
        first_gap, *gaps = (after.line - row.line for row, after in pairwise([above[-1], *a]))
        is_only_the_size = is_sized and len(body) <= m
        is_apart = first_gap > max(gaps) or _width(above[-1]) == 1
        if (is_labelled or (is_apart and n <= m and not is_only_the_size)) and (
            b := column_of(above, m)
        ):
            if not is_labelled:
                ambiguities.append(
                    f"The numbers above {a[0].place} are read as the right-hand side b."
                )
            return _beside(a, b)
    return None


def _sized(
    size: Size, body: list[Row], rows: list[Row], ambiguities: list[str]
) -> list[Row] | None:
    """The table as its size describes it, or None if it does not fit."""
    m, n, width = size.numbers[0], size.numbers[-1], _width(body[0])
    if len(_block(body)) == n != m and width in (m, m + 1):  # the columns come first
        m, n = n, m
    a, below = body[:m], body[m:]
    may_be_only_a = width == n and not _shows_b(rows)
    if len(_block(a)) < m:
        return None
    may_have_b = may_be_only_a or (len(size.numbers) == 1 and width < m and not _shows_b(rows))
    may_be_a_row = _width(size.row) == width
    # A starting point or a tolerance may follow b.
    for end in (len(below),) if may_be_a_row else (len(below), 1, m):
        if may_have_b and all(map(_is_bare, a)) and (b := column_of(below[:end], m)):
            if may_be_a_row:
                ambiguities.append(
                    f"{size.row.place.capitalize()} is read as the size, with b below A."
                )
            if m > 2 and _is_symmetric([*a[1:], below[0]]) and not _is_symmetric(a):
                ambiguities.append(
                    f"{below[0].place.capitalize()} is read as b. If b is the first row instead, "
                    "put an empty line after that."
                )
            ambiguities += all_left_out(below[end:])
            return _beside(a, b)
    if len(size.numbers) == 2 and (width not in (n, n + 1) or may_be_a_row):
        return None
    if below and _width(below[0]) == width:
        return None
    if may_be_only_a:
        if m == n:
            cause = f"the size is {m}, and a square matrix follows with no right-hand side"
            raise size.row.error(f"{cause}; add b as a last column, or {OPEN_BOTH}")
        ambiguities.append(
            f"The last of the {n} columns is read as the right-hand side. "
            f"If the file holds only A, {OPEN_BOTH}."
        )
    ambiguities += all_left_out(below)
    return [row for row in _without(size, a[0], rows) if not below or row.line < below[0].line]


def side_by_side(rows: list[Row], ambiguities: list[str]) -> list[Row]:
    """The rows with each entry of b beside its row of A, and with no size."""
    size, body = _size(rows)
    if not _shows_b(rows) and (table := _b_above(rows, ambiguities)):
        prose = [row for row in rows if _width(row) and not _has_numbers(row)]
        ambiguities += all_left_out([row for row in prose if not size or row is not size.row])
        return table
    if size and (sized := _sized(size, body, rows, ambiguities)):
        return sized
    if size and _width(size.row) == 1 == len(size.row.cells) and _width(body[0]) > 1:
        if len(_block(body)) == len(body) and size.numbers == [_width(body[0]) - 1]:
            ambiguities.append(f"{size.row.place.capitalize()} is read as the number of unknowns.")
            return _without(size, body[0], rows)
        if len(_block(body)) == len(body):
            found = f"{counted(len(body), 'row', 'rows')} of {_width(body[0])} numbers"
            raise size.row.error(f"it gives the size {size.numbers[0]}, but the table has {found}")
    if size and size.numbers == [len(body), 2] and _width(body[0]) == 2 and body[1:]:
        ambiguities.append(
            f"{size.row.place.capitalize()} is read as an equation. If it is the size, delete it."
        )
    body = list(filter(_has_numbers, rows))
    if body and not _shows_b(rows) and (table := _b_below(body, ambiguities)):
        ambiguities += all_left_out([r for r in rows if _width(r) and not _has_numbers(r)])
        return table
    if len(body) > 2 and len(body[-1].cells) == 1 and TOLERANCE.fullmatch(body[-1].cells[0]):
        ambiguities.append(left_out(body[-1]))
        return [row for row in rows if row is not body[-1]]
    return rows


def without_size(rows: list[Row], b: list[float], ambiguities: list[str]) -> list[Row]:
    """The rows of a file that holds only A. Its `b` may still start with a size of its own."""
    size, body = _size(rows)
    if not size:
        return rows
    m, n = len(body), _width(body[0])
    if _width(size.row) != n or not _is_bare(size.row):
        return _without(size, body[0], rows) if set(size.numbers) <= {m, n} else rows
    if size.numbers != [m, n] or not (len(b) == m or b[0] == m):
        return rows
    if len(b) == m + 1:
        ambiguities.append("The first line of each file is read as its size.")
    return _without(size, body[0], rows)
