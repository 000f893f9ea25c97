"""A model on the screen, with the inputs, forces and working of the part that is picked."""

from collections.abc import Callable
from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QResizeEvent
from PySide6.QtWidgets import QLabel, QWidget

from app.gui import theme
from app.gui.results.maximised import show_maximised
from app.gui.results.model_canvas import ModelCanvas, grade_colour, summary
from app.gui.widgets import Combo, column, discard, holding, label, restyle, row, scrolling, tool
from app.report.document import LegendEntry, ModelPart, StructureModel

if TYPE_CHECKING:
    from app.gui.results.blocks_view import BlocksView

_BESIDE = 280  # the width of the facts
_BESIDE_WHEN_MAXIMISED = 600  # with the working


class ModelView(QWidget):
    def __init__(self, new_blocks: Callable[[], "BlocksView"], fills: bool = False) -> None:
        """One that `fills` its place has the working beside the drawing, and not under it."""
        super().__init__()
        self._new_blocks = new_blocks
        self._fills = fills
        self._picked = ""  # by the user; it stays picked when the inputs change
        self._entries: list[QWidget] = []
        self.canvas = ModelCanvas()
        self.canvas.picked.connect(self.pick)
        self.title = label(wrap=True, role="title")
        self.parts = Combo().on_choice(self.pick)
        self.parts.setAccessibleName("The part that is shown")
        self.facts = label(wrap=True)
        self.facts.setTextFormat(Qt.TextFormat.RichText)
        self.blocks = new_blocks()
        self.maximise = tool("⤢", "Maximise", self._maximise)
        zoom = tool("+", "Zoom in; or use Ctrl and the wheel, and drag", lambda: self.canvas.zoom(1.5))
        fit = tool("Fit", "Show everything", self.canvas.show_all)
        heading = row(self.title, zoom, fit, *([] if fills else [self.maximise]), spacing=0)
        heading.setStretch(0, 1)
        self._legend = row(None, spacing=12)
        drawing = column(heading, self._legend, self.canvas, None, spacing=2)
        drawing.setStretch(2 if fills else 3, 1000)
        facts = column(self.parts, self.facts, *([self.blocks] if fills else []), None)
        beside = scrolling(holding(facts, role="page")) if fills else holding(facts)
        beside.setFixedWidth(_BESIDE_WHEN_MAXIMISED if fills else _BESIDE)
        top = row(drawing, beside, spacing=10)
        self.setLayout(top if fills else column(top, self.blocks, spacing=10))

    @property
    def part(self) -> ModelPart:
        return self.canvas.model.parts[self.canvas.selected]

    def show_block(self, model: StructureModel) -> None:
        self.title.setText(model.title)
        self.canvas.show_model(model)
        self._fit_height()
        for entry in self._entries:
            discard(entry)
        self._entries = [_entry(grade) for grade in model.legend]
        for place, entry in enumerate(self._entries):
            self._legend.insertWidget(place, entry)
        self.parts.fill([(summary(part), index) for index, part in enumerate(model.parts)], None)
        names = [part.name for part in model.parts]
        self._show(names.index(self._picked if self._picked in names else model.first))

    def pick(self, index: int) -> None:
        self._show(index)
        self._picked = self.part.name

    def _show(self, index: int) -> None:
        self.canvas.select(index)
        part = self.part
        self.canvas.setAccessibleDescription(summary(part))
        self.parts.setCurrentIndex(index)
        restyle(self.parts, "wrong", part.fails)
        self.facts.setText(_facts(part))
        if not self._fills:  # a layout does not ask a column of fixed width how high its text is
            self.facts.setMinimumHeight(0)
            self.facts.setMinimumHeight(self.facts.heightForWidth(_BESIDE))
        self.blocks.show_blocks(part.blocks)

    def _fit_height(self) -> None:
        if not self._fills and self.canvas.model.parts:
            self.canvas.setFixedHeight(self.canvas.height_for(self.width() - _BESIDE))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_height()

    def _maximise(self) -> None:
        large = ModelView(self._new_blocks, fills=True)
        large.show_block(self.canvas.model)
        large.pick(self.canvas.selected)
        large.canvas.picked.connect(self.pick)
        large.parts.activated.connect(self.pick)
        show_maximised(self, large, self.canvas.model.title)
        large.canvas.setFocus()


def _entry(grade: LegendEntry) -> QWidget:
    picture = QPixmap(36, 20)
    picture.fill(QColor(theme.current().paper))
    with QPainter(picture) as painter:
        painter.setPen(QPen(grade_colour(grade), 2 * grade.width))
        painter.drawLine(0, 10, 36, 10)
    picture.setDevicePixelRatio(2)
    sample = QLabel()
    sample.setPixmap(picture)
    return holding(row(sample, label(grade.name, role="quiet"), spacing=4))


def _facts(part: ModelPart) -> str:
    quiet = theme.current().quiet
    rows = []
    for heading, facts in part.facts.items():
        rows.append(f'<tr><td colspan="2" style="padding-top: 5px"><b>{escape(heading)}</b></td></tr>')
        rows += [
            f'<tr><td width="42%" style="color: {quiet}">{escape(name)}</td><td>{escape(text)}</td></tr>'
            for name, text in facts
        ]
    return f'<table width="100%" cellspacing="1">{"".join(rows)}</table>'
