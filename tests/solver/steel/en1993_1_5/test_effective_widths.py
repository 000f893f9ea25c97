"""Class 4, against EN 1993-1-5 4.4 worked by hand and against a section cut into thin strips."""

import numpy as np
import pytest

from solver.steel.en1993_1_1 import beam_columns, cross_sections
from solver.steel.en1993_1_1.beam_columns import FreeLength
from solver.steel.en1993_1_1.classification import class_in_bending, class_in_compression
from solver.steel.en1993_1_5 import effective_widths, shear_buckling
from solver.steel.material import Steel
from solver.steel.sections.catalogues import section_names
from solver.steel.sections.hollow_sections import RectangularHollow
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import shape_of

S355 = Steel(355, 355)
GIRDER = ISection(1000, 400, 6, 10)  # cf/tf = 19.7 and cw/tw = 163.3


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        (shape_of("IPE600"), 14_506),  # c/t = 42.83, λp = 0.9269, ρ = 0.8228
        (GIRDER, 6864.2),  # λp = 1.3002 and 3.5343, ρ = 0.6579 and 0.2653: 13880 − 7880·0.3421 − 5880·0.7347
        (shape_of("SHS300x300x6"), 5464.8),  # c/t = 47, λp = 1.0170, ρ = 0.7706: 7017.4 − 4·1692·0.2294
    ],
)
def test_the_effective_area_by_hand(shape, area):
    assert effective_widths.area(shape, S355, True).value == pytest.approx(area, rel=2e-3)
    assert effective_widths.area(shape, S355, False).value == shape.A


def by_strips(h, b, tw, tf, webs, c_web, c_flange, flats, k_flange, fy):
    """Weff of a section with sharp corners. z runs towards the compressed flange."""
    dz = 0.01
    z = np.arange(-h / 2 + dz / 2, h / 2, dz)
    width = np.where(abs(z) > h / 2 - tf, b, webs * tw).astype(float)
    epsilon = (235 / fy) ** 0.5
    flange = c_flange / tf / (28.4 * epsilon * k_flange**0.5)
    offset, limit = (0.188, 0.748) if flats == 2 else (0.22, 0.673)
    if flange > limit:
        width[z > h / 2 - tf] -= flats * c_flange * (1 - (flange - offset) / flange**2)
    axis = np.average(z, weights=width)
    psi = (-c_web / 2 - axis) / (c_web / 2 - axis)
    web = c_web / tw / (28.4 * epsilon * (7.81 - 6.29 * psi + 9.78 * psi**2) ** 0.5)
    if web > 0.5 + (0.085 - 0.055 * psi) ** 0.5:
        kept = (web - 0.055 * (3 + psi)) / web**2 * c_web / (1 - psi)
        width[(z > axis + 0.6 * kept) & (z < c_web / 2 - 0.4 * kept)] = 0
    axis = np.average(z, weights=width)
    return (width * dz * (z - axis) ** 2).sum() / (h / 2 - axis)


@pytest.mark.parametrize("seed", range(8))
def test_the_effective_modulus_by_strips(seed):
    rng = np.random.default_rng(seed)
    h, b, tw, tf, fy = (float(rng.integers(*ends)) for ends in ((500, 1500), (200, 600), (4, 9), (6, 20), (235, 460)))
    steel = Steel(fy, fy)
    of_an_i = by_strips(h, b, tw, tf, 1, h - 2 * tf, (b - tw) / 2, 2, 0.43, fy)
    of_a_box = by_strips(h, b, tw, tw, 2, h - 3 * tw, b - 3 * tw, 1, 4, fy)
    shapes = (ISection(h, b, tw, tf), RectangularHollow(h, b, tw, 0, 0))
    ours = [effective_widths.modulus(shape, steel, False, True).value for shape in shapes]
    assert ours == pytest.approx([of_an_i, of_a_box], rel=1e-4)


def test_every_class_4_section_of_the_catalogue_loses_something_and_no_tube_keeps_anything():
    steel = Steel(460, 460)
    for shape in map(shape_of, section_names()):
        least, most = (0, 1e-6) if shape.is_round else (0.3, 1)
        if class_in_compression(shape, 460) == 4:
            assert least < effective_widths.area(shape, steel, True).value / shape.A < most, shape.name
        if class_in_bending(shape, 460) == 4:
            assert least < effective_widths.modulus(shape, steel, False, True).value / shape.Wel < most, shape.name


def test_the_section_adds_its_effective_stresses():
    """(6.44)."""
    W_eff = by_strips(1000, 400, 6, 10, 1, 980, 197, 2, 0.43, 355)
    unsheared = cross_sections.shear(GIRDER, S355, 0)
    check = cross_sections.bending(GIRDER, S355, False, -0.3 * 6864 * 355, 0.6 * W_eff * 355, unsheared, True)
    assert check.utilisation == pytest.approx(0.9, rel=1e-3)


@pytest.mark.parametrize("shape", [GIRDER, ISection(1500, 100, 8, 8), shape_of("RHS500x300x4")])
def test_more_shear_never_helps_a_class_4_section(shape):
    sheared = cross_sections.shear(shape, S355, np.linspace(0, 1.2, 61) * shape.Av * 355 / 3**0.5)
    check = cross_sections.bending(shape, S355, False, 1e5, 1e8, sheared, True)
    assert np.all(check.utilisation > 0)
    assert np.all(np.diff(check.utilisation) >= 0)


def test_a_class_4_beam_column_by_hand():
    """IPE600 over 4 m: Aeff·fy = 5150 kN, λy = 0.2078 and λz = 1.083. Its web is fully effective in bending."""
    free = FreeLength(200e6, 0.0, 4000, C1=1.0, CmLT=1.0)
    bent, in_plane, out_of_plane = beam_columns.beam_column(shape_of("IPE600"), S355, False, 1e6, 4000, 1.0, free, True)
    m = 200e6 / (3069e3 * 355)
    n_y = 1000 / (0.9983 * 5150)
    n_z = 1000 / 2808
    assert bent.utilisation == pytest.approx(m, rel=1e-3)
    assert in_plane.utilisation == pytest.approx(n_y + (1 + 0.6 * 0.2078 * n_y) * m, rel=1e-3)
    assert out_of_plane.utilisation == pytest.approx(n_z + (1 - 0.05 * n_z / 0.75) * m, rel=1e-3)


def test_a_slender_flange_takes_less_of_the_moment_from_a_sheared_web():
    sheared = shear_buckling.shear_buckling(GIRDER, S355, 300e3)
    check = shear_buckling.web_interaction(GIRDER, S355, 0, 1000e6, sheared, True)
    assert check.steps[shear_buckling.M_F_RD] == pytest.approx((4000 - 3940 * 0.3421) * 355 * 990, rel=1e-3)
    assert check.utilisation > shear_buckling.web_interaction(GIRDER, S355, 0, 1000e6, sheared).utilisation


@pytest.mark.parametrize(("N", "M"), [(1e3, 0), (0, 1e6)])
def test_a_class_4_tube_fails_under_the_least_load(N, M):
    tube = shape_of("CHS508x6.3")
    section = cross_sections.bending(tube, S355, False, N, M, cross_sections.shear(tube, S355, 0), True)
    _, *member = beam_columns.beam_column(tube, S355, False, N, 3000, 1.0, FreeLength(M, 3000, 3000, 1.0, 1.0), True)
    assert all(1 < check.utilisation < np.inf for check in (section, *member))
