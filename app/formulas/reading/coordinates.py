"""Tell which coordinate each of x, y, x2, x_2, x(2) and x[1] stands for."""

import re
from typing import NamedTuple

from ...errors import SceneError, quoted
from .source import BOLD_X, Ambiguities, Source, Span, UnknownNameError
from .syntax import Token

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
    """Replaces letters by AXIS, by EACH for xᵢ, or by X for an x that may be the whole point."""

    def __init__(self, source: Source, ambiguities: Ambiguities) -> None:
        self.source, self.names, self.ambiguities = source, source.names, ambiguities

    def resolve(self, tokens: list[Token]) -> list[Token]:
        tokens = _without_braces(tokens)
        indices = {at: index for at in range(len(tokens)) if (index := self._index(tokens, at))}
        self.indices = set(indices.values())
        self.letters = {
            t.value for at, t in enumerate(tokens) if t.kind == "LETTER" and at not in indices
        }
        resolved, at = list[Token](), 0
        while at < len(tokens):
            replacement, count = self._resolve_at(tokens, at, indices.get(at))
            resolved += replacement
            at += count
        return resolved

    def _resolve_at(
        self, tokens: list[Token], at: int, index: Index | None
    ) -> tuple[list[Token], int]:
        """Return new tokens, and how many of the old ones they replace."""
        token = tokens[at]
        if index:
            count = 1 + len(STYLES[index.style])
            whole = token._replace(end=max(token.end, tokens[at + count - 1].end))
            if flat := self._flattened(index, whole):
                return flat, count
            is_raised = at + count < len(tokens) and tokens[at + count].kind == "POWER"
            if (axis := self._axis(index, whole, is_raised)) is not None:
                return [self._checked(whole, axis)], count
        if token.kind == "DIGITS":
            return [token._replace(kind="NUMBER", start=token.start + 1)], 1
        if token.kind != "LETTER":
            return [token], 1
        if token.value not in ("x", BOLD_X):
            return [self._checked(token, 0 if token.value == "k" else "xyz".find(token.value))], 1
        after = tokens[at + 1] if at + 1 < len(tokens) else token
        whole = token._replace(end=after.end)
        if after.kind == "SLICE":
            return self._sliced(whole, after.value), 2
        if after.kind == "SUB" and after.value in ("i", "j", *self.source.indices):
            if after.value in "ijk":
                return [whole._replace(kind="EACH", value=after.value)], 2
            return [self._checked(whole, len(self.names) - 1)], 2  # xₙ
        return [token._replace(kind="X")], 1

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
        advice = "For a product, write * before the number."
        self.ambiguities.note(token.span, f"x_{number}^{power}", advice)
        pairs = ("AXIS", str(number - 1)), ("POWER", "^"), ("NUMBER", str(power))
        return [Token(*pair, *token.span) for pair in pairs]

    def _sliced(self, token: Token, text: str) -> list[Token]:
        """Write Python's x[:2] and MATLAB's x(1:2) as lists."""
        first, last = text[1:-1].split(":")
        start, stop = int(first or 0), int(last or len(self.names))
        if text[0] == "(":
            start -= 1
        axes = range(start, stop if stop >= 0 else stop + len(self.names))
        if not axes:
            cause = f"{self.source.quote(token.span)} holds no coordinate"
            raise SceneError(cause, span=token.span)
        comma = Token("COMMA", ",", *token.span)
        listed = [entry for axis in axes for entry in (comma, self._checked(token, axis))]
        return [Token("OPEN", "(", *token.span), *listed[1:], Token("CLOSE", "(", *token.span)]

    def _checked(self, token: Token, axis: int) -> Token:
        n = len(self.names)
        if not 0 <= axis < n:
            listed = ", ".join(self.names) if n <= 3 else f"x1 to x{n}"
            cause = f"{self.source.quote(token.span)} is not a coordinate in dimension {n}"
            raise UnknownNameError(f"{cause}; use {listed}", span=token.span)
        return token._replace(kind="AXIS", value=str(axis))

    def _axis(self, index: Index, token: Token, is_raised: bool) -> int | None:
        """Return None where the number is a power or a factor."""
        style, number = index
        span, n = token.span, len(self.names)
        if style.endswith("-"):
            return n - number
        if style == "" and self.letters and Index("", 1) not in self.indices and 1 < number < 10:
            if number > n or ({2: "y", 3: "z"}.get(number) in self.letters and not is_raised):
                return None
            self.ambiguities.note(span, self.names[number - 1], f"For a power, write x^{number}.")
        if style in ("", "_"):
            from_zero = {Index(style, 0), Index(style, 1)} <= self.indices and not self.letters
            if from_zero and number < n:
                self.ambiguities.note(span, self.names[number], "To count from 1, leave out x0.")
            return number if from_zero else number - 1
        axis = number - self._first(style, span, number)
        if 0 <= axis < n and not (style == "(" and self.letters & {"y", "z"}):
            return axis
        advice = f"For a coordinate, write one of x_1 to x_{n}."
        self.ambiguities.note(span, f"x times {number}", advice)
        return None

    def _first(self, style: str, span: Span, number: int) -> int:
        """Tell from the whole paste whether coordinates are counted from 0 or from 1."""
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
        first = 1 if "^" in text else 0  # Python has no such power
        if 0 < number < n:
            taken, other = self.names[number - first], self.names[number - 1 + first]
            way = "from 1, as Julia does" if first else "from 0, as Python does"
            advice = f"For the other, write {quoted(other)}."
            self.ambiguities.note(span, f"{taken}, counting {way}", advice)
        return first
