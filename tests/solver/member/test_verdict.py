"""Members that fail by hand must not pass, and inputs that disagree must draw a warning with both figures."""

import pytest
from pydantic import ValidationError

from app.studies.member.document import document
from solver import member
from solver.warnings import Kind, Weight
from tests.cases import example, run

S355 = {"fy_nominal": 355, "steels": {"S": {"dist": "lognormal", "mean": 426, "cov": 0.07}}, "load_ratios": [0.5]}
UNIT_LOAD = {"gamma_G": 1, "gamma_Q": 1}  # so that Gk is the design effect
TIE = S355 | {"section": "IPE220", "mode": "tension"}  # Npl = 1184.7 kN
COLUMN = S355 | {"section": "HEB200", "mode": "compression", "length": 6000, "axis": "y"}  # 1798 kN; 828 kN about z
BEAM = S355 | {"section": "IPE400", "mode": "bending", "length": 6000, "C1": 1.13}  # 191 kNm; 149 kNm loaded on top
GIRDER = S355 | {"section": {"h": 800, "b": 300, "tw": 8, "tf": 20}, "mode": "bending", "length": 2000}
THICK = TIE | {"section": {"h": 400, "b": 300, "tw": 20, "tf": 60}}  # A = 41600 mm²


def checked(table, effect, check=None, **changes):
    return run(member, table | UNIT_LOAD, check={"Gk": effect, "Qk": 0} | (check or {}), **changes)


def tones(table):
    inputs = member.Inputs.model_validate(table)
    verdicts = document(inputs, member.run(inputs)).verdicts
    return ["neutral" if verdict.background else verdict.tone for verdict in verdicts]


