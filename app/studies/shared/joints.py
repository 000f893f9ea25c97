"""What a joint on its own and a frame both show of a joint: its drawing, its rows' forces and its components.

For sagging, a `rating` is that of the joint turned over, and is shown the right way up.
"""

import math

from app.report.document import Block
from app.report.drawing import LOAD, STEEL, Drawing
from app.report.tables import Column, Columns, Table
from app.report.working import Working
from app.studies.shared.joint_views import Scale, draw_side, spread
from app.studies.shared.joint_views import joint_drawing as joint_drawing
from app.studies.shared.working import steps_working
from solver.steel.en1993_1_8 import tension_zone, working
from solver.steel.en1993_1_8.components import RowStiffness
from solver.steel.en1993_1_8.inputs import JointKind
from solver.steel.en1993_1_8.joint import Joint
from solver.steel.en1993_1_8.rating import SHEAR_ROW, TRIANGULAR, LoadedComponent, Rating

_NAMES = {
    "web_panel": "Web panel in shear",
    "column_web_compression": "Column web, compression",
    "beam_flange": "Beam flange, compression",
    "column_web_tension": "Column web, tension",
    "column_flange": "Column flange",
    "end_plate": "End plate",
    "beam_web": "Beam web, tension",
    "bolts": "Bolts in tension",
    TRIANGULAR: "Triangular limit",
    SHEAR_ROW: "Shear only",
}
_LONGEST_ARROW = 62
_BAR_START, _BAR_LENGTH = 134, 110


def limit_words(limit: str | None) -> str:
    """Of an entry of `row_limits`, or of `governing`."""
    if limit is None:
        return "No row in tension"
    key, _, rest = limit.partition(" ")
    mode = rest.removesuffix("group").strip()
    return ", ".join(filter(None, (_NAMES[key], mode, "group" if rest.endswith("group") else "")))


def kind_of(joint: Joint) -> JointKind:
    """The kind that is nearest to its detail."""
    if not joint.bolting:
        return "welded"
    if joint.bolting.rows[-1] > joint.beam.h:
        return "extended_both"
    return "extended" if joint.bolting.rows[0] < 0 else "flush"


def direction_of(sagging: bool) -> str:
    return "sagging" if sagging else "hogging"


def row_number(rating: Rating, row: int, sagging: bool) -> int:
    """From the top, of the row that is `row` from the furthest."""
    return len(rating.row_limits) - row if sagging else row + 1


def place_of(rating: Rating, component: LoadedComponent, sagging: bool) -> str:
    if not component.rows or not rating.joint.bolting:
        return ""
    first, last = sorted(row_number(rating, row, sagging) for row in component.rows)
    return f"row {first}" if first == last else f"rows {first}–{last}"


def force_drawing(rating: Rating, sagging: bool = False) -> Drawing:
    sheet = Drawing(f"Forces at Mj,Rd in {direction_of(sagging)}, and what limits each")
    joint = rating.joint
    upright = joint.turned_over() if sagging else joint
    scale = Scale.of(upright)
    start = draw_side(sheet, upright, scale) + 4
    total = sum(rating.forces)
    depth = float(joint.beam.h)
    half_flange = float(joint.beam.tf) / 2
    rows = joint.bolting.rows if joint.bolting else (half_flange,)
    forces = [*rating.forces, *[0.0] * (len(rows) - len(rating.forces))]
    entries = [*zip(rows, forces, map(limit_words, rating.row_limits), strict=True)]
    entries.append((depth - half_flange, -total, "Compression"))
    placed = sorted((scale.y(depth - at if sagging else at), force, words) for at, force, words in entries)
    end = start + _LONGEST_ARROW
    for (y, force, words), label_y in zip(placed, spread([y for y, _, _ in placed], 12), strict=True):
        length = _LONGEST_ARROW * abs(force) / total
        sheet.line([(start + length, y), (end + 2, y), (end + 9, label_y)], STEEL, 0.5)
        if length > 0.5:
            sheet.arrow((start, y), (start + max(length, 5.5), y), reverse=force < 0)
        sheet.text((end + 53, label_y), f"{abs(force) / 1e3:.0f} kN", "end")
        sheet.text((end + 59, label_y), words, "start")
    return sheet


def most_used(rating: Rating) -> list[LoadedComponent]:
    """Of each kind of component, the row or group that is nearest to its resistance."""
    found: dict[str, LoadedComponent] = {}
    for component in sorted(rating.components, key=lambda each: -round(float(each.check.utilisation), 6)):
        found.setdefault(component.check.rule.key, component)
    return [found[key] for key in _NAMES if key in found]


