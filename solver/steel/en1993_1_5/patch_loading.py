"""A flat web under a transverse force, EN 1993-1-5:2006 section 6 and 7.2. N and mm; every function takes arrays."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np

from solver.results import Mask, Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.material import Steel

LoadType = Literal["a", "b", "c"]  # Figure 6.1: on one flange, on both, near an unstiffened end

PATCH_LOAD = Rule("patch_load", "Patch load", "EN 1993-1-5 6.6", "η2 = FEd / FRd", "kN")
PATCH_WITH_BENDING = Rule("patch_interaction", "Patch load with bending", "EN 1993-1-5 7.2", "(η2 + 0.8·η1) / 1.4")

BEARING = Quantity("ss", "mm", "the stiff bearing, at most hw", "6.3(1)")
K_F = {
    "a": Quantity("kF", "", "6 + 2·(hw/a)²", "Figure 6.1"),
    "b": Quantity("kF", "", "3.5 + 2·(hw/a)²", "Figure 6.1"),
    "c": Quantity("kF", "", "2 + 6·(ss + c)/hw ≤ 6", "Figure 6.1"),
}
F_CR = Quantity("Fcr", "kN", "0.9·kF·E·tw³/hw", "(6.5)")
M_1 = Quantity("m1", "", "fyf·bf / (fyw·tw)", "(6.8)")
M_2 = Quantity("m2", "", "0.02·(hw/tf)² if λF > 0.5, else 0", "(6.9)")
L_E = Quantity("le", "mm", "kF·E·tw² / (2·fyw·hw) ≤ ss + c", "(6.13)")
L_Y = Quantity("ly", "mm", "ss + 2·tf·(1 + √(m1 + m2)) ≤ a", "(6.10)")
L_Y_SPAN = Quantity("ly,a", "mm", f"{L_Y.formula}; in the span", "(6.10)")
L_Y_END = Quantity("ly", "mm", "le + tf·√(min(m1/2 + (le/tf)², m1) + m2) ≤ ly,a", "(6.11), (6.12)")
LAMBDA_F = Quantity("λF", "", "√(ly·tw·fyw / Fcr)", "(6.4)")
CHI_F = Quantity("χF", "", "0.5 / λF ≤ 1", "(6.3)")
F_RD = Quantity("FRd", "kN", "fyw·χF·ly·tw / γM1", "(6.1), (6.2)")
F_RD_SPAN = Quantity("FRd,a", "kN", "FRd of the same web as load type a", "6.2")
F_RD_END = Quantity("FRd", "kN", "fyw·χF·ly·tw / γM1 ≤ FRd,a", "(6.1), (6.2)")
ETA_1 = Quantity("η1", "", "the utilisation in bending", "(4.14)")
ETA_2 = Quantity("η2", "", "the utilisation under the patch load", "(6.14)")


@dataclass(frozen=True)
class PatchPanel:
    """A web panel under a load of length ss, with stiffeners a apart. For type c, c is the load's end distance."""

    tw: Numbers
    hw: Numbers
    a: Numbers
    tf: Numbers
    bf: Numbers
    ss: Numbers
    E: Numbers
    fyw: Numbers
    fyf: Numbers
    load_type: LoadType = "a"
    c: Numbers = 0.0

    @classmethod
    def of(cls, web: Plate, flange: Plate, a: Numbers, ss: Numbers, web_steel: Steel, fyf: Numbers) -> Self:
        return cls(web.thickness, web.width, a, flange.thickness, flange.width, ss, web_steel.E, web_steel.fy, fyf)

    @property
    def plates(self) -> dict[Quantity, Numbers]:
        """The web and the flange, as a check gives them."""
        sizes = given("mm", {"hw": self.hw, "tw": self.tw, "bf": self.bf, "tf": self.tf})
        return sizes | given("MPa", {"fyw": self.fyw, "fyf": self.fyf, "E": self.E})

    @cached_property
    def S(self) -> Numbers:
        return self.tw**2 * np.sqrt(self.E * self.fyw)

    @cached_property
    def t(self) -> Numbers:
        return self.tf / self.tw

    @cached_property
    def root_t(self) -> Numbers:
        return np.sqrt(self.t)

    @cached_property
    def If(self) -> Numbers:
        return self.bf * self.tf**2 * self.tf / 12


