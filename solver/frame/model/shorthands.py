"""The loads as given, and the design table's own loads, written out as loads on members."""

from collections.abc import Iterable, Sequence

from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.frame import Frame
from solver.frame.model.loads import BayLoad, Force, LineLoad, Load, LoadCase, LoadKind, size_of
from solver.frame.model.places import value_at
from solver.frame.model.weather import drifts, mirrored, named_winds

DRIFT = "S drift"
SUCTION = "W suction"


def on_beams(frame: Frame, line: float | tuple[float, ...], points: Iterable[BayLoad] = ()) -> list[Load]:
    beams = (member for member in frame.members.values() if member.is_beam)
    lines: list[Load] = [LineLoad(on=beam.name, line=value_at(line, beam.storey)) for beam in beams]
    forces: list[Load] = [Force(on=f"B{point.storey}.{point.bay}", force=point.force, at=point.x) for point in points]
    return [load for load in [*lines, *forces] if size_of(load)]


def at_floors(frame: Frame, forces: Sequence[float] | None, line: int = 0) -> list[Load]:
    """To the right, on one column line."""
    return [
        Force(on=f"C{storey + 1}.{line + 1}", direction="right", force=force, at=frame.storeys[storey])
        for storey, force in enumerate(forces or ())
        if force
    ]


def given_loads(frame: Frame) -> tuple[list[Load], list[Load]]:
    """The vertical ones, and the horizontal ones."""
    return on_beams(frame, frame.udl, frame.point_loads), at_floors(frame, frame.horizontal)


def shorthand_cases(frame: Frame, design: FrameDesign | None) -> list[LoadCase]:
    """G, Q, S, WL and WR. Loads that may oppose the others of their key get a case of their own, marked with primes."""
    if not design:
        return []

    def vertical(kind: LoadKind, line: float | tuple[float, ...]) -> list[Load]:
        return on_beams(frame, line, [point for point in design.point_loads if point.case == kind])

    def cases(name: str, kind: LoadKind, *groups: list[Load]) -> list[LoadCase]:
        names = (name + primes for primes in ("", "′", "″", "‴"))
        return [LoadCase.model_construct(name=next(names), kind=kind, loads=tuple(loads)) for loads in groups if loads]

    permanent = vertical("permanent", design.permanent)
    imposed = vertical("imposed", design.imposed)
    lines = [load for load in imposed if isinstance(load, LineLoad)]
    forces = [load for load in imposed if isinstance(load, Force)]
    roof = (*[0.0] * (len(frame.storeys) - 1), design.snow)
    leftward = [-force for force in design.wind or ()]
    drifted = []
    if design.snow_drifts and design.snow and frame.roof_pitch:
        drifted = [[*loads, *vertical("snow", 0.0)] for loads in drifts(frame, design.snow)]
    lifted = on_beams(frame, (*roof[:-1], -(design.roof_suction or 0.0)))
    suction = [load.model_copy(update={"direction": "normal"}) for load in lifted]
    downward, upward = _by_sign(permanent)
    return [
        *cases("G", "permanent", downward),
        *cases("G′", "permanent", upward),
        *cases("Q", "imposed", *_by_sign(lines), *_by_sign(forces)),
        *cases("S", "snow", vertical("snow", roof)),
        *(case for number, loads in enumerate(drifted, 1) for case in cases(f"{DRIFT} {number}", "snow", loads)),
        *cases("WL", "wind", at_floors(frame, design.wind)),
        *cases("WR", "wind", at_floors(frame, leftward, line=len(frame.bays))),
        *cases(SUCTION, "wind", suction),
    ]


def _by_sign(loads: Sequence[Load]) -> tuple[list[Load], list[Load]]:
    return [load for load in loads if size_of(load) > 0], [load for load in loads if size_of(load) < 0]


def meaning_of(case: LoadCase) -> str:
    """Of a shorthand's name."""
    first = case.loads[0]
    if case.name == SUCTION:
        return "the wind's suction on the roof"
    if case.kind == "wind":
        return f"wind from the {'left' if first.on.endswith('.1') else 'right'}"
    if case.kind == "snow":
        return "drifted snow" if case.name.startswith(DRIFT) else "snow"
    upward = "upward " if size_of(first) < 0 else ""
    return f"the {upward}{case.kind} {'point loads' if isinstance(first, Force) else 'load'}"


def named_cases(frame: Frame, design: FrameDesign | None) -> list[LoadCase]:
    """The file's own, and the mirror images that it asks for."""
    winds = named_winds(frame) if design and design.mirror_wind else []
    return [*frame.load_cases, *(mirrored(frame, case) for case in winds)]


def all_cases(frame: Frame, design: FrameDesign | None) -> list[LoadCase]:
    return [*shorthand_cases(frame, design), *named_cases(frame, design)]


def every_load(frame: Frame, design: FrameDesign | None) -> list[Load]:
    """Those as given, and those of all load cases."""
    vertical, horizontal = given_loads(frame)
    return [*vertical, *horizontal, *(load for case in all_cases(frame, design) for load in case.loads)]
