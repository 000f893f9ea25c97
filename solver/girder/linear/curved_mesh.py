"""The girder in curved elements: their shapes and nodes, its cross plates and its supports."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.girder.description import parts
from solver.girder.description.geometry import Girder
from solver.girder.description.parts import BOTTOM, TOP, WEB
from solver.girder.linear.layout import BOTTOM_STRIPS, OUTSTANDS, ElementLayout, Orders
from solver.results import Array, Indices
from solver.shell import basis
from solver.shell.curved_mesh import CurvedMesh, ElementShape

_OUTSTAND_SIDES = np.array([[-1.0, 0], [0, 1]])  # of the two edges of each outstand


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
