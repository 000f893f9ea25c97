"""Dimensioned sketches, written as SVG, which the window and the reports both show."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from html import escape

Point = tuple[float, float]
WIDTH, HEIGHT = 400, 190
STEEL = "#9DB7CC"
WEB = "#DCE6EE"
LOAD = "#D55E00"
ACCENT = "#1683C7"
_INK, _PAPER = "@ink", "@paper"


@dataclass(frozen=True)
class Hotspot:
    """A part that can be clicked, to give it an entry of its own in the list `key`."""

    start: Point
    end: Point
    label: str
    key: str
    place: dict[str, int | str]
    values: dict[str, object]

    def distance(self, point: Point) -> float:
        """A line counts as 2 further off, so that a point on it can be hit."""
        if self.start == self.end:
            return math.dist(point, self.start)
        x, y = self.start
        dx, dy = self.end[0] - x, self.end[1] - y
        along = ((point[0] - x) * dx + (point[1] - y) * dy) / (dx**2 + dy**2)
        along = min(max(along, 0), 1)
        return math.dist(point, (x + along * dx, y + along * dy)) + 2


@dataclass
class Drawing:
    """A sheet with y downward. Its letters are 10 units high."""

    title: str
    hotspots: list[Hotspot] = field(default_factory=list)
    size: Point = (WIDTH, HEIGHT)
    _parts: list[tuple[str, str]] = field(default_factory=list)  # markup, and the text that it encloses

    def svg(self, ink: str = "#1B1F24", paper: str = "#FFFFFF", steel: str = STEEL, web: str = WEB) -> str:
        """A dark sheet needs darker steel, for its ink to show on it."""
        body = "".join(
            markup.replace(STEEL, steel).replace(WEB, web).replace(_INK, ink).replace(_PAPER, paper)
            + (f"{escape(text)}</text>" if text else "")
            for markup, text in self._parts
        )
        size = 'width="{0:g}" height="{1:g}" viewBox="0 0 {0:g} {1:g}"'.format(*self.size)
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="Inter" font-size="10">{body}</svg>'

    def line(self, points: Iterable[Point], colour: str = _INK, width: float = 1, dashed: bool = False) -> None:
        dashes = ' stroke-dasharray="4,3"' if dashed else ""
        style = f'fill="none" stroke="{colour}" stroke-width="{width}"{dashes}'
        self._parts.append((f'<polyline points="{_path(points)}" {style} stroke-linejoin="round"/>', ""))

    def polygon(self, points: Iterable[Point], fill: str = STEEL, outline: str = _INK) -> None:
        style = f'fill="{fill}" stroke="{outline}" stroke-width="0.6"'
        self._parts.append((f'<polygon points="{_path(points)}" {style}/>', ""))

    def box(self, left: float, top: float, right: float, bottom: float, fill: str = STEEL) -> None:
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], fill)

    def dot(self, centre: Point, radius: float, fill: str = _PAPER) -> None:
        place = f'cx="{centre[0]:.1f}" cy="{centre[1]:.1f}" r="{radius}"'
        self._parts.append((f'<circle {place} fill="{fill}" stroke="{_INK}" stroke-width="0.7"/>', ""))

    def text(self, at: Point, text: str, anchor: str = "middle", colour: str = _INK, upright: bool = False) -> None:
        turn = " rotate(-90)" if upright else ""
        place = f'transform="translate({at[0]:.1f},{at[1]:.1f}){turn}"'
        self._parts.append((f'<text {place} y="3.5" text-anchor="{anchor}" fill="{colour}">', printable(text) or " "))

    def arrow(self, tail: Point, tip: Point, reverse: bool = False, width: float = 1, head: Point = (5, 2)) -> None:
        """`head` is its length, and half its width."""
        if reverse:
            tail, tip = tip, tail
        length = math.dist(tail, tip)
        dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        along, across = head
        x, y = tip[0] - along * dx, tip[1] - along * dy
        self.line([tail, (x, y)], LOAD, width)
        self.polygon([tip, (x - across * dy, y + across * dx), (x + across * dy, y - across * dx)], LOAD, LOAD)

    def line_load(self, left: float, right: float, y: float, height: float = 12) -> None:
        count = max(1, round((right - left) / 14))
        for x in (left + (right - left) * step / count for step in range(count + 1)):
            self.arrow((x, y - height), (x, y))
        self.line([(left, y - height), (right, y - height)], LOAD)

    def dimension(self, start: Point, end: Point, text: str, side: int = -1) -> None:
        """Horizontal or vertical, with the text above or to the left for side −1."""
        self.line([start, end], width=0.5)
        for x, y in (start, end):
            self.line([(x - 2.5, y + 2.5), (x + 2.5, y - 2.5)], width=0.8)
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        upright = start[0] == end[0]
        self.text((x + 8 * side, y) if upright else (x, y + 8 * side), text, upright=upright)

    def support(self, at: Point, fixed: bool = False, size: float = 6) -> None:
        x, y = at
        if not fixed:
            self.polygon([at, (x - 0.7 * size, y + size), (x + 0.7 * size, y + size)], _PAPER)
            y += size
        self.line([(x - size, y), (x + size, y)])
        for offset in (-0.5, 0.2, 0.9):
            self.line([(x + offset * size, y), (x + (offset - 0.5) * size, y + 0.6 * size)], width=0.6)

    def i_section(self, centre: Point, height: float, widths: Point, web: float, flanges: Point) -> None:
        """`widths` and `flanges` are for the top, then the bottom. Thin plates are drawn thick enough to see."""
        x, middle = centre
        top, bottom = middle - height / 2, middle + height / 2
        upper, lower = top + max(flanges[0], 2), bottom - max(flanges[1], 2)
        half = max(web, 1.6) / 2
        right = [(widths[0] / 2, top), (widths[0] / 2, upper), (half, upper), (half, lower), (widths[1] / 2, lower)]
        right.append((widths[1] / 2, bottom))
        self.polygon([(x + dx, y) for dx, y in right] + [(x - dx, y) for dx, y in reversed(right)])


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def printable(text: str) -> str:
    """Without the control characters that XML forbids."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text)
