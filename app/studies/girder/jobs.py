"""The jobs of the corrugated girder."""

import math

from app.form_layout import Group, has_any
from app.report.drawing import ACCENT, LOAD, WEB, Drawing
from app.studies.shared import pictures
from app.study import Job


def _girder() -> Drawing:
    sheet = Drawing("A girder with a corrugated web")
    sheet.box(40, 75, 360, 130, WEB)
    for x in range(40, 360, 32):
        sheet.box(x + 8, 75, x + 24, 130)
    for y in (68, 130):
        sheet.box(36, y, 364, y + 7)
    for x in (44, 356):
        sheet.support((x, 137), size=14)
    pictures.forces(sheet, 44, 356, 66)
    return sheet


def _ageing() -> Drawing:
    sheet = pictures.chart("β against the years, and its target")
    pictures.curve(sheet, lambda x: 0.4, LOAD, dashed=True)
    pictures.curve(sheet, lambda x: 0.88 - 1.1 * max(x - 0.25, 0) ** 1.4)
    return sheet


def _uneven_web() -> Drawing:
    def face(side: int) -> list[tuple[float, float]]:
        return [
            (40 + 4 * n, 95 + 40 * math.sin(n * math.pi / 16) + side * (9 + 5 * math.sin(n / 9))) for n in range(81)
        ]

    sheet = Drawing("A wavy web of uneven thickness")
    sheet.polygon([*face(-1), *reversed(face(1))], ACCENT)
    return sheet


_GIRDER = {
    "span": 9000,
    "web": {"shape": "sine", "height": 750, "thickness": 5, "amplitude": 40, "wavelength": 400},
    "flanges": {"width": 240, "thickness": 18},
    "end_plate": 20,
    "load": 35,
    "lateral_restraints": [3000, 6000],
}
_STRUCTURE = (
    Group("Girder", ("span", "web", "flanges", "bottom_flange", "end_plate", "stiffeners")),
    Group("Loads and restraints", ("load", "point_loads", "self_weight", "lateral_restraints", "deck")),
)
_CHECKS = Group("Checks", ("design.fy", "design.fy_web", "design.deflection_limit", "design.gamma_M1"))
_COLLAPSE = Group("Collapse analysis", ("collapse",))

JOBS = (
    Job(
        title="Design a girder",
        sentence="A corrugated or flat web, checked to EN 1993-1-5, with a shell model's stresses and buckling modes.",
        picture=_girder,
        start=_GIRDER | {"design": {"fy": 355}},
        in_sight=(*_STRUCTURE, _CHECKS, _COLLAPSE),
        page="girder",
        fits=lambda table: has_any("design")(table) and not has_any("service_life", "stochastic")(table),
    ),
    Job(
        title="Find a girder's service life",
        sentence="When β falls below its target as the web corrodes, and what extra thickness the wanted life needs.",
        picture=_ageing,
        start=_GIRDER
        | {"design": {"fy": 355}, "service_life": {"category": "C3", "coating": 15, "wanted_life": 50}}
        | {"reliability": {"load": "imposed"}},
        in_sight=(*_STRUCTURE, _CHECKS, Group("Service life", ("service_life", "reliability.load")), _COLLAPSE),
        page="girder",
        fits=has_any("service_life"),
    ),
    Job(
        title="Let the web's thickness scatter",
        sentence="The scatter of deflection, stress, buckling load and frequencies, and β against your limits.",
        picture=_uneven_web,
        start=_GIRDER | {"stochastic": {"cov": [0.05, 0.1], "limits": {"deflection": 15}}},
        in_sight=(
            *_STRUCTURE,
            Group("Scatter", [f"stochastic.{key}" for key in ("cov", "distribution", "limits", "target_beta")]),
            _COLLAPSE,
        ),
        page="girder",
        fits=has_any("stochastic"),
    ),
)
