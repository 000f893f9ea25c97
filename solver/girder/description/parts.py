"""The girder's plates and supports, as every mesh has them.

x runs from the left support, y sideways, and z up from the bottom flange's mid-surface. A station is the x of one of a
mesh's cross-sections. `side` runs from −1 at one tip of a flange, through 0 at the web, to 1 at the other.
"""

from collections.abc import Iterable

import numpy as np

from solver.girder.description.geometry import Girder
from solver.results import Array, Indices, Mask, Numbers

BOTTOM, TOP, WEB, PLATE = range(4)  # the part that an element belongs to: a flange, the web or a cross plate
X, Y, Z = range(3)


def nearest(stations: Array, x: float) -> int:
    return int(np.abs(stations - x).argmin())


def with_stations_at(places: Iterable[float], stations: Iterable[float], gap: float) -> list[float]:
    """Each place becomes a further station, unless there already is one within `gap` of it."""
    found = list(stations)
    for x in places:
        if np.abs(np.subtract(found, x)).min() > gap:
            found.append(x)
    return found


def part_thicknesses(girder: Girder, web: float) -> Array:
    """By part. Each cross plate has its own."""
    return np.array([girder.bottom.thickness, girder.top.thickness, web, 0.0])


def cross_plates_at(girder: Girder, stations: Array) -> list[tuple[int, float]]:
    """The station and the thickness of each end plate and stiffener that the stations reach."""
    return [(nearest(stations, x), t) for x, t in girder.cross_plates.items() if stations[0] <= x <= stations[-1]]


def points(girder: Girder, x: Numbers, offset: Numbers, side: Numbers, z: Numbers) -> Array:
    """(…, xyz) where the web lies at `offset`. A cross plate's edges run straight from flange to flange."""
    half_width = np.interp(z, [0, girder.depth], [girder.bottom.width / 2, girder.top.width / 2])
    y = offset * (1 - np.abs(side)) + half_width * side
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1)


def supports(girder: Girder, stations: Array, nodes: int, bottom_flange: Indices, web_edges: Indices) -> Mask:
    """The freedoms of so many nodes that the forks, the restraints and the deck hold.

    The last two arguments have a row of nodes for each station: across the bottom flange, and where the web meets the
    bottom flange and the top one. A curved mesh has further rows behind them, and −1 where it has no node.
    """
    held = np.zeros((nodes, 6), dtype=bool)
    web_foot, web_head = web_edges.T
    forks = [station for station in (0, len(stations) - 1) if stations[station] in (0, girder.span)]
    for station in forks:
        bearing = bottom_flange[station]
        held[bearing[bearing >= 0], Z] = True
        held[web_edges[station], Y] = True
    held[web_foot[0], X] = len(forks) == 2  # an end panel is held lengthwise at its cut
    restrained = [nearest(stations, x) for x in girder.lateral_restraints if stations[0] <= x <= stations[-1]]
    held[web_head if girder.deck else web_head[restrained], Y] = True
    return held
