"""From a geometry to the nodes and bars of the analysis. A member is cut where its loads change, and at its ridge."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from solver.frame.mechanics.structure import Structure
from solver.frame.model.actions import FrameLoads
from solver.frame.model.frame import Frame
from solver.frame.model.geometry import BeamEnd, Drift, FrameMember, Geometry, Point
from solver.frame.model.load_cases import loading_of
from solver.frame.model.loads import Load, positions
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
    geometry: Geometry
    loading: FrameLoads
    structure: Structure
    members: list[LaidMember]  # in the geometry's order; their bars come first, then the diagonals
    node_numbers: Indices  # in the structure, of each node of the geometry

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
        """The end and the bar of each joint."""
        bars = _numbers(self.members[joint.beam].bars[-1 if joint.end else 0] for joint in self.geometry.joints)
        return _numbers(joint.end for joint in self.geometry.joints), bars

    @cached_property
    def joint_beams(self) -> Indices:
        return _numbers(joint.beam for joint in self.geometry.joints)

    @cached_property
    def joint_columns(self) -> Indices:
        """The one below each joint."""
        return _numbers(joint.column for joint in self.geometry.joints)

    @cached_property
    def columns_above(self) -> Indices:
        """Of each joint. It holds only where the column `goes_on`."""
        return _numbers(joint.column_above or 0 for joint in self.geometry.joints)

    @cached_property
    def goes_on(self) -> Mask:
        """As a column: whether each joint has a column above it."""
        return np.array([joint.column_above is not None for joint in self.geometry.joints], dtype=bool)[:, None]

    @cached_property
    def is_inner(self) -> Mask:
        """As a column: whether each joint has another on the opposite flange."""
        return np.array([joint.opposite is not None for joint in self.geometry.joints], dtype=bool)[:, None]

    @cached_property
    def _opposite(self) -> Indices:
        return _numbers(joint.opposite or 0 for joint in self.geometry.joints)

    @cached_property
    def hogging_signs(self) -> Array:
        """As a column: what turns each joint's counter-clockwise moment into a hogging one."""
        return 1.0 - 2 * self.joints[0][:, None]

    def across_the_column(self, values: Array | Mask) -> Array:
        """What the joint on the column's other flange has, from (joint, set); 0 at an outer column."""
        return np.where(self.is_inner, values[self._opposite], 0)

    def at_joints(self, diagram: Array) -> Array:
        """From (point, bar, set) to (joint, set)."""
        ends, bars = self.joints
        return diagram[-ends, bars]

    @cached_property
    def joint_column_bars(self) -> tuple[Indices, Indices]:
        """The bar just below each joint, and the one just above it where the column `goes_on`."""
        below = _numbers(self.members[column].bars[-1] for column in self.joint_columns)
        return below, _numbers(self.members[column].bars[0] for column in self.columns_above)

    @cached_property
    def lengths(self) -> Array:
        return np.array([member.length for member in self.members])

    @cached_property
    def joint_names(self) -> list[str]:
        return [joint.name for joint in self.geometry.joints]

    @cached_property
    def diagonal_names(self) -> list[str]:
        return [diagonal.name for diagonal in self.geometry.diagonals]

    @cached_property
    def support_nodes(self) -> Indices:
        return self.node_numbers[[support.node for support in self.geometry.supports]]

    def sway_at(self, nodes: Sequence[int], displacements: Array) -> Array:
        """To the right, at these nodes of the geometry, as (node, set)."""
        return displacements[3 * self.node_numbers[list(nodes)]]

    def drift_of(self, drift: Drift, displacements: Array) -> Array:
        """The largest in each set, to either side."""
        return np.abs(self.sway_at(drift.heads, displacements) - self.sway_at(drift.feet, displacements)).max(axis=0)

    def nodes_of(self, member: LaidMember) -> Indices:
        ends = self.structure.bars[member.bars]
        return np.append(ends[:, 0], ends[-1, 1])

    def nodes_from(self, joint: BeamEnd) -> Indices:
        """A joint's node, and the next one along its beam."""
        nodes = self.nodes_of(self.members[joint.beam])
        return nodes[[-1, -2]] if joint.end else nodes[[0, 1]]

    def locate(self, member: LaidMember, along: Array) -> tuple[Indices, Array]:
        """The bar at each fraction of a member's length, and the fraction of that bar."""
        position = np.interp(along * member.extent, member.cuts, np.arange(len(member.cuts)))
        index = np.minimum(position.astype(np.intp), len(member.bars) - 1)
        return member.bars[0] + index, position - index


def _numbers(values: Iterable[int]) -> Indices:
    return np.fromiter(values, dtype=np.intp)


def _cuts(geometry: Geometry, loads: Iterable[Load]) -> dict[str, tuple[float, ...]]:
    wanted: dict[str, set[float]] = defaultdict(set)
    for load in loads:
        wanted[load.on].update(positions(load).values())
    found = {}
    for member in geometry.members:
        cuts = [0, member.extent, member.extent / 2] if member.has_ridge else [0, member.extent]
        for position in sorted(wanted[member.name]):
            if min(abs(position - cut) for cut in cuts) > _SAME_POINT * member.extent:
                cuts.append(position)
        found[member.name] = tuple(sorted(cuts))
    return found


def lay_out(frame: Frame) -> Layout:
    geometry = frame.geometry
    loading = loading_of(frame)
    cuts = _cuts(geometry, loading.loads)
    arriving = defaultdict(list)
    for member in geometry.members:
        arriving[max(member.ends)].append(member)

    # A member's inner nodes come just before the later of its ends, which keeps the band narrow.
    nodes: list[Point] = []
    numbers = []
    inner = {}
    for node, point in enumerate(geometry.nodes):
        for member in arriving[node]:
            first = len(nodes)
            nodes += [geometry.point_on(member, position) for position in cuts[member.name][1:-1]]
            inner[member.name] = range(first, len(nodes))
        numbers.append(len(nodes))
        nodes.append(point)

    bars: list[tuple[int, int]] = []
    members = []
    for member in geometry.members:
        first = len(bars)
        bars += pairwise([numbers[member.ends[0]], *inner[member.name], numbers[member.ends[1]]])
        members.append(LaidMember(**vars(member), bars=range(first, len(bars)), cuts=cuts[member.name]))
    diagonals = len(bars) + np.arange(len(geometry.diagonals)).reshape(-1, 2)
    bars += [(numbers[diagonal.ends[0]], numbers[diagonal.ends[1]]) for diagonal in geometry.diagonals]

    supports = np.zeros((len(nodes), 3))
    for support in geometry.supports:
        supports[numbers[support.node]] = support.stiffness
    structure = Structure(np.array(nodes), np.array(bars), supports.ravel(), diagonals)
    return Layout(frame, geometry, loading, structure, members, np.array(numbers))
