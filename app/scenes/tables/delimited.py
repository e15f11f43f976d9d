"""Rows of cells from CSV, from a spreadsheet's clipboard, or from columns of text."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from ... import limits
from ...errors import SceneError, quoted
from .cells import RELATIONS, Row, check_size, is_value

SEPARATORS = "\t;|, "  # of two that fit equally well, the first is taken
SPARE = 100  # rows and columns of titles, names and notes
SAMPLE = 60  # lines that decide the separator
COMMENT = re.compile(
    r"^ *(?:#(?![,;\t]|N/A|[A-Z/0]+[!?]|\d+[,;\t])|%|//).*|(?<= )[#%] .*|(?<=[ \t])//.*", re.M
)
RULE = re.compile(r"^(?:[-=+|:_ ]{3,}|```\w*|sep=.)$", re.MULTILINE)
SIGN = re.compile(r"'?([<>=≤≥⩽⩾≦≧]{1,2}) *([-+.\d].*)?")
HAS_A_CELL = re.compile(r"""[^\s,;|"]""")


def _cells(fields: list[str]) -> Iterator[str]:
    for field in fields:
        cell = field.strip()
        if (sign := SIGN.fullmatch(cell)) and sign[1] in RELATIONS:
            yield from filter(None, sign.groups())
        elif len(cell) > 1 and cell[0] == "'":  # a spreadsheet's mark of text, or Python's quotes
            yield cell.strip("'")
        else:
            yield cell


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator == " ":
        text = re.sub(r"(?m)^ +|[ ;]++$", "", re.sub(r"[ \t]+", " ", text))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for fields in reader:
            # Markdown closes each row with a bar.
            ends_blank = len(fields) > 2 and not "".join(fields[-1 - (separator == "|") :]).strip()
            while fields and not fields[-1].strip():
                fields.pop()
            check_size(0, len(fields) - SPARE)
            if fields:
                yield Row(f"line {line}", list(_cells(fields)), line, ends_blank)
            line = reader.line_num + 1
    except csv.Error:
        raise SceneError(f"line {line}: a cell is past the limit on length") from None


def _fit(sample: list[str], separator: str) -> tuple[int, int]:
    """How many lines it splits into nothing but values and a name, and how many nearly so."""
    whole = nearly = 0
    for line in sample:
        fields = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        cells = [cell for cell in _cells(fields[:SPARE]) if cell and cell not in RELATIONS]
        values = [is_value(cell) for cell in cells]
        is_named = separator != " " or not re.search("[,;]", "".join(cells[:1]))
        if sum(values) > 1:
            whole += all(values[1:] if is_named else values)
            nearly += 2 * sum(values) >= len(values)
    return whole, nearly


def separator_of(text: str) -> str | None:
    lines = filter(HAS_A_CELL.search, re.findall(r"(?m)^[^#%\n].*", text))
    sample = [line[:4000] for line in islice(lines, SAMPLE)]
    fits = {separator: _fit(sample, separator) for separator in SEPARATORS}
    best = max(fits, key=lambda separator: fits[separator])
    return best if any(fits[best]) else None


def delimited_rows(text: str, separator: str, ambiguities: list[str]) -> list[Row]:
    text = RULE.sub("", COMMENT.sub("", text))
    rows = list(islice(_rows(text, separator), limits.SETS + SPARE + 1))
    check_size(len(rows) - SPARE, 0)
    if separator == ",":
        ambiguities += islice(_comma_ambiguities(rows, text), 1)
    return rows


def _comma_ambiguities(rows: list[Row], text: str) -> Iterator[str]:
    if all(len(row.cells) == 2 for row in rows) and re.search(r"(?m)^-?\d+,\d+$", text):
        yield "Each comma is read as parting two numbers, and not as a decimal comma."
    for row in rows:
        for cell in filter(is_value, row.cells[1:]):
            if re.match(r"0\d|.* ", cell):
                yield (
                    f"In {row.place}, {quoted(cell)} is read as a number of its own. If commas "
                    "mark decimals or thousands here, part the numbers with semicolons."
                )
