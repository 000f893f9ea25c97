"""A joint bent one way, as the result holds it: kN, kNm, mm and mrad."""

import math
from dataclasses import dataclass

from solver.joint.inputs import Inputs
from solver.results import private
from solver.steel.check import CheckedValue
from solver.steel.en1993_1_8 import frame_joints
from solver.steel.en1993_1_8.rating import Rating


@dataclass(frozen=True, kw_only=True)
class JointProperties:
    resistance: float
    initial_stiffness: float  # null if nothing in the joint deforms
    lever_arm: float
    rotation: float  # at Mj,Rd
    shear_resistance: float  # of the bolts or, if there are none, of the web's welds
    ductile: bool
    rotation_capacity: float | None  # where 6.4 gives a figure
    components: dict[str, float]
    row_forces: list[float]  # from top to bottom
    row_limits: list[str]
    governing: str | None  # null if no row is in tension
    welds: dict[str, CheckedValue]  # the throats that Mj,Rd needs, against those that there are
    strength_class: str
    stiffness_class: str | None  # null without a span
    semi_rigid_spans: tuple[float, float] | None  # pinned on a shorter beam, and rigid on a longer one
    rating: Rating = private()  # for sagging, of the joint turned over


def properties_of(inputs: Inputs, rating: Rating, sagging: bool = False) -> JointProperties:
    joint = rating.joint
    limits = rating.row_limits if joint.bolting else []
    forces = [force / 1e3 for force in rating.forces] if joint.bolting else []
    forces += [0.0] * (len(limits) - len(forces))
    beam, column = float(joint.beam_moment), float(joint.column_moment)
    order = -1 if sagging else 1
    in_shear, *_ = rating.shear_checks(0.0)
    return JointProperties(
        resistance=rating.resistance / 1e6,
        initial_stiffness=rating.initial_stiffness / 1e6,
        lever_arm=float(rating.parts.capacities.lever_arm),
        rotation=1e3 * float(rating.assembly.rotation(rating.resistance)) if rating.forces else 0.0,
        shear_resistance=float(in_shear.resistance) / 1e3,
        ductile=bool(rating.assembly.is_ductile),
        rotation_capacity=1e3 * rating.parts.sure_rotation or None,
        components={
            each.check.rule.key: float(each.check.resistance) / 1e3
            for each in rating.components
            if not each.rows or not joint.bolting
        },
        row_forces=forces[::order],
        row_limits=limits[::order],
        governing=rating.governing,
        welds={check.rule.key: CheckedValue.of(check) for check in rating.welds} if rating.forces else {},
        strength_class=frame_joints.strength_class(rating.resistance, beam, column, at_top=not inputs.column_goes_on),
        stiffness_class=_stiffness_class(inputs, rating),
        semi_rigid_spans=_semi_rigid_spans(inputs, rating),
        rating=rating,
    )


def _stiffness_class(inputs: Inputs, rating: Rating) -> str | None:
    """The rest of the frame is not known, so Kb/Kc is taken to be large enough."""
    if inputs.span is None:
        return None
    of_the_beam = inputs.E * float(rating.joint.beam.Iy) / inputs.span
    return frame_joints.stiffness_class(rating.initial_stiffness, of_the_beam, inputs.braced, math.inf)


def _semi_rigid_spans(inputs: Inputs, rating: Rating) -> tuple[float, float] | None:
    """The boundaries are multiples of E·Ib/Lb, so the same multiples of E·Ib/Sj,ini are the spans that reach them."""
    if not 0 < rating.initial_stiffness < math.inf:
        return None
    length = inputs.E * float(rating.joint.beam.Iy) / rating.initial_stiffness
    return frame_joints.pinned_boundary(length), frame_joints.rigid_boundary(length, inputs.braced, math.inf)
