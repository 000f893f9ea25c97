"""From a frame's load cases to its combinations, each list written out by hand from EN 1990 and EN 1991-1-1."""

import pytest

from solver.frame.model import combinations
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.frame import Frame
from solver.frame.model.load_cases import loading_of

BRACING = {"area": 500}


def frame_of(bays=1, storeys=1, **more):
    table = {"storeys": [4000] * storeys, "bays": [6000] * bays, "columns": "HEB200", "beams": "IPE300"}
    return Frame.model_validate(table | {"joints": "rigid", "base": "fixed"} | more)


def designed(frame, design):
    return frame.model_copy(update={"design": design})


def actions_of(frame, design):
    return loading_of(designed(frame, design)).actions


def case(name, kind, *loads):
    return {"name": name, "kind": kind, "loads": list(loads or [{"on": "B1.1", "line": 5}])}


def combined(frame, **table):
    design = FrameDesign.model_validate(table)
    return list(combinations.design_combinations(designed(frame, design), actions_of(frame, design)))


def names(found):
    return sorted(combination.name for combination in found)


def both_ways(*terms):
    return [f"{term} + φ{arrow}" for term in terms for arrow in "→←"]


def loaded(frame, pattern_all=False, **table):
    """The members that each arrangement of the imposed loads stands on."""
    arrangements = actions_of(frame, FrameDesign.model_validate(table | {"pattern_cases": pattern_all})).variable[
        "imposed"
    ]
    return [" ".join(load.on for action in acting for load in action.loads) for acting in arrangements]


def test_a_portal_under_permanent_load_and_wind():
    """The imperfection adds to a wind that only pushes, 5.3.2(7), and is no part of a characteristic combination."""
    found = combined(frame_of(), permanent=10, wind=[8])
    ultimate = [
        *both_ways("1.35 G", "G"),
        "1.35 G + 1.5 WL + φ→",
        "1.35 G + 1.5 WR + φ←",
        "G + 1.5 WL + φ→",
        "G + 1.5 WR + φ←",
    ]
    assert names(found[:8]) == sorted(ultimate)
    assert names(found[8:]) == ["G", "G + WL", "G + WR"]
    assert [combination.is_ultimate for combination in found] == [True] * 8 + [False] * 3
    assert {combination.name: combination.lean for combination in found[:8]} == {
        name: 1 if name.endswith("→") else -1 for name in ultimate
    }
    assert not any(combination.imperfect for combination in found[8:])


def test_a_braced_frame_with_no_push_is_tried_on_either_diagonal():
    found = combined(frame_of(bracing=BRACING), permanent=10, wind=[8])
    assert names(found[8:]) == ["G (←)", "G (→)", "G + WL", "G + WR"]


@pytest.mark.parametrize("name", ["Gale", "WL"])
def test_a_named_wind_leans_both_ways_whatever_its_name(name):
    frame = frame_of(load_cases=[case(name, "wind", {"on": "C1.1", "line": 2, "direction": "right"})])
    ultimate = both_ways("1.35 G", "G", f"1.35 G + 1.5 {name}", f"G + 1.5 {name}")
    assert names(combined(frame)) == sorted([*ultimate, "G", f"G + {name}"])


def test_each_kind_has_its_own_psi_of_table_a1_1():
    found = names(combined(frame_of(), imposed=5, snow=2, wind=[8]))
    assert [name for name in found if name.startswith("1.35") and name.count("+") == 4 and "WL" in name] == [
        "1.35 G + 1.5 Q + 0.75 S + 0.9 WL + φ→",
        "1.35 G + 1.5 S + 1.05 Q + 0.9 WL + φ→",
        "1.35 G + 1.5 WL + 1.05 Q + 0.75 S + φ→",
    ]


def test_6_10ab_with_factors_of_ones_own_repeats_no_combination():
    factors = {"combination": "6.10ab", "xi": 0.925, "gamma_G": 1.2, "gamma_G_inf": 0.9, "gamma_Q": 1.6}
    first = ["1.2 G", "0.9 G", "1.2 G + 0.8 S", "0.9 G + 0.8 S"]
    second = ["1.11 G", "1.11 G + 1.6 S", "0.9 G + 1.6 S"]
    assert names(combined(frame_of(), snow=2, factors=factors)) == sorted([*both_ways(*first, *second), "G", "G + S"])


def test_snows_exclude_each_other_as_winds_do_and_each_imposed_case_may_act_or_not():
    kinds = {"A": "imposed", "B": "imposed", "S1": "snow", "S2": "snow", "W1": "wind", "W2": "wind"}
    frame = frame_of(load_cases=[case(name, kind) for name, kind in kinds.items()])
    actions = actions_of(frame, None)
    found = combinations.arrangements(frame, actions, imperfect=False)
    assert names(found) == sorted(
        f"G{imposed}{snow}{wind}"
        for imposed in ("", " + A", " + B", " + A + B")
        for snow in ("", " + S1", " + S2")
        for wind in ("", " + W1", " + W2")
    )
    assert not any(combination.is_ultimate for combination in found)
    assert [action.name for action in actions.all] == ["G", *kinds]
    assert [action.name for action in actions.together] == ["G", "A", "B", "S1", "W1"]


def test_the_arrangements_of_a_designs_reliability_have_the_imperfection():
    frame = frame_of()
    found = combinations.arrangements(frame, actions_of(frame, FrameDesign(wind=(8,))), imperfect=True)
    assert names(found) == sorted([*both_ways("G"), "G + WL + φ→", "G + WR + φ←"])