def component_bars(rating: Rating, sagging: bool = False) -> Drawing:
    sheet = Drawing(f"Each component's force at Mj,Rd in {direction_of(sagging)}, over its resistance")
    components = most_used(rating)
    top = 104 - 10.5 * len(components)
    end = _BAR_START + _BAR_LENGTH
    sheet.text((_BAR_START, top - 9), "0")
    sheet.text((end, top - 9), "100 %")
    sheet.text((end + 82, top - 9), "kN", "end")
    for index, component in enumerate(components):
        y = top + 21 * index + 9
        check = component.check
        governs = check.rule.key == rating.governing
        sheet.text((_BAR_START - 5, y), _NAMES[check.rule.key], "end")
        sheet.box(_BAR_START, y - 6, end, y + 6, "none")
        sheet.box(
            _BAR_START, y - 6, _BAR_START + _BAR_LENGTH * float(check.utilisation), y + 6, LOAD if governs else STEEL
        )
        sheet.text((end + 82, y), f"{check.effect / 1e3:.0f} of {check.resistance / 1e3:.0f}", "end")
        sheet.text((end + 90, y), place_of(rating, component, sagging), "start")
        if governs:
            sheet.text((_BAR_START + _BAR_LENGTH / 2, y), "governs", colour="#FFFFFF")
    return sheet


def component_table(rating: Rating, sagging: bool = False) -> Table:
    """Every row alone, and the groups that limit a row."""
    columns: Columns[LoadedComponent] = [
        (Column("Component"), lambda each: each.check.rule.title),
        (Column("For"), lambda each: place_of(rating, each, sagging) or "all"),
        (Column("Mode"), lambda each: str(each.mode or "")),
        (Column("Force (kN)", decimals=1), lambda each: float(each.check.effect) / 1e3),
        (Column("Resistance (kN)", decimals=1), lambda each: float(each.check.resistance) / 1e3),
        (Column("Used", decimals=2), lambda each: float(each.check.utilisation)),
        (Column("Clause"), lambda each: each.check.rule.clause),
    ]
    shown = [each for each in rating.components if not _is_group(each) or each.is_reached or each in most_used(rating)]
    caption = f"Components at Mj,Rd in {direction_of(sagging)}"
    return Table.of(caption, shown, columns, {row: "neutral" for row, each in enumerate(shown) if each.is_reached})


def _is_group(component: LoadedComponent) -> bool:
    return component.rows is not None and component.rows[0] != component.rows[1]


def resistance_working(rating: Rating, sagging: bool = False) -> Working:
    numbers = [row_number(rating, row, sagging) for row in range(len(rating.forces))]
    title = f"Moment resistance in {direction_of(sagging)}"
    return steps_working(title, working.RESISTANCE_CLAUSE, *working.of_the_resistance(rating, numbers))


def component_workings(rating: Rating, sagging: bool = False) -> list[Block]:
    """Of the resistance of each kind of component where it is most used, and wherever else it limits a row."""
    wanted = most_used(rating)
    blocks: list[Block] = []
    for component in rating.components:
        check = component.check
        if component in wanted or (component.is_reached and check.rule is not tension_zone.BOLTS):
            name = ", ".join(filter(None, (check.rule.title, place_of(rating, component, sagging))))
            title = f"{direction_of(sagging).capitalize()}: {name}"
            blocks.append(steps_working(title, check.rule.clause, check.steps, check.given))
    return blocks


def stiffness_blocks(rating: Rating, sagging: bool = False) -> list[Block]:
    """Each row's springs, and Sj,ini from them. Nothing where no part of the joint deforms."""
    if not 0 < rating.initial_stiffness < math.inf:
        return []
    direction = direction_of(sagging)
    steps = steps_working(
        f"Initial stiffness in {direction}", working.STIFFNESS_CLAUSE, *working.of_the_stiffness(rating)
    )
    if not (springs := rating.parts.row_stiffnesses):
        return [steps]
    columns: Columns[RowStiffness] = [
        (Column("k3, column web"), lambda row: float(row.column_web)),
        (Column("k4, column flange"), lambda row: float(row.column_flange)),
        (Column("k5, end plate"), lambda row: float(row.end_plate)),
        (Column("k10, bolts"), lambda row: float(row.bolts)),
        (Column("keff, in series"), lambda row: float(row.effective)),
    ]
    table = Table.of(f"Stiffness of the rows in {direction} (mm), EN 1993-1-8 Table 6.11", springs, columns)
    return [table.headed(Column("Row"), (row_number(rating, row, sagging) for row in range(len(springs)))), steps]
