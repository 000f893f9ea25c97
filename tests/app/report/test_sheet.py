"""The calculation sheet: its first page, its length, its cards, and what Word and Excel get."""

import base64
import datetime
import io
import re
import zipfile
from dataclasses import replace

import docx
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from app import calculation
from app.project.title_block import TitleBlock, logo_png
from app.report.export.formats import report_bytes
from app.studies import STUDIES
from app.studies.shared.targets import against_target
from app.studies.shared.warnings import warnings_and_notes
from solver import Progress
from solver.verdict import BetaVerdict
from solver.warnings import Kind, StudyWarning, Weight
from tests.cases import SMALL_GIRDER, case, example

ROLLER = {"girder": example("patch_launching")["girder"] | {"V_Ed": 600, "unbraced_length": 5000}}
COLUMN = example("member_column")


def report_of(detail="calculation", project=(), **studies):
    tables = {"project": {"detail": detail, **dict(project)}, **studies}
    cases = calculation.plan(tables, list(STUDIES))
    return calculation.as_report(tables, cases, calculation.run(cases, Progress()))


def document_of(**studies):
    return report_of(**studies).chapters[0].document


def pages_of(report):
    pages = PdfReader(io.BytesIO(report_bytes(report, ".pdf"))).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def word_part(data, name):
    return zipfile.ZipFile(io.BytesIO(data)).read(name).decode()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("studies", "most", "check", "absent"),
    [
        ({"patch": ROLLER}, 2, "Web sidesway buckling", "End distance"),
        ({"member": COLUMN}, 2, "Torsional buckling", "Load ratios"),
        ({"patch": example("patch_launching")}, 4, "Stage 4", "End distance"),
    ],
)
def test_a_sheet_is_short_and_has_the_answer_on_its_first_page(studies, most, check, absent):
    pages = pages_of(report_of(**studies))
    assert len(pages) <= most
    assert all(words in pages[0] for words in ("Verdict", "Utilisation", "target", "Not checked", "Figure 1", check))
    assert not re.search(f"{absent}|Sources|bootstrap|Normality", " ".join(pages))


@pytest.mark.slow
def test_a_long_table_of_girders_leaves_what_is_not_checked_on_the_first_page():
    girders = {key: column * 30 for key, column in example("patch_launching")["girders"].items() if key != "id"}
    assert "Not checked" in pages_of(report_of(patch={"girders": girders}))[0]


def test_ticks_add_and_remove_sections():
    report = replace(report_of(member=COLUMN), ticks={"Inputs": False, "Sources": True})
    assert [section.title for section in report.sections(report.chapters[0])] == ["Member check", "Sources"]


def test_the_cards_of_a_roller_check_and_its_notes():
    document = document_of(patch={"E": 210_000, "gamma_M1": 1.1, "girder": ROLLER["girder"] | {"F_Ed": 900}})
    verdict, utilisation, beta = document.cards
    # By hand: FRd = 355 × 0.3328 × 759.3 × 10 / 1.1 = 815.6 kN.
    assert (verdict.value, utilisation.value, utilisation.tone) == ("Fail", "110\u00a0%", "bad")
    assert utilisation.detail.startswith("Patch load governs")
    assert (beta.tone, beta.beside) == ("bad", "< target 3.04")
    assert not any("Normality" in warning for warning in document.warnings)
    assert any("Normality" in block.text for block in document.pages[-1].blocks)
    assert any("Normality" in warning for warning in document_of(patch={}).warnings)


def test_the_girders_code_verdict_comes_first():
    document = document_of(girder=SMALL_GIRDER | {"design": {"fy": 355}})
    assert (document.verdicts[0].cards[0].label, document.sections[0].title) == ("Verdict", "Checks")


def test_a_beta_under_its_target_is_in_no_neutral_box():
    document = document_of(member=COLUMN | {"target_pf": 1e-9, "check": {"Gk": 1400, "Qk": 900}})
    below = [verdict for verdict in document.verdicts if "below the target" in verdict.text]
    assert [verdict.tone for verdict in below] == ["bad", "bad"]
    assert against_target("", BetaVerdict(3.7981, (3.79, 3.799), 3.8), "RC2").cards[0].value == "β = 3.798"
    unsafe = StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, "")
    assert against_target("", BetaVerdict(5, (5, 5), 3.8).beside([unsafe]), "RC2").cards[0].tone == "warning"


