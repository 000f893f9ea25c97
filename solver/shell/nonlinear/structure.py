"""The internal forces of a deformed shell, and its consistent tangent."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.results import Array
from solver.shell.nonlinear import quadrilateral
from solver.shell.nonlinear.model import ShellModel, Unknowns
from solver.shell.nonlinear.plasticity import History, SectionResponse, Sections
from solver.shell.nonlinear.quadrilateral import NODES, POINTS, STRAINS, VECTORS
from solver.shell.nonlinear.skyline import Factor, Skyline

_SIZE = 3 * VECTORS  # an element's unknowns, ordered by component and then by vector
_AT_ONCE = 16  # elements whose matrices stay in the processor's cache


@dataclass(frozen=True)
class Pose:
    movement: Array  # (node, 3)
    axes: Array  # (node, 3, 3)

    def moved(self, change: Array) -> "Pose":
        """`change` is (node, 6). The axes turn about themselves, by Rodrigues' formula."""
        angle = np.linalg.norm(change[:, 3:], axis=1)[:, None, None]
        spin = _spin(change[:, 3:])
        turn = np.sinc(angle / np.pi) * spin + np.sinc(angle / (2 * np.pi)) ** 2 / 2 * (spin @ spin)
        return Pose(self.movement + change[:, :3], self.axes + self.axes @ turn)


def _spin(vectors: Array) -> Array:
    """The matrices that take the cross product with these vectors."""
    spin = np.zeros((*vectors.shape, 3))
    spin[..., [2, 0, 1], [1, 2, 0]] = vectors
    spin[..., [1, 2, 0], [2, 0, 1]] = -vectors
    return spin


@dataclass(frozen=True)
class State:
    pose: Pose
    vectors: Array  # (element, vector, 3)
    rates: Array  # (element, component, vector, 3): how each unknown moves its vector
    response: SectionResponse
    stresses: Array  # (element, point × strain): the work conjugates of the covariant strains
    forces: Array  # (node, 6)


@dataclass(frozen=True)
class Tangent:
    factor: Factor
    push: Array  # (node, 6): the forces that a unit of the prescribed movement adds


