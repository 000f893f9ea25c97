"""The joints that are given as details, each between its own column and beam. N and mm."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from solver.errors import FieldError
from solver.frame.model.frame import Frame
from solver.results import Array, Mask
from solver.steel.en1993_1_8 import clearances, welds
from solver.steel.en1993_1_8.assembly import Capacities
from solver.steel.en1993_1_8.context import JointContext, joint_of
from solver.steel.en1993_1_8.detailing import propose
from solver.steel.en1993_1_8.inputs import Detail, Proposal
from solver.steel.en1993_1_8.joint import Joint
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import AreaAndInertia, shape_of


@dataclass(frozen=True, eq=False)
class PlacedDetail:
    """Joints that are alike share one."""

    detail: Detail
    joint: Joint
    is_designed: bool  # so that its members' steel is the design's

    @cached_property
    def hogging(self) -> Rating:
        """With β = 1, as is `sagging`."""
        return Rating(self.joint)

    @cached_property
    def sagging(self) -> Rating:
        return Rating(self.joint.turned_over())

    @cached_property
    def capacities(self) -> tuple[Capacities, Capacities]:
        """In hogging and in sagging, with the shear that both the bolts and the web's welds carry."""
        hogging, sagging = (
            replace(own.parts.capacities, shear=min(float(own.parts.capacities.shear), _of_the_welds(own.joint)))
            for own in (self.hogging, self.sagging)
        )
        return hogging, sagging


def _of_the_welds(joint: Joint) -> float:
    """A weak weld is pulled hardest where the panel has no shear."""
    is_full = joint.welds.web >= welds.full_strength_throat(joint, joint.beam.tw)
    return float(welds.web_shear(joint, 0.0, None if is_full else Rating(joint, beta=0).welds[1]).resistance)


def context_of(frame: Frame, joint: int) -> JointContext:
    """The column is the one below the joint. At the top it ends with the plate."""
    sections = frame.joined_at(joint)
    column, beam = (None if isinstance(section, AreaAndInertia) else shape_of(section) for section in sections)
    if not isinstance(column, ISection) or not isinstance(beam, ISection):
        raise FieldError("is a detail, which needs I sections with all their dimensions for its column and its beam.")
    column_above = None if frame.geometry.joints[joint].column_above is None else np.inf
    return JointContext(column, beam, column_above, frame.metal_of(column), frame.metal_of(beam), frame.joint_factors)


def detail_at(frame: Frame, joint: int) -> PlacedDetail | None:
    """Raises FieldError, with a path below the joint's table, if it cannot be built there."""
    given = frame.joint_at(joint)
    return placed(given, context_of(frame, joint)) if isinstance(given, Detail | Proposal) else None


@lru_cache(maxsize=8192)
def placed(given: Detail | Proposal, context: JointContext) -> PlacedDetail:
    if not context.column_steel:
        given.require_strengths("column", given.column_steel, float(context.column.thickest))
        given.require_strengths("beam", given.beam_steel, float(context.beam.thickest))
    detail = propose(given, context) if isinstance(given, Proposal) else given
    joint = joint_of(detail, context)
    clearances.require_buildable(joint)
    if not joint.levers:
        raise FieldError("needs a row above the beam's mid-depth, to carry a hogging moment.", "bolts", "rows")
    return PlacedDetail(detail, joint, bool(context.column_steel))


def details_of(frame: Frame) -> list[PlacedDetail | None]:
    """For each joint."""
    return [detail_at(frame, joint) for joint in range(len(frame.geometry.joints))]


@dataclass(frozen=True)
class DetailArrays:
    """(joint, candidate). Where a joint is no detail, another's numbers fill its place."""

    is_detail: Mask
    hogging: Capacities
    sagging: Capacities
    resistance: Array  # in hogging with β = 1, as is the stiffness
    initial_stiffness: Array
    web_modulus: Array  # of the column, for the stress at the root of its web
    beam_squash: Array  # Npl,Rd
    sure_rotation: Array  # rad, that it reaches whatever governs it

    @classmethod
    def of(cls, candidates: Sequence[Sequence[PlacedDetail | None]]) -> "DetailArrays | None":
        kinds = list(dict.fromkeys(detail for details in candidates for detail in details if detail))
        if not kinds:
            return None
        numbers = {kind: number for number, kind in enumerate(kinds)}
        index = np.array([[numbers[detail] if detail else -1 for detail in details] for details in candidates]).T

        def each(value: Callable[[PlacedDetail], object]) -> Array:
            return np.array([value(kind) for kind in kinds], dtype=float)[index]

        hogging, sagging = (
            Capacities.stack([kind.capacities[side] for kind in kinds]).rearranged(lambda values: values[index])
            for side in (0, 1)
        )
        return cls(
            is_detail=index >= 0,
            hogging=hogging,
            sagging=sagging,
            resistance=each(lambda kind: kind.hogging.resistance),
            initial_stiffness=each(lambda kind: kind.hogging.initial_stiffness),
            web_modulus=each(lambda kind: 2 * kind.joint.column.Iy / kind.joint.web_depth),
            beam_squash=each(lambda kind: kind.joint.beam.A * kind.joint.beam_steel.fy / kind.joint.factors.gamma_M0),
            sure_rotation=each(lambda kind: kind.hogging.parts.sure_rotation),
        )

    def rearranged(self, arrange: Callable[[Array], Array]) -> "DetailArrays":
        def of(part: Any) -> Any:
            return part.rearranged(arrange) if isinstance(part, Capacities) else arrange(part)

        return DetailArrays(*map(of, vars(self).values()))
