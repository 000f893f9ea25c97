"""The nonlinear shell against closed forms and the benchmarks of Sze, Liu and Lo (2004)."""

import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from solver.errors import Cancelled
from solver.shell.nonlinear.collapse import to_collapse
from solver.shell.nonlinear.model import ShellModel, grid_elements
from solver.shell.nonlinear.path import follow
from solver.shell.nonlinear.plasticity import Sections
from solver.shell.nonlinear.structure import ShellStructure

SZE = json.loads(Path(__file__).with_name("sze_liu_lo.json").read_text(encoding="utf-8"))
EDGE = np.array([1, 4, 1]) / 6  # the shares of a load along one element's edge


def sheet(place, along, across, thickness, E, nu, fy=np.inf, hardening=0.01):
    """A free, unloaded surface over the unit square, and its grid of node numbers."""
    u, v = np.meshgrid(np.linspace(0, 1, 2 * along + 1), np.linspace(0, 1, 2 * across + 1), indexing="ij")
    nodes = np.stack(np.broadcast_arrays(*place(u, v)), axis=-1).reshape(-1, 3)
    numbers = np.arange(u.size).reshape(u.shape)
    each = np.ones(along * across)
    held = np.zeros((u.size, 6), dtype=bool)
    elements = grid_elements(numbers)
    return ShellModel(
        nodes, elements, thickness * each, fy * each, E, nu, hardening, held, 0.0 * held, 0 * nodes
    ), numbers


def steps_to(model, first, is_last):
    steps = []
    for step in follow(ShellStructure(model), first):
        steps.append(step)
        if is_last(step):
            return steps
    raise AssertionError("The path stalled.")


def movements_at(model, loads):
    """By a cubic spline through the steps."""
    from scipy.interpolate import CubicSpline

    steps = steps_to(model, 0.01, lambda step: step.load > 1)
    return CubicSpline([step.load for step in steps], [step.movement for step in steps])(loads)


def cantilever(case, along):
    model, numbers = sheet(lambda u, v: (case["L"] * u, case["b"] * v, 0), along, 1, case["h"], case["E"], case["nu"])
    model.held[numbers[0]] = True
    model.held[numbers[:, 1]] |= [False, True, False, True, False, True]  # it stays in its plane
    return model, numbers[-1]


def test_cantilever_under_end_shear():
    case = SZE["cantilever_end_shear"]
    model, tip = cantilever(case, 4)
    model.forces[tip, 2] = case["P_max"] * EDGE
    table = np.array(case["values"])
    found = movements_at(model, table[:, 0])[:, tip[1]]
    assert found[:, [0, 2]] * [-1, 1] == pytest.approx(table[:, 1:], rel=0.01)


def test_an_end_moment_rolls_a_cantilever_into_a_circle():
    case = SZE["cantilever_end_moment"]
    model, tip = cantilever(case, 8)
    model.forces[tip, 4] = -case["M_max"] * EDGE
    table = np.array(case["values"])
    found = movements_at(model, table[:, 0])[:, tip[1]]
    assert found[:, [0, 2]] * [-1, 1] == pytest.approx(table[:, 1:], rel=0.02, abs=0.02)


@pytest.mark.slow
def test_slit_annular_plate():
    case = SZE["slit_annular_plate"]
    width = case["R_outer"] - case["R_inner"]

    def place(u, v):
        radius = case["R_inner"] + width * v
        return radius * np.cos(2 * np.pi * u), radius * np.sin(2 * np.pi * u), 0

    model, numbers = sheet(place, 24, 2, case["h"], case["E"], case["nu"])
    model.held[numbers[0]] = True
    model.forces[numbers[-1], 2] = case["P_max"] * width * np.array([1, 4, 2, 4, 1]) / 12
    table = np.array(case["values"])
    assert movements_at(model, table[:, 0])[:, numbers[-1, [0, -1]], 2] == pytest.approx(table[:, 1:], rel=0.02)


def roof(thickness):
    """A quarter. Node 0 is under the load."""
    case = SZE["hinged_roof"]

    def place(u, v):
        angle = case["half_angle"] * v
        return case["half_length"] * u, case["R"] * np.sin(angle), case["R"] * np.cos(angle)

    model, numbers = sheet(place, 4, 4, thickness, case["E"], case["nu"])
    model.held[numbers[0]] |= [True, False, False, False, True, True]
    model.held[numbers[:, 0]] |= [False, True, False, True, False, True]
    model.held[numbers[:, -1], :3] = True
    model.forces[0, 2] = -case["P_max"] / 4
    return model


@pytest.mark.parametrize("thickness", [12.7, 6.35])
def test_hinged_roof_snaps_through_and_the_thin_one_snaps_back(thickness):
    from scipy.interpolate import CubicSpline

    expected = SZE["hinged_roof"][f"h_{thickness}"]
    steps = steps_to(roof(thickness), 0.03, lambda step: step.load > 1.1)
    length = np.cumsum(np.linalg.norm(np.diff([step.movement for step in steps], axis=0, prepend=0), axis=(1, 2)))
    curve = CubicSpline(length, [(step.load, -step.movement[0, 2]) for step in steps])
    load, sag = curve(np.linspace(length[0], length[-1], 2000)).T
    lowest = np.argmin(np.where(sag > 14, load, np.inf))
    assert load[:lowest].max() == pytest.approx(expected["highest"][0], rel=0.02)
    valley = lowest + np.abs(sag[lowest - 40 : lowest + 40] - expected["lowest"][1]).argmin() - 40
    assert load[valley] == pytest.approx(expected["lowest"][0], rel=0.02)
    assert np.interp(expected["last"][0], load[lowest:], sag[lowest:]) == pytest.approx(expected["last"][1], rel=0.02)
    assert (np.diff(sag).min() < 0) == (thickness == 6.35)


