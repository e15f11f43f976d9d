"""Random pairs of sets with a known gap, at any place and size.

Each maker gives a set that lies behind the plane through p with unit normal u, and touches it at p.
The support points are closed forms, so the truth owes nothing to the code under test.
"""

import numpy as np

import gbip_core as gbip
from gbip_lab.formulas.level_sets import FormulaSet
from gbip_lab.formulas.reading import read_statement
from gbip_lab.formulas.tree import variable_names


def typed(text, n=2):
    return FormulaSet(read_statement(text, variable_names(n)).f, n)


def _units(center, size):
    names = variable_names(len(center))
    return [f"(({x} - ({c!r}))/{size!r})" for x, c in zip(names, center.tolist(), strict=True)]


def ball(rng, p, u, s):
    r = s * rng.uniform(0.5, 3)
    return gbip.Ball(p - r * u, r)


def half_space(rng, p, u, s):
    a = u * 10 ** rng.uniform(-3, 3)
    return gbip.HalfSpace(a, a @ p)


def hyperplane(rng, p, u, s):
    return gbip.Hyperplane(3 * u, 3 * u @ p)


def slab(rng, p, u, s):
    return gbip.Slab(u, u @ p - s, u @ p)


def box(rng, p, u, s):
    corner = p - np.sign(u) * s * rng.uniform(0.5, 2, len(p))
    return gbip.Box(np.minimum(p, corner), np.maximum(p, corner))


def l1ball(rng, p, u, s):
    return gbip.L1Ball(p - s * np.sign(u) * (np.abs(u) == np.abs(u).max()), s)


def ellipsoid(rng, p, u, s):
    a, angle, turn = s * rng.uniform(0.3, 3, len(p)), rng.uniform(0, 3), np.eye(len(p))
    turn[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
    v = a * (u @ turn)
    return gbip.Ellipsoid(p - turn @ (a * v) / np.linalg.norm(v), a, np.degrees(angle))


def polytope(rng, p, u, s):
    vertices = s * rng.normal(size=(len(p) + 4, len(p)))
    return gbip.Polytope(p + (vertices - vertices[(vertices @ u).argmax()]))


def subgradient(rng, p, u, s):
    return gbip.Subgradient(ellipsoid(rng, p, u, s))


def resolvent(rng, p, u, s):
    return gbip.DistanceResolvent(ball(rng, p, u, s), 0.1 * s)


def monotone(rng, p, u, s):
    return gbip.Resolvent(np.outer(u, u), u * (u @ p))


def operator(rng, p, u, s):
    return ball(rng, p, u, s).__call__


def level_set(rng, p, u, s):
    c = p - s * u
    return gbip.LevelSet(lambda x: (x - c) @ (x - c) - s * s, lambda x: 2 * (x - c), convex=True)


def typed_ball(rng, p, u, s):
    return typed(" + ".join(f"{t}^2" for t in _units(p - s * u, s)) + " <= 1", len(p))


def typed_quartic(rng, p, u, s):
    v = np.cbrt(u) / np.sum(np.cbrt(u) ** 4) ** 0.25
    return typed(" + ".join(f"{t}^4" for t in _units(p - s * v, s)) + " <= 1", len(p))


def typed_diamond(rng, p, u, s):
    center = l1ball(rng, p, u, s).center
    return typed(" + ".join(f"abs{t}" for t in _units(center, s)) + " <= 1", len(p))


def typed_cosh(rng, p, u, s):
    v = np.arcsinh(2 * u)
    terms = " + ".join(f"cosh{t}" for t in _units(p - s * v, s))
    return typed(f"{terms} <= {float(np.cosh(v).sum())!r}", len(p))


SHAPES = [ball, half_space, slab, box, l1ball, ellipsoid, polytope, subgradient, resolvent]
FLATS = [hyperplane, monotone]
OTHERS = [operator, level_set, typed_ball, typed_quartic, typed_diamond, typed_cosh]
ROUND = [ball, ellipsoid, subgradient, resolvent, operator, level_set, typed_ball, typed_cosh]
MAKERS = SHAPES + FLATS + OTHERS
PLACES = {"unit": (0.0, 1.0), "far": (1e6, 1.0), "tiny": (0.0, 1e-6), "huge": (0.0, 1e6)}


def placed(seed, gap, shift, size):
    """The makers, the sets, x⁰, and a point that is in every set if the gap is not positive."""
    rng = np.random.default_rng(seed)
    n = rng.choice([2, 2, 3, 3, 6])
    first = MAKERS[seed % len(MAKERS)]
    # An overlap puts the second set's point inside the first only if the first is smooth and solid.
    second = rng.choice(MAKERS if gap >= 0 else [*ROUND, half_space, slab])
    p, u, away = rng.normal(size=(3, n))
    u /= np.linalg.norm(u)
    p, x0 = shift + size * p, shift + size * (p + 3 * away)
    sets = [first(rng, p, u, size), second(rng, p + gap * size * u, -u, size)]
    sets.append(gbip.Ball(p + 0.2 * size * rng.normal(size=n), 2.5 * size))
    return (first, second), sets, x0, p
