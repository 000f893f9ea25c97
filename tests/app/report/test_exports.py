import base64
import csv
import io
import json
import re

import docx
import numpy as np
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from app import calculation
from app.project import storage
from app.report.document import Choice
from app.report.export.formats import plot_bytes, report_bytes
from app.report.plots import Axis, Line, Plot
from app.report.scene import Camera, Picture, View, render
from app.report.tables import Table
from app.studies import STUDIES
from app.studies.shared.abaqus_file import model_input
from benchmarks.collapse_tests import panel_of
from resources import FOLDER
from solver import Progress
from solver.patch.collapse_model import push_panel, usual_imperfection
from tests.cases import SMALL_GIRDER, case, example

pytestmark = pytest.mark.slow

TYPED = ["=1+1", '#import "x"', "<b>$x^2$</b> *a* @b", "Žďár, Ελλάδα, Việt Nam", "工程"]
# The examples, with less sampling and a smaller girder.
QUICKER = {
    "girder_paper": {
        "mesh": {"wave": 4, "web": 4, "flange": 2},
        "convergence": True,
        "stochastic": {"points": 5, "samples": 1000, "limits": {"deflection": 80}},
    },
    "girder_service_life": {"mesh": SMALL_GIRDER["mesh"], "span": 9600},
    "girder_collapse": {"mesh": SMALL_GIRDER["mesh"], "span": 1300},
    "frame_office": {"reliability": example("frame_office")["reliability"] | {"method": "monte_carlo", "samples": 500}},
    "member_paper": {"method": "monte_carlo", "sampling": {"max_samples": 200_000}},
}


def report_of(tables):
    cases = calculation.plan(tables, list(STUDIES))
    outcomes = calculation.run(cases, Progress())
    json.dumps(calculation.as_json(tables, cases, outcomes), allow_nan=False)
    return calculation.as_report(tables, cases, outcomes)


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


@pytest.mark.parametrize("path", sorted((FOLDER / "examples").glob("*.toml")), ids=lambda path: path.stem)
@pytest.mark.usefixtures("few_years", "coarse_collapse")
def test_every_example_gives_a_whole_report(path):
    tables = storage.read(path)
    key = next(key for key in tables if key != "project")
    report = report_of(tables | {key: tables[key] | QUICKER.get(path.stem, {})})
    text = text_of(report_bytes(report, ".pdf"))
    assert all(
        word in text
        for word in (tables["project"]["title"], "Summary", "Inputs", "Method", "Sources", "seed 1", "Page 2 of")
    )
    assert not re.search(r"\b(nan|None|np\.float64)\b", text)
    for section in report.chapters[0].document.sections:
        for block in section.blocks:
            for shown in (
                [b for blocks in block.options.values() for b in blocks] if isinstance(block, Choice) else [block]
            ):
                assert not isinstance(shown, Table) or len(shown.texts()) == len(shown.rows) > 0


@pytest.fixture(scope="module")
def report():
    logo = io.BytesIO()
    Image.new("RGB", (60, 20), "navy").save(logo, "PNG")
    project = dict(zip(("title", "job", "engineer", "checker", "office"), TYPED, strict=True))
    project |= {"notes": "First line\n= Second", "paper": "Letter", "logo": base64.b64encode(logo.getvalue()).decode()}
    member = case("member/column_heb340")
    member |= {"steels": {"=$a_b$ <i>": {"dist": "measured", "values": np.linspace(380, 470, 40).tolist()}}}
    return report_of({"project": project, "member": [member | {"name": "=A1"}, member | {"length": 6000}]})


def test_the_pdf_keeps_text_as_typed_and_carries_its_project(report):
    data = report_bytes(report, ".pdf")
    text, reader = text_of(data), PdfReader(io.BytesIO(data))
    assert all(typed in text for typed in (*TYPED, "= Second", "=$a_b$ <i>", "the cases compared", "4194"))
    assert reader.pages[0].mediabox.width == 612
    assert storage.parse(reader.attachments["project.toml"][0].decode())["member"][1]["length"] == 6000


