"""The frame's details as a schedule with its bill of steel, and what gives cause for doubt in them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import PlacedDetail, details_of
from solver.results import Mask, private
from solver.steel.en1993_1_1 import scope
from solver.steel.en1993_1_8 import warnings as doubts
from solver.steel.en1993_1_8.joint import Joint, JointFactors
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.en1993_1_8.takeoff import Takeoff, takeoff
from solver.steel.en1993_1_8.warnings import JointWarning as Doubt
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing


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


def doubts_by_joint(layout: Layout, sags: Mask) -> dict[Doubt, list[str]]:
    """`sags` says which joints are bent that way at all. An inner joint pulls hardest on its welds at β = 0."""
    found: dict[Doubt, list[str]] = defaultdict(list)
    known: dict[tuple[PlacedDetail, float, bool], list[Doubt]] = {}
    for index, detail in enumerate(details_of(layout.frame)):
        if not detail:
            continue
        beta = 0.0 if layout.opposite_joints[index] >= 0 else 1.0
        key = (detail, beta, bool(sags[index]))
        if key not in known:
            of_inputs = map(Doubt, _of_the_materials(detail, layout.frame.joint_factors))
            known[key] = [*_doubts(detail, beta, bool(sags[index])), *of_inputs]
        for doubt in known[key]:
            found[doubt].append(layout.joint_names[index])
    return found


def _doubts(detail: PlacedDetail, beta: float, sags: bool) -> Iterator[Doubt]:
    yield from doubts.of_the_detail(detail.joint)
    for sagging in (False, True) if sags else (False,):
        rating = Rating(detail.sagging.joint if sagging else detail.joint, beta)
        yield from doubts.of_the_welds(rating, sagging)
        yield from doubts.of_the_stiffeners(rating, sagging)
    if sags and not detail.sagging.forces:
        text = "The moment reverses, but no row of bolts is below the beam's mid-depth, so Mj,Rd is 0 in sagging."
        yield Doubt(StudyWarning(Kind.FINDING, Weight.UNSAFE, text))


def _of_the_materials(detail: PlacedDetail, of_the_frame: JointFactors) -> Iterator[StudyWarning]:
    """Of what the detail itself gives. The design has its own warnings."""
    given = detail.detail
    yield from doubts.of_thick_parts(given, detail.joint, with_members=not detail.is_designed)
    for symbol, factor, usual in (
        ("γM0", given.gamma_M0, of_the_frame.gamma_M0),
        ("γM1", given.gamma_M1, of_the_frame.gamma_M1),
        ("γM2", given.gamma_M2, 1.0),
    ):
        if factor and factor < (least := max(usual, 1)):
            limit = f"the design's {least:g}" if least > 1 else "1"
            text = f"The joint's {symbol} = {factor:g} is under {limit}, so it takes safety away."
            yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    if given.E and (warning := scope.modulus_warning(given.E)):
        yield warning
    for part, own, steel in (
        ("column", given.column_steel, detail.joint.column_steel),
        ("beam", given.beam_steel, detail.joint.beam_steel),
    ):
        if own and detail.is_designed:
            text = f"The design gives the {part}'s steel too. The joint takes the weaker, fy = {steel.grade:g} MPa."
            yield StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)


def detail_warnings(layout: Layout, sags: Mask) -> list[StudyWarning]:
    everywhere = len(layout.joint_names)
    return [
        doubt.warning.about("All joints" if len(names) == everywhere else listing(names, 6))
        for doubt, names in doubts_by_joint(layout, sags).items()
    ]