def test_with_no_real_member_there_is_no_verdict():
    found = run(member, TIE)
    assert (found.verdict, found.not_checked, found.design, found.warnings) == (None, [], None, [])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "effect", "check", "verdict", "first"),
    [
        (TIE, 900, {}, "pass", "Bending"),
        (TIE, 1100, {}, "incomplete", "Holes"),
        (S355 | {"section": "IPE220"}, 100, {}, "incomplete", "how the member is loaded"),
        (S355 | {"section": "IPE220"}, 100, {"holes": 0}, "pass", "Bending"),
        (TIE | {"length": 3000}, 100, {}, "incomplete", "Buckling length”, which is given but not used"),
        (TIE, 1184, {"holes": 0}, "pass", "Bending"),
        (TIE, 1185, {"holes": 0}, "fail", "Bending"),
        (TIE, 1000, {"holes": 500}, "pass", "Bending"),  # 0.9 × 2837 × 490 / 1.25 = 1000.9 kN
        (TIE, 1002, {"holes": 500}, "fail", "Bending"),
        (TIE, 1002, {"holes": 500, "fu": 510}, "pass", "Bending"),
        (TIE, 1002, {"holes": 500, "gamma_M2": 1.1}, "pass", "Bending"),
        (COLUMN, 100, {}, "incomplete", "the other axis"),
        (COLUMN | {"other_length": 6000}, 1500, {}, "fail", "Bending"),
        (COLUMN | {"other_length": 3000}, 1500, {}, "pass", "Bending"),
        (COLUMN | {"section": "IPE220", "fy_nominal": 235, "other_length": 0}, 600, {}, "incomplete", "Torsional"),
        (COLUMN | {"other_length": 0, "twist_length": 0}, 1790, {}, "pass", "Bending"),
        (BEAM, 140, {"V_Ed": 90}, "pass", "point loads"),
        (BEAM, 180, {"V_Ed": 90}, "incomplete", "the load on the top flange"),
        (BEAM | {"load_level": "centre"}, 180, {"V_Ed": 0}, "pass", "point loads"),
        (BEAM | {"load_level": "top"}, 180, {"V_Ed": 90}, "fail", "point loads"),
        (BEAM | {"load_level": "centre"}, 10, {}, "incomplete", "Shear"),
        (BEAM | {"axis": "y"}, 100, {"V_Ed": 90, "holes": 0}, "pass", "point loads"),
        (BEAM | {"axis": "z"}, 100, {"V_Ed": 90}, "incomplete", "Buckling axis"),
        (BEAM, 100, {"V_Ed": 90, "holes": 600}, "incomplete", "Holes"),
        (BEAM | {"load_level": "centre", "length": 1000}, 400, {"V_Ed": 400}, "pass", "point loads"),
        (GIRDER | {"load_level": "centre"}, 900, {}, "incomplete", "Shear"),
        (THICK, 14_500, {"holes": 0}, "incomplete", "fy = 335"),
        (THICK, 13_900, {"holes": 0}, "pass", "fy = 335"),
        (THICK | {"section": {"h": 500, "b": 300, "tw": 20, "tf": 100}}, 100, {}, "incomplete", "100 mm"),
        (
            TIE | {"steels": {"S": {"dist": "lognormal", "mean": 289, "sd": 20}}},
            900,
            {"holes": 0},
            "incomplete",
            "fy = 257",
        ),
        (TIE | {"area": 3600}, 1250, {"holes": 0}, "incomplete", "A = 3337"),
        (TIE | {"geometry": {"tf": 8}}, 1150, {"holes": 0}, "incomplete", "tf = 8"),
        (COLUMN | {"axis": "z", "other_length": 0, "E": 300_000}, 1000, {}, "incomplete", "E = 210000"),
        (TIE | {"fy_nominal": 960, "steels": {"S": 1050}}, 100, {}, "incomplete", "960"),
        (TIE | {"section": {"h": 300, "b": 200, "tw": 50, "tf": 30}}, 8300, {"holes": 0}, "incomplete", "fy = 335"),
        (TIE | {"geometry": {"tf": 8, "tw": 7}}, 1150, {"holes": 0}, "incomplete", "with tf = 8.000 mm, as"),
        (TIE | {"gamma_M": 0.9}, 1250, {"holes": 0}, "incomplete", "γM = 1 in place of 0.9"),
        (TIE, 1100, {"holes": 500, "gamma_M2": 0.9}, "pass", "Bending"),
        (TIE, 1150, {"holes": 900, "gamma_M2": 0.9}, "incomplete", "γM2 = 1 in place of 0.9"),
        (TIE | {"gamma_M": 0.9}, 800, {"holes": 0}, "pass", "Bending"),
        (BEAM | {"geometry": {"tf": 12}}, 145, {"V_Ed": 90}, "incomplete", "top flange, this could govern"),
        (
            COLUMN | {"section": "CHS323.9x5.5", "other_length": 0, "geometry": {"t": 5}},
            100,
            {},
            "incomplete",
            "class 4",
        ),
    ],
)
def test_the_verdict(table, effect, check, verdict, first):
    found = checked(table, effect, check)
    assert found.verdict == verdict
    assert found.design.passes == (verdict != "fail")
    assert first in found.not_checked[0]


def test_the_length_that_the_other_axis_may_have_does_hold():
    # χ = 1500 / 2772 = 0.541 needs λ = 0.998 on curve c, so L = 0.998 × 76.4 × 50.65 = 3862 mm.
    assert [checked(COLUMN, 1500, other_length=length).verdict for length in (3860, 3870)] == ["pass", "fail"]


def test_shear_by_hand():
    # Av = 4269 mm², so Vpl = 875 kN. At 700 kN, ρ = 0.36 and M = (1307 − 0.36 × 373² × 8.6/4000) × 0.355 = 425.8 kNm.
    rolled = checked(BEAM, 430, {"V_Ed": 700}, length=500)
    assert rolled.design.checks["shear"].resistance == pytest.approx(875, rel=1e-3)
    assert (rolled.verdict, rolled.design.utilisation) == ("fail", pytest.approx(430 / 425.8, rel=1e-3))
    # λw = 95 / (86.4 × 0.8136) = 1.351, so V = 0.83/1.351 × 355 × 6080 / √3 = 765.4 kN.
    slender = checked(GIRDER, 300, {"V_Ed": 800})
    assert (slender.verdict, slender.design.governing) == ("fail", "shear_buckling")
    assert slender.steels["S"].check.utilisation == pytest.approx(800 / 765.4, rel=1e-3)


