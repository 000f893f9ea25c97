import numpy as np
import pytest
from scipy import stats

from solver import response
from solver.probability.response import polynomials
from tests.cases import case, example, run

X = np.linspace(2, 18, 11)
SQUARE = {"x": X.tolist(), "values": {"y": (X**2).tolist()}, "mean": 10, "cov": [0.1], "samples": 200_000}


def test_the_papers_weights():
    assert polynomials.weights(11, "triangular").tolist() == [1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1]
    assert polynomials.weights(11, "dirac").tolist() == [1] * 5 + [6] + [1] * 5


def test_the_square_of_a_normal_variable_is_noncentral_chi_squared():
    found = run(response, SQUARE, limits={"y": 169}).responses["y"]
    mean, variance, skewness, kurtosis = stats.ncx2(1, 100).stats("mvsk")
    assert found.degree == 2
    for moments in (found.exact, found.perturbation):
        assert np.ravel(list(vars(moments).values())) == pytest.approx([mean, variance**0.5 / mean, skewness, kurtosis])
    assert found.monte_carlo.skewness[0] == pytest.approx(skewness, abs=0.02)
    assert (found.beta[0], found.beta_exact[0]) == pytest.approx(((169 - mean) / variance**0.5, 3))


@pytest.mark.filterwarnings("error")
def test_crowded_points_get_our_warning_and_not_numpys():
    x = [*(10 + 1e-4 * np.arange(10)), 15, 20]
    crowded = SQUARE | {"x": x, "values": {"y": np.sqrt(x).tolist()}, "samples": 1000}
    assert ["too close together" in " ".join(run(response, crowded, degree=n).warnings) for n in (9, 2)] == [
        True,
        False,
    ]


def test_second_order_perturbation_is_the_classical_one():
    found = run(response, SQUARE, order=2).responses["y"].perturbation
    assert (found.mean[0], found.cov[0]) == pytest.approx((101, 20 / 101))


def test_lower_and_resonance_limits():
    lower = run(response, SQUARE, limits={"y": {"min": 64}}).responses["y"]
    band = run(response, SQUARE, limits={"y": {"exciting": 192}}).responses["y"]
    assert (lower.pf[0], band.pf[0]) == pytest.approx(
        (stats.norm.sf(2), stats.norm.sf(2) - stats.norm.sf(240**0.5 - 10))
    )


def test_a_lognormal_input():
    assert run(response, SQUARE, distribution="lognormal").responses["y"].exact.cov[0] == pytest.approx(
        (1.01**4 - 1) ** 0.5
    )


def test_leave_one_out_equals_refitting():
    y, w = np.log(X), polynomials.weights(11, "triangular")
    misses = [polynomials.fit(np.delete(X, i), np.delete(y, i), np.delete(w, i), 3)(X[i]) - y[i] for i in range(11)]
    assert polynomials.leave_one_out_error(X, y, w, 3) == pytest.approx(np.sqrt(np.mean(np.square(misses))))


def test_the_papers_two_misprints_are_pointed_out_and_smooth_tables_are_not():
    found = [
        warning for warning in run(response, example("response_paper"), samples=1000).warnings if "outlier" in warning
    ]
    assert [warning.split(" is ")[0] for warning in found] == [
        "Frequency 2 (Hz) = 3.0301 at 61",
        "Frequency 10 (Hz) = 21.128 at 54",
    ]
    assert not any("outlier" in warning for warning in run(response, case("response/cubic_triangular")).warnings)
