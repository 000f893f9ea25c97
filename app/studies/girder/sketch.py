"""The girder in elevation, a piece of its web in plan, and its section."""

import numpy as np

from app.report.drawing import ACCENT, LOAD, WEB, Drawing
from solver.girder import Inputs
from solver.girder.description.geometry import FlatWeb, TrapezoidWeb

_LEFT, _RIGHT = 14, 262
_MOST_NAMED = 3


def sketch(inputs: Inputs) -> Drawing:
    sheet = Drawing("Elevation, plan of the web and section (mm); not to one scale")
    _elevation(sheet, inputs)
    _plan(sheet, inputs)
    _section(sheet, inputs)
    return sheet


def _elevation(sheet: Drawing, girder: Inputs) -> None:
    def across(x: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * x / girder.span

    top, bottom = 38, 64
    sheet.box(_LEFT, top, _RIGHT, bottom, WEB)
    if not isinstance(girder.web, FlatWeb):
        for x in np.linspace(_LEFT, _RIGHT, min(round(2 * girder.span / girder.web.wavelength), 60) + 1):
            sheet.line([(x, top), (x, bottom)], "#8C939C", 0.4)
    for y in (top - 2.5, bottom):
        sheet.box(_LEFT, y, _RIGHT, y + 2.5)
    for x, thickness in girder.cross_plates.items():
        half = min(0.6 + thickness / 20, 4)
        sheet.box(across(x) - half, top, across(x) + half, bottom)
    sheet.text((_LEFT + 9, bottom + 11), _plates(girder), "start")
    for x in (_LEFT, _RIGHT):
        sheet.support((x, bottom + 2.5), size=5)
    loads = []
    if girder.load:
        loads.append(f"{girder.load:g} kN/m")
    if girder.self_weight:
        loads.append("self weight")
    if girder.point_loads:
        loads.append(f"{sum(load.force for load in girder.point_loads):g} kN in point loads")
    sheet.text(((_LEFT + _RIGHT) / 2, 8), " + ".join(loads), colour=LOAD)
    if girder.load:
        sheet.line_load(_LEFT, _RIGHT, top - 3, 11)
    for load in girder.point_loads:
        sheet.line([(across(load.x), 15), (across(load.x), top - 8)], LOAD, 2.2)
        sheet.arrow((across(load.x), 15), (across(load.x), top - 3))
    for x in np.linspace(0, girder.span, 25) if girder.deck else girder.lateral_restraints:
        for slant in (-3, 3):
            sheet.line([(across(x) - 3, top - 1 - slant), (across(x) + 3, top - 1 + slant)], ACCENT, 1.3)
    sheet.dimension((_LEFT, 85), (_RIGHT, 85), "")
    sheet.text((_LEFT, 94), f"span {girder.span:g}", "start")
    sheet.text((_RIGHT, 94), _restraints(girder), "end", ACCENT)


def _plates(girder: Inputs) -> str:
    text = f"end plates {girder.end_plate:g}"
    thicknesses = sorted({stiffener.thickness for stiffener in girder.stiffeners})
    if len(thicknesses) > 1:
        return f"{text}, stiffeners {thicknesses[0]:g} to {thicknesses[-1]:g}"
    return f"{text}, stiffeners {thicknesses[0]:g}" if thicknesses else text


def _restraints(girder: Inputs) -> str:
    places = girder.lateral_restraints
    if girder.deck:
        return "top flange held by a deck"
    if len(places) > _MOST_NAMED:
        return f"top flange held at {len(places)} places"
    return f"held at {', '.join(f'{x:g}' for x in places)}" if places else "top flange not held"


def _plan(sheet: Drawing, girder: Inputs) -> None:
    web = girder.web
    left, right = 62, _RIGHT
    axis = 150
    sheet.box(left, axis - 22, right, axis + 22, WEB)
    x = np.linspace(0, 2.5 * web.wavelength, 251)
    amplitude = float(np.clip(web.amplitude * (right - left) / x[-1], 5, 18))
    across = left + x / x[-1] * (right - left)
    down = axis - amplitude * web.offset(x) / max(web.amplitude, 1)
    sheet.line(zip(across, down, strict=True), width=1.8)
    if not isinstance(web, FlatWeb):
        sheet.dimension((left, axis - 28), (left + 80, axis - 28), f"wave {web.wavelength:g}")
        sheet.dimension((left - 7, axis - amplitude), (left - 7, axis + amplitude), "")
        sheet.text((left - 12, axis), f"2 × {web.amplitude:g}", "end")
    fold = f", flat folds {web.flat:g}" if isinstance(web, TrapezoidWeb) else ""
    sheet.text(((left + right) / 2, axis + 32), f"{web.shape} web from above{fold}")


def _section(sheet: Drawing, girder: Inputs) -> None:
    top, bottom = girder.top, girder.bottom
    web = girder.web
    scale = min(118 / girder.depth, 76 / max(top.width, bottom.width))
    height = max(scale * girder.depth, 50)
    widths = (scale * top.width, scale * bottom.width)
    flanges = (scale * top.thickness, scale * bottom.thickness)
    sheet.i_section((345, 95), height, widths, scale * web.thickness, flanges)
    beside = 335 - max(widths) / 2
    sheet.dimension((beside, 95 - height / 2 + flanges[0]), (beside, 95 + height / 2 - flanges[1]), f"{web.height:g}")
    sheet.text((345, 85 - height / 2), f"{top.width:g} × {top.thickness:g}")
    sheet.text((345, 105 + height / 2), f"{bottom.width:g} × {bottom.thickness:g}")
    sheet.text((351, 95), f"tw {web.thickness:g}", "start")
