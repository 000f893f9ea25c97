"""Every mesh has the supports and the loads of the one description."""

import numpy as np
import pytest

from solver.girder.collapse.mesh import Extent, collapse_mesh
from solver.girder.description.geometry import Girder
from solver.girder.linear.mesh import Divisions, build_mesh, eight_node_model
from solver.girder.linear.models import FourNodeModel
from solver.progress import SILENT

GIRDER = Girder.model_validate(
    {
        "span": 1800,
        "web": {"shape": "trapezoid", "height": 400, "thickness": 3, "amplitude": 25, "wavelength": 300, "flat": 110},
        "flanges": {"width": 200, "thickness": 14},
        "bottom_flange": {"width": 150, "thickness": 18},
        "end_plate": 14,
        "stiffeners": [{"x": 1200, "thickness": 9}],
        "load": 30,
        "point_loads": [{"x": 1230, "force": 60, "length": 333}],
        "lateral_restraints": [600],
    }
)
DIVISIONS = Divisions(12, 4, 4)


def four_node():
    model = FourNodeModel(GIRDER, DIVISIONS, SILENT)
    return model.mesh.nodes, model.mesh.fixed, model.loads(3)


def eight_node():
    model = eight_node_model(GIRDER, build_mesh(GIRDER, DIVISIONS))
    return model.nodes, model.fixed, model.loads


def nine_node():
    model = collapse_mesh(GIRDER, Extent.whole(GIRDER), (355, 355, 355), 0.5).model
    return model.nodes, model.held, -model.forces[:, 2]


@pytest.mark.parametrize("mesh", [four_node, eight_node, nine_node])
def test_the_supports_and_the_loads_by_hand(mesh):
    nodes, held, loads = mesh()
    lengthwise, sideways, upward = ({(x, z) for x, _, z in nodes[held[:, way]].tolist()} for way in range(3))
    assert lengthwise == {(0, 0)}
    assert sideways == {(0, 0), (0, 416), (600, 416), (1800, 0), (1800, 416)}
    assert upward == {(0, 0), (1800, 0)}
    assert np.ptp(nodes[held[:, 2], 1]) == 150

    web = 12 * (110 + np.hypot(40, 50)) * 416 * 3
    volume = 1800 * (200 * 14 + 150 * 18) + web + 175 * 416 * (2 * 14 + 9)
    assert loads.sum() == pytest.approx(30 * 1800 + 60e3 + 7850e-9 * 9.81 * volume)
