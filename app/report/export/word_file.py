"""A Word file with the report's page, styles, running lines and contents list."""

import datetime
import io
from collections import Counter
from collections.abc import Sequence
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Emu, Inches, Mm, Pt, RGBColor

from app.report.document import Report
from app.report.drawing import printable
from app.report.export import layout
from app.report.export.word_pages import heading_pages
from app.version import program_name

SMALL = "Table Text"
_SMALL_ID = "TableText"
_PAPER = {"A4": (Mm(210), Mm(297)), "Letter": (Inches(8.5), Inches(11))}
_MARGIN = Mm(19)
_QUIET = RGBColor(0x5B, 0x63, 0x6E)
_ACCENT = RGBColor.from_string(layout.EDGES["neutral"])
_WORD_2013 = "15"  # the last compatibility level: with it no later Word opens in compatibility mode


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(f"w:{tag}", {qn(f"w:{name}"): value for name, value in attributes.items()})


def add_text(paragraph: Any, text: str, quiet: bool = False) -> Any:
    run = paragraph.add_run(printable(text))
    if quiet:
        run.font.color.rgb = _QUIET
    return run


def shade(cell: Any, tone: str, edged: bool = False) -> None:
    properties = cell._tc.get_or_add_tcPr()
    if edged:
        properties.append(_element("tcBorders"))
        properties[-1].append(_element("left", val="single", sz="18", color=layout.EDGES[tone]))
    properties.append(_element("shd", val="clear", color="auto", fill=layout.FILLS[tone]))


def _mark(paragraph: Any, kind: str) -> None:
    paragraph.add_run()._r.append(_element("fldChar", fldCharType=kind))


def _open_field(paragraph: Any, instruction: str) -> None:
    _mark(paragraph, "begin")
    code = _element("instrText")
    code.text = instruction
    paragraph.add_run()._r.append(code)
    _mark(paragraph, "separate")


def _field(paragraph: Any, instruction: str, shown: str) -> Any:
    """A value that Word keeps up to date, such as a page or figure number."""
    _open_field(paragraph, instruction)
    run = paragraph.add_run(shown)
    _mark(paragraph, "end")
    return run


