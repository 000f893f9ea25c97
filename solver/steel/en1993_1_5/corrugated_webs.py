"""A girder with a corrugated web, EN 1993-1-5:2006 Annex D. N and mm; every function takes arrays."""

from dataclasses import dataclass

import numpy as np

from solver.results import Mask, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_5.patch_loading import L_Y, PatchPanel, patch_load
from solver.steel.en1993_1_5.plates import NU, OUTSTAND, Plate, outstand_reduction
from solver.steel.en1993_1_5.shear_buckling import shear_slenderness, shear_yield
from solver.steel.en1993_1_5.webs import web_given
from solver.steel.en1993_1_5.welded_girders import Flanges
from solver.steel.material import Steel

BENDING = Rule("bending", "Bending", "EN 1993-1-5 D.2.1", "MEd / MRd", "kNm")
LOCAL_SHEAR = Rule("local_shear", "Local shear buckling", "EN 1993-1-5 D.2.2(2)", "VEd / VRd", "kN")
GLOBAL_SHEAR = Rule("global_shear", "Global shear buckling", "EN 1993-1-5 D.2.2(3)", "VEd / VRd", "kN")
CRUSHING = Rule("web_crushing", "Crushing of the web", "EN 1993-1-5 6.2, χF = 1", "FEd / Fy,Rd", "kN")

RHO = Quantity("ρ", "", "of the top flange, with kσ = 0.43 + (b/a)² and with 0.6", "D.2.1(2)")
M_Z = Quantity("Mz", "kNm", "0 if the web is a sine, else VEd·a3·(2·a1 + a4) / (4·hw)", "Figure D.2")
F_T_TOP = Quantity("fT,1", "", "1 − 0.4·√(6·Mz·γM0 / (t1·b1²·fy)) ≥ 0.01; top flange", "D.2.1(1)")
F_T_BOTTOM = Quantity("fT,2", "", "1 − 0.4·√(6·Mz·γM0 / (t2·b2²·fy)) ≥ 0.01; bottom flange", "D.2.1(1)")
M_RD = Quantity("MRd", "kNm", "h·fy·min(fT,2·b2·t2, fT,1·ρ·b1·t1) / γM0", "(D.1)")
TAU_FOLD = Quantity("τcr", "MPa", "4.83·E·(tw / amax)²", "(D.7)")
TAU_WAVE = Quantity("τcr", "MPa", "(5.34 + a3·s / (hw·tw))·π²·E / (12·(1 − ν²))·(tw/s)²", "D.2.2(2)")
D_X = Quantity("Dx", "Nmm", "E·tw³·w / (12·(1 − ν²)·s)", "D.2.2(3)")
D_Z = Quantity("Dz", "Nmm", "E·tw·iz²; iz is the web's root mean square offset", "D.2.2(3)")
TAU_GLOBAL = Quantity("τcr", "MPa", "32.4·(Dx·Dz³)^(1/4) / (tw·hw²)", "(D.10)")
LAMBDA = Quantity("λ", "", "√(fyw / (√3·τcr))", "(D.6), (D.9)")
CHI_LOCAL = Quantity("χ", "", "1.15 / (0.9 + λ) ≤ 1", "(D.5)")
CHI_GLOBAL = Quantity("χ", "", "1.5 / (0.5 + λ²) ≤ 1", "(D.8)")
V_RD = Quantity("VRd", "kN", "χ·fyw·hw·tw / (√3·γM1)", "(D.4)")
LOADED = Quantity("ly", "mm", "as for a flat web, with the whole bearing", "(6.10)")
F_Y_RD = Quantity("Fy,Rd", "kN", "fyw·tw·ly·(s/w) / γM1", "(6.1)")

_LEAST_F_T = 0.01  # a flange that Mz alone exhausts fails, without a division by zero


@dataclass(frozen=True)
class Corrugation:
    """Figure D.1."""

    depth: float  # a3
    wavelength: float  # 2·w
    flat: float | None  # a1; None for a sine
    widest_fold: float  # amax; for a sine s, the unfolded half wave
    unfolding: float  # s/w
    mean_square_offset: float  # Iz / (w·tw)

    @property
    def sizes(self) -> dict[Quantity, Numbers]:
        """As a check gives them."""
        w = self.wavelength / 2
        folds = {} if self.flat is None else {"a1": self.flat, "a4": w - self.flat, "amax": self.widest_fold}
        return given(
            "mm", {**folds, "a3": self.depth, "w": w, "s": self.unfolding * w, "iz": self.mean_square_offset**0.5}
        )


def flange_reduction(flange: Plate, wave: Corrugation, steel: Steel) -> Numbers:
    """ρ of the compression flange: the worse of its largest outstand between two folds, and its mean one."""
    largest = Plate((flange.width + wave.depth) / 2, flange.thickness)
    bay = wave.wavelength - (wave.flat or 0)  # a = a1 + 2·a4
    between_folds = outstand_reduction(largest, steel.fy, steel.E, OUTSTAND + (largest.width / bay) ** 2)  # (D.2)
    twisting = outstand_reduction(Plate(flange.width / 2, flange.thickness), steel.fy, steel.E, 0.6)  # (D.3)
    return np.minimum(between_folds, twisting)


