"""Hollow sections in the rules, alone and stacked with I sections. The values are by hand from EN 1993-1-1."""

import numpy as np
import pytest

from solver.steel.en1993_1_1 import beam_columns, cross_sections, grades, member_buckling
from solver.steel.en1993_1_1.beam_columns import FreeLength
from solver.steel.en1993_1_1.classification import class_in_bending, class_in_compression, class_under
from solver.steel.en1993_1_5 import shear_buckling
from solver.steel.material import Steel
from solver.steel.sections.catalogues import section_names
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import shape_of
from solver.steel.sections.mixed_shapes import as_i_sections, row_of, stacked

S355 = Steel(355, 355)


@pytest.mark.parametrize(
    ("name", "compressed", "bent"),
    [  # ε = 0.8136: a wall's limits are 26.8, 30.9 and 34.2, and a tube's 33.1, 46.3 and 59.6
        ("SHS200x200x8", 1, 1),
        ("SHS200x200x6.3", 2, 2),
        ("SHS180x180x5", 3, 3),
        ("SHS200x200x5", 4, 4),
        ("RHS300x100x6.3", 4, 1),
        ("RHS100x300x6.3", 4, 4),
        ("CHS330x10", 1, 1),
        ("CHS332x10", 2, 2),
        ("CHS464x10", 3, 3),
        ("CHS595x10", 3, 3),
        ("CHS596x10", 4, 4),
    ],
)
def test_the_class(name, compressed, bent):
    assert (class_in_compression(shape_of(name), 355), class_in_bending(shape_of(name), 355)) == (compressed, bent)


@pytest.mark.parametrize("name", ["RHS200x100x8", "CHS168.3x8"])
@pytest.mark.parametrize(("finish", "grade", "curve"), [("", 420, "a"), ("", 460, "a0"), (" cold", 460, "c")])
def test_the_buckling_curve(name, finish, grade, curve):
    assert [member_buckling.strut_curve(shape_of(name + finish), axis, grade).name for axis in "yz"] == [curve, curve]


def test_shear_areas():
    assert [shape_of("RHS200x100x8").Av, shape_of("CHS168.3x8").Av] == pytest.approx([2983.5, 2564.8], rel=1e-4)


@pytest.mark.parametrize(
    ("name", "n", "m"),
    [
        ("RHS200x100x8", 0.2, 1),  # aw = 0.5
        ("RHS200x100x8", 0.7, 0.4),
        ("RHS100x200x8", 0.5, 0.5 / (1 - 0.5 * 0.28497)),  # aw = 1 − 3200 / 4475.3
        ("CHS168.3x8", 0.2, 0.93517),  # 1 − n^1.7
        ("CHS168.3x8", 0.7, 0.45466),
        ("CHS168.3x8", 1, 0),
    ],
)
def test_points_on_the_plastic_interaction_curve(name, n, m):
    shape = shape_of(name)
    unsheared = cross_sections.shear(shape, S355, 0)
    check = cross_sections.bending(shape, S355, True, n * shape.A * 355, m * shape.Wpl * 355, unsheared)
    assert check.utilisation == pytest.approx(1, rel=1e-4)


def test_shear_weakens_the_whole_of_a_tube():
    tube = shape_of("CHS168.3x8")
    sheared = cross_sections.shear(tube, S355, np.array([0.75, 1.1]) * tube.Av * 355 / 3**0.5)
    check = cross_sections.bending(tube, S355, True, 0, 0.75 * tube.Wpl * 355, sheared)
    assert check.utilisation[0] == pytest.approx(1)
    assert not check.holding[1]


def test_both_webs_of_a_box_resist_shear_buckling_and_a_tube_has_none():
    """λw = 490 / (86.4·5·0.8136) = 1.3941."""
    check = shear_buckling.shear_buckling(shape_of("RHS500x300x5"), S355, 1e5)
    assert check.resistance == pytest.approx(0.83 / 1.3941 * 355 / 3**0.5 * 2 * 490 * 5, rel=1e-4)
    assert not shear_buckling.may_buckle(shape_of("CHS508x6.3"), 235)


def beam_column(name, length):
    free = FreeLength(20e6, length, length, C1=1.0, CmLT=1.0)
    return beam_columns.beam_column(shape_of(name), S355, True, 100e3, length, 1.0, free)


