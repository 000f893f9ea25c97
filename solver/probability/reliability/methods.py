"""Choose a method, cross-check it, and say how far the answer can be trusted."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from solver.errors import AnalysisError
from solver.probability.distributions import normal_cdf, reliability_index
from solver.probability.reliability import form, guided, sampling, subset
from solver.probability.reliability.exploration import explore
from solver.probability.reliability.mixture import Mixture
from solver.probability.reliability.planes import Planes
from solver.probability.reliability.problem import LimitFunction, Sampled
from solver.probability.reliability.settings import METHOD_NAMES, MethodSettings
from solver.results import Array, private
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, percent

_FIRST_SAMPLES = 4000  # of plain Monte Carlo, by which the method is chosen
_COMMON = 0.03  # above this Pf, plain Monte Carlo is as quick as anything and needs no assumption
_MISLEADING = 1.25  # a ratio between FORM and sampling that earns a warning
_MOST_UNDEFINED = 0.01  # of Pf
_EVERY_REGION = "Importance sampling around every failure region found"


class Undefined(AnalysisError):
    """g is not a number where it matters. `u` is such a place, if one is known."""

    def __init__(self, probability: float, u: Array | None) -> None:
        super().__init__(f"The limit state is not a number with probability {figure(probability, 2)}.")
        self.probability = probability
        self.u = u


@dataclass(frozen=True)
class DesignPoint:
    u: Array
    alpha: Array
    beta: float


@dataclass(frozen=True)
class Estimate:
    pf: float
    beta: float
    cov: float | None
    interval: tuple[float, float] | None
    method: str
    calls: int
    explanation: str
    form_pf: float | None  # what FORM from the median gives, if it converges
    design_point: DesignPoint | None = private()
    warnings: list[StudyWarning] = private()
    checked_interval: tuple[float, float] | None = field(default=None, kw_only=True, metadata={"private": True})

    @property
    def beta_interval(self) -> tuple[float, float]:
        """At 95 %. FORM and SORM have none of their own, so theirs reaches to that of the sampling that checks them."""
        low, high = self.interval or self.checked_interval or (self.pf, self.pf)
        return reliability_index(max(high, self.pf)), reliability_index(min(low, self.pf))

    @property
    def doubts(self) -> list[StudyWarning]:
        """The warnings that bear on this result, for a study whose user never chose between FORM and sampling."""
        return [warning for warning in self.warnings if warning.kind not in (Kind.FORM_MISLEADS, Kind.NO_FAILURE)]


@dataclass(frozen=True)
class _Outcome:
    sampled: Sampled
    method: str
    explanation: str
    failures: Array | None = None
    warnings: list[StudyWarning] = field(default_factory=list)


def estimate(problem: LimitFunction, settings: MethodSettings, seed: int, given: Mixture | None = None) -> Estimate:
    """`given` is a mixture around design points that the caller already knows."""
    rng = np.random.default_rng(seed)
    if not problem.dimension:
        return _without_randomness(problem)
    analytic = settings.method in ("form", "sorm")
    outcome = _sample(problem, MethodSettings(target_cov=0.05) if analytic else settings, rng, given)
    sampled = outcome.sampled
    warnings = list(outcome.warnings)
    _require_defined(problem, outcome, rng)
    if sampled.undefined:
        text = (
            f"The limit state is not a number with probability {figure(sampled.undefined, 1)}. That is counted as "
            "failure, and is under 1 % of Pf."
        )
        warnings.append(StudyWarning(Kind.RANGE, Weight.NOTE, text))
    sampling_calls = problem.calls
    problem.stage(1, "Design point")
    from_median, nearest = _design_points(problem, outcome.failures)
    form_pf = float(normal_cdf(-from_median.beta)) if from_median else None
    if analytic:
        pf, explanation = _approximate(problem, settings.method, nearest)
        if _misleads(pf, sampled):
            text = (
                f"{METHOD_NAMES[settings.method]} is misleading here: a check by "
                f"{METHOD_NAMES[outcome.method].lower()} gives Pf = {figure(sampled.pf, 2)}. Use the automatic method."
            )
            warnings.append(StudyWarning(Kind.DISAGREEMENT, Weight.UNSAFE, text))
        beta = nearest.beta if nearest and settings.method == "form" else reliability_index(pf)
        found = Estimate(pf, beta, None, None, settings.method, problem.calls, explanation, form_pf, nearest, warnings)
        return replace(found, checked_interval=sampled.interval)

    if form_pf is not None and _misleads(form_pf, sampled):
        text = f"FORM alone would have misled: it gives Pf = {figure(form_pf, 2)}."
        warnings.append(StudyWarning(Kind.FORM_MISLEADS, Weight.NOTE, text))
    if sampled.cov > 1.05 * settings.target_cov and not settings.samples:
        text = (
            f"Sampling stopped at its limit of {problem.max_calls:.0f} evaluations with a CoV of "
            f"{percent(sampled.cov)}, above the target."
        )
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
    return _from_sampling(replace(outcome, warnings=warnings), sampling_calls, form_pf, nearest)


def estimate_from_planes(problem: LimitFunction, settings: MethodSettings, seed: int, planes: Planes) -> Estimate:
    """For a costly g whose design points are known. Where they are no guide, the search begins anew."""
    nearest = DesignPoint(planes.alpha[:, 0] * planes.beta[0], planes.alpha[:, 0], float(planes.beta[0]))
    rng = np.random.default_rng(seed)
    is_guided = settings.method == "auto" and nearest.beta > 0
    if not is_guided or not (sampled := guided.sample(problem, planes, settings.target_cov, rng)):
        return estimate(problem, settings, seed, planes.mixture)
    explanation = (
        "Importance sampling around the design points. A fitted surface chose which samples to analyse, and they "
        "correct it without bias."
    )
    form_pf = float(normal_cdf(-nearest.beta))
    return _from_sampling(_Outcome(sampled, "importance", explanation), problem.calls, form_pf, nearest)


def _from_sampling(outcome: _Outcome, calls: int, form_pf: float | None, nearest: DesignPoint | None) -> Estimate:
    sampled = outcome.sampled
    return Estimate(
        pf=sampled.pf,
        beta=reliability_index(sampled.pf),
        cov=sampled.cov if math.isfinite(sampled.cov) else None,
        interval=sampled.interval,
        method=outcome.method,
        calls=calls,
        explanation=outcome.explanation,
        form_pf=form_pf,
        design_point=nearest,
        warnings=outcome.warnings,
    )


def _without_randomness(problem: LimitFunction) -> Estimate:
    g = problem(np.zeros((0, 1)))[0]
    if g == -np.inf:
        raise Undefined(1.0, np.zeros(0))
    pf = float(g < 0)
    text = f"Nothing is random, so the limit state {'always fails' if pf else 'cannot fail'}."
    warning = StudyWarning(Kind.METHOD, Weight.DOUBT, text)
    return Estimate(pf, reliability_index(pf), 0.0, (pf, pf), "exact", 1, "Nothing is random.", None, None, [warning])


def _sample(
    problem: LimitFunction, settings: MethodSettings, rng: np.random.Generator, given: Mixture | None
) -> _Outcome:
    target = settings.target_cov
    problem.stage(0, "Monte Carlo")
    if settings.method == "monte_carlo":
        sampled = sampling.monte_carlo(problem, target, rng, settings.samples)
        warnings = []
        if sampled.pf in (0, 1):
            seen = "Every sample failed" if sampled.pf else "No failure was seen"
            text = f"{seen}, so only the confidence interval of Pf is known."
            warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
        return _Outcome(sampled, "monte_carlo", "Plain Monte Carlo, as chosen.", warnings=warnings)

    rough_pf = sampling.monte_carlo(problem, target, rng, _FIRST_SAMPLES).pf
    if settings.method == "auto" and _COMMON <= rough_pf <= 1 - _COMMON:
        explanation = "Failure is common enough for plain Monte Carlo, which assumes nothing about the limit state."
        return _Outcome(sampling.monte_carlo(problem, target, rng), "monte_carlo", explanation)
    if rough_pf <= 1 - _COMMON:
        return _rare_event(problem, settings, rng, given)

    problem.sign = -1.0
    outcome = _rare_event(problem, settings, rng, None)
    problem.sign = 1.0
    safe = outcome.sampled
    _require_defined(problem, outcome, rng)
    cov = safe.cov * safe.pf / (1 - safe.pf) if safe.pf else 0.0
    sampled = Sampled(1 - safe.pf, cov, (1 - safe.interval[1], 1 - safe.interval[0]), 0.0)
    how_often = "almost always" if safe.pf > 1e-15 else "always"
    text = f"The limit state {how_often} fails: check its sign and units."
    return replace(outcome, sampled=sampled, warnings=[StudyWarning(Kind.FINDING, Weight.UNSAFE, text)])


def _rare_event(
    problem: LimitFunction, settings: MethodSettings, rng: np.random.Generator, given: Mixture | None
) -> _Outcome:
    found = explore(problem, rng, given)
    if found.mixture is None:
        text = (
            f"No failure was found down to a probability of {figure(problem.smallest, 1)}: the limit state cannot "
            "fail, or practically never does."
        )
        explanation = "Neither subset simulation nor wide sampling reached a failure."
        warning = StudyWarning(Kind.NO_FAILURE, Weight.DOUBT, text)
        return _Outcome(Sampled(0.0, math.nan, (0.0, 0.0), 0.0), "subset", explanation, warnings=[warning])
    if settings.method == "subset":
        sampled = subset.repeat(problem, settings.target_cov, rng)
        wide = sampling.importance(problem, found.mixture, 0.1, rng)
        warnings = [] if _agree(sampled.pf, sampled.cov, wide) else [_disagreement(wide.pf, sampled.pf)]
        explanation = "Subset simulation, as chosen, in independent runs."
        return _Outcome(sampled, "subset", explanation, found.failures, warnings)

    limit = problem.max_calls
    problem.max_calls = min(limit, problem.calls + 500 / settings.target_cov**2)  # beyond this, subsets are quicker
    sampled = sampling.importance(problem, found.mixture, settings.target_cov, rng)
    problem.max_calls = limit
    steady = sampled.cov <= settings.target_cov or problem.calls >= limit
    if steady and _agree(found.subset_pf, found.subset_cov, sampled):
        explanation = f"{_EVERY_REGION}; an independent subset simulation (Pf ≈ {figure(found.subset_pf, 1)}) agrees."
        return _Outcome(sampled, "importance", explanation, found.failures)
    return _arbitrate(problem, settings, rng, sampled, steady, found.mixture, found.failures)


def _arbitrate(
    problem: LimitFunction,
    settings: MethodSettings,
    rng: np.random.Generator,
    weighted: Sampled,
    steady: bool,
    mixture: Mixture,
    failures: Array,
) -> _Outcome:
    """Importance sampling and the first subset simulation differ, or the former is slow: look closer."""
    subsets = subset.repeat(problem, 0.1, rng, 20) if steady else subset.repeat(problem, settings.target_cov, rng)
    if _agree(subsets.pf, subsets.cov, weighted):
        if steady:
            return _Outcome(weighted, "importance", f"{_EVERY_REGION}; repeated subset simulations agree.", failures)
        explanation = "Subset simulation, since importance sampling converged slowly here; the two agree."
        return _Outcome(subsets, "subset", explanation, failures)
    # Both methods err by missing a region, so the larger result is the likelier.
    if weighted.pf > subsets.pf:
        again = sampling.importance(problem, mixture, settings.target_cov, rng)
        if _agree(again.pf, again.cov, weighted) and again.cov <= settings.target_cov:
            explanation = (
                "Importance sampling, confirmed by a second run. Subset simulation gives less "
                f"({figure(subsets.pf, 2)}), as it does when no slope leads to a failure region."
            )
            return _Outcome(again, "importance", explanation, failures)
    sampled, method = (weighted, "importance") if weighted.pf > subsets.pf else (subsets, "subset")
    explanation = f"{METHOD_NAMES[method]}, the larger of two estimates that disagree."
    return _Outcome(sampled, method, explanation, failures, [_disagreement(weighted.pf, subsets.pf)])


def _disagreement(weighted: float, subsets: float) -> StudyWarning:
    text = (
        f"The result is not sure: importance sampling gives Pf = {figure(weighted, 2)} and subset simulation "
        f"{figure(subsets, 2)}. Check it by plain Monte Carlo if you can."
    )
    return StudyWarning(Kind.DISAGREEMENT, Weight.UNSAFE, text)


def _agree(pf: float, cov: float, other: Sampled) -> bool:
    return pf > 0 and other.pf > 0 and abs(math.log(pf / other.pf)) <= 3.3 * math.hypot(cov, other.cov)


def _misleads(pf: float, sampled: Sampled) -> bool:
    low, high = sampled.interval
    return high > 0 and not low / _MISLEADING <= pf <= high * _MISLEADING


def _design_points(problem: LimitFunction, failures: Array | None) -> tuple[DesignPoint | None, DesignPoint | None]:
    """The design point reached from the median, and the nearest of all. A search that did not converge gives None."""
    starts = np.zeros((problem.dimension, 1))
    if failures is not None and failures.size:
        nearest = np.argsort((failures**2).sum(axis=0))
        starts = np.hstack([starts, failures[:, nearest[[0, len(nearest) // 20, len(nearest) // 5]]]])
    else:
        starts = np.hstack([starts, np.random.default_rng(0).standard_normal((problem.dimension, 3))])
    found = form.search(lambda u, _: problem(u), starts, iterations=100 if problem.dimension < 20 else 30)
    points = [
        DesignPoint(found.u[:, index], found.alpha[:, index], float(found.beta[index])) if converged else None
        for index, converged in enumerate(found.converged)
    ]
    return points[0], min(filter(None, points), key=lambda point: round(abs(point.beta), 3), default=None)


def _approximate(problem: LimitFunction, method: str, point: DesignPoint | None) -> tuple[float, str]:
    if point is None:
        raise AnalysisError(
            "The search for the design point did not converge, so there is no FORM or SORM result. The limit state "
            "may have a kink or a step, or may never fail. Use the automatic method."
        )
    if method == "form":
        return float(normal_cdf(-point.beta)), "FORM, as chosen: the limit state is taken as flat at the design point."
    pf = form.second_order_probability(point.beta, form.curvatures(problem, point.u, point.alpha))
    if math.isnan(pf):
        raise AnalysisError("The limit state curves too sharply for SORM. Use the automatic method.")
    return pf, "SORM, as chosen: the limit state is taken as a paraboloid at the design point."


def _require_defined(problem: LimitFunction, outcome: _Outcome, rng: np.random.Generator) -> None:
    if outcome.sampled.undefined > _MOST_UNDEFINED * outcome.sampled.pf:
        u = rng.standard_normal((problem.dimension, _FIRST_SAMPLES)) if outcome.failures is None else outcome.failures
        u = u[:, problem(u) == -np.inf]
        likeliest = u[:, (u**2).sum(axis=0).argmin()] if u.size else None
        raise Undefined(outcome.sampled.undefined, likeliest)
