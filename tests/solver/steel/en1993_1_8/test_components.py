"""Each component by hand, with fy = 300 and fu = 450 MPa, and whole joints against a peer."""

import csv
from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx

from solver.steel.en1993_1_8 import column_web, tension_zone
from solver.steel.en1993_1_8.assembly import panel_shear_force, transformation
from solver.steel.en1993_1_8.beam_flange import beam_flange
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.en1993_1_8.shear import shear_resistance
from solver.steel.en1993_1_8.takeoff import takeoff
from solver.steel.sections.i_sections import ISection
from tests.solver.steel.en1993_1_8.remake_metku import TABLE, joint_from
from tests.solver.steel.en1993_1_8.sample_joints import BEAM, COLUMN, THROAT, plain, welded

AVC = 260 * 10 + (4 - pi) * 25**2 + (10 + 50) * 20
BOLT = 0.9 * 1000 * 245 / 1.25
STOCKY = replace(COLUMN, tw=30, tf=40)


def test_metku_gives_the_same():
    """Within 1 %, since metku takes α from the draft of 2019, and we take it from the chart."""
    with TABLE.open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 60
    for row in rows:
        rating = Rating(joint_from(row))
        expected = (float(row["resistance"]), float(row["stiffness"]))
        assert (rating.resistance / 1e6, rating.initial_stiffness / 1e6) == approx(expected, rel=0.01)


def test_the_panel_and_what_stiffeners_add():
    bare = 0.9 * 300 * AVC / sqrt(3)
    of_a_flange = 300 * 20**2 * 300 / 4
    assert column_web.panel(plain()).resistance == approx(bare)
    assert column_web.panel(plain(stiffeners=10)).resistance == approx(bare + 2.5 * of_a_flange / 384)
    assert column_web.panel(plain(stiffeners=30)).resistance == approx(bare + 4 * of_a_flange / 384)
    assert column_web.panel(plain(replace(COLUMN, r=0.0))).resistance == approx(0.9 * 300 * 2600 / sqrt(3))


@pytest.mark.parametrize(("below", "sp"), [(0, 20), (10, 20), (18, 28), (30, 40), (90, 40)])
def test_the_load_spreads_through_as_much_plate_as_there_is(below, sp):
    assert column_web.compressed_width(plain(plate={"below": below})) == approx(16 + 20 + 5 * 45 + sp)


def test_no_load_spreads_past_the_columns_end():
    assert column_web.compressed_width(plain(column_above=70).turned_over()) == approx(16 + 10 + 112.5 + 20 + 70)
    assert column_web.pulled_width(welded(column_above=0)) == approx(16 + 10 + 112.5)


def test_the_web_in_compression_buckles_and_feels_the_columns_stress():
    slenderness = 0.932 * sqrt(301 * 210 * 300 / 210_000) / 10
    rho = (slenderness - 0.2) / slenderness**2
    omega = 1 / sqrt(1 + 1.3 * (3010 / AVC) ** 2)
    found = column_web.compression(plain(gamma_M1=1.1), 1, 270).resistance
    assert found == approx(omega * 0.8 * 3010 * 300 * rho / 1.1)
    stocky = column_web.compression(plain(STOCKY, gamma_M0=1.05), 0, 210).resistance
    assert stocky == approx((16 + 20 + 5 * 65 + 40) * 30 * 300 / 1.05)


def test_omega_and_beta():
    first, second = 1 / sqrt(2.3), 1 / sqrt(6.2)
    found = [column_web.omega(1.0, beta) for beta in (0, 0.5, 0.75, 1, 1.5, 2)]
    assert found == approx([1, 1, (1 + first) / 2, first, (first + second) / 2, second])
    assert [transformation(100.0, other) for other in (0, 100, 40, -100, -300)] == approx([1, 0, 0.6, 2, 2])


def test_a_stiffened_web_is_a_strut():
    epsilon = sqrt(235 / 300)
    joint = plain(stiffeners=16)
    assert column_web.stiffened(joint, joint.stiffeners).resistance == approx(
        (290 * 16 + (16 + 300 * epsilon) * 10) * 300
    )
    at_the_end = plain(stiffeners=8, column_above=0).turned_over()
    area = 2 * 14 * epsilon * 8 * 8 + (8 + 150 * epsilon + 4) * 10
    assert column_web.stiffened(at_the_end, at_the_end.stiffeners).resistance == approx(area * 300)


