"""Formulas laid out for the screen: each shape becomes a box that knows its size and can paint itself."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPainterPath, QTransform

from app.report.mathematics import Accent, Brackets, Fraction, MathPart, Root, Row, Scripts, Text, plain

_SCRIPT = 0.74  # the size of a subscript
_AXIS = 0.3  # the height of a fraction's line, as a share of the size
_ASCENT, _DESCENT = 0.8, 0.24


@dataclass(frozen=True)
class Box:
    """`paint` takes the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    paint: Callable[[QPainter, float, float], None]


@cache
def _font(size: int, italic: bool, bold: bool) -> QFont:
    font = QFont("Inter")
    font.setPixelSize(size)
    font.setItalic(italic)
    font.setBold(bold)
    font.setFeature(QFont.Tag("calt"), 0)
    for feature in ("cv05", "cv08"):  # tell l from I
        font.setFeature(QFont.Tag(feature), 1)
    return font


def text_box(text: str, size: float, italic: bool = False, bold: bool = False, margin: float = 0) -> Box:
    font = _font(round(size), italic, bold)

    def paint(painter: QPainter, x: float, y: float) -> None:
        painter.setFont(font)
        painter.drawText(QPointF(x + margin, y), text)

    width = QFontMetricsF(font).horizontalAdvance(text) + 2 * margin + (0.06 * size if italic else 0)
    return Box(width, _ASCENT * size, _DESCENT * size, paint)


def side_by_side(boxes: Sequence[Box]) -> Box:
    def paint(painter: QPainter, x: float, y: float) -> None:
        for box in boxes:
            box.paint(painter, x, y)
            x += box.width

    ascent = max((box.ascent for box in boxes), default=0)
    descent = max((box.descent for box in boxes), default=0)
    return Box(sum(box.width for box in boxes), ascent, descent, paint)


def fitted(box: Box, width: float) -> Box:
    """Made smaller, if it is wider than that."""
    scale = min(1, width / max(box.width, 1))

    def paint(painter: QPainter, x: float, y: float) -> None:
        painter.save()
        painter.setTransform(QTransform(scale, 0, 0, scale, x, y), combine=True)
        box.paint(painter, 0, 0)
        painter.restore()

    return box if scale == 1 else Box(scale * box.width, scale * box.ascent, scale * box.descent, paint)


def row_box(row: Row, size: float) -> Box:
    return side_by_side([_box(shape, size) for shape in row])


def _box(shape: MathPart, size: float) -> Box:
    match shape:
        case Text(style="sign"):
            return text_box(shape.text, size, margin=size * (0.12 if shape.text in "·×" else 0.28))
        case Text():
            return text_box(shape.text, size, shape.style == "italic", shape.style == "bold")
        case Fraction():
            return _fraction(row_box(shape.above, size), row_box(shape.below, size), size)
        case Root():
            return _root(row_box(shape.body, size), size)
        case Accent():
            return _barred(row_box(shape.body, size))
        case Scripts():
            lower, upper = (row_box(script, _SCRIPT * size) for script in (shape.lower, shape.upper))
            return _scripts(row_box(shape.base, size), lower, upper, size)
        case Brackets():
            body = row_box(shape.body, size)
            return side_by_side([_bracket(shape.left, body, size), body, _bracket(shape.right, body, size)])
    return text_box(plain((shape,)), size)


def _fraction(above: Box, below: Box, size: float) -> Box:
    width = max(above.width, below.width) + 6
    axis = _AXIS * size

    def paint(painter: QPainter, x: float, y: float) -> None:
        line = round(y - axis) + 0.5
        above.paint(painter, x + (width - above.width) / 2, line - 2 - above.descent)
        below.paint(painter, x + (width - below.width) / 2, line + 2.5 + below.ascent)
        painter.drawLine(QPointF(x + 1, line), QPointF(x + width - 1, line))

    return Box(width, axis + 2 + above.ascent + above.descent, 3 - axis + below.ascent + below.descent, paint)


def _root(body: Box, size: float) -> Box:
    hook = 0.7 * size

    def paint(painter: QPainter, x: float, y: float) -> None:
        top, bottom = round(y - body.ascent - 2) + 0.5, y + body.descent - 1
        corners = [(0, bottom - 0.35 * size), (0.2, bottom - 0.45 * size), (0.5, bottom), (0.9, top)]
        points = [QPointF(x + along * hook, down) for along, down in corners]
        painter.drawPolyline([*points, QPointF(x + hook + body.width + 1, top)])
        body.paint(painter, x + hook, y)

    return Box(hook + body.width + 2, body.ascent + 3, body.descent, paint)


def _barred(body: Box) -> Box:
    def paint(painter: QPainter, x: float, y: float) -> None:
        top = round(y - body.ascent - 2) + 0.5
        painter.drawLine(QPointF(x + 1, top), QPointF(x + body.width - 1, top))
        body.paint(painter, x, y)

    return Box(body.width, body.ascent + 2, body.descent, paint)


def _scripts(base: Box, lower: Box, upper: Box, size: float) -> Box:
    drop = 0.22 * size
    rise = base.ascent - 0.38 * size

    def paint(painter: QPainter, x: float, y: float) -> None:
        base.paint(painter, x, y)
        lower.paint(painter, x + base.width, y + drop)
        upper.paint(painter, x + base.width, y - rise)

    descent = max(base.descent, drop + lower.descent if lower.width else 0)
    return Box(base.width + max(lower.width, upper.width) + 0.5, max(base.ascent, rise + upper.ascent), descent, paint)


def _bracket(mark: str, body: Box, size: float) -> Box:
    if body.ascent + body.descent < 1.7 * size:
        return text_box(mark, size)
    width = 0.45 * size
    ends, middle = {"(": (0.85, -0.3), ")": (0.15, 1.3)}.get(mark, (0.5, 0.5))

    def paint(painter: QPainter, x: float, y: float) -> None:
        path = QPainterPath(QPointF(x + ends * width, y - body.ascent))
        path.quadTo(x + middle * width, y + (body.descent - body.ascent) / 2, x + ends * width, y + body.descent)
        painter.drawPath(path)

    return Box(width, body.ascent, body.descent, paint)
