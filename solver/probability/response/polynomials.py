"""Response polynomials by weighted least squares."""

from typing import Any, Literal

import numpy as np
import scipy
from numpy.polynomial import Polynomial

from solver.results import Array, Indices

Weighting = Literal["dirac", "triangular", "uniform"]
WEIGHTINGS: tuple[Weighting, ...] = ("dirac", "triangular", "uniform")
MAX_DEGREE = 10


def weights(count: int, weighting: Weighting) -> Array:
    """For points in rising order. The peak is (n + 1)/2 at the centre; with an even count two points share it."""
    peak = (count + 1) / 2
    from_centre = np.abs(np.arange(1, count + 1) - peak)
    if weighting == "triangular":
        return peak - from_centre
    return np.where((from_centre < 1) & (weighting == "dirac"), peak, 1.0)


def fit(x: Array, y: Array, w: Array, degree: int) -> Polynomial:
    """Minimises Σ w·residual². Whether the points fix it is for `is_determined` to say, and not for numpy to print."""
    fitted: Any = Polynomial.fit(x, y, degree, w=np.sqrt(w), full=True)
    return fitted[0]


def is_determined(x: Array, w: Array, degree: int) -> bool:
    """False where the points crowd together so that rounding errors choose among the polynomials of this degree."""
    fitted: Any = Polynomial.fit(x, np.zeros(len(x)), degree, w=np.sqrt(w), full=True)
    rank = fitted[1][1]
    return bool(rank > degree)


def _left_out(x: Array, y: Array, w: Array, degree: int) -> tuple[Array, Array]:
    """Each point's residual against the fit through all others, and its leverage."""
    scaled = (2 * x - x.min() - x.max()) / np.ptp(x)
    basis = np.linalg.qr(np.polynomial.chebyshev.chebvander(scaled, degree) * np.sqrt(w)[:, None])[0]
    weighted = np.sqrt(w) * (y - y.mean())
    leverage = np.minimum((basis**2).sum(axis=1), 1 - 1e-12)
    return (weighted - basis @ (basis.T @ weighted)) / np.sqrt(w) / (1 - leverage), leverage


def leave_one_out_error(x: Array, y: Array, w: Array, degree: int) -> float:
    if degree > len(x) - 2:
        return float("nan")
    return float(np.sqrt(np.mean(_left_out(x, y, w, degree)[0] ** 2)))


def choose_degree(x: Array, y: Array, w: Array) -> int:
    """The lowest degree whose leave-one-out error is within 1.5 times the least. The least alone fits the rounding."""
    errors = np.array([leave_one_out_error(x, y, w, degree) for degree in range(1, min(len(x) - 2, MAX_DEGREE) + 1)])
    return 1 + int(np.argmax(errors <= 1.5 * errors.min() + 1e-11 * np.abs(y).max()))


def degree_for_exact_points(x: Array, y: Array, w: Array) -> int:
    """The lowest degree that misses no point by over 1 % of their range. Above 6 the tails would run wild."""
    degrees = range(1, min(len(x) - 2, 6) + 1)
    return next((n for n in degrees if np.abs(fit(x, y, w, n)(x) - y).max() <= 0.01 * np.ptp(y)), degrees[-1])


def continued(spline: "scipy.interpolate.PPoly", x: Array) -> Array:
    """A SciPy spline's values, along its tangent beyond its ends."""
    inside = np.clip(x, spline.x[0], spline.x[-1])
    slopes = spline(spline.x[[0, -1]], 1)
    return spline(inside) + np.where(x < inside, slopes[..., :1], slopes[..., 1:]) * (x - inside)


def outliers(x: Array, y: Array) -> Indices:
    """The point, if any, that lies far off the smooth curve through the others, as a misprint does."""
    if not 7 <= len(x) <= 1000:
        return np.array([], dtype=np.intp)
    degree = min(3, len(x) - 5)
    residuals, leverage = _left_out(x, y, np.ones(len(x)), degree)
    squares = residuals**2 * (1 - leverage)
    remaining = np.maximum((squares * (1 - leverage)).sum() - squares, 0) / (len(x) - degree - 2)
    # Rounding alone must never count, however smooth the other points are.
    decimals = next((digits for digits in range(12) if np.allclose(y, y.round(digits), rtol=1e-13, atol=0)), 12)
    floor = np.max([10.0**-decimals / 2, 1e-4 * np.ptp(y), 1e-12 * np.abs(y).max()])
    score = np.sqrt(squares / (remaining + floor**2))
    return np.flatnonzero((score == score.max()) & (score > 12))
