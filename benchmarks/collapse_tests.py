"""Remake resources/data/patch_collapse.csv: `python -m benchmarks.collapse_tests`.

It goes on from the rows that the file has, so delete the file to start afresh.
"""

import csv

from solver.errors import AnalysisError
from solver.patch.collapse_model import refined_panel, usual_imperfection, whole_load
from solver.patch.collapse_tests import FILE, TESTS_E
from solver.patch.database import built_in
from solver.progress import SILENT
from solver.steel.en1993_1_5.patch_loading import PatchPanel


def panel_of(name):
    tests, _ = built_in()
    row = tests.names.index(name)
    sizes = (getattr(tests, key)[row] for key in ("tw", "hw", "a", "tf", "bf", "ss"))
    return PatchPanel(*sizes, TESTS_E, tests.fyw[row], tests.fyf[row])


def analysed(panel):
    try:
        found = refined_panel(panel, usual_imperfection(panel), SILENT)
    except AnalysisError:
        return "", "", "stalled"
    load = found.finest.collapse_load
    return f"{whole_load(load):.5g}" if load else "", f"{found.error:.3f}" if found.error else "", found.finest.ending


if __name__ == "__main__":
    if not FILE.exists():
        FILE.write_text("id,load_kN,mesh_error,ending\n", encoding="utf-8")
    done = {line.partition(",")[0] for line in FILE.read_text(encoding="utf-8").splitlines()}
    for name in built_in()[0].names:
        panel = panel_of(name)
        if name not in done and panel.ss < panel.a:
            row = [name, *analysed(panel)]
            with FILE.open("a", encoding="utf-8", newline="") as file:
                csv.writer(file, lineterminator="\n").writerow(row)
