"""The girder's imperfections: one buckling mode of each kind, at the amplitudes of EN 1993-1-5 Annex C."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np
import scipy

from solver.girder.collapse.mesh import CollapseMesh, Extent, fold_lines
from solver.girder.description.geometry import FlatWeb, Girder
from solver.girder.description.parts import BOTTOM, PLATE, TOP, WEB, X, Y, Z, nearest
from solver.results import Array, Indices, Mask, private
from solver.shell.nonlinear.buckling import Buckling
from solver.steel.en1993_1_5 import equivalent_imperfections as annex_c

_STOCKY = 10  # a mode that buckles at so many times the collapse load cannot govern it
_END_ZONE = 1.5  # depths

Matrix: TypeAlias = "scipy.sparse.csr_array"
Weights = dict[str, float]  # on each mode's amplitude, by its name


@dataclass(frozen=True)
class ImperfectionMode:
    name: str
    amplitude: float  # mm
    buckling_factor: float | None  # of this kind of mode alone, on the first mesh
    movement: Array = private()  # (node, 3) of the first mesh, at that amplitude


def _picking(nodes: Indices, count: int, ways: list[int]) -> Matrix:
    """The matrix that takes these movements of these nodes from those of all."""
    columns = np.add.outer(3 * nodes.ravel(), ways).ravel()
    return scipy.sparse.eye_array(3 * count, format="csr")[columns]


def _straight_between(places: Array, kept: Indices) -> Matrix:
    """The matrix that replaces values at `places` by straight lines between the `kept` ones."""
    after = np.clip(np.searchsorted(places[kept], places), 1, len(kept) - 1)
    left, right = kept[after - 1], kept[after]
    share = (places - places[left]) / (places[right] - places[left])
    rows = np.tile(np.arange(len(places)), 2)
    return scipy.sparse.csr_array((np.r_[1 - share, share], (rows, np.r_[left, right])), (len(places),) * 2)


def _two_half_waves(levels: int) -> Matrix:
    """The matrix that keeps the first two terms of a sine series."""
    terms = np.sin(np.pi * np.outer(np.linspace(0, 1, levels), [1, 2]))
    return scipy.sparse.csr_array(terms @ np.linalg.pinv(terms))


class _ModeFinder:
    def __init__(self, girder: Girder, extent: Extent, mesh: CollapseMesh, pulse: Callable[[], None]) -> None:
        self.girder = girder
        self.extent = extent
        self.mesh = mesh
        self.buckling = Buckling(mesh.model, pulse)
        self.count = len(mesh.model.nodes)

    def _in_the_web(self, along: Matrix, over: Matrix, ways: list[int]) -> Matrix:
        """What `along` and `over` keep of the web's movement against a straight line from flange to flange."""
        levels = self.mesh.web.shape[1]
        bowed = scipy.sparse.eye_array(levels) - _straight_between(np.linspace(0, 1, levels), np.array([0, levels - 1]))
        kept = scipy.sparse.kron(scipy.sparse.kron(along, over @ bowed), scipy.sparse.eye_array(len(ways)))
        web = _picking(self.mesh.web, self.count, ways)
        return web.T @ kept @ web

    def _zones(self) -> list[float]:
        """Their borders. The web beside each support gets a buckle of its own, whatever buckles first between them."""
        extent = self.extent
        depth = self.girder.depth
        if extent.cut == extent.end:
            return [-math.inf, extent.end - depth / 4]
        if extent.cut == extent.start:
            return [extent.start + depth / 4, math.inf]
        reach = min(_END_ZONE * depth, extent.length / 3)
        return [-math.inf, reach, extent.end - reach, math.inf]

    def _of_the_web(self, name: str, amplitude: float, seen: Matrix, kept: Matrix) -> ImperfectionMode:
        """Each zone's lowest shape, faded into the next over half a depth."""
        model = self.mesh.model
        x = model.nodes[:, 0]
        centres = x[model.elements[:, 4]]
        factors = []
        movement = np.zeros_like(model.nodes)
        for start, end in pairwise(self._zones()):
            factor, shape = self.buckling.lowest((self.mesh.parts == WEB) & (centres >= start) & (centres < end), seen)
            shape = _unit((kept @ shape.ravel()).reshape(-1, 3))
            inside = np.clip(0.5 + 2 * np.minimum(x - start, end - x) / self.girder.depth, 0, 1)
            sign = -1 if np.vdot(shape, movement) < -0.1 * np.vdot(shape, shape) else 1
            movement += sign * np.sin(np.pi / 2 * inside)[:, None] ** 2 * shape
            factors.append(factor)
        return ImperfectionMode(name, amplitude, min(factors), amplitude * _unit(movement))

    def web_modes(self, bow: float) -> Iterator[ImperfectionMode]:
        """The global mode moves the fold lines. The local one lies between them, and is smaller as a fold is."""
        web = self.girder.web
        x = self.mesh.x
        along, over = (scipy.sparse.eye_array(count, format="csr") for count in self.mesh.web.shape)
        against_flanges = self._in_the_web(along, over, [X, Y])
        if isinstance(web, FlatWeb):
            yield self._of_the_web("web buckle", bow, against_flanges, against_flanges)
            return
        places = [x[0], x[-1], *filter(self.extent.holds, [*fold_lines(self.girder), *self.girder.cross_plates])]
        straight = _straight_between(x, np.unique([nearest(x, place) for place in places]))
        local = self._in_the_web(along - straight, over, [X, Y])
        yield self._of_the_web("local web buckle", bow * min(web.widest_fold / web.height, 1), local, local)
        fold_lines_bowed = self._in_the_web(straight, _two_half_waves(over.shape[0]), [Y])
        yield self._of_the_web("global web buckle", bow, fold_lines_bowed, against_flanges)

    def _of_plates(self, name: str, amplitude: float, part: Mask, way: int) -> ImperfectionMode:
        """The amplitude is that of the plates' movement this way."""
        picked = _picking(np.unique(self.mesh.model.elements[part]), self.count, [way])
        factor, shape = self.buckling.lowest(part, picked.T @ picked)
        if way == Z:  # a flange's twist is no reason to bend the web
            shape = (picked.T @ picked @ shape.ravel()).reshape(-1, 3)
        return ImperfectionMode(name, amplitude, factor, amplitude * shape / np.abs(picked @ shape.ravel()).max())

    def other_modes(self) -> Iterator[ImperfectionMode]:
        girder = self.girder
        flanges = np.isin(self.mesh.parts, [TOP, BOTTOM])
        outstand = girder.top.width / 2 + girder.web.amplitude
        yield self._of_plates("flange twist", annex_c.TWIST * outstand, flanges, Z)
        if self.extent.is_whole and not girder.deck:
            unbraced = float(np.diff(sorted([0, *girder.lateral_restraints, girder.span])).max())
            yield self._of_plates("sideways bow", annex_c.MEMBER_BOW * unbraced, flanges, Y)
        yield self._of_plates("cross plate buckle", annex_c.TWIST * girder.top.width / 2, self.mesh.parts == PLATE, X)


