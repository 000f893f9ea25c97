"""The form of the semi-rigid frame."""

from app.form_layout import FormLayout, Group, has_any, is_one_of
from app.studies.shared.sections import CATALOGUE_IMPORTER
from solver.frame.model.joints import DETAIL, PROPOSED

_RESTRAINTS = ("beam_restraint", "beam_top_restraint", "column_restraint", "restraints")
_DETAILS = [f"design.{key}" for key in (*_RESTRAINTS, "load_level", "bearing", "pin_offset", "stiffened_panels")]
_CASES_TOO = [f"design.{key}" for key in ("wind_with_cases", "mirror_wind", "pattern_cases")]
_CASE_VARIABLES = [f"reliability.{key}" for key in ("permanent", "imposed", "snow", "wind")]
_JOINTS = ("joints", "joints.*", "joint_overrides.*.joint")
_RARE_IN_A_JOINT = ["column_steel", "beam_steel", "plate_steel", "gamma_M0", "gamma_M1", "gamma_M2", "E"]
_RARE_IN_A_JOINT += ["bolts.length", "welds.bottom_flange"]

FORM = FormLayout(
    groups=(
        Group("Frame", ("storeys", "bays", "columns", "beams", "joints", "base"), open=True),
        Group("Loads as given", ("udl", "horizontal", "point_loads"), open=True),
        Group("Load cases", ("load_cases",)),
        Group(
            "Roof, bracing and single members",
            ("roof_pitch", "bracing", "column_overrides", "beam_overrides", "joint_overrides"),
            needs={"bracing.holes": has_any("bracing.section")},
        ),
        Group("Own sections", ("catalogue",)),
        Group("Analysis", ("order", "plastic_joints", "E", "deformations")),
        Group(
            "Eurocode design",
            ("design",),
            needs={
                "design.fy": is_one_of("design.steel", None),
                "design.snow_drifts": lambda table: bool(table.get("roof_pitch")),
            },
        ),
        Group("Design under the load cases", _CASES_TOO, needs=dict.fromkeys(_CASES_TOO, has_any("load_cases"))),
        Group("Restraints and details", _DETAILS, open=True),
        Group("Factors", ("design.factors",)),
        Group("Automatic sizing", ("design.sizing",)),
        Group("Reliability", ("reliability",)),
        Group(
            "Reliability under the load cases",
            [*_CASE_VARIABLES, "reliability.fy"],
            needs=dict.fromkeys(_CASE_VARIABLES, has_any("design", "load_cases"))
            | {"reliability.fy": has_any("design")},
        ),
        Group("Reliability method", ("reliability.method", "reliability.target_cov", "reliability.samples")),
        Group("The paper's studies", ("studies",)),
    ),
    starts={
        "point_loads": {"x": 2000, "force": 50},
        "load_cases": {"name": "Roof", "kind": "permanent", "loads": [{"on": "B1.1", "line": 5}]},
        "load_cases.*.loads": {"on": "B1.1", "line": 5},
        "bracing": {"section": "CHS 76.1x4"},
        "column_overrides": {"section": "HEB240"},
        "beam_overrides": {"section": "IPE400"},
        "joint_overrides": {"joint": PROPOSED},
        **{f"{joint}.{key}": DETAIL[key] for joint in _JOINTS for key in ("plate", "bolts")},
        "design": {"steel": "S355", "load_level": "top"},
        "design.point_loads": {"x": 2000, "force": 50},
        "design.restraints": {"on": "B1.1"},
    },
    importers={"catalogue": CATALOGUE_IMPORTER},
    rare=(
        "load_cases.*.loads.*.start",
        "load_cases.*.loads.*.end",
        *(f"{joint}.{key}" for joint in _JOINTS for key in _RARE_IN_A_JOINT),
    ),
)
