"""The lengths over which a member can buckle sideways, and the moments in them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import scipy

from solver.frame.model.bar_layout import LaidMember, Layout
from solver.frame.model.design_inputs import FrameDesign, Restraints
from solver.results import Array, Mask, Sparse
from solver.steel.en1993_1_1 import moment_factors

_MOST_POSITIONS = 41  # of a spacing along a member, unless more are needed to cover it twice
_EVEN = np.linspace(0, 1, 9)


@dataclass(frozen=True)
class Stretch:
    """A part of a member, between two fractions of its length."""

    member: int
    start: float
    end: float
    lateral: float = 0.0  # mm, for lateral-torsional buckling; 0 if it is held throughout
    flexural: float = 0.0  # and for buckling about z
    top_is_held: bool = False  # so that only hogging can buckle it


def free_lengths(layout: Layout, design: FrameDesign, steps: int) -> list[Stretch]:
    """Of all members in turn. A spacing is tried in positions 1 / `steps` of itself apart."""
    return [
        stretch
        for index, member in enumerate(layout.members)
        for stretch in _of_member(index, member, *design.restraints_of(member), steps)
    ]


def _of_member(
    index: int, member: LaidMember, both: Restraints | None, top: Restraints | None, steps: int
) -> list[Stretch]:
    twisting = _between(member, [both], steps)
    if top is None or both == 0:
        return [Stretch(index, start, end, length, length) for start, end, length in twisting]
    # A restraint to the top flange holds neither a compressed bottom flange nor, safely, the member as a strut.
    found = []
    for start, end, length in _between(member, [both, top], steps):
        strut = max((free for low, high, free in twisting if low < end - 1e-9 and high > start + 1e-9), default=length)
        found.append(Stretch(index, start, end, length, strut))
    return found + [Stretch(index, start, end, length, length, top_is_held=True) for start, end, length in twisting]


def _between(member: LaidMember, kinds: Sequence[Restraints | None], steps: int) -> list[tuple[float, float, float]]:
    """The start, end and free length of each stretch that these restraints may leave."""
    spacing = min((kind for kind in kinds if isinstance(kind, float)), default=member.length)
    positions = {position / member.extent for kind in kinds if isinstance(kind, tuple) for position in kind}
    held = sorted({0.0, 1.0, *(position for position in positions if position < 1)})
    share = spacing / member.length
    found = []
    for start, end in pairwise(held):
        if spacing == 0 or end - start <= share + 1e-9:
            found.append((start, end, min((end - start) * member.length, spacing)))
        else:
            found += [(low, low + share, spacing) for low in _starts(member, start, end, share, steps)]
    return found


def _starts(member: LaidMember, start: float, end: float, share: float, steps: int) -> list[float]:
    """A spacing does not say where the restraints are: it slides along, and stops at each change of load."""
    room = (end - start) / share - 1
    pairs = max(min(math.ceil(room * steps / 2 - 1e-9), _MOST_POSITIONS // 2), math.ceil(room))
    at_loads = [cut / member.extent - part * share for cut in member.cuts[1:-1] for part in (0, 0.5, 1)]
    starts = np.clip([*np.linspace(start, end - share, 2 * pairs + 1), *at_loads], start, end - share)
    return np.unique(starts.round(12)).tolist()


@dataclass(frozen=True)
class MomentShape:
    """The moments in some stretches, as (stretch, set)."""

    eighths: Array  # at nine even points, from end to end
    extreme: Array  # the largest, with its sign

    @property
    def peak(self) -> Array:
        return np.abs(self.extreme)

    @cached_property
    def C1(self) -> Array:
        first, middle, third = self.eighths[2:7:2]
        by_quarters = moment_factors.moment_gradient_factor(first, middle, third, self.peak)
        # The quarter points overrate a beam whose largest moment lies between them.
        return np.minimum(by_quarters, moment_factors.gradient_factor_limit(self.eighths, self.peak))

    @property
    def Cm(self) -> Array:
        """With the moment at mid-length as Ms, or the peak in the span where a point load puts that elsewhere."""
        start, middle, end = self.eighths[::4]
        in_span = self.peak > 1.001 * np.maximum(np.abs(start), np.abs(end))
        return moment_factors.equivalent_moment_factor(start, np.where(in_span, self.extreme, middle), end)

    def load_work(self, either_way: Mask) -> Array:
        """L·∫q·sin²(π·x/L)·dx, with q = −M″. A load that lifts the top flange gets no credit.

        Under a point load the twist has a kink, so what is not uniform takes the weight of a triangle's shape.
        Where `either_way`, it is not known which flange is loaded, so every load counts.
        """
        load = -np.diff(self.eighths, 2, axis=0) / _EVEN[1]
        pressing = np.where(either_way, np.abs(load), np.maximum(load, 0))
        uniform = pressing.min(axis=0)
        triangle = np.pi**2 / 2 * _EVEN[1:-1] * (1 - _EVEN[1:-1])
        return uniform / _EVEN[1] / 2 + np.tensordot(triangle, pressing - uniform, axes=1)


class MomentReader:
    """Reads the moments of these stretches from diagrams with `points` points on each bar."""

    def __init__(self, layout: Layout, stretches: Sequence[Stretch], points: int) -> None:
        self._layout = layout
        self._points = points
        self._size = len(layout.member_of_bar) * points
        places = []
        for stretch in stretches:
            even = self._places(stretch, _EVEN)
            places.append(np.append(even, np.arange(math.floor(even[0]) + 1, even[-1])))
        most = max(map(len, places))
        padded = np.array([np.pad(own, (0, most - len(own)), "edge") for own in places])
        self._count = len(stretches)
        self._sampler = self._interpolation(padded.T.ravel())

    def _places(self, stretch: Stretch, along: Array) -> Array:
        """As positions in the list of all points of all bars."""
        member = self._layout.members[stretch.member]
        bars, fractions = self._layout.locate(member, stretch.start + along * (stretch.end - stretch.start))
        return bars * self._points + fractions * (self._points - 1)

    def _interpolation(self, places: Array) -> Sparse:
        below = np.minimum(places.astype(np.intp), self._size - 2)
        share = places - below
        rows = np.tile(np.arange(len(places)), 2)
        entries = (np.concatenate([1 - share, share]), (rows, np.concatenate([below, below + 1])))
        return scipy.sparse.csr_array(entries, shape=(len(places), self._size))

    def shape(self, line: Array) -> MomentShape:
        """`line` is the moment at all points of all bars, as (place, set)."""
        sampled = (self._sampler @ line).reshape(-1, self._count, line.shape[1])
        most = sampled.max(axis=0)
        least = sampled.min(axis=0)
        return MomentShape(sampled[: len(_EVEN)], np.where(most >= -least, most, least))
