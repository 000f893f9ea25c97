"""What the analysis under one set of loads reports, in the users' units."""

from dataclasses import dataclass, replace

import numpy as np

from solver.frame.analysis.equilibrium import Diagrams, span_sag
from solver.frame.analysis.joint_law import JointLaw
from solver.frame.mechanics import statics
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import details_of
from solver.frame.model.load_sets import push_at_floors
from solver.frame.model.sizes import Sizes, stiffness_of
from solver.results import Array, private
from solver.steel.en1993_1_8 import frame_joints


@dataclass(frozen=True)
class ActingDetail:
    """A detail's values for the direction and the β that these loads give it."""

    beta: float
    initial_stiffness: float
    resistance: float
    shear: float
    shear_resistance: float
    axial_utilisation: float = private()  # of the 5 % of the beam's Npl,Rd up to which Mj,Rd holds
    rotation_capacity: float = private()  # mrad; ∞ if it has enough, and 0 if it may not yield


@dataclass(frozen=True)
class JointState:
    """The moment is the beam's, sagging positive, and the rotation in mrad has its sign.

    A detail's stiffnesses and resistance are those in hogging with β = 1.
    """

    name: str
    moment: float
    rotation: float
    initial_stiffness: float
    stiffness: float
    resistance: float
    stiffness_class: str
    strength_class: str | None
    acting: ActingDetail | None

    @property
    def acting_resistance(self) -> float:
        return self.acting.resistance if self.acting else self.resistance

    @property
    def is_overloaded(self) -> bool:
        """A yielding joint is found to within a millionth of its resistance."""
        return not frame_joints.joint_moment(self.moment * (1 - 1e-6), self.acting_resistance).holds


@dataclass(frozen=True)
class Outline:
    """The figures by which frames with different joints are compared."""

    sway: float
    joint_moment: float
    span_moment: float
    base_moment: float
    deflection: float
    alpha_cr: float


@dataclass(frozen=True)
class LoadResponse:
    """To one set of loads."""

    sway: Array  # by storey, at the left column
    beam_moments: Array  # [storey][bay] as [left, middle, right]
    reactions: Array  # for each support: to the right, upward and counter-clockwise


def responses(layout: Layout, stiffness: Stiffness, loads: LoadSets, state: FrameState) -> list[LoadResponse]:
    """One for each load set."""
    sways = layout.sway_at([storey.heads[0] for storey in layout.geometry.storeys], state.displacements)
    moments = _beam_moments(layout, stiffness, loads, state)
    forces = reactions(layout, loads, state)
    return [LoadResponse(sways[:, index], moments[..., index], forces[..., index]) for index in range(sways.shape[1])]


def _beam_moments(layout: Layout, stiffness: Stiffness, loads: LoadSets, state: FrameState) -> Array:
    located = [layout.locate(beam, np.array([0, 0.5, 1])) for beam in layout.beams]
    bars, fractions = (np.array(part) for part in zip(*located, strict=True))
    at, points = np.unique(fractions, return_inverse=True)
    _, _, M = statics.internal_forces(layout.structure, stiffness, loads, state, at)
    moments = M[points.reshape(bars.shape), bars] / 1e6
    return _tidy(moments.reshape(layout.geometry.beam_rows, -1, 3, moments.shape[-1]))


def reactions(layout: Layout, loads: LoadSets, state: FrameState) -> Array:
    """(support, direction, set) in kN and kNm: to the right, upward and counter-clockwise."""
    forces = statics.reactions(layout.structure, loads, state).reshape(len(layout.structure.nodes), 3, -1)
    return _tidy(forces[layout.support_nodes] / np.array([[1e3], [1e3], [1e6]]))


def _tidy(values: Array) -> Array:
    """So that a pin shows 0 and not rounding error."""
    return values.round(7) + 0.0


def _sway_at_the_top(layout: Layout, state: FrameState) -> float:
    """On the left, in the first load set."""
    return float(layout.sway_at(layout.geometry.whole_height.heads, state.displacements)[0, 0])


