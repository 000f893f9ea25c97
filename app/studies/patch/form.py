"""The form of the patch-load study."""

from dataclasses import replace

from app.form_layout import FormLayout, Group, Picker, has_any
from app.studies.shared.stored_tables import stored_table
from solver.patch.database import Girders, Tests
from solver.patch.formulas import FORMULAS, VARIABLES
from solver.patch.inputs import FILTERS
from solver.patch.not_checked import possible_forces

_ADVICE = "Check which column holds each quantity. Units in the headings are converted."

FORM = FormLayout(
    groups=(
        Group("Tests", ("tests", "include_flagged", "E", "exceedance", "model"), open=True),
        Group(
            "Check a girder",
            ("girder", "girders", "codes", "gamma_M0", "gamma_M1"),
            open=True,
            needs=dict.fromkeys(("codes", "gamma_M0", "gamma_M1"), has_any("girder", "girders")),
        ),
        Group("Collapse analysis", ("collapse",), open=True),
        Group("Variability", ("variability",), open=True),
        Group(
            "Distributions and correlations",
            ("variability.cov", "variability.distributions", "variability.correlation"),
        ),
        Group("Own formulas", ("formulas",)),
        Group("Leave tests out", ("exclude", "ranges")),
    ),
    starts={
        "ranges": [0, 1e5],
        "formulas": {
            "expression": "k * tw^2 * sqrt(E * fyw) * (tf / tw)^n * (1 + m * ss / hw)",
            "coefficients": {"k": 0.7, "n": 0.4, "m": 1},
        },
        "formulas.*.coefficients": 1.0,
        "variability": {"high_cov": 0.2},
        "variability.correlation": ["fyw", "fyf", 0.5],
        "girder": {"tw": 8, "hw": 1000, "a": 2000, "tf": 20, "bf": 300, "ss": 200, "fyw": 355, "fyf": 355, "F_Ed": 400},
    },
    pickers={
        "ranges": Picker(FILTERS),
        "model": Picker(FORMULAS, entries_of="formulas"),
        "variability.correlation": Picker(VARIABLES),
    },
    importers={
        "tests": stored_table("tests", Tests, _ADVICE, outdated=("exclude",)),
        "girders": replace(stored_table("girders", Girders, _ADVICE), doubted=possible_forces),
    },
    multiline=("formulas.*.expression",),
)
