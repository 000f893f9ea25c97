"""The girder in four-node shells on a given mesh, at any web thickness. N, mm, tonnes and seconds."""

from functools import partial

import numpy as np

from solver.girder.description.geometry import Girder
from solver.girder.description.loads import by_the_lever_rule, gravity
from solver.girder.description.parts import TOP, WEB
from solver.girder.linear import mesh_cost
from solver.girder.linear.mesh import Divisions, build_mesh
from solver.girder.linear.solution import PAIR, Solution, both_modes, sideways_factor, statics, through_junctions
from solver.progress import Progress
from solver.results import Array, Sparse
from solver.shell.condensation import Cholesky
from solver.shell.linear import LinearShell, action_of


class FourNodeModel:
    """Holds all that does not depend on the web's thickness, so that a sweep computes it once."""

    def __init__(self, girder: Girder, divisions: Divisions, progress: Progress) -> None:
        self.girder = girder
        self.mesh = mesh = build_mesh(girder, divisions)
        self.shell = LinearShell(mesh, girder.E, girder.nu, partial(progress, 0, "Meshing"))
        self.divisions = divisions
        self.orders = None
        self.elements = len(mesh.quads)
        self.memory = mesh_cost.memory(girder, divisions)
        self._web_area = self.shell.volume(mesh.part == WEB)
        self._other_volume = self.shell.volume(self.thickness(0))
        self._applied = self._applied_loads()

    def thickness(self, web: float) -> Array:
        """Of each element."""
        return self.mesh.thickness(self.girder, web)

    def mass(self, web: float) -> Sparse:
        """The consistent mass matrix of one translation; all three have the same."""
        return self.girder.mass_density * (self._other_volume + web * self._web_area)

    def loads(self, web: float) -> Array:
        """The downward force on each node."""
        return self._applied + gravity(self.girder) * self.mass(web).sum(axis=1)

    def _statics(self, web: float, progress: Progress) -> tuple[Cholesky, Array]:
        return statics(partial(self.shell.factorise, self.thickness(web)), self.loads(web), progress)

    def solve(self, web: float, progress: Progress) -> Solution:
        factor, displacements = self._statics(web, progress)
        stresses = self.shell.stresses(displacements)
        softening = self.shell.softening(stresses, self.thickness(web))
        mass = self.mass(web)
        nodes = len(displacements)  # the solver's vectors are padded
        modes = both_modes(factor, action_of(softening), action_of(mass), PAIR, lambda v: v[:, :nodes], progress)
        below, at_flange = stresses[self.mesh.slices[:, -2:], 1].T  # σ22 in the web's two top rows
        return Solution(
            **vars(modes),
            displacements=displacements,
            stresses=stresses,
            under_flange=1.5 * at_flange - 0.5 * below,
            masses=mass.sum(axis=1),
            loads=self.loads(web),
        )

    def overall_response(self, web: float, progress: Progress) -> tuple[float, float]:
        """The deflection, and the factor of lateral-torsional buckling however many local modes come before it.

        Under a deck there is no such mode, and a search for it would not end.
        """
        factor, displacements = self._statics(web, progress)
        deflection = float(-displacements[self.mesh.mid_span_node, 2])
        if self.girder.deck:
            return deflection, np.inf
        softening = self.shell.softening(self.shell.stresses(displacements), self.thickness(web))
        at_junctions = through_junctions(self.mesh, softening)
        return deflection, sideways_factor(factor, at_junctions, action_of(softening), progress)

    def lateral_factor(self, web: float, progress: Progress) -> float:
        return self.overall_response(web, progress)[1]

    def _applied_loads(self) -> Array:
        mesh = self.mesh
        on_top = np.flatnonzero(mesh.part == TOP)
        shares = self.shell.elements.area[mesh.kind[on_top]].sum(axis=2)
        areas = np.bincount(mesh.quads[on_top].ravel(), shares.ravel(), len(mesh.nodes))
        loads = areas * self.girder.load / self.girder.top.width
        across = areas[mesh.sections] / areas[mesh.sections].sum(axis=1, keepdims=True)
        for load in self.girder.point_loads:
            loads[mesh.sections] += by_the_lever_rule(load, mesh.stations)[:, None] * across
        return loads
