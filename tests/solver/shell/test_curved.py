"""Curved elements with no girder: the benchmarks of MacNeal and Harder (1985), and plates against Timoshenko."""

import numpy as np
import pytest

from solver.shell import basis
from solver.shell.curved import CurvedShell
from solver.shell.curved_element import CurvedElement
from solver.shell.mesh import CurvedMesh, ElementShape


def carry_on():
    pass


def geometry_of(surface, order, along=(0, 1), across=(0, 1)):
    s, t = np.meshgrid(*(np.interp(basis.lobatto(order), [-1, 1], ends) for ends in (along, across)), indexing="ij")
    samples = np.stack(surface(s, t), axis=-1).astype(float)
    by_row = np.array([basis.through_lobatto(row) for row in samples])
    return basis.through_lobatto(by_row.reshape(order + 1, -1)).reshape(samples.shape)


class Shell:
    """`grid` has the nodes; its rows and columns 0 and −1 are the edges."""

    def __init__(self, surface, cuts, order, E, nu, thickness):
        count = len(cuts) - 1
        self.grid = np.arange((count * order + 1) ** 2).reshape(count * order + 1, -1)
        own = [order * index + np.array([0, order, *range(1, order)]) for index in range(count)]
        shapes = [
            ElementShape(
                geometry_of(surface, order, cuts[i : i + 2], cuts[j : j + 2]), self.grid[np.ix_(a, b)].reshape(1, -1)
            )
            for i, a in enumerate(own)
            for j, b in enumerate(own)
        ]
        bays = [[(i * count + j, 0) for j in range(count)] for i in range(count)]
        self.fixed = np.zeros((self.grid.size, 6), dtype=bool)
        self.shell = CurvedShell(CurvedMesh(shapes, bays, self.fixed), E, nu, carry_on)
        self.thickness = [thickness] * len(shapes)

    def hold(self, nodes, *held):
        self.fixed[np.ix_(nodes, held)] = True

    def solve(self, forces):
        self.factor = self.shell.factorise(self.thickness, carry_on)
        return self.factor.solve_once(np.outer(forces, [0, 0, 1]))

    def pressure(self, value):
        return self.shell.spread([value] * len(self.thickness))


def cylinder(radius, length, angle):
    return lambda s, t: (length * s, radius * np.sin(angle * t), radius * np.cos(angle * t))


@pytest.mark.parametrize("order", [2, 3, 5])
@pytest.mark.parametrize("warp", [0, 0.4])
def test_an_element_has_six_rigid_motions_and_no_more(order, warp):
    def surface(s, t):
        return 2 * s + 0.3 * t, t + 0.2 * t * np.sin(3 * s), warp * np.sin(2 * s) * (1 + t)

    energies = np.linalg.eigvalsh(CurvedElement(geometry_of(surface, order), 1000, 0.3).stiffness(0.1))
    assert np.count_nonzero(energies < 1e-9) == 6


def test_a_flange_with_a_wavy_edge_passes_the_patch_test():
    geometry = geometry_of(lambda s, t: (80 * s, 150 * t + 20 * (1 - t) * np.sin(np.pi * s), 0 * s), 4)
    stretched = geometry.reshape(1, -1, 3) @ np.array([[1e-3, 1e-3, 0], [0, 0, 0], [0, 0, 0]])
    s11, s22, s12 = CurvedElement(geometry, 1e6, 0.25).stresses(stretched)[0].T
    assert s11 + s22 == pytest.approx(1333.333)
    assert np.hypot((s11 - s22) / 2, s12) == pytest.approx(400 * 2**0.5)


def test_the_scordelis_lo_roof_in_four_elements():
    roof = Shell(cylinder(25, 25, np.radians(40)), [0, 0.5, 1], 4, 4.32e8, 0, 0.25)
    roof.hold(roof.grid[0], 1, 2)
    roof.hold(roof.grid[-1], 0, 4, 5)
    roof.hold(roof.grid[:, 0], 1, 3, 5)
    assert roof.solve(roof.pressure(-90))[-1, 2] == pytest.approx(-0.3024, rel=0.005)


def test_the_pinched_cylinder():
    tube = Shell(cylinder(300, 300, np.pi / 2), [0, 0.08, 0.35, 1], 5, 3e6, 0.3, 3)
    tube.hold(tube.grid[-1], 1, 2, 3)
    tube.hold(tube.grid[0], 0, 4, 5)
    tube.hold(tube.grid[:, 0], 1, 3, 5)
    tube.hold(tube.grid[:, -1], 2, 3, 4)
    assert tube.solve(-0.25 * (tube.grid.ravel() == 0))[0, 2] == pytest.approx(-1.8248e-5, rel=0.02)


def test_a_very_thin_plate_sags_vibrates_and_buckles_as_in_the_books():
    plate = Shell(lambda s, t: (1000 * s, 1000 * t, 0 * s), [0, 0.5, 1], 5, 210_000, 0.3, 1)
    plate.hold(plate.grid.ravel(), 0, 1, 5)
    plate.hold(plate.grid[[0, -1]].ravel(), 2, 3)
    plate.hold(plate.grid[:, [0, -1]].ravel(), 2, 4)
    rigidity = 210_000 / 10.92
    assert plate.solve(plate.pressure(1))[:, 2].max() == pytest.approx(0.004062e12 / rigidity, rel=1e-3)
    circular = plate.factor.modes(plate.shell.volume(plate.thickness), 3, 2, carry_on).values ** -0.5
    assert circular / (np.pi**2 * 1e-6 * rigidity**0.5) == pytest.approx([2, 5, 5], rel=1e-3)
    for stress, coefficient in (([-1.0, 0, 0], 4.0), ([0, 0, 1.0], 9.325)):
        softening = plate.shell.softening([np.tile(stress, (1, 36, 1))] * 4, plate.thickness)
        critical = 1 / plate.factor.modes(softening, 1, 2, carry_on).values[0]
        assert critical == pytest.approx(coefficient * np.pi**2 * rigidity / 1e6, rel=2e-3)
