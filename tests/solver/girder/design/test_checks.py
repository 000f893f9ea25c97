"""The girder's checks, its verdict and its warnings."""

from dataclasses import replace

import numpy as np
import pytest

from app.studies.girder.document import document
from solver import Progress, girder
from solver.girder import not_checked
from solver.girder.design import checks, locations
from solver.girder.design.checks import PLACE, GirderState
from solver.girder.reliability.inputs import GirderScatter, ServiceLife
from solver.girder.reliability.life import Ageing, service_life
from solver.girder.reliability.limit_states import RandomGirder
from solver.girder.warnings import input_warnings
from solver.steel.iso9224.carbon_steel import corrosion_loss
from solver.warnings import Kind
from tests.cases import run

FLAT = {
    "span": 6000,
    "web": {"shape": "flat", "height": 1000, "thickness": 8},
    "flanges": {"width": 300, "thickness": 20},
    "end_plate": 20,
    "load": 0,
    "point_loads": [{"x": 3000, "force": 200}],
    "self_weight": False,
    "deck": True,
    "mesh": {"wave": 4, "web": 4, "flange": 2},
    "design": {"fy": 355},
}
TRAPEZOID = {"shape": "trapezoid", "height": 1000, "thickness": 4, "amplitude": 50, "wavelength": 600, "flat": 180}
SINE = {"shape": "sine", "height": 1000, "thickness": 3, "amplitude": 20, "wavelength": 200}
UNDER_THE_LOAD = [{"x": 3000, "thickness": 20}]
FIXED = dict.fromkeys(("web", "flange", "E", "fy", "model", "load_model"), 1)


def inputs(table=FLAT, **changes):
    return girder.Inputs.model_validate(table | changes)


def designed(table=FLAT, **changes):
    """With a given Mcr in place of the shell model's."""
    given = inputs(table, **changes)
    return GirderState.designed(given, given.design, 4e9)


def made(table=FLAT, **changes):
    state = designed(table, **changes)
    return {name: criterion.worst(state) for name, criterion in checks.criteria(state).items()}


def utilisations(table, **changes):
    return {name: check.utilisation for name, check in made(table, **changes).items()}


def patch_resistance(ss, a, tw=8):
    """EN 1993-1-5 section 6 for this slender web."""
    ly = ss + 40 * (1 + (300 / tw + 50) ** 0.5)
    return 0.5 * (ly * tw * 355 * 0.9 * (6 + 2 * (1000 / a) ** 2) * 210_000 * tw**3 / 1000) ** 0.5


def random_girders(count, seed):
    """Whole waves, so that the mirror image is the same web."""
    rng = np.random.default_rng(seed)
    for index in range(count):
        places = rng.permutation(np.arange(600, 5500, 600))
        loads = [
            {"x": float(x + rng.choice([0, 60, 250])), "force": rng.uniform(20, 200), "length": rng.uniform(50, 500)}
            for x in places[: rng.integers(1, 5)]
        ]
        yield FLAT | {
            "web": (FLAT["web"], TRAPEZOID, SINE)[index % 3] | {"thickness": rng.uniform(3, 9)},
            "bottom_flange": {"width": rng.uniform(200, 400), "thickness": rng.uniform(12, 30)},
            "load": float(rng.choice([0, 30])),
            "point_loads": loads,
            "stiffeners": [{"x": float(x), "thickness": 20} for x in rng.permutation(places)[: rng.integers(1, 5)]],
            "lateral_restraints": places[-2:].tolist(),
            "self_weight": True,
            "deck": False,
        }


def mirrored(table):
    def turned(items):
        return [item | {"x": 6000 - item["x"]} for item in items]

    restraints = [6000 - x for x in table["lateral_restraints"]]
    moved = {"point_loads": turned(table["point_loads"]), "stiffeners": turned(table["stiffeners"])}
    return table | moved | {"lateral_restraints": restraints}


def test_a_point_load_on_a_flat_web_by_hand():
    found = made(load=10)
    eta_2 = 1.5 * 202e3 / patch_resistance(200, 6000)
    eta_1 = 1.5 * (200e3 * (1500 - 25) + 10 * 6000**2 / 8) / (6000 * 355 * 1020)
    assert found["patch_load"].utilisation == pytest.approx(eta_2)
    assert found["patch_interaction"].utilisation == pytest.approx((eta_2 + 0.8 * eta_1) / 1.4)


