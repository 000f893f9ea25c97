"""A typeset check on the screen."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QWidget

from app.gui import theme
from app.gui.results.formula_boxes import Box, fitted, row_box, side_by_side, text_box
from app.gui.widgets import column, decimal_mark, label, row, tool
from app.report.export.text import delimited
from app.report.mathematics import plain
from app.report.working import Working, WorkingLine

_SIZE, _SMALL = 14, 11  # pixels
_MARGIN = 120  # for the clause
_PADDING = 3
_INDENT = 24


@dataclass(frozen=True)
class _Placed:
    box: Box
    x: float
    y: float  # of its baseline
    quiet: bool


def _wrapped(boxes: Iterable[tuple[Box, bool]], width: float) -> Iterator[list[tuple[Box, bool]]]:
    line: list[tuple[Box, bool]] = []
    for box, quiet in boxes:
        box = fitted(box, width)
        if line and sum(other.width for other, _ in line) + box.width > width:
            yield line
            line = []
        line.append((box, quiet))
    yield line


class _Sheet(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.working = Working("", "", (), ())
        self._placed: list[_Placed] = []
        self._margins: list[tuple[QRectF, str]] = []  # for each line

    def lay_out(self) -> None:
        self._placed, self._margins = [], []
        y = float(_PADDING)
        gap = text_box(",   ", _SIZE)
        given = [row_box(sum(line.pieces, ()), _SIZE - 1) for line in self.working.given]
        if given:
            y = self._place([(box if box is given[-1] else side_by_side([box, gap]), True) for box in given], y, 0)
        for line in self.working.lines:
            boxes = [(row_box(piece, _SIZE), False) for piece in line.pieces]
            boxes += [(text_box(f"{word} ", _SMALL), True) for word in f"   {line.note}".split(" ") if line.note]
            top, y = y, self._place(boxes, y, _INDENT)
            self._margins.append((QRectF(0, top, self.width(), y - top), line.clause))
        self.setFixedHeight(round(y) + 1)
        self.update()

    def _place(self, boxes: list[tuple[Box, bool]], y: float, indent: int) -> float:
        for index, line in enumerate(_wrapped(boxes, max(self.width() - _MARGIN - _INDENT, 100))):
            whole = side_by_side([box for box, _ in line])
            x = 6.0 + (indent if index else 0)
            y += _PADDING + whole.ascent
            for box, quiet in line:
                self._placed.append(_Placed(box, x, round(y), quiet))
                x += box.width
            y += whole.descent + _PADDING
        return y

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.lay_out()

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        edge, fill = colours.tones[self.working.tone]
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(colours.line))
            painter.drawLine(QPointF(0, 0.5), QPointF(self.width(), 0.5))
            for index, (area, clause) in enumerate(self._margins, start=1):
                is_outcome = bool(self.working.outcome) and index == len(self._margins)
                if is_outcome:
                    painter.fillRect(area, QColor(fill))
                font = self.font()
                font.setBold(is_outcome)
                font.setPixelSize(12 if is_outcome else _SMALL)
                painter.setFont(font)
                painter.setPen(QColor(edge if is_outcome else colours.quiet))
                place = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                painter.drawText(area.adjusted(0, 0, -6, 0), place, self.working.outcome if is_outcome else clause)
            for placed in self._placed:
                painter.setPen(QColor(colours.quiet if placed.quiet else colours.ink))
                placed.box.paint(painter, placed.x, placed.y)


class WorkingView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title = label(wrap=True, role="title")
        self._clause = label(role="quiet")
        self.sheet = _Sheet()
        copy = tool("Copy", "Copy the working, to paste it into Excel", self.copy)
        self.setLayout(column(row(self.title, self._clause, copy, grows=self.title), self.sheet, spacing=0))

    def show_block(self, working: Working) -> None:
        self.title.setText(working.title)
        self._clause.setText(working.clause)
        self.sheet.working = working
        self.sheet.setAccessibleName(working.title)
        self.sheet.setAccessibleDescription("\n".join([*map(_spoken, working.lines), working.outcome]))
        self.sheet.lay_out()

    def copy(self) -> None:
        table = self.sheet.working.table
        rows = [[declared.title for declared in table.columns], *table.rows]
        QApplication.clipboard().setText(delimited(rows, "\t", decimal_mark()))


def _spoken(line: WorkingLine) -> str:
    return "".join(map(plain, line.pieces))
