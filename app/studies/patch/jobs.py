"""The jobs of the patch-load study."""

import math

from app.form_layout import Group, has_any
from app.report.drawing import WEB, Drawing
from app.studies.shared import pictures
from app.study import Job


def _roller() -> Drawing:
    sheet = Drawing("A girder under a roller")
    sheet.box(50, 88, 350, 170, WEB)
    for y in (80, 170):
        sheet.box(40, y, 360, y + 8)
    for x in (70, 326):
        sheet.box(x, 88, x + 4, 170)
    sheet.dot((200, 62), 18)
    pictures.force(sheet, (200, 4), (200, 44))
    return sheet


def _tests() -> Drawing:
    sheet = pictures.chart("Predicted against measured resistance")
    pictures.curve(sheet, lambda x: 0.9 * x)
    pictures.dots(sheet, [(n / 19, 0.9 * n / 19 + 0.1 * math.sin(2.4 * n)) for n in range(3, 19)])
    return sheet


def _fit() -> Drawing:
    sheet = pictures.chart("A curve fitted to tests")
    pictures.curve(sheet, lambda x: 0.9 * math.sqrt(x))
    pictures.dots(sheet, [(n / 13, 0.9 * math.sqrt(n / 13) + 0.08 * math.sin(2.4 * n)) for n in range(1, 13)])
    return sheet


def _of_girder(*keys: str) -> list[str]:
    return [f"girder.{key}" for key in keys]


_TESTS = Group("Tests", ("tests", "include_flagged", "E", "exceedance", "model"))

JOBS = (
    Job(
        title="Check a girder under a roller",
        sentence="The web under a wheel, roller or short load, with bending and shear, to EN 1993-1-5 and AISC 360.",
        picture=_roller,
        start={
            "E": 210_000,
            "girder": {"tw": 10, "hw": 1000, "a": 2500, "tf": 25, "bf": 350, "ss": 300, "fyw": 355, "fyf": 355}
            | {"F_Ed": 600, "M_Ed": 1500, "V_Ed": 450}
            | {"load_type": "a", "loaded_flange": "compression", "unbraced_length": 2500},
            "codes": "EN1993",
        },
        in_sight=(
            Group("Girder", _of_girder("tw", "hw", "a", "tf", "bf", "fyw", "fyf", "unbraced_length")),
            Group("Load", _of_girder("F_Ed", "ss", "load_type", "c", "M_Ed", "V_Ed", "loaded_flange")),
            Group("Code", ("codes", "gamma_M0", "gamma_M1", "E")),
            Group("Collapse analysis", ("collapse",)),
        ),
        page="roller",
        fits=has_any("girder"),
    ),
    Job(
        title="Calibrate formulas",
        sentence="Rank eleven resistance formulas against the built-in tests or your own, and find each one's factor.",
        picture=_tests,
        start={},
        in_sight=(_TESTS, Group("Leave tests out", ("exclude", "ranges")), Group("Variability", ("variability",))),
        page="formulas",
        fits=lambda table: not has_any("girders", "formulas")(table),
    ),
    Job(
        title="Fit a formula of your own",
        sentence="Fit its coefficients to the tests, and see how it ranks on tests that it was not fitted to.",
        picture=_fit,
        start={
            "formulas": {
                "Own": {"expression": "k * tw^2 * sqrt(E * fyw) * (tf / tw)^n", "coefficients": {"k": 0.7, "n": 0.5}}
            }
        },
        in_sight=(Group("Own formulas", ("formulas",)), _TESTS),
        page="formulas",
        fits=lambda table: has_any("formulas")(table) and not has_any("girders")(table),
    ),
)
