"""The girder as a linear shell at any web thickness, on a given mesh or the automatic one. N, mm, tonnes, seconds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from solver.errors import AnalysisError
from solver.girder.description.geometry import Girder
from solver.girder.description.loads import by_the_lever_rule, gravity, point_loads_by_slice
from solver.girder.description.parts import TOP, WEB
from solver.girder.linear import mesh_cost
from solver.girder.linear.curved_mesh import OUTSTANDS, TOP_STRIPS, ElementLayout, Orders, build_curved_mesh
from solver.girder.linear.mesh import Divisions, GirderMesh, build_mesh
from solver.girder.linear.sampling import Sampler
from solver.progress import Progress
from solver.results import Array, Sparse
from solver.shell import basis
from solver.shell.condensation import Action, Cholesky
from solver.shell.curved import CurvedShell
from solver.shell.linear import Facets, LinearShell, action_of
from solver.threads import side_by_side

BUCKLING_MODES = 4
VIBRATION_MODES = 10
_STEPS = 60
_LATERAL_SHARE = 0.2
_PAIR = 2  # vectors at a time find both modes of a symmetric pair


@dataclass(frozen=True)
class BucklingAndVibration:
    """Shapes hold the three translations of each node."""

    buckling_factors: Array
    buckling_shapes: Array
    frequencies: Array
    vibration_shapes: Array
    converged: bool


@dataclass(frozen=True)
class Solution(BucklingAndVibration):
    """On a `GirderMesh`."""

    displacements: Array
    stresses: Array  # σ11, σ22 and σ12 of each element's mid-surface
    under_flange: Array  # σ22 where the web meets the top flange, in each slice
    masses: Array  # lumped at the nodes
    loads: Array | None = None  # downward, at the nodes, if the girder was solved on this very mesh


def _statics(model: "GirderModel", web: float, progress: Progress) -> tuple[Cholesky, Array]:
    """The factor for the modes, and the translations under the loads."""
    try:
        factor = model.shell.factorise(model.thickness(web), partial(progress, 0.05, "Statics"))
    except np.linalg.LinAlgError:
        raise AnalysisError("The girder is too slender to be solved: its stiffness matrix is singular.") from None
    return factor, factor.solve_once(np.outer(model.loads(web), [0, 0, -1]))


def _both_modes(
    factor: Cholesky, softening: Action, mass: Action, block: int, on_mesh: Callable[[Array], Array], progress: Progress
) -> BucklingAndVibration:
    """Buckling takes `block` vectors at a time. `on_mesh` turns the solver's vectors into shapes on a `GirderMesh`."""
    ticks = 0

    def tick() -> None:
        nonlocal ticks
        ticks += 1
        progress(1 - 0.8 * 60 / (60 + ticks), "Buckling and vibration")  # their number is not known beforehand

    problems = [(softening, BUCKLING_MODES, block), (mass, VIBRATION_MODES, _PAIR)]
    buckling, vibration = side_by_side(lambda problem: factor.modes(*problem, tick), problems)
    return BucklingAndVibration(
        buckling_factors=1 / buckling.values,
        buckling_shapes=_scaled_to_one(on_mesh(buckling.vectors)),
        frequencies=1 / (2 * np.pi * np.sqrt(vibration.values)),
        vibration_shapes=_scaled_to_one(on_mesh(vibration.vectors)),
        converged=buckling.converged and vibration.converged,
    )


def _scaled_to_one(shapes: Array) -> Array:
    flat = shapes.reshape(len(shapes), -1)
    return shapes / flat[np.arange(len(flat)), np.abs(flat).argmax(axis=1), None, None]


def _through_junctions(mesh: GirderMesh, softening: Sparse) -> Sparse:
    """The stresses made to act only through the sideways movement of the two web-flange junctions."""
    x, y, z = mesh.nodes.T
    junctions = mesh.sections[np.searchsorted(mesh.stations, x)][:, mesh.junctions]
    rows = np.repeat(np.arange(len(x)), 2)
    height = z.max()
    sideways, upward = (
        scipy.sparse.csr_array((np.column_stack(shares).ravel(), (rows, junctions.ravel())), shape=softening.shape)
        for shares in ((1 - z / height, z / height), (y / height, -y / height))
    )
    return sideways.T @ softening @ sideways + upward.T @ softening @ upward


