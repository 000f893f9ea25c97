"""The report as a Word document, with real headings, tables, captions and equations for the engineer to edit."""

import io
from typing import Any

from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Inches, Mm, Pt, RGBColor

from app.project.title_block import logo_png
from app.report.document import Document, Equation, Paragraph, Printable, Report
from app.report.drawing import Drawing, printable
from app.report.export import layout, mathml, omml, typesetting
from app.report.export.figures import figure_bytes
from app.report.export.word_file import SMALL, WordFile, add_text, shade
from app.report.mathematics import Row, Text, has_fraction, length_of
from app.report.tables import Table
from app.report.verdicts import ASSUMED, NOT_CHECKED
from app.report.working import Working, WorkingLine
from app.version import program_name
from solver.progress import Progress

_LONGEST_LINE = 58  # characters of a formula, since not every word processor breaks one


def _length(title: str, texts: list[str]) -> int:
    """The characters that a column needs. Its title may break between words."""
    return 3 + min(max(map(len, [*title.split(), *(texts or [title])])), 45)


def _title_block(word: WordFile, report: Report) -> None:
    project = report.project
    fields = {"Job": project.job, "Engineer": project.engineer, "Checker": project.checker}
    fields |= {"Date": report.date, "Program": program_name(), "Seed": str(project.seed)}
    fields |= {"Engineer's signature": "", "Checker's signature": ""}
    table = word.table([1] * 4, "Table Grid")
    title, _, end, office = word.row(table)
    title.merge(end)
    title.paragraphs[0].style = "Title"
    add_text(title.paragraphs[0], report.title)
    paragraph = office.paragraphs[0]
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
    if project.logo:
        logo = paragraph.add_run().add_picture(io.BytesIO(logo_png(project.logo)), height=Mm(12))
        if logo.width > Mm(38):
            logo.width, logo.height = Mm(38), int(logo.height * Mm(38) / logo.width)
        paragraph.add_run("\n" if project.office else "")
    add_text(paragraph, project.office).bold = True
    for cell, (label, value) in zip([*word.row(table), *word.row(table)], fields.items(), strict=True):
        add_text(cell.paragraphs[0], label, quiet=True)
        add_text(word.small(cell), value)


def _answers(word: WordFile, document: Document) -> None:
    for cards in layout.card_rows(document.cards):
        cells = word.row(word.table([max(len(card.detail), 60) ** 0.5 for card in cards]))
        for cell, card in zip(cells, cards, strict=True):
            shade(cell, card.tone, edged=True)
            add_text(cell.paragraphs[0], card.label, quiet=True)
            line = word.small(cell)
            value = add_text(line, card.value)
            value.bold = True
            value.font.size = Pt(14)
            value.font.color.rgb = RGBColor.from_string(layout.EDGES[card.tone])
            add_text(line, f"  {card.beside}")
            add_text(word.small(cell), card.detail)
        word.gap()
    for remark in document.remarks:
        if remark.tone == "neutral":
            word.paragraph(remark.text, SMALL)
        else:
            [cell] = word.row(word.table([1]))
            shade(cell, remark.tone, edged=True)
            add_text(cell.paragraphs[0], remark.text)
            word.gap()


def _listed(word: WordFile, holder: Any, title: str, sentences: list[str]) -> None:
    if sentences:
        heading = word.small(holder)
        heading.paragraph_format.keep_with_next = True
        add_text(heading, title).bold = True
    for sentence in sentences:
        add_text(holder.add_paragraph(style="List Bullet"), sentence)


def _summary(word: WordFile, document: Document, contents: layout.Contents) -> None:
    _answers(word, document)
    holder = word.file
    if contents.beside and contents.drawing:
        left, holder = word.row(word.table([54, 46]))
        _figure(
            word, left.paragraphs[0], left, typesetting.svg_png(contents.drawing.svg()), contents.drawing.title, 3.5
        )
        word.shrink(holder.paragraphs[0])
    _listed(word, holder, NOT_CHECKED, document.not_checked)
    _listed(word, holder, ASSUMED, list(document.assumed))
    _listed(word, holder, "Warnings", list(document.warnings))
    if contents.left_out:
        add_text(word.small(holder), contents.left_out, quiet=True)
    if contents.drawing and not contents.beside:
        _block(word, contents.drawing)
    for table in contents.checks:
        _table(word, table)


def _table(word: WordFile, source: Table) -> None:
    caption = word.paragraph("")
    word.caption(caption, "Table", source.caption)
    caption.paragraph_format.keep_with_next = True
    rows = [[column.title for column in source.columns], *source.texts()]
    numeric = source.numeric
    table = word.table([_length(title, texts) for title, *texts in zip(*rows, strict=True)], "Table Grid")
    for index, texts in enumerate(rows):
        tone = source.tones.get(index - 1) if index else "header"
        for cell, text, right in zip(word.row(table, heading=not index), texts, numeric, strict=True):
            paragraph = cell.paragraphs[0]
            add_text(paragraph, text).bold = True if not index else None
            if right:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            if tone:
                shade(cell, tone)
    word.gap()


def _inputs(word: WordFile, source: Table) -> None:
    columns = layout.input_columns(source)
    table = word.table([3, 2] * 3 if len(columns) == 3 else [1] * 4)
    for index in range(max(map(len, columns))):
        cells = word.row(table)
        for at, pairs in enumerate(columns):
            label, value = pairs[index] if index < len(pairs) else ("", "")
            add_text(cells[2 * at].paragraphs[0], label, quiet=bool(value)).bold = None if value else True
            add_text(cells[2 * at + 1].paragraphs[0], value)
    word.gap()


