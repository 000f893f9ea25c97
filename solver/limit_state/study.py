"""Pf of a user's limit state, what drives it, and how far fuzzy parameters can move it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import assumed
from solver.errors import AnalysisError
from solver.limit_state.formulas import Calculation
from solver.limit_state.inputs import FuzzyParameter, Inputs
from solver.probability import fuzzy
from solver.probability.correlation import JointDistribution
from solver.probability.distributions import beta_within, normal_cdf, reliability_index
from solver.probability.extension import extend
from solver.probability.goodness import poor_fit_warnings
from solver.probability.reliability import sobol
from solver.probability.reliability.methods import DesignPoint, Estimate, Undefined, estimate
from solver.probability.reliability.problem import LimitFunction
from solver.probability.variables import Variable
from solver.progress import SILENT, Progress
from solver.results import Array, private
from solver.tables.import_log import table_warnings
from solver.verdict import BetaVerdict, NotChecked, Reported
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

_FAR = 9.5  # stands for an infinite β in the search over fuzzy parameters
_UNUSED = "The limit state does not use {}."


@dataclass(frozen=True)
class Influence:
    """All but the mean and sd are null for a constant, and those from FORM where its search did not converge."""

    mean: float
    sd: float
    alpha: float | None = None
    design_value: float | None = None
    characteristic: float | None = None  # the 5 % fractile of a resistance, the 95 % fractile of a load
    partial_factor: float | None = None
    sobol_first: float | None = None
    sobol_total: float | None = None


@dataclass(frozen=True)
class FormulaValues:
    """A condition is 1 where it holds, and 0 where it does not."""

    at_means: float
    design_value: float | None


@dataclass(frozen=True)
class FuzzyPf:
    levels: Array
    cuts: Array
    support: Array
    centroid: float


@dataclass(frozen=True, kw_only=True)
class Result(Reported, Estimate):
    target: float | None
    form_beta: float | None  # of the nearest design point
    variables: dict[str, Influence]
    formulas: dict[str, FormulaValues]
    fuzzy: FuzzyPf | None
    crisp_verdict: BetaVerdict | None = private()
    fuzzy_verdict: BetaVerdict | None = private()  # on the least β that the fuzzy parameters allow
    margins: Array = private()  # a plain sample of g


def _problem(inputs: Inputs, joint: JointDistribution, progress: Progress) -> LimitFunction:
    expression = inputs.expression
    return LimitFunction(lambda u: expression(joint.from_normal(u)), joint.dimension, progress)


def _estimate(inputs: Inputs, joint: JointDistribution, seed: int, progress: Progress) -> Estimate:
    try:
        return estimate(_problem(inputs, joint, progress), inputs, seed)
    except Undefined as error:
        example = ""
        if error.u is not None:
            values = joint.from_normal(error.u[:, None])
            calculation = inputs.expression
            names = calculation.names
            used = [f"{name} = {figure(x[0], 4)}" for name, x in values.items() if name in names]
            example = f", for example at {listing(used, 8)}" if used else ""
            steps = calculation.with_steps(values)
            if first := next((name for name in calculation.steps if np.isnan(steps[name]).any()), None):
                example += f", where the formula {first} is not a number"
        raise AnalysisError(
            f"limit_state.g is not a number with probability {figure(error.probability, 2)}{example}. Counting that "
            "as safe or as failed would be a guess. Guard a root or logarithm with max(…, 0), or cut off the variable."
        ) from None


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    on_crisp, on_ranking, on_fuzzy = progress.split(1, 0.1, 10 if inputs.fuzzy else 0)
    joint = inputs.joint()
    found = _estimate(inputs, joint, seed, on_crisp)
    problem = _problem(inputs, joint, on_ranking)
    problem.stage(0, "Sensitivities")
    calculation = inputs.expression
    warnings = [*table_warnings(inputs), *found.warnings, *joint.warnings, *calculation.warnings]
    used = calculation.names
    if unused := [name for name in (*inputs.variables, *inputs.formulas) if name not in used]:
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, _UNUSED.format(listing(unused))))
    for name, variable in inputs.variables.items():
        warnings += poor_fit_warnings(name, variable)
    for parameter in inputs.fuzzy:
        warnings += _outside_its_fuzzy_number(parameter, inputs.variables[parameter.variable])
    fuzzy_pf = None
    if inputs.fuzzy:
        fuzzy_pf, of_its_estimates = _fuzzy_pf(inputs, seed, on_fuzzy)
        warnings += of_its_estimates
    crisp_verdict = _crisp_verdict(inputs, found, warnings, unused)
    fuzzy_verdict = _fuzzy_verdict(inputs, found, fuzzy_pf, crisp_verdict) if fuzzy_pf and crisp_verdict else None
    return Result(
        pf=found.pf,
        beta=found.beta,
        cov=found.cov,
        interval=found.interval,
        checked_interval=found.checked_interval,
        method=found.method,
        calls=found.calls,
        explanation=found.explanation,
        form_pf=found.form_pf,
        design_point=found.design_point,
        cautions=warnings,
        target=inputs.target_beta,
        assumed=assumed(inputs),
        crisp_verdict=crisp_verdict,
        fuzzy_verdict=fuzzy_verdict,
        beta_verdicts=[verdict for verdict in (crisp_verdict, fuzzy_verdict) if verdict],
        form_beta=found.design_point.beta if found.design_point else None,
        variables=_influences(calculation, joint, problem, found, seed),
        formulas=_formula_values(calculation, joint, found.design_point),
        fuzzy=fuzzy_pf,
        margins=problem(np.random.default_rng(seed).standard_normal((problem.dimension, min(problem.batch, 10_000)))),
    )


def _crisp_verdict(
    inputs: Inputs, found: Estimate, warnings: list[StudyWarning], unused: list[str]
) -> BetaVerdict | None:
    if inputs.target_beta is None:
        return None
    crisp = BetaVerdict(found.beta, found.beta_interval, inputs.target_beta).beside(warnings)
    if found.method == "exact" or any(warning.kind is Kind.NO_FAILURE for warning in warnings):
        crisp = crisp.doubting("Nothing fails, which holds only if g is written as meant.")
    if unused:
        paths = tuple(("variables" if name in inputs.variables else "formulas", name) for name in unused)
        crisp = crisp.doubting(NotChecked(_UNUSED.format(listing(unused)), True, paths))
    return crisp


def _fuzzy_verdict(inputs: Inputs, found: Estimate, fuzzy_pf: FuzzyPf, crisp: BetaVerdict) -> BetaVerdict:
    worst = float(fuzzy_pf.support[1])
    error = math.exp(1.96 * max(found.cov or 0, inputs.target_cov))  # of one estimate
    least = replace(crisp, beta=reliability_index(worst), interval=beta_within(worst, error))
    return least if crisp.meets_target else least.doubting("The crisp Pf does not show that the target is met.")


def _outside_its_fuzzy_number(parameter: FuzzyParameter, variable: Variable) -> Iterator[StudyWarning]:
    crisp = parameter.written(variable)
    low, high = parameter.values[0], parameter.values[-1]
    if crisp is None or low <= crisp <= high or math.isclose(crisp, low) or math.isclose(crisp, high):
        return
    text = (
        f"The {parameter.parameter} of {parameter.variable} is {crisp:g}, outside its fuzzy number, which runs from "
        f"{low:g} to {high:g}. The crisp Pf uses {crisp:g}."
    )
    yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)


def _formula_values(
    calculation: Calculation, joint: JointDistribution, point: DesignPoint | None
) -> dict[str, FormulaValues]:
    if not calculation.steps:
        return {}
    means = calculation.with_steps({name: np.array(x.mean_and_sd()[0]) for name, x in joint.marginals.items()})
    design = calculation.with_steps(joint.from_normal(point.u[:, None])) if point else None
    return {
        name: FormulaValues(np.asarray(means[name]).item(), np.asarray(design[name]).item() if design else None)
        for name in calculation.steps
    }


def _influences(
    calculation: Calculation, joint: JointDistribution, problem: LimitFunction, found: Estimate, seed: int
) -> dict[str, Influence]:
    rows: dict[str, dict[str, float]] = {name: {} for name in joint.marginals}
    if point := found.design_point:
        design = joint.from_normal(point.u[:, None])
        is_free = joint.dimension == len(joint.random_names)
        alphas = joint.importance(point.alpha) if is_free else joint.importance_by_slopes(calculation, point.u)
        for name, alpha in alphas.items():
            value = float(design[name][0])
            characteristic = float(joint.marginals[name].quantile(0.05 if alpha > 0 else 0.95))
            rows[name] = {"alpha": alpha, "design_value": value, "characteristic": characteristic}
            if value > 0 and characteristic > 0 and abs(alpha) > 1e-3:
                rows[name]["partial_factor"] = characteristic / value if alpha > 0 else value / characteristic
    if joint.cholesky is None and 0 < problem.dimension <= 30:  # with correlation no variable has a share of its own
        shares = sobol.indices(problem, problem.dimension, min(8000, 600_000 // problem.dimension**2), seed)
        for name, first, total in zip(joint.random_names, *shares, strict=True):
            rows[name] |= {"sobol_first": float(first), "sobol_total": float(total)}
    return {name: Influence(*marginal.mean_and_sd(), **rows[name]) for name, marginal in joint.marginals.items()}


def _fuzzy_pf(inputs: Inputs, seed: int, progress: Progress) -> tuple[FuzzyPf, list[StudyWarning]]:
    """With the first warning of each kind that one of its estimates has."""
    first_of_kind: dict[Kind, StudyWarning] = {}

    def minus_beta(values: Array, done: float) -> float:
        stage = Progress(lambda *_: progress(done, "Fuzzy parameters"))
        found = _estimate(inputs, inputs.joint(values.tolist()), seed, stage)
        for warning in found.warnings:
            if warning.kind in (Kind.DISAGREEMENT, Kind.CONVERGENCE):
                place = listing(figure(value, 4) for value in values)
                first_of_kind.setdefault(warning.kind, warning.about(f"With the fuzzy parameters at {place}"))
        return float(np.clip(-found.beta, -_FAR, _FAR))

    levels = np.linspace(0, 1, inputs.cuts + 1)
    scores = extend(minus_beta, [parameter.values for parameter in inputs.fuzzy], levels, seed)
    cuts = np.where(scores > -_FAR, normal_cdf(scores), 0)
    return FuzzyPf(levels, cuts, cuts[0], float(fuzzy.centroid(levels, cuts))), list(first_of_kind.values())
