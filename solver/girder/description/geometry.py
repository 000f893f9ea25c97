"""The plates of the girder as the project file gives them, and the shape of the web."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import StrictBool, model_validator

from solver.errors import FieldError
from solver.fields import Model, Modulus, Number, OneOf, PlateWidth, Thickness, count, describe, entry, is_table, tagged
from solver.left_out import NONE, RECOMMENDED, SETTING, Worst
from solver.results import Array
from solver.steel.material import MODULUS

Position = Annotated[float, Number("mm", 0, 1e6)]


class _Web(Model):
    height: Annotated[float, Number("mm", 100, 10_000)] = entry("Web height", "Clear height between the flanges.")
    thickness: Thickness = entry("Web thickness", "The mean, if the thickness is random.")


class FlatWeb(_Web):
    shape: Literal["flat"]
    amplitude: ClassVar[float] = 0.0
    unfolding: ClassVar[float] = 1.0

    @property
    def wavelength(self) -> float:
        """A flat web is meshed in lengths of its own height."""
        return self.height

    def offset(self, x: Array) -> Array:
        return np.zeros_like(x)


class _CorrugatedWeb(_Web):
    amplitude: Annotated[float, Number("mm", 1, 1000)] = entry("Amplitude", "Half the depth of the corrugation.")
    wavelength: Annotated[float, Number("mm", 20, 10_000)] = entry("Wavelength", "Length of one whole wave.")

    def offset(self, x: Array) -> Array:
        raise NotImplementedError

    @property
    def unfolding(self) -> float:
        """Unfolded length over projected length."""
        return float(_pieces(self)[1].sum()) / self.wavelength

    @property
    def mean_square_offset(self) -> float:
        """The corrugation's second moment of area for each unit of thickness and of span."""
        offsets, lengths = _pieces(self)
        return float(offsets**2 @ lengths) / self.wavelength


@lru_cache(maxsize=16)
def _pieces(web: _CorrugatedWeb) -> tuple[Array, Array]:
    """The sideways offsets and unfolded lengths of many small pieces of one wave."""
    x = np.linspace(0, web.wavelength, 4001)
    y = web.offset(x)
    return (y[1:] + y[:-1]) / 2, np.hypot(np.diff(x), np.diff(y))


class SineWeb(_CorrugatedWeb):
    shape: Literal["sine"]

    @property
    def widest_fold(self) -> float:
        return self.unfolding * self.wavelength / 2

    def offset(self, x: Array) -> Array:
        return self.amplitude * np.sin(2 * np.pi * x / self.wavelength)


class TrapezoidWeb(_CorrugatedWeb):
    shape: Literal["trapezoid"]
    flat: Annotated[float, Number("mm", 0, 5000)] = entry("Flat fold", "Length of one fold parallel to the axis.")

    @model_validator(mode="after")
    def _fold_fits(self) -> Self:
        if self.flat > 0.499 * self.wavelength:
            raise FieldError(f"must be shorter than half a wave, {self.wavelength / 2:g} mm.", "flat")
        if 0 < self.flat < 0.005 * self.wavelength:
            raise FieldError("is too short to be a fold: give it in mm, or 0 for a triangular wave.", "flat")
        return self

    @property
    def inclined(self) -> float:
        """The true length of an inclined fold."""
        return math.hypot(self.wavelength / 2 - self.flat, 2 * self.amplitude)

    @property
    def widest_fold(self) -> float:
        return max(self.flat, self.inclined)

    @property
    def corners(self) -> Array:
        """Where the folds of the first wave meet, with both its ends."""
        run = self.wavelength / 2 - self.flat
        return np.cumsum([0, run / 2, self.flat, run, self.flat, run / 2])

    def offset(self, x: Array) -> Array:
        return self.amplitude * np.interp(x % self.wavelength, self.corners, [0, 1, 1, -1, -1, 0])


def _unknown_shape(value: object) -> ValueError:
    if is_table(value):
        return FieldError("must be sine, trapezoid or flat.", "shape")
    return ValueError(f"must be a table with height, thickness and shape, not {describe(value)}.")


_PLATE = {"height": 1000, "thickness": 5}
_WAVE = {"amplitude": 50, "wavelength": 400}
Web = Annotated[
    SineWeb | TrapezoidWeb | FlatWeb,
    OneOf(
        tagged("Sine", SineWeb, "shape", {"shape": "sine", **_PLATE, **_WAVE}),
        tagged("Trapezoid", TrapezoidWeb, "shape", {"shape": "trapezoid", **_PLATE, **_WAVE, "flat": 120}),
        tagged("Flat", FlatWeb, "shape", {"shape": "flat", **_PLATE}),
        expected=_unknown_shape,
    ),
]


class Flange(Model):
    width: PlateWidth = entry("Flange width", "The whole width.")
    thickness: Thickness = entry("Flange thickness", "Thickness of the plate.")

    @model_validator(mode="after")
    def _is_a_plate(self) -> Self:
        if 2 * self.thickness > self.width:
            raise FieldError(f"must be at most half the width, {self.width:g} mm, to act as a plate.", "thickness")
        return self


class Stiffener(Model):
    x: Position = entry("Position", "From the left support.")
    thickness: Thickness = entry("Thickness", "It fills the section on both sides of the web, as an end plate does.")


