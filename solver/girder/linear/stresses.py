"""Stresses that converge as the mesh is refined. Those at a support or a corner do not, and are left out.

All are at the plates' mid-surfaces, which EN 1993-1-1 6.2.1(9) allows for the flanges.
"""

from dataclasses import dataclass

import numpy as np

from solver.girder.description.geometry import FlatWeb, Girder
from solver.girder.linear.mesh import GirderMesh
from solver.girder.linear.models import Solution
from solver.results import Array, Mask
from solver.shell.element import von_mises


@dataclass(frozen=True)
class Stress:
    value: float  # its size, without sign
    x: float
    place: str


def governing_stresses(girder: Girder, mesh: GirderMesh, solution: Solution) -> dict[str, Stress]:
    stresses = solution.stresses
    bottom, top, web = np.split(stresses[mesh.slices], [mesh.divisions.flange, 2 * mesh.divisions.flange], axis=1)
    bottom, top = (_at_edges(mesh, flange, first) for flange, first in ((bottom, 0), (top, mesh.divisions.flange + 1)))
    x = (mesh.stations[1:] + mesh.stations[:-1]) / 2
    end_zone = min(girder.depth, girder.span / 4)  # in which the reaction still disturbs the stresses
    clear = np.abs(x - girder.span / 2) <= girder.span / 2 - end_zone + np.diff(mesh.stations) / 2

    def largest(values: Array, place: str, where: Mask | bool = clear) -> Stress:
        sizes = np.abs(values).reshape(len(x), -1).max(axis=1) * where
        return Stress(float(sizes.max()), float(x[sizes.argmax()]), place)

    window = girder.depth / 4 if isinstance(girder.web, FlatWeb) else girder.web.wavelength
    shear = largest(_running_mean(mesh, web[:, :, 2].mean(axis=1), window), "web, mean over its depth", True)
    middle = web[:, [(web.shape[1] - 1) // 2, web.shape[1] // 2]].mean(axis=1)
    axial = [largest(bottom[..., 0], "bottom flange"), largest(top[..., 0], "top flange")]
    places = {"bottom flange": bottom, "top flange": top, "web, at mid-depth": middle}
    equivalent = [largest(von_mises(values), place) for place, values in places.items()]
    equivalent.append(Stress(shear.value * 3**0.5, shear.x, shear.place))
    return {
        "sigma_11": max(axial, key=lambda stress: stress.value),
        "sigma_22": largest(_running_mean(mesh, solution.under_flange, window), "web, under the top flange"),
        "sigma_12": shear,
        "von_mises": max(equivalent, key=lambda stress: stress.value),
    }


def _at_edges(mesh: GirderMesh, stresses: Array, first_node: int) -> Array:
    """At a flange's two edges: σ11 from its force and sideways moment, and the means of σ22 and σ12.

    That leaves out the peaks at the corners of the folds.
    """
    y = mesh.nodes[mesh.sections[:, first_node : first_node + mesh.divisions.flange + 1], 1]
    y = (y[1:] + y[:-1]) / (y[0, -1] - y[0, 0])  # from −1 to 1
    shares = np.diff(y) / 2
    centres = (y[:, 1:] + y[:, :-1]) / 2
    edges = np.repeat(np.einsum("se,sec->sc", shares, stresses)[:, None], 2, axis=1)
    slope = (shares * centres * stresses[..., 0]).sum(axis=1) / (shares * centres**2).sum(axis=1)
    edges[..., 0] += np.outer(slope, [-1, 1])
    return edges


def _running_mean(mesh: GirderMesh, values: Array, window: float) -> Array:
    """Over a length of girder about each slice, weighted by the unfolded web."""
    junction = mesh.nodes[mesh.sections[:, mesh.junctions[0]]]
    lengths = np.linalg.norm(np.diff(junction, axis=0), axis=1)
    window = min(window, mesh.stations[-1])
    start = np.clip((mesh.stations[1:] + mesh.stations[:-1] - window) / 2, 0, mesh.stations[-1] - window)

    def over_window(parts: Array) -> Array:
        total = np.concatenate([[0], np.cumsum(parts)])
        return np.interp(start + window, mesh.stations, total) - np.interp(start, mesh.stations, total)

    return over_window(values * lengths) / over_window(lengths)
