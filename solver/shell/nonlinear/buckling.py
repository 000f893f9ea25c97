"""Linear buckling shapes on the nonlinear model's own mesh, to serve as its imperfections."""

from collections.abc import Callable

import numpy as np
import scipy

from solver.results import Array, Mask
from solver.shell.nonlinear.model import ShellModel
from solver.shell.nonlinear.structure import ShellStructure

_SMALL = 1e-6  # mm: a movement at which the shell is still linear
_TOLERANCE = 1e-2  # neighbouring folds buckle at almost one load, and any mix of their shapes will do


class Buckling:
    """`pulse` is called at every iteration, and may raise to cancel."""

    def __init__(self, model: ShellModel, pulse: Callable[[], None]) -> None:
        self._pulse = pulse
        self._structure = structure = ShellStructure(model)
        virgin = structure.sections.virgin()
        rest = structure.state(structure.at_rest, virgin)
        self._factor = structure.tangent(rest, rest.stresses).factor
        linear = self._factor.solve(model.forces)
        scale = _SMALL / np.abs(linear).max()
        self._stresses = structure.state(structure.at_rest.moved(scale * linear), virgin).stresses / scale

    def lowest(self, part: Mask, seen: "scipy.sparse.sparray") -> tuple[float, Array]:
        """The load factor and the movements, if only the stresses in the elements of `part` could buckle the shell.

        They act on what the matrix `seen` keeps of the flattened movements, which singles out one kind of mode.
        """
        softening = self._structure.geometric_product(-self._stresses * part[:, None])

        def product(movement: Array) -> Array:
            self._pulse()
            forces = softening((seen @ movement).reshape(-1, 3))
            forces[:, :3] = (seen.T @ forces[:, :3].ravel()).reshape(-1, 3)
            return self._factor.solve(forces)[:, :3].ravel()

        operator = scipy.sparse.linalg.LinearOperator(seen.shape, product, dtype=float)
        start = np.random.default_rng(0).standard_normal(seen.shape[0])
        values, vectors = scipy.sparse.linalg.eigs(operator, 1, which="LR", v0=start, ncv=20, tol=_TOLERANCE)
        shape = (vectors / vectors.flat[np.abs(vectors).argmax()]).real.reshape(-1, 3)
        inverse = float(values[0].real)
        return 1 / inverse if inverse > 0 else np.inf, shape
