"""The report as a PDF. Users' text reaches typst as JSON, so it stays text."""

import json
from dataclasses import asdict

from app.project.title_block import logo_png
from app.report.document import Equation, Paragraph, Printable, Report
from app.report.drawing import Drawing
from app.report.export import layout, typesetting
from app.report.export.figures import figure_bytes
from app.report.mathematics import Row
from app.report.plots import Plot
from app.report.tables import Table
from app.report.working import Working, WorkingLine
from app.version import program_name
from resources import FOLDER
from solver.progress import Progress


def export(report: Report, progress: Progress) -> bytes:
    return typesetting.compile_files(typst_files(report, progress))


def typst_files(report: Report, progress: Progress) -> dict[str, bytes]:
    files = {"main.typ": (FOLDER / "report.typ").read_bytes()}

    def stored(data: bytes, suffix: str) -> str:
        name = f"{len(files)}{suffix}"
        files[name] = data
        return name

    def block(item: Printable | layout.Figures, dense: bool = False) -> dict[str, object]:
        match item:
            case Paragraph():
                return {"kind": "paragraph", "text": item.text}
            case Equation():
                return {"kind": "equation", "math": item.typst, "source": item.source}
            case Working():
                return _working(item, dense)
            case Table(role="inputs"):
                return {"kind": "inputs", "columns": layout.input_columns(item)}
            case Table():
                return _table(item)
            case Drawing():
                figures = [{"file": stored(item.svg().encode(), ".svg"), "caption": item.title}]
                return {"kind": "figures", "width": layout.SKETCH_WIDTH, "figures": figures}
        assert isinstance(item, list)
        width = layout.width_of(item)
        figures = []
        for subject in item:
            suffix = ".svg" if isinstance(subject, Plot) else ".png"
            file = stored(figure_bytes(subject, suffix, width, titled=False), suffix)
            figures.append({"file": file, "caption": subject.title})
        return {"kind": "figures", "width": width, "figures": figures}

    chapters = []
    for chapter, part in zip(report.chapters, progress.split(*[1] * len(report.chapters)), strict=True):
        contents = layout.contents_of(report, chapter)
        wanted = contents.sections
        sections = []
        for index, (title, items) in enumerate(wanted):
            blocks = []
            for item in items:
                part(index / len(wanted), "Drawing figures")
                blocks.append(block(item, contents.dense))
            sections.append({"title": title, "blocks": blocks})
        document = chapter.document
        chapters.append(
            {
                "title": chapter.title,
                "cards": [list(map(asdict, row)) for row in layout.card_rows(document.cards)],
                "remarks": [{"text": remark.text, "tone": remark.tone} for remark in document.remarks],
                "not_checked": document.not_checked,
                "assumed": list(document.assumed),
                "warnings": document.warnings,
                "drawing": block(contents.drawing) if contents.drawing else None,
                "beside": contents.beside,
                "checks": list(map(_table, contents.checks)),
                "left_out": contents.left_out,
                "sections": sections,
            }
        )

    data = {
        **dict(report.project),
        "logo": stored(logo_png(report.project.logo), ".png") if report.project.logo else None,
        "date": report.date,
        "program": program_name(),
        "attached": report.source is not None,
        "comparisons": [_table(table) for table in report.comparisons],
        "chapters": chapters,
    }
    progress(1, "Typesetting")
    return files | {"report.json": json.dumps(data).encode(), "project.toml": report.source or b""}


def _shapes(row: Row) -> list[dict[str, object]]:
    found: list[dict[str, object]] = []
    for shape in row:
        parts = vars(shape).items()
        found.append({key: _shapes(part) if isinstance(part, tuple) else part for key, part in parts})
        found[-1]["kind"] = type(shape).__name__
    return found


def _working(working: Working, dense: bool) -> dict[str, object]:
    def line(source: WorkingLine) -> dict[str, object]:
        return {"pieces": list(map(_shapes, source.pieces)), "note": source.note, "clause": source.clause}

    return {
        "kind": "working",
        "title": working.title,
        "clause": working.clause,
        "given": list(map(line, working.given)),
        "lines": list(map(line, working.lines)),
        "outcome": working.outcome,
        "tone": working.tone,
        "dense": dense,
    }


def _table(table: Table) -> dict[str, object]:
    return {
        "kind": "table",
        "caption": table.caption,
        "header": [column.title for column in table.columns],
        "numeric": table.numeric,
        "rows": table.texts(),
        "tones": [table.tones.get(row) for row in range(len(table.rows))],
    }
