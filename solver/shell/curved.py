"""Linear statics, buckling and vibration of a mesh of curved elements. `thickness` is that of each shape."""

from collections.abc import Callable

import numpy as np
import scipy

from solver.results import Array
from solver.shell.condensation import Action, Cholesky
from solver.shell.curved_element import CurvedElement
from solver.shell.mesh import CurvedMesh
from solver.shell.substructures import factorise

_ELEMENTS_AT_ONCE = 200


class CurvedShell:
    """Holds all that does not depend on the thickness. `tick` is called often, so that work can be stopped."""

    def __init__(self, mesh: CurvedMesh, E: float, nu: float, tick: Callable[[], None]) -> None:
        self.mesh = mesh
        self.elements = []
        for shape in mesh.shapes:
            tick()
            self.elements.append(CurvedElement(shape.geometry, E, nu))
        self._nodes = np.concatenate([shape.nodes.ravel() for shape in mesh.shapes])
        ones = np.ones(len(self._nodes), dtype=np.float32)
        self._summing = scipy.sparse.csr_array((ones, (self._nodes, np.arange(len(ones)))))

    def factorise(self, thickness: Array, tick: Callable[[], None]) -> Cholesky:
        """Raises LinAlgError."""
        return factorise(self.mesh, map(CurvedElement.stiffness, self.elements, thickness), tick)

    def stresses(self, translations: Array) -> list[Array]:
        """For each shape, (element, Gauss point, component)."""
        return [e.stresses(translations[shape.nodes]) for e, shape in zip(self.elements, self.mesh.shapes, strict=True)]

    def spread(self, pressure: Array) -> Array:
        """The force on each node from an even pressure on each shape."""
        parts = [
            np.tile(value * element.shares, len(shape.nodes))
            for shape, element, value in zip(self.mesh.shapes, self.elements, pressure, strict=True)
        ]
        return np.asarray(self._summing @ np.concatenate(parts))

    def volume(self, thickness: Array) -> Action:
        """The consistent mass matrix at unit density."""
        return self._action([(t * e.area).astype(np.float32) for e, t in zip(self.elements, thickness, strict=True)])

    def softening(self, stresses: list[Array], thickness: Array) -> Action:
        """Minus the geometric stiffness."""
        matrices = []
        for element, stress, t in zip(self.elements, stresses, thickness, strict=True):
            batches = np.array_split(-t * stress, 1 + len(stress) // _ELEMENTS_AT_ONCE)
            matrices.append(np.concatenate([element.geometric(forces) for forces in batches]))
        return self._action(matrices)

    def _action(self, matrices: list[Array]) -> Action:
        """Each matrix acts alike on all three translations."""

        def act(translations: Array) -> Array:
            by_node = translations.swapaxes(0, 1).reshape(translations.shape[1], -1)
            forces = np.empty((len(self._nodes), by_node.shape[1]), dtype=np.float32)
            start = 0
            for shape, matrix in zip(self.mesh.shapes, matrices, strict=True):
                own = forces[start : start + shape.nodes.size].reshape(*shape.nodes.shape, -1)
                np.matmul(matrix, by_node.take(shape.nodes, axis=0), out=own)
                start += shape.nodes.size
            return np.asarray(self._summing @ forces).reshape(len(by_node), -1, 3).swapaxes(0, 1)

        return act
