"""The girder's collapse analysis on coarse meshes. benchmarks/collapse_girder.py sets it beside CalculiX."""

import numpy as np
import pytest
from pydantic import ValidationError

from app.studies import STUDIES
from benchmarks.collapse_girder import GIRDERS, TRAPEZOID
from solver import girder
from solver.girder.collapse import imperfections
from solver.girder.collapse.mesh import Extent, collapse_mesh
from solver.girder.collapse.paths import CollapseCase, Paths
from solver.girder.description.geometry import Girder
from solver.girder.design.checks import code_factors
from solver.girder.forecast import forecast
from solver.progress import SILENT
from tests.cases import example

GRADES = (355, 355, 355)
BEAM = TRAPEZOID | {"span": 6000, "web": {"shape": "flat", "height": 400, "thickness": 8}}
COARSE = {"mesh": {"wave": 4, "web": 4, "flange": 2}}
SHEAR_YIELD = 615 * 2 * 355 / np.sqrt(3)


def modes_of(table, fineness):
    given = Girder.model_validate(table)
    extent = Extent.whole(given)
    mesh = collapse_mesh(given, extent, GRADES, fineness)
    found = imperfections.buckling_modes(given, extent, mesh, given.web.height / 200, lambda: None)
    return mesh, {mode.name: mode for mode in found}


def document_of(table):
    inputs = girder.Inputs.model_validate(table)
    result = girder.run(inputs)
    return result, STUDIES["girder"].implementation.document(inputs, result)


def test_the_loads_have_the_right_sum_and_moment():
    given = Girder.model_validate(BEAM | {"self_weight": True, "point_loads": [{"x": 1530, "force": 80, "length": 50}]})
    model = collapse_mesh(given, Extent.whole(given), GRADES, 0.5).model
    weight = 7850e-9 * 9.81 * (6000 * (415 * 8 + 2 * 200 * 15) + 2 * 415 * 200 * 15)
    assert -model.forces[:, 2].sum() == pytest.approx(600e3 + 80e3 + weight)
    assert -model.forces[:, 2] @ model.nodes[:, 0] == pytest.approx((600e3 + weight) * 3000 + 80e3 * 1530, rel=1e-3)


@pytest.mark.parametrize("x", [700, 2500, 3500, 5300])
def test_the_end_panel_lies_at_the_larger_reaction_and_carries_it(x):
    given = Girder.model_validate(TRAPEZOID | {"span": 6000, "point_loads": [{"x": x, "force": 300}]})
    extent = Extent.end_panel(given)
    assert (extent.start, extent.end) == ((0, 1200) if x < 3000 else (4800, 6000))
    forces = collapse_mesh(given, extent, GRADES, 0.5).model.forces
    assert -forces[:, 2].sum() == pytest.approx(300e3 + 300e3 * max(x, 6000 - x) / 6000)


def test_the_modes_have_the_amplitudes_of_annex_c_and_each_is_of_its_own_kind():
    mesh, modes = modes_of(TRAPEZOID | {"span": 1300, "lateral_restraints": []}, 0.7)
    amplitudes = {
        "local web buckle": 120 / 200,
        "global web buckle": 600 / 200,
        "flange twist": 125 / 50,
        "sideways bow": 13 / 3,
    }
    assert {name: mode.amplitude for name, mode in modes.items()} == pytest.approx(
        amplitudes | {"cross plate buckle": 2}
    )
    on_a_corner = mesh.web[np.abs(mesh.x - 160).argmin()]
    local, overall = (
        np.linalg.norm(modes[name].movement, axis=1) for name in ("local web buckle", "global web buckle")
    )
    assert (local.max(), local[on_a_corner].max(), overall.max()) == pytest.approx((0.6, 0, 3), abs=1e-9)
    assert overall[on_a_corner].max() > 1


def test_a_flat_web_buckles_between_a_hinged_and_a_clamped_plate_and_a_deck_leaves_no_bow():
    web = {"shape": "flat", "height": 600, "thickness": 3}
    load = {"load": 0.01, "point_loads": [{"x": 615, "force": 100, "length": 20}]}
    held = {"deck": True, "lateral_restraints": [], "stiffeners": [{"x": 615, "thickness": 15}]}
    _, modes = modes_of(TRAPEZOID | {"span": 1230, "web": web} | load | held, 1)
    euler = 190_000 * (3 / 615) ** 2 / (50e3 / (615 * 3))
    assert 9.34 * euler < modes["web buckle"].buckling_factor < 14.7 * euler  # kτ of a square, Timoshenko
    assert "sideways bow" not in modes


