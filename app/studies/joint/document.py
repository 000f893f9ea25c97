"""The document of a joint on its own."""

import math
from collections.abc import Callable

import numpy as np

from app.report.document import Block, Choice, Document, Paragraph, Section, Verdict
from app.report.inputs_table import inputs_table
from app.report.plots import BLUE, GREY, RED, Axis, Line, Plot, Points, Series
from app.report.tables import Cell, Column, Columns, Rows, Table
from app.report.verdicts import Card, utilisation_text
from app.studies.joint import detail, method, reliability
from app.studies.joint.sketch import sketch
from app.studies.shared import joints
from app.studies.shared.sections import properties_table
from app.studies.shared.warnings import warnings_and_notes
from app.studies.shared.working import summary_table, working_table
from solver.joint import Inputs, Result
from solver.joint.inputs import DETAIL_KEYS
from solver.joint.properties import JointProperties
from solver.steel.check import Check, most_used
from solver.steel.en1993_1_8.rating import Rating
from solver.wording import figure

_PLATEAU = 1.3  # of the rotation at Mj,Rd: how far the curve of a ductile joint is drawn


def document(inputs: Inputs, result: Result) -> Document:
    verdicts = [_summary(inputs, result)]
    overview = [*detail.detail_blocks(inputs, result), *_each_way(inputs, result, _overview)]
    sections = [Section("Resistance", overview)]
    headlines: dict[str, Cell] = {
        "Mj,Rd, hogging (kNm)": result.resistance,
        "Mj,Rd, sagging (kNm)": result.sagging.resistance,
        "Sj,ini, hogging (kNm/rad)": result.initial_stiffness,
        "Vj,Rd (kN)": result.shear_resistance,
        "Governs": joints.limit_words(result.governing),
        "Mass of the detail (kg)": result.mass,
    }
    if result.design and result.judgement:
        governing = most_used(result.design.records)
        text = f"{governing.rule.title} governs, at {utilisation_text(governing)}."
        verdicts.insert(0, Verdict.of(result.judgement, text, governing))
        sections.append(Section("Checks", _checks(result.design.records)))
        headlines |= {"Verdict": result.verdict, "Utilisation": result.design.utilisation}
    sections.append(Section("Stiffness and class", _stiffness(inputs, result)))
    if stronger := detail.improvement_blocks(result):
        sections.append(Section("Make it stronger", stronger))
    sections.append(Section("Components", _each_way(inputs, result, _components)))
    if inputs.reliability and (found := result.reliability):
        verdicts.append(reliability.verdict(inputs.reliability, found))
        sections.append(Section("Reliability", reliability.blocks(result, found)))
        headlines |= {"β": found.beta, "Target β": found.target}
    shown: list[Block] = [sketch(inputs), inputs_table(inputs, _unused(inputs)), _parts(inputs)]
    shown.append(properties_table([inputs.joint.column, inputs.joint.beam]))
    warnings, notes = warnings_and_notes(result.cautions)
    return Document(
        verdicts, warnings, headlines, shown, method.method(inputs), sections, method.sources(inputs), notes=notes
    )


def _unused(inputs: Inputs) -> list[str]:
    keys = list(DETAIL_KEYS) if inputs.propose else ["propose", "bolt_grade"]
    keys += [key for key in ("column_steel", "beam_steel", "plate_steel") if getattr(inputs, key) is None]
    if not inputs.joint.bolting:
        keys += ["bolt_grade", "plate_steel", "reliability.fu", "reliability.fub"]
    if inputs.reliability and inputs.reliability.method != "monte_carlo":
        keys.append("reliability.samples")
    return keys


def _parts(inputs: Inputs) -> Table:
    joint = inputs.joint
    steels = {"Column": joint.column_steel, "Beam": joint.beam_steel}
    if joint.bolting:
        steels["End plate"] = joint.bolting.steel
    if joint.stiffeners:
        steels["Stiffeners"] = joint.stiffeners.steel
    rows: Rows = [[part, float(steel.fy), float(steel.fu)] for part, steel in steels.items()]
    if joint.bolting:
        rows.append(["Bolts", None, float(joint.bolting.fub)])
    columns = [Column("Part"), Column("fy (MPa)", decimals=0), Column("fu (MPa)", decimals=0)]
    return Table("Strengths, for each part's thickness", columns, rows)


def _summary(inputs: Inputs, result: Result) -> Verdict:
    governs = f"{joints.limit_words(result.governing)}{' governs' if result.governing else ''}."
    ductility = "ductile" if result.ductile else "not shown to be ductile"
    shear = f"It carries {figure(result.shear_resistance)} kN in shear."
    strength = f"{governs} {result.strength_class.capitalize()}, and {ductility}. {shear}"
    stiffness = _class_in_words(inputs, result)
    value = f"{figure(result.resistance)} kNm"
    in_sagging = f"{figure(result.sagging.resistance)} kNm"
    cards = [
        Card("Mj,Rd in hogging", value, strength, beside=f"sagging {in_sagging}"),
        Card("Sj,ini in hogging", _stiffness_text(result), stiffness),
    ]
    text = f"Mj,Rd is {value} in hogging and {in_sagging} in sagging. {strength} Sj,ini is {_stiffness_text(result)}."
    return Verdict(f"{text} {stiffness}", cards=cards)


def _stiffness_text(bent: JointProperties) -> str:
    return "infinite" if math.isinf(bent.initial_stiffness) else f"{bent.initial_stiffness:.0f} kNm/rad"


