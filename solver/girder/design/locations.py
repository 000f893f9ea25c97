"""Where the girder is checked, and what acts there. N and mm.

Each array is a column with a row for each place, so that it broadcasts against a row of samples. The loads are as
given, and the girder's weight is 1 N/mm.
"""

from dataclasses import dataclass, fields, replace
from itertools import pairwise
from typing import Self

import numpy as np

from solver.girder.description.beam import applied_forces, each_load, peak, uniform_forces
from solver.girder.description.geometry import FlatWeb, Girder, Stiffener, TrapezoidWeb
from solver.girder.description.loads import load_edges
from solver.results import Array, Indices, Mask
from solver.steel.en1993_1_5 import stiffeners
from solver.steel.en1993_1_5.close_loads import load_groups
from solver.steel.en1993_1_5.plates import Plate

_SECTIONS = 201
_SPREAD = 5  # flange thicknesses: from this far beside a cross plate, the flange brings a load to it


@dataclass(frozen=True)
class CheckLocations:
    x: Array

    @classmethod
    def of_rows(cls, rows: list[tuple[float, ...]]) -> Self:
        return cls(*np.array(rows, dtype=float).reshape(-1, len(fields(cls))).T[:, :, None])

    def take(self, rows: Indices) -> Self:
        return replace(self, **{field.name: getattr(self, field.name)[rows] for field in fields(self)})


@dataclass(frozen=True)
class Stations(CheckLocations):
    shear: Array
    moment: Array
    own_shear: Array
    own_moment: Array
    relieving: Mask  # whether the weight is taken at its lower factor


@dataclass(frozen=True)
class Patches(CheckLocations):
    """Point loads on the web, each alone and with its near neighbours."""

    force: Array
    length: Array
    panel: Array
    moment: Array
    own_moment: Array


@dataclass(frozen=True)
class Struts(CheckLocations):
    """End plates or stiffeners."""

    thickness: Array
    force: Array
    own_force: Array
    room_left: Array  # half the clear distance to the next plate
    room_right: Array
    panel: Array  # the longer one beside it
    shear: Array  # the largest in those panels
    own_shear: Array


def _under_all_loads(girder: Girder, x: Array) -> Stations:
    return Stations(x, *applied_forces(girder, x), *uniform_forces(girder.span, x), np.zeros(x.shape, dtype=bool))


def supports(girder: Girder) -> Stations:
    """Every load is downward, so the shear is largest here, and with all of them."""
    return _under_all_loads(girder, np.array([[0], [girder.span]]))


def sections(girder: Girder) -> Stations:
    """Shear weakens a trapezoid web's flanges, so there the loads that lessen the shear are also left off."""
    x = np.unique([*np.linspace(0, girder.span, _SECTIONS), peak(girder), *load_edges(girder)])[:, None]
    together = _under_all_loads(girder, x)
    if not isinstance(girder.web, TrapezoidWeb) or not girder.point_loads:
        return together
    shears, moments = each_load(girder, x)
    arrangements = [together]
    for sign in (1, -1):
        acting = sign * shears >= 0
        some = replace(together, shear=shears.sum(axis=0, where=acting), moment=moments.sum(axis=0, where=acting))
        arrangements += [some, replace(some, relieving=sign * together.own_shear < 0)]
    return Stations(*(np.vstack([getattr(part, field.name) for part in arrangements]) for field in fields(Stations)))


def is_rigid(girder: Girder, stiffener: Stiffener) -> bool:
    nearest = min(abs(x - stiffener.x) for x in girder.cross_plates if x != stiffener.x)
    plate = Plate(girder.narrowest_flange, stiffener.thickness)
    web = Plate(girder.web.height, girder.web.thickness)
    return stiffeners.rigidity(stiffeners.CrossPlate(plate, web), nearest).holds


def panel_edges(girder: Girder) -> list[float]:
    """The end plates, and the stiffeners that are stiff enough to divide the web."""
    return sorted([0, girder.span, *(stiffener.x for stiffener in girder.stiffeners if is_rigid(girder, stiffener))])


def longest_panel(girder: Girder) -> float:
    return float(np.diff(panel_edges(girder)).max())


@dataclass(frozen=True)
class LoadedLength:
    """A force in N, spread evenly along the span from `start` to `end`."""

    start: float
    end: float
    force: float

    @property
    def centre(self) -> float:
        return (self.start + self.end) / 2


def _loads_on_the_web(girder: Girder) -> list[LoadedLength]:
    """What is left of the point loads beside the cross plates that stand under them."""
    reach = _SPREAD * girder.top.thickness
    pieces = []
    for load in girder.point_loads:
        under = [x for x in sorted(girder.cross_plates) if load.start <= x <= load.end]
        starts = [load.start, *(x + reach for x in under)]
        ends = [*(x - reach for x in under), load.end]
        for start, end in zip(starts, ends, strict=True):
            if end > start:
                pieces.append(LoadedLength(start, end, 1e3 * load.force * (end - start) / load.length))
    return sorted(pieces, key=lambda piece: piece.centre)


def patches(girder: Girder) -> Patches:
    loads = _loads_on_the_web(girder)
    highest = peak(girder)
    rows: list[tuple[float, ...]] = []
    for left, right in pairwise(panel_edges(girder)):
        inside = [load for load in loads if left <= load.centre < right]
        for group, length in load_groups([(load.start, load.end) for load in inside], girder.web.height):
            run = inside[group]
            force = sum(load.force for load in run) + girder.load * length
            worst = np.clip(highest, min(load.start for load in run), max(load.end for load in run))
            moments = applied_forces(girder, worst).moment, uniform_forces(girder.span, worst).moment
            rows.append(((run[0].centre + run[-1].centre) / 2, force, length, right - left, *map(float, moments)))
    return Patches.of_rows(rows)


def _room(girder: Girder, x: float, thickness: float) -> tuple[float, float]:
    left = max((place for place in girder.cross_plates if place < x), default=x)
    right = min((place for place in girder.cross_plates if place > x), default=x)
    return max(x - left - thickness, 0) / 2, max(right - x - thickness, 0) / 2


def end_plates(girder: Girder) -> Struts:
    ends = supports(girder)
    rows: list[tuple[float, ...]] = [
        (x, girder.end_plate, abs(reaction), girder.span / 2, *_room(girder, x, girder.end_plate), girder.span, 0, 0)
        for x, reaction in zip(ends.x.ravel().tolist(), ends.shear.ravel().tolist(), strict=True)
    ]
    return Struts.of_rows(rows)


def inner_plates(girder: Girder) -> Struts:
    """A stiffener takes the whole of each load that it stands under. In a flat web it also anchors the shear."""
    edges = panel_edges(girder)
    rows: list[tuple[float, ...]] = []
    for stiffener in girder.stiffeners:
        x = stiffener.x
        force = sum(1e3 * load.force for load in girder.point_loads if abs(load.x - x) <= load.length / 2)
        if not force and not isinstance(girder.web, FlatWeb):
            continue
        beside = np.array([max(edge for edge in edges if edge < x), min(edge for edge in edges if edge > x)])
        shears = each_load(girder, beside).shear
        shear = max(np.maximum(shears, 0).sum(axis=0).max(), np.maximum(-shears, 0).sum(axis=0).max())
        own_shear = np.abs(uniform_forces(girder.span, beside).shear).max()
        room = _room(girder, x, stiffener.thickness)
        rows.append((x, stiffener.thickness, force, 0, *room, np.abs(beside - x).max(), shear, own_shear))
    return Struts.of_rows(rows)
