import pytest

from solver.steel.en1993_1_1 import grades
from solver.warnings import Kind, Weight

# EN 1993-1-1 Table 3.1: fy and fu up to 40 mm, and from 40 to 80 mm.
TABLE = [(235, 360, 215, 360), (275, 430, 255, 410), (355, 490, 335, 470), (440, 550, 410, 550)]
TABLE += [(420, 520, 390, 500), (460, 540, 430, 530)]


@pytest.mark.parametrize(("fy", "fu", "thick_fy", "thick_fu"), TABLE)
def test_table_3_1(fy, fu, thick_fy, thick_fu):
    assert [grades.yield_stress(fy, thickness) for thickness in (40, 40.1, 80)] == [fy, thick_fy, thick_fy]
    assert (grades.ultimate_strength(fy), grades.ultimate_strength(thick_fy)) == (fu, thick_fu)
    assert grades.thick_plate_warning("The flange", fy, 40) is None
    assert grades.thick_plate_warning("The flange", thick_fy, 80) is None
    warning = grades.thick_plate_warning("The flange", fy, 40.5)
    assert (warning.kind, warning.weight) == (Kind.CONTRADICTION, Weight.UNSAFE)
    assert all(words in warning.text for words in ("The flange is 40.5 mm", f"{fy} MPa", f"{thick_fy} MPa"))


def test_a_steel_that_is_not_in_the_table():
    assert (grades.yield_stress(345, 60), grades.ultimate_strength(300)) == pytest.approx((345, 330))


@pytest.mark.parametrize(
    ("fy", "thickness", "weight"),
    [(345, 60, Weight.DOUBT), (355, 80.5, Weight.UNSAFE), (335, 80.5, Weight.UNSAFE), (295, 120, Weight.DOUBT)],
)
def test_beyond_the_table_the_user_must_look_it_up(fy, thickness, weight):
    warning = grades.thick_plate_warning("The web", fy, thickness)
    assert (warning.kind, warning.weight) == (Kind.RANGE, weight)
    assert f"{fy} MPa" in warning.text
