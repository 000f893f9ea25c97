"""The girder or its end panel as a nonlinear shell, with the supports and loads of the linear model."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.girder.collapse.extent import Extent
from solver.girder.description.beam import Beam
from solver.girder.description.geometry import Girder, SineWeb, TrapezoidWeb
from solver.girder.design.locations import load_edges
from solver.girder.linear.mesh import nearest
from solver.girder.linear.solution import GRAVITY
from solver.results import Array, Indices, Mask
from solver.shell.nonlinear import quadrilateral
from solver.shell.nonlinear.model import HARDENING, ShellModel, grid_elements

WEB, TOP, BOTTOM, PLATE = range(4)
_PROFILE_ERROR = 0.02  # of an element's length: a fold's corner this near to a plate is moved onto it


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
        for axis, (known, wanted) in enumerate(zip(other._lines, self._lines, strict=True)):
            field = _quadratic(known, field.swapaxes(0, axis), wanted).swapaxes(0, axis)
        return field[self.numbers >= 0]

    @property
    def _lines(self) -> list[Array]:
        return [self.x, *(np.linspace(0, 1, count) for count in self.numbers.shape[1:])]


def _quadratic(known: Array, values: Array, wanted: Array) -> Array:
    """Along the first axis, by the elements' own shape functions."""
    first = 2 * np.clip(np.searchsorted(known[::2], wanted) - 1, 0, len(known) // 2 - 1)
    r = ((wanted - known[first + 1]) / (known[first + 1] - known[first]))[:, None, None, None]
    return r * (r - 1) / 2 * values[first] + (1 - r**2) * values[first + 1] + r * (r + 1) / 2 * values[first + 2]


def _sizes(girder: Girder) -> tuple[float, float]:
    """Of the first mesh's elements along the span and over the web, so that a fold's own buckle has two each way."""
    web = girder.web
    along = girder.depth / 5
    if isinstance(web, TrapezoidWeb):
        along = min(along, web.widest_fold / 2)
    if isinstance(web, SineWeb):
        along = min(along, web.wavelength / 6)
    return along, float(np.clip(1.3 * along, girder.depth / 16, girder.depth / 6))


def _with_middles(corners: Array) -> Array:
    return np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners)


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
    fixed = list({extent.start, extent.end, *filter(extent.holds, girder.cross_plates)})
    for places, gap in ((folds, _PROFILE_ERROR), ([*girder.lateral_restraints, *load_edges(girder)], 0.2)):
        for x in filter(extent.holds, places):
            if np.abs(np.subtract(fixed, x)).min() > gap * length:
                fixed.append(x)
    counts = ((a, b, max(math.ceil((b - a) / length - 0.01), 1)) for a, b in pairwise(sorted(fixed)))
    return _with_middles(np.concatenate([[extent.start], *(np.linspace(a, b, n + 1)[1:] for a, b, n in counts)]))


def _divisions(girder: Girder, fineness: float) -> tuple[float, int, int]:
    """The elements' length, and their number over the web and across an outstand."""
    along, over = _sizes(girder)
    return along / fineness, round(fineness * girder.depth / over), math.ceil(fineness)


def size(girder: Girder, extent: Extent, fineness: float) -> tuple[float, int, int]:
    """About how many slices of elements there are along the span; the elements over the web and across a flange."""
    length, rows, outstand = _divisions(girder, fineness)
    slices = extent.length / length
    if isinstance(web := girder.web, TrapezoidWeb):
        runs = np.array([web.flat, web.wavelength / 2 - web.flat])
        slices = 2 * extent.length / web.wavelength * np.ceil(runs / length - 0.01).sum()
    return float(slices), rows, 2 * outstand


