import pytest

from solver.steel.en1993_1_1 import scope
from solver.warnings import Weight


@pytest.mark.parametrize(
    ("rule", "inside", "outside", "figures"),
    [
        (scope.strength_warning, [700], [701], ["701", "700"]),
        (scope.hybrid_warning, [470, 235], [471, 235], ["471", "235"]),
        (scope.modulus_warning, [210_000], [210_001], ["210001", "210000"]),
    ],
)
def test_a_steel_beyond_the_rules_is_named_with_both_figures(rule, inside, outside, figures):
    assert rule(*inside) is None
    assert rule(*outside).weight is Weight.UNSAFE
    assert all(figure in rule(*outside).text for figure in figures)


def test_partial_factors_that_take_safety_away():
    assert scope.factor_warnings({"γQ": 1.5, "γM0": 1, "γM1": 1}) == []
    low, crossed = scope.factor_warnings({"γQ": 0.99, "γM0": 1.05, "γM1": 1})
    assert low.text.startswith("γQ = 0.99 is under 1")
    assert crossed.text.startswith("γM1 = 1 is under γM0 = 1.05")
