import json
import os
import subprocess
import sys

import pytest

from app.main import main
from app.project import storage
from resources import FOLDER
from solver.tables.files import read_sheets
from tests.cases import SMALL_GIRDER, case, example

PORTAL = case("frame/portal_end_plate")
PORTAL_TEXT = (FOLDER / "cases/frame/portal_end_plate.toml").read_text()


@pytest.fixture
def steelbeta(tmp_path, capsys):
    def call(project, *options):
        data = storage.dumps(project) if isinstance(project, dict) else project
        (tmp_path / "project.toml").write_bytes(data if isinstance(data, bytes) else data.encode())
        status = main(["run", str(tmp_path / "project.toml"), *(options or ("--json", "-"))])
        printed = capsys.readouterr()
        return status, printed.out, printed.err

    return call


def test_every_study_in_the_file_runs_and_only_json_is_printed(steelbeta):
    status, out, err = steelbeta({"frame": PORTAL, "patch": {}, "member": example("member_paper")})
    assert status == 0
    assert {key: type(result["warnings"]) for key, result in json.loads(out).items()} == dict.fromkeys(
        ("patch", "member", "frame"), list
    )
    assert "Warning, Semi-rigid frame" in err


def test_named_cases_give_a_list(steelbeta):
    _, out, _ = steelbeta({"frame": [PORTAL | {"name": "Light"}, PORTAL | {"udl": 10, "horizontal": [200]}]})
    light, heavy = json.loads(out)["frame"]
    assert (light["name"], heavy["name"], heavy["sway"][0]) == ("Light", "Case 2", pytest.approx(2 * light["sway"][0]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_from_a_windows_editor(steelbeta, encoding):
    status, out, _ = steelbeta(PORTAL_TEXT.replace("\n", "\r\n").encode(encoding))
    assert (status, json.loads(out)["frame"]["sway"]) == (0, [pytest.approx(12.0386, rel=1e-3)])


def test_a_file_in_a_windows_code_page_opens_with_a_warning_that_shows_its_words(steelbeta, tmp_path):
    title = "Träger, 355 N/mm²"
    status, _, err = steelbeta(f'{PORTAL_TEXT}\n[project]\ntitle = "{title}"\n'.encode("cp1252", errors="replace"))
    assert (status, "cp1252" in err, "Träger" in err) == (0, True, True)
    assert storage.read(tmp_path / "project.toml")["project"]["title"] == title


@pytest.mark.parametrize(
    ("project", "message"),
    [
        ({"frame": PORTAL | {"horizontl": [1]}}, "frame.horizontl: is not a known key. Did you mean horizontal?"),
        (
            {"frame": PORTAL | {"joints": {"end_plate": 20, "bolts": 16}}},
            "frame.joints.bolts: is not a known key. Did you mean bolt?",
        ),
        ({"frames": PORTAL}, "frames: is not a known key. Did you mean frame?"),
        ({"frame": PORTAL | {"udl": "25"}}, "frame.udl: must be a number, not the text “25”"),
        ({"frame": PORTAL | {"udl": True}}, "frame.udl: must be a number, not true"),
        ({"frame": PORTAL | {"E": float("nan")}}, "frame.E: must be a finite number"),
        ({"frame": PORTAL | {"E": 210}}, "210 GPa is 210000"),
        (
            {"frame": PORTAL | {"bays": [5000, 6]}},
            "frame.bays (entry 2): must be between 500 and 100000 mm, not 6. Lengths are in mm",
        ),
        ({"frame": PORTAL | {"beams": "IPE410"}}, "frame.beams: “IPE410” is not a section of the catalogue"),
        (
            {"frame": PORTAL | {"horizontal": [1, 2]}},
            "frame.horizontal: needs one entry for each storey, so 1, but has 2",
        ),
        ({"frame": PORTAL | {"storeys": [3000] * 61}}, "frame.storeys: has 61 entries; the limit is 60"),
        (
            {"frame": PORTAL | {"reliability": {"udl": {"dist": "gauss"}}}},
            "frame.reliability.udl.dist: must be one of normal",
        ),
        (
            {"frame": PORTAL | {"reliability": {"method": "monte_carlo", "samples": 10**12}}},
            "frame.reliability.samples: must be between",
        ),
        ({"frame": [PORTAL, PORTAL | {"order": 3}]}, "frame (entry 2).order: must be between 1 and 2"),
        ({"frame": 5}, "frame: must be a table"),
        ({"girder": SMALL_GIRDER | {"end_plate": -20}}, "girder.end_plate: must be positive, not -20"),
        ({"patch": {"tests": "missing.csv"}}, "patch.tests: missing.csv: there is no such file"),
        ({"patch": {"exceedance": 5}}, "5 % is written 0.05"),
        ({"patch": {"variability": {"cov": {"t": 0.1}}}}, "patch.variability.cov.t: must be tw, hw"),
        ({"project": {"seed": -1}, "patch": {}}, "project.seed"),
        ({}, "no study"),
        ("[patch]\n", "format: is needed"),
        ("format = 1\n[patch]\nexceedance = 0,05\n", "the decimal mark is a point"),
        (b"PK\x03\x04\x14\x00\x81\xff a workbook", "is not text"),
        ("format = 1\n[patch]\nE =\u00a0210000\n", "E =▯210000. ▯ marks the invisible character U+00A0"),
        ('format = 1\n[project]\ntitle = "Hall\u00a02" 3\n', 'The line reads: title = "Hall\u00a02" 3.\n'),
        ('format = 1\n[patch]\n"E\u200b" = 210000\n', "invisible character U+200B"),
        ("format = 1\n[limit_state.variables]\nσ = 1\n", "needs quotation marks"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_bad_input_names_the_key_and_the_cause(steelbeta, project, message):
    status, out, err = steelbeta(project)
    assert (status, out) == (2, "")
    assert message in err


def test_a_table_is_found_beside_the_project_and_its_ambiguity_names_the_key(steelbeta, tmp_path):
    rows = "".join(f"{tw};800;800;10;150;50;280;300;1,{tw}00\n" for tw in (4, 5, 6))
    (tmp_path / "my tests.csv").write_text("tw;hw;a;tf;bf;ss;fyw;fyf;Pexp\n" + rows)
    assert "Settle it with the key reading.decimal" in steelbeta({"patch": {"tests": "my tests.csv"}})[2]
    out = steelbeta({"patch": {"tests": "my tests.csv", "reading": {"decimal": "."}}})[1]
    assert json.loads(out)["patch"]["models"]["Pu1"]["mean"] == pytest.approx(
        (144 / 1400 + 225 / 1500 + 324 / 1600) / 3
    )


def test_a_bad_target_is_refused_before_the_work(steelbeta, tmp_path):
    assert "must end in .pdf" in steelbeta({"frame": PORTAL}, "--report", str(tmp_path / "out.txt"))[2]
    assert "does not exist" in steelbeta({"frame": PORTAL}, "--report", str(tmp_path / "no" / "out.pdf"))[2]
    assert "overwrite the project" in steelbeta({"frame": PORTAL}, "--json", str(tmp_path / "project.toml"))[2]


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="other systems always have a display")
@pytest.mark.parametrize("setting", [{}, {"QT_QPA_PLATFORM": "xcb"}])
def test_no_display_gives_a_plain_message(setting):
    environment = {
        key: value for key, value in os.environ.items() if key not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    done = subprocess.run(
        [sys.executable, "-m", "app"], env=environment | setting, capture_output=True, text=True, timeout=60
    )
    assert (done.returncode, "cannot open its window" in done.stderr) == (1, True)


MECHANISM = PORTAL | {"joints": "pinned", "base": "pinned"}


def test_a_case_with_no_answer_leaves_the_others_whole(steelbeta, tmp_path):
    project = {"frame": [PORTAL, MECHANISM | {"name": "Pinned"}, PORTAL | {"udl": 9}], "patch": {}}
    status, out, err = steelbeta(project, "--json", "-", "--report", str(tmp_path / "out.xlsx"))
    first, second, third = json.loads(out)["frame"]
    assert (status, second.keys(), "mechanism" in second["error"]) == (3, {"name", "error"}, True)
    assert (first["sway"], "sway" in third, "patch" in json.loads(out)) == ([pytest.approx(12.04, 1e-3)], True, True)
    assert "“Pinned”: The frame is a mechanism" in err
    assert "No answer. The frame is a mechanism" in str(read_sheets(tmp_path / "out.xlsx")["Summary"].rows)


def test_a_lone_table_with_no_answer_writes_nothing_and_beside_another_study_its_error(steelbeta):
    assert steelbeta({"frame": MECHANISM})[:2] == (3, "")
    status, out, _ = steelbeta({"frame": MECHANISM, "patch": {}})
    assert (status, list(json.loads(out)["frame"])) == (3, ["error"])


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".pdf", ".docx"])
def test_an_unstable_frame_and_a_case_with_no_answer_are_printed(steelbeta, tmp_path, suffix):
    unstable = PORTAL | {"columns": "HEA100", "beams": "IPE300", "joints": "rigid", "design": {"permanent": 200}}
    project = {"frame": [unstable, MECHANISM]}
    status, out, _ = steelbeta(project, "--report", str(tmp_path / f"out{suffix}"))
    assert (status, "Fail. The frame is unstable" in out, (tmp_path / f"out{suffix}").exists()) == (3, True, True)


@pytest.mark.slow
def test_a_reader_that_stops_reading_costs_no_report(tmp_path):
    storage.write(tmp_path / "hall.toml", {"frame": PORTAL})
    reader, writer = os.pipe()
    os.close(reader)
    command = [
        sys.executable,
        "-m",
        "app",
        "run",
        tmp_path / "hall.toml",
        "--json",
        "-",
        "--report",
        tmp_path / "r.xlsx",
    ]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, timeout=60)
    os.close(writer)
    assert (done.returncode, b"Error" in done.stderr, (tmp_path / "r.xlsx").exists()) == (0, False, True)


def test_a_long_case_name_with_emoji_names_a_sheet(steelbeta, tmp_path):
    project = {"frame": [PORTAL | {"name": name} for name in ("🏗" * 40, "Hall " * 5 + "of 🏗🏗")]}
    assert steelbeta(project, "--report", str(tmp_path / "out.xlsx"))[0] == 0
    assert max(len(name.encode("utf-16-le")) // 2 for name in read_sheets(tmp_path / "out.xlsx")) in (30, 31)
