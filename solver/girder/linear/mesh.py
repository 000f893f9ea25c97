"""The girder's mesh of four-node shells, and the same in eight-node shells for other programs."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.girder.description import parts
from solver.girder.description.geometry import Girder, TrapezoidWeb, Web
from solver.girder.description.loads import pressures
from solver.girder.description.parts import BOTTOM, PLATE, TOP, WEB, Y, nearest
from solver.results import Array, Indices, Mask
from solver.shell.mesh import Diaphragm, Mesh, strip

_SHARES = np.repeat([-1 / 12, 1 / 3], 4)  # of an even pressure, for the corners and the mid-sides


class Divisions(NamedTuple):
    """Elements along a wave, over the web's height and across a flange."""

    wave: int
    web: int
    flange: int

    @property
    def sides(self) -> Array:
        """Of a section's nodes. They divide each outstand evenly, so one of a flange's is always on the web."""
        flange = np.interp(np.arange(self.flange + 1), [0, self.flange // 2, self.flange], [-1, 0, 1])
        return np.concatenate([flange, flange, np.zeros(self.web - 1)])

    def slices(self, girder: Girder) -> int:
        """About how many slices the span will have."""
        return round(self.wave * girder.span / girder.web.wavelength) + 1


@dataclass(frozen=True)
class GirderMesh(Mesh):
    """Each section and slice runs over the bottom flange, the top flange, then the web from the bottom up."""

    divisions: Divisions
    stations: Array
    part: Indices

    @property
    def junctions(self) -> list[int]:
        """Where in a section the web meets the bottom flange and the top one."""
        return [self.divisions.flange // 2, self.divisions.flange + 1 + self.divisions.flange // 2]

    @property
    def mid_span_node(self) -> int:
        """Where the web meets the bottom flange."""
        return int(self.sections[nearest(self.stations, self.stations[-1] / 2), self.junctions[0]])

    def thickness(self, girder: Girder, web: float) -> Array:
        """Of each element."""
        found = parts.part_thicknesses(girder, web)[self.part]
        for plate in self.plates:
            found[plate.elements] = plate.thickness
        return found


def _one_wave(web: Web, count: int) -> tuple[Array, Mask]:
    """The stations of a wave without its far end, and which of them are folds."""
    if not isinstance(web, TrapezoidWeb):
        return np.arange(count) * web.wavelength / count, np.zeros(count, dtype=bool)
    half_inclined = max(1, round(count * web.inclined / (web.inclined + web.flat) / 4))
    on_flat = max(1, round(count / 2 - 2 * half_inclined)) if web.flat else 0
    counts = (half_inclined, on_flat, 2 * half_inclined, on_flat, half_inclined)
    pieces = [np.linspace(*ends, n, endpoint=False) for ends, n in zip(pairwise(web.corners), counts, strict=True)]
    x = np.concatenate(pieces)
    return x, np.isin(x, web.corners[1:-1])


def _stations(girder: Girder, count: int) -> Array:
    """The regular pattern, disturbed only where a support, mid-span, a restraint or a stiffener needs a node."""
    wave, folds = _one_wave(girder.web, count)
    waves = int(np.ceil(girder.span / girder.web.wavelength))
    x = (girder.web.wavelength * np.arange(waves)[:, None] + wave).ravel()
    size = min(np.diff([*wave, girder.web.wavelength]).min(), girder.span / 20)
    inside = (x > 0) & (x < girder.span - 0.02 * size)
    needed = [girder.span / 2, *girder.lateral_restraints, *girder.cross_plates]
    at_folds = x[inside & np.tile(folds, waves)]
    kept = np.sort(parts.with_stations_at(needed, [0, girder.span, *at_folds], min(0.02 * size, 2)))
    x = x[inside]
    after = np.searchsorted(kept, x)
    clear = np.minimum(x - kept[after - 1], kept[after] - x) > 0.3 * size
    return np.sort(np.concatenate([kept, x[clear]]))


def build_mesh(girder: Girder, divisions: Divisions) -> GirderMesh:
    _, rows, columns = divisions
    stations = _stations(girder, divisions.wave)
    offsets = girder.web.offset(stations)
    heights = np.linspace(0, girder.depth, rows + 1)
    z = np.concatenate([np.repeat(heights[[0, -1]], columns + 1), heights[1:-1]])
    nodes = [parts.points(girder, stations[:, None], offsets[:, None], divisions.sides, z).reshape(-1, 3)]

    numbers = np.arange(len(nodes[0])).reshape(len(stations), -1)
    bottom, top, inner = np.split(numbers, [columns + 1, 2 * columns + 2], axis=1)
    junction = columns // 2
    web = np.column_stack([bottom[:, junction], inner, top[:, junction]])
    quads = [np.concatenate([strip(bottom), strip(top), strip(web)], axis=1).reshape(-1, 4)]
    slice_parts = np.repeat([BOTTOM, TOP, WEB], [columns, columns, rows])

    plates = []
    for station, thickness in parts.cross_plates_at(girder, stations):
        grid = np.full((columns + 1, rows + 1), -1)
        grid[:, 0] = bottom[station]
        grid[:, -1] = top[station]
        grid[junction] = web[station]
        own = grid < 0
        grid[own] = sum(map(len, nodes)) + np.arange(own.sum())
        y = np.linspace(nodes[0][bottom[station], Y], nodes[0][top[station], Y], rows + 1).T  # from flange to flange
        nodes.append(np.stack(np.broadcast_arrays(stations[station], y, heights), axis=-1)[own])
        first = sum(map(len, quads))
        quads.append(strip(grid).reshape(-1, 4))
        outstands = grid[:junction, 1:-1], grid[:junction:-1, 1:-1]
        plates.append(Diaphragm(station, thickness, outstands, slice(first, first + rows * columns)))

    shapes = np.column_stack([np.diff(stations), offsets[:-1], offsets[1:]]).round(6) + 0.0
    _, first_slices, slice_kinds = np.unique(shapes, axis=0, return_index=True, return_inverse=True)
    in_slice = np.arange(len(slice_parts))
    in_plates = np.arange(len(plates) * rows * columns)

    def elements_of(slices: Indices, plates_start: int) -> Indices:
        return np.concatenate([(slices.reshape(-1, 1) * len(in_slice) + in_slice).ravel(), plates_start + in_plates])

    return GirderMesh(
        divisions=divisions,
        stations=stations,
        nodes=np.concatenate(nodes),
        quads=np.concatenate(quads),
        part=np.concatenate([np.tile(slice_parts, len(shapes)), np.full(len(in_plates), PLATE)]),
        fixed=parts.supports(girder, stations, sum(map(len, nodes)), bottom, web[:, [0, -1]]),
        sections=numbers,
        slices=np.arange(len(quads[0])).reshape(-1, len(in_slice)),
        plates=plates,
        slice_kinds=slice_kinds.ravel(),
        kind=elements_of(slice_kinds, len(first_slices) * len(in_slice)),
        representatives=elements_of(first_slices, len(quads[0])),
    )


@dataclass(frozen=True)
class NodalModel:
    """With the elements of a `GirderMesh`, whose nodes come first."""

    nodes: Array
    elements: Indices
    fixed: Mask
    loads: Array  # downward, with the self weight


def eight_node_model(girder: Girder, mesh: GirderMesh) -> NodalModel:
    """These shells come near the automatic mesh; four-node ones would not."""
    sides = np.sort(np.stack([mesh.quads, np.roll(mesh.quads, -1, axis=1)], axis=-1), axis=-1)
    keys, numbers = np.unique(sides @ [len(mesh.nodes), 1], return_inverse=True)
    ends = np.stack(np.divmod(keys, len(mesh.nodes)))
    middles = mesh.nodes[ends].mean(axis=0)

    # A side along the span follows the web, the less the nearer it is to a flange's tip.
    following = 1 - np.abs(mesh.divisions.sides)
    bulge = girder.web.offset(middles[:, 0]) - girder.web.offset(mesh.nodes[ends, 0]).mean(axis=0)
    middles[:, 1] += bulge * following[ends[0] % len(following)]

    elements = np.hstack([mesh.quads, len(mesh.nodes) + numbers.reshape(-1, 4)])
    corners = mesh.nodes[mesh.quads]
    areas = np.linalg.norm(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]), axis=1) / 2
    thickness = mesh.thickness(girder, girder.web.thickness)
    forces = areas * pressures(girder, mesh.stations, corners[..., 0].mean(axis=1), mesh.part, thickness)
    return NodalModel(
        nodes=np.vstack([mesh.nodes, middles]),
        elements=elements,
        fixed=np.vstack([mesh.fixed, mesh.fixed[ends].all(axis=0)]),
        loads=np.asarray(np.bincount(elements.ravel(), np.outer(forces, _SHARES).ravel()), dtype=float),
    )
