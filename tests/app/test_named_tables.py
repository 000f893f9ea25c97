"""Tables that a project file names: they are kept in the project, and their import log reaches the report."""

import subprocess
import sys

import pytest

from app import calculation
from app.project import storage
from app.report.document import printed
from app.report.tables import Table
from resources import FOLDER
from solver import Progress
from tests.solver.tables.samples import YIELDS, lines

MILL = lines("Heat,ReH,ReL", "Specified min.,355,", *(f"H{n},{value},{value - 9}" for n, value in enumerate(YIELDS)))
PROJECT = """format = 1
[limit_state]
g = "fy - 355"
method = "form"
variables.fy = { dist = "measured", values = "data/mill.csv"%s }
"""


def project(tmp_path, reading=""):
    (tmp_path / "data").mkdir(exist_ok=True)
    (tmp_path / "data" / "mill.csv").write_text(MILL + "H10,n/a,\n")
    (tmp_path / "p.toml").write_text(PROJECT % reading)
    return tmp_path / "p.toml"


def outcome(tables):
    return calculation.run(calculation.plan(tables, ["limit_state"]), Progress())[0]


def test_a_question_says_how_to_settle_it_and_the_file_is_still_found(tmp_path):
    tables, (problem,) = calculation.load(project(tmp_path))
    assert problem.path == ("limit_state", "variables", "fy", "values")
    assert str(problem).endswith('Settle it with the key reading.columns = { values = "ReH" } or { values = "ReL" }.')
    variable = calculation.for_editing(tables, tmp_path)["limit_state"]["variables"]["fy"]
    assert variable["values"] == (tmp_path / "data" / "mill.csv").as_posix()


def test_the_import_log_survives_saving_and_stands_in_the_warnings_and_the_report(tmp_path):
    tables, _ = calculation.load(project(tmp_path, ', reading.columns.values = "ReH"'))
    saved = storage.parse(storage.dumps(tables).decode())
    assert saved == tables
    document = outcome(saved).document
    report = str([block.rows for block in printed(document.inputs) if isinstance(block, Table)])
    for text in (" ".join(document.warnings), report):
        assert all(part in text for part in ("row 2", "Specified min.", "row 13 (H10)", "ReL"))
    assert "Changed since" not in " ".join(document.warnings)
    saved["limit_state"]["variables"]["fy"]["values"][0] += 1
    assert "Changed since the import" in " ".join(outcome(saved).result.warnings)


def test_the_points_of_a_response_may_be_in_a_file(tmp_path):
    (tmp_path / "points.csv").write_text("Run;Dicke;w [mm]\n1;4;9\n2;5;8\n3;6;#N/A\n4;7;6,6\n")
    (tmp_path / "p.toml").write_text('format = 1\n[response]\nvalues = "points.csv"\nreading.columns.x = "Dicke"\n')
    table = calculation.load(tmp_path / "p.toml")[0]["response"]
    assert (table["x_label"], table["x"], table["values"]) == ("Dicke", [4, 5, 7], {"w [mm]": [9, 8, 6.6]})


@pytest.mark.slow
def test_pandas_is_not_imported_at_the_start():
    script = """
import sys
import app.main, app.gui.start, app.gui.window.main_window
from app import calculation
for study in calculation.STUDIES.values():
    calculation.check_case(study, study.example, 1)
sys.exit(", ".join({"pandas", "xlrd", "python_calamine"} & sys.modules.keys()) or None)
"""
    done = subprocess.run([sys.executable, "-c", script], cwd=FOLDER.parent, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
