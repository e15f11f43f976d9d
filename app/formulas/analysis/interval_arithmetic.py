"""Intervals that surely hold a real number: an exact fraction while that lasts, then two ends.

The ends go through mpmath's `libmp`, which keeps no state, so threads cannot disturb each other.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from mpmath import libmp
from mpmath.libmp import finf, fninf, fone, fzero, mpf_cmp, mpf_sign

BITS = 256
EXACT_BITS = 4000  # a longer fraction is rounded, since each square doubles its digits
LARGEST = 2**45  # the binary exponent past which an end becomes 0 or infinite
LARGEST_FOR_EXP = 44  # the same for the argument of an exponential
DOWN, UP = libmp.round_floor, libmp.round_ceiling
End = Any  # libmp's (sign, mantissa, exponent, bits)
Ends = tuple[End, End]
_LN = getattr(libmp, "mpf_ln", None) or libmp.mpf_log  # its name before mpmath 1.4
_STEP = libmp.from_man_exp(1, -BITS)
_PADDING = libmp.mpf_sub(fone, _STEP), libmp.mpf_add(fone, _STEP)


def bits(value: Fraction) -> int:
    return value.numerator.bit_length() + value.denominator.bit_length()


def _size(end: End) -> float:
    """The binary exponent."""
    _, mantissa, exponent, length = end
    if mantissa:
        return exponent + length
    return -math.inf if end == fzero else math.inf


def _capped(end: End, rounding: str, largest: int = LARGEST) -> End:
    """The end, rounded in the given direction if its exponent is beyond ±largest."""
    size = _size(end)
    if abs(size) <= largest or math.isinf(size):
        return end
    sign = mpf_sign(end)
    outward = (sign > 0) == (rounding == UP)
    if size > 0:
        return (finf if sign > 0 else fninf) if outward else libmp.from_man_exp(sign, largest)
    return libmp.from_man_exp(sign, -largest) if outward else fzero


def _as_float(end: End, rounding: str) -> float:
    return float(libmp.to_float(_capped(end, rounding, 1020), rnd=rounding))


class Interval:
    """Takes +, −, × and ÷. Each test, such as `positive`, is true only if it surely holds."""

    __slots__ = ("_ends", "exact")

    def __init__(self, exact: Fraction | None, ends: Ends | None = None) -> None:
        self.exact = exact
        self._ends = (_capped(ends[0], DOWN), _capped(ends[1], UP)) if ends else None
        if exact and bits(exact) > EXACT_BITS:
            self._ends, self.exact = self.ends, None

    @classmethod
    def of(cls, value: "Number") -> "Interval":
        """A float stands for itself exactly, and a pair for everything between the two."""
        if isinstance(value, Interval):
            return value
        if isinstance(value, tuple):
            low, high = value
            return cls.of(low) if low == high else cls.of(low).hull(cls.of(high))
        if isinstance(value, Fraction | int):
            return cls(Fraction(value))
        if math.isfinite(value):
            return cls(Fraction(float(value)))
        if math.isnan(value):
            return EVERYTHING
        end = libmp.from_man_exp(1 if value > 0 else -1, LARGEST)
        return cls(None, (end, finf) if value > 0 else (fninf, end))

    @property
    def ends(self) -> Ends:
        if self._ends is None:
            assert self.exact is not None
            p, q = self.exact.as_integer_ratio()
            self._ends = libmp.from_rational(p, q, BITS, DOWN), libmp.from_rational(p, q, BITS, UP)
        return self._ends

    @property
    def low(self) -> float:
        return _as_float(self.ends[0], DOWN)

    @property
    def high(self) -> float:
        return _as_float(self.ends[1], UP)

    def __float__(self) -> float:
        """The float nearest the middle."""
        return float(libmp.to_float(libmp.mpi_mid(self.ends, BITS), rnd=libmp.round_nearest))

    def __repr__(self) -> str:
        return f"Interval[{self.low!r}, {self.high!r}]"

    def _sign(self, end: int) -> int:
        return mpf_sign(self.ends[end]) if self.exact is None else self.exact.numerator

    @property
    def positive(self) -> bool:
        return self._sign(0) > 0

    @property
    def negative(self) -> bool:
        return self._sign(1) < 0

    @property
    def nonnegative(self) -> bool:
        return self._sign(0) >= 0

    @property
    def nonpositive(self) -> bool:
        return self._sign(1) <= 0

    @property
    def nonzero(self) -> bool:
        return self.positive or self.negative

    @property
    def zero(self) -> bool:
        return self.nonnegative and self.nonpositive

    def _with(self, other: "Number", exactly: Callable[..., Any], by_ends: Any) -> "Interval":
        other = Interval.of(other)
        if self.exact is not None and other.exact is not None:
            return Interval(exactly(self.exact, other.exact))
        return Interval(None, by_ends(self.ends, other.ends, BITS))

    def __add__(self, other: "Number") -> "Interval":
        return self._with(other, Fraction.__add__, libmp.mpi_add)

    def __sub__(self, other: "Number") -> "Interval":
        return self._with(other, Fraction.__sub__, libmp.mpi_sub)

    def __mul__(self, other: "Number") -> "Interval":
        return self._with(other, Fraction.__mul__, libmp.mpi_mul)

    def __truediv__(self, other: "Number") -> "Interval":
        other = Interval.of(other)
        if not other.nonzero:
            return EVERYTHING
        return self._with(other, Fraction.__truediv__, libmp.mpi_div)

    def __neg__(self) -> "Interval":
        return ZERO - self

    def __abs__(self) -> "Interval":
        if self.exact is not None:
            return Interval(abs(self.exact))
        return Interval(None, libmp.mpi_abs(self.ends, BITS))

    def __pow__(self, n: int) -> "Interval":
        if n < 0:
            return ONE / self**-n
        if self.exact is not None and n * (bits(self.exact) - 2) <= EXACT_BITS:
            return Interval(self.exact**n)
        return Interval(None, libmp.mpi_pow_int(self.ends, n, BITS))

    def hull(self, other: "Interval") -> "Interval":
        (a, b), (c, d) = self.ends, other.ends
        return Interval(None, (a if mpf_cmp(a, c) < 0 else c, b if mpf_cmp(b, d) > 0 else d))

    def max(self, other: "Interval") -> "Interval":
        if self.exact is not None and other.exact is not None:
            return self if self.exact >= other.exact else other
        (a, b), (c, d) = self.ends, other.ends
        if mpf_cmp(a, d) >= 0 or mpf_cmp(c, b) >= 0:
            return self if mpf_cmp(a, d) >= 0 else other
        return Interval(None, (a if mpf_cmp(a, c) > 0 else c, b if mpf_cmp(b, d) > 0 else d))

    def min(self, other: "Interval") -> "Interval":
        return -(-self).max(-other)

    def clip(self, low: float, high: float) -> "Interval":
        above = self if low == -math.inf else self.max(Interval.of(low))
        return above if high == math.inf else above.min(Interval.of(high))


Number = Interval | Fraction | float | tuple[Fraction | float, Fraction | float]
ZERO, ONE = Interval(Fraction(0)), Interval(Fraction(1))
EVERYTHING = Interval(None, (fninf, finf))
SIGNS = (-ONE).hull(ONE)


def monotone(function: Any, u: Interval, largest: int, is_decreasing: bool = False) -> Interval:
    """Enclose a monotone function of libmp. To bound the work, ends past 2^largest are capped."""
    inputs = [
        _capped(end, rounding, largest if _size(end) > 0 else max(largest, 4000))
        for end, rounding in zip(u.ends, (DOWN, UP), strict=True)
    ]
    ends = []
    for side, end in enumerate(reversed(inputs) if is_decreasing else inputs):
        value = function(end, BITS + 30, UP if side else DOWN)
        # libmp rounds an approximation, so its last bit is not to be trusted, except in 0 ↦ 1.
        is_exact = end == fzero and value == fone
        ends.append(value if is_exact else libmp.mpi_mul((value, value), _PADDING, BITS)[side])
    if ends[0] == ends[1] and ends[0] in (fzero, fone):
        return ONE if ends[0] == fone else ZERO
    return Interval(None, (ends[0], ends[1]))


def exp(u: Interval) -> Interval:
    return monotone(libmp.mpf_exp, u, LARGEST_FOR_EXP)


# These two leave out the part of the argument that is outside the domain.
def ln(u: Interval) -> Interval:
    return EVERYTHING if u.nonpositive else monotone(_LN, u.max(ZERO), LARGEST)


def sqrt(u: Interval) -> Interval:
    u = u.max(ZERO)
    if u.exact is not None:
        root = Fraction(*map(math.isqrt, u.exact.as_integer_ratio()))
        if root * root == u.exact:
            return Interval(root)
    return Interval(None, libmp.mpi_sqrt(u.ends, BITS))


def cos_sin(u: Interval) -> tuple[Interval, Interval]:
    if u.zero:
        return ONE, ZERO
    if max(map(_size, u.ends)) > 1100:
        return SIGNS, SIGNS
    ends = _capped(u.ends[0], DOWN, 4000), _capped(u.ends[1], UP, 4000)
    cos, sin = libmp.mpi_cos_sin(ends, BITS)
    return Interval(None, cos), Interval(None, sin)


CONSTANTS = {"pi": monotone(libmp.mpf_atan, ONE, LARGEST) * 4, "e": exp(ONE)}
