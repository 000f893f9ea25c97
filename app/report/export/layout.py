"""What the reports share in how they lay out a section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from app.report.document import NOTES, Block, Chapter, Printable, Report, printed
from app.report.drawing import Drawing
from app.report.inputs_table import INDENT
from app.report.plots import Plot
from app.report.scene import Picture
from app.report.tables import Table
from app.report.verdicts import Card
from app.report.working import Working, WorkingLine

HALF_PAGE = 3.3  # inches
FULL_PAGE = 6.7
SKETCH_WIDTH = 4.9
FILLS = {"neutral": "EDF4F9", "good": "E9F6F1", "bad": "FCEFE7", "warning": "FEF7E3", "header": "E3E6EA"}
EDGES = {"neutral": "0B5A8C", "good": "00795A", "bad": "B8420A", "warning": "8A6000"}
Figures = list[Plot | Picture]
_BESIDE_THE_DRAWING = 900  # the characters that fit there, of the warnings and of what is not checked or assumed
_MANY_LINES = 30  # of working, which fill a page
_OVERRUN = 2  # lines
_SHORT_INPUT = 50  # characters


@dataclass(frozen=True)
class Contents:
    """Of a chapter. Its summary takes the drawing and the tables of checks out of their sections."""

    drawing: Drawing | None
    checks: list[Table]
    sections: list[tuple[str, list[Printable | Figures]]]  # the title and rows of each that prints anything
    beside: bool  # what is not checked and the warnings stand beside the drawing
    left_out: str  # says so, if notes are not printed
    dense: bool  # short lines of working stand in pairs


def in_rows(blocks: Sequence[Block]) -> Iterator[Printable | Figures]:
    """The printed blocks, with neighbouring small figures paired to stand side by side."""
    pair: Figures = []
    for block in printed(blocks):
        small = isinstance(block, Picture) or (isinstance(block, Plot) and not block.is_wide)
        if pair and (len(pair) == 2 or not small):
            yield pair
            pair = []
        if small and isinstance(block, Plot | Picture):
            pair.append(block)
        elif isinstance(block, Table):
            yield block.on_paper()
        else:
            yield [block] if isinstance(block, Plot) else block
    if pair:
        yield pair


def contents_of(report: Report, chapter: Chapter) -> Contents:
    document = chapter.document
    drawing = next((block for block in document.inputs if isinstance(block, Drawing)), None)
    everything = (block for section in document.sections for block in printed(section.blocks))
    checks = [block for block in everything if isinstance(block, Table) and block.role == "checks" and block.rows]
    moved = {id(block) for block in (drawing, *checks)}
    wanted = report.sections(chapter)
    sections = [
        (section.title, rows)
        for section in wanted
        if (rows := list(in_rows(_given_once(block for block in printed(section.blocks) if id(block) not in moved))))
    ]
    length = sum(len(text) + 30 for text in (*document.not_checked, *document.assumed, *document.warnings))
    left_out = ""
    if document.notes and NOTES not in (section.title for section in wanted):
        left_out = "The notes on method and statistics are in the full report."
    beside = bool(drawing) and 0 < length <= _BESIDE_THE_DRAWING
    lines = sum(len(row.lines) for _, rows in sections for row in rows if isinstance(row, Working))
    dense = report.project.detail == "calculation" and lines > _MANY_LINES
    return Contents(drawing, [table.on_paper() for table in checks], sections, beside, left_out, dense)


def _given_once(blocks: Iterable[Printable]) -> list[Printable]:
    """On paper a given value is not repeated, until its symbol has had another one."""
    latest: dict[object, WorkingLine] = {}
    found = []
    for block in blocks:
        if isinstance(block, Working):
            fresh = [line for line in block.given if latest.get(line.symbol) != line]
            latest |= {line.symbol: line for line in (*block.given, *block.lines)}
            block = replace(block, given=fresh)
        found.append(block)
    return found


def card_rows(cards: Sequence[Card]) -> list[Sequence[Card]]:
    """At most three in a row, and four as two and two."""
    count = 2 if len(cards) == 4 else 3
    return [cards[start : start + count] for start in range(0, len(cards), count)]


def input_columns(table: Table) -> list[list[tuple[str, str]]]:
    """The inputs as labels and values, in two or three columns of about one length."""
    pairs = [
        # After "Mean 426, CoV 0.07" a unit would seem to be the CoV's.
        (f"{label} ({unit})", value) if unit and ", " in value else (label, f"{value} {unit}".strip())
        for label, value, unit in table.texts()
    ]
    count = 3 if all(len(label + value) <= _SHORT_INPUT for label, value in pairs) else 2
    heights = [1 + len(label + value) * count // (3 * _SHORT_INPUT) for label, value in pairs]
    columns: list[list[tuple[str, str]]] = [[]]
    for index, pair in enumerate(pairs):
        under_heading = index and not pairs[index - 1][1]
        overrun = sum(heights[:index]) - len(columns) * sum(heights) / count
        # A group stays in one column, unless that makes the column much too long.
        allowed = _OVERRUN if pair[0].startswith(INDENT) else -1
        if columns[-1] and overrun >= allowed and not under_heading and len(columns) < count:
            columns.append([])
        columns[-1].append(pair)
    return columns + [[] for _ in range(count - len(columns))]


def width_of(row: Figures) -> float:
    """Of each figure in the row, in inches."""
    if len(row) == 2:
        return HALF_PAGE
    return FULL_PAGE if isinstance(row[0], Plot) and row[0].is_wide else 4.6
