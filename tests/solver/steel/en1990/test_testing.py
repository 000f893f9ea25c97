"""EN 1990 Annex D against its tables and against known distributions."""

import numpy as np
import pytest
from scipy import stats

from solver.steel.en1990.testing import annex_d, fractile_factors


@pytest.mark.parametrize(
    ("count", "k_n", "k_dn"),
    [
        (4, 2.63, 11.40),
        (5, 2.33, 7.85),
        (6, 2.18, 6.36),
        (8, 2.00, 5.07),
        (10, 1.92, 4.51),
        (20, 1.76, 3.64),
        (30, 1.73, 3.44),
    ],
)
def test_tables_d1_and_d2_of_en_1990(count, k_n, k_dn):
    # At n = 20 the printed 1.76 and 3.64 lie up to 0.8 % under the Student formula that the other columns follow.
    assert fractile_factors(count) == pytest.approx((k_n, k_dn), rel=0.01)


def test_annex_d_gives_the_fractiles_of_a_lognormal_resistance():
    errors = 1.2 * stats.lognorm(0.15).ppf((np.arange(4000) + 0.5) / 4000)
    found = annex_d(np.ones(4000), errors, V_rt=0.08)
    variable = np.log1p(0.08**2)
    resistance = stats.lognorm(np.sqrt(0.15**2 + variable), scale=1.2 * np.exp(-variable / 2))
    assert (found.characteristic, found.design) == pytest.approx(
        resistance.ppf(stats.norm.cdf([-1.64, -3.04])), rel=1e-3
    )


def test_annex_d_on_eight_tests_leaves_a_further_test_under_its_characteristic_value_once_in_twenty():
    resistance = stats.lognorm(0.12, scale=1.3)
    samples = resistance.rvs((4000, 8), random_state=2)
    values = [annex_d(np.ones(8), tested, V_rt=0).characteristic for tested in samples]
    assert resistance.cdf(values).mean() == pytest.approx(0.05, abs=0.003)
