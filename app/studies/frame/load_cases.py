"""The frame's load cases in the document, and what they bring to the foundations."""

from collections.abc import Sequence
from dataclasses import replace

from app.report.document import Block, Choice, Section
from app.report.tables import Cell, Column, Rows, Table, is_number
from app.studies.frame.sketch import loaded
from solver.frame import Inputs, Result
from solver.frame.analysis.results import LoadResponse
from solver.frame.design.results import CheckedFrame
from solver.frame.model.actions import Action
from solver.frame.model.loads import Force, Load, LoadCase
from solver.steel.en1993_1_8.inputs import Detail, Proposal

REACTION_COLUMNS = [
    Column("To the right (kN)", decimals=2),
    Column("Upward (kN)", decimals=2),
    Column("Counter-clockwise (kNm)", decimals=2),
]
_MOMENTS = {"most_counter_clockwise": "Most counter-clockwise", "most_clockwise": "Most clockwise"}
_EXTREMES = {
    "most_up": "Most upward",
    "least_up": "Least upward",
    "most_right": "Most to the right",
    "most_left": "Most to the left",
    **_MOMENTS,
}


def sections(inputs: Inputs, result: Result) -> list[Section]:
    """`inputs` are those of the frame as it was analysed, after any sizing."""
    cases = result.layout.loading.cases
    found = []
    if cases:
        drawings: dict[str, list[Block]] = {
            case.name: [loaded(inputs, f"Load case {case.name} ({case.kind}), characteristic", case.loads, noted=False)]
            for case in cases
        }
        table = replace(loads_table(inputs, cases), printed=False)
        found.append(Section("Load cases", [Choice("Load case", drawings, list(drawings)), table]))
    responses = dict(result.load_cases)
    if result.self_weight:
        responses["The members' own weight"] = result.self_weight
    if responses:
        envelope = [_envelope(result.design)] if result.design else []
        found.append(Section("Reactions", [_by_case(inputs, responses), *envelope]))
    return found


def loads_table(inputs: Inputs, cases: Sequence[Action | LoadCase]) -> Table:
    def cells(load: Load) -> list[Cell]:
        if isinstance(load, Force):
            return [None, load.force, load.at, None]
        return [load.line, None, *map(float, load.reach(inputs.geometry.named[load.on]))]

    rows: Rows = [
        [case.name, case.kind, load.on, load.direction, *cells(load)] for case in cases for load in case.loads
    ]
    columns = [Column("Case"), Column("Kind"), Column("On"), Column("Direction")]
    columns += [Column("Line load (kN/m)", decimals=2), Column("Force (kN)", decimals=2)]
    columns += [Column("At or from (mm)", decimals=0), Column("To (mm)", decimals=0)]
    caption = "Load cases. Down is per metre of plan, right per metre of height, and normal per metre of the member"
    return Table(caption, columns, rows)


def _by_case(inputs: Inputs, responses: dict[str, LoadResponse]) -> Table:
    rows: Rows = [
        [line + 1, name, *response.reactions[line]]
        for line in range(len(inputs.geometry.supports))
        for name, response in responses.items()
    ]
    caption = "What each support exerts on the frame, for each case alone: first order, unfactored"
    if inputs.bracing:
        caption += ". The diagonals only pull, so these do not add up to the combinations"
    elif any(isinstance(joint, Detail | Proposal) for joint in inputs.all_joints):
        caption += ". The joints' stiffness follows the loads, so these do not quite add up to the combinations"
    return Table(caption, [Column("Column line"), Column("Load case"), *REACTION_COLUMNS], rows)


def _envelope(design: CheckedFrame) -> Table:
    rows: Rows = []
    for line, extremes in enumerate(design.reactions, start=1):
        takes_moment = any(forces.reactions[2] for forces in extremes.values())
        shown = [key for key in _EXTREMES if takes_moment or key not in _MOMENTS]
        rows += [[line, _EXTREMES[key], *extremes[key].reactions, extremes[key].combination] for key in shown]
    caption = (
        "Envelope of the ultimate combinations, in second order with the sway imperfection. Each row acts together"
    )
    columns = [Column("Column line"), Column("Extreme"), *REACTION_COLUMNS, Column("Combination")]
    lifted = [index for index, (_, _, _, upward, *_) in enumerate(rows) if is_number(upward) and upward < 0]
    if lifted:
        caption += "; in marked rows the base must be held down"
    return Table(caption, columns, rows, dict.fromkeys(lifted, "warning"))
