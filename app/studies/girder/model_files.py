"""The girder's shell model for other programs: an ABAQUS or CalculiX input file, and the results as VTK."""

import io

import numpy as np

from app.report.document import ModelFile
from solver.girder import Inputs, Result
from solver.girder.linear.eight_node import NodalModel, eight_node_model
from solver.girder.linear.mesh import BOTTOM, TOP, WEB, GirderMesh
from solver.girder.linear.solution import BUCKLING_MODES, GRAVITY, VIBRATION_MODES
from solver.results import Array, Indices, Mask
from solver.shell.element import von_mises


def model_files(inputs: Inputs, result: Result) -> list[ModelFile]:
    return [
        ModelFile("ABAQUS or CalculiX model", ".inp", lambda: abaqus_input(inputs, result.grid, result.solution.loads)),
        ModelFile("Results for ParaView", ".vtk", lambda: vtk(result)),
    ]


def _lines(rows: Array | Indices, pattern: str) -> str:
    buffer = io.StringIO()
    np.savetxt(buffer, rows, fmt=pattern)
    return buffer.getvalue()


def abaqus_input(girder: Inputs, mesh: GirderMesh, loads: Array | None = None) -> bytes:
    """Three steps: statics, buckling and vibration.

    The shells have four nodes if the `loads` of a solution on this very mesh are given, and else eight.
    """
    model = eight_node_model(girder, mesh) if loads is None else NodalModel(mesh.nodes, mesh.quads, mesh.fixed, loads)
    kind = "S8R" if loads is None else "S4"
    numbers = np.arange(1, len(model.nodes) + 1)
    parts = [
        "*HEADING\nsteelbeta girder in N, mm, tonnes and s; x along the span, z up\n",
        f"** The nodal loads include the self weight, if any, with g = {GRAVITY:g} mm/s2\n*NODE, NSET=NALL\n",
        _lines(np.column_stack([numbers, model.nodes.round(6)]), "%d, %.12g, %.12g, %.12g"),
        f"*NSET, NSET=MIDSPAN\n{mesh.mid_span_node + 1}\n",
    ]
    sets: dict[str, tuple[Mask | Indices | slice, float]] = {
        "BOTTOM": (mesh.part == BOTTOM, girder.bottom.thickness),
        "TOP": (mesh.part == TOP, girder.top.thickness),
        "WEB": (mesh.part == WEB, girder.web.thickness),
    }
    sets |= {f"PLATE{index + 1}": (plate.elements, plate.thickness) for index, plate in enumerate(mesh.plates)}
    elements = np.column_stack([np.arange(len(mesh.quads)), model.elements]) + 1
    for name, (members, _) in sets.items():
        parts += [
            f"*ELEMENT, TYPE={kind}, ELSET={name}\n",
            _lines(elements[members], ", ".join(["%d"] * elements.shape[1])),
        ]
    parts.append(f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{girder.E:.10g}, {girder.nu:.10g}\n")
    parts.append(f"*DENSITY\n{girder.density * 1e-12:.6e}\n")
    for name, (_, thickness) in sets.items():
        parts.append(f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL\n{thickness:.10g}\n")
    parts += ["*BOUNDARY\n", _lines(np.argwhere(model.fixed)[:, [0, 1, 1]] + 1, "%d, %d, %d")]
    forces = "*CLOAD\n" + _lines(np.column_stack([numbers, -model.loads])[model.loads != 0], "%d, 3, %.8e")
    shapes = "*NODE FILE\nU\n"  # field output, in the words that both programs know
    # Buckling comes first: in ABAQUS a static step before it would count as a preload.
    parts += [
        f"*STEP\n*BUCKLE\n{BUCKLING_MODES}\n{forces}{shapes}*END STEP\n",
        f"*STEP\n*FREQUENCY\n{VIBRATION_MODES}\n{shapes}*END STEP\n",
        f"*STEP\n*STATIC\n{forces}*NODE FILE\nU, RF\n*EL FILE\nS\n*NODE PRINT, NSET=MIDSPAN\nU\n*END STEP\n",
    ]
    return "".join(parts).encode()


def vtk(result: Result) -> bytes:
    """The legacy format, which ParaView reads: displacements and mode shapes by node, stresses by element."""
    mesh = result.grid
    solution = result.solution
    count = len(mesh.quads)

    def binary(header: str, values: Array | Indices, kind: str = ">f4") -> bytes:
        return f"{header}\n".encode() + np.ascontiguousarray(values, dtype=kind).tobytes() + b"\n"

    vectors = {"displacement": solution.displacements}
    vectors |= {f"buckling_{number}": shape for number, shape in enumerate(solution.buckling_shapes, start=1)}
    vectors |= {f"vibration_{number}": shape for number, shape in enumerate(solution.vibration_shapes, start=1)}
    scalars = dict(zip(("sigma_11", "sigma_22", "sigma_12"), solution.stresses.T, strict=True))
    scalars |= {"von_mises": von_mises(solution.stresses), "part": mesh.part}
    return b"".join(
        [
            b"# vtk DataFile Version 3.0\nsteelbeta girder: mm and MPa\nBINARY\nDATASET UNSTRUCTURED_GRID\n",
            binary(f"POINTS {len(mesh.nodes)} float", mesh.nodes),
            binary(f"CELLS {count} {5 * count}", np.column_stack([np.full(count, 4), mesh.quads]), ">i4"),
            binary(f"CELL_TYPES {count}", np.full(count, 9), ">i4"),  # VTK_QUAD
            f"POINT_DATA {len(mesh.nodes)}\n".encode(),
            *(binary(f"VECTORS {name} float", values) for name, values in vectors.items()),
            f"CELL_DATA {count}\n".encode(),
            *(binary(f"SCALARS {name} float 1\nLOOKUP_TABLE default", values) for name, values in scalars.items()),
        ]
    )
