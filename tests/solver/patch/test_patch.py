import numpy as np
import pytest
from scipy import stats

from solver import AnalysisError, patch
from solver.patch.database import built_in
from solver.patch.design_factors import VARIABLES, variances
from solver.patch.formulas import FORMULAS
from tests.cases import case, example, run

GIRDER = case("patch/girder_type_a")["girder"]


def synthetic(scatter, rows=200):
    """Tests whose loads are 0.8 × Pu3, times lognormal scatter."""
    tests = built_in()[0].select(np.arange(328) < rows)
    loads = 0.8 * FORMULAS["Pu3"](tests.panel(205_000)) / 1e3 * np.random.default_rng(5).lognormal(0, scatter, rows)
    return {"tests": tests.model_dump() | {"Pexp": loads.tolist()}}


def test_the_early_subset_comes_near_the_papers_means():
    found = run(patch, {"exclude": [n for n in range(1, 329) if not 80 <= n <= 256], "ranges": {"ss": [1, 1e5]}})
    paper = (0.84, 0.67, 0.95, 0.76, 1.26, 0.86, 0.75, 0.68, 1.05)
    assert (found.count, len(found.left_out)) == (144, 328 - 144)
    assert [found.models[f"Pu{n}"].mean for n in range(1, 10)] == pytest.approx(paper, abs=0.035)


def test_flagged_rows_can_be_taken_back():
    assert run(patch, {"include_flagged": True}).count == 328


def test_the_three_routes_on_lognormal_scatter():
    model = run(patch, synthetic(0.2, 328)).models["Pu3"]
    true = stats.lognorm(0.2).ppf(0.95) / stats.lognorm(0.2).mean()
    for route in ("lognormal", "empirical"):
        assert model.routes[route].interval[0] < true < model.routes[route].interval[1]
    assert model.routes["empirical"].exceeded_share == pytest.approx(0.05, abs=0.004)


def test_a_fit_recovers_the_coefficients_and_is_not_flattered():
    formula = {"expression": "k * tw^2 * sqrt(E * fyw) * (tf / tw)^n", "coefficients": {"k": 1, "n": 0.2}}
    assert run(patch, synthetic(0), formulas={"Own": formula}).models["Own"].coefficients == pytest.approx(
        {"k": 0.6, "n": 0.5}
    )
    loose = {
        "expression": "k * tw^p * tf^q * a^r * hw^s * bf^t",
        "coefficients": {"k": 9000, "p": 2, **dict.fromkeys("qrst", 0)},
    }
    model = run(patch, synthetic(0.2, 40), formulas={"Own": loose}).models["Own"]
    assert model.sd > 1.05 * model.fitted.sd


def test_a_formula_that_is_not_positive_is_named():
    with pytest.raises(AnalysisError, match=r"formulas\.Own is not a positive number at ss = 0"):
        run(patch, {"formulas": {"Own": {"expression": "1000 * ss"}}})


def test_variability_of_pu1_in_closed_form():
    covs = dict.fromkeys(("hw", "a", "tf", "bf", "ss", "E", "fyw", "fyf"), 0) | {"tw": 0.1}
    found = run(patch, {"variability": {"cov": covs, "distributions": {"tw": "lognormal"}}}).models["Pu1"]
    assert (found.stochastic.mean, found.stochastic.sd_within) == pytest.approx(
        (1.01, 1.01 * (1.01**4 - 1) ** 0.5), rel=3e-3
    )


def test_correlation_widens_the_scatter_of_a_product():
    covs = dict.fromkeys(("tw", "hw", "a", "tf", "bf", "ss", "fyf"), 0) | {"E": 0.05, "fyw": 0.05}
    found = run(patch, {"variability": {"cov": covs, "correlation": [["E", "fyw", 0.6]]}})
    assert found.models["Pu2"].stochastic.sd_within == pytest.approx(0.05 * (2 * 1.6) ** 0.5 / 2, rel=0.01)


def test_a_statistic_that_rare_draws_dominate_is_called_unstable():
    found = run(patch, example("patch_paper"))
    assert [found.models[name].stochastic_high.unstable for name in ("Pu1", "Pu5")] == [False, True]


def test_the_web_that_is_needed_just_passes():
    def check(**changes):
        return run(patch, {"girder": GIRDER | {"F_Ed": 600, "M_Ed": 2000} | changes}).girder_check.EN1993

    needed = check().required_tw
    assert check(tw=needed).utilisation <= 1 < check(tw=needed - 0.1).utilisation
    assert check().utilisation >= (check().eta_2 + 0.8 * check().eta_1) / 1.4


def test_a_table_of_girders_equals_checking_each_and_a_far_one_is_flagged():
    found = run(patch, example("patch_launching"))
    assert found.girder_check.EN1993.utilisation == found.girders[1].EN1993
    assert "outside the tests in tw = 20" in run(patch, {"girder": GIRDER | {"tw": 20}}).warnings[0]


def test_a_jump_in_a_formula_is_not_taken_for_a_slope():
    panel = built_in()[0].panel(205_000)

    def stepped(each):
        return each.tw**2 * np.where(each.tw > panel.tw[0], 1.2, 1)

    assert variances(stepped, panel, dict.fromkeys(VARIABLES, 0.05))["tw"] == pytest.approx((2 * 0.05) ** 2)
