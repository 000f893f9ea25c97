"""The frames among which sizing chooses, where joints are proposals: their sections, details, classes and costs."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.errors import FieldError
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import JointPlace, site_of
from solver.frame.model.frame import JointOverride
from solver.frame.model.inputs import Inputs
from solver.frame.model.joints import ENDS, BeamJoint, Spring
from solver.frame.model.sizing_inputs import SizingInputs
from solver.frame.sizing.fitting import Fitting
from solver.frame.sizing.options import Menu, Option
from solver.frame.sizing.prices import Prices
from solver.results import Array
from solver.steel.en1993_1_8 import frame_joints
from solver.steel.en1993_1_8.context import JointContext
from solver.steel.en1993_1_8.inputs import Proposal
from solver.steel.material import DENSITY
from solver.steel.sections.inputs import AreaAndInertia, shape_of


class Members(NamedTuple):
    """By storey."""

    columns: tuple[str, ...]
    beams: tuple[str, ...]

    @property
    def tapers(self) -> bool:
        """No column stands on a lighter one."""
        return all(shape_of(upper).A <= shape_of(lower).A for lower, upper in pairwise(self.columns))

    def changed(self, part: int, storey: int, name: str) -> "Members":
        """`part` is 0 for the columns and 1 for the beams."""
        parts = list(self)
        parts[part] = (*parts[part][:storey], name, *parts[part][storey + 1 :])
        return Members(*parts)


class Design(NamedTuple):
    members: Members
    details: tuple[Option, ...]  # by group


@dataclass(frozen=True)
class Group:
    """Joints that get one detail: those of a storey at the outer columns, or at the inner ones."""

    wanted: Proposal
    places: tuple[JointPlace, ...]
    indices: tuple[int, ...]  # among the frame's joints
    stiffener_share: float

    @property
    def storey(self) -> int:
        return self.places[0][0]


def _groups(inputs: Inputs, layout: Layout) -> list[Group]:
    """A joint with a section or a proposal of its own has a group of its own."""
    columns = {(own.storey - 1, own.line - 1): own.section for own in inputs.column_overrides}
    beams = {(own.storey - 1, own.bay - 1): own.section for own in inputs.beam_overrides}
    alike: dict[tuple[Proposal, object], dict[int, JointPlace]] = defaultdict(dict)
    for index, (storey, bay, end) in enumerate(inputs.joint_places):
        if isinstance(joint := inputs.joint(storey, bay, end), Proposal):
            is_inner = bool(layout.opposite_joints[index] >= 0)
            key = storey, is_inner, columns.get((storey, bay + end)), beams.get((storey, bay))
            alike[joint, key][index] = storey, bay, end
    groups = []
    for (wanted, _), own in alike.items():
        share = np.mean([0.5 if layout.opposite_joints[index] in own else 1 for index in own])
        groups.append(Group(wanted, tuple(own.values()), tuple(own), float(share)))
    return groups


@dataclass(frozen=True)
class _Skeleton:
    frame: Inputs  # with its joints as they were given
    cost: float
    beam_stiffness: Array  # E·Ib/Lb, by joint
    beams_over_columns: float  # the least Kb/Kc of any storey


class Space:
    def __init__(self, inputs: Inputs, layout: Layout, settings: SizingInputs, tick: Callable[[], None]) -> None:
        self.inputs = inputs
        self.layout = layout
        self.settings = settings
        self.prices = Prices.of(settings.prices)
        self.groups = _groups(inputs, layout)
        self.fitting = Fitting(inputs, tick)
        self._tick = tick
        self._given = inputs.all_joints
        self._skeletons: dict[Members, _Skeleton] = {}
        self._menus: dict[tuple[int, str, str], Menu | None] = {}
        self._by_site: dict[tuple[Proposal, JointContext, float], Menu] = {}

    def _skeleton(self, members: Members) -> _Skeleton:
        if members not in self._skeletons:
            layout = self.layout
            frame = self.inputs.model_copy(update=members._asdict())
            shapes = [shape_of(section) for section in frame.sections if not isinstance(section, AreaAndInertia)]
            mass = DENSITY * layout.lengths @ [shape.A for shape in shapes]
            K = np.array([shape.Iy for shape in shapes]) / layout.lengths
            Kc, Kb = (part.reshape(len(frame.storeys), -1).mean(axis=1) for part in np.split(K, [-len(layout.beams)]))
            beams = frame.E * K[layout.joint_members[1]]
            self._skeletons[members] = _Skeleton(frame, self.prices.cost(float(mass)), beams, float((Kb / Kc).min()))
        return self._skeletons[members]

    def member_cost(self, members: Members) -> float:
        return self._skeleton(members).cost

    def cost(self, design: Design) -> float:
        """Of all that the search can change."""
        details = (len(group.places) * own.cost for group, own in zip(self.groups, design.details, strict=True))
        return self.member_cost(design.members) + sum(details)

    def menu(self, members: Members, number: int) -> Menu | None:
        """Of one group. None if no detail can join its sections."""
        group = self.groups[number]
        key = number, members.columns[group.storey], members.beams[group.storey]
        if key not in self._menus:
            try:
                own = group.wanted, site_of(self._skeleton(members).frame, group.places[0]), group.stiffener_share
            except FieldError:
                self._menus[key] = None
                return None
            if own not in self._by_site:
                self._by_site[own] = Menu(self.settings, *own, self._tick)
            self._menus[key] = self._by_site[own]
        return self._menus[key]

    def rigid_from(self, members: Members, number: int, braced: bool) -> float:
        """The Sj,ini from which all joints of a group class as rigid; ∞ if none does."""
        skeleton = self._skeleton(members)
        beam = float(skeleton.beam_stiffness[list(self.groups[number].indices)].max())
        return frame_joints.rigid_boundary(beam, braced, skeleton.beams_over_columns)

    def frame(self, design: Design) -> Inputs:
        return self._with(design.members, [option.placed.detail for option in design.details])

    def on_springs(self, members: Members, stiffness: float) -> Inputs:
        """With springs that never break, and are this many times the beams' E·Ib/Lb."""
        beams = self._skeleton(members).beam_stiffness / 1e6
        springs = [Spring.model_construct(stiffness=stiffness * beams[group.indices[0]]) for group in self.groups]
        return self._with(members, [*springs])

    def _with(self, members: Members, by_group: list[BeamJoint]) -> Inputs:
        """A storey has its most common joint, and any other is an override."""
        every = list(self._given)
        for group, joint in zip(self.groups, by_group, strict=True):
            for index in group.indices:
                every[index] = joint
        count = 2 * len(self.inputs.bays)
        by_storey = []
        overrides = []
        for storey in range(len(self.inputs.storeys)):
            own = every[storey * count : (storey + 1) * count]
            uses = Counter(map(id, own))
            usual = max(own, key=lambda joint: uses[id(joint)])
            by_storey.append(usual)
            overrides += [
                JointOverride.model_construct(storey=storey + 1, bay=at // 2 + 1, end=ENDS[at % 2], joint=joint)
                for at, joint in enumerate(own)
                if joint is not usual and joint != usual
            ]
        update = {"joints": tuple(by_storey), "joint_overrides": tuple(overrides)}
        return self._skeleton(members).frame.model_copy(update=update)
