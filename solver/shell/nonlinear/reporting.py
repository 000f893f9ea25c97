"""What a collapse analysis tells while it runs, and what it warns of afterwards."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from solver.progress import Progress, Trace
from solver.shell.nonlinear.path import Step
from solver.shell.nonlinear.refinement import ACCEPTED_ERROR, Refined
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, percent

_USUAL_STEPS = 22
_LARGE_STRAIN = 0.1


@dataclass
class PathReporter:
    """Turns the steps so far into progress, and into a curve whenever there is a new one."""

    progress: Progress
    x_label: str
    y_label: str
    point: Callable[[Step], tuple[float, float]]
    _traced: int = 0

    def __call__(self, steps: list[Step]) -> None:
        self.progress(math.tanh(len(steps) / _USUAL_STEPS), f"Step {len(steps) + 1}")
        if len(steps) > self._traced:
            self._traced = len(steps)
            x, y = zip((0.0, 0.0), *map(self.point, steps), strict=True)
            self.progress.trace(Trace("The path so far", self.x_label, self.y_label, x, y))


def path_warnings(refined: Refined, load_text: Callable[[float], str]) -> Iterator[StudyWarning]:
    path = refined.finest
    if path.collapse_load is None:
        text = (
            f"the load had passed no peak after a movement of {figure(path.travels[-1])} mm, so there is no collapse "
            f"load. It had reached {load_text(path.highest)}."
        )
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if path.unstable_from:
        text = (
            f"the shell is unstable from {load_text(path.unstable_from)}, in a shape that the imperfection does not "
            "start. It may carry less than the curve shows."
        )
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
    if refined.error is None:
        text = "only one mesh reached its end, so the mesh error is unknown. A coarse mesh gives too high a load."
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
    elif refined.error > ACCEPTED_ERROR:
        yield StudyWarning(
            Kind.CONVERGENCE, Weight.UNSAFE, f"the load may still be {percent(refined.error, 2)} too high."
        )
    if path.plastic_strain > _LARGE_STRAIN:
        text = (
            f"the plastic strain reaches {percent(path.plastic_strain, 2)} at one point. The steel's law is for small "
            "strains, and neither it nor the welds can break in the model."
        )
        yield StudyWarning(Kind.RANGE, Weight.NOTE, text)
