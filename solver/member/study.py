"""The member study: Pf against the load ratio, crisp and fuzzy, for each steel."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from solver.assumptions import assumed
from solver.member import exact, sampling
from solver.member.checks import CodeCheck, RealMemberChecks
from solver.member.factors import SLENDERNESSES, CalibratedFactors, by_slenderness, calibrate, indices
from solver.member.inputs import Fuzzy, Inputs
from solver.member.not_checked import judgement_of
from solver.member.real_member import RealMemberResult, check_member
from solver.member.resistance import Capacity, Nominal
from solver.member.warnings import of_the_inputs
from solver.probability import binomial, fuzzy
from solver.probability.distributions import distribution, normal_quantile, reliability_index
from solver.probability.variables import Variable
from solver.progress import SILENT, Progress
from solver.results import Array, Mask, private
from solver.verdict import BetaVerdict, Reported
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

_INTEGRATION_ERROR = 0.01  # of Pf: more than this earns a warning


@dataclass(frozen=True)
class SteelResult:
    """Each array has a row for each load ratio."""

    pf: Array
    beta: Array
    support: Array
    centroid: Array
    cuts: Array  # [ratio][level] as [low, high]
    safe_ratios: tuple[float, float] | None
    error: Array | None  # of integration, relative
    interval: Array | None  # of sampling, 95 %
    samples: int | None
    factor_sets: dict[str, Array]  # β
    by_slenderness: dict[str, Array] | None  # β by each resistance model, at the result's slendernesses
    calibration: CalibratedFactors | None
    check: RealMemberResult | None


@dataclass(frozen=True, kw_only=True)
class Result(Reported):
    design_resistance: float
    nominal: Nominal
    design: RealMemberChecks | None  # of the real member
    method: str
    load_ratios: tuple[float, ...]
    levels: Array
    slendernesses: Array | None
    steels: dict[str, SteelResult]
    fully_used: BetaVerdict = private()


@dataclass(frozen=True)
class _Estimate:
    pf: Array  # by load ratio and factor
    safe_ranges: list[tuple[float, float]]
    warnings: list[StudyWarning]
    error: Array | None = None
    interval: Array | None = None
    samples: int | None = None


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    uncertainty = inputs.fuzzy or Fuzzy()
    levels = np.linspace(0, 1, uncertainty.cuts + 1)
    # Pf rises with K_S / K_R, so the ends of each cut come from two corners.
    corners = fuzzy.cuts(uncertainty.K_S, levels) / fuzzy.cuts(uncertainty.K_R, levels)[:, ::-1]
    factors = np.concatenate([[1], corners.ravel()])

    capacity = Capacity.of(inputs.member)
    checked = CodeCheck.of(inputs) if inputs.check else None
    judgement = judgement_of(checked, inputs.section) if checked else None
    warnings = list(of_the_inputs(inputs, checked))

    steels = {}
    for index, (name, steel) in enumerate(inputs.steels.items()):
        part = progress.part(index / len(inputs.steels), (index + 1) / len(inputs.steels), name)
        main, rest = part.split(1, 1 if inputs.method == "exact" else 0)
        if inputs.method == "exact":
            estimate = _integrate(inputs, steel, factors, main)
        else:
            estimate = _sample(inputs, steel, factors, np.random.default_rng(seed), main)
        cuts = estimate.pf[:, 1:].reshape(-1, len(levels), 2)
        steels[name] = SteelResult(
            pf=estimate.pf[:, 0],
            beta=-normal_quantile(estimate.pf[:, 0]),
            support=cuts[:, 0],
            centroid=fuzzy.centroid(levels, cuts),
            cuts=cuts,
            safe_ratios=max(estimate.safe_ranges, key=lambda ends: ends[1] - ends[0], default=None),
            error=estimate.error,
            interval=estimate.interval,
            samples=estimate.samples,
            factor_sets={label: indices(inputs, steel, others) for label, others in inputs.factor_sets.items()},
            by_slenderness=by_slenderness(inputs, steel, rest) if inputs.mode != "tension" else None,
            calibration=calibrate(inputs, steel, inputs.calibration, rest.part(1, 1)) if inputs.calibration else None,
            check=check_member(checked, name, judgement, warnings, rest.part(1, 1)) if checked and judgement else None,
        )
        warnings += [warning.about(name) for warning in _of_steel(steel, estimate, steels[name])]
    fully_used = _at_full_use(inputs, list(steels.values())).beside(warnings)
    return Result(
        design_resistance=capacity.nominal.resistance / inputs.gamma_M,
        nominal=capacity.nominal,
        design=checked.design() if checked else None,
        method=inputs.method,
        load_ratios=inputs.load_ratios,
        levels=levels,
        slendernesses=SLENDERNESSES if inputs.mode != "tension" else None,
        steels=steels,
        cautions=warnings,
        assumed=assumed(inputs, is_judged=bool(checked)),
        judgement=judgement,
        beta_verdicts=[steel.check.beta_verdict for steel in steels.values() if steel.check] or [fully_used],
        fully_used=fully_used,
    )


def _at_full_use(inputs: Inputs, steels: list[SteelResult]) -> BetaVerdict:
    """The least β of a member that is used to exactly 100 %, over the steels and the listed load ratios."""
    lowest = highest = 0.0
    for steel in steels:
        error = 0 if steel.error is None else steel.error
        low, high = (steel.pf / (1 + error), steel.pf * (1 + error)) if steel.interval is None else steel.interval.T
        lowest, highest = max(lowest, low.max()), max(highest, high.max())
    beta = min(float(steel.beta.min()) for steel in steels)
    interval = reliability_index(min(highest, 1)), reliability_index(lowest)
    return BetaVerdict(beta, interval, reliability_index(inputs.target_pf))


def _of_steel(steel: Variable, estimate: _Estimate, found: SteelResult) -> Iterator[StudyWarning]:
    yield from estimate.warnings
    if len(estimate.safe_ranges) > 1:
        text = "Pf crosses the target more than twice; the widest safe range of δ is given."
        yield StudyWarning(Kind.METHOD, Weight.NOTE, text)
    if distribution(steel).is_bounded:
        text = (
            "this distribution has no tail below its lower end. Pf at small δ depends on that tail, so it may be "
            "too low there."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if found.calibration and not found.calibration.converged:
        text = "the calibration did not converge inside 0.5 to 5, so its factors are not an optimum."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if found.check and found.check.error > _INTEGRATION_ERROR:
        text = (
            f"the integration for the real member has not converged; Pf is uncertain by {percent(found.check.error)}."
        )
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)


def _integrate(inputs: Inputs, steel: Variable, factors: Array, progress: Progress) -> _Estimate:
    capacity = Capacity.of(inputs.member)

    def pf(ratio: float, factors: Array = factors[:1], fineness: float = 1.0) -> Array:
        progress(0.5, "Integrating")
        total = capacity.nominal.resistance / inputs.overall(inputs.loads, ratio)
        return exact.probability(capacity, steel, inputs.loads, ratio, factors * total, fineness)

    fine = np.array([pf(ratio, factors) for ratio in inputs.load_ratios])
    coarse = np.array([pf(ratio, fineness=exact.COARSE)[0] for ratio in inputs.load_ratios])
    error = exact.relative_error(fine[:, 0], coarse)
    warnings = []
    if error.max() > _INTEGRATION_ERROR:
        text = f"the integration has not converged; Pf is uncertain by up to {percent(error.max())}."
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
    if fine[:, 0].min() < exact.SMALLEST_PF:
        text = f"a Pf under {figure(exact.SMALLEST_PF, 1)} is beyond the integration's reach; read it as nil."
        warnings.append(StudyWarning(Kind.METHOD, Weight.NOTE, text))
    ranges = _safe_ranges(lambda ratio: float(np.log(max(pf(ratio)[0], 1e-300) / inputs.target_pf)))
    return _Estimate(fine, ranges, warnings, error=error)


def _safe_ranges(excess: Callable[[float], float]) -> list[tuple[float, float]]:
    """The ranges of 0 ≤ δ ≤ 1 where `excess` is negative."""
    scan = {step / 10: excess(step / 10) for step in range(11)}
    best = min(scan, key=lambda ratio: scan[ratio])
    if scan[best] >= 0:  # a narrow safe range may hide between two points of the scan
        bounds = (max(best - 0.1, 0), min(best + 0.1, 1))
        lowest = scipy.optimize.minimize_scalar(excess, bounds=bounds, options={"xatol": 1e-3})
        scan[float(lowest.x)] = lowest.fun
    ratios = np.array(sorted(scan))
    safe = np.array([scan[ratio] < 0 for ratio in ratios])
    return _runs(ratios, safe, lambda left, right: scipy.optimize.brentq(excess, left, right, xtol=1e-4))


def _runs(ratios: Array, safe: Mask, crossing: Callable[[float, float], float]) -> list[tuple[float, float]]:
    ends = [float(crossing(ratios[i], ratios[i + 1])) for i in np.flatnonzero(safe[1:] != safe[:-1])]
    if safe[0]:
        ends.insert(0, 0.0)
    if safe[-1]:
        ends.append(1.0)
    return list(zip(ends[::2], ends[1::2], strict=True))


def _sample(inputs: Inputs, steel: Variable, factors: Array, rng: np.random.Generator, progress: Progress) -> _Estimate:
    counts = sampling.count_failures(inputs, steel, factors, rng, progress)
    warnings = []
    wanted = inputs.sampling.failures
    seen = zip(inputs.load_ratios, counts.failures[:, 0], strict=True)
    if short := [f"{ratio:g}" for ratio, failures in seen if failures < wanted]:
        text = (
            f"{counts.samples} samples gave fewer than {wanted} failures at δ = {listing(short)}. Read the confidence "
            "interval there, or use exact integration."
        )
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
    if counts.samples * inputs.target_pf < 30:
        text = "there are too few samples to tell where Pf meets the target, so the safe range is unreliable."
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
    safe = counts.scanned < inputs.target_pf * counts.samples
    return _Estimate(
        counts.failures / counts.samples,
        _runs(sampling.SCAN, safe, lambda left, right: (left + right) / 2),
        warnings,
        interval=binomial.interval(counts.failures[:, 0], counts.samples),
        samples=counts.samples,
    )
