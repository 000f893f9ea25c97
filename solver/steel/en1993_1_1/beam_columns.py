"""Members in bending and compression, EN 1993-1-1:2005 6.3.3 with Annex B. N and mm; every function takes arrays."""

from dataclasses import dataclass

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_1.cross_sections import MODULUS, RESISTING_AREA
from solver.steel.en1993_1_1.member_buckling import CHI_LT
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

LATERAL = Rule("lateral", "Lateral-torsional buckling", "EN 1993-1-1 (6.54)", "MEd / Mb,Rd", "kNm")
IN_PLANE = Rule("in_plane", "Buckling in plane", "EN 1993-1-1 (6.61)", "NEd / Nb,y,Rd + kyy·MEd / Mb,Rd")
OUT_OF_PLANE = Rule("out_of_plane", "Buckling out of plane", "EN 1993-1-1 (6.62)", "NEd / Nb,z,Rd + kzy·MEd / Mb,Rd")
SLENDER_STRUT = Rule("slender_strut", "Compression alone, in class 4", "EN 1993-1-1 (6.48)", "NEd / Nb,Rd", "kN")

N_ED = Quantity("NEd", "kN", "the largest compression in the member")
M_ED = Quantity("MEd", "kNm", "the largest moment between the restraints")
L_LT = Quantity("L", "mm", "between the restraints; 0 if held throughout, or if the section cannot buckle so")
C_1 = Quantity("C1", "", "from the moments at the quarter points")
LOAD_HEIGHT = Quantity("C2·zg", "mm", "for a load that makes the twist worse")
M_CR = Quantity("Mcr", "kNm", "the elastic critical moment between forks", "6.3.2.2(2)")
M_RK = Quantity("MRk", "kNm", "Wy·fy", "Table 6.7")
LAMBDA_LT = Quantity("λLT", "", "√(MRk / Mcr)", "6.3.2.2(1)")
M_B_RD = Quantity("Mb,Rd", "kNm", "χLT·MRk / γM1", "(6.55)")
LENGTH = {axis: Quantity(f"L{axis}", "mm", f"the buckling length about {axis}") for axis in "yz"}
N_CR = {axis: Quantity(f"Ncr,{axis}", "kN", f"the elastic critical force about {axis}") for axis in "yz"}
N_CR_T = Quantity("Ncr,T", "kN", "the same for torsional buckling over Lz", "6.3.1.4")
LAMBDA = {axis: Quantity(f"λ{axis}", "", f"√(A·fy / Ncr,{axis})", "(6.50)") for axis in "yz"}
LAMBDA_T = Quantity("λT", "", "√(A·fy / Ncr,T)", "(6.52)")
LAMBDA_WEAK = Quantity("λ", "", "max(λz, λT)", "6.3.1.4")
ALPHA = {axis: Quantity(f"α{axis}", "", "the imperfection factor of the curve", "Tables 6.1, 6.2") for axis in "yz"}
CHI = {
    "y": Quantity("χy", "", "1 / (Φy + √(Φy² − λy²)) ≤ 1, with Φy = (1 + αy·(λy − 0.2) + λy²) / 2", "(6.49)"),
    "z": Quantity("χz", "", "1 / (Φz + √(Φz² − λ²)) ≤ 1, with Φz = (1 + αz·(λ − 0.2) + λ²) / 2", "(6.49)"),
}
N_B_RD = {axis: Quantity(f"Nb,{axis},Rd", "kN", f"χ{axis}·A·fy / γM1", "(6.47)") for axis in "yz"}
N_B_RD_LEAST = Quantity("Nb,Rd", "kN", "min(Nb,y,Rd, Nb,z,Rd)")
C_MY = Quantity("Cmy", "", "the equivalent uniform moment factor of the member", "Table B.3")
C_MLT = Quantity("CmLT", "", "the same between the restraints", "Table B.3")
N_SHARE = {axis: Quantity(f"n{axis}", "", f"NEd / Nb,{axis},Rd") for axis in "yz"}
K_YY = Quantity(
    "kyy", "", "Cmy·(1 + (min(λy, 1) − 0.2)·ny) if it is class 1 or 2, else Cmy·(1 + 0.6·min(λy, 1)·ny)", "Table B.1"
)
K_ZY = Quantity(
    "kzy",
    "",
    "0.6·kyy if it cannot twist and is class 1 or 2, else 0.8·kyy if it cannot twist, else "
    "1 − 0.1·min(λz, 1)·min(nz, 1) / (CmLT − 0.25) if it is class 1 or 2, else "
    "0.6 + λz if it is stocky and class 1 or 2, else 1 − 0.05·min(λz, 1)·min(nz, 1) / (CmLT − 0.25)",
    "Tables B.1, B.2",
)

