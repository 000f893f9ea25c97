"""Buckling curves and critical loads, EN 1993-1-1:2005 6.3. N and mm; every function takes arrays."""

from enum import Enum

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.sections.shapes import Shape


class Curve(Enum):
    """Tables 6.1 and 6.3: the value is the imperfection factor α."""

    a0 = 0.13
    a = 0.21
    b = 0.34
    c = 0.49
    d = 0.76


_ANY = np.inf
_S460 = 460.0

# Table 6.2 for I sections. The first row that fits counts.
# The standard has no row for h/b > 1.2 with tf > 100, which gets the worst.
# fmt: off
_FLEXURAL_CURVES = (
    # rolled  h/b >  tf ≤    up to S420: y, z    S460: y, z
    (True,    1.2,   40,    (Curve.a, Curve.b), (Curve.a0, Curve.a0)),
    (True,    0,     100,   (Curve.b, Curve.c), (Curve.a,  Curve.a)),
    (True,    0,     _ANY,  (Curve.d, Curve.d), (Curve.c,  Curve.c)),
    (False,   0,     40,    (Curve.b, Curve.c), (Curve.b,  Curve.c)),
    (False,   0,     _ANY,  (Curve.c, Curve.d), (Curve.c,  Curve.d)),
)

# Table 6.4 for I sections, the general case.
_LATERAL_CURVES = (
    # rolled  h/b ≤
    (True,    2,     Curve.a),
    (True,    _ANY,  Curve.b),
    (False,   2,     Curve.c),
    (False,   _ANY,  Curve.d),
)
# fmt: on


def reduction_factor(slenderness: Numbers, alpha: Numbers) -> Array:
    """χ of (6.49), and χLT of (6.56)."""
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return np.minimum(1 / (phi + np.sqrt(phi**2 - slenderness**2)), 1)


def buckled(resistance: Numbers, critical: Numbers, alpha: Numbers, gamma_M1: float) -> tuple[Array, Array, Array]:
    """λ, χ and the design resistance, from the section's own: (6.47) for a force, and (6.55) for a moment."""
    slenderness = np.asarray(np.sqrt(resistance / critical))
    chi = reduction_factor(slenderness, alpha)
    return slenderness, chi, chi * resistance / gamma_M1


def flexural_imperfection_of_i(rolled: Mask | bool, h_over_b: Numbers, tf: Numbers, axis: str, grade: Numbers) -> Array:
    column = ("y", "z").index(axis)
    alpha = np.array(np.nan)
    for is_rolled, ratio, thickness, ordinary, high_strength in reversed(_FLEXURAL_CURVES):
        own = np.where(grade >= _S460, high_strength[column].value, ordinary[column].value)
        fits = (rolled == is_rolled) & (h_over_b > ratio) & (tf <= thickness)
        alpha = np.where(fits, own, alpha)
    return alpha


def flexural_imperfection_of_hollow(cold_formed: Mask | bool, grade: Numbers) -> Array:
    """Table 6.2, about either axis."""
    hot_finished = np.where(grade >= _S460, Curve.a0.value, Curve.a.value)
    return np.where(cold_formed, Curve.c.value, hot_finished)


def lateral_imperfection_of_i(rolled: Mask | bool, h_over_b: Numbers) -> Array:
    alpha = np.array(np.nan)
    for is_rolled, ratio, curve in reversed(_LATERAL_CURVES):
        alpha = np.where((rolled == is_rolled) & (h_over_b <= ratio), curve.value, alpha)
    return alpha


def euler_load(E: Numbers, inertia: Numbers, length: Numbers) -> Array:
    return np.asarray(np.pi**2 * E * inertia / length**2)


def torsional_load(section: Shape, E: Numbers, G: Numbers, length: Numbers) -> Array:
    """Ncr,T of 6.3.1.4, between points that are held against twist and free to warp."""
    polar_radius_squared = (section.Iy + section.Iz) / section.A
    return (G * section.It + euler_load(E, section.Iw, length)) / polar_radius_squared


def critical_moment(
    section: Shape, E: Numbers, G: Numbers, length: Numbers, C1: Numbers, height: Numbers = 0.0
) -> Array:
    """Mcr between forks. `height` is C2·zg for a load above the shear centre."""
    euler = euler_load(E, section.Iz, length)
    return C1 * euler * (np.sqrt(section.Iw / section.Iz + G * section.It / euler + height**2) - height)