def test_beta_covers_shear():
    # Av·fy/√3 against a shear made up as the moment is gives β = 3.49 by direct integration; bending alone has over 6.
    beam = BEAM | {"length": 1000, "load_level": "centre", "model_uncertainty": 1, "load_model": 1}
    found = run(member, beam, check={"Gk": 20, "Qk": 130, "V_Ed": 860})
    assert (found.verdict, found.meets_target) == ("pass", False)
    assert found.steels["S"].check.beta == pytest.approx(3.49, abs=0.02)


def test_a_checked_member_counts_the_uncertainty_of_its_models():
    # With lognormal (1, 0.05) on the resistance and (1, 0.10) on the moment, direct integration gives β = 3.70.
    beam = S355 | {"section": "SHS 200x200x8", "mode": "bending", "length": 5000}
    beam |= {"check": {"Gk": 58, "Qk": 50, "V_Ed": 125}}
    usual, certain = run(member, beam), run(member, beam, model_uncertainty=1, load_model=1)
    assert usual.steels["S"].check.beta == pytest.approx(3.70, abs=0.02)
    assert certain.steels["S"].check.beta > 4
    assert usual.steels["S"].beta == pytest.approx(certain.steels["S"].beta)


def test_the_beta_at_full_use_is_that_of_the_member_under_the_loads_that_use_it_up():
    light = run(member, TIE, check={"Gk": 200, "Qk": 200, "holes": 0})
    share = 1184.7 / (1.35 + 1.5)
    full = run(member, TIE, check={"Gk": share, "Qk": share, "holes": 0})
    assert light.steels["S"].check.beta_at_full_use == pytest.approx(full.steels["S"].check.beta, abs=0.01)


def test_a_beta_is_green_only_if_it_holds_with_what_was_left_out():
    beam = BEAM | {"loads": {"Q": "imposed"}, "check": {"Gk": 45, "Qk": 55, "V_Ed": 95}}
    centre, top, unsaid = (run(member, beam | level) for level in ({"load_level": "centre"}, {"load_level": "top"}, {}))
    assert [found.verdict for found in (centre, top, unsaid)] == ["pass"] * 3
    assert [found.meets_target for found in (centre, top, unsaid)] == [True, False, None]
    assert unsaid.steels["S"].check.beta == centre.steels["S"].check.beta
    assert list(unsaid.unsettled) == [("load_level",)]


@pytest.mark.slow
@pytest.mark.parametrize("values", [[8.9, 9.4, 9.1, 9.3, 8.7, 9.2, 9.0, 9.5], [6, 12, 9, 11, 7, 10, 8, 10.5]])
@pytest.mark.parametrize("fit", ["normal", "lognormal"])
def test_a_few_measured_thicknesses_integrate_as_they_sample(values, fit):
    flange = {"dist": "measured", "values": values, "fit": fit}
    tie = TIE | {"geometry": {"tf": flange}, "load_ratios": [0.5], "gamma_M": 0.8}
    sampled = run(member, tie, method="monte_carlo", sampling={"failures": 3000})
    assert run(member, tie).steels["S"].pf == pytest.approx(sampled.steels["S"].pf, rel=0.06)


