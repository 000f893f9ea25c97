"""Read a solution in curved elements off on an even grid, which the stresses, the modes' names and the pictures use."""

from collections.abc import Callable

import numpy as np
import scipy
from numpy.polynomial import legendre

from solver.girder.linear.curved_mesh import BOTTOM_STRIPS, OUTSTANDS, TOP_STRIPS, CurvedCrossPlate, CurvedGirderMesh
from solver.girder.linear.mesh import GirderMesh
from solver.results import Array, Indices, Sparse
from solver.shell import basis

_Functions = Callable[[int, Array], Array]  # of an order, at places between −1 and 1


def _at(places: Array, ends: Array, columns: list[Indices], functions: _Functions = basis.values) -> Sparse:
    """The value of each function at each place. The elements lie between `ends`, and have these functions."""
    element = np.clip(np.searchsorted(ends, places) - 1, 0, len(columns) - 1)
    local = 2 * (places - ends[element]) / np.diff(ends)[element] - 1
    counts = np.array([len(own) for own in columns])
    present = np.arange(counts.max()) < counts[:, None]
    padded = np.zeros(present.shape, dtype=np.intp)
    padded[present] = np.concatenate(columns)
    rows, terms = np.nonzero(present[element])
    values = functions(int(counts.max()) - 1, local)[rows, terms]
    return scipy.sparse.csr_array((values, (rows, padded[element[rows], terms])), (len(places), padded.max() + 1))


def _means(cells: Array, ends: Array, terms: int) -> Sparse:
    """The mean over each cell of each Legendre polynomial of each element."""
    places, weights = basis.gauss(4)
    inside = cells[:-1, None] + np.diff(cells)[:, None] * (1 + places) / 2
    columns = list(np.arange((len(ends) - 1) * terms).reshape(-1, terms))
    values = _at(inside.ravel(), ends, columns, lambda order, at: legendre.legvander(at, order))
    return scipy.sparse.kron(scipy.sparse.eye_array(len(inside)), weights[None] / 2, "csr") @ values


def _spread(along: Sparse, across: Array, amounts: Array) -> Array:
    """From (function along, function across, component) to (place along, place across, component)."""
    by_section = across.astype(amounts.dtype) @ amounts
    spread = along.astype(amounts.dtype) @ by_section.reshape(len(amounts), -1)
    return np.asarray(spread).reshape(-1, *by_section.shape[1:])


