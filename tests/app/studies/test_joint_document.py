"""The joint's drawings and workings, for any joint."""

import re
from itertools import pairwise

import numpy as np
import pytest

from app.report.document import printed
from app.report.drawing import HEIGHT, WIDTH
from app.report.working import Working
from app.studies.joint.document import document
from app.studies.shared import joints
from app.studies.shared.joint_views import spread
from solver import joint
from solver.steel.en1993_1_8.rating import Rating
from tests.cases import case
from tests.solver.steel.en1993_1_8.sample_joints import plain, random_joints

BOLTED = case("joint/mode_2_and_sagging")


def labels(drawing):
    return re.findall(r">([^<]+)</text>", drawing.svg())


def test_the_drawing_gives_every_dimension():
    shown = labels(joints.joint_drawing(plain(stiffeners=12, column_above=95, welds={"flange": 7, "web": 5}), ""))
    assert {"−90", "−40", "0", "60", "340", "400", "430", "120", "220", "300"} <= set(shown)
    assert {"520×220×20", "6 M20, 10.9", "Stiffeners t 12", "Column top −95", "flanges a 7", "web a 5"} <= {
        label.removeprefix("Plate ") for label in shown
    }


def test_any_joint_stays_on_its_sheets():
    for each in random_joints(40, seed=3):
        blocks = []
        for rating, sagging in ((Rating(each), False), (Rating(each.turned_over()), True)):
            if rating.forces:
                blocks += [joints.force_drawing(rating, sagging), joints.component_bars(rating, sagging)]
        for drawing in (joints.joint_drawing(each, ""), *blocks):
            points = np.array(re.findall(r"(-?\d+\.\d),(-?\d+\.\d)", drawing.svg()), dtype=float)
            assert ((points >= 0) & (points <= (WIDTH, HEIGHT))).all()


@pytest.mark.parametrize("wanted", [[20, 21, 22, 100, 184, 185], [95] * 20, list(range(0, 190, 12))])
def test_labels_keep_apart_and_on_the_sheet(wanted):
    found = spread(wanted)
    assert min(lower - upper for upper, lower in pairwise(found)) >= 9.4
    assert 4.99 <= found[0] < found[-1] <= HEIGHT - 4.99


def test_sagging_is_shown_the_right_way_up():
    shown = labels(joints.force_drawing(Rating(plain().turned_over()), sagging=True))
    assert shown[2::2][:3] == ["Shear only", "Compression", "Shear only"]
    assert "row 3" in labels(joints.component_bars(Rating(plain().turned_over()), sagging=True))


@pytest.mark.parametrize(
    "table",
    [
        case("joint/stiffened") | {"M_Ed": 100, "V_Ed": 100, "N_Ed": 10, "beta": 0},
        case("joint/welded") | {"M_Ed_sagging": 100, "V_Ed": 100},
        case("joint/welded") | {"stiffeners": 12, "beta": 0},
        case("joint/published_sci_p398") | {"M_Ed_sagging": 10, "reliability": {"target_cov": 0.2}},
        case("joint/sway_loaded_column") | {"beam": "IPE360", "span": 6000},
        BOLTED | {"bolts": BOLTED["bolts"] | {"rows": [200]}, "M_Ed": 5},
        {"column": "HEB600", "beam": "HEB1000", "propose": "flush"},
    ],
)
def test_every_printed_formula_gives_its_value(table):
    inputs = joint.Inputs(**table)
    sections = document(inputs, joint.run(inputs)).sections
    blocks = [block for section in sections for block in printed(section.blocks, everything=True)]
    lines = [line for block in blocks if isinstance(block, Working) for line in block.lines]
    assert lines
    assert [line for line in lines if line.differs] == []
