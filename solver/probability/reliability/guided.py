"""Importance sampling for a costly g, which is evaluated mostly where a cheap response surface is unsure.

A sample of weight w has the surface's chance p of failing, and is evaluated with the chance π. It counts as
w·(p + (failed − p) / π) if it is, and as w·p if not. The mean of that is Pf however wrong the surface is, since a poor
one only adds scatter. This is the difference estimator of two-phase sampling (Särndal, Swensson and Wretman 1992).
"""

from dataclasses import dataclass, replace

import numpy as np

from solver.probability.distributions import normal_cdf
from solver.probability.reliability.exploration import DEFENSIVE_SHARE, wide_mixture
from solver.probability.reliability.planes import Planes, fitted_to
from solver.probability.reliability.problem import LimitFunction, Sampled, normal_interval
from solver.results import Array, Mask

_DRAWN = 20_000  # in each round
_EVALUATED = 200  # of those
_FEWEST_ROUNDS = 3
_FIRST_ERROR = 0.3  # standard deviations, by which the planes alone are taken to miss the limit state
_LEAST_ERROR = 0.03
_ERROR_MARGIN = 2.0  # samples are chosen as if the surface were this much less sure
_LEAST_UNCERTAINTY = 0.005  # so that what the surface is sure of is checked as well
_HEAVIEST = 100  # times Pf: no heavier sample is preferred for its weight
_MOST_DIRECTIONS = 6
_MOST_PLANES = 8  # that get terms of their own
_SCATTER_MARGIN = 1.5
_RIDGE = 0.1
_SEARCH_POINTS = 150


@dataclass(frozen=True)
class _ResponseSurface:
    """The distance to the planes, corrected by a quadratic in the directions that they span, and by which governs."""

    planes: Planes
    directions: Array
    centre: Array
    correction: Array | None = None  # the coefficients of the terms
    error: float = _FIRST_ERROR  # the standard error that is left

    @classmethod
    def from_planes(cls, planes: Planes) -> "_ResponseSurface":
        mixture = planes.mixture
        spanned = np.linalg.svd(planes.alpha * np.exp(planes.beta[0] - planes.beta))[0]
        return cls(planes, spanned[:, :_MOST_DIRECTIONS].T, (mixture.shares @ mixture.means)[:, None])

    def _terms(self, u: Array, distances: Array) -> Array:
        linear = np.vstack([np.ones(u.shape[1]), self.directions @ (u - self.centre)])
        first, second = np.triu_indices(len(linear))
        behind = distances[:_MOST_PLANES] - distances.min(axis=0)
        governing = np.exp(-behind / _FIRST_ERROR)
        return np.vstack([linear[first] * linear[second], governing, np.minimum(behind, 2)])

    def distance(self, u: Array) -> Array:
        distances = self.planes.distances(u)
        if self.correction is None:
            return distances.min(axis=0)
        return distances.min(axis=0) + np.clip(self.correction @ self._terms(u, distances), -1, 1)

    def fitted(self, u: Array, g: Array) -> "_ResponseSurface":
        """By ridge regression on the points near the limit state. A point's error is that when it is left out."""
        distance = self.distance(u)
        near = (np.abs(distance) < 1) & np.isfinite(g)
        if near.sum() < _EVALUATED / 4:
            return self
        u, g = u[:, near], g[near]
        slope = np.ptp(np.quantile(g, [0.2, 0.8])) / np.ptp(np.quantile(distance[near], [0.2, 0.8]))
        if not slope > 0:
            return self
        distances = self.planes.distances(u)
        missed = np.clip(g / slope - distances.min(axis=0), -1.5, 1.5)
        terms = self._terms(u, distances)
        closeness = (1 + (g / slope / _FIRST_ERROR) ** 2) ** -2
        weighted = closeness * terms
        influence = np.linalg.solve(weighted @ terms.T + _RIDGE * np.eye(len(terms)), weighted)
        correction = influence @ missed
        errors = np.abs(missed - correction @ terms) / (1 - (terms * influence).sum(axis=0))
        error = np.sqrt(np.pi / 2) * float(np.average(errors, weights=closeness))
        return replace(self, correction=correction, error=max(error, _LEAST_ERROR))


