"""The cases of snow and wind that follow from those that are given: drifts, and a wind's mirror image."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from solver.frame.model.geometry import FrameMember, Geometry
from solver.frame.model.loads import Force, LineLoad, Load, LoadCase
from solver.steel.en1991 import snow

_STEPS = 4  # in which a drift rises along one slope
_NO_PUSH = 1e-3  # kN


def drifts(geometry: Geometry, even: float) -> list[list[Load]]:
    """The drifted arrangements of snow that lies evenly with `even` kN/m on ridged beams, EN 1991-1-3 5.3.3, 5.3.4."""
    roof = [geometry.members[beam] for beam in geometry.storeys[-1].beams]
    if len(roof) > 1:
        extra = even * (snow.valley_shape(roof[0].pitch) / snow.slope_shape(roof[0].pitch) - 1)
        loads: list[Load] = [LineLoad(on=beam.name, line=even) for beam in roof]
        for beam in roof:
            loads += _towards_valleys(beam, extra, at_left=beam is not roof[0], at_right=beam is not roof[-1])
        return [loads]
    (beam,) = roof
    half = LineLoad(on=beam.name, line=snow.WINDWARD_SHARE * even)
    rest = even - half.line
    return [
        [half, LineLoad(on=beam.name, line=rest, start=beam.extent / 2)],
        [half, LineLoad(on=beam.name, line=rest, end=beam.extent / 2)],
    ]


def _towards_valleys(beam: FrameMember, extra: float, at_left: bool, at_right: bool) -> Iterator[Load]:
    """From nothing at the ridge to `extra` at an inner column. Each step has the mean of its part."""
    width = beam.extent / 2 / _STEPS
    for step in range(_STEPS):
        line = extra * (1 - (step + 0.5) / _STEPS)
        near, far = step * width, (step + 1) * width
        if at_left:
            yield LineLoad(on=beam.name, line=line, start=near, end=far)
        if at_right:
            yield LineLoad(on=beam.name, line=line, start=beam.extent - far, end=beam.extent - near)


def blows_from_one_side(geometry: Geometry, winds: Iterable[LoadCase]) -> bool:
    """Whether all the named winds that push the frame push it the same way."""
    pushes = [sum(_push(geometry, load) for load in case.loads) for case in winds]
    return len({push > 0 for push in pushes if abs(push) > _NO_PUSH}) == 1


def _push(geometry: Geometry, load: Load) -> float:
    """kN to the right."""
    if load.direction == "down":
        return 0.0
    member = geometry.named[load.on]

    def rise(start: float, end: float) -> float:
        return geometry.point_on(member, end)[1] - geometry.point_on(member, start)[1]

    slope = math.radians(member.pitch)
    if isinstance(load, Force):
        on_a_slope = member.is_beam and load.direction == "normal"
        rises = float(np.sign(round(rise(load.at - 1, load.at + 1), 6)))
        return load.force * rises * math.sin(slope) if on_a_slope else load.force
    start, end = load.reach(member)
    height = (end - start) * math.tan(slope) if member.is_beam and load.direction == "right" else rise(start, end)
    return load.line * height / 1e3


def mirrored(geometry: Geometry, case: LoadCase) -> LoadCase:
    """On the members at the other side of the frame, at the same fractions of their spans."""

    def image(load: Load) -> Load:
        member = geometry.named[load.on]
        other = geometry.named[geometry.mirror_images[load.on]]
        turns = load.direction == "right" or (load.direction == "normal" and not member.is_beam)
        sign = -1 if turns else 1

        def across(position: float) -> float:
            return other.extent * (1 - position / member.extent) if member.is_beam else position

        if isinstance(load, Force):
            return load.model_copy(update={"on": other.name, "force": sign * load.force, "at": across(load.at)})
        start, end = sorted(map(across, load.reach(member)))
        return load.model_copy(update={"on": other.name, "line": sign * load.line, "start": start, "end": end})

    return case.model_copy(update={"name": f"{case.name}, mirrored", "loads": tuple(map(image, case.loads))})
