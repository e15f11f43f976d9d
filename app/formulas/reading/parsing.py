"""Parse a statement's tokens. Spaces count, as they do on paper: 1/4 x is not 1/4x."""

import re
from collections.abc import Callable
from unicodedata import normalize

from ... import limits
from .calls import call
from .chains import check_chain
from .source import Source, fault
from .syntax import NAMES, STARTS_FACTOR, Cursor, Syntax, joined
from .tokens import Token


class Parser(Cursor):
    """With `spaces_separate`, [1 2] is a list, as in MATLAB."""

    def __init__(
        self, source: Source, tokens: list[Token], spaces_separate: bool, ambiguities: list[str]
    ) -> None:
        super().__init__(source, tokens, ambiguities)
        self.spaces_separate, self.depth = spaces_separate, 0
        self._terms: dict[int, tuple[Syntax, int]] = {}  # by their start, since a sum looks ahead

    def statement(self) -> Syntax:
        """Its value holds the relations."""
        sides, relations = [self._side()], []
        while self.next.kind == "RELATION":
            relations.append(self.take())
            sides.append(self._side() if sides[0].is_constant else self.sum())
        if self.next.kind != "END":
            raise self.unexpected()
        check_chain(self, sides, relations)
        return joined("statement", " ".join(sign.value for sign in relations), *sides)

    def _side(self) -> Syntax:
        """It may list what is bounded, as in 0 ≤ x, y ≤ 2."""
        entries = [self.sum()]
        while self.next[:2] == ("COMMA", ",") and not entries[-1].is_constant:
            comma = self.take()
            entries.append(self.sum())
            if entries[-1].is_constant:
                raise fault("a number cannot be listed beside a variable", *comma[2:])
        return joined("list", "", *entries) if len(entries) > 1 else entries[0]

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
        left = self.signed(self._run)
        while self.next.kind in ("TIMES", "OVER"):
            if (sign := self.take()).kind == "TIMES":
                left = joined("binary", sign.value, left, self.signed(self._run))
            else:
                left = self._quotient(left, sign)
        return left

    def _quotient(self, top: Syntax, sign: Token) -> Syntax:
        bottom = self.signed(self.power)
        a, b = self.text(top), self.text(bottom)
        quotient = joined("binary", "/", top, bottom)
        if self.text(sign) == "//":
            self.say(top, bottom, f"{a}/{b}", "the whole number that Python would give")
        if top.kind == "power" and bottom.whole:
            base, exponent = map(self.text, top.parts)
            if exponent in ("1", "-1", "−1"):
                self.say(top, bottom, f"({a})/{b}", f"{base}^({exponent}/{b})")
        if not self.starts_factor():
            return quotient
        is_plain = self.is_spaced() and quotient.is_constant
        rest = self._run(allows_number=False)
        if not is_plain:
            self.say(top, rest, f"({a}/{b}) {self.text(rest)}", f"{a}/({b} {self.text(rest)})")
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

    def _run(self, allows_number: bool = True) -> Syntax:
        """A product with no sign."""
        if self.next.kind == "NUMBER" and not allows_number:
            raise self.unexpected()
        left = self.power()
        while self.starts_factor() and self.next.kind != "NUMBER":
            left = joined("binary", " ", left, self.power())
        return left

    def power(self) -> Syntax:
        self.depth += 1
        if self.depth > limits.FORMULA_DEPTH:
            cause = f"it chains more than the limit of {limits.FORMULA_DEPTH} operations"
            raise fault(cause, *self.next[2:])
        base = self._suffixed(self.atom())
        if self.next.kind == "POWER":
            self.take()
            base = self._raised(base, self.signed(self.power))
        elif self._lost_exponent(base):
            exponent = Syntax(*self.take())
            a, n = self.text(base._replace(end=min(base.end, exponent.start))), exponent.value
            is_index = base.kind == "X" and not self.is_spaced(-1)
            self.say(base, exponent, f"{a}^{n}", f"x_{n}" if is_index else f"{n}*{a}")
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
            self._doubt_exponent(base, exponent)
        if base.kind == "X" and exponent.whole == 0:
            self.say(base, exponent, "x to the power 0", "the start’s own numbers")
        is_first = exponent.whole == 1 and self.next.kind != "OVER"
        if base.kind == "X" and (is_first or exponent.has("INDEX")):
            self.say(base, exponent, "a power", "a subscript, as in x_1")
        if base.kind == "X" and (index := re.fullmatch(r"\{\((\d)\)\}|⁽(.)⁾", b)):
            self.say(base, exponent, "a power", f"x_{normalize('NFKC', index[1] or index[2])}")
        return joined("power", "", base, exponent)

    def _doubt_exponent(self, base: Syntax, exponent: Syntax) -> None:
        """What is glued to an exponent may belong to it, as in 2^3x and e^-x/2."""
        a, b = self.text(base), self.text(exponent)
        if self.next.kind in NAMES or self.next[:2] == ("OPEN", "("):
            self.say(base, self.next, f"({a}^{b}) times the rest", f"{a}^({b}…)")
        elif self.next.kind == "OVER" and exponent.kind == "negative":
            self.say(base, self.next, f"({a}^{b}) over the rest", f"{a}^({b}/…)")

    def _suffixed(self, base: Syntax) -> Syntax:
        while True:
            if self.next.kind == "DEGREES" and self.next.value and base.kind != "NUMBER":
                raise fault("for a product entry by entry, write .*", *self.next[2:])
            if suffix := self._raised_suffix():
                base = Syntax(suffix.kind, "", base.start, self.last.end, (base,))
            elif self.next.kind == "SUB" and self.next.value == "+":
                base = Syntax("call", "pos", base.start, self.take().end, (base,))
            elif self.next.kind == "METHOD":
                base = self._method(base)
            else:
                return base

    def _method(self, base: Syntax) -> Syntax:
        name, is_empty = self.take().value, self.ahead("OPEN", "CLOSE")
        if not is_empty and name not in ("dot", "pnorm"):
            raise fault("leave its brackets empty: it runs over the coordinates", *self.last[2:])
        self.at += 2 * is_empty
        others = () if is_empty else self.arguments()
        return Syntax("call", name, base.start, self.last.end, (base, *others))

    def _raised_suffix(self) -> Token | None:
        """A transpose or a degree sign, which LaTeX writes as a power."""
        for kind in "TRANSPOSE", "DEGREES":
            for braces in range(-1, 3):
                before = ["POWER", *["OPEN"] * braces] if braces >= 0 else []
                if self.ahead(*before, kind, *["CLOSE"] * braces):
                    token = self.tokens[self.at + len(before)]
                    self.at += len(before) + 1 + max(braces, 0)
                    return token
        return None

    def atom(self) -> Syntax:
        if self.next.kind == "NUMBER":
            return self._number()
        if self.next.kind in (*NAMES, "INFINITY"):
            return Syntax(*self.take())
        if self.next.kind == "FUNCTION":
            return call(self)
        if self.next.kind == "FRACTION":
            return self._fraction()
        return self.bracket()

    def _number(self) -> Syntax:
        """With the fraction that makes it a mixed number, if one follows."""
        number, at = Syntax(*self.take()), self.at
        is_exponent = at > 1 and self.tokens[at - 2].kind == "POWER"
        if number.whole is None or is_exponent or self.starts_entry():
            return number
        if self.ahead("NUMBER", "OVER", "NUMBER"):
            top, _, bottom = (Syntax(*self.take()) for _ in range(3))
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
            self.say(number, part, f"{number.value} + {fraction}", f"{number.value}*{fraction}")
        return joined("binary", "+", number, part)

    def _is_simple_fraction(self) -> bool:
        ways = (["NUMBER"], ["OPEN", "NUMBER", "CLOSE"])
        return any(self.ahead("FRACTION", *top, *bottom) for top in ways for bottom in ways)

    def _fraction(self) -> Syntax:
        command = self.take()
        parts = tuple(
            Syntax(*self.take()) if self.next.kind in (*NAMES, "NUMBER") else self.bracket()
            for _ in range(2)
        )
        return Syntax("fraction", command.value, command.start, parts[1].end, parts)

    def _rows(self, is_row: bool) -> list[list[Syntax]]:
        """What stands before the closing bracket."""
        outer, self.in_row = self.in_row, is_row
        rows = [[self.sum()]]
        while self.next.kind == "COMMA" or (is_row and self.next.kind in (*STARTS_FACTOR, "SIGN")):
            is_new = self.next.kind == "COMMA" and self.take().value == ";"
            if self.next.kind != "CLOSE" or self.next.value != "matrix":
                rows += [[]] * is_new
                rows[-1] = [*rows[-1], self.sum()]
        if self.next.kind == "ATOP" and [len(row) for row in rows] == [1]:
            self.take()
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
        span, entries = (
            (opening.start, self.take("CLOSE").end),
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
        is_flat = kind == "NUMBER" and not self.is_spaced() and order in ("1", "2", "22", "21")
        if kind not in ("SUB", "INFINITY") and not is_flat:
            return norm
        typed, end = self.text(norm), self.take()
        norm = norm._replace(value=order[-1] if is_flat else order, end=end.end)
        if is_flat and order == "2":
            self.say(norm, end, "the 2-norm", f"{typed}^2")
        if is_flat and len(order) == 2:
            return joined("power", "", norm, Syntax("NUMBER", "2", *end[2:]))
        return norm
