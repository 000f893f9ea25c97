"""The largest eigenvalues of a symmetric operator by block Lanczos with thick restarts.

SciPy's `eigsh` takes one vector at a time. A block keeps the work in matrix products, and finds each of the
repeated modes that a symmetric structure has.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.results import Array

BASIS_SIZE = 64
_CLUSTERED, _APART = 1e-3, 1e-4  # relative errors of an eigenvalue that are accepted
_MOST_BLOCKS = 1000


@dataclass(frozen=True)
class Eigenpairs:
    values: Array  # falling
    vectors: Array  # one in each row
    converged: bool


def _orthonormalise(block: Array, basis: Array, recent: int) -> tuple[Array, Array, Array]:
    """block = along·basis + within·new, with `new` orthonormal.

    In exact arithmetic the block overlaps only the last `recent` vectors. A second pass over all removes the rounding.
    """
    along = np.zeros((len(block), len(basis)))
    within = np.zeros((len(block), len(block)))
    for first in (max(len(basis) - recent, 0), 0):
        overlap = block @ basis[first:].T
        block -= overlap @ basis[first:]
        along[:, first:] += overlap
    for row, vector in enumerate(block):
        for earlier in (*range(row), *range(row)):
            share = vector @ block[earlier]
            vector -= share * block[earlier]
            within[row, earlier] += share
        within[row, row] = length = np.sqrt(vector @ vector)
        vector /= length
    return block, along, within


def _settled(values: Array, residuals: Array, wanted: int) -> bool:
    """An eigenvalue's error is at most its residual, and at most its square over the gap to the others."""
    gaps = np.abs(values[:wanted, None] - values) - residuals
    np.fill_diagonal(gaps, np.inf)
    own = residuals[:wanted]
    size = values[:wanted]
    apart = (own**2 <= _APART * size * gaps.min(axis=1)) & (own < 0.02 * size)
    return bool(np.all((own <= _CLUSTERED * size) | apart))


def largest(operator: Callable[[Array], Array], start: Array, wanted: int, tick: Callable[[], None]) -> Eigenpairs:
    """`start` sets the size of a block and the precision."""
    width = len(start)
    basis = np.empty((BASIS_SIZE + width, start.shape[1]), dtype=start.dtype)
    projected = np.zeros((len(basis), len(basis)))
    basis[:width] = _orthonormalise(start, basis[:0], 0)[0]
    used = recent = width
    for block in range(_MOST_BLOCKS):
        tick()
        new, along, within = _orthonormalise(operator(basis[used - width : used].copy()), basis[:used], recent)
        recent = 2 * width
        projected[used - width : used, :used] = along
        values, ritz = np.linalg.eigh(projected[:used, :used])
        values, ritz = values[::-1], ritz[:, ::-1]
        residuals = np.linalg.norm(within.T @ ritz[-width:], axis=0)
        converged = used > wanted and _settled(values, residuals, wanted)
        if converged or block == _MOST_BLOCKS - 1:
            break
        if used > BASIS_SIZE:
            # Large negative eigenvalues are kept too, or every restart would have to find them again.
            negative = np.flatnonzero(values < -2 * abs(values[wanted]))[-BASIS_SIZE // 8 :]
            keep = np.union1d(np.arange(wanted + BASIS_SIZE // 4), negative)
            basis[: len(keep)] = ritz[:, keep].T.astype(basis.dtype) @ basis[:used]
            used = len(keep)
            recent = len(basis)
            projected[:used, :used] = np.diag(values[keep])
        basis[used : used + width] = new
        used += width
    return Eigenpairs(values[:wanted], ritz[:, :wanted].T.astype(basis.dtype) @ basis[:used], converged)


def spectrum_of(operator: Callable[[Array], Array], start: Array, steps: int) -> tuple[Array, Array]:
    """Eigenvalues, falling, and the share of the vector `start` that lies in the modes at or near each.

    This is the Gauss rule of Golub and Meurant (2010). It needs no orthogonal basis: a copy of an eigenvalue only
    splits that value's share.
    """
    current = start / np.linalg.norm(start)
    previous = np.zeros_like(current)
    diagonal, beside = [], [0.0]
    for _ in range(steps):
        following = operator(current[None].copy())[0] - beside[-1] * previous
        diagonal.append(float(following @ current))
        following -= diagonal[-1] * current
        beside.append(float(np.linalg.norm(following)))
        previous, current = current, following / beside[-1]
    values, ritz = np.linalg.eigh(np.diag(diagonal) + np.diag(beside[1:-1], -1))
    return values[::-1], ritz[0, ::-1] ** 2
