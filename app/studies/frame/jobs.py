"""The jobs of the frame."""

from app.form_layout import Group, has_any
from app.report.drawing import ACCENT, Drawing
from app.schema import RawTable
from app.studies.shared import pictures
from app.study import Job

_LEFT, _RIGHT, _GROUND = 100, 320, 172


def _portal(title: str, ridge: float, width: float = 6) -> Drawing:
    sheet = Drawing(title)
    sheet.line([(_LEFT, _GROUND), (_LEFT, 80), (210, ridge), (_RIGHT, 80), (_RIGHT, _GROUND)], width=width)
    for x in (_LEFT, _RIGHT):
        sheet.support((x, _GROUND), fixed=True, size=14)
    return sheet


def _hall() -> Drawing:
    sheet = _portal("A pitched portal under snow and wind", ridge=52)
    pictures.forces(sheet, _LEFT, _RIGHT, 42)
    for y in (90, 120, 150):
        pictures.force(sheet, (56, y), (94, y))
    return sheet


def _storeys() -> Drawing:
    sheet = Drawing("A frame of three storeys")
    for x in (_LEFT, 210, _RIGHT):
        sheet.line([(x, _GROUND), (x, 20)], width=5)
        sheet.support((x, _GROUND), fixed=True, size=14)
    for y in (22, 72, 122):
        sheet.line([(_LEFT, y), (_RIGHT, y)], width=5)
        pictures.force(sheet, (56, y), (94, y))
    return sheet


def _sections() -> Drawing:
    sheet = Drawing("Ever lighter sections")
    for x, size in ((85, 140), (215, 105), (320, 72)):
        sheet.i_section((x, 95), size, (0.7 * size, 0.7 * size), size / 14, (size / 10, size / 10))
    return sheet


def _springs() -> Drawing:
    sheet = _portal("A portal with springs at its joints", ridge=80, width=5)
    for x in (_LEFT + 14, _RIGHT - 14):
        sheet.dot((x, 80), 9, ACCENT)
    pictures.forces(sheet, _LEFT + 30, _RIGHT - 30, 74, count=5)
    pictures.force(sheet, (46, 80), (94, 80))
    return sheet


def _wind(side: str, left: float, right: float) -> RawTable:
    walls = [{"on": "C1.1", "line": left, "direction": "right"}, {"on": "C1.2", "line": right, "direction": "right"}]
    roof = {"on": "B1.1", "line": -2, "direction": "normal"}
    return {"name": f"Wind from the {side}", "kind": "wind", "loads": [*walls, roof]}


_HALL = {
    "storeys": [5000],
    "bays": [12_000],
    "roof_pitch": 6,
    "columns": "HEB220",
    "beams": "IPE330",
    "joints": {"propose": "extended"},
    "base": "pinned",
    "order": 2,
    "load_cases": [_wind("left", 2.4, 1.2), _wind("right", -1.2, -2.4)],
}
_HALL_DESIGN = {
    "steel": "S355",
    "permanent": 2.5,  # these two stand on every beam, so a bay that is added is loaded too
    "snow": 4,
    "snow_drifts": True,
    "load_level": "top",
    "beam_restraint": 3000,
    "beam_top_restraint": 1500,
    "storey_sway": 150,
}


def _of_design(*keys: str) -> list[str]:
    return [f"design.{key}" for key in keys]


_is_sized = has_any("design.sizing")
_SHAPE = ("storeys", "bays", "roof_pitch")
_MEMBERS = ("columns", "beams", "joints", "base")
_FRAME = Group("Frame", (*_SHAPE, *_MEMBERS, "design.steel", "design.fy"))
_LOAD_CASES = Group("Load cases", ("load_cases",))
_ON_EVERY_BEAM = Group("Loads on every beam", _of_design("permanent", "imposed", "snow", "snow_drifts"))
_WIND = Group("Wind at the floors", ("design.wind", "design.roof_suction"))
_RESTRAINTS = Group("Restraints", _of_design("load_level", "beam_restraint", "beam_top_restraint", "column_restraint"))
_LIMITS = Group("Analysis and limits", ("order", *_of_design("storey_sway", "total_sway", "deflection")))

JOBS = (
    Job(
        title="Design a frame",
        sentence="A hall under load cases of your own: every combination, in second order, to EN 1993.",
        picture=_hall,
        start=_HALL | {"design": _HALL_DESIGN},
        in_sight=(_FRAME, _ON_EVERY_BEAM, _LOAD_CASES, _RESTRAINTS, _LIMITS),
        page="frame",
        fits=lambda table: has_any("design")(table) and has_any("load_cases")(table) and not _is_sized(table),
    ),
    Job(
        title="Design a frame of several storeys",
        sentence="Floor loads, snow and wind that follow the storeys and bays, with the imposed load in patterns.",
        picture=_storeys,
        start={
            "storeys": [4000, 3500],
            "bays": [6000, 6000],
            "columns": "HEB220",
            "beams": "IPE330",
            "joints": {"propose": "extended"},
            "base": "fixed",
            "order": 2,
            "design": {"steel": "S355", "permanent": 18, "imposed": 10, "snow": 4, "wind": [18, 9], "roof_suction": 4}
            | {"load_level": "top", "beam_restraint": 2000},
        },
        in_sight=(_FRAME, _ON_EVERY_BEAM, _WIND, _LOAD_CASES, _RESTRAINTS, _LIMITS),
        page="frame",
        fits=lambda table: has_any("design")(table) and not _is_sized(table),
    ),
    Job(
        title="Find the lightest frame",
        sentence="Choose sections and joints that pass every check, and price semi-rigid against rigid.",
        picture=_sections,
        start=_HALL | {"design": _HALL_DESIGN | {"sizing": {}}},
        in_sight=(_FRAME, Group("Sizing", ("design.sizing",)), _ON_EVERY_BEAM, _LOAD_CASES, _RESTRAINTS, _LIMITS),
        page="frame",
        fits=_is_sized,
    ),
    Job(
        title="Analyse a semi-rigid frame",
        sentence="Sway, moments and reactions under loads as you give them, with no code check.",
        picture=_springs,
        start={
            "storeys": [4000],
            "bays": [6000],
            "columns": "HEB240",
            "beams": "IPE300",
            "joints": {"stiffness": 20_000},
            "base": "fixed",
            "udl": 15,
            "horizontal": [20],
        },
        in_sight=(
            Group("Frame", (*_SHAPE, *_MEMBERS, "order")),
            Group("Loads as given", ("udl", "horizontal", "point_loads")),
        ),
        page="frame",
        fits=lambda table: not has_any("reliability", "studies", "load_cases")(table),
    ),
)
