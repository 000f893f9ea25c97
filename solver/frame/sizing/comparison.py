"""The cheapest semi-rigid frame beside the cheapest rigid one, where the joints are proposals."""

import math
from collections.abc import Iterator

from solver.errors import AnalysisError
from solver.frame.design.batches import FrameChecker
from solver.frame.model.actions import actions_of
from solver.frame.model.bar_layout import Layout
from solver.frame.model.inputs import Inputs
from solver.frame.sizing.cheapest import CostSearch
from solver.frame.sizing.results import Comparison, FrameClass, PricedFrame, Sized, out_of_reach
from solver.frame.sizing.screen import Bench, Limits
from solver.frame.sizing.space import Design, Space
from solver.frame.sizing.trial import Trial
from solver.progress import Progress
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import percent

NAMES: dict[FrameClass, str] = {"semi_rigid": "semi-rigid", "rigid": "rigid"}
SAME_COST = 0.02  # within this share, the safer frame is taken
_LESSONS = 6
_ROUNDS = 6  # of searching again with a reserve
_RESERVE = 0.9  # of the utilisation, in each round, until nothing left out could govern
_STOUT = Limits(0.5, 0.5)  # what could govern even such a frame is not for sizing to mend
_LEAST_STEP = 0.97
_STEP_FOR_BETA = 0.15  # the logarithm of the reserve that adds about 1 to β


class _NoFrameError(Exception):
    """Why a class has no frame."""


class _Finder:
    """Of the best frame of one class."""

    def __init__(self, space: Space, bench: Bench, rigid: bool, seed: int, other: Design | None) -> None:
        self.design: Design | None = None  # the last that was found
        self._other = other
        self._space = space
        self._bench = bench
        self._rigid = rigid
        self._seed = seed
        self._braced = bool(space.inputs.bracing)

    def _search(self, limits: Limits) -> CostSearch:
        return CostSearch(self._space, self._bench, self._rigid, self._braced, limits)

    def _trial(self, design: Design) -> Trial:
        return Trial(self._space.frame(design), self._space.layout, self._seed, self._bench.stage)

    def _cheapest(self, limits: Limits) -> Trial:
        search = self._search(limits)
        if not (design := search.cheapest(self._other)):
            raise _NoFrameError(self._why_none(search))
        self.design = design
        trial = self._trial(design)
        classes = {trial.analysis.joints[at].stiffness_class for group in self._space.groups for at in group.indices}
        if self._rigid and self._braced and classes != {"rigid"}:
            self._braced = False  # the diagonals take away too little of the sway
            return self._cheapest(limits)
        if not trial.judgement.holds or (classes == {"rigid"}) != self._rigid:
            raise _NoFrameError(f"The frame that the search found failed its full check: {trial.checked.governing}.")
        return trial

    def best(self) -> Trial:
        """One whose verdict is incomplete, or whose β is short, is sought again with a reserve."""
        limits = Limits()
        trial = self._cheapest(limits)
        reliable = None  # the cheapest that reaches the target
        can_be_plain = None
        for round_ in range(_ROUNDS + 1):
            short = self._short_of_the_target(trial)
            is_plain = trial.needs_no_reserve
            if not is_plain and can_be_plain is None:
                can_be_plain = self._can_be_plain()
            if not short and (is_plain or not can_be_plain):
                return trial
            if not short:
                reliable = reliable or trial
                limits = limits.times(_RESERVE)
            else:
                used = max(check.utilisation for own in (trial.checked.members, trial.checked.joints) for check in own)
                limits = Limits(used * min(_LEAST_STEP, math.exp(-_STEP_FOR_BETA * short)), limits.service)
            if round_ == _ROUNDS:
                break
            try:
                trial = self._cheapest(limits)
            except _NoFrameError:
                break
        return reliable or trial  # the latter is the safest that was found, and its β says that it is short

    def _can_be_plain(self) -> bool:
        stout = self._search(_STOUT).starts()
        return not stout or self._trial(stout[0]).needs_no_reserve

    def _short_of_the_target(self, trial: Trial) -> float:
        """The weakest component's β is quick, and the system's is no higher."""
        if not (target := self._space.settings.target_beta):
            return 0.0
        if trial.quick_index < target:
            return target - trial.quick_index
        system = trial.reliability(self._bench.stage)[0].system
        return max(target - system.beta_interval[0], 0.0) if system else 0.0

    def _why_none(self, search: CostSearch) -> str:
        if not (design := search.heaviest()):
            if reason := self._space.fitting.why_none_fits():
                raise AnalysisError(reason)
            if self._rigid:
                return "No detail of the chosen kinds is stiff enough between these series' sections."
            return "No detail of the chosen kinds, bolts and plates fits these series' sections and does what it must."
        heaviest = f"{design.members.beams[0]} on {design.members.columns[0]}"
        text = "No sections of the chosen series pass every check."
        try:
            checked = self._trial(design).checked
        except AnalysisError:
            return f"{text} Even with {heaviest}, the frame is unstable."
        if checked.utilisation > 1:
            text += f" With {heaviest}, {checked.governing} is at {percent(checked.utilisation, 3)}."
        return text


