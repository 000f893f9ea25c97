"""First yield of a member that is bowed in the shape of its buckling mode, with no residual stress.

These are Ayrton and Perry's formulas, from which the code's curves derive. N and mm; every function takes arrays.
"""

import numpy as np

from solver.results import Array, Numbers
from solver.steel.sections.shapes import Shape


def strut(area: Numbers, modulus: Numbers, fy: Numbers, critical: Numbers, bow: Numbers) -> Array:
    """The N at which N/A + N·|e0| / (W·(1 − N/Ncr)) reaches fy."""
    return area * _first_yield(fy, critical / area, critical * np.abs(bow) / modulus)


def beam(
    section: Shape, modulus: Numbers, fy: Numbers, critical: Numbers, euler: Numbers, C1: float, bow: Numbers
) -> Array:
    """The M at which a flange's tip yields. `euler` is Ncr about z, and `bow` is that of the shear centre.

    `modulus` is Wel or Weff about y. The modulus about z loses the same share.
    """
    twist = euler * C1 / critical  # of the mode, for each mm of bow
    flange_bow = np.abs(bow) * (1 + twist * (section.h - section.tf) / 2)
    sideways = section.Wel_z * modulus / section.Wel
    return modulus * _first_yield(fy, critical / modulus, euler * flange_bow / sideways)


def _first_yield(fy: Numbers, critical_stress: Numbers, bending: Numbers) -> Array:
    """The lower root of fy = σ + bending·σ / (σcr − σ), in the form that keeps its digits."""
    half = (fy + critical_stress + bending) / 2
    product = fy * critical_stress
    return product / (half + np.sqrt(np.maximum(half**2 - product, 0)))
