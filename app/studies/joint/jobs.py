"""The job of a joint on its own."""

from app.form_layout import Group
from app.report.drawing import ACCENT, WEB, Drawing
from app.studies.shared import pictures
from app.study import Job


def _end_plate() -> Drawing:
    sheet = Drawing("A beam bolted to a column through an extended end plate")
    sheet.box(90, 8, 170, 182, WEB)
    for left in (90, 162):
        sheet.box(left, 8, left + 8, 182)
    sheet.box(170, 24, 179, 160, ACCENT)
    sheet.box(179, 54, 280, 150, WEB)
    for top in (54, 143):
        sheet.box(179, top, 280, top + 7)
    for y in (38, 76, 128):
        sheet.line([(152, y), (190, y)], width=2 * pictures.BOLD)
    pictures.force(sheet, (286, 57), (340, 57))
    pictures.force(sheet, (340, 147), (286, 147))
    return sheet


JOBS = (
    Job(
        title="Design a joint",
        sentence="An end plate or a welded joint, detailed for you, with its resistance and stiffness to EN 1993-1-8.",
        picture=_end_plate,
        start={"column": "HEB260", "beam": "IPE400", "steel": "S355", "propose": "extended", "M_Ed": 180, "V_Ed": 150}
        | {"beta": 1, "column_stress": 160, "column_above": 3500},
        in_sight=(
            Group("Members", ("column", "beam", "steel")),
            Group("Detail", ("propose", "bolt_grade", "ductile", "plate", "bolts", "welds", "stiffeners")),
            Group("Design forces", ("M_Ed", "M_Ed_sagging", "V_Ed", "N_Ed")),
            Group("In the frame", ("beta", "column_stress", "column_above", "span", "braced")),
        ),
        page="joint",
    ),
)
