"""The girder in eight-node shells, for other programs. They come near the automatic mesh; four-node ones would not."""

from dataclasses import dataclass

import numpy as np

from solver.girder.description.geometry import Girder
from solver.girder.linear.mesh import TOP, GirderMesh
from solver.girder.linear.solution import GRAVITY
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
    columns = mesh.divisions.flange
    on_flange = np.interp(np.arange(columns + 1), [0, columns // 2, columns], [0, 1, 0])
    following = np.concatenate([on_flange, on_flange, np.ones(mesh.divisions.web - 1)])
    bulge = girder.web.offset(middles[:, 0]) - girder.web.offset(mesh.nodes[ends, 0]).mean(axis=0)
    middles[:, 1] += bulge * following[ends[0] % len(following)]

    elements = np.hstack([mesh.quads, len(mesh.nodes) + numbers.reshape(-1, 4)])
    return NodalModel(
        nodes=np.vstack([mesh.nodes, middles]),
        elements=elements,
        fixed=np.vstack([mesh.fixed, mesh.fixed[ends].all(axis=0)]),
        loads=np.asarray(np.bincount(elements.ravel(), np.outer(_forces(girder, mesh), _SHARES).ravel()), dtype=float),
    )


def _forces(girder: Girder, mesh: GirderMesh) -> Array:
    """On each element."""
    corners = mesh.nodes[mesh.quads]
    areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
    in_slices = girder.load * np.diff(mesh.stations)
    for load in girder.point_loads:
        covered = np.clip(mesh.stations, load.x - load.length / 2, load.x + load.length / 2)
        in_slices += 1e3 * load.force / load.length * np.diff(covered)
    line_load = np.zeros(len(areas))
    line_load[mesh.slices] = (in_slices / np.diff(mesh.stations))[:, None]
    weight = girder.self_weight * GRAVITY * girder.density * 1e-12 * mesh.thickness(girder, girder.web.thickness)
    return areas * (weight + (mesh.part == TOP) * line_load / girder.top.width)
