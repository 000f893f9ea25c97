"""The girder in eight-node shells, for other programs. They come near the automatic mesh; four-node ones would not."""

from dataclasses import dataclass

import numpy as np

from solver.girder.description.geometry import Girder
from solver.girder.description.loads import pressures
from solver.girder.linear.mesh import GirderMesh
from solver.results import Array, Indices, Mask

_SHARES = np.repeat([-1 / 12, 1 / 3], 4)  # of an even pressure, for the corners and the mid-sides


@dataclass(frozen=True)
class NodalModel:
    """With the elements of a `GirderMesh`, whose nodes come first."""

    nodes: Array
    elements: Indices
    fixed: Mask
    loads: Array  # downward, with the self weight


def eight_node_model(girder: Girder, mesh: GirderMesh) -> NodalModel:
    sides = np.sort(np.stack([mesh.quads, np.roll(mesh.quads, -1, axis=1)], axis=-1), axis=-1)
    keys, numbers = np.unique(sides @ [len(mesh.nodes), 1], return_inverse=True)
    ends = np.stack(np.divmod(keys, len(mesh.nodes)))
    middles = mesh.nodes[ends].mean(axis=0)

    # A side along the span follows the web, the less the nearer it is to a flange's tip.
    following = 1 - np.abs(mesh.divisions.sides)
    bulge = girder.web.offset(middles[:, 0]) - girder.web.offset(mesh.nodes[ends, 0]).mean(axis=0)
    middles[:, 1] += bulge * following[ends[0] % len(following)]

    elements = np.hstack([mesh.quads, len(mesh.nodes) + numbers.reshape(-1, 4)])
    corners = mesh.nodes[mesh.quads]
    areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
    thickness = mesh.thickness(girder, girder.web.thickness)
    forces = areas * pressures(girder, mesh.stations, corners[..., 0].mean(axis=1), mesh.part, thickness)
    return NodalModel(
        nodes=np.vstack([mesh.nodes, middles]),
        elements=elements,
        fixed=np.vstack([mesh.fixed, mesh.fixed[ends].all(axis=0)]),
        loads=np.asarray(np.bincount(elements.ravel(), np.outer(forces, _SHARES).ravel()), dtype=float),
    )
