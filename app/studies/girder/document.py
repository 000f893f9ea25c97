"""The document of the girder study."""

import numpy as np

from app.report.document import Block, Document, Paragraph, Section, Verdict
from app.report.inputs_table import inputs_table
from app.report.plots import Axis, Guide, Line, Plot, dash_of, nth_line
from app.report.tables import Cell, Column, Rows, Table, bad_rows, is_number
from app.report.verdicts import Card
from app.studies.girder import collapse, eurocode, method
from app.studies.girder.model_files import model_files
from app.studies.girder.scene import scene
from app.studies.girder.sketch import sketch
from app.studies.shared.responses import Presenter
from app.studies.shared.warnings import warnings_and_notes
from solver.girder import Inputs, Result
from solver.girder.linear.convergence import GOVERNING, RESPONSE_NAMES, STRESS_NAMES, TOLERANCE
from solver.girder.reliability.sweep import Sweep
from solver.wording import figure

_THICKNESS = "Web thickness (mm)"
_UNITS = dict.fromkeys(STRESS_NAMES, "MPa") | {"deflection": "mm", "frequency": "Hz", "vertical_frequency": "Hz"}
_LABELS = {key: (name, _UNITS.get(key, "")) for key, name in RESPONSE_NAMES.items()}


def _shell_verdicts(result: Result) -> list[Verdict]:
    """Cards, unless a code check has them."""
    factor = result.buckling_factors[0]
    deflection = f"{figure(result.deflection)} mm"
    stress = result.stresses["von_mises"]
    frequency = f"{figure(result.frequencies[0])} Hz"
    vibration = result.vibration_modes[0].split()[0]
    text = (
        f"The girder deflects {deflection}, its von Mises stress reaches {figure(stress.value)} MPa, it buckles at "
        f"{figure(factor)} times its load ({result.buckling_modes[0]}), and its first frequency is {frequency} "
        f"({vibration})."
    )
    mode = f"The mode: {result.buckling_modes[0]}."
    cards = [
        Card("Buckling factor", figure(factor), mode, "bad" if factor < 1 else "neutral"),
        Card("Deflection", deflection, "At mid-span."),
        Card("von Mises stress", f"{figure(stress.value)} MPa", f"At the {stress.place}, x = {stress.x:.0f} mm."),
        Card("First frequency", frequency, f"The mode: {vibration}."),
    ]
    found = [Verdict(text, cards=() if result.design else cards)]
    if factor < 1:
        text = f"The girder buckles under its load: the buckling factor is {figure(factor)}, under 1."
        found.insert(0, Verdict(text, "bad"))
    return found


def document(inputs: Inputs, result: Result) -> Document:
    factor = result.buckling_factors[0]
    stress = result.stresses["von_mises"]
    verdicts = [*eurocode.verdicts(inputs, result), *_shell_verdicts(result)]
    sections = [*eurocode.sections(inputs, result), *collapse.sections(result), Section("Shell model", _shell(result))]
    sections.append(Section("3D view", [scene(inputs, result)]))
    if len(result.convergence) > 1:
        sections.append(Section("Mesh", _convergence(result)))
    headlines: dict[str, Cell] = {
        "Weight (kN)": result.weight,
        "Deflection (mm)": result.deflection,
        "von Mises (MPa)": stress.value,
        "Buckling factor": factor,
        "First frequency (Hz)": result.frequencies[0],
        **eurocode.headlines(result),
    }
    if result.analysis and result.sweep and inputs.stochastic:
        labels = dict(_LABELS)
        if result.collapse and result.collapse.extent == "end_panel":
            labels["collapse_factor"] = ("end panel's collapse factor", "")
        presenter = Presenter(
            result.analysis, inputs.stochastic, inputs.stochastic.limits, _THICKNESS, labels, result.sweep.beam_theory
        )
        verdicts.append(presenter.verdict(inputs.stochastic.target_beta))
        if inputs.stochastic.target_beta is not None:
            verdicts += map(presenter.card, presenter.limited, result.beta_verdicts)  # theirs come first
        elif inputs.stochastic.limits:
            verdicts.append(Verdict("No target β is set for the limits on the responses."))
        sections += [*presenter.sections(), Section("Modes", _modes(result, result.sweep))]
        headlines |= presenter.headlines()
    if method.is_the_papers(inputs):
        sections.append(Section("The paper", method.paper_blocks(result)))
    how, exports = method.method(inputs, result), model_files(inputs, result)
    if found := result.collapse:
        verdicts.append(collapse.verdict(found))
        headlines[collapse.label(found)] = found.load_factor
        how += collapse.method(inputs, result, found)
        exports.append(collapse.model_file(found))
    warnings, notes = warnings_and_notes(result.cautions)
    return Document(
        verdicts=verdicts,
        warnings=warnings,
        headlines=headlines,
        inputs=[sketch(inputs), inputs_table(inputs)],
        method=how,
        sections=sections,
        sources=method.sources(inputs),
        exports=exports,
        notes=notes,
    )


