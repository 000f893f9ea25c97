"""Aeff and Weff of a class 4 section, EN 1993-1-5:2006 4.3 and 4.4. N and mm; every function takes arrays.

Aeff is for uniform compression and Weff for bending alone, as 4.3(3) and (4) allow. Both are taken at the full yield
stress, which 4.4(5) asks for where the member may buckle. The sections are doubly symmetric, so N brings no moment.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.check import Check, Quantity, given
from solver.steel.en1993_1_5 import plates
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.material import MODULUS, Steel
from solver.steel.sections.shapes import Shape

EPSILON = Quantity("εp", "", "√(235·E / (210000·fy)); ε, for a plate of this modulus", "EN 1993-1-5 4.4(2)")
K_FLANGE = Quantity("kσ,f", "", "for the flange: 0.43 as an outstand, 4 between webs", "EN 1993-1-5 4.4(2)")
LAMBDA_FLANGE = Quantity("λp,f", "", "cf / (28.4·tf·εp·√kσ,f)", "EN 1993-1-5 4.4(2)")
RHO_FLANGE = Quantity(
    "ρf",
    "",
    "1 if it is fully effective, else (λp,f − 0.188) / λp,f² if it is an outstand, else (λp,f − 0.22) / λp,f²",
    "EN 1993-1-5 4.4(2)",
)
PSI = Quantity("ψ", "", "the stress ratio in the web, with the effective flange", "EN 1993-1-5 4.4(3)")
K_WEB = Quantity("kσ,w", "", "7.81 − 6.29·ψ + 9.78·ψ²", "EN 1993-1-5 Table 4.1")
UNIFORM_LAMBDA_WEB = Quantity("λp,N", "", "cw / (28.4·tw·εp·√4); the web in compression", "EN 1993-1-5 4.4(2)")
UNIFORM_RHO_WEB = Quantity("ρN", "", "1 if it is fully effective, else (λp,N − 0.22) / λp,N²", "EN 1993-1-5 (4.2)")
BENT_LAMBDA_WEB = Quantity("λp,M", "", "cw / (28.4·tw·εp·√kσ,w); the web in bending", "EN 1993-1-5 4.4(2)")
BENT_RHO_WEB = Quantity(
    "ρM", "", "1 if it is fully effective, else (λp,M − 0.055·(3 + ψ)) / λp,M²", "EN 1993-1-5 (4.2)"
)
A_EFF = Quantity("Aeff", "mm²", "Ag − nw·(1 − ρN)·cw·tw − 2·nf·(1 − ρf)·cf·tf", "EN 1993-1-5 4.3(3)")
I_EFF = Quantity("Ieff", "mm⁴", "of the effective section, about its own centroid", "EN 1993-1-5 4.3(4)")
SHIFT = Quantity("eM", "mm", "how far that centroid lies from the middle", "EN 1993-1-5 4.3(4)")
W_EFF = Quantity("Weff", "mm³", "Ieff / (h/2 + eM)", "EN 1993-1-5 4.3(4)")
_OF_THE_FLANGE = (EPSILON, K_FLANGE, LAMBDA_FLANGE, RHO_FLANGE)
_OF_THE_WEB = (PSI, K_WEB, UNIFORM_LAMBDA_WEB, UNIFORM_RHO_WEB, BENT_LAMBDA_WEB, BENT_RHO_WEB)
_STEPS = {*_OF_THE_FLANGE, *_OF_THE_WEB, A_EFF, I_EFF, SHIFT, W_EFF}
_IS_SLENDER = Quantity("class4")

# A class 4 tube is a shell, for EN 1993-1-6. It is left this share of its resistance, and so fails under any load.
NOTHING = 1e-9


@dataclass(frozen=True)
class Resisting:
    """The area or the modulus that a resistance takes, with the working that leads to it."""

    value: Numbers
    steps: Mapping[Quantity, Numbers] = field(default_factory=dict)
    given: Mapping[Quantity, Numbers] = field(default_factory=dict)


def area(section: Shape, steel: Steel, slender: Mask | bool) -> Resisting:
    """In compression: Aeff where `slender`, which is true for class 4, and else A."""
    if not np.any(slender):
        return Resisting(section.A)
    steps = _flange(section, steel)
    slenderness = _slenderness(section.flat_web, section.tw, steps[EPSILON], plates.INTERNAL)
    rho = plates.internal_share(slenderness, psi=1.0)
    effective = section.A - (1 - rho) * section.flat_web_area - 2 * _lost_flange(section, steps[RHO_FLANGE])
    effective = np.where(section.is_round, NOTHING * section.A, effective)
    steps |= {UNIFORM_LAMBDA_WEB: slenderness, UNIFORM_RHO_WEB: rho, A_EFF: effective}
    return Resisting(np.where(slender, effective, section.A), steps, _given(section, steel, slender))


def modulus(section: Shape, steel: Steel, plastic: Mask | bool, slender: Mask | bool) -> Resisting:
    """About y, by EN 1993-1-1 Table 6.7: Wpl where `plastic`, Weff where `slender`, and else Wel."""
    gross = np.where(plastic, section.Wpl, section.Wel)
    if not np.any(slender):
        return Resisting(gross)
    steps = _flange(section, steel)
    steps |= bent_section(
        section.A,
        section.Iy,
        web=Plate(section.flat_web, section.webs * section.tw),
        web_slenderness=lambda k_sigma: _slenderness(section.flat_web, section.tw, steps[EPSILON], k_sigma),
        lost_flange=Plate(_lost_flange(section, steps[RHO_FLANGE]) / section.tf, section.tf),
        flange_lever=(section.h - section.tf) / 2,
    )
    effective = np.where(section.is_round, NOTHING * section.Wel, steps[I_EFF] / (section.h / 2 + steps[SHIFT]))
    steps[W_EFF] = effective
    return Resisting(np.where(slender, effective, gross), steps, _given(section, steel, slender))


def bent_section(
    gross_area: Numbers,
    gross_inertia: Numbers,
    web: Plate,
    web_slenderness: Callable[[Numbers], Numbers],
    lost_flange: Plate,
    flange_lever: Numbers,
) -> dict[Quantity, Numbers]:
    """The steps to Ieff and eM, once the compressed flange has lost its part. `web_slenderness` gives λp for a kσ."""
    # Levers are measured from the middle, towards the compressed flange. Shifts go the other way.
    first_shift = lost_flange.area * flange_lever / (gross_area - lost_flange.area)
    compressed = np.minimum(web.width / 2 + first_shift, web.width)
    psi = 1 - web.width / compressed
    k_sigma = plates.bent_coefficient(psi)
    slenderness = web_slenderness(k_sigma)
    rho = plates.internal_share(slenderness, psi)
    lost_web = Plate((1 - rho) * compressed, web.thickness)
    web_lever = web.width / 2 - 0.4 * rho * compressed - lost_web.width / 2  # be1 = 0.4·beff, Table 4.1

    left = gross_area - lost_flange.area - lost_web.area
    shift = (lost_flange.area * flange_lever + lost_web.area * web_lever) / left
    inertia = gross_inertia - lost_flange.area * (flange_lever**2 + lost_flange.thickness**2 / 12)
    inertia = inertia - lost_web.area * (web_lever**2 + lost_web.width**2 / 12) - left * shift**2
    return {PSI: psi, K_WEB: k_sigma, BENT_LAMBDA_WEB: slenderness, BENT_RHO_WEB: rho, I_EFF: inertia, SHIFT: shift}


def lost_flanges(section: Shape, steel: Steel, slender: Mask | bool) -> Numbers:
    """The area that both flanges lose when they are compressed."""
    if not np.any(slender):
        return 0.0
    return np.where(slender, 2 * _lost_flange(section, _flange(section, steel)[RHO_FLANGE]), 0)


def as_it_applies(check: Check) -> Check:
    """Of one section, without the effective widths if it was merely checked together with one in class 4."""
    if check.given.get(_IS_SLENDER, True):
        return check
    return replace(check, steps={step: value for step, value in check.steps.items() if step not in _STEPS})


def _slenderness(width: Numbers, thickness: Numbers, epsilon: Numbers, k_sigma: Numbers) -> Numbers:
    return width / (28.4 * thickness * epsilon * np.sqrt(k_sigma))


def _flange(section: Shape, steel: Steel) -> dict[Quantity, Numbers]:
    epsilon = steel.epsilon * np.sqrt(steel.E / MODULUS)
    k_sigma = np.where(section.is_open, plates.OUTSTAND, plates.INTERNAL)
    slenderness = _slenderness(section.flat_flange, section.tf, epsilon, k_sigma)
    rho = np.where(section.is_open, plates.outstand_share(slenderness), plates.internal_share(slenderness, psi=1.0))
    return {EPSILON: epsilon, K_FLANGE: k_sigma, LAMBDA_FLANGE: slenderness, RHO_FLANGE: rho}


def _flats_of_a_flange(section: Shape) -> Array:
    return np.where(section.is_open, 2, 1)


def _lost_flange(section: Shape, rho: Numbers) -> Numbers:
    """The area that one flange loses."""
    return (1 - rho) * _flats_of_a_flange(section) * section.flat_flange * section.tf


def _given(section: Shape, steel: Steel, slender: Mask | bool) -> dict[Quantity, Numbers]:
    sizes = {"h": section.h, "cw": section.flat_web, "tw": section.tw, "cf": section.flat_flange, "tf": section.tf}
    counts = {"nw": section.webs, "nf": _flats_of_a_flange(section)}
    material = {"fy": steel.fy, "E": steel.E}
    known = given("mm", sizes) | given("", counts) | given("mm²", {"Ag": section.A}) | given("MPa", material)
    return known | {_IS_SLENDER: np.asarray(slender)}
