"""The form of the corrugated girder."""

from app.form_layout import FormLayout, Group, Picker
from solver.girder.reliability.inputs import RESPONSES

_FIT = ("weights", "degree", "order", "samples", "points")

FORM = FormLayout(
    groups=(
        Group("Girder", ("span", "web", "flanges", "load"), open=True),
        Group(
            "Restraints, plates and point loads",
            ("lateral_restraints", "deck", "end_plate", "stiffeners", "point_loads", "self_weight", "bottom_flange"),
        ),
        Group("Random web thickness", ("stochastic",)),
        Group("Points and the paper's polynomial", [f"stochastic.{key}" for key in _FIT]),
        Group("Eurocode checks", ("design",)),
        Group("Reliability", ("reliability",)),
        Group("Service life", ("service_life",)),
        Group("Collapse analysis", ("collapse",)),
        Group("Material and mesh", ("E", "nu", "density", "convergence", "mesh")),
    ),
    starts={
        "bottom_flange": {"width": 300, "thickness": 20},
        "stiffeners": {"thickness": 12},
        "point_loads": {"force": 100},
        "stochastic": {"cov": [0.05, 0.1]},
        "stochastic.limits": 100.0,
        "design": {"fy": 355},
        "service_life": {"category": "C4", "coating": 15},
        "service_life.inspection": {"year": 20},
    },
    pickers={"stochastic.limits": Picker(RESPONSES)},
)
