"""A real member under given loads: its β, what drives it, and the lightest section that would do."""

from dataclasses import dataclass

import numpy as np

from solver.assumptions import beta_with_the_worst
from solver.member import exact
from solver.member.checks import CodeCheck
from solver.member.inputs import Inputs, RealMember
from solver.member.not_checked import judgement_of
from solver.member.resistance import Capacity
from solver.probability.correlation import JointDistribution
from solver.probability.distributions import beta_within, distribution, reliability_index
from solver.probability.reliability import form
from solver.probability.variables import Variable
from solver.progress import Progress
from solver.results import Array, Indices
from solver.steel.en1990.reliability import TARGET_BETA
from solver.steel.sections.catalogues import OwnName, catalogue, series_of
from solver.steel.sections.inputs import shape_of
from solver.verdict import BesideTarget, BetaVerdict, Judgement, Outcome
from solver.warnings import StudyWarning


@dataclass(frozen=True)
class Lightest:
    section: str
    mass: float  # kg/m
    utilisation: float
    beta: float
    verdict: Outcome  # never "fail", but an input that is missing may govern this section


@dataclass(frozen=True, kw_only=True)
class RealMemberResult(BesideTarget):
    utilisation: float
    pf: float
    beta: float
    error: float  # of the integration, relative
    alphas: dict[str, float] | None  # by FORM; null if its search did not converge
    lightest: Lightest | None  # that passes the Eurocode's checks and meets the target


def random_variables(inputs: Inputs, capacity: Capacity, steel: Variable) -> JointDistribution:
    loads = {"G": distribution(inputs.loads.G), "Q": inputs.loads.variable}
    return JointDistribution(capacity.variables(steel) | loads)


def check_member(
    checked: CodeCheck, name: str, judgement: Judgement, warnings: list[StudyWarning], progress: Progress
) -> RealMemberResult:
    """With the steel of this name."""
    progress(0.5, "Checking the member")
    steel = checked.inputs.steel_of_the_check(name)
    utilisation = checked.design().utilisation
    pf = _pf(checked, steel)
    error = float(exact.relative_error(pf, _pf(checked, steel, fineness=exact.COARSE)))
    target = TARGET_BETA[checked.real.reliability_class]
    interval = beta_within(pf, 1 + error)
    at_full_use = reliability_index(_pf(checked, steel, on_loads=1 / utilisation))
    verdict = BetaVerdict(reliability_index(pf), interval, target, at_full_use=at_full_use).beside(warnings, judgement)
    if verdict.meets_target:
        verdict = verdict.doubting(
            *beta_with_the_worst(
                checked.inputs, lambda worse: reliability_index(_pf(CodeCheck.of(worse), steel)), target
            )
        )
    return RealMemberResult(
        utilisation=utilisation,
        pf=pf,
        beta=verdict.beta,
        error=error,
        beta_verdict=verdict,
        alphas=_alphas(random_variables(checked.inputs, checked.capacity, steel), checked.capacity, checked.real),
        lightest=_lightest(checked, steel, target, progress),
    )


def _pf(checked: CodeCheck, steel: Variable, on_loads: float = 1.0, fineness: float = 1.0) -> float:
    total = checked.real.Gk + checked.real.Qk
    ratio = checked.real.Qk / total
    return float(exact.probability(checked.capacity, steel, checked.inputs.loads, ratio, on_loads * total, fineness))


def _lightest(checked: CodeCheck, steel: Variable, target: float, progress: Progress) -> Lightest | None:
    for section in _alternatives(checked.inputs):
        progress(0.5, "Checking the member")
        shape = shape_of(section)
        if (tried := checked.with_shape(shape)) is None:
            continue
        design = tried.design()
        if design.passes and (beta := reliability_index(_pf(tried, steel))) >= target:
            return Lightest(
                shape.name, float(shape.mass), design.utilisation, beta, judgement_of(tried, section).outcome
            )
    return None


def _alternatives(inputs: Inputs) -> list[str]:
    """Lightest first: the section's own catalogue or series, or for one by its dimensions IPE, HEA, HEB and HEM."""
    if inputs.catalogue and isinstance(inputs.section, OwnName):
        return inputs.catalogue.series()
    if isinstance(inputs.section, str):
        return series_of(inputs.section)
    return sorted(catalogue(), key=lambda name: float(shape_of(name).A))


def _alphas(joint: JointDistribution, capacity: Capacity, loads: RealMember) -> dict[str, float] | None:
    def margin(u: Array, _: Indices) -> Array:
        x = joint.from_normal(u)
        return capacity.real(x) - loads.Gk * x["G"] - loads.Qk * x["Q"]

    if not joint.random_names:
        return None
    found = form.search(margin, np.full((len(joint.random_names), 1), -0.1))  # off the kink of |e0|
    return joint.importance(found.alpha[:, 0]) if found.converged[0] else None
