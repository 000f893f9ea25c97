"""The shear that a joint carries beside Mj,Rd, EN 1993-1-8:2005 6.2.2. N and mm; it takes arrays."""

import math

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_8 import bolts, welds
from solver.steel.en1993_1_8.joint import Bolting, Joint

BOLT_SHEAR = Rule("joint_shear", "Bolts in shear and bearing", "EN 1993-1-8 6.2.2", "VEd / Vj,Rd", "kN")

F_V_RD = Quantity("Fv,Rd", "kN", "αv·fub·As / γM2", "Table 3.4")
F_B_RD = Quantity("Fb,Rd", "kN", "the least bearing of any bolt, on the plate or the column, up or down", "Table 3.4")
V_RD = Quantity("Vj,Rd", "kN", "of all bolts: Fv,Rd, or 0.4/1.4 of it in a tension row, up to its bearing", "6.2.2(2)")


def shear_resistance(joint: Joint) -> Numbers:
    """Of the bolts or, where there are none, of the web's welds."""
    return bolt_shear(joint, joint.bolting, 0.0).resistance if joint.bolting else welds.web_shear(joint, 0.0).resistance


def bolt_shear(joint: Joint, bolting: Bolting, V_Ed: Numbers) -> Check:
    gamma_M2 = joint.factors.gamma_M2
    alpha_v = bolts.shear_factor(bolting.grade)
    one = alpha_v * bolting.fub * bolting.size.area / gamma_M2
    resistance: Numbers = 0.0
    least: Numbers = np.inf
    for row in bolting.rows:
        bearing = _bearing(joint, bolting, row) / gamma_M2
        sheared = one * bolts.SHEAR_LEFT_IN_TENSION if row in joint.tension_rows else one
        resistance = resistance + 2 * np.minimum(sheared, bearing)
        least = np.minimum(least, bearing)
    known = given("", {"αv": alpha_v, "γM2": gamma_M2}) | given("MPa", {"fub": bolting.fub})
    known |= given("mm²", {"As": bolting.size.area})
    return Check(BOLT_SHEAR, V_Ed, resistance, {F_V_RD: one, F_B_RD: least, V_RD: resistance}, known)


def _bearing(joint: Joint, bolting: Bolting, row: float) -> Numbers:
    """The shear may act either way, so the nearer end and the nearer row count."""
    pitch = min((abs(row - other) for other in bolting.rows if other != row), default=math.inf)
    from_the_foot = joint.beam.h - row

    def on(fu: Numbers, t: Numbers, above: float, below: float, width: Numbers) -> Numbers:
        end = np.minimum(above + row, below + from_the_foot)
        return bolts.bearing(bolting.size, bolting.fub, fu, t, end, pitch, (width - bolting.gauge) / 2, bolting.gauge)

    plate = on(bolting.steel.fu, bolting.thickness, bolting.above, bolting.below, bolting.width)
    column = on(joint.column_steel.fu, joint.column.tf, joint.column_above, joint.column_below, joint.column.b)
    return np.minimum(plate, column)
