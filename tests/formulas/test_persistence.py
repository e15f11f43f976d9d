"""Î for typed shares, against series that are known and against high-precision arithmetic."""

import random

import mpmath
import pytest

import gbip_core as gbip
import gbip_lab

from ..builders import CORNER, scene


def run(share, use="average", steps=0, **fields):
    control = {"type": "formula", "share": share, "use": use}
    return gbip_lab.run(scene(CORNER, [1, 1], steps, control=control, **fields))


@pytest.mark.parametrize("use", ["average", "draw"])
@pytest.mark.parametrize(
    ("share", "persistent"),
    [
        (["k + 1", "1"], (0, 1)),
        (["(k+2)^2 - 1", "1"], (0,)),
        ("1/(k+1)^2", (0, 1)),
        ("k^k + 1", (0, 1)),
        ("i", (0, 1)),
        ("m - i", (0,)),
        ("1/(k + 1)^(i^2)", (0,)),
        ([1, "1/(k+1)^1.000001"], (0,)),
        ([1, "1/((k+2) ln(k+2))"], (0, 1)),
        ([1, "1/((k+2) ln(k+2)^1.5)"], (0,)),
        (["4^k", "2^(2k + 1)"], (0, 1)),
        (["0.5^k", "2^(-k)/(k+1)^2"], (0,)),
        ([1, "k^3 * 0.999^k"], (0,)),
        ([1, "exp(-k^2)"], (0,)),
        ([1, "exp(sqrt(k))"], (1,)),
        ([1, "(k + 1)^k"], (1,)),
        (["exp(k)", "cosh(k)"], (0, 1)),
        (["(k + 1)^20", "exp(sqrt(k))"], None),
        ([1, "1 - 0.7 - 0.3"], (0,)),
        ([1, "1 - 0.8 - 0.2"], (0,)),
        ([1, "cos(pi/2)"], None),
        ([1, "(2 + sin(k))/(k + 1)"], (0, 1)),
        ([1, "k^2 - k + 1"], (1,)),
        ([1, "max(0, 5000 - k)"], (0,)),
        ([1, "min(1, 1000/(k + 1)^2)"], (0,)),
        ([1, "1 + tanh(d)"], (0, 1)),
        ([1, "tanh(d)/(k + 1)^2"], (0,)),
        ("d", None),
        ([1, "d/(k + 1)^2"], None),
        ([1, "1 + (-1)^k"], None),
        ([1, "1000 - k"], None),
    ],
)
def test_known_series(share, use, persistent):
    assert run(share, use).persistent == persistent


@pytest.mark.parametrize(
    ("share", "persistent"),
    [
        ("1/(k + 1)", (0,)),
        ("i", (1,)),
        ([1, "k/1000"], (1,)),
        (["2k + 1", "k + 1"], (0,)),
        ([1, "1 + sin(k)"], None),
        ("d", None),
    ],
)
def test_the_largest_share_in_the_end(share, persistent):
    assert run(share, "largest").persistent == persistent


@pytest.mark.parametrize(
    ("share", "holds", "reason"),
    [
        ("d", True, "never all 0 outside Q"),
        ([1, "1000 - k"], False, "Q₂ is negative at k = 1001"),
        ([1, "1/(k - 7)^2"], False, "Q₂ is not defined at k = 7"),
        ("1/d", None, "Q₁ is not proved to be a number"),
        ([0, "d"], None, "may all be 0"),
    ],
)
def test_the_theorem_needs_weights_at_every_step(share, holds, reason):
    theorem = gbip.check_theorem(run(share))
    assert (theorem.weights.holds, theorem.applies) == (holds, bool(holds))
    assert reason in theorem.weights.reason


def random_share(rng, depth=2):
    """A positive formula, as text and as a function of an mpmath number."""
    c, p = rng.choice([1, 2, 0.5, 30]), rng.choice([-2, -1.25, -1, -1, -0.5, 0.5, 1, 2])
    base, slope = rng.choice(["0.5", "2", "4", "0.9", "1.1"]), rng.choice([-2, -1, 1, 2])
    if not depth or rng.random() < 0.25:
        return rng.choice(
            [
                (f"{c}", lambda k: mpmath.mpf(c)),
                (f"(k + {c})^({p})", lambda k: (k + c) ** p),
                (f"(k + {c})^({p})", lambda k: (k + c) ** p),
                (f"ln(k + 2)^({p})", lambda k: mpmath.ln(k + 2) ** p),
                ("(k^2 - k + 1)", lambda k: k * k - k + 1),
                (f"{base}^({slope}k)", lambda k: mpmath.exp(slope * k * mpmath.ln(base))),
            ]
        )
    (a, f), (b, g) = random_share(rng, depth - 1), random_share(rng, depth - 1)
    return rng.choice(
        [
            (f"({a} + {b})", lambda k: f(k) + g(k)),
            (f"({a} * {b})", lambda k: f(k) * g(k)),
            (f"({a} / {b})", lambda k: f(k) / g(k)),
            (f"max({a}, {b})", lambda k: max(f(k), g(k))),
            (f"min({a}, {b})", lambda k: min(f(k), g(k))),
            (f"sqrt({a})", lambda k: mpmath.sqrt(f(k))),
            (f"ln(2 + {a})", lambda k: mpmath.ln(2 + f(k))),
        ]
    )


@mpmath.workdps(330)
def test_random_shares_agree_with_far_terms_of_their_series():
    """On this scale a series is summable exactly if k·ln k times its terms falls to 0."""
    rng, verdicts = random.Random(0), []
    for _ in range(120):
        texts, shares = zip(*(random_share(rng) for _ in CORNER), strict=True)
        near, far = (
            [share(k) / sum(s(k) for s in shares) * k * mpmath.ln(k) for share in shares]
            for k in (mpmath.mpf(10) ** 30, mpmath.mpf(10) ** 300)
        )
        if (persistent := run(list(texts)).persistent) is not None:
            assert persistent == tuple(i for i in (0, 1) if far[i] > 0.9 * near[i]), texts
            last = [share(mpmath.mpf(10) ** 300) for share in shares]
            assert run(list(texts), "largest").persistent in (None, (last.index(max(last)),)), texts
        verdicts.append(persistent)
    assert min(map(verdicts.count, [(0,), (1,), (0, 1)])) > 15
    assert verdicts.count(None) < 15
