"""Tell which coordinate each of x, y, x2, x_2, x(2) and x[1] stands for."""

import re
from typing import NamedTuple

from ...errors import quoted
from .source import BOLD_X, Source, UnknownNameError, fault
from .tokens import Token

# What may follow an x, as the kinds and values of tokens; "#" is a whole number.
STYLES = {
    "[[": ("OPEN[", "OPEN[", "NUMBER#", "CLOSE[", "CLOSE["),
    "[[-": ("OPEN[", "OPEN[", "SIGN-", "NUMBER#", "CLOSE[", "CLOSE["),
    "[-": ("OPEN[", "SIGN-", "NUMBER#", "CLOSE["),
    "[": ("OPEN[", "NUMBER#", "CLOSE["),
    "(": ("OPEN(", "NUMBER#", "CLOSE("),
    "_": ("SUB#",),
    "": ("DIGITS#",),
}


class Index(NamedTuple):
    style: str
    number: int


def _shape(token: Token) -> str:
    return token.kind + ("#" if token.value.isdigit() and len(token.value) < 9 else token.value)


def _without_braces(tokens: list[Token]) -> list[Token]:
    """Equation editors write {x}_{1}."""
    kept: list[Token] = []
    for token in tokens:
        shapes = [_shape(t) for t in kept[-3:]]
        if token.kind == "SUB" and shapes == ["OPEN{", "LETTERx", "CLOSE{"]:
            kept[-3:] = [kept[-2]]
        kept.append(token)
    return kept


