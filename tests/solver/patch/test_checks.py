"""A girder's checks, its verdict and its warnings."""

from functools import cache

import numpy as np
import pytest

from app.project import storage
from app.studies.patch.document import document
from resources import FOLDER
from solver import patch
from solver.patch.checks import LoadedPanel, all_holding, required_web
from solver.patch.girder_inputs import PatchGirder
from solver.patch.not_checked import judgement_of
from solver.patch.warnings import girder_warnings
from solver.warnings import Kind
from tests.cases import case, run

GIRDER = case("patch/girder_type_a")["girder"]  # it resists 523.7 kN, 835 kN of shear and 2500 kNm
STATED = {"load_type": "a", "loaded_flange": "compression", "unbraced_length": 0, "M_Ed": 0, "V_Ed": 0}
COMPLETE = GIRDER | STATED | {"F_Ed": 300, "M_Ed": 1200, "V_Ed": 300}
STOCKY = {"tw": 15, "hw": 270, "a": 1185, "tf": 30, "bf": 300, "ss": 300, "fyw": 255, "fyf": 355}
FEW_TESTS = {"E": 210_000, "ranges": {"tw": [6, 10]}}


@cache
def settings(**values):
    return patch.Inputs(E=210_000, **values)


def loaded(girder, **values):
    return LoadedPanel.of(PatchGirder(**girder), settings(**values))


def doubts(girder, **values):
    return [item.text for item in judgement_of(loaded(girder, **values)).not_checked if item.could_govern]


def random_girders(count, seed):
    rng = np.random.default_rng(seed)
    ranges = {"tw": (5, 16), "hw": (300, 1500), "a": (800, 5000), "tf": (12, 40), "bf": (180, 500), "ss": (0, 400)}
    ranges |= {"F_Ed": (50, 900), "M_Ed": (0, 2000), "V_Ed": (0, 900), "unbraced_length": (2000, 20_000)}
    for _ in range(count):
        girder = GIRDER | {key: rng.uniform(*ends) for key, ends in ranges.items()}
        girder["load_type"] = str(rng.choice(["a", "b", "c"]))
        girder["loaded_flange"] = str(rng.choice(["compression", "tension"]))
        yield girder | ({"c": rng.uniform(0, 500)} if girder["load_type"] == "c" else {})


def worst(girder):
    panel = loaded(girder)
    return np.array([max(check.utilisation for check in checks) for checks in (panel.eurocode(), panel.aisc())])


def test_a_complete_job_passes_and_a_resistance_alone_has_no_verdict():
    found = run(patch, FEW_TESTS, girder=COMPLETE)
    assert (found.verdict, found.girder_check.verdict) == ("pass", "pass")
    assert list(found.girder_check.EN1993.checks) == [
        "patch_load",
        "bending",
        "patch_interaction",
        "shear",
        "shear_interaction",
    ]
    assert "welds" in found.not_checked[-1]
    unloaded = run(patch, FEW_TESTS, girder=GIRDER)
    assert (unloaded.verdict, unloaded.not_checked) == (None, [])


def test_each_code_can_fail_the_verdict_unless_the_other_is_chosen():
    pinched = GIRDER | STATED | {"load_type": "b", "F_Ed": 200}  # J10.5 leaves 95 kN
    assert [judgement_of(loaded(pinched, codes=codes)).outcome for codes in ("both", "EN1993", "AISC360")] == [
        "fail",
        "pass",
        "fail",
    ]
    heavy = GIRDER | STATED | {"F_Ed": 560}  # J10.3 leaves 601 kN
    assert [judgement_of(loaded(heavy, codes=codes)).outcome for codes in ("both", "AISC360")] == ["fail", "pass"]
    assert "chapters F and G" in doubts(COMPLETE, codes="AISC360")[0]


def test_a_web_that_takes_the_patch_but_not_its_shear_is_no_pass():
    girder = STOCKY | STATED | {"F_Ed": 1415}
    assert all(check.holds for check in loaded(girder).eurocode())
    assert judgement_of(loaded(girder)).outcome == "incomplete"
    understated = loaded(girder | {"V_Ed": 100})
    assert understated.eurocode()[-1].utilisation == pytest.approx(707.5e3 / (255 * 270 * 15 / 3**0.5))
    assert judgement_of(understated).outcome == "fail"


def test_shear_and_bending_that_each_hold_can_fail_together():
    checks = {
        check.rule.key: check.holds for check in loaded(GIRDER | {"F_Ed": 50, "M_Ed": 2400, "V_Ed": 820}).eurocode()
    }
    assert [key for key, holds in checks.items() if not holds] == ["shear_interaction"]


