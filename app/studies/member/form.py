"""The form of the member study."""

from app.form_layout import FormLayout, Group, is_one_of
from app.studies.shared.measurements import measurements
from app.studies.shared.sections import CATALOGUE_IMPORTER

_STRUT = ("axis", "other_length", "twist_length")
_BEAM = ("C1", "load_level", "C2")

FORM = FormLayout(
    groups=(
        Group(
            "Member",
            ("section", "steel", "fy_nominal", "mode", "length", *_STRUT, *_BEAM, "resistance_model"),
            open=True,
            needs={"fy_nominal": is_one_of("steel", None), "C2": is_one_of("load_level", "top")},
        ),
        Group("Partial factors", ("gamma_G", "gamma_Q", "gamma_M", "combination", "xi", "psi_0"), open=True),
        Group("Check a real member", ("check",)),
        Group("Steels", ("steels",), open=True),
        Group("Fuzzy model uncertainty", ("fuzzy",)),
        Group("Loads and target", ("load_ratios", "target_pf", "loads")),
        Group("Own sections", ("catalogue",)),
        Group("Measured over nominal", ("relative_geometry",)),
        Group("Measured dimensions", ("geometry", "area")),
        Group(
            "Other uncertainties", ("model_uncertainty", "load_model", "modulus", "bow", "E", "G", "slenderness_ratio")
        ),
        Group("Compare and calibrate factors", ("calibration", "factor_sets")),
        Group("Method", ("method", "sampling"), needs={"sampling": is_one_of("method", "monte_carlo")}),
    ),
    starts={
        "steels": {"dist": "lognormal", "mean": 282, "cov": 0.07},
        "fuzzy": {"K_S": [0.98, 1.0, 1.02], "K_R": [0.98, 1.0, 1.02]},
        "check": {"Gk": 300, "Qk": 200},
        "factor_sets": {"gamma_G": 1.0, "gamma_Q": 1.0, "gamma_M": 1.5},
    },
    sliders={
        "gamma_G": (1, 2),
        "gamma_Q": (1, 2.5),
        "gamma_M": (0.8, 1.8),
        "fuzzy.K_S": (0, 0.2),
        "fuzzy.K_R": (0, 0.2),
    },
    importers={"steels": measurements("steels", "MPa"), "catalogue": CATALOGUE_IMPORTER},
    units=dict.fromkeys(("check.Gk", "check.Qk"), lambda table: "kNm" if table.get("mode") == "bending" else "kN"),
    rare=("factor_sets.*.xi", "factor_sets.*.psi_0"),
)
