"""What shapes a girder shows in its sketch, in both themes."""

import numpy as np
import pytest

from app import calculation
from app.gui import theme
from app.gui.results.sketch_view import SketchView
from app.studies import STUDIES
from tests.cases import example

GIRDER = STUDIES["girder"]
START = GIRDER.jobs[0].start


def sketch(table):
    return GIRDER.implementation.sketch(calculation.check_case(GIRDER, table, 1).inputs)


@pytest.mark.parametrize(
    ("change", "text"),
    [
        ({"end_plate": 50}, "end plates 50"),
        ({"stiffeners": [{"x": 4000, "thickness": 14}]}, "stiffeners 14"),
        ({"lateral_restraints": [4321]}, "4321"),
        ({"deck": True}, "deck"),
        ({"bottom_flange": {"width": 410, "thickness": 22}}, "410 × 22"),
    ],
)
def test_the_girders_sketch_names_its_plates_and_restraints(change, text):
    assert text in sketch(START | change).svg()


@pytest.mark.parametrize("choice", ["light", "dark"])
def test_the_sine_web_stands_out_from_its_flange(qapp, choice):
    theme.set_up(qapp, choice)
    view = SketchView()
    view.resize(400, 196)
    view.show_drawing(sketch(example("girder_paper")))
    picture = view.grab().toImage()
    assert np.ptp([picture.pixelColor(150, y).lightness() for y in range(134, 172)]) > 100
