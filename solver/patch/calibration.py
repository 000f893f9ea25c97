"""How well a formula predicts the tests, and the factors that calibrate it."""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from solver.patch.checks import LoadedPanel
from solver.patch.design_factors import Route, design_routes, variances
from solver.patch.formulas import Formula
from solver.patch.inputs import Inputs, Variability
from solver.patch.variability import SimulatedRatio
from solver.probability import binomial
from solver.probability.distributions import normal_quantile
from solver.probability.normality import Normality, check_normality
from solver.progress import Progress
from solver.results import Array, Mask, private
from solver.steel.check import Check, Rule
from solver.steel.en1990.testing import AnnexD, annex_d
from solver.steel.en1993_1_5.patch_loading import PatchPanel

_CALIBRATED = Rule("calibrated", "Calibrated model", "", "FEd / (k·Pu / γd)", "kN")


@dataclass(frozen=True)
class Statistics:
    """Of the ratio Pu / Pexp (mean, sd, error_pct) and of the loads in kN (slope, r2, rmse)."""

    mean: float
    sd: float
    slope: float
    error_pct: float
    r2: float
    rmse: float


def statistics(predicted: Array, tested: Array) -> Statistics:
    ratio = predicted / tested
    varies = np.ptp(predicted) > 0 and np.ptp(tested) > 0
    return Statistics(
        mean=float(ratio.mean()),
        sd=float(ratio.std(ddof=1)),
        slope=float(predicted @ tested / (tested @ tested)),
        error_pct=float(100 * np.abs(ratio - 1).mean()),
        r2=float(np.corrcoef(predicted, tested)[0, 1] ** 2) if varies else float("nan"),
        rmse=float(np.sqrt(np.mean((predicted - tested) ** 2))),
    )


def outliers(predictions: list[Array], tested: Array) -> Mask:
    """Rows that the formulas as a whole miss by far: a robust z-score above 3.5 (Iglewicz and Hoaglin 1993)."""
    logs = np.log(np.array(predictions) / tested)
    miss = np.median(logs - np.median(logs, axis=1, keepdims=True), axis=0)
    miss -= np.median(miss)
    spread = max(1.4826 * np.median(np.abs(miss)), 0.05)
    return np.abs(miss) > 3.5 * spread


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


@dataclass(frozen=True)
class CalibratedModel:
    formula: Formula
    design_factor: float  # k_mean / γd
    log_errors: Array  # ln(Pexp / Pu) of each test

    def check(self, loaded: LoadedPanel) -> Check:
        return Check(_CALIBRATED, loaded.load, self.design_factor * self.formula(loaded.panel))

    def beta(self, panel: PatchPanel, load: float) -> float:
        """Of the real resistance against a load in N that is certain: lognormal, with Student's t for few tests."""
        if not load:
            return math.inf
        errors = self.log_errors
        spread = max(errors.std(ddof=1) * np.sqrt(1 + 1 / len(errors)), 1e-12)
        score = (np.log(self.formula(panel) / load) + errors.mean()) / spread
        smaller_tail = scipy.special.stdtr(len(errors) - 1, -abs(score))
        return float(-np.sign(score) * normal_quantile(smaller_tail))
