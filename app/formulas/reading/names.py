"""The names of parameters, in all their spellings: a_1 is a₁ and a1 too, and θ is theta."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from ... import limits
from ...errors import suggestion
from ..tree import CONSTANTS
from .functions import BUILDERS, function_named
from .source import Source
from .spellings import ADVICE, GREEK, SYMBOLS

TAKEN = "xyzkeXYZKETπΣ"  # what formulas read already
LETTER = "[a-zA-ZΑ-ΟΠΡΤ-Ωα-ορ-ωϑϕϵϱµ]"
SUBSCRIPT = r"_\{\s*[a-zA-Z0-9]{1,12}\s*\}|_?[0-9]{1,12}(?![.0-9])|_[a-zA-Z]{1,12}|[₀-₉]{1,12}"
RUN = re.compile(rf"(?P<letters>\\?{LETTER}+)(?P<subscript>{SUBSCRIPT})?")
WORDS = (*BUILDERS, "arctan", *CONSTANTS)
PIECE = re.compile(rf"(?i:{'|'.join(sorted((*WORDS, *GREEK), key=len, reverse=True))})|{LETTER}")


def _plain(letter: str, subscript: str | None) -> str:
    letter = GREEK.get(letter, letter)
    low = re.sub(r"[_{}\s]", "", subscript or "")
    return unicodedata.normalize("NFKC", f"{letter}_{low}" if low else letter)


def _is_free(name: str) -> bool:
    is_taken = name in TAKEN or name.startswith(("x", "X"))
    return not is_taken and bool(re.fullmatch(rf"{LETTER}(?:_.+)?", name))


def plain_name(text: str) -> str | None:
    """Return the plain spelling of a parameter's name, or None if it cannot be one."""
    run = RUN.fullmatch(text.strip())
    name = _plain(run["letters"].removeprefix("\\"), run["subscript"]) if run else ""
    return name if _is_free(name) else None


def pieces(run: re.Match[str]) -> Iterator[tuple[str, str | None, int, int]]:
    """Split a match of RUN: yield each factor, the parameter that it would be, and its span."""
    bare = run["letters"].removeprefix("\\")
    is_command = bare != run["letters"] and bare not in GREEK
    if is_command or function_named(bare) or bare in SYMBOLS or bare in ADVICE:
        return
    for piece in PIECE.finditer(run.string, run.end("letters") - len(bare), run.end("letters")):
        start = run.start() if piece[0] == bare else piece.start()
        subscript = run["subscript"] if piece.end() == run.end("letters") else None
        if subscript and piece[0] in TAKEN and subscript[0].isdigit():
            subscript = None  # y2 is a power from a PDF
        if _is_free(name := _plain(piece[0], subscript)):
            yield piece[0], name, start, run.end() if subscript else piece.end()
        else:
            yield piece[0], None, start, piece.end()


def _runs(text: str) -> Iterator[tuple[str, list[str]]]:
    plain, at = Source(text[: limits.FORMULA_LENGTH]).text.replace("ᵖ", "^p"), 0
    while run := RUN.search(plain, at):
        found = list(pieces(run))
        yield run["letters"], [name for _, name, _, _ in found if name]
        at = found[-1][3] if found else run.end("letters")


@lru_cache(maxsize=1024)
def mentioned(text: str) -> frozenset[str]:
    """Return every parameter that a text may use, with the letters of labels and comments."""
    return frozenset(name for _, names in _runs(text) for name in names)


def likely_names(text: str) -> list[str]:
    """Return those in order, without the letters of words and of misspelt functions."""
    found = [
        name
        for word, names in _runs(text)
        if len(word) < 3 or word.removeprefix("\\") in GREEK or not _is_word(word, names)
        for name in names
    ]
    return list(dict.fromkeys(found))


def _is_word(letters: str, names: list[str]) -> bool:
    is_product = any(len(piece) > 1 for piece in PIECE.findall(letters)) and len(names) == 1
    is_typo = bool(suggestion(letters.lower(), BUILDERS, " ").strip())
    is_foreign = letters.rstrip("xyz") in ADVICE
    return len(names) > 2 or is_foreign or (is_typo and not is_product and letters[-1] not in "xyz")
