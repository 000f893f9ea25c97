"""From a frame's moment diagrams to what the rule book needs of each free length: C1, C2·zg and CmLT."""

import numpy as np

from solver.frame.design.free_lengths import MomentReader, MomentShape, free_lengths
from solver.frame.model.bar_layout import Layout
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.loads import Force
from solver.frame.model.sizes import Sizes
from solver.results import Array, Indices
from solver.steel.en1993_1_1.beam_columns import FreeLength
from solver.steel.en1993_1_1.buckling import critical_moment
from solver.steel.en1993_1_1.moment_factors import load_height_factor
from solver.steel.material import Steel

_NOTHING = 1e-6  # of a moment, to divide by


class FreeLengths:
    def __init__(self, layout: Layout, design: FrameDesign, points: int, steps: int) -> None:
        stretches = free_lengths(layout, design, steps)
        self.owners = np.array([stretch.member for stretch in stretches])
        self._reader = MomentReader(layout, stretches, points)
        factors = np.array([[layout.members[owner].lateral_factor] for owner in self.owners])
        self._lateral = factors * [[stretch.lateral] for stretch in stretches]
        self._flexural = factors * [[stretch.flexural] for stretch in stretches]
        self._is_beam = np.array([[member.is_beam] for member in layout.members])
        walls = _loaded_columns(layout)
        self._is_loaded = np.array([[member.is_beam or member.name in walls] for member in layout.members])
        self._loads_on_top = design.load_level == "top"
        self._held = np.flatnonzero([stretch.top_is_held for stretch in stretches])
        if len(self._held):
            self._held_reader = MomentReader(layout, [stretches[row] for row in self._held], points)
        self.has_free_flanges = bool((self._is_loaded[self.owners] & (self._lateral > 0)).any())

    def under(self, line: Array, sizes: Sizes, steel: Steel) -> FreeLength:
        """`line` is the moment at all points of all bars, as (place, set)."""
        shape = self._reader.shape(line)
        C1 = shape.C1.copy()
        height = self._height(self.owners, shape, sizes)
        if len(self._held):
            C1[self._held], height[self._held] = self._with_the_top_held(line, shape.peak, C1, height, sizes, steel)
        return FreeLength(shape.peak, self._lateral, self._flexural, C1, shape.Cm, height)

    def _height(self, owners: Indices, shape: MomentShape, sizes: Sizes) -> Array:
        """C2·zg."""
        if not self._loads_on_top:
            return np.zeros_like(shape.extreme)
        C2 = load_height_factor(shape.C1, shape.load_work(either_way=~self._is_beam[owners]), shape.peak)
        return np.where(self._is_loaded[owners], C2 * sizes.shapes(owners).h / 2, 0)

    def _with_the_top_held(
        self, line: Array, peak: Array, C1: Array, height: Array, sizes: Sizes, steel: Steel
    ) -> tuple[Array, Array]:
        """C1 and C2·zg between the restraints to both flanges, where others hold the top flange only.

        Held all along, the beam is no weaker than a free one under its hogging alone. Held at points, it can also
        buckle between them, and the two modes add up. It is never weaker than with no such restraints.
        """
        held = self._held
        lengths = np.maximum(self._lateral, 1.0)
        sections = sizes.shapes(self.owners)
        free = peak / critical_moment(sections, steel.E, steel.G, lengths, C1, height)  # M / Mcr, as are all below
        free = np.where(self._lateral > 0, free, 0)
        between = free.copy()
        between[held] = 0
        members, firsts = np.unique(self.owners, return_index=True)
        between = np.maximum.reduceat(between, firsts)[np.searchsorted(members, self.owners[held])]

        hogging = self._held_reader.shape(np.minimum(line, 0))
        own_height = self._height(self.owners[held], hogging, sizes)
        uniform = critical_moment(sizes.shapes(self.owners[held]), steel.E, steel.G, lengths[held], 1.0, own_height)
        together = np.hypot(hogging.peak / (hogging.C1 * uniform), between)
        own_C1 = peak[held] / np.maximum(together * uniform, _NOTHING * (peak[held] + 1))
        helps = together < free[held]
        return np.where(helps, own_C1, C1[held]), np.where(helps, own_height, height[held])


def _loaded_columns(layout: Layout) -> set[str]:
    """Those with a sideways load between their ends."""
    loads = (load for case in layout.loading.cases for load in case.loads if load.direction != "down")
    return {load.on for load in loads if not isinstance(load, Force) or 0 < load.at < layout.named[load.on].extent}
