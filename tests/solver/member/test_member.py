import numpy as np
import pytest
from pydantic import ValidationError
from scipy import stats

from solver import limit_state, member
from tests.cases import case, example, run

PAPER = case("member/ipe220_two_steels")
PLAIN = {"section": "IPE220", "fy_nominal": 235, "steels": {"S": {"dist": "normal", "mean": 280, "sd": 20}}}
COLUMN = example("member_column") | {"other_length": None, "twist_length": None}


def test_normal_resistance_and_load_in_closed_form():
    found = run(member, PLAIN, loads={"Q": {"dist": "normal", "mean": 0.6, "sd": 0.2}}, load_ratios=[0, 0.3, 1])
    ratio = np.array([0, 0.3, 1])
    total = 235 / (1.35 * (1 - ratio) + 1.5 * ratio)
    beta = (280 - total * (1 - 0.4 * ratio)) / np.sqrt(
        20**2 + total**2 * ((0.1 * (1 - ratio)) ** 2 + (0.2 * ratio) ** 2)
    )
    assert found.steels["S"].pf == pytest.approx(stats.norm.sf(beta), rel=2e-3)


def test_monte_carlo_agrees_with_the_integral_within_its_interval():
    changes = {"load_ratios": [0.8, 1], "steels": {"Czech": PAPER["steels"]["Czech"]}}
    exact, sampled = (
        run(member, PAPER, method=method, **changes).steels["Czech"] for method in ("exact", "monte_carlo")
    )
    assert np.all((sampled.interval[:, 0] < exact.pf) & (exact.pf < sampled.interval[:, 1]))
    assert sampled.pf.min() * sampled.samples >= 200
    assert sampled.support == pytest.approx(exact.support, rel=0.25)
    assert sampled.safe_ratios == pytest.approx(exact.safe_ratios, abs=0.05)


@pytest.mark.slow
@pytest.mark.parametrize("mode", ["compression", "bending"])
@pytest.mark.parametrize("model", ["code", "bowed"])
def test_buckling_by_integration_agrees_with_sampling(mode, model):
    changes = {"mode": mode, "resistance_model": model, "load_ratios": [0.9], "gamma_M": 0.85, "check": None}
    exact = run(member, COLUMN, **changes).steels["S355"]
    sampled = run(member, COLUMN, method="monte_carlo", sampling={"failures": 1500}, **changes).steels["S355"]
    assert exact.pf == pytest.approx(sampled.pf, rel=0.08)
    assert exact.error[0] < 0.01


def test_a_column_that_may_buckle_three_ways_by_integration_agrees_with_sampling():
    changes = {"other_length": 9300, "twist_length": 20_000, "load_ratios": [0.9], "gamma_M": 0.85, "check": None}
    exact = run(member, COLUMN, **changes).steels["S355"]
    sampled = run(member, COLUMN, method="monte_carlo", sampling={"failures": 1500}, **changes).steels["S355"]
    assert exact.pf == pytest.approx(sampled.pf, rel=0.08)


def test_a_real_member_agrees_with_the_same_limit_state_written_out():
    found = run(member, PLAIN, check={"Gk": 250, "Qk": 300}, model_uncertainty=1, load_model=1).steels["S"].check
    variables = {
        "fy": PLAIN["steels"]["S"],
        "G": {"dist": "normal", "mean": 250, "sd": 25},
        "Q": {"dist": "gumbel", "mean": 180, "sd": 63},
    }
    peer = run(limit_state, {"g": "fy * 3.3371 - G - Q", "variables": variables, "target_cov": 0.005})
    assert (found.utilisation, found.pf) == pytest.approx(((1.35 * 250 + 450) / (3.3371 * 235), peer.pf), rel=0.02)
    assert found.alphas["Q"] == pytest.approx(peer.variables["Q"].alpha, abs=0.01)
    assert found.lightest.section == "IPE240"


def test_expressions_6_10_a_and_b_take_the_larger_effect():
    found = run(member, PLAIN, combination="6.10ab", check={"Gk": 400, "Qk": 50}).steels["S"].check
    assert found.utilisation == pytest.approx((1.35 * 400 + 0.7 * 1.5 * 50) / (3.3371 * 235), rel=1e-4)


@pytest.mark.parametrize(("factors", "ratios"), [("gamma_M", [0.5]), ("loads", [0.2, 0.9])])
def test_calibrated_factors_meet_the_target_when_they_can(factors, ratios):
    found = (
        run(member, PLAIN, load_ratios=ratios, calibration={"factors": factors, "target_beta": 4.2})
        .steels["S"]
        .calibration
    )
    again = run(member, PLAIN, load_ratios=ratios, gamma_G=found.gamma_G, gamma_Q=found.gamma_Q, gamma_M=found.gamma_M)
    assert again.steels["S"].beta == pytest.approx(4.2, abs=2e-3)


def test_no_ratio_may_be_safe():
    assert run(member, PLAIN, gamma_M=0.6).steels["S"].safe_ratios is None


def test_a_class_4_tube_is_refused_with_the_wall_that_would_do():
    """508 / (90·235/355) = 8.53 mm."""
    with pytest.raises(ValidationError, match=r"CHS508x8 is class 4.*at least 8\.6 mm"):
        run(member, COLUMN, section="CHS508x8", fy_nominal=355, geometry=None)
