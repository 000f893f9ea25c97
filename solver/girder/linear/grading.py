"""Lay out the automatic mesh: an element for each fold, and high orders where a fold could buckle first.

Level 0 shows every mode to within some per cent. Each further level raises every order.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from solver.girder.description.beam import Beam
from solver.girder.description.geometry import FlatWeb, Girder, SineWeb, TrapezoidWeb
from solver.girder.description.loads import load_edges
from solver.girder.description.parts import with_stations_at
from solver.girder.linear.curved_mesh import ElementLayout, Orders
from solver.girder.linear.mesh import Divisions
from solver.results import Array, Mask
from solver.steel.en1993_1_5.plates import Plate

K_SHEAR, K_COMPRESSION = 5.34, 4.0  # buckling coefficients of a long plate with hinged edges
_RELIED_ON = 0.7  # of a fold's buckling factor by those formulas
HIGH_SHEAR = 0.8  # of the largest
_MOST_ROWS = 16
_SAME_PLACE = 1.0  # mm


@dataclass(frozen=True)
class ModeSearch:
    """Which local modes the mesh must show."""

    ceiling: float  # those of the folds under this buckling factor
    share: float = HIGH_SHEAR  # where the shear is at least this share of the largest, and under point loads
    free_edge: bool = False  # those of a flange or a cross plate, which converge slowly at its free edge

    def and_also(self, other: "ModeSearch") -> "ModeSearch":
        return ModeSearch(
            max(self.ceiling, other.ceiling), min(self.share, other.share), self.free_edge or other.free_edge
        )


def first_search(girder: Girder, web: float) -> ModeSearch:
    """Before anything is solved. If the top flange buckles first, it does so in many modes."""
    outstand = Plate(girder.top.width / 2, girder.top.thickness)
    critical = 1.28 * outstand.euler_stress(girder.E, girder.nu)  # with a clamped edge
    return ModeSearch(float(critical) / Beam.of(girder, web).responses()["sigma_11"])


def _folds(girder: Girder) -> Array:
    """Where the folds meet. A sine is cut where it crosses the axis, and a flat web at the ends of the loads."""
    web = girder.web
    if isinstance(web, FlatWeb):
        return np.unique(load_edges(girder))
    in_wave = web.corners[1:-1] if isinstance(web, TrapezoidWeb) else np.array([0.5, 1]) * web.wavelength
    return np.unique(np.add.outer(web.wavelength * np.arange(girder.span // web.wavelength + 1), in_wave).round(6))


def stations(girder: Girder) -> Array:
    """A section at each fold, restraint and cross plate, and between them as many as a flange's buckles need."""
    web = girder.web
    longest = min(girder.depth / 2, 1.25 * girder.top.width)
    if not isinstance(web, FlatWeb):
        longest *= 0.7
    kept = [0.0, girder.span]
    folds = _folds(girder)
    folds = folds[(folds > 1e-3) & (folds < girder.span - 1e-3)]
    if isinstance(web, TrapezoidWeb):  # no element can reach round a corner
        kept += folds.tolist()
        folds = folds[:0]
    kept = with_stations_at([*girder.cross_plates, *girder.lateral_restraints], kept, _SAME_PLACE)
    clearance = web.wavelength / 16 if isinstance(web, SineWeb) else longest / 50
    folds = folds[np.diff(folds, prepend=0) > clearance]
    clear = [x for x in folds.tolist() if np.abs(np.subtract(kept, x)).min() > clearance]
    ends = np.sort([*kept, *clear])
    pieces = [np.linspace(a, b, math.ceil(0.999 * (b - a) / longest), endpoint=False) for a, b in pairwise(ends)]
    return np.concatenate([*pieces, [girder.span]])


def _pressure(girder: Girder, x: Array) -> Array:
    """Of the point loads on or near each slice, in N/mm."""
    pressure = np.zeros(len(x) - 1)
    for load in girder.point_loads:
        reach = load.length / 2 + girder.depth / 4
        pressure += ((x[1:] > load.x - reach) & (x[:-1] < load.x + reach)) * 1e3 * load.force / load.length
    return pressure