def patch_load(panel: PatchPanel, F_Ed: Numbers, gamma_M1: float = 1.0, slender: Mask | bool | None = None) -> Check:
    """Section 6. It assumes that the compression flange is held sideways, 6.1(1).

    `slender` says whether m2 counts. A simulation takes that from the nominal web, as it does a section's class.
    """
    ss = np.minimum(panel.ss, panel.hw)
    kF = _buckling_coefficient(panel, ss)
    Fcr = 0.9 * kF * panel.E * panel.tw**2 * panel.tw / panel.hw
    m1 = panel.fyf * panel.bf / (panel.fyw * panel.tw)
    at_end = panel.load_type == "c"
    le = np.minimum(kF * panel.E * panel.tw**2 / (2 * panel.fyw * panel.hw), ss + panel.c) if at_end else 0.0

    def length_in_span(m2: Numbers) -> Numbers:
        return np.minimum(panel.a, ss + 2 * panel.tf * (1 + np.sqrt(m1 + m2)))

    def loaded_length(m2: Numbers) -> Numbers:
        in_span = length_in_span(m2)
        if not at_end:
            return in_span
        # (6.11) and (6.12) grow with c, but the load spreads no further near an end than in the span.
        return np.minimum(in_span, le + panel.tf * np.sqrt(np.minimum(m1 / 2 + (le / panel.tf) ** 2, m1) + m2))

    if slender is None:
        slender = loaded_length(0) * panel.tw * panel.fyw / Fcr > 0.5**2
    m2 = np.where(slender, 0.02 * (panel.hw / panel.tf) ** 2, 0.0)
    ly = loaded_length(m2)
    slenderness = np.sqrt(ly * panel.tw * panel.fyw / Fcr)
    chi = np.minimum(1, 0.5 / slenderness)
    F_Rd = panel.fyw * chi * ly * panel.tw / gamma_M1

    steps: dict[Quantity, Numbers] = {BEARING: ss, K_F[panel.load_type]: kF, F_CR: Fcr, M_1: m1, M_2: m2}
    known = panel.plates | given("mm", {"a": panel.a}) | given("", {"γM1": gamma_M1})
    if not at_end:
        return Check(PATCH_LOAD, F_Ed, F_Rd, steps | {L_Y: ly, LAMBDA_F: slenderness, CHI_F: chi, F_RD: F_Rd}, known)
    # The end's smaller kF can switch m2 on where the span has none, which would make the end the stronger.
    in_span = patch_load(replace(panel, load_type="a"), F_Ed, gamma_M1).resistance
    F_Rd = np.minimum(F_Rd, in_span)
    steps |= {L_E: le, L_Y_SPAN: length_in_span(m2), L_Y_END: ly}
    steps |= {LAMBDA_F: slenderness, CHI_F: chi, F_RD_SPAN: in_span, F_RD_END: F_Rd}
    return Check(PATCH_LOAD, F_Ed, F_Rd, steps, known | given("mm", {"c": panel.c}))


def patch_with_bending(eta_2: Numbers, eta_1: Numbers) -> Check:
    """(7.2), from the utilisations of `patch_load` and of the section under the moment and axial force there."""
    return Check(PATCH_WITH_BENDING, (eta_2 + 0.8 * eta_1) / 1.4, steps={ETA_1: eta_1, ETA_2: eta_2})


def load_beside_bending(eta_1: Numbers) -> Numbers:
    """The largest η2 that (6.14) and (7.2) allow."""
    return np.minimum(1.4 - 0.8 * eta_1, 1)


def bending_beside_load(eta_2: Numbers) -> Numbers:
    """The largest η1 that (4.14) and (7.2) allow."""
    return np.minimum((1.4 - eta_2) / 0.8, 1)


def _buckling_coefficient(panel: PatchPanel, ss: Numbers) -> Numbers:
    if panel.load_type == "c":
        return np.minimum(6, 2 + 6 * (ss + panel.c) / panel.hw)
    long_panel = 6 if panel.load_type == "a" else 3.5
    return long_panel + 2 * (panel.hw / panel.a) ** 2
