"""Loads on the frame's sketch. Those of one direction on one member are added up."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from app.report.drawing import LOAD, Drawing, Point
from solver.frame.model.bar_layout import LaidMember, Layout
from solver.frame.model.loads import Direction, Force, LineLoad, Load
from solver.results import Array

_ARROW = 9  # the length of a line load's arrows
_LAYER = 23  # with its label
_CHARACTER = 5.6
_ALONG = (0.5, 0.28, 0.72)  # where a label may stand on its load


def headroom(layout: Layout, loads: Sequence[Load]) -> float:
    """The extra height that the roof needs where its loads lie in two layers."""
    top = [layout.members[beam].name for beam in layout.geometry.storeys[-1].beams]
    kinds = {(type(load), load.direction == "down") for load in loads if load.on in top}
    return _LAYER if len(kinds) > 1 else 0


class LoadPainter:
    def __init__(self, sheet: Drawing, layout: Layout, points: list[Point], roomy: bool) -> None:
        self._sheet = sheet
        self._layout = layout
        self._points = np.array(points)
        self._roomy = roomy
        self._labels: list[tuple[Array, Array]] = []  # the top left and the bottom right corner of each
        self._said: set[tuple[int, str]] = set()  # the line loads that each storey's beams have been labelled with
        self.rightmost = 0.0
        self._storeys = layout.geometry.storeys
        self._storey_of = {
            layout.members[member].name: n
            for n, own in enumerate(self._storeys)
            for member in (*own.beams, *own.columns)
        }
        self._on_the_right = {layout.members[storey.columns[-1]].name for storey in self._storeys}
        for bar in layout.structure.diagonals[:, 0]:
            corners = self._points[layout.structure.bars[bar]]
            self._avoid(corners.mean(axis=0), np.ptp(corners, axis=0) / 3)

    def name(self, place: Point, text: str, upright: bool = False) -> None:
        """Write a member's name, which the loads' labels then keep clear of."""
        self._sheet.text(place, text, upright=upright)
        self._avoid(np.array(place), _half_size(text, upright))

    def _avoid(self, centre: Array, half: Array) -> None:
        self._labels.append((centre - half, centre + half))

    def draw(self, loads: Sequence[Load]) -> None:
        lines: dict[tuple[str, Direction], list[LineLoad]] = defaultdict(list)
        forces: dict[tuple[str, Direction, float], float] = defaultdict(float)
        for load in loads:
            member = self._layout.named[load.on]
            if isinstance(load, Force):
                forces[load.on, load.direction, load.at] += load.force
            elif load.direction == "normal" and not member.pitch:
                lines[load.on, "down" if member.is_beam else "right"].append(load)
            else:
                lines[load.on, load.direction].append(load)
        sloping = {name for name, direction in lines if direction != "down"}
        for (name, direction, at), size in forces.items():
            layers = sum(name == on for on, _ in lines)
            if size:
                self._force(self._layout.named[name], direction, at, size, layers)
        for (name, direction), own in lines.items():
            member = self._layout.named[name]
            lift = _LAYER if name in sloping and member.is_beam else 0
            for first, last, size in _runs(member, own):
                self._line_load(member, direction, first, last, size, lift)

    def _is_top(self, member: LaidMember) -> bool:
        return self._storey_of[member.name] == len(self._storeys) - 1

    def _height_of(self, storey: int) -> float:
        """On the sheet."""
        column = self._layout.members[self._storeys[storey].columns[0]]
        return float(np.ptp(self._points[self._layout.nodes_of(column), 1]))

    def _is_in_sight(self, member: LaidMember) -> bool:
        return self._roomy or self._is_top(member)

    def _pushing(self, member: LaidMember, direction: Direction, bar: int) -> Array:
        """The way that a positive load points on the sheet."""
        if direction != "normal":
            return np.array([0.0, 1.0] if direction == "down" else [1.0, 0.0])
        start, end = self._points[self._layout.structure.bars[bar]]
        along = (end - start) / np.linalg.norm(end - start)
        return np.array([-along[1], along[0]])

    def _line_load(
        self, member: LaidMember, direction: Direction, first: int, last: int, size: float, lift: float
    ) -> None:
        if member.is_beam and not self._is_in_sight(member):
            return
        chain = self._points[self._layout.nodes_of(member)]
        ends = chain[[first, last]]
        pushing = self._pushing(member, direction, member.bars[first])
        away = -pushing
        if member.is_beam and direction == "down":
            ends[:, 1] = chain[:, 1].min() - lift
        elif member.is_beam and direction == "right":
            away = np.array([-1.0 if ends[1, 1] < ends[0, 1] else 1.0, 0.0])
        elif not member.is_beam:
            away = np.array([1.0 if member.name in self._on_the_right else -1.0, 0.0])
        near = ends + 3 * away
        far = near + _ARROW * away
        count = max(1, round(float(np.linalg.norm(ends[1] - ends[0])) / 14))
        start, end = (near + far) / 2
        for middle in np.linspace(start, end, count + 1):
            tail, tip = (tuple(middle + side * pushing * _ARROW / 2) for side in (-1, 1))
            self._sheet.arrow(tail, tip, reverse=size < 0)
        self._sheet.line([tuple(far[0]), tuple(far[1])], LOAD)
        self.rightmost = max(self.rightmost, far[:, 0].max())
        storey = self._storey_of[member.name]
        text = f"{abs(size):.4g} kN/m"
        if not member.is_beam:
            self._label([far[0] + share * (far[1] - far[0]) + 8 * away for share in _ALONG], text, upright=True)
        elif self._is_top(member) or (self._height_of(storey + 1) > 34 and (storey, text) not in self._said):
            places = [far[0] + share * (far[1] - far[0]) - np.array([0, 7]) for share in _ALONG]
            if self._label(places, text):
                self._said.add((storey, text))

    def _force(self, member: LaidMember, direction: Direction, at: float, size: float, layers: int) -> None:
        if not self._is_in_sight(member) and (member.is_beam or len(self._storeys) > 11):
            return
        cut = member.nearest_cut(at)
        node = self._points[self._layout.nodes_of(member)[cut]]
        pushing = self._pushing(member, direction, member.bars[min(cut, len(member.bars) - 1)])
        away = -pushing
        is_level = abs(pushing[0]) > 0.9
        if is_level and member.name in self._on_the_right:
            away = pushing
        length = 21.0 if is_level else 16.0
        if layers and not is_level and self._is_top(member):
            length = _LAYER * layers + 1 + node[1] - self._points[:, 1].min()
        tail = node + (length + 3) * away
        self._sheet.line([tuple(tail), tuple(node + 7 * away)], LOAD, 2.2)
        self._sheet.arrow(tuple(tail), tuple(node + 3 * away), reverse=bool((size < 0) == (away @ pushing < 0)))
        self._avoid((tail + node) / 2, np.abs(tail - node) / 2 + 1)
        text = f"{abs(size):.4g} kN"
        half = _half_size(text, False)[0] + 2
        if not is_level:
            self._label([tail + np.array([side * half, 0]) for side in (1, -1)], text)
        elif away[0] < 0 or layers:
            self._label([tail + half * away], text)
        else:
            self._label([node + np.array([half + 2, -9])], text)

    def _label(self, places: list[Array], text: str, upright: bool = False) -> bool:
        """At the first of these places where it covers nothing, if there is one."""
        half = _half_size(text, upright)
        for place in places:
            if all(any(place + half < low) or any(place - half > high) for low, high in self._labels):
                self._avoid(place, half)
                self._sheet.text(tuple(place), text, colour=LOAD, upright=upright)
                self.rightmost = max(self.rightmost, place[0] + half[0])
                return True
        return False


def _half_size(text: str, upright: bool) -> Array:
    along = _CHARACTER * len(text) / 2 + 1.5
    return np.array([5.0, along] if upright else [along, 5.0])


def _runs(member: LaidMember, loads: Sequence[LineLoad]) -> Iterator[tuple[int, int, float]]:
    """The first and last cut of each length with one load, and that load. Loads on a slope also end at the ridge."""

    def state(bar: int) -> tuple[float, bool]:
        middle = middles[bar]
        size = sum(load.line for load in loads if load.reach(member)[0] < middle < load.reach(member)[1])
        return size, member.has_ridge and loads[0].direction != "down" and middle > member.extent / 2

    middles = [(start + end) / 2 for start, end in pairwise(member.cuts)]
    for (size, _), group in groupby(range(len(middles)), key=state):
        bars = list(group)
        if abs(size) > 1e-9:
            yield bars[0], bars[-1] + 1, size