def _chosen(distance: Array, error: float, weights: Array, rng: np.random.Generator) -> tuple[Mask, Array]:
    """Those to evaluate, and the chance that each had. The chance grows with the weight and the uncertainty."""
    pf = max(float(np.mean(weights * (distance < 0))), 1e-100)
    uncertainty = (1 + (distance / (_ERROR_MARGIN * error)) ** 2) ** -1.5  # long tails, since g may have a step
    worth = np.minimum(weights, _HEAVIEST * pf) * (uncertainty + _LEAST_UNCERTAINTY)
    chances = np.minimum(_EVALUATED * worth / worth.sum(), 1)
    # A heavy sample is never counted as a failure on the surface's word alone.
    chances = np.maximum(chances, np.minimum(weights * normal_cdf(-distance / error) / (_HEAVIEST * pf), 1) ** 2)
    return rng.random(len(chances)) < chances, chances


def _has_other_regions(problem: LimitFunction, planes: Planes, rng: np.random.Generator) -> bool:
    """Whether g fails a little beyond the nearest plane's β, in random directions where no plane is near."""
    u = rng.standard_normal((problem.dimension, _SEARCH_POINTS))
    u *= (planes.beta[0] + 1) / np.linalg.norm(u, axis=0)
    return bool((problem(u[:, planes.distance(u) > 1]) < 0).any())


def sample(problem: LimitFunction, planes: Planes, target_cov: float, rng: np.random.Generator) -> Sampled | None:
    """None where the planes prove to be no guide: something else fails, or the error does not come down."""
    problem.stage(0, "Importance sampling")
    if _has_other_regions(problem, planes, rng):
        return None
    wide = wide_mixture(problem.dimension)
    mixture = planes.mixture.blend(wide, DEFENSIVE_SHARE)
    surface = _ResponseSurface.from_planes(planes)
    points: list[Array] = []
    values: list[Array] = []
    means: list[float] = []
    squares = fourths = 0.0
    most_calls = min(problem.max_calls, problem.calls + 20 / target_cov**2 + _EVALUATED * _FEWEST_ROUNDS)
    while problem.calls < most_calls:
        u = mixture.draw(_DRAWN, rng)
        weights = mixture.weights(u)
        distance = surface.distance(u)
        chosen, chances = _chosen(distance, surface.error, weights, rng)
        points.append(u[:, chosen])
        values.append(problem(points[-1]))
        shares = normal_cdf(-distance / surface.error)
        shares[chosen] += ((values[-1] < 0) - shares[chosen]) / chances[chosen]
        surface = surface.fitted(np.hstack(points[-20:]), np.concatenate(values[-20:]))
        if len(points) <= 2:
            mixture = fitted_to(u, weights * (surface.distance(u) < 0), planes.mixture).blend(wide, DEFENSIVE_SHARE)
        if len(points) == 1:  # the first round only trains the surface
            continue
        means.append(float(np.mean(weights * shares)))
        deviations = (weights * shares - means[-1]) ** 2
        squares += float(deviations.sum())
        fourths += float(deviations @ deviations)
        pf = float(np.mean(means))
        # A few surprises may give most of the scatter, so its estimate is raised by its own standard error.
        pf_error = np.sqrt(squares + _SCATTER_MARGIN * np.sqrt(fourths)) / (len(means) * _DRAWN)
        cov = float(pf_error / pf) if pf > 0 else np.inf
        # The margin offsets the luck of stopping on a low estimate of the error.
        if cov <= 0.9 * target_cov and len(means) >= _FEWEST_ROUNDS:
            return Sampled(pf, cov, normal_interval(pf, cov), 0.0)
        problem.stage(min(len(means) / _FEWEST_ROUNDS, (0.9 * target_cov / cov) ** 2), "Importance sampling")
    return None
