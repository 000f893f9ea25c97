import numpy as np
import pytest
from scipy import integrate, optimize, stats

from solver import member
from solver.presets import PRESETS
from tests.cases import run

TIE = {"section": "IPE220", "fy_nominal": 235, "steels": {"S": {"dist": "lognormal", "mean": 282, "cov": 0.07}}}


def gumbel(mean, sd):
    scale = sd * 6**0.5 / np.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


@pytest.mark.parametrize(
    ("name", "moments"), [("imposed", (0.6, 0.21)), ("snow", (1.1, 0.218)), ("wind", (1.07, 0.144))]
)
def test_the_released_presets_keep_their_values(name, moments):
    assert PRESETS[name].distribution().mean_and_sd() == pytest.approx(moments)


def test_the_snow_preset_is_the_50_year_maximum_of_its_yearly_load():
    yearly = gumbel(1, 0.5)
    longer = stats.gumbel_r(yearly.args[0] + yearly.args[1] * np.log(50), yearly.args[1])
    expected = np.array([longer.mean(), longer.std()]) / yearly.ppf(0.98)
    assert PRESETS["snow"].distribution().mean_and_sd() == pytest.approx(expected, abs=5e-3)


@pytest.mark.parametrize(("name", "cov", "bias"), [("snow_complete", 0.2, 0.81), ("wind_complete", 0.14, 0.97)])
def test_a_complete_preset_by_adaptive_quadrature(name, cov, bias):
    sigma = np.sqrt(np.log(1 + 0.26**2))
    theta = stats.lognorm(sigma, scale=bias * np.exp(-(sigma**2) / 2))
    climate = gumbel(1, cov)

    def passed(level, years):
        def integrand(t):
            return theta.pdf(t) * -np.expm1(climate.logcdf(level / t) * years / 50)

        return integrate.quad(integrand, 0.05, 12, epsabs=0, epsrel=1e-5)[0]

    characteristic = optimize.brentq(lambda level: passed(level, 1) - 0.02, 0.5, 2, xtol=1e-6)
    levels = np.array([0.5, 1, 1.5, 3, 6])
    found = PRESETS[name].distribution()
    assert found.survival(levels) == pytest.approx([passed(x * characteristic, 50) for x in levels], rel=1e-3)
    assert found.quantile(found.cdf(levels)) == pytest.approx(levels, rel=1e-5)


@pytest.mark.parametrize("name", ["snow", "wind"])
def test_a_preset_of_the_climate_alone_warns_and_gives_a_higher_beta(name):
    alone, complete = (run(member, TIE, loads={"Q": Q}, load_ratios=[0.6]) for Q in (name, f"{name}_complete"))
    assert f"{name}_complete" in alone.warnings[0]
    assert complete.warnings == []
    assert complete.steels["S"].beta[0] < alone.steels["S"].beta[0] - 0.3


@pytest.mark.parametrize(
    ("Q", "psi_0"),  # EN 1990 Table A1.1
    [("imposed", 0.7), ("snow", 0.5), ("snow_complete", 0.5), ("wind", 0.6), ("wind_complete", 0.6), (0.8, 0.7)],
)
def test_each_preset_brings_its_psi_0(Q, psi_0):
    found = run(member, TIE, loads={"Q": Q}, combination="6.10ab", load_ratios=[0.5], check={"Gk": 400, "Qk": 50})
    assert found.design.combination == "(6.10a)"
    assert found.design.checks["tension"].effect == pytest.approx(540 + psi_0 * 75)
