"""The collapse analysis of a panel. The reference case `collapse/stocky` sets its load beside CalculiX."""

import csv
from dataclasses import replace

import numpy as np
import pytest
from pydantic import ValidationError

from benchmarks.collapse_tests import analysed, panel_of
from solver import patch
from solver.errors import AnalysisError
from solver.patch import collapse, collapse_model
from solver.patch.collapse_tests import FILE, TESTS_E, analysed_loads, power_law
from solver.patch.database import built_in
from solver.progress import SILENT, Progress
from solver.shell.nonlinear import refinement
from solver.steel.en1993_1_5.patch_loading import PatchPanel

GIRDER = {"tw": 8, "hw": 400, "a": 400, "tf": 12, "bf": 150, "ss": 60, "fyw": 355, "fyf": 355}
PANEL = PatchPanel(8, 400, 400, 12, 150, 60, 205_000, 355, 355)


def inputs(girder=None, **table):
    return patch.Inputs.model_validate({"girder": GIRDER | (girder or {}), "collapse": {}} | table)


def texts(result):
    return " ".join(warning.text for warning in result.cautions)


@pytest.fixture(scope="module")
def path():
    return collapse_model.push_panel(PANEL, 2, 0.7, SILENT)


def scaled(path, factor):
    return replace(path, steps=[replace(step, load=factor * step.load) for step in path.steps])


@pytest.fixture
def run_on(monkeypatch):
    """Runs the study with `analyse(imperfection, fineness)` in place of the shell model."""

    def run(analyse, girder=None, **table):
        for module in (collapse, collapse_model):
            monkeypatch.setattr(module, "push_panel", lambda _, size, fineness, __: analyse(size, fineness))
        return patch.run(inputs(girder, **table))

    return run


def test_the_load_scales_with_the_square_of_the_size_and_is_traced(path):
    traces = []
    twice = PatchPanel(16, 800, 800, 24, 300, 120, 205_000, 355, 355)
    large = collapse_model.push_panel(twice, 4, 0.7, Progress(tracer=traces.append))
    assert large.collapse_load == pytest.approx(4 * path.collapse_load, rel=1e-4)
    assert traces[-1].y[1:] == pytest.approx([step.load / 500 for step in large.steps[:-1]])


def test_the_mesh_has_the_panels_area_and_the_plates_length():
    model = collapse_model.panel_model(PANEL, 1e-9, 1)
    corners = model.nodes[model.elements]
    areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 6] - corners[:, 0]), axis=1)
    assert areas @ model.thickness == pytest.approx(200 * (412 * 8 + 2 * 150 * 12))
    assert np.ptp(model.nodes[model.pushed[:, 2] != 0], axis=0) == pytest.approx([30, 150, 0], abs=1e-6)


@pytest.mark.slow
def test_every_test_that_it_applies_to_is_shipped_and_a_few_are_recomputed():
    tests, _ = built_in()
    with FILE.open(encoding="utf-8") as file:
        shipped = [row["id"] for row in csv.DictReader(file)]
    assert shipped == [name for name, ss, a in zip(tests.names, tests.ss, tests.a, strict=True) if ss < a]
    for name in ("74", "266", "298"):
        assert float(analysed(panel_of(name))[0]) == pytest.approx(analysed_loads()[name], rel=0.005)


def test_the_calibration_is_that_of_the_shipped_loads(run_on, path):
    found = run_on(lambda *_: path, {"F_Ed": 300}).collapse
    tests, flags = built_in()
    loads = analysed_loads()
    rows = zip(tests.names, tests.Pexp, flags, strict=True)
    ratios = np.array([loads[name] / tested for name, tested, flag in rows if name in loads and not flag])
    assert found.count == len(ratios)
    assert found.design_resistance == pytest.approx(found.load / (ratios.mean() + 1.645 * ratios.std(ddof=1)), rel=1e-4)
    assert found.annex_d_resistance < found.design_resistance < found.load
    assert found.utilisation == pytest.approx(300 / found.design_resistance)


