"""Parse a statement's tokens. Spaces count, as they do on paper: 1/4 x is not 1/4x."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple
from unicodedata import normalize

from ... import limits
from ...errors import SceneError
from .functions import ALL
from .source import Source, fault
from .tokens import Token

NAMES = ("X", "EACH", "AXIS", "CONSTANT", "PARAMETER")
STARTS_FACTOR = (*NAMES, "NUMBER", "OPEN", "FUNCTION", "FRACTION")
INVERSES = {"sin": "asin", "cos": "acos", "tan": "atan"}
RUN_TOGETHER = re.compile(r"\d(?:\s+|,\d+\s*)[xyz]|\d\s+[-−][\dxyz]")  # as in x ≥ 0 y ≥ 0
ROOTS = ("sqrt", "cbrt")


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

    @property
    def is_constant(self) -> bool:
        return not any(syntax.kind in ("X", "EACH", "AXIS") for syntax in self.walk())

    @property
    def whole(self) -> int | None:
        is_whole = self.kind == "NUMBER" and self.value.isdigit() and len(self.value) < 16
        return int(self.value) if is_whole else None


def joined(kind: str, value: str, *parts: Syntax) -> Syntax:
    return Syntax(kind, value, min(p.start for p in parts), max(p.end for p in parts), parts)


class Parser:
    """With `spaces_separate`, [1 2] is a list, as in MATLAB."""

    def __init__(
        self, source: Source, tokens: list[Token], spaces_separate: bool, doubts: list[str]
    ) -> None:
        self.source, self.spaces_separate, self.doubts = source, spaces_separate, doubts
        self.tokens, self.at = [*tokens, Token("END", "", *tokens[-1][2:])], 0
        self.in_row, self.depth = False, 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def _ahead(self, *kinds: str) -> bool:
        return tuple(token.kind for token in self.tokens[self.at : self.at + len(kinds)]) == kinds

    def _take(self, kind: str = "") -> Token:
        if (token := self.next).kind == "END" or kind not in ("", token.kind):
            raise self._unexpected()
        self.at += 1
        return token

    def _unexpected(self) -> SceneError:
        kind, _, start, end = self.next
        if kind == "END":
            return fault("it ends too early", start, end)
        hint = "; an operator is missing before it" * (kind == "NUMBER")
        return fault(f"{self.source.quote(start, end)} cannot stand here{hint}", start, end)

    def _is_spaced(self, ahead: int = 0) -> bool:
        """Whether a space stands before a token. The one that ends a LaTeX command is none."""
        before, token = self.tokens[self.at + ahead - 1 : self.at + ahead + 1]
        return token.start > before.end + (self.source.text[before.start] == "\\")

    def _text(self, syntax: Syntax | Token) -> str:
        text = " ".join(self.source.text[syntax.start : syntax.end].split())
        return text if len(text) < 30 else "…"

    def _say(self, first: Syntax | Token, last: Syntax | Token, taken: str, other: str) -> None:
        typed = self.source.quote(first.start, last.end)
        self.doubts.append(f"{typed} is read as {taken}. For the other reading, write {other}.")

    def statement(self) -> Syntax:
        """Its value holds the relations."""
        sides, relations = [self._side()], []
        while self.next.kind == "RELATION":
            relations.append(sign := self._take())
            sides.append(self._side() if sides[0].is_constant else self._sum())
            if len(relations) > 1 and (
                len(relations) > 2 or sign.value != relations[0].value or sign.value == "="
            ):
                raise fault("a chain must read a ≤ b ≤ c, or a ≥ b ≥ c", sign.start, sign.end)
        if self.next.kind != "END":
            raise self._unexpected()
        middle = sides[1] if len(sides) == 3 and not sides[0].is_constant else None
        if middle and RUN_TOGETHER.search(self.source.text, middle.start, middle.end):
            self._say(sides[0], sides[2], "one chain", "a semicolon between the two inequalities")
        return joined("statement", " ".join(sign.value for sign in relations), *sides)

    def _side(self) -> Syntax:
        """It may list what is bounded, as in 0 ≤ x, y ≤ 2."""
        entries = [self._sum()]
        while self.next.kind == "COMMA" and not entries[-1].is_constant:
            comma = self._take()
            entries.append(self._sum())
            if entries[-1].is_constant:
                raise fault("a number cannot be listed beside a variable", *comma[2:])
        return joined("list", "", *entries) if len(entries) > 1 else entries[0]

    def _sum(self) -> Syntax:
        left = self._term()
        while self.next.kind == "SIGN" and not self._starts_entry():
            left = joined("binary", self._take().value, left, self._term())
        return left

    def _starts_entry(self) -> bool:
        if not (self.in_row and self._is_spaced()):
            return False
        return self.next.kind != "SIGN" or not self._is_spaced(1)

    def _starts_factor(self) -> bool:
        return self.next.kind in STARTS_FACTOR and not self._starts_entry()

    def _term(self) -> Syntax:
        left = self._signed(self._run)
        while self.next.kind in ("TIMES", "OVER"):
            if (sign := self._take()).kind == "TIMES":
                left = joined("binary", sign.value, left, self._signed(self._run))
            else:
                left = self._quotient(left, sign)
        return left

    def _quotient(self, top: Syntax, sign: Token) -> Syntax:
        bottom = self._signed(self._power)
        a, b = self._text(top), self._text(bottom)
        quotient = joined("binary", "/", top, bottom)
        if self._text(sign) == "//":
            self._say(top, bottom, f"{a}/{b}", "the whole number that Python would give")
        if top.kind == "power" and top.parts[1].whole == 1 and bottom.whole:
            base = self._text(top.parts[0])
            self._say(top, bottom, f"{base}/{b}", f"{base}^(1/{b})")
        if not self._starts_factor():
            return quotient
        is_plain = self._is_spaced() and quotient.is_constant
        rest = self._run(allows_number=False)
        if not is_plain:
            self._say(top, rest, f"({a}/{b}) {self._text(rest)}", f"{a}/({b} {self._text(rest)})")
        return joined("binary", " ", quotient, rest)

    def _signed(self, operand: Callable[[], Syntax]) -> Syntax:
        signs = []
        while self.next.kind == "SIGN":
            signs.append(self._take())
        syntax = operand()
        for sign in reversed(signs):
            if sign.value == "-":
                syntax = Syntax("negative", "", sign.start, syntax.end, (syntax,))
        return syntax

    def _run(self, allows_number: bool = True) -> Syntax:
        """A product with no sign."""
        if self.next.kind == "NUMBER" and not allows_number:
            raise self._unexpected()
        left = self._power()
        while self._starts_factor() and self.next.kind != "NUMBER":
            left = joined("binary", " ", left, self._power())
        return left

    def _power(self) -> Syntax:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            cause = f"it chains more than the limit of {limits.FORMULA_DEPTH} operations"
            raise fault(cause, *self.next[2:])
        base = self._suffixed(self._atom())
        if self.next.kind == "POWER":
            self._take()
            base = self._raised(base, self._signed(self._power))
        elif self._lost_exponent(base):
            exponent = Syntax(*self._take())
            a, n = self._text(base._replace(end=min(base.end, exponent.start))), exponent.value
            is_index = base.kind == "X" and not self._is_spaced(-1)
            self._say(base, exponent, f"{a}^{n}", f"x_{n}" if is_index else f"{n}*{a}")
            base = joined("power", "", base, exponent)
        self.depth -= 1
        return base

    def _lost_exponent(self, base: Syntax) -> bool:
        """A PDF gives (x − 1)² as (x − 1)2."""
        is_digit = self.next.kind == "NUMBER" and re.fullmatch("[2-9]", self.next.value)
        return bool(is_digit) and not base.is_constant and not self._starts_entry()

    def _raised(self, base: Syntax, exponent: Syntax) -> Syntax:
        a, b = self._text(base), self._text(exponent)
        is_open = (
            self.tokens[self.at - 1].kind != "CLOSE"
            and "^" in self.source.text[base.end : exponent.start]
        )
        if (
            is_open
            and base.kind == "CONSTANT"
            and base.value == "e"
            and self.next.kind in NAMES
            and not self._is_spaced()
        ):
            c = self._text(self.next)
            self._say(base, self.next, f"({a}^{b}) {c}", f"{a}^({b}{c})")
        if base.kind == "X" and exponent.whole == 0:
            self._say(base, exponent, "x to the power 0", "the start’s own numbers")
        if base.kind == "X" and (index := re.fullmatch(r"\{\((\d)\)\}|⁽(.)⁾", b)):
            self._say(base, exponent, "a power", f"x_{normalize('NFKC', index[1] or index[2])}")
        return joined("power", "", base, exponent)

    def _suffixed(self, base: Syntax) -> Syntax:
        while True:
            if suffix := self._raised_suffix():
                base = Syntax(suffix.kind, "", base.start, self.tokens[self.at - 1].end, (base,))
            elif self.next.kind == "SUB" and self.next.value == "+":
                base = Syntax("call", "pos", base.start, self._take().end, (base,))
            elif self.next.kind == "METHOD":
                name = self._take().value
                is_empty = self._ahead("OPEN", "CLOSE")
                self.at += 2 * is_empty
                others = () if is_empty else self._arguments()
                base = Syntax(
                    "call", name, base.start, self.tokens[self.at - 1].end, (base, *others)
                )
            else:
                return base

    def _raised_suffix(self) -> Token | None:
        """A transpose or a degree sign, which LaTeX writes as a power."""
        for kind in "TRANSPOSE", "DEGREES":
            for braces in range(-1, 3):
                before = ["POWER", *["OPEN"] * braces] if braces >= 0 else []
                if self._ahead(*before, kind, *["CLOSE"] * braces):
                    token = self.tokens[self.at + len(before)]
                    self.at += len(before) + 1 + max(braces, 0)
                    return token
        return None

    def _atom(self) -> Syntax:
        if self.next.kind == "NUMBER":
            return self._number()
        if self.next.kind in (*NAMES, "INFINITY"):
            return Syntax(*self._take())
        if self.next.kind == "FUNCTION":
            return self._call()
        if self.next.kind == "FRACTION":
            return self._fraction()
        return self._bracket()

    def _number(self) -> Syntax:
        """With the fraction that makes it a mixed number, if one follows."""
        number, at = Syntax(*self._take()), self.at
        is_exponent = at > 1 and self.tokens[at - 2].kind == "POWER"
        if number.whole is None or is_exponent or self._starts_entry():
            return number
        if self._ahead("NUMBER", "OVER", "NUMBER"):
            top, _, bottom = (Syntax(*self._take()) for _ in range(3))
            part = joined("fraction", "", top, bottom)
        elif self.next.kind == "FRACTION" and self._is_simple_fraction():
            part = self._fraction()
        else:
            return number
        numerator, denominator = (
            (p.parts[0] if p.kind == "group" else p).whole for p in part.parts
        )
        if not (numerator and denominator and numerator < denominator):
            self.at = at
            return number
        if part.value != "vulgar":
            fraction = f"{numerator}/{denominator}"
            self._say(number, part, f"{number.value} + {fraction}", f"{number.value}*{fraction}")
        return joined("binary", "+", number, part)

    def _is_simple_fraction(self) -> bool:
        ways = (["NUMBER"], ["OPEN", "NUMBER", "CLOSE"])
        return any(self._ahead("FRACTION", *top, *bottom) for top in ways for bottom in ways)

    def _fraction(self) -> Syntax:
        command = self._take()
        parts = tuple(
            Syntax(*self._take()) if self.next.kind in (*NAMES, "NUMBER") else self._bracket()
            for _ in range(2)
        )
        return Syntax("fraction", command.value, command.start, parts[1].end, parts)

    def _rows(self, is_row: bool) -> list[list[Syntax]]:
        """What stands before the closing bracket."""
        outer, self.in_row = self.in_row, is_row
        rows = [[self._sum()]]
        while self.next.kind == "COMMA" or (is_row and self.next.kind in (*STARTS_FACTOR, "SIGN")):
            is_new = self.next.kind == "COMMA" and self._take().value == ";"
            if self.next.kind != "CLOSE" or self.next.value != "matrix":
                rows += [[]] * is_new
                rows[-1] = [*rows[-1], self._sum()]
        if self.next.kind == "ATOP" and [len(row) for row in rows] == [1]:
            self._take()
            rows = [[joined("fraction", "", rows[0][0], self._sum())]]
        self.in_row = outer
        return rows

    def _arguments(self) -> tuple[Syntax, ...]:
        self._take("OPEN")
        rows = self._rows(is_row=False)
        self._take("CLOSE")
        return tuple(entry for row in rows for entry in row)

    def _bracket(self) -> Syntax:
        opening = self._take("OPEN")
        rows = self._rows(opening.value == "[" and self.spaces_separate)
        span, entries = (
            (opening.start, self._take("CLOSE").end),
            tuple(e for row in rows for e in row),
        )
        if opening.value == "⟨":
            return Syntax("call", "dot", *span, entries)
        if len(rows) > 1 and len(entries) > len(rows):
            entries = tuple(joined("list", "", *row) for row in rows)
        if opening.value not in "|‖":
            return Syntax("list" if len(entries) > 1 else "group", opening.value, *span, entries)
        inner = entries[0] if len(entries) == 1 else Syntax("list", "", *span, entries)
        if opening.value == "|" and inner.kind != "bars":
            return Syntax("bars", "", *span, (inner,))
        return self._norm(
            Syntax("norm", "2", *span, inner.parts if opening.value == "|" else (inner,))
        )

    def _norm(self, norm: Syntax) -> Syntax:
        """Its value is its order. A PDF drops the order, and any square, onto the line."""
        kind, order = self.next[:2]
        is_flat = kind == "NUMBER" and not self._is_spaced() and order in ("1", "2", "22", "21")
        if kind not in ("SUB", "INFINITY") and not is_flat:
            return norm
        typed, end = self._text(norm), self._take()
        norm = norm._replace(value=order[-1] if is_flat else order, end=end.end)
        if is_flat and order == "2":
            self._say(norm, end, "the 2-norm", f"{typed}^2")
        if is_flat and len(order) == 2:
            return joined("power", "", norm, Syntax("NUMBER", "2", *end[2:]))
        return norm

    def _call(self) -> Syntax:
        function = self._take()
        name, extra, exponent = function.value, list[Syntax](), None
        if self.next.kind == "SUB" and name in ("sum", "max", "min"):
            return self._over_coordinates(function)
        if name in ("log", "ln") and (base := self._base()):
            name, extra = "log_base", [base]
        if name == "sqrt" and self.next[:2] == ("OPEN", "[") and self._text(function) != "Sqrt":
            at, degree = self.at, self._bracket()
            if self._starts_factor() and degree.is_constant:
                name, extra = "nthroot", [degree]
            else:
                self.at = at
        if self.next.kind == "POWER":
            self._take()
            exponent = self._signed(self._atom)
        if name in ALL and self._ahead("OPEN", "FUNCTION", "COMMA"):
            arguments: tuple[Syntax, ...] = (self._mapped(),)
        elif self.next.kind == "OPEN" and self.next.value in "([{":
            arguments = self._arguments()
        else:
            arguments = (self._bare_argument(function, name),)
        call = Syntax(
            "call", name, function.start, self.tokens[self.at - 1].end, (*arguments, *extra)
        )
        if (
            exponent
            and re.fullmatch(r"[({]?[-−]1[)}]?|⁻¹", self._text(exponent))
            and name in INVERSES
        ):
            return call._replace(value=INVERSES[name])
        return joined("power", "", call, exponent) if exponent else call

    def _mapped(self) -> Syntax:
        """Julia's sum(abs2, v) applies a function to each entry first."""
        _, function, _ = (self._take() for _ in range(3))
        vector = self._sum()
        self._take("CLOSE")
        return Syntax("call", function.value, function.start, vector.end, (vector,))

    def _base(self) -> Syntax | None:
        """Of a logarithm, as in log_2 x or log10 x."""
        kind, value = self.next[:2]
        if kind == "SUB" and re.fullmatch(r"e|[0-9]+\.?[0-9]*", value):
            return Syntax("CONSTANT" if value == "e" else "NUMBER", *self._take()[1:])
        is_glued = kind == "NUMBER" and value in ("2", "10") and not self._is_spaced()
        if is_glued and self.tokens[self.at + 1].kind in STARTS_FACTOR and self._is_spaced(1):
            return Syntax(*self._take())
        return None

    def _over_coordinates(self, function: Token) -> Syntax:
        """Σᵢ or maxᵢ. Its second part, if any, is the stated count of coordinates."""
        index, count = self._take(), list[Syntax]()
        if not re.fullmatch(r"[ij](=1)?", index.value):
            raise fault("the index must be i, and run over every coordinate", *index[2:])
        if self.next.kind == "POWER":
            self._take()
            count = [Syntax(*self._take()) if self.next.kind == "NUMBER" else self._bracket()]
        body = self._term()
        return Syntax("indexed", function.value, function.start, body.end, (body, *count))

    def _bare_argument(self, function: Token, name: str) -> Syntax:
        """With no brackets, the argument goes on to the next space or function."""
        if self.next[:2] == ("OPEN", "|"):
            argument = self._bracket()
            if self.next.kind == "POWER":
                a = self._text(argument)
                self._say(function, argument, f"({name}{a})^…", f"{name}({a}^…)")
            return argument
        argument, is_root = self._signed(self._power), name in (*ROOTS, "nthroot")
        label = self._text(function)
        if is_root and argument.kind == "power" and self.next.kind == "SIGN":
            self._say(function, argument, "the root of that term alone", "sqrt(…) around the sum")
        while self._starts_factor() and self.next.kind not in ("FUNCTION", "NUMBER"):
            is_spaced, a = self._is_spaced(), self._text(argument)
            if argument.kind == "DEGREES" or (is_root and is_spaced):
                return argument
            if is_root or is_spaced:
                self._say(function, self.next, f"{label}({a}) times the rest", f"{label}({a} …)")
                return argument
            argument = joined("binary", " ", argument, self._power())
        if self.next.kind != "OVER" or is_root or self.tokens[self.at + 1].kind == "FUNCTION":
            return argument
        a, b = self._text(argument), self._text(self.tokens[self.at + 1])
        inside, outside = f"{label}({a}/{b})", f"{label}({a})/{b}"
        is_angle = any(part.value == "pi" for part in argument.walk())
        if is_angle and self._ahead("OVER", "NUMBER"):
            self._take()
            argument = joined("binary", "/", argument, Syntax(*self._take()))
            self._say(function, argument, inside, outside)
        elif not self._is_spaced() and argument.kind != "DEGREES":
            self._say(function, self.tokens[self.at + 1], outside, inside)
        return argument
