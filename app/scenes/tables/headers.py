"""Remove what surrounds a table's numbers: titles, a header, row names and notes."""

import re
from collections import Counter
from collections.abc import Sequence

from ...errors import SceneError, quoted
from .cells import ELISION, RELATIONS, SHORTENED, Row, is_value

NO_NUMBERS = "the table has no row of numbers"
UNREAD_NUMBER = re.compile(r"\W*+\d[\W\d]*+")  # such as (3), 3- or $3
NAME = re.compile(r"[^\W\d].*|[(\[#]\w+,?[)\]]?|\d+(?:[):]|\.? ?[^\W\d]{2}.*)|", re.DOTALL)
NAMES_ROWS = re.compile(
    r"#|(?:n[or°]|id|idx|index|rows?|line|name|label|number|eqn?|equation|constraint|zeile)\.?"
    r"|unnamed: 0",
    re.IGNORECASE,
)
NAMES_AN_UNKNOWN = re.compile(r"[a-hu-z]_?[(\[]?\d*[)\]]?", re.IGNORECASE)
NAMES_B = re.compile(r"b|rhs", re.IGNORECASE)
NAMES_A_TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|mean|average):?", re.IGNORECASE)


def _counts_up(cells: Sequence[str]) -> bool:
    """Whether they go 0, 1, 2 or 1, 2, 3."""
    runs = ([str(first + i) for i in range(len(cells))] for first in (0, 1))
    return len(cells) > 1 and [cell.rstrip(".") for cell in cells] in runs


def _words(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell and cell not in RELATIONS]


def _is_prose(row: Row) -> bool:
    """A row of numbers with a typo is not prose, so that the typo is reported."""
    words = _words(row)
    if words and (is_value(words[0]) or (words[1:] and all(map(UNREAD_NUMBER.fullmatch, words)))):
        return False
    values = list(map(is_value, words))
    return sum(values) <= 1 or values.count(False) >= sum(values)


def _numbers_the_columns(rows: list[Row]) -> bool:
    """Whether the first row is a header such as pandas writes: “,0,1,2” or “1,2,b”."""
    words, rest = _words(rows[0]), rows[1:]
    if NAMES_B.fullmatch(words[-1]):
        return _counts_up(words[:-1])
    is_indexed = _counts_up([row.cells[0] for row in rest]) or not is_value(rest[0].cells[0] or "0")
    return _counts_up(words) and is_indexed and len(words) == len(_words(rest[0])) - 1


def _body(rows: list[Row], ambiguities: list[str]) -> tuple[Row | None, list[Row]]:
    """The header, if there is one, and the rows of numbers."""
    numeric = [i for i, row in enumerate(rows) if not _is_prose(row)]
    if not numeric:
        raise SceneError(NO_NUMBERS)
    above, body = rows[: numeric[0]], rows[numeric[0] : numeric[-1] + 1]
    width = Counter(len(_words(row)) for row in body).most_common(1)[0][0]
    left_out = [r for r in above if len(_words(r)) == width and any(map(is_value, r.cells))]
    left_out += rows[numeric[-1] + 1 :]
    if len(body) > 1 and NAMES_A_TOTAL.fullmatch(body[-1].cells[0]):
        left_out.append(body.pop())
    ambiguities += [
        f"{row.place.capitalize()}, {quoted(' '.join(row.cells).strip())}, is left out."
        for row in left_out[:3]
    ]
    if len(body) > 1 and _numbers_the_columns(body):
        above.append(body.pop(0))
    headers = [row for row in above if abs(len(_words(row)) - width) <= 1 < len(_words(row))]
    if not headers and above and all(map(NAMES_AN_UNKNOWN.fullmatch, _words(above[-1]))):
        headers = [row for row in above[-1:] if len(_words(row)) > 1]
    header = headers[-1] if headers else None
    return header, [row for row in body if not header or row.cells != header.cells]


def _has_row_numbers(header: Row | None, body: list[Row], at: int, ambiguities: list[str]) -> bool:
    column, width = [row.cells[at] for row in body], len(_words(body[0]))
    if header:
        is_short = len(_words(header)) == width - 1
        title = "".join(header.cells[at : at + 1])
        if NAMES_ROWS.fullmatch(title) or (is_short and not title and _counts_up(column)):
            return True
        if is_short and (not title or (_counts_up(column) and _heads_b(header))):
            if not _counts_up(column):
                ambiguities.append("The first column is read as row names.")
            return True
        if NAMES_AN_UNKNOWN.fullmatch(title) and not is_short:
            return False
    if _counts_up(column) and width > 2 and len(column) + width > 5:
        ambiguities.append(
            f"The first column, {column[0]}, {column[1]}, …, is read as coefficients. "
            "If it numbers the rows, delete it, or head it “row”."
        )
    return False


def _heads_b(header: Row) -> bool:
    words = _words(header)
    return bool(NAMES_B.fullmatch(words[-1])) or _counts_up(words)


def _header_ambiguities(header: Row | None, body: list[Row], is_named: bool) -> list[str]:
    first = _words(body[0])
    if not header:
        is_spare = len(body) >= len(first) > 2 or len(first) > 3 or first[:1] == ["0"]
        if is_spare and len(body) > 1 and _counts_up(body[0].cells):
            advice = "is read as an equation. If it numbers the columns, delete it."
            return [f"{body[0].place.capitalize()} {advice}"]
        return []
    names = _words(header)
    if NAMES_B.fullmatch(names[0]) or "rhs" in map(str.lower, names[:-1]):
        return ["The last column is read as the right-hand side, whatever the header calls it."]
    has_relations = any(cell in RELATIONS for row in body for cell in row.cells)
    is_header = any(map(NAMES_AN_UNKNOWN.fullmatch, names)) and not any(map(is_value, names))
    lacks_a_column = sum(bool(NAMES_AN_UNKNOWN.fullmatch(name)) for name in names) > len(first)
    fits = 0 <= len(names) - len(first) <= is_named + has_relations and not lacks_a_column
    if is_header and not fits:
        return [
            f"The header in {header.place} has {len(names)} names, but a row has {len(first)} "
            "numbers. The last of them is read as the right-hand side."
        ]
    return []


def without_headers(rows: list[Row], ambiguities: list[str]) -> list[Row]:
    if shortened := next((row for row in rows if set(row.cells) & set(ELISION)), None):
        raise shortened.error(SHORTENED)
    header, body = _body(rows, ambiguities)
    filled = {i for row in body for i, cell in enumerate(row.cells) if cell}
    at = min(filled)
    names = [row.cells[at] for row in body]
    is_named = all(NAME.fullmatch(name) and not is_value(name) for name in names)
    if all(re.fullmatch(r"\(\d+\)", name) for name in names):  # accountants write −3 as (3)
        is_named = _counts_up([name.strip("()") for name in names])
    if is_named or _has_row_numbers(header, body, at, ambiguities):
        filled.remove(at)
        if is_named and len(set(names)) == 1 and all(len(row.cells) > at + 1 for row in body):
            _has_row_numbers(None, body, at + 1, ambiguities)  # as in “row 1”, split at its space
        is_named = True
    body = [Row(place, [c for i, c in enumerate(cells) if i in filled]) for place, cells in body]
    ambiguities += _header_ambiguities(header, body, is_named)
    return body
