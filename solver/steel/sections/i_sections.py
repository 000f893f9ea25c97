"""A rolled or welded I section with equal flanges. mm."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.en1993_1_1 import buckling
from solver.steel.en1993_1_1.classification import internal_class, outstand_class
from solver.steel.sections.shapes import Shape, spandrel_area, spandrel_inertia, spandrel_offset


@dataclass(frozen=True)
class ISection(Shape):
    """A welded one has r = 0."""

    MEASURED = ("h", "b", "tw", "tf")

    h: Numbers
    b: Numbers
    tw: Numbers
    tf: Numbers
    r: Numbers = 0.0
    name: str = ""

    is_open = True
    is_round = False

    @cached_property
    def is_rolled(self) -> Mask | bool:
        return self.r > 0

    @cached_property
    def hw(self) -> Numbers:
        return self.h - 2 * self.tf

    @cached_property
    def A(self) -> Numbers:
        return self.flange_area + self.hw * self.tw + 4 * spandrel_area(self.r)

    @cached_property
    def Iy(self) -> Numbers:
        plates = (self.b * self.h**3 - (self.b - self.tw) * self.hw**3) / 12
        return plates + 4 * spandrel_inertia(self.r, self.hw / 2 - spandrel_offset(self.r))

    @cached_property
    def Iz(self) -> Numbers:
        plates = (2 * self.tf * self.b**3 + self.hw * self.tw**3) / 12
        return plates + 4 * spandrel_inertia(self.r, self.tw / 2 + spandrel_offset(self.r))

    @cached_property
    def Wpl(self) -> Numbers:
        fillets = 4 * spandrel_area(self.r) * (self.hw / 2 - spandrel_offset(self.r))
        return self.b * self.tf * (self.h - self.tf) + self.web_Wpl + fillets

    @cached_property
    def It(self) -> Numbers:
        """El Darwish and Johnston (1965), as in SCI P385."""
        tw, tf, r = self.tw, self.tf, self.r
        junction = -0.042 + 0.2204 * tw / tf + 0.1355 * r / tf - 0.0865 * r * tw / tf**2 - 0.0725 * tw**2 / tf**2
        circle = ((tf + r) ** 2 + (r + tw / 4) * tw) / (2 * r + tf)
        plates = (2 * self.b * tf**3 + self.hw * tw**3) / 3
        return plates + np.where(self.is_rolled, 2 * junction * circle**4 - 0.42 * tf**4, 0)

    @cached_property
    def Iw(self) -> Numbers:
        return self.tf * self.b**3 * (self.h - self.tf) ** 2 / 24

    @cached_property
    def Av(self) -> Numbers:
        rolled = self.A - self.flange_area + (self.tw + 2 * self.r) * self.tf
        return np.where(self.is_rolled, rolled, self.hw * self.tw)

    @cached_property
    def As(self) -> Numbers:
        return self.h * self.tw

    @cached_property
    def flange_area(self) -> Numbers:
        return 2 * self.b * self.tf

    @cached_property
    def flat_web(self) -> Numbers:
        return self.hw - 2 * self.r

    @cached_property
    def flat_flange(self) -> Numbers:
        return (self.b - self.tw) / 2 - self.r

    @cached_property
    def web_Wpl(self) -> Numbers:
        return self.tw * self.hw**2 / 4

    @cached_property
    def web_Wel(self) -> Numbers:
        return self.tw * self.hw**3 / (6 * self.h)

    @cached_property
    def thicknesses(self) -> dict[str, Numbers]:
        return {"flange": self.tf, "web": self.tw}

    def section_class(self, fy: Numbers, alpha: Numbers, psi: Numbers) -> Array:
        flange = outstand_class(self.flat_flange / self.tf, fy)
        web = internal_class(self.flat_web / self.tw, fy, alpha, psi)
        return np.maximum(flange, web)

    def flexural_imperfection(self, axis: str, grade: Numbers) -> Array:
        return buckling.flexural_imperfection_of_i(self.is_rolled, self.h / self.b, self.tf, axis, grade)

    def lateral_imperfection(self) -> Array:
        return buckling.lateral_imperfection_of_i(self.is_rolled, self.h / self.b)