def _sideways_factor(factor: Cholesky, at_junctions: Sparse, softening: Action, progress: Progress) -> float:
    """The shell model's factor of lateral-torsional buckling, however many local modes come before it.

    The stresses `at_junctions` give the shape of that buckling, but too high a factor, since they cannot bend the web.
    Among the real modes the shape is often spread over several, in each of which the web buckles too. The factor is the
    mean of the lowest of those, as far as they hold a fifth of the shape. So it changes smoothly with the thickness.
    """
    tick = partial(progress, 0.5, "Lateral buckling")
    values, shares = factor.modes_like(action_of(at_junctions, slice(1, 2)), softening, _STEPS, tick)
    counted = np.diff(np.minimum(np.cumsum(shares), _LATERAL_SHARE), prepend=0)
    return float(_LATERAL_SHARE / (counted @ values))


class FourNodeModel:
    """On a given mesh. It holds all that does not depend on the web's thickness, so that a sweep computes it once."""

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

    def solve(self, web: float, progress: Progress) -> Solution:
        factor, displacements = _statics(self, web, progress)
        stresses = self.shell.stresses(displacements)
        softening = self.shell.softening(stresses, self.thickness(web))
        mass = self.mass(web)
        nodes = len(displacements)  # the solver's vectors are padded
        modes = _both_modes(factor, action_of(softening), action_of(mass), _PAIR, lambda v: v[:, :nodes], progress)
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
        factor, displacements = _statics(self, web, progress)
        deflection = float(-displacements[self.mesh.mid_span_node, 2])
        if self.girder.deck:
            return deflection, np.inf
        softening = self.shell.softening(self.shell.stresses(displacements), self.thickness(web))
        at_junctions = _through_junctions(self.mesh, softening)
        return deflection, _sideways_factor(factor, at_junctions, action_of(softening), progress)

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
    """The same in curved elements, on the automatic mesh."""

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

    def thickness(self, web: float) -> Array:
        """Of each shape."""
        return np.array([own or web for own in self.curved.thickness])

    def loads(self, web: float) -> Array:
        """The downward force on each node."""
        return self._applied + gravity(self.girder) * self.shell.spread(self.girder.mass_density * self.thickness(web))

    def solve(self, web: float, progress: Progress) -> Solution:
        factor, displacements = _statics(self, web, progress)
        stresses = self.shell.stresses(displacements)
        softening = self.shell.softening(stresses, self.thickness(web))
        block = BUCKLING_MODES if self.layout.fine.any() else _PAIR  # folds buckle in fours: two at each end
        mass = self.shell.volume(self.girder.mass_density * self.thickness(web))
        modes = _both_modes(factor, softening, mass, block, self._sampler.translations, progress)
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
        factor, displacements = _statics(self, web, progress)
        stresses = self.shell.stresses(displacements)
        on_grid = self.grid.facets.softening(self._sampler.stresses(stresses)[0], self.mesh.thickness(self.girder, web))
        junctions = self._sampler.junctions()
        at_junctions = junctions.T @ _through_junctions(self.mesh, on_grid) @ junctions
        return _sideways_factor(factor, at_junctions, self.shell.softening(stresses, self.thickness(web)), progress)

    def _applied_loads(self) -> Array:
        girder = self.girder
        layout = self.layout
        width = girder.top.width
        loads = np.zeros(len(self.curved.fixed))
        for shape, row in self.curved.slices[:, TOP_STRIPS].reshape(-1, 2):
            loads[self.curved.shapes[shape].nodes[row]] += girder.load / width * self.shell.elements[shape].shares
        for index, load, start, length in point_loads_by_slice(girder, layout.stations):
            orders = Orders(*layout.orders[index].tolist())
            places, weights = basis.gauss(orders.along + 2)
            x = start + length * (1 + places) / 2
            along = basis.values(orders.along, np.interp(x, layout.stations[index : index + 2], [-1, 1]))
            per_width = 1e3 * load.force / (load.length * width) * length * weights / 2
            places, weights = basis.gauss(orders.flange)
            across = weights @ basis.values(orders.flange, places) / 2
            for side, functions in zip((1, -1), layout.strips(orders)[TOP_STRIPS], strict=True):
                outstand = width / 2 + side * girder.web.offset(x)
                nodes = self.curved.numbers[layout.lines[index][:, None], functions]
                loads[nodes] += np.outer((per_width * outstand) @ along, across)
        return loads


GirderModel = FourNodeModel | CurvedModel
