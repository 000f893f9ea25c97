"""What a shell model of the girder gives, and the steps that do not depend on its kind of element."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
import scipy

from solver.errors import AnalysisError
from solver.girder.linear.mesh import GirderMesh
from solver.progress import Progress
from solver.results import Array, Sparse
from solver.shell.condensation import Action, Cholesky
from solver.shell.linear import action_of
from solver.threads import side_by_side

BUCKLING_MODES = 4
VIBRATION_MODES = 10
_STEPS = 60
_LATERAL_SHARE = 0.2
PAIR = 2  # vectors at a time find both modes of a symmetric pair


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


def statics(
    factorise: Callable[[Callable[[], None]], Cholesky], loads: Array, progress: Progress
) -> tuple[Cholesky, Array]:
    """The factor for the modes, and the translations under downward loads."""
    try:
        factor = factorise(partial(progress, 0.05, "Statics"))
    except np.linalg.LinAlgError:
        raise AnalysisError("The girder is too slender to be solved: its stiffness matrix is singular.") from None
    return factor, factor.solve_once(np.outer(loads, [0, 0, -1]))


def both_modes(
    factor: Cholesky, softening: Action, mass: Action, block: int, on_mesh: Callable[[Array], Array], progress: Progress
) -> BucklingAndVibration:
    """Buckling takes `block` vectors at a time. `on_mesh` turns the solver's vectors into shapes on a `GirderMesh`."""
    ticks = 0

    def tick() -> None:
        nonlocal ticks
        ticks += 1
        progress(1 - 0.8 * 60 / (60 + ticks), "Buckling and vibration")  # their number is not known beforehand

    problems = [(softening, BUCKLING_MODES, block), (mass, VIBRATION_MODES, PAIR)]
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


def through_junctions(mesh: GirderMesh, softening: Sparse) -> Sparse:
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


def sideways_factor(factor: Cholesky, at_junctions: Sparse, softening: Action, progress: Progress) -> float:
    """The shell model's factor of lateral-torsional buckling, however many local modes come before it.

    The stresses `at_junctions` give the shape of that buckling, but too high a factor, since they cannot bend the web.
    Among the real modes the shape is often spread over several, in each of which the web buckles too. The factor is the
    mean of the lowest of those, as far as they hold a fifth of the shape. So it changes smoothly with the thickness.
    """
    tick = partial(progress, 0.5, "Lateral buckling")
    values, shares = factor.modes_like(action_of(at_junctions, slice(1, 2)), softening, _STEPS, tick)
    counted = np.diff(np.minimum(np.cumsum(shares), _LATERAL_SHARE), prepend=0)
    return float(_LATERAL_SHARE / (counted @ values))