WEIGHT = case("Roof", "permanent", {"on": "B1.1", "line": 0.5}, {"on": "B1.1", "force": 0, "at": 900})
LIFT = case("Lift", "permanent", {"on": "B1.1", "line": 5}, {"on": "B1.1", "force": -0.5, "at": 900})
EARTH = case("Earth", "permanent", {"on": "C1.1", "line": 5, "direction": "right"})


@pytest.mark.parametrize(
    ("cases", "design", "expected"),
    [
        ([WEIGHT], FrameDesign(permanent=3), [("G", 3, True)]),
        ([WEIGHT, LIFT], None, [("G", 2, False), ("Lift", 2, False)]),
        ([EARTH], FrameDesign(), [("G", 0, True), ("Earth", 1, False)]),
        ([LIFT, EARTH], FrameDesign(self_weight=False), [("Lift", 2, False), ("Earth", 1, False)]),
        ([], None, [("G", 0, False)]),
    ],
)
def test_weights_are_one_source_and_what_may_oppose_them_another(cases, design, expected):
    """Note 3 to EN 1990 Table A1.2(B)."""
    found = actions_of(frame_of(load_cases=cases), design).permanent
    assert [(action.name, len(action.loads), action.with_self_weight) for action in found] == expected
    if found[0].name == "G":
        assert ("own weight" in found[0].meaning) == found[0].with_self_weight
        assert ("press down" in found[0].meaning) == (len(found) > 1)


@pytest.mark.parametrize(
    ("bays", "storeys", "expected"),
    [
        (1, 1, ["B1.1"]),
        (1, 2, ["B1.1 B2.1", "B1.1", "B2.1"]),
        (2, 1, ["B1.1 B1.2", "B1.1", "B1.2"]),
        (2, 2, ["B1.1 B1.2 B2.1 B2.2", "B1.1 B2.2", "B1.2 B2.1", "B1.1 B2.1", "B1.2 B2.2"]),
        (3, 1, ["B1.1 B1.2 B1.3", "B1.1 B1.3", "B1.2", "B1.2 B1.3", "B1.1 B1.2"]),
        (4, 1, ["B1.1 B1.2 B1.3 B1.4", "B1.1 B1.3", "B1.2 B1.4", "B1.2 B1.3", "B1.1 B1.3 B1.4", "B1.1 B1.2 B1.4"]),
    ],
)
def test_the_imposed_load_stands_on_all_alternate_and_neighbouring_spans(bays, storeys, expected):
    assert loaded(frame_of(bays, storeys), imposed=5) == expected


def test_any_two_neighbouring_spans_are_loaded_with_the_next_ones_empty():
    found = [{int(name[3:]) for name in names.split()} for names in loaded(frame_of(8), imposed=5)]
    for bay in range(1, 8):
        assert {bay, bay + 1} in [bays & {bay - 1, bay, bay + 1, bay + 2} for bays in found]


def test_each_pattern_says_where_it_stands():
    patterns = actions_of(frame_of(3, 2), FrameDesign(imposed=5)).all[2:]
    assert [(action.name, action.meaning, " ".join(load.on for load in action.loads)) for action in patterns] == [
        ("Q1", "Q on a chequerboard that has B1.1", "B1.1 B1.3 B2.2"),
        ("Q2", "Q on a chequerboard that lacks B1.1", "B1.2 B2.1 B2.3"),
        ("Q3", "Q in bays 1, 3, …", "B1.1 B1.3 B2.1 B2.3"),
        ("Q4", "Q in bays 2, 4, …", "B1.2 B2.2"),
        ("Q5", "Q in all bays but 1, 4, …", "B1.2 B1.3 B2.2 B2.3"),
        ("Q6", "Q in all bays but 3, 6, …", "B1.1 B1.2 B2.1 B2.2"),
    ]


def test_an_imposed_point_load_comes_and_goes_apart_from_the_line_load():
    found = loaded(frame_of(2), imposed=5, point_loads=[{"bay": 2, "x": 2000, "force": 30}])
    assert set(found) == {"B1.1 B1.2 B1.2", "B1.1 B1.2", "B1.2 B1.2", "B1.1", "B1.2"}


def test_a_named_case_is_laid_in_patterns_only_on_request_and_then_keeps_its_loads_on_columns():
    loads = [{"on": "B1.1", "line": 5}, {"on": "B1.2", "line": 5}, {"on": "C1.1", "force": 9, "at": 3000}]
    frame = frame_of(2, load_cases=[case("Store", "imposed", *loads)])
    assert [action.name for action in actions_of(frame, None).all] == ["G", "Store"]
    assert loaded(frame, pattern_all=True) == ["B1.1 B1.2 C1.1", "B1.1 C1.1", "B1.2 C1.1"]


@pytest.mark.parametrize(
    ("cases", "design", "too_many"),
    # Each of the 2ⁿ ways in which n cases act has 2·2 ultimate combinations and a characteristic one: 320 for 6.
    [(6, None, False), (7, None, True), (6, FrameDesign.model_validate({"factors": {"combination": "6.10ab"}}), True)],
)
def test_the_limit_on_combinations(monkeypatch, cases, design, too_many):
    monkeypatch.setattr(combinations, "MAX_COMBINATIONS", 320)
    frame = frame_of(load_cases=[case(f"Load {index}", "imposed") for index in range(cases)])
    assert combinations.has_too_many_combinations(designed(frame, design)) is too_many


def test_arrangements_are_cut_short_only_in_a_frame_that_is_refused():
    frame = frame_of(load_cases=[case(f"Load {index}", "imposed") for index in range(30)])
    arrangements = actions_of(frame, None).variable["imposed"]
    # Even with one factor on G, each has a combination leaning either way, and a characteristic one.
    assert 3 * len(arrangements) > combinations.MAX_COMBINATIONS