def bending(flanges: Flanges, hw: float, wave: Corrugation, steel: Steel, M_Ed: Numbers, V_Ed: Numbers) -> Check:
    """The flanges alone, weakened where a trapezoid web's shear flow bends them sideways."""
    sideways: Numbers = 0.0
    if wave.flat is not None:
        sideways = np.abs(V_Ed) * wave.depth * (wave.wavelength / 2 + wave.flat) / (4 * hw)

    def f_T(flange: Plate) -> Numbers:
        stress = sideways / (flange.area * flange.width / 6)
        return np.maximum(1 - 0.4 * np.sqrt(stress * steel.gamma_M0 / steel.fy), _LEAST_F_T)

    rho = flange_reduction(flanges.top, wave, steel)
    of_top = f_T(flanges.top)
    of_bottom = f_T(flanges.bottom)
    top = of_top * rho * flanges.top.area
    bottom = of_bottom * flanges.bottom.area
    M_Rd = flanges.lever * steel.fy * np.minimum(top, bottom) / steel.gamma_M0
    steps = {RHO: rho, M_Z: sideways, F_T_TOP: of_top, F_T_BOTTOM: of_bottom, M_RD: M_Rd}
    known = flanges.sizes | wave.sizes | given("mm", {"hw": hw}) | given("kN", {"VEd": V_Ed})
    known |= given("MPa", {"fy": steel.fy}) | given("", {"γM0": steel.gamma_M0})
    return Check(BENDING, M_Ed, M_Rd, steps, known)


def local_stress(web: Plate, wave: Corrugation, E: Numbers, nu: float = NU) -> Numbers:
    """τcr of one fold."""
    fold = Plate(wave.widest_fold, web.thickness)
    if wave.flat is None:
        return (5.34 + wave.depth * fold.width / web.area) * fold.euler_stress(E, nu)
    return 4.83 * E * (fold.thickness / fold.width) ** 2


def global_stress(web: Plate, wave: Corrugation, E: Numbers, nu: float = NU) -> Numbers:
    """τcr of the whole web."""
    return _global_buckling(web, wave, E, nu)[TAU_GLOBAL]


def _global_buckling(web: Plate, wave: Corrugation, E: Numbers, nu: float) -> dict[Quantity, Numbers]:
    Dx = E * web.thickness**3 / (12 * (1 - nu**2) * wave.unfolding)
    Dz = E * web.thickness * wave.mean_square_offset
    return {D_X: Dx, D_Z: Dz, TAU_GLOBAL: 32.4 * (Dx * Dz**3) ** 0.25 / (web.thickness * web.width**2)}


def local_shear(web: Plate, wave: Corrugation, steel: Steel, V_Ed: Numbers, nu: float = NU) -> Check:
    critical = local_stress(web, wave, steel.E, nu)
    slenderness = shear_slenderness(steel.fy, critical)
    chi = np.minimum(1.15 / (0.9 + slenderness), 1)
    V_Rd = chi * shear_yield(web, steel)
    stress = TAU_WAVE if wave.flat is None else TAU_FOLD
    steps = {stress: critical, LAMBDA: slenderness, CHI_LOCAL: chi, V_RD: V_Rd}
    return Check(LOCAL_SHEAR, V_Ed, V_Rd, steps, web_given(web, steel, nu) | wave.sizes)


def global_shear(web: Plate, wave: Corrugation, steel: Steel, V_Ed: Numbers, nu: float = NU) -> Check:
    steps = _global_buckling(web, wave, steel.E, nu)
    slenderness = shear_slenderness(steel.fy, steps[TAU_GLOBAL])
    chi = np.minimum(1.5 / (0.5 + slenderness**2), 1)
    V_Rd = chi * shear_yield(web, steel)
    steps |= {LAMBDA: slenderness, CHI_GLOBAL: chi, V_RD: V_Rd}
    return Check(GLOBAL_SHEAR, V_Ed, V_Rd, steps, web_given(web, steel, nu) | wave.sizes)


def crushing(
    panel: PatchPanel, wave: Corrugation, F_Ed: Numbers, gamma_M1: float, slender: Mask | bool | None = None
) -> Check:
    """The unfolded web at yield over the loaded length. Where this fails the web fails; where it holds, it may buckle.

    Annex D has no rule for a patch load. The real resistance lies between this and that of a flat web.
    """
    ly = patch_load(panel, F_Ed, gamma_M1, slender).steps[L_Y] + np.maximum(panel.ss - panel.hw, 0)
    F_Rd = panel.fyw * panel.tw * ly * wave.unfolding / gamma_M1
    return Check(
        CRUSHING, F_Ed, F_Rd, {LOADED: ly, F_Y_RD: F_Rd}, panel.plates | wave.sizes | given("", {"γM1": gamma_M1})
    )
