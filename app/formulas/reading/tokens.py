"""Cut a statement into tokens, however it was typed: plain, typographic, LaTeX or code."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ... import limits
from ...errors import SceneError, quoted, suggestion
from ..tree import CONSTANTS
from .functions import BUILDERS, TAKES_LISTS, function_named
from .names import RUN, WORDS, pieces
from .source import BOLD_X, Source, UnknownNameError, fault
from .spellings import ADVICE, MODULES, SYMBOLS, any_of


class Token(NamedTuple):
    kind: str
    value: str
    start: int
    end: int


SIGN = re.sub(
    r"\\\\(?:left|right)",
    lambda command: command[0] + r"\s*",
    any_of(sign for sign in [*SYMBOLS, *ADVICE] if len(sign) > 1),
)
PATTERN = re.compile(
    rf"""(?P<skip>(?<=[,;])\s*p\s*=(?!=) | ord\s*=(?!=) | \s+ | \.(?=[-+/^<>=(']))
      | (?P<filled>(?:np|numpy)\.(?:ones|zeros)\([2-9]\))
      | (?<=x)(?P<slice>\[(?:0?:-?[1-9]|[1-9]:)\]|\([1-9]:[1-9]\))
      | (?P<repeating>[0-9]{{1,6}}\.\([0-9]{{1,6}}\))
      | (?P<module>(?:(?:{MODULES.replace(" ", "|")})\.)+)
      | (?P<bold>\\(?:mathbf|boldsymbol|bm|vec|textbf)\s*(?:\{{\s*x\s*\}}|x))
      | \\(?:operatorname\*?|math[a-z]+|text[a-z]*|boldsymbol|bm|vec|rm|bf)(?![a-zA-Z])
            (?:\s*\{{\s*(?P<wrapped>[a-zA-Z]+)\s*\}})?
      | \\(?P<matrix>begin|end)\s*\{{(?:[pb]|small)?matrix\}}
      | \\[dt]?frac(?![a-zA-Z])\s*(?P<halves>[0-9a-z]\s*[0-9])
      | (?P<vulgar>[¼-¾⅐-⅞])
      | (?P<root>∜|³√)
      | (?P<raised>[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ˣʸᶻᵏ⁽⁾ᐟ]+)
      | _\s*(?P<lowered>\{{[^{{}}]*\}}|[0-9]+(?:\.[0-9]+)?|\\infty|[iI]nf|[-+∞ijknepq])
      | \^\s*(?P<part>\{{\s*[-+]\s*\}}|\+(?![\w(.{{]|\s+\d)|-(?=\s*(?:[-+<>=≤≥)]|\\[lg]e|$)))
      | (?P<low>[₀-₉]+|[₊ᵢⱼₖₙ])
      | (?<!\^)(?P<grouped>[1-9][0-9]{{0,2}}(?:(?:\ {{1,2}}|_)[0-9]{{3}})+(?:\.[0-9]+)?(?![0-9/]))
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:(?:[eE]|\*\^)[-+−]?[0-9]+)?)
      | (?P<numbered>[xX][0-9]+)
      | (?P<sign>{SIGN}|[<>]\ =)
      | \.(?P<method>dot|sum|max|min|mean|abs|norm)(?=\()
      | \\?(?P<named>[a-zA-Z][a-zA-Z0-9_]*(?=\.?\s*[(\[{{])|(?<=\()[a-z][a-z0-9]*(?=\s*,))
      | (?P<word>\\?[a-zA-Z]+?(?=[xX][0-9])|\\?[a-zA-Z]+)
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
WORD = re.compile(r"(?P<word>\\?[a-zA-Z]+?(?=[xX][0-9])|\\?[a-zA-Z]+)")
DECIMAL_COMMA = re.compile(r"([0-9]+)(,|\{,\})([0-9]+(?:[eE][-+]?[0-9]+)?)")
COLUMN = re.compile(r"(?<![a-zA-Z])\[[^\[\]]*\]")
ENDS_OPERAND = {"NUMBER", "LETTER", "DIGITS", "CONSTANT", "CLOSE", "SUB", "TRANSPOSE", "DEGREES"}
ENDS_OPERAND |= {"PARAMETER", "INDEX", "SLICE"}


def read_comma_number(whole: str, part: str) -> str:
    """The number written whole,part. Raises if it could as well be in thousands."""
    if len(part) == 3 and part.isdigit() and len(whole) <= 3 and not whole.startswith("0"):
        raise SceneError(f"“{whole},{part}” is ambiguous: write {whole}.{part} or {whole}{part}")
    return f"{whole}.{part}"


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(str.maketrans("−ᐟ⁄", "-//"))


class Lexer:
    """Tracks open brackets, since they decide what a bar and a comma mean.

    With `commas_separate`, 1,2 within brackets is two numbers.
    """

    def __init__(self, source: Source, letters: str, commas_separate: bool) -> None:
        self.text, self.letters, self.commas_separate = source.text, letters, commas_separate
        self.values, self.indices = source.values, source.indices * (letters == "xyz")
        self.tokens: list[Token] = []
        self.open: list[tuple[Token, bool]] = []  # each with: does it hold a list of arguments?
        self.module_end = -1

    def read(self, start: int, end: int) -> list[Token]:
        at, self.has_semicolon = start, ";" in COLUMN.sub("", self.text[start:end])
        while match := self._decimal_comma(at, end) or self._match(at, end):
            if stop := self._product(match, end):
                at = stop
                continue
            try:
                for token in self._split(match):
                    self._add(token)
            except SceneError as error:
                raise fault(error.cause, at, match.end(), type(error)) from None
            at = match.end()
        if self.open:
            bracket = self.open[-1][0]
            raise fault(f"the bracket “{bracket.value}” is never closed", *bracket[2:])
        return self.tokens

    def _product(self, match: re.Match[str], end: int) -> int | None:
        """Read a run of letters as far as its last parameter, if it has any, and say where."""
        is_word = self.values and match.lastgroup in ("word", "other")
        run = RUN.match(self.text, match.start(), end) if is_word else None
        factors = [
            (text, None if name in list(self.indices) else name, start, stop)
            for text, name, start, stop in (pieces(run) if run else ())
        ]
        names = [name for _, name, _, _ in factors if name]
        if not names or not set(names) <= set(self.values):
            return None
        while not factors[-1][1]:
            factors.pop()
        for text, name, start, stop in factors:
            if name:
                self._add(Token("PARAMETER", name, start, stop))
                continue
            try:
                self.tokens += self._words(text, start, stop)
            except SceneError as error:
                raise fault(error.cause, start, stop, type(error)) from None
        return factors[-1][3]

    def _match(self, at: int, end: int) -> re.Match[str] | None:
        match = PATTERN.match(self.text, at, end)
        if match and match.lastgroup == "named" and not function_named(match["named"]):
            return WORD.match(self.text, at, end)
        return match

    def _decimal_comma(self, at: int, end: int) -> re.Match[str] | None:
        match = DECIMAL_COMMA.match(self.text, at, end)
        if not (match and self.open) or match[2] != ",":
            return match
        bracket, holds_arguments = self.open[-1]
        in_list = self.commas_separate and bracket.value not in "|‖"
        return None if in_list or (holds_arguments and not self.has_semicolon) else match

    def _split(self, match: re.Match[str]) -> Iterator[Token]:
        kind, span = match.lastgroup, match.span()
        if match.re is DECIMAL_COMMA:
            yield Token("NUMBER", read_comma_number(match[1], match[3]), *span)
        elif kind == "module":
            self.module_end = match.end()
        elif kind in ("word", "wrapped") and match[kind] not in SYMBOLS:
            yield from self._words(match[kind], *span)
        elif kind not in (None, "skip"):
            yield from (Token(*pair, *span) for pair in self._meaning(str(kind), match))

    def _meaning(self, kind: str, match: re.Match[str]) -> list[tuple[str, str]]:
        text = match[kind]
        plain, sign = _ascii(text), "".join(text.split())
        match kind:
            case "number" | "grouped":
                return [("NUMBER", re.sub("[ _]", "", plain).replace("*^", "e"))]
            case "numbered":
                return [self._letter("x"), ("DIGITS", text[1:])]
            case "bold":
                return [self._letter(BOLD_X)]
            case "halves" | "vulgar":
                top, bottom = plain.split("/") if kind == "vulgar" else list(sign)
                over = [*self._inner(top), ("NUMBER", bottom)]
                return [("FRACTION", "vulgar" * (kind == "vulgar")), *over]
            case "root":
                return [("FUNCTION", "sqrt"), *self._inner("[4]" if text == "∜" else "[3]")]
            case "raised":
                return [("POWER", "^"), *self._inner(plain if plain.isdigit() else f"({plain})")]
            case "lowered" | "low" | "part":
                return [("SUB", re.sub(r"[\s{}]|\\ell_", "", plain))]
            case "matrix":
                return [("OPEN" if text == "begin" else "CLOSE", "matrix")]
            case "method":
                return [("METHOD", "pnorm" if text == "norm" else text)]
            case "slice":
                return [("SLICE", text)]
            case "filled":
                return self._inner(f"({', '.join(str(int('ones' in text)) * int(text[-2]))})")
            case "repeating":
                whole, period = text[:-1].split(".(")
                return self._inner(f"({int(whole + period) - int(whole)}/{'9' * len(period)})")
            case "named":
                # MATLAB's norm(x, 1) is also this lab's hypot(x, 1); NumPy's and Norm[…] are not.
                is_foreign = self.module_end == match.start() or text == "Norm"
                name = function_named(text) or text
                return [("FUNCTION", "pnorm" if name == "norm" and is_foreign else name)]
        if sign in SYMBOLS:
            return [SYMBOLS[sign]]
        if text == BOLD_X:
            return [self._letter(text)]
        if sign in ADVICE:
            raise SceneError(f"{quoted(text)} cannot be used here: {ADVICE[sign]}")
        if text.isalpha():
            raise self._unknown(text)
        hint = "; a subscript is a coordinate’s number, or the index of a sum" * (text == "_")
        raise SceneError(f"{quoted(text)} has no meaning in a formula{hint}")

    def _inner(self, text: str) -> list[tuple[str, str]]:
        tokens = Lexer(Source(text, tuple(self.values.items())), self.letters, False).read(
            0, len(text)
        )
        return [(token.kind, token.value) for token in tokens]

    def _unknown(self, text: str) -> SceneError:
        usual = "".join(f"{letter}, " for letter in self.letters)
        hint = f"use {usual}numbers, and functions such as abs or sqrt"
        if text == "k" and self.letters:
            hint = "it counts the steps, so give a slider another letter"
        if len(text) > 1:
            hint = suggestion(text.lower().removeprefix("\\"), BUILDERS, hint, likeness=0.75)
        return UnknownNameError(f"{quoted(text)} is not a known name; {hint}")

    def _letter(self, letter: str) -> tuple[str, str]:
        if letter.replace(BOLD_X, "x") not in self.letters:
            raise self._unknown(letter)
        return "LETTER", letter

    def _words(self, text: str, start: int, end: int) -> Iterator[Token]:
        """A run of letters is a product of known names, as in xy, pix or xTx."""
        bare = text.removeprefix("\\")
        if name := function_named(bare):
            yield Token("FUNCTION", name, start, end)
            return
        known = "|".join(sorted((*WORDS, *self.letters), key=len, reverse=True))
        words = re.findall(f"(?i:{known})|[T{self.indices}]", bare)
        if "".join(words) != bare:
            raise self._unknown(text)
        for word in words:
            name, lower = function_named(word), word.lower()
            kind = "CONSTANT" if lower in CONSTANTS else "TRANSPOSE" if word == "T" else "LETTER"
            kind = "INDEX" if word in self.indices else kind
            stop = start + len(word) if len(words) > 1 else end
            yield Token("FUNCTION" if name else kind, name or lower, start, stop)
            start = stop

    def _add(self, token: Token) -> None:
        previous = self.tokens[-1] if self.tokens else token._replace(kind="")
        inner = self.open[-1][0].value if self.open else None
        if token.kind == "BAR":
            closes = inner == token.value and previous.kind in (*ENDS_OPERAND, "INFINITY")
            token = token._replace(kind="CLOSE" if closes else "OPEN")
        if token.kind == "OPEN":
            holds_arguments = previous.kind == "FUNCTION" and previous.value in TAKES_LISTS
            self.open.append((token, holds_arguments or token.value == "⟨"))
            if len(self.open) > limits.NESTING:
                raise SceneError(f"brackets are nested deeper than the limit of {limits.NESTING}")
        elif token.kind == "CLOSE":
            if inner != token.value:
                text = self.text[token.start : token.end]
                raise SceneError(f"the bracket {quoted(text)} has no opening bracket to match")
            self.open.pop()
        elif token.kind == "SUB":
            self.tokens.insert(self._before_exponent(), token)
            return
        self.tokens.append(token)

    def _before_exponent(self) -> int:
        """Where a subscript belongs: x^2_1 is x_1^2."""
        kinds = [token.kind.replace("INDEX", "NUMBER") for token in self.tokens[-4:]]
        for exponent in ["POWER", "NUMBER"], ["POWER", "OPEN", "NUMBER", "CLOSE"]:
            if kinds[-len(exponent) :] == exponent:
                return len(self.tokens) - len(exponent)
        return len(self.tokens)
