"""The column's web behind a joint, EN 1993-1-8:2005 6.2.6.1 to 6.2.6.3. N and mm; every function takes arrays.

Each resistance is a `Check` that is not yet loaded.
"""

from dataclasses import dataclass

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_8.joint import LEG, Joint, Stiffeners

SLENDEREST = 69  # dc/twc over ε, 6.2.6.1(1)

PANEL = Rule("web_panel", "Column web panel in shear", "EN 1993-1-8 6.2.6.1", "Vwp,Ed / Vwp,Rd", "kN")
COMPRESSION = Rule("column_web_compression", "Column web in compression", "EN 1993-1-8 6.2.6.2", "FEd / Fc,wc,Rd", "kN")
TENSION = Rule("column_web_tension", "Column web in tension", "EN 1993-1-8 6.2.6.3", "FEd / Ft,wc,Rd", "kN")
STIFFENED = Rule(COMPRESSION.key, "Stiffened column web in compression", "EN 1993-1-5 9.1, 9.4", "FEd / Nb,Rd", "kN")

ADDED = Quantity("Vwp,add,Rd", "kN", "bc·min(2·tfc²·fy, tfc²·fy + ts²·fy,s) / (2·ds·γM0)", "(6.8)")
PLAIN_PANEL_RD = Quantity("Vwp,Rd", "kN", "0.9·fy·Avc / (√3·γM0)", "(6.7)")
STIFFENED_PANEL_RD = Quantity("Vwp,Rd", "kN", "0.9·fy·Avc / (√3·γM0) + Vwp,add,Rd", "(6.7)")
WIDTH = Quantity("beff", "mm", "of the web that carries the force", "(6.10), (6.11), (6.16)")
LAMBDA = Quantity("λp", "", "0.932·√(beff·dc·fy / (E·twc²))", "(6.13c)")
RHO = Quantity("ρ", "", "(λp − 0.2) / λp² if λp > 0.72, else 1", "(6.13)")
OMEGA = Quantity("ω", "", "for the shear in the panel at this β", "Table 6.3")
K_WC = Quantity("kwc", "", "1.7 − σcom,Ed / fy ≤ 1", "(6.14)")
COMPRESSION_RD = Quantity("Fc,wc,Rd", "kN", "ω·kwc·beff·twc·fy·min(1 / γM0, ρ / γM1)", "(6.9)")
TENSION_RD = Quantity("Ft,wc,Rd", "kN", "ω·beff·twc·fy / γM0", "(6.15)")
OUTSTAND = Quantity("bs", "mm", "of each stiffener, at most 14·ε·ts")
STRIP = Quantity("bw", "mm", "of the web: 15·ε·twc on each side, as far as there is web", "9.1(2)")
AREA = Quantity("A", "mm²", "2·bs·ts + bw·twc")
CHI = Quantity("χ", "", "curve c, over the depth of the web", "9.4(2)")
STRUT_RD = Quantity("Nb,Rd", "kN", "A·fy·min(1 / γM0, χ / γM1)")


@dataclass(frozen=True)
class WebZone:
    """A part of the web that a force crosses, before the panel's shear and the column's stress weaken it."""

    resistance: Numbers
    share: Numbers  # beff·twc / Avc

    def weakened(self, beta: Numbers) -> Numbers:
        return omega(self.share, beta) * self.resistance


def omega(share: Numbers, beta: Numbers) -> Numbers:
    """Table 6.3: linear through 1, ω1 and ω2 at β = 0.5, 1 and 2."""
    omega_1 = 1 / np.sqrt(1 + 1.3 * share**2)
    omega_2 = 1 / np.sqrt(1 + 5.2 * share**2)
    up_to_1 = np.minimum(np.maximum(2 * beta - 1, 0), 1)
    return 1 + up_to_1 * (omega_1 - 1) + np.maximum(beta - 1, 0) * (omega_2 - omega_1)


def stress_factor(stress: Numbers, fy: Numbers) -> Numbers:
    """kwc of (6.14). A stress above fy is the column's own failure."""
    return np.minimum(1.7 - np.minimum(stress / fy, 1), 1)


def panel(joint: Joint) -> Check:
    column = joint.column
    fy = joint.column_steel.fy
    gamma_M0 = joint.factors.gamma_M0
    plain = 0.9 * fy * column.Av / (np.sqrt(3) * gamma_M0)
    known = given("MPa", {"fy": fy}) | given("mm²", {"Avc": column.Av}) | given("", {"γM0": gamma_M0})
    if not (stiffeners := joint.stiffeners):
        return Check(PANEL, 0.0, plain, {PLAIN_PANEL_RD: plain}, known)
    of_a_flange = column.b * column.tf**2 * fy / (4 * gamma_M0)
    of_a_stiffener = column.b * stiffeners.thickness**2 * stiffeners.steel.fy / (4 * gamma_M0)
    added = np.minimum(4 * of_a_flange, 2 * of_a_flange + 2 * of_a_stiffener) / joint.flange_distance
    known |= given("mm", {"bc": column.b, "tfc": column.tf, "ts": stiffeners.thickness, "ds": joint.flange_distance})
    known |= given("MPa", {"fy,s": stiffeners.steel.fy})
    return Check(PANEL, 0.0, plain + added, {ADDED: added, STIFFENED_PANEL_RD: plain + added}, known)


