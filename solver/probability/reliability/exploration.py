"""Find every region of failure, and a mixture that covers them all."""

from dataclasses import dataclass

import numpy as np

from solver.probability.reliability import mixture as mixtures
from solver.probability.reliability import subset
from solver.probability.reliability.mixture import Mixture
from solver.probability.reliability.problem import LimitFunction
from solver.results import Array

_SUBSET_SIZE = 1500
_DRAWS = 4000
_MOST_POINTS = 1500
DEFENSIVE_SHARE = 0.1  # of the samples are spread widely, so that no region is left out altogether


@dataclass(frozen=True)
class Exploration:
    mixture: Mixture | None  # None if nothing failed
    failures: Array
    subset_pf: float
    subset_cov: float


@dataclass(frozen=True)
class _Points:
    """Failed points whose weights add up to an estimate of Pf."""

    u: Array
    weights: Array
    worth: float  # in independent points

    @staticmethod
    def pool(*groups: "_Points") -> "_Points":
        filled = [group for group in groups if group.weights.sum() > 0] or [groups[0]]
        return _Points(
            np.hstack([group.u for group in filled]),
            np.concatenate([group.weights for group in filled]) / len(filled),
            sum(group.worth for group in filled),
        )

    def thinned(self, rng: np.random.Generator) -> "_Points":
        """Fewer points that stand for the same weights: heavy ones all stay, light ones by lot."""
        chance = np.minimum(_MOST_POINTS * self.weights / self.weights.sum(), 1)
        kept = rng.random(len(chance)) < chance
        return _Points(self.u[:, kept], self.weights[kept] / chance[kept], self.worth)


def wide_mixture(dimension: int) -> Mixture:
    """Normal densities of growing spread. The more dimensions, the less spread the weights can bear."""
    variances = 1 + np.array([1.0, 3.0, 8.0]) * min(1, 5 / dimension)
    return Mixture(np.full(3, 1 / 3), np.zeros((3, dimension)), np.repeat(variances[:, None], dimension, axis=1))


def _draw(problem: LimitFunction, mixture: Mixture, count: int, rng: np.random.Generator) -> _Points:
    u = mixture.draw(count, rng)
    u = u[:, problem(u) < 0]
    weights = mixture.weights(u) / count
    return _Points(u, weights, weights.sum() ** 2 / (weights @ weights) if weights @ weights else 0.0)


def _best_mixture(training: _Points, checking: _Points, given: Mixture | None, rng: np.random.Generator) -> Mixture:
    """The candidate with the least variance, judged also on points that it was not fitted to."""
    training, checking = training.thinned(rng), checking.thinned(rng)
    candidates = [mixtures.fit(training.u, training.weights, count, training.worth) for count in (1, 2, 4, 8, 16)]
    wide = wide_mixture(len(training.u))
    defended = [candidate.blend(wide, DEFENSIVE_SHARE) for candidate in candidates]
    if given:
        defended += [given.blend(wide, DEFENSIVE_SHARE), *(candidate.blend(given, 0.5) for candidate in defended)]
    return min(defended, key=lambda mixture: _mean_square(mixture, checking) + _mean_square(mixture, training))


def _mean_square(mixture: Mixture, points: _Points) -> float:
    """Of the weights that sampling from `mixture` would give."""
    return float(points.weights @ mixture.weights(points.u))


def _along_axes(problem: LimitFunction) -> Mixture | None:
    """Where one variable alone causes failure. In many dimensions no random search would come across it."""
    radii = np.arange(0.5, 8.1, 0.5)
    axes = np.vstack([np.eye(problem.dimension), -np.eye(problem.dimension)])
    failed = problem((axes.T[:, :, None] * radii).reshape(problem.dimension, -1)).reshape(len(axes), -1) < 0
    hits = failed.any(axis=1)
    reach = radii[failed.argmax(axis=1)][hits]
    return Mixture.around(axes[hits] * reach[:, None], np.exp(-(reach**2) / 4)) if hits.any() else None


def explore(problem: LimitFunction, rng: np.random.Generator, given: Mixture | None = None) -> Exploration:
    """Subset simulation follows the slope of g; wide sampling finds what no slope leads to.

    `given` is a mixture around design points that the caller already knows.
    """
    problem.stage(0.1, "Searching for failure regions")
    if axes := _along_axes(problem):
        given = given.blend(axes, 0.1) if given else axes
    runs = [subset.run_once(problem, _SUBSET_SIZE, rng) for _ in range(2)]
    halves = []
    for run in runs:
        count = run.failures.shape[1]
        chains = _Points(run.failures, np.full(count, run.pf / max(count, 1)), count / 10)
        draws = 2 * _DRAWS if problem.dimension < 20 else _DRAWS // 4
        wide = _draw(problem, wide_mixture(problem.dimension), draws, rng)
        halves.append(_Points.pool(chains, wide))
    found = [half for half in halves if half.weights.sum() > 0]
    subset_pf = (runs[0].pf + runs[1].pf) / 2
    subset_cov = float(np.sqrt(20 * runs[0].levels / _SUBSET_SIZE))
    if not found and not given:
        return Exploration(None, halves[0].u, subset_pf, subset_cov)

    problem.stage(0.25, "Fitting the sampling density")
    mixture = _best_mixture(found[0], found[-1], given, rng) if found else given
    assert mixture is not None
    broad = mixture.blend(wide_mixture(problem.dimension), 0.1)
    fresh = [_draw(problem, broad.blend(given, 0.3) if given else broad, _DRAWS, rng) for _ in range(2)]
    pooled = [_Points.pool(new, old) for new, old in zip(fresh, halves, strict=True)]
    if all(points.weights.sum() > 0 for points in pooled):
        mixture = _best_mixture(pooled[0], pooled[1], given, rng)
    failures = np.hstack([points.u for points in pooled])
    found_enough = max(points.weights.sum() for points in (*fresh, *pooled)) > problem.smallest / 10
    return Exploration(mixture if found_enough else None, failures, subset_pf, subset_cov)
