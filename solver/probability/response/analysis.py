"""Stochastic analysis of responses known at a few values of one random input (Sokołowski et al.)."""

import math
from collections.abc import Mapping

import numpy as np
from numpy.polynomial import Polynomial

from solver.probability import distributions
from solver.probability.distributions import Distribution, normal_quantile
from solver.probability.response import polynomials
from solver.probability.response import warnings as response_warnings
from solver.probability.response.curve import NOTHING, ResponseCurve
from solver.probability.response.inputs import Limit, ResponseSettings, failing_range
from solver.probability.response.moments import Moments, central_moments, perturbation
from solver.probability.response.results import Curve, Response, ResponseAnalysis
from solver.progress import Progress
from solver.results import Array

TRUNCATION = 3.0


def input_distribution(settings: ResponseSettings, mean: float, cov: float) -> Distribution:
    sd = cov * abs(mean)
    if sd <= 1e-12 * abs(mean):
        return distributions.constant(mean)
    if settings.distribution == "lognormal":
        return distributions.lognormal(mean, sd)
    normal = distributions.normal(mean, sd)
    if settings.distribution == "truncated":
        return normal.truncated(max(mean - TRUNCATION * sd, 0), mean + TRUNCATION * sd)
    return normal


def analyse(
    x: Array,
    table: Mapping[str, Array],
    mean: float,
    settings: ResponseSettings,
    limits: Mapping[str, Limit],
    seed: int,
    progress: Progress,
    exact_points: bool = False,
    names: Mapping[str, str] | None = None,
) -> ResponseAnalysis:
    """With `exact_points` the table has no noise, so a curve through it gives the answer.

    `names` are what the warnings call the table's keys.
    """
    choose_degree = polynomials.degree_for_exact_points if exact_points else polynomials.choose_degree
    rising = np.argsort(x)
    x = x[rising]
    table = {name: values[rising] for name, values in table.items()}
    variables = [input_distribution(settings, mean, cov) for cov in settings.cov]
    rules = [_rule(variable) for variable in variables]
    weights = {weighting: polynomials.weights(len(x), weighting) for weighting in polynomials.WEIGHTINGS}
    chosen = weights[settings.weights]
    degrees = {name: settings.degree or choose_degree(x, y, chosen) for name, y in table.items()}
    fits: dict[str, dict[str, Polynomial]] = {
        name: {weighting: polynomials.fit(x, y, w, degrees[name]) for weighting, w in weights.items()}
        for name, y in table.items()
    }
    used = {name: fits[name][settings.weights] for name in table}
    sampled = _monte_carlo(used, variables, settings.samples, seed, progress)

    responses = {}
    for name, y in table.items():
        progress(1, "Moments")
        central = {
            weighting: [central_moments(fit(values), shares) for values, shares in rules]
            for weighting, fit in fits[name].items()
        }
        by_weights = {weighting: Moments.from_central(rows) for weighting, rows in central.items()}
        curve: Curve = used[name]
        rows = central[settings.weights]
        error = fit_error = polynomials.leave_one_out_error(x, y, chosen, degrees[name])
        if exact_points:
            curve = ResponseCurve(x, y)
            error = curve.leave_one_out_error()
            # The input is held inside the points: 1/t has no moments where t can reach zero.
            fine = (variable.quadrature(2001) for variable in variables)
            rows = [central_moments(curve(np.clip(values, x[0], x[-1])), shares) for values, shares in fine]
        moments = Moments.from_central(rows)
        beta = margin_beta = pf = extrapolated = None
        if name in limits:
            low, high = failing_range(limits[name])
            beta = _margin_over_sd(by_weights[settings.weights], central[settings.weights], low, high)
            margin_beta = _margin_over_sd(moments, rows, low, high)
            pf, extrapolated = np.array([_exceedance(curve, low, high, v, x[0], x[-1]) for v in variables]).T
        responses[name] = Response(
            values=y,
            function="curve" if exact_points else "polynomial",
            moments=moments,
            margin_beta=margin_beta,
            error=error,
            degree=degrees[name],
            fit_error=fit_error,
            exact=by_weights[settings.weights],
            perturbation=Moments.from_central([perturbation(used[name], mean, *r, settings.order) for r in rules]),
            monte_carlo=sampled[name],
            interpolated=moments if exact_points else None,
            by_weights=by_weights,
            beta=beta,
            pf=pf,
            beta_exact=None if pf is None else -normal_quantile(pf),
            pf_extrapolated=extrapolated,
            fits=fits[name],
            curve=curve,
        )
    outside = np.array([_probability(v, -math.inf, x[0] * (1 - 1e-12)) + float(v.survival(x[-1])) for v in variables])
    named = {(names or {}).get(key, key): response for key, response in responses.items()}
    negative = float(variables[int(np.argmax(settings.cov))].cdf(0)) if x[0] > 0 else 0.0
    about = response_warnings.of_curves if exact_points else response_warnings.of_polynomials
    warnings = list(about(settings, named, x, outside, negative))
    return ResponseAnalysis(x, outside, responses, warnings)