def _spread(joint: Joint, throat: float) -> Numbers:
    """To each side of the beam's flange, through its weld and the column's flange and root."""
    return LEG * throat + 2.5 * (joint.column.tf + joint.column.r)


def compressed_width(joint: Joint) -> Numbers:
    """(6.10) and (6.11). No load spreads past the column's end."""
    inward = outward = _spread(joint, joint.welds.bottom)
    if bolting := joint.bolting:
        inward = inward + bolting.thickness
        outward = outward + np.minimum(max(bolting.below - LEG * joint.welds.bottom, 0), bolting.thickness)
    return inward + joint.beam.tf + np.minimum(outward, joint.column_below)


def pulled_width(joint: Joint) -> Numbers:
    """(6.16), behind a welded flange."""
    spread = _spread(joint, joint.welds.top)
    return spread + joint.beam.tf + np.minimum(spread, joint.column_above)


def _buckling(joint: Joint, width: Numbers) -> tuple[Numbers, Numbers]:
    """λp and ρ."""
    slenderness = 0.932 * np.sqrt(width * joint.web_depth * joint.column_steel.fy / joint.factors.E) / joint.column.tw
    return slenderness, np.where(slenderness > 0.72, (slenderness - 0.2) / slenderness**2, 1)


def pulled_zone(joint: Joint, width: Numbers) -> WebZone:
    area = width * joint.column.tw
    return WebZone(area * joint.column_steel.fy / joint.factors.gamma_M0, area / joint.column.Av)


def compressed_zone(joint: Joint) -> WebZone:
    width = compressed_width(joint)
    area = width * joint.column.tw
    _, rho = _buckling(joint, width)
    factor = np.minimum(1 / joint.factors.gamma_M0, rho / joint.factors.gamma_M1)
    return WebZone(area * joint.column_steel.fy * factor, area / joint.column.Av)


def _known(joint: Joint, beta: Numbers) -> dict[Quantity, Numbers]:
    return (
        given("mm", {"twc": joint.column.tw})
        | given("MPa", {"fy": joint.column_steel.fy})
        | given("", {"β": beta, "γM0": joint.factors.gamma_M0})
    )


def tension(joint: Joint, width: Numbers, beta: Numbers) -> Check:
    zone = pulled_zone(joint, width)
    resistance = zone.weakened(beta)
    steps = {WIDTH: width, OMEGA: omega(zone.share, beta), TENSION_RD: resistance}
    return Check(TENSION, 0.0, resistance, steps, _known(joint, beta))


def compression(joint: Joint, beta: Numbers, column_stress: Numbers) -> Check:
    """Of the web alone."""
    zone = compressed_zone(joint)
    width = compressed_width(joint)
    slenderness, rho = _buckling(joint, width)
    k_wc = stress_factor(column_stress, joint.column_steel.fy)
    resistance = k_wc * zone.weakened(beta)
    steps = {WIDTH: width, LAMBDA: slenderness, RHO: rho, OMEGA: omega(zone.share, beta), K_WC: k_wc}
    known = _known(joint, beta) | given("mm", {"dc": joint.web_depth}) | given("", {"γM1": joint.factors.gamma_M1})
    known |= given("MPa", {"E": joint.factors.E, "σcom,Ed": column_stress})
    return Check(COMPRESSION, 0.0, resistance, steps | {COMPRESSION_RD: resistance}, known)


def stiffened(joint: Joint, stiffeners: Stiffeners) -> Check:
    """The pair and a strip of the web, as a strut across the column."""
    column = joint.column
    factors = joint.factors
    ts = stiffeners.thickness
    fy = np.minimum(joint.column_steel.fy, stiffeners.steel.fy)
    epsilon = np.sqrt(235 / joint.column_steel.grade)
    outstand = np.minimum((column.b - column.tw) / 2, 14 * epsilon * ts)
    to_the_end = np.maximum(joint.column_below + (joint.beam.tf - ts) / 2, 0)
    strip = ts + 15 * epsilon * column.tw + np.minimum(15 * epsilon * column.tw, to_the_end)
    area = 2 * outstand * ts + strip * column.tw
    critical = buckling.euler_load(factors.E, ts * (2 * outstand + column.tw) ** 3 / 12, column.hw)
    chi = buckling.reduction_factor(np.sqrt(area * fy / critical), buckling.Curve.c.value)
    resistance = area * fy * np.minimum(1 / factors.gamma_M0, chi / factors.gamma_M1)
    steps = {OUTSTAND: outstand, STRIP: strip, AREA: area, CHI: chi, STRUT_RD: resistance}
    known = given("mm", {"ts": ts, "twc": column.tw}) | given("MPa", {"fy": fy})
    known |= given("", {"γM0": factors.gamma_M0, "γM1": factors.gamma_M1})
    return Check(STIFFENED, 0.0, resistance, steps, known)
