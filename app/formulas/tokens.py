"""Cut a formula into tokens, however it was typed: plain, typographic or LaTeX."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from .. import limits
from ..errors import SceneError, quoted, suggestion
from .tree import CONSTANTS, FUNCTIONS


class Token(NamedTuple):
    kind: str
    value: str
    start: int
    end: int


MANY_ARGUMENTS = {"max", "min", "hypot", "pow"}
FUNCTION_NAMES = {name: name for name in (*FUNCTIONS, *MANY_ARGUMENTS, "log10", "log2")} | {
    "log": "ln",
    "arctan": "atan",
    "norm": "hypot",
}
SPELLINGS = {
    ("RELATION", "<="): r"<= =< < ≤ ⩽ ≦ \le \leq \leqslant \lt",
    ("RELATION", ">="): r">= => > ≥ ⩾ ≧ \ge \geq \geqslant \gt",
    ("RELATION", "="): "= ==",
    ("PLUS", "+"): "+",
    ("MINUS", "-"): "- − – — ‐ ‑ ‒",
    ("TIMES", "*"): r"* × · ⋅ ∙ ∗ • \cdot \times \ast",
    ("OVER", "/"): r"/ ÷ ⁄ ∕ \div",
    ("POWER", "^"): "^ ** ˆ",
    ("OPEN", "("): "(",
    ("OPEN", "["): "[",
    ("OPEN", "{"): r"{ \{",
    ("CLOSE", "("): ")",
    ("CLOSE", "["): "]",
    ("CLOSE", "{"): r"} \}",
    ("BAR", "|"): r"| ∣ \vert \mid",
    ("OPEN_BAR", "|"): r"\left| \lvert",
    ("CLOSE_BAR", "|"): r"\right| \rvert",
    ("COMMA", ","): ", ;",
    ("FRACTION", ""): r"\frac \dfrac \tfrac",
    ("FUNCTION", "sqrt"): "√",
    ("CONSTANT", "pi"): "π",
}
SYMBOLS = {text: token for token, texts in SPELLINGS.items() for text in texts.split()}
ADVICE = {
    **dict.fromkeys(
        ["‖", "∥", r"\|", r"\Vert", r"\lVert"],
        "x is one coordinate here, so write a norm by its coordinates, as in norm(x - 1, y)",
    ),
    **dict.fromkeys(
        ["and", "AND", "&", "∧", r"\land", r"\wedge"], "give each inequality as a set of its own"
    ),
}
PATTERN = re.compile(
    r"""(?P<skip>[\s$~\u200b\ufeff]+ | \\[,;:!\ ()\[\]] | [.,]\s*(?=\$*$)
            | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle)(?![a-zA-Z])(?!(?<=t)\|))
      | \\(?:operatorname|mathrm|text)\{(?P<wrapped>[a-zA-Z]+)\}
      | \\[dt]?frac\s*(?P<digits>[0-9]{2})
      | (?P<vulgar>[¼½¾⅓⅔⅛])
      | (?P<raised>[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)
      | (?P<indexed>[xX](?:_?[0-9]+|_\{[0-9]+\}|[₀-₉]+))
      | \\?(?P<log>(?i:log)_?(?:10|2|\{10\}|\{2\}))(?=\s*(?:[({]|\\left))
      | (?P<symbol>\\left\||\\right\||\\[a-zA-Z]+|\\[{}|]|<=|=<|>=|=>|==|\*\*)
      | (?P<word>[a-zA-Z]+?(?=[xX][_0-9₀-₉])|[a-zA-Z]+)
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
DECIMAL_COMMA = re.compile(r"([0-9]+)(,|\{,\})([0-9]+(?:[eE][-+]?[0-9]+)?)")
ENDS_OPERAND = {"NUMBER", "VARIABLE", "CONSTANT", "CLOSE", "CLOSE_BAR"}


class UnknownNameError(SceneError):
    """A word or a variable that has no meaning where it stands."""


def fault(cause: str, start: int, end: int, kind: type[SceneError] = SceneError) -> SceneError:
    return kind(f"{cause} (at character {start + 1})", span=(start, end))


def read_comma_number(whole: str, part: str) -> str:
    """The number written whole,part. Raises if it could as well be in thousands."""
    if len(part) == 3 and part.isdigit() and len(whole) <= 3 and not whole.startswith("0"):
        raise SceneError(f"“{whole},{part}” is ambiguous: write {whole}.{part} or {whole}{part}")
    return f"{whole}.{part}"


def _plain(character: str) -> str:
    """Full-width and mathematical-italic characters, as word processors paste them."""
    styled = unicodedata.decomposition(character).startswith(("<font>", "<wide>"))
    return unicodedata.normalize("NFKC", character)[0] if styled else character


class Lexer:
    """Tracks open brackets, since they decide what a bar and a comma mean."""

    def __init__(self, text: str, names: tuple[str, ...]) -> None:
        self.text, self.names = "".join(map(_plain, text)), names
        self.tokens: list[Token] = []
        self.open: list[tuple[Token, bool]] = []  # each with: does it hold a list of arguments?

    def read(self) -> list[Token]:
        at = 0
        while match := self._decimal_comma(at) or PATTERN.match(self.text, at):
            try:
                for kind, value in self._split(match):
                    self._add(Token(kind, value, at, match.end()))
            except SceneError as error:
                raise fault(error.cause, at, match.end(), type(error)) from None
            at = match.end()
        if self.open:
            bracket = self.open[-1][0]
            raise fault(
                f"the bracket “{bracket.value}” is never closed", bracket.start, bracket.end
            )
        return self.tokens

    def _decimal_comma(self, at: int) -> re.Match[str] | None:
        match = DECIMAL_COMMA.match(self.text, at)
        separates = self.open and self.open[-1][1] and ";" not in self.text
        return None if match and separates and match[2] == "," else match

    def _split(self, match: re.Match[str]) -> Iterator[tuple[str, str]]:
        kind = match.lastgroup
        if kind is None:
            yield "NUMBER", read_comma_number(match[1], match[3])
            return
        text = match[kind]
        ascii_text = unicodedata.normalize("NFKC", text).replace("−", "-")
        if kind == "number":
            yield "NUMBER", ascii_text
        elif kind in ("digits", "vulgar"):
            if self.tokens and self.tokens[-1].kind == "NUMBER":
                raise SceneError("a number before a fraction is ambiguous: write + or * between")
            top, bottom = ascii_text[0], ascii_text[-1]
            yield from [
                ("OPEN", "("),
                ("NUMBER", top),
                ("OVER", "/"),
                ("NUMBER", bottom),
                ("CLOSE", "("),
            ]
        elif kind == "raised":
            yield "POWER", "^"
            if ascii_text[0] == "-":
                yield "MINUS", "-"
            yield "NUMBER", ascii_text.lstrip("+-")
        elif kind == "indexed":
            yield self._variable("x" + re.sub(r"\D", "", ascii_text))
        elif kind == "log":
            yield "FUNCTION", "log" + re.sub(r"\D", "", text)
        elif text in SYMBOLS:
            yield SYMBOLS[text]
        elif text in ADVICE:
            raise SceneError(f"{quoted(text)} cannot be used: {ADVICE[text]}")
        elif kind == "other":
            raise SceneError(f"{quoted(text)} has no meaning in a formula")
        elif kind != "skip":
            yield from self._words(text)

    def _words(self, text: str) -> Iterator[tuple[str, str]]:
        """A run of letters is a product of known names, as in xy or pix."""
        letters = ("k",) if self.names == ("k",) else ("x", "y", "z")
        known = sorted((*FUNCTION_NAMES, *CONSTANTS, *letters), key=len, reverse=True)
        lower = text.lower().removeprefix("\\")
        words = re.findall("|".join(known), lower)
        if "".join(words) != lower:
            usual = f"use {', '.join(self.names[:3])}, numbers, and functions such as abs or sqrt"
            hint = suggestion(lower, FUNCTION_NAMES, usual)
            raise UnknownNameError(f"{quoted(text)} is not a known name; {hint}")
        for word in words:
            if word in FUNCTION_NAMES:
                yield "FUNCTION", FUNCTION_NAMES[word]
            else:
                yield ("CONSTANT", word) if word in CONSTANTS else self._variable(word)

    def _variable(self, name: str) -> tuple[str, str]:
        if self.names == ("k",):
            if name != "k":
                raise SceneError(f"{quoted(name)} is not known here; the variable is k")
            return "VARIABLE", "0"
        axis = int(name[1:]) - 1 if name[1:] else "xyz".index(name)
        if not 0 <= axis < len(self.names):
            n = len(self.names)
            listed = ", ".join(self.names) if n <= 3 else f"x1 to x{n}"
            raise UnknownNameError(
                f"{quoted(name)} is not a coordinate in dimension {n}; use {listed}"
            )
        return "VARIABLE", str(axis)

    def _add(self, token: Token) -> None:
        previous = self.tokens[-1] if self.tokens else token._replace(kind="")
        inner = self.open[-1][0].value if self.open else None
        if token.kind == "BAR":
            closes = inner == "|" and previous.kind in ENDS_OPERAND
            token = token._replace(kind="CLOSE_BAR" if closes else "OPEN_BAR")
        if token.kind.startswith("OPEN"):
            if token.value == "[" and previous.value == "sqrt":
                self.tokens[-1] = previous._replace(kind="ROOT")
            self.open.append((token, previous.value in MANY_ARGUMENTS))
            if len(self.open) > limits.NESTING:
                raise SceneError(f"brackets are nested deeper than the limit of {limits.NESTING}")
        elif token.kind.startswith("CLOSE"):
            if inner != token.value:
                text = self.text[token.start : token.end]
                raise SceneError(f"the bracket {quoted(text)} has no opening bracket to match")
            self.open.pop()
        self.tokens.append(token)
