"""Search for the lightest frame, where no joint is a proposal: a column, a beam and an end plate for each storey."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import islice, product

import numpy as np

from solver.errors import AnalysisError
from solver.frame.design.batches import FrameChecker
from solver.frame.design.results import design_result
from solver.frame.design.survey import Survey
from solver.frame.model.actions import actions_of
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import detail_at
from solver.frame.model.inputs import Inputs
from solver.frame.model.joints import BeamJoint, EndPlate
from solver.frame.model.places import value_at
from solver.frame.model.sizes import area_of, sizes_of
from solver.frame.model.sizing_inputs import PriceInputs, SizingInputs
from solver.frame.reliability import probabilities
from solver.frame.sizing import series
from solver.frame.sizing.fitting import Fitting
from solver.frame.sizing.results import Sized, out_of_reach
from solver.frame.sizing.screen import Bench, Limits, Screen
from solver.frame.sizing.trial import Trial
from solver.progress import Progress
from solver.steel.en1993_1_8.frame_joints import BEAM_DEPTHS, COLUMN_DEPTHS, end_plate_resistance
from solver.steel.en1993_1_8.takeoff import BOLT_MASS, takeoff
from solver.steel.material import DENSITY
from solver.steel.sections.inputs import AreaAndInertia, shape_of
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import percent

Choice = tuple[int, ...]  # for each storey in turn, the index of its column, its beam and its joint
_EXHAUSTIVE = 20_000
_PLATE_EXTENSION = 100  # mm beyond the beam's depth
_BOLTS = 6  # in a joint


def _any(_: Choice) -> bool:
    return True


class WeightSearch:
    def __init__(self, inputs: Inputs, layout: Layout, settings: SizingInputs, progress: Progress) -> None:
        assert inputs.design
        self.inputs = inputs
        self.layout = layout
        self.bench = Bench(FrameChecker(layout, inputs.design, actions_of(inputs, inputs.design)), progress)
        self.fitting = Fitting(inputs, self.bench.tick)
        self.options: list[list[BeamJoint]] = []
        for storey in range(len(inputs.storeys)):
            joint = value_at(inputs.joints, storey)
            joints: list[BeamJoint] = [joint]
            ranges = [(0.0, np.inf)] * 2
            if isinstance(joint, EndPlate):
                pairs = list(set(product(settings.end_plates, settings.bolts)))
                pairs.sort(key=lambda pair: float(end_plate_resistance(1, 1, *pair)))
                joints = [EndPlate(end_plate=plate, bolt=bolt, eta=joint.eta) for plate, bolt in pairs]
                ranges = [COLUMN_DEPTHS, BEAM_DEPTHS]  # the formulas hold only there
            columns = series.within(settings.columns, ranges[0])
            beams = series.within(settings.beams, ranges[1])
            if storey in self.fitting.storeys:
                columns, beams = self._that_fit(storey, columns, beams)
            self.options += [[*columns], [*beams], joints]
        self._screen: Screen[Choice] = Screen(self.bench, self.frame, Limits())
        self._storey_weights: dict[tuple[int, ...], tuple[float, float]] = {}  # by its number and its three choices

    def _that_fit(self, storey: int, columns: list[str], beams: list[str]) -> tuple[list[str], list[str]]:
        """The sections that the user's details fit with some partner."""
        some = [columns[at] for at in series.spread(len(columns))]
        beams = [beam for beam in beams if any(self.fitting.fits(storey, column, beam) for column in some)]
        if not beams:
            raise AnalysisError(self.fitting.why_none_fits())
        return [column for column in columns if any(self.fitting.fits(storey, column, beam) for beam in beams)], beams

    def _can_be_built(self, choice: Choice) -> bool:
        def name(at: int) -> str:
            return str(self.options[at][choice[at]])

        return all(self.fitting.fits(storey, name(3 * storey), name(3 * storey + 1)) for storey in self.fitting.storeys)

    def frame(self, choice: Choice) -> Inputs:
        picked = [options[index] for options, index in zip(self.options, choice, strict=True)]
        by_storey = {key: tuple(picked[at::3]) for at, key in enumerate(("columns", "beams", "joints"))}
        return self.inputs.model_copy(update=by_storey)

    def weights(self, choice: Choice) -> tuple[float, float]:
        """Of the members, and of the end plates with their bolts."""
        keys = [(at // 3, *choice[at : at + 3]) for at in range(0, len(choice), 3)]
        for key in keys:
            if key not in self._storey_weights:
                self._storey_weights[key] = self._of_a_storey(self.frame(choice), key[0])
        members, joints = zip(*map(self._storey_weights.__getitem__, keys), strict=True)
        return math.fsum(members), math.fsum(joints)

    def _of_a_storey(self, frame: Inputs, storey: int) -> tuple[float, float]:
        members = 0.0
        for member in self.layout.members:
            if member.storey == storey:
                members += DENSITY * member.length * area_of(frame.section_of(member))
        joints = 0.0
        for place in product([storey], range(len(frame.bays)), (0, 1)):
            if isinstance(joint := frame.joint(*place), EndPlate):
                beam = frame.beam(storey, place[1])
                assert not isinstance(beam, AreaAndInertia)
                area = float(shape_of(beam).b * (shape_of(beam).h + _PLATE_EXTENSION))
                joints += DENSITY * joint.end_plate * area + _BOLTS * BOLT_MASS * joint.bolt**3
            elif detail := detail_at(frame, place):
                joints += takeoff(detail.joint).mass
        return members, joints

    def weight(self, choice: Choice) -> float:
        return sum(self.weights(choice))

    def passing(
        self, choices: Iterable[Choice], accept: Callable[[Choice], bool], most: int, prove: bool = True
    ) -> list[Choice]:
        """The lightest `most` of them that pass all combinations or, unless `prove`, the decisive ones."""
        ordered = sorted(filter(self._can_be_built, set(choices)), key=lambda choice: (self.weight(choice), choice))
        found = self._screen.passing(ordered) if prove else self._screen.survivors(ordered)
        return list(islice(filter(accept, found), most))

    def lightest(self, accept: Callable[[Choice], bool]) -> tuple[Choice, bool]:
        """The choice, and whether every lighter one was tried."""
        counts = [len(options) for options in self.options]
        exhaustive = np.prod(counts, dtype=float) <= _EXHAUSTIVE
        found = self.passing(product(*map(range, counts)) if exhaustive else self._uniform(counts), accept, 1)
        if not found:
            raise AnalysisError(self._why_none_passes(counts))
        return (found[0], True) if exhaustive else (self._descend(found[0], counts, accept), False)

    def _why_none_passes(self, counts: list[int]) -> str:
        text = "No sections of the chosen series pass every check."
        if self.fitting.skipped:
            return f"{text} Your own details fit only some of them: have the joints detailed for you."
        heaviest = sizes_of([self.frame(tuple(count - 1 for count in counts))])
        with suppress(AnalysisError):
            design = design_result(Survey(self.bench.checker, heaviest, self.bench.stage))
            if design.utilisation > 1:
                text += f" With the heaviest, {design.governing} is at {percent(design.utilisation, 3)}."
        text += " Try heavier series, closer restraints, stronger joints or more bracing."
        if max(counts[2::3]) > 1:
            text += " End plates limit both depths to 400 mm, the range of their formulas."
        return text

    @staticmethod
    def _uniform(counts: list[int]) -> list[Choice]:
        """The same sections in every storey, with the strongest joints."""
        pairs = product(series.spread(max(counts[0::3])), series.spread(max(counts[1::3])))
        return [tuple(min((*pair, count)[at % 3], count - 1) for at, count in enumerate(counts)) for pair in pairs]

    def _descend(self, choice: Choice, counts: list[int], accept: Callable[[Choice], bool]) -> Choice:
        """Lighten one part at a time, as many at once as pass together; then trade one part against a neighbour."""

        def lighter(moves: Iterable[dict[int, int]]) -> list[Choice]:
            moved = (tuple(index + move.get(at, 0) for at, index in enumerate(choice)) for move in moves)
            valid = (c for c in moved if all(0 <= index < count for index, count in zip(c, counts, strict=True)))
            return [c for c in valid if self._can_be_built(c) and self.weight(c) < self.weight(choice) - 1e-9]

        def merged(steps: list[Choice], wanted: Callable[[Choice], bool]) -> list[Choice]:
            singles = self.passing(steps, wanted, 2 * len(counts), prove=False)
            return [tuple(map(min, zip(*singles[:count], strict=True))) for count in range(1, len(singles) + 1)]

        parts = range(len(counts))
        while True:
            self.bench.advance(0.08)
            decisive = len(self.bench.decisive)
            steps = lighter({at: -step} for at in parts for step in series.steps(counts[at]))
            # β is costly, so the boldest step is tried before each single one is asked for it.
            boldest = self.passing(merged(steps, _any), _any, 1)
            if not boldest and len(self.bench.decisive) > decisive:
                continue
            better = list(filter(accept, boldest))
            if not better:
                trades = ({at: -1, to: up} for at in parts for to in parts for up in (1, 2, 4) if 0 < abs(at - to) <= 3)
                better = self.passing(merged(steps, accept) or lighter(trades), accept, 1)
            if better:
                choice = better[0]
            elif len(self.bench.decisive) == decisive:
                return choice

    def summary(self, choice: Choice, exhaustive: bool) -> Sized:
        picked = [options[index] for options, index in zip(self.options, choice, strict=True)]
        weight, joint_weight = self.weights(choice)
        return Sized(
            columns=list(map(str, picked[0::3])),
            beams=list(map(str, picked[1::3])),
            joints=[joint.model_dump() if isinstance(joint, EndPlate) else None for joint in picked[2::3]],
            weight=weight,
            joint_weight=joint_weight,
            exhaustive=bool(exhaustive),
            candidates=self.bench.tried,
            skipped=self.fitting.skipped,
            comparison=None,
            frame=self.frame(choice),
        )


def lightest(inputs: Inputs, layout: Layout, seed: int, progress: Progress) -> tuple[Sized, Trial, list[StudyWarning]]:
    """The search uses the weakest component's β. Where sampling finds the system short of that, it aims higher."""
    assert inputs.design and inputs.design.sizing
    settings = inputs.design.sizing
    search = WeightSearch(inputs, layout, settings, progress)
    target = settings.target_beta
    allowance = 0.0

    @cache
    def quick_index(choice: Choice) -> float:
        frame = search.frame(choice)
        own = replace(layout, frame=frame)
        wanted = (target or 0) + allowance  # it only rises, so a choice that is short of it stays so
        return probabilities.form_index(frame, own, sizes_of([frame]), search.bench.stage, wanted=wanted)

    def reliable(choice: Choice) -> bool:
        return not target or quick_index(choice) >= target + allowance

    warnings = []
    while True:
        try:
            choice, exhaustive = search.lightest(reliable)
        except AnalysisError:
            if not target:
                raise
            warnings.append(out_of_reach(target, "the lightest that passes the checks"))
            target = None
            continue
        trial = Trial(search.frame(choice), layout, seed, progress.part(search.bench.fraction, search.bench.fraction))
        if target:
            system = trial.reliability(progress.part(search.bench.fraction, 1))[0].system
            if system and (least := system.beta_interval[0]) < target:
                allowance = max(quick_index(choice) - least, allowance + 0.01)
                continue
        warnings += search.fitting.warnings()
        if settings.prices != PriceInputs() or set(settings.kinds) != set(SizingInputs().kinds):
            text = "Sizing does not use the prices or the kinds of joint, since no joint is detailed for you."
            warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text))
        return search.summary(choice, exhaustive), trial, warnings
