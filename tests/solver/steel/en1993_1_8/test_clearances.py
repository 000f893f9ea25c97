"""Impossible geometry, the welds, and what else is doubted."""

import re
from dataclasses import replace
from math import sqrt

import pytest
from pytest import approx

from solver.steel.en1993_1_8 import clearances, warnings, welds
from solver.steel.en1993_1_8.rating import Rating
from tests.solver.steel.en1993_1_8.sample_joints import BEAM, COLUMN, plain, welded

SMALL_ROOTS = {"column": replace(COLUMN, r=5), "welds": {"web": 4}}


def gauge(value, **more):
    return plain(bolts={"gauge": value}, **more)


def rows(*depths, **more):
    return plain(bolts={"rows": depths}, **more)


@pytest.mark.parametrize(
    ("build", "wrong", "field", "words", "limit"),
    [
        (lambda x: gauge(x, **SMALL_ROOTS), 50, "gauge", "at least", 2.4 * 22),
        (gauge, 70, "gauge", "at least", 10 + 50 + 22),
        (lambda x: gauge(x, column=replace(COLUMN, r=5), welds={"web": 10}), 55, "gauge", "at least", 60.3),
        (lambda x: gauge(x, plate={"width": 400}), 260, "gauge", "at most", 300 - 2.4 * 22),
        (lambda x: plain(plate={"width": x}), 160, "gauge", "be at least", 120 + 2.4 * 22),
        (gauge, 180, "gauge", "gauge at most", 220 - 2.4 * 22),
        (lambda x: gauge(82, column=replace(COLUMN, b=x)), 120, "gauge", "flange of at least", 82 + 2.4 * 22),
        (lambda x: rows(x), 20, "rows", "at least", 16 + 10 + 11),
        (lambda x: rows(x), -15, "rows", "at most", -21),
        (lambda x: rows(60, x), 380, "rows", "at most", 400 - 37),
        (lambda x: rows(x, stiffeners=30), 40, "rows", "at least", 8 + 15 + 10 + 11),
        (lambda x: rows(60, 60 + x), 45, "rows", "2.2·d0 =", 2.2 * 22),
        (lambda x: plain(plate={"above": x}), 60, "rows", "reach at least", 40 + 1.2 * 22),
        (lambda x: rows(60, 440, plate={"below": x}), 60, "rows", "reach at least", 40 + 1.2 * 22),
        (lambda x: plain(column_above=x), 0, "rows", "column must reach at least", 40 + 1.2 * 22),
        (lambda x: plain(beam=replace(BEAM, r=90), bolts={"rows": [x], "gauge": 90}), 38, "rows", "must be", 44.9),
        (lambda x: plain(replace(COLUMN, tw=x)), 3, "column", "at least", 3.5),  # 210 / (69·0.885)
    ],
)
def test_a_fault_names_its_field_and_the_value_that_just_does(build, wrong, field, words, limit):
    fault = next(clearances.faults(build(wrong)))
    named = float(re.search(rf"{words} (-?[\d.]+)", str(fault))[1])
    assert (fault.path[-1], named) == (field, approx(limit))
    assert list(clearances.faults(build(named))) == []
    assert any(clearances.faults(build(named + (0.11 if wrong > named else -0.11))))


@pytest.mark.parametrize("depths", [(-100, -40, 60), (60, 440, 500)])
def test_two_rows_beyond_one_flange_are_refused(depths):
    with pytest.raises(ValueError, match="2 rows"):
        clearances.require_buildable(rows(*depths, plate={"above": 150, "below": 150}))


def texts(found):
    return " ".join(doubt.warning.text for doubt in found)


@pytest.mark.parametrize(
    ("joint", "words", "unproven"),
    [
        (gauge(90), "need a gauge of 97 mm", False),
        (rows(40), "clear at 44.5 mm", False),
        (plain(plate={"below": 5}), "weld needs 10 mm", False),
        (plain(plate={"width": 180}), "narrower than the beam", True),
        (plain(plate_steel={"fy": 690, "fu": 770}), "ends at S460", True),
        (plain(welds={"web": 2.5}), "under the 3 mm", True),
        (welded(column=replace(COLUMN, tf=12)), "needs stiffeners", True),
        (welded(column_above=0), "column ends", True),
    ],
)
def test_a_doubt_on_the_detail(joint, words, unproven):
    (doubt,) = warnings.of_the_detail(joint)
    assert (words in doubt.warning.text, bool(doubt.unproven), any(clearances.faults(joint))) == (True, unproven, False)


@pytest.mark.parametrize(("fy", "fu", "ratio"), [(235, 360, 0.46), (275, 430, 0.48), (355, 490, 0.58)])
def test_welds_of_full_strength(fy, fu, ratio):
    assert welds.full_strength_throat(plain(steel={"fy": fy, "fu": fu}), 1.0) == approx(ratio, abs=0.005)


def test_a_weld_must_carry_the_joints_moment_and_changes_no_number_by_that():
    strength = 450 / (0.9 * 1.25)
    rating = Rating(plain(welds={"flange": 4}))
    assert rating.welds[0].effect == approx(sum(rating.forces) / (sqrt(2) * 200 * strength))
    assert "top flange's welds of 4 mm are weaker" in texts(warnings.of_the_welds(rating))
    assert "weaker" not in texts(warnings.of_the_welds(Rating(plain(welds={"flange": 6}))))
    assert Rating(welded(), beta=2).welds[0].effect == approx(16 * 300 / (sqrt(2) * strength))  # 4.10(5)
    hinged = [welds.for_a_hinge(rating.welds[0], braced).effect for braced in (True, False)]
    assert hinged == approx([1.4 * rating.welds[0].effect, rating.welds[0].steps[welds.FULL]])


def test_the_webs_weld_in_shear_gives_way_to_its_tension():
    joint = plain(welds={"web": 4})
    whole = 2 * 4 * 328 * 400 / sqrt(3)
    assert welds.web_shear(joint, 0.0).resistance == approx(whole)
    pulled = welds.web_tension(joint, 0.6 * 4 / (10 * 300 / (sqrt(2) * 400)))  # uses 60 % of it
    assert welds.web_shear(joint, 0.0, pulled).resistance == approx(whole * (1 + 0.8) / 2)


def test_token_stiffeners_do_not_prove_a_welded_flange():
    column = replace(COLUMN, tf=8, tw=14)  # its flange takes (14 + 50 + 28)·16·300 = 442 kN
    thin, thick = (Rating(welded(column=column, stiffeners=t), beta=0) for t in (4, 16))
    assert thin.forces[0] > 442e3 + 4 * 186 * 300
    assert [bool(doubt.unproven) for doubt in warnings.of_the_stiffeners(thin)] == [True]
    assert list(warnings.of_the_stiffeners(thick)) == []
