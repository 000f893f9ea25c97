"""From storeys and bays to nodes and bars. A member is cut into bars where its loads change, and at its ridge."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from solver.frame.mechanics.structure import Structure
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.frame import Frame
from solver.frame.model.joints import ENDS, Base
from solver.frame.model.loads import Load, positions
from solver.frame.model.members import FrameMember
from solver.frame.model.places import value_at
from solver.frame.model.shorthands import every_load
from solver.results import Array, Indices, Mask

_SAME_POINT = 1e-3  # of a member's extent; a shorter bar would spoil the matrix


@dataclass(frozen=True)
class LaidMember(FrameMember):
    bars: range = range(0)
    cuts: tuple[float, ...] = ()  # the position of each of its nodes, the ends included

    def nearest_cut(self, position: float) -> int:
        return int(np.abs(np.array(self.cuts) - position).argmin())


@dataclass(frozen=True, eq=False)
class Layout:
    frame: Frame
    structure: Structure
    members: list[LaidMember]  # in the order of Frame.members; their bars come first, then the diagonals
    crossings: Indices  # the node at each level, the ground included, and column line

    @cached_property
    def beams(self) -> list[LaidMember]:
        return [member for member in self.members if member.is_beam]

    @cached_property
    def named(self) -> dict[str, LaidMember]:
        return {member.name: member for member in self.members}

    @cached_property
    def member_of_bar(self) -> Indices:
        return np.repeat(np.arange(len(self.members)), [len(member.bars) for member in self.members])

    @cached_property
    def joints(self) -> tuple[Indices, Indices]:
        """The end and the bar of each joint, in the order of Frame.joint_places."""
        bars = np.array([(beam.bars[0], beam.bars[-1]) for beam in self.beams]).ravel()
        return np.arange(len(bars)) % 2, bars

    @cached_property
    def joint_members(self) -> tuple[Indices, Indices]:
        """The column below each joint, and its beam, as positions in `members`."""
        lines = len(self.frame.bays) + 1
        columns = np.array([storey * lines + bay + end for storey, bay, end in self.frame.joint_places])
        return columns, self.member_of_bar[self.joints[1]]

    @cached_property
    def hogging_signs(self) -> Array:
        """As a column: what turns each joint's counter-clockwise moment into a hogging one."""
        return 1.0 - 2 * self.joints[0][:, None]

    @cached_property
    def opposite_joints(self) -> Indices:
        """The joint on the other flange of each one's column; −1 at an outer column."""
        last = len(self.frame.bays) - 1
        places = enumerate(self.frame.joint_places)
        return np.array([-1 if bay == end * last else index + 2 * end - 1 for index, (_, bay, end) in places])

    def across_the_column(self, values: Array | Mask) -> Array:
        """What the joint on the column's other flange has, from (joint, set); 0 at an outer column."""
        return np.where(self.opposite_joints[:, None] >= 0, values[self.opposite_joints], 0)

    def at_joints(self, diagram: Array) -> Array:
        """From (point, bar, set) to (joint, set)."""
        ends, bars = self.joints
        return diagram[-ends, bars]

    @cached_property
    def joint_column_bars(self) -> tuple[Indices, Indices]:
        """The bar just below each joint, and the one just above it; −1 at the top."""
        columns = len(self.members) - len(self.beams)
        below = self.joint_members[0]
        above = below + len(self.frame.bays) + 1
        return (
            np.array([self.members[column].bars[-1] for column in below]),
            np.array([self.members[column].bars[0] if column < columns else -1 for column in above]),
        )

    @cached_property
    def lengths(self) -> Array:
        return np.array([member.length for member in self.members])

    @cached_property
    def joint_names(self) -> list[str]:
        return [f"{beam.name} {end}" for beam in self.beams for end in ENDS]

    @cached_property
    def diagonal_names(self) -> list[str]:
        """D2.1 is the one in storey 2 that rises to the right, and D2.2 the one that rises to the left."""
        return [f"D{storey + 1}.{side + 1}" for storey, side in np.ndindex(self.structure.diagonals.shape)]

    def nodes_of(self, member: LaidMember) -> Indices:
        ends = self.structure.bars[member.bars]
        return np.append(ends[:, 0], ends[-1, 1])

    def locate(self, member: LaidMember, along: Array) -> tuple[Indices, Array]:
        """The bar at each fraction of a member's length, and the fraction of that bar."""
        position = np.interp(along * member.extent, member.cuts, np.arange(len(member.cuts)))
        index = np.minimum(position.astype(np.intp), len(member.bars) - 1)
        return member.bars[0] + index, position - index


