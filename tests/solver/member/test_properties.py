"""What must hold for any member."""

import numpy as np
import pytest

from solver import member
from solver.member.checks import CodeCheck
from solver.member.not_checked import as_it_stands, judgement_of
from solver.member.real_member import check_member
from solver.progress import SILENT
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection

RANK = {"pass": 0, "incomplete": 1, "fail": 2}
SEEDS = range(40)


def code_check(table):
    return CodeCheck.of(member.Inputs.model_validate(table))


def outcome(table):
    checked = code_check(table)
    return judgement_of(checked, checked.inputs.section).outcome


def random_member(seed):
    """Of class 1 to 3, and used to between 40 and 130 % in the failure modes that β covers."""
    rng = np.random.default_rng(seed)
    while True:
        h, b, tw, tf = rng.uniform([200, 120, 6, 10], [900, 400, 20, 38]).tolist()
        fy = int(rng.choice([235, 275, 355, 460]))
        length, other, twist = rng.uniform(500, 9000, 3).tolist()
        strut = {"mode": "compression", "length": length, "axis": str(rng.choice(["y", "z"]))}
        beam = {"mode": "bending", "length": length, "C1": rng.uniform(1, 2.5)}
        kinds = [
            {"mode": "tension"},
            strut,
            strut | {"other_length": other, "twist_length": twist},
            beam,
            beam | {"load_level": "top"},
        ]
        ratio = rng.uniform(0.1, 0.9)
        table = kinds[seed % 5] | {
            "section": str(rng.choice(list(catalogue()))) if seed % 2 else {"h": h, "b": b, "tw": tw, "tf": tf},
            "fy_nominal": fy,
            "combination": str(rng.choice(["6.10", "6.10ab"])),
            "steels": {"S": {"dist": "lognormal", "mean": 1.2 * fy, "cov": 0.06}},
            "load_ratios": [ratio],
            "loads": {"Q": "imposed"},
            "model_uncertainty": 1,
            "load_model": 1,
            "check": {"Gk": 1 - ratio, "Qk": ratio},
        }
        if member.Inputs.model_construct(**table).section_class(_shape(table["section"])) < 4:
            return scaled(table, rng.uniform(0.4, 1.3) / code_check(table).design().utilisation)


def _shape(section):
    return catalogue()[section] if isinstance(section, str) else ISection(**section)


def scaled(table, factor):
    return table | {"check": {key: factor * load for key, load in table["check"].items()}}


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_a_longer_length_or_a_higher_load_never_helps(seed):
    table = random_member(seed)
    worse = [table | {"check": table["check"] | {key: 1.2 * load}} for key, load in table["check"].items()]
    worse += [table | {key: 1.3 * table[key]} for key in ("length", "other_length", "twist_length") if key in table]
    worse += [table | {"load_level": "top"}, table | {"other_length": table.get("other_length", 3000)}]
    worse += [table | {"check": table["check"] | {"V_Ed": 300, "holes": 100}}]
    utilisation = code_check(table).design().utilisation
    assert all(code_check(other).design().utilisation >= utilisation for other in worse)
    assert all(RANK[outcome(other)] >= RANK[outcome(table)] for other in worse[:2])


@pytest.mark.parametrize("seed", SEEDS[:20])
def test_beta_and_the_check_tell_the_same_story(seed):
    """With every variable at its design value, the member fails exactly when its check does."""
    table = random_member(seed) | {"combination": "6.10", "modulus": 1, "loads": {"G": 1.35, "Q": 1.5}}
    table["steels"] = {"S": table["fy_nominal"]}
    full = scaled(table, 1 / code_check(table).design().utilisation)
    for factor, pf in ((0.99, 0), (1.01, 1)):
        checked = code_check(scaled(full, factor))
        assert checked.design().passes == (pf == 0)
        assert check_member(checked, "S", as_it_stands(checked), [], SILENT).pf == pytest.approx(pf)


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS[:15])
def test_beta_is_above_that_of_a_fully_used_member_if_the_check_holds_and_the_lightest_section_passes(seed):
    table = random_member(seed)
    result = member.run(member.Inputs.model_validate(table))
    found = result.steels["S"]
    assert (found.check.beta > found.beta[0]) == result.design.passes
    if lightest := found.check.lightest:
        again = member.run(member.Inputs.model_validate(table | {"section": lightest.section}))
        assert (again.verdict, again.design.passes) == (lightest.verdict, True)
        assert again.steels["S"].check.beta >= 3.8
        assert again.steels["S"].check.beta == pytest.approx(lightest.beta, abs=0.01)
