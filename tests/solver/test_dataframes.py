"""DataFrames as inputs and results, and the manual's page on them."""

import re

import numpy as np
import pandas as pd
import pydantic
import pytest
from scipy import stats

from resources import manual_folder
from solver import frame, joint, limit_state, member, patch, response
from solver.patch.database import built_in
from solver.results import to_json
from tests.cases import case, example, run

YIELDS = [402, 388, 415, 397, 431, 379, 408, 421, 392, 385]


def test_the_manuals_scripts(capsys):
    names = {}
    for source in re.findall(r"```python\n(.*?)```", (manual_folder() / "scripting.md").read_text("utf-8"), re.DOTALL):
        exec(source, names)  # noqa: S102
    girder = {"tw": 10, "hw": 1000, "a": 2000, "tf": 20, "bf": 300, "ss": 200, "fyw": 355, "fyf": 355}
    alone = run(patch, {"girder": girder | {"F_Ed": 600, "M_Ed": 1000}, "E": 210_000})
    assert names["utilisations"].loc[10, 200] == pytest.approx(alone.girder_check.EN1993.utilisation)
    exact = (np.mean(YIELDS) - np.array([300, 320, 340])) / np.std(YIELDS, ddof=1)
    predictive = stats.norm.isf(stats.t.sf(exact / (1 + 1 / len(YIELDS)) ** 0.5, len(YIELDS) - 1))
    assert names["betas"].to_numpy() == pytest.approx(predictive, rel=1e-3)


def test_tests_as_a_frame_give_the_result_of_their_columns():
    columns = {key: list(values[:12]) for key, values in built_in()[0].columns.items()}
    tests = pd.DataFrame(columns).set_index("id")
    tests["Pexp [N]"] = 1000 * tests.pop("Pexp")
    tests.loc["gap"] = np.nan
    found = run(patch, {"tests": tests})
    expected = run(patch, {"tests": columns})
    assert list(found.left_out) == ["gap"]
    assert any("row 13 (gap)" in warning for warning in found.warnings)
    models = found.to_frames()["models"]
    assert list(models.index) == list(expected.models)
    assert models.loc["Pu3", "gamma_d"] == expected.models["Pu3"].gamma_d
    assert models.loc["Pu3", "annex_d.b"] == expected.models["Pu3"].annex_d.b


def test_variables_by_name_and_a_series_of_measurements():
    variables = pd.DataFrame(
        {"dist": "normal", "mean": [400, 250], "sd": [30, np.nan], "cov": [np.nan, 0.16]}, ["R", "S"]
    )
    frames = run(limit_state, {"g": "R - S", "variables": variables, "method": "form"}).to_frames()
    assert frames["summary"].loc[0, "beta"] == pytest.approx(150 / 50, rel=1e-4)
    assert frames["variables"]["sd"].to_dict() == pytest.approx({"R": 30, "S": 40})
    for values in (pd.Series([*YIELDS, None], dtype="Int64"), np.array(YIELDS), pd.DataFrame(YIELDS)):
        inputs = limit_state.Inputs(g="X - 355", variables={"X": {"dist": "measured", "values": values}})
        assert inputs.variables["X"].values == tuple(YIELDS)


def test_a_catalogue_and_a_steel_in_other_units():
    catalogue = pd.DataFrame({"h [cm]": 20, "b": 100, "tw": 5.6, "tf": 8.5, "r": 12}, ["Light"])
    steel = {"dist": "measured", "values": pd.DataFrame({"Rm": 55, "ReH [kN/cm²]": np.array(YIELDS) / 10})}
    table = {"section": "Light", "fy_nominal": 355, "mode": "tension", "steels": {"Mill A": steel}}
    inputs = member.Inputs.model_validate(table | {"catalogue": catalogue})
    assert (inputs.catalogue.h, inputs.steels["Mill A"].values) == ((200,), tuple(YIELDS))


def test_the_points_of_a_response():
    points = pd.DataFrame({"tw": [4.0, 5, 6, 7], "w": [9.0, 8, 7.2, 6.6]})
    whole = response.Inputs(values=points, mean=5, degree=2)
    apart = response.Inputs(x=points["tw"], values=points[["w"]], mean=5, degree=2)
    assert (whole.x, whole.values) == (apart.x, apart.values) == ((4, 5, 6, 7), {"w": (9, 8, 7.2, 6.6)})


def test_a_list_of_loads():
    table = case("load_cases/hall_in_wind", "frame")
    as_frames = [load_case | {"loads": pd.DataFrame(load_case["loads"])} for load_case in table["load_cases"]]
    assert frame.Inputs.model_validate(table | {"load_cases": as_frames}) == frame.Inputs.model_validate(table)


def test_a_frame_in_the_wrong_place_is_bad_input():
    with pytest.raises(pydantic.ValidationError, match="cannot be a DataFrame"):
        patch.Inputs(E=pd.DataFrame({"E": [1]}))
    with pytest.raises(pydantic.ValidationError, match="the DataFrame: has no column for hw"):
        patch.Inputs(tests=pd.DataFrame({"tw": [1]}))


def numbers_in(value):
    if isinstance(value, dict | list):
        return [n for part in (value.values() if isinstance(value, dict) else value) for n in numbers_in(part)]
    return [value] if isinstance(value, float) else []


@pytest.mark.parametrize(
    ("study", "table"),
    [
        (member, case("member/ipe220_two_steels")),
        (frame, case("load_cases/hall_in_wind", "frame")),
        (joint, example("joint_end_plate") | {"reliability": None}),
    ],
)
def test_every_number_of_a_result_is_in_a_frame(study, table):
    result = run(study, table)
    cells = {cell for found in result.to_frames().values() for cell in found.to_numpy(dtype=object).flat}
    assert set(numbers_in(to_json(result))) - cells == set()