def test_a_load_on_the_tension_flange_is_checked_for_yield():
    girder = GIRDER | STATED | {"F_Ed": 400, "M_Ed": -1700}
    assert judgement_of(loaded(girder)).outcome == "pass"
    assert judgement_of(loaded(girder | {"loaded_flange": "tension"})).outcome == "fail"
    del girder["loaded_flange"]
    assert "the load on the tension flange" in doubts(girder)[0]


@pytest.mark.parametrize("key", ["M_Ed", "V_Ed", "unbraced_length", "load_type"])
def test_a_girder_that_leaves_out_a_force_or_a_length_is_no_pass(key):
    found = run(patch, FEW_TESTS, girder={name: value for name, value in COMPLETE.items() if name != key})
    assert (found.verdict, list(found.unsettled)) == ("incomplete", [("girder", key)])


def test_beta_is_green_only_inside_the_tests_and_where_no_other_check_is_near_its_limit():
    girder = COMPLETE | {"tw": 6, "hw": 600, "a": 1200, "tf": 15, "bf": 200, "ss": 100, "F_Ed": 130, "M_Ed": 200}

    def meets(**changes):
        found = run(patch, {"E": 210_000, "codes": "EN1993"}, girder=girder | {"V_Ed": 150} | changes)
        assert found.girder_check.beta_with_bending > 3.04
        return found.girder_check.meets_target

    assert meets() is True
    assert [meets(V_Ed=900), meets(V_Ed=420), meets(tw=30), meets(load_type="b")] == [None] * 4


@pytest.mark.parametrize(
    ("girder", "words"),
    [
        (COMPLETE | {"unbraced_length": 9000}, "Lateral-torsional"),
        (COMPLETE | {"tw": 4, "tf": 40, "F_Ed": 50, "V_Ed": 50}, "flange into the web"),
        (GIRDER | STATED | {"load_type": "b", "F_Ed": 400, "M_Ed": 1700}, "tension flange"),
        (COMPLETE | {"tw": 12, "tf": 60, "M_Ed": 7100}, "over 40 mm"),
        (STOCKY | STATED | {"F_Ed": 590, "M_Ed": 1000}, "Bending with shear"),
    ],
)
def test_what_could_govern_is_named(girder, words):
    assert [words in text for text in doubts(girder)] == [True]


def test_a_short_unbraced_length_leaves_no_doubt():
    assert judgement_of(loaded(COMPLETE | {"unbraced_length": 4000})).outcome == "pass"


def test_sidesway_governs_the_model_and_the_table_too():
    girder = storage.read(FOLDER / "cases" / "design" / "aisc_j7_sidesway.toml")["patch"]["girder"]
    table = {key: [value, value] for key, value in girder.items()} | {"unbraced_length": [6096, 0]}
    found = run(patch, FEW_TESTS, E=199_948, girder=girder, girders=table)
    assert found.girder_check.AISC360.governing == "sidesway"
    assert found.girder["AISC360"].resistance == pytest.approx(632 / 0.85, rel=0.005)
    yielding = 344.74 * 10.033 * (5 * 12.827 + 190.5) / 1e3
    assert [row.AISC360 for row in found.girders] == pytest.approx([800 / 632, 800 / yielding], rel=0.001)


def test_empty_cells_of_a_table_are_left_out(tmp_path):
    rows = ["id,tw,hw,a,tf,bf,ss,fyw,fyf,F_Ed,M_Ed,Lb,flange_rotation"]
    rows += [f"{name},8,1000,2000,20,300,200,355,355,{rest}" for name, rest in (("A", "400,,,"), ("B", "400,2200,,"))]
    (tmp_path / "stages.csv").write_text("\n".join([*rows, "C,8,1000,2000,60,300,200,355,355,0,100,900,Restrained"]))
    found = run(patch, FEW_TESTS, girders=str(tmp_path / "stages.csv"))
    assert [row.verdict for row in found.girders] == ["incomplete", "fail", "pass"]
    assert any(text.startswith("Girder A: Bending") for text in found.not_checked)
    assert pytest.approx(400 / 523.714) == found.girders[0].EN1993
    assert found.verdict == "fail"
    assert any(text.endswith("without bending: girder A.") for text in found.warnings)
    assert any(text.startswith("Girder C: The flange is 60 mm") for text in found.warnings)


def test_a_long_table_of_doubtful_girders_is_summed_up():
    table = {key: [value] * 12 for key, value in (STOCKY | STATED).items()} | {"F_Ed": list(range(1000, 1120, 10))}
    found = run(patch, FEW_TESTS, girders=table | {"tf": list(range(41, 53)), "fyw": [235] * 12})
    assert found.verdict == "incomplete"
    assert [text.partition(":")[0] for text in found.not_checked[7:9]] == ["Girder 8", "Girder 9, 10, 11 and 12"]
    assert any("5 more warnings" in text for text in found.warnings)


