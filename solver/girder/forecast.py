"""How long a run with a collapse analysis should take, and which model it will use."""

import math
from dataclasses import dataclass

from solver.girder.collapse.cost import path_seconds
from solver.girder.collapse.inputs import USUAL_SECONDS
from solver.girder.collapse.mesh import Extent
from solver.girder.inputs import Inputs
from solver.girder.reliability.collapse_factors import SURROGATE_PATHS
from solver.shell.nonlinear.refinement import FINENESSES


@dataclass(frozen=True)
class Seconds:
    nominal: float = 0.0
    third_mesh: float = 0.0  # which only some girders need
    random_web: float = 0.0
    limit_state: float = 0.0


def collapse_seconds(inputs: Inputs) -> Seconds:
    if not (settings := inputs.collapse):
        return Seconds()
    extent = settings.modelled(inputs)

    def of_other_plates(count: int) -> float:
        """Two are also followed on the second mesh."""
        return path_seconds(inputs, extent, FINENESSES[0], count) + path_seconds(inputs, extent, FINENESSES[1], 2)

    return Seconds(
        nominal=settings.seconds(inputs, extent),
        third_mesh=sum(path_seconds(inputs, extent, fineness) for fineness in settings.finenesses(inputs)[2:]),
        random_web=of_other_plates(inputs.stochastic.points) if inputs.stochastic else 0.0,
        limit_state=of_other_plates(SURROGATE_PATHS) if inputs.reliability or inputs.service_life else 0.0,
    )


def _duration(seconds: float) -> str:
    if seconds < 45:
        return "half a minute"
    return "a minute" if seconds < 90 else f"{seconds / 60:.0f} minutes"


def forecast(inputs: Inputs) -> str:
    if not (settings := inputs.collapse):
        return ""
    seconds = collapse_seconds(inputs)
    time = _duration(seconds.nominal + seconds.random_web + seconds.limit_state)
    more = f", and {_duration(seconds.third_mesh)} more if it needs a third mesh" if seconds.third_mesh else ""
    text = f"With the collapse analysis, a run should take about {time} on two cores{more}."
    if settings.extent == "automatic" and not settings.modelled(inputs).is_whole:
        whole = math.ceil(settings.seconds(inputs, Extent.whole(inputs)) / 60)
        text += (
            f" Only the end panel is analysed, in shear: the whole girder would take about {whole} minutes, and the "
            f"limit is {USUAL_SECONDS // 60}."
        )
    return text
