"""The columns' webs behind the joints, EN 1993-1-8 5.3 and 6.2.6. Arrays are (joint, set). Beams' tops are level."""

from dataclasses import replace
from typing import Any

import numpy as np

from solver.frame.analysis.equilibrium import Forces
from solver.frame.analysis.joint_law import panel_beta
from solver.frame.design.governing import CheckAtLocations
from solver.frame.model.bar_layout import Layout
from solver.frame.model.sizes import Sizes
from solver.results import Array, Indices, Mask
from solver.steel.en1993_1_8 import column_web
from solver.steel.en1993_1_8.assembly import panel_shear_force
from solver.steel.en1993_1_8.joint import Joint, JointFactors, Metal, Throats
from solver.steel.material import Steel
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.mixed_shapes import as_i_sections

RULES = (column_web.PANEL, column_web.COMPRESSION, column_web.TENSION)


def rigidly_joined(layout: Layout, sizes: Sizes) -> Indices:
    """The columns that have a rigid joint at their top."""
    return np.unique(layout.joint_columns[np.isinf(sizes.initial_stiffness[:, 0])])


def deeper_by(layout: Layout, sizes: Sizes) -> tuple[Mask, Mask]:
    """Whether each joint's beam is the deeper of two whose bottom flanges miss each other, and whether the other is."""
    beams = sizes.shapes(layout.joint_beams)
    depth, flange = np.asarray(beams.h), np.asarray(beams.tf)
    deeper = layout.is_inner & (depth - layout.across_the_column(depth) > flange)
    return deeper, layout.across_the_column(deeper) > 0


def panel_shear(layout: Layout, sizes: Sizes, pulls: Array, shear_below: Array, shear_above: Array) -> Array:
    """`pulls` are the joints' counter-clockwise moments over their lever arms."""
    between_both = panel_shear_force(pulls, layout.across_the_column(pulls), shear_below, shear_above)
    # Below the shallower beam nothing balances the deeper one's flange force, but the column's own shear.
    under_the_other = np.where(deeper_by(layout, sizes)[0], pulls + shear_below, 0)
    return np.where(np.abs(under_the_other) > np.abs(between_both), under_the_other, between_both)


def behind_given_joints(layout: Layout, sizes: Sizes, steel: Steel, forces: Forces) -> list[CheckAtLocations]:
    """Unstiffened, behind joints that are rigid or given by their values. Each column owns the checks at its top."""
    columns, beams = layout.joint_columns, layout.joint_beams
    column, beam = sizes.shapes(columns), sizes.shapes(beams)
    applies = (sizes.initial_stiffness > 0) & column.is_open
    if sizes.details:
        applies = applies & ~sizes.details.is_detail
    if not applies.any():
        return []
    below, above = layout.joint_column_bars
    goes_on = layout.goes_on
    hogging = -layout.at_joints(forces.M)
    joint = _as_welded(as_i_sections(column), as_i_sections(beam), steel.of_members(columns), hogging < 0, goes_on)

    def stress(point: int, bars: Indices) -> Array:
        bending = np.abs(forces.M[point, bars]) * joint.web_depth / (2 * column.Iy)
        return bending - forces.N[point, bars] / column.A

    column_stress = np.maximum(np.maximum(stress(-1, below), goes_on * stress(0, above)), 0)
    beta = panel_beta(layout, hogging)
    beta = np.where(np.logical_or(*deeper_by(layout, sizes)), np.maximum(beta, 1), beta)
    flange_force = hogging / joint.flange_distance
    pulls = layout.hogging_signs * flange_force
    V_Ed = panel_shear(layout, sizes, pulls, forces.V[-1, below], goes_on * forces.V[0, above])
    loaded = (
        (column_web.panel(joint), V_Ed),
        (column_web.compression(joint, beta, column_stress), flange_force),
        (column_web.tension(joint, column_web.pulled_width(joint), beta), flange_force),
    )
    checks = []
    for check, effect in loaded:
        resistance = np.where(applies, check.resistance, np.inf)
        checks.append(replace(check, effect=np.where(applies, np.abs(effect), 0), resistance=resistance))
    return [CheckAtLocations(check, columns) for check in checks]


def _as_welded(column: ISection, beam: ISection, steel: Any, sags: Mask, goes_on: Mask) -> Joint:
    """No detail is known, so each flange is taken as welded to the column with throats of half its thickness.

    Every value is an array here, where a single joint has a number.
    """
    reach = np.where(goes_on, np.inf, 0)
    above: Any = np.where(sags, np.inf, reach)  # the rules see a sagging joint upside down
    below: Any = np.where(sags, reach, np.inf)
    throat: Any = beam.tf / 2
    metal = Metal(steel.grade, steel.fy, steel.fy)
    factors = JointFactors(steel.gamma_M0, steel.gamma_M1, E=steel.E)
    return Joint(column, beam, metal, metal, Throats(throat, throat, 0.0), None, None, above, below, factors)
