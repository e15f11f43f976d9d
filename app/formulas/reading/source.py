"""The text that is being read, which remembers where each character was typed."""

import html
import re
import unicodedata
from collections.abc import Iterable

from ... import limits
from ...errors import SceneError, quoted
from ..tree import Values
from .look_alikes import look_alike
from .spellings import RELATION

Span = tuple[int, int]

HAS_RELATION = re.compile(RELATION)
BOLD_X = "𝐱"
VECTOR_XS = {"x\u20d7", *"𝐱𝒙𝘅𝙭"}
LINE_BREAKS = {"\r\n", *"\n\r\v\f\x85\u2028\u2029"}
NUMPY = re.compile(r"\b(?:np|numpy|jnp|torch|tf)\.(?!matrix)")
ENTITY_OR_CHARACTER = re.compile(r"&(?:[lg][te]|nbsp|amp|minus);|x\u20d7|\r\n|.", re.DOTALL)
LETTERS = re.compile(r"[^\W\d_]+")
TOO_NESTED = f"brackets are nested deeper than the limit of {limits.NESTING}"


def pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.VERBOSE | re.MULTILINE)


class UnknownNameError(SceneError):
    """A word or a variable that has no meaning where it stands."""


def _plain(piece: str) -> str:
    """Return one character without the styles of word processors, or none if it is invisible."""
    if piece in VECTOR_XS:
        return BOLD_X
    if piece in LINE_BREAKS:
        return "\n"
    if len(piece) > 1:
        return _plain(html.unescape(piece))
    if piece.isspace():
        return "\t" if piece in "\t\u2001\u2003" else " "
    if unicodedata.category(piece) == "Cf" or "\ufe00" <= piece <= "\ufe0f":
        return ""
    is_styled = unicodedata.decomposition(piece).startswith(("<font>", "<wide>", "<small>"))
    return unicodedata.normalize("NFKC" if is_styled else "NFC", piece)[0]


class Source:
    """A text in the variables `names`. It keeps its length when edited, so that spans stay true."""

    def __init__(self, typed: str, values: Values = (), names: tuple[str, ...] = ()) -> None:
        if len(typed) > limits.FORMULA_LENGTH:
            raise SceneError(f"it is too long: the limit is {limits.FORMULA_LENGTH} characters")
        pieces = [(m.start(), _plain(m[0])) for m in ENTITY_OR_CHARACTER.finditer(typed)]
        self._origins = [at for at, plain in pieces if plain] + [len(typed)]
        self.typed = typed
        self.text = "".join(plain for _, plain in pieces)
        # A formula in k has no coordinates. Its other letters are spelt as parameters are.
        self.letters = names[1:] if names[:1] == ("k",) else ()
        self.values = dict(values) | dict.fromkeys(self.letters, 0.0)
        self.names, self.dimension = names, len(names) - len(self.letters)
        self.is_numpy = bool(NUMPY.search(self.text))  # where * works entry by entry
        # The clean-up fills in the rest.
        self.statements: list[Span] = []
        self.ambiguities = Ambiguities(self)
        self.declares_point = False  # x is the whole point, as in x ∈ ℝ²
        self.suggests_point = False  # it probably is, as in {x : …}
        self.indices = ""  # the letters that count coordinates: i, and the n that it runs to
        self.quantified = ""  # those of them that a “for all” names

    def __getitem__(self, span: Span) -> str:
        return self.text[slice(*span)]

    def has_relation(self, span: Span) -> bool:
        return bool(HAS_RELATION.search(self.text, *span))

    def replace(self, span: Span, text: str = "") -> None:
        """Overwrite the span with `text`, padded with spaces."""
        start, end = span
        self.text = self.text[:start] + text.ljust(end - start) + self.text[end:]

    def as_typed(self, span: Span) -> str:
        start, end = span
        return self.typed[self._origins[start] : self._origins[end]]

    def one_line(self, span: Span) -> str:
        return " ".join(self[span].split())

    def quote(self, span: Span) -> str:
        return quoted(self.one_line(span))

    def located(self, error: SceneError) -> SceneError:
        """Return the error with its span moved from `text` to what was typed."""
        if not error.span:
            return error
        start, end = self._origins[error.span[0]], self._origins[max(error.span[1] - 1, 0)] + 1
        cause = error.cause
        if isinstance(error, UnknownNameError):
            word = next((w for w in LETTERS.finditer(self.text) if w.end() > error.span[0]), None)
            if word and (remark := look_alike(word[0])):
                name = quoted(word[0]) if word[0][1:] else "this"
                cause = f"{name} is not a known name: {remark}"
        return type(error)(f"{cause} (at character {start + 1})", span=(start, end))


class Ambiguities(list[str]):
    def __init__(self, source: Source, earlier: Iterable[str] = ()) -> None:
        super().__init__(earlier)
        self.source = source

    def note(self, span: Span, reading: str, advice: str) -> None:
        self.append(f"{self.source.quote(span)} is read as {reading}. {advice}")
