"""What the shape of a moment diagram does to buckling: C1, C2 and Cm. Every function takes arrays."""

import numpy as np

from solver.results import Array, Numbers

SWAY_MOMENT_FACTOR = 0.9  # Cmy of a member that buckles by swaying: the note to EN 1993-1-1 Table B.3


def equivalent_moment_factor(start: Array, span: Array, end: Array) -> Array:
    """Cm of EN 1993-1-1 Table B.3. Its formulas for a uniform load are the larger, so they serve for point loads."""
    start_is_larger = np.abs(start) >= np.abs(end)
    Mh = np.where(start_is_larger, start, end)
    psi = _ratio(np.where(start_is_larger, end, start), Mh)
    alpha_s = _ratio(span, Mh)
    alpha_h = _ratio(Mh, span)
    by_ends = np.where(alpha_s >= 0, 0.2 + 0.8 * alpha_s, 0.1 * (1 - np.minimum(psi, 0)) - 0.8 * alpha_s)
    by_span = 0.95 + 0.05 * alpha_h * np.where((alpha_h < 0) & (psi < 0), 1 + 2 * psi, 1)
    return np.maximum(np.where(np.abs(span) > np.abs(Mh), by_span, by_ends), 0.4)


def moment_gradient_factor(first: Array, middle: Array, third: Array, peak: Array) -> Array:
    """C1 from the moments at the quarter points and the largest one (Wong and Driver 2010)."""
    spread = np.sqrt(peak**2 + 4 * first**2 + 7 * middle**2 + 4 * third**2)
    return np.clip(_ratio(4 * peak, spread), 1, 2.5)


def gradient_factor_limit(moments: Array, peak: Array) -> Array:
    """C1 of a twist in one half-wave of a sine, which no beam exceeds. `moments` are evenly spaced along axis 0."""
    weights = 2 * np.sin(np.linspace(0, np.pi, len(moments))) ** 2 / (len(moments) - 1)
    effective = np.sqrt(np.tensordot(weights, moments**2, axes=1))
    return np.maximum(peak / np.maximum(effective, 1e-30), 1)


def load_height_factor(C1: Numbers, load_work: Numbers, peak: Numbers) -> Array:
    """C2, from the energy of a twist in one half-wave of a sine. `load_work` is L·∫q·sin²(π·x/L)·dx.

    On a simple beam it gives 0.46 for a uniform load, and for a beam with fixed ends 1.5.
    """
    return _ratio(C1 * load_work / np.pi**2, peak)


def _ratio(part: Numbers, whole: Numbers) -> Array:
    """Where `whole` is 0, the part is 0 too or the result is not used."""
    return np.asarray(part / np.where(whole == 0, 1, whole))
