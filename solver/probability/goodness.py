"""How well each family of distributions fits measured values."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import get_args

import numpy as np

from solver.errors import AnalysisError
from solver.probability.distributions import distribution
from solver.probability.parameters import Family, Measured
from solver.warnings import Kind, StudyWarning, Weight

_REPEATS = 199
_LARGEST_REPEAT = 500  # beyond this the statistic's distribution no longer depends on the sample's size


@dataclass(frozen=True)
class GoodnessOfFit:
    statistic: float  # Anderson-Darling's A², which weighs the tails
    p: float


def _anderson_darling(measured: Measured, family: str) -> float:
    curve = distribution.__wrapped__(measured.fitted(family))  # not cached: these curves are used once
    values = np.sort(measured.values)
    logs = np.log(np.maximum(curve.cdf(values), 1e-300)) + np.log(np.maximum(curve.survival(values[::-1]), 1e-300))
    return float(-len(values) - (2 * np.arange(len(values)) + 1) @ logs / len(values))


@lru_cache(maxsize=32)
def goodness_of_fit(measured: Measured) -> dict[str, GoodnessOfFit]:
    """For every family that can be fitted. p comes from a parametric bootstrap, which allows for the fitting."""
    rng = np.random.default_rng(0)
    fits = {}
    for family in dict.fromkeys((measured.fit, *get_args(Family))):
        try:
            statistic = _anderson_darling(measured, family)
            curve = distribution(measured.fitted(family))
        except (ValueError, AnalysisError):
            continue
        repeats = []
        for u in rng.standard_normal((_REPEATS, min(len(measured.values), _LARGEST_REPEAT))):
            try:
                repeats.append(_anderson_darling(measured.model_copy(update={"values": curve.from_normal(u)}), family))
            except (ValueError, AnalysisError):
                continue
        p = (1 + sum(repeat >= statistic for repeat in repeats)) / (1 + len(repeats))
        fits[family] = GoodnessOfFit(statistic, p)
    return fits


def poor_fit_warnings(name: str, variable: object) -> Iterator[StudyWarning]:
    if not isinstance(variable, Measured):
        return
    if (p := goodness_of_fit(variable)[variable.fit].p) < 0.05:
        text = f"{name}: the {variable.fit} curve does not fit the measured values (p = {p:.3f})."
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
    if len(variable.values) < 30 and not variable.is_predictive:
        text = (
            f"{name}: {len(variable.values)} values leave its tail uncertain. Pf allows for that only with a normal or "
            "lognormal curve."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
