"""The girder in curved elements, whose orders may differ from slice to slice: their shapes and nodes.

Each shape function is the product of one along the span, a "line", and one over the section. The section is made of
strips: the four outstands of the flanges, then the rows of the web from the bottom up.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.girder.description import parts
from solver.girder.description.geometry import Girder
from solver.girder.description.parts import BOTTOM, TOP, WEB
from solver.results import Array, Indices, Mask
from solver.shell import basis
from solver.shell.mesh import CurvedMesh, ElementShape

OUTSTANDS = 4
BOTTOM_STRIPS, TOP_STRIPS = slice(0, 2), slice(2, 4)
_BOTTOM_JUNCTION = 4  # functions 0 to 3 of a section belong to the flanges' tips, and the next to the web's rows
_OUTSTAND_SIDES = np.array([[-1.0, 0], [0, 1]])  # of the two edges of each outstand


class Orders(NamedTuple):
    """Of a slice's elements: along the span, over a row of the web, across an outstand, and over a row at a flange."""

    along: int
    web: int
    flange: int
    edge: int

    def of_strips(self, rows: int) -> list[int]:
        return [*[self.flange] * OUTSTANDS, self.edge, *[self.web] * (rows - 2), self.edge]


@dataclass(frozen=True)
class ElementLayout:
    """Where the elements meet, and their orders."""

    stations: Array
    heights: Array
    orders: Indices  # a row of `Orders` for each slice
    fine: Mask  # the slices that can show a fold's own buckle

    @property
    def rows(self) -> int:
        return len(self.heights) - 1

    @cached_property
    def highest(self) -> Orders:
        return Orders(*self.orders.max(axis=0).tolist())

    @property
    def section_cells(self) -> Indices:
        """The spaces between the nodes of each slice's section."""
        _, web, flange, edge = self.orders.T
        return np.asarray((self.rows - 2) * web + 2 * edge + OUTSTANDS * flange)

    @property
    def cells(self) -> int:
        """As many four-node shells would have as many nodes."""
        return int(self.orders[:, 0] @ self.section_cells)

    @property
    def junctions(self) -> list[int]:
        """The functions of a section where the web meets the bottom flange and the top one."""
        return [_BOTTOM_JUNCTION, _BOTTOM_JUNCTION + self.rows]

    @cached_property
    def lines(self) -> list[Indices]:
        """Those of each slice. The first lines are the stations'."""
        ends = len(self.stations) + np.cumsum(self.orders[:, 0] - 1)
        return [
            np.array([index, index + 1, *range(end - along + 1, end)])
            for index, (end, along) in enumerate(zip(ends.tolist(), self.orders[:, 0].tolist(), strict=True))
        ]

    def strips(self, orders: Orders) -> list[Indices]:
        """The section's functions in each strip, up to these orders."""
        bottom, top = self.junctions
        ends = [(0, bottom), (bottom, 1), (2, top), (top, 3), *((row, row + 1) for row in range(bottom, top))]
        strips = []
        start = top + 1
        for pair, order, most in zip(ends, orders.of_strips(self.rows), self.highest.of_strips(self.rows), strict=True):
            strips.append(np.array([*pair, *range(start, start + order - 1)]))
            start += most - 1
        return strips


@dataclass(frozen=True)
class CurvedCrossPlate:
    station: int
    nodes: Indices  # (outstand, function across, function of the section), or −1
    rows: list[Indices]  # the section's functions in each row of the web
    elements: list[tuple[int, int]]


@dataclass(frozen=True)
class CurvedGirderMesh(CurvedMesh):
    layout: ElementLayout
    numbers: Indices  # the node of each line and function of the section, or −1
    slices: Indices  # (slice, strip, the shape and the row of its element)
    plates: list[CurvedCrossPlate]
    thickness: list[float]  # of each shape; the web's is left open, as 0


class _Shapes:
    """Sorts elements by their shape."""

    def __init__(self) -> None:
        self.known: dict[object, int] = {}
        self.geometry: list[Array] = []
        self.nodes: list[list[Indices]] = []
        self.thickness: list[float] = []

    def index(self, corners: Array, bulges: Array, size: tuple[int, ...], thickness: float) -> int:
        """`corners` is (2, 2, xyz), and `bulges` the y of the higher functions along, at both sides."""
        geometry = np.zeros((*size, 3))
        geometry[:2, :2] = corners - corners[0, 0]
        geometry[2:, :2, 1] = bulges
        key = (thickness, size, (geometry[:, :2].round(5) + 0.0).tobytes())
        if key not in self.known:
            self.known[key] = len(self.geometry)
            self.geometry.append(geometry)
            self.nodes.append([])
            self.thickness.append(thickness)
        return self.known[key]

    def add(self, index: int, nodes: Indices) -> tuple[int, int]:
        self.nodes[index].append(nodes.ravel())
        return index, len(self.nodes[index]) - 1