_HELD = 1e-3  # mm: stands for no length at all, so that the critical loads stay finite
_STOCKY = 0.4  # λLT,0 of 6.3.2.2(4)


@dataclass(frozen=True)
class FreeLength:
    """The part of a member between two restraints. A length of 0 means that it is held throughout."""

    moment: Numbers  # the largest in it
    lateral: Numbers  # the length for lateral-torsional buckling
    flexural: Numbers  # and that for buckling about z
    C1: Numbers
    CmLT: Numbers
    load_height: Numbers = 0.0  # C2·zg


def lateral_buckling(
    section: Shape, steel: Steel, plastic: Mask | bool, free: FreeLength, slender: Mask | bool = False
) -> Check:
    """6.3.2.2. `plastic` is true for class 1 and 2, and `slender` for class 4."""
    modulus = effective_widths.modulus(section, steel, plastic, slender)
    M_Rk = modulus.value * steel.fy
    lateral = np.where(section.buckles_laterally, free.lateral, 0)
    length = np.maximum(lateral, _HELD)
    Mcr = buckling.critical_moment(section, steel.E, steel.G, length, free.C1, free.load_height)
    Mcr = np.where(lateral > 0, Mcr, np.inf)
    alpha = section.lateral_imperfection()
    slenderness, chi, M_Rd = buckling.buckled(M_Rk, Mcr, alpha, steel.gamma_M1)
    critical = {L_LT: lateral, C_1: free.C1, LOAD_HEIGHT: free.load_height, M_CR: Mcr}
    steps = {M_ED: free.moment, **critical, **modulus.steps, MODULUS: modulus.value, M_RK: M_Rk}
    steps |= {LAMBDA_LT: slenderness, CHI_LT: chi, M_B_RD: M_Rd}
    known = {**modulus.given, **given("MPa", {"fy": steel.fy}), **given("", {"αLT": alpha, "γM1": steel.gamma_M1})}
    return Check(LATERAL, free.moment, M_Rd, steps, known)


def beam_column(
    section: Shape,
    steel: Steel,
    plastic: Mask | bool,
    N_Ed: Numbers,
    Ly: Numbers,
    Cmy: Numbers,
    free: FreeLength,
    slender: Mask | bool = False,
) -> tuple[Check, Check, Check]:
    """(6.54), (6.61) and (6.62). N_Ed is the compression, and Ly the length in the plane of bending."""
    bent = lateral_buckling(section, steel, plastic, free, slender)
    area = effective_widths.area(section, steel, slender)
    about_y = _flexural(section, steel, area.value, "y", Ly)
    about_z = _flexural(section, steel, area.value, "z", free.flexural)
    n_y = N_Ed / about_y[N_B_RD["y"]]
    n_z = N_Ed / about_z[N_B_RD["z"]]
    k_yy = _k_yy(plastic, Cmy, about_y[LAMBDA["y"]], n_y)
    cannot_twist = np.where(plastic, 0.6, 0.8) * k_yy  # Table B.1
    # A hollow section is stiff in torsion, unless it is so narrow and long that it buckles laterally.
    twists = (free.flexural > 0) & (section.is_open | (bent.steps[LAMBDA_LT] > _STOCKY))
    k_zy = np.where(twists, _k_zy(plastic, free.CmLT, about_z[LAMBDA["z"]], n_z), cannot_twist)
    m = bent.utilisation
    compressed = {N_ED: N_Ed, **area.steps, RESISTING_AREA: area.value}
    in_plane = {**compressed, **about_y, **bent.steps, C_MY: Cmy, N_SHARE["y"]: n_y, K_YY: k_yy}
    out_of_plane = {**compressed, **about_z, **bent.steps, C_MLT: free.CmLT, N_SHARE["z"]: n_z, K_ZY: k_zy}
    return (
        bent,
        Check(IN_PLANE, n_y + k_yy * m, steps=in_plane, given=bent.given),
        Check(OUT_OF_PLANE, n_z + k_zy * m, steps=out_of_plane, given={**bent.given, **given("", {"kyy": k_yy})}),
    )


