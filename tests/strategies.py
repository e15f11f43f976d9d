"""Hypothesis strategies for scenes, valid and not."""

from hypothesis import strategies as st

from .builders import level

numbers = st.one_of(
    st.integers(-4, 4), st.floats(-10, 10), st.sampled_from([1e-9, -1e6, 1e12, 1e-200])
)
sizes = numbers.map(abs)
positives = sizes.filter(lambda value: value > 1e-20)
texts = st.text(st.characters(codec="utf-8", min_codepoint=32), max_size=12)
FORMULAS = [
    "x^2 <= 1",
    "abs(x) - 2",
    "exp(x) <= 3",
    "log(x) >= 1",
    "x^3 <= 1",
    "sqrt(x) <= 1",
    "1/x <= 1",
    "x^2 + 1",
    "0",
    "1",
]
PLANE_FORMULAS = ["x y <= 1", "max(x, y) <= 0", "x^2 <= y", "hypot(x - 1, y) <= 2", "x^y <= 2"]


def typed(name, /, **fields):
    return st.fixed_dictionaries({"type": st.just(name), **fields})


def sets(n):
    vectors = st.lists(numbers, min_size=n, max_size=n)
    normals = vectors.filter(lambda v: max(map(abs, v)) > 1e-20)
    cutter = {
        "cutter": st.sampled_from(["projection", "resolvent"]),
        "gamma": positives,
        "name": texts,
    }
    rounded = cutter | {"cutter": st.sampled_from(["projection", "subgradient", "resolvent"])}
    diagonal = st.lists(sizes, min_size=n, max_size=n).map(
        lambda d: [[d[i] if i == j else i - j for j in range(n)] for i in range(n)]
    )
    return st.one_of(
        typed("halfspace", normal=normals, offset=numbers, **cutter),
        typed("hyperplane", normal=normals, offset=numbers, **cutter),
        typed("slab", normal=normals, lower=sizes.map(lambda v: -v), upper=sizes, **cutter),
        typed("ball", center=vectors, radius=sizes, **rounded),
        typed("l1ball", center=vectors, radius=sizes, **cutter),
        st.tuples(vectors, vectors).map(
            lambda ab: {"type": "box", "lower": list(map(min, *ab)), "upper": list(map(max, *ab))}
        ),
        typed(
            "ellipsoid",
            center=vectors,
            semi_axes=st.lists(positives, min_size=n, max_size=n),
            angle=numbers if n > 1 else st.just(0),
            **rounded,
        ),
        typed("polytope", vertices=st.lists(vectors, min_size=1, max_size=6), **cutter),
        typed("monotone", matrix=diagonal, offset=vectors, gamma=positives),
        st.sampled_from(FORMULAS + PLANE_FORMULAS if n > 1 else FORMULAS).map(level),
    )


def controls(m):
    groups = st.lists(st.integers(1, m), min_size=1, max_size=4)
    weights = st.lists(positives, min_size=m, max_size=m)
    share = st.sampled_from(["1", "d", "f^2", "1/(k + 1)^i", "3 - k", "1/d", "2^k", "m - i"])
    shares = share | st.lists(share, min_size=m, max_size=m)
    return st.one_of(
        typed("formula", share=shares, use=st.sampled_from(["average", "draw", "largest"])),
        st.sampled_from(
            ["cyclic", "shuffled", "repetitive", "remotest", "violated", "dominant"]
        ).flatmap(typed),
        typed("cyclic", order=groups),
        typed("random", probabilities=weights),
        typed("simultaneous", weights=weights),
        typed("blocks", blocks=st.lists(groups, min_size=1, max_size=3), weights=weights),
        typed("random_blocks", size=st.integers(1, m)),
        typed("manual", picks=st.lists(groups, max_size=4)),
        *([typed("fading", sets=st.just([m]), rate=st.floats(0, 1))] if m > 1 else []),
    )


relaxations = st.one_of(
    positives,
    st.floats(0.05, 2.5),
    typed("cycle", values=st.lists(positives, min_size=1, max_size=3)),
    typed("random", low=st.floats(0, 1), high=st.floats(1, 3)),
    typed(
        "formula",
        formula=st.sampled_from(["1/(k + 1)", "1/k", "2 - k", "exp(k^3)", "1 + sin(k)/2"]),
    ),
    typed("extrapolated", factor=positives),
)


def perturbations(n):
    strength, vectors = st.floats(0, 20), st.lists(numbers, min_size=n, max_size=n)
    return st.one_of(
        st.sampled_from(["none", "random", "adversarial"]).flatmap(
            lambda name: typed(name, strength=strength)
        ),
        typed("direction", direction=vectors.filter(any), strength=strength),
        typed(
            "superiorize", cost=st.sampled_from(["x^2", "log(x)", "1", "abs(x)"]), strength=strength
        ),
        typed("manual", picks=st.lists(vectors, max_size=3), strength=strength),
    )


@st.composite
def scenes(draw, dimensions=(1, 2, 2, 3, 4)):
    n, m = draw(st.sampled_from(dimensions)), draw(st.integers(1, 4))
    stop = st.fixed_dictionaries(
        {"max_steps": st.integers(0, 30)}, optional={"distance": sizes, "violation": sizes}
    )
    fields = {
        "sets": st.lists(sets(n), min_size=m, max_size=m),
        "x0": st.lists(numbers, min_size=n, max_size=n),
        "control": controls(m),
        "relaxation": relaxations,
        "perturbation": perturbations(n),
        "sigma": st.sampled_from(["auto", "inf"]) | positives,
        "stop": stop,
        "seed": st.integers(0, 9),
        "title": texts,
    }
    return draw(st.fixed_dictionaries(fields))


anything = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["type", "sets", "x0", "é"]), inner, max_size=3)
    ),
    max_leaves=6,
)


@st.composite
def spoiled(draw, documents):
    """A document with one part replaced by any JSON."""
    parent = document = draw(documents).copy()
    while True:
        key = draw(
            st.sampled_from(list(parent) if isinstance(parent, dict) else range(len(parent)))
        )
        if not (isinstance(parent[key], dict | list) and parent[key] and draw(st.integers(0, 3))):
            parent[key] = draw(anything)
            return document
        parent[key] = parent[key].copy()
        parent = parent[key]
