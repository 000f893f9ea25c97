"""The Eurocode check of one frame: the governing combination and numbers of every member, joint and limit."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from solver.frame.analysis.equilibrium import Forces
from solver.frame.design import joints as joint_checks
from solver.frame.design.located import Finding, Governing
from solver.frame.design.members import RULES
from solver.frame.design.survey import Survey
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
    reactions: list[dict[str, BaseForces]]  # by column line, the extremes of the ultimate combinations
    sags: Mask = private()  # by joint, whether any ultimate combination bends it that way
    combined: list[Combination] = private()
    envelope: Forces = private()  # the least and the greatest of the ultimate combinations

    @property
    def checks(self) -> list[Check]:
        """The governing one of each member, joint and limit."""
        limits = [*self.joints, *self.sway, *self.deflections]
        return [*(member.working for member in self.members), *(limit.working for limit in limits)]


def design_result(survey: Survey) -> CheckedFrame:
    layout = survey.layout
    combinations = survey.combinations
    storeys = [f"storey {number}" for number in range(1, len(layout.frame.storeys) + 1)]
    members = _member_checks(survey)
    joints = _joint_checks(survey)
    sway = _limit_checks([*storeys, "the whole height"], survey.governing["sway"])
    deflections = _limit_checks([beam.name for beam in layout.beams], survey.governing["deflections"])
    by_name = {f"member {check.name}": check.working for check in members}
    for kind, group in (("joint", joints), ("the sway of", sway), ("the deflection of", deflections)):
        by_name |= {f"{kind} {check.name}": check.working for check in group}
    governing = max(by_name, key=lambda name: round(float(by_name[name].utilisation), 10))
    assert survey.envelope
    return CheckedFrame(
        passes=all(check.holds for check in by_name.values()),
        utilisation=float(by_name[governing].utilisation),
        governing=governing,
        weight=float(member_weight(layout, survey.sizes)[0]),
        imperfection=survey.imperfection,
        combinations=[combination.name for combination in combinations],
        alpha_cr=survey.alpha_cr,
        members=members,
        joints=joints,
        sway=sway,
        deflections=deflections,
        reactions=[_extremes(base, combinations) for base in survey.reactions],
        sags=survey.sagging > 0,
        combined=combinations,
        envelope=survey.envelope,
    )


def _limit_checks(names: list[str], governing: Governing) -> list[LimitCheck]:
    def limit_check(name: str, finding: Finding) -> LimitCheck:
        check = finding.check
        effect = check.rule.shown(abs(float(check.effect)))
        limit = check.rule.shown(float(check.resistance))
        return LimitCheck(name, float(check.utilisation), finding.combination.name, effect, limit, check)

    found = (limit_check(names[owner], finding) for owner, finding in sorted(governing.findings.items()))
    return [check for check in found if np.isfinite(check.limit)]


def _joint_checks(survey: Survey) -> list[JointCheck]:
    names = survey.layout.joint_names
    governing = survey.governing["joints"]
    details = survey.sizes.details
    checks = []
    for moment in _limit_checks(names, survey.joint_moments):
        index = names.index(moment.name)
        worst = governing.findings[index]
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
                yields=bool(survey.yielded[index]),
                governing_combination=worst.combination.name,
            )
        )
    return checks


def _member_checks(survey: Survey) -> list[MemberCheck]:
    frame = survey.layout.frame
    governing = survey.governing["members"]
    sections = [shape_of(section).name for section in frame.sections if not isinstance(section, AreaAndInertia)]
    classes = survey.classes.tolist()
    if frame.bracing:
        sections += [frame.bracing.name] * survey.layout.structure.diagonals.size
        classes += [1] * survey.layout.structure.diagonals.size  # nothing in them is compressed
    checks = []
    for index, name in enumerate(survey.assessor.checker.names):
        finding = governing.findings[index]
        by_rule = {key: float(utilisations[index]) for key, utilisations in governing.by_rule.items()}
        checks.append(
            MemberCheck(
                name=name,
                section=sections[index],
                section_class=classes[index],
                fy=float(survey.sizes.fy[index, 0]),
                utilisation=float(finding.check.utilisation),
                check=finding.check.rule.key,
                combination=finding.combination.name,
                checks={rule.key: by_rule.get(rule.key, 0.0) for rule in RULES},
                working=effective_widths.as_it_applies(finding.check),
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
