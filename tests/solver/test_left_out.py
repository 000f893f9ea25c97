"""Leaving an input out never buys a pass, or a β that meets its target."""

import numpy as np
import pytest

from app.schema import Spec, with_value
from app.studies import STUDIES
from solver import frame, girder, joint, member, patch
from solver.assumptions import assumed, changed, optional_inputs
from solver.fields import OneOf
from solver.left_out import Needed, Usual, Worst
from solver.tables.stored import StoredTable


def declarations(spec):
    """The model and key of every input below this one."""
    if one_of := spec.marker(OneOf):
        return {found for variant in one_of.variants for found in declarations(spec.variant(variant))}
    if spec.model and not issubclass(spec.model, StoredTable):
        own = {(spec.model, key) for key in spec.fields}
        return own.union(*map(declarations, spec.fields.values()))
    return declarations(spec.item) if spec.is_list or spec.is_map else set()


def kinds(model):
    optional = ((owner, key, owner.model_fields[key]) for owner, key in declarations(Spec(model)))
    return {
        f"{owner.__name__}.{key}": (info.json_schema_extra or {}).get("left_out")
        for owner, key, info in optional
        if not info.is_required()
    }


@pytest.mark.parametrize("study", STUDIES.values(), ids=list(STUDIES))
def test_every_optional_input_says_what_leaving_it_out_means(study):
    declared = kinds(study.implementation.inputs)
    assert declared
    assert [name for name, kind in declared.items() if not isinstance(kind, Usual | Worst | Needed)] == []


def pick(rng, *options):
    return options[rng.integers(len(options))]


# Each builder gives a structure whose loads are proportional to `load`, with as little said as will run.
def a_member(rng, seed):
    length = float(rng.uniform(1500, 6000))
    section = pick(rng, "IPE300", "HEB200", "HEA260", "IPE450")
    tie = {"mode": "tension"}
    strut = {"mode": "compression", "length": length, "axis": "y", "other_length": length / 3}
    table = {"section": section, "steel": "S355", "load_ratios": [0.5]}
    table |= [tie, strut, {"mode": "bending", "length": length}][seed % 3]
    shear = seed % 3 == 2
    return lambda load: (
        table | {"check": {"Gk": 200 * load, "Qk": 200 * load} | ({"V_Ed": 300 * load} if shear else {})}
    )


def a_loaded_web(rng, seed):
    plates = {
        "tw": float(rng.uniform(5, 9)),
        "hw": 600,
        "a": 1200,
        "tf": 15,
        "bf": 200,
        "ss": 100,
        "fyw": 355,
        "fyf": 355,
    }
    moment = pick(rng, -4000, 4000, 400)
    stated = plates | {"unbraced_length": pick(rng, 0, 900)} | ({"load_type": "a"} if seed % 2 else {})
    settings = {"ranges": {"tw": [3, 10]}} | ({"codes": "EN1993"} if seed % 3 else {})
    return lambda load: settings | {"girder": stated | {"F_Ed": 200 * load, "M_Ed": moment * load, "V_Ed": 200 * load}}


def a_joint(rng, seed):
    table = {"column": pick(rng, "HEA300", "HEB260", "HEB340"), "beam": "IPE400", "span": 7000}
    table |= {"plate": {"thickness": pick(rng, 15, 20, 25), "width": 220, "above": 90, "below": 25}}
    table |= {"bolts": {"diameter": 24, "grade": "10.9", "gauge": 140, "rows": [-45, 60, 340]}}
    table |= {"welds": {"flange": 9, "web": 6, "bottom_flange": 8}}
    if seed == 4:
        table["reliability"] = {"target_cov": 0.1}
    return lambda load: table | {"M_Ed": 150 * load, "V_Ed": 100 * load}


def a_girder(rng, seed):
    flat = {"shape": "flat", "height": 400, "thickness": float(rng.uniform(5, 8))}
    table = {"span": 3000, "web": flat, "flanges": {"width": 200, "thickness": 20}, "end_plate": 20}
    table |= {"mesh": {"wave": 4, "web": 4, "flange": 2}, "design": {"fy": 355}}
    return lambda load: table | {"load": 5 * load, "point_loads": [{"x": 900, "force": 100 * load}]}


