"""The part of the girder that a collapse analysis models: all of it, or the end panel with the larger shear."""

import math
from dataclasses import dataclass

import numpy as np

from solver.girder.description.beam import Beam
from solver.girder.description.geometry import FlatWeb, Girder

# In depths. A corrugated web buckles in narrow bands, and a flat one over the length of a tension field.
_CORRUGATED_PANEL, _FLAT_PANEL = 2, 4
_CLEAR_OF_PLATES = 0.2  # depths


@dataclass(frozen=True)
class Extent:
    """mm from the left support."""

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
