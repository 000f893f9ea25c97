"""All that sizing knows of storeys and bays: which members and joints are chosen together, and how a file names them.

Members and joints are given by their index in the geometry, and groups by their index in these lists.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from solver.frame.model.frame import JointOverride
from solver.frame.model.inputs import Inputs
from solver.frame.model.joints import ENDS, BeamJoint, EndPlate
from solver.frame.model.places import value_at
from solver.steel.en1993_1_8.inputs import Proposal


@dataclass(frozen=True)
class ChoiceGroup:
    """Members that get one section, or joints that get one joint, from a list."""

    kind: Literal["column", "beam", "joint"]
    members: list[int]  # none for joints
    stands_on: int | None  # the group of columns below these columns
    neighbours: range  # the groups that it may trade steel with


@dataclass(frozen=True, eq=False)
class Meeting:
    """A group of columns, a group of beams and the group of joints between them."""

    name: str
    column: int
    beam: int
    joint: int
    given: BeamJoint  # for that group
    joints: range  # those with an override too


@dataclass(frozen=True)
class DetailGroup:
    """Proposals that get one detail."""

    wanted: Proposal
    joints: list[int]
    meeting: Meeting


class Grouping:
    """A storey has a group of columns, one of beams and one of joints. What has an override keeps it."""

    def __init__(self, inputs: Inputs) -> None:
        self._inputs = inputs
        self._given = inputs.all_joints
        self._overrides = {("column", own.storey - 1, own.line - 1): own.section for own in inputs.column_overrides}
        self._overrides |= {("beam", own.storey - 1, own.bay - 1): own.section for own in inputs.beam_overrides}
        members: dict[tuple[str, int], list[int]] = defaultdict(list)
        for index, (storey, place) in enumerate(inputs.grid.member_places):
            kind = inputs.geometry.members[index].kind
            if (kind, storey, place) not in self._overrides:
                members[kind, storey].append(index)
        self.groups: list[ChoiceGroup] = []
        self.meetings: list[Meeting] = []
        ends = 2 * len(inputs.bays)
        for storey, given in enumerate(_by_storey(inputs, inputs.joints)):
            column, beam, joint = range(3 * storey, 3 * storey + 3)
            for part in ("column", "beam", "joint"):
                at = len(self.groups)
                below = at - 3 if storey and part == "column" else None
                # As far as its like in the next storeys; beside proposals, all of those storeys.
                neighbours = range(column - 3, joint + 4) if inputs.has_proposals else range(at - 3, at + 4)
                self.groups.append(ChoiceGroup(part, members[part, storey], below, neighbours))
            joints = range(storey * ends, (storey + 1) * ends)
            self.meetings.append(Meeting(f"storey {storey + 1}", column, beam, joint, given, joints))
        self.details = self._detail_groups()

    def _detail_groups(self) -> list[DetailGroup]:
        """A storey's outer joints, and its inner ones. One with a section or a proposal of its own stands apart."""
        alike: dict[tuple[Proposal, int, object], list[int]] = defaultdict(list)
        for index, (storey, bay, end) in enumerate(self._inputs.grid.joint_places):
            if isinstance(joint := self._given[index], Proposal):
                is_inner = self._inputs.geometry.joints[index].opposite is not None
                column = self._overrides.get(("column", storey, bay + end))
                beam = self._overrides.get(("beam", storey, bay))
                alike[joint, storey, (is_inner, column, beam)].append(index)
        return [DetailGroup(wanted, joints, self.meetings[storey]) for (wanted, storey, _), joints in alike.items()]

    def entered(self, meeting: Meeting) -> tuple[str, str]:
        """The column and the beam that the file gives at its first joint."""
        storey = self.meetings.index(meeting)
        return str(self._inputs.column(storey, 0)), str(self._inputs.beam(storey, 0))

    def uniform_frame(self, column: str, beam: str) -> Inputs:
        return self._inputs.model_copy(update={"columns": column, "beams": beam})

    def frame(self, picked: tuple[BeamJoint, ...], details: Sequence[BeamJoint] = ()) -> Inputs:
        """With a section or a joint for each choice group, and perhaps a joint for each detail group."""
        update: dict[str, object] = {"columns": picked[0::3], "beams": picked[1::3], "joints": picked[2::3]}
        if details:
            update |= self._with_overrides(details)
        return self._inputs.model_copy(update=update)

    def _with_overrides(self, details: Sequence[BeamJoint]) -> dict[str, object]:
        """A storey has its most common joint, and any other is an override."""
        every = list(self._given)
        for group, joint in zip(self.details, details, strict=True):
            for index in group.joints:
                every[index] = joint
        by_storey = []
        overrides = []
        for storey, meeting in enumerate(self.meetings, 1):
            own = [every[index] for index in meeting.joints]
            uses = Counter(map(id, own))
            usual = max(own, key=lambda joint: uses[id(joint)])
            by_storey.append(usual)
            for at, joint in enumerate(own):
                if joint is not usual and joint != usual:
                    place = {"storey": storey, "bay": at // 2 + 1, "end": ENDS[at % 2]}
                    overrides.append(JointOverride.model_construct(None, **place, joint=joint))
        return {"joints": tuple(by_storey), "joint_overrides": tuple(overrides)}


def _by_storey(frame: Inputs, value: object) -> list[Any]:
    return [value_at(value, storey) for storey in range(len(frame.storeys))]


def section_keys(frame: Inputs) -> dict[str, Any]:
    """Of a result."""
    return {"columns": _by_storey(frame, frame.columns), "beams": _by_storey(frame, frame.beams)}


def end_plate_keys(frame: Inputs, are_chosen: bool) -> dict[str, Any]:
    """Of `Sized`."""
    joints = _by_storey(frame, frame.joints if are_chosen else None)
    return {"joints": [joint.model_dump() if isinstance(joint, EndPlate) else None for joint in joints]}


def joint_keys(frame: Inputs) -> dict[str, Any]:
    """Of `PricedFrame`, as a project file gives them."""
    overrides = [
        {"storey": own.storey, "bay": own.bay, "end": own.end, "joint": _as_table(own.joint)}
        for own in frame.joint_overrides
    ]
    return {"joints": list(map(_as_table, _by_storey(frame, frame.joints))), "joint_overrides": overrides}


def _as_table(joint: BeamJoint) -> dict[str, Any] | str:
    if isinstance(joint, str):
        return joint
    return joint.model_dump(mode="json", exclude_unset=True, exclude_none=True, warnings=False)