def _numbers(is_plate: list[bool], levels: int, across: int) -> Indices:
    """(station, level, across): the node at each place of a section's rectangle, or −1."""
    section = np.zeros((levels, across), dtype=bool)
    section[[0, -1]] = section[:, across // 2] = True
    exists = section | np.array(is_plate)[:, None, None]
    return np.where(exists, np.cumsum(exists).reshape(exists.shape) - 1, -1)


def _forces(girder: Girder, nodes: Array, elements: Indices, parts: Indices, thickness: Array) -> Array:
    """Downward, in N."""
    places = nodes[elements]
    start = places[:, 0, 0]
    end = places[:, -1, 0]
    is_top = parts == TOP
    line_load = np.full(is_top.sum(), girder.load)
    for load in girder.point_loads:
        covered = np.minimum(end, load.x + load.length / 2) - np.maximum(start, load.x - load.length / 2)
        line_load += 1e3 * load.force / load.length * np.maximum(covered[is_top], 0) / (end - start)[is_top]
    pressure = girder.self_weight * girder.density * 1e-12 * GRAVITY * thickness
    pressure[is_top] += line_load / girder.top.width
    forces = np.zeros((len(nodes), 6))
    np.add.at(forces[:, 2], elements, -pressure[:, None] * quadrilateral.areas_of_nodes(places))
    return forces


def _shear_at_the_cut(girder: Girder, extent: Extent, levels: int) -> Array:
    """What the rest of the girder hangs on each node of the web's cut edge, downward."""
    shear = float(Beam.of(girder, girder.web.thickness).forces(np.array(extent.cut))[0])
    simpson = np.array([1, *[4, 2] * (levels // 2 - 1), 4, 1])
    return (shear if extent.cut == extent.end else -shear) * simpson / simpson.sum()


def _held(girder: Girder, extent: Extent, numbers: Indices, x: Array) -> Mask:
    held = np.zeros((numbers.max() + 1, 6), dtype=bool)
    web = numbers[:, :, numbers.shape[2] // 2]
    for station, place in ((0, extent.start), (-1, extent.end)):
        section = numbers[station]
        if place == extent.cut:  # it stays plane and upright, so it takes the girder's moment, and is free to sink
            held[section[section >= 0], 0] = True
            held[web[station], 1] = True
            held[section[[0, -1]], 4] = True  # or the flanges would buckle as at a free edge
        else:
            held[section[-1], 2] = True
            held[web[station, [0, -1]], 1] = True
    held[web[0, -1], 0] |= extent.is_whole
    restraints = [nearest(x, place) for place in filter(extent.holds, girder.lateral_restraints)]
    held[web[:, 0] if girder.deck else web[restraints, 0], 1] = True
    return held


def collapse_mesh(girder: Girder, extent: Extent, grades: tuple[float, float, float], fineness: float) -> CollapseMesh:
    """`grades` are the yield stresses of the flanges, the web and the cross plates."""
    length, rows, outstand = _divisions(girder, fineness)
    x = _stations(girder, extent, length)
    height = np.linspace(1, 0, 2 * rows + 1)[:, None]
    sideways = np.linspace(-1, 1, 4 * outstand + 1)
    half_width = (height * girder.top.width + (1 - height) * girder.bottom.width) / 2
    y = girder.web.offset(x)[:, None, None] * (1 - np.abs(sideways)) + half_width * sideways
    plates = {nearest(x, at): t for at, t in girder.cross_plates.items() if extent.holds(at)}
    numbers = _numbers([station in plates for station in range(len(x))], len(height), len(sideways))
    nodes = np.stack(np.broadcast_arrays(x[:, None, None], y, girder.depth * height), axis=-1)[numbers >= 0]

    web = numbers[:, :, 2 * outstand]
    sheets = [
        (WEB, girder.web.thickness, grid_elements(web)),
        (TOP, girder.top.thickness, grid_elements(numbers[:, 0])),
        (BOTTOM, girder.bottom.thickness, grid_elements(numbers[:, -1])),
        *((PLATE, thickness, grid_elements(numbers[station])) for station, thickness in plates.items()),
    ]
    elements = np.concatenate([own for _, _, own in sheets])
    parts = np.concatenate([np.full(len(own), part) for part, _, own in sheets])
    thickness = np.concatenate([np.full(len(own), float(thickness)) for _, thickness, own in sheets])

    forces = _forces(girder, nodes, elements, parts, thickness)
    if not extent.is_whole:
        forces[web[-1 if extent.cut == extent.end else 0], 2] -= _shear_at_the_cut(girder, extent, len(height))
    of_flanges, of_web, of_plates = grades
    fy = np.select([parts == WEB, parts == PLATE], [of_web, of_plates], of_flanges).astype(float)
    held = _held(girder, extent, numbers, x)
    model = ShellModel(nodes, elements, thickness, fy, girder.E, girder.nu, HARDENING, held, forces, 0 * nodes)
    return CollapseMesh(model, parts, numbers, x)
