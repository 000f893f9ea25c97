"""The girder's loads, as every mesh takes them. All act downward. N, mm, tonnes and seconds."""

from collections.abc import Iterator

import numpy as np

from solver.girder.description.geometry import FlangeLoad, Girder
from solver.girder.description.parts import TOP
from solver.results import Array, Indices

GRAVITY = 9810.0
_PIECES = 2000


def gravity(girder: Girder) -> float:
    """What turns the girder's mass into a load."""
    return GRAVITY if girder.self_weight else 0.0


def load_edges(girder: Girder) -> list[float]:
    return [x for load in girder.point_loads for x in (load.start, load.end)]


def point_loads_by_slice(girder: Girder, stations: Array) -> Iterator[tuple[int, FlangeLoad, float, float]]:
    """Each slice that a point load stands on: its number, the load, and the start and length of the loaded part."""
    for load in girder.point_loads:
        covered = np.clip(stations, load.start, load.end)
        for index in np.flatnonzero(np.diff(covered) > 0).tolist():
            yield index, load, covered[index], covered[index + 1] - covered[index]


def by_the_lever_rule(load: FlangeLoad, stations: Array) -> Array:
    """The force on each station, from many small pieces of the loaded length."""
    x = load.x + load.length * (np.arange(_PIECES) - (_PIECES - 1) / 2) / _PIECES
    count = len(stations)
    position = np.interp(x, stations, np.arange(count))
    left = position.astype(np.intp)
    pieces = np.bincount(left, left + 1 - position, count) + np.bincount(left + 1, position - left, count)
    return 1e3 * load.force * pieces / _PIECES


def pressures(girder: Girder, stations: Array, x: Array, parts: Indices, thickness: Array) -> Array:
    """The mean on each element, whose centre is at `x`: its own weight, and on the top flange the loads."""
    line_load = np.full(len(stations) - 1, float(girder.load))
    for index, load, _, length in point_loads_by_slice(girder, stations):
        line_load[index] += 1e3 * load.force / load.length * length / (stations[index + 1] - stations[index])
    pressure = girder.mass_density * gravity(girder) * thickness
    on_top = parts == TOP
    pressure[on_top] += line_load[np.searchsorted(stations, x[on_top]) - 1] / girder.top.width
    return pressure
