"""Exact signs and rational roots of polynomials in one variable, as lists from the constant up."""

from fractions import Fraction
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyder, polydiv, polyval

from .ranges import End, Range, is_finite

Polynomial = Any  # a list or an array of fractions, on which numpy's functions stay exact


def _is_positive_beside(p: Polynomial, end: End, side: int) -> bool:
    """The sign of p just right (side = 1) or just left (side = −1) of `end`."""
    if not is_finite(end):
        return bool(p[-1] * (-side) ** (len(p) - 1) > 0)
    sign = 1
    while not (value := polyval(end, p)):
        p, sign = polyder(p), sign * side
    return value * sign > 0


def _sturm(p: Polynomial, within: Range) -> tuple[int, Polynomial]:
    """The number of distinct roots in an open range, and gcd(p, p′), which has those repeated."""
    chain, following = [p], polyder(p)
    while any(following):
        chain.append(following / abs(following[-1]))
        following = -polydiv(*chain[-2:])[1]
    left, right = (
        sum(a != b for a, b in pairwise(_is_positive_beside(q, end, side) for q in chain))
        for end, side in zip(within, (1, -1), strict=True)
    )
    return left - right, chain[-1]


def never_negative(p: Polynomial, within: Range, strictly: bool = False) -> bool:
    """Whether p ≥ 0 on an open range. It changes sign only at a root of odd multiplicity."""
    if not _is_positive_beside(p, within[0], 1):
        return False
    counts = []  # of the roots with multiplicity at least 1, 2, …
    while len(p) > 1:
        count, p = _sturm(p, within)
        counts.append(count)
    return not any(counts) if strictly else sum(counts[::2]) == sum(counts[1::2])


def rational_root(p: Polynomial, within: Range) -> Fraction | None:
    """A root in an open range, if floats suggest one that is exact."""
    if len(p) == 2:
        guesses = [-p[0] / p[1]]
    else:
        largest = max(map(abs, p))
        roots = np.roots([float(c / largest) if abs(c) > largest / 10**99 else 0 for c in p[::-1]])
        guesses = [Fraction(f"{root:.7g}") for root in roots.real]
        guesses += [guess.limit_denominator(100) for guess in guesses]
    return next((t for t in guesses if within[0] < t < within[1] and not polyval(t, p)), None)
