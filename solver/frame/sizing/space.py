"""The frames among which sizing chooses, and what they cost. Where no joint is a proposal, the cost is the weight."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import product
from typing import NamedTuple

import numpy as np

from solver.errors import FieldError
from solver.frame.analysis.schedule import stiffener_sets
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import context_of, detail_at
from solver.frame.model.inputs import Inputs
from solver.frame.model.joints import BeamJoint, EndPlate, Spring
from solver.frame.model.sizes import area_of
from solver.frame.model.sizing_inputs import SizingInputs
from solver.frame.paper import end_plate
from solver.frame.paper.end_plate import BEAM_DEPTHS, COLUMN_DEPTHS
from solver.frame.sizing import series
from solver.frame.sizing.fitting import Fitting
from solver.frame.sizing.grid import Grouping, Meeting
from solver.frame.sizing.options import JointOption, JointOptions
from solver.frame.sizing.prices import Prices
from solver.results import Array
from solver.steel.en1993_1_8.frame_joints import rigid_boundary
from solver.steel.en1993_1_8.takeoff import BOLT_MASS, takeoff
from solver.steel.material import DENSITY
from solver.steel.sections.inputs import AreaAndInertia, shape_of

Choice = tuple[int, ...]  # for each choice group, a place in its list
_PLATE_EXTENSION = 100  # mm beyond the beam's depth, of the paper's end plate
_BOLTS = 6  # in the paper's joint


class Candidate(NamedTuple):
    choice: Choice
    details: tuple[JointOption, ...] = ()  # by detail group


class DesignSpace:
    def __init__(self, inputs: Inputs, layout: Layout, settings: SizingInputs, tick: Callable[[], None]) -> None:
        self.layout = layout
        self.settings = settings
        self.prices = Prices.of(settings.prices)
        self.grouping = Grouping(inputs)
        self.fitting = Fitting(inputs, self.grouping, tick)
        self.has_proposals = inputs.has_proposals
        lists: dict[int, Sequence[BeamJoint]] = {}
        for meeting in self.grouping.meetings:
            lists |= self._lists_at(meeting)
        self.lists = [lists[at] for at in sorted(lists)]  # by choice group, the lightest or weakest first
        self.cost_of_choice = cache(self._cost_of_choice)
        self._given_areas = np.array(list(map(area_of, inputs.sections)))
        self._joint_masses: dict[tuple[Meeting, int, int, int], float] = {}
        self._options: dict[tuple[int, int, int], JointOptions | None] = {}
        self._options_at = cache(partial(JointOptions, settings, tick=tick))  # groups that are alike share them
        self._stiffnesses = cache(self._stiffnesses_of)

    def _lists_at(self, meeting: Meeting) -> dict[int, Sequence[BeamJoint]]:
        """A given joint is a list of one, and the paper's end plate a list of each plate with each bolt."""
        columns, beams = series.usable(self.settings.columns), series.usable(self.settings.beams)
        joints = [meeting.given]
        if not self.has_proposals and isinstance(meeting.given, EndPlate):
            pairs = list(set(product(self.settings.end_plates, self.settings.bolts)))
            pairs.sort(key=lambda pair: float(end_plate.resistance(1, 1, *pair)))
            joints = [EndPlate(end_plate=plate, bolt=bolt, eta=meeting.given.eta) for plate, bolt in pairs]
            columns, beams = series.within(columns, COLUMN_DEPTHS), series.within(beams, BEAM_DEPTHS)  # of its formulas
        if not self.has_proposals and meeting in self.fitting.details:
            columns, beams = self.fitting.with_a_partner(meeting, columns, beams)
        return {meeting.column: columns, meeting.beam: beams, meeting.joint: joints}

    def section(self, choice: Choice, group: int) -> str:
        return str(self.lists[group][choice[group]])

    def frame(self, candidate: Candidate) -> Inputs:
        return self._frame(candidate.choice, [option.placed.detail for option in candidate.details])

    def on_springs(self, sprung: tuple[Choice, float]) -> Inputs:
        """A choice with springs that never break, and are so many times the beams' E·Ib/Lb."""
        choice, stiffness = sprung
        of_beams = self._stiffnesses(choice)[0] / 1e6
        springs = [stiffness * of_beams[group.joints[0]] for group in self.grouping.details]
        return self._frame(choice, [Spring.model_construct(stiffness=spring) for spring in springs])

    def _frame(self, choice: Choice, details: Sequence[BeamJoint] = ()) -> Inputs:
        return self.grouping.frame(tuple(listed[at] for listed, at in zip(self.lists, choice, strict=True)), details)

    def cost(self, candidate: Candidate) -> float:
        """Of all that the search can change."""
        details = zip(self.grouping.details, candidate.details, strict=True)
        return self.cost_of_choice(candidate.choice) + sum(len(group.joints) * own.cost for group, own in details)

    def _cost_of_choice(self, choice: Choice) -> float:
        areas = self._given_areas.copy()
        for at, group in enumerate(self.grouping.groups):
            if group.members:
                areas[group.members] = area_of(self.section(choice, at))
        mass = DENSITY * math.fsum(self.layout.lengths * areas)
        return self.prices.cost(mass) if self.has_proposals else mass + self.joint_mass(choice)

    def joint_mass(self, choice: Choice) -> float:
        """Of the paper's end plates and the user's own details."""
        masses = []
        for meeting in self.grouping.meetings:
            key = meeting, choice[meeting.column], choice[meeting.beam], choice[meeting.joint]
            if key not in self._joint_masses:
                frame = self._frame(choice)
                self._joint_masses[key] = sum(self._mass_of(frame, joint) for joint in meeting.joints)
            masses.append(self._joint_masses[key])
        return math.fsum(masses)

    def _mass_of(self, frame: Inputs, index: int) -> float:
        joint = frame.joint_at(index)
        _, beam = frame.joined_at(index)
        if isinstance(joint, EndPlate) and not isinstance(beam, AreaAndInertia):
            area = float(shape_of(beam).b * (shape_of(beam).h + _PLATE_EXTENSION))
            return DENSITY * joint.end_plate * area + _BOLTS * BOLT_MASS * joint.bolt**3
        detail = detail_at(frame, index)
        return takeoff(detail.joint).mass if detail else 0.0

    def fits(self, choice: Choice, meeting: Meeting) -> bool:
        return self.fitting.fits(meeting, self.section(choice, meeting.column), self.section(choice, meeting.beam))

    def tapers(self, choice: Choice) -> bool:
        """No column stands on a lighter one."""
        return all(
            area_of(self.section(choice, at)) <= area_of(self.section(choice, group.stands_on))
            for at, group in enumerate(self.grouping.groups)
            if group.stands_on is not None
        )

    def options(self, choice: Choice, number: int) -> JointOptions | None:
        """Of one detail group. None if no detail can join its sections."""
        group = self.grouping.details[number]
        key = number, choice[group.meeting.column], choice[group.meeting.beam]
        if key not in self._options:
            share = stiffener_sets(self.layout, group.joints) / len(group.joints)
            self._options[key] = None
            with suppress(FieldError):
                context = context_of(self._frame(choice), group.joints[0])
                self._options[key] = self._options_at(group.wanted, context, share)
        return self._options[key]

    def _stiffnesses_of(self, choice: Choice) -> tuple[Array, float]:
        """E·Ib/Lb by joint, and Kb/Kc."""
        frame = self._frame(choice)
        inertias = [own.I if isinstance(own, AreaAndInertia) else shape_of(own).Iy for own in frame.sections]
        I_over_L = np.array(inertias) / self.layout.lengths
        return frame.E * I_over_L[self.layout.joint_beams], self.layout.geometry.beams_over_columns(I_over_L)

    def rigid_from(self, choice: Choice, number: int, braced: bool) -> float:
        """The Sj,ini from which all joints of a detail group class as rigid; ∞ if none does."""
        of_beams, beams_over_columns = self._stiffnesses(choice)
        return rigid_boundary(float(of_beams[self.grouping.details[number].joints].max()), braced, beams_over_columns)