def test_the_word_report_has_real_headings_tables_and_figures(report):
    file = docx.Document(io.BytesIO(report_bytes(report, ".docx")))
    text = " ".join(
        [p.text for p in file.paragraphs]
        + [cell.text for table in file.tables[:1] for row in table.rows for cell in row.cells]
    )
    assert all(typed in text for typed in TYPED)
    assert {"Heading 1", "Heading 2", "Caption"} <= {paragraph.style.name for paragraph in file.paragraphs}
    assert len(file.inline_shapes) > 10
    assert max(shape.width for shape in file.inline_shapes) < file.sections[0].page_width


def test_the_workbook_has_numbers_as_numbers_and_no_formulas(report):
    cells = [
        cell
        for sheet in openpyxl.load_workbook(io.BytesIO(report_bytes(report, ".xlsx")))
        for row in sheet
        for cell in row
    ]
    assert not any(cell.data_type == "f" for cell in cells)
    assert set(TYPED) <= {cell.value for cell in cells}
    assert any(cell.value == pytest.approx(4194.5, rel=1e-3) for cell in cells if isinstance(cell.value, float))


def test_a_summary_is_short():
    tables = {"project": {"detail": "summary"}, "frame": case("frame/portal_end_plate")}
    text = text_of(report_bytes(report_of(tables), ".pdf"))
    assert ("Warnings" in text, "Inputs" in text, "Method" in text) == (True, True, False)


def test_a_plot_in_every_format():
    plot = Plot("T", Axis("x (mm)"), Axis("Pf", log=True), [Line("=cmd", [1, 2.5], [1e-6, 0])])
    assert list(csv.reader(io.StringIO(plot_bytes(plot, ".csv", ",").decode("utf-8-sig")), delimiter=";")) == [
        ["Series", "x (mm)", "Pf"],
        ["'=cmd", "1", "1e-06"],
        ["'=cmd", "2,5", "0"],
    ]
    assert b">x (mm)<" in plot_bytes(plot, ".svg")
    assert len(PdfReader(io.BytesIO(plot_bytes(plot, ".pdf"))).pages) == 1
    assert Image.open(io.BytesIO(plot_bytes(plot, ".png"))).width > 1000


def test_the_nearer_quad_hides_the_farther_and_has_no_holes():
    square = np.array([[-1, 0, -1], [1, 0, -1], [1, 0, 1], [-1, 0, 1]], dtype=float)
    nodes, quads = np.vstack([square, square / 2 - [0, 1, 0]]), np.arange(8).reshape(2, 4)
    picture = Picture("", nodes, quads, View(values=np.array([0.0, 1.0])), Camera((0, 0, 0), 4, 0, 0))
    pixels = render(picture, (200, 200), edges=False).pixels
    assert np.count_nonzero(pixels[..., 3]) == 100 * 100
    assert np.count_nonzero(pixels[..., 1] > 128) == 50 * 50


def test_the_girders_model_files():
    exports = report_of({"girder": SMALL_GIRDER | {"self_weight": False}}).chapters[0].document.exports
    model, vtk = (file.make() for file in exports)
    loads = model.decode().split("*CLOAD\n")[1].split("*")[0].splitlines()
    assert sum(float(line.split(",")[2]) for line in loads) == pytest.approx(-25 * 4800)
    count = int(re.search(rb"POINTS (\d+) float\n", vtk)[1])
    points = np.frombuffer(vtk.split(b" float\n", 1)[1], ">f4", 3 * count).reshape(-1, 3)
    assert np.ptp(points, axis=0).tolist() == [4800, 350, 1020]


def test_the_collapse_model_asks_for_its_totals_in_words_that_abaqus_knows():
    """Abaqus takes YES or NO. ONLY is CalculiX's alone."""
    panel = panel_of("298")
    text = model_input(push_panel(panel, usual_imperfection(panel), 0.7, Progress()).model, 10, "panel").decode()
    assert re.findall(r"TOTALS=(\w+)", text) == ["YES"]