def _cuts(frame: Frame, loads: Iterable[Load]) -> dict[str, tuple[float, ...]]:
    wanted: dict[str, set[float]] = defaultdict(set)
    for load in loads:
        wanted[load.on].update(positions(load).values())
    found = {}
    for name, member in frame.members.items():
        cuts = [0, member.extent, member.extent / 2] if member.pitch else [0, member.extent]
        for position in sorted(wanted[name]):
            if min(abs(position - cut) for cut in cuts) > _SAME_POINT * member.extent:
                cuts.append(position)
        found[name] = tuple(sorted(cuts))
    return found


def _rotational_stiffness(base: Base) -> float:
    return {"fixed": np.inf, "pinned": 0.0}[base] if isinstance(base, str) else 1e6 * base


def lay_out(frame: Frame, design: FrameDesign | None = None) -> Layout:
    """Nodes are numbered storey by storey from the left, which keeps the band narrow."""
    cuts = _cuts(frame, every_load(frame, design))
    lines = list(accumulate(frame.bays, initial=0.0))
    slope = math.tan(math.radians(frame.roof_pitch))
    nodes = [(x, 0.0) for x in lines]
    crossings = [list(range(len(lines)))]
    chains: dict[str, list[int]] = {}

    def new_nodes(points: list[tuple[float, float]]) -> list[int]:
        nodes.extend(points)
        return list(range(len(nodes) - len(points), len(nodes)))

    for storey, (foot, level) in enumerate(pairwise(accumulate(frame.storeys, initial=0.0)), start=1):
        columns = [f"C{storey}.{line + 1}" for line in range(len(lines))]
        for name, x, below in zip(columns, lines, crossings[-1], strict=True):
            chains[name] = [below, *new_nodes([(x, foot + y) for y in cuts[name][1:-1]])]
        floor = new_nodes([(0.0, level)])
        for bay, span in enumerate(frame.bays):
            name = f"B{storey}.{bay + 1}"
            points = [(lines[bay] + x, level + slope * min(x, span - x)) for x in cuts[name][1:]]
            chains[name] = [floor[-1], *new_nodes(points)]
            floor.append(chains[name][-1])
        for name, above in zip(columns, floor, strict=True):
            chains[name].append(above)
        crossings.append(floor)

    bars: list[tuple[int, int]] = []
    members = []
    for name, member in frame.members.items():
        own = range(len(bars), len(bars) + len(chains[name]) - 1)
        members.append(LaidMember(**vars(member), bars=own, cuts=cuts[name]))
        bars += pairwise(chains[name])
    member_bars = len(bars)
    if frame.bracing:
        right = frame.bracing.bay
        for feet, heads in pairwise(crossings):
            bars += [(feet[right - 1], heads[right]), (feet[right], heads[right - 1])]

    supports = np.zeros((len(nodes), 3))
    for line in range(len(lines)):
        supports[line] = np.inf, np.inf, _rotational_stiffness(value_at(frame.base, line))
    diagonals = np.arange(member_bars, len(bars)).reshape(-1, 2)
    structure = Structure(np.array(nodes), np.array(bars), supports.ravel(), diagonals)
    return Layout(frame, structure, members, np.array(crossings))
