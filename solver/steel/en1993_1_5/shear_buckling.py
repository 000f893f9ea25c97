"""Shear buckling of flat webs, EN 1993-1-5:2006 5 and 7.1. N and mm; every function takes arrays.

No web has a rigid end post, and the flanges carry no shear. The checks here are of a section's webs, with stiffeners or
their equal at the supports only. webs.py has that of a panel between stiffeners.
"""

import numpy as np

from solver.results import Mask, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1.cross_sections import M_ED, N_ED, V_ED
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.material import MODULUS, Steel
from solver.steel.national import NATIONAL
from solver.steel.sections.shapes import Shape

SHEAR_BUCKLING = Rule("shear_buckling", "Shear buckling", "EN 1993-1-5 5.2, 5.3", "VEd / Vbw,Rd", "kN")
WEB_INTERACTION = Rule(
    "web_interaction",
    "Shear buckling with N and M",
    "EN 1993-1-5 7.1",
    "0 if the shear is low or the flanges carry the moment, else η1 + (1 − Mf,Rd / MN,Rd)·(2·η3 − 1)²",
)

LAMBDA_W = Quantity("λw", "", "hw / (86.4·tw·ε)·√(210000 / E)", "(5.5)")
CHI_W = Quantity("χw", "", "0.83 / λw ≤ η", "Table 5.1")
V_BW_RD = Quantity("Vbw,Rd", "kN", "χw·fy·nw·hw·tw / (√3·γM1); nw is the number of webs", "(5.2)")
M_F_RD = Quantity(
    "Mf,Rd", "kNm", "of the effective flanges, less for NEd; 0 if NEd takes the whole web", "(5.9), 7.1(5)"
)
M_N_RD = Quantity("MN,Rd", "kNm", "the plastic moment, less for NEd by EN 1993-1-1 (6.36)", "7.1(4)")
ETA_1 = Quantity("η1", "", "σEd·γM0 / fy if the axial force takes the whole web, else MEd / MN,Rd", "7.1")
ETA_3 = Quantity("η3", "", "VEd / Vbw,Rd", "7.1(1)")


def eta(grade: Numbers) -> Numbers:
    """The note to 5.1(2)."""
    return np.where(grade <= 460, NATIONAL.eta, 1.0)


def shear_slenderness(fy: Numbers, critical_stress: Numbers) -> Numbers:
    """(5.3); (D.6) and (D.9) are the same."""
    return np.sqrt(fy / (np.sqrt(3) * critical_stress))


def shear_reduction(slenderness: Numbers, eta: Numbers) -> Numbers:
    """χw of Table 5.1."""
    return np.minimum(0.83 / slenderness, eta)


def shear_yield(web: Plate, steel: Steel) -> Numbers:
    """What χ reduces in (5.2) and (D.4)."""
    return steel.fy * web.area / (np.sqrt(3) * steel.gamma_M1)


def may_buckle(section: Shape, grade: Numbers) -> Mask:
    """5.1(2). A circular section has no flat web."""
    is_slender = section.hw / section.tw > 72 * np.sqrt(235 / grade) / eta(grade)
    return np.asarray(is_slender & np.logical_not(section.is_round))


def shear_buckling(section: Shape, steel: Steel, V_Ed: Numbers) -> Check:
    """The effect is 0 for a web that is too stocky to buckle."""
    # The 86.4 of (5.5) holds for E = 210000.
    slenderness = section.hw / (86.4 * section.tw * steel.epsilon) * np.sqrt(MODULUS / steel.E)
    chi = shear_reduction(slenderness, eta(steel.grade))
    V_Rd = chi * shear_yield(Plate(section.hw, section.webs * section.tw), steel)
    effect = np.where(may_buckle(section, steel.grade), V_Ed, 0)
    known = given("mm", {"hw": section.hw, "tw": section.tw}) | given("MPa", {"fy": steel.fy, "E": steel.E})
    known |= given("", {"nw": section.webs, "ε": steel.epsilon, "η": eta(steel.grade), "γM1": steel.gamma_M1})
    return Check(SHEAR_BUCKLING, effect, V_Rd, {V_ED: V_Ed, LAMBDA_W: slenderness, CHI_W: chi, V_BW_RD: V_Rd}, known)


def web_interaction(
    section: Shape, steel: Steel, N_Ed: Numbers, M_Ed: Numbers, sheared: Check, slender: Mask | bool = False
) -> Check:
    """(7.1), with `sheared` from `shear_buckling`. The effect is 0 up to η3 = 0.5, and where the flanges carry M.

    N_Ed counts as a compression, whatever its sign. `slender` is true for class 4.
    """
    strength = steel.fy / steel.gamma_M0
    # 7.1(1) and (3) take the effective flange with the whole web. Here both flanges lose what the compressed one does.
    lost = effective_widths.lost_flanges(section, steel, slender)
    flanges = section.flange_area - lost
    area = section.A - lost
    Wpl = section.Wpl - lost * (section.h - section.tf) / 2
    # 7.1(4) and (5): where the plastic stresses compress the whole web, Mf,Rd is 0 and η1 is that of (4.14).
    whole_web = np.abs(N_Ed) >= section.webs * section.hw * section.tw * strength
    M_f = np.where(whole_web, 0, np.maximum(flanges * strength - np.abs(N_Ed), 0) * (section.h - section.tf) / 2)
    n = np.abs(N_Ed) / (area * strength)
    a = np.minimum((area - flanges) / area, 0.5)
    M_N = Wpl * strength * np.clip((1 - n) / (1 - 0.5 * a), 1e-6, 1)
    stress = np.abs(N_Ed) / effective_widths.area(section, steel, slender).value
    stress = stress + np.abs(M_Ed) / effective_widths.modulus(section, steel, False, slender).value
    eta_1 = np.where(whole_web, stress / strength, np.abs(M_Ed) / M_N)
    eta_3 = sheared.utilisation
    applies = (eta_3 > 0.5) & (np.abs(M_Ed) >= M_f)
    total = np.where(applies, eta_1 + (1 - M_f / M_N) * (2 * eta_3 - 1) ** 2, 0)
    steps = {N_ED: N_Ed, M_ED: M_Ed, M_F_RD: M_f, M_N_RD: M_N, ETA_1: eta_1, ETA_3: eta_3}
    known = given("MPa", {"σEd": stress, "fy": steel.fy}) | given("", {"γM0": steel.gamma_M0})
    known |= given("kN", {"VEd": sheared.effect, "Vbw,Rd": sheared.resistance})
    return Check(WEB_INTERACTION, total, steps=steps, given=known)
