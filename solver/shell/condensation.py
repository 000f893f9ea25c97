"""K = L·Lᵀ by condensing each repeated piece of a structure once. The whole matrix is never assembled.

Two neighbouring pieces are joined by eliminating the cross-section between them. All places where the same two
kinds of piece meet share one elimination, and are solved together as one matrix product. Always joining the most
frequent pair finds the waves, then pairs of waves and so on, wherever restraints and stiffeners interrupt them.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from solver.results import Array, Indices, Mask
from solver.shell import lanczos
from solver.shell.mesh import Diaphragm, Mesh, assemble, freedoms

Action = Callable[[Array], Array]  # a symmetric matrix times translations, which are (vector, node, xyz)


@dataclass(frozen=True)
class Elimination:
    """The items `own`, a row for each place, expressed through those in `neighbours`.

    An item is a run of `width` freedoms: a node, or a whole section, which is much quicker to gather.
    """

    own: Indices
    neighbours: tuple[Indices, ...]
    matrix: Array  # [L⁻ᵀ | −D⁻¹·B], where D = L·Lᵀ is their own stiffness and B couples them to the neighbours
    width: int = 6

    @cached_property
    def involved(self) -> Indices:
        return np.hstack([self.own, *self.neighbours])


def _items(vectors: Array, width: int) -> NDArray[np.void]:
    """Each run of `width` numbers as one item, which NumPy moves four times as fast."""
    return vectors.reshape(len(vectors), -1).view(np.dtype((np.void, width * vectors.itemsize)))


@dataclass(frozen=True)
class Cholesky:
    """Vectors are arrays of (vector, node, freedom), padded to whole sections, and are overwritten."""

    steps: list[Elimination]
    nodes: int

    def forward(self, vectors: Array) -> Array:
        """L⁻¹·f."""
        for step in self.steps:
            items = _items(vectors, step.width)
            own = items.take(step.own, axis=1).view(vectors.dtype)
            product = (own.reshape(-1, len(step.matrix)) @ step.matrix).reshape(*own.shape[:2], -1)
            start = step.own.shape[1]
            items[:, step.own] = product.view(items.dtype)[:, :, :start]
            for side in step.neighbours:  # one at a time: a section can be the neighbour of two places
                total = items.take(side, axis=1).view(vectors.dtype)
                total += product[:, :, start * step.width : (start + side.shape[1]) * step.width]
                items[:, side] = total.view(items.dtype)
                start += side.shape[1]
        return vectors

    def backward(self, vectors: Array) -> Array:
        """L⁻ᵀ·z."""
        for step in reversed(self.steps):
            items = _items(vectors, step.width)
            known = items.take(step.involved, axis=1).view(vectors.dtype)
            product = known.reshape(-1, step.matrix.shape[1]) @ step.matrix.T
            items[:, step.own] = product.reshape(*known.shape[:2], -1).view(items.dtype)
        return vectors

    def solve_once(self, forces: Array) -> Array:
        """The translations under `forces`, both (node, xyz). The factor is then left in single precision.

        Modes need five digits, not fifteen, and single precision halves their time and memory.
        """
        padded = np.zeros((1, self.nodes, 6))
        padded[0, : len(forces), :3] = forces
        translations = self.backward(self.forward(padded))[0, : len(forces), :3]
        for index, step in enumerate(self.steps):
            # Entries that have decayed to nothing would become denormal numbers, which are very slow.
            single = np.where(np.abs(step.matrix) < 1e-18, 0, step.matrix).astype(np.float32)
            self.steps[index] = replace(step, matrix=single)
        return translations

    def modes(self, action: Action, wanted: int, block: int, tick: Callable[[], None]) -> lanczos.Eigenpairs:
        """The largest μ of A·x = μ·K·x, through the symmetric L⁻¹·A·L⁻ᵀ. The vectors are translations.

        A mode that is repeated is found up to `block` times.
        """
        pairs = self._modes(action, wanted, block, tick)
        return replace(pairs, vectors=self.backward(pairs.vectors.reshape(-1, self.nodes, 6))[:, :, :3])

    def modes_like(self, simpler: Action, action: Action, steps: int, tick: Callable[[], None]) -> tuple[Array, Array]:
        """The μ of `action`, falling, with the share that each has in the strain energy of `simpler`'s first mode."""
        shape = self._modes(simpler, 1, 2, tick).vectors[0]
        return lanczos.spectrum_of(self._operator(action, tick), shape, steps)

    def _modes(self, action: Action, wanted: int, block: int, tick: Callable[[], None]) -> lanczos.Eigenpairs:
        noise = np.random.default_rng(0).standard_normal((block, 6 * self.nodes), dtype=np.float32)
        return lanczos.largest(self._operator(action, tick), noise, wanted, tick)

    def _operator(self, action: Action, tick: Callable[[], None]) -> Callable[[Array], Array]:
        def operator(vectors: Array) -> Array:
            shapes = self.backward(vectors.reshape(-1, self.nodes, 6))
            tick()
            forces = action(shapes[:, :, :3])
            shapes[:] = 0
            shapes[:, : forces.shape[1], :3] = forces
            return self.forward(shapes).reshape(len(shapes), -1)

        return operator


