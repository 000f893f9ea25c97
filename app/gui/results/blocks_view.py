"""The blocks of one section, each in the view for its kind. The views that hold blocks in turn are here too."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QSizePolicy, QWidget

from app.gui import theme
from app.gui.results.maximised import show_maximised
from app.gui.results.model_canvas import ModelCanvas, legend_colour, summary
from app.gui.results.plot_view import PlotView
from app.gui.results.scene_view import SceneView
from app.gui.results.sketch_view import SketchView
from app.gui.results.table_view import TableView
from app.gui.results.working_view import WorkingView
from app.gui.widgets import Combo, column, discard, holding, label, restyle, row, scrolling, tool
from app.report.document import Block, Choice, InputChange, LegendEntry, ModelPart, Paragraph, StructureModel
from app.report.drawing import Drawing
from app.report.plots import Plot
from app.report.scene import Scene
from app.report.tables import Table
from app.report.working import Working

_BESIDE = 280  # the width of the facts
_BESIDE_WHEN_MAXIMISED = 600  # with the working


class Requests(QObject):
    """What the blocks ask of the page and of the form."""

    row_picked = Signal(str)
    left_out = Signal(str, list)
    values_taken = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.choices: dict[str, str] = {}  # the option last chosen under each label, which other pages follow


class _ParagraphView(QLabel):
    def show_block(self, paragraph: Paragraph) -> None:
        self.setText(paragraph.text)


class _DrawingView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.title = label(wrap=True, role="title")
        self.view = SketchView(zoom=1.35)
        self.view.is_clickable = False
        self.setLayout(column(self.title, self.view, spacing=2))

    def show_block(self, drawing: Drawing) -> None:
        self.title.setText(drawing.title)
        self.view.show_drawing(drawing)


class _ActionView(QPushButton):
    def show_block(self, action: InputChange) -> None:
        self.values = action.values
        self.setText(action.label)


class _ChoiceView(QWidget):
    def __init__(self, requests: Requests) -> None:
        super().__init__()
        self._requests = requests
        self._name = label(role="title")
        self.blocks = BlocksView(requests)
        self.options = Combo().on_choice(self._choose)
        self.options.setFixedWidth(260)
        self.setLayout(column(row(self._name, self.options, None), self.blocks))

    def show_block(self, choice: Choice) -> None:
        self._choice = choice
        last = self._requests.choices.get(choice.label, "")
        self._name.setText(choice.label)
        self.options.setAccessibleName(choice.label)
        chosen = last if last in choice.options else choice.printed[0]
        self.options.fill([(name, name) for name in choice.options], chosen)
        self.blocks.show_blocks(choice.options[str(self.options.value)])

    def _choose(self, name: str) -> None:
        self._requests.choices[self._choice.label] = name
        self.blocks.show_blocks(self._choice.options[name])


class ModelView(QWidget):
    """A structure, with the inputs, forces and working of the part that is picked."""

    def __init__(self, requests: Requests, fills: bool = False) -> None:
        """One that `fills` its place has the working beside the drawing, and not under it."""
        super().__init__()
        self._requests = requests
        self._fills = fills
        self._picked = ""  # by the user; it stays picked when the inputs change
        self._samples: list[QWidget] = []
        self.canvas = ModelCanvas()
        self.canvas.picked.connect(self.pick)
        self.title = label(wrap=True, role="title")
        self.parts = Combo().on_choice(self.pick)
        self.parts.setAccessibleName("The part that is shown")
        self.facts = label(wrap=True)
        self.facts.setTextFormat(Qt.TextFormat.RichText)
        self.blocks = BlocksView(requests)
        self.maximise = tool("⤢", "Maximise", self._maximise)
        zoom = tool("+", "Zoom in; or use Ctrl and the wheel, and drag", lambda: self.canvas.zoom(1.5))
        fit = tool("Fit", "Show everything", self.canvas.show_all)
        heading = row(self.title, zoom, fit, *([] if fills else [self.maximise]), spacing=0, grows=self.title)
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
        for sample in self._samples:
            discard(sample)
        self._samples = [_legend_sample(entry) for entry in model.legend]
        for place, sample in enumerate(self._samples):
            self._legend.insertWidget(place, sample)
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
        self.facts.setText(_facts_table(part))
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
        large = ModelView(self._requests, fills=True)
        large.show_block(self.canvas.model)
        large.pick(self.canvas.selected)
        large.canvas.picked.connect(self.pick)
        large.parts.activated.connect(self.pick)
        show_maximised(self, large, self.canvas.model.title)
        large.canvas.setFocus()


def _legend_sample(entry: LegendEntry) -> QWidget:
    picture = QPixmap(36, 20)
    picture.fill(QColor(theme.current().paper))
    with QPainter(picture) as painter:
        painter.setPen(QPen(legend_colour(entry), 2 * entry.width))
        painter.drawLine(0, 10, 36, 10)
    picture.setDevicePixelRatio(2)
    sample = QLabel()
    sample.setPixmap(picture)
    return holding(row(sample, label(entry.name, role="quiet"), spacing=4))


def _facts_table(part: ModelPart) -> str:
    quiet = theme.current().quiet
    rows = []
    for heading, facts in part.facts.items():
        rows.append(f'<tr><td colspan="2" style="padding-top: 5px"><b>{escape(heading)}</b></td></tr>')
        rows += [
            f'<tr><td width="42%" style="color: {quiet}">{escape(name)}</td><td>{escape(text)}</td></tr>'
            for name, text in facts
        ]
    return f'<table width="100%" cellspacing="1">{"".join(rows)}</table>'


class BlocksView(QWidget):
    """Builds one block in each turn of the event loop, and reuses the widgets that it has, so that nothing stalls."""

    completed = Signal()

    def __init__(self, requests: Requests) -> None:
        super().__init__()
        self._requests = requests
        self.views: list[Any] = []  # each has a show_block for its own kind of block
        self._kinds: list[tuple[type, tuple[int, int, int]]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(14)
        for side in (0, 1):
            self._grid.setColumnStretch(side, 1)
        self._steps: Iterator[None] = iter(())
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._step)

    @property
    def building(self) -> bool:
        choices = (view for view in self.views if isinstance(view, _ChoiceView | ModelView))
        return self._timer.isActive() or any(choice.blocks.building for choice in choices)

    def show_blocks(self, blocks: Sequence[Block]) -> None:
        kinds = list(zip(map(type, blocks), _cells(blocks), strict=True))
        changed = (index for index, (new, old) in enumerate(zip(kinds, self._kinds, strict=False)) if new != old)
        kept = next(changed, len(kinds))
        for view in self.views[kept:]:
            discard(view)
        del self.views[kept:], self._kinds[kept:]

        def steps() -> Iterator[None]:
            for index, (block, kind) in enumerate(zip(blocks, kinds, strict=True)):
                if index == len(self.views):
                    self.views.append(self._make(block))
                    self._kinds.append(kind)
                    self.views[index].show_block(block)
                    line, side, span = kind[1]
                    self._grid.addWidget(self.views[index], line, side, 1, span)
                else:
                    self.views[index].show_block(block)
                yield

        self._steps = steps()
        self._timer.start()

    def _step(self) -> None:
        if next(self._steps, True):
            self._timer.stop()
            self.completed.emit()

    def _make(self, block: Block) -> QWidget:
        requests = self._requests
        match block:
            case Plot():
                plot = PlotView()
                plot.row_picked.connect(requests.row_picked)
                return plot
            case Table():
                table = TableView()
                table.left_out.connect(requests.left_out)
                return table
            case Working():
                return WorkingView()
            case Choice():
                return _ChoiceView(requests)
            case StructureModel():
                return ModelView(requests)
            case Scene():
                return SceneView()
            case Drawing():
                return _DrawingView()
            case InputChange():
                action = _ActionView()
                action.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Fixed)
                action.clicked.connect(lambda: requests.values_taken.emit(action.values))
                return action
        return label(wrap=True, kind=_ParagraphView)


def _cells(blocks: Sequence[Block]) -> Iterator[tuple[int, int, int]]:
    """The line, side and span of each: small plots stand in pairs."""
    line = side = 0
    for block in blocks:
        if isinstance(block, Plot) and not block.is_wide:
            yield line, side, 1
            line += side
            side = 1 - side
        else:
            yield line + side, 0, 2
            line += side + 1
            side = 0
