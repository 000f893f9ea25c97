"""Run the reference cases that ship with the product, exercise every exporter, and report on both."""

import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from app import calculation
from app.manual_pages import PAGES, missing_files
from app.project.problems import BadInput
from app.project.title_block import TitleBlock
from app.report.document import Block, Chapter, Document, Paragraph, Report, Section, Verdict, printed
from app.report.export.formats import PLOT_FORMATS, REPORT_FORMATS, plot_bytes, report_bytes
from app.report.plots import Plot
from app.report.tables import Cell, Column, Table, bad_rows
from app.schema import look_up
from app.studies import STUDIES
from resources import FOLDER, manual_folder
from solver import Cancelled, Progress
from solver.tables.files import sheets_in
from solver.wording import listing

CASES = FOLDER / "cases"
_EXPORTED = [(study.key, study.exported_case) for study in STUDIES.values()]
_SIGNATURES = {
    ".pdf": b"%PDF",
    ".png": b"\x89PNG",
    ".svg": b"<?xml",
    ".csv": "\ufeffSeries".encode(),
    ".inp": b"*HEADING",
    ".vtk": b"# vtk",
}


@dataclass(frozen=True)
class ComparedValue:
    quantity: str
    expected: Cell
    computed: Cell
    deviation: float | None  # over what is allowed
    holds: bool

    @property
    def row(self) -> list[Cell]:
        relative = None
        if self.deviation is not None and self.expected:
            relative = 100 * (float(self.computed or 0) / float(self.expected) - 1)
        used = None if self.deviation is None else 100 * self.deviation
        return [self.quantity, self.expected, self.computed, relative, used, "holds" if self.holds else "FAILS"]


@dataclass(frozen=True)
class Verified:
    group: str
    name: str
    source: str
    comparisons: list[ComparedValue]

    @property
    def holds(self) -> bool:
        return all(comparison.holds for comparison in self.comparisons)


def _compare(result: object, item: dict[str, Any]) -> ComparedValue:
    path = [name or int(index) for name, index in re.findall(r"([^.\[\]]+)|\[(\d+)\]", item["path"])]
    computed = look_up(result, path)
    quantity = item["path"].partition(".")[2]
    if "matches" in item:
        found = re.search(item["matches"], json.dumps(computed, ensure_ascii=False), re.IGNORECASE)
        return ComparedValue(quantity, item["matches"], found[0] if found else "no match", None, bool(found))
    expected = np.array(item["value"], dtype=float)
    got = np.array(computed, dtype=float)
    if got.shape != expected.shape or np.isnan(got).any():
        return ComparedValue(quantity, expected.flat[0], "missing", None, False)
    tolerance = np.maximum(item.get("rel", 0) * np.abs(expected), item.get("abs", 0))
    shares = np.abs(got - expected) / np.maximum(tolerance, 1e-300)
    worst = int(shares.argmax())
    label = f"{quantity}, worst of {expected.size}" if expected.ndim else quantity
    return ComparedValue(label, expected.flat[worst], got.flat[worst], float(shares.max()), bool(shares.max() <= 1))


def verify_case(path: Path, progress: Progress) -> tuple[Verified, calculation.Outcome | None]:
    expect = json.loads(path.with_suffix(".expect.json").read_text(encoding="utf-8"))
    result: dict[str, Any] = {}
    outcome = None
    status = 0
    message = ""
    try:
        tables, cases = calculation.load_plan(path)
        outcomes = calculation.run(cases, progress)
        result = calculation.as_json(tables, cases, outcomes)
        outcome = outcomes[0]
        if message := calculation.errors(cases, outcomes):
            status = 3
    except BadInput as error:
        status = 2
        message = str(error)
    if status or "exit" in expect:
        holds = status == expect.get("exit") and bool(re.search(expect["matches"], message, re.IGNORECASE))
        expected = f"status {expect.get('exit', 0)}"
        comparisons = [ComparedValue(message or "No refusal", expected, f"status {status}", None, holds)]
    else:
        comparisons = [_compare(result, item) for item in expect["values"]]
    group = path.relative_to(CASES).parts[0] if path.is_relative_to(CASES) else path.parent.name
    return Verified(group, path.stem, expect["source"], comparisons), outcome


def _is_valid(suffix: str, data: bytes) -> bool:
    if suffix == ".docx":
        return b"Summary" in zipfile.ZipFile(io.BytesIO(data)).read("word/document.xml")
    if suffix == ".xlsx":  # read back, which tests the reader of workbooks too
        return "Summary" in sheets_in(data)
    return data.startswith(_SIGNATURES[suffix])


