import subprocess
import sys

import pytest

from app.studies import STUDIES
from resources import FOLDER


def test_every_example_belongs_to_a_study():
    listed = [path for study in STUDIES.values() for path in study.examples]
    assert sorted(listed) == sorted((FOLDER / "examples").glob("*.toml"))


def test_every_study_names_a_reference_case_to_export():
    assert all((FOLDER / "cases" / key / f"{study.exported_case}.toml").is_file() for key, study in STUDIES.items())


@pytest.mark.slow
def test_importing_the_window_loads_no_studys_solver():
    script = "import sys, app.gui.window.main_window; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "app.studies" in loaded
    assert not {f"solver.{key}" for key in STUDIES} & set(loaded)
