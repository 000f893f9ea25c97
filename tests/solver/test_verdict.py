"""Pass, fail or incomplete."""

import math

import pytest

from solver.results import to_json
from solver.steel.check import Check, Rule
from solver.verdict import BetaVerdict, Judgement, NotChecked, Reported, all_meet
from solver.warnings import Kind, StudyWarning, Weight

RULE = Rule("rule", "A rule", "1.1", "E / R")
FIRE = NotChecked("Fire.")
JOINTS = NotChecked("The joints.", could_govern=True)


def judged(utilisations, not_checked):
    return Judgement.of((Check(RULE, utilisation) for utilisation in utilisations), iter(not_checked))


@pytest.mark.parametrize(
    ("utilisations", "not_checked", "outcome"),
    [
        ([0.5, 1], [], "pass"),
        ([0.5, 1], [FIRE], "pass"),
        ([0.5, 1], [FIRE, JOINTS], "incomplete"),
        ([0.5, 1.001], [], "fail"),
        ([1.001, 0.5], [FIRE, JOINTS], "fail"),
        ([0.5, math.nan], [], "fail"),
    ],
)
def test_the_outcome(utilisations, not_checked, outcome):
    judgement = judged(utilisations, not_checked)
    assert judgement.holds == (outcome != "fail")
    assert Reported(assumed=[], cautions=[], judgement=judgement).verdict == outcome


def test_what_could_govern_is_named_first():
    result = Reported(assumed=[], cautions=[], judgement=judged([0.5], [FIRE, JOINTS, NotChecked("Fatigue.")]))
    assert result.not_checked == ["The joints.", "Fire.", "Fatigue."]


def test_without_a_code_check_there_is_no_verdict():
    result = Reported(assumed=[], cautions=[])
    assert (result.verdict, result.not_checked, result.warnings) == (None, [], [])


def test_the_worst_warning_comes_first_and_none_changes_the_verdict():
    weights = {"a": Weight.NOTE, "b": Weight.UNSAFE, "c": Weight.DOUBT, "d": Weight.UNSAFE}
    warnings = [StudyWarning(Kind.RANGE, weight, text) for text, weight in weights.items()]
    result = Reported(assumed=[], cautions=warnings, judgement=judged([0.5], []))
    assert result.warnings == [warning.text for warning in result.cautions] == ["b", "d", "c", "a"]
    assert result.verdict == "pass"


def test_the_json_holds_the_verdict_but_not_the_record_behind_it():
    found = to_json(Reported(assumed=[], cautions=[], judgement=judged([0.5], [JOINTS])))
    empty = {"cautions": [], "warnings": [], "assumed": [], "meets_target": None}
    assert found == empty | {"verdict": "incomplete", "not_checked": ["The joints."]}


@pytest.mark.parametrize(
    ("interval", "warnings", "not_checked", "meets"),
    [
        ((3.8, 4.2), [], [FIRE], True),
        ((3.79, 4.2), [], [], None),
        ((3.5, 3.79), [], [JOINTS], False),
        ((3.9, 4.2), [], [JOINTS], None),
        ((3.9, 4.2), [(Kind.ASSUMPTION, Weight.DOUBT), (Kind.RANGE, Weight.NOTE)], [], True),
        ((3.9, 4.2), [(Kind.ASSUMPTION, Weight.UNSAFE)], [], None),
        ((3.9, 4.2), [(Kind.RANGE, Weight.DOUBT)], [], None),
    ],
)
def test_when_a_beta_is_green(interval, warnings, not_checked, meets):
    verdict = BetaVerdict(sum(interval) / 2, interval, 3.8)
    assert (
        verdict.beside([StudyWarning(*own, "") for own in warnings], judged([0.5], not_checked)).meets_target is meets
    )


def test_a_part_is_green_only_with_the_whole():
    part, good, short = (BetaVerdict(beta, (beta, beta), 3.8) for beta in (5, 4, 3))
    assert [part.as_part_of(whole).meets_target for whole in (good, short)] == [True, None]
    assert [all_meet(own) for own in ([], [part, good], [part, short], [good.doubting("Why.")])] == [
        None,
        True,
        False,
        None,
    ]
