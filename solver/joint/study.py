"""A joint's resistance and stiffness both ways, its checks, what would make it stronger, and its reliability."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solver.assumptions import assumed, beta_with_the_worst
from solver.full_use import SAFE_UNDER_ANY_LOAD, SAFE_UNDER_DESIGN_LOADS, not_covered
from solver.joint.checks import BEAM_BENDING, HOGGING, SAGGING, Loading
from solver.joint.improvements import Improvement, improvements
from solver.joint.inputs import DETAIL_KEYS, Inputs
from solver.joint.not_checked import judgement_of
from solver.joint.properties import JointProperties, properties_of
from solver.joint.reliability import Reliability, probability, reliability, target_of
from solver.joint.warnings import of_the_inputs, of_the_joint, of_the_resistance
from solver.probability.goodness import poor_fit_warnings
from solver.probability.reliability.methods import Estimate
from solver.probability.variables import mean_of
from solver.progress import SILENT, Progress
from solver.results import Array
from solver.steel.check import DesignChecks
from solver.steel.en1993_1_8.frame_joints import AXIAL_LIMIT
from solver.steel.en1993_1_8.takeoff import takeoff
from solver.verdict import BetaVerdict, Judgement, Reported
from solver.warnings import StudyWarning

_ROUGH_COV = 0.05


@dataclass(frozen=True, kw_only=True)
class Result(Reported, JointProperties):
    """What it shares with `sagging` is for hogging."""

    sagging: JointProperties
    detail: dict[str, Any]  # the plate, bolts, welds and stiffeners, as a project file gives them
    mass: float  # kg, of those
    design: DesignChecks | None
    improved: str  # the direction, hogging or sagging, that `improvements` are for
    improvements: list[Improvement]
    reliability: Reliability | None


def _beta_verdict(
    loading: Loading,
    found: Estimate,
    judgement: Judgement | None,
    warnings: list[StudyWarning],
    quick: Callable[[Inputs, float], Estimate],
) -> BetaVerdict:
    """`quick` estimates β for other inputs, with a factor on the moment."""
    inputs = loading.inputs
    assert inputs.reliability
    verdict = BetaVerdict(found.beta, found.beta_interval, target_of(inputs.reliability)).beside(warnings, judgement)
    if not judgement:
        return verdict.doubting("No design forces are given, so shear and the welds are not checked.")
    checks = loading.checks()
    inside = [check for check in checks if check.rule in (HOGGING, SAGGING, BEAM_BENDING)]
    used = max(float(check.utilisation) for check in inside)
    outside = [check for check in checks if check not in inside and check.rule is not AXIAL_LIMIT]
    safe = SAFE_UNDER_DESIGN_LOADS if inputs.reliability.moment is None else SAFE_UNDER_ANY_LOAD
    verdict = verdict.doubting(*not_covered(outside, used, safe))
    if 0 < used < math.inf:
        verdict = replace(verdict, at_full_use=quick(inputs, 1 / used).beta)
    if not verdict.meets_target:
        return verdict
    weakest = [(_strengths(loading), verdict.interval[0])]

    def least_beta(worse: Inputs) -> float:
        """A joint that is nowhere weaker than one that was sampled needs no samples."""
        built = loading.under(worse)
        own = _strengths(built)
        if known := [beta for other, beta in weakest if (own >= other).all() and beta >= verdict.target]:
            return max(known)
        least, _ = quick(built.inputs, 1).beta_interval
        weakest.append((own, least))
        return least

    return verdict.doubting(*beta_with_the_worst(inputs, least_beta, verdict.target))


def _strengths(loading: Loading) -> Array:
    return np.array([loading.hogging.resistance, loading.sagging.resistance, loading.inputs.joint.beam_steel.grade])


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    progress(0, "Components")
    loading = Loading.of(inputs)
    warnings = [*of_the_inputs(inputs), *of_the_resistance(loading)]
    warnings += [each.warning for each in of_the_joint(loading, (loading.hogging, loading.sagging))]
    judgement = judgement_of(loading) if inputs.has_forces else None

    progress(0.02, "Trying changes")
    most_used, _ = max(loading.moments, key=lambda loaded: loaded[1] / max(loaded[0].resistance, 1))
    sags = most_used is loading.sagging
    stronger = improvements(most_used, sags)

    found = None
    if scatter := inputs.reliability:
        usually_sags = sags if scatter.moment is None else mean_of(scatter.moment) < 0
        main, rest = progress.part(0.1, 1).split(2, 1)
        sampled = probability(inputs, scatter, main, seed)
        warnings += [warning.about("Reliability") for warning in sampled.doubts]
        warnings += poor_fit_warnings("The moment", scatter.moment)

        def quick(other: Inputs, on_moment: float) -> Estimate:
            return probability(other, scatter.roughly(_ROUGH_COV), rest.part(1, 1), seed, on_moment)

        verdict = _beta_verdict(loading, sampled, judgement, warnings, quick)
        found = reliability(inputs, scatter, sampled, verdict, usually_sags, seed)
    return Result(
        **vars(properties_of(inputs, loading.hogging)),
        sagging=properties_of(inputs, loading.sagging, sagging=True),
        detail=inputs.detail.model_dump(include=set(DETAIL_KEYS), exclude_none=True, mode="json"),
        mass=takeoff(inputs.joint).mass,
        design=DesignChecks.of(loading.checks()) if judgement else None,
        improved="sagging" if sags else "hogging",
        improvements=stronger,
        reliability=found,
        cautions=list(dict.fromkeys(warnings)),
        assumed=assumed(inputs, is_judged=bool(judgement)),
        judgement=judgement,
        beta_verdicts=[found.beta_verdict] if found else [],
    )
