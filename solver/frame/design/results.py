"""The Eurocode check of one frame: the governing combination and numbers of every member, joint and limit."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solver.frame.analysis.equilibrium import Forces
from solver.frame.design import joints as joint_checks
from solver.frame.design.envelope import Envelope
from solver.frame.design.governing import Governing
from solver.frame.design.members import RULES
from solver.frame.model.combinations import Combination
from solver.frame.model.sizes import member_weight
from solver.results import Array, Mask, private
from solver.steel.check import Check
from solver.steel.en1993_1_5 import effective_widths
from solver.steel.en1993_1_8.frame_joints import BETA, COLUMN_STRESS
from solver.steel.sections.inputs import AreaAndInertia, shape_of

# The reaction's direction, and the sign that is sought.
_EXTREMES = {
    "most_up": (1, 1),
    "least_up": (1, -1),
    "most_right": (0, 1),
    "most_left": (0, -1),
    "most_counter_clockwise": (2, 1),
    "most_clockwise": (2, -1),
}


@dataclass(frozen=True)
class LimitCheck:
    name: str
    utilisation: float
    combination: str
    effect: float  # kNm for a joint, mm for a sway or deflection
    limit: float
    working: Check = private()


@dataclass(frozen=True, kw_only=True)
class JointCheck(LimitCheck):
    """Effect, limit and combination are the moment's. The utilisation and the working are the worst check's."""

    check: str
    checks: dict[str, float]  # the largest utilisation by each rule; 0 where it does not apply
    direction: Literal["hogging", "sagging"] | None  # these three for a detail, in the moment's combination
    beta: float | None
    column_stress: float | None
    yields: bool
    governing_combination: str  # of the worst check


@dataclass(frozen=True)
class MemberCheck:
    name: str
    section: str
    section_class: int
    fy: float
    utilisation: float
    check: str
    combination: str
    checks: dict[str, float]  # the largest utilisation by each rule; 0 where it does not apply
    working: Check = private()  # of the governing check


@dataclass(frozen=True)
class BaseForces:
    combination: str
    reactions: Array  # to the right, upward and counter-clockwise, as they act together


@dataclass(frozen=True)
class CheckedFrame:
    passes: bool
    utilisation: float
    governing: str
    weight: float
    imperfection: float  # the largest of any combination
    combinations: list[str]
    alpha_cr: Array  # for each ultimate combination, which come first
    members: list[MemberCheck]
    joints: list[JointCheck]
    sway: list[LimitCheck]
    deflections: list[LimitCheck]
    reactions: list[dict[str, BaseForces]]  # by support, the extremes of the ultimate combinations
    sags: Mask = private()  # by joint, whether any ultimate combination bends it that way
    combined: list[Combination] = private()
    envelope: Forces = private()  # the least and the greatest of the ultimate combinations

    @property
    def checks(self) -> list[Check]:
        """The governing one of each member, joint and limit."""
        limits = [*self.joints, *self.sway, *self.deflections]
        return [*(member.working for member in self.members), *(limit.working for limit in limits)]


def design_result(envelope: Envelope) -> CheckedFrame:
    layout = envelope.layout
    combinations = envelope.combinations
    members = _member_checks(envelope)
    joints = _joint_checks(envelope)
    sway = _limit_checks([drift.name for drift in layout.geometry.drifts], envelope.governing["sway"])
    deflections = _limit_checks([span.name for span in layout.geometry.spans], envelope.governing["deflections"])
    by_name = {f"member {check.name}": check.working for check in members}
    for kind, group in (("joint", joints), ("the sway of", sway), ("the deflection of", deflections)):
        by_name |= {f"{kind} {check.name}": check.working for check in group}
    governing = max(by_name, key=lambda name: round(float(by_name[name].utilisation), 10))
    assert envelope.forces
    return CheckedFrame(
        passes=all(check.holds for check in by_name.values()),
        utilisation=float(by_name[governing].utilisation),
        governing=governing,
        weight=float(member_weight(layout, envelope.sizes)[0]),
        imperfection=envelope.imperfection,
        combinations=[combination.name for combination in combinations],
        alpha_cr=envelope.alpha_cr,
        members=members,
        joints=joints,
        sway=sway,
        deflections=deflections,
        reactions=[_extremes(base, combinations) for base in envelope.reactions],
        sags=envelope.sagging > 0,
        combined=combinations,
        envelope=envelope.forces,
    )


def _limit_checks(names: list[str], governing: Governing) -> list[LimitCheck]:
    found = []
    for owner, worst in sorted(governing.worst.items()):
        check = worst.check
        effect = check.rule.shown(abs(float(check.effect)))
        limit = check.rule.shown(float(check.resistance))
        if np.isfinite(limit):
            found.append(
                LimitCheck(names[owner], float(check.utilisation), worst.combination.name, effect, limit, check)
            )
    return found


def _joint_checks(envelope: Envelope) -> list[JointCheck]:
    names = envelope.layout.joint_names
    governing = envelope.governing["joints"]
    details = envelope.sizes.details
    checks = []
    for moment in _limit_checks(names, envelope.joint_moments):
        index = names.index(moment.name)
        worst = governing.worst[index]
        is_detail = bool(details and details.is_detail[index, 0])
        steps = moment.working.steps
        by_rule = {key: float(utilisations[index]) for key, utilisations in governing.by_rule.items()}
        checks.append(
            JointCheck(
                **vars(replace(moment, utilisation=float(worst.check.utilisation), working=worst.check)),
                check=worst.check.rule.key,
                checks={rule.key: by_rule.get(rule.key, 0.0) for rule in joint_checks.RULES},
                direction=("sagging" if moment.working.effect < 0 else "hogging") if is_detail else None,
                beta=float(steps[BETA]) if is_detail else None,
                column_stress=float(steps[COLUMN_STRESS]) if is_detail else None,
                yields=bool(envelope.yielded[index]),
                governing_combination=worst.combination.name,
            )
        )
    return checks


def _member_checks(envelope: Envelope) -> list[MemberCheck]:
    frame = envelope.layout.frame
    governing = envelope.governing["members"]
    sections = [shape_of(section).name for section in frame.sections if not isinstance(section, AreaAndInertia)]
    classes = envelope.classes.tolist()
    if frame.bracing:
        sections += [frame.bracing.name] * envelope.layout.structure.diagonals.size
        classes += [1] * envelope.layout.structure.diagonals.size  # nothing in them is compressed
    checks = []
    for index, name in enumerate(envelope.frame_checker.member_checker.names):
        worst = governing.worst[index]
        by_rule = {key: float(utilisations[index]) for key, utilisations in governing.by_rule.items()}
        checks.append(
            MemberCheck(
                name=name,
                section=sections[index],
                section_class=classes[index],
                fy=float(envelope.sizes.fy[index, 0]),
                utilisation=float(worst.check.utilisation),
                check=worst.check.rule.key,
                combination=worst.combination.name,
                checks={rule.key: by_rule.get(rule.key, 0.0) for rule in RULES},
                working=effective_widths.as_it_applies(worst.check),
            )
        )
    return checks


def _extremes(base: Array, combinations: list[Combination]) -> dict[str, BaseForces]:
    """`base` is (direction, combination)."""
    found = {}
    for key, (direction, sign) in _EXTREMES.items():
        index = int((sign * base[direction]).argmax())
        found[key] = BaseForces(combinations[index].name, base[:, index])
    return found
