"""Text on its way to being read, which remembers where each character was typed."""

import html
import re
import unicodedata
from typing import NamedTuple

from ... import limits
from ...errors import SceneError, quoted
from ..tree import Values
from .spellings import RELATION

HAS_RELATION = re.compile(RELATION)
BOLD_X = "𝐱"
BOLD = dict.fromkeys("𝐱𝒙𝘅𝙭", BOLD_X)
NUMPY = re.compile(r"\b(?:np|numpy|jnp|torch|tf)\.(?!matrix)")
ENTITY_OR_CHARACTER = re.compile(r"&(?:[lg][te]|nbsp|amp|minus);|x\u20d7|\r\n|.", re.DOTALL)


class Span(NamedTuple):
    start: int
    end: int


def pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.VERBOSE | re.MULTILINE)


class UnknownNameError(SceneError):
    """A word or a variable that has no meaning where it stands."""


def fault(cause: str, start: int, end: int, kind: type[SceneError] = SceneError) -> SceneError:
    return kind(cause, span=(start, end))


def _plain(piece: str) -> str:
    """One character, without the styles of word processors; or none, if it is invisible."""
    if len(piece) > 1:
        return {"x": BOLD_X, "\r": "\n"}.get(piece[0]) or _plain(html.unescape(piece))
    if piece in "\r\v\f\x85\u2028\u2029":
        return "\n"
    if piece.isspace():
        return piece if piece in "\n\t" else "\t" if piece in "\u2001\u2003" else " "
    if unicodedata.category(piece) == "Cf" or "\ufe00" <= piece <= "\ufe0f":
        return ""
    is_styled = unicodedata.decomposition(piece).startswith(("<font>", "<wide>", "<small>"))
    plain = unicodedata.normalize("NFKC" if is_styled else "NFC", piece)[0]
    return BOLD.get(piece, plain)


class Source:
    """`text` keeps its length as parts of it are blanked, so that positions stay true."""

    def __init__(self, typed: str, values: Values = ()) -> None:
        if len(typed) > limits.FORMULA_LENGTH:
            raise SceneError(f"it is too long: the limit is {limits.FORMULA_LENGTH} characters")
        pieces = [(m.start(), _plain(m[0])) for m in ENTITY_OR_CHARACTER.finditer(typed)]
        self.text = "".join(plain for _, plain in pieces)
        self._origins = [at for at, plain in pieces if plain] + [len(typed)]
        self.typed = typed
        self.ambiguities: list[str] = []
        self.declares_point = False  # as x ∈ ℝ² does
        self.suggests_point = False  # as {x : …} does
        self.indices = ""  # the letters that count coordinates: i, and the n that it runs to
        self.quantified = ""  # those of them that a “for all” names
        self.is_numpy = bool(NUMPY.search(self.text))  # where * works entry by entry
        self.values = dict(values)

    def __getitem__(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def relates(self, span: Span) -> bool:
        return bool(HAS_RELATION.search(self.text, *span))

    def say(self, start: int, end: int, reading: str) -> None:
        """A doubt about the text as a whole."""
        self.ambiguities.append(f"{self.quote(start, end)} is read as {reading}")

    def put(self, start: int, end: int, text: str = "") -> None:
        self.text = self.text[:start] + text.ljust(end - start) + self.text[end:]

    def put_all(self, pattern: re.Pattern[str], text: str = "") -> None:
        self.text = pattern.sub(lambda match: text.ljust(len(match[0])), self.text)

    def as_typed(self, start: int, end: int) -> str:
        return self.typed[self._origins[start] : self._origins[end]]

    def quote(self, start: int, end: int) -> str:
        return quoted(" ".join(self.text[start:end].split()))

    def located(self, error: SceneError) -> SceneError:
        """A fault in `text` as one in what was typed."""
        if not error.span:
            return error
        start, end = self._origins[error.span[0]], self._origins[max(error.span[1] - 1, 0)] + 1
        return type(error)(f"{error.cause} (at character {start + 1})", span=(start, end))