def test_a_point_load_that_crushes_the_web_fails_until_a_stiffener_stands_under_it():
    heavy = [{"x": 3000, "force": 400}]
    bare = run(girder, FLAT, point_loads=heavy)
    assert (bare.verdict, bare.design.passes, bare.design.governing) == ("fail", False, "patch_load")
    assert run(girder, FLAT, point_loads=heavy, stiffeners=[{"x": 3150, "thickness": 20}]).verdict == "fail"
    stiffened = run(girder, FLAT, point_loads=heavy, stiffeners=UNDER_THE_LOAD)
    assert stiffened.verdict == "pass"
    assert "Welds" in stiffened.not_checked[-1]
    area = 6000 + 2 * 15 * (235 / 355) ** 0.5 * 64
    strut = stiffened.design.checks["stiffener"]
    assert (strut.effect, strut.resistance) == pytest.approx((600, area * 355 / 1e3))
    assert run(girder, FLAT, design=None).verdict is None


def test_what_a_long_load_brings_beside_its_stiffener_stays_on_the_web():
    found = made(point_loads=[{"x": 3000, "force": 200, "length": 1000}], stiffeners=UNDER_THE_LOAD)["patch_load"]
    assert (found.effect, found.resistance) == pytest.approx((1.5 * 80e3, patch_resistance(400, 3000)))


@pytest.mark.parametrize(("apart", "length"), [(0, 200), (500, 500), (1200, 1000)])
def test_close_loads_are_also_checked_as_one(apart, length):
    found = made(point_loads=[{"x": 2000, "force": 200}, {"x": 2000 + apart, "force": 200}])["patch_load"]
    assert (found.effect, found.resistance) == pytest.approx((600e3, patch_resistance(length, 6000)))


def test_a_thin_end_plate_fails_under_the_larger_reaction():
    table = FLAT | {"web": SINE, "load": 60, "point_loads": [{"x": 4800, "force": 50}], "end_plate": 2}
    found = made(table)["end_plate"]
    assert (found.steps[PLACE], found.effect) == pytest.approx((6000, 1.5 * 220e3))
    assert not found.holds


def test_an_end_plate_takes_the_webs_offset_and_the_weaker_steel():
    table = FLAT | {"span": 6150, "web": TRAPEZOID, "design": {"fy": 355, "fy_web": 235}}
    slenderness = 1000 / (300 / 12**0.5) / 93.913
    expected = 6000 * 235 / (1 + (1 + 0.6 * slenderness) * 6 * 50 / 300)
    assert made(table)["end_plate"].resistance == pytest.approx(expected, rel=1e-5)
    assert made(table, span=6000, design=table["design"] | {"fy_plates": 275})["end_plate"].resistance == 6000 * 275


def test_a_stiffener_in_a_flat_web_anchors_the_shear():
    table = FLAT | {"web": FLAT["web"] | {"thickness": 5}, "load": 80, "point_loads": []}
    found = made(table, stiffeners=[{"x": x, "thickness": 15} for x in (1000, 3000, 5000)])["stiffener"]
    assert found.effect == pytest.approx(1.5 * 80 * 3000 - 6.34 * 189_800 * 25e-6 * 5000, rel=1e-5)


def test_a_flexible_stiffener_does_not_divide_the_web():
    table = FLAT | {"web": FLAT["web"] | {"thickness": 12}, "flanges": {"width": 100, "thickness": 20}}
    assert locations.longest_panel(inputs(table, stiffeners=UNDER_THE_LOAD)) == 3000
    flexible = inputs(table, stiffeners=[{"x": 3000, "thickness": 10}])  # 0.83e6 mm⁴, where 1.30e6 are needed
    assert locations.longest_panel(flexible) == 6000
    assert "too flexible" in input_warnings(flexible)[0].text


@pytest.mark.parametrize(("force", "verdict"), [(35, "pass"), (150, "incomplete"), (450, "fail")])
def test_a_point_load_on_a_corrugated_web_lies_between_two_bounds(force, verdict):
    found = run(girder, FLAT, web=SINE, span=3000, point_loads=[{"x": 1500, "force": force, "length": 20}])
    assert found.verdict == verdict
    assert ("no rule for it" in found.not_checked[0]) == (verdict != "pass")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"end_plate": 12}, "rules that out from 13.9 mm"),
        ({"web": FLAT["web"] | {"thickness": 4}, "flanges": {"width": 300, "thickness": 40}}, "flange into the web"),
        ({"web": FLAT["web"] | {"thickness": 4}, "load": 25, "span": 8000}, "under the uniform load"),
    ],
)
def test_a_plate_too_slender_for_its_rule_could_govern(changes, words):
    assert not_checked.of_bounds(not_checked.proportions(designed())) == []
    (found,) = not_checked.of_bounds(not_checked.proportions(designed(**changes)))
    assert found.could_govern
    assert words in found.text


