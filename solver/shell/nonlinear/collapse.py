"""The collapse load: the highest before the load first falls by 2 %."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from solver.shell.nonlinear.model import ShellModel
from solver.shell.nonlinear.path import KINK, Step, follow
from solver.shell.nonlinear.structure import ShellStructure

FALL = 0.02
_CLEAR_FALL = 0.002  # less than this could be the iteration's error
_MOST_STEPS = 300

Ending = Literal["fell", "travel", "stalled"]


@dataclass(frozen=True)
class LoadPath:
    model: ShellModel
    unknowns: int
    steps: list[Step]
    travels: list[float]
    ending: Ending  # the load fell; the travel reached its limit; or no further equilibrium was found

    @property
    def top(self) -> int:
        return max(range(len(self.steps)), key=lambda index: self.steps[index].load)

    @property
    def highest(self) -> float:
        return max((step.load for step in self.steps), default=0.0)

    @property
    def collapse_load(self) -> float | None:
        """None unless the peak was passed."""
        if self.ending == "stalled" or self.steps[-1].load > (1 - _CLEAR_FALL) * self.highest:
            return None
        return self.highest

    @property
    def plastic_strain(self) -> float:
        """The largest, at the highest load."""
        return float(self.steps[self.top].plastic_strain.max())

    @property
    def unstable_from(self) -> float | None:
        """The load at which the path left a stable branch, if that was clearly before the peak."""
        early = (step for step in self.steps[: self.top] if step.load < (1 - FALL) * self.highest)
        return next((step.load for step in early if not step.is_stable), None) if self.steps else None


def to_collapse(
    model: ShellModel,
    estimate: float,
    travel: Callable[[Step], float],
    limit: float,
    report: Callable[[list[Step]], None],
    kink: float = KINK,
) -> LoadPath:
    """`estimate` of the collapse load only sizes the first step.

    `report` gets the steps so far at every iteration, and may raise to cancel.
    """
    structure = ShellStructure(model)
    steps: list[Step] = []
    ending: Ending = "stalled"
    highest = 0.0
    for step in follow(structure, estimate / 5, lambda: report(steps), kink):
        steps.append(step)
        highest = max(highest, step.load)
        if step.load < (1 - FALL) * highest:
            ending = "fell"
        elif travel(step) >= limit:
            ending = "travel"
        if ending != "stalled" or len(steps) == _MOST_STEPS:
            break
    return LoadPath(model, structure.count, steps, [travel(step) for step in steps], ending)