def test_the_collapse_load_is_the_first_peak():
    path = to_collapse(roof(12.7), 0.5, lambda step: -step.movement[0, 2], 100, lambda steps: None)
    assert path.ending == "fell"
    assert path.collapse_load == pytest.approx(SZE["hinged_roof"]["h_12.7"]["highest"][0], rel=0.02)


def test_a_load_that_still_rises_is_no_collapse_load():
    path = to_collapse(roof(12.7), 0.5, lambda step: -step.movement[0, 2], 5, lambda steps: None)
    assert path.ending == "travel"
    assert path.highest > 0.4
    assert path.collapse_load is None


def test_a_path_that_stalls_has_no_collapse_load(monkeypatch):
    monkeypatch.setattr("solver.shell.nonlinear.collapse._MOST_STEPS", 3)
    path = to_collapse(roof(12.7), 0.5, lambda step: 0, 100, lambda steps: None)
    assert (path.ending, path.collapse_load) == ("stalled", None)


def test_it_can_be_cancelled():
    def report(steps):
        if len(steps) == 2:
            raise Cancelled

    with pytest.raises(Cancelled):
        to_collapse(roof(12.7), 0.5, lambda step: 0, 100, report)


def test_a_straight_strut_is_found_unstable_past_eulers_load():
    model, numbers = sheet(lambda u, v: (100 * u, 10 * v, 0), 4, 1, 1, 2e5, 0)
    model.held[numbers[0]] = True
    model.forces[numbers[-1], 0] = -EDGE
    euler = np.pi**2 * 2e5 * 10 / 12 / 200**2
    path = to_collapse(model, euler, lambda step: step.load, 2 * euler, lambda steps: None)
    assert euler < path.unstable_from < 1.15 * euler


def test_a_strip_reaches_its_plastic_moment():
    model, numbers = sheet(lambda u, v: (10 * u, v, 0), 2, 1, 1, 2e5, 0, fy=200, hardening=1e-4)
    model.held[numbers[0], 0] = model.held[numbers[0], 4] = model.held[numbers[0, 1]] = True
    model.forces[numbers[-1], 4] = EDGE
    steps = steps_to(model, 10, lambda step: step.plastic_strain.max() > 0.004)
    assert steps[-1].load == pytest.approx(200 / 4, rel=0.01)


@pytest.mark.parametrize(("direction", "strength"), [([1, 0, 0], 300), ([0, 0, 1], 300 / np.sqrt(3))])
def test_steel_yields_by_von_mises(direction, strength):
    """Equal tension both ways, and pure shear."""
    sections = Sections(np.ones(1), np.array([300.0]), 2e5, 0.3, 0)
    strains = np.zeros((1, 8))
    strains[0, :3] = 0.05 * np.array(direction)
    found = sections.respond(strains, sections.virgin()).resultants[0, :3]
    assert found / np.sqrt(2) == pytest.approx(strength * np.array(direction))


def test_a_pulled_strip_hardens_at_the_given_slope():
    model, numbers = sheet(lambda u, v: (u, v, 0), 1, 1, 1, 2e5, 0.3, fy=200)
    model.held[:, 2:] = model.held[numbers[[0, -1]], 0] = model.held[0, 1] = True
    model.pushed[numbers[-1], 0] = 1
    step = steps_to(model, 100, lambda step: step.parameter > 0.01)[-1]
    green = step.parameter + step.parameter**2 / 2
    assert step.load / (1 + step.parameter) == pytest.approx(200 + 2000 * (green - 0.001), rel=2e-3)


def folded():
    return sheet(lambda u, v: (20 * u, 20 * v + u**2, 20 * abs(v - 0.5)), 1, 2, 1, 2e5, 0.3, fy=300)[0]


def test_a_rigid_rotation_strains_nothing():
    from scipy.spatial.transform import Rotation

    model = folded()
    structure = ShellStructure(model)
    turn = Rotation.from_rotvec([1.0, -2.0, 0.5]).as_matrix()
    pose = replace(structure.at_rest, movement=model.nodes @ turn.T - model.nodes, axes=turn @ structure.at_rest.axes)
    assert np.abs(structure.state(pose, structure.sections.virgin()).forces).max() < 1e-6


@pytest.mark.parametrize("seed", range(3))
def test_the_tangent_is_the_derivative_of_the_forces(seed):
    rng = np.random.default_rng(seed)
    model = folded()
    model.held[:5] = True
    structure = ShellStructure(model)
    free = structure.free
    virgin = structure.sections.virgin()
    pose = structure.at_rest.moved(0.01 * rng.standard_normal(free.shape) * free)
    state = structure.state(pose, virgin)
    assert 0 < len(state.response.yielding) < len(virgin.equivalent)

    nudge = 1e-8 * rng.standard_normal(free.shape) * free
    ahead, behind = (structure.state(pose.moved(sign * nudge), virgin).forces for sign in (1, -1))
    change = (ahead - behind) / 2
    change[:, 3:] += np.cross(nudge[:, 3:], state.forces[:, 3:]) / 2  # the moments' axes turn with the node
    assert structure.tangent(state, state.stresses).factor.solve(change) == pytest.approx(nudge, abs=1e-12)
