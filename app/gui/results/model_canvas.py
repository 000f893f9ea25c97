"""The drawing of a model. A click or an arrow key picks a part."""

import math
from itertools import pairwise, product

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QTransform, QWheelEvent
from PySide6.QtWidgets import QWidget

from app.gui import theme
from app.gui.widgets import tooltip
from app.report.document import LegendEntry, ModelPart, StructureModel
from app.report.plots import BLUE, GREEN, colour_of
from solver.results import Array

_MARGINS = np.array([[30, 34], [104, 26]])  # left and top, right and bottom
_REACH = 14  # of a click, in pixels
_ROOMY = 70  # pixels of the shortest member, from which on the symbols have their full size
_SQUARE = 4  # pixels, of the grid on which labels keep apart
_LETTERS = 11
_ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_ZOOMS: dict[int, float] = {Qt.Key.Key_Plus: 1.5, Qt.Key.Key_Equal: 1.5, Qt.Key.Key_Minus: 1 / 1.5}
_Squares = set[tuple[int, int]]


def legend_colour(entry: LegendEntry) -> QColor:
    colour = QColor(colour_of(entry.colour, theme.current().ink))
    is_dim = theme.current() is theme.DARK and entry.colour in (BLUE, GREEN)
    return colour.lighter(135) if is_dim else colour


