"""The automatic mesh. The reference cases hold it to CalculiX, and a benchmark to much finer meshes."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from app.studies.girder.document import document
from solver import Cancelled, Progress, girder
from solver.girder.linear import convergence, grading, mesh_cost
from solver.girder.linear.mesh import Divisions, build_mesh, eight_node_model
from solver.girder.linear.models import CurvedModel, ResultGrid
from solver.progress import SILENT
from solver.shell.mesh import assemble, freedoms
from tests.cases import case, run

SINE = {"shape": "sine", "height": 400, "thickness": 3, "amplitude": 25, "wavelength": 300}
TRAPEZOID = SINE | {"shape": "trapezoid", "flat": 110}
FLAT = {"shape": "flat", "height": 400, "thickness": 6}
SHORT = {"span": 1200, "web": SINE, "flanges": {"width": 200, "thickness": 14}, "end_plate": 14, "load": 30}


def model_of(table, search=None):
    inputs = girder.Inputs.model_validate(table)
    web = inputs.web.thickness
    layout = grading.layout(inputs, web, search or grading.first_search(inputs, web), 0)
    return CurvedModel(inputs, layout, ResultGrid(inputs, grading.grid_divisions(inputs, layout), SILENT), SILENT)


@pytest.mark.slow
@settings(max_examples=4)
@given(
    st.integers(900, 1400),
    st.sampled_from([SINE, TRAPEZOID, TRAPEZOID | {"flat": 0}, FLAT]),
    st.integers(60, 840),
    st.sampled_from([{"deck": True}, {"lateral_restraints": [301], "bottom_flange": {"width": 120, "thickness": 20}}]),
)
def test_the_condensed_solution_is_in_equilibrium_with_the_assembled_matrix(span, web, x, extras):
    table = SHORT | {"span": span, "web": web, "stiffeners": [{"x": x, "thickness": 8}]}
    model = model_of(table | extras | {"point_loads": [{"x": 900 - x, "force": 40, "length": 100}]})
    mesh = model.curved
    thickness = model.thickness(3)
    stiffness = sparse.csr_array((mesh.fixed.size, mesh.fixed.size))
    for shape, element, t in zip(mesh.shapes, model.shell.elements, thickness, strict=True):
        stiffness += assemble(
            freedoms(shape.nodes), np.array([element.stiffness(t)] * len(shape.nodes)), mesh.fixed.size
        )
    forces = np.outer(model.loads(3), [0, 0, 1, 0, 0, 0])[None]
    factor = model.shell.factorise(thickness, lambda: None)
    moved = factor.backward(factor.forward(forces.copy()))
    assert not moved[0, mesh.fixed].any()
    assert np.abs(stiffness @ moved.ravel() - forces.ravel())[~mesh.fixed.ravel()].max() < 1e-4


def test_a_point_load_on_unequal_flanges_by_beam_theory():
    table = case("girder/flat_web") | {"load": 0, "self_weight": False, "point_loads": [{"x": 5000, "force": 100}]}
    solved = convergence.solve(model_of(table | {"bottom_flange": {"width": 350, "thickness": 20}}), 12, SILENT)
    centroid = 620 * (5000 + 3720) / 19_440
    inertia = 5000 * (620 - centroid) ** 2 + 7000 * centroid**2 + 7440 * ((310 - centroid) ** 2 + 620**2 / 12)
    assert solved.deflection == pytest.approx(1e17 / (48 * 210_000 * inertia) + 1e9 / (4 * 80_769 * 7440), rel=0.01)
    assert solved.model.lateral_factor(12, SILENT) == pytest.approx(solved.solution.buckling_factors[0], rel=0.03)


def test_stresses_and_weight_follow_from_statics():
    solved = convergence.solve(model_of(case("girder/sine_8m") | {"self_weight": False}), 3, SILENT)
    unfolded = 1.0923  # the length of a sine with a slope of 0.2·π, by its elliptic integral
    assert solved.stresses["sigma_11"].value == pytest.approx(20 * 8000**2 / 8 / (765 * 250 * 15), rel=0.015)
    assert solved.stresses["sigma_12"].value == pytest.approx(20 * 3900 / (765 * 3), rel=0.02)
    assert solved.stresses["sigma_22"].value == pytest.approx(20 / (3 * unfolded), rel=0.02)
    volume = 8000 * (7500 + 765 * 3 * unfolded) + 2 * 765 * 250 * 20
    assert solved.solution.masses.sum() == pytest.approx(7850e-12 * volume, rel=1e-4)


def test_the_mesh_is_fine_at_the_supports_and_under_a_load_and_not_between():
    inputs = girder.Inputs.model_validate(SHORT | {"span": 9000, "point_loads": [{"x": 4500, "force": 20}]})
    layout = grading.layout(inputs, 1.5, grading.ModeSearch(20), 0)
    places = np.searchsorted(layout.stations, [100, 2500, 4400, 6500, 8900]) - 1
    assert layout.fine[places].tolist() == [True, False, True, False, True]


def test_a_short_panel_of_high_shear_does_not_take_the_search_from_a_long_one():
    loads = [{"x": 150, "force": 300, "length": 100}, {"x": 3000, "force": 100}]
    inputs = girder.Inputs.model_validate(SHORT | {"span": 6000, "load": 0, "point_loads": loads})
    layout = grading.layout(inputs, 1.5, grading.ModeSearch(100), 0)
    assert layout.fine[layout.stations[1:] > 3000].all()


def test_a_mesh_that_is_too_coarse_for_a_thinner_web_says_so():
    stocky = model_of(SHORT | {"web": TRAPEZOID}, grading.ModeSearch(1))
    assert not stocky.layout.fine.any()
    assert convergence.hidden_modes(convergence.solve(stocky, 1, SILENT)) == [1, 2, 3, 4]


@pytest.mark.slow
def test_a_run_states_its_error_reports_its_progress_and_exports_eight_node_shells():
    heard = []
    inputs = girder.Inputs.model_validate(SHORT | {"span": 900, "convergence": True})
    found = girder.run(inputs, Progress(lambda fraction, _: heard.append(fraction)))
    used, finer = found.convergence[-2:]
    assert used.elements == found.elements < finer.elements
    change = abs(found.buckling_factors[0] / finer.values["buckling factor 1"] - 1)
    assert change < found.mesh_errors["buckling factor 1"] < 0.02
    assert np.diff(heard).min() > -0.01
    assert b"TYPE=S8R" in document(inputs, found).exports[0].make()


def test_a_run_can_be_cancelled_in_the_search_for_modes():
    def cancel(fraction, stage):
        if "Buckling" in stage:
            raise Cancelled

    with pytest.raises(Cancelled):
        girder.run(girder.Inputs.model_validate(SHORT), Progress(cancel))


def test_where_curved_elements_do_not_fit_in_memory_the_error_is_said_to_be_unknown(monkeypatch):
    monkeypatch.setattr(mesh_cost, "curved_memory", lambda *_: np.inf)
    found = run(girder, SHORT | {"span": 900})
    assert found.mesh_errors is None
    assert "error of the mesh is unknown" in " ".join(found.warnings)


def test_the_eight_node_model_lies_on_the_sine_and_carries_the_loads():
    inputs = girder.Inputs.model_validate(SHORT | {"self_weight": False, "point_loads": [{"x": 400, "force": 50}]})
    model = eight_node_model(inputs, build_mesh(inputs, Divisions(12, 4, 4)))
    x, y, z = model.nodes.T
    in_web = (z > 0) & (z < inputs.depth) & (x > 0) & (x < 1200)
    assert y[in_web] == pytest.approx(25 * np.sin(2 * np.pi * x[in_web] / 300), abs=1e-9)
    assert (model.loads.sum(), model.loads @ x) == pytest.approx((86_000, 36_000 * 600 + 50_000 * 400), rel=1e-3)
    assert np.count_nonzero(model.fixed[:, 2]) == 2 * 9
