"""The frame's details in the document: their schedule, their drawings and working, and the bill of steel."""

from app.report.document import Block, Choice, Paragraph, Section
from app.report.tables import Column, Columns, Rows, Table
from app.studies.frame import proposals
from app.studies.shared import joints as shown
from solver.frame import Result
from solver.frame.analysis.schedule import Part, ScheduledJoint
from solver.frame.design.results import JointCheck
from solver.steel.en1993_1_8.rating import Rating
from solver.wording import figure, listing

_PARTS: dict[Part, str] = {
    "column": "Column",
    "beam": "Beam",
    "diagonal": "Diagonal",
    "end_plate": "End plate",
    "stiffener": "Stiffener",
    "bolt": "Bolt with nut and washers",
    "weld": "Weld metal",
}


def by_mark(result: Result) -> dict[str, list[Block]]:
    """Each detail's drawing, and then its working."""
    return {entry.mark: _in_full(result, entry) for entry in result.schedule}


def sections(result: Result, worked: dict[str, list[Block]]) -> list[Section]:
    bill = [Section("Bill of steel", [_bill(result)])]
    if not result.schedule:
        return bill if result.design else []
    options = {f"{entry.mark}: {listing(entry.joints, 4)}": worked[entry.mark] for entry in result.schedule}
    blocks: list[Block] = [_schedule(result), _values(result), *proposals.changes(result)]
    blocks.append(Choice("Joint", options, list(options)))
    return [Section("Joint details", blocks), *bill]


def _schedule(result: Result) -> Table:
    def plate(entry: ScheduledJoint) -> str:
        joint = entry.placed.joint
        if not (own := joint.bolting):
            return "welded"
        return f"{own.above + joint.beam.h + own.below:g}×{own.width:g}×{own.thickness:g}, fy {own.steel.grade:g}"

    def bolts(entry: ScheduledJoint) -> str | None:
        own = entry.placed.joint.bolting
        return f"{2 * len(own.rows)} M{own.size.d:g} {own.grade}" if own else None

    def welds(entry: ScheduledJoint) -> str:
        throats = entry.placed.joint.welds
        return "/".join(f"{throat:g}" for throat in (throats.top, throats.web, throats.bottom))

    def stiffeners(entry: ScheduledJoint) -> str | None:
        own = entry.placed.joint.stiffeners
        return f"{own.thickness:g}" if own else None

    columns: Columns[ScheduledJoint] = [
        (Column("Mark"), lambda entry: entry.mark),
        (Column("At"), lambda entry: listing(entry.joints, 60)),
        (Column("Beam on column"), lambda entry: f"{entry.beam} on {entry.column}"),
        (Column("End plate"), plate),
        (Column("Bolts"), bolts),
        (Column("Throats"), welds),
        (Column("Stiffeners"), stiffeners),
    ]
    return Table.of("Schedule of joints (mm). Throats: top flange, web, bottom flange", result.schedule, columns)


def _values(result: Result) -> Table:
    rows: Rows = [
        [
            entry.mark,
            direction,
            values.resistance,
            values.initial_stiffness,
            values.shear_resistance,
            shown.limit_words(values.governing),
            "yes" if values.ductile else "no",
        ]
        for entry in result.schedule
        for direction, values in (("hogging", entry.hogging), ("sagging", entry.sagging))
    ]
    columns = [Column("Mark"), Column("In"), Column("Mj,Rd (kNm)", decimals=1), Column("Sj,ini (kNm/rad)", decimals=0)]
    columns += [Column("Vj,Rd (kN)", decimals=0), Column("Governed by"), Column("Ductile")]
    return Table("The joints as at an outer column, with β = 1. Each combination has its own β", columns, rows)


def _bill(result: Result) -> Table:
    rows: Rows = [[_PARTS[item.part], item.size, item.count, item.length, item.mass] for item in result.bill]
    rows.append(["In all", "", None, None, sum(item.mass for item in result.bill)])
    columns = [Column("Part"), Column("Size"), Column("Number"), Column("Length (mm)"), Column("Mass (kg)", decimals=0)]
    caption = "Bill of steel, between the axes and without bases, splices or waste"
    if sum(len(entry.joints) for entry in result.schedule) < len(result.joints):
        caption += ", or joints that are not detailed"
    return Table(caption, columns, rows, {len(rows) - 1: "neutral"})


def _in_full(result: Result, entry: ScheduledJoint) -> list[Block]:
    """With the working of the joint of this mark that is most used in bending."""
    blocks: list[Block] = [
        shown.joint_drawing(entry.placed.joint, f"{entry.mark}: {entry.beam} on {entry.column} (mm)")
    ]
    rating = entry.placed.hogging
    sags = False
    if result.design:
        worst = max((check for check in result.design.joints if check.name in entry.joints), key=_in_bending)
        sags = worst.direction == "sagging"
        joint = entry.placed.sagging.joint if sags else entry.placed.joint
        rating = Rating(joint, worst.beta or 0.0, worst.column_stress or 0.0)
        text = (
            f"{worst.name} is the most used in bending. Under {worst.combination} it carries {figure(worst.effect, 4)} "
            f"kNm in {worst.direction}, with β = {worst.beta:.2f} and σcom,Ed = {worst.column_stress:.0f} MPa."
        )
        blocks.append(Paragraph(text))
    if rating.forces:
        blocks += [shown.force_drawing(rating, sags), shown.component_bars(rating, sags)]
    if rating.forces and result.design:
        blocks += [*shown.component_workings(rating, sags), shown.resistance_working(rating, sags)]
    return blocks


def _in_bending(check: JointCheck) -> float:
    return check.checks["joint"]
