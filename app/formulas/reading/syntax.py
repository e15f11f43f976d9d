"""The syntax tree of a statement, and a cursor that a parser moves over its tokens."""

from collections.abc import Iterator
from typing import NamedTuple

from ...errors import SceneError
from .source import Ambiguities, Source, Span

VARIABLES = ("X", "EACH", "AXIS")
NAMES = (*VARIABLES, "CONSTANT", "PARAMETER", "INDEX")
STARTS_FACTOR = (*NAMES, "NUMBER", "OPEN", "FUNCTION", "FRACTION")


class Syntax(NamedTuple):
    """A token, whose kind is in capitals, or an operation on `parts`."""

    kind: str
    value: str
    start: int
    end: int
    parts: tuple["Syntax", ...] = ()

    @property
    def span(self) -> Span:
        return self.start, self.end

    def matches(self, kind: str, value: str) -> bool:
        return self.kind == kind and self.value == value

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
    def integer(self) -> int | None:
        is_integer = self.kind == "NUMBER" and self.value.isdigit() and len(self.value) < 16
        return int(self.value) if is_integer else None


Token = Syntax


def joined(kind: str, value: str, *parts: Syntax) -> Syntax:
    return Syntax(kind, value, min(p.start for p in parts), max(p.end for p in parts), parts)


def free_indices(syntax: Syntax, kinds: tuple[str, ...] = ("EACH", "INDEX")) -> list[str]:
    """Return the indices that no sum or max within `syntax` runs over."""
    free, waiting = set(), [(syntax, "")]
    while waiting:
        part, bound = waiting.pop()
        if part.kind == "indexed":
            bound += "".join(run.value[0] for run in part.parts[1:])
        elif part.kind in kinds and part.value in "ijk" and part.value not in bound:
            free.add(part.value)
        waiting += [(inner, bound) for inner in part.parts]
    return sorted(free)


def free_ranges(body: Syntax) -> list[Syntax]:
    """A RANGE has a value such as i or i=2, and as its part the last number, if that is stated."""
    return [Syntax("RANGE", letter, *body.span) for letter in free_indices(body)]


class Cursor:
    def __init__(self, source: Source, tokens: list[Token], ambiguities: Ambiguities) -> None:
        self.source, self.ambiguities = source, ambiguities
        self.tokens = [*tokens, Token("END", "", *tokens[-1].span)]
        self.at = 0
        self.in_row = False  # where a space separates two entries

    @property
    def last(self) -> Token:
        return self.tokens[self.at - 1]

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def ahead(self, *kinds: str) -> bool:
        return tuple(token.kind for token in self.tokens[self.at : self.at + len(kinds)]) == kinds

    def skip(self, *kinds: str) -> bool:
        """Move past the next tokens if they are of these kinds, and tell whether they were."""
        if is_ahead := self.ahead(*kinds):
            self.at += len(kinds)
        return is_ahead

    def take(self, kind: str = "") -> Token:
        if self.next.kind == "END" or (kind and self.next.kind != kind):
            raise self.unexpected()
        self.at += 1
        return self.last

    def unexpected(self) -> SceneError:
        kind, span = self.next.kind, self.next.span
        if kind == "END":
            return SceneError("it ends too early", span=span)
        hint = "; an operator is missing before it" if kind == "NUMBER" else ""
        return SceneError(f"{self.source.quote(span)} cannot stand here{hint}", span=span)

    def is_spaced(self, ahead: int = 0) -> bool:
        """Tell whether a space precedes a token. One that ends a LaTeX command does not count."""
        before, token = self.tokens[self.at + ahead - 1 : self.at + ahead + 1]
        is_command = self.source.text[before.start] == "\\"
        return token.start - before.end > (1 if is_command else 0)

    def text(self, syntax: Syntax) -> str:
        text = self.source.one_line(syntax.span)
        return text if len(text) < 30 else "…"

    def warn(self, first: Syntax, last: Syntax, taken: str, other: str) -> None:
        advice = f"For the other reading, write {other}."
        self.ambiguities.note((first.start, last.end), taken, advice)

    def starts_entry(self) -> bool:
        if not (self.in_row and self.is_spaced()):
            return False
        return self.next.kind != "SIGN" or not self.is_spaced(1)

    def starts_factor(self) -> bool:
        return self.next.kind in STARTS_FACTOR and not self.starts_entry()