def test_shear_lag_could_govern_only_near_the_limit():
    state = designed(span=2500, flanges={"width": 1000, "thickness": 20}, point_loads=[], load=10)
    bending = checks.criteria(state)["bending"].worst(state)
    share = (1 / 1.256) ** 0.2
    found = [
        not_checked.of_shear_lag(state, {"bending": replace(bending, effect=used * bending.resistance)})
        for used in (share - 0.002, share + 0.002)
    ]
    assert [len(some) for some in found] == [0, 1]


def test_the_deflection_is_the_largest_and_a_rough_mesh_cannot_just_pass_it():
    near_the_end = {"point_loads": [{"x": 600, "force": 200}], "stiffeners": [{"x": 600, "thickness": 30}]}
    table = FLAT | near_the_end | {"web": TRAPEZOID, "E": 100_000, "end_plate": 30}
    found = run(girder, table)
    sag = found.design.checks["deflection"].effect
    assert sag > 1.05 * found.deflection
    tight = run(girder, table, design={"fy": 355, "deflection_limit": 0.98 * 6000 / sag})
    assert (found.verdict, tight.design.passes, tight.verdict) == ("pass", True, "incomplete")


def test_a_girder_that_the_shell_model_buckles_is_no_pass():
    table = FLAT | {"span": 4000, "web": FLAT["web"] | {"thickness": 4}, "flanges": {"width": 100, "thickness": 5}}
    found = run(girder, table, load=20, point_loads=[], mesh={"wave": 8, "web": 8, "flange": 2})
    assert (found.design.passes, found.verdict) == (True, "incomplete")
    assert "as the shell model finds" in found.not_checked[0]


@pytest.mark.parametrize(("used", "verdict"), [(0.93, "pass"), (0.96, "incomplete")])  # 335 / 355 = 0.944
def test_thick_flanges_that_hold_only_with_the_thin_plates_fy_are_no_pass(used, verdict):
    load = used * 200 * 60 * 355 * 560 * 8 / 6000**2 / 1.5
    plates = {"web": FLAT["web"] | {"height": 500, "thickness": 25}, "flanges": {"width": 200, "thickness": 60}}
    found = run(girder, FLAT | plates, load=load, point_loads=[], end_plate=30)
    assert (found.design.passes, found.verdict) == (True, verdict)


def test_a_web_that_measures_too_thin_to_hold_is_no_pass():
    life = {"rate": 20, "inspection": {"year": 20, "thickness": [5.9, 6, 6.1]}}
    state = designed(service_life=life)
    found = not_checked.of_corrosion(inputs(service_life=life), state, checks.criteria(state))
    assert [item.could_govern for item in found] == [False, True]
    assert "6.00 mm in place of 8 mm, the girder does not hold in patch load" in found[1].text


@pytest.mark.parametrize(
    ("changes", "figures"),
    [
        ({"flanges": {"width": 300, "thickness": 60}}, ["60 mm", "355", "335"]),
        ({"bottom_flange": {"width": 300, "thickness": 60}}, ["bottom flange", "335"]),
        ({"end_plate": 50}, ["end plate", "335"]),
        ({"reliability": {"fy": {"dist": "lognormal", "mean": 0.9, "cov": 0.07}}}, ["320", "355"]),
        ({"reliability": {"web": 0.8}}, ["6.40 mm", "8 mm"]),
        ({"reliability": {"load": 1.4}}, ["1.4"]),
        ({"service_life": {"rate": 20, "inspection": {"year": 9, "thickness": [7, 7, 7]}}}, ["7.00 mm", "8 mm"]),
        ({"lateral_restraints": [2000]}, ["deck"]),
        ({"E": 250_000}, ["250000", "210000"]),
        ({"density": 2700, "self_weight": True}, ["2700", "7850"]),
        ({"design": {"fy": 355, "gamma_Q": 0.9}}, ["γQ = 0.9"]),
        ({"point_loads": [{"x": 3000, "force": 50, "length": 1500}]}, ["1500", "1000"]),
    ],
)
def test_a_contradiction_is_named_with_its_figures(changes, figures):
    assert input_warnings(inputs(reliability={})) == []
    (warning,) = input_warnings(inputs(**changes))
    assert warning.kind is Kind.CONTRADICTION
    assert all(figure in warning.text for figure in figures)