@pytest.mark.parametrize(
    ("beam", "force"),
    [
        (ISection(400, 200, 10, 16), (200 * 16 * 384 + 10 * 368**2 / 4) / 384),
        (ISection(400, 250, 10, 11), (250 * 400**3 - 240 * 378**3) / (6 * 400) / 389),  # class 3
        (ISection(600, 200, 14, 16), (200 * 16 * 584 + 14 * 568**2 / 4) / 584),
        (ISection(601, 200, 14, 16), 200 * 16 / 0.8),  # deep
        (ISection(590, 200, 4, 16), 200 * 16),  # a class 4 web
    ],
)
def test_the_beams_flange(beam, force):
    assert beam_flange(plain(beam=beam)).resistance == approx(300 * force)


def test_a_class_4_flange_is_cut_down():
    slenderness = 145 / 8 / (28.4 * sqrt(235 / 300) * sqrt(0.43))
    rho = (slenderness - 0.188) / slenderness**2
    assert beam_flange(plain(beam=ISection(400, 300, 10, 8))).resistance == approx(rho * 300 * 8 * 300, rel=2e-3)


def test_a_bolt_punches_through_a_thin_plate():
    assert Rating(plain()).parts.bolt_row.resistance == approx(2 * BOLT)
    assert Rating(plain(plate={"thickness": 6})).parts.bolt_row.resistance == approx(
        2 * 0.6 * pi * 31.5 * 6 * 450 / 1.25
    )


@pytest.mark.parametrize(
    ("thickness", "limit", "force"),
    [
        (12, "end_plate mode 1", 110 * 12**2 * 300 / 32),
        (20, "end_plate mode 2", (110 * 20**2 * 300 / 2 + 40 * 2 * BOLT) / 72),
        (30, "bolts", 2 * BOLT),
    ],
)
def test_the_three_modes_of_a_t_stub(thickness, limit, force):
    rating = Rating(plain(plate={"thickness": thickness}), beta=0)
    assert (rating.row_limits[0], rating.forces[0]) == (limit, approx(force))


def test_a_group_leaves_the_rest_to_its_last_row():
    rating = Rating(plain(replace(COLUMN, tf=10, tw=10), plate={"thickness": 30}), beta=0)
    alone, together = (length * 100 * 300 / 35 for length in (2 * pi * 35, 252.5 + 100))
    assert rating.forces == approx([alone, together - alone])
    assert rating.row_limits == ["column_flange mode 1", "column_flange mode 1 group", "shear"]
    assert rating.resistance == approx(alone * 432 + (together - alone) * 332)


def test_a_thin_beam_web_limits_an_inner_row():
    rating = Rating(plain(STOCKY, replace(BEAM, tw=3), bolts={"rows": [-40, 190]}))
    m = 58.5 - 8
    assert (rating.row_limits[1], rating.forces[1]) == ("beam_web", approx((4 * m + 62.5) * 3 * 300, rel=1e-5))


def test_the_triangular_limit_starts_at_1_9_bolts():
    def rated(thickness):
        return Rating(plain(STOCKY, plate={"thickness": thickness}, bolts={"rows": [-40, 60, 150]}), beta=0)

    # The extension's mode 2 is 1.9·Ft at this thickness.
    threshold = sqrt((1.9 * 72 - 80) * BOLT * 2 / (110 * 300))
    over, under = rated(threshold + 0.01), rated(threshold - 0.01)
    assert over.forces == approx([over.forces[0] * lever / 432 for lever in (432, 332, 242)])
    assert over.row_limits[1:] == ["triangular", "triangular"]
    assert under.forces[1] > under.forces[0]


def test_a_row_without_force_still_adds_stiffness():
    two, three = (Rating(plain(bolts={"rows": rows}), beta=2) for rows in ([-40, 60], [-40, 60, 190]))
    assert (three.forces[2], three.row_limits[2], three.governing) == (0, "web_panel", "web_panel")
    assert three.parts.equivalent_row[1] > two.parts.equivalent_row[1]


