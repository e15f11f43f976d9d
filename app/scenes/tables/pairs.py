"""A linear system from two files, of which one holds A and the other b."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from ...errors import SceneError, quoted
from .arrays import with_brackets
from .cells import Row, all_left_out, is_value, left_out, normalized
from .delimited import delimited_rows, separator_of
from .headers import NO_NUMBERS, counts_up, without_headers
from .layouts import column_of, without_size
from .market import BANNER, market_matrix
from .scripts import is_script, lone_array
from .statements import Script
from .systems import Matrix, System, joined, numbers_in, system_of


class File(NamedTuple):
    name: str
    text: str


@contextmanager
def naming(name: str, ambiguities: list[str]) -> Iterator[list[str]]:
    """Say which file each error and each warning is about."""
    own: list[str] = []
    try:
        yield own
    except SceneError as error:
        raise SceneError(f"in {name}, {error}") from None
    ambiguities += [f"{name}: {text}" for text in own]


def _formatted(text: str, ambiguities: list[str]) -> list[list[float]] | None:
    """The matrix of a file that is more than plain cells."""
    if BANNER.match(text):
        return market_matrix(text, ambiguities)
    if not is_script(text):
        return None
    script = Script(text)
    if not (rows := lone_array(script, ambiguities)):
        raise SceneError("there must be just one array, written out in numbers")
    ambiguities += all_left_out([Row(f"line {s.line}", [s.text]) for s in script.others])
    return numbers_in(rows, " ", ambiguities)


def _matrix(text: str, b: list[float], ambiguities: list[str]) -> list[list[float]]:
    if matrix := _formatted(text, ambiguities):
        return matrix
    separator = separator_of(text) or " "
    rows = without_size(delimited_rows(text, separator, ambiguities), b, ambiguities)
    table = without_headers(rows, separator, ambiguities)
    if table.ends_blank:
        ambiguities.append("The last column is blank, and is left out. For zeros, write 0.")
    return numbers_in(table.body, separator, ambiguities)


def _unlabelled(rows: list[Row], count: int, ambiguities: list[str]) -> list[Row]:
    """The rows of b without titles, and without a column of names or of row numbers."""
    first = next((i for i, row in enumerate(rows) if is_value(row.cells[-1])), len(rows))
    if first and len(rows) - first == count - 1 and re.search(r"\d", rows[first - 1].cells[-1]):
        first -= 1  # b would be one short, so this is a bad cell and no title
    ambiguities += [left_out(row) for row in rows[:first] if any(map(is_value, row.cells))]
    body = rows[first:]
    if len(body) > 1 and body[0].cells == ["", "0"]:  # pandas' header
        body = body[1:]
    names = [row.cells[0] for row in body]
    is_indexed = len(body) < len(rows) and counts_up(names)
    if all(len(row.cells) == 2 for row in body) and (is_indexed or not any(map(is_value, names))):
        return [row._replace(cells=row.cells[1:]) for row in body]
    return body


def _vector(text: str, a_text: str, count: int, ambiguities: list[str]) -> list[float] | None:
    """b, or None if the file is no single row or column. Its size is left out if it is `count`."""
    if matrix := _formatted(text, ambiguities):
        return Matrix("", matrix).entries if Matrix("", matrix).is_vector else None
    separator = separator_of(text) or separator_of(a_text) or " "
    if separator == "," != separator_of(a_text) and "\n" in text.strip() and ", " not in text:
        separator = ";"  # in a column, a comma marks decimals unless it parts the cells of A
    if not (rows := _unlabelled(delimited_rows(text, separator, []), count, ambiguities)):
        raise SceneError(NO_NUMBERS)
    if len(rows) == 2 and rows[0].cells == [str(len(rows[1].cells))] != ["1"]:
        rows = rows[1:]
    if entries := column_of(rows, count):
        places = rows[-count:] if len(rows) >= count else rows[-1:] * count
        rows = [Row(row.place, [entry]) for row, entry in zip(places, entries, strict=True)]
    elif len(rows) > 1 and any(len(row.cells) > 1 for row in rows[1:]):
        return None
    cells = [Row(row.place, [cell]) for row in rows for cell in row.cells]
    return Matrix("", numbers_in(cells, separator, ambiguities)).entries


def _system(a: File, b: File) -> System | None:
    """None if `b` is no vector."""
    with naming(b.name, []) as ignored:
        if (listed := _vector(b.text, a.text, 0, ignored)) is None:
            return None
    ambiguities: list[str] = []
    with naming(a.name, ambiguities) as own:
        matrix = Matrix(a.name, _matrix(a.text, listed, own))
    with naming(b.name, ambiguities) as own:
        entries = _vector(b.text, a.text, len(matrix.rows), own) or []
    return system_of(joined(matrix, "=", Matrix(b.name, [entries])), ambiguities)


def read_pair(first: File, second: File) -> System:
    """The files may come in either order, since the page cannot know which was meant first."""
    a, b = (File(name, with_brackets(normalized(text))) for name, text in (first, second))
    errors = []
    for files in (a, b), (b, a):
        try:
            if system := _system(*files):
                return system
        except SceneError as error:
            errors.append(error)
    if errors:
        raise errors[0]
    raise SceneError(
        f"neither {quoted(a.name)} nor {quoted(b.name)} is one row or one column, as b must be"
    )
