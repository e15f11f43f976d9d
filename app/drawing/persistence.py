"""Under a typed control: which sets are in Î and why, and a chart of their weights so far."""

from fractions import Fraction

import numpy as np

from gbip_core import Trace
from gbip_core.extending import number_text, set_name

from ..formulas.analysis.growth import Order, rate
from ..formulas.analysis.persistence import Membership
from ..formulas.shares import FormulaControl
from ..formulas.writing import Typeset
from ..wire import pictures as wire
from .charts import figure, line
from .colors import SET_COLORS
from .words import names

MAX_ROWS = 6
COLORS = len(SET_COLORS["light"])
STATES = {True: "in Î", False: "not in Î", None: "not established"}
REASONS = {
    "steady": "the {weight} stays above a positive number, so its sum is infinite",
    "zero": "the share is 0 in the end",
    "rest": "each step’s weights add up to 1, and no other set has an infinite sum",
    "equal": "the shares are equal, and no other set has an infinite sum",
    "largest": "the share is the largest from some step on",
    "smaller": "another set is taken from some step on",
    "state": "the share depends on where the run goes",
    "open": "the share’s growth could not be compared with the others’",
}
BOUNDS = {
    "like": "shrinks like",
    "at least": "is at least of order",
    "at most": "is at most of order",
}
NOTE = "The chart proves nothing, since a finite run cannot show that a sum is infinite."


def _power(base: Typeset, exponent: Fraction) -> Typeset:
    digits = 4 if abs(exponent - 1) > 1e-3 else 15  # 1.00001 must not read as 1
    return base if exponent == 1 else [*base, ["sup", number_text(float(exponent), digits)]]


def _typeset(order: Order) -> Typeset:
    """An order that tends to 0, such as 1/k² or 0.5ᵏ."""
    k: Typeset = [["i", "k"]]
    top: list[Typeset] = []
    bottom: list[Typeset] = []
    if set(order) - {"k", "ln"}:
        r = rate(order)
        top.append([number_text(r, 4 if r < 0.999 else 12), ["sup", *k]])
    for key, base in ("k", k), ("ln", ["(ln ", *k, ")"]):
        if exponent := order.get(key):
            (top if exponent > 0 else bottom).append(_power(base, abs(exponent)))

    def product(factors: list[Typeset]) -> Typeset:
        return [piece for factor in factors for piece in (" ", *factor)][1:] or ["1"]

    if len(bottom) > 1:
        return [*product(top), "/(", *product(bottom), ")"]
    return [*product(top), "/", *bottom[0]] if bottom else product(top)


def _reason(membership: Membership, weight: str) -> Typeset:
    is_in, cause, order = membership
    if cause in REASONS:
        return [REASONS[cause].format(weight=weight)]
    size = "infinite" if is_in else "finite"
    return [f"the {weight} {BOUNDS[cause]} ", *_typeset(order), f", whose sum is {size}"]


def _rows(control: FormulaControl) -> list[wire.Membership]:
    """One row for all the sets that have the same reason."""
    groups: dict[str, tuple[Membership, list[int]]] = {}
    for i, membership in control.memberships.items():
        groups.setdefault(repr(membership), (membership, []))[1].append(i)
    weight = "chance of a turn" if control.use == "draw" else "weight"
    return [
        {"sets": names(sets), "state": STATES[found.is_in], "reason": _reason(found, weight)}
        for found, sets in groups.values()
    ]


def _sums_chart(trace: Trace, sets: tuple[int, ...]) -> wire.Figure:
    """The axis fits the sums that lag far behind, and lets the others leave by the top."""
    sums = np.cumsum(np.pad(trace.weights, ((1, 0), (0, 0))), axis=0)
    shown = sorted(sets, key=lambda i: sums[-1, i])[:COLORS]
    k, ends = np.arange(len(sums)), sums[-1, shown]
    chart = figure([line(k, sums[:, i], set_name(i), f"set{i % COLORS}") for i in shown], log=False)
    lagging = ends[ends < ends.max() / 4].max(initial=0)
    top = 1.5 * lagging or 1.05 * ends.max() or 1
    chart["layout"]["yaxis"]["range"] = [-0.03 * top, top]
    return chart


def persistence_panel(control: FormulaControl, trace: Trace) -> wire.Persistence:
    rows = _rows(control)
    unknown = "Î is not established, since the shares are not known to give weights at every step."
    notes = [
        "" if rows else unknown,
        "The other sets’ reasons are left out." if len(rows) > MAX_ROWS else "",
        "Only the sets with the least sums are drawn." if len(control.sets) > COLORS else "",
        NOTE,
    ]
    return {
        "rows": rows[:MAX_ROWS],
        "chart": _sums_chart(trace, control.sets),
        "note": " ".join(filter(None, notes)),
    }
