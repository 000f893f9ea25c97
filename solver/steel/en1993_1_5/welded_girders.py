"""A welded girder in bending, to EN 1993-1-5:2006 and EN 1993-1-1:2005. N and mm; every function takes arrays."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.steel.en1993_1_5.plates import Plate, outstand_reduction
from solver.steel.material import Steel

FLANGE_BENDING = Rule("bending", "Bending", "EN 1993-1-5 7.1(3), 4.4", "MEd / Mf,Rd", "kNm")
EFFECTIVE_BENDING = Rule("bending", "Bending", "EN 1993-1-5 4.6", "η1 = MEd / MRd", "kNm")
BENDING_WITH_SHEAR = Rule("shear_interaction", "Bending with shear", "EN 1993-1-5 7.1", "MEd / MV,Rd", "kNm")
TENSION_FLANGE = Rule("tension_flange", "Load on the tension flange", "EN 1993-1-5 7.2(2)", "σeq / (fyw/γM0)", "MPa")
LATERAL_BUCKLING = Rule("lateral_buckling", "Lateral-torsional buckling", "EN 1993-1-1 6.3.2.2", "MEd / Mb,Rd", "kNm")
STOCKY_FLANGE = Rule("lateral_buckling", "Lateral-torsional buckling", "EN 1993-1-1 6.3.2.4", "λf·η1 / 0.5")

# 10.92 is 12·(1 − ν²).
_OUTSTAND = "1 if λp ≤ 0.748, else (λp − 0.188) / λp² ≤ 1, with λp = {}·√(10.92·{}/(0.43·π²·E)); top flange"
RHO = Quantity("ρ", "", _OUTSTAND.format("((bf − tw)/(2·tf))", "fyf"), "(4.3)")
RHO_HALF_WIDTH = Quantity("ρ", "", _OUTSTAND.format("(b1/(2·t1))", "fy"), "(4.3)")
M_F_RD = Quantity("Mf,Rd", "kNm", "h·fy·min(b2·t2, ρ·b1·t1) / γM0", "7.1(3)")
M_F_RD_ALONE = Quantity("Mf,Rd", "kNm", "of the effective flanges alone", "7.1(3)")
PSI = Quantity("ψ", "", "in the web, with the effective flange", "4.4(3)")
RHO_WEB = Quantity(
    "ρw",
    "",
    "1 if λp,w ≤ 0.5 + √(0.085 − 0.055·ψ), else (λp,w − 0.055·(3 + ψ)) / λp,w², "
    "with kσ = 7.81 − 6.29·ψ + 9.78·ψ² and λp,w = (hw/tw)·√(10.92·fyf/(kσ·π²·E))",
    "(4.2)",
)
W_EFF = Quantity("Weff", "mm³", "of the section less what ρ and ρw take, to the middle of the flange", "4.3(4), (5)")
M_RD = Quantity("MRd", "kNm", "Weff·min(fyw, fyf) / γM0", "(4.14)")
M_PL_RD = Quantity("Mpl,Rd", "kNm", "of the effective flange and the whole web", "7.1(1)")
ETA_3 = Quantity("η3", "", "the utilisation in shear, taken from 0.5 to 1", "7.1(1)")
M_V_RD = Quantity("MV,Rd", "kNm", "Mpl,Rd − (Mpl,Rd − Mf,Rd)·(2·η3 − 1)²", "(7.1)")
SIGMA_X = Quantity("σx", "MPa", "MEd·hw / (2·I); in tension")
SIGMA_Z = Quantity("σz", "MPa", "FEd / (tw·(ss + 2·tf)); in compression", "3.2.3")
TAU = Quantity("τ", "MPa", "VEd / (hw·tw)")
SIGMA_EQ = Quantity("σeq", "MPa", "√(σx² + σz² + σx·σz + 3·τ²)", "EN 1993-1-1 (6.1)")
M_CR = Quantity("Mcr", "kNm", "the elastic critical moment")
M_RK = Quantity("MRk", "kNm", "of the effective flanges alone")
LAMBDA_LT = Quantity("λLT", "", "√(MRk / Mcr)", "6.3.2.2(1)")
ALPHA_LT = Quantity("αLT", "", "welded: curve c up to h/b = 2, then d", "Table 6.4")
CHI_LT = Quantity("χLT", "", "1 / (Φ + √(Φ² − λLT²)) ≤ 1, with Φ = (1 + αLT·(λLT − 0.2) + λLT²) / 2", "(6.56)")
M_B_RD = Quantity("Mb,Rd", "kNm", "χLT·MRk / γM1", "(6.55)")
RADIUS = Quantity("if,z", "mm", "of the flange with a sixth of the web", "6.3.2.4(1)")
LAMBDA_FLANGE = Quantity("λf", "", "Lc / (if,z·π·√(E/fyf)); kc = 1", "(6.59)")


@dataclass(frozen=True)
class Flanges:
    """The top one is in compression. `lever` runs between their mid-surfaces."""

    top: Plate
    bottom: Plate
    lever: Numbers

    @property
    def sizes(self) -> dict[Quantity, Numbers]:
        """As a check gives them."""
        top = {"b1": self.top.width, "t1": self.top.thickness}
        return given("mm", {**top, "b2": self.bottom.width, "t2": self.bottom.thickness, "h": self.lever})

    def moment(self, fy: Numbers, rho: Numbers) -> Numbers:
        """What they carry alone, with the share ρ of the top one effective."""
        return self.lever * fy * np.minimum(self.bottom.area, rho * self.top.area)


def flange_reduction(flange: Plate, steel: Steel) -> Numbers:
    """ρ over a flat web, whose thickness is left in the outstand."""
    return outstand_reduction(Plate(flange.width / 2, flange.thickness), steel.fy, steel.E)


def flange_bending(flanges: Flanges, steel: Steel, M_Ed: Numbers) -> Check:
    """The flanges alone. That leaves the whole web to the shear, so 7.1 asks for no interaction."""
    rho = flange_reduction(flanges.top, steel)
    M_Rd = flanges.moment(steel.fy, rho) / steel.gamma_M0
    known = flanges.sizes | given("MPa", {"fy": steel.fy, "E": steel.E}) | given("", {"γM0": steel.gamma_M0})
    return Check(FLANGE_BENDING, M_Ed, M_Rd, {RHO_HALF_WIDTH: rho, M_F_RD: M_Rd}, known)


def _effective_flange(panel: PatchPanel) -> tuple[Numbers, Numbers]:
    """ρ, and the area that is left."""
    outstand = Plate((panel.bf - panel.tw) / 2, panel.tf)
    rho = outstand_reduction(outstand, panel.fyf, panel.E)
    return rho, panel.tw * panel.tf + 2 * rho * outstand.area


def second_moment(panel: PatchPanel) -> Numbers:
    """Of the gross section with equal flanges."""
    return (panel.bf * (panel.hw + 2 * panel.tf) ** 3 - (panel.bf - panel.tw) * panel.hw**3) / 12


def effective_bending(panel: PatchPanel, M_Ed: Numbers, gamma_M0: float = 1.0) -> Check:
    """The effective section of a girder with equal flanges. A hybrid girder gets its lower fy."""
    rho, top = _effective_flange(panel)
    gross = panel.bf * panel.tf
    web = Plate(panel.hw, panel.tw)
    arm = (panel.hw + panel.tf) / 2
    bent = effective_widths.bent_section(
        2 * gross + web.area,
        second_moment(panel),
        web,
        web_slenderness=partial(web.slenderness, panel.fyf, panel.E),  # with the flange's fy, 4.3(6)
        lost_flange=Plate((gross - top) / panel.tf, panel.tf),
        flange_lever=arm,
    )
    modulus = bent[effective_widths.I_EFF] / (arm + bent[effective_widths.SHIFT])
    M_Rd = modulus * np.minimum(panel.fyw, panel.fyf) / gamma_M0
    steps = {RHO: rho, PSI: bent[effective_widths.PSI], RHO_WEB: bent[effective_widths.BENT_RHO_WEB]}
    steps |= {W_EFF: modulus, M_RD: M_Rd}
    return Check(EFFECTIVE_BENDING, M_Ed, M_Rd, steps, panel.plates | given("", {"γM0": gamma_M0}))


def bending_with_shear(panel: PatchPanel, M_Ed: Numbers, eta_3: Numbers, gamma_M0: float = 1.0) -> Check:
    """(7.1) solved for the moment. `eta_3` is the web's utilisation in shear."""
    lever = panel.hw + panel.tf
    _, effective_area = _effective_flange(panel)
    top = effective_area * panel.fyf
    web = panel.hw * panel.tw * panel.fyw
    spare = np.minimum(panel.bf * panel.tf * panel.fyf - top, web)  # of the tension flange; the web balances it
    M_f = top * lever / gamma_M0
    M_pl = M_f + (spare * lever / 2 + (web**2 - spare**2) * panel.hw / (4 * web)) / gamma_M0
    share = np.clip(eta_3, 0.5, 1)
    M_Rd = M_pl - (M_pl - M_f) * (2 * share - 1) ** 2
    return Check(BENDING_WITH_SHEAR, M_Ed, M_Rd, {M_F_RD_ALONE: M_f, M_PL_RD: M_pl, ETA_3: share, M_V_RD: M_Rd})