def _class_in_words(inputs: Inputs, bent: JointProperties) -> str:
    frame = "a braced frame" if inputs.braced else "an unbraced frame"
    if not bent.semi_rigid_spans:
        return "Rigid at any span." if bent.initial_stiffness else "Pinned at any span."
    if inputs.span and bent.stiffness_class:
        condition = ", if Kb/Kc ≥ 0.1 in every storey" if bent.stiffness_class == "rigid" and not inputs.braced else ""
        return f"{bent.stiffness_class.capitalize()} for a span of {inputs.span / 1e3:g} m in {frame}{condition}."
    shortest, longest = (figure(span / 1e3, 2) for span in bent.semi_rigid_spans)
    return f"Semi-rigid for spans from {shortest} to {longest} m in {frame}, and rigid for longer ones."


def _ways(result: Result) -> dict[str, JointProperties]:
    """Those in which a row is in tension."""
    return {name: bent for name, bent in (("Hogging", result), ("Sagging", result.sagging)) if bent.governing}


def _each_way(inputs: Inputs, result: Result, blocks: Callable[[Rating, bool], list[Block]]) -> list[Block]:
    """The more used direction comes first. A report leaves out one that the design moments do not bend it in."""
    options = {name: blocks(bent.rating, bent is result.sagging) for name, bent in _ways(result).items()}
    if len(options) < 2:
        return [block for own in options.values() for block in own] or [Paragraph("No row of bolts is in tension.")]
    loaded = [name for name, moment in zip(options, (inputs.M_Ed, inputs.M_Ed_sagging), strict=True) if moment]
    return [Choice("Direction", options, sorted(loaded or options, key=lambda name: name.lower() != result.improved))]


def _overview(rating: Rating, sagging: bool) -> list[Block]:
    shown = (joints.force_drawing, joints.component_bars, joints.resistance_working)
    return [block(rating, sagging) for block in shown]


def _components(rating: Rating, sagging: bool) -> list[Block]:
    subject = joints.direction_of(sagging).capitalize()
    return [
        joints.component_table(rating, sagging),
        *joints.component_workings(rating, sagging),
        *(working_table(check, subject, "warning") for check in rating.welds),
    ]


def _checks(checks: list[Check]) -> list[Block]:
    blocks: list[Block] = [summary_table("Checks under the design forces", checks)]
    for check in checks:
        if check.resistance:
            blocks.append(working_table(check))
        else:
            blocks.append(Paragraph(f"{check.rule.title}: no row of bolts is on the side that is in tension."))
    return blocks


def _stiffness(inputs: Inputs, result: Result) -> list[Block]:
    def capacity(bent: JointProperties) -> str:
        if bent.ductile:
            return "enough for a plastic analysis"
        return f"{bent.rotation_capacity:g} mrad" if bent.rotation_capacity else "not shown"

    lines: Columns[JointProperties] = [
        (Column("Mj,Rd (kNm)", decimals=1), lambda bent: bent.resistance),
        (Column("Sj,ini (kNm/rad)", decimals=0), lambda bent: bent.initial_stiffness),
        (Column("Lever arm z (mm)", decimals=1), lambda bent: bent.lever_arm),
        (Column("Rotation at Mj,Rd (mrad)", decimals=1), lambda bent: bent.rotation),
        (Column("Vj,Rd (kN)", decimals=1), lambda bent: bent.shear_resistance),
        (Column("Rotation capacity, 6.4"), capacity),
        (Column("Class by strength, 5.2.3"), lambda bent: bent.strength_class),
        (Column("Class by stiffness, 5.2.2"), lambda bent: _class_in_words(inputs, bent)),
    ]
    rows = [[line.title, line.text(cell(result)), line.text(cell(result.sagging))] for line, cell in lines]
    table = Table("The joint, by EN 1993-1-8", [Column(""), Column("Hogging"), Column("Sagging")], rows)
    return [_curve(inputs, result), table, *_each_way(inputs, result, joints.stiffness_blocks)]


def _curve(inputs: Inputs, result: Result) -> Plot:
    series: list[Series] = []
    for name, bent in _ways(result).items():
        sign = -1 if bent is result.sagging else 1
        moments = bent.resistance * np.concatenate([[0], np.linspace(2 / 3, 1, 30)])
        rotations = 1e3 * np.asarray(bent.rating.assembly.rotation(1e6 * moments))
        series.append(Line(name, sign * rotations, sign * moments, RED if sign < 0 else BLUE))
        if bent.ductile:
            yielding = sign * bent.rotation * np.array([1, _PLATEAU])
            series.append(Line("", yielding, [sign * bent.resistance] * 2, RED if sign < 0 else BLUE, "dashed"))
    loads = [(result, inputs.design_force("M_Ed"), 1), (result.sagging, inputs.design_force("M_Ed_sagging"), -1)]
    carried = [(bent, moment, sign) for bent, moment, sign in loads if moment and moment <= bent.resistance]
    if carried:
        x = [sign * 1e3 * float(bent.rating.assembly.rotation(1e6 * moment)) for bent, moment, sign in carried]
        series.append(Points("MEd", x, [sign * moment for _, moment, sign in carried], GREY, 8))
    return Plot("Moment and rotation", Axis("Rotation φ (mrad)"), Axis("Moment (kNm)"), series, wide=True)
