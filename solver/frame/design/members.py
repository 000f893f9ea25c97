"""Feed every member of a frame to the rule book, for many load sets at once."""

from dataclasses import dataclass, replace

import numpy as np

from solver.frame.analysis.equilibrium import Forces
from solver.frame.design import column_webs, diagonals
from solver.frame.design.critical_moments import FreeLengths
from solver.frame.design.eccentricity import with_eccentric_reactions
from solver.frame.design.free_lengths import MomentReader, Stretch
from solver.frame.design.governing import CheckAtLocations
from solver.frame.design.webs import LoadedWebs, patches
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.bar_layout import Layout
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.sizes import Sizes
from solver.results import Array
from solver.steel.check import Check
from solver.steel.en1993_1_1 import beam_columns, cross_sections, grades, moment_factors
from solver.steel.en1993_1_1.classification import class_in_compression, class_under
from solver.steel.en1993_1_5 import patch_loading, shear_buckling
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape

RULES = (
    cross_sections.SHEAR,
    cross_sections.BENDING,
    beam_columns.LATERAL,
    beam_columns.IN_PLANE,
    beam_columns.OUT_OF_PLANE,
    beam_columns.SLENDER_STRUT,
    shear_buckling.SHEAR_BUCKLING,
    shear_buckling.WEB_INTERACTION,
    patch_loading.PATCH_LOAD,
    patch_loading.PATCH_WITH_BENDING,
    cross_sections.TENSION,
    cross_sections.NET_SECTION,
    *column_webs.RULES,
)


@dataclass(frozen=True)
class MemberChecks:
    """Owners are the members, and then the diagonals."""

    classes: Array  # (member, set)
    compression: Array
    checks: list[CheckAtLocations]
    in_bending: Array  # the section's utilisation, as (point, bar, set)


class MemberChecker:
    def __init__(self, layout: Layout, design: FrameDesign, points: int, steps: int) -> None:
        """Diagrams have `points` points on each bar, and a spacing is tried at each 1 / `steps` of itself."""
        self.layout = layout
        self.design = design
        self.names = [*(member.name for member in layout.members), *layout.diagonal_names]
        members = layout.members
        self.free_lengths = FreeLengths(layout, design, points, steps)
        self._whole = MomentReader(layout, [Stretch(index, 0, 1) for index in range(len(members))], points)
        self._sways = np.array([[member.sways] for member in members])
        self._first_bars = np.array([member.bars[0] for member in members])
        under_points, under_lines = patches(layout)
        self.has_point_loads = bool(under_points)
        if isinstance(design.bearing, str):
            under_points = []
        bearing = design.bearing if isinstance(design.bearing, float) else 0.0
        self._under_points = LoadedWebs(layout, under_points, bearing, points)
        self._under_lines = LoadedWebs(layout, under_lines, 0.0, points)

    def nominal_steel(self, sizes: Sizes) -> Steel:
        """With no partial factors, and a row for each owner unless all have the same."""
        fy = float(sizes.fy[0, 0]) if (sizes.fy == sizes.fy[0, 0]).all() else sizes.fy
        named = grades.designation(self.design.steel) if self.design.steel else None
        return Steel(fy, fy, self.layout.frame.E, named=named)

    def check(self, sizes: Sizes, steel: Steel, loads: LoadSets, forces: Forces) -> MemberChecks:
        on_bar = self.layout.member_of_bar
        members, ties = np.split(np.arange(len(self.names)), [len(self.layout.members)])
        eccentric = with_eccentric_reactions(self.layout, self.design, sizes, forces)
        N, V, M = (part[:, : len(on_bar)] for part in (eccentric.N, eccentric.V, eccentric.M))
        compression = np.maximum(self._largest(-N), 0)
        classes = class_under(sizes.sections, steel.of_members(members).grade, compression, self._largest(np.abs(M)))

        shear, bending, *of_webs = _of_sections(
            sizes.shapes(on_bar), steel.of_members(on_bar), classes[on_bar], N, V, M
        )
        in_bending = np.asarray(bending.effect)
        buckled = self._stability(sizes, steel, classes, compression, M)
        checks = [CheckAtLocations(check, on_bar) for check in (shear, bending, *of_webs)]
        checks += [CheckAtLocations(check, self.free_lengths.owners) for check in buckled]
        checks += self._under_lines.check(sizes, steel, loads, in_bending)
        if self.design.bearing is not None:
            checks += self._under_points.check(sizes, steel, loads, in_bending)
        if self.design.stiffened_panels is False:
            checks += column_webs.behind_given_joints(self.layout, sizes, steel, forces)
        if bracing := self.layout.frame.bracing:
            tension = np.maximum(forces.N[0, len(on_bar) :], 0)
            pulled = diagonals.checks(bracing, self.design, steel.of_members(ties), tension)
            checks += [CheckAtLocations(check, ties) for check in pulled]
        return MemberChecks(classes, compression, checks, in_bending)

    def loaded_walls(self, sizes: Sizes, steel: Steel, loads: LoadSets, forces: Forces) -> list[CheckAtLocations]:
        """Of hollow members under local loads. These are no part of the verdict."""
        if not sizes.is_hollow.any():
            return []
        sections = sizes.shapes(self.layout.member_of_bar)
        N, M = (np.abs(part[:, : len(self.layout.member_of_bar)]) for part in (forces.N, forces.M))
        stresses = N / sections.A + M / sections.Wel
        loaded = (self._under_points, self._under_lines)
        return [found for webs in loaded for found in webs.walls(sizes, steel, loads, stresses)]

    def _largest(self, on_bars: Array) -> Array:
        """In each member, from (point, bar, set)."""
        return np.maximum.reduceat(on_bars.max(axis=0), self._first_bars)

    def _stability(self, sizes: Sizes, steel: Steel, classes: Array, compression: Array, M: Array) -> list[Check]:
        owners = self.free_lengths.owners
        sections = sizes.shapes(owners)
        line = M.swapaxes(0, 1).reshape(-1, M.shape[2])
        free = self.free_lengths.under(line, sizes, steel)
        Cmy = self._whole.shape(line).Cm
        Cmy = np.where(self._sways, np.maximum(Cmy, moment_factors.SWAY_MOMENT_FACTOR), Cmy)
        own = steel.of_members(owners)
        N_Ed = compression[owners]
        Ly = self.layout.lengths[owners, None]
        plastic = classes[owners] <= 2
        slender = classes[owners] == 4
        lateral, in_plane, out_of_plane = beam_columns.beam_column(
            sections, own, plastic, N_Ed, Ly, Cmy[owners], free, slender
        )
        checks = [lateral, in_plane, out_of_plane]
        lifted = (class_in_compression(sections, own.grade) == 4) & ~slender
        if lifted.any():
            alone = beam_columns.slender_strut(sections, own, N_Ed, Ly, free.flexural)
            governs = lifted & (alone.utilisation > np.maximum(in_plane.effect, out_of_plane.effect))
            if governs.any():
                checks.append(replace(alone, effect=np.where(governs, N_Ed, 0)))
        return checks


def _of_sections(sections: Shape, steel: Steel, classes: Array, N: Array, V: Array, M: Array) -> list[Check]:
    """Shear, then bending, then those of a web that may buckle."""
    slender = classes == 4
    shear = cross_sections.shear(sections, steel, V)
    checks = [shear, cross_sections.bending(sections, steel, classes <= 2, N, M, shear, slender)]
    if shear_buckling.may_buckle(sections, steel.grade).any():
        web = shear_buckling.shear_buckling(sections, steel, V)
        checks += [web, shear_buckling.web_interaction(sections, steel, N, M, web, slender)]
    return checks