class Sampler:
    def __init__(self, mesh: CurvedGirderMesh, grid: GirderMesh) -> None:
        self._mesh = mesh
        self._grid = grid
        layout = mesh.layout
        self._heights = np.linspace(0, layout.heights[-1], grid.divisions.web + 1)
        self._sides = np.linspace(-1, 1, grid.divisions.flange + 1)  # as the grid's nodes divide a flange
        self._tips = np.array([-1.0, 0, 1])
        self._along = _at(grid.stations, layout.stations, layout.lines)
        strips = layout.strips(layout.highest)
        parts = [_at(self._sides, self._tips, flange) for flange in (strips[BOTTOM_STRIPS], strips[TOP_STRIPS])]
        parts.append(_at(self._heights[1:-1], layout.heights, strips[OUTSTANDS:]))
        for part in parts:
            part.resize(part.shape[0], mesh.numbers.shape[1])
        self._across = scipy.sparse.vstack(parts).toarray()

    def junctions(self) -> Sparse:
        """From the nodes to the grid's, where the web meets the flanges; elsewhere nothing."""
        along = self._along.tocoo()
        rows = self._grid.sections[:, self._grid.junctions][along.row]
        columns = self._mesh.numbers[:, self._mesh.layout.junctions][along.col]
        shape = (len(self._grid.nodes), len(self._mesh.fixed))
        return scipy.sparse.csr_array((np.repeat(along.data, 2), (rows.ravel(), columns.ravel())), shape)

    def translations(self, vectors: Array) -> Array:
        """From (vector, node, xyz) to the same on the grid."""
        grid = self._grid
        by_node = vectors.swapaxes(0, 1).reshape(vectors.shape[1], -1)
        by_node = np.vstack([by_node, np.zeros_like(by_node[0])])  # for the node −1
        found = np.empty((len(grid.nodes), by_node.shape[1]), dtype=vectors.dtype)
        found[grid.sections] = _spread(self._along, self._across, by_node[self._mesh.numbers])
        for plate, diaphragm in zip(self._mesh.plates, grid.plates, strict=True):
            across = plate.nodes.shape[1]
            sideways = _at(self._sides, self._tips, list(np.arange(2 * across).reshape(2, -1)))
            upward = _at(self._heights[1:-1], self._mesh.layout.heights, plate.rows)
            nodes = plate.nodes.reshape(2 * across, -1)[:, : upward.shape[1]]
            values = _spread(sideways, upward.toarray(), by_node[nodes])
            left, right = diaphragm.outstands
            found[left] = values[: len(left)]
            found[right] = values[: -len(right) - 1 : -1]
        return found.reshape(len(found), -1, 3).swapaxes(0, 1)

    def stresses(self, at_gauss_points: list[Array]) -> tuple[Array, Array]:
        """The mean in each cell of the grid, and σ22 under the top flange in each of its slices."""
        mesh = self._mesh
        layout = mesh.layout
        series = []
        for shape, stresses in zip(mesh.shapes, at_gauss_points, strict=True):
            along, across = shape.geometry.shape[:2]
            to_series = np.kron(basis.legendre_terms(along), basis.legendre_terms(across))
            # σ22 swings along a wave, so its mean needs the element's own unfolded length. That is a fourth component.
            run, sideways, _ = (basis.slopes(along - 1, basis.gauss(along)[0]) @ shape.geometry[:, 0]).T
            unfolding = np.hypot(1, sideways / run) if run.any() else np.ones(along)
            with_flow = np.dstack([stresses, stresses[..., 1] * np.repeat(unfolding, across)])
            series.append((to_series @ with_flow).reshape(-1, along, across, 4))

        terms = 1 + max(layout.highest.of_strips(layout.rows))
        amounts = np.zeros((len(mesh.slices), layout.highest.along + 1, mesh.slices.shape[1], terms, 4))
        for index in np.unique(mesh.slices[:, :, 0]):
            own = series[index]
            slices, strips = np.nonzero(mesh.slices[:, :, 0] == index)
            amounts[slices, : own.shape[1], strips, : own.shape[2]] = own[mesh.slices[slices, strips, 1]]
        flange = _means(self._sides, self._tips, terms)
        across = scipy.sparse.block_diag([flange, flange, _means(self._heights, layout.heights, terms)]).toarray()
        top_edge = np.zeros(across.shape[1])
        top_edge[-terms:][:2] = 1  # the straight line that fits the top row best; the higher terms swing at an edge
        along = _means(self._grid.stations, layout.stations, amounts.shape[1])
        cells = _spread(along, np.vstack([across, top_edge]), amounts.reshape(along.shape[1], -1, 4))
        plates = [self._plate_stresses(plate, series) for plate in mesh.plates]
        run, sideways, _ = np.diff(self._grid.nodes[self._grid.sections[:, -1]], axis=0).T
        under_flange = cells[:, -1, 3] / np.hypot(1, sideways / run)
        return np.concatenate([cells[:, :-1, :3].reshape(-1, 3), *plates]), under_flange

    def _plate_stresses(self, plate: CurvedCrossPlate, series: list[Array]) -> Array:
        across = plate.nodes.shape[1]
        up = max(map(len, plate.rows))
        amounts = np.zeros((2, len(plate.rows), across, up, 3))
        for own, (shape, row) in zip(amounts.reshape(-1, across, up, 3), plate.elements, strict=True):
            own[:, : series[shape].shape[2]] = series[shape][row, ..., :3]
        sideways = _means(self._sides, self._tips, across)
        upward = _means(self._heights, self._mesh.layout.heights, up).toarray()
        return _spread(sideways, upward, amounts.swapaxes(1, 2).reshape(2 * across, -1, 3)).reshape(-1, 3)