@pytest.mark.parametrize("name", ["SHS200x200x8", "CHS168.3x8", "RHS100x200x8"])
def test_a_section_that_cannot_twist_takes_table_b_1(name):
    bent, in_plane, out_of_plane = beam_column(name, 9000)
    assert bent.resistance == pytest.approx(shape_of(name).Wpl * 355)
    assert out_of_plane.steps[beam_columns.K_ZY] == pytest.approx(0.6 * in_plane.steps[beam_columns.K_YY])


def test_a_narrow_box_buckles_laterally_and_takes_table_b_2():
    """Mcr = π/L·√(E·Iz·G·It) = 496.8 kNm over 9.53 m, so λLT = 0.449, where curve d gives 0.8144."""
    bent, _, out_of_plane = beam_column("RHS200x100x8", 9530)
    assert bent.resistance == pytest.approx(0.8144 * 282e3 * 355, rel=3e-3)
    assert out_of_plane.steps[beam_columns.K_ZY] > 0.9


def every_check(shape, steel, N, M):
    classes = class_under(shape, steel.grade, N, M)
    plastic, slender = classes <= 2, classes == 4
    sheared = cross_sections.shear(shape, steel, M / 400)
    web = shear_buckling.shear_buckling(shape, steel, M / 400)
    checks = [sheared, web, cross_sections.bending(shape, steel, plastic, N, M, sheared, slender)]
    checks.append(shear_buckling.web_interaction(shape, steel, N, M, web, slender))
    checks += beam_columns.beam_column(shape, steel, plastic, N, 5000, 0.9, FreeLength(M, 4e3, 4e3, 1.2, 0.8), slender)
    return np.array(np.broadcast_arrays(classes, *(check.utilisation for check in checks)))


@pytest.mark.parametrize("seed", range(3))
def test_mixed_shapes_and_grades_at_once_give_what_each_gives(seed):
    rng = np.random.default_rng(seed)
    shapes = [shape_of(str(name)) for name in rng.choice(section_names(), 60)]
    fy = rng.choice([235.0, 355.0, 460.0], (60, 1))
    N = rng.uniform(0, 0.8, (60, 3)) * np.array([[shape.A] for shape in shapes]) * fy
    M = rng.uniform(0, 0.8, (60, 3)) * np.array([[shape.Wel] for shape in shapes]) * fy
    order = rng.permutation(60)[:50]
    mixed = stacked(np.array([[row_of(shape) for shape in shapes]]).T).rearranged(lambda sizes: sizes[order])
    together = every_check(mixed, Steel(fy, fy).of_members(order), N[order], M[order])
    assert set(together[0].ravel()) == {1, 2, 3, 4}
    for row, member in enumerate(order):
        alone = every_check(shapes[member], Steel(fy[member, 0], fy[member, 0]), N[member], M[member])
        assert together[:, row] == pytest.approx(alone)


def test_i_sections_alone_stay_plain_and_an_unknown_shape_is_not_a_number():
    plain = stacked(np.array([row_of(shape_of("IPE400")), row_of(None)]).T)
    mixed = stacked(np.array([row_of(shape_of("IPE400")), row_of(None), row_of(shape_of("CHS168.3x8"))]).T)
    assert type(plain) is ISection
    assert pytest.approx([8446, np.nan, 4029], rel=1e-3, nan_ok=True) == mixed.A
    assert as_i_sections(mixed).A[0] == plain.A[0]


@pytest.mark.parametrize(
    ("grade", "name", "fy", "fu"),
    [
        ("S355", "HEM320", 355, 490),  # tf = 40
        ("S355", "UC305x305x283", 335, 470),
        ("S355", "SHS200x200x8", 355, 510),
        ("S235", "CHS508x50", 215, 340),
        ("S460", "SHS200x200x8 cold", 460, 530),
    ],
)
def test_a_grade_follows_the_thickness_and_the_product(grade, name, fy, fu):
    assert grades.strengths_of_section(grade, shape_of(name)) == grades.Strengths(fy, fu)


@pytest.mark.parametrize(
    ("grade", "name", "message"),
    [("S355", "W14x730", "ends at 80 mm"), ("S355", "CHS508x50 cold", "ends at 40"), ("S450", "CHS508x20", "has no")],
)
def test_beyond_the_table_of_grades(grade, name, message):
    with pytest.raises(ValueError, match=message):
        grades.strengths_of_section(grade, shape_of(name))
