"""EN 1993-1-8 Tables 6.4 to 6.6 by hand. On the column m = 35 and e = 90, and on the plate m = 47 and e = 50."""

from math import pi

import numpy as np
import pytest
from pytest import approx

from solver.steel.en1993_1_8 import yield_lines
from solver.steel.en1993_1_8.yield_lines import alpha
from tests.solver.steel.en1993_1_8.sample_joints import plain

F_COLUMN = 2 * 35 + 0.625 * 90
F_PLATE = 2 * 47 + 0.625 * 50
FOUR_ROWS = {"rows": [-40, 60, 120, 190, 340]}


def column(**changes):
    joint = plain(**changes)
    return yield_lines.column_flange(joint, joint.bolting)


def plate(**changes):
    joint = plain(**changes)
    return yield_lines.end_plate(joint, joint.bolting)


def lengths(flange, *span):
    return approx((flange.spans[span].circular, flange.spans[span].other))


def test_alpha_follows_the_chart():
    assert alpha(0.4, 0.3) == approx(6.88, abs=0.01)
    assert alpha(0.5, 1.4) == approx(2.75 + 1.25 / 0.5, abs=1e-4)  # far from the flange: 4m + 1.25e
    assert (alpha(0.1, 0.1), alpha(0.9, 1.4)) == approx((8, 4.45), abs=1e-4)
    assert alpha(np.array([0.4, 0.5]), np.array([0.3, 1.4])) == approx([alpha(0.4, 0.3), alpha(0.5, 1.4)])


def test_a_plain_column_flange_has_every_group():
    flange = column(bolts=FOUR_ROWS)
    assert len(flange.spans) == 10
    assert lengths(flange, 1, 1) == (2 * pi * 35, 2 * F_COLUMN)
    assert lengths(flange, 0, 1) == (2 * (pi * 35 + 100), 2 * (F_COLUMN + 50))
    assert lengths(flange, 1, 3) == (pi * 35 + 60 + 2 * 65 + pi * 35 + 70, F_COLUMN + 30 + 65 + F_COLUMN + 35)
    assert [flange.shortest(row) for row in range(4)] == approx([F_COLUMN + 50, 80, 65, F_COLUMN + 35])


def test_the_columns_end_shortens_the_first_row_only():
    flange = column(column_above=70)  # e1 = 30
    assert lengths(flange, 0, 0) == (pi * 35 + 60, F_COLUMN + 30)
    assert lengths(flange, 0, 1) == (60 + 100 + pi * 35 + 100, 30 + 50 + F_COLUMN + 50)
    assert lengths(flange, 1, 1) == (2 * pi * 35, 2 * F_COLUMN)
    assert column(column_above=500).spans == column().spans


def test_no_group_crosses_a_stiffener():
    flange = column(stiffeners=16, bolts=FOUR_ROWS)
    above, below = (alpha(35 / 125, m2 / 125) * 35 for m2 in (40 - 8, 60 - 16 - 8))
    assert [span for span in flange.spans if span[0] == 0] == [(0, 0)]
    assert lengths(flange, 0, 0) == (2 * pi * 35, above)
    assert lengths(flange, 1, 2) == (2 * (pi * 35 + 60), below - F_COLUMN + 30 + F_COLUMN + 30)


def test_a_stiffened_row_at_the_columns_end():
    assert lengths(column(stiffeners=16, column_above=70), 0, 0) == (pi * 35 + 60, 8 * 35 - F_COLUMN + 30)


def test_the_plates_rows_inside_the_flange():
    flange = plate(bolts=FOUR_ROWS)
    beside = alpha(47 / 97, 36 / 97) * 47
    assert (0, 1) not in flange.spans
    assert lengths(flange, 1, 1) == (2 * pi * 47, beside)
    assert lengths(flange, 2, 3) == (2 * (pi * 47 + 70), 2 * F_PLATE + 70)
    assert lengths(flange, 1, 3) == (2 * pi * 47 + 260, beside - F_PLATE + 30 + 65 + F_PLATE + 35)


@pytest.mark.parametrize(
    ("gauge", "width", "circular", "other"),
    [
        (120, 220, pi * 32 + 100, 110),  # πmx + 2e; bp / 2
        (90, 400, pi * 32 + 90, 45 + 64 + 31.25),  # πmx + w; w / 2 + 2mx + 0.625ex
        (200, 420, 2 * pi * 32, 128 + 62.5),  # 2πmx; 4mx + 1.25ex
        (240, 300, pi * 32 + 60, 30 + 64 + 31.25),  # e + 2mx + 0.625ex
    ],
)
def test_each_pattern_of_the_extension(gauge, width, circular, other):
    flange = plate(bolts={"gauge": gauge}, plate={"width": width})
    assert (flange.rows[0].m, flange.rows[0].edge) == approx((32, 50))
    assert lengths(flange, 0, 0) == (circular, other)


def test_prying_acts_at_the_nearer_edge_of_plate_and_column():
    assert (column().rows[1].edge, plate(plate={"width": 400}).rows[1].edge) == (50, 90)
