"""The schedule of a frame's details, in which like joints share a mark, and its bill of steel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import PlacedDetail, details_of
from solver.frame.model.sizes import Sizes
from solver.results import private
from solver.steel.en1993_1_8.joint import Joint
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.en1993_1_8.takeoff import Takeoff, takeoff
from solver.steel.material import DENSITY
from solver.steel.sections.inputs import AreaAndInertia, shape_of

Part = Literal["column", "beam", "diagonal", "end_plate", "stiffener", "bolt", "weld"]


@dataclass(frozen=True)
class JointValues:
    """With β = 1."""

    resistance: float
    initial_stiffness: float
    shear_resistance: float
    governing: str | None
    ductile: bool


@dataclass(frozen=True)
class ScheduledJoint:
    mark: str  # J1, J2, …
    joints: list[str]
    column: str
    beam: str
    detail: dict[str, Any]  # as a project file gives it
    hogging: JointValues
    sagging: JointValues
    parts: Takeoff  # of one joint
    placed: PlacedDetail = private()


def schedule_of(layout: Layout) -> list[ScheduledJoint]:
    alike: dict[Joint, tuple[PlacedDetail, list[str]]] = {}
    for name, detail in zip(layout.joint_names, details_of(layout.frame), strict=True):
        if detail:
            alike.setdefault(detail.joint, (detail, []))[1].append(name)
    return [_scheduled(f"J{number}", *entry) for number, entry in enumerate(alike.values(), start=1)]


def _scheduled(mark: str, placed: PlacedDetail, names: list[str]) -> ScheduledJoint:
    def values(rating: Rating, shear: float) -> JointValues:
        ductile = bool(rating.assembly.is_ductile)
        return JointValues(
            rating.resistance / 1e6, rating.initial_stiffness / 1e6, shear / 1e3, rating.governing, ductile
        )

    joint = placed.joint
    return ScheduledJoint(
        mark=mark,
        joints=names,
        column=joint.column.name,
        beam=joint.beam.name,
        detail=placed.detail.model_dump(mode="json", exclude_unset=True, exclude_none=True, warnings=False),
        hogging=values(placed.hogging, float(placed.capacities[0].shear)),
        sagging=values(placed.sagging, float(placed.capacities[1].shear)),
        parts=takeoff(joint),
        placed=placed,
    )


@dataclass(frozen=True)
class BillItem:
    part: Part
    size: str
    count: int
    length: float | None  # mm, of each member
    mass: float  # kg, of all


def bill_of(layout: Layout, sizes: Sizes, schedule: Sequence[ScheduledJoint]) -> list[BillItem]:
    """Members run between the axes, and there is no allowance for bases, splices or waste."""
    items: dict[tuple[Part, str, float | None], BillItem] = {}

    def add(part: Part, size: str, count: int, mass: float, length: float | None = None) -> None:
        so_far = items.get((part, size, length), BillItem(part, size, 0, length, 0.0))
        items[part, size, length] = replace(so_far, count=so_far.count + count, mass=so_far.mass + mass)

    for member, section, area in zip(layout.members, layout.frame.sections, sizes.A[:, 0].tolist(), strict=True):
        name = f"{area:g} mm²" if isinstance(section, AreaAndInertia) else shape_of(section).name
        add(member.kind, name, 1, DENSITY * area * member.length, round(member.length))
    if bracing := layout.frame.bracing:
        for length in layout.structure.length[layout.structure.is_diagonal, 0].tolist():
            add("diagonal", bracing.name, 1, DENSITY * bracing.A * length, round(length))
    for entry in schedule:
        joint = entry.placed.joint
        parts = entry.parts
        number = len(entry.joints)
        if plate := joint.bolting:
            height = plate.above + joint.beam.h + plate.below
            add("end_plate", f"{height:g}×{plate.width:g}×{plate.thickness:g}", number, number * parts.plate_mass)
            add("bolt", f"M{plate.size.d:g} {plate.grade}", number * parts.bolts, number * parts.bolt_mass)
        if joint.stiffeners:
            outstand = (joint.column.b - joint.column.tw) / 2
            size = f"{joint.column.hw:.0f}×{outstand:.0f}×{joint.stiffeners.thickness:g}"
            sets = stiffener_sets(layout, list(map(layout.joint_names.index, entry.joints)))
            add("stiffener", size, round(sets * parts.stiffeners), sets * parts.stiffener_mass)
        add("weld", "around the beams", number, number * parts.weld_mass)
    return sorted(items.values(), key=lambda item: get_args(Part).index(item.part))


def stiffener_sets(layout: Layout, joints: Sequence[int]) -> float:
    """Like joints on both flanges of a column share one set."""
    return sum(0.5 if layout.geometry.joints[number].opposite in joints else 1 for number in joints)
