"""What thickness readings say of the corrosion rate."""

import numpy as np
import pytest
from scipy import stats

from solver.girder.reliability.corrosion import CorrosionSampler, corrosion_of
from solver.girder.reliability.inputs import ServiceLife
from solver.probability import distributions

TEN_YEARS = 2 * 10**0.523 / 1e3  # mm off both faces, for each µm of the first year


def updated(readings, built=6.0, year=10, **table):
    settings = ServiceLife.model_validate(table | {"inspection": {"year": year, "thickness": list(readings)}})
    return corrosion_of(settings, distributions.normal(built, 0.04 * built))


def around(mean):
    return [mean - 0.05, mean, mean + 0.05]


def test_a_normal_rate_is_updated_as_in_closed_form():
    noise = np.hypot(0.24, 0.05 / 3**0.5) / TEN_YEARS
    seen = 0.8 / TEN_YEARS
    variance = 1 / (1 / 20**2 + 1 / noise**2)
    found = updated(around(5.2), rate={"dist": "normal", "mean": 100, "sd": 20})
    assert (found.rate.mean, found.rate.sd) == pytest.approx(
        (variance * (100 / 20**2 + seen / noise**2), variance**0.5), rel=1e-3
    )
    assert not found.warnings


def test_readings_far_beyond_the_category_overrule_it():
    found = updated(around(5.0), category="C2")
    assert found.rate.mean == pytest.approx(1 / TEN_YEARS, rel=0.01)
    assert "contradict the assumed rate" in found.warnings[0].text


def test_loss_under_a_coating_that_should_have_lasted_overrules_its_life():
    found = updated(around(5.0), category="C2", coating=25)
    assert found.mean_loss(10) == pytest.approx(0.5, rel=0.02)
    assert "coating's life" in found.warnings[0].text


@pytest.mark.parametrize("seed", range(5))
def test_thinner_readings_never_give_a_smaller_loss(seed):
    rng = np.random.default_rng(seed)
    table = {"category": str(rng.choice(["C2", "C3", "C4", "C5"])), "coating": float(rng.choice([0, 5, 15]))}
    losses = [updated(around(mean), **table).mean_loss(50) for mean in np.linspace(6.2, 3, 17)]
    assert np.diff(losses).min() > -1e-9


def test_the_samples_have_the_updated_rate():
    found = updated(around(5.4), category="C5", coating={"dist": "lognormal", "mean": 4, "cov": 0.4})
    scores = stats.norm.ppf(np.random.default_rng(1).random((2, 100_000)))
    rates, _ = CorrosionSampler(found).draw({"rate": scores[0], "coating": scores[1]})
    assert (rates.mean(), rates.std()) == pytest.approx((found.rate.mean, found.rate.sd), rel=0.02)
