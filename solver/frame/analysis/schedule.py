"""The frame's details as a schedule, in which like joints share a mark."""

from dataclasses import dataclass
from typing import Any

from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import PlacedDetail, details_of
from solver.results import private
from solver.steel.en1993_1_8.joint import Joint
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.en1993_1_8.takeoff import Takeoff, takeoff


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
