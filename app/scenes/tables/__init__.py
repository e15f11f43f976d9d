"""A linear system [A | b] from a table. docs/scenes.md lists what is read."""

import re

from .arrays import OPENS, array_rows, with_brackets
from .cells import normalized
from .delimited import delimited_rows, separator_of
from .headers import NO_NUMBERS, without_headers
from .systems import System, system_of

__all__ = ["NO_NUMBERS", "System", "read_table"]

# Two rows of numbers, separated by a semicolon, with the brackets left off.
BARE_MATRIX = re.compile(r"\s*+[-+.\d]++[ ,]++[-+.\deE ,]++;[-+.\deE\s,;]*+")


def read_table(text: str) -> System | None:
    """None if the text has no row of numbers. A table with an error raises SceneError."""
    text = with_brackets(normalized(text))
    ambiguities: list[str] = []
    if OPENS.search(re.sub("[#%].*", "", text)):
        return system_of(array_rows(text, ambiguities), " ", ambiguities)
    separator = separator_of(text)
    if separator != ";" and BARE_MATRIX.fullmatch(text) and re.search(r"; *[-+.\d]|;\s*$", text):
        return system_of(array_rows(f"[{text}]", ambiguities), " ", ambiguities)
    if not separator:
        return None
    rows = delimited_rows(text, separator, ambiguities)
    return system_of(without_headers(rows, ambiguities), separator, ambiguities)
