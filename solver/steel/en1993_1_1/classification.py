"""The classes of plates and of cross-sections, EN 1993-1-1:2005 Table 5.2. N and mm; every function takes arrays."""

import numpy as np

from solver.results import Array, Numbers
from solver.steel.sections.shapes import Shape

_SOME_COMPRESSION = 1e-3  # of a web's depth: keeps the limits finite where it is all in tension
_NO_MOMENT = 1e-3  # an eccentricity under this share of the depth
_TUBE_LIMIT = 90  # d/t of class 3, in ε²


def outstand_class(c_over_t: Numbers, fy: Numbers) -> Array:
    """Sheet 2, in compression."""
    return _class_of(c_over_t, fy, 9, 10, 14)


def internal_class(c_over_t: Numbers, fy: Numbers, alpha: Numbers, psi: Numbers) -> Array:
    """Sheet 1, with the share α of the plate compressed when plastic and the stress ratio ψ when elastic."""
    # Each branch is evaluated everywhere, so its argument is kept inside the branch's range.
    high = np.maximum(alpha, 0.5)
    low = np.maximum(alpha, _SOME_COMPRESSION)
    first = np.where(alpha > 0.5, 396 / (13 * high - 1), 36 / low)
    second = np.where(alpha > 0.5, 456 / (13 * high - 1), 41.5 / low)
    third = np.where(psi > -1, 42 / (0.67 + 0.33 * np.maximum(psi, -1)), 62 * (1 - psi) * np.sqrt(np.abs(psi)))
    return _class_of(c_over_t, fy, first, second, third)


def tube_class(d_over_t: Numbers, fy: Numbers) -> Array:
    """Sheet 3, in bending or compression. Its limits are multiples of ε²."""
    return _class_of(d_over_t / np.sqrt(235 / fy), fy, 50, 70, _TUBE_LIMIT)


def shell_refusal(section: Shape, fy: float) -> str:
    """Why a circular section in class 4 cannot be compressed or bent; nothing for any other section."""
    if not section.is_round or class_in_bending(section, fy) < 4:
        return ""
    thinnest = np.ceil(10 * section.h * fy / (_TUBE_LIMIT * 235)) / 10
    return (
        f"{section.name} is class 4 at fy = {fy:g} MPa (EN 1993-1-1 Table 5.2). Such a tube buckles as a shell, by "
        f"EN 1993-1-6, which is not covered. Its wall must be at least {thinnest:g} mm."
    )


def _class_of(c_over_t: Numbers, fy: Numbers, first: Numbers, second: Numbers, third: Numbers) -> Array:
    """The limits are multiples of ε."""
    slenderness = c_over_t / np.sqrt(235 / fy)
    return np.where(slenderness <= first, 1, np.where(slenderness <= second, 2, np.where(slenderness <= third, 3, 4)))


def class_in_compression(section: Shape, fy: Numbers) -> Array:
    return section.section_class(fy, alpha=1.0, psi=1.0)


def class_in_bending(section: Shape, fy: Numbers) -> Array:
    return section.section_class(fy, alpha=0.5, psi=-1.0)


def class_under(section: Shape, grade: Numbers, compression: Numbers, moment: Numbers) -> Array:
    """For the compression that acts, with the moment raised until the section yields."""
    alpha = np.minimum(0.5 * (1 + compression / (section.flat_web_area * grade)), 1)
    psi = np.minimum(2 * compression / (section.A * grade) - 1, 1)
    # A member with no moment has its web in uniform compression.
    axial_only = moment < _NO_MOMENT * compression * section.h
    return section.section_class(grade, np.where(axial_only, 1, alpha), np.where(axial_only, 1, psi))
