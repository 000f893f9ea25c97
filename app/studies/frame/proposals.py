"""What a click can do with the joints that were detailed for the user: strengthen them, or write them out."""

import math
from collections.abc import Iterator

from app.report.document import InputChange
from app.schema import KeyPath, as_written
from solver.frame import Result
from solver.frame.design.results import JointCheck
from solver.frame.model.joints import ENDS
from solver.steel.en1993_1_8.inputs import Proposal

_RESERVE = 1.1  # a stronger joint is stiffer too, and draws more moment


def changes(result: Result) -> Iterator[InputChange]:
    joints = dict(zip(result.layout.joint_names, result.layout.frame.all_joints, strict=True))
    proposed = {name: joint for name, joint in joints.items() if isinstance(joint, Proposal)}
    if result.sizing or not proposed:
        return
    given = {name: as_written(joint) for name, joint in joints.items()}
    entries = {name: entry for entry in result.schedule for name in entry.joints}
    stronger = {
        check.name: _stronger(proposed[check.name], check, entries[check.name].hogging.resistance)
        for check in (result.design.joints if result.design else ())
        if check.name in proposed and check.checks["joint"] > 1
    }
    if stronger:
        yield InputChange("Detail the failing joints for their moments", _as_inputs(result, given | stronger))
    details = {name: entries[name].detail for name in proposed}
    yield InputChange("Take these details into the inputs, to edit them", _as_inputs(result, given | details))


def _stronger(joint: Proposal, check: JointCheck, in_hogging: float) -> object:
    """A proposal's moment is for hogging at β = 1, so it rises in the ratio by which the joint fails."""
    if check.direction == "sagging" and joint.propose in ("flush", "extended"):
        return as_written(joint.model_copy(update={"propose": "extended_both"}))
    moment = 5 * math.ceil(_RESERVE * check.checks["joint"] * in_hogging / 5)
    return as_written(joint.model_copy(update={"moment": moment}))


def _as_inputs(result: Result, by_name: dict[str, object]) -> dict[KeyPath, object]:
    """Each storey's first joint stands for the storey, and any that differs from it is an override."""
    frame = result.layout.frame
    tables = [by_name[name] for name in result.layout.joint_names]
    by_storey = tables[:: 2 * len(frame.bays)]
    overrides = [
        {"storey": storey + 1, "bay": bay + 1, "end": ENDS[end], "joint": table}
        for (storey, bay, end), table in zip(frame.grid.joint_places, tables, strict=True)
        if table != by_storey[storey]
    ]
    return {("joints",): by_storey, ("joint_overrides",): overrides or None}
