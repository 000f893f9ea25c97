"""A nonlinear shell model as an input file for ABAQUS or CalculiX, so that a checker can repeat the analysis."""

from collections.abc import Iterator

import numpy as np

from solver.shell.nonlinear.model import ShellModel

_EIGHT_NODES = [0, 6, 8, 2, 3, 7, 5, 1]  # the corners, then the middles of the sides
_INCREMENTS = 25


def _plates(model: ShellModel) -> Iterator[str]:
    """Two layers each, since CalculiX has only two points through a layer."""
    plates, plate_of = np.unique(np.column_stack([model.thickness, model.fy]), axis=0, return_inverse=True)
    hardening = model.E * model.hardening / (1 - model.hardening)
    for index, (thickness, fy) in enumerate(plates):
        name = f"PLATE{index + 1}"
        yield f"*ELEMENT, TYPE=S8R, ELSET={name}"
        for element in np.flatnonzero(plate_of.ravel() == index):
            yield ", ".join(str(number + 1) for number in (element, *model.elements[element, _EIGHT_NODES]))
        yield f"*MATERIAL, NAME={name}\n*ELASTIC\n{model.E:.10g}, {model.nu:.10g}"
        yield f"*PLASTIC\n{fy:.10g}, 0\n{fy + hardening:.10g}, 1"
        yield f"*SHELL SECTION, ELSET={name}, COMPOSITE"
        yield from [f"{thickness / 2:.10g}, 3, {name}"] * 2


def _loads(model: ShellModel, factor: float) -> Iterator[str]:
    """An element's centre node hands its force to the other eight, by their shape functions there."""
    forces = factor * model.forces[:, :3]
    on_centres = forces[model.elements[:, 4]]
    forces[model.elements[:, 4]] = 0
    np.add.at(forces, model.elements[:, _EIGHT_NODES], np.repeat([-0.25, 0.5], 4)[:, None] * on_centres[:, None])
    yield "*CLOAD"
    yield from (f"{node + 1}, {way + 1}, {forces[node, way]:.8e}" for node, way in np.argwhere(forces))


def model_input(model: ShellModel, end: float, heading: str) -> bytes:
    """One static step to this `end` of the path's parameter. Under forces it stops converging at the peak."""
    used = np.zeros(len(model.nodes), dtype=bool)
    used[model.elements[:, _EIGHT_NODES]] = True
    pushed = np.argwhere((model.pushed != 0) & used[:, None])
    held = model.held & used[:, None]
    held[:, :3] &= model.pushed == 0
    step = 1 / _INCREMENTS
    lines = [
        f"*HEADING\n{heading}\n*NODE, NSET=NALL",
        *("{}, {:.6f}, {:.6f}, {:.6f}".format(node + 1, *model.nodes[node]) for node in np.flatnonzero(used)),
        *_plates(model),
        "*BOUNDARY",
        *(f"{node + 1}, {way + 1}, {way + 1}" for node, way in np.argwhere(held)),
    ]
    static = f"*STEP, NLGEOM, INC=500\n*STATIC\n{step:g}, 1, 1e-5, {step:g}"
    if len(pushed):
        lines += ["*NSET, NSET=PUSHED", *(f"{node + 1}," for node in np.unique(pushed[:, 0])), static, "*BOUNDARY"]
        lines += [f"{node + 1}, {way + 1}, {way + 1}, {end * model.pushed[node, way]:.6f}" for node, way in pushed]
        lines.append("*NODE PRINT, NSET=PUSHED, TOTALS=YES\nRF")
    else:
        lines += [static, *_loads(model, end)]
    lines.append("*NODE FILE\nU\n*EL FILE\nS, PEEQ\n*END STEP\n")
    return "\n".join(lines).encode()