class Coordinates:
    """Gives tokens of the kinds AXIS; X, a coordinate or the whole point; and EACH, for xᵢ."""

    def __init__(self, source: Source, names: tuple[str, ...], ambiguities: list[str]) -> None:
        self.source, self.names, self.ambiguities = source, names, ambiguities

    def resolve(self, tokens: list[Token]) -> list[Token]:
        tokens = _without_braces(tokens)
        indices = {at: index for at in range(len(tokens)) if (index := self._index(tokens, at))}
        self.indices = set(indices.values())
        self.letters = {
            t.value for at, t in enumerate(tokens) if t.kind == "LETTER" and at not in indices
        }
        resolved, at = list[Token](), 0
        while at < len(tokens):
            token, count = tokens[at], len(STYLES[indices[at].style]) if at in indices else 0
            whole = token._replace(end=max(token.end, tokens[at + count].end))
            is_raised = [t.kind for t in tokens[at + count + 1 :][:1]] == ["POWER"]
            if count and (flat := self._flattened(indices[at], whole)):
                *before, token = flat
                resolved, at = resolved + before, at + count
            elif count and (axis := self._axis(indices[at], whole, is_raised)) is not None:
                token, at = self._checked(whole, axis), at + count
            elif token.kind == "DIGITS":
                token = token._replace(kind="NUMBER", start=token.start + 1)
            elif token.kind == "LETTER":
                (*before, token), count = self._lettered(token, tokens[at + 1 : at + 2])
                resolved, at = resolved + before, at + count
            resolved.append(token)
            at += 1
        return resolved

    def _index(self, tokens: list[Token], at: int) -> Index | None:
        if _shape(tokens[at]) not in ("LETTERx", f"LETTER{BOLD_X}"):
            return None
        for style, shapes in STYLES.items():
            after = tokens[at + 1 : at + 1 + len(shapes)]
            if tuple(map(_shape, after)) == shapes:
                return Index(style, int(after[len(shapes) // 2].value))
        return None

    def _flattened(self, index: Index, token: Token) -> list[Token]:
        """A PDF gives x₁² as x21, and a word processor as x12."""
        n, (power, number) = len(self.names), divmod(index.number, 10)
        if index.style or not 1 <= power <= 9 or n > 9:
            return []
        if number > n or any(i.style == "" and i.number // 10 == 1 for i in self.indices):
            power, number = number, power
        if power < 2 or not 1 <= number <= n:
            return []
        other = "For a product, write * before the number."
        self._say(self.source.quote(*token[2:]), f"x_{number}^{power}", other)
        pairs = ("AXIS", str(number - 1)), ("POWER", "^"), ("NUMBER", str(power))
        return [Token(*pair, *token[2:]) for pair in pairs]

    def _lettered(self, token: Token, following: list[Token]) -> tuple[list[Token], int]:
        """A letter with no number, and the count of following tokens that belong to it."""
        if token.value not in ("x", BOLD_X):
            return [self._checked(token, "xyz".find(token.value) if token.value != "k" else 0)], 0
        for kind, value, _, end in following:
            whole = token._replace(end=end)
            if kind == "SLICE":
                return self._sliced(whole, value), 1
            if kind == "SUB" and value in ("i", "j", *self.source.indices):
                is_last = value not in "ijk"
                each = whole._replace(kind="EACH", value=value)
                return [self._checked(whole, len(self.names) - 1) if is_last else each], 1
        return [token._replace(kind="X")], 0

    def _sliced(self, token: Token, text: str) -> list[Token]:
        """Python's x[:2] and MATLAB's x(1:2), as lists."""
        first, last = text[1:-1].split(":")
        stop = int(last or len(self.names))
        axes = range(int(first or 0) - (text[0] == "("), stop + len(self.names) * (stop < 0))
        if not axes:
            raise fault(f"{self.source.quote(*token[2:])} holds no coordinate", *token[2:])
        comma = Token("COMMA", ",", *token[2:])
        listed = [entry for axis in axes for entry in (comma, self._checked(token, axis))]
        return [Token("OPEN", "(", *token[2:]), *listed[1:], Token("CLOSE", "(", *token[2:])]

    def _checked(self, token: Token, axis: int) -> Token:
        n = len(self.names)
        if not 0 <= axis < n:
            listed = ", ".join(self.names) if n <= 3 else f"x1 to x{n}"
            cause = f"{self.source.quote(*token[2:])} is not a coordinate in dimension {n}"
            raise fault(f"{cause}; use {listed}", token.start, token.end, UnknownNameError)
        return token._replace(kind="AXIS", value=str(axis))

    def _axis(self, index: Index, token: Token, is_raised: bool) -> int | None:
        """None where the number is a power or a factor."""
        style, number = index
        typed, n = self.source.quote(*token[2:]), len(self.names)
        if style.endswith("-"):
            return n - number
        if style == "" and self.letters and Index("", 1) not in self.indices and 1 < number < 10:
            if number > n or ({2: "y", 3: "z"}.get(number) in self.letters and not is_raised):
                return None
            self._say(typed, self.names[number - 1], f"For a power, write x^{number}.")
        if style in ("", "_"):
            from_zero = {Index(style, 0), Index(style, 1)} <= self.indices and not self.letters
            if from_zero and number < n:
                self._say(typed, self.names[number], "To count from 1, leave out x0.")
            return number - (not from_zero)
        axis = number - self._first(style, typed, number)
        if 0 <= axis < n and not (style == "(" and self.letters & {"y", "z"}):
            return axis
        self._say(typed, f"x times {number}", f"For a coordinate, write one of x_1 to x_{n}.")
        return None

    def _first(self, style: str, typed: str, number: int) -> int:
        """The number of the first coordinate. Every statement of a paste has a say."""
        text, n = self.source.text, len(self.names)
        if style == "[[" or "@constraint" in self.source.typed:
            return 1
        if style == "[" and re.search(r"x\[(?:0?:|\d:\])", text):
            return 0
        if re.search(rf"x\s*\{style}\s*0\s*[\])]", text):
            return 0
        if style == "(" or re.search(rf"x\s*\[\s*{n}\s*\]", text):
            return 1
        if re.search(r"\*\*|x\[-|\b(?:np|numpy|math|lambda)\b", text):
            return 0
        first = int("^" in text)  # Python has no such power
        if 0 < number < n:
            taken, other = self.names[number - first], self.names[number - 1 + first]
            way = "from 1, as Julia does" if first else "from 0, as Python does"
            self._say(typed, f"{taken}, counting {way}", f"For the other, write {quoted(other)}.")
        return first

    def _say(self, typed: str, reading: str, other: str) -> None:
        self.ambiguities.append(f"{typed} is read as {reading}. {other}")
