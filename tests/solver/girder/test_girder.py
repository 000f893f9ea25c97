import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pydantic import ValidationError
from scipy import stats

from app.studies.girder.document import document
from solver import Progress, girder
from solver.girder.linear.mesh import Divisions
from solver.girder.linear.models import FourNodeModel
from solver.girder.reliability.limit_states import RandomGirder
from solver.steel.en1993_1_5.corrugated_webs import TAU_GLOBAL
from solver.steel.iso9224.carbon_steel import corrosion_loss
from tests.cases import SMALL_GIRDER, case, run
from tests.plain_solver import solve_plainly

FLAT = case("girder/flat_web") | {"mesh": {"wave": 6, "web": 6, "flange": 4}}
THIN_WEB = SMALL_GIRDER["web"] | {"thickness": 1.5}
WEBS = [SMALL_GIRDER["web"], THIN_WEB, SMALL_GIRDER["web"] | {"flat": 0}, case("girder/sine_8m")["web"], FLAT["web"]]


@pytest.mark.slow
@settings(max_examples=12)
@given(
    st.integers(2300, 3300),
    st.sampled_from(WEBS),
    st.sampled_from([Divisions(4, 2, 2), Divisions(7, 5, 3), Divisions(8, 4, 4)]),
    st.lists(st.integers(100, 2200), max_size=3),
    st.sampled_from(
        [
            {},
            {"deck": True},
            {"stiffeners": [{"x": 777, "thickness": 8}], "bottom_flange": {"width": 200, "thickness": 30}},
        ]
    ),
)
def test_the_condensed_solver_equals_the_plain_sparse_one(span, web, divisions, restraints, extras):
    table = SMALL_GIRDER | {
        "span": span,
        "web": web,
        "lateral_restraints": restraints,
        "point_loads": [{"x": 900, "force": 40}],
    }
    model = FourNodeModel(girder.Inputs.model_validate(table | extras), divisions, Progress())
    fast, (displacements, factors, frequencies) = (
        model.solve(web["thickness"], Progress()),
        solve_plainly(model, web["thickness"]),
    )
    assert fast.displacements == pytest.approx(displacements, abs=1e-7)
    assert fast.buckling_factors == pytest.approx(factors, rel=1e-3)
    assert fast.frequencies == pytest.approx(frequencies, rel=1e-3)


def test_beam_theory_gives_the_reference_cases_figures():
    found = run(girder, FLAT)
    theory = [found.beam_theory[key] for key in ("deflection", "buckling_factor", "frequency", "vertical_frequency")]
    assert theory == pytest.approx([11.47, 1.634, 4.444, 20.81], rel=5e-3)
    assert found.vibration_modes[:4] == ["lateral 1", "torsional 1", "lateral 2", "vertical 1"]


def test_stresses_and_weight_follow_from_statics():
    found = run(girder, case("girder/sine_8m"), self_weight=False, mesh={"wave": 12, "web": 8, "flange": 4})
    unfolded = 1.0923  # the length of a sine with a slope of 0.2·π, by its elliptic integral
    assert found.stresses["sigma_11"].value == pytest.approx(20 * 8000**2 / 8 / (765 * 250 * 15), rel=0.015)
    assert found.stresses["sigma_12"].value == pytest.approx(20 * 3900 / (765 * 3), rel=0.02)
    assert found.stresses["sigma_22"].value == pytest.approx(20 / (3 * unfolded), rel=0.02)
    assert found.weight == pytest.approx(
        7850e-12 * 9.81 * (8000 * (7500 + 765 * 3 * unfolded) + 2 * 765 * 250 * 20), rel=2e-3
    )


def test_a_point_load_on_unequal_flanges():
    changes = {
        "load": 0,
        "self_weight": False,
        "point_loads": [{"x": 5000, "force": 100}],
        "bottom_flange": {"width": 350, "thickness": 20},
    }
    centroid = 620 * (5000 + 3720) / 19_440
    inertia = 5000 * (620 - centroid) ** 2 + 7000 * centroid**2 + 7440 * ((310 - centroid) ** 2 + 620**2 / 12)
    expected = 1e5 * 1e12 / (48 * 210_000 * inertia) + 1e5 * 1e4 / (4 * 80_769 * 7440)
    assert run(girder, FLAT, **changes).deflection == pytest.approx(expected, rel=0.01)


def test_the_overall_factor_is_the_lateral_torsional_one():
    model = FourNodeModel(girder.Inputs.model_validate(case("girder/trapezoid")), Divisions(8, 6, 4), Progress())
    assert model.overall_response(5, Progress())[1] == pytest.approx(2.131, rel=0.02)  # CalculiX


def test_a_coarse_mesh_does_not_hide_a_local_mode():
    assert "too coarse" in run(girder, SMALL_GIRDER, web=THIN_WEB, deck=True).warnings[0]


def test_the_convergence_study_estimates_the_error_of_a_given_mesh():
    found = run(girder, case("girder/trapezoid"), mesh={"wave": 8, "web": 6, "flange": 4}, convergence=True)
    assert len(found.convergence) >= 3
    assert found.mesh_errors["deflection"] == pytest.approx(abs(found.deflection / 10.59 - 1), abs=0.004)  # CalculiX


def test_a_girder_that_buckles_says_so_first():
    assert run(girder, FLAT, load=60).warnings[0].startswith("The girder buckles at 0.5")


