"""The girder, or its end panel with the larger shear, as a nonlinear shell."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.girder.description import parts
from solver.girder.description.beam import Beam
from solver.girder.description.geometry import FlatWeb, Girder, SineWeb, TrapezoidWeb
from solver.girder.description.loads import load_edges, pressures
from solver.girder.description.parts import BOTTOM, PLATE, TOP, WEB, X, Y, Z
from solver.results import Array, Indices
from solver.shell.nonlinear import quadrilateral
from solver.shell.nonlinear.model import HARDENING, ShellModel, grid_elements

# In depths. A corrugated web buckles in narrow bands, and a flat one over the length of a tension field.
_CORRUGATED_PANEL, _FLAT_PANEL = 2, 4
_CLEAR_OF_PLATES = 0.2  # depths
_PROFILE_ERROR = 0.02  # of an element's length: a fold's corner this near to a plate is moved onto it


@dataclass(frozen=True)
class Extent:
    """How much of the girder is modelled, in mm from the left support."""

    start: float
    end: float
    cut: float | None = None  # whichever of the two is no support

    @classmethod
    def whole(cls, girder: Girder) -> "Extent":
        return cls(0.0, girder.span)

    @classmethod
    def end_panel(cls, girder: Girder) -> "Extent":
        """It is cut where the web crosses the girder's axis, so that the shear there twists nothing."""
        left, right = np.abs(Beam.of(girder).forces(np.array([0, girder.span])).shear)
        is_left = left >= right * (1 - 1e-9)
        depths = _FLAT_PANEL if isinstance(girder.web, FlatWeb) else _CORRUGATED_PANEL
        length = min(depths * girder.depth, girder.span / 2)
        half_wave = girder.web.wavelength / 2
        crossings = half_wave * np.arange(1, math.ceil(girder.span / half_wave))
        to_plate = np.abs(crossings[:, None] - list(girder.cross_plates)).min(axis=1)
        from_support = crossings if is_left else girder.span - crossings
        usable = (from_support > 0.75 * length) & (to_plate > _CLEAR_OF_PLATES * girder.depth)
        if not usable.any():
            return cls.whole(girder)
        cut = float(crossings[usable][np.abs(from_support[usable] - length).argmin()])
        return cls(0.0, cut, cut) if is_left else cls(cut, girder.span, cut)

    @property
    def is_whole(self) -> bool:
        return self.cut is None

    @property
    def length(self) -> float:
        return self.end - self.start

    def holds(self, x: float) -> bool:
        return self.start <= x <= self.end


