"""Many sections of any shapes as one `Shape` of arrays, so that the rules check them all at once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from operator import attrgetter
from typing import Any

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.sections.hollow_sections import CircularHollow, RectangularHollow
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.shapes import Shape

_I, _RECTANGULAR, _CIRCULAR = range(3)


def _of_each(name: str) -> Any:
    return cached_property(lambda mixed: mixed.of_each(attrgetter(name)))


@dataclass(frozen=True)
class MixedShapes(Shape):
    """Each shape works out a property for every element, and each element takes that of its own shape."""

    MEASURED = ()

    h: Numbers
    b: Numbers
    tw: Numbers  # a hollow section's wall, as is tf
    tf: Numbers
    r: Numbers  # a root's radius, or a corner's outside
    ri: Numbers
    cold: Numbers  # 1 or 0
    kind: Numbers
    name: str = ""

    A = _of_each("A")
    Iy = _of_each("Iy")
    Iz = _of_each("Iz")
    Wpl = _of_each("Wpl")
    It = _of_each("It")
    Iw = _of_each("Iw")
    Av = _of_each("Av")
    As = _of_each("As")
    hw = _of_each("hw")
    flange_area = _of_each("flange_area")
    flat_web = _of_each("flat_web")
    flat_flange = _of_each("flat_flange")
    web_Wpl = _of_each("web_Wpl")
    web_Wel = _of_each("web_Wel")

    @cached_property
    def is_open(self) -> Mask | bool:
        return self.kind == _I

    @cached_property
    def is_round(self) -> Mask | bool:
        return self.kind == _CIRCULAR

    @cached_property
    def thicknesses(self) -> dict[str, Numbers]:
        return {"flange": self.tf, "web": self.tw}

    @cached_property
    def as_i_sections(self) -> ISection:
        return ISection(self.h, self.b, self.tw, self.tf, self.r)

    def section_class(self, fy: Numbers, alpha: Numbers, psi: Numbers) -> Array:
        return self.of_each(lambda shape: shape.section_class(fy, alpha, psi))

    def flexural_imperfection(self, axis: str, grade: Numbers) -> Array:
        return self.of_each(lambda shape: shape.flexural_imperfection(axis, grade))

    def lateral_imperfection(self) -> Array:
        return self.of_each(lambda shape: shape.lateral_imperfection())

    def of_each(self, ask: Callable[[Shape], Numbers]) -> Array:
        with np.errstate(all="ignore"):  # one shape's dimensions may make no sense as another's
            found = np.asarray(ask(self.as_i_sections))
            for is_own, shape in self._hollow:
                found = np.where(is_own, ask(shape), found)
        return found

    @cached_property
    def _hollow(self) -> list[tuple[Mask | bool, Shape]]:
        cold = self.cold > 0
        shapes: list[tuple[Mask | bool, Shape]] = [
            (self.kind == _RECTANGULAR, RectangularHollow(self.h, self.b, self.tf, self.r, self.ri, cold)),
            (self.is_round, CircularHollow(self.h, self.tf, cold)),
        ]
        return [(is_own, shape) for is_own, shape in shapes if np.any(is_own)]


def row_of(shape: Shape | None) -> tuple[Numbers, ...]:
    """The numbers that `stacked` takes, as many for each shape. None is a section whose shape is not known."""
    match shape:
        case ISection():
            return shape.h, shape.b, shape.tw, shape.tf, shape.r, 0, 0, _I
        case RectangularHollow():
            return shape.h, shape.b, shape.t, shape.t, shape.ro, shape.ri, float(shape.cold), _RECTANGULAR
        case CircularHollow():
            return shape.h, shape.h, shape.t, shape.t, 0, 0, float(shape.cold), _CIRCULAR
        case None:
            return np.nan, np.nan, np.nan, np.nan, np.nan, 0, 0, _I
    raise TypeError(f"{type(shape).__name__} cannot be stacked.")


def stacked(rows: Array) -> ISection | MixedShapes:
    """From values of `row_of` along the first axis. I sections alone give a plain `ISection`, which is quicker."""
    h, b, tw, tf, r, ri, cold, kind = rows
    mixed = MixedShapes(h, b, tw, tf, r, ri, cold, kind)
    return mixed.as_i_sections if np.all(mixed.is_open) else mixed


def as_i_sections(shapes: ISection | MixedShapes) -> ISection:
    """For the rules that take I sections alone. Only where `shapes.is_open` do their results mean anything."""
    return shapes if isinstance(shapes, ISection) else shapes.as_i_sections
