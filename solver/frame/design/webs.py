"""The webs where a force enters: under point loads or short line loads."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations_with_replacement

import numpy as np

from solver.frame.design.governing import CheckAtLocations
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.bar_layout import LaidMember, Layout
from solver.frame.model.loads import Force
from solver.frame.model.sizes import Sizes
from solver.results import Array, Indices
from solver.steel.en1993_1_5 import patch_loading
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.en1993_1_8 import frame_joints
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

_CLOSE = 1000.0  # mm: point loads within this of each other are also checked as one, EN 1993-1-5 6.3(2)


@dataclass(frozen=True, order=True)
class Patch:
    """From one cut of a member to another, or to the same."""

    member: int
    first: int
    last: int


def patches(layout: Layout) -> tuple[list[Patch], list[Patch]]:
    """Of point loads, and of line loads. A force at a member's end goes into the joint."""
    index = {member.name: number for number, member in enumerate(layout.members)}
    cuts: dict[str, set[int]] = defaultdict(set)
    lines = set()
    for load in layout.loading.loads:
        member = layout.named[load.on]
        if not member.is_beam and load.direction == "down":
            continue
        if isinstance(load, Force):
            cuts[load.on] |= {member.nearest_cut(load.at)} - {0, len(member.bars)}
            continue
        first, last = map(member.nearest_cut, load.reach(member))
        if last - first < len(member.bars):
            lines.add(Patch(index[load.on], first, last))
    points = []
    for name, loaded in cuts.items():
        positions = layout.named[name].cuts
        for first, last in combinations_with_replacement(sorted(loaded), 2):
            if positions[last] - positions[first] <= _CLOSE:
                points.append(Patch(index[name], first, last))
    return sorted(points), sorted(lines)


class LoadedWebs:
    def __init__(self, layout: Layout, wanted: list[Patch], bearing: float, points: int) -> None:
        structure = layout.structure
        self._structure = structure
        self._owners = np.array([patch.member for patch in wanted], dtype=np.intp)
        self._panels = layout.lengths[self._owners, None]
        self._lengths = np.full((len(wanted), 1), bearing)
        self._of_nodes = np.zeros((len(wanted), len(structure.supports)))
        self._of_bars = np.zeros((len(wanted), len(structure.bars)))
        places = []
        for row, patch in enumerate(wanted):
            member = layout.members[patch.member]
            bars = member.bars[patch.first : patch.last]
            self._of_bars[row, bars] = structure.length[bars, 0]
            self._lengths[row] += structure.length[bars].sum()
            for cut in range(max(patch.first, 1), min(patch.last + 1, len(member.bars))):
                node = layout.nodes_of(member)[cut]
                cos, sin = (part[member.bars[cut - 1 : cut + 1]].mean() for part in structure.direction)
                self._of_nodes[row, 3 * node : 3 * node + 2] = sin, -cos
            places.append(_places(patch, member, points))
        self._firsts = np.cumsum([0, *map(len, places)])[:-1]
        self._places = np.concatenate(places) if places else np.zeros(0, dtype=np.intp)

    def check(self, sizes: Sizes, steel: Steel, loads: LoadSets, in_bending: Array) -> list[CheckAtLocations]:
        """Of the I sections. `in_bending` is the section's utilisation, as (point, bar, set)."""
        if not len(self._owners):
            return []
        section = sizes.shapes(self._owners)
        own = steel.of_members(self._owners)
        force = np.where(section.is_open, self._force(section, loads), 0)
        web = Plate(section.hw, section.tw)
        flange = Plate(section.b, section.tf)
        panel = patch_loading.PatchPanel.of(web, flange, self._panels, self._lengths, own, own.fy)
        patch = patch_loading.patch_load(panel, force, own.gamma_M1)
        eta_1 = np.where(section.is_open, self._beneath(in_bending), 0)
        interaction = patch_loading.patch_with_bending(patch.utilisation, eta_1)
        return [CheckAtLocations(patch, self._owners), CheckAtLocations(interaction, self._owners)]

    def walls(self, sizes: Sizes, steel: Steel, loads: LoadSets, stresses: Array) -> list[CheckAtLocations]:
        """The screen for the hollow sections. `stresses` are the elastic ones, as (point, bar, set)."""
        section = sizes.shapes(self._owners)
        if np.all(section.is_open):
            return []
        force = np.where(section.is_open, 0, self._force(section, loads))
        screen = frame_joints.loaded_wall(section, steel.of_members(self._owners), force, self._beneath(stresses))
        return [CheckAtLocations(screen, self._owners)]

    def _force(self, section: Shape, loads: LoadSets) -> Array:
        force = np.abs(self._of_nodes @ loads.nodal + self._of_bars @ self._structure.across(loads))
        # The rule takes a bearing of at most hw. Of a longer load, the part over twice that is put on it.
        return force * np.minimum(2 * section.hw / np.maximum(self._lengths, 1), 1)

    def _beneath(self, values: Array) -> Array:
        """The largest under each patch."""
        bar, point = np.divmod(self._places, len(values))
        return np.maximum.reduceat(values[point, bar], self._firsts)


def _places(patch: Patch, member: LaidMember, points: int) -> Indices:
    """The points under a patch and on either side of it, in the list of all points of all bars."""
    start = member.bars[0] * points
    return start + np.arange(max(patch.first * points - 1, 0), min(patch.last * points + 1, len(member.bars) * points))
