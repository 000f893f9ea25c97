"""A shell model as an input file for ABAQUS or CalculiX, so that a checker can repeat the analysis."""

from typing import NamedTuple

import numpy as np

from solver.results import Array, Indices, Mask
from solver.shell.nonlinear.model import ShellModel

_EIGHT_NODES = [0, 6, 8, 2, 3, 7, 5, 1]  # of a nine-node element: the corners, then the middles of the sides
_CENTRE = 4
_INCREMENT = 1 / 25


class ElementSet(NamedTuple):
    members: Mask | slice
    thickness: float
    material: str  # its keywords
    layers: int = 1


def _rows(pattern: str, rows: Array | Indices) -> list[str]:
    return [pattern % tuple(row) for row in rows.tolist()]


def elastic(E: float, nu: float) -> str:
    return f"*ELASTIC\n{E:.10g}, {nu:.10g}"


def nodal_loads(forces: Array) -> str:
    """`forces` is (node, xyz)."""
    rows = np.column_stack([np.argwhere(forces) + 1, forces[forces != 0]])
    return "\n".join(["*CLOAD", *_rows("%d, %d, %.8e", rows)])


def input_file(
    heading: str, nodes: Array, elements: Indices, held: Mask, sets: dict[str, ElementSet], steps: list[str]
) -> bytes:
    """The elements have four nodes or eight. A node that none of them has is left out."""
    used = np.isin(np.arange(len(nodes)), elements)
    lines = ["*HEADING", heading, "*NODE, NSET=NALL"]
    lines += _rows("%d, %.6f, %.6f, %.6f", np.column_stack([np.flatnonzero(used) + 1, nodes[used]]))
    numbered = np.column_stack([np.arange(len(elements)), elements]) + 1
    for name, plate in sets.items():
        lines.append(f"*ELEMENT, TYPE={'S4' if elements.shape[1] == 4 else 'S8R'}, ELSET={name}")
        lines += _rows(", ".join(["%d"] * numbered.shape[1]), numbered[plate.members])
    materials = list(dict.fromkeys(plate.material for plate in sets.values()))
    lines += [f"*MATERIAL, NAME=STEEL{number}\n{keywords}" for number, keywords in enumerate(materials, start=1)]
    for name, plate in sets.items():
        steel = f"STEEL{materials.index(plate.material) + 1}"
        if plate.layers == 1:
            lines.append(f"*SHELL SECTION, ELSET={name}, MATERIAL={steel}\n{plate.thickness:.10g}")
        else:
            lines.append(f"*SHELL SECTION, ELSET={name}, COMPOSITE")
            lines += [f"{plate.thickness / plate.layers:.10g}, 3, {steel}"] * plate.layers
    lines.append("*BOUNDARY")
    lines += [f"{node}, {way}, {way}" for node, way in np.argwhere(held & used[:, None]) + 1]
    return "\n".join([*lines, *steps, ""]).encode()


def _yielding_plates(model: ShellModel) -> dict[str, ElementSet]:
    """Two layers each, since CalculiX has only two points through a layer."""
    hardening = model.E * model.hardening / (1 - model.hardening)
    sets = {}
    for number, (thickness, fy) in enumerate(np.unique(np.column_stack([model.thickness, model.fy]), axis=0), start=1):
        steel = f"{elastic(model.E, model.nu)}\n*PLASTIC\n{fy:.10g}, 0\n{fy + hardening:.10g}, 1"
        sets[f"PLATE{number}"] = ElementSet((model.thickness == thickness) & (model.fy == fy), thickness, steel, 2)
    return sets


def model_input(model: ShellModel, end: float, heading: str) -> bytes:
    """One static step to this `end` of the path's parameter. Under forces it stops converging at the peak."""
    elements = model.elements[:, _EIGHT_NODES]
    centres = model.elements[:, _CENTRE]
    held = model.held.copy()
    held[:, :3] &= model.pushed == 0
    step = [f"*STEP, NLGEOM, INC=500\n*STATIC\n{_INCREMENT:g}, 1, 1e-5, {_INCREMENT:g}"]
    if model.pushed.any():
        moved = end * model.pushed
        moved[centres] = 0
        step = ["*NSET, NSET=PUSHED", *(f"{node + 1}," for node in np.flatnonzero(moved.any(axis=1))), *step]
        step.append("*BOUNDARY")
        step += [f"{node + 1}, {way + 1}, {way + 1}, {moved[node, way]:.6f}" for node, way in np.argwhere(moved)]
        step.append("*NODE PRINT, NSET=PUSHED, TOTALS=YES\nRF")
    else:  # a centre node hands its force to the other eight, by their shape functions there
        forces = end * model.forces[:, :3]
        np.add.at(forces, elements, np.repeat([-0.25, 0.5], 4)[:, None] * forces[centres, None])
        forces[centres] = 0
        step.append(nodal_loads(forces))
    step.append("*NODE FILE\nU\n*EL FILE\nS, PEEQ\n*END STEP")
    return input_file(heading, model.nodes, elements, held, _yielding_plates(model), step)
