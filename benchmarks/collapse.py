"""Collapse loads of patch panels beside CalculiX's S8R, at equal accuracy: `python -m benchmarks.collapse`.

It needs `ccx`. Each program takes the coarsest of a row of meshes that comes within 3 % of its own load on the finest,
since the two converge to different loads. Times are CPU seconds on one thread. Name other tests as arguments.
"""

import os
import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from app.studies.shared.abaqus_file import model_input
from benchmarks.collapse_tests import panel_of
from solver.patch.collapse_model import push_panel, usual_imperfection, whole_load
from solver.progress import SILENT
from solver.threads import one_blas_thread

FINENESSES = (0.7, 1, 1.5, 2.25)
ACCURACY = 0.03


def reactions(folder):
    file = Path(folder, "panel.dat")
    totals = re.findall(r"total force.*\s+\S+ +\S+ +(\S+)\n", file.read_text() if file.exists() else "")
    return [whole_load(-float(total)) for total in totals]


def calculix(path):
    """Its highest load and its time. It is stopped once the load has fallen by 2 %, as ours is."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "panel.inp").write_bytes(model_input(path.model, 1.5 * max(path.travels), "benchmark"))
        one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
        with subprocess.Popen(["ccx", "panel"], cwd=folder, env=one_thread, stdout=subprocess.DEVNULL) as process:
            while process.poll() is None:
                time.sleep(0.1)
                if (loads := reactions(folder)) and loads[-1] < 0.98 * max(loads):
                    process.terminate()
        loads = reactions(folder)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if not loads or loads[-1] == max(loads):
        print("  CalculiX passed no peak on the next mesh")
    return max(loads), after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def time_at_accuracy(runs):
    return next(seconds for load, seconds in runs if abs(load / runs[-1][0] - 1) <= ACCURACY)


def compare(name):
    panel = panel_of(name)
    ours = []
    theirs = []
    for fineness in FINENESSES:
        start = time.process_time()
        path = push_panel(panel, usual_imperfection(panel), fineness, SILENT)
        ours.append((whole_load(path.collapse_load), time.process_time() - start))
        theirs.append(calculix(path))
        runs = "steelbeta {:.1f} kN in {:.2f} s, CalculiX {:.1f} kN in {:.1f} s".format(*ours[-1], *theirs[-1])
        print(f"Test {name}, {len(path.model.elements)} elements: {runs}", flush=True)
    print(f"Test {name}: {time_at_accuracy(theirs) / time_at_accuracy(ours):.0f} times as fast at equal accuracy")


if __name__ == "__main__":
    with one_blas_thread():
        for name in sys.argv[1:] or ("298", "278"):
            compare(name)