@pytest.mark.parametrize(
    ("table", "figures"),
    [
        (TIE | {"section": "HEA200", "geometry": {"h": {"dist": "normal", "mean": 220, "sd": 1}}}, ("220", "190")),
        (TIE | {"geometry": {"b": 100}}, ("100", "110")),
        (TIE | {"geometry": {"tw": 5.3}}, ("5.3", "5.9")),
        (TIE | {"geometry": {"tf": 10.2}}, ("10.2", "9.2")),
        (TIE | {"area": 3500}, ("3500", "3337")),
        (TIE | {"area": 3200}, ("3200", "3337")),
        (TIE | {"steels": {"S": {"dist": "lognormal", "mean": 289, "sd": 20}}}, ("289", "355")),
        (TIE | {"steels": {"S": {"dist": "normal", "mean": 420, "sd": 50, "high": 360}}}, ("under the nominal 355",)),
        (TIE | {"steels": {"S": {"dist": "normal", "mean": 375, "sd": 20}}}, ("375", "16\u00a0%", "355")),
        (TIE | {"fy_nominal": 235}, ("426", "235")),
        (THICK, ("60 mm", "335", "355")),
        (TIE | {"section": {"h": 400, "b": 300, "tw": 45, "tf": 40}}, ("web is 45 mm", "335", "355")),
        (BEAM | {"G": 100_000}, ("100000", "81000")),
        (TIE | {"length": 3000, "axis": "z"}, ("length and axis are not used",)),
        (BEAM | {"axis": "z", "area": 8450}, ("area and axis",)),
        (BEAM | {"C2": 0.5, "load_level": "centre"}, ("C2",)),
        (COLUMN | {"check": {"Gk": 10, "Qk": 10, "V_Ed": 5}}, ("check.V_Ed is not",)),
        (TIE | {"psi_0": 1}, ("psi_0",)),
    ],
)
def test_a_contradiction_draws_one_warning_with_both_figures(table, figures):
    (text,) = [warning.text for warning in run(member, table).cautions if warning.kind is Kind.CONTRADICTION]
    assert all(figure in text for figure in figures), text


@pytest.mark.parametrize("name", ["member_paper", "member_column", "member_factors"])
def test_the_examples_draw_no_warning(name):
    assert run(member, example(name)).warnings == []


@pytest.mark.parametrize(
    ("fy", "weights", "verdict"),
    [
        (460, [], "pass"),
        (461, [Weight.DOUBT], "pass"),
        (700, [Weight.DOUBT], "pass"),
        (701, [Weight.UNSAFE], "incomplete"),
    ],
)
def test_a_steel_beyond_the_standard(fy, weights, verdict):
    found = checked(TIE, 500, fy_nominal=fy, steels={"S": 1.1 * fy})
    assert [warning.weight for warning in found.cautions if warning.kind is Kind.RANGE] == weights
    assert found.verdict == verdict


def test_RC3_has_its_target_and_its_KFI():
    found = checked(TIE, 500, {"reliability_class": "RC3"})
    assert found.steels["S"].check.target == 4.3
    assert found.design.checks["tension"].effect == pytest.approx(550)
    assert "KFI = 1.1" in " ".join(found.assumed)
    for own, effect in (({"reliability_class": "RC3", "K_FI": 1}, 500), ({"reliability_class": "RC1"}, 500)):
        assert checked(TIE, 500, own).design.checks["tension"].effect == pytest.approx(effect)


def test_where_missing_holes_start_to_govern():
    limit = 941.9  # 0.9 × 0.8 × 3337 × 490 / 1.25
    assert [checked(TIE, share * limit).verdict for share in (0.998, 1.002)] == ["pass", "incomplete"]


@pytest.mark.parametrize(("name", "section_class", "modulus"), [("HEA240", 2, 744.6), ("HEA300", 3, 1260)])
def test_the_section_under_shear_keeps_its_class(name, section_class, modulus):
    found = checked(BEAM, 100, {"V_Ed": 50}, section=name)
    assert found.nominal.section_class == section_class
    assert found.design.checks["bending"].utilisation == pytest.approx(100 / (modulus * 0.355), rel=1e-3)


def test_the_less_favourable_expression_governs():
    found = run(member, TIE, combination="6.10ab", check={"Gk": 100, "Qk": 400}).design
    assert (found.combination, found.checks["tension"].effect) == ("(6.10b)", pytest.approx(114.75 + 600))


def test_the_figures_of_what_was_not_checked():
    found = checked(TIE, 1100)
    assert "would be at 117\u00a0%" in found.not_checked[0]  # 1100 / 941.9
    assert list(found.unsettled) == [("check", "holes")]


