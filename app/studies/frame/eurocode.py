"""The frame's Eurocode design and its sizing in the document."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import TypeVar

from app.report.document import Block, Choice, Paragraph, Section, Verdict
from app.report.tables import Cell, Column, Columns, Rows, Table, bad_rows
from app.report.verdicts import utilisation_text
from app.report.working import Working
from app.studies.frame import sizing
from app.studies.frame.diagrams import CONVENTIONS, Painter
from app.studies.shared.working import summary_table, working_table
from solver.frame import Result
from solver.frame.design.results import CheckedFrame, JointCheck, LimitCheck, MemberCheck
from solver.steel.check import Check
from solver.steel.en1993_1_1.global_analysis import first_order_limit
from solver.wording import figure, listing

_CHECKS = {
    "shear": "Shear (6.17)",
    "bending": "N, V, M (6.2.9)",
    "lateral": "Lateral (6.54)",
    "in_plane": "In plane (6.61)",
    "out_of_plane": "Out of plane (6.62)",
    "slender_strut": "N alone (6.48)",
    "shear_buckling": "Web shear (1-5, 5.2)",
    "web_interaction": "Web V, M (1-5, 7.1)",
    "patch_load": "Local load (1-5, 6.6)",
    "patch_interaction": "Local load, M (1-5, 7.2)",
    "tension": "Tension (6.5)",
    "net_section": "Net section (6.7)",
    "web_panel": "Panel (1-8, 6.7)",
    "column_web_compression": "Web crushed (1-8, 6.9)",
    "column_web_tension": "Web pulled (1-8, 6.15)",
}
_JOINT_CHECKS = {"joint": "Moment", "joint_shear": "Shear", "web_panel": "Panel", "joint_rotation": "Rotation"}
Item = TypeVar("Item", bound=MemberCheck | LimitCheck)
_MOST_PRINTED_COMBINATIONS = 60


def headlines(result: Result) -> dict[str, Cell]:
    return {"Utilisation": result.design.utilisation, "Steel (kg)": result.design.weight} if result.design else {}


def verdicts(result: Result) -> list[Verdict]:
    design = result.design
    if not design or not result.judgement:
        return []
    governing = max(design.checks, key=lambda check: round(float(check.utilisation), 10))
    text = f"The highest utilisation is that of {design.governing}, {utilisation_text(governing)}."
    detail = f"That is {design.governing}. The members weigh {design.weight:.0f} kg."
    found = [Verdict.of(result.judgement, f"{text} The members weigh {design.weight:.0f} kg.", governing, detail)]
    return [*found, Verdict(sizing.sentence(result.sizing))] if result.sizing else found


def utilisations(check: MemberCheck | JointCheck) -> list[tuple[str, str]]:
    """By each rule that applies."""
    names = _CHECKS if isinstance(check, MemberCheck) else _JOINT_CHECKS
    return [(name, f"{check.checks[key]:.3f}") for key, name in names.items() if check.checks.get(key)]


def workings_of(design: CheckedFrame | None) -> dict[str, Working]:
    """Of the governing check of each member and joint, by its name."""
    if not design:
        return {}
    checks = [(member.name, member.combination, member.working) for member in design.members]
    checks += [(joint.name, joint.governing_combination, joint.working) for joint in design.joints]
    return {name: working_table(check, f"{name} under {combination}") for name, combination, check in checks}


def sections(result: Result, painter: Painter, worked: Mapping[str, Working]) -> list[Section]:
    found = []
    if result.sizing:
        found.append(Section("Sizing", sizing.blocks(result, result.sizing)))
    if design := result.design:
        envelopes: dict[str, list[Block]] = {
            name: [painter.forces(key, getattr(design.envelope, key), f"Envelope of the {name.lower()}")]
            for key, (name, *_) in CONVENTIONS.items()
        }
        found += [
            Section("Checks", [painter.utilisation(design), *_checks(design, worked)]),
            Section("Combinations", [Choice("Envelope", envelopes, list(envelopes)), *_combinations(result, design)]),
        ]
    return found


def _limits(caption: str, kind: str, unit: str, checks: Sequence[LimitCheck]) -> list[Block]:
    columns: Columns[LimitCheck] = [
        (Column(kind), lambda check: check.name),
        (Column(f"Effect ({unit})", decimals=1), lambda check: check.effect),
        (Column(f"Limit ({unit})", decimals=1), lambda check: check.limit),
        (Column("Utilisation", decimals=3), lambda check: check.utilisation),
        (Column("Combination"), lambda check: check.combination),
    ]
    tones = bad_rows(not check.working.holds for check in checks)
    return [Table.of(caption, checks, columns, tones)] if checks else []


def _joints(checks: Sequence[JointCheck]) -> list[Block]:
    if not any(check.direction or check.yields for check in checks):
        return _limits("Joints, EN 1993-1-8 (6.23)", "Joint", "kNm", checks)
    columns: Columns[JointCheck] = [
        (Column("Joint"), lambda check: check.name),
        (
            Column("Mj,Ed (kNm)", decimals=1),
            lambda check: -check.effect if check.direction == "sagging" else check.effect,
        ),
        (Column("β", decimals=2), lambda check: check.beta),
        (Column("Mj,Rd (kNm)", decimals=1), lambda check: check.limit),
        (Column("Under"), lambda check: check.combination),
    ]
    for key, title in _JOINT_CHECKS.items():
        if any(check.checks[key] for check in checks):
            columns.append((Column(title, decimals=2), partial(_used_by, key)))
    if any(check.yields for check in checks):
        columns.append((Column("Yields"), lambda check: "yes" if check.yields else "no"))
    caption = "Joints, EN 1993-1-8, with the utilisation by each check. A negative moment sags"
    return [Table.of(caption, checks, columns, bad_rows(not check.working.holds for check in checks))]


def _used_by(key: str, check: JointCheck) -> float | None:
    return check.checks[key] or None


def _worst_of_each_kind(design: CheckedFrame) -> list[tuple[str, str, Check]]:
    """The name, the combination and the check of the most used column, beam, diagonal, joint, sway and deflection."""

    def most_used(checks: Iterable[Item]) -> list[Item]:
        return sorted(checks, key=lambda check: -round(check.utilisation, 10))[:1]

    members = [most_used(member for member in design.members if member.name[0] == kind) for kind in "CBD"]
    found = [(m.name, m.combination, m.working) for own in members for m in own]
    found += [(joint.name, joint.governing_combination, joint.working) for joint in most_used(design.joints)]
    limits = [*most_used(design.sway), *most_used(design.deflections)]
    return found + [(limit.name[0].upper() + limit.name[1:], limit.combination, limit.working) for limit in limits]


def _checks(design: CheckedFrame, worked: Mapping[str, Working]) -> list[Block]:
    members = design.members
    used = [key for key in _CHECKS if any(member.checks[key] for member in members)]
    columns = [Column("Member"), Column("Section"), Column("Class")]
    columns += [Column(_CHECKS[key], decimals=2) for key in used]
    rows: Rows = [[m.name, m.section, m.section_class, *(m.checks[key] or None for key in used)] for m in members]
    tones = bad_rows(not member.working.holds for member in members)
    caption = "Utilisation of the members, EN 1993-1-1. C2.1 is the column in storey 2 on line 1"
    if "tension" in used:
        caption += "; D2.1 is its diagonal that rises to the right"
    worst = _worst_of_each_kind(design)
    summary = summary_table("The most used of each kind", [check for _, _, check in worst])
    workings: dict[str, list[Block]] = {
        f"{name}: {check.rule.title}": [working_table(check, f"{name} under {combination}")]
        for name, combination, check in worst
    }
    parts: list[MemberCheck | JointCheck] = [*members, *design.joints]
    workings |= {f"{part.name}: {part.working.rule.title}": [worked[part.name]] for part in parts}
    governing: Columns[MemberCheck] = [
        (Column("Member"), lambda member: member.name),
        (Column("fy (MPa)", decimals=0), lambda member: member.fy),
        (Column("Check"), lambda member: _CHECKS[member.check]),
        (Column("Utilisation", decimals=3), lambda member: member.utilisation),
        (Column("Combination"), lambda member: member.combination),
    ]
    return [
        summary.headed(Column("Where"), [name for name, _, _ in worst]),
        Table(caption, columns, rows, tones),
        Table.of("Each member's governing check", members, governing, tones),
        *_joints(design.joints),
        *_limits("Sway, EN 1990 A1.4.3", "Sway of", "mm", design.sway),
        *_limits("Deflection, EN 1990 A1.4.3", "Beam", "mm", design.deflections),
        Choice("Working of", workings, list(workings)[: len(worst)]),
    ]


def _combinations(result: Result, design: CheckedFrame) -> list[Block]:
    alpha_cr = dict(enumerate(design.alpha_cr))
    rows: Rows = [
        [index + 1, combination.name, combination.equation, alpha_cr.get(index)]
        for index, combination in enumerate(design.combined)
    ]
    columns = [Column("No."), Column("Loads"), Column("EN 1990"), Column("αcr")]
    is_short = len(rows) <= _MOST_PRINTED_COMBINATIONS
    blocks: list[Block] = [Paragraph(_legend(design)), Paragraph(_analysed(result, design))]
    if not is_short:
        limits = [*design.joints, *design.sway, *design.deflections]
        governing = {member.combination for member in design.members} | {limit.combination for limit in limits}
        governing.add(design.combinations[design.alpha_cr.argmin()])
        caption = f"The combinations that govern a check or αcr. The spreadsheet report has all {len(rows)}"
        blocks.append(Table(caption, columns, [row for row in rows if row[1] in governing]))
    return [*blocks, Table("All combinations", columns, rows, printed=is_short)]


def _legend(design: CheckedFrame) -> str:
    actions = dict.fromkeys(action for combination in design.combined for action in combination.factors)
    meanings = [f"{action.name} is {action.meaning}" for action in actions if action.meaning]
    text = f"{listing(meanings, 40)}. " if meanings else ""
    text += "φ→ and φ← are the sway imperfection to the right and to the left."
    if any(combination.lean and not combination.imperfect for combination in design.combined):
        text += " An arrow in brackets is the side to which the frame settles onto its diagonals."
    return text


def _analysed(result: Result, design: CheckedFrame) -> str:
    least = design.alpha_cr.min()
    enough = least >= first_order_limit(result.layout.frame.plastic_joints)
    return (
        f"All {len(design.combined)} combinations are analysed in second order, the ultimate ones with φ up to "
        f"1/{1 / design.imperfection:.0f}. The least αcr is {figure(least)}, so first order would "
        f"{'have' if enough else 'not have'} been enough."
    )
