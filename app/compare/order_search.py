"""Try the orders of the cyclic control: all of them, or a sample that is then improved."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import permutations
from typing import Literal, NamedTuple

import numpy as np

from gbip_core import Cyclic
from gbip_core.extending import Diagnosis, Setup, Stop, order_factor, run_orders

from ..scenes import controls
from ..scenes.scene import Scene
from .competitors import ARRIVED
from .studies import with_tolerance

EXHAUSTIVE = 7  # up to this many sets, every cyclic order is tried
MOST, FEWEST = 2_000, 24  # orders in a search
MOST_STEPS = 10_000
ROUNDS = 12  # of improving
PARENTS = 3  # each round changes this many of the best orders so far
# The work is estimated and not timed, so that a scene always gives the same result.
RUN_BUDGET, RATE_BUDGET = 3_000_000, 2_000_000  # about microseconds
STACKED = ("hyperplane", "halfspace", "slab", "ball")  # many of these take as long to call as one
Numbers = tuple[int, ...]  # of sets, from 1


class Order(NamedTuple):
    """One order's result. `gbip_lab.orders` describes the fields."""

    order: Numbers
    steps: int
    predicted_rate: float | None
    reached: bool
    residual: float

    @property
    def run_score(self) -> tuple[bool, float]:
        """Lower is better. Runs that arrive come first, and the others go by what is left."""
        return not self.reached, self.steps if self.reached else float(f"{self.residual:.9g}")

    @property
    def score(self) -> tuple[bool, float]:
        """What it is ranked by. Orders with equal scores tie."""
        return self.run_score if self.predicted_rate is None else (False, self.predicted_rate)


def _ranked(orders: Iterable[Order]) -> list[Order]:
    return sorted(orders, key=lambda each: (each.score, each.run_score))


class Plan(NamedTuple):
    """How many orders are tried, and for how many steps. With `rotations`, any set may be first."""

    size: int
    steps: int
    rotations: bool
    is_exhaustive: bool


class Orders(list[Order]):
    """The orders that were tried, the fastest first."""

    def __init__(self, orders: Iterable[Order], plan: Plan, rotations_matter: bool) -> None:
        super().__init__(orders)
        self.plan, self.rotations_matter = plan, rotations_matter

    @property
    def is_exhaustive(self) -> bool:
        return self.plan.is_exhaustive

    @property
    def ranked_by(self) -> Literal["predicted_rate", "steps", "residual"]:
        if self and self[0].predicted_rate is not None:
            return "predicted_rate"
        return "residual" if self and not self[0].reached else "steps"

    def __repr__(self) -> str:
        how = "all tried" if self.is_exhaustive else "sampled and improved"
        return f"<Orders: {len(self)}, {how}, ranked by {self.ranked_by}>"


def enabled_sets(scene: Scene) -> Numbers:
    return tuple(i + 1 for i in scene.problem.family.present)


def present_order(scene: Scene) -> Numbers | None:
    """The scene's own order, if its control is cyclic and takes each set that is on once."""
    if not isinstance(scene.control, controls.Cyclic):
        return None
    sets = enabled_sets(scene)
    order = tuple(number for number in scene.control.order or sets if number in sets)
    return order if tuple(sorted(order)) == sets else None


def _rates_afforded(scene: Scene, setup: Setup, m: int) -> int:
    """How many orders can get a predicted rate. It is 0 where theory has no exact one."""
    prediction = Diagnosis(setup.run()).prediction
    if not prediction or prediction.kind not in ("exact", "typical"):
        return 0
    period, rank = math.lcm(m, setup.method.relaxation.period or 1), min(m, scene.dimension)
    return RATE_BUDGET // (150 + period * (25 + rank * scene.dimension // 200) + rank**3 // 200)


def _plan(scene: Scene, m: int, steps: int, rotations: bool, most: float) -> Plan:
    """Try as much as the budget allows. `most` is a limit on the number of orders."""
    sets = [model for model in scene.sets if model.enabled]
    cost = sum(model.cost(scene.dimension) for model in sets)
    cost += scene.relaxation.work + scene.perturbation.work
    # A step takes some time for each order, and some for the batch as a whole.
    each_order = cost * (15 + scene.dimension) / 100
    each_batch = 100 + 10 * (cost - sum(model.type in STACKED for model in sets))

    def afforded(count: int, batches: int = 1) -> int:
        return min(steps, int(RUN_BUDGET / (count * each_order + batches * each_batch)))

    if m <= EXHAUSTIVE:
        every, cycles = math.factorial(m), math.factorial(m - 1)
        if rotations and every <= most and (every <= FEWEST or afforded(every) == steps):
            return Plan(every, afforded(every), True, True)
        if cycles <= FEWEST or (cycles <= most and afforded(cycles) >= min(steps, 3 * m)):
            return Plan(cycles, afforded(cycles), False, True)
    count = int(np.clip(RUN_BUDGET / (2 * each_order * max(steps, 1)), FEWEST, MOST))
    if most < math.inf:  # the rates rank them, so the runs may be short
        count = int(min(most, MOST))
    return Plan(count, afforded(count, ROUNDS + 1), rotations, False)


