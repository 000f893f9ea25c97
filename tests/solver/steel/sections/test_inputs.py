import csv

import numpy as np
import pytest
from pydantic import TypeAdapter, ValidationError

from resources import FOLDER
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import MemberSection, Welded, shape_of


def test_properties_agree_with_the_catalogues_check_values():
    with (FOLDER / "data" / "sections.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 90
    for row in rows:
        shape = catalogue()[row["name"]]
        columns = ("A_mm2", "Iy_mm4", "Iz_mm4", "Wply_mm3", "It_mm4", "Iw_mm6")
        ours = (shape.A, shape.Iy, shape.Iz, shape.Wpl, shape.It, shape.Iw)
        assert ours == pytest.approx([float(row[column]) for column in columns], rel=1e-3)


def test_a_welded_section_by_hand():
    shape = shape_of(Welded(h=400, b=200, tw=10, tf=20))
    Iy = 10 * 360**3 / 12 + 2 * (200 * 20**3 / 12 + 4000 * 190**2)
    Iz = 2 * 20 * 200**3 / 12 + 360 * 10**3 / 12
    assert not shape.is_rolled
    assert ISection(40, 20, 2, 2, r=0.5).is_rolled
    assert shape.name == "I 400×200×10×20"
    assert (shape.A, shape.mass) == pytest.approx((11_600, 91.06))
    assert (shape.Iy, shape.Wel, shape.Wpl) == pytest.approx((Iy, Iy / 200, 2 * (4000 * 190 + 1800 * 90)))
    assert (shape.Iz, shape.Wel_z) == pytest.approx((Iz, Iz / 100))
    assert shape.It == pytest.approx(2 * 200 * 8000 / 3 + 360 * 1000 / 3, rel=1e-12)
    assert shape.Iw == pytest.approx(20 * 200**3 / 12 * 380**2 / 2)


def test_large_fillets_by_summing_over_a_grid():
    shape = ISection(h=100, b=100, tw=10, tf=10, r=30)
    y, z = np.meshgrid(*2 * [np.arange(0.025, 50, 0.05)])
    fillet = (y < 35) & (z > 10) & (np.hypot(y - 35, z - 10) > 30)
    dA = 4 * 0.05**2 * ((y < 5) | (z > 40) | fillet)
    summed = [(dA * lever).sum() for lever in (1, z**2, y**2, z)]
    assert [shape.A, shape.Iy, shape.Iz, shape.Wpl] == pytest.approx(summed, rel=2e-4)


def test_thick_flanges_need_only_leave_some_web():
    assert shape_of(Welded(h=100, b=100, tw=5, tf=49)).hw == 2


@pytest.mark.parametrize(("typed", "name"), [("HE 240 B", "HEB240"), ("hea-100", "HEA100"), ("ipe_80", "IPE80")])
def test_a_name_as_people_write_it(typed, name):
    assert shape_of(TypeAdapter(MemberSection).validate_python(typed)).name == name


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ("IPE225", "Did you mean IPE2"),
        ({"h": 100, "b": 100, "tw": 5, "tf": 50}, "leave no web"),
        ({"h": 200, "b": 50, "tw": 50, "tf": 10}, "less than the flange width"),
    ],
)
def test_what_is_no_section_is_refused(section, message):
    with pytest.raises(ValidationError, match=message):
        TypeAdapter(MemberSection).validate_python(section)