@dataclass(frozen=True)
class CollapseMesh:
    model: ShellModel  # with no imperfection
    parts: Indices  # of each element
    numbers: Indices  # (station, level from the top down, across): the node at each place, or −1
    x: Array  # of each station

    @property
    def web(self) -> Indices:
        """(station, level)."""
        return self.numbers[:, :, self.numbers.shape[2] // 2]

    def carried_from(self, other: "CollapseMesh", movement: Array) -> Array:
        """A movement of another mesh of the same girder, at this one's nodes."""
        field = np.where(other.numbers[..., None] >= 0, movement[other.numbers], 0)
        field = _quadratic(other.x, field, self.x)
        for axis in (1, 2):  # the levels and the places across are evenly spaced
            known, wanted = (np.linspace(0, 1, mesh.numbers.shape[axis]) for mesh in (other, self))
            field = _quadratic(known, field.swapaxes(0, axis), wanted).swapaxes(0, axis)
        return field[self.numbers >= 0]


def _quadratic(known: Array, values: Array, wanted: Array) -> Array:
    """Along the first axis, by the elements' own shape functions."""
    first = 2 * np.clip(np.searchsorted(known[::2], wanted) - 1, 0, len(known) // 2 - 1)
    r = ((wanted - known[first + 1]) / (known[first + 1] - known[first]))[:, None, None, None]
    return r * (r - 1) / 2 * values[first] + (1 - r**2) * values[first + 1] + r * (r + 1) / 2 * values[first + 2]


def divisions(girder: Girder, fineness: float) -> tuple[float, int, int]:
    """The elements' length, and their number over the web and across an outstand.

    On the first mesh, a fold's own buckle has two elements each way.
    """
    web = girder.web
    along = girder.depth / 5
    if isinstance(web, TrapezoidWeb):
        along = min(along, web.widest_fold / 2)
    if isinstance(web, SineWeb):
        along = min(along, web.wavelength / 6)
    over = float(np.clip(1.3 * along, girder.depth / 16, girder.depth / 6))
    return along / fineness, round(fineness * girder.depth / over), math.ceil(fineness)


def fold_lines(girder: Girder) -> Array:
    """A trapezoid web's corners or a sine web's crests, to just beyond the span."""
    web = girder.web
    within_a_wave: Array = np.zeros(0)
    if isinstance(web, TrapezoidWeb):
        within_a_wave = web.corners[1:-1]
    if isinstance(web, SineWeb):
        within_a_wave = web.wavelength * np.array([0.25, 0.75])
    return np.add.outer(np.arange(0, girder.span, web.wavelength), within_a_wave).ravel()


def _stations(girder: Girder, extent: Extent, length: float) -> Array:
    """Elements meet at every plate and fold, and at restraints and loads' ends unless that would leave a sliver."""
    folds = fold_lines(girder).tolist() if isinstance(girder.web, TrapezoidWeb) else []
    ends = [extent.start, extent.end, *filter(extent.holds, girder.cross_plates)]
    ends = parts.with_stations_at(filter(extent.holds, folds), set(ends), _PROFILE_ERROR * length)
    wanted = [*girder.lateral_restraints, *load_edges(girder)]
    ends = parts.with_stations_at(filter(extent.holds, wanted), ends, 0.2 * length)
    corners = [extent.start]
    for start, end in pairwise(sorted(ends)):
        count = max(math.ceil((end - start) / length - 0.01), 1)
        corners += np.linspace(start, end, count + 1)[1:].tolist()
    return np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners)  # with their middles


def _join_at_the_cut(girder: Girder, extent: Extent, numbers: Indices, model: ShellModel) -> None:
    """The cut stays plane and upright, so it takes the girder's moment. It is free to sink under the girder's shear."""
    is_at_the_end = extent.cut == extent.end
    section = numbers[-1 if is_at_the_end else 0]
    web = section[:, section.shape[1] // 2]
    model.held[section[section >= 0], X] = True
    model.held[web, Y] = True
    model.held[section[[0, -1]], 3 + Y] = True  # or the flanges would buckle as at a free edge
    shear = float(Beam.of(girder).forces(np.array(extent.cut)).shear)
    simpson = np.array([1, *[4, 2] * (len(web) // 2 - 1), 4, 1])
    model.forces[web, Z] -= (shear if is_at_the_end else -shear) * simpson / simpson.sum()


def collapse_mesh(girder: Girder, extent: Extent, grades: tuple[float, float, float], fineness: float) -> CollapseMesh:
    """`grades` are the yield stresses of the flanges, the web and the cross plates."""
    length, rows, outstand = divisions(girder, fineness)
    x = _stations(girder, extent, length)
    z = girder.depth * np.linspace(1, 0, 2 * rows + 1)
    sides = np.linspace(-1, 1, 4 * outstand + 1)
    plates = parts.cross_plates_at(girder, x)
    exists = np.zeros((len(x), len(z), len(sides)), dtype=bool)
    exists[:, [0, -1]] = exists[:, :, 2 * outstand] = exists[[station for station, _ in plates]] = True
    numbers = np.where(exists, np.cumsum(exists).reshape(exists.shape) - 1, -1)
    along = x[:, None, None]
    nodes = parts.points(girder, along, girder.web.offset(along), sides, z[:, None])[exists]

    top, bottom, web = numbers[:, 0], numbers[:, -1], numbers[:, :, 2 * outstand]
    of_part = parts.part_thicknesses(girder, girder.web.thickness)
    sheets = [(part, of_part[part], grid_elements(grid)) for part, grid in ((WEB, web), (TOP, top), (BOTTOM, bottom))]
    sheets += [(PLATE, t, grid_elements(numbers[station])) for station, t in plates]
    elements = np.concatenate([own for _, _, own in sheets])
    part = np.concatenate([np.full(len(own), part) for part, _, own in sheets])
    thickness = np.concatenate([np.full(len(own), float(t)) for _, t, own in sheets])
    of_flanges, of_web, of_plates = grades
    fy = np.select([part == WEB, part == PLATE], [of_web, of_plates], of_flanges).astype(float)

    places = nodes[elements]
    pressure = pressures(girder, x[::2], places[..., X].mean(axis=1), part, thickness)
    forces = np.zeros((len(nodes), 6))
    np.add.at(forces[:, Z], elements, -pressure[:, None] * quadrilateral.areas_of_nodes(places))
    held = parts.supports(girder, x, len(nodes), bottom, web[:, [-1, 0]])
    model = ShellModel(nodes, elements, thickness, fy, girder.E, girder.nu, HARDENING, held, forces, 0 * nodes)
    if not extent.is_whole:
        _join_at_the_cut(girder, extent, numbers, model)
    return CollapseMesh(model, part, numbers, x)
