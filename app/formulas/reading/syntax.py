"""The structure of a statement as it is written, and a reader's place among its tokens."""

from collections.abc import Iterator
from typing import NamedTuple

from ...errors import SceneError
from .source import Source, fault
from .tokens import Token

VARIABLES = ("X", "EACH", "AXIS")
NAMES = (*VARIABLES, "CONSTANT", "PARAMETER", "INDEX")
STARTS_FACTOR = (*NAMES, "NUMBER", "OPEN", "FUNCTION", "FRACTION")


class Syntax(NamedTuple):
    """A token's kind, for a leaf; or else what is done with `parts`."""

    kind: str
    value: str
    start: int
    end: int
    parts: tuple["Syntax", ...] = ()

    def walk(self) -> Iterator["Syntax"]:
        waiting = [self]
        while waiting:
            yield (syntax := waiting.pop())
            waiting += syntax.parts

    def has(self, *kinds: str) -> bool:
        return any(syntax.kind in kinds for syntax in self.walk())

    @property
    def is_constant(self) -> bool:
        return not self.has(*VARIABLES)

    @property
    def whole(self) -> int | None:
        is_whole = self.kind == "NUMBER" and self.value.isdigit() and len(self.value) < 16
        return int(self.value) if is_whole else None


def joined(kind: str, value: str, *parts: Syntax) -> Syntax:
    return Syntax(kind, value, min(p.start for p in parts), max(p.end for p in parts), parts)


class Cursor:
    def __init__(self, source: Source, tokens: list[Token], ambiguities: list[str]) -> None:
        self.source, self.ambiguities = source, ambiguities
        self.tokens, self.at = [*tokens, Token("END", "", *tokens[-1][2:])], 0
        self.in_row = False  # where a space parts two entries

    @property
    def last(self) -> Token:
        return self.tokens[self.at - 1]

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def ahead(self, *kinds: str) -> bool:
        return tuple(token.kind for token in self.tokens[self.at : self.at + len(kinds)]) == kinds

    def take(self, kind: str = "") -> Token:
        if (token := self.next).kind == "END" or kind not in ("", token.kind):
            raise self.unexpected()
        self.at += 1
        return token

    def unexpected(self) -> SceneError:
        kind, _, start, end = self.next
        if kind == "END":
            return fault("it ends too early", start, end)
        hint = "; an operator is missing before it" * (kind == "NUMBER")
        return fault(f"{self.source.quote(start, end)} cannot stand here{hint}", start, end)

    def is_spaced(self, ahead: int = 0) -> bool:
        """Whether a space stands before a token. The one that ends a LaTeX command is none."""
        before, token = self.tokens[self.at + ahead - 1 : self.at + ahead + 1]
        return token.start > before.end + (self.source.text[before.start] == "\\")

    def text(self, syntax: Syntax | Token) -> str:
        text = " ".join(self.source.text[syntax.start : syntax.end].split())
        return text if len(text) < 30 else "…"

    def say(self, first: Syntax | Token, last: Syntax | Token, taken: str, other: str) -> None:
        typed = self.source.quote(first.start, last.end)
        self.ambiguities.append(
            f"{typed} is read as {taken}. For the other reading, write {other}."
        )

    def starts_entry(self) -> bool:
        if not (self.in_row and self.is_spaced()):
            return False
        return self.next.kind != "SIGN" or not self.is_spaced(1)

    def starts_factor(self) -> bool:
        return self.next.kind in STARTS_FACTOR and not self.starts_entry()