def _numbers(
    layout: ElementLayout, lines: list[Indices], strips: dict[Orders, list[Indices]]
) -> tuple[Indices, Indices]:
    """The nodes, and those of them that only the higher of two neighbouring slices has."""
    count = 1 + max(int(functions.max()) for functions in layout.strips(layout.highest))
    uses = np.zeros((1 + max(int(own.max()) for own in lines), count), dtype=np.intp)
    functions = {orders: np.unique(np.concatenate(own)) for orders, own in strips.items()}
    for own, orders in zip(lines, layout.orders.tolist(), strict=True):
        uses[own[:, None], functions[Orders(*orders)]] += 1
    numbers = np.where(uses, np.cumsum(uses > 0).reshape(uses.shape) - 1, -1)
    inner = slice(1, len(layout.stations) - 1)
    return numbers, numbers[inner][uses[inner] == 1]


def _cross_plate(
    girder: Girder, layout: ElementLayout, station: int, thickness: float, section: Indices, first: int, shapes: _Shapes
) -> CurvedCrossPlate:
    """`section` has the nodes of its station, and its own are numbered from `first`."""
    orders = Orders(*layout.orders[max(station - 1, 0) : station + 1].min(axis=0).tolist())
    strips = layout.strips(orders)
    x = layout.stations[station]
    offset = float(girder.web.offset(np.array(x)))
    nodes = []
    elements = []
    for side in (0, 1):
        grid = np.full((orders.flange + 1, len(section)), -1)
        grid[1 - side] = section
        grid[:, layout.junctions] = section[np.column_stack([strips[side], strips[2 + side]])]
        own = (grid < 0) & np.isin(np.arange(len(section)), np.concatenate(strips[OUTSTANDS:]))
        own[1 - side] = False
        grid[own] = first + np.arange(own.sum())
        first += int(own.sum())
        nodes.append(grid)
        for row, functions in enumerate(strips[OUTSTANDS:]):
            corners = parts.points(girder, x, offset, _OUTSTAND_SIDES[side, :, None], layout.heights[row : row + 2])
            index = shapes.index(corners, np.zeros(2), (len(grid), len(functions)), thickness)
            elements.append(shapes.add(index, grid[:, functions]))
    return CurvedCrossPlate(station, np.array(nodes), strips[OUTSTANDS:], elements)


def _slice_shapes(
    girder: Girder, layout: ElementLayout, orders: Orders, offsets: Array, length: float, shapes: _Shapes
) -> list[int]:
    """Of each strip. `offsets` is the amount of each function along the slice in the web's y."""
    strips: list[tuple[int, Array, Array]] = [(BOTTOM, sides, np.zeros(2)) for sides in _OUTSTAND_SIDES]
    strips += [(TOP, sides, np.full(2, girder.depth)) for sides in _OUTSTAND_SIDES]
    strips += [(WEB, np.zeros(2), layout.heights[row : row + 2]) for row in range(layout.rows)]
    thickness = parts.part_thicknesses(girder, 0).tolist()
    found = []
    for (part, sides, z), across in zip(strips, orders.of_strips(layout.rows), strict=True):
        corners = parts.points(girder, np.array([[0], [length]]), offsets[:2, None], sides, z)
        bulges = offsets[2:, None] * (sides == 0)
        found.append(shapes.index(corners, bulges, (len(offsets), across + 1), thickness[part]))
    return found


def build_curved_mesh(girder: Girder, layout: ElementLayout) -> CurvedGirderMesh:
    lines = layout.lines
    orders = [Orders(*row) for row in layout.orders.tolist()]
    strips = {own: layout.strips(own) for own in set(orders)}
    numbers, unmatched = _numbers(layout, lines, strips)

    shapes = _Shapes()
    known: dict[tuple[Orders, bytes], list[int]] = {}
    slices = []
    for own, order, (start, end) in zip(lines, orders, pairwise(layout.stations), strict=True):
        offsets = girder.web.offset(start + (end - start) * (1 + basis.lobatto(order.along)) / 2)
        key = (order, (np.append(offsets, end - start).round(5) + 0.0).tobytes())
        if key not in known:
            known[key] = _slice_shapes(girder, layout, order, basis.through_lobatto(offsets), end - start, shapes)
        nodes = numbers[own]
        slices.append(
            [shapes.add(shape, nodes[:, strip]) for shape, strip in zip(known[key], strips[order], strict=True)]
        )

    count = int(numbers.max()) + 1
    plates = []
    for station, thickness in parts.cross_plates_at(girder, layout.stations):
        plates.append(_cross_plate(girder, layout, station, thickness, numbers[station], count, shapes))
        count = int(plates[-1].nodes.max()) + 1
    bays = list(slices)
    for plate in sorted(plates, key=lambda plate: -plate.station):
        bays.insert(plate.station, plate.elements)

    bottom_flange = numbers[:, np.concatenate(layout.strips(layout.highest)[BOTTOM_STRIPS])]
    fixed = parts.supports(girder, layout.stations, count, bottom_flange, numbers[:, layout.junctions])
    fixed[unmatched] = True
    return CurvedGirderMesh(
        shapes=list(map(ElementShape, shapes.geometry, map(np.array, shapes.nodes))),
        bays=bays,
        fixed=fixed,
        layout=layout,
        numbers=numbers,
        slices=np.array(slices),
        plates=plates,
        thickness=shapes.thickness,
    )