class WordFile:
    def __init__(self, report: Report) -> None:
        self.file: Any = docx.Document()
        self._numbers = Counter[str]()
        self._headings: list[tuple[int, str, str]] = []  # the level, the text and the bookmark
        self._contents: Any = None  # the paragraph before which the list will stand
        page = self.file.sections[0]
        page.page_width, page.page_height = _PAPER[report.project.paper]
        page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = _MARGIN
        page.header_distance = page.footer_distance = Mm(9)
        self.width = Emu(page.page_width - 2 * _MARGIN)
        self._height = Emu(page.page_height - 2 * _MARGIN)
        self._set_properties(report)
        self._set_styles()
        self._running_lines(page, report)

    def _set_properties(self, report: Report) -> None:
        """In place of those of the library's template."""
        properties = self.file.core_properties
        properties.title = printable(report.title)
        properties.author = properties.last_modified_by = printable(report.project.engineer)
        properties.comments = ""
        properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
        compatibility = self.file.settings.element.find(qn("w:compat"))
        compatibility.clear()
        uri = "http://schemas.microsoft.com/office/word"
        compatibility.append(_element("compatSetting", name="compatibilityMode", uri=uri, val=_WORD_2013))

    def _set_styles(self) -> None:
        styles = self.file.styles
        for name in (SMALL, "toc 1", "toc 2"):
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name != SMALL).base_style = styles["Normal"]
        # In points: the size, and the space before and after.
        for name, size, before, after, colour in (
            ("Normal", 9, 0, 5, None),
            ("Title", 15, 6, 6, RGBColor(0, 0, 0)),
            ("Heading 1", 13, 10, 6, _ACCENT),
            ("Heading 2", 10.5, 9, 4, _ACCENT),
            ("TOC Heading", 13, 10, 6, _ACCENT),
            ("Caption", 8, 6, 4, _QUIET),
            ("List Bullet", 8, 1, 1, None),
            (SMALL, 8, 1, 1, None),
            ("toc 1", 8.5, 2, 0, None),
            ("toc 2", 8.5, 1, 0, None),
        ):
            style = styles[name]
            for own in style.element.xpath("./w:rPr/w:rFonts | ./w:pPr/w:pBdr"):
                own.getparent().remove(own)
            style.font.name = "Arial"
            style.font.size = Pt(size)
            style.font.color.rgb = colour
            style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(after)
            style.paragraph_format.line_spacing = 1
        styles["Caption"].font.bold = False
        styles["Title"].font.bold = True
        styles["toc 2"].paragraph_format.left_indent = Mm(5)
        for name in ("toc 1", "toc 2"):
            styles[name].paragraph_format.tab_stops.add_tab_stop(self.width, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)

    def _running_lines(self, page: Any, report: Report) -> None:
        header, footer = page.header.paragraphs[0], page.footer.paragraphs[0]
        for paragraph in (header, footer):
            paragraph.style = SMALL
            paragraph.paragraph_format.tab_stops.add_tab_stop(self.width, WD_TAB_ALIGNMENT.RIGHT)
        header.add_run(f"{printable(report.title)}\t{printable(report.date)}")
        footer.add_run(f"{program_name()}  ·  seed {report.project.seed}")
        footer.add_run("  ·  numbers go into formulas in N and mm\tPage ")
        _field(footer, "PAGE", "1")
        footer.add_run(" of ")
        _field(footer, "NUMPAGES", "1")

    def paragraph(self, text: str, style: str | None = None) -> Any:
        return self.file.add_paragraph(printable(text), style)

    def small(self, holder: Any) -> Any:
        """A new paragraph in small type, in a cell or the file."""
        paragraph = holder.add_paragraph()
        paragraph._p.style = _SMALL_ID  # by name, python-docx would search all styles for every cell
        return paragraph

    def shrink(self, paragraph: Any) -> None:
        """For an empty one that Word needs."""
        paragraph.paragraph_format.line_spacing = Pt(3)

    def gap(self) -> None:
        """Without it, Word joins two tables into one."""
        self.shrink(self.small(self.file))

    def table(self, shares: Sequence[float], style: str | None = None) -> Any:
        table = self.file.add_table(0, len(shares), style)
        table.autofit = False
        for column, share in zip(table.columns, shares, strict=True):
            column.width = int(self.width * share / sum(shares))
        return table

    def row(self, table: Any, heading: bool = False) -> list[Any]:
        """The cells of a new row. A `heading` is repeated on each page."""
        row = table.add_row()
        properties = row._tr.get_or_add_trPr()
        properties.append(_element("cantSplit"))
        if heading:
            properties.append(_element("tblHeader"))
        cells = list(row.cells)
        for cell in cells:
            cell.paragraphs[0]._p.style = _SMALL_ID
        return cells

    def caption(self, paragraph: Any, kind: str, text: str) -> None:
        self._numbers[kind] += 1
        paragraph.style = "Caption"
        paragraph.add_run(f"{kind} ")
        _field(paragraph, f"SEQ {kind} \\* ARABIC", str(self._numbers[kind]))
        paragraph.add_run(f": {printable(text)}")

    def heading(self, text: str, level: int) -> Any:
        """One that the contents list has."""
        number = len(self._headings)
        bookmark = f"_Toc{number:09}"
        self._headings.append((level, text, bookmark))
        paragraph = self.paragraph("", f"Heading {level}")
        paragraph._p.append(_element("bookmarkStart", id=str(number), name=bookmark))
        add_text(paragraph, text)
        paragraph._p.append(_element("bookmarkEnd", id=str(number)))
        return paragraph

    def keep_place_for_contents(self) -> None:
        self.paragraph("Contents", "TOC Heading")
        self._contents = self.small(self.file)

    def _write_contents(self) -> None:
        numbers: dict[str, Any] = {}
        for level, text, bookmark in self._headings:
            paragraph = self._contents.insert_paragraph_before(style=f"toc {level}")
            if not numbers:
                _open_field(paragraph, 'TOC \\o "1-2" \\h')
            add_text(paragraph, f"{text}\t")
            numbers[bookmark] = _field(paragraph, f"PAGEREF {bookmark} \\h", "")
        _mark(self._contents, "end")
        for bookmark, page in heading_pages(self.file.element.body, self.width.pt, self._height.pt).items():
            numbers[bookmark].text = str(page)
        self.file.settings.element.find(qn("w:compat")).addprevious(_element("updateFields", val="true"))

    def saved(self) -> bytes:
        if self._contents is not None:
            self._write_contents()
        buffer = io.BytesIO()
        self.file.save(buffer)
        return buffer.getvalue()