def _in_lines(pieces: list[Row]) -> list[Row]:
    lines: list[Row] = [()]
    for piece in pieces:
        if lines[-1] and length_of(lines[-1]) + length_of(piece) > _LONGEST_LINE:
            lines.append(())
        lines[-1] += piece
    return lines


def _write_line(word: WordFile, cell: Any, line: WorkingLine) -> None:
    paragraph = cell.paragraphs[0]
    on_display = False
    for index, row in enumerate(_in_lines(line.pieces)):
        paragraph = word.small(cell) if index else paragraph
        on_display = has_fraction(row)
        paragraph._p.append(omml.equation(row, 9, on_display))
    if not on_display:  # Word would centre an equation that is alone
        add_text(paragraph, f"  {line.note}", quiet=True)
    elif line.note:
        add_text(word.small(cell), line.note, quiet=True)


def _working(word: WordFile, working: Working) -> None:
    table = word.table([4.5, 1])
    title, clause = word.row(table)
    add_text(title.paragraphs[0], working.title).bold = True
    add_text(clause.paragraphs[0], working.clause, quiet=True)
    for cell in (title, clause):
        shade(cell, "header")
        cell.paragraphs[0].paragraph_format.keep_with_next = True
    if working.given:
        paragraph = word.row(table)[0].paragraphs[0]
        for line in working.given:
            paragraph._p.append(omml.equation(sum(line.pieces, ()), 9))
            add_text(paragraph, " " if line is working.given[-1] else ",  ")
    for line in working.lines:
        cell, margin = word.row(table)
        _write_line(word, cell, line)
        if working.outcome and line is working.lines[-1]:
            add_text(margin.paragraphs[0], working.outcome).bold = True
            shade(cell, working.tone)
            shade(margin, working.tone)
        else:
            add_text(margin.paragraphs[0], line.clause, quiet=True)
    word.gap()


def _equation(word: WordFile, equation: Equation) -> None:
    cell, margin = word.row(word.table([5, 1]))
    if row := mathml.shapes_of(equation.typst):
        # The wide gaps part one formula from the next.
        starts = [0, *(at for at, shape in enumerate(row) if shape == Text("\u2003"))]
        pieces = [row[start:end] for start, end in zip(starts, [*starts[1:], len(row)], strict=True)]
        for index, line in enumerate(_in_lines(pieces)):
            paragraph = word.small(cell) if index else cell.paragraphs[0]
            paragraph._p.append(omml.equation(line, 9.5, display=True))
    else:
        picture = cell.paragraphs[0].add_run().add_picture(io.BytesIO(typesetting.equation_png(equation.typst)))
        scale = min(72 / typesetting.PPI, 0.8 * word.width / picture.width)  # python-docx takes it for 72 ppi
        picture.width, picture.height = int(picture.width * scale), int(picture.height * scale)
    add_text(margin.paragraphs[0], equation.source, quiet=True)
    word.gap()


def _figure(word: WordFile, paragraph: Any, holder: Any, picture: bytes, title: str, inches: float) -> None:
    paragraph.add_run().add_picture(io.BytesIO(picture), width=Inches(inches))
    caption = holder.add_paragraph()
    word.caption(caption, "Figure", title)
    paragraph.alignment = caption.alignment = WD_ALIGN_PARAGRAPH.CENTER
    paragraph.paragraph_format.keep_with_next = True


def _block(word: WordFile, item: Printable | layout.Figures) -> None:
    match item:
        case Paragraph():
            word.paragraph(item.text)
        case Equation():
            _equation(word, item)
        case Working():
            _working(word, item)
        case Table(role="inputs"):
            _inputs(word, item)
        case Table():
            _table(word, item)
        case Drawing():
            picture = typesetting.svg_png(item.svg())
            _figure(word, word.paragraph(""), word.file, picture, item.title, 0.96 * layout.SKETCH_WIDTH)
        case list():
            width = layout.width_of(item)
            for cell, subject in zip(word.row(word.table([1] * len(item))), item, strict=True):
                picture = figure_bytes(subject, ".png", width, False)
                _figure(word, cell.paragraphs[0], cell, picture, subject.title, 0.96 * width)
            word.gap()


def _front_matter(word: WordFile, report: Report) -> None:
    if report.project.notes.strip():
        word.paragraph("The engineer's notes", "TOC Heading")
        for line in report.project.notes.splitlines():
            word.paragraph(line)
    if report.project.detail == "full":
        word.keep_place_for_contents()


def export(report: Report, progress: Progress) -> bytes:
    word = WordFile(report)
    detail = report.project.detail
    is_single = len(report.chapters) == 1  # then the report opens with that case's own summary
    _title_block(word, report)
    if not is_single:
        word.paragraph("Summary", "TOC Heading")
        for chapter in report.chapters:
            title = word.paragraph(printable(chapter.title))
            title.runs[0].bold = title.paragraph_format.keep_with_next = True
            _answers(word, chapter.document)
            _listed(word, word.file, NOT_CHECKED, chapter.document.not_checked)
        for table in report.comparisons:
            _table(word, table)
        _front_matter(word, report)
    for index, chapter in enumerate(report.chapters):
        contents = layout.contents_of(report, chapter)
        heading = word.heading(f"{index + 1} {chapter.title}", 1)
        heading.paragraph_format.page_break_before = (not is_single and detail != "summary") or None
        if is_single and detail != "calculation":
            word.heading("Summary", 2)
        _summary(word, chapter.document, contents)
        if is_single:
            _front_matter(word, report)
        for done, (name, items) in enumerate(contents.sections):
            word.heading(name, 2)
            for item in items:
                progress((index + done / len(contents.sections)) / len(report.chapters), "Writing the document")
                _block(word, item)
    return word.saved()