def test_the_stiffness_of_one_row_and_the_curve():
    rating = Rating(plain(bolts={"rows": [-40, 340]}))
    on_the_column = 2 * pi * 35
    springs = [0.38 * AVC / 432, 0.7 * 301 * 10 / 210, 0.7 * on_the_column * 10 / 210]
    springs += [0.9 * on_the_column * (20 / 35) ** 3, 0.9 * 110 * (20 / 32) ** 3, 1.6 * 245 / 61.25]
    stiffness = 210_000 * 432**2 / sum(1 / k for k in springs)
    assert rating.initial_stiffness == approx(stiffness)
    found = [rating.assembly.rotation(share * rating.resistance) * stiffness / rating.resistance for share in (0.6, 1)]
    assert found == approx([0.6, 1.5**2.7])


def test_a_welded_joint():
    thin = replace(COLUMN, tf=12)
    assert tension_zone.welded_flange(welded()).resistance == approx(200 * 16 * 300)
    assert tension_zone.welded_flange(welded(column=thin)).resistance == approx((60 + 7 * 0.75 * 12) * 16 * 300)
    assert [tension_zone.needs_stiffeners(welded(column=column)) for column in (COLUMN, thin)] == [False, True]
    web = 0.7 * 261 * 10 / 210
    assert Rating(welded()).initial_stiffness == approx(210_000 * 384**2 / (384 / (0.38 * AVC) + 2 / web))
    assert Rating(welded(stiffeners=16)).initial_stiffness == approx(210_000 * 384 * 0.38 * AVC)
    assert Rating(welded(stiffeners=16), beta=0).initial_stiffness == float("inf")


def test_bolts_in_shear_and_bearing():
    share = 2 * (1 + 2 * 0.4 / 1.4)
    assert shear_resistance(plain()) == approx(share * 0.5 * 1000 * 245 / 1.25)
    assert shear_resistance(plain(bolts={"grade": "8.8"})) == approx(share * 0.6 * 800 * 245 / 1.25)
    assert shear_resistance(plain(bolts={"rows": [200]})) == approx(2 * 98_000)  # at mid-depth it is no tension row
    bears = 450 * 20 * 5 / 1.25
    thin = {"thickness": 5, "below": 0}
    assert shear_resistance(plain(plate=thin, bolts={"rows": [345]})) == approx(2 * 2.5 * 55 / 66 * bears)
    close = plain(plate=thin | {"width": 180}, bolts={"rows": [250, 305]})
    assert shear_resistance(close) == approx(4 * (2.8 * 30 / 22 - 1.7) * (55 / 66 - 0.25) * bears)


@pytest.mark.parametrize(
    ("changes", "beta", "ductile"),
    [
        ({"plate": {"thickness": 13.1}}, 0, True),  # 0.36·20·√(1000 / 300) = 13.15
        ({"plate": {"thickness": 13.2}}, 0, False),
        ({}, 2, True),  # the panel governs
        ({"plate": {"thickness": 30}}, 1.5, False),  # but the first row's bolts break
        ({"plate": {"thickness": 10}, "plate_steel": "S460"}, 0, False),
        ({"plate": None, "bolts": None}, 0, False),
    ],
)
def test_rotation_capacity(changes, beta, ductile):
    assert Rating(plain(**changes), beta).assembly.is_ductile == ductile


def test_a_joint_that_is_a_fifth_stronger_than_its_beam_need_not_rotate():
    rating = Rating(plain(STOCKY, ISection(160, 80, 5, 7), bolts={"rows": [-40, 120]}))
    assert (rating.governing, rating.assembly.is_ductile) == ("beam_flange", True)
    assert rating.resistance == approx((80 * 7 * 153 + 5 * 146**2 / 4) * 300 * 196.5 / 153)


def test_the_takeoff():
    parts = takeoff(plain(stiffeners=10))
    assert (parts.bolts, parts.stiffeners) == (6, 4)
    assert (parts.plate_mass, parts.stiffener_mass) == approx((0.52 * 0.22 * 157, 4 * 0.26 * 0.145 * 78.5))
    assert parts.weld_mass == approx(THROAT**2 * (4 * 200 - 20 + 2 * 368) * 7850e-9)


def test_the_panels_shear_is_the_flanges_pulls_less_the_columns_own_shear():
    """Moments of 120 and 60 kNm that turn the same way, on a lever of 0.4 m, against column shears of 50 and 30 kN."""
    assert panel_shear_force(120 / 0.4, 60 / 0.4, -50, -30) == pytest.approx(410)