def test_annex_d_is_reached_where_a_hand_calculation_says():
    slenderness = np.sqrt(355 / np.sqrt(3) / (4.83 * 210_000 * (2 / 120) ** 2))
    resistance = 1.15 / (0.9 + slenderness) * 355 / np.sqrt(3) * 600 * 2
    found = code_factors(Girder.model_validate(TRAPEZOID), GRADES, 50)
    assert found["local_shear"].factor == pytest.approx(resistance / 110e3, rel=1e-4)


@pytest.mark.usefixtures("coarse_collapse")
def test_a_short_girder_collapses_near_its_webs_shear_yield_and_says_that_it_cannot_carry_its_load():
    table = TRAPEZOID | COARSE | {"span": 1300, "load": 500, "design": {"fy": 235}}
    result, document = document_of(table | {"collapse": {"fy": 355, "shape": "waves"}})
    shear_yield = SHEAR_YIELD / (500 * 1300 / 2)
    assert shear_yield < result.collapse.load_factor < 1.3 * shear_yield  # the flanges and end plates add to it
    assert result.collapse.mechanism.startswith("yield of the web")
    warnings = " ".join(document.warnings)
    assert all(words in warnings for words in ("times its load", "mesh error is unknown", "no tests", "take 235"))
    assert document.cards[-1].tone == "bad"
    loads = document.exports[-1].make().decode().partition("*CLOAD\n")[2].partition("*")[0]
    total = sum(float(line.split(",")[2]) for line in loads.splitlines())
    assert total == pytest.approx(-1.2 * result.collapse.load_factor * 500 * 1300, rel=1e-5)


@pytest.mark.slow
@pytest.mark.usefixtures("coarse_collapse")
def test_an_end_panel_that_holds_does_not_hide_a_girder_that_fails_in_its_span():
    table = TRAPEZOID | COARSE | {"span": 12_000, "load": 15, "lateral_restraints": []}
    result, document = document_of(table | {"collapse": {"fy": 355, "extent": "end_panel"}})
    found = result.collapse
    assert found.load_factor == pytest.approx(SHEAR_YIELD / 90e3, rel=0.15)
    assert found.earlier is found.code_factors["lateral_buckling"]
    assert found.earlier.factor < 1
    card = document.cards[-1]
    assert (card.label, card.tone) == ("Collapse factor of the end panel", "warning")
    assert any("may fail before its end panel" in warning for warning in document.warnings)


def test_a_large_girder_is_cut_to_its_end_panel_and_says_so_before_the_run():
    large = girder.Inputs.model_validate(example("girder_paper") | {"collapse": {"fy": 355}})
    assert large.collapse.modelled(large) == Extent(0, 5000, 5000)
    assert all(words in forecast(large) for words in ("minutes on two cores", "Only the end panel", "limit is 5"))
    assert "end panel" not in forecast(girder.Inputs.model_validate(example("girder_collapse")))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"span": 200_000, "collapse": {"fy": 355, "extent": "whole"}}, "The limit is 30"),
        ({"collapse": {"fy": 355, "imperfection": 100}}, "to 30 mm"),
        ({"collapse": {}}, "unless the Eurocode checks"),
        ({"stochastic": {"limits": {"collapse_factor": {"min": 1}}}}, "needs the collapse analysis"),
    ],
)
def test_what_is_past_a_limit_is_refused(changes, message):
    with pytest.raises(ValidationError, match=message):
        girder.Inputs.model_validate(TRAPEZOID | changes)


@pytest.mark.slow
def test_the_path_gets_past_the_snap_of_a_second_buckle():
    inputs = girder.Inputs.model_validate(GIRDERS["flat"] | {"collapse": {"fy": 355}})
    paths = Paths(inputs, inputs.collapse, None, 1, SILENT)
    (path,) = paths.follow([CollapseCase(imperfections.led_by(paths.modes[0], paths.modes), 1, 1.32)], SILENT)
    assert path.ending == "fell"
    assert 1.32 < path.collapse_load < 815 * 5 * 355 / np.sqrt(3) / 243e3  # EN 1993-1-5 5.2, and shear yield
