"""Files and Python calls of the release still work, and give its keys and values but for the listed corrections."""

import importlib
import json
import math
import tomllib

import numpy as np
import pydantic
import pypdf
import pytest

import solver
from app import calculation
from app.main import main
from app.project import storage
from tests.release.record import HERE, Correction, compact, corrections, differences, projects

pytestmark = pytest.mark.slow

FILES = projects()
SAVED = [name for name in FILES if name.endswith("/saved")]


def recorded(name):
    return json.loads((HERE / "results" / f"{name}.json").read_text())


def unexcused(name, found):
    own = [correction for correction in corrections() if correction.file == name]
    return [str(difference) for difference in found if not any(correction.excuses(difference) for correction in own)]


@pytest.mark.parametrize("name", FILES)
def test_a_released_file_gives_the_released_result(name, tmp_path):
    output = tmp_path / "result.json"
    assert main(["run", str(FILES[name]), "--json", str(output)]) == 0
    found = list(differences(recorded(name), json.loads(output.read_text())))
    idle = [c.path for c in corrections() if c.file == name and not any(map(c.excuses, found))]
    faults = unexcused(name, found) + [f"{path} is listed as corrected, but has not changed" for path in idle]
    assert not faults, "\n".join(faults)


def test_every_correction_names_a_file_and_a_reason():
    assert [c for c in corrections() if c.file not in FILES or not c.reason.strip()] == []
    assert {f"{path.parent.name}/{path.stem}" for path in (HERE / "results").glob("*/*")} == set(FILES)


@pytest.mark.parametrize("name", SAVED)
def test_the_saved_project_opens_whole_and_survives_saving(name, tmp_path):
    written = tomllib.loads(FILES[name].read_text(encoding="utf-8"))
    del written["format"]
    tables, problems = calculation.load(FILES[name])
    assert problems == []
    assert tables == written
    storage.write(tmp_path / "again.steelbeta", tables)
    assert storage.read(tmp_path / "again.steelbeta") == written


def test_the_saved_project_prints_with_its_title_block_and_logo(tmp_path):
    assert main(["run", str(FILES["83f2dec/saved"]), "--report", str(tmp_path / "report.pdf")]) == 0
    page = pypdf.PdfReader(tmp_path / "report.pdf").pages[0]
    assert (round(page.mediabox.width), round(page.mediabox.height)) == (612, 792)
    assert all(text in page.extract_text() for text in ("Hala Žižkov", "B. Weiß", "2026-03-02"))
    assert (24, 12) in [picture.image.size for picture in page.images]


def by_attributes(value, record):
    """A Python result as plain data, reached by the names and indices of its released JSON alone."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if value is None or not isinstance(record, dict):
        return value
    if isinstance(value, list | tuple):
        return [by_attributes(item, record.get(str(index))) for index, item in enumerate(value)]
    if isinstance(value, dict):
        return {key: by_attributes(value[key], item) for key, item in record.items() if key in value}
    return {key: by_attributes(getattr(value, key), item) for key, item in record.items() if hasattr(value, key)}


def table_of(name, key, index):
    table = tomllib.loads(FILES[name].read_text(encoding="utf-8"))[key][index]
    del table["name"]
    return table


@pytest.mark.parametrize(
    ("key", "name", "index"),
    [
        ("patch", "83f2dec/patch_options", 0),
        ("member", "83f2dec/member_options", 0),
        ("limit_state", "83f2dec/limit_state_options", 6),
        ("girder", "83f2dec/girder_options", 0),
        ("response", "83f2dec/response_options", 0),
        ("frame", "83f2dec/frame_design", 0),
        ("frame", "83f2dec/frame_analysis", 3),
    ],
)
def test_the_documented_python_call(key, name, index):
    study = importlib.import_module(f"solver.{key}")
    heard = []
    result = study.run(
        inputs=study.Inputs.model_validate(table_of(name, key, index)),
        progress=solver.Progress(lambda fraction, stage: heard.append((fraction, stage))),
        seed=1,
    )
    record = recorded(name)[key][str(index)]
    del record["name"]
    assert isinstance(result, study.Result)
    assert heard
    assert all(0 <= fraction <= 1 and isinstance(stage, str) for fraction, stage in heard)
    assert unexcused(name, differences(record, by_attributes(result, record), f"{key}.{index}")) == []


def test_the_documented_exceptions():
    from solver import frame, member

    def cancel(fraction, stage):
        raise solver.Cancelled

    table = table_of("83f2dec/member_options", "member", 0)
    with pytest.raises(pydantic.ValidationError):
        member.Inputs.model_validate(table | {"length": -1})
    with pytest.raises(solver.Cancelled):
        member.run(member.Inputs.model_validate(table), solver.Progress(cancel), 1)
    mechanism = table_of("83f2dec/frame_analysis", "frame", 2) | {"joints": "pinned", "roof_pitch": 0}
    with pytest.raises(solver.AnalysisError):
        frame.run(frame.Inputs.model_validate(mechanism))


WAS = {"member": {"pf": 1e-6, "holds": True, "warnings": ["a"], "beta": [3.0] * 9}}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"new": 1, "warnings": ["b", "c"]}, []),
        ({"pf": 1.01e-6}, [("member.pf", "value")]),
        ({"pf": None}, [("member.pf", "value")]),
        ({"holds": 1}, [("member.holds", "type")]),
        ({"warnings": [{"text": "a"}]}, [("member.warnings", "type")]),
        ({"beta": [3.0] * 8 + [3.1]}, [("member.beta.8", "value")]),
        ({"beta": [3.0] * 8}, [("member.beta.#", "value")]),
    ],
)
def test_the_guard_sees_a_change(change, expected):
    found = differences(compact(WAS), {"member": WAS["member"] | change})
    assert [(difference.path, difference.kind) for difference in found] == expected


def test_a_correction_excuses_a_value_but_not_a_lost_key():
    changed, lost = differences({"member": {"pf": 1.0, "beta": 1.0}}, {"member": {"pf": 2.0}})
    assert Correction("member", "", "member.*", "why").excuses(changed)
    assert not Correction("member", "", "member.*", "why").excuses(lost)
    assert not Correction("member", "", "member.p", "why").excuses(changed)
    assert not Correction("frame", "", "*", "why").excuses(changed)
