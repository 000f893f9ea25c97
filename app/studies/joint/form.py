"""The form of a joint on its own."""

from app.form_layout import FormLayout, Group
from app.studies.shared.sections import CATALOGUE_IMPORTER
from solver.joint.inputs import DETAIL_KEYS

FORM = FormLayout(
    groups=(
        Group("Members", ("column", "beam", "steel"), open=True),
        Group("Detail", ("propose", "bolt_grade", "ductile", *DETAIL_KEYS), open=True),
        Group("Design forces", ("M_Ed", "M_Ed_sagging", "V_Ed", "N_Ed"), open=True),
        Group("In the frame", ("beta", "column_stress", "column_above", "span", "braced")),
        Group("Reliability", ("reliability",)),
        Group(
            "Steels and factors", ("column_steel", "beam_steel", "plate_steel", "gamma_M0", "gamma_M1", "gamma_M2", "E")
        ),
        Group("Own sections", ("catalogue",)),
    ),
    starts={
        "plate": {"thickness": 20, "width": 200, "above": 90, "below": 30},
        "bolts": {"diameter": 20, "grade": "10.9", "gauge": 110, "rows": [-40, 60]},
        "welds": {"flange": 8, "web": 5},
    },
    importers={"catalogue": CATALOGUE_IMPORTER},
    rare=("bolts.length", "welds.bottom_flange", "welds.bearing"),
)