def fine_slices(girder: Girder, web: float, x: Array, search: ModeSearch) -> Mask:
    """The slices between these stations in which a fold could buckle within the search.

    All folds are alike, so those with much less shear than others come much later. A high shear counts as the
    largest only if it lasts for a depth, since a short panel is stronger.
    """
    shape = girder.web
    if isinstance(shape, FlatWeb):
        return np.ones(len(x) - 1, dtype=bool)
    euler = float(Plate(shape.widest_fold, web).euler_stress(girder.E, girder.nu))
    beam = Beam.of(girder, web)

    def crushing(load: float) -> float:
        return load / (web * shape.unfolding) / (K_COMPRESSION * euler)

    def usage(at: Array) -> Array:
        """One over the buckling factor of a fold, without the pressure of the point loads."""
        shear = np.abs(beam.forces(at).shear) / (web * girder.depth) / (K_SHEAR * euler)
        return np.hypot(shear, crushing(girder.load + float(beam.weight)))

    starts = np.linspace(0, girder.span - girder.depth, 400)
    lasting = usage(np.add.outer(starts, np.linspace(0, girder.depth, 9))).min(axis=1).max()
    in_slice = np.maximum(usage(x[:-1]), usage(x[1:]))
    least = _RELIED_ON / search.ceiling
    pressure = _pressure(girder, x)
    sheared = in_slice >= max(least, search.share * lasting)
    return sheared | (pressure > 0) & (in_slice + crushing(1) * pressure >= least)


def _heights(girder: Girder, with_folds: bool) -> Array:
    """A thin row at each flange takes up the disturbance there."""
    web = girder.web
    if isinstance(web, FlatWeb):
        return girder.depth * np.array([0, 0.06, 0.5, 0.94, 1])
    edge = min(0.1 * girder.depth, 0.7 * web.widest_fold)
    rows = 1
    if with_folds:
        tallest = 1.4 * web.widest_fold
        if isinstance(web, SineWeb):  # its buckles in shear are long, the more so the thicker it is
            tallest = max(2.5 * web.widest_fold, 0 if girder.point_loads else 200 * web.thickness)
        rows = int(np.clip(math.ceil((girder.depth - 2 * edge) / tallest), 3, _MOST_ROWS))
    return np.concatenate([[0], np.linspace(edge, girder.depth - edge, rows + 1), [girder.depth]])


def _order_along(girder: Girder, web: float) -> int:
    """Of the fine slices at level 0. The thinner a sine, the shorter its buckles."""
    shape = girder.web
    if isinstance(shape, FlatWeb):
        return 4
    if isinstance(shape, TrapezoidWeb):
        return 5
    slenderness = shape.widest_fold / web
    if slenderness > 60:
        return 8
    return 6 if slenderness > 40 or girder.point_loads else 4


def _order_under_a_load(girder: Girder, row: float) -> int:
    """Over a row of the web at level 0. Pressure from above makes short buckles, in a sine a third of a half-wave."""
    web = girder.web
    if isinstance(web, FlatWeb):
        return 5
    spacing = (0.25 if isinstance(web, SineWeb) else 0.3) * web.widest_fold
    return int(np.clip(math.ceil(row / spacing), 4, 10))


def layout(girder: Girder, web: float, search: ModeSearch, level: int) -> ElementLayout:
    x = stations(girder)
    fine = fine_slices(girder, web, x, search)
    heights = _heights(girder, bool(fine.any()))
    flange = 3 + level + (level if search.free_edge else level // 2)
    high = Orders(
        along=_order_along(girder, web) + 2 * level, web=4 + level + level // 2, flange=flange, edge=3 + level
    )
    low = Orders(
        along=3 + level,
        web=(2 if fine.any() else 3) + level,  # with fine slices there are more rows
        flange=flange,
        edge=(2 if isinstance(girder.web, SineWeb) else 3) + level,
    )
    orders = np.where(fine[:, None], high, low)
    loaded = high._replace(web=_order_under_a_load(girder, heights[2] - heights[1]) + 2 * level, edge=5 + 2 * level)
    orders[fine & (_pressure(girder, x) > 0)] = loaded
    return ElementLayout(x, heights, orders, fine)


def basic_divisions(girder: Girder) -> Divisions:
    """Short enough four-node shells for the corrugation, and for a flange's own buckles."""
    longest = min(girder.depth / 6, girder.top.width / 4, girder.span / 40)
    return Divisions(int(np.clip(4 * math.ceil(girder.web.wavelength / longest / 4), 12, 200)), 12, 8)


def grid_divisions(girder: Girder, first: ElementLayout) -> Divisions:
    """Of an even grid that shows the modes of this layout."""
    basic = basic_divisions(girder)
    with_folds = isinstance(girder.web, TrapezoidWeb) and first.fine.any()
    return Divisions(max(basic.wave, 24 if with_folds else 0), max(basic.web, 4 * first.rows), basic.flange)