def slender_strut(section: Shape, steel: Steel, N_Ed: Numbers, Ly: Numbers, Lz: Numbers) -> Check:
    """With Aeff. A small moment lifts a web out of class 4, but cannot make its member carry more compression."""
    area = effective_widths.area(section, steel, slender=True)
    about_y = _flexural(section, steel, area.value, "y", Ly)
    about_z = _flexural(section, steel, area.value, "z", Lz)
    N_Rd = np.minimum(about_y[N_B_RD["y"]], about_z[N_B_RD["z"]])
    steps = {N_ED: N_Ed, **area.steps, RESISTING_AREA: area.value, **about_y, **about_z, N_B_RD_LEAST: N_Rd}
    return Check(SLENDER_STRUT, N_Ed, N_Rd, steps, {**area.given, **given("", {"γM1": steel.gamma_M1})})


def _flexural(section: Shape, steel: Steel, area: Numbers, axis: str, length: Numbers) -> dict[Quantity, Numbers]:
    """6.3.1. The curve is that of the steel's grade, whatever its real yield stress."""
    N_Rk = area * steel.fy
    inertia = section.Iy if axis == "y" else section.Iz
    free = np.maximum(length, _HELD)
    critical = buckling.euler_load(steel.E, inertia, free)
    steps: dict[Quantity, Numbers] = {LENGTH[axis]: length, N_CR[axis]: critical}
    steps[LAMBDA[axis]] = np.sqrt(N_Rk / critical)
    if axis == "z":
        # 6.3.1.4: a short strut with wide flanges twists before it bends.
        twisting = buckling.torsional_load(section, steel.E, steel.G, free)
        steps |= {N_CR_T: twisting, LAMBDA_T: np.sqrt(N_Rk / twisting)}
        steps[LAMBDA_WEAK] = np.maximum(steps[LAMBDA[axis]], steps[LAMBDA_T])
        critical = np.minimum(critical, twisting)
    alpha = section.flexural_imperfection(axis, steel.designation)
    _, chi, N_Rd = buckling.buckled(N_Rk, critical, alpha, steel.gamma_M1)
    return steps | {ALPHA[axis]: alpha, CHI[axis]: chi, N_B_RD[axis]: N_Rd}


def _k_yy(plastic: Mask | bool, Cmy: Numbers, lambda_y: Numbers, n_y: Numbers) -> Array:
    """Table B.1."""
    capped = np.minimum(lambda_y, 1)
    return Cmy * (1 + np.where(plastic, capped - 0.2, 0.6 * capped) * n_y)


def _k_zy(plastic: Mask | bool, CmLT: Numbers, lambda_z: Numbers, n_z: Numbers) -> Array:
    """Table B.2. Past nz = 1 the member has failed, and more compression must not make it look better."""
    share = np.where(plastic, 0.1, 0.05) * np.minimum(lambda_z, 1)
    k_zy = 1 - share * np.minimum(n_z, 1) / (CmLT - 0.25)
    return np.where(plastic & (lambda_z < 0.4), np.minimum(0.6 + lambda_z, k_zy), k_zy)
