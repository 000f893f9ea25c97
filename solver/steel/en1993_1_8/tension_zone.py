"""What a row of bolts, a group of rows or a welded flange can pull, EN 1993-1-8:2005 6.2.4 and 6.2.6. N and mm.

Each resistance is a `Check` that is not yet loaded, and takes arrays.
"""

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_8.joint import Bolting, Joint, Metal
from solver.steel.en1993_1_8.yield_lines import Lengths, Span, TStubFlange

BOLTS = Rule("bolts", "Bolts in tension", "EN 1993-1-8 Table 3.4", "FEd / Ft,row,Rd", "kN")
END_PLATE = Rule("end_plate", "End plate in bending", "EN 1993-1-8 6.2.6.5", "FEd / FT,Rd", "kN")
COLUMN_FLANGE = Rule("column_flange", "Column flange in bending", "EN 1993-1-8 6.2.6.4", "FEd / FT,Rd", "kN")
WELDED_FLANGE = Rule("column_flange", "Column flange in bending", "EN 1993-1-8 6.2.6.4.3", "FEd / Ffc,Rd", "kN")
BEAM_WEB = Rule("beam_web", "Beam web in tension", "EN 1993-1-8 6.2.6.8", "FEd / Ft,wb,Rd", "kN")

F_T_RD = Quantity("Ft,Rd", "kN", "0.9·fub·As / γM2", "Table 3.4")
B_P_RD = Quantity("Bp,Rd", "kN", "0.6·π·dm·min(tp·fu,p, tfc·fu,c) / γM2; against punching", "Table 3.4")
ROW_RD = Quantity("Ft,row,Rd", "kN", "2·min(Ft,Rd, Bp,Rd)")
M = Quantity("m", "mm", "from the bolt to the plastic hinge", "Figures 6.8, 6.10")
N = Quantity("n", "mm", "min(emin, 1.25·m)", "Table 6.2")
CIRCULAR = Quantity("leff,cp", "mm", "of the circular patterns", "Tables 6.4 to 6.6")
OTHER = Quantity("leff,nc", "mm", "of the other patterns", "Tables 6.4 to 6.6")
LENGTH = Quantity("leff,1", "mm", "min(leff,cp, leff,nc)", "Table 6.2")
MODE_1 = Quantity("FT,1,Rd", "kN", "leff,1·t²·fy / (m·γM0)", "Table 6.2")
MODE_2 = Quantity("FT,2,Rd", "kN", "(leff,nc·t²·fy / (2·γM0) + n·FT,3,Rd) / (m + n)", "Table 6.2")
MODE_3 = Quantity("FT,3,Rd", "kN", "of all its bolts", "Table 6.2")
T_STUB_RD = Quantity("FT,Rd", "kN", "min(FT,1,Rd, FT,2,Rd); mode 3 is the bolts' own check", "Table 6.2")
WEB_RD = Quantity("Ft,wb,Rd", "kN", "leff,1·twb·fy / γM0", "(6.22)")
K = Quantity("k", "", "tfc·fy,c / (tfb·fy,b) ≤ 1", "(4.6b)")
WIDTH = Quantity("beff", "mm", "min(bb, bc, twc + 2·r + 7·k·tfc)", "(4.6a)")
FLANGE_RD = Quantity("Ffc,Rd", "kN", "beff·tfb·fy,b / γM0", "(6.20)")


def bolt_row(joint: Joint, bolting: Bolting) -> Check:
    size = bolting.size
    gamma_M2 = joint.factors.gamma_M2
    tension = 0.9 * bolting.fub * size.area / gamma_M2
    weaker_plate = np.minimum(bolting.thickness * bolting.steel.fu, joint.column.tf * joint.column_steel.fu)
    punching = 0.6 * np.pi * size.head * weaker_plate / gamma_M2
    resistance = 2 * np.minimum(tension, punching)
    known = (
        given("MPa", {"fub": bolting.fub, "fu,p": bolting.steel.fu, "fu,c": joint.column_steel.fu})
        | given("mm", {"dm": size.head, "tp": bolting.thickness, "tfc": joint.column.tf})
        | given("mm²", {"As": size.area})
        | given("", {"γM2": gamma_M2})
    )
    return Check(BOLTS, 0.0, resistance, {F_T_RD: tension, B_P_RD: punching, ROW_RD: resistance}, known)


def t_stub(
    rule: Rule, flange: TStubFlange, span: Span, t: Numbers, steel: Metal, row: Numbers, gamma_M0: float
) -> Check:
    """`row` is the resistance of two bolts. Prying always acts (note 1 to Table 6.2), and mode 1 is by method 1."""
    first, last = span
    lengths = flange.spans[span]
    m = flange.rows[first].m
    edge = flange.rows[first].edge
    n = np.minimum(edge, 1.25 * m)
    moment = t**2 * steel.fy / (4 * gamma_M0)  # for each unit of length
    mode_3 = (last - first + 1) * row
    mode_1 = 4 * lengths.least * moment / m
    mode_2 = (2 * lengths.other * moment + n * mode_3) / (m + n)
    resistance = np.minimum(mode_1, mode_2)
    geometry = {M: m, N: n, CIRCULAR: lengths.circular, OTHER: lengths.other, LENGTH: lengths.least}
    modes = {MODE_3: mode_3, MODE_1: mode_1, MODE_2: mode_2, T_STUB_RD: resistance}
    known = given("mm", {"emin": edge, "t": t}) | given("MPa", {"fy": steel.fy}) | given("", {"γM0": gamma_M0})
    return Check(rule, 0.0, resistance, geometry | modes, known)


def beam_web(joint: Joint, on_the_plate: Lengths) -> Check:
    fy = joint.beam_steel.fy
    resistance = on_the_plate.least * joint.beam.tw * fy / joint.factors.gamma_M0
    known = (
        given("mm", {"leff,1": on_the_plate.least, "twb": joint.beam.tw})
        | given("MPa", {"fy": fy})
        | given("", {"γM0": joint.factors.gamma_M0})
    )
    return Check(BEAM_WEB, 0.0, resistance, {WEB_RD: resistance}, known)


def welded_flange(joint: Joint) -> Check:
    """An unstiffened column flange spreads the pull over a part of the beam's flange only, 4.10."""
    column = joint.column
    beam = joint.beam
    k = np.minimum(column.tf * joint.column_steel.fy / (beam.tf * joint.beam_steel.fy), 1)
    width = np.minimum(np.minimum(beam.b, column.b), column.tw + 2 * column.r + 7 * k * column.tf)
    resistance = width * beam.tf * joint.beam_steel.fy / joint.factors.gamma_M0
    known = (
        given("mm", {"tfc": column.tf, "tfb": beam.tf, "bb": beam.b, "bc": column.b, "twc": column.tw, "r": column.r})
        | given("MPa", {"fy,c": joint.column_steel.fy, "fy,b": joint.beam_steel.fy})
        | given("", {"γM0": joint.factors.gamma_M0})
    )
    return Check(WELDED_FLANGE, 0.0, resistance, {K: k, WIDTH: width, FLANGE_RD: resistance}, known)


def needs_stiffeners(joint: Joint) -> bool:
    """4.10(3): the beam's flange would break before it yields across its width."""
    if joint.bolting or joint.stiffeners:
        return False
    least = joint.beam.b * joint.beam_steel.fy / joint.beam_steel.fu
    return bool(np.any(welded_flange(joint).steps[WIDTH] < least))
