"""Cut a statement into tokens, however it was typed: plain, typographic, LaTeX or code."""

import re
import unicodedata
from collections.abc import Iterator

from ... import limits
from ...errors import SceneError, quoted, suggestion
from ..tree import CONSTANTS
from .functions import BUILDERS, TAKES_LISTS, function_named
from .names import RUN, WORDS, pieces
from .source import BOLD_X, TOO_NESTED, Source, UnknownNameError
from .spellings import ADVICE, MODULES, SYMBOLS, any_of
from .syntax import Token

# Any sign of several characters. A space may follow \left and \right.
SIGN = re.sub(
    r"\\\\(?:left|right)",
    lambda command: command[0] + r"\s*",
    any_of(sign for sign in [*SYMBOLS, *ADVICE] if len(sign) > 1),
)
WORD = re.compile(r"(?P<word>\\?[a-zA-Z]+?(?=[xX][0-9])|\\?[a-zA-Z]+)")
PATTERN = re.compile(
    rf"""(?P<skip>(?<=[,;])\s*p\s*=(?!=) | ord\s*=(?!=) | \s+ | \.(?=[-+/^<>=(']))  # the dot of .+
      | (?P<ones_or_zeros>(?:np|numpy)\.(?:ones|zeros)\([2-9]\))
      | (?<=x)(?P<slice>\[(?:0?:-?[1-9]|[1-9]:)\]|\([1-9]:[1-9]\))
      | (?P<repeating>[0-9]{{1,6}}\.\([0-9]{{1,6}}\))  # 0.(3)
      | (?P<module>(?:(?:{MODULES.replace(" ", "|")})\.)+)
      | (?P<bold>\\(?:mathbf|boldsymbol|bm|vec|textbf)\s*(?:\{{\s*x\s*\}}|x))
      | \\(?:operatorname\*?|math[a-z]+|text[a-z]*|boldsymbol|bm|vec|rm|bf)(?![a-zA-Z])
            (?:\s*\{{\s*(?P<wrapped>[a-zA-Z]+)\s*\}})?
      | \\(?P<matrix>begin|end)\s*\{{(?:[pb]|small)?matrix\}}
      | \\[dt]?frac(?![a-zA-Z])\s*(?P<short_fraction>[0-9a-z]\s*[0-9])  # \frac12
      | (?P<vulgar>[¼-¾⅐-⅞])
      | (?P<root>∜|³√)
      | (?P<superscript>[⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ˣʸᶻᵏⁱᵐᵈᶠᵖ⁽⁾ᐟ]+)
      | _\s*(?P<subscript>\{{[^{{}}]*\}}|[0-9]+(?:\.[0-9]+)?|\\infty|[iI]nf|[-+∞ijknepq])
      | \^\s*(?P<signed_part>\{{\s*[-+]\s*\}}|\+(?![\w(.{{]|\s+\d)  # (x - 1)^+
            |-(?=\s*(?:[-+<>=≤≥)]|\\[lg]e|$)))
      | (?P<low_digits>[₀-₉]+|[₊ᵢⱼₖₙ])
      | (?<!\^)(?P<grouped>[1-9][0-9]{{0,2}}(?:(?:\ {{1,2}}|_)[0-9]{{3}})+(?:\.[0-9]+)?(?![0-9/]))
      | (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:(?:[eE]|\*\^)[-+−]?[0-9]+)?)
      | (?P<numbered_x>[xX][0-9]+)
      | (?P<sign>{SIGN}|[<>]\ =)
      | \.(?P<method>dot|sum|max|min|mean|abs|norm)(?=\()
      | \\?(?P<function>[a-zA-Z][a-zA-Z0-9_]*(?=\.?\s*[(\[{{])|(?<=\()[a-z][a-z0-9]*(?=\s*,))
      | {WORD.pattern}
      | (?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
DECIMAL_COMMA = re.compile(r"([0-9]+)(,|\{,\})([0-9]+(?:[eE][-+]?[0-9]+)?)")
COLUMN = re.compile(r"(?<![a-zA-Z])\[[^\[\]]*\]")
ENDS_OPERAND = {"NUMBER", "LETTER", "DIGITS", "CONSTANT", "CLOSE", "SUB", "TRANSPOSE", "DEGREES"}
ENDS_OPERAND |= {"PARAMETER", "INDEX", "SLICE", "INFINITY"}


def _comma_number(whole: str, part: str) -> str:
    """Return the number written whole,part. Raise if the comma could mark thousands."""
    if len(part) == 3 and part.isdigit() and len(whole) <= 3 and not whole.startswith("0"):
        raise SceneError(f"“{whole},{part}” is ambiguous: write {whole}.{part} or {whole}{part}")
    return f"{whole}.{part}"


def _ascii(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(str.maketrans("−ᐟ⁄", "-//"))


class Lexer:
    """Tracks open brackets, since they decide what a bar and a comma mean.

    With `commas_separate`, 1,2 within brackets is two numbers.
    """

    def __init__(self, source: Source, commas_separate: bool) -> None:
        self.source, self.text, self.commas_separate = source, source.text, commas_separate
        self.letters = {(): "", ("k",): "k"}.get(source.names[:1], "xyz")
        self.indices = source.indices if self.letters == "xyz" else ""
        self.tokens: list[Token] = []
        self.open: list[tuple[Token, bool]] = []  # each with: does it hold a list of arguments?
        self.module_end = -1

    def read(self, at: int, end: int) -> list[Token]:
        self.has_semicolon = ";" in COLUMN.sub("", self.text[at:end])
        while match := self._decimal_comma(at, end) or self._match(at, end):
            if stop := self._product(match, end):
                at = stop
                continue
            try:
                for token in self._split(match):
                    self._add(token)
            except SceneError as error:
                raise type(error)(error.cause, span=(at, match.end())) from None
            at = match.end()
        if self.open:
            bracket = self.open[-1][0]
            raise SceneError(f"the bracket “{bracket.value}” is never closed", span=bracket.span)
        return self.tokens

    def _product(self, match: re.Match[str], end: int) -> int | None:
        """Read a run of letters as far as its last parameter, if it has any, and say where."""
        is_word = self.source.values and match.lastgroup in ("word", "other")
        run = RUN.match(self.text, match.start(), end) if is_word else None
        factors = [
            (text, None if name in set(self.indices) else name, start, stop)
            for text, name, start, stop in (pieces(run) if run else ())
        ]
        names = [name for _, name, _, _ in factors if name]
        if not names or not set(names) <= set(self.source.values):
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
                raise type(error)(error.cause, span=(start, stop)) from None
        return factors[-1][3]

    def _match(self, at: int, end: int) -> re.Match[str] | None:
        match = PATTERN.match(self.text, at, end)
        if match and match.lastgroup == "function" and not function_named(match["function"]):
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
            yield Token("NUMBER", _comma_number(match[1], match[3]), *span)
        elif kind == "module":
            self.module_end = match.end()
        elif kind in ("word", "wrapped") and match[kind] not in SYMBOLS:
            yield from self._words(match[kind], *span)
        elif kind not in (None, "skip"):
            yield from (Token(*pair, *span) for pair in self._kinds_and_values(str(kind), match))

    def _kinds_and_values(self, kind: str, match: re.Match[str]) -> list[tuple[str, str]]:
        text = match[kind]
        plain, sign = _ascii(text), "".join(text.split())
        match kind:
            case "number" | "grouped":
                return [("NUMBER", re.sub("[ _]", "", plain).replace("*^", "e"))]
            case "numbered_x":
                return [self._letter("x"), ("DIGITS", text[1:])]
            case "bold":
                return [self._letter(BOLD_X)]
            case "short_fraction" | "vulgar":
                top, bottom = plain.split("/") if kind == "vulgar" else list(sign)
                over = [*self._inner(top), ("NUMBER", bottom)]
                return [("FRACTION", "vulgar" if kind == "vulgar" else ""), *over]
            case "root":
                return [("FUNCTION", "sqrt"), *self._inner("[4]" if text == "∜" else "[3]")]
            case "superscript":
                return [("POWER", "^"), *self._inner(plain if plain.isdigit() else f"({plain})")]
            case "subscript" | "low_digits" | "signed_part":
                return [("SUB", re.sub(r"[\s{}]|\\ell_", "", plain))]
            case "matrix":
                return [("OPEN" if text == "begin" else "CLOSE", "matrix")]
            case "method":
                return [("METHOD", "pnorm" if text == "norm" else text)]
            case "slice":
                return [("SLICE", text)]
            case "ones_or_zeros":
                entries = ["1" if "ones" in text else "0"] * int(text[-2])
                return self._inner(f"({', '.join(entries)})")
            case "repeating":
                whole, period = text[:-1].split(".(")
                return self._inner(f"({int(whole + period) - int(whole)}/{'9' * len(period)})")
            case "function":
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
        cause = f"{quoted(text)} has no meaning in a formula"
        if text == "_":
            cause += "; a subscript is a coordinate’s number, or the index of a sum"
        raise SceneError(cause)

    def _inner(self, text: str) -> list[tuple[str, str]]:
        """Return the tokens of `text`, which stands in for what was typed."""
        source = Source(text, tuple(self.source.values.items()), self.source.names)
        return [(t.kind, t.value) for t in Lexer(source, commas_separate=False).read(0, len(text))]

    def _unknown(self, text: str) -> SceneError:
        if text in self.source.letters:
            return UnknownNameError(f"write {text} with no subscript; it is each set’s own")
        usual = "".join(f"{letter}, " for letter in (*self.letters, *self.source.letters))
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
            stop = start + len(word) if len(words) > 1 else end
            yield Token(self._kind_of(word), function_named(word) or word.lower(), start, stop)
            start = stop

    def _kind_of(self, word: str) -> str:
        if function_named(word):
            return "FUNCTION"
        if word in self.indices:
            return "INDEX"
        if word.lower() in CONSTANTS:
            return "CONSTANT"
        return "TRANSPOSE" if word == "T" else "LETTER"

    def _add(self, token: Token) -> None:
        previous = self.tokens[-1] if self.tokens else Token("START", "", 0, 0)
        inner = self.open[-1][0].value if self.open else None
        if token.kind == "BAR":
            closes = inner == token.value and previous.kind in ENDS_OPERAND
            token = token._replace(kind="CLOSE" if closes else "OPEN")
        if token.kind == "OPEN":
            holds_arguments = previous.kind == "FUNCTION" and previous.value in TAKES_LISTS
            self.open.append((token, holds_arguments or token.value == "⟨"))
            if len(self.open) > limits.NESTING:
                raise SceneError(TOO_NESTED)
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
        """Return where a subscript belongs: x^2_1 is x_1^2."""
        kinds = [token.kind.replace("INDEX", "NUMBER") for token in self.tokens[-4:]]
        for exponent in ["POWER", "NUMBER"], ["POWER", "OPEN", "NUMBER", "CLOSE"]:
            if kinds[-len(exponent) :] == exponent:
                return len(self.tokens) - len(exponent)
        return len(self.tokens)
