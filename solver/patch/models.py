"""One model set against the tests: its statistics, its calibration and its design values."""

from dataclasses import dataclass

from solver.patch.calibration import Statistics, statistics
from solver.patch.design_values import Route, design_routes, variances
from solver.patch.formulas import Formula
from solver.patch.inputs import Inputs, Variability
from solver.patch.variability import SimulatedRatio
from solver.probability import binomial
from solver.probability.normality import Normality, check_normality
from solver.progress import Progress
from solver.results import Array, private
from solver.steel.en1990.testing import AnnexD, annex_d
from solver.steel.en1993_1_5.patch_loading import PatchPanel


@dataclass(frozen=True)
class Calibration(Statistics):
    """The statistics of the formula as published, or cross-validated if it was fitted, and what follows from them."""

    k_mean: float
    k_slope: float
    gamma_d: float
    by_mean: Statistics
    by_slope: Statistics
    normality: Normality | None
    exceeded: int
    exceeded_interval: Array
    routes: dict[str, Route]
    annex_d: AnnexD
    shares: dict[str, float]  # of the variance: each variable's, and the model's own
    predicted: Array = private()
    coefficients: dict[str, float] | None = None
    fitted: Statistics | None = None  # on the tests that it was fitted to, which flatters it
    stochastic: SimulatedRatio | None = None
    stochastic_high: SimulatedRatio | None = None


def calibrate(
    inputs: Inputs, formula: Formula, panel: PatchPanel, predicted: Array, tested: Array, seed: int, progress: Progress
) -> Calibration:
    raw = statistics(predicted, tested)
    ratio = predicted / raw.mean / tested
    routes = design_routes(ratio, inputs.exceedance, seed, progress)
    exceeded = round(routes["normal"].exceeded_share * len(tested))
    scatter = inputs.variability or Variability()
    parts = variances(formula, panel, scatter.covs(scatter.cov))
    annex = annex_d(predicted, tested, sum(parts.values()) ** 0.5)
    parts["model"] = annex.V_delta**2
    return Calibration(
        **vars(raw),
        k_mean=1 / raw.mean,
        k_slope=1 / raw.slope,
        gamma_d=routes["normal"].gamma_d,
        by_mean=statistics(predicted / raw.mean, tested),
        by_slope=statistics(predicted / raw.slope, tested),
        normality=check_normality(ratio),
        exceeded=exceeded,
        exceeded_interval=binomial.interval(exceeded, len(tested)),
        routes=routes,
        annex_d=annex,
        shares={key: part / max(sum(parts.values()), 1e-30) for key, part in parts.items()},
        predicted=predicted,
    )
