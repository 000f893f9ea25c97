"""EN 1993-1-8 section 5 on both sides of each limit."""

import math

import numpy as np
import pytest

from solver.steel.en1993_1_8 import frame_joints


def test_a_joints_moment_of_either_sign():
    check = frame_joints.joint_moment(-90e6, 120e6)
    assert check.utilisation == 0.75
    assert check.steps == {frame_joints.M_J_ED: -90e6, frame_joints.M_J_RD: 120e6}


def test_a_joint_softens_above_two_thirds_of_its_resistance():
    assert frame_joints.has_softened(np.array([0, 100, 100.1, -100, -100.1]), 150).tolist() == [
        False,
        False,
        True,
        False,
        True,
    ]


def test_bracing_must_take_away_four_fifths_of_the_sway():
    assert frame_joints.is_braced(20, 100)
    assert not frame_joints.is_braced(20.1, 100)


@pytest.mark.parametrize(
    ("ratio", "braced", "beams_over_columns", "expected"),
    [
        (0.5, True, 1, "pinned"),
        (0.5, False, 1, "pinned"),
        (0.501, True, 1, "semi-rigid"),
        (7.99, True, 1, "semi-rigid"),
        (8, True, 0.01, "rigid"),
        (24.99, False, 1, "semi-rigid"),
        (25, False, 0.1, "rigid"),
        (1000, False, 0.0999, "semi-rigid"),
        (math.inf, False, 0.01, "rigid"),
    ],
)
def test_figure_5_4(ratio, braced, beams_over_columns, expected):
    assert frame_joints.stiffness_class(ratio * 4000, 4000, braced, beams_over_columns) == expected


@pytest.mark.parametrize(
    ("beam", "column", "at_top", "full"),
    [(200, 300, True, 200), (200, 80, True, 80), (200, 80, False, 160), (200, 120, False, 200)],
)
def test_figure_5_5(beam, column, at_top, full):
    found = [frame_joints.strength_class(share * full, beam, column, at_top) for share in (0.25, 0.251, 0.999, 1)]
    assert found == ["pinned", "partial-strength", "partial-strength", "full-strength"]
