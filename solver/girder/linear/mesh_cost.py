"""How much work and memory a mesh takes, known before it is built."""

from functools import cache

import numpy as np

from solver.girder.description.geometry import Girder
from solver.girder.linear.curved_mesh import ElementLayout
from solver.girder.linear.mesh import Divisions

MAX_ELEMENTS = 2_000_000
_BYTES_FOR_A_NODE = 4200  # mostly the eigen-solver's basis
_BYTES_FOR_A_COUPLING = 40  # a pair of freedoms of a section, in one elimination


def elements(girder: Girder, divisions: Divisions) -> int:
    return divisions.slices(girder) * (2 * divisions.flange + divisions.web)


def memory(girder: Girder, divisions: Divisions) -> float:
    """Bytes."""
    interruptions = len(girder.cross_plates) + len(girder.lateral_restraints)
    plates = len(girder.cross_plates) * divisions.flange / 2
    eliminations = min(2 * divisions.wave + 8 * interruptions, divisions.slices(girder)) + plates
    in_section = len(divisions.sides)
    nodes = divisions.slices(girder) * in_section
    return 2e8 + _BYTES_FOR_A_NODE * nodes + _BYTES_FOR_A_COUPLING * eliminations * (6 * in_section) ** 2


def curved_memory(girder: Girder, layout: ElementLayout) -> float:
    """Bytes."""
    sections = 6.0 * (layout.section_cells + 1)
    places = [*girder.cross_plates, *girder.lateral_restraints, *(load.x for load in girder.point_loads)]
    interrupted = np.minimum(np.searchsorted(layout.stations, places), len(sections) - 1)
    couplings = 20 * sections.max() ** 2 + 6 * (sections[interrupted] ** 2).sum()
    return float(2e8 + _BYTES_FOR_A_NODE * layout.cells + _BYTES_FOR_A_COUPLING * couplings)


@cache
def usable_memory() -> float:
    import psutil

    return 0.7 * psutil.virtual_memory().total


def fits(girder: Girder, divisions: Divisions) -> bool:
    return elements(girder, divisions) <= MAX_ELEMENTS and memory(girder, divisions) <= usable_memory()


def scaled(divisions: Divisions, factor: float) -> Divisions:
    """The wave in fours, so that its crests have nodes, and the others even, so that their middles have."""

    def rounded(count: int, multiple: int, least: int) -> int:
        return max(least, multiple * round(count * factor / multiple))

    return Divisions(rounded(divisions.wave, 4, 4), rounded(divisions.web, 2, 4), rounded(divisions.flange, 2, 2))


def largest_that_fits(girder: Girder, divisions: Divisions) -> Divisions | None:
    candidates = (scaled(divisions, 0.9**step) for step in range(1, 50))
    return next((smaller for smaller in candidates if fits(girder, smaller)), None)
