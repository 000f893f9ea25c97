"""A joint's β against closed forms and plain Monte Carlo."""

from math import hypot, log, sqrt

from pytest import approx

from solver import joint
from solver.results import to_json
from tests.cases import case, run

FIXED = dict.fromkeys(("fy", "fu", "fub", "thickness", "model", "load_model"), 1.0)
BOLTED = case("joint/mode_2_and_sagging")


def lognormal(mean, cov):
    return {"dist": "lognormal", "mean": mean, "cov": cov}


def sigma(cov):
    return sqrt(log(1 + cov**2))


def log_median(mean, cov):
    return log(mean) - sigma(cov) ** 2 / 2


def test_a_welded_joint_whose_panel_governs_is_a_product_of_lognormals():
    scatter = FIXED | {"fy": lognormal(1.2, 0.07), "model": lognormal(1.15, 0.15), "moment": lognormal(25, 0.2)}
    found = run(joint, case("joint/welded"), beta=2, gamma_M0=1.1, gamma_M1=1.1, reliability=scatter).reliability
    nominal = 303.2 / 2 * 0.2893  # Vwp,Rd / β · z, with no partial factor
    spread = hypot(sigma(0.07), sigma(0.15), sigma(0.2))
    beta = (log(nominal) + log_median(1.2, 0.07) + log_median(1.15, 0.15) - log_median(25, 0.2)) / spread
    assert (found.beta, found.target, found.meets_target) == (approx(beta, abs=0.02), 3.8, False)
    assert found.shares["moment"] == approx((sigma(0.2) / spread) ** 2, abs=0.01)
    assert found.mean_resistance == approx(nominal * 1.2 * 1.15, rel=0.01)


def test_bolts_that_break_lose_their_partial_factor_and_a_design_moment_has_a_lower_target():
    table = case("joint/mode_3_triangular") | {"M_Ed": 250, "beta": 0, "stiffeners": 20}
    table["bolts"] = table["bolts"] | {"grade": "5.6"}
    found = run(joint, table, reliability=FIXED | {"fub": lognormal(1.2, 0.05)}).reliability
    nominal = 2 * 0.9 * 500 * 245 * (537**2 + 427**2 + 347**2) / 537 / 1e6
    assert found.beta == approx((log(nominal / 250) + log_median(1.2, 0.05)) / sigma(0.05), abs=0.02)
    assert found.target == 3.04


def test_a_moment_of_either_sign_meets_the_resistance_of_that_direction():
    result = run(joint, BOLTED, gamma_M2=1, reliability=FIXED | {"moment": {"dist": "normal", "mean": 0, "sd": 40}})
    assert result.reliability.beta == approx(result.sagging.resistance / 40, abs=0.02)


def test_the_automatic_method_agrees_with_monte_carlo_and_repeats():
    scatter = {"moment": {"dist": "gumbel", "mean": 190, "cov": 0.15}}
    found = run(joint, BOLTED, reliability=scatter).reliability
    plain = run(joint, BOLTED, reliability=scatter | {"method": "monte_carlo", "samples": 150_000}).reliability
    assert (found.method, found.pf) == ("importance", approx(plain.pf, rel=3 * hypot(found.cov, plain.cov)))
    assert to_json(run(joint, BOLTED, reliability=scatter).reliability) == to_json(found)
