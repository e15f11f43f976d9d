"""Parse expressions by recursive descent. Spaces count, as on paper: 1/4 x is not 1/4x."""

import re
from collections.abc import Callable
from unicodedata import normalize

from ... import limits
from ...errors import SceneError
from .source import Ambiguities, Source
from .syntax import NAMES, STARTS_FACTOR, Cursor, Syntax, Token, joined
from .terms import TOO_DEEP

# The tokens around a transpose or a degree sign, which LaTeX writes as a power.
SUFFIX_FORMS = ("{}", "POWER {}", "POWER OPEN {} CLOSE", "POWER OPEN OPEN {} CLOSE CLOSE")
SUFFIXES = [(k, form.format(k).split()) for k in ("TRANSPOSE", "DEGREES") for form in SUFFIX_FORMS]


class Parser(Cursor):
    """From the loosest to the tightest, the levels are `sum`, `term`, `power` and `atom`."""

    def __init__(
        self,
        source: Source,
        tokens: list[Token],
        ambiguities: Ambiguities,
        spaces_separate: bool,  # whether [1 2] is a list, as in MATLAB
        parse_call: Callable[["Parser"], Syntax],
    ) -> None:
        super().__init__(source, tokens, ambiguities)
        self.spaces_separate, self.parse_call = spaces_separate, parse_call
        self.depth = 0
        self._terms: dict[int, tuple[Syntax, int]] = {}  # cached by start, since Σ looks ahead

    def sum(self) -> Syntax:
        left = self.term()
        while self.next.kind == "SIGN" and not self.starts_entry():
            left = joined("binary", self.take().value, left, self.term())
        return left

    def term(self) -> Syntax:
        if (start := self.at) not in self._terms:
            self._terms[start] = self._product(), self.at
        term, self.at = self._terms[start]
        return term

    def _product(self) -> Syntax:
        left = self.signed(self._implicit_product)
        while self.next.kind in ("TIMES", "OVER"):
            if (sign := self.take()).kind == "TIMES":
                left = joined("binary", sign.value, left, self.signed(self._implicit_product))
            else:
                left = self._quotient(left, sign)
        return left

    def _quotient(self, top: Syntax, sign: Token) -> Syntax:
        bottom = self.signed(self.power)
        a, b = self.text(top), self.text(bottom)
        quotient = joined("binary", "/", top, bottom)
        if self.text(sign) == "//":
            self.warn(top, bottom, f"{a}/{b}", "the whole number that Python would give")
        if top.kind == "power" and bottom.integer:
            base, exponent = map(self.text, top.parts)
            if exponent in ("1", "-1", "−1"):
                self.warn(top, bottom, f"({a})/{b}", f"{base}^({exponent}/{b})")
        if not self.starts_factor():
            return quotient
        is_plain = self.is_spaced() and quotient.is_constant
        rest = self._implicit_product(allows_number=False)
        if not is_plain:
            self.warn(top, rest, f"({a}/{b}) {self.text(rest)}", f"{a}/({b} {self.text(rest)})")
        return joined("binary", " ", quotient, rest)

    def signed(self, operand: Callable[[], Syntax]) -> Syntax:
        signs = []
        while self.next.kind == "SIGN":
            signs.append(self.take())
        syntax = operand()
        for sign in reversed(signs):
            if sign.value == "-":
                syntax = Syntax("negative", "", sign.start, syntax.end, (syntax,))
        return syntax

    def _implicit_product(self, allows_number: bool = True) -> Syntax:
        if self.next.kind == "NUMBER" and not allows_number:
            raise self.unexpected()
        left = self.power()
        while self.starts_factor() and self.next.kind != "NUMBER":
            left = joined("binary", " ", left, self.power())
        return left

    def power(self) -> Syntax:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            raise SceneError(TOO_DEEP, span=self.next.span)
        base = self._suffixed(self.atom())
        if self.skip("POWER"):
            base = self._raised(base, self.signed(self.power))
        elif self._lost_exponent(base):
            exponent = self.take()
            a, n = self.text(base._replace(end=min(base.end, exponent.start))), exponent.value
            is_index = base.kind == "X" and not self.is_spaced(-1)
            self.warn(base, exponent, f"{a}^{n}", f"x_{n}" if is_index else f"{n}*{a}")
            base = joined("power", "", base, exponent)
        self.depth -= 1
        return base

    def _lost_exponent(self, base: Syntax) -> bool:
        """A PDF gives (x − 1)² as (x − 1)2."""
        is_digit = self.next.kind == "NUMBER" and re.fullmatch("[2-9]", self.next.value)
        return bool(is_digit) and not base.is_constant and not self.starts_entry()

    def _raised(self, base: Syntax, exponent: Syntax) -> Syntax:
        a, b = self.text(base), self.text(exponent)
        is_open = self.last.kind != "CLOSE" and "^" in self.source.text[base.end : exponent.start]
        is_usual = a == "10" or (base.kind == "PARAMETER" and b == "2")
        if is_open and base.is_constant and not (is_usual or self.is_spaced()):
            self._warn_of_exponent(base, exponent)
        if base.kind == "X" and exponent.integer == 0:
            self.warn(base, exponent, "x to the power 0", "the start’s own numbers")
        is_first = exponent.integer == 1 and self.next.kind != "OVER"
        if base.kind == "X" and (is_first or exponent.has("INDEX")):
            self.warn(base, exponent, "a power", "a subscript, as in x_1")
        if base.kind == "X" and (index := re.fullmatch(r"\{\((\d)\)\}|⁽(.)⁾", b)):
            self.warn(base, exponent, "a power", f"x_{normalize('NFKC', index[1] or index[2])}")
        return joined("power", "", base, exponent)

    def _warn_of_exponent(self, base: Syntax, exponent: Syntax) -> None:
        """What directly follows an exponent may belong to it, as in 2^3x and e^-x/2."""
        a, b = self.text(base), self.text(exponent)
        if self.next.kind in NAMES or self.next.matches("OPEN", "("):
            self.warn(base, self.next, f"({a}^{b}) times the rest", f"{a}^({b}…)")
        elif self.next.kind == "OVER" and exponent.kind == "negative":
            self.warn(base, self.next, f"({a}^{b}) over the rest", f"{a}^({b}/…)")

    def _suffixed(self, base: Syntax) -> Syntax:
        while True:
            if self.next.matches("DEGREES", "ring") and base.kind != "NUMBER":
                raise SceneError("for a product entry by entry, write .*", span=self.next.span)
            if suffix := next((kind for kind, form in SUFFIXES if self.skip(*form)), None):
                base = Syntax(suffix, "", base.start, self.last.end, (base,))
            elif self.next.matches("SUB", "+"):
                base = Syntax("call", "pos", base.start, self.take().end, (base,))
            elif self.next.kind == "METHOD":
                base = self._method(base)
            else:
                return base

    def _method(self, base: Syntax) -> Syntax:
        name = self.take().value
        if self.skip("OPEN", "CLOSE"):
            others: tuple[Syntax, ...] = ()
        elif name in ("dot", "pnorm"):
            others = self.arguments()
        else:
            cause = "leave its brackets empty: it runs over the coordinates"
            raise SceneError(cause, span=self.last.span)
        return Syntax("call", name, base.start, self.last.end, (base, *others))

    def atom(self) -> Syntax:
        if self.next.kind == "NUMBER":
            return self._number()
        if self.next.kind in (*NAMES, "INFINITY"):
            return self.take()
        if self.next.kind == "FUNCTION":
            return self.parse_call(self)
        if self.next.kind == "FRACTION":
            return self._fraction()
        return self.bracket()

    def _number(self) -> Syntax:
        """Parse a number, or a mixed number such as 2 1/2."""
        number, at = self.take(), self.at
        is_exponent = at > 1 and self.tokens[at - 2].kind == "POWER"
        if number.integer is None or is_exponent or self.starts_entry():
            return number
        if self.ahead("NUMBER", "OVER", "NUMBER"):
            top, _, bottom = (self.take() for _ in range(3))
            part = joined("fraction", "", top, bottom)
        elif self.next.kind == "FRACTION" and self._is_simple_fraction():
            part = self._fraction()
        else:
            return number
        halves = [p.parts[0] if p.kind == "group" else p for p in part.parts]
        numerator, denominator = (half.integer for half in halves)
        if not (numerator and denominator and numerator < denominator):
            self.at = at
            return number
        if part.value != "vulgar":
            fraction = f"{numerator}/{denominator}"
            self.warn(number, part, f"{number.value} + {fraction}", f"{number.value}*{fraction}")
        return joined("binary", "+", number, part)

    def _is_simple_fraction(self) -> bool:
        ways = (["NUMBER"], ["OPEN", "NUMBER", "CLOSE"])
        return any(self.ahead("FRACTION", *top, *bottom) for top in ways for bottom in ways)

    def _fraction(self) -> Syntax:
        command = self.take()
        top, bottom = self._argument(), self._argument()
        return Syntax("fraction", command.value, command.start, bottom.end, (top, bottom))

    def _argument(self) -> Syntax:
        return self.take() if self.next.kind in (*NAMES, "NUMBER") else self.bracket()

    def _rows(self, is_row: bool) -> list[list[Syntax]]:
        """Parse the rows of entries up to the closing bracket."""
        outer, self.in_row = self.in_row, is_row
        rows = [[self.sum()]]
        while self.next.kind == "COMMA" or (is_row and self.next.kind in (*STARTS_FACTOR, "SIGN")):
            is_new_row = self.next.kind == "COMMA" and self.take().value == ";"
            if not self.next.matches("CLOSE", "matrix"):
                if is_new_row:
                    rows.append([])
                rows[-1].append(self.sum())
        if [len(row) for row in rows] == [1] and self.skip("ATOP"):
            rows = [[joined("fraction", "", rows[0][0], self.sum())]]
        self.in_row = outer
        return rows

    def arguments(self) -> tuple[Syntax, ...]:
        self.take("OPEN")
        rows = self._rows(is_row=False)
        self.take("CLOSE")
        return tuple(entry for row in rows for entry in row)

    def bracket(self) -> Syntax:
        opening = self.take("OPEN")
        rows = self._rows(opening.value == "[" and self.spaces_separate)
        span = opening.start, self.take("CLOSE").end
        entries = tuple(entry for row in rows for entry in row)
        if opening.value == "⟨":
            return Syntax("call", "dot", *span, entries)
        if len(rows) > 1 and len(entries) > len(rows):
            entries = tuple(joined("list", "", *row) for row in rows)
        if opening.value not in "|‖":
            return Syntax("list" if len(entries) > 1 else "group", opening.value, *span, entries)
        inner = entries[0] if len(entries) == 1 else Syntax("list", "", *span, entries)
        if opening.value == "|" and inner.kind != "bars":
            return Syntax("bars", "", *span, (inner,))
        parts = inner.parts if opening.value == "|" else (inner,)  # ||x|| is ‖x‖
        return self._with_order(Syntax("norm", "2", *span, parts))

    def _with_order(self, norm: Syntax) -> Syntax:
        """Set a norm's value to its order. A PDF drops the order, and any square, onto the line."""
        kind, order = self.next.kind, self.next.value
        is_flat = kind == "NUMBER" and not self.is_spaced() and order in ("1", "2", "22", "21")
        if kind not in ("SUB", "INFINITY") and not is_flat:
            return norm
        typed, end = self.text(norm), self.take()
        norm = norm._replace(value=order[-1] if is_flat else order, end=end.end)
        if is_flat and order == "2":
            self.warn(norm, end, "the 2-norm", f"{typed}^2")
        if is_flat and len(order) == 2:
            return joined("power", "", norm, Syntax("NUMBER", "2", *end.span))
        return norm
