"""The shape of a plane frame, which is all that the analysis and the checks know of it. Lengths are in mm.

A node, a member or a joint is referred to by its place in the lists of `Geometry`.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from solver.results import Array

Point = tuple[float, float]  # to the right, and up


@dataclass(frozen=True)
class FrameMember:
    name: str
    kind: Literal["column", "beam"]
    ends: tuple[int, int]  # a column's foot and head, or a beam's left and right node
    extent: float  # the column's height or the beam's span, along which positions are measured
    pitch: float = 0.0  # degrees, by which a beam slopes or a column leans
    has_ridge: bool = False  # so that it rises to mid-span, and falls again
    sways: bool = False  # one end can move across the other in the frame's plane
    lateral_factor: float = 1.0  # on its free lengths out of the plane; 1 where both ends are held

    @property
    def is_beam(self) -> bool:
        return self.kind == "beam"

    @property
    def length(self) -> float:
        return self.extent / math.cos(math.radians(self.pitch))


class BeamEnd(NamedTuple):
    """Where a joint stands, with its neighbours. At a node without one, the members are continuous."""

    name: str
    beam: int
    end: int  # 0 at the beam's left end, and 1 at its right
    column: int  # the one below
    column_above: int | None = None
    opposite: int | None = None  # the joint on the column's other flange


class Support(NamedTuple):
    node: int
    stiffness: tuple[float, float, float]  # to the right, up and in rotation; ∞ where it holds


class Diagonal(NamedTuple):
    name: str
    ends: tuple[int, int]  # foot and head


@dataclass(frozen=True)
class Drift:
    """A height over which the sway is limited. Each head's sway is measured from its own foot."""

    name: str
    height: float
    feet: tuple[int, ...]  # from the left
    heads: tuple[int, ...]


@dataclass(frozen=True)
class Storey(Drift):
    columns: tuple[int, ...]  # from the left
    beams: tuple[int, ...]  # at its top


class Span(NamedTuple):
    """Beams in a row, whose deflection is measured from the line between the two nodes that carry them."""

    name: str
    beams: tuple[int, ...]
    carried_at: tuple[int, int]  # a cantilever has its root twice
    length: float  # that the limit is a share of


@dataclass(frozen=True, eq=False)
class Geometry:
    nodes: list[Point]  # neighbours should be near each other in it, which keeps the matrix's band narrow
    members: list[FrameMember]
    joints: list[BeamEnd]
    supports: list[Support]
    storeys: list[Storey]  # from the bottom
    whole_height: Drift
    spans: list[Span]
    column_lines: tuple[float, ...] = (0.0,)  # x of those that count for αm, EN 1993-1-1 5.3.2(3); one gives αm = 1
    braced_panels: list[tuple[Diagonal, Diagonal]] = field(default_factory=list)  # the first rises to the right
    patterns: dict[str, frozenset[str]] = field(default_factory=dict)  # of an imposed load: the loaded beams
    pattern_groups: list[frozenset[str]] = field(default_factory=list)  # switched together, to find a worse pattern
    mirror_images: dict[str, str] = field(default_factory=dict)  # of each member
    beam_rows: int = 1  # in which the results list the beams

    @cached_property
    def named(self) -> dict[str, FrameMember]:
        return {member.name: member for member in self.members}

    @cached_property
    def diagonals(self) -> list[Diagonal]:
        return [diagonal for panel in self.braced_panels for diagonal in panel]

    @property
    def drifts(self) -> list[Drift]:
        """Those that the design limits. A single storey is the whole height."""
        return [*self.storeys, self.whole_height] if len(self.storeys) > 1 else [*self.storeys]

    def point_on(self, member: FrameMember, position: float) -> Point:
        (x0, y0), (x1, y1) = (self.nodes[node] for node in member.ends)
        share = position / member.extent
        rise = math.tan(math.radians(member.pitch)) * min(position, member.extent - position) if member.has_ridge else 0
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0) + rise

    def beams_over_columns(self, K: Array) -> float:
        """The least Kb / Kc of any storey, EN 1993-1-8 Figure 5.4, from each member's I / L."""
        ratios = [K[list(storey.beams)].mean() / K[list(storey.columns)].mean() for storey in self.storeys]
        return float(min(ratios, default=math.inf))
