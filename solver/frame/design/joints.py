"""Feed every joint of a frame to the rule book, for many load sets at once."""

import numpy as np

from solver.frame.analysis.joint_law import JointLaw
from solver.frame.design.column_webs import deeper_by, panel_shear
from solver.frame.mechanics.structure import LoadSets
from solver.results import Array, Mask
from solver.steel.check import Check
from solver.steel.en1993_1_8 import frame_joints

RULES = (frame_joints.JOINT_MOMENT, frame_joints.JOINT_SHEAR, frame_joints.WEB_PANEL, frame_joints.JOINT_ROTATION)


def moment(law: JointLaw) -> Check:
    if not law.sizes.details:
        return frame_joints.joint_moment(law.state.moments[law.layout.joints], law.resistance)
    return frame_joints.detail_moment(law.hogging_moment, law.resistance, law.beta, law.column_stress)


def of_the_details(law: JointLaw, loads: LoadSets) -> list[Check]:
    """Their shear and, between beams of unequal depth, their panel."""
    if not law.sizes.details:
        return []
    shear, _ = law.end_forces(loads)
    return [frame_joints.joint_shear(shear, law.shear_resistance), *_uneven_panels(law)]


def _uneven_panels(law: JointLaw) -> list[Check]:
    """β compares moments, but on unequal levers equal moments still shear the panel. So its shear is checked too."""
    layout = law.layout
    details = law.sizes.details
    assert details
    depths = np.asarray(law.sizes.sections.h)[layout.joint_beams]
    applies = details.is_detail & np.logical_or(*deeper_by(layout, law.sizes))
    if not applies.any():
        return []
    levers = np.where(law.sags, details.sagging.lever_arm, details.hogging.lever_arm)
    pulls = law.state.moments[layout.joints] / np.where(details.is_detail & (levers > 0), levers, depths)
    below, above = layout.joint_column_bars
    shears = law.state.moments.sum(axis=0) / layout.structure.length
    V_Ed = panel_shear(layout, law.sizes, pulls, shears[below], shears[above] * layout.goes_on)
    return [frame_joints.panel_shear(np.where(applies, V_Ed, 0), np.where(applies, details.hogging.panel, np.inf))]


def has_yielded(law: JointLaw, springs: Array) -> Mask:
    """It has turned further than its spring alone would."""
    own = law.layout.joints
    can_yield = np.isfinite(law.resistance) & (springs > 0)
    elastic = np.abs(law.state.moments[own]) / np.where(can_yield, springs, np.inf)
    return can_yield & (np.abs(law.state.turns[own]) > elastic * (1 + 1e-6) + 1e-12)


def rotation(law: JointLaw, yielded: Mask) -> Check:
    """Of the joints that yield and have a limit to it."""
    applies = yielded & (law.rotation_capacity > 0)
    turns = np.where(applies, np.abs(law.state.turns[law.layout.joints]), 0)
    return frame_joints.joint_rotation(turns, np.where(applies, law.rotation_capacity, np.inf))


def axial_limit(law: JointLaw, loads: LoadSets) -> Check:
    """Past it a detail has not failed, but its Mj,Rd no longer holds."""
    details = law.sizes.details
    assert details
    _, axial = law.end_forces(loads)
    return frame_joints.axial_limit(np.where(details.is_detail, axial, 0), details.beam_squash)