class ModelCanvas(QWidget):
    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.model = StructureModel("", (), (), "")
        self.selected = 0
        self._zoom = 1.0
        self._pan = np.zeros(2)
        self._pressed: QPointF | None = None
        self._has_dragged = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)

    def show_model(self, model: StructureModel) -> None:
        if [part.points for part in model.parts] != [part.points for part in self.model.parts]:
            self.show_all()
        self.model = model
        pieces = [
            (index, ends)
            for index, part in enumerate(model.parts)
            for ends in (pairwise(part.points) if part.shape == "member" else [(part.points[0],) * 2])
        ]
        self._owners = np.array([index for index, _ in pieces])
        self._ends = np.array([ends for _, ends in pieces]) * [1, -1]  # piece, end, xy
        self._shifts = np.array([model.parts[index].shift for index, _ in pieces]) * [1, -1]
        lengths = np.hypot(*(self._ends[:, 1] - self._ends[:, 0]).T)
        self._is_line = lengths > 0
        self._shortest = float(lengths[self._is_line].min())
        self.setAccessibleName(model.title)
        self.update()

    def height_for(self, width: int) -> int:
        """A low frame needs little, and a tall one more."""
        across, up = np.ptp(self._ends, axis=(0, 1))
        legible = max(30 * up / self._shortest + 60, 390)
        return round(np.clip(min((width - _MARGINS[:, 0].sum()) * up / across + 60, legible), 310, 620))

    def show_all(self) -> None:
        self._zoom = 1.0
        self._pan = np.zeros(2)
        self.update()

    def zoom(self, factor: float, about: Array | None = None) -> None:
        """About the part that is picked, if no point is given."""
        about = self.places()[self.selected] if about is None else about
        zoom = float(np.clip(self._zoom * factor, 1, 20))
        offset = about - self._middle()
        self._pan = offset - (offset - self._pan) * zoom / self._zoom if zoom > 1 else np.zeros(2)
        self._zoom = zoom
        self.update()

    def _middle(self) -> Array:
        return (np.array([self.width(), self.height()]) + _MARGINS[0] - _MARGINS[1]) / 2

    def _scale(self) -> float:
        room = np.maximum(np.array([self.width(), self.height()]) - _MARGINS.sum(axis=0), 10)
        return self._zoom * float((room / np.ptp(self._ends, axis=(0, 1))).min())

    def _symbol_size(self) -> float:
        return float(np.clip(self._shortest * self._scale() / _ROOMY, 0.5, 1))

    def _pieces(self) -> Array:
        """(piece, end, xy) in pixels. A symbol is a piece of no length."""
        centre = (self._ends.min(axis=(0, 1)) + self._ends.max(axis=(0, 1))) / 2
        shifts = self._symbol_size() * self._shifts[:, None]
        return (self._ends - centre) * self._scale() + self._middle() + self._pan + shifts

    def places(self) -> Array:
        """A point on each part. That of a diagonal is clear of the one that crosses it."""
        _, first = np.unique(self._owners, return_index=True)
        start, end = self._pieces()[first].swapaxes(0, 1)
        slopes = (np.abs(end - start) > 1).all(axis=1, keepdims=True)
        return start + np.where(slopes, 0.7, 0.5) * (end - start)

    def part_at(self, position: QPointF) -> int | None:
        start, end = self._pieces().swapaxes(0, 1)
        along = end - start
        offset = np.array([position.x(), position.y()]) - start
        share = np.clip((offset * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9), 0, 1)
        distances = np.hypot(*(offset - share[:, None] * along).T)
        distances += 7 * self._symbol_size() * self._is_line  # so that a symbol on a line can be hit
        return int(self._owners[distances.argmin()]) if distances.min() < _REACH else None

    def select(self, index: int) -> None:
        self.selected = index
        place = self.places()[index]
        if self._zoom > 1 and not self.rect().contains(*map(round, place)):
            self._pan += self._middle() - place
        self.update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _ZOOMS:
            self.zoom(_ZOOMS[event.key()])
        elif way := _ARROWS.get(event.key()):
            places = self.places()
            offsets = places - places[self.selected]
            ahead, aside = offsets @ way, np.abs(offsets @ way[::-1])
            if (ahead > 1).any():
                self.picked.emit(int(np.where(ahead > 1, ahead + 2 * aside, np.inf).argmin()))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed = event.position()
        self._has_dragged = False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pressed is not None and self._zoom > 1:
            moved = event.position() - self._pressed
            if self._has_dragged or moved.manhattanLength() > 4:
                self._has_dragged = True
                self._pan += [moved.x(), moved.y()]
                self._pressed = event.position()
                self.update()
            return
        index = self.part_at(event.position())
        self.setCursor(Qt.CursorShape.ArrowCursor if index is None else Qt.CursorShape.PointingHandCursor)
        self.setToolTip("" if index is None else tooltip(summary(self.model.parts[index])))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pressed = None
        if not self._has_dragged and (index := self.part_at(event.position())) is not None:
            self.picked.emit(index)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.show_all()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoom(1.002 ** event.angleDelta().y(), np.array([event.position().x(), event.position().y()]))
        else:
            event.ignore()  # the page scrolls

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.model.parts:
            return
        size = self._symbol_size()
        pieces = self._pieces()
        is_seen = ((pieces.max(axis=1) > 0) & (pieces.min(axis=1) < [self.width(), self.height()])).all(axis=1)
        lines: dict[int, list[QLineF]] = {}
        for owner, (start, end) in zip(self._owners[is_seen].tolist(), pieces[is_seen].tolist(), strict=True):
            lines.setdefault(owner, []).append(QLineF(*start, *end))
        parts = self.model.parts
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(theme.current().paper))
            if self.selected in lines:
                _halo(painter, parts[self.selected], lines[self.selected], size)
            for index in sorted(lines, key=lambda index: parts[index].shape != "member"):
                _draw(painter, parts[index], lines[index], size)
            font = self.font()
            font.setPixelSize(_LETTERS)
            painter.setFont(font)
            painter.setPen(QColor(theme.current().ink))
            taken: _Squares = set()
            for index in sorted(lines, key=lambda index: (index != self.selected, -parts[index].grade.width)):
                if size > 0.6 or index == self.selected or parts[index].shape in ("member", "limit"):
                    _label(painter, parts[index], lines[index][0], size, taken)
            if self.hasFocus():
                painter.setPen(QPen(QColor(theme.current().accent), 1, Qt.PenStyle.DotLine))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5))


def summary(part: ModelPart) -> str:
    return f"{part.name}: {part.outcome}" if part.outcome else part.name


