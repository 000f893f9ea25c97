"""The verdict on each of a frame's β: what casts doubt on it, and what it would be at full use."""

from collections.abc import Callable
from dataclasses import replace

from solver.assumptions import beta_with_the_worst
from solver.frame.design.batches import CheckedBatch, FrameChecker
from solver.frame.design.check import open_inputs_of
from solver.frame.design.results import CheckedFrame
from solver.frame.model.frame_model import FrameModel, model_of
from solver.frame.model.inputs import Inputs
from solver.frame.reliability.design_points import IRRELEVANT
from solver.frame.reliability.probabilities import FrameReliability, assess, collapse_index, form_index, sampled_index
from solver.full_use import factor_to_full_use
from solver.progress import Progress
from solver.threads import side_by_side
from solver.verdict import BetaVerdict, Judgement
from solver.warnings import StudyWarning

_MOST_USED = 6  # members and joints, whose combinations are scaled up to full use
_SYSTEM_ALLOWANCE = 0.7  # on 40 random frames, the weakest component's β was at most 0.22 above the frame's


def assess_against_target(
    model: FrameModel,
    design: tuple[CheckedFrame, Judgement] | None,
    warnings: list[StudyWarning],
    seed: int,
    progress: Progress,
) -> tuple[FrameReliability, list[StudyWarning]]:
    """`warnings` are the frame's so far. A β of a part of the frame is green only where that of the whole is."""
    inputs = model.inputs
    found, raised = assess(model, seed, progress.part(0, 0.8), design[0].combined if design else ())
    stage = Progress(lambda *_: progress(0.9, "β against its target"))

    def whole(key: str) -> BetaVerdict:
        verdict = found.groups[key].beta_verdict
        if not design:
            return verdict.doubting("Without a design table no member can fail in it, and nothing is checked.")
        verdict = verdict.beside([*warnings, *raised], design[1])
        if inputs.random_cases:
            verdict = at_full_use(verdict, _weakest(found, key), key, model, design[0], seed, stage)
        if not verdict.meets_target:
            return verdict
        least = _least_beta(key, verdict.target, design[0], seed, stage)
        return verdict.doubting(*beta_with_the_worst(inputs, least, verdict.target, open_inputs_of(inputs)))

    wholes = [key for key in found.groups if key in (found.strength, "sway")]
    verdicts = dict(zip(wholes, side_by_side(whole, wholes), strict=True))
    for key in found.groups.keys() - verdicts.keys():
        verdicts[key] = found.groups[key].beta_verdict.as_part_of(verdicts[found.strength])
    groups = {key: replace(group, beta_verdict=verdicts[key]) for key, group in found.groups.items()}
    return FrameReliability.of(groups, found.sway_limit), raised


def _weakest(found: FrameReliability, key: str) -> float:
    """FORM's β of the weakest component."""
    groups = [found.groups[own] for own in (("joints", "members") if key == "system" else (key,))]
    return min((own.beta for group in groups for own in group.components if own.beta is not None), default=IRRELEVANT)


def _least_beta(
    key: str, target: float, checked: CheckedFrame, seed: int, progress: Progress
) -> Callable[[Inputs], float]:
    def least(worse: Inputs) -> float:
        """FORM settles it unless it is near the target."""
        model = model_of(worse)
        quick = form_index(model, progress, key == "sway", checked.combined)
        if not target <= quick < target + _SYSTEM_ALLOWANCE:
            return quick
        return sampled_index(model, seed, progress, key == "sway", checked.combined).beta_interval[0]

    return least


def at_full_use(
    verdict: BetaVerdict,
    weakest: float,
    key: str,
    model: FrameModel,
    checked: CheckedFrame,
    seed: int,
    progress: Progress,
) -> BetaVerdict:
    """With all loads scaled. The β moves by as much as FORM moves that of the `weakest` component."""
    of_sway = key == "sway"
    factor = _factor_to_full_use(model, checked, of_sway, progress)
    if factor is None:
        return verdict
    if key == "collapse":  # FORM is no guide to a mechanism
        beta = collapse_index(model, seed, progress, checked.combined, factor)
        return replace(verdict, at_full_use=beta)
    full = form_index(model, progress, of_sway, checked.combined, factor)
    shift = min(verdict.beta - weakest, 0) if weakest < IRRELEVANT else 0.0
    return replace(verdict, at_full_use=full + shift)


def _factor_to_full_use(model: FrameModel, checked: CheckedFrame, of_sway: bool, progress: Progress) -> float | None:
    inputs, layout, sizes = model
    used = [(own.utilisation, own.combination) for own in (checked.sway if of_sway else checked.members)]
    used += [] if of_sway else [(joint.utilisation, joint.governing_combination) for joint in checked.joints]
    names = {name for _, name in sorted(used, reverse=True)[:_MOST_USED]}
    governing = [own for own in checked.combined if own.name in names and own.is_ultimate != of_sway]
    checker = FrameChecker(layout)

    def largest(found: CheckedBatch) -> float:
        if of_sway:
            return float(found.by_item[: len(checked.sway)].max())
        if inputs.plastic_joints and found.holding.all():  # a joint that yields stays at 100 %
            return float(found.by_item[: len(checked.members)].max())
        return float(found.utilisation.max())

    def utilisation(factor: float) -> float:
        scaled = [replace(own, factors={a: factor * f for a, f in own.factors.items()}) for own in governing]
        return max(map(largest, checker.in_batches(sizes, scaled, progress)), default=0.0)

    return factor_to_full_use(utilisation)