def a_frame(rng, seed):
    spring = {"stiffness": float(rng.uniform(8000, 30_000)), "resistance": float(rng.uniform(60, 150))}
    table = {"storeys": [4000], "bays": [float(rng.uniform(5000, 8000))] * 2, "base": "fixed"}
    table |= {"columns": pick(rng, "HEB160", "HEB220", "HEA240"), "beams": pick(rng, "IPE270", "IPE330")}
    table |= [
        {"joints": "rigid", "roof_pitch": 15},
        {"joints": "pinned", "bracing": {"section": "CHS 48.3x3.2"}},
        {"joints": spring},
        {"joints": spring, "plastic_joints": True, "joint_overrides": [{"bay": 2, "joint": "pinned"}]},
        {"joints": {"propose": "extended"}},
    ][seed % 5]

    def built(load):
        design = {"permanent": 4 * load, "snow": 4 * load, "wind": [8 * load], "storey_sway": 100}
        design["point_loads"] = [{"x": 2000, "force": 15 * load}]
        floor = {"name": "Floor", "kind": "imposed", "loads": [{"on": f"B1.{bay}", "line": 3 * load} for bay in (1, 2)]}
        wall = {"name": "Wall", "kind": "wind", "loads": [{"on": "C1.1", "line": 3 * load, "direction": "right"}]}
        return table | {"design": design, "load_cases": [[], [floor], [wall]][seed % 3]}

    return built


BUILDERS = {
    member: (a_member, 6),
    patch: (a_loaded_web, 4),
    joint: (a_joint, 4),
    girder: (a_girder, 1),
    frame: (a_frame, 5),
}


def barely(study, build, is_green):
    """The inputs with about the largest load that is still green, where what is left out matters most."""
    green, red = 0.02, 8.0
    for _ in range(7):
        middle = (green * red) ** 0.5
        green, red = (
            (middle, red) if is_green(study.run(study.Inputs.model_validate(build(middle)))) else (green, middle)
        )
    inputs = study.Inputs.model_validate(build(green))
    assert green > 0.02
    return inputs


def left_open(inputs):
    """Each input of the second kind that is left out, with each of its ordinary values."""
    for found in optional_inputs(inputs):
        if isinstance(kind := found.hints["left_out"], Worst) and found.is_assumed:
            yield from ((found.path, value) for value in found.among(kind.ordinary))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("study", "seed"),
    [(study, seed) for study, (_, count) in BUILDERS.items() for seed in range(count)],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_a_pass_survives_every_ordinary_value_of_what_was_left_out(study, seed):
    build = BUILDERS[study][0](np.random.default_rng(seed), seed)
    inputs = barely(study, build, lambda found: found.verdict == "pass")
    trials = list(left_open(inputs))
    assert trials
    assert [trial for trial in trials if study.run(changed(inputs, dict([trial]))).verdict != "pass"] == []


@pytest.mark.slow
@pytest.mark.parametrize(("study", "seed"), [(member, 0), (member, 1), (member, 2), (joint, 4), (patch, 1)])
def test_a_green_beta_survives_them_too(study, seed):
    build = BUILDERS[study][0](np.random.default_rng(seed), seed)
    inputs = barely(study, build, lambda found: found.meets_target)
    assert [trial for trial in left_open(inputs) if not study.run(changed(inputs, dict([trial]))).meets_target] == []


def test_the_structures_above_leave_out_every_input_that_is_tried():
    """So a new one fails here until a builder reaches it."""
    for study, (builder, count) in BUILDERS.items():
        tables = [builder(np.random.default_rng(seed), seed)(1.0) for seed in range(count)]
        if study is girder:
            tables = [with_value(table, ("reliability",), {}) for table in tables]
        found = (own for table in tables for own in optional_inputs(study.Inputs.model_validate(table)))
        reached = {own.hints["left_out"] for own in found if own.is_assumed}
        tried = {name: kind for name, kind in kinds(study.Inputs).items() if isinstance(kind, Worst) and kind.tried}
        assert [name for name, kind in tried.items() if kind not in reached] == []


def test_what_is_given_is_not_listed_as_assumed():
    table = {"section": "IPE300", "steel": "S355", "mode": "bending", "length": 4000, "check": {"Gk": 10, "Qk": 10}}
    silent, stated = (
        " ".join(assumed(member.Inputs.model_validate(table | given))) for given in ({}, {"C1": 1, "gamma_G": 1.35})
    )
    assert [("C1 = 1" in text, "γG = 1.35" in text, "γQ = 1.5" in text) for text in (silent, stated)] == [
        (True, True, True),
        (False, False, True),
    ]
    assert "holes" not in silent


def test_a_default_that_is_typed_in_is_another_input():
    """The window reuses the result of equal inputs."""
    table = {"column": "HEB260", "beam": "IPE400", "propose": "extended"}
    assert joint.Inputs.model_validate(table) != joint.Inputs.model_validate(table | {"beta": 1})
    assert joint.Inputs.model_validate(table) == joint.Inputs.model_validate(table)