def _unit(movement: Array) -> Array:
    return movement / np.linalg.norm(movement, axis=1).max()


def buckling_modes(
    girder: Girder, extent: Extent, mesh: CollapseMesh, bow: float, pulse: Callable[[], None]
) -> list[ImperfectionMode]:
    """`bow` is the amplitude of the web as a whole."""
    finder = _ModeFinder(girder, extent, mesh, pulse)
    return [*finder.web_modes(bow), *finder.other_modes()]


def waves(girder: Girder, mesh: CollapseMesh, amplitude: float) -> ImperfectionMode:
    x, _, z = np.moveaxis(mesh.model.nodes[mesh.web], -1, 0)
    count = 2 * math.floor(girder.span / girder.depth) + 1
    movement = np.zeros_like(mesh.model.nodes)
    movement[mesh.web, Y] = amplitude * np.sin(count * np.pi * x / girder.span) * np.sin(np.pi * z / girder.depth)
    return ImperfectionMode("waves", amplitude, None, movement)


def leaders(modes: list[ImperfectionMode], estimate: float) -> list[ImperfectionMode]:
    """Those that could govern a collapse near the load factor `estimate`, from the lowest on."""
    lowest, *others = sorted(modes, key=lambda mode: mode.buckling_factor or 0)
    return [lowest, *(mode for mode in others if (mode.buckling_factor or 0) < _STOCKY * estimate)]


def led_by(leader: ImperfectionMode, modes: list[ImperfectionMode]) -> Weights:
    return {mode.name: 1.0 if mode is leader else annex_c.ACCOMPANYING for mode in modes}


def reversing(names: list[str], weights: Weights) -> Weights:
    return {name: -weight if name in names else weight for name, weight in weights.items()}
