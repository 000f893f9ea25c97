import numpy as np
import pytest
from scipy import stats

from solver.probability.response.analysis import analyse
from solver.probability.response.curve import ResponseCurve
from solver.probability.response.inputs import ResponseSettings
from solver.progress import SILENT
from solver.warnings import Weight

X = np.concatenate([np.geomspace(14, 56, 6)[:-1], np.linspace(56, 112, 6)])
FINE = np.linspace(14, 112, 500)


@pytest.mark.parametrize("kink", [20, 24.3754, 28, 43, 60, 85])
def test_the_curve_follows_one_over_t_and_a_kink_wherever_it_lies(kink):
    def larger(t):
        return np.maximum(100 * kink / t, 100 * (t / kink) ** 0.02)

    assert ResponseCurve(X, larger(X))(FINE) == pytest.approx(larger(FINE), rel=1e-3)


@pytest.mark.parametrize("smooth", [lambda t: 65 + 180 / t, lambda t: 1 + 50 / t, lambda t: 1 + (t / 40) ** 3])
def test_a_smooth_response_gets_no_kink(smooth):
    assert ResponseCurve(X, smooth(X))(FINE) == pytest.approx(smooth(FINE), rel=3e-3)


def analysed(distribution, cov):
    settings = ResponseSettings(cov=[cov], distribution=distribution, samples=1000)
    return analyse(X, {"stress": 5600 / X}, 56, settings, {"stress": 200.0}, 1, SILENT, exact_points=True)


def test_one_over_a_lognormal_input_is_lognormal():
    found = analysed("lognormal", 0.15)
    stress = found.responses["stress"]
    exact = stats.lognorm(np.sqrt(np.log(1.0225)), scale=100 * 1.0225**0.5)
    mean, variance, skewness, kurtosis = exact.stats("mvsk")
    moments = np.ravel(list(vars(stress.moments).values()))
    assert moments == pytest.approx([mean, variance**0.5 / mean, skewness, kurtosis], rel=2e-3)
    assert (stress.margin_beta[0], stress.pf[0]) == pytest.approx(
        ((200 - mean) / variance**0.5, exact.sf(200)), rel=1e-3
    )
    assert all(warning.weight is Weight.NOTE for warning in found.warnings)


def test_a_tail_beyond_the_points_gets_one_warning_with_its_probability():
    (warning,) = [warning for warning in analysed("normal", 0.25).cautions if warning.weight > Weight.NOTE]
    assert "0.0014" in warning.text  # 3 sd below and 4 sd above
