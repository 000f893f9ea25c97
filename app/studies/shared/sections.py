"""Cross-sections as every study shows them: their properties, their outline, and the import of the user's own."""

import math
from collections.abc import Iterable

from app.report.drawing import Drawing, Point
from app.report.tables import Column, Columns, Table
from app.studies.shared.stored_tables import stored_table
from solver.steel.sections.catalogues import AnyShape
from solver.steel.sections.hollow_sections import CircularHollow, RectangularHollow
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.own_catalogue import OwnCatalogue

_THINNEST_DRAWN = 2.0

CATALOGUE_IMPORTER = stored_table(
    "catalogue",
    OwnCatalogue,
    "Check which column holds each dimension. No other column is read: the properties follow from the dimensions.",
)


def _dimensions(shape: AnyShape) -> str:
    if isinstance(shape, CircularHollow):
        return f"{shape.h:g}×{shape.t:g}"
    if isinstance(shape, RectangularHollow):
        return f"{shape.h:g}×{shape.b:g}×{shape.t:g}, r {shape.ro:g}"
    plates = "×".join(f"{size:.5g}" for size in (shape.h, shape.b, shape.tw, shape.tf))
    return f"{plates}, r {shape.r:.3g}" if shape.is_rolled else f"{plates}, welded"


def properties_table(shapes: Iterable[AnyShape]) -> Table:
    """A row for each different section, in the units of the usual tables."""
    different = list(dict.fromkeys(shapes))
    columns: Columns[AnyShape] = [
        (Column("Section"), lambda shape: shape.name),
        (Column("Size (mm)"), _dimensions),
        (Column("kg/m", decimals=1), lambda shape: float(shape.mass)),
        (Column("A (cm²)", 4), lambda shape: float(shape.A) / 1e2),
        (Column("Av (cm²)", 4), lambda shape: float(shape.Av) / 1e2),
        (Column("Iy (cm⁴)", 4), lambda shape: float(shape.Iy) / 1e4),
        (Column("Iz (cm⁴)", 4), lambda shape: float(shape.Iz) / 1e4),
        (Column("Wel,y (cm³)", 4), lambda shape: float(shape.Wel) / 1e3),
        (Column("Wpl,y (cm³)", 4), lambda shape: float(shape.Wpl) / 1e3),
        (Column("It (cm⁴)", 4), lambda shape: float(shape.It) / 1e4),
    ]
    if any(shape.is_open for shape in different):
        columns.append((Column("Iw (dm⁶)", 3), lambda shape: float(shape.Iw) / 1e12 if shape.is_open else None))
    return Table.of("Section properties, computed from the dimensions", different, columns)


def draw_section(sheet: Drawing, shape: AnyShape, centre: Point, scale: float) -> None:
    height = scale * float(shape.h)
    width = scale * float(shape.b)
    if isinstance(shape, ISection):
        flange = scale * float(shape.tf)
        sheet.i_section(centre, height, (width, width), scale * float(shape.tw), (flange, flange))
        return
    wall = max(scale * float(shape.t), _THINNEST_DRAWN)
    outer = height / 2 if isinstance(shape, CircularHollow) else scale * float(shape.ro)
    inner = outer - wall if isinstance(shape, CircularHollow) else scale * float(shape.ri)
    outside = _rounded(centre, width, height, outer)
    inside = _rounded(centre, width - 2 * wall, height - 2 * wall, inner)
    # One polygon that runs back round the inside leaves the hole unfilled. Its seam must not be outlined.
    sheet.polygon([*outside, *reversed(inside)], outline="none")
    for edge in (outside, inside):
        sheet.line(edge, width=0.6)


def _rounded(centre: Point, width: float, height: float, radius: float) -> list[Point]:
    """The closed outline of a rectangle with round corners."""
    points = []
    for quarter, (across, down) in enumerate(((1, 1), (-1, 1), (-1, -1), (1, -1))):
        x = centre[0] + across * (width / 2 - radius)
        y = centre[1] + down * (height / 2 - radius)
        angles = (math.pi / 2 * (quarter + step / 16) for step in range(17))
        points += [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
    return [*points, points[0]]