class ShellStructure:
    def __init__(self, model: ShellModel) -> None:
        self.model = model
        unknowns = Unknowns.of(model)
        self.free = unknowns.free
        self.count = int(self.free.sum())
        self.at_rest = Pose(np.zeros_like(model.nodes), unknowns.axes)
        self._directors = unknowns.directors[..., None]
        self._director_rates = -_spin(unknowns.directors)
        places = model.nodes[model.elements]
        normals = (unknowns.axes[model.elements] @ self._directors)[..., 0]
        self._initial = np.concatenate([places - places.mean(axis=1, keepdims=True), normals], axis=1)
        areas, to_local = quadrilateral.geometry(places)
        self._areas = areas.reshape(-1, 1)
        self._to_local = to_local.reshape(-1, STRAINS, STRAINS)
        self._from_local = np.ascontiguousarray(self._to_local.swapaxes(1, 2) * self._areas[..., None])
        self._forms = quadrilateral.forms().reshape(POINTS * STRAINS, -1)
        self._forms_by_vector = np.ascontiguousarray(quadrilateral.forms().transpose(1, 2, 0))
        thickness, fy = np.repeat([model.thickness, model.fy], POINTS, axis=1)
        self.sections = Sections(thickness, fy, model.E, model.nu, model.hardening)

        components = np.array([[0, 3], [1, 4], [2, 5]])[..., None]
        slots = (6 * model.elements[:, None, None] + components).reshape(-1, _SIZE)
        self._skyline = Skyline(slots, self.free)
        self._pushed = np.hstack([model.pushed, 0 * model.pushed]).ravel()[slots, None]
        self._matrices = np.empty((len(places), _SIZE, _SIZE))

    def state(self, pose: Pose, before: History) -> State:
        elements = self.model.elements
        axes = pose.axes[elements]
        movement = pose.movement[elements]
        turned = (axes @ self._directors)[..., 0] - self._initial[:, NODES:]
        change = np.concatenate([movement - movement[:, :1], turned], axis=1)
        products = change @ (self._initial + change / 2).swapaxes(1, 2)
        covariant = products.reshape(len(elements), -1) @ self._forms.T
        strains = np.einsum("pij,pj->pi", self._to_local, covariant.reshape(-1, STRAINS))
        response = self.sections.respond(strains, before)
        stresses = np.einsum("pij,pj->pi", self._from_local, response.resultants).reshape(len(elements), -1)

        vectors = self._initial + change
        rates = np.empty((len(elements), 3, VECTORS, 3))
        rates[:, :, :NODES] = np.eye(3)[:, None]
        rates[:, :, NODES:] = (axes @ self._director_rates).transpose(0, 3, 1, 2)
        on_vectors = (stresses @ self._forms).reshape(-1, VECTORS, VECTORS) @ vectors
        forces = self._skyline.at_nodes(np.einsum("eiaj,eaj->eia", rates, on_vectors))
        return State(pose, vectors, rates, response, stresses, forces)

    def _element_matrices(self, state: State, stresses: Array) -> Array:
        moduli = self._from_local @ self.sections.tangent(state.response) @ self._to_local
        moduli = moduli.reshape(-1, POINTS, STRAINS, STRAINS)
        geometric = (stresses @ self._forms).reshape(-1, VECTORS, VECTORS)
        for start in range(0, len(moduli), _AT_ONCE):
            part = slice(start, start + _AT_ONCE)
            rates = state.rates[part].reshape(-1, _SIZE, 3)
            count = len(rates)
            products = (rates @ state.vectors[part].swapaxes(1, 2)).reshape(3 * count, VECTORS, VECTORS)
            B: Array = np.empty((3 * count, VECTORS, POINTS * STRAINS))
            np.matmul(products.swapaxes(0, 1), self._forms_by_vector, out=B.swapaxes(0, 1))
            B = B.reshape(count, _SIZE, POINTS, STRAINS)
            BD = np.empty_like(B)
            np.matmul(B.swapaxes(1, 2), moduli[part], out=BD.swapaxes(1, 2))
            matrices = self._matrices[part]
            np.matmul(BD.reshape(count, _SIZE, -1), B.reshape(count, _SIZE, -1).swapaxes(1, 2), out=matrices)
            matrices += (rates @ rates.swapaxes(1, 2).copy()) * np.tile(geometric[part], (1, 3, 3))

        # A director moves on a sphere, so the force on it stiffens its node's rotations.
        pull = (geometric[:, NODES:] @ state.vectors)[:, :, None] @ state.pose.axes[self.model.elements]
        outer = self._directors * pull
        curving = (outer + outer.swapaxes(2, 3)) / 2 - (pull @ self._directors) * np.eye(3)
        turning = np.arange(NODES, VECTORS)[:, None] + VECTORS * np.arange(3)
        self._matrices[:, turning[:, :, None], turning[:, None, :]] += curving
        return self._matrices

    def geometric_product(self, stresses: Array) -> Callable[[Array], Array]:
        """Multiplies movements, as (node, 6), by the geometric stiffness of the membrane forces."""
        matrices = (stresses @ self._forms).reshape(-1, VECTORS, VECTORS)[:, :NODES, :NODES].copy()
        by_element = np.zeros((len(matrices), 3, VECTORS))

        def product(change: Array) -> Array:
            by_element[..., :NODES] = (matrices @ change[self.model.elements, :3]).swapaxes(1, 2)
            return self._skyline.at_nodes(by_element)

        return product

    def tangent(self, state: State, stresses: Array) -> Tangent:
        """Factorised. Its geometric part is that of `stresses`."""
        matrices = self._element_matrices(state, stresses)
        push = self._skyline.at_nodes(matrices @ self._pushed)
        return Tangent(self._skyline.factorise(matrices), push)
