"""A flat plate across the web as a stiffener or end post, EN 1993-1-5:2006 section 9. N and mm; all take arrays."""

from dataclasses import dataclass

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_5.plates import Plate, outstand_reduction
from solver.steel.material import Steel

END_PLATE = Rule("end_plate", "End plate as a strut", "EN 1993-1-5 9.1, 9.4", "NEd / Nb,Rd", "kN")
STIFFENER = Rule("stiffener", "Stiffener as a strut", "EN 1993-1-5 9.3.3, 9.4", "NEd / Nb,Rd", "kN")
TWISTING = Rule("plate_twisting", "Twisting of a cross plate", "EN 1993-1-5 9.2.1(8)", "5.3·(fy/E) / (t/c)²")
RIGIDITY = Rule("rigidity", "Stiffness of a stiffener", "EN 1993-1-5 9.3.3(3)", "Imin / Ist", "mm⁴")

RHO = Quantity("ρ", "", "of the larger outstand, with kσ = 0.43", "(4.3)")
STRIP = Quantity("bw", "mm", "of a flat web: 15·ε·tw on each side, as far as there is web", "9.1(2)")
AREA = Quantity("A", "mm²", "ρ·b·t + bw·tw")
MODULUS = Quantity("W", "mm³", "t·(ρ·b)² / 6")
N_CR = Quantity("Ncr", "kN", "π²·E·t·(ρ·b)³ / (12·hw²); across the web", "9.4(2)")
LAMBDA = Quantity("λ", "", "√(A·fy / Ncr)", "9.4(2)")
CHI = Quantity("χ", "", "1 / (Φ + √(Φ² − λ²)) ≤ 1, with Φ = (1 + 0.49·(λ − 0.2) + λ²) / 2; curve c", "9.4(2)")
ECCENTRICITY = Quantity("e", "mm", "of the web from the plate's middle", "9.4(3)")
N_B_RD = Quantity("Nb,Rd", "kN", "(fy/γM1) / (1/(χ·A) + k·e/W), with k = 1 + 0.6·λ ≤ 1.6", "EN 1993-1-1 6.3.3")
OUTSTAND = Quantity("c", "mm", "the larger outstand")
THICKNESS = Quantity("t", "mm", "of the plate")
LEAST_THICKNESS = Quantity("tmin", "mm", "c·√(5.3·fy/E); a thin flat has IT/Ip = (t/c)²", "(9.3)")


@dataclass(frozen=True)
class CrossPlate:
    """It stands on both sides of the web, which meets it `offset` from its middle."""

    plate: Plate
    web: Plate
    offset: Numbers = 0.0

    @property
    def outstand(self) -> Plate:
        return Plate((self.plate.width - self.web.thickness) / 2 + np.abs(self.offset), self.plate.thickness)


def web_strip(web: Plate, steel: Steel, room: Numbers) -> Numbers:
    """The length of a flat web that acts with a stiffener on one side, where there is `room` for it. Figure 9.1."""
    return np.minimum(15 * np.sqrt(235 / steel.grade) * web.thickness, room)


def strut(rule: Rule, cross: CrossPlate, strip: Numbers, steel: Steel, N_Ed: Numbers) -> Check:
    """`strip` is the length of web that acts with it. It buckles over hw: the flanges may not clamp it."""
    rho = outstand_reduction(cross.outstand, steel.fy, steel.E)
    plate = Plate(rho * cross.plate.width, cross.plate.thickness)
    area = plate.area + strip * cross.web.thickness
    modulus = plate.area * plate.width / 6
    critical = buckling.euler_load(steel.E, modulus * plate.width / 2, cross.web.width)
    slenderness = np.sqrt(area * steel.fy / critical)
    chi = buckling.reduction_factor(slenderness, buckling.Curve.c.value)
    k = 1 + 0.6 * np.minimum(slenderness, 1)  # Table B.1 for class 3, at its largest
    eccentricity = np.abs(cross.offset)
    N_Rd = steel.fy / steel.gamma_M1 / (1 / (chi * area) + k * eccentricity / modulus)
    steps = {RHO: rho, STRIP: strip, AREA: area, MODULUS: modulus, N_CR: critical, LAMBDA: slenderness, CHI: chi}
    sizes = {"b": cross.plate.width, "t": cross.plate.thickness, "hw": cross.web.width, "tw": cross.web.thickness}
    known = given("mm", sizes) | given("MPa", {"fy": steel.fy, "E": steel.E}) | given("", {"γM1": steel.gamma_M1})
    return Check(rule, N_Ed, N_Rd, steps | {ECCENTRICITY: eccentricity, N_B_RD: N_Rd}, known)


def twisting(cross: CrossPlate, steel: Steel) -> Check:
    """Where (9.3) holds, the outstand does not buckle in torsion. A thin flat has IT/Ip = (t/c)²."""
    outstand = cross.outstand
    needed = 5.3 * steel.grade / steel.E
    steps = {OUTSTAND: outstand.width, THICKNESS: outstand.thickness, LEAST_THICKNESS: outstand.width * np.sqrt(needed)}
    return Check(
        TWISTING,
        needed,
        (outstand.thickness / outstand.width) ** 2,
        steps,
        given("MPa", {"fy": steel.grade, "E": steel.E}),
    )


def rigidity(cross: CrossPlate, a: Numbers) -> Check:
    """(9.6): where it holds, the stiffener is a rigid edge to panels of length a."""
    hw = cross.web.width
    needed = hw * cross.web.thickness**3 * np.maximum(1.5 * (hw / a) ** 2, 0.75)
    return Check(RIGIDITY, needed, cross.plate.area * cross.plate.width**2 / 12)
