"""Sections as a project file names them: from a catalogue, by their dimensions, or by A and I."""

from typing import Annotated, Self

from pydantic import AfterValidator, ValidatorFunctionWrapHandler, WrapValidator, model_validator

from solver.errors import FieldError
from solver.fields import Model, Number, OneOf, PlateWidth, Thickness, Variant, entry, has_key, is_table
from solver.steel.sections.catalogues import AnyShape, OwnName, catalogue_name, named_shape
from solver.steel.sections.i_sections import ISection


def _known_name(text: object, as_text: ValidatorFunctionWrapHandler) -> str:
    return catalogue_name(text if isinstance(text, OwnName) else as_text(text))


def _open_name(name: str) -> str:
    if not named_shape(name).is_open:
        raise ValueError(f"{name} is a hollow section, and only an I section will do here.")
    return name


CatalogueName = Annotated[str, WrapValidator(_known_name)]
OpenName = Annotated[CatalogueName, AfterValidator(_open_name)]


def require_an_i_section(h: float, b: float, tw: float, tf: float, r: float = 0.0) -> None:
    """Raises FieldError for the dimension that does not fit."""
    if 2 * tf >= h:
        raise FieldError(f"two flanges of {tf:g} mm leave no web in a depth of {h:g} mm.", "tf")
    if tw >= b:
        raise FieldError(f"must be less than the flange width, {b:g} mm.", "tw")
    most = min(h / 2 - tf, (b - tw) / 2)
    if r >= most:
        raise FieldError(f"must be less than {most:g} mm, or the roots leave no flat web or flange.", "r")


class Welded(Model):
    h: PlateWidth = entry("Depth h", "Overall depth, flanges included.")
    b: PlateWidth = entry("Width b", "Width of each flange.")
    tw: Thickness = entry("Web tw", "Thickness of the web.")
    tf: Thickness = entry("Flange tf", "Thickness of each flange.")

    @model_validator(mode="after")
    def _is_an_i_section(self) -> Self:
        require_an_i_section(**dict(self))
        return self


class Rolled(Welded):
    r: Annotated[float, Number("mm", high=100, positive=True)] = entry("Root radius r", "Between web and flange.")


class AreaAndInertia(Model):
    A: Annotated[float, Number("mm²", 100, 1e9)] = entry("Area A", "Area of the section. 1 cm² is 100 mm².")
    I: Annotated[float, Number("mm⁴", 1e5, 1e16)] = entry(
        "Inertia I", "Second moment of area in the plane of the frame. 1 cm⁴ is 10000 mm⁴."
    )


_CATALOGUE = Variant("Catalogue", CatalogueName, lambda value: isinstance(value, str), "HEB240")
_OPEN = Variant("Catalogue", OpenName, lambda value: isinstance(value, str), "HEB240")
_WELDED = Variant("Welded", Welded, is_table, {"h": 340, "b": 200, "tw": 10, "tf": 16})
_ROLLED = Variant("Rolled", Rolled, has_key("r"), {"h": 300, "b": 300, "tw": 11, "tf": 19, "r": 27})
_PROPERTIES = Variant("A and I", AreaAndInertia, has_key("A", "I"), {"A": 10600, "I": 1.126e8})

_NAME_OR_DIMENSIONS = "a catalogue name, or { h, b, tw, tf } with or without r"

OpenSection = Annotated[str | Welded, OneOf(_OPEN, _ROLLED, _WELDED, expected=_NAME_OR_DIMENSIONS)]
MemberSection = Annotated[str | Welded, OneOf(_CATALOGUE, _ROLLED, _WELDED, expected=_NAME_OR_DIMENSIONS)]
FrameSection = Annotated[
    str | Welded | AreaAndInertia,
    OneOf(_CATALOGUE, _PROPERTIES, _ROLLED, _WELDED, expected="a catalogue name, { h, b, tw, tf } or { A, I }"),
]


def shape_of(section: str | Welded) -> AnyShape:
    if isinstance(section, str):
        return named_shape(section)
    name = f"I {section.h:g}×{section.b:g}×{section.tw:g}×{section.tf:g}"
    if isinstance(section, Rolled):
        return ISection(section.h, section.b, section.tw, section.tf, section.r, f"{name} r{section.r:g}")
    return ISection(section.h, section.b, section.tw, section.tf, 0.0, name)


def i_section_of(section: OpenSection) -> ISection:
    shape = shape_of(section)
    if not isinstance(shape, ISection):
        raise TypeError(f"{shape.name} is not an I section.")
    return shape
