"""From a model's scatter to its design factor γd by three routes, and what each variable adds to that scatter."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.patch.formulas import VARIABLES, Formula
from solver.probability.distributions import normal_quantile
from solver.progress import Progress
from solver.results import Array
from solver.steel.en1993_1_5.patch_loading import PatchPanel

RESAMPLES = 500
_JUMP = 5.0  # between the exponents on two sides of a point; a kink gives less


@dataclass(frozen=True)
class Route:
    gamma_d: float
    interval: Array  # 95 %, by the bootstrap
    exceeded_share: float


def _routes(ratios: Array, logs: Array, exceedance: float) -> Array:
    """γd along the last axis, each time after calibrating to a mean of 1."""
    z = -normal_quantile(exceedance)
    mean = ratios.mean(axis=-1)
    normal = mean + z * ratios.std(axis=-1, ddof=1)
    lognormal = np.exp(logs.mean(axis=-1) + z * logs.std(axis=-1, ddof=1))
    count = ratios.shape[-1]
    position = min((1 - exceedance) * (count + 1), count) - 1  # Weibull's position: a new test exceeds it as asked
    below = int(position)
    neighbours = np.sort(ratios, axis=-1)[..., [below, min(below + 1, count - 1)]]
    empirical = neighbours @ [1 - (position - below), position - below]
    return np.array([normal, lognormal, empirical]) / mean


def design_routes(ratio: Array, exceedance: float, seed: int, progress: Progress) -> dict[str, Route]:
    """`ratio` is calibrated to a mean of 1."""
    rng = np.random.default_rng(seed)
    logs = np.log(ratio)
    step = max(1, 50_000 // len(ratio))
    repeats = []
    for done in range(0, RESAMPLES, step):
        progress(done / RESAMPLES, "Bootstrap")
        rows = rng.integers(len(ratio), size=(min(step, RESAMPLES - done), len(ratio)))
        repeats.append(_routes(ratio[rows], logs[rows], exceedance))
    intervals = np.quantile(np.hstack(repeats), [0.025, 0.975], axis=1).T
    gammas = _routes(ratio, logs, exceedance)
    return {
        name: Route(float(gamma), interval, exceeded_share=float(np.mean(ratio > gamma * (1 + 1e-12))))
        for name, gamma, interval in zip(("normal", "lognormal", "empirical"), gammas, intervals, strict=True)
    }


def variances(formula: Formula, panel: PatchPanel, covs: Mapping[str, float]) -> dict[str, float]:
    """What each variable adds to the squared CoV of the resistance, to first order, as a mean over the tests."""
    step = 1e-3
    here = formula(panel)

    def elasticity(key: str) -> Array:
        up = np.log(formula(replace(panel, **{key: getattr(panel, key) * math.exp(step)})) / here) / step
        down = np.log(here / formula(replace(panel, **{key: getattr(panel, key) * math.exp(-step)}))) / step
        # A jump, as that of m2 in EN 1993-1-5 (6.9), is no slope: the other side has it.
        return np.where(np.abs(up - down) > _JUMP, np.where(np.abs(up) < np.abs(down), up, down), (up + down) / 2)

    return {key: float(np.mean((elasticity(key) * covs[key]) ** 2)) for key in VARIABLES}
