"""The numbers that a check prints give the result that it prints."""

import re
from dataclasses import replace

import numpy as np
import pytest

from app import calculation
from app.project import storage
from app.report.document import Equation, printed
from app.report.export.mathml import shapes_of
from app.report.mathematics import plain
from app.report.verdicts import utilisation_text
from app.report.working import Working
from app.studies import STUDIES
from app.studies.shared.substitution import number_text
from app.studies.shared.working import working_table
from resources import FOLDER
from solver import Progress, girder, patch
from solver.girder import not_checked
from solver.girder.design import checks
from solver.patch.checks import LoadedPanel
from solver.patch.girder_inputs import PatchGirder
from solver.steel.check import Check, Quantity, Rule, given
from tests.cases import case

RULE = Rule("shear", "Shear", "6.2.6", "VEd / VRd", "kN")
V_RD = Quantity("VRd", "kN", "Av·fy / (√3·γM0)", "(6.18)")
KNOWN = given("mm²", {"Av": 2000, "As": 1}) | given("MPa", {"fy": 355}) | given("", {"γM0": 1.1})
RESISTANCE = 2000 * 355 / 3**0.5 / 1.1
RESEARCH = ("reliability", "service_life", "stochastic", "variability", "studies", "fuzzy", "calibration", "collapse")
QUICKER = {"girder": {"mesh": {"wave": 4, "web": 4, "flange": 2}, "convergence": False, "span": 9600}}


def written(working):
    return ["".join(map(plain, line.pieces)) for line in (*working.given, *working.lines)]


def assert_adds_up(working):
    """To the four figures of the numbers put in, of which a difference or a power may lose one."""
    for line in working.lines:
        assert not line.differs, f"{working.title}: {plain(line.symbol)} = {plain(line.formula)} {line.note}"
        if line.numbers:
            assert line.worked_out == pytest.approx(line.value, rel=5e-3, abs=2e-3), plain(line.formula)


def test_a_check_as_an_engineer_writes_it():
    working = working_table(Check(RULE, -200e3, RESISTANCE, {V_RD: RESISTANCE}, KNOWN))
    assert written(working) == [
        "VEd = 200 kN",
        "Av = 2000 mm²",
        "fy = 355 MPa",
        "γM0 = 1.1",
        "VRd = (Av·fy) / (√3·γM0) = (2000 × 355) / (√3 × 1.1) = 372.7 kN",
        "VEd/VRd = 200/372.7 = 0.537 ≤ 1",
    ]
    assert (working.lines[0].clause, working.outcome, working.tone) == ("(6.18)", "holds", "good")


def test_a_formula_that_is_not_the_codes_gets_no_numbers_and_is_caught():
    working = working_table(Check(RULE, 200e3, 1.01 * RESISTANCE, {V_RD: 1.01 * RESISTANCE}, KNOWN))
    assert working.lines[0].numbers == ()
    with pytest.raises(AssertionError):
        assert_adds_up(working)


def test_a_check_that_fails_by_a_hair_does_not_read_as_one():
    check = Check(RULE, 100_002, 100_000)
    working = working_table(check)
    assert (plain(working.lines[-1].result), working.outcome) == ("1.00002 > 1", "fails")
    assert [utilisation_text(replace(check, effect=effect)) for effect in (100_002, 100_400, 100_000)] == [
        "over 100\u00a0%",
        "100.4\u00a0%",
        "100\u00a0%",
    ]


def test_forces_go_in_as_newtons_beside_other_units():
    stress = Quantity("τ", "MPa", "VEd / Av")
    known = KNOWN | given("kN", {"VEd": 200e3})
    assert "τ = VEd/Av = 200×10³/2000 = 100 MPa" in [
        re.sub("[()]", "", line).replace(" / ", "/")
        for line in written(working_table(Check(RULE, 1, 1, {stress: 100}, known)))
    ]


@pytest.mark.parametrize(
    ("fy", "k", "formula", "note"), [(355, 710, "2·fy", "as fy > 300"), (235, 235, "fy", "as fy ≤ 300")]
)
def test_only_the_case_that_applies_is_printed(fy, k, formula, note):
    step = Quantity("k", "MPa", "2·fy if fy > 300, else fy")
    line = working_table(Check(RULE, 1, 2, {step: k}, given("MPa", {"fy": fy}))).lines[0]
    assert (plain(line.formula), line.note) == (formula, note)
    assert working_table(Check(RULE, 1, 2, {step: 3 * fy - k}, given("MPa", {"fy": fy}))).lines[0].differs


def test_numbers():
    values = (210_000, 1.1, 1 / 3, 1194.48, -2.5e6, 8.3561e7, 1e-5, 0, 120)
    texts = ["210000", "1.1", "0.3333", "1194", "−2.5×10⁶", "83.561×10⁶", "1×10⁻⁵", "0", "120"]
    assert list(map(number_text, values)) == texts