@pytest.mark.parametrize(
    ("key", "inside", "outside"),
    [("h", 407.9, 408.1), ("h", 392.1, 391.9), ("b", 183.9, 184.1), ("tw", 9.19, 9.21), ("tf", 12.57, 12.54)],
)
def test_how_far_a_measured_size_may_be_off(key, inside, outside):
    found = [run(member, TIE, section="IPE400", geometry={key: size}).warnings for size in (inside, outside)]
    assert [len(warnings) for warnings in found] == [0, 1]


def test_beta_is_not_green_for_a_steel_of_another_grade():
    assert tones(TIE | {"fy_nominal": 235, "check": {"Gk": 300, "Qk": 100}})[:2] == ["good", "warning"]


def test_the_report_lists_only_the_inputs_that_count():
    def labels(table):
        inputs = member.Inputs.model_validate(table)
        return {row[0].strip() for row in document(inputs, member.run(inputs)).inputs[1].rows}

    optional = {"ξ", "Most samples", "C1", "Length for twist"}
    assert labels(TIE) & optional == set()
    assert labels(BEAM | {"combination": "6.10ab"}) & optional == {"ξ", "C1"}


def test_a_design_resistance_about_y_alone_warns_of_z():
    assert all(words in run(member, COLUMN).warnings[0] for words in ("1798 kN", "about z", "only 828"))
    assert not any("about" in warning for warning in run(member, COLUMN, axis="z").warnings)


def test_factors_under_the_recommended_ones_are_pointed_out():
    assert all(words in checked(TIE, 1000, {"holes": 0}).warnings[0] for words in ("114\u00a0%", "84.4\u00a0%"))
    assert checked(TIE, 500, {"holes": 0}, gamma_M=1.5).warnings == []


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"other_length": 3}, "Lengths are in mm"),
        ({"check": {"Gk": 1, "Qk": 1, "holes": 4000}}, "less than the section's area"),
        ({"check": {"Gk": 1, "Qk": 1, "fu": 300}}, "above the nominal yield stress"),
    ],
)
def test_impossible_input_is_refused(changes, message):
    with pytest.raises(ValidationError, match=message):
        run(member, TIE, **changes)


@pytest.mark.parametrize(
    ("changes", "verdict", "beta"),
    [
        ({"check": {"Gk": 400, "Qk": 200}, "loads": {"Q": "imposed"}}, "good", "good"),
        ({"check": {"Gk": 300, "Qk": 350}}, "good", "warning"),
        ({"check": {"Gk": 0, "Qk": 780, "holes": 0}}, "good", "bad"),
        ({"check": {"Gk": 700, "Qk": 170, "holes": 0}, "steels": {"S": 480}, "loads": {"Q": "imposed"}}, "bad", "good"),
        ({"check": {"Gk": 700, "Qk": 100}}, "warning", "warning"),
        ({"check": {"Gk": 400, "Qk": 100}, "loads": {"Q": "wind"}}, "good", "warning"),
    ],
)
def test_the_verdict_and_beta_each_have_their_own_colour(changes, verdict, beta):
    assert tones(TIE | changes) == [verdict, beta, "neutral", "neutral"]


def test_a_fully_used_member_is_green_only_if_every_ratio_is_shown_to_meet_the_target():
    few = {"method": "monte_carlo", "sampling": {"max_samples": 1000}}
    assert [tones(TIE | changes) for changes in ({}, {"load_ratios": [0.5, 1]}, few)] == [
        ["good"],
        ["bad"],
        ["warning"],
    ]


@pytest.mark.parametrize("fy", [235, 460])
def test_with_no_real_steel_beta_follows_the_grade(fy):
    grade = f"S{fy}"
    tie = {"section": "IPE300", "steel": grade, "check": {"Gk": 400, "Qk": 400}}
    assumed = run(member, tie)
    checked, curves = (
        run(member, tie, steels={grade: {"dist": "lognormal", "mean": share * fy, "cov": 0.07}}).steels[grade]
        for share in (1.15, 1.2)
    )
    assert assumed.steels[grade].check.beta == pytest.approx(checked.check.beta, abs=0.003)
    assert assumed.steels[grade].beta == pytest.approx(curves.beta)
    assert any("No real yield stress" in text for text in assumed.warnings)