def _shell(result: Result) -> list[Block]:
    theory = result.beam_theory
    errors = result.mesh_errors or {}
    rows: Rows = []

    def add(name: str, unit: str, value: float, by_beam: float | None, where: str) -> None:
        error = 100 * errors[name] if name in errors else None
        rows.append([f"{name} ({unit})" if unit else name, value, by_beam, error, where])

    add("deflection", "mm", result.deflection, theory["deflection"], "mid-span, under the web")
    for key, stress in result.stresses.items():
        add(STRESS_NAMES[key], "MPa", stress.value, theory.get(key), f"{stress.place}, x = {stress.x:.0f} mm")
    for index, (factor, name) in enumerate(zip(result.buckling_factors, result.buckling_modes, strict=True)):
        first_lateral = name == "lateral-torsional" and result.buckling_modes.index(name) == index
        add(f"buckling factor {index + 1}", "", factor, theory.get("buckling_factor") if first_lateral else None, name)
    by_mode = {"lateral 1": theory.get("frequency"), "vertical 1": theory["vertical_frequency"]}
    for index, (frequency, name) in enumerate(zip(result.frequencies, result.vibration_modes, strict=True)):
        add(f"frequency {index + 1}", "Hz", frequency, by_mode.get(name), name)
    columns = [
        Column("Response"),
        Column("Shell model", 4),
        Column("Beam theory", 4),
        Column("Mesh error (%)", decimals=1),
        Column("Place or mode"),
    ]
    tones = bad_rows(is_number(error) and error > 100 * TOLERANCE for _, _, _, error, _ in rows)
    return [
        Table("At the nominal web thickness. A mode's number counts its half-waves", columns, rows, tones),
        Paragraph(f"{_mesh_text(result)} The girder weighs {figure(result.weight)} kN."),
    ]


def _mesh_text(result: Result) -> str:
    counts = "{wave} along a wave, {web} over the web and {flange} across a flange".format(**result.mesh)
    if not result.orders:
        return f"The mesh has {result.elements} elements: {counts}."
    return (
        f"The mesh has curved elements of order {result.orders[0]} to {result.orders[1]}. It has as many nodes as "
        f"{result.elements} four-node elements would, with up to {counts}."
    )


def _convergence(result: Result) -> list[Block]:
    steps = result.convergence
    counts = [step.elements for step in steps]
    finest = steps[-1].values
    curves = [
        nth_line(index, name, counts, [100 * (step.values[name] / finest[name] - 1) for step in steps], markers=True)
        for index, name in enumerate(GOVERNING)
    ]
    columns = [Column("Response"), *(Column("{wave} × {web} × {flange}".format(**step.mesh), 4) for step in steps)]
    rows: Rows = [["elements", *counts]]
    rows += [[name, *(step.values[name] for step in steps)] for name in finest]
    used = Guide("The mesh used", result.elements, vertical=True)
    difference = Axis("Difference from the finest (%)")
    return [
        Plot("Convergence of the mesh", Axis("Elements", log=True), difference, curves, [used], wide=True),
        Table("Results by mesh (wave × web × flange)", columns, rows),
    ]


def _modes(result: Result, sweep: Sweep) -> list[Block]:
    x = sweep.thickness
    frequencies = [
        Line(name, x, column, index, dash_of(index // 6 + index), markers=True)
        for index, (name, column) in enumerate(zip(result.vibration_modes, sweep.frequencies.T, strict=True))
    ]
    factors = [
        nth_line(index, f"Factor {index + 1}", x, column, markers=True)
        for index, column in enumerate(sweep.buckling_factors.T)
    ]
    factor_columns = [Column("tw (mm)"), *(Column(f"Factor {n}", 4) for n in range(1, 5)), Column("Lowest mode")]
    factor_rows = [
        [web, *row, name] for web, row, name in zip(x, sweep.buckling_factors, sweep.buckling_modes, strict=True)
    ]
    mode_columns = [Column("tw (mm)"), *(Column(name, 4) for name in result.vibration_modes)]
    mode_rows = np.column_stack([x, sweep.frequencies]).tolist()
    thickness = Axis(_THICKNESS)
    return [
        Plot("Frequencies, each mode followed by its shape", thickness, Axis("Frequency (Hz)", log=True), frequencies),
        Plot("Buckling factors, in rising order", thickness, Axis("Buckling factor", log=True), factors),
        Table("Buckling factors", factor_columns, factor_rows),
        Table("Frequencies in Hz. A dash: that mode is no longer among the first ten", mode_columns, mode_rows),
    ]