@pytest.mark.parametrize(
    ("changes", "figures"),
    [
        ({"tf": 60}, ["60 mm", "355", "335"]),
        ({"ss": 900, "a": 800}, ["900", "800"]),
        ({"ss": 1200}, ["1000", "1200"]),
        ({"tf": 30, "bf": 50}, ["30", "50"]),
        ({"F_Ed": 400, "V_Ed": 100}, ["100", "200"]),
        ({"flange_rotation": "restrained"}, ["not used"]),
        ({"unbraced_length": 6}, ["6 mm", "1000"]),
        ({"unbraced_length": 6000, "load_type": "b"}, ["J10.4"]),
    ],
)
def test_a_contradiction_is_named_with_its_figures(changes, figures):
    assert girder_warnings(PatchGirder(**GIRDER)) == []
    (warning,) = girder_warnings(PatchGirder(**GIRDER | changes))
    assert warning.kind is Kind.CONTRADICTION
    assert all(figure in warning.text for figure in figures)


def test_beta_has_its_own_box_and_feels_the_moment():
    inputs = patch.Inputs(E=210_000, girder=GIRDER | {"F_Ed": 500})
    found = patch.run(inputs)
    verdict, beta = document(inputs, found).verdicts[:2]
    assert found.girder_check.beta_with_bending == found.girder["EN1993"].beta < 3.04
    assert (verdict.tone, beta.tone) == ("warning", "bad")
    assert "β" not in verdict.text
    assert "3.04" in beta.text
    bearable = (1.4 - 500 / 523.714) / 0.8 * loaded(GIRDER).bending().resistance / 1e6
    assert any(f"can take only {bearable:.0f} kNm" in text for text in found.warnings)

    # At the limit of (7.2) the β is that of a girder at the limit of (6.14).
    moment = 0.75 * loaded(GIRDER).bending().resistance / 1e6
    table = {key: [value] * 2 for key, value in GIRDER.items()} | {
        "F_Ed": [523.714, 0.8 * 523.714],
        "M_Ed": [0, moment],
    }
    alone, bent = run(patch, FEW_TESTS, girders=table).girders
    assert (bent.EN1993, bent.beta_with_bending) == pytest.approx((alone.EN1993, alone.beta))


def test_more_load_or_less_restraint_never_helps_and_signs_do_not_matter():
    for girder in random_girders(150, 1):
        before = worst(girder)
        assert np.array_equal(worst(girder | {"M_Ed": -girder["M_Ed"], "V_Ed": -girder["V_Ed"]}), before)
        for key in ("F_Ed", "M_Ed", "V_Ed", "unbraced_length"):
            assert np.all(worst(girder | {key: 1.3 * girder[key]}) >= before)
        assert np.all(worst(girder | {"flange_rotation": "restrained"})[1] <= before[1] or _between_limits(girder))


def _between_limits(girder):
    """From 1.7 to 2.3, J10.4 limits a restrained flange and not a free one."""
    return 1.7 < girder["hw"] / girder["tw"] * girder["bf"] / girder["unbraced_length"] <= 2.3


@pytest.mark.parametrize("code", [LoadedPanel.eurocode, LoadedPanel.aisc])
def test_the_required_web_holds_when_entered_by_hand(code):
    found = 0
    for girder in random_girders(60, 2):
        if needed := required_web(loaded(girder), lambda trial: all_holding(code(trial))):
            found += 1
            assert all(check.holds for check in code(loaded(girder | {"tw": needed})))
            assert not all(check.holds for check in code(loaded(girder | {"tw": needed - 0.1})))
    assert found > 30


@pytest.mark.parametrize(
    ("change", "outcome"),
    [
        ({"fyw": 690, "fyf": 690}, "pass"),
        ({"fyw": 960, "fyf": 960}, "incomplete"),
        ({"fyf": 701}, "incomplete"),
        ({"tf": 80, "fyf": 355}, "pass"),
        ({"tf": 100, "fyf": 355}, "incomplete"),
        ({"tf": 100, "fyf": 335}, "incomplete"),
        ({"tf": 100, "fyf": 315}, "pass"),
    ],
)
def test_a_steel_beyond_the_tables_is_no_pass(change, outcome):
    girder = COMPLETE | {"tw": 14} | change
    assert judgement_of(loaded(girder)).outcome == outcome
    table = {key: [value] for key, value in girder.items()}
    assert run(patch, FEW_TESTS, girders=table).verdict == outcome


@pytest.mark.parametrize(("used", "outcome"), [(0.9, "pass"), (0.97, "incomplete")])
def test_a_thick_flange_that_holds_only_with_the_thin_plates_fy_is_no_pass(used, outcome):
    girder = COMPLETE | {"tw": 20, "hw": 600, "tf": 60, "bf": 300, "fyw": 355, "fyf": 355}
    inertia = (300 * 720**3 - 280 * 600**3) / 12
    assert judgement_of(loaded(girder | {"M_Ed": used * 355 * inertia / 330 / 1e6})).outcome == outcome
