"""The document of the frame study."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from app.report.document import Block, Choice, Document, Paragraph, Section, Verdict
from app.report.inputs_table import inputs_table
from app.report.plots import RED, Axis, Line, Plot, Points, Series
from app.report.tables import Cell, Column, Columns, Rows, Table, Tone, bad_rows
from app.report.verdicts import Card
from app.studies.frame import details, eurocode, load_cases, method, paper, reliability, sizing
from app.studies.frame.diagrams import CONVENTIONS, Painter
from app.studies.frame.model import model
from app.studies.frame.sketch import sketch
from app.studies.shared.sections import properties_table
from app.studies.shared.warnings import warnings_and_notes
from solver.assumptions import changed
from solver.frame import Inputs, Result, Unstable
from solver.frame.analysis.results import JointState, Outline
from solver.frame.model.loads import KINDS
from solver.frame.model.reliability_inputs import GIVEN_LOADS
from solver.frame.reliability.probabilities import FrameReliability
from solver.frame.sizing.results import Sized
from solver.wording import figure, percent

_MOST_CURVES = 6
_COMPARED: dict[str, Callable[[Outline], float]] = {
    "Top sway (mm)": lambda frame: frame.sway,
    "Largest joint moment (kNm)": lambda frame: frame.joint_moment,
    "Largest sagging moment (kNm)": lambda frame: frame.span_moment,
    "Largest base moment (kNm)": lambda frame: frame.base_moment,
    "Largest beam deflection (mm)": lambda frame: frame.deflection,
    "αcr": lambda frame: frame.alpha_cr,
}


def document(inputs: Inputs, result: Result | Unstable) -> Document:
    if isinstance(result, Unstable):
        return _of_an_unstable_frame(inputs, result)
    built = result.layout.frame
    assert isinstance(built, Inputs)
    painter = Painter(result.layout)
    workings = eurocode.workings_of(result.design)
    marks = details.by_mark(result)
    sections = [
        Section("Model", [model(result, workings, marks)]),
        *eurocode.sections(result, painter, workings),
        *details.sections(result, marks),
        Section("Analysis", _analysis(inputs, result, painter)),
        *load_cases.sections(built, result),
        Section("Joints", _joints(inputs, result)),
    ]
    verdicts = eurocode.verdicts(result)
    headlines: dict[str, Cell] = {"Top sway (mm)": result.sway[-1], "αcr": result.alpha_cr}
    headlines |= eurocode.headlines(result)
    if result.sizing and not result.reliability:
        verdicts += sizing.verdicts(result.sizing)
    if found := result.reliability:
        verdicts += reliability.verdicts(inputs, found)
        sections.append(Section("Reliability", reliability.blocks(inputs, found)))
        headlines |= reliability.headlines(found)
    analysed = _verdict(inputs, result)
    verdicts.insert(len(verdicts) if result.design else 0, analysed)
    if result.studies and inputs.studies:
        sections.append(Section("The paper's studies", paper.blocks(inputs, inputs.studies, result.studies)))
    drawn = changed(built, {("design", "sizing"): None}) if result.sizing else built
    shown = _shown_inputs(inputs, drawn, _unused(inputs, result.sizing, result.reliability))
    warnings, notes = warnings_and_notes(result.cautions)
    return Document(
        verdicts, warnings, headlines, shown, method.method(inputs), sections, method.sources(inputs), notes=notes
    )


def _of_an_unstable_frame(inputs: Inputs, result: Unstable) -> Document:
    assert result.judgement
    verdict = Verdict.of(result.judgement, result.instability)
    advice = "Stiffen the columns, the joints or the bases, or brace the frame. Its checks follow once it stands."
    blocks: list[Block] = [Paragraph(advice)]
    if result.mode:
        title = f"Buckling mode at αcr = {figure(result.design.alpha_cr[0])}"
        blocks.append(Painter(result.layout).shape(title, result.mode.shape, in_mm=False))
    shown = _shown_inputs(inputs, inputs, _unused(inputs, None, None))
    warnings, notes = warnings_and_notes(result.cautions)
    sections = [Section("Stability", blocks)]
    headlines: dict[str, Cell] = {"Utilisation": "unstable"}
    return Document(
        [verdict], warnings, headlines, shown, method.method(inputs), sections, method.sources(inputs), notes=notes
    )


def _shown_inputs(inputs: Inputs, built: Inputs, unused: list[str]) -> list[Block]:
    shown: list[Block] = [sketch(built), inputs_table(inputs, unused)]
    if inputs.load_cases:
        shown.append(load_cases.loads_table(inputs, inputs.load_cases))
    if built.shapes:
        shown.append(properties_table(built.shapes))
    return shown


def _unused(inputs: Inputs, sized: Sized | None, assessed: FrameReliability | None) -> list[str]:
    """The keys that have no bearing on this result, or a table of their own."""
    keys = ["load_cases"]
    keys += [f"reliability.{key}" for key in (GIVEN_LOADS if inputs.random_cases else KINDS)]
    design = inputs.design
    if not design:
        keys.append("reliability.fy")
    if assessed and not assessed.sway_limit:
        keys.append("reliability.sway_limit")
    if not inputs.roof_pitch:
        keys.append("roof_pitch")
    if not inputs.has_loads:
        keys += GIVEN_LOADS
    if sized:
        keys += ["columns", "beams"]
    if sized and not sized.comparison:
        keys += ["design.sizing.kinds", "design.sizing.prices"]
    if inputs.bracing:
        keys += ["bracing.area"] if inputs.bracing.section else ["bracing.section", "bracing.holes"]
    if design:
        keys.append("design.fy" if design.steel else "design.steel")
        keys += [f"design.{kind}" for kind in KINDS if not getattr(design, kind)]
    if design and design.factors.combination == "6.10":
        keys.append("design.factors.xi")
    return keys


def _verdict(inputs: Inputs, result: Result) -> Verdict:
    joint = max(result.joints, key=lambda joint: (abs(joint.moment) / joint.acting_resistance, abs(joint.moment)))
    used = abs(joint.moment) / joint.acting_resistance
    loads = "the given loads" if inputs.has_loads else f"{result.loads}, unfactored,"
    order = "first" if inputs.order == 1 else "second"
    sway = figure(result.sway[-1])
    text = f"Under {loads} the frame sways {sway} mm in {order} order, and αcr = {figure(result.alpha_cr)}."
    if joint.moment:
        share = f", {percent(used, 3)} of its resistance" if used else ""
        text += f" Joint {joint.name} carries {figure(abs(joint.moment))} kNm{share}."
    tone: Tone = "bad" if joint.is_overloaded else "neutral"
    if result.design:
        return Verdict(text, tone, background=not joint.is_overloaded)
    cards = [
        Card("Top sway", f"{sway} mm", f"Under {loads.rstrip(',')}, in {order} order. This is no code check."),
        Card(
            "Stability",
            f"αcr = {figure(result.alpha_cr)}",
            f"At that load, {result.buckling_mode}." if result.buckling_mode else "",
        ),
    ]
    if joint.moment:
        share = f"That is {percent(used, 3)} of its resistance." if used else ""
        cards.append(Card(f"Joint {joint.name}", f"{figure(abs(joint.moment))} kNm", share, tone))
    return Verdict(text, tone, cards=cards)


def _analysis(inputs: Inputs, result: Result, painter: Painter) -> list[Block]:
    pictures: dict[str, list[Block]] = {
        CONVENTIONS[key][0]: [painter.forces(key, getattr(result.diagrams, key))] for key in CONVENTIONS
    }
    pictures["Deflected shape"] = [painter.shape("Deflected shape", result.diagrams.movement[..., 0], in_mm=True)]
    if result.mode:
        title = f"Buckling mode at αcr = {figure(result.alpha_cr)}: {result.buckling_mode}"
        pictures["Buckling mode"] = [painter.shape(title, result.mode.shape, in_mm=False)]
    drifts = np.diff(result.sway, prepend=0)
    sways = [
        [number, sway, drift, height / abs(drift) if abs(drift) > 1e-6 else None]
        for number, (sway, drift, height) in enumerate(zip(result.sway, drifts, inputs.storeys, strict=True), 1)
    ]
    moments = [
        [beam.name, *row] for beam, row in zip(result.layout.beams, result.beam_moments.reshape(-1, 3), strict=True)
    ]

    def columns(first: str, *titles: str) -> list[Column]:
        return [Column(first), *(Column(title, decimals=2) for title in titles)]

    sway_columns = [*columns("Storey", "Sway (mm)", "Drift (mm)"), Column("Height / drift", decimals=0)]
    beam_columns = columns("Beam", "Left", "Middle", "Right")
    reactions = [[number, *row] for number, row in enumerate(result.reactions, 1)]
    blocks: list[Block] = [
        Choice("Diagram", pictures, list(pictures)),
        Table("Sway at the left column", sway_columns, sways),
        Table("Beam moments (kNm), sagging positive. B2.1 is storey 2, bay 1", beam_columns, moments),
        Table("Support reactions", [Column("Column line"), *load_cases.REACTION_COLUMNS], reactions),
    ]
    if result.diagonals:
        caption = "Tension in the diagonals. D2.1 rises to the right in storey 2, and D2.2 to the left"
        blocks.append(Table(caption, columns("Diagonal", "N (kN)"), list(result.diagonals.items())))
    return blocks


def _curve(joints: list[JointState], title: str, plastic: bool) -> Plot:
    """The spring that the analysis used, and the working points of the joints that have it."""
    joint = joints[0]
    rotations = [abs(other.rotation) for other in joints]
    moments = [abs(other.moment) for other in joints]
    knee = 1e3 * joint.resistance / joint.stiffness
    end = 1.3 * max(*rotations, knee if np.isfinite(knee) else 1e-3)
    x = np.array([0, min(knee, end), end])
    y = np.minimum(x * joint.stiffness / 1e3, joint.resistance)
    series: list[Series] = [Line("Sj, as analysed" if plastic else "Sj, then Mj,Rd", x, y)]
    if joint.initial_stiffness > joint.stiffness and np.isfinite(knee):
        limit = 2 / 3 * joint.resistance
        rotation = 1e3 * limit / joint.initial_stiffness
        series.append(Line("Sj,ini, up to ⅔ Mj,Rd", [0, rotation], [0, limit], 2, "dashed"))
    series.append(Points("Working point", rotations, moments, RED, 8, [other.name for other in joints]))
    return Plot(f"Moment and rotation: {title}", Axis("Rotation (mrad)"), Axis("Moment (kNm)"), series)


def _comparison(outlines: dict[str, Outline | None]) -> Table:
    """A column for each kind of joint."""
    columns = [Column(""), *(Column(name.capitalize(), decimals=2) for name in outlines)]
    rows: Rows = []
    for label, value in _COMPARED.items():
        missing = None if rows else "unstable"
        rows.append([label, *(value(outline) if outline else missing for outline in outlines.values())])
    return Table("What semi-rigid action buys: the same frame with other joints", columns, rows)


def _as_it_acts(joint: JointState) -> JointState:
    """A detail with the values of its direction and β under these loads."""
    if not (acting := joint.acting):
        return joint
    stiffness = joint.stiffness * acting.initial_stiffness / joint.initial_stiffness
    return replace(joint, initial_stiffness=acting.initial_stiffness, stiffness=stiffness, resistance=acting.resistance)


def _joints(inputs: Inputs, result: Result) -> list[Block]:
    blocks: list[Block] = [_comparison(result.comparison)]
    kinds: dict[tuple[float, ...], list[JointState]] = {}
    acting = [_as_it_acts(joint) for joint in result.joints]
    for joint in acting:
        if 0 < joint.stiffness < np.inf:
            values = (round(joint.initial_stiffness), round(joint.stiffness), round(joint.resistance, 1))
            kinds.setdefault(values, []).append(joint)
    curves: dict[str, list[Block]] = {}
    for joints in kinds.values():
        title = joints[0].name + (f" and {len(joints) - 1} like it" if len(joints) > 1 else "")
        curves[title] = [_curve(joints, title, inputs.plastic_joints)]
    if curves:
        blocks.append(Choice("Joints", curves, list(curves)[:_MOST_CURVES]))

    columns: Columns[JointState] = [
        (Column("Joint"), lambda joint: joint.name),
        (Column("M (kNm)", decimals=2), lambda joint: joint.moment),
        (Column("Rotation (mrad)", decimals=2), lambda joint: joint.rotation),
        (Column("Sj,ini (kNm/rad)", 4), lambda joint: joint.initial_stiffness),
        (Column("Sj (kNm/rad)", 4), lambda joint: joint.stiffness),
        (Column("Mj,Rd (kNm)", 4), lambda joint: joint.resistance),
        (Column("By stiffness"), lambda joint: joint.stiffness_class),
    ]
    if any(joint.strength_class for joint in acting):
        columns.append((Column("By strength"), lambda joint: joint.strength_class))
    tones = bad_rows(joint.is_overloaded for joint in result.joints)
    caption = "The joints, classified by EN 1993-1-8 5.2"
    if result.schedule:
        columns.insert(3, (Column("β", decimals=2), lambda joint: joint.acting.beta if joint.acting else None))
        caption += " in hogging with β = 1. A detail's values are those under these loads"
    blocks.append(Table.of(caption, acting, columns, tones))
    if result.yield_order:
        headings = [Column("Step"), Column("Joint"), Column("Share of the loads (%)", decimals=1)]
        rows: Rows = [[step, event.joint, 100 * event.load_factor] for step, event in enumerate(result.yield_order, 1)]
        blocks.append(Table("The order in which the joints yield", headings, rows))
    return blocks
