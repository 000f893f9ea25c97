"""Name a mode by how its cross-sections move, and recognise it again at another thickness."""

import numpy as np
import scipy

from solver.girder.linear.mesh import GirderMesh
from solver.girder.linear.models import Solution
from solver.results import Array, Indices

LATERAL_TORSIONAL = "lateral-torsional"
LOCAL_FLANGE = "local, flange"
LOCAL_WEB = "local, web"
_SAME_MODE = 0.5  # the modal assurance criterion under which a mode counts as lost


def _motion(mesh: GirderMesh, masses: Array, shape: Array) -> tuple[dict[str, float], dict[str, Array]]:
    """The share of the kinetic energy in each rigid motion of the sections, and that motion along the span."""
    mass = masses[mesh.sections]
    moved = shape[mesh.sections]
    position = mesh.nodes[mesh.sections]
    arm = position - np.einsum("sn,snd->sd", mass, position)[:, None] / mass.sum(axis=1)[:, None, None]
    total = mass.sum(axis=1)
    polar = (mass * (arm[..., 1] ** 2 + arm[..., 2] ** 2)).sum(axis=1)
    axial, lateral, vertical = np.einsum("sn,snd->ds", mass, moved) / total
    twist = (mass * (arm[..., 1] * moved[..., 2] - arm[..., 2] * moved[..., 1])).sum(axis=1) / polar
    in_plane = float(np.einsum("sn,snd,snd->", mass, moved[..., 1:], moved[..., 1:]))
    energy = {"lateral": total @ lateral**2, "vertical": total @ vertical**2, "torsional": polar @ twist**2}
    energy["local"] = in_plane - sum(energy.values())
    energy["axial"] = total @ axial**2
    whole = sum(energy.values())
    shares = {name: part / whole for name, part in energy.items()}
    return shares, {"lateral": lateral, "vertical": vertical, "torsional": twist}


def _half_waves(line: Array) -> int:
    signs = np.sign(line[np.abs(line) > 0.1 * np.abs(line).max()])
    return 1 + int(np.count_nonzero(signs[1:] != signs[:-1]))


def vibration_names(mesh: GirderMesh, solution: Solution) -> list[str]:
    """Such as 'vertical 2', the number being that of the half-waves."""
    names = []
    for shape in solution.vibration_shapes:
        shares, lines = _motion(mesh, solution.masses, shape)
        kind = "local" if shares["local"] > 0.3 else max(shares, key=lambda name: shares[name])
        names.append(f"{kind} {_half_waves(lines[kind])}" if kind in lines else kind)
    return names


def sliding_shares(solution: Solution) -> list[float]:
    """The share of each vibration's kinetic energy that lies in the whole girder's movement along its span."""
    masses = solution.masses
    return [
        float((masses @ shape[:, 0]) ** 2 / masses.sum() / (masses @ shape**2).sum())
        for shape in solution.vibration_shapes
    ]


def buckling_names(mesh: GirderMesh, solution: Solution) -> list[str]:
    names = []
    for shape in solution.buckling_shapes:
        shares, _ = _motion(mesh, solution.masses, shape)
        if shares["local"] < 0.3:
            names.append(LATERAL_TORSIONAL)
        else:
            peak = np.abs(shape[mesh.sections]).max(axis=(0, 2)).argmax()
            names.append(LOCAL_FLANGE if peak < 2 * mesh.divisions.flange + 2 else LOCAL_WEB)
    return names


def follow(known: Array, found: Array, masses: Array) -> Indices:
    """For each known shape the index of the same one among those found, or −1."""
    scale = np.sqrt(masses / masses.max()).astype(known.dtype)[:, None]
    first, second = ((shapes * scale).reshape(len(shapes), -1) for shapes in (known, found))
    likeness = (first @ second.T) ** 2 / np.outer((first**2).sum(axis=1), (second**2).sum(axis=1))
    rows, columns = scipy.optimize.linear_sum_assignment(likeness, maximize=True)
    return np.where(likeness[rows, columns] > _SAME_MODE, columns, -1)
