"""The ending and the rate of a finished run."""

from functools import cached_property

import numpy as np

from .convergence import Rate, Tail, observed_rate
from .outcome import Outcome, outcome
from .rates import Prediction, estimated_rate, predicted_rate
from .stopping import within
from .trace import Trace
from .verdict import point_text, set_name


class Diagnosis:
    """How a run ended, and how fast it went. Each part is worked out when it is asked for."""

    def __init__(self, trace: Trace) -> None:
        self.trace = trace

    @cached_property
    def outcome(self) -> Outcome:
        """The `ending`, the last iterate's `gap` to the sets, and the steps in a `cycle`."""
        return outcome(self.trace)

    @cached_property
    def rate(self) -> Rate:
        """The `kind` of convergence; for a linear one, the residual's `factor` every `steps`."""
        return observed_rate(self._tail)

    @cached_property
    def measured(self) -> float | None:
        """For a linear rate, the factor a step that the residuals show, whatever theory says."""
        return self._tail.measured() if self.rate.kind == "linear" else None

    @cached_property
    def prediction(self) -> Prediction | None:
        """The `factor` a step that theory gives, if it gives one."""
        return predicted_rate(self.trace._problem, self.trace._method) or estimated_rate(self.trace)

    @cached_property
    def outside(self) -> list[int]:
        """The sets that the last iterate is outside, by more than rounding."""
        family, last = self.trace._problem.family, self.trace.iterates[-1:]
        return np.flatnonzero(~within(family, last, 0)[0]).tolist()

    @cached_property
    def lands_exactly(self) -> bool:
        """Whether residuals that fall to 0 do so by a step into Q, and not by rounding."""
        return bool(self.trace._problem.nearest.nonempty) and self._tail.is_finite()

    @cached_property
    @np.errstate(all="ignore")
    def why_undefined(self) -> str:
        """For a run that had no next step, the set and the point at fault."""
        x, block = self.trace.iterates[-1], self.trace._failed_block
        for i in block.sets if block else ():
            cutter = self.trace._problem.family[i]
            if not np.isfinite(cutter.move(x)).all():
                cause = cutter.why_undefined(x)
                return f"{set_name(i)} has no cut at {point_text(x)}: {cause} there"
        k = len(self.trace.lambdas)
        return self.trace._why_no_weights or f"λ is not a usable number at k = {k}"

    @cached_property
    def _tail(self) -> Tail:
        return Tail(self.trace, self.outcome.ending)
