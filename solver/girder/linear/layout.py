"""Where the girder's curved elements meet, and their orders, which may differ from slice to slice.

Each shape function is the product of one along the span, a "line", and one over the section. The section is made of
strips: the four outstands of the flanges, then the rows of the web from the bottom up.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.results import Array, Indices, Mask

OUTSTANDS = 4
BOTTOM_STRIPS, TOP_STRIPS = slice(0, 2), slice(2, 4)
_BOTTOM_JUNCTION = 4  # functions 0 to 3 of a section belong to the flanges' tips, and the next to the web's rows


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
