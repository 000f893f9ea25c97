"""Limits on displacements, EN 1990:2002 A1.4.3. The limits themselves are agreed for each project."""

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule

SWAY = Rule("sway", "Sway", "EN 1990 A1.4.3", "u / ulim", "mm")
DEFLECTION = Rule("deflection", "Deflection", "EN 1990 A1.4.3", "w / wlim", "mm")

U = Quantity("u", "mm", "the horizontal displacement")
U_LIMIT = Quantity("ulim", "mm", "its limit")
W = Quantity("w", "mm", "the deflection from the line between the beam's ends")
W_LIMIT = Quantity("wlim", "mm", "its limit")


def sway(displacement: Numbers, limit: Numbers) -> Check:
    return Check(SWAY, displacement, limit, {U: displacement, U_LIMIT: limit})


def deflection(displacement: Numbers, limit: Numbers) -> Check:
    return Check(DEFLECTION, displacement, limit, {W: displacement, W_LIMIT: limit})