def _exports(chapters: list[Chapter], progress: Progress) -> Iterator[tuple[str, str, Callable[[], bytes]]]:
    report = Report(TitleBlock(), chapters, b"format = 1\n")
    for suffix, part in zip(REPORT_FORMATS, progress.split(1, 1, 1), strict=True):
        yield f"Report: {REPORT_FORMATS[suffix]}", suffix, partial(report_bytes, report, suffix, part)
    sections = [section for chapter in chapters for section in chapter.document.sections]
    plots = (block for section in sections for block in printed(section.blocks) if isinstance(block, Plot))
    if plot := next(plots, None):
        for suffix, name in PLOT_FORMATS.items():
            yield f"Plot: {name}", suffix, partial(plot_bytes, plot, suffix)
    for chapter in chapters:
        for file in chapter.document.exports:
            yield f"{file.name} (*{file.suffix})", file.suffix, file.make


def of_the_manual() -> Verified:
    pages = []
    for page in PAGES:
        missing = missing_files(page)
        found = f"lacks {listing(missing)}" if missing else "whole"
        pages.append(ComparedValue(page, "whole", found, None, not missing))
    return Verified("manual", "every_page", "Each page is opened, with its pictures and the pages it links to.", pages)


def verify(progress: Progress) -> list[Verified]:
    paths = sorted(CASES.rglob("*.toml"))
    checked = []
    chapters = []
    for index, path in enumerate(paths):
        part = progress.part(0.6 * index / len(paths), 0.6 * (index + 1) / len(paths), path.stem)
        verified, outcome = verify_case(path, part)
        checked.append(verified)
        if outcome and (verified.group, verified.name) in _EXPORTED:
            chapters.append(Chapter(outcome.case.study.title, "", outcome.document))
    files = [ComparedValue("Cases to export", len(_EXPORTED), len(chapters), None, len(chapters) == len(_EXPORTED))]
    for name, suffix, make in _exports(chapters, progress.part(0.6, 1, "Exporters")):
        try:
            valid = _is_valid(suffix, make())
            files.append(ComparedValue(name, "a valid file", "a valid file" if valid else "not valid", None, valid))
        except Cancelled:
            raise
        except Exception as error:  # a missing library in a frozen build is just what this is here to find
            files.append(ComparedValue(name, "a valid file", repr(error), None, False))
    source = "Each file is made from results of the cases above, and its format is checked."
    return [*checked, Verified("exporters", "every_format", source, files), of_the_manual()]


def lines(checked: list[Verified]) -> Iterator[str]:
    for case in checked:
        yield f"{'ok  ' if case.holds else 'FAIL'} {case.group}/{case.name}"
        for comparison in case.comparisons:
            if not comparison.holds:
                yield f"       {comparison.quantity}: expected {comparison.expected}, got {comparison.computed}"
    yield f"{sum(case.holds for case in checked)} of {len(checked)} cases hold"


def _case_blocks(case: Verified) -> list[Block]:
    columns = [
        Column("Quantity"),
        Column("Expected", 5),
        Column("Computed", 5),
        Column("Deviation (%)", decimals=3),
        Column("Of the tolerance (%)", decimals=0),
        Column("Verdict"),
    ]
    rows = [comparison.row for comparison in case.comparisons]
    tones = bad_rows(not comparison.holds for comparison in case.comparisons)
    return [Table(case.name.replace("_", " "), columns, rows, tones), Paragraph(f"Source: {case.source}")]


def as_document(checked: list[Verified]) -> Document:
    failed = [f"{case.group}/{case.name}" for case in checked if not case.holds]
    count = sum(len(case.comparisons) for case in checked)
    verdict = Verdict(f"All {len(checked)} reference cases hold, in {count} comparisons.", "good")
    if failed:
        text = f"{len(failed)} of {len(checked)} cases fail: {listing(failed)}. Do not rely on this installation."
        verdict = Verdict(text, "bad")
    groups: dict[str, list[Block]] = {}
    for case in checked:
        title = STUDIES[case.group].title if case.group in STUDIES else case.group.capitalize()
        groups.setdefault(title, []).extend(_case_blocks(case))
    # The manual's table of these is the one place where they are written down.
    manual = (manual_folder() / "verification.md").read_text(encoding="utf-8").partition("## Where the papers")[2]
    table = [line.strip("|") for line in manual.splitlines() if line.startswith("|")]
    rows = [[cell.strip() for cell in line.split("|")] for line in table]
    papers = Table("Where the papers cannot be reproduced", list(map(Column, rows[0])), rows[2:])
    sections = [Section("The papers", [papers]), *(Section(title, blocks) for title, blocks in groups.items())]
    return Document([verdict], [], {}, [], [], sections, [])


def as_report(checked: list[Verified]) -> Report:
    chapter = Chapter("Reference cases", "", as_document(checked))
    return Report(TitleBlock(title="Verification of steelbeta"), [chapter], None)
