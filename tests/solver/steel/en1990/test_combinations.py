"""EN 1990 (6.10), (6.10a), (6.10b) and (6.14b), written out by hand."""

import pytest

from solver.steel.en1990 import combinations
from solver.steel.en1990.combinations import LoadFactors, VariableAction
from solver.steel.national import NATIONAL

IMPOSED = VariableAction(0.7, [("Q",)])
WIND = VariableAction(0.6, [("WL",), ("WR",)])
SET_B = LoadFactors(gamma_G_sup=1.35, gamma_G_inf=1.0, gamma_Q=1.5)


def written(factors):
    return " + ".join(f"{factor:.6g} {action}" for action, factor in sorted(factors.items()))


def listed(found):
    return sorted({f"{combined.equation} {written(combined.factors)}" for combined in found})


def test_6_10():
    variable = [
        "",
        " + 1.5 Q",
        " + 1.5 WL",
        " + 1.5 WR",
        " + 1.5 Q + 0.9 WL",
        " + 1.5 Q + 0.9 WR",
        " + 1.05 Q + 1.5 WL",
        " + 1.05 Q + 1.5 WR",
    ]
    expected = [f"(6.10) {permanent}{rest}" for permanent in ("1.35 G", "1 G") for rest in variable]
    assert listed(combinations.ultimate(["G"], [IMPOSED, WIND], SET_B)) == sorted(expected)


def test_6_10a_and_b_reduce_only_the_unfavourable_permanent_load():
    found = combinations.ultimate(["G"], [IMPOSED, VariableAction(0.5, [("S",)])], LoadFactors(1.35, 0.9, 1.5, xi=0.85))
    first = ["", " + 1.05 Q", " + 0.75 S", " + 1.05 Q + 0.75 S"]
    second = ["", " + 1.5 Q", " + 1.5 S", " + 1.5 Q + 0.75 S", " + 1.05 Q + 1.5 S"]
    expected = [f"(6.10a) {permanent} G{rest}" for permanent in (1.35, 0.9) for rest in first]
    expected += [f"(6.10b) {permanent} G{rest}" for permanent in (1.1475, 0.9) for rest in second]
    assert listed(found) == sorted(expected)


def test_each_permanent_action_takes_either_factor():
    expected = ["(6.10) 1 G + 1 H", "(6.10) 1 G + 1.35 H", "(6.10) 1.35 G + 1 H", "(6.10) 1.35 G + 1.35 H"]
    assert listed(combinations.ultimate(["G", "H"], [], SET_B)) == expected


def test_6_14b_with_three_actions_of_which_one_never_accompanies():
    roof = VariableAction(0, [("R",)])
    floors = VariableAction(0.7, [("Q1", "Q2")])
    variable = [
        "",
        " + 1 R",
        " + 1 W",
        " + 1 Q1 + 1 Q2",
        " + 1 R + 0.6 W",
        " + 1 Q1 + 1 Q2 + 0.6 W",
        " + 0.7 Q1 + 0.7 Q2 + 1 R",
        " + 0.7 Q1 + 0.7 Q2 + 1 W",
        " + 0.7 Q1 + 0.7 Q2 + 1 R + 0.6 W",
    ]
    found = combinations.characteristic(["G"], [roof, floors, VariableAction(0.6, [("W",)])])
    assert listed(found) == sorted(f"(6.14b) 1 G{rest}" for rest in variable)


def test_the_ways_in_which_actions_meet_have_no_factors():
    variable = ["", " + 1 Q", " + 1 WL", " + 1 WR", " + 1 Q + 1 WL", " + 1 Q + 1 WR"]
    found = map(written, combinations.unfactored(["G"], [IMPOSED, WIND]))
    assert sorted(found) == sorted(f"1 G{rest}" for rest in variable)


def test_one_permanent_and_one_variable_load_by_hand():
    recommended = (NATIONAL.gamma_G, 1.0, NATIONAL.gamma_Q)
    single = LoadFactors(*recommended).sums(NATIONAL.psi_imposed)
    pair = LoadFactors(*recommended, NATIONAL.xi).sums(NATIONAL.psi_imposed)
    effects = {each.equation: each.effect(100, 80) for each in single + pair}
    assert effects == pytest.approx({"(6.10)": 135 + 120, "(6.10a)": 135 + 84, "(6.10b)": 114.75 + 120})
