"""Effective widths and bows of plates, EN 1993-1-5:2006 3, 4 and C.5. N and mm; every function takes arrays."""

from dataclasses import dataclass

import numpy as np

from solver.results import Numbers

NU = 0.3
OUTSTAND = 0.43  # kσ in uniform compression, Table 4.2
INTERNAL = 4.0  # and Table 4.1
PANEL_BOW = 1 / 200  # of its shorter side, in a nonlinear analysis: Table C.2


@dataclass(frozen=True)
class Plate:
    width: Numbers
    thickness: Numbers

    @property
    def area(self) -> Numbers:
        return self.width * self.thickness

    def euler_stress(self, E: Numbers, nu: float = NU) -> Numbers:
        """σE of A.1: the critical stress with a buckling coefficient of 1."""
        return np.pi**2 * E / (12 * (1 - nu**2)) * (self.thickness / self.width) ** 2

    def slenderness(self, fy: Numbers, E: Numbers, k_sigma: Numbers) -> Numbers:
        """λp of 4.4(2)."""
        return np.sqrt(fy / (k_sigma * self.euler_stress(E)))


def outstand_reduction(outstand: Plate, fy: Numbers, E: Numbers, k_sigma: Numbers = OUTSTAND) -> Numbers:
    return outstand_share(outstand.slenderness(fy, E, k_sigma))


def bent_coefficient(psi: Numbers) -> Numbers:
    """kσ of Table 4.1, for a stress ratio ψ from −1 to 0."""
    return 7.81 - 6.29 * psi + 9.78 * psi**2


def outstand_share(slenderness: Numbers) -> Numbers:
    """ρ of (4.3)."""
    slenderness = np.maximum(slenderness, 0.748)
    return np.minimum((slenderness - 0.188) / slenderness**2, 1)


def internal_share(slenderness: Numbers, psi: Numbers) -> Numbers:
    """ρ of (4.2)."""
    fully_effective = 0.5 + np.sqrt(0.085 - 0.055 * psi)
    slenderness = np.maximum(slenderness, fully_effective)
    return (slenderness - 0.055 * (3 + psi)) / slenderness**2


def shear_lag_factor(outstand: float, span: float) -> float:
    """The share of a flange that counts in sagging at the ultimate limit state: Table 3.1 and (3.5)."""
    kappa = outstand / span
    if kappa <= 0.02:
        return 1.0
    beta = 1 / (1 + 6.4 * kappa**2) if kappa <= 0.7 else 1 / (5.9 * kappa)
    return float(max(beta**kappa, beta))
