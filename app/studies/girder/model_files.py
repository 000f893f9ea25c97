"""The girder's shell model for other programs: an ABAQUS or CalculiX input file, and the results as VTK."""

import numpy as np

from app.report.document import ModelFile
from app.studies.shared.abaqus_file import ElementSet, elastic, input_file, nodal_loads
from solver.girder import Inputs, Result
from solver.girder.description.loads import GRAVITY
from solver.girder.description.parts import BOTTOM, TOP, WEB, part_thicknesses
from solver.girder.linear.mesh import GirderMesh, NodalModel, eight_node_model
from solver.girder.linear.models import BUCKLING_MODES, VIBRATION_MODES
from solver.results import Array, Indices
from solver.shell.element import von_mises


def model_files(inputs: Inputs, result: Result) -> list[ModelFile]:
    return [
        ModelFile("ABAQUS or CalculiX model", ".inp", lambda: abaqus_input(inputs, result.grid, result.solution.loads)),
        ModelFile("Results for ParaView", ".vtk", lambda: vtk(result)),
    ]


def abaqus_input(girder: Inputs, mesh: GirderMesh, loads: Array | None = None) -> bytes:
    """Three steps: statics, buckling and vibration.

    The shells have four nodes if the `loads` of a solution on this very mesh are given, and else eight.
    """
    model = eight_node_model(girder, mesh) if loads is None else NodalModel(mesh.nodes, mesh.quads, mesh.fixed, loads)
    steel = f"{elastic(girder.E, girder.nu)}\n*DENSITY\n{girder.mass_density:.6e}"
    thickness = part_thicknesses(girder, girder.web.thickness)
    names = {BOTTOM: "BOTTOM", TOP: "TOP", WEB: "WEB"}
    sets = {name: ElementSet(mesh.part == part, thickness[part], steel) for part, name in names.items()}
    for number, plate in enumerate(mesh.plates, start=1):
        sets[f"PLATE{number}"] = ElementSet(plate.elements, plate.thickness, steel)
    heading = (
        "steelbeta girder in N, mm, tonnes and s; x along the span, z up\n"
        f"** The nodal loads include the self weight, if any, with g = {GRAVITY:g} mm/s2"
    )
    forces = nodal_loads(np.outer(model.loads, [0, 0, -1]))
    shapes = "*NODE FILE\nU"  # field output, in the words that both programs know
    # Buckling comes first: in ABAQUS a static step before it would count as a preload.
    steps = [
        f"*NSET, NSET=MIDSPAN\n{mesh.mid_span_node + 1}",
        f"*STEP\n*BUCKLE\n{BUCKLING_MODES}\n{forces}\n{shapes}\n*END STEP",
        f"*STEP\n*FREQUENCY\n{VIBRATION_MODES}\n{shapes}\n*END STEP",
        f"*STEP\n*STATIC\n{forces}\n*NODE FILE\nU, RF\n*EL FILE\nS\n*NODE PRINT, NSET=MIDSPAN\nU\n*END STEP",
    ]
    return input_file(heading, model.nodes, model.elements, model.fixed, sets, steps)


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
