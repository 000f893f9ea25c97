"""Beam-to-column joints: the rules of EN 1993-1-8:2005 section 5."""

import numpy as np

from solver.results import Mask, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_8 import column_web
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

JOINT_MOMENT = Rule("joint", "Moment in a joint", "EN 1993-1-8 (6.23)", "Mj,Ed / Mj,Rd", "kNm")
WEB_PANEL = column_web.PANEL
JOINT_SHEAR = Rule("joint_shear", "Shear in a joint", "EN 1993-1-8 6.2.2", "VEd / Vj,Rd", "kN")
JOINT_ROTATION = Rule("joint_rotation", "Rotation of a yielding joint", "EN 1993-1-8 6.4", "φEd / φCd", "mrad")
AXIAL_LIMIT = Rule("joint_axial", "Axial force on a joint", "EN 1993-1-8 6.2.7.1(2)", "NEd / Nmax", "kN")
LOADED_WALL = Rule("loaded_wall", "Wall under a local load", "EN 1993-1-8 Tables 7.2, 7.3, 7.13", "FEd / Fmin", "kN")
V_WP_ED = Quantity("Vwp,Ed", "kN", "the larger of the shears between both beams and below the shallower one", "(5.3)")
M_J_ED = Quantity("Mj,Ed", "kNm", "the moment at the beam's end")
M_J_RD = Quantity("Mj,Rd", "kNm", "the joint's resistance")
HOGGING = Quantity("Mj,Ed", "kNm", "the moment on the column's axis, positive in hogging")
BETA = Quantity("β", "", "for the web panel, from the moments on both sides of the column", "(5.4)")
COLUMN_STRESS = Quantity("σcom,Ed", "MPa", "at the root of the column's web", "6.2.6.2(2)")
V_ED = Quantity("VEd", "kN", "the vertical force at the beam's end")
V_J_RD = Quantity("Vj,Rd", "kN", "the lesser of the bolts' and the web welds' resistances")
PANEL_RD = Quantity("Vwp,Rd", "kN", "with what any stiffeners add", "(6.7), (6.8)")
PHI_ED = Quantity("φEd", "mrad", "the joint's rotation")
PHI_CD = Quantity("φCd", "mrad", "its rotation capacity")
N_ED = Quantity("NEd", "kN", "the beam's axial force")
N_MAX = Quantity("Nmax", "kN", "0.05·Npl,Rd; up to which Mj,Rd holds")


def joint_moment(M_Ed: Numbers, M_Rd: Numbers) -> Check:
    return Check(JOINT_MOMENT, M_Ed, M_Rd, {M_J_ED: M_Ed, M_J_RD: M_Rd})


def detail_moment(M_Ed: Numbers, M_Rd: Numbers, beta: Numbers, column_stress: Numbers) -> Check:
    """With the β and σcom,Ed that its Mj,Rd is for."""
    return Check(JOINT_MOMENT, M_Ed, M_Rd, {HOGGING: M_Ed, BETA: beta, COLUMN_STRESS: column_stress, M_J_RD: M_Rd})


def joint_shear(V_Ed: Numbers, V_Rd: Numbers) -> Check:
    return Check(JOINT_SHEAR, V_Ed, V_Rd, {V_ED: V_Ed, V_J_RD: V_Rd})


def joint_rotation(rotation: Numbers, capacity: Numbers) -> Check:
    """They are given in rad."""
    return Check(JOINT_ROTATION, 1e3 * rotation, 1e3 * capacity, {PHI_ED: 1e3 * rotation, PHI_CD: 1e3 * capacity})


def axial_limit(N_Ed: Numbers, N_pl_Rd: Numbers) -> Check:
    """`N_pl_Rd` is the beam's."""
    most = 0.05 * N_pl_Rd
    return Check(AXIAL_LIMIT, N_Ed, most, {N_ED: N_Ed, N_MAX: most}, given("kN", {"Npl,Rd": N_pl_Rd}))


def panel_shear(V_Ed: Numbers, V_Rd: Numbers) -> Check:
    """Behind a detail, which has its own Vwp,Rd."""
    return Check(WEB_PANEL, V_Ed, V_Rd, {V_WP_ED: V_Ed, PANEL_RD: V_Rd})


def loaded_wall(section: Shape, steel: Steel, F_Ed: Numbers, stress: Numbers) -> Check:
    """No check, but a screen for a hollow section. `stress` is the elastic N/A + M/Wel, taken as a compression.

    4·fy·t² is what its face resists under the smallest plate.
    """
    n = stress / steel.fy
    k_m = np.minimum(1.3 * (1 - n), 1)
    k_p = 1 - 0.3 * n * (1 + n)
    k = np.maximum(np.where(section.is_round, k_p, k_m), 0.01)
    for_the_grade = np.select([steel.grade <= 355, steel.grade <= 460], [1.0, 0.9], 0.8)  # 7.1.1(4), EN 1993-1-12
    return Check(LOADED_WALL, F_Ed, 4 * k * for_the_grade * steel.fy * section.tf**2)


def has_softened(M_Ed: Numbers, M_Rd: Numbers) -> Mask:
    """Whether an elastic analysis must take Sj,ini / η in place of Sj,ini, 5.1.2(3)."""
    return np.asarray(np.abs(M_Ed) > 2 / 3 * M_Rd)


def is_braced(sway_with_bracing: float, sway_without: float) -> bool:
    """Bracing counts if it takes away at least 80 % of the sway, Figure 5.4."""
    return sway_with_bracing <= 0.2 * sway_without


def stiffness_class(initial_stiffness: float, beam_stiffness: float, braced: bool, beams_over_columns: float) -> str:
    """5.2.2.5, with the beam's E·Ib/Lb, and the least Kb/Kc of any storey."""
    if initial_stiffness <= pinned_boundary(beam_stiffness):
        return "pinned"
    return "rigid" if initial_stiffness >= rigid_boundary(beam_stiffness, braced, beams_over_columns) else "semi-rigid"


def pinned_boundary(beam_stiffness: float) -> float:
    """The largest Sj,ini of a pinned joint, Figure 5.4."""
    return 0.5 * beam_stiffness


def rigid_boundary(beam_stiffness: float, braced: bool, beams_over_columns: float) -> float:
    """The least Sj,ini of a rigid joint, Figure 5.4. It is ∞ in an unbraced frame with Kb/Kc under 0.1."""
    if braced:
        return 8 * beam_stiffness
    return 25 * beam_stiffness if beams_over_columns >= 0.1 else np.inf


def strength_class(resistance: float, beam_moment: float, column_moment: float, at_top: bool) -> str:
    """5.2.3, with the plastic moments of the beam and the column."""
    full_strength = min(beam_moment, column_moment if at_top else 2 * column_moment)  # Figure 5.5
    if resistance <= 0.25 * full_strength:
        return "pinned"
    return "full-strength" if resistance >= full_strength else "partial-strength"