def _margin_over_sd(moments: Moments, central: list[Array], low: float, high: float) -> Array:
    """The paper's β, against failure between `low` and `high`."""
    margin = np.maximum(low - moments.mean, moments.mean - high)
    varies = moments.cov > 0
    sd = np.sqrt(np.where(varies, np.array(central)[:, 1], 1))
    return np.where(varies, margin / sd, np.copysign(np.inf, margin))


def _rule(variable: Distribution) -> tuple[Array, Array]:
    """Gauss-Hermite, exact for the fourth moment of any of our polynomials in a normal variable."""
    u, weights = np.polynomial.hermite_e.hermegauss(1 if variable.is_constant else 100)
    return variable.from_normal(u), weights / weights.sum()


def _monte_carlo(
    fits: Mapping[str, Polynomial], variables: list[Distribution], samples: int, seed: int, progress: Progress
) -> dict[str, Moments]:
    u = np.random.default_rng(seed).standard_normal(samples)
    rows: dict[str, list[Array]] = {name: [] for name in fits}
    for index, variable in enumerate(variables):
        values = variable.from_normal(u)
        for name, fit in fits.items():
            progress(index / len(variables), "Monte Carlo")
            rows[name].append(central_moments(fit(values)))
    return {name: Moments.from_central(rows[name]) for name in fits}


def _probability(variable: Distribution, left: float, right: float) -> float:
    if right <= left:
        return 0.0
    if variable.cdf(left) > 0.5:
        return float(variable.survival(left) - variable.survival(right))
    return float(variable.cdf(right) - variable.cdf(left))


def _exceedance(
    curve: Curve, low: float, high: float, variable: Distribution, first: float, last: float
) -> tuple[float, float]:
    """P(low < response < high), and the share of it that comes from inputs outside first to last."""
    roots = np.concatenate([_crossings(curve, bound, last) for bound in (low, high) if math.isfinite(bound)])
    breaks = np.unique([first, last, *roots])
    span = last - first
    midpoints = np.concatenate([[breaks[0] - span], (breaks[1:] + breaks[:-1]) / 2, [breaks[-1] + span]])
    edges = [-math.inf, *breaks, math.inf]
    shares = np.array([_probability(variable, edges[i], edges[i + 1]) for i in range(len(midpoints))])
    failing = (low < curve(midpoints)) & (curve(midpoints) < high)
    pf = min(shares[failing].sum(), 1.0)
    outside = (midpoints < first) | (midpoints > last)
    return pf, shares[failing & outside].sum() / pf if pf else 0.0


def _crossings(curve: Curve, level: float, last: float) -> Array:
    if isinstance(curve, Polynomial):
        roots = (curve - level).roots()
        return roots.real[np.abs(roots.imag) <= 1e-9 * np.ptp(curve.domain)]
    x = np.geomspace(NOTHING * last, 10 * last, 4001)
    above = curve(x) - level
    left = np.flatnonzero((above[1:] > 0) != (above[:-1] > 0))
    return x[left] + (x[left + 1] - x[left]) * above[left] / (above[left] - above[left + 1])
