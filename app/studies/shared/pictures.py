"""Parts of the jobs' small pictures. They need no solver, so a tab can offer its jobs at once."""

import math
from collections.abc import Callable, Sequence

from app.report.drawing import ACCENT, LOAD, Drawing, Point

BOLD = 3
_LEFT, _RIGHT, _TOP, _BASE = 60, 340, 15, 170


def force(sheet: Drawing, tail: Point, tip: Point) -> None:
    sheet.arrow(tail, tip, width=BOLD, head=(14, 6))


def forces(sheet: Drawing, left: float, right: float, y: float, count: int = 7) -> None:
    for step in range(count):
        x = left + (right - left) * step / (count - 1)
        force(sheet, (x, y - 28), (x, y))
    sheet.line([(left, y - 28), (right, y - 28)], LOAD, BOLD)


def chart(title: str) -> Drawing:
    """Two axes. What is drawn on them runs from 0 to 1 in both directions."""
    sheet = Drawing(title)
    sheet.line([(_LEFT, _TOP), (_LEFT, _BASE), (_RIGHT, _BASE)], width=2)
    return sheet


def _on_chart(x: float, y: float) -> Point:
    return _LEFT + x * (_RIGHT - _LEFT), _BASE - y * (_BASE - _TOP)


def curve(sheet: Drawing, height: Callable[[float], float], colour: str = ACCENT, dashed: bool = False) -> None:
    sheet.line([_on_chart(step / 60, height(step / 60)) for step in range(61)], colour, BOLD, dashed)


def dots(sheet: Drawing, points: Sequence[Point]) -> None:
    for point in points:
        sheet.dot(_on_chart(*point), 5, LOAD)


def bell(middle: float, spread: float, peak: float) -> Callable[[float], float]:
    return lambda x: 0.02 + peak * math.exp(-(((x - middle) / spread) ** 2) / 2)