def test_an_unused_input_and_whatever_is_unsafe_stay_warnings():
    warnings = [
        StudyWarning(Kind.CONTRADICTION, Weight.NOTE, "unused"),
        StudyWarning(Kind.METHOD, Weight.NOTE, "method"),
        StudyWarning(Kind.RANGE, Weight.DOUBT, "doubt"),
        StudyWarning(Kind.RANGE, Weight.UNSAFE, "unsafe"),
    ]
    assert warnings_and_notes(warnings) == (["unsafe", "doubt", "unused"], ["method"])
    assert warnings_and_notes(warnings, aside=warnings) == (["unsafe", "unused"], ["doubt", "method"])


@pytest.mark.parametrize("method", [{}, {"method": "monte_carlo", "samples": 1000}])
def test_no_failure_is_not_stated_as_a_probability_of_zero(method):
    variables = {"R": {"dist": "uniform", "low": 5, "high": 6}}
    document = document_of(limit_state={"g": "R - 1", "variables": variables} | method)
    assert "Pf = 0" not in document.verdicts[0].text
    assert document.sections[0].blocks[0].texts()[0][0] != "0"


def test_word_has_editable_equations_page_numbers_todays_date_and_no_compatibility_mode():
    data = report_bytes(report_of("full", member=COLUMN), ".docx")
    body = word_part(data, "word/document.xml")
    assert all(f"<m:{tag}>" in body for tag in ("f", "rad", "sSub", "acc"))
    assert re.search(r"<m:t[^>]*>11844</m:t>", body)
    assert re.findall(r'compatibilityMode"[^>]*w:val="(\d+)"', word_part(data, "word/settings.xml")) == ["15"]
    assert re.findall(r"PAGEREF (\w+)", body) == re.findall(r'bookmarkStart [^>]*w:name="(\w+)"', body)
    file = docx.Document(io.BytesIO(data))
    entries = [paragraph.text.split("\t") for paragraph in file.paragraphs if paragraph.style.name.startswith("toc")]
    pages = [int(page) for _, page in entries]
    assert (entries[-1][0], pages[0], pages[-1] > 3, pages) == ("Sources", 1, True, sorted(pages))
    assert datetime.datetime.now(datetime.UTC) - file.core_properties.created < datetime.timedelta(hours=1)


def stored(picture, kind, **options):
    buffer = io.BytesIO()
    picture.save(buffer, kind, **options)
    return base64.b64encode(buffer.getvalue()).decode()


def turned():
    exif = Image.Exif()
    exif[0x0112] = 6  # the orientation
    return exif


@pytest.fixture(scope="module")
def summary():
    return report_of("summary", member=COLUMN)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("logo", "size", "colour"),
    [
        (stored(Image.new("CMYK", (60, 20), (255, 0, 0, 0)), "JPEG"), (60, 20), (0, 255, 255)),
        (stored(Image.new("RGB", (60, 20), "red"), "JPEG", exif=turned()), (20, 60), (255, 0, 0)),
        (stored(Image.new("I;16", (60, 20), 32768), "PNG"), (60, 20), (128, 128, 128)),
        (stored(Image.new("1", (6000, 1)), "PNG"), (1200, 1), (0, 0, 0)),
    ],
    ids=["CMYK", "Exif", "16 bits", "a line"],
)
def test_any_logo_that_is_accepted_exports(summary, logo, size, colour):
    picture = Image.open(io.BytesIO(logo_png(logo)))
    assert (picture.size, picture.getpixel((0, 0))[:3]) == (size, pytest.approx(colour, abs=3))
    report = replace(summary, project=TitleBlock(logo=logo, detail="summary"))
    assert len(PdfReader(io.BytesIO(report_bytes(report, ".pdf"))).pages[0].images) == 1
    assert len(docx.Document(io.BytesIO(report_bytes(report, ".docx"))).inline_shapes) == 2


@pytest.mark.parametrize("name", ["Plot data", "plot DATA", "Plot data'"])
def test_a_case_may_be_named_like_a_sheet(name):
    book = openpyxl.load_workbook(io.BytesIO(report_bytes(report_of("full", member=COLUMN | {"name": name}), ".xlsx")))
    assert len(book.sheetnames) == 3
    assert any("Nb,Rd" in str(cell.value) for row in book.worksheets[1] for cell in row)


def test_a_long_record_among_the_inputs_gets_a_row_for_each_field():
    inputs = document_of(frame=case("joint/in_a_frame", "frame")).inputs
    rows = [[cell.strip() for cell in row] for row in inputs[1].rows]
    assert all(row in rows for row in (["Thickness tp", "15", "mm"], ["Size", "M24", ""]))
