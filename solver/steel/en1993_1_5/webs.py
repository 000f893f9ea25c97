"""A flat web between transverse stiffeners, EN 1993-1-5:2006. N and mm; every function takes arrays."""

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_5.plates import NU, Plate
from solver.steel.en1993_1_5.shear_buckling import shear_reduction, shear_slenderness, shear_yield
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

PANEL_SHEAR = Rule("shear", "Shear buckling", "EN 1993-1-5 5.2, 5.3", "VEd / VRd", "kN")
FLANGE_INDUCED = Rule("flange_induced", "Flange-induced buckling", "EN 1993-1-5 8", "(hw/tw) / rmax")
EDGE_PRESSURE = Rule("edge_pressure", "Web under the uniform load", "elastic buckling", "σz / σcr", "MPa")

PANEL = Quantity("a", "mm", "the length of the panel")
K_TAU = Quantity("kτ", "", "5.34 + 4·(hw/a)² if a ≥ hw, else 4 + 5.34·(hw/a)²", "(A.5)")
SIGMA_E = Quantity("σE", "MPa", "π²·E / (12·(1 − ν²))·(tw/hw)²", "A.1")
TAU_CR = Quantity("τcr", "MPa", "kτ·σE", "(5.4)")
LAMBDA_W = Quantity("λw", "", "√(fyw / (√3·τcr))", "(5.3)")
CHI_W = Quantity("χw", "", "0.83 / λw ≤ 1; a non-rigid end post, η = 1", "Table 5.1")
V_RD = Quantity("VRd", "kN", "χw·fyw·hw·tw / (√3·γM1)", "(5.2)")
WEB_LIMIT = Quantity("rmax", "", "0.55·(E/fyf)·√(hw·tw / (bf·tf))", "(8.1)")
SIGMA_Z = Quantity("σz", "MPa", "qEd / tw")
SIGMA_CR = Quantity("σcr", "MPa", "min((2 + 4·(hw/a)²)·σE, fyw) / γM1; the flange is free to turn")


def web_given(web: Plate, steel: Steel, nu: float = NU) -> dict[Quantity, Numbers]:
    """A web and its steel, as a check gives them."""
    sizes = given("mm", {"hw": web.width, "tw": web.thickness})
    return sizes | given("MPa", {"fyw": steel.fy, "E": steel.E}) | given("", {"ν": nu, "γM1": steel.gamma_M1})


def panel_shear(web: Plate, a: Numbers, steel: Steel, V_Ed: Numbers, nu: float = NU) -> Check:
    """The web alone, without what the flanges add."""
    aspect = (web.width / a) ** 2
    k_tau = np.where(aspect <= 1, 5.34 + 4 * aspect, 4 + 5.34 * aspect)
    euler = web.euler_stress(steel.E, nu)
    critical = k_tau * euler
    slenderness = shear_slenderness(steel.fy, critical)
    chi = shear_reduction(slenderness, eta=1)
    V_Rd = chi * shear_yield(web, steel)
    steps = {K_TAU: k_tau, SIGMA_E: euler, TAU_CR: critical, LAMBDA_W: slenderness, CHI_W: chi, V_RD: V_Rd}
    return Check(PANEL_SHEAR, V_Ed, V_Rd, steps, web_given(web, steel, nu) | given("mm", {"a": a}))


def tension_field_force(web: Plate, a: Numbers, steel: Steel, V_Ed: Numbers, nu: float = NU) -> Numbers:
    """The shear beyond the critical one, which an intermediate stiffener carries as a strut: the note to 9.3.3(3)."""
    slenderness = panel_shear(web, a, steel, V_Ed, nu).steps[LAMBDA_W]
    return np.maximum(np.abs(V_Ed) - shear_yield(web, steel) / slenderness**2, 0)


def flange_induced_buckling(web: Plate, flange: Plate, fyf: Numbers, E: Numbers) -> Check:
    """With k of the elastic moment resistance, and the compression flange's whole area."""
    ratio = web.width / web.thickness
    limit = 0.55 * E / fyf * np.sqrt(web.area / flange.area)
    sizes = given("mm", {"hw": web.width, "tw": web.thickness, "bf": flange.width, "tf": flange.thickness})
    return Check(FLANGE_INDUCED, ratio, limit, {WEB_LIMIT: limit}, sizes | given("MPa", {"fyf": fyf, "E": E}))


def flange_into_web(section: Shape, steel: Steel) -> Check:
    """`flange_induced_buckling`, with the part of the flange that one web holds."""
    flange = Plate(section.b / section.webs, section.tf)
    return flange_induced_buckling(Plate(section.hw, section.tw), flange, steel.fy, steel.E)


def flange_induced_doubt(check: Check) -> str:
    """What is left open where `flange_induced_buckling` does not hold."""
    return (
        f"Buckling of the flange into the web: hw/tw = {check.effect:.0f} is above the {check.resistance:.0f} of "
        "EN 1993-1-5 (8.1)."
    )


def edge_pressure(web: Plate, a: Numbers, steel: Steel, q_Ed: Numbers) -> Check:
    """A load along the whole panel, which section 6 does not cover. It counts no strength beyond buckling."""
    stress = q_Ed / web.thickness
    euler = web.euler_stress(steel.E)
    critical = np.minimum((2 + 4 * (web.width / a) ** 2) * euler, steel.fy) / steel.gamma_M1
    steps = {PANEL: a, SIGMA_Z: stress, SIGMA_E: euler, SIGMA_CR: critical}
    return Check(EDGE_PRESSURE, stress, critical, steps, web_given(web, steel) | given("kN/m", {"qEd": q_Ed}))
