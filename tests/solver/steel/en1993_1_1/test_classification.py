"""Each row of EN 1993-1-1 Table 5.2 on both sides of its limits, and the class under N and M."""

import numpy as np
import pytest

from solver.steel.en1993_1_1.classification import (
    class_in_bending,
    class_in_compression,
    class_under,
    internal_class,
    outstand_class,
)
from solver.steel.sections.catalogues import catalogue
from solver.steel.sections.i_sections import ISection


def with_slenderness(flange=5.0, web=5.0):
    """A section with these c/t."""
    return ISection(h=10 * web + 2 * 20 + 2 * 15, b=2 * (20 * flange + 15) + 10, tw=10, tf=20, r=15)


@pytest.mark.parametrize(("fy", "epsilon"), [(235, 1), (355, 0.81362)])
@pytest.mark.parametrize(("limit", "section_class"), [(9, 1), (10, 2), (14, 3)])
def test_table_5_2_for_an_outstand(fy, epsilon, limit, section_class):
    either_side = with_slenderness(flange=limit * epsilon * np.array([0.9999, 1.0001]))
    for classify in (class_in_bending, class_in_compression):
        assert classify(either_side, fy).tolist() == [section_class, section_class + 1]


@pytest.mark.parametrize(
    ("alpha", "psi", "limits"),
    [
        (1, 1, (33, 38, 42)),  # compression
        (0.5, -1, (72, 83, 124)),  # bending
        (0.75, 0, (45.257, 52.114, 62.687)),  # 396/8.75, 456/8.75, 42/0.67
        (0.51, -0.98, (70.337, 80.995, 121.177)),  # 396/5.63, 456/5.63, 42/0.3466
        (0.49, -1.02, (73.469, 84.694, 126.486)),  # 36/0.49, 41.5/0.49, 62·2.02·√1.02
        (0.2, -4, (180, 207.5, 620)),  # 36/0.2, 41.5/0.2, 62·5·2
    ],
)
def test_table_5_2_for_a_web(alpha, psi, limits):
    either_side = with_slenderness(web=0.92442 * np.outer(limits, [0.9999, 1.0001]).ravel())
    assert either_side.section_class(275, alpha, psi).tolist() == [1, 2, 2, 3, 3, 4]


def test_a_plate_on_its_limit_has_the_better_class():
    assert outstand_class(np.array([9, 10, 14]), 235).tolist() == [1, 2, 3]
    pressed = with_slenderness(web=np.array([33, 33.01, 38, 38.01, 42, 42.01]))
    bent = with_slenderness(web=np.array([72, 72.01, 83, 83.01, 124, 124.01]))
    assert class_in_compression(pressed, 235).tolist() == [1, 2, 2, 3, 3, 4]
    assert class_in_bending(bent, 235).tolist() == [1, 2, 2, 3, 3, 4]


def test_a_web_in_tension_is_class_1():
    assert internal_class(300, 355, np.array([0, -0.5]), -3).tolist() == [1, 1]


@pytest.mark.parametrize(
    ("name", "fy", "bending", "compression"),
    [("IPE300", 235, 1, 2), ("IPE300", 355, 1, 4), ("IPE600", 235, 1, 4), ("HEA300", 355, 3, 3), ("HEB200", 355, 1, 1)],
)
def test_classes_as_section_tables_list_them(name, fy, bending, compression):
    shape = catalogue()[name]
    assert (class_in_bending(shape, fy), class_in_compression(shape, fy)) == (bending, compression)


def web_of(slenderness, r=0):
    """A flat web of 10 mm, between flanges of class 1 that have 12000 mm²."""
    return ISection(10 * slenderness + 60 + 2 * r, 200, 10, 30, r)


@pytest.mark.parametrize(
    ("limit", "alpha", "lower"),
    # Table 5.2: 396 and 456 over 13·α − 1, or 72 and 83 in bending. N = (2·α − 1)·c·tw·fy.
    [(72, 0.5, 1), (83, 0.5, 2), (396 / 8.1, 0.7, 1), (456 / 8.1, 0.7, 2), (33, 1, 1), (38, 1, 2), (33, 1.2, 1)],
)
@pytest.mark.parametrize("r", [0, 25])
def test_the_plastic_classes_follow_the_compressed_share_of_the_web(limit, alpha, lower, r):
    for slenderness, expected in ((0.9995 * limit, lower), (1.0005 * limit, lower + 1)):
        N = (2 * alpha - 1) * 100 * slenderness * 235
        assert class_under(web_of(slenderness, r), 235, N, 100e6) == expected


@pytest.mark.parametrize(
    ("limit", "n"),
    # 42 / (0.67 + 0.33·ψ), or 124 in bending. With one flange at fy and the mean stress n·fy, ψ = 2·n − 1.
    [(124, 0), (42 / 0.505, 0.25), (42 / 0.67, 0.5), (42 / 0.934, 0.9), (42, 1), (42, 1.3)],
)
def test_class_3_follows_the_elastic_stress_ratio(limit, n):
    for slenderness, expected in ((0.9995 * limit, 3), (1.0005 * limit, 4)):
        N = n * (12_000 + 100 * slenderness) * 235
        assert class_under(web_of(slenderness), 235, N, 100e6) == expected


@pytest.mark.parametrize(
    ("slenderness", "expected"), [(32.9, 1), (33.1, 2), (37.9, 2), (38.1, 3), (41.9, 3), (42.1, 4)]
)
def test_a_strut_with_no_moment_has_its_web_in_uniform_compression(slenderness, expected):
    """However small the force is. An eccentricity of 0.3 mm is none, and one of 1 mm is bending."""
    moments = np.array([0, 0.3, 1]) * 10e3
    assert class_under(web_of(slenderness), 235, 10e3, moments).tolist() == [expected, expected, 1]


def test_an_unloaded_member_is_no_strut():
    assert class_under(web_of(60), 235, 0.0, 0.0) == 1


@pytest.mark.parametrize(("fy", "expected"), [(235, 1), (275, 2), (355, 3)])
def test_the_flanges_class_counts_too(fy, expected):
    """An HEA300 has c/t = (150 − 4.25 − 27) / 14 = 8.48, against 9, 10 and 14 times ε = 1, 0.924 and 0.814."""
    assert class_under(catalogue()["HEA300"], fy, 0, 100e6) == expected
