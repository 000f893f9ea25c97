"""Half of a web panel with its flanges under a loading plate, as a nonlinear shell.

x runs from the load's centre to the stiffener, y sideways, and z up from the bottom flange's mid-surface.
"""

import math
from functools import partial

import numpy as np

from solver.progress import Progress
from solver.results import Array
from solver.shell.nonlinear.collapse import LoadPath, to_collapse
from solver.shell.nonlinear.model import HARDENING, ShellModel, grid_elements
from solver.shell.nonlinear.refinement import Refined, refine
from solver.shell.nonlinear.reporting import PathReporter
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.steel.en1993_1_5.plates import NU, PANEL_BOW

TRAVEL = 1 / 20  # of hw: where the analysis stops


def usual_imperfection(g: PatchPanel) -> float:
    return PANEL_BOW * float(min(g.a, g.hw))


def _graded(length: float, first: float, growth: float, largest: float, fineness: float) -> Array:
    """The nodes from 0 to `length`. Elements start at the size `first` and grow with the distance."""
    distance = length * np.linspace(0, 1, 201) ** 2
    size = np.minimum(first + growth * (distance[1:] + distance[:-1]) / 2, largest)
    needed = np.concatenate([[0], np.cumsum(np.diff(distance) / size)])
    count = math.ceil(fineness * needed[-1] - 0.25) or 1
    corners = np.interp(np.linspace(0, needed[-1], count + 1), needed, distance)
    return np.interp(np.arange(2 * count + 1) / 2, np.arange(count + 1), corners)


def _grid(g: PatchPanel, fineness: float) -> tuple[Array, Array, Array, Array]:
    """x, the web's z from the top, and the y of each flange. The web folds just under the plate's edge."""
    tw, a, bf, depth = map(float, (g.tw, g.a, g.bf, g.hw + g.tf))
    edge = float(g.ss) / 2 if g.ss > tw / 10 else 0.0  # a shorter plate would only make slivers of elements
    largest = min(a, depth) / 2.5
    first = min(3 * tw, largest / 2)
    x = edge + _graded(a / 2 - edge, first, 1.0, max(largest, a / 8), fineness)
    if edge:
        x = np.concatenate([edge - _graded(edge, first, 1.0, largest, fineness)[:0:-1], x])
    z = depth - _graded(depth, min(2.5 * tw, largest / 2), 0.55, depth / 2.5, fineness)
    outstand = _graded(bf / 2, bf / 4.5, 1.0, bf, fineness)
    return x, z, np.concatenate([-outstand[:0:-1], outstand]), np.linspace(-bf / 2, bf / 2, 5)


def panel_model(g: PatchPanel, imperfection: float, fineness: float) -> ShellModel:
    x, z, top, bottom = _grid(g, fineness)
    inner = z[1:-1]
    section_y = np.concatenate([top, 0 * inner, bottom])
    section_z = np.concatenate([np.full(len(top), z[0]), inner, 0 * bottom])
    bow = imperfection * np.outer(np.cos(np.pi * x / g.a), np.sin(np.pi * section_z / z[0]))
    nodes = np.stack(np.broadcast_arrays(x[:, None], section_y + bow, section_z), axis=-1)

    numbers = np.arange(nodes.size // 3).reshape(len(x), -1)
    upper, between, lower = np.split(numbers, [len(top), len(top) + len(inner)], axis=1)
    web = np.column_stack([upper[:, len(top) // 2], between, lower[:, len(bottom) // 2]])
    parts = [grid_elements(part) for part in (web, upper, lower)]
    counts = [len(part) for part in parts]

    held = np.zeros((numbers.size, 6), dtype=bool)
    held[numbers[0]] = [True, False, False, False, True, True]  # symmetry
    held[numbers[-1], 1:3] = True  # the stiffener
    under_plate = x <= g.ss / 2
    held[upper[under_plate], 2] = True
    held[web[under_plate, 0], 1] = True
    pushed = np.zeros((numbers.size, 3))
    pushed[upper[under_plate], 2] = -1
    return ShellModel(
        nodes=nodes.reshape(-1, 3),
        elements=np.concatenate(parts),
        thickness=np.repeat(np.array([g.tw, g.tf, g.tf], dtype=float), counts),
        fy=np.repeat(np.array([g.fyw, g.fyf, g.fyf], dtype=float), counts),
        E=float(g.E),
        nu=NU,
        hardening=HARDENING,
        held=held,
        forces=np.zeros(held.shape),
        pushed=pushed,
    )


def push_panel(g: PatchPanel, imperfection: float, fineness: float, progress: Progress) -> LoadPath:
    """Its loads are in N on the half panel, and its travels those of the plate."""
    estimate = float(g.tw**2 * np.sqrt(g.E * g.fyw)) / 2
    model = panel_model(g, imperfection, fineness)
    report = PathReporter(progress, "Travel (mm)", "Load (kN)", lambda step: (step.parameter, whole_load(step.load)))
    return to_collapse(model, estimate, lambda step: step.parameter, TRAVEL * float(g.hw), report)


def refined_panel(g: PatchPanel, imperfection: float, progress: Progress) -> Refined:
    return refine(partial(push_panel, g, imperfection), progress)


def whole_load(on_half: float) -> float:
    """kN on the panel, from N on its half."""
    return 2 * on_half / 1e3
