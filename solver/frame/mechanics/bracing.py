"""Crossed diagonals that only pull: which of them are taut. Masks are (panel, 2, sample).

Two slack diagonals are no mechanism. Where the bare frame cannot stand, the storey sways until one of them is taut.
"""

from dataclasses import replace

import numpy as np

from solver.frame.mechanics.structure import LoadSets, Stiffness, Structure
from solver.results import Array, Mask

_SLACK = 1e-7  # of the largest axial force: a diagonal with less than this, either way, stays as it is
_LEAST_FORCE = 1e-3  # N


def storey_shears(structure: Structure, loads: LoadSets) -> Array:
    """The horizontal load that the diagonals of each storey would carry in a pinned frame."""
    foot, head = structure.nodes[structure.bars[structure.diagonals[:, 0]], 1].T[..., None]
    share = np.clip((structure.nodes[:, 1] - foot) / (head - foot), 0, 1)
    return share @ structure.at_nodes(loads)[0::3]


def first_guess(structure: Structure, loads: LoadSets) -> Mask:
    if not structure.diagonals.size:
        return np.zeros((0, 2, loads.nodal.shape[1]), dtype=bool)
    to_the_right = storey_shears(structure, loads) >= 0
    return np.stack([to_the_right, ~to_the_right], axis=1)


def with_taut(structure: Structure, stiffness: Stiffness, taut: Mask) -> Stiffness:
    """The stiffness without the slack diagonals."""
    if not taut.size:
        return stiffness
    acting = np.ones((len(structure.bars), taut.shape[-1]), dtype=bool)
    acting[structure.diagonals] = taut
    return replace(stiffness, EA=stiffness.EA * acting)


def one_way(structure: Structure, stiffness: Stiffness, side: int) -> Stiffness:
    """With the first or the second diagonal of every storey alone."""
    taut = np.zeros((*structure.diagonals.shape, 1), dtype=bool)
    taut[:, side] = True
    return with_taut(structure, stiffness, taut)


def stretched(structure: Structure, stiffness: Stiffness, displacements: Array, N: Array, taut: Mask) -> Mask:
    """The diagonals that these displacements put in tension."""
    bars = structure.diagonals
    elongation = (structure.kinematics @ displacements)[bars]
    force = stiffness.EA[bars] / structure.length[bars] * elongation
    negligible = _SLACK * np.abs(N).max(axis=0) + _LEAST_FORCE
    return np.where(taut, force > -negligible, force > negligible)


def caught(taut: Mask, earlier: Mask) -> Mask:
    """For a frame that cannot stand: a storey that has just let go of one diagonal falls onto the other."""
    slack = ~taut.any(axis=1, keepdims=True)
    return taut | (slack & earlier[:, ::-1])


def lowest_change(taut: Mask, wanted: Mask) -> Mask:
    """Only the lowest storey that wants to changes, which ends a cycle between storeys."""
    changes = (taut != wanted).any(axis=1, keepdims=True)
    return np.where(np.cumsum(changes, axis=0) <= 1, wanted, taut)
