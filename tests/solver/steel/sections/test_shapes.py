"""A second shape, known to this test alone, goes through the general rules. The values are by hand."""

from dataclasses import dataclass

import numpy as np
import pytest

from solver.steel.en1993_1_1 import beam_columns, classification, cross_sections, member_buckling
from solver.steel.en1993_1_1.buckling import Curve
from solver.steel.en1993_1_5.effective_widths import Resisting
from solver.steel.material import Steel
from solver.steel.sections.shapes import Shape


@dataclass(frozen=True)
class Box(Shape):
    """A hot-finished hollow section with sharp corners."""

    MEASURED = ("t",)

    h: float
    b: float
    t: float
    name: str = ""

    A = property(lambda s: s.h * s.b - (s.h - 2 * s.t) * (s.b - 2 * s.t))
    Iy = property(lambda s: (s.b * s.h**3 - (s.b - 2 * s.t) * (s.h - 2 * s.t) ** 3) / 12)
    Iz = property(lambda s: Box(s.b, s.h, s.t).Iy)
    Wpl = property(lambda s: s.b * s.t * (s.h - s.t) + s.web_Wpl)
    It = property(lambda s: 2 * s.t * ((s.h - s.t) * (s.b - s.t)) ** 2 / (s.h + s.b - 2 * s.t))
    Iw = 0.0
    Av = property(lambda s: s.A * s.h / (s.b + s.h))
    As = property(lambda s: 2 * s.h * s.t)
    flange_area = property(lambda s: 2 * s.b * s.t)
    flat_web = property(lambda s: s.h - 3 * s.t)
    tw = tf = property(lambda s: s.t)
    is_open = is_round = False
    web_Wpl = property(lambda s: s.t * (s.h - 2 * s.t) ** 2 / 2)
    web_Wel = property(lambda s: s.t * (s.h - 2 * s.t) ** 3 / (3 * s.h))
    thicknesses = property(lambda s: {"wall": s.t})

    def section_class(self, fy, alpha, psi):
        flange = classification.internal_class(self.b / self.t - 3, fy, alpha=1, psi=1)
        return np.maximum(flange, classification.internal_class(self.h / self.t - 3, fy, alpha, psi))

    def flexural_imperfection(self, axis, grade):
        return (Curve.a0 if grade >= 460 else Curve.a).value

    def lateral_imperfection(self):
        return Curve.d.value


# A = 5600, Iy = 27.787e6, Iz = 8.9867e6, Wpl = 352000, Av = 3733.3.
BOX = Box(h=200, b=100, t=10)
STEEL = Steel(355, 355)


def test_what_follows_from_its_own_properties():
    assert [BOX.Wel, BOX.Wel_z, BOX.mass, BOX.thickest] == pytest.approx([277_867, 179_733, 43.96, 10], rel=1e-5)
    assert BOX.resized({"t": 5}) == Box(200, 100, 5)


def test_its_class():
    thin = Box(h=430, b=100, t=10)  # c/t = 40
    assert classification.class_in_compression(thin, 235) == 3
    assert classification.class_in_bending(thin, 235) == 1
    # α = 0.95 gives the limits 34.9 and 40.2, and takes 0.9 of both webs.
    assert classification.class_under(thin, 235, 0.9 * 8000 * 235, 100e6) == 2


def test_its_section_under_shear_and_bending():
    V_pl = 3733.33 * 355 / 3**0.5
    sheared = cross_sections.shear(BOX, STEEL, 0.75 * V_pl)
    weakened = cross_sections.bending(BOX, STEEL, True, 0, (352_000 - 0.25 * 162_000) * 355, sheared)
    assert [sheared.utilisation, weakened.utilisation] == pytest.approx([0.75, 1], rel=1e-5)


def test_its_section_under_axial_force_follows_6_39():
    """aw = 0.5, so at n = 0.5 two thirds of Mpl,Rd are left."""
    unsheared = cross_sections.shear(BOX, STEEL, 0)
    check = cross_sections.bending(BOX, STEEL, True, 2800 * 355, 352_000 * 355 * 2 / 3, unsheared)
    assert check.utilisation == pytest.approx(1)


def test_it_buckles_by_its_own_curve_alone_and_as_a_beam_column():
    length = np.pi * np.sqrt(210_000 / 355 * 8.98667e6 / 5600)  # λz = 1, where curve a gives 0.6656
    critical = member_buckling.critical_force(BOX, "z", STEEL.E, STEEL.G, length)
    strut = member_buckling.strut(
        "z", Resisting(BOX.A), critical, member_buckling.strut_curve(BOX, "z", 355), STEEL, 1e6
    )
    free = beam_columns.FreeLength(0.0, length, length, C1=1.0, CmLT=1.0)
    *_, out_of_plane = beam_columns.beam_column(BOX, STEEL, True, 1e6, length, 1.0, free)
    by_hand = 1e6 / (0.6656 * 5600 * 355)
    assert [strut.utilisation, out_of_plane.utilisation] == pytest.approx([by_hand, by_hand], rel=1e-4)
    assert member_buckling.beam_curve(BOX) is Curve.d


def test_many_at_once_give_what_each_gives():
    many = Box(np.array([200, 300, 400]), np.array([100, 100, 200]), np.array([10, 8, 6]))
    picked = many.rearranged(lambda sizes: sizes[[2, 0]])
    each = [cross_sections.shear(box, STEEL, 1e5).utilisation for box in (Box(400, 200, 6), BOX)]
    assert cross_sections.shear(picked, STEEL, 1e5).utilisation == pytest.approx(each)
    assert classification.class_in_compression(picked, 355).tolist() == [4, 1]
