"""The cases of snow and wind that follow from those that are given: drifts, and a wind's mirror image."""

import math
from collections.abc import Iterator

from solver.frame.model.frame import Frame
from solver.frame.model.loads import Force, LineLoad, Load, LoadCase
from solver.frame.model.members import FrameMember
from solver.steel.en1991 import snow

_STEPS = 4  # in which a drift rises along one slope
_NO_PUSH = 1e-3  # kN


def drifts(frame: Frame, even: float) -> list[list[Load]]:
    """The drifted arrangements of snow that lies evenly with `even` kN/m, EN 1991-1-3 5.3.3 and 5.3.4."""
    roof = [member for member in frame.members.values() if member.is_beam]
    if len(roof) > 1:
        extra = even * (snow.valley_shape(frame.roof_pitch) / snow.slope_shape(frame.roof_pitch) - 1)
        in_valleys = [load for beam in roof for load in _towards_valleys(beam, len(roof), extra)]
        return [[*(LineLoad(on=beam.name, line=even) for beam in roof), *in_valleys]]
    (beam,) = roof
    half = LineLoad(on=beam.name, line=snow.WINDWARD_SHARE * even)
    rest = even - half.line
    return [
        [half, LineLoad(on=beam.name, line=rest, start=beam.extent / 2)],
        [half, LineLoad(on=beam.name, line=rest, end=beam.extent / 2)],
    ]


def _towards_valleys(beam: FrameMember, bays: int, extra: float) -> Iterator[Load]:
    """From nothing at the ridge to `extra` at an inner column. Each step has the mean of its part."""
    width = beam.extent / 2 / _STEPS
    for step in range(_STEPS):
        line = extra * (1 - (step + 0.5) / _STEPS)
        near, far = step * width, (step + 1) * width
        if beam.place > 0:
            yield LineLoad(on=beam.name, line=line, start=near, end=far)
        if beam.place < bays - 1:
            yield LineLoad(on=beam.name, line=line, start=beam.extent - far, end=beam.extent - near)


def named_winds(frame: Frame) -> list[LoadCase]:
    return [case for case in frame.load_cases if case.kind == "wind"]


def blows_from_one_side(frame: Frame) -> bool:
    """Whether all the named winds that push the frame push it the same way."""
    pushes = [sum(_push(frame.members[load.on], load) for load in case.loads) for case in named_winds(frame)]
    return len({push > 0 for push in pushes if abs(push) > _NO_PUSH}) == 1


def _push(member: FrameMember, load: Load) -> float:
    """kN to the right."""
    if load.direction == "down":
        return 0.0
    on_a_slope = member.is_beam and load.direction == "normal"
    slope = math.radians(member.pitch)
    if isinstance(load, Force):
        rises = (load.at < member.extent / 2) - (load.at > member.extent / 2)
        return load.force * rises * math.sin(slope) if on_a_slope else load.force
    start, end = load.reach(member)
    if on_a_slope:
        height = (min(end, member.extent - end) - min(start, member.extent - start)) * math.tan(slope)
    else:
        height = (end - start) * (math.tan(slope) if member.is_beam else 1)
    return load.line * height / 1e3


def mirrored(frame: Frame, case: LoadCase) -> LoadCase:
    """On the members at the other side of the frame, at the same fractions of their spans."""

    def image(load: Load) -> Load:
        member = frame.members[load.on]
        places = len(frame.bays) + (0 if member.is_beam else 1)
        other = frame.members[f"{load.on[0]}{member.storey + 1}.{places - member.place}"]
        turns = load.direction == "right" or (load.direction == "normal" and not member.is_beam)
        sign = -1 if turns else 1

        def across(position: float) -> float:
            return other.extent * (1 - position / member.extent) if member.is_beam else position

        if isinstance(load, Force):
            return load.model_copy(update={"on": other.name, "force": sign * load.force, "at": across(load.at)})
        start, end = sorted(map(across, load.reach(member)))
        return load.model_copy(update={"on": other.name, "line": sign * load.line, "start": start, "end": end})

    return case.model_copy(update={"name": f"{case.name}, mirrored", "loads": tuple(map(image, case.loads))})
