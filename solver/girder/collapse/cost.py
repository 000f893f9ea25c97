"""The time and memory of a girder's collapse analysis, from the size of its mesh.

The figures are fitted to the girders of benchmarks/collapse_girder.py. They do not depend on the computer, so the
same file is always analysed by the same model.
"""

import math

from solver.girder.collapse.mesh import Extent, divisions
from solver.girder.description.geometry import FlatWeb, Girder, TrapezoidWeb

# Seconds on a usual path.
_ELEMENT = 8e-3  # to form and apply an element's matrix
_IN_A_SLICE = 4.5e-6  # to eliminate it, times the square of the elements in its slice
_CROSS_PLATE = 1e-5  # times the cube of its elements
_FLAT_WEB = 2.5  # times as many steps, along the plateau of its tension field
_TWO_AT_ONCE = 1.35  # times the time of one path
_BYTES = 300_000  # for an element


def _elements(girder: Girder, extent: Extent, fineness: float) -> tuple[float, int, int, int]:
    """About how many slices there are, and the elements in one; the cross plates and the elements in one."""
    length, rows, outstand = divisions(girder, fineness)
    slices = extent.length / length
    if isinstance(web := girder.web, TrapezoidWeb):
        in_half_a_wave = sum(math.ceil(run / length - 0.01) for run in (web.flat, web.wavelength / 2 - web.flat))
        slices = 2 * extent.length / web.wavelength * in_half_a_wave
    return slices, rows + 4 * outstand, sum(map(extent.holds, girder.cross_plates)), 2 * rows * outstand


def path_seconds(girder: Girder, extent: Extent, fineness: float, paths: int = 1) -> float:
    """For so many paths, on two cores."""
    slices, in_a_slice, plates, in_a_plate = _elements(girder, extent, fineness)
    one = slices * in_a_slice * (_ELEMENT + _IN_A_SLICE * in_a_slice**2) + plates * _CROSS_PLATE * in_a_plate**3
    one *= _FLAT_WEB if isinstance(girder.web, FlatWeb) else 1
    return one * (_TWO_AT_ONCE * math.floor(paths / 2) + paths % 2)


def path_memory(girder: Girder, extent: Extent, fineness: float) -> float:
    slices, in_a_slice, plates, in_a_plate = _elements(girder, extent, fineness)
    return _BYTES * (slices * in_a_slice + plates * in_a_plate)
