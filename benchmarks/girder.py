"""The girder's whole commands, beside CalculiX and on a busy computer.

python -m benchmarks.girder thin         thin webs at equal accuracy; needs ccx (Debian: calculix-ccx)
python -m benchmarks.girder bridge       the paper's girder on equal meshes; needs ccx and 10 GB
python -m benchmarks.girder automatic    a hall girder and the paper's, on the automatic mesh
python -m benchmarks.girder busy         while other programs use every core

On a computer that is not quiet, set OPENBLAS_NUM_THREADS=1 for the first three and compare CPU seconds: threads that
wait for each other would count against the peers.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from app.project import storage
from app.studies.girder.model_files import abaqus_input
from benchmarks.measure import command
from resources import FOLDER
from solver import Progress, girder
from solver.girder.linear.mesh import Divisions, build_mesh
from solver.girder.linear.models import FourNodeModel
from tests.cases import case, example

BRIDGE = case("girder/bridge_40m")
FULL_SIZE = BRIDGE | {"mesh": {"wave": 16, "web": 32, "flange": 16}}
HALL = {
    "span": 18600,
    "web": {"shape": "sine", "height": 1250, "thickness": 2.5, "amplitude": 20, "wavelength": 155},
    "flanges": {"width": 300, "thickness": 20},
    "end_plate": 20,
    "load": 20,
    "deck": True,
    "design": {"fy": 355, "fy_web": 235},
}
# Meshes of eight-node shells, ever finer.
LADDERS = {
    "trapezoid": [(24, 24, 4), (32, 28, 4), (40, 32, 4), (48, 40, 4)],
    "sine": [(12, 20, 4), (12, 28, 4), (16, 32, 4)],
}
AS_CLOSE = 0.005  # the expected values are extrapolated, and no surer than this
_ONE_THREAD = "import os, runpy; os.cpu_count = lambda: 1; runpy.run_module('app', run_name='__main__')"


class Cost(NamedTuple):
    """Of a whole command. CPU seconds suffer less than the clock from other programs."""

    seconds: float
    cpu: float
    memory: float

    def __str__(self):
        return f"{self.seconds:.2f} s ({self.cpu:.2f} CPU), {self.memory:.2f} GB"

    def over(self, other):
        return f"{self.seconds / other.seconds:.1f}× ({self.cpu / other.cpu:.1f}× CPU)"


def cost_of(arguments, folder, **environment):
    before = os.times()
    seconds, memory = command(arguments, folder, **environment)
    after = os.times()
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(seconds, cpu, memory)


def steelbeta(table, folder, one_thread=False, repeats=1):
    """The cost of the quickest run, and the result."""
    storage.write(folder / "girder.toml", {"girder": table})
    start = ["-c", _ONE_THREAD] if one_thread else ["-m", "app"]
    arguments = [sys.executable, *start, "run", folder / "girder.toml", "--json", folder / "out.json"]
    cost = min(cost_of(arguments, None) for _ in range(repeats))
    return cost, json.loads((folder / "out.json").read_text())["girder"]


def calculix(model, folder):
    """The cost, and the rows of each table of results. It is spared the field output."""
    (folder / "girder.inp").write_bytes(re.sub(rb"\*(NODE|EL) FILE\n.*\n", b"", model))
    threads = os.environ.get("OPENBLAS_NUM_THREADS", str(os.cpu_count()))
    cost = cost_of(["ccx", "girder"], folder, OMP_NUM_THREADS=threads, OPENBLAS_NUM_THREADS="1")
    text = (folder / "girder.dat").read_text()
    tables = re.split(r"B U C K L I N G|E I G E N V A L U E   O|P A R T I|displacements", text)
    return cost, [[line.split() for line in table.splitlines() if re.match(r"\s+\d+ ", line)] for table in tables]


def buckling_in_calculix(table, divisions, guess, folder):
    """It is spared the other analyses, and starts from a load near the critical one, as it needs to."""
    inputs = girder.Inputs.model_validate(table | {"load": guess * table["load"]})
    mesh = build_mesh(inputs, Divisions(*divisions))
    cost, tables = calculix(abaqus_input(inputs, mesh).partition(b"*STEP\n*FREQUENCY")[0], folder)
    return cost, len(mesh.quads), guess * float(tables[1][0][1])


def thin(folder):
    for name, ladder in LADDERS.items():
        table = case(f"thin_web/{name}", "girder")
        expected = json.loads((FOLDER / f"cases/thin_web/{name}.expect.json").read_text())["values"][1]["value"]
        ours, result = steelbeta(table, folder, repeats=3)
        factor = result["buckling_factors"][0]
        print(f"{name}: {factor:.4g} ({factor / expected - 1:+.2%}) in {ours}", flush=True)
        for divisions in ladder:
            peer, count, theirs = buckling_in_calculix(table, divisions, 0.9 * expected, folder)
            error = theirs / expected - 1
            print(f"  CalculiX, {count} S8R: {theirs:.4g} ({error:+.2%}) in {peer}, {peer.over(ours)}", flush=True)
            if abs(error) <= max(abs(factor / expected - 1), AS_CLOSE):
                break


def bridge(folder):
    ours, given = steelbeta(FULL_SIZE, folder, repeats=3)
    print(f"{given['elements']} elements: {ours}")
    longer, long = steelbeta(FULL_SIZE | {"span": 400_000}, folder)
    print(f"ten times the span, {long['elements']} elements: {longer}, {longer.over(ours)}", flush=True)
    model = FourNodeModel(girder.Inputs.model_validate(BRIDGE), Divisions(**FULL_SIZE["mesh"]), Progress())
    peer, tables = calculix(abaqus_input(model.girder, model.mesh, model.loads(model.girder.web.thickness)), folder)
    print(f"CalculiX: {peer}, {peer.over(ours)}. Deflection, buckling factor and frequency:")
    print("  CalculiX", -float(tables[-1][0][3]), float(tables[1][0][1]), float(tables[2][0][3]))
    print("  steelbeta", given["deflection"], given["buckling_factors"][0], given["frequencies"][0])


def automatic(folder):
    for name, table in (("hall", HALL), ("the paper's", BRIDGE), ("eleven thicknesses", example("girder_paper"))):
        cost, result = steelbeta(table, folder, repeats=2)
        error = max(result["mesh_errors"][f"buckling factor {number}"] for number in range(1, 5))
        print(f"{name}: {cost}, buckling factors within {error:.1%}", flush=True)


@contextmanager
def other_programs(count):
    others = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(count)]
    try:
        yield
    finally:
        for other in others:
            other.kill()
            other.wait()


def busy(folder):
    for state, count in (("idle", 0), ("busy", os.cpu_count())):
        with other_programs(count):
            for name, table in (("given mesh", FULL_SIZE), ("hall", HALL)):
                one, every = (steelbeta(table, folder, single)[0].seconds for single in (True, False))
                print(f"{state}, {name}: {one:.1f} s on one thread, {every:.1f} s as shipped", flush=True)


if __name__ == "__main__":
    benchmark = {"thin": thin, "bridge": bridge, "automatic": automatic, "busy": busy}[sys.argv[1]]
    with tempfile.TemporaryDirectory() as scratch:
        benchmark(Path(scratch))
