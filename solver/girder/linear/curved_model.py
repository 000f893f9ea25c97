"""The girder in curved elements on the automatic mesh, at any web thickness. N, mm, tonnes and seconds."""

from functools import partial

import numpy as np

from solver.girder.description.geometry import Girder
from solver.girder.description.loads import gravity, point_loads_by_slice
from solver.girder.description.parts import WEB
from solver.girder.linear import mesh_cost
from solver.girder.linear.curved_mesh import build_curved_mesh
from solver.girder.linear.layout import OUTSTANDS, TOP_STRIPS, ElementLayout, Orders
from solver.girder.linear.mesh import Divisions, build_mesh
from solver.girder.linear.sampling import Sampler
from solver.girder.linear.solution import (
    BUCKLING_MODES,
    PAIR,
    Solution,
    both_modes,
    sideways_factor,
    statics,
    through_junctions,
)
from solver.progress import Progress
from solver.results import Array
from solver.shell import basis
from solver.shell.condensation import Cholesky
from solver.shell.curved import CurvedShell
from solver.shell.linear import Facets


class ResultGrid:
    """The even mesh on which the solutions of every level are read off."""

    def __init__(self, girder: Girder, divisions: Divisions, progress: Progress) -> None:
        self.mesh = mesh = build_mesh(girder, divisions)
        self.facets = Facets(mesh, girder.E, girder.nu, partial(progress, 0, "Meshing"))
        shares = self.facets.elements.area.sum(axis=2)[mesh.kind]
        web = np.bincount(mesh.quads.ravel(), (shares * (mesh.part == WEB)[:, None]).ravel())
        self.other_volume = np.bincount(mesh.quads.ravel(), (shares * mesh.thickness(girder, 0)[:, None]).ravel())
        x = np.linspace(0, girder.span, 32 * len(mesh.stations))
        unfolded = np.hypot(np.diff(x), np.diff(girder.web.offset(x))).sum()  # facets are shorter than the sine
        self.web_area = web * unfolded * girder.depth / web.sum()


class CurvedModel:
    """Holds all that does not depend on the web's thickness, so that a sweep computes it once."""

    def __init__(self, girder: Girder, layout: ElementLayout, grid: ResultGrid, progress: Progress) -> None:
        self.girder = girder
        self.layout = layout
        self.grid = grid
        self.mesh = grid.mesh
        self.orders = int(layout.orders.min()), int(layout.orders.max())
        self.elements = layout.cells
        self.memory = mesh_cost.curved_memory(girder, layout)
        self.curved = build_curved_mesh(girder, layout)
        self.shell = CurvedShell(self.curved, girder.E, girder.nu, partial(progress, 0, "Meshing"))
        self._sampler = Sampler(self.curved, grid.mesh)
        self._applied = self._applied_loads()

    @property
    def divisions(self) -> Divisions:
        """The spaces between the nodes where the mesh is finest."""
        highest = self.layout.highest
        in_wave = len(self.layout.orders) * self.girder.web.wavelength / self.girder.span
        return Divisions(
            round(in_wave * highest.along), sum(highest.of_strips(self.layout.rows)[OUTSTANDS:]), 2 * highest.flange
        )

    def thickness(self, web: float) -> list[float]:
        """Of each shape."""
        return [own or web for own in self.curved.thickness]

    def _area_mass(self, web: float) -> list[float]:
        return [self.girder.mass_density * thickness for thickness in self.thickness(web)]

    def loads(self, web: float) -> Array:
        """The downward force on each node."""
        return self._applied + gravity(self.girder) * self.shell.spread(self._area_mass(web))

    def _statics(self, web: float, progress: Progress) -> tuple[Cholesky, Array]:
        return statics(partial(self.shell.factorise, self.thickness(web)), self.loads(web), progress)

    def solve(self, web: float, progress: Progress) -> Solution:
        factor, displacements = self._statics(web, progress)
        stresses = self.shell.stresses(displacements)
        softening = self.shell.softening(stresses, self.thickness(web))
        block = BUCKLING_MODES if self.layout.fine.any() else PAIR  # folds buckle in fours: two at each end
        mass = self.shell.volume(self._area_mass(web))
        modes = both_modes(factor, softening, mass, block, self._sampler.translations, progress)
        in_cells, under_flange = self._sampler.stresses(stresses)
        return Solution(
            **vars(modes),
            displacements=self._sampler.translations(displacements[None])[0],
            stresses=in_cells,
            under_flange=under_flange,
            masses=self.girder.mass_density * (self.grid.other_volume + web * self.grid.web_area),
        )

    def lateral_factor(self, web: float, progress: Progress) -> float:
        """That of lateral-torsional buckling, however many local modes come before it."""
        factor, displacements = self._statics(web, progress)
        stresses = self.shell.stresses(displacements)
        on_grid = self.grid.facets.softening(self._sampler.stresses(stresses)[0], self.mesh.thickness(self.girder, web))
        junctions = self._sampler.junctions()
        at_junctions = junctions.T @ through_junctions(self.mesh, on_grid) @ junctions
        return sideways_factor(factor, at_junctions, self.shell.softening(stresses, self.thickness(web)), progress)

    def _applied_loads(self) -> Array:
        girder = self.girder
        layout = self.layout
        width = girder.top.width
        loads = np.zeros(len(self.curved.fixed))
        for shape, row in self.curved.slices[:, TOP_STRIPS].reshape(-1, 2):
            loads[self.curved.shapes[shape].nodes[row]] += girder.load / width * self.shell.elements[shape].shares
        for index, load in point_loads_by_slice(girder, layout.stations):
            orders = Orders(*layout.orders[index].tolist())
            places, weights = basis.gauss(orders.along + 2)
            x = load.start + (load.end - load.start) * (1 + places) / 2
            along = basis.values(orders.along, np.interp(x, layout.stations[index : index + 2], [-1, 1]))
            per_width = load.force / width * weights / 2
            places, weights = basis.gauss(orders.flange)
            across = weights @ basis.values(orders.flange, places) / 2
            for side, functions in zip((1, -1), layout.strips(orders)[TOP_STRIPS], strict=True):
                outstand = width / 2 + side * girder.web.offset(x)
                nodes = self.curved.numbers[layout.lines[index][:, None], functions]
                loads[nodes] += np.outer((per_width * outstand) @ along, across)
        return loads