def _invert_lower(lower: Array) -> Array:
    """By halves and matrix products, since SciPy's triangular routines hold the interpreter's lock."""
    half = len(lower) // 2
    if half < 24:
        return np.linalg.inv(lower)
    inverse = np.zeros_like(lower)
    inverse[:half, :half] = _invert_lower(lower[:half, :half])
    inverse[half:, half:] = _invert_lower(lower[half:, half:])
    inverse[half:, :half] = -inverse[half:, half:] @ (lower[half:, :half] @ inverse[:half, :half])
    return inverse


def eliminate(own: Array, coupling: Array, fixed: Mask | None = None) -> tuple[Array, Array]:
    """The matrix of an `Elimination`, and the stiffness that the neighbours lose."""
    free = np.ones(len(own)) if fixed is None else 1.0 - fixed.ravel()
    inverse = _invert_lower(np.linalg.cholesky(own * np.outer(free, free) + np.diag(1 - free))) * free
    half = inverse @ coupling
    return np.hstack([inverse.T, -inverse.T @ half]), half.T @ half


def condense_plate(
    mesh: Mesh, plate: Diaphragm, stiffness: Array, tick: Callable[[], None]
) -> tuple[list[Elimination], Array]:
    """Eliminate a diaphragm column by column from its free edges, and return what it adds to its section."""
    section = mesh.sections[plate.station]
    nodes = np.unique(np.concatenate([section, *plate.outstands], axis=None))  # the section's come first
    local = np.searchsorted(nodes, mesh.quads[plate.elements])
    matrix = assemble(freedoms(local), stiffness, 6 * len(nodes))
    size = 6 * len(section)
    added = matrix[:size, :size].toarray()
    steps = []
    for columns in plate.outstands:
        width = 6 * columns.shape[1]
        carried = np.zeros((width, width + size))  # what earlier columns took from the rows of the next
        for index, column in enumerate(columns):
            tick()
            neighbours = np.concatenate([*columns[index + 1 : index + 2], section])
            own, others = (freedoms(np.searchsorted(nodes, group)) for group in (column, neighbours))
            coupling = matrix[own][:, others].toarray()
            coupling[:, -size:] -= carried[:, width:]
            step, lost = eliminate(matrix[own][:, own].toarray() - carried[:, :width], coupling)
            steps.append(Elimination(column[None], (neighbours[None],), step))
            added -= lost[-size:, -size:]
            carried = lost[:width]
    return steps, added


def condense_span(mesh: Mesh, stiffness: Array, added: dict[int, Array], tick: Callable[[], None]) -> list[Elimination]:
    """`stiffness` is by kind of element, and `added` holds the condensed diaphragms by station."""
    sections = mesh.sections
    size = 6 * sections.shape[1]
    fixed = mesh.fixed[sections].reshape(len(sections), size)
    section_kinds = np.unique(fixed[:, fixed.any(axis=0)], axis=0, return_inverse=True)[1].ravel()
    section_kinds[list(added)] = -1 - np.arange(len(added))

    first_slice = freedoms(mesh.quads[mesh.slices[0]])
    by_kind = stiffness[: (mesh.slice_kinds.max() + 1) * len(first_slice)].reshape(-1, len(first_slice), 24, 24)
    joined: dict[int, Array] = {}

    def piece(kind: int) -> Array:
        return joined[kind] if kind in joined else assemble(first_slice, by_kind[kind], 2 * size).toarray()

    steps = []
    stations = np.arange(len(sections))
    pieces = mesh.slice_kinds.copy()
    while len(pieces) > 1:
        tick()
        places = most_frequent_joint(pieces, section_kinds[stations[1:-1]])
        left, right = piece(pieces[places[0]]), piece(pieces[places[0] + 1])
        station = stations[places[0] + 1]
        own = left[size:, size:] + right[:size, :size] + added.get(station, 0)
        step, lost = eliminate(own, np.hstack([left[size:, :size], right[:size, size:]]), fixed[station])
        before, middle, after = (stations[places + offset, None] for offset in range(3))
        steps.append(Elimination(middle, (before, after), step, size))
        new_kind = len(sections) + len(steps)
        joined[new_kind] = -lost
        joined[new_kind][:size, :size] += left[:size, :size]
        joined[new_kind][size:, size:] += right[size:, size:]
        pieces[places] = new_kind
        stations = np.delete(stations, places + 1)
        pieces = np.delete(pieces, places + 1)
        joined = {kind: matrix for kind, matrix in joined.items() if kind in pieces}

    whole = piece(pieces[0])
    step, lost = eliminate(whole[:size, :size] + added.get(0, 0), whole[:size, size:], fixed[0])
    steps.append(Elimination(stations[:1, None], (stations[1:, None],), step, size))
    step, _ = eliminate(whole[size:, size:] + added.get(stations[1], 0) - lost, np.zeros((size, 0)), fixed[-1])
    return [*steps, Elimination(stations[1:, None], (), step, size)]


def most_frequent_joint(pieces: Indices, between: Indices) -> Indices:
    """The left pieces of the most frequent pair, leaving out places that overlap."""
    left, right, middle = (np.unique(ids, return_inverse=True)[1] for ids in (pieces[:-1], pieces[1:], between))
    keys = (left * (right.max() + 1) + right) * (middle.max() + 1) + middle
    values, counts = np.unique(keys, return_counts=True)
    places = np.flatnonzero(keys == values[counts.argmax()])
    run_starts = np.maximum.accumulate(np.where(np.diff(places, prepend=-2) > 1, places, 0))
    return places[(places - run_starts) % 2 == 0]