def test_given_values_cost_no_copy_and_follow_the_worst_sample():
    fy = np.array([400.0, 300.0])
    check = Check(RULE, 1.0, fy, given=given("MPa", {"fy": fy}))
    assert next(iter(check.given.values())) is fy
    assert list(check.worst().given.values()) == [300]


def examples_and_jobs():
    for key, study in STUDIES.items():
        for path in study.examples:
            yield pytest.param(key, storage.read(path)[key], id=path.stem)
        for job in study.jobs:
            yield pytest.param(key, job.start, id=job.title)
    for name in ("top_flange_load", "slender_web_shear"):
        tables = storage.read(FOLDER / "cases" / "design" / "frame" / f"{name}.toml")
        yield from (pytest.param(key, tables[key], id=name) for key in STUDIES if key in tables)
    hollow = {"columns": "RHS 200x100x4", "beams": "CHS 273x10", "bracing": {"section": "SHS 60x60x4", "holes": 80}}
    hollow |= {"storeys": [4000], "bays": [6000], "joints": "pinned", "base": "pinned"}
    loads = [{"on": "C1.1", "force": 250, "at": 4000}, {"on": "C1.1", "line": 0.1, "direction": "right"}]
    hollow |= {"design": {"steel": "S355"}, "load_cases": [{"name": "P", "kind": "permanent", "loads": loads}]}
    yield pytest.param("frame", hollow, id="hollow frame")
    yield pytest.param("member", case("member/beam_ipe400") | {"load_level": "top", "check": {"Gk": 40, "Qk": 30}})


@pytest.mark.slow
@pytest.mark.parametrize(("key", "table"), list(examples_and_jobs()))
def test_every_example_adds_up_and_its_equations_can_go_into_word(key, table):
    table = {name: value for name, value in table.items() if name not in RESEARCH} | QUICKER.get(key, {})
    if key == "girder":
        table |= {"lateral_restraints": [3200], "stiffeners": [], "point_loads": [{"x": 4000, "force": 50}]}
    [outcome] = calculation.run(calculation.plan({key: table}, [key]), Progress())
    document = outcome.document
    blocks = list(printed([*document.method, *(b for section in document.sections for b in section.blocks)], True))
    workings = [block for block in blocks if isinstance(block, Working)]
    for working in workings:
        assert_adds_up(working)
    assert all(shapes_of(block.typst) for block in blocks if isinstance(block, Equation))
    if outcome.result.verdict:
        assert any(line.numbers for working in workings for line in working.lines)
        assert (document.cards[0].label, document.cards[0].value) == ("Verdict", outcome.result.verdict.capitalize())


def assert_whole(check):
    working = working_table(check)
    assert_adds_up(working)
    assert [plain(line.formula) for line in working.lines if line.formula and not line.numbers] == []


def test_every_branch_of_a_patch_load_adds_up():
    rng = np.random.default_rng(1)
    ranges = {"tw": (4, 25), "hw": (200, 1500), "a": (300, 5000), "tf": (8, 40), "bf": (180, 500), "ss": (0, 600)}
    ranges |= {"fyw": (235, 460), "fyf": (235, 460), "F_Ed": (50, 900), "M_Ed": (-3000, 3000), "V_Ed": (0, 900)}
    settings = patch.Inputs(gamma_M0=1.05, gamma_M1=1.1)
    for index in range(60):
        values = {key: rng.uniform(*ends) for key, ends in ranges.items()}
        values |= {"unbraced_length": rng.uniform(2000, 30_000), "flange_rotation": ("free", "restrained")[index % 2]}
        values |= {"load_type": "acbcc"[index % 5], "loaded_flange": "tension"}
        values |= {"c": rng.uniform(0, 500)} if values["load_type"] == "c" else {}
        for check in LoadedPanel.of(PatchGirder(**values), settings).deciding():
            assert_whole(check)


@pytest.mark.parametrize(
    "web",
    [
        {"shape": "flat"},
        {"shape": "sine", "amplitude": 20, "wavelength": 200},
        {"shape": "trapezoid", "amplitude": 50, "wavelength": 600, "flat": 180},
    ],
    ids=lambda web: web["shape"],
)
@pytest.mark.parametrize("thickness", [8, 25])
def test_every_check_of_a_girder_adds_up(web, thickness):
    table = {"span": 6000, "web": web | {"height": 1000, "thickness": 5}, "end_plate": 16, "load": 20}
    table |= {"flanges": {"width": 360, "thickness": thickness}, "bottom_flange": {"width": 280, "thickness": 22}}
    table |= {"point_loads": [{"x": x, "force": 90} for x in (800, 3000)], "stiffeners": [{"x": 800, "thickness": 12}]}
    inputs = girder.Inputs.model_validate(table | {"design": {"fy": 355, "fy_web": 275, "gamma_M1": 1.1}})
    state = checks.GirderState.designed(inputs, inputs.design, 4e9)
    for criterion in checks.criteria(state).values():
        assert_whole(criterion.worst(state))
    for check in not_checked.proportions(state).values():
        assert_whole(check)
