"""A file loads a frame in three ways: as given, in its design table, and in named cases. All become load cases here."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver.frame.model.actions import Action, FrameLoads
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.frame import Frame
from solver.frame.model.geometry import Geometry
from solver.frame.model.grid import name_at
from solver.frame.model.loads import BayLoad, Force, LineLoad, Load, LoadKind, size_of
from solver.frame.model.places import value_at
from solver.frame.model.weather import drifts, mirrored
from solver.verdict import NotChecked


def loading_of(frame: Frame) -> FrameLoads:
    design = frame.design
    cases = [*design_table_cases(frame, design), *_named_cases(frame, design)]
    self_weight = bool(design and design.self_weight)
    return FrameLoads(frame.geometry, cases, _as_given(frame), self_weight, _not_checked(frame, design))


def _on_beams(geometry: Geometry, line: float | tuple[float, ...], points: Iterable[BayLoad] = ()) -> list[Load]:
    loads: list[Load] = []
    for number, storey in enumerate(geometry.storeys):
        loads += [LineLoad(on=geometry.members[beam].name, line=value_at(line, number)) for beam in storey.beams]
    loads += [
        Force(on=name_at("B", point.storey - 1, point.bay - 1), force=point.force, at=point.x) for point in points
    ]
    return [load for load in loads if size_of(load)]


def _on_the_roof(geometry: Geometry, line: float) -> tuple[float, ...]:
    """As a load for each storey."""
    return *[0.0] * (len(geometry.storeys) - 1), line


def _at_floors(geometry: Geometry, forces: Sequence[float] | None, from_the_left: bool = True) -> list[Load]:
    loads: list[Load] = []
    for storey, force in zip(geometry.storeys, forces or (), strict=False):
        column = geometry.members[storey.columns[0 if from_the_left else -1]]
        if force:
            loads.append(
                Force(on=column.name, direction="right", force=force if from_the_left else -force, at=column.extent)
            )
    return loads


def _as_given(frame: Frame) -> list[Action]:
    """Each is named after the key of its random factor."""
    if not frame.has_loads:
        return []
    vertical = _on_beams(frame.geometry, frame.udl, frame.point_loads)
    horizontal = _at_floors(frame.geometry, frame.horizontal)
    return [Action("udl", "permanent", tuple(vertical)), Action("horizontal", "permanent", tuple(horizontal))]


def design_table_cases(frame: Frame, design: FrameDesign | None) -> list[Action]:
    """G, Q, S, WL and WR. Loads that may oppose the others of their key get a case of their own, marked with primes."""
    if not design:
        return []
    geometry = frame.geometry

    def vertical(kind: LoadKind, line: float | tuple[float, ...]) -> tuple[Load, ...]:
        return tuple(_on_beams(geometry, line, [point for point in design.point_loads if point.case == kind]))

    downward, upward = _by_sign(vertical("permanent", design.permanent))
    cases = [_vertical_case("G", "permanent", downward), _vertical_case("G′", "permanent", upward)]

    imposed = vertical("imposed", design.imposed)
    lines = _by_sign([load for load in imposed if isinstance(load, LineLoad)])
    forces = _by_sign([load for load in imposed if isinstance(load, Force)])
    for primes, loads in zip(("", "′", "″", "‴"), filter(None, (*lines, *forces)), strict=False):
        cases.append(replace(_vertical_case(f"Q{primes}", "imposed", loads), is_free=True))

    cases.append(Action("S", "snow", vertical("snow", _on_the_roof(geometry, design.snow)), meaning="snow"))
    if design.snow_drifts and design.snow and frame.roof_pitch:
        for number, drifted in enumerate(drifts(geometry, design.snow), start=1):
            cases.append(
                Action(f"S drift {number}", "snow", (*drifted, *vertical("snow", 0.0)), meaning="drifted snow")
            )

    cases += _wind_cases(geometry, design)
    return [case for case in cases if case.loads]


def _by_sign(loads: Sequence[Load]) -> tuple[list[Load], list[Load]]:
    return [load for load in loads if size_of(load) > 0], [load for load in loads if size_of(load) < 0]


def _vertical_case(name: str, kind: LoadKind, loads: Sequence[Load]) -> Action:
    upward = "upward " if loads and size_of(loads[0]) < 0 else ""
    noun = "point loads" if loads and isinstance(loads[0], Force) else "load"
    return Action(name, kind, tuple(loads), meaning=f"the {upward}{kind} {noun}")


def _wind_cases(geometry: Geometry, design: FrameDesign) -> list[Action]:
    rightward = tuple(_at_floors(geometry, design.wind))
    leftward = tuple(_at_floors(geometry, design.wind, from_the_left=False))
    lifted = _on_beams(geometry, _on_the_roof(geometry, -(design.roof_suction or 0.0)))
    suction = tuple(load.model_copy(update={"direction": "normal"}) for load in lifted)
    return [
        Action("WL", "wind", rightward, sideways=1, meaning="wind from the left"),
        Action("WR", "wind", leftward, sideways=-1, meaning="wind from the right"),
        Action("W suction", "wind", suction, meaning="the wind's suction on the roof", with_sideways_wind="only"),
    ]


def _named_cases(frame: Frame, design: FrameDesign | None) -> list[Action]:
    """The file's own, and the mirror images that it asks for."""
    cases = list(frame.load_cases)
    if design and design.mirror_wind:
        cases += [mirrored(frame.geometry, case) for case in frame.load_cases if case.kind == "wind"]
    actions = []
    for case in cases:
        action = Action(case.name, case.kind, case.loads)
        if design and design.pattern_cases and case.kind == "imposed":
            action = replace(action, is_free=True)
        if design and design.wind_with_cases and case.kind == "wind":
            action = replace(action, with_sideways_wind="also")
        actions.append(action)
    return actions


def _not_checked(frame: Frame, design: FrameDesign | None) -> dict[LoadKind, list[NotChecked]]:
    snow = [NotChecked("Snow that drifts against parapets, steps or obstructions.")] if design and design.snow else []
    wind = [NotChecked("Wind that pushes the frame sideways: no load case gives any.")]
    if design and any(design.wind or ()):
        wind = [NotChecked("Wind on the walls between the floors: the wind is given as forces at the floors.")]
    return {"snow": snow, "wind": [] if any(case.kind == "wind" for case in frame.load_cases) else wind}
