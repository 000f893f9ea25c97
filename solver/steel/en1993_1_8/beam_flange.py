"""The beam's flange and web in compression, EN 1993-1-8:2005 6.2.6.7. N and mm; it takes arrays."""

import numpy as np

from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_5.plates import Plate, outstand_reduction
from solver.steel.en1993_1_8.joint import Joint

_DEEP = 600.0  # mm

BEAM_FLANGE = Rule("beam_flange", "Beam flange in compression", "EN 1993-1-8 6.2.6.7", "FEd / Fc,fb,Rd", "kN")

MODULUS = Quantity("W", "mm³", "Wpl in class 1 and 2, Wel in class 3, and the effective flanges alone in class 4")
RESISTANCE = Quantity("Fc,fb,Rd", "kN", "W·fy / (γM0·(hb − tfb))", "(6.21)")
IF_DEEP = Quantity(
    "Fc,fb,Rd", "kN", "min(W / (hb − tfb), bb·tfb / 0.8)·fy / γM0; the web gives at most 20 %", "6.2.6.7(1)"
)


def beam_flange(joint: Joint) -> Check:
    beam = joint.beam
    steel = joint.beam_steel
    section_class = class_in_bending(beam, steel.grade)
    rho = outstand_reduction(Plate(beam.flat_flange, beam.tf), steel.grade, joint.factors.E)
    of_the_flanges = np.minimum(rho * beam.b * beam.tf * joint.flange_distance, beam.Wel)
    modulus = np.where(section_class <= 2, beam.Wpl, np.where(section_class == 3, beam.Wel, of_the_flanges))
    area = modulus / joint.flange_distance
    is_deep = bool(np.any(beam.h > _DEEP))
    if is_deep:
        area = np.minimum(area, beam.b * beam.tf / 0.8)
    resistance = area * steel.fy / joint.factors.gamma_M0
    known = (
        given("mm", {"hb": beam.h, "bb": beam.b, "tfb": beam.tf})
        | given("MPa", {"fy": steel.fy})
        | given("", {"γM0": joint.factors.gamma_M0})
    )
    return Check(
        BEAM_FLANGE, 0.0, resistance, {MODULUS: modulus, IF_DEEP if is_deep else RESISTANCE: resistance}, known
    )
