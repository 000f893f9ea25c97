"""What EN 1993-1-1:2005 5.2 and 5.3 ask of a frame's analysis. N and mm."""

import numpy as np

from solver.results import Array, Mask, Numbers


def first_order_limit(plastic: bool) -> int:
    """The least αcr for which first order is enough, (5.1)."""
    return 15 if plastic else 10


def sway_imperfection(height: float, column_loads: Array) -> Array:
    """φ of (5.5). `column_loads` has a row for each column, and those with under half the mean load do not count."""
    alpha_h = 2 / np.sqrt(np.clip(height / 1e3, 4, 9))  # 2/√h, between ⅔ and 1
    loads = np.abs(column_loads)
    m = np.count_nonzero(loads >= 0.5 * loads.mean(axis=0) * (1 - 1e-9), axis=0)
    alpha_m = np.sqrt(0.5 * (1 + 1 / m))
    return alpha_h * alpha_m / 200


def needs_bow(compression: Numbers, euler_load: Numbers) -> Mask:
    """Whether a member with a moment-resisting end needs its own bow in the analysis of a sway frame, (5.8)."""
    return np.asarray(compression > euler_load / 4)
