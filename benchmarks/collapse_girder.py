"""Girders followed to collapse, too slow for a test: `python -m benchmarks.collapse_girder [ccx] [NAME …]`.

It prints each factor, and the time on the clock beside the forecast. With `ccx`, CalculiX runs the exported model
on the second and third meshes, which takes it up to half an hour.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from app.studies.shared.abaqus_file import model_input
from solver import girder
from solver.girder.collapse.paths import CollapseCase
from solver.girder.forecast import collapse_seconds
from solver.progress import SILENT
from solver.shell.nonlinear.refinement import FINENESSES


def trapezoid(height, thickness, amplitude, wavelength, flat):
    sizes = {"height": height, "thickness": thickness, "amplitude": amplitude, "wavelength": wavelength}
    return {"shape": "trapezoid", **sizes, "flat": flat}


def sine(height, thickness, amplitude, wavelength):
    return {"shape": "sine", "height": height, "thickness": thickness, "amplitude": amplitude, "wavelength": wavelength}


def table(span, web, width, thickness, load, **more):
    flanges = {"width": width, "thickness": thickness}
    return {"span": span, "web": web, "flanges": flanges, "end_plate": 15, "load": load, **more}


TRAPEZOID = table(2200, trapezoid(600, 2, 25, 400, 120), 200, 15, 100, self_weight=False, lateral_restraints=[1100])
STIFFENERS = [{"x": x, "thickness": 10} for x in (1200, 3000, 4800)]
GIRDERS = {
    "waves": TRAPEZOID | {"collapse": {"fy": 355, "shape": "waves"}},
    "trapezoid": TRAPEZOID,
    "panel": TRAPEZOID | {"collapse": {"fy": 355, "extent": "end_panel"}},
    "sine": TRAPEZOID | {"web": sine(600, 2, 20, 200)},
    "shallow": table(4000, trapezoid(1000, 2, 7, 240, 70), 250, 15, 40, deck=True),
    "fine_sine": table(8000, sine(1000, 2, 20, 155), 300, 20, 40, deck=True),
    "unbraced": table(6000, trapezoid(500, 3, 25, 400, 120), 180, 12, 15),
    "braced": table(9000, sine(750, 5, 40, 400), 240, 18, 35, lateral_restraints=[3000, 6000]),
    "roof": table(12_000, trapezoid(1000, 4, 50, 600, 180), 350, 20, 45, lateral_restraints=[3000, 6000, 9000]),
    "flat": table(
        6000, {"shape": "flat", "height": 800, "thickness": 5}, 250, 15, 80, deck=True, stiffeners=STIFFENERS
    ),
}


def calculix(path):
    """The last load factor at which it converges."""
    end = 1.2 * path.highest
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "girder.inp").write_bytes(model_input(path.model, end, "benchmark"))
        one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
        subprocess.run(["ccx", "girder"], cwd=folder, env=one_thread, stdout=subprocess.DEVNULL, check=False)
        increments = [line.split() for line in Path(folder, "girder.sta").read_text().splitlines()[2:]]
    return end * max(float(increment[4]) for increment in increments)


def measure(name, beside_calculix):
    inputs = girder.Inputs.model_validate({"collapse": {"fy": 355}} | GIRDERS[name])
    start = time.perf_counter()
    found = girder.run(inputs).collapse
    seconds = time.perf_counter() - start
    expected = collapse_seconds(inputs)
    forecast = expected.nominal + expected.third_mesh * (len(found.refined.paths) > 2)
    rule = min(found.code_factors.values(), key=lambda rule: rule.factor)
    print(f"{name}, {found.subject}: {found.load_factor:.3f} ± {found.mesh_error:.1%} by {found.mechanism}")
    print(f"  {rule.title} {rule.factor:.3f}; {seconds:.0f} s against a forecast of {forecast:.0f} s", flush=True)
    weights = next(shape.weights for shape in found.imperfections if shape.name == found.governing)
    for fineness in FINENESSES[1:] if beside_calculix else ():
        (path,) = found.paths.follow([CollapseCase(weights, fineness, rule.factor)], SILENT)
        print(f"  {len(path.model.elements)} elements: {path.highest:.3f}, CalculiX {calculix(path):.3f}", flush=True)


if __name__ == "__main__":
    for name in [name for name in sys.argv[1:] if name != "ccx"] or GIRDERS:
        measure(name, "ccx" in sys.argv)
