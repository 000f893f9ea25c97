"""Size a frame: the lightest one, or where joints are proposals, the cheapest semi-rigid and the cheapest rigid one."""

import math
from collections.abc import Iterator
from functools import cache

from solver.errors import AnalysisError
from solver.frame.design.batches import FrameChecker
from solver.frame.model.bar_layout import Layout
from solver.frame.model.frame_model import model_of
from solver.frame.model.inputs import Inputs
from solver.frame.model.sizing_inputs import PriceInputs, SizingInputs
from solver.frame.reliability.probabilities import form_index
from solver.frame.sizing import grid
from solver.frame.sizing.assessed import AssessedFrame
from solver.frame.sizing.results import NAMES, SAME_COST, CostComparison, FrameClass, PricedFrame, Sized
from solver.frame.sizing.screen import Limits, SearchState
from solver.frame.sizing.search import FrameSearch
from solver.frame.sizing.space import Candidate, DesignSpace
from solver.progress import Progress
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import percent

SizingOutcome = tuple[Sized, AssessedFrame, list[StudyWarning]]
_ADDED_AT_ONCE = 6  # combinations; where joints are detailed, a candidate is dear to set up
_NONE_PASSES = "No sections of the chosen series pass every check."
_ROUNDS = 6  # of searching again with a reserve
_RESERVE = 0.9  # of the utilisation, in each round, until nothing left out could govern
_STOUT = Limits(0.5, 0.5)  # what could govern even such a frame is not for sizing to mend
_LEAST_STEP = 0.97
_STEP_FOR_BETA = 0.15  # the logarithm of the reserve that adds about 1 to β


class _NoFrameError(Exception):
    """Why a class has no frame."""


def size(inputs: Inputs, layout: Layout, seed: int, progress: Progress) -> SizingOutcome:
    sizing = _Sizing(inputs, layout, seed, progress)
    return sizing.compared() if inputs.has_proposals else sizing.lightest()


