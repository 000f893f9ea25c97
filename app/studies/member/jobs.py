"""The jobs of the member study."""

import math

from app.form_layout import Condition, Group, has_any, is_one_of
from app.report.drawing import ACCENT, LOAD, Drawing
from app.studies.shared import pictures
from app.study import Job


def _column() -> Drawing:
    sheet = Drawing("A column that buckles")
    sheet.box(192, 44, 208, 168)
    sheet.line([(200 + 34 * math.sin(math.pi * n / 20), 44 + 6.2 * n) for n in range(21)], ACCENT, pictures.BOLD, True)
    sheet.support((200, 168), size=12)
    pictures.force(sheet, (200, 2), (200, 42))
    return sheet


def _beam() -> Drawing:
    sheet = Drawing("A beam under a uniform load")
    sheet.box(50, 85, 350, 110)
    for x in (56, 344):
        sheet.support((x, 110), size=14)
    pictures.forces(sheet, 56, 344, 83)
    return sheet


def _tie() -> Drawing:
    sheet = Drawing("A tie with bolt holes")
    sheet.box(90, 75, 310, 115)
    for x in (108, 132, 268, 292):
        sheet.dot((x, 95), 6)
    pictures.force(sheet, (86, 95), (30, 95))
    pictures.force(sheet, (314, 95), (370, 95))
    return sheet


def _factors() -> Drawing:
    sheet = pictures.chart("β against the load ratio, and its target")
    pictures.curve(sheet, lambda x: 0.5, LOAD, dashed=True)
    pictures.curve(sheet, lambda x: 0.35 + 2.6 * x * math.exp(-3 * x) - 0.15 * x)
    return sheet


def _steels() -> Drawing:
    sheet = pictures.chart("The yield stresses of two steels")
    pictures.curve(sheet, pictures.bell(0.42, 0.12, 0.7), LOAD)
    pictures.curve(sheet, pictures.bell(0.58, 0.09, 0.92))
    return sheet


def _checked_in(*modes: str | None) -> Condition:
    return lambda table: has_any("check")(table) and is_one_of("mode", *modes)(table)


_S355 = {"steel": "S355"}
_IMPOSED = {"loads": {"Q": "imposed"}}
_ACTIONS = ("check.Gk", "check.Qk")
_FOR_BETA = Group("For β", ("check.reliability_class", "loads.Q", "steels"))
_ANY_MEMBER = Group("Member", ("section", "steel", "fy_nominal", "mode", "length", "axis", "C1"))
_FACTORS = Group("Partial factors", ("gamma_G", "gamma_Q", "gamma_M", "combination", "xi", "psi_0"))

JOBS = (
    Job(
        title="Check a column",
        sentence="Flexural and torsional buckling to EN 1993-1-1, with β and the lightest section that passes.",
        picture=_column,
        start={"section": "HEB260", "mode": "compression", "check": {"Gk": 700, "Qk": 500}}
        | {"axis": "z", "length": 4500, "other_length": 4500, "twist_length": 4500}
        | _S355
        | _IMPOSED,
        in_sight=(
            Group("Column", ("section", "steel", "fy_nominal", "length", "axis", "other_length", "twist_length")),
            Group("Axial force", ("mode", *_ACTIONS)),
            _FOR_BETA,
        ),
        page="member",
        fits=_checked_in("compression"),
    ),
    Job(
        title="Check a beam",
        sentence="Bending, shear and lateral-torsional buckling to EN 1993-1-1, with β.",
        picture=_beam,
        start={"section": "IPE400", "mode": "bending", "check": {"Gk": 50, "Qk": 35, "V_Ed": 100}}
        | {"length": 5000, "C1": 1, "load_level": "top"}
        | _S355
        | _IMPOSED,
        in_sight=(
            Group("Beam", ("section", "steel", "fy_nominal", "length", "C1", "load_level", "C2")),
            Group("Moment and shear", ("mode", *_ACTIONS, "check.V_Ed")),
            _FOR_BETA,
        ),
        page="member",
        fits=_checked_in("bending"),
    ),
    Job(
        title="Check a tie",
        sentence="Yield of the gross section and fracture at the holes, to EN 1993-1-1, with β.",
        picture=_tie,
        start={"section": "IPE220", "mode": "tension", "check": {"Gk": 350, "Qk": 250, "holes": 500}}
        | _S355
        | _IMPOSED,
        in_sight=(
            Group("Tie", ("section", "steel", "fy_nominal", "check.holes", "check.fu")),
            Group("Axial force", ("mode", *_ACTIONS)),
            _FOR_BETA,
        ),
        page="member",
        fits=_checked_in("tension", None),
    ),
    Job(
        title="Calibrate partial factors",
        sentence="Find the factors that bring β closest to a target over all ratios of variable to total load.",
        picture=_factors,
        start={"section": "IPE300", "mode": "tension", "calibration": {"factors": "gamma_M", "target_beta": 3.8}}
        | {"load_ratios": [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8], "loads": {"Q": "snow_complete"}}
        | _S355,
        in_sight=(
            Group("Calibrate", ("calibration", "load_ratios")),
            _ANY_MEMBER,
            _FACTORS,
            Group("Steel, loads and model", ("steels", "loads", "model_uncertainty")),
        ),
        page="factors",
        fits=has_any("calibration"),
    ),
    Job(
        title="Compare steels",
        sentence="How safe a member is that the Eurocode just lets pass, for each mill's measured yield stress.",
        picture=_steels,
        start={
            "section": "IPE300",
            "steel": "S355",
            "mode": "tension",
            "steels": {
                "Mill A": {"dist": "lognormal", "mean": 426, "cov": 0.07},
                "Mill B": {"dist": "lognormal", "mean": 405, "cov": 0.05},
            },
        },
        in_sight=(_ANY_MEMBER, Group("Steels", ("steels",)), _FACTORS, Group("Fuzzy model uncertainty", ("fuzzy",))),
        page="factors",
    ),
)
