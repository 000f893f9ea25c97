"""What the rules and the studies may ask of a doubly symmetric cross-section, whatever its shape. mm."""

import math
from collections.abc import Callable, Mapping
from dataclasses import Field, fields, replace
from functools import reduce
from typing import TYPE_CHECKING, ClassVar, Protocol, Self

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.material import DENSITY

_SPANDREL_AREA = 1 - math.pi / 4  # of unit radius
_SPANDREL_OFFSET = (10 - 3 * math.pi) / (12 - 3 * math.pi)
_SPANDREL_INERTIA = 1 - 5 * math.pi / 16 - _SPANDREL_AREA * _SPANDREL_OFFSET**2


def spandrel_area(radius: Numbers) -> Numbers:
    """A spandrel lies between a square corner and its arc: a root fillet, or what a rounded corner leaves off."""
    return _SPANDREL_AREA * radius**2


def spandrel_offset(radius: Numbers) -> Numbers:
    """Of its centroid, from either straight side."""
    return _SPANDREL_OFFSET * radius


def spandrel_inertia(radius: Numbers, lever: Numbers) -> Numbers:
    return radius**2 * (_SPANDREL_INERTIA * radius**2 + _SPANDREL_AREA * lever**2)


class Shape(Protocol):
    """A shape is a frozen dataclass of its dimensions. They may be arrays, for many samples or sections at once."""

    __dataclass_fields__: ClassVar[dict[str, Field[object]]]
    MEASURED: ClassVar[tuple[str, ...]]  # the dimensions that may scatter

    name: str
    h: Numbers  # overall, across y

    if TYPE_CHECKING:  # at run time, a property here would be the default of a shape's field of the same name

        @property
        def b(self) -> Numbers: ...  # overall, across z
        @property
        def tw(self) -> Numbers: ...  # of one web
        @property
        def tf(self) -> Numbers: ...

    @property
    def is_open(self) -> Mask | bool: ...  # an I section, as against a hollow one
    @property
    def is_round(self) -> Mask | bool: ...
    @property
    def hw(self) -> Numbers: ...  # between the flanges
    @property
    def A(self) -> Numbers: ...
    @property
    def Iy(self) -> Numbers: ...
    @property
    def Iz(self) -> Numbers: ...
    @property
    def Wpl(self) -> Numbers: ...  # about y
    @property
    def It(self) -> Numbers: ...
    @property
    def Iw(self) -> Numbers: ...
    @property
    def Av(self) -> Numbers: ...  # the shear area of EN 1993-1-1 6.2.6(3), with η = 1
    @property
    def As(self) -> Numbers: ...  # the area that resists shear deformation
    @property
    def flange_area(self) -> Numbers: ...  # of both, for a in 6.2.9.1(5)
    @property
    def flat_web(self) -> Numbers: ...  # c of Table 5.2
    @property
    def flat_flange(self) -> Numbers: ...  # c of an outstand, or between two webs
    @property
    def web_Wpl(self) -> Numbers: ...  # the part of Wpl that a high shear weakens, 6.2.8
    @property
    def web_Wel(self) -> Numbers: ...  # and that of Wel
    @property
    def thicknesses(self) -> dict[str, Numbers]: ...  # by the plate's name in a sentence

    def section_class(self, fy: Numbers, alpha: Numbers, psi: Numbers) -> Array:
        """Table 5.2, with a flange in compression. α and ψ are the web's."""

    def flexural_imperfection(self, axis: str, grade: Numbers) -> Array:
        """α of the curve in Table 6.2. `grade` is the number in the steel's name, never a sampled yield stress."""

    def lateral_imperfection(self) -> Array:
        """αLT of the curve in Table 6.4."""

    @property
    def webs(self) -> Numbers:
        return np.where(self.is_open, 1, 2)

    @property
    def flat_web_area(self) -> Numbers:
        return self.webs * self.flat_web * self.tw

    @property
    def buckles_laterally(self) -> Mask | bool:
        """6.3.2.1(2): a square or circular hollow section does not, nor one that is bent about its weak axis."""
        return self.is_open | (self.h > self.b)

    @property
    def Wel(self) -> Numbers:
        return 2 * self.Iy / self.h

    @property
    def Wel_z(self) -> Numbers:
        return 2 * self.Iz / self.b

    @property
    def mass(self) -> Numbers:
        """kg/m."""
        return self.A * DENSITY * 1e3

    @property
    def thickest(self) -> Numbers:
        return reduce(np.maximum, self.thicknesses.values())

    @property
    def dimensions(self) -> dict[str, Numbers]:
        return {field.name: getattr(self, field.name) for field in fields(self) if field.name != "name"}

    def resized(self, dimensions: Mapping[str, Numbers]) -> Self:
        return replace(self, **dimensions)

    def rearranged(self, arrange: Callable[[Array], Array]) -> Self:
        """Many sections in another order or number."""
        return self.resized({key: arrange(np.asarray(size)) for key, size in self.dimensions.items()})