def tension_flange(panel: PatchPanel, F_Ed: Numbers, M_Ed: Numbers, V_Ed: Numbers, gamma_M0: float = 1.0) -> Check:
    """Yield of the web where a load presses on the flange that the moment stretches."""
    inertia = second_moment(panel)
    along = np.abs(M_Ed) * panel.hw / (2 * inertia)
    across = F_Ed / (panel.tw * (panel.ss + 2 * panel.tf))
    shear = V_Ed / (panel.hw * panel.tw)
    equivalent = np.sqrt(along**2 + across**2 + along * across + 3 * shear**2)
    steps = {SIGMA_X: along, SIGMA_Z: across, TAU: shear, SIGMA_EQ: equivalent}
    known = panel.plates | given("mm", {"ss": panel.ss}) | given("mm⁴", {"I": inertia}) | given("", {"γM0": gamma_M0})
    known |= given("kN", {"FEd": F_Ed, "VEd": V_Ed}) | given("kNm", {"MEd": M_Ed})
    return Check(TENSION_FLANGE, equivalent, panel.fyw / gamma_M0, steps, known)


def lateral_buckling(M_Ed: Numbers, M_Rk: Numbers, M_cr: Numbers, depth_over_width: float, gamma_M1: float) -> Check:
    """The general case. The nominal dimensions set the curve."""
    alpha = buckling.lateral_imperfection_of_i(False, depth_over_width)
    slenderness, chi, M_Rd = buckling.buckled(M_Rk, M_cr, alpha, gamma_M1)
    steps = {M_CR: M_cr, M_RK: M_Rk, LAMBDA_LT: slenderness, ALPHA_LT: alpha, CHI_LT: chi, M_B_RD: M_Rd}
    return Check(LATERAL_BUCKLING, M_Ed, M_Rd, steps, given("", {"γM1": gamma_M1}))


def stocky_flange(panel: PatchPanel, length: Numbers, eta_1: Numbers) -> Check:
    """Where it holds, a compression flange that is held every `length` does not buckle sideways.

    `eta_1` is the utilisation in bending, with γM1.
    """
    flange = Plate(panel.bf, panel.tf)
    radius = np.sqrt(flange.area * flange.width**2 / 12 / (flange.area + panel.hw * panel.tw / 6))
    slenderness = length / (radius * np.pi * np.sqrt(panel.E / panel.fyf))
    known = panel.plates | given("mm", {"Lc": length}) | given("", {"η1": eta_1})
    return Check(STOCKY_FLANGE, slenderness * eta_1, 0.5, {RADIUS: radius, LAMBDA_FLANGE: slenderness}, known)