def test_the_sweep_finds_the_probability_that_shear_passes_its_limit():
    nominal = run(girder, SMALL_GIRDER, self_weight=False).stresses["sigma_12"].value
    settings = {"cov": [0.1], "samples": 1000, "limits": {"sigma_12": nominal / 0.7}, "target_beta": 3.8}
    inputs = girder.Inputs.model_validate(SMALL_GIRDER | {"self_weight": False, "stochastic": settings})
    found = girder.run(inputs)
    assert document(inputs, found).verdicts[-1].tone == "bad"
    assert found.responses["sigma_12"].beta_exact[0] == pytest.approx(3, abs=0.04)  # τ goes as 1/t
    assert found.responses["sigma_12"].exact.cov[0] == pytest.approx(0.1 * (1 + 3.5 * 0.01), rel=0.02)


def test_modes_are_followed_where_they_cross():
    found = run(girder, FLAT, stochastic={"cov": [0.2], "samples": 1000, "points": 7})
    followed = found.sweep.frequencies[:, found.vibration_modes.index("vertical 1")]
    assert followed == pytest.approx(found.sweep.beam_theory["vertical_frequency"], rel=0.03)
    assert any(np.any(np.diff(row[~np.isnan(row)]) < 0) for row in found.sweep.frequencies)


def test_annex_d_by_hand():
    checks = run(girder, SMALL_GIRDER, self_weight=False, design={"fy": 355}).design.checks
    local = (355 / (3**0.5 * 4.83 * 210_000 * (5 / 180) ** 2)) ** 0.5
    inclined = np.hypot(120, 100)
    Dx, Dz = 210_000 * 125 / 10.92 * 300 / (180 + inclined), 210_000 * 5 * 50**2 * (180 + inclined / 3) / 300
    assert checks["local_shear"].effect == pytest.approx(1.5 * 25 * 2.4)
    assert checks["local_shear"].resistance == pytest.approx(1.15 / (0.9 + local) * 355 * 5 / 3**0.5)
    assert checks["global_shear"].record.steps[TAU_GLOBAL] == pytest.approx(32.4 * (Dx * Dz**3) ** 0.25 / 5e6, rel=1e-3)
    x = np.linspace(0, 2400, 2401)
    f_T = 1 - 0.4 * np.sqrt(37.5 * (2400 - x) * 100 * 480 / 4000 / (20 * 350**2 / 6) / 355)
    expected = (37.5 * x * (4800 - x) / 2 / (f_T * 7000 * 355 * 1020)).max()
    assert checks["bending"].utilisation == pytest.approx(expected, rel=1e-4)


def test_the_corrosion_curve_is_smooth_at_twenty_years():
    before, at, after, late = corrosion_loss(50.0, np.array([19.99, 20, 20.01, 60]))
    assert (at, after - at, late) == pytest.approx((50 * 20**0.523, at - before, at + 4000 * (at - before)), rel=1e-3)


@pytest.mark.slow
def test_service_life_in_closed_form(monkeypatch):
    """A stocky web yields in shear, so with only its thickness random, β is linear in the loss."""
    set_up = RandomGirder.__init__

    def for_shear_alone(self, *arguments):
        set_up(self, *arguments)
        self.targets = {name: self.targets[name] for name in ("shear", "deflection")}

    monkeypatch.setattr(RandomGirder, "__init__", for_shear_alone)
    fixed = dict.fromkeys(("flange", "E", "fy", "load", "model", "load_model"), 1) | {
        "web": {"dist": "normal", "mean": 1, "sd": 0.05}
    }
    table = FLAT | {"span": 1500, "web": FLAT["web"] | {"height": 300}, "load": 600, "self_weight": False, "deck": True}
    found = run(
        girder,
        table,
        design={"fy": 355},
        reliability=fixed,
        service_life={"rate": 250, "coating": 10, "wanted_life": 70, "flange_faces": 0},
    )
    needed = 600 * 750 * 3**0.5 / (355 * 300)
    assert found.reliability["shear"].pf == pytest.approx(stats.norm.sf((12 - needed) / 0.6), rel=0.08)
    life = found.service_life
    assert 12 - 2 * corrosion_loss(0.25, life.end_year["shear"] - 10) - 3.8 * 0.6 == pytest.approx(needed, abs=0.03)
    assert life.extra_thickness == pytest.approx(needed + 3.8 * 0.6 + 2 * corrosion_loss(0.25, 60) - 12, abs=0.04)

    measured = stats.norm(10.5, 0.5).ppf((np.arange(400) + 0.5) / 400).tolist()
    inspected = run(
        girder,
        table,
        design={"fy": 355},
        reliability=fixed,
        service_life={"rate": 250, "inspection": {"year": 30, "thickness": measured}},
    )
    assert (inspected.service_life.years[0], inspected.service_life.beta["shear"][0]) == pytest.approx(
        (30, stats.norm.isf(stats.t.sf((10.5 - needed) / 0.5, 399))), abs=0.04
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"web": THIN_WEB | {"amplitude": 200}}, "does not fit on a flange"),
        ({"web": THIN_WEB | {"flat": 320}}, "half a wave"),
        ({"lateral_restraints": [5000]}, "outside the span"),
        (
            {"span": 400_000, "mesh": {"wave": 200, "web": 200, "flange": 48}},
            r"wave = \d+, web = \d+, flange = \d+ would fit",
        ),
    ],
)
def test_impossible_girders_are_refused(changes, message):
    with pytest.raises(ValidationError, match=message):
        girder.Inputs.model_validate(SMALL_GIRDER | changes)