def compare(inputs: Inputs, layout: Layout, seed: int, progress: Progress) -> tuple[Sized, Trial, list[StudyWarning]]:
    """The trial is that of the frame that is chosen."""
    assert inputs.design and inputs.design.sizing
    searching, assessing = progress.split(10, 16 if inputs.reliability else 1)
    bench = Bench(FrameChecker(layout, inputs.design, actions_of(inputs, inputs.design)), searching, _LESSONS)
    space = Space(inputs, layout, inputs.design.sizing, bench.tick)
    trials: dict[FrameClass, Trial] = {}
    reasons: dict[FrameClass, str] = {}
    other = None
    for key in reversed(NAMES):
        finder = _Finder(space, bench, key == "rigid", seed, other)
        try:
            trials[key] = finder.best()
        except _NoFrameError as reason:
            reasons[key] = str(reason)
        other = finder.design
        bench.advance(0.25)
    if not trials:
        advice = "Try heavier series, more kinds of joint, closer restraints or bracing."
        raise AnalysisError(f"{reasons['semi_rigid']} No rigid frame was found either. {advice}")
    frames: dict[FrameClass, PricedFrame] = {}
    for index, (key, trial) in enumerate(trials.items()):
        part = assessing.part(index / len(trials), (index + 1) / len(trials), f"The {NAMES[key]} frame")
        frames[key] = trial.priced(space.prices, part)
    chosen = _choice(frames, bool(space.settings.target_beta))
    best = frames[chosen]
    sized = Sized(
        columns=best.columns,
        beams=best.beams,
        joints=[None] * len(inputs.storeys),
        weight=trials[chosen].checked.weight,
        joint_weight=best.joint_weight,
        exhaustive=False,
        candidates=bench.tried,
        skipped=space.fitting.skipped,
        comparison=Comparison(
            space.prices, chosen, frames.get("semi_rigid"), frames.get("rigid"), next(iter(reasons.values()), None)
        ),
        frame=trials[chosen].frame,
    )
    warnings = [*space.prices.warnings(), *space.fitting.warnings(), *_of_the_other(frames, chosen)]
    if (target := space.settings.target_beta) and not _reaches_its_target(best):
        warnings.append(out_of_reach(target, "the safest that was found"))
    if sum(len(group.places) for group in space.groups) < len(layout.joint_names):
        text = "The joints that are not proposals stay as given in both frames. Only details have a price."
        warnings.append(StudyWarning(Kind.ASSUMPTION, Weight.NOTE, text))
    return sized, trials[chosen], warnings


def _reaches_its_target(frame: PricedFrame) -> bool:
    return bool(frame.safety and frame.safety.beta >= frame.safety.target)


def _choice(frames: dict[FrameClass, PricedFrame], has_target: bool) -> FrameClass:
    """Of those with a plain pass, if any has one: the safest among those that cost about as little as the cheapest."""
    passing = [key for key in frames if frames[key].verdict == "pass"] or list(frames)
    if has_target:
        passing = [key for key in passing if _reaches_its_target(frames[key])] or passing
    least = min(frames[key].cost for key in passing)

    def rank(key: FrameClass) -> tuple[float, float, bool]:
        safety = frames[key].safety
        return -safety.beta if safety else 0.0, frames[key].cost, key == "rigid"

    return min((key for key in passing if frames[key].cost <= (1 + SAME_COST) * least), key=rank)


def _of_the_other(frames: dict[FrameClass, PricedFrame], chosen: FrameClass) -> Iterator[StudyWarning]:
    """Its β stands in the table, so the doubts about it stand among the warnings."""
    for key, frame in frames.items():
        if key != chosen and frame.safety and frame.safety.estimate:
            yield from (warning.about(f"The {NAMES[key]} frame") for warning in frame.safety.estimate.doubts)