class _Sizing:
    def __init__(self, inputs: Inputs, layout: Layout, seed: int, progress: Progress) -> None:
        assert inputs.design and inputs.design.sizing
        self._settings = inputs.design.sizing
        self._inputs = inputs
        self._seed = seed
        searching = self._assessing = progress
        if inputs.has_proposals:
            searching, self._assessing = progress.split(10, 16 if inputs.reliability else 1)
        checker = FrameChecker(layout)
        self._state = SearchState(checker, searching, _ADDED_AT_ONCE if inputs.has_proposals else 1)
        self._space = DesignSpace(inputs, layout, self._settings, self._state.tick)
        self._braced = bool(inputs.bracing)
        self._last: Candidate | None = None  # that a search of the present class has found

    def lightest(self) -> SizingOutcome:
        """The search uses the weakest component's β. Where sampling finds the system short of that, it aims higher."""
        space, state = self._space, self._state
        target = self._settings.target_beta
        allowance = 0.0

        @cache
        def quick_index(candidate: Candidate) -> float:
            wanted = (target or 0) + allowance  # it only rises, so a candidate that is short of it stays so
            return form_index(model_of(space.frame(candidate), space.layout), state.stage, wanted=wanted)

        def is_reliable(candidate: Candidate) -> bool:
            return not target or quick_index(candidate) >= target + allowance

        search = FrameSearch(space, state, Limits(), accepts=is_reliable)
        warnings = []
        while True:
            try:
                if not (best := search.cheapest()):
                    raise AnalysisError(self._why_no_lightest(search))
            except AnalysisError:
                if not target:
                    raise
                warnings.append(_out_of_reach(target, "the lightest that passes the checks"))
                target = None
                continue
            found = self._assessed(best)
            system = found.reliability(self._assessing.part(state.fraction, 1))[0].system if target else None
            if not (target and system) or (least := system.beta_interval[0]) >= target:
                break
            allowance = max(quick_index(best) - least, allowance + 0.01)
        warnings += space.fitting.warnings()
        if self._settings.prices != PriceInputs() or set(self._settings.kinds) != set(SizingInputs().kinds):
            text = "Sizing does not use the prices or the kinds of joint, since no joint is detailed for you."
            warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text))
        return self._sized(found, space.joint_mass(best.choice), search.is_exhaustive, None), found, warnings

    def compared(self) -> SizingOutcome:
        space = self._space
        found: dict[FrameClass, AssessedFrame] = {}
        reasons: dict[FrameClass, str] = {}
        for key in reversed(NAMES):
            other, self._last = self._last, None
            self._braced = bool(self._inputs.bracing)
            try:
                found[key] = self._best_of_class(key, other)
            except _NoFrameError as reason:
                reasons[key] = str(reason)
            self._state.advance(0.25)
        if not found:
            advice = "Try heavier series, more kinds of joint, closer restraints or bracing."
            raise AnalysisError(f"{reasons['semi_rigid']} No rigid frame was found either. {advice}")
        frames: dict[FrameClass, PricedFrame] = {}
        for index, key in enumerate(found):
            part = self._assessing.part(index / len(found), (index + 1) / len(found), f"The {NAMES[key]} frame")
            frames[key] = found[key].priced(space.prices, part)
        chosen = _choice(frames, bool(self._settings.target_beta))
        why_missing = next(iter(reasons.values()), None)
        comparison = CostComparison(space.prices, chosen, frames.get("semi_rigid"), frames.get("rigid"), why_missing)
        warnings = [*space.prices.warnings(), *space.fitting.warnings(), *_of_the_other(frames, chosen)]
        if (target := self._settings.target_beta) and not _reaches_its_target(frames[chosen]):
            warnings.append(_out_of_reach(target, "the safest that was found"))
        if sum(len(group.joints) for group in space.grouping.details) < len(space.layout.joint_names):
            text = "The joints that are not proposals stay as given in both frames. Only details have a price."
            warnings.append(StudyWarning(Kind.ASSUMPTION, Weight.NOTE, text))
        return self._sized(found[chosen], frames[chosen].joint_weight, False, comparison), found[chosen], warnings

    def _sized(self, found: AssessedFrame, joints: float, exhaustive: bool, comparison: CostComparison | None) -> Sized:
        return Sized(
            **grid.section_keys(found.frame),
            **grid.end_plate_keys(found.frame, are_chosen=not comparison),
            weight=found.checked.weight,
            joint_weight=joints,
            exhaustive=exhaustive,
            candidates=self._state.tried,
            skipped=self._space.fitting.skipped,
            comparison=comparison,
            frame=found.frame,
        )

    def _assessed(self, candidate: Candidate) -> AssessedFrame:
        return AssessedFrame(self._space.frame(candidate), self._space.layout, self._seed, self._state.stage)

    def _cheapest_of_class(self, key: FrameClass, other: Candidate | None, limits: Limits) -> AssessedFrame:
        search = FrameSearch(self._space, self._state, limits, key, self._braced)
        if not (best := search.cheapest(other)):
            raise _NoFrameError(self._why_none(search, key))
        self._last = best
        found = self._assessed(best)
        proposed = [found.analysis.joints[at] for group in self._space.grouping.details for at in group.joints]
        is_rigid = all(joint.stiffness_class == "rigid" for joint in proposed)
        if key == "rigid" and self._braced and not is_rigid:
            self._braced = False  # the diagonals take away too little of the sway
            return self._cheapest_of_class(key, other, limits)
        if not found.judgement.holds or is_rigid != (key == "rigid"):
            raise _NoFrameError(f"The frame that the search found failed its full check: {found.checked.governing}.")
        return found

    def _best_of_class(self, key: FrameClass, other: Candidate | None) -> AssessedFrame:
        """One whose verdict is incomplete, or whose β is short, is sought again with a reserve."""
        limits = Limits()
        found = self._cheapest_of_class(key, other, limits)
        reliable = None  # the cheapest that reaches the target
        can_be_plain = cache(self._can_be_plain)
        for round_ in range(_ROUNDS + 1):
            short = self._short_of_the_target(found)
            if (found.needs_no_reserve or not can_be_plain(key)) and not short:
                return found
            if not short:
                reliable = reliable or found
                limits = limits.times(_RESERVE)
            else:
                used = max(own.utilisation for own in found.checked.members)
                used = max(used, *(own.utilisation for own in found.checked.joints))
                limits = Limits(used * min(_LEAST_STEP, math.exp(-_STEP_FOR_BETA * short)), limits.service)
            if round_ == _ROUNDS:
                break
            try:
                found = self._cheapest_of_class(key, other, limits)
            except _NoFrameError:
                break
        return reliable or found  # the latter is the safest that was found, and its β says that it is short

    def _can_be_plain(self, key: FrameClass) -> bool:
        stout = FrameSearch(self._space, self._state, _STOUT, key, self._braced).starts()
        return not stout or self._assessed(stout[0]).needs_no_reserve

    def _short_of_the_target(self, found: AssessedFrame) -> float:
        """The weakest component's β is quick, and the system's is no higher."""
        if not (target := self._settings.target_beta):
            return 0.0
        if found.quick_index < target:
            return target - found.quick_index
        system = found.reliability(self._state.stage)[0].system
        return max(target - system.beta_interval[0], 0.0) if system else 0.0

    def _why_none(self, search: FrameSearch, key: FrameClass) -> str:
        if not (heaviest := search.heaviest()):
            if reason := self._space.fitting.why_none_fits():
                raise AnalysisError(reason)
            if key == "rigid":
                return "No detail of the chosen kinds is stiff enough between these series' sections."
            return "No detail of the chosen kinds, bolts and plates fits these series' sections and does what it must."
        meeting = self._space.grouping.meetings[0]
        beam, column = (self._space.section(heaviest.choice, group) for group in (meeting.beam, meeting.column))
        return self._why_it_fails(heaviest, f"{beam} on {column}")

    def _why_no_lightest(self, search: FrameSearch) -> str:
        if self._space.fitting.skipped or not (heaviest := search.heaviest()):
            return f"{_NONE_PASSES} Your own details fit only some of them: have the joints detailed for you."
        text = self._why_it_fails(heaviest, "the heaviest")
        text += " Try heavier series, closer restraints, stronger joints or more bracing."
        if any(len(self._space.lists[meeting.joint]) > 1 for meeting in self._space.grouping.meetings):
            text += " End plates limit both depths to 400 mm, the range of their formulas."
        return text

    def _why_it_fails(self, heaviest: Candidate, name: str) -> str:
        try:
            checked = self._assessed(heaviest).checked
        except AnalysisError:
            return f"{_NONE_PASSES} Even with {name}, the frame is unstable."
        use = f" With {name}, {checked.governing} is at {percent(checked.utilisation, 3)}."
        return _NONE_PASSES + use if checked.utilisation > 1 else _NONE_PASSES


def _out_of_reach(target: float, instead: str) -> StudyWarning:
    text = f"No frame of the chosen series reaches β = {target:g}. This one is {instead}."
    return StudyWarning(Kind.FINDING, Weight.UNSAFE, text)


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