def _radius(part: ModelPart, size: float) -> float:
    return size * (3 + 0.7 * part.grade.width)


def _halo(painter: QPainter, part: ModelPart, lines: list[QLineF], size: float) -> None:
    colours = theme.current()
    inner = size * (part.grade.width + 6) if part.shape == "member" else 2 * _radius(part, size) + 7
    for colour, width in ((colours.tones["neutral"][0], inner + 2), (colours.marked, inner)):
        painter.setPen(QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawLines([line for line in lines if not line.isNull()])
        painter.drawPoint(lines[0].p1())


def _draw(painter: QPainter, part: ModelPart, lines: list[QLineF], size: float) -> None:
    colour = legend_colour(part.grade)
    paper = QColor(theme.current().paper)
    at = lines[0].p1()
    radius = _radius(part, size)
    if part.shape == "member":
        painter.setPen(QPen(colour, size * part.grade.width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
        painter.drawLines(lines)
    elif part.shape in ("joint", "pin"):
        painter.setPen(QPen(colour, 1.5) if part.shape == "pin" else QPen(paper, 1))
        painter.setBrush(paper if part.shape == "pin" else colour)
        painter.drawEllipse(at, radius, radius)
    elif part.shape == "limit":
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(colour)
        painter.drawPolygon([at + QPointF(x, y) * radius for x, y in ((1.2, 0), (-0.8, -1), (-0.8, 1))])
    else:
        painter.setPen(QPen(QColor(theme.current().ink), 1.2))
        painter.setBrush(paper)
        step = 10 * size
        at += QPointF(0, part.shift[1] * size)  # back to the foot of its column
        if part.shape == "pinned base":
            painter.drawPolygon([at + QPointF(x, y) * step for x, y in ((0, 0), (-0.7, 1), (0.7, 1))])
            at += QPointF(0, step)
        painter.drawLine(at - QPointF(step, 0), at + QPointF(step, 0))
        for x in (-0.5, 0.2, 0.9):
            painter.drawLine(at + QPointF(x, 0) * step, at + QPointF(x - 0.5, 0.6) * step)


def _label(painter: QPainter, part: ModelPart, line: QLineF, size: float, taken: _Squares) -> None:
    """Along a member, under a joint, and after any other symbol; or not at all, where it would cover another."""
    for text in part.labels:
        width = painter.fontMetrics().horizontalAdvance(text)
        frame = QTransform()
        if part.shape == "member":
            if width + 22 * size > line.length():
                continue
            line = QLineF(line.p2(), line.p1()) if line.dx() < -1 else line
            is_steep = abs(line.dx()) > 1 and abs(line.dy()) > 0.25 * abs(line.dx())
            middle = line.pointAt(0.72 if is_steep and width < 0.3 * line.length() else 0.5)
            frame.translate(middle.x(), middle.y()).rotate(math.degrees(math.atan2(line.dy(), line.dx())))
            box = QRectF(-width / 2, -size * (part.grade.width / 2 + 5) - _LETTERS - 1, width, _LETTERS)
        else:
            frame.translate(line.x1(), line.y1())
            radius = _radius(part, size)
            box = QRectF(radius + 9, -_LETTERS / 2, width, _LETTERS)
            if part.shape != "limit":
                box.moveTopLeft(QPointF(-2 if part.shift[0] > 0 else 2 - width, radius + 7 * size))
        if not taken & (squares := _squares(frame.mapRect(box))):
            taken |= squares
            painter.setTransform(frame)
            backing = QColor(theme.current().paper)
            backing.setAlphaF(0.85)
            painter.fillRect(box.adjusted(-1, 0, 1, 0), backing)  # over a diagonal that passes behind it
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, text)
            painter.resetTransform()
            return


def _squares(box: QRectF) -> _Squares:
    across = range(round(box.left() / _SQUARE), round(box.right() / _SQUARE) + 1)
    return set(product(across, range(round(box.top() / _SQUARE), round(box.bottom() / _SQUARE))))
