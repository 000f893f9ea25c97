"""The blocks of one section, each in the view for its kind."""

from collections.abc import Iterator, Sequence
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QSizePolicy, QWidget

from app.gui.results.model_view import ModelView
from app.gui.results.plot_view import PlotView
from app.gui.results.scene_view import SceneView
from app.gui.results.sketch_view import SketchView
from app.gui.results.table_view import TableView
from app.gui.results.working_view import WorkingView
from app.gui.widgets import Combo, column, discard, label, row
from app.report.document import Block, Choice, InputChange, Paragraph, StructureModel
from app.report.drawing import Drawing
from app.report.plots import Plot
from app.report.scene import Scene
from app.report.tables import Table
from app.report.working import Working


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
                return ModelView(lambda: BlocksView(requests))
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
