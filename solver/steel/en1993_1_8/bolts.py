"""Bolts and what one of them carries, EN 1993-1-8:2005 section 3. N and mm."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solver.results import Numbers

BoltGrade = Literal["4.6", "5.6", "8.8", "10.9"]

ULTIMATE: dict[BoltGrade, float] = {"4.6": 400.0, "5.6": 500.0, "8.8": 800.0, "10.9": 1000.0}  # fub, Table 3.1
# In hole diameters, Table 3.3.
LEAST_EDGE = 1.2
LEAST_PITCH = 2.2
LEAST_GAUGE = 2.4

SHEAR_LEFT_IN_TENSION = 0.4 / 1.4  # 6.2.2(2)


@dataclass(frozen=True)
class BoltSize:
    d: float
    hole: float  # d0
    area: float  # As
    beyond_the_plates: float  # two washers, and half of the head and of the nut
    across_flats: float
    washer: float  # its diameter

    @property
    def head(self) -> float:
        """dm, the mean of the widths across the flats and across the corners, which are at least 1.1 times as wide."""
        return 1.05 * self.across_flats


# Heads of ISO 4014, and washers of ISO 7089.
SIZES = {
    size.d: size
    for size in (
        BoltSize(12, 13, 84.3, 14.15, 18, 24),
        BoltSize(16, 18, 157, 18.4, 24, 30),
        BoltSize(20, 22, 245, 21.25, 30, 37),
        BoltSize(22, 24, 303, 22.7, 34, 39),
        BoltSize(24, 26, 353, 26.25, 36, 44),
        BoltSize(27, 30, 459, 28.4, 41, 50),
        BoltSize(30, 33, 561, 30.15, 46, 56),
        BoltSize(36, 39, 817, 36.75, 55, 66),
    )
}


def shear_factor(grade: BoltGrade) -> float:
    """αv of Table 3.4, with the thread in the shear plane."""
    return 0.5 if grade == "10.9" else 0.6


def bearing(
    size: BoltSize, fub: Numbers, fu: Numbers, t: Numbers, end: Numbers, pitch: float, edge: Numbers, gauge: float
) -> Numbers:
    """γM2·Fb,Rd of Table 3.4, for a force along `end` and `pitch`. Either is ∞ where there is none."""
    alpha_d = np.minimum(end / (3 * size.hole), pitch / (3 * size.hole) - 0.25)
    alpha_b = np.minimum(alpha_d, np.minimum(fub / fu, 1))
    k1 = np.minimum(2.8 * edge / size.hole - 1.7, min(1.4 * gauge / size.hole - 1.7, 2.5))
    return k1 * alpha_b * fu * size.d * t
