"""How much of its resistance a structure uses, as that bears on its β."""

import math
from collections.abc import Callable, Iterable

from solver.steel.check import Check
from solver.wording import percent

# Used to no more than this, a section of usual steel reaches the target of RC2 by itself. Against a design load that
# is 1.15·exp(−3.04 × 0.095), with the scatter of fy, a thickness and the model. Against snow alone it is a half.
SAFE_UNDER_DESIGN_LOADS = 0.85
SAFE_UNDER_ANY_LOAD = 0.5
_CLEARLY_LESS = 0.8
_TOLERANCE = 2e-3
_MOST_STEPS = 14


def factor_to_full_use(utilisation: Callable[[float], float]) -> float | None:
    """The factor on all loads at which `utilisation` is 1, by secants in the logarithms. None if nothing acts."""
    holding, failing = 0.0, math.inf
    factor, power = 1.0, 1.0
    before: tuple[float, float] | None = None
    for _ in range(_MOST_STEPS):
        used = utilisation(factor)
        if not used > 0:
            return None
        if abs(used - 1) < _TOLERANCE:
            return factor
        holding, failing = (factor, failing) if used < 1 else (holding, factor)
        if before:
            power = min(max(math.log(used / before[1]) / math.log(factor / before[0]), 0.5), 4)
        before = factor, used
        factor /= min(used, 10) ** (1 / power)
        if not holding < factor < failing:
            factor = (holding + failing) / 2
    return holding or None  # a step, such as lost stability, stands in the way


def not_covered(checks: Iterable[Check], covered: float, safe: float) -> list[str]:
    """A sentence for each check outside a β that could govern. `covered` is the utilisation of those inside it."""
    return [
        f"It does not cover the check “{check.rule.title}”, which is at {percent(used, 3)}."
        for check in checks
        if (used := float(check.utilisation)) > max(safe, min(_CLEARLY_LESS * covered, SAFE_UNDER_DESIGN_LOADS))
    ]
