"""Collapse as a response of the random web and as a limit state."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from app.studies import STUDIES
from benchmarks.collapse_girder import TRAPEZOID
from solver import girder
from solver.girder.collapse.paths import Paths, PlateFactors
from solver.girder.description.beam import Beam
from solver.girder.description.geometry import Girder
from solver.girder.description.parts import PLATE, TOP, WEB
from solver.girder.reliability.collapse_factors import demand
from solver.girder.reliability.limit_states import RandomGirder
from solver.progress import SILENT
from solver.steel.iso9224.carbon_steel import corrosion_loss

SHORT = TRAPEZOID | {"span": 1300, "mesh": {"wave": 4, "web": 4, "flange": 2}, "design": {"fy": 355}, "collapse": {}}
pytestmark = pytest.mark.usefixtures("coarse_collapse")


def run(**tables):
    inputs = girder.Inputs.model_validate(SHORT | tables)
    result = girder.run(inputs)
    return result, STUDIES["girder"].implementation.document(inputs, result)


@pytest.fixture
def by_a_law(monkeypatch):
    """Replaces each path by one real one, scaled to the load that `law(plates, fineness)` gives."""

    def follow_by(law, stalls=lambda plates: False):
        real = Paths._path
        known = []

        def path(self, case, progress):
            if not known:
                known.append(real(self, case, progress))
            scale = law(case.plates, case.fineness) / known[0].highest
            steps = [replace(step, load=scale * step.load) for step in known[0].steps]
            return replace(known[0], steps=steps, ending="stalled" if stalls(case.plates) else "fell")

        monkeypatch.setattr(Paths, "_path", path)

    return follow_by


def test_factors_change_the_plates_and_the_steel_but_not_the_loads():
    inputs = girder.Inputs.model_validate(SHORT | {"self_weight": True})
    mesh = Paths(inputs, inputs.collapse, inputs.design, 0.5, SILENT).mesh(0.5)
    model = PlateFactors(web=0.5, flange=0.8, fy=1.2, plate_loss=1).of(mesh)
    assert [set(model.thickness[mesh.parts == part]) for part in (WEB, TOP, PLATE)] == [{1}, {12}, {11}]
    assert (set(model.fy), model.forces is mesh.model.forces) == ({426}, True)


def test_the_demand_follows_the_load_that_grows_most():
    plain = Girder.model_validate(TRAPEZOID | {"self_weight": True, "load": 1})
    weight = Beam.of(plain, 2).weight
    doubled = replace(Beam.of(plain, 2), on_load=np.array([2, 0.5]))
    assert demand(doubled) == pytest.approx(np.array([2 + weight, 0.5 + weight]) / (1 + weight))
    pointed = plain.model_validate(plain.model_dump() | {"point_loads": [{"x": 500, "force": 1}]})
    assert demand(replace(doubled, girder=pointed))[0] == 2


@pytest.mark.slow
def test_a_stocky_web_carries_its_shear_yield_at_every_thickness():
    web = TRAPEZOID["web"] | {"height": 400, "thickness": 4, "flat": 100}
    stochastic = {"cov": [0.05], "points": 5, "samples": 1000, "limits": {"collapse_factor": {"min": 4}}}
    result, document = run(span=900, web=web, lateral_restraints=[], deck=True, load=170, stochastic=stochastic)
    response = result.responses["collapse_factor"]
    shear_yield = 415 * result.sweep.thickness * 355 / np.sqrt(3) / (170 * 450)
    assert np.all((shear_yield < response.values) & (response.values < 1.6 * shear_yield))  # the frame adds to it
    assert response.values[2] == pytest.approx(result.collapse.load_factor)
    assert 0.035 < response.moments.cov[0] < 0.07  # about that of the thickness
    assert "β of collapse load factor at the largest CoV" in document.headlines


@pytest.mark.slow
def test_moments_and_beta_of_a_power_law_with_a_mesh_that_is_worse_on_a_thin_web(by_a_law):
    by_a_law(lambda v, fineness: 3 * v.web**1.5 * (min(v.web, 1) ** -0.2 if fineness == 0.5 else 1))
    limits = {"collapse_factor": {"min": 1.8}}
    stochastic = {"cov": [0.1], "distribution": "lognormal", "samples": 1000, "limits": limits, "target_beta": 3}
    result, document = run(stochastic=stochastic)
    sd = np.sqrt(np.log(1.01))
    exact = stats.lognorm(1.5 * sd, scale=3 * np.exp(-0.75 * sd**2))
    response = result.responses["collapse_factor"]
    assert response.moments.mean[0] == pytest.approx(exact.mean(), rel=1e-3)
    assert response.beta_exact[0] == pytest.approx(-stats.norm.ppf(exact.cdf(1.8)), abs=0.01)
    assert any("reaches its limit it may be 14" in warning for warning in result.warnings)  # 2·(0.711^−0.2 − 1)
    assert next(card.tone for card in document.cards if "Reliability: collapse" in card.label) == "warning"


@pytest.mark.slow
def test_a_path_with_no_peak_is_named_as_a_lower_bound(by_a_law):
    by_a_law(lambda v, _: 3 * v.web, stalls=lambda v: v.web > 1.3)
    result, _ = run(stochastic={"cov": [0.1], "points": 5, "samples": 1000})
    assert result.sweep.collapse_peak_passed == [True, True, True, True, False]
    assert any("at tw = 2.80 mm a path passed no peak" in warning for warning in result.warnings)


@pytest.mark.slow
def test_beta_and_life_against_collapse_in_closed_form(by_a_law, monkeypatch):
    set_up = RandomGirder.__init__

    def for_collapse_alone(self, *arguments):
        set_up(self, *arguments)
        self.targets = {name: self.targets[name] for name in ("collapse", "deflection")}

    monkeypatch.setattr(RandomGirder, "__init__", for_collapse_alone)
    by_a_law(lambda v, _: 3 * v.web**1.5 * v.fy**0.7 * v.flange**0.2)
    scatter = {"web": 1, "flange": 0.9, "model": 1, "load_model": 1} | {
        key: {"dist": "lognormal", "mean": 1, "cov": 0.1} for key in ("fy", "E", "load")
    }
    result, document = run(reliability=scatter, service_life={"rate": 30, "coating": 10, "flange_faces": 0})
    sd = np.sqrt(np.log(1.01))
    spread = sd * np.sqrt(0.7**2 + 0.3**2 + 1)
    median = 3 * 0.9**0.2
    assert result.reliability["collapse"].beta == pytest.approx(np.log(median) / spread, abs=0.05)
    web = 1 - corrosion_loss(0.03, result.service_life.end_year["collapse"] - 10)
    assert np.log(median * web**1.5 / 1.01) / spread == pytest.approx(3.8, abs=0.08)  # 1 % is the least mesh error
    assert "β of collapse" in document.headlines
    assert any("no tests stand behind" in warning for warning in result.warnings)


@pytest.mark.slow
@pytest.mark.parametrize(("factor", "is_warned"), [(2.4, True), (2.6, False)])
def test_a_collapse_under_the_eurocodes_resistance_is_warned_of_though_the_checks_hold(by_a_law, factor, is_warned):
    by_a_law(lambda *_: factor)  # Annex D gives 161 kN, for a shear of 65
    result, document = run()
    assert result.design.passes
    assert any("They may miss this mechanism" in warning for warning in document.warnings) is is_warned