def outline(layout: Layout, loads: LoadSets, state: FrameState, diagrams: Diagrams, alpha_cr: float) -> Outline:
    bars = [bar for beam in layout.beams for bar in beam.bars]
    return Outline(
        sway=_sway_at_the_top(layout, state),
        joint_moment=float(np.abs(state.moments[layout.joints]).max(initial=0) / 1e6),
        span_moment=float(diagrams.M[:, bars].max() / 1e6),
        base_moment=float(np.abs(reactions(layout, loads, state)[:, 2]).max()),
        deflection=float(span_sag(layout, state, diagrams).max()),
        alpha_cr=alpha_cr,
    )


def is_braced(layout: Layout, sizes: Sizes) -> bool:
    if not layout.geometry.braced_panels:
        return False
    stiffness = stiffness_of(layout, sizes, sizes.secant_stiffness)
    without = replace(stiffness, EA=np.where(layout.structure.is_diagonal[:, None], 0, stiffness.EA))
    push = push_at_floors(layout)
    braced, bare = (statics.solve(layout.structure, frame, push, order=1) for frame in (stiffness, without))
    if not bare.stable[0]:
        return True
    return frame_joints.is_braced(_sway_at_the_top(layout, braced), abs(_sway_at_the_top(layout, bare)))


def _acting(law: JointLaw, loads: LoadSets) -> list[ActingDetail | None]:
    if not (details := law.sizes.details):
        return [None] * len(law.layout.joint_names)
    shear, axial = law.end_forces(loads)
    in_bending = [law.beta, law.initial_stiffness / 1e6, law.resistance / 1e6]
    in_shear = [np.abs(shear) / 1e3, law.shear_resistance / 1e3]
    limits = [frame_joints.axial_limit(axial, details.beam_squash).utilisation, 1e3 * law.rotation_capacity]
    values = np.hstack([*in_bending, *in_shear, *limits])
    return [ActingDetail(*row) if details.is_detail[joint, 0] else None for joint, row in enumerate(values.tolist())]


def joint_states(layout: Layout, sizes: Sizes, loads: LoadSets, state: FrameState) -> list[JointState]:
    frame = layout.frame
    details = details_of(frame)
    acting = _acting(JointLaw(layout, sizes, state), loads)
    braced = is_braced(layout, sizes)
    K = sizes.I[:, 0] / layout.lengths
    beams_over_columns = layout.geometry.beams_over_columns(K)
    plastic_moments = np.ravel(sizes.sections.Wpl) * sizes.fy[: len(layout.members), 0]
    states = []
    for index, joint in enumerate(layout.geometry.joints):
        column, beam = joint.column, joint.beam
        sign = -layout.hogging_signs[index, 0]
        initial = float(sizes.initial_stiffness[index, 0])
        resistance = float(sizes.resistance[index, 0])
        by_strength = None
        at_top = joint.column_above is None
        if detail := details[index]:
            own = detail.joint
            moments = (float(own.beam.Wpl * own.beam_steel.fy), float(own.column.Wpl * own.column_steel.fy))
            by_strength = frame_joints.strength_class(resistance * own.factors.gamma_M0, *moments, at_top)
        elif np.isfinite(plastic_moments[beam]) and np.isfinite(resistance):
            moments = (plastic_moments[beam], plastic_moments[column])
            by_strength = frame_joints.strength_class(resistance, *moments, at_top)
        states.append(
            JointState(
                name=joint.name,
                moment=float(_tidy(sign * state.moments[layout.joints][index, 0] / 1e6)),
                rotation=float(_tidy(sign * state.turns[layout.joints][index, 0] * 1e3)),
                initial_stiffness=initial / 1e6,
                stiffness=float(sizes.secant_stiffness[index, 0] / 1e6),
                resistance=resistance / 1e6,
                stiffness_class=frame_joints.stiffness_class(initial, frame.E * K[beam], braced, beams_over_columns),
                strength_class=by_strength,
                acting=acting[index],
            )
        )
    return states
