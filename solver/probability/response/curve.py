"""A response function through exact, positive points. Unlike a polynomial it follows 1/t and a kink."""

from itertools import pairwise

import numpy as np
import scipy

from solver.probability.response.polynomials import continued
from solver.results import Array

NOTHING = 1e-3  # of the largest input
_LEAST_KINK = 0.1  # change of slope, in the logarithms
_STRAIGHT = 0.1  # beside a kink, the slope changes by less than this share of the kink's change


def _kinks(x: Array, y: Array) -> list[tuple[float, float]]:
    """Where two straight runs of points meet, as when another mode or another place takes over."""
    slopes = np.diff(y) / np.diff(x)
    bends = np.abs(np.diff(slopes))
    crooked = {}  # of each interval that holds a kink: the largest bend beside it, as a share of the kink
    for index in range(1, len(slopes) - 1):
        jump = abs(slopes[index + 1] - slopes[index - 1])
        beside = [bends[at] for at in (index - 2, index + 1) if 0 <= at < len(bends)]
        between = bends[index - 1] + bends[index] < (1 + 2 * _STRAIGHT) * jump
        if jump > _LEAST_KINK and between and beside and max(beside) < _STRAIGHT * jump:
            crooked[index] = max(beside) / jump
    found: dict[int, tuple[float, float]] = {}
    for index in sorted(crooked, key=lambda index: crooked[index]):
        if index - 1 in found or index + 1 in found:
            continue
        before, own, after = slopes[index - 1 : index + 2]
        share = (after - own) / (after - before)
        run = share * (x[index + 1] - x[index])
        nearest = index + round(share)
        found[index] = (x[index] + run, y[index] + before * run) if 0.001 < share < 0.999 else (x[nearest], y[nearest])
    return sorted(found.values())


class ResponseCurve:
    """Shape-keeping cubics in the logarithms, broken at each kink. Beyond the points it goes on as a power law."""

    def __init__(self, x: Array, y: Array) -> None:
        self._x = x
        self._y = y
        kinks = _kinks(np.log(x), np.log(y))
        u, first = np.unique([*np.log(x), *(at for at, _ in kinks)], return_index=True)
        v = np.array([*np.log(y), *(value for _, value in kinks)])[first]
        breaks = [0, *np.searchsorted(u, [at for at, _ in kinks]), len(u) - 1]
        runs = [scipy.interpolate.PchipInterpolator(u[a : b + 1], v[a : b + 1]).c for a, b in pairwise(breaks)]
        self._spline = scipy.interpolate.PPoly(np.hstack(runs), u)

    def __call__(self, at: Array) -> Array:
        return np.exp(continued(self._spline, np.log(np.clip(at, NOTHING * self._x[-1], 10 * self._x[-1]))))

    def leave_one_out_error(self) -> float:
        """Over the inner points, as a root mean square in the response's unit."""
        x, y = self._x, self._y
        misses = [ResponseCurve(np.delete(x, i), np.delete(y, i))(x[i]) - y[i] for i in range(1, len(x) - 1)]
        return float(np.sqrt(np.mean(np.square(misses))))
