"""Nodes, bars and loads, and the fixed matrices that link bars to nodes."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy

from solver.results import Array, Indices, Mask, Selection, Sparse


class LoadSets(NamedTuple):
    nodal: Array  # (freedom, set), with x, y and rotation for each node in turn
    down: Array  # (bar, set): vertical load on each unit of a bar's length
    right: Array  # (bar, set): and the horizontal one

    def combine(self, factors: Array) -> "LoadSets":
        """New sets as sums of these; `factors` is (set, new set)."""
        return LoadSets(self.nodal @ factors, self.down @ factors, self.right @ factors)

    def pick(self, sets: Selection) -> "LoadSets":
        return LoadSets(self.nodal[:, sets], self.down[:, sets], self.right[:, sets])

    @staticmethod
    def stack(sets: list["LoadSets"]) -> "LoadSets":
        return LoadSets(*map(np.hstack, zip(*sets, strict=True)))


@dataclass(frozen=True)
class Stiffness:
    """(bar, sample), with one column if all samples share it. Springs are (end, bar, sample): 0 pinned, ∞ rigid."""

    EA: Array
    EI: Array
    GA: Array
    springs: Array

    def pick(self, samples: Selection) -> "Stiffness":
        parts = (self.EA, self.EI, self.GA, self.springs)
        return Stiffness(*(part if part.shape[-1] == 1 else part[..., samples] for part in parts))


@dataclass(frozen=True, eq=False)
class Structure:
    nodes: Array  # x to the right and y up
    bars: Indices  # start and end node
    supports: Array  # the stiffness of the ground at each freedom; ∞ where it is held
    diagonals: (
        Indices  # (braced panel, 2): the bars that only pull; a sway to the right stretches the first of each pair
    )

    @cached_property
    def is_diagonal(self) -> Mask:
        return np.isin(np.arange(len(self.bars)), self.diagonals)

    @cached_property
    def length(self) -> Array:
        return np.linalg.norm(np.diff(self.nodes[self.bars], axis=1), axis=2)

    @cached_property
    def direction(self) -> tuple[Array, Array]:
        """Cosine and sine of each bar, as columns."""
        cos, sin = (np.diff(self.nodes[self.bars], axis=1)[:, 0] / self.length).T
        return cos[:, None], sin[:, None]

    @cached_property
    def free(self) -> Indices:
        return np.flatnonzero(np.isfinite(self.supports))

    @cached_property
    def _freedoms(self) -> Indices:
        return (3 * self.bars[:, :, None] + np.arange(3)).reshape(-1, 6)

    @cached_property
    def _rows(self) -> Array:
        """Elongation, the two end rotations from the chord, and the chord's rotation, from a bar's six freedoms."""
        cos, sin = self.direction
        zero = np.zeros_like(cos)
        chord = np.hstack([sin, -cos, zero, -sin, cos, zero]) / self.length
        return np.array(
            [np.hstack([-cos, -sin, zero, cos, sin, zero]), np.eye(6)[2] - chord, np.eye(6)[5] - chord, chord]
        )

    @cached_property
    def kinematics(self) -> Sparse:
        """Those four deformations of all bars from all displacements. Its transpose gives the nodal forces."""
        rows = np.broadcast_to(np.arange(4 * len(self.bars)).reshape(4, -1, 1), self._rows.shape)
        return _sparse(self._rows, rows, self._freedoms, (4 * len(self.bars), len(self.supports)))

    def no_loads(self) -> LoadSets:
        return LoadSets(np.zeros((len(self.supports), 1)), np.zeros_like(self.length), np.zeros_like(self.length))

    def across(self, loads: LoadSets) -> Array:
        """The line load at right angles to each bar: downward on a beam, and to the right on a column."""
        cos, sin = self.direction
        return loads.down * cos + loads.right * sin

    def along(self, loads: LoadSets) -> Array:
        """The line load towards each bar's end."""
        cos, sin = self.direction
        return loads.right * cos - loads.down * sin

    def at_nodes(self, loads: LoadSets) -> Array:
        """All loads as nodal forces, as if the bars were simply supported."""
        forces = loads.nodal.copy()
        forces[0::3] += self._half_lengths @ loads.right
        forces[1::3] -= self._half_lengths @ loads.down
        return forces

    @cached_property
    def _half_lengths(self) -> Sparse:
        bars = np.arange(len(self.bars))[:, None]
        return _sparse(self.length / 2, self.bars, bars, (len(self.nodes), len(self.bars)))

    @cached_property
    def assembly(self) -> tuple[Sparse, Indices, int]:
        """From each bar's EA/L, k11, k12, k22 and N·L to the stiffness matrix; those places in its band; its width."""
        stretch, first, second, chord = self._rows[..., None]
        mixed = first * second.mT
        patterns = np.array(
            [stretch * stretch.mT, first * first.mT, mixed + mixed.mT, second * second.mT, chord * chord.mT]
        )
        number = np.full(len(self.supports), -1)
        number[self.free] = np.arange(len(self.free))
        row, column = number[self._freedoms][:, :, None], number[self._freedoms][:, None, :]
        upper = (row >= 0) & (column >= row)
        width = int(((column - row) * upper).max())
        places = np.where(upper, row * (width + 1) + column - row, 0)
        coefficients = np.arange(5 * len(self.bars)).reshape(5, -1, 1, 1)
        whole = _sparse(patterns * upper, places, coefficients, (len(self.free) * (width + 1), coefficients.size))
        filled = np.flatnonzero(np.diff(whole.indptr))
        return whole[filled], filled, width


def _sparse(values: Array, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Sparse:
    entries, row, column = np.broadcast_arrays(values, rows, columns)
    used = entries != 0
    return scipy.sparse.csr_array((entries[used], (row[used], column[used])), shape=shape)