def test_the_power_law_follows_the_analyses():
    tests, _ = built_in()
    loads = analysed_loads()
    fitted = dict(zip(tests.names, power_law()(tests.panel(TESTS_E)) / 1e3, strict=True))
    assert np.std([np.log(fitted[name] / load) for name, load in loads.items()]) < 0.12


def test_it_changes_no_verdict_and_no_formula(run_on, path):
    result = run_on(lambda *_: scaled(path, 10), {"F_Ed": 900})
    plain = patch.run(inputs({"F_Ed": 900}, collapse=None))
    assert result.collapse.utilisation < 1
    assert (result.verdict, plain.verdict, plain.collapse) == ("fail", "fail", None)
    assert (list(result.models), result.best, result.girder) == (list(plain.models), plain.best, plain.girder)


def test_a_collapse_below_the_design_load_is_a_warning(run_on, path):
    assert "below F_Ed" in texts(run_on(lambda *_: scaled(path, 0.1), {"F_Ed": 200}))


def test_without_a_peak_there_is_no_load_and_no_resistance(run_on, path):
    rising = replace(path, steps=path.steps[:5], travels=path.travels[:5], ending="travel")
    result = run_on(lambda *_: rising, {"F_Ed": 100})
    found = result.collapse
    assert (found.load, found.design_resistance, found.utilisation, found.beta) == (None,) * 4
    assert "no collapse load" in texts(result)


def test_an_unstable_path_has_no_calibrated_resistance(run_on, path):
    result = run_on(lambda *_: replace(path, steps=[replace(step, is_stable=False) for step in path.steps]))
    assert (result.collapse.design_resistance, "is unstable from" in texts(result)) == (None, True)


def test_a_plate_near_the_stiffeners_has_no_calibrated_resistance(run_on, path):
    result = run_on(lambda *_: path, {"ss": 300})
    assert (result.collapse.design_resistance, "over half the panel" in texts(result)) == (None, True)


def test_a_stall_on_every_mesh_is_an_error(run_on, path):
    with pytest.raises(AnalysisError, match="lost equilibrium"):
        run_on(lambda *_: replace(path, ending="stalled"))


def test_a_small_imperfection_gains_no_design_resistance(run_on, path):
    def analyse(size, _):
        return scaled(path, 1.2 - 0.1 * size)

    usual = run_on(analyse).collapse
    small = run_on(analyse, collapse={"imperfection": 0.2}).collapse
    large = run_on(analyse, collapse={"imperfection": 4}).collapse
    assert small.load == pytest.approx(1.18 * usual.load)
    assert small.design_resistance == pytest.approx(usual.design_resistance)
    assert large.design_resistance == pytest.approx(0.8 * usual.design_resistance)


@pytest.mark.parametrize(("excess", "meshes"), [(0.03, 2), (0.3, 3)])
def test_the_stated_mesh_error_is_the_true_one_at_first_order(path, excess, meshes):
    found = refinement.refine(lambda fineness, _: scaled(path, 1 + excess / fineness), SILENT)
    assert len(found.paths) == meshes
    assert found.error == pytest.approx(1 - path.highest / found.finest.highest)


@pytest.mark.parametrize(
    ("girder", "table", "message"),
    [
        ({"load_type": "b"}, {}, "must be a for"),
        ({"ss": 399}, {}, "at most 328 mm"),
        ({"tw": 40}, {}, "15 to 1000 times tw"),
        ({}, {"collapse": {"imperfection": 0}}, "imperfection"),
        ({}, {"collapse": {"imperfection": 50}}, "0.004 to 20 mm"),
    ],
)
def test_what_the_model_does_not_cover_is_refused(girder, table, message):
    with pytest.raises(ValidationError, match=message):
        inputs(girder, **table)


def test_it_needs_a_girder():
    with pytest.raises(ValidationError, match="needs a girder"):
        patch.Inputs.model_validate({"collapse": {}})
