"""K = L·Lᵀ for a mesh of curved elements: each shape, each kind of bay and each frequent pair is condensed once."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from solver.results import Array, Indices, Mask
from solver.shell.condensation import Cholesky, Elimination, eliminate, most_frequent_joint
from solver.shell.mesh import CurvedMesh, freedoms


@dataclass(frozen=True)
class _Substructure:
    """Condensed elements."""

    stiffness: Array
    uses: Indices  # how many of them meet at each of the nodes that are left


def _without_repeats(nodes: Indices) -> list[Indices]:
    """Groups of columns, in each of which no node comes twice."""
    groups = []
    left = np.arange(nodes.shape[1])
    while len(left):
        columns = nodes[:, left].T
        first = np.zeros(columns.size, dtype=bool)
        first[np.unique(columns, return_index=True)[1]] = True
        clear = first.reshape(columns.shape).all(axis=1)
        groups.append(left[clear])
        left = left[~clear]
    return groups


class _Condenser:
    def __init__(self, mesh: CurvedMesh, tick: Callable[[], None]) -> None:
        self.fixed = mesh.fixed
        self.uses = np.bincount(np.concatenate([shape.nodes.ravel() for shape in mesh.shapes]))
        self.tick = tick
        self.steps: list[Elimination] = []

    def condense(self, piece: _Substructure, nodes: Indices, inner: Mask) -> tuple[_Substructure, Indices]:
        """Eliminate the inner nodes of a piece, which has a row of `nodes` for each of its places."""
        self.tick()
        if not inner.any():
            return piece, nodes
        outer = np.flatnonzero(~inner)
        groups = [outer[group] for group in _without_repeats(nodes[:, outer])]
        outer = np.concatenate([outer[:0], *groups])
        own, others = freedoms(np.flatnonzero(inner)), freedoms(outer[None])[0]
        rows = piece.stiffness[own]
        matrix, lost = eliminate(rows.take(own, axis=1), rows.take(others, axis=1), self.fixed[nodes[0, inner]])
        self.steps.append(Elimination(nodes[:, inner], tuple(nodes[:, group] for group in groups), matrix))
        left = piece.stiffness[others].take(others, axis=1)
        left -= lost
        return _Substructure(left, piece.uses[outer]), nodes[:, outer]

    def join(self, pieces: list[_Substructure], nodes: list[Indices]) -> tuple[_Substructure, Indices]:
        """Add up pieces that meet in the same way at several places, and eliminate what nothing else touches."""
        every = np.hstack(nodes)
        distinct, first = np.unique(every[0], return_index=True)
        stiffness = np.zeros((6 * len(distinct), 6 * len(distinct)))
        uses = np.zeros(len(distinct), dtype=np.intp)
        for piece, own in zip(pieces, nodes, strict=True):
            at = np.searchsorted(distinct, own[0])
            rows = freedoms(at)
            np.add.at(stiffness.ravel(), (rows[:, None] * len(stiffness) + rows).ravel(), piece.stiffness.ravel())
            uses[at] += piece.uses
        return self.condense(_Substructure(stiffness, uses), every[:, first], uses == self.uses[distinct])


def factorise(mesh: CurvedMesh, stiffnesses: Iterator[Array], tick: Callable[[], None]) -> Cholesky:
    """`stiffnesses` gives that of each shape. Raises LinAlgError."""
    condenser = _Condenser(mesh, tick)
    alone = (condenser.uses == 1) & ~mesh.fixed.any(axis=1)
    elements = [
        condenser.condense(
            _Substructure(stiffness, np.ones(len(stiffness) // 6, np.intp)), nodes, alone[nodes].all(axis=0)
        )
        for nodes, stiffness in zip((shape.nodes for shape in mesh.shapes), stiffnesses, strict=True)
    ]

    alike: dict[object, list[int]] = {}
    for index, bay in enumerate(mesh.bays):
        own = np.concatenate([elements[shape][1][row] for shape, row in bay])
        key = (tuple(shape for shape, _ in bay), mesh.fixed[own].tobytes(), condenser.uses[own].tobytes())
        alike.setdefault(key, []).append(index)
    pieces: dict[int, _Substructure] = {}
    kinds = np.zeros(len(mesh.bays), dtype=np.intp)
    nodes = [kinds[:0]] * len(kinds)
    for kind, bays in enumerate(alike.values()):
        shapes = [shape for shape, _ in mesh.bays[bays[0]]]
        rows = np.array([mesh.bays[index] for index in bays])[:, :, 1].T
        places = [elements[shape][1][row] for shape, row in zip(shapes, rows, strict=True)]
        pieces[kind], left = condenser.join([elements[shape][0] for shape in shapes], places)
        kinds[bays] = kind
        for index, row in zip(bays, left, strict=True):
            nodes[index] = row
    del elements

    while len(kinds) > 1:
        at = most_frequent_joint(kinds, np.zeros_like(kinds[1:]))
        pair = [pieces[kinds[at[0] + side]] for side in (0, 1)]
        kind = max(pieces) + 1
        pieces[kind], left = condenser.join(pair, [np.array([nodes[i + side] for i in at]) for side in (0, 1)])
        kinds[at] = kind
        for index, row in zip(at[::-1], left[::-1], strict=True):
            nodes[index : index + 2] = [row]
        kinds = np.delete(kinds, at + 1)
        pieces = {kind: piece for kind, piece in pieces.items() if kind in kinds}
    return Cholesky(condenser.steps, len(mesh.fixed))