def test_a_mirror_image_gives_the_same_utilisations():
    for table in random_girders(45, 1):
        assert utilisations(mirrored(table)) == pytest.approx(utilisations(table), rel=1e-4)


def test_adding_a_load_never_lowers_a_utilisation():
    for table in random_girders(45, 2):
        after = utilisations(table | {"load": 30})
        for fewer in ({"load": 0}, {"point_loads": table["point_loads"][1:], "load": 30}):
            assert all(after[name] >= 0.9999 * before for name, before in utilisations(table | fewer).items())


def test_taking_a_stiffener_away_never_helps_the_web():
    for table in random_girders(45, 3):
        after = utilisations(table, stiffeners=table["stiffeners"][1:])
        before = {name: used for name, used in utilisations(table).items() if name != "stiffener"}
        assert all(after[name] >= 0.9999 * used for name, used in before.items())


def test_with_the_shell_model_a_mirror_changes_nothing_and_a_restraint_never_harms():
    def lateral_and_sag(table):
        found = run(girder, table, mesh={"wave": 4, "web": 4, "flange": 2}).design.checks
        return np.array([found[name].utilisation for name in ("lateral_buckling", "deflection")])

    for table in random_girders(3, 4):
        found = lateral_and_sag(table)
        assert lateral_and_sag(mirrored(table)) == pytest.approx(found, rel=0.01)
        assert lateral_and_sag(table | {"lateral_restraints": table["lateral_restraints"][1:]})[0] >= found[0]


def test_a_limit_state_at_the_design_values_is_its_check():
    for table in random_girders(30, 5):
        given = inputs(table, design={"fy": 355, "fy_web": 235, "gamma_G": 1})
        state = GirderState.designed(given, given.design, 4e9)
        random = RandomGirder(state, given.design, GirderScatter(), lambda web, flange: (1, 4e9), 1)
        sample = {key: np.ones(1) for key in (*FIXED, "model")} | {"load": np.array([1.5])}
        for name, criterion in checks.criteria(state).items():
            assert np.exp(-random.margin(name, sample)) == pytest.approx(criterion.worst(state).utilisation, rel=1e-3)


def test_the_beta_of_a_patch_load_in_closed_form_and_in_a_box_of_its_own():
    settings = FIXED | {"load": {"dist": "normal", "mean": 1, "sd": 0.5}}
    given = inputs(reliability=settings)
    found = girder.run(given)
    assert found.reliability["patch_load"].beta == pytest.approx(
        (patch_resistance(200, 6000) / 2e5 - 1) / 0.5, abs=0.03
    )
    boxes = document(given, found).verdicts[:-1]
    assert [box.tone for box in boxes] == ["good", "bad", "good"]
    assert "β" not in boxes[0].text
    assert "patch load" in boxes[1].text


def test_an_end_plate_corrodes_with_the_web():
    plates = {"web": SINE | {"height": 100}, "flanges": {"width": 100, "thickness": 40}, "end_plate": 12}
    settings = FIXED | {"load": {"dist": "normal", "mean": 1, "sd": 0.1}}
    given = inputs(FLAT | plates, span=1000, load=450, point_loads=[], reliability=settings)
    random = RandomGirder(GirderState.designed(given, given.design, 1), given.design, given.reliability, None, 1)
    random.targets = {"end_plate": 3.8}
    found = service_life(Ageing(random, ServiceLife(rate=200, wanted_life=60, years=60, flange_faces=0)), Progress())[0]
    assert (found.governing, found.extra_thickness) == ("end_plate", None)
    assert 100 * (12 - 2 * corrosion_loss(0.2, found.life)) * 355 == pytest.approx(1.38 * 225e3, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"design": {"fy": 460, "fy_web": 690}}, "pass"),
        ({"design": {"fy": 460, "fy_web": 960}}, "incomplete"),
        ({"end_plate": 100}, "incomplete"),
        ({"bottom_flange": {"width": 300, "thickness": 100}}, "incomplete"),
    ],
)
def test_a_steel_beyond_the_tables_is_no_pass(changes, verdict):
    assert run(girder, FLAT | {"web": FLAT["web"] | {"thickness": 10}}, **changes).verdict == verdict
