import random

import numpy as np

from gbip_lab.formulas.evaluate import Function
from gbip_lab.formulas.tree import FUNCTIONS, Node, number, variable
from gbip_lab.geometry.pieces import pieces, whole


def random_node(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice([variable(0), variable(1), number(rng.choice([-2, -0.5, 0.3, 1.5]))])
    op = rng.choice([*FUNCTIONS, *"++--**/^^", "negative", "abs", "sqrt", "ln"])
    args = [random_node(rng, depth - 1)]
    if op == "^":
        args.append(number(rng.choice([2, 2, 3, 4, 0.5, 1.5, -1, -2, -0.5])))
    elif op in ("+", "-", "*", "/", "max", "min"):
        args.append(random_node(rng, depth - 1))
    return Node(op, tuple(args))


def test_the_pieces_of_any_formula_meet_in_its_set():
    rng, points = random.Random(0), np.random.default_rng(0).uniform(-3, 3, (300, 2))
    for _ in range(600):
        f = Node("-", (random_node(rng, 3), random_node(rng, 2)))
        values = Function(f, 2)(points)
        is_clear = np.isnan(values) | ((abs(values) > 1e-6) & (abs(values) < 100))
        for parts in pieces(f), [whole(f)]:
            holds = np.all([Function(part, 2)(points) <= 0 for part in parts], axis=0)
            assert (holds == (values <= 0))[is_clear].all(), f
