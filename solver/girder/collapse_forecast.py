"""How long a run with a collapse analysis should take, and which model it will use."""

import math
from dataclasses import astuple, dataclass

from solver.girder import collapse_surrogate
from solver.girder.collapse_cost import path_seconds
from solver.girder.collapse_extent import Extent
from solver.girder.collapse_inputs import USUAL_SECONDS
from solver.girder.inputs import Inputs
from solver.shell.nonlinear.refinement import FINENESSES

_SPREAD = 0.5, 1.7  # of the times that were measured, over those expected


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

    def of_variants(count: int) -> float:
        """Two are also followed on the second mesh."""
        return path_seconds(inputs, extent, FINENESSES[0], count) + path_seconds(inputs, extent, FINENESSES[1], 2)

    return Seconds(
        nominal=settings.seconds(inputs, extent),
        third_mesh=sum(path_seconds(inputs, extent, fineness) for fineness in settings.finenesses(inputs)[2:]),
        random_web=of_variants(inputs.stochastic.points) if inputs.stochastic else 0.0,
        limit_state=of_variants(collapse_surrogate.PATHS) if inputs.reliability or inputs.service_life else 0.0,
    )


def _duration(least: float, most: float) -> str:
    if most <= 60:
        return "under a minute"
    longest = math.ceil(most / 60)
    return f"up to {longest} minutes" if least < 45 else f"{round(least / 60)} to {longest} minutes"


def forecast(inputs: Inputs) -> str:
    if not (settings := inputs.collapse):
        return ""
    seconds = collapse_seconds(inputs)
    total = sum(astuple(seconds))
    time = _duration(_SPREAD[0] * (total - seconds.third_mesh), _SPREAD[1] * total)
    text = f"With the collapse analysis, a run should take {time} on two cores."
    if settings.extent == "automatic" and not settings.modelled(inputs).is_whole:
        whole = math.ceil(settings.seconds(inputs, Extent.whole(inputs)) / 60)
        text += (
            f" Only the end panel is analysed, in shear: the whole girder would take about {whole} minutes, and the "
            f"limit is {USUAL_SECONDS // 60}."
        )
    return text
