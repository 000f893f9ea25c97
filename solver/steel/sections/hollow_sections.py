"""Rectangular and circular hollow sections, hot-finished (EN 10210-2) or cold-formed (EN 10219-2). mm."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any, Self

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_1.classification import internal_class, tube_class
from solver.steel.sections.shapes import Shape, spandrel_area, spandrel_inertia, spandrel_offset


def corner_radii(t: float, cold: bool) -> tuple[float, float]:
    """Outside and inside, as the two standards give them for calculation."""
    if not cold:
        return 1.5 * t, t
    if t <= 6:
        return 2 * t, t
    if t <= 10:
        return 2.5 * t, 1.5 * t
    return 3 * t, 2 * t


def _same_as(name: str) -> Any:
    return cached_property(attrgetter(name))


class Hollow(Shape):
    """What the two shapes share. The walls beside the axis z are the webs."""

    t: Numbers
    cold: Mask | bool

    is_open = False
    tw = _same_as("t")
    tf = _same_as("t")

    @cached_property
    def hw(self) -> Numbers:
        return self.h - 2 * self.t

    @cached_property
    def Iw(self) -> Numbers:
        """Negligible beside It."""
        return 0 * self.t

    @cached_property
    def thicknesses(self) -> dict[str, Numbers]:
        return {"wall": self.t}

    def flexural_imperfection(self, axis: str, grade: Numbers) -> Array:
        return buckling.flexural_imperfection_of_hollow(self.cold, grade)

    def lateral_imperfection(self) -> Array:
        return np.asarray(buckling.Curve.d.value)  # Table 6.4, other cross-sections


@dataclass(frozen=True)
class RectangularHollow(Hollow):
    """A square one too."""

    MEASURED = ("h", "b", "t")

    h: Numbers
    b: Numbers
    t: Numbers
    ro: Numbers  # the corners' radius outside
    ri: Numbers  # and inside
    cold: Mask | bool = False
    name: str = ""

    is_round = False

    @cached_property
    def A(self) -> Numbers:
        return 2 * self.t * (self.h + self.b - 2 * self.t) - 4 * (spandrel_area(self.ro) - spandrel_area(self.ri))

    @cached_property
    def Iy(self) -> Numbers:
        return self._inertia(self.h, self.b)

    @cached_property
    def Iz(self) -> Numbers:
        return self._inertia(self.b, self.h)

    @cached_property
    def Wpl(self) -> Numbers:
        return _solid_Wpl(self.h, self.b, self.ro) - _solid_Wpl(self.hw, self.b - 2 * self.t, self.ri)

    @cached_property
    def It(self) -> Numbers:
        """Bredt's formula on the wall's middle line, and the wall's own share."""
        radius = (self.ro + self.ri) / 2
        perimeter = 2 * (self.h + self.b - 2 * self.t) - 2 * radius * (4 - math.pi)
        enclosed = (self.h - self.t) * (self.b - self.t) - 4 * spandrel_area(radius)
        return 4 * enclosed**2 * self.t / perimeter + perimeter * self.t**3 / 3

    @cached_property
    def Av(self) -> Numbers:
        return self.A * self.h / (self.b + self.h)

    @cached_property
    def As(self) -> Numbers:
        return 2 * self.h * self.t

    @cached_property
    def flange_area(self) -> Numbers:
        return 2 * self.b * self.t

    @cached_property
    def flat_web(self) -> Numbers:
        return self.h - 3 * self.t  # EN 1993-1-5 4.4(2)

    @cached_property
    def flat_flange(self) -> Numbers:
        return self.b - 3 * self.t

    @cached_property
    def web_Wpl(self) -> Numbers:
        """Of two webs that make up Av."""
        return self.Av**2 / (8 * self.t)

    @cached_property
    def web_Wel(self) -> Numbers:
        return self.Av**3 / (24 * self.t**2 * self.h)

    def section_class(self, fy: Numbers, alpha: Numbers, psi: Numbers) -> Array:
        flange = internal_class(self.flat_flange / self.t, fy, alpha=1.0, psi=1.0)
        web = internal_class(self.flat_web / self.t, fy, alpha, psi)
        return np.maximum(flange, web)

    def resized(self, dimensions: Mapping[str, Numbers]) -> Self:
        """The corners follow the wall, unless they are given too."""
        if "t" in dimensions and "ro" not in dimensions:
            share = dimensions["t"] / self.t
            dimensions = {**dimensions, "ro": share * self.ro, "ri": share * self.ri}
        return super().resized(dimensions)

    def _inertia(self, depth: Numbers, width: Numbers) -> Numbers:
        return _solid_inertia(depth, width, self.ro) - _solid_inertia(depth - 2 * self.t, width - 2 * self.t, self.ri)


def _solid_inertia(depth: Numbers, width: Numbers, radius: Numbers) -> Numbers:
    """Of a rectangle with rounded corners."""
    return width * depth**3 / 12 - 4 * spandrel_inertia(radius, depth / 2 - spandrel_offset(radius))


def _solid_Wpl(depth: Numbers, width: Numbers, radius: Numbers) -> Numbers:
    return width * depth**2 / 4 - 4 * spandrel_area(radius) * (depth / 2 - spandrel_offset(radius))


@dataclass(frozen=True)
class CircularHollow(Hollow):
    MEASURED = ("h", "t")

    h: Numbers  # the outside diameter
    t: Numbers
    cold: Mask | bool = False
    name: str = ""

    is_round = True
    b = _same_as("h")
    Iz = _same_as("Iy")
    # It has no flat part. Any positive width serves, since no rule for plates is applied to it.
    flat_web = _same_as("t")
    flat_flange = _same_as("t")
    # Shear flows round the whole ring, so it weakens all of it.
    web_Wpl = _same_as("Wpl")
    web_Wel = _same_as("Wel")

    @cached_property
    def A(self) -> Numbers:
        return math.pi * self.t * (self.h - self.t)

    @cached_property
    def Iy(self) -> Numbers:
        return math.pi * (self.h**4 - self.hw**4) / 64

    @cached_property
    def Wpl(self) -> Numbers:
        return (self.h**3 - self.hw**3) / 6

    @cached_property
    def It(self) -> Numbers:
        return 2 * self.Iy

    @cached_property
    def Av(self) -> Numbers:
        return 2 * self.A / math.pi

    @cached_property
    def As(self) -> Numbers:
        return self.A / 2

    @cached_property
    def flange_area(self) -> Numbers:
        return 0 * self.t

    def section_class(self, fy: Numbers, alpha: Numbers, psi: Numbers) -> Array:
        return tube_class(self.h / self.t, fy) + np.zeros(np.shape(alpha), dtype=int)
