"""Monte Carlo simulation of the calibrated ratio when a test's dimensions and strengths scatter."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.patch.formulas import Formula
from solver.probability.correlation import JointDistribution
from solver.probability.normality import Normality, check_normality
from solver.progress import Progress
from solver.results import Array, private
from solver.steel.en1993_1_5.patch_loading import PatchPanel

_DRAWS_AT_ONCE = 16_000  # keeps the arrays in the processor's cache
BIN_WIDTH = 0.005
_BINS = 2000
_UNSTABLE_ERROR = 0.02  # relative standard error of the sd


@dataclass(frozen=True)
class SimulatedRatio:
    """The ratio k_mean·Pu / Pexp, pooled over tests and samples."""

    mean: float
    sd: float
    error_pct: float
    gamma_d: float
    gamma_d_error: float
    sd_within: float
    unstable: bool
    normality: Normality | None
    shares: Array = private()  # of the draws in each bin of BIN_WIDTH from zero; the last takes all above


class _Tally:
    """Running sums for one model, so that memory does not grow with the draws."""

    def __init__(self, nominal: Array) -> None:
        self.nominal = nominal
        self.shift = np.zeros(len(nominal))
        self.shift_squared = np.zeros(len(nominal))
        self.error = 0.0
        self.counts = np.zeros(_BINS)
        self.means: list[Array] = []
        self.mean_squares: list[Array] = []
        self.first_draw: Array | None = None

    def add(self, ratio: Array) -> None:
        """`ratio` has a row for each sample and a column for each test."""
        if self.first_draw is None:
            self.first_draw = ratio[0]
        shift = ratio - self.nominal
        self.shift += shift.sum(axis=0)
        self.shift_squared += np.einsum("st,st->t", shift, shift)
        self.error += np.abs(ratio - 1).sum()
        bins = np.clip(ratio * (1 / BIN_WIDTH), 0, _BINS - 1).astype(np.intp)
        self.counts += np.bincount(bins.ravel(), minlength=_BINS)
        self.means.append(ratio.mean(axis=1))
        self.mean_squares.append(np.einsum("st,st->s", ratio, ratio) / ratio.shape[1])

    def summary(self, z: float) -> SimulatedRatio:
        means = np.concatenate(self.means)
        mean_squares = np.concatenate(self.mean_squares)
        samples = len(means)
        draws = samples * len(self.nominal)
        mean = means.mean()
        variance = max(mean_squares.mean() - mean**2, 0) * draws / (draws - 1)
        sd = max(np.sqrt(variance), 1e-12)
        # The samples are independent repeats of the whole table, so their scatter gives the error (delta method).
        on_sd = (mean_squares - 2 * mean * means) / (2 * sd)
        within = np.maximum(self.shift_squared - self.shift**2 / samples, 0) / (samples - 1)
        assert self.first_draw is not None
        return SimulatedRatio(
            mean=float(mean),
            sd=float(sd),
            error_pct=float(100 * self.error / draws),
            gamma_d=float(mean + z * sd),
            gamma_d_error=float((means + z * on_sd).std(ddof=1) / np.sqrt(samples)),
            sd_within=float(np.sqrt(within).mean()),
            unstable=bool(on_sd.std(ddof=1) / np.sqrt(samples) > _UNSTABLE_ERROR * sd),
            # Draws about the same test are not independent, so the test of normality takes one from each.
            normality=check_normality(self.first_draw),
            shares=self.counts / draws,
        )


def _positive_factors(factors: JointDistribution, count: int, rng: np.random.Generator) -> dict[str, Array]:
    drawn = factors.from_normal(rng.standard_normal((factors.dimension, count)))
    bad = np.flatnonzero(np.logical_or.reduce([values <= 0 for values in drawn.values()]))
    if len(bad):
        for name, values in _positive_factors(factors, len(bad), rng).items():
            drawn[name][bad] = values
    return drawn


def simulate(
    formulas: Mapping[str, Formula],
    panel: PatchPanel,
    ratios: Mapping[str, Array],
    factors: JointDistribution,
    samples: int,
    z: float,
    seed: int,
    progress: Progress,
) -> dict[str, SimulatedRatio]:
    """`ratios` are the calibrated ratios at the tabulated values."""
    rng = np.random.default_rng(seed)
    tests = np.size(panel.tw)
    scales = {name: ratios[name] / formula(panel) for name, formula in formulas.items()}
    tallies = {name: _Tally(ratios[name]) for name in formulas}
    step = max(1, _DRAWS_AT_ONCE // tests)
    for done in range(0, samples, step):
        progress(done / samples, "Monte Carlo")
        shape = (min(step, samples - done), tests)
        drawn = _positive_factors(factors, shape[0] * shape[1], rng)
        columns = {key: getattr(panel, key) * values.reshape(shape) for key, values in drawn.items()}
        scattered = replace(panel, **columns)
        for name, formula in formulas.items():
            tallies[name].add(formula(scattered) * scales[name])
    return {name: tally.summary(z) for name, tally in tallies.items()}