@np.errstate(all="ignore")
def _tried(setup: Setup, orders: list[Numbers], has_rates: bool) -> list[Order]:
    if not orders:
        return []
    positions = np.array(orders) - 1
    batch = run_orders(setup, positions)
    reached = np.isin(batch.stopped_by, ARRIVED)
    residuals = setup.problem.family.residuals(batch.ends).max(axis=-1)
    is_sound = (reached | (batch.stopped_by == "max_steps")) & np.isfinite(residuals)
    residuals = np.where(is_sound, residuals, np.inf)
    rates = [order_factor(setup, tuple(row)) if has_rates else None for row in positions.tolist()]
    # Without the noise in their last digits, equal rates tie.
    rates = [None if rate is None else round(rate, 12) for rate in rates]
    columns = orders, batch.steps.tolist(), rates, reached.tolist(), residuals.tolist()
    return [Order(*row) for row in zip(*columns, strict=True)]


def _neighbour(order: Numbers, rng: np.random.Generator) -> Numbers:
    """Reverse a stretch of the order, or swap its two halves."""
    start, end = sorted(rng.choice(len(order), 2, replace=False).tolist())
    stretch = order[start : end + 1]
    cut = int(rng.integers(1, len(stretch)))
    changed = stretch[::-1] if rng.random() < 0.6 else stretch[cut:] + stretch[:cut]
    return order[:start] + changed + order[end + 1 :]


def _searched(setup: Setup, first: Numbers, plan: Plan, has_rates: bool) -> list[Order]:
    """Draw half of the orders at random, and make the rest by changing the best so far."""
    rng = np.random.default_rng(setup.method.seed)
    fixed = 0 if plan.rotations else 1
    head = first[:fixed]
    drawn = [head + tuple(rng.permutation(first[fixed:]).tolist()) for _ in range(plan.size // 2)]
    found = _ranked(_tried(setup, list(dict.fromkeys([first, *drawn])), has_rates))
    for _ in range(ROUNDS):
        parents = [each.order[fixed:] for each in found[:PARENTS]]
        count, known = plan.size // (2 * ROUNDS), {each.order for each in found}
        near = [head + _neighbour(parents[i % len(parents)], rng) for i in range(4 * count)]
        fresh = [order for order in dict.fromkeys(near) if order not in known][:count]
        found = _ranked(found + _tried(setup, fresh, has_rates))
    return found


def find_orders(scene: Scene, stop: Stop) -> Orders:
    """Rank the orders of the sets that are on, under the scene's relaxation and perturbation."""
    first = present_order(scene) or enabled_sets(scene)
    if not (m := len(first)):
        return Orders([], Plan(0, 0, False, True), False)
    method = replace(scene.method(), control=Cyclic([number - 1 for number in first]))
    stop = with_tolerance(replace(stop, max_steps=min(stop.max_steps, MOST_STEPS)))
    whole = Setup(scene.problem, method, stop)
    rates = _rates_afforded(scene, whole, m)
    has_rates = rates >= FEWEST
    # A cycle of λ can keep in step with the sets, and then a rotation changes the rate too.
    rotations = not has_rates or math.gcd(m, method.relaxation.period or 1) > 1
    plan = _plan(scene, m, stop.max_steps, rotations, rates if has_rates else math.inf)
    setup = replace(whole, stop=replace(stop, max_steps=plan.steps))
    if plan.is_exhaustive:
        fixed = 0 if plan.rotations else 1
        every = [first[:fixed] + rest for rest in permutations(sorted(first[fixed:]))]
        every.sort(key=lambda order: order != first)  # so that it wins a tie
        found = _ranked(_tried(setup, every, has_rates))
    else:
        found = _searched(setup, first, plan, has_rates)
    if has_rates and plan.steps < stop.max_steps:  # those that get named are run in full
        named = list({first, found[0].order, found[-1].order})
        in_full = {each.order: each for each in _tried(whole, named, has_rates)}
        found = [in_full.get(each.order, each) for each in found]
    return Orders(found, plan, rotations)