class FlangeLoad(Model):
    x: Position = entry("Position", "Of the load's centre, from the left support.")
    force: Annotated[float, Number("kN", high=1e6, positive=True)] = entry("Force", "Downward, on the top flange.")
    length: Annotated[float, Number("mm", 10, 100_000)] = entry(
        "Loaded length",
        "The force is spread over this length and the flange's width.",
        200.0,
        empty="not given: 200",
        left_out=Worst(
            "A point load is spread over 200 mm.",
            ordinary=(50.0, 100.0, 200.0),
            tried=(50.0, 200.0),
            instead="a bearing of 50 mm",
        ),
    )

    @property
    def start(self) -> float:
        return self.x - self.length / 2

    @property
    def end(self) -> float:
        return self.x + self.length / 2


class Girder(Model):
    """The structure and its loads."""

    span: Annotated[float, Number("mm", 500, 1e6)] = entry("Span", "Between the fork supports.")
    web: Web = entry("Web", "The shape of the web, seen from above.")
    flanges: Flange = entry("Flanges", "Both flanges, or the top one if the bottom flange differs.")
    bottom_flange: Flange | None = entry(
        "Different bottom flange", "For a girder with unequal flanges.", None, left_out=SETTING
    )
    end_plate: Thickness = entry("End plates", "Thickness of the plate that closes each end.")
    stiffeners: Annotated[tuple[Stiffener, ...], count(0, 100)] = entry(
        "Stiffeners", "Transverse plates between the flanges.", (), item="Stiffener", left_out=NONE
    )
    load: Annotated[float, Number("kN/m", 0, 1e5)] = entry("Load", "Downward, spread over the top flange.")
    point_loads: Annotated[tuple[FlangeLoad, ...], count(0, 100)] = entry(
        "Point loads", "They act together with the uniform load.", (), item="Point load", left_out=NONE
    )
    self_weight: StrictBool = entry(
        "Self weight",
        "Adds the girder's own weight, with g = 9.81 m/s².",
        True,
        left_out=Worst("The girder's own weight is added to the loads.", ordinary=(False, True)),
    )
    lateral_restraints: Annotated[tuple[Position, ...], count(0, 200)] = entry(
        "Lateral restraints",
        "Places where the top flange is held sideways.",
        (),
        empty="none",
        left_out=replace(NONE, where=lambda girder, _: not girder.deck),
    )
    deck: StrictBool = entry(
        "Held by a deck",
        "The top flange is held sideways along its whole length.",
        False,
        left_out=Worst("No deck holds the top flange.", ordinary=(False, True)),
    )
    E: Modulus = entry("Elastic modulus E", "Of all plates.", 210_000.0, left_out=RECOMMENDED, code_range=(0, MODULUS))
    nu: Annotated[float, Number(low=0, high=0.49)] = entry(
        "Poisson's ratio ν", "0.3 for steel.", 0.3, left_out=RECOMMENDED
    )
    density: Annotated[float, Number("kg/m³", 500, 25_000)] = entry(
        "Density", "For weight and vibration.", 7850.0, left_out=RECOMMENDED, code_range=(7700, math.inf)
    )

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        if 2 * self.web.amplitude + self.web.thickness >= self.narrowest_flange:
            key = "amplitude" if self.web.amplitude else "thickness"
            raise FieldError(
                f"makes the web {2 * self.web.amplitude + self.web.thickness:g} mm wide, so it does not fit on a "
                f"flange of {self.narrowest_flange:g} mm.",
                "web",
                key,
            )
        if self.span < 2 * self.depth:
            raise FieldError(f"must be at least twice the girder's depth, {2 * self.depth:g} mm.", "span")
        if not (self.load or self.point_loads or self.self_weight):
            raise FieldError("is zero, and there is no other load.", "load")
        for index, x in enumerate(self.lateral_restraints):
            self._require_inside(x, 0, "lateral_restraints", index)
        for index, load in enumerate(self.point_loads):
            self._require_inside(load.x, load.length / 2, "point_loads", index, "x")
        for index, stiffener in enumerate(self.stiffeners):
            self._require_inside(stiffener.x, (self.end_plate + stiffener.thickness) / 2, "stiffeners", index, "x")
            if any(abs(other.x - stiffener.x) < max(other.thickness, 10) for other in self.stiffeners[:index]):
                raise FieldError("is the place of another stiffener.", "stiffeners", index, "x")
        return self

    def _require_inside(self, x: float, margin: float, *path: str | int) -> None:
        if not margin <= x <= self.span - margin:
            raise FieldError(
                f"{x:g} mm is outside the span: it must be from {margin:g} to {self.span - margin:g}.", *path
            )
        if 0 < x < self.span / 500:
            raise FieldError(f"{x:g} mm is next to the support. Lengths are in mm: {x:g} m is {1000 * x:g}.", *path)

    @property
    def top(self) -> Flange:
        return self.flanges

    @property
    def bottom(self) -> Flange:
        return self.bottom_flange or self.flanges

    @property
    def mass_density(self) -> float:
        """Tonnes per mm³."""
        return self.density * 1e-12

    @property
    def narrowest_flange(self) -> float:
        return min(self.top.width, self.bottom.width)

    @property
    def cross_plates(self) -> dict[float, float]:
        """The thickness of each end plate and stiffener, by its place."""
        return {0.0: self.end_plate, self.span: self.end_plate} | {s.x: s.thickness for s in self.stiffeners}

    @property
    def depth(self) -> float:
        """Between the flanges' mid-surfaces."""
        return self.web.height + (self.top.thickness + self.bottom.thickness) / 2
