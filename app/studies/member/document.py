"""The document of the member study."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from app.report.document import Block, Choice, Document, Section, Verdict
from app.report.inputs_table import inputs_table
from app.report.plots import GREY, Axis, Band, Guide, Line, Plot, Series, nth_line
from app.report.tables import Cell, Column, Rows, Table, bad_rows
from app.report.verdicts import Card
from app.studies.member import method, real_member
from app.studies.member.sketch import sketch
from app.studies.shared import probability
from app.studies.shared.probability import index_text, membership_line
from app.studies.shared.targets import against_target, index_value
from app.studies.shared.warnings import warnings_and_notes
from solver.assumptions import optional_inputs
from solver.member import Inputs, Result
from solver.member.exact import SMALLEST_PF
from solver.member.inputs import FactorSet
from solver.member.study import SteelResult
from solver.probability.distributions import distribution, reliability_index
from solver.results import Array
from solver.steel.sections.inputs import shape_of
from solver.wording import figure, listing, percent

_RATIO = Axis("Load ratio δ = Qk / (Gk + Qk)")
_PF = Axis("Pf", log=True)
_MEMBERSHIP = Axis("Membership")
_MODELS = {"code": "code's curve", "bowed": "first yield, bowed"}
_FAILURE_MODES = {"y": "about y", "z": "about z", "twist": "torsional", "lateral": "lateral-torsional"}


def document(inputs: Inputs, result: Result) -> Document:
    sections = []
    if inputs.check:
        sections.append(Section("Member check", real_member.check_blocks(inputs, result)))
        sections.append(Section("β of the member", real_member.reliability_blocks(result)))
    sections.append(Section("Failure probability", _crisp(inputs, result)))
    if inputs.fuzzy:
        sections.append(Section("Fuzzy Pf", _fuzzy(inputs, result)))
    if inputs.mode == "compression" or (inputs.mode == "bending" and shape_of(inputs.section).buckles_laterally):
        sections.append(Section("Buckling", _buckling(inputs, result)))
    if inputs.factor_sets or inputs.calibration:
        options = {name: _factors(inputs, name, steel) for name, steel in result.steels.items()}
        sections.append(Section("Partial factors", [Choice("Steel", options, list(options))]))
    fits = [block for name, steel in inputs.steels.items() for block in probability.fit_blocks(name, steel)]
    if fits:
        sections.append(Section("Measured steels", fits))
    if method.is_the_papers(inputs):
        sections.append(Section("The paper", method.paper_blocks(result)))

    warnings, notes = warnings_and_notes(result.cautions)
    return Document(
        verdicts=_verdicts(inputs, result),
        warnings=warnings,
        headlines=_headlines(inputs, result),
        inputs=[sketch(inputs), _inputs(inputs)],
        method=method.method(inputs),
        sections=sections,
        sources=method.sources(inputs),
        notes=notes,
        brief_inputs=[_inputs(inputs, _research_keys(inputs))] if inputs.check else (),
    )


def _research_keys(inputs: Inputs) -> list[str]:
    """Those on which neither the checks nor the real member's β depend."""
    keys = ["load_ratios", "target_pf", "slenderness_ratio", "method", "sampling"]
    keys += ["fuzzy", "factor_sets", "calibration"]
    return [*keys, "bow"] if inputs.resistance_model == "code" else keys


def _unused(inputs: Inputs) -> list[str]:
    """The keys that have no bearing on this result, dotted below the top."""
    keys = [".".join(map(str, found.path)) for found in optional_inputs(inputs) if not found.is_used]
    keys += [key for key in ("steel", "catalogue", "area") if getattr(inputs, key) is None]
    for table in ("geometry", "relative_geometry"):
        keys += [f"{table}.{key}" for key, measured in getattr(inputs, table) if measured is None]
    shape = shape_of(inputs.section)
    if not shape.is_open and inputs.twist_length is None:
        keys.append("twist_length")
    if not shape.buckles_laterally:
        keys += ["C1", "load_level", "C2"]
    if inputs.method == "exact":
        keys.append("sampling")
    return keys


def _inputs(inputs: Inputs, without: Sequence[str] = ()) -> Table:
    table = inputs_table(inputs, [*_unused(inputs), *without])
    return replace(table, rows=[[*row[:2], inputs.unit if row[2] == "kN(m)" else row[2]] for row in table.rows])


def _headlines(inputs: Inputs, result: Result) -> dict[str, Cell]:
    headlines: dict[str, Cell] = {
        "Section": shape_of(inputs.section).name,
        f"Rd ({inputs.unit})": result.design_resistance,
    }
    if result.design:
        headlines |= {"Verdict": result.verdict, "Utilisation": result.design.utilisation}
    for name, steel in result.steels.items():
        if steel.check:
            headlines |= {"Target β of the member": steel.check.target, f"{name}: β of the member": steel.check.beta}
    headlines["Target β at 100 %"] = reliability_index(inputs.target_pf)
    for name, steel in result.steels.items():
        headlines |= {f"{name}: least β": steel.beta.min(), f"{name}: safe δ": _safe_range(steel)}
    return headlines


def _safe_range(steel: SteelResult) -> str:
    return "{:.3g} to {:.3g}".format(*(round(end, 3) for end in steel.safe_ratios)) if steel.safe_ratios else "none"


def _accuracy(result: Result) -> str:
    if result.method == "exact":
        error = max(steel.error.max() for steel in result.steels.values() if steel.error is not None)
        return f"numerical integration, error in Pf under {percent(max(np.ceil(1000 * error), 1) / 1000, 1)}"
    samples = max(steel.samples or 0 for steel in result.steels.values())
    return f"Monte Carlo with up to {samples} samples"


def _fully_used(inputs: Inputs, result: Result) -> Verdict:
    ranges = listing(
        f"for δ from {_safe_range(steel)} with {name}" if steel.safe_ratios else f"for no δ with {name}"
        for name, steel in result.steels.items()
    )
    worst = max(float(steel.pf.max()) for steel in result.steels.values())
    least = reliability_index(worst)
    target = reliability_index(inputs.target_pf)
    intervals = "" if result.method == "exact" else "; the tables give 95 % intervals"
    largest = f"is {figure(worst)} ({_accuracy(result)}{intervals}), so β = {index_text(least)}"
    value = index_value(least, target)
    if worst < SMALLEST_PF and result.method == "exact":
        value = f"β > {index_text(reliability_index(SMALLEST_PF))}"
        largest = f"is under {figure(SMALLEST_PF, 1)}, where the integration ends, so {value}"
    text = (
        f"Designed to exactly 100 % (Rd = {figure(result.design_resistance, 4)} {inputs.unit}), "
        f"{shape_of(inputs.section).name} meets the target Pf = {figure(inputs.target_pf, 2)} {ranges}. At the listed "
        f"ratios the largest Pf {largest}"
    )
    verdict = against_target(f"{text}.", result.fully_used, "by the target Pf", "Least reliability at 100 %", value)
    # Beside a real member this is a remark on another one.
    return replace(verdict, background=bool(inputs.check))


def _verdicts(inputs: Inputs, result: Result) -> list[Verdict]:
    verdicts = [*real_member.verdicts(inputs, result), _fully_used(inputs, result)]
    found = {name: steel.calibration for name, steel in result.steels.items() if steel.calibration}
    if inputs.calibration:
        sets = {
            name: f"γM = {c.gamma_M:.2f}"
            if inputs.calibration.factors == "gamma_M"
            else f"γG = {c.gamma_G:.2f}, γQ = {c.gamma_Q:.2f}"
            for name, c in found.items()
        }
        aim = f"Closest to β = {inputs.calibration.target_beta:g}"
        cards = [Card(f"Calibrated for {name}", own, f"{aim} over the load ratios.") for name, own in sets.items()]
        text = f"{aim}: {listing(f'{own} for {name}' for name, own in sets.items())}."
        verdicts.append(Verdict(text, cards=cards if len(cards) <= 3 else ()))
    return verdicts


def _shown(pf: Array) -> Array:
    return np.where(pf >= SMALLEST_PF, pf, np.nan)


def _crisp(inputs: Inputs, result: Result) -> list[Block]:
    order = np.argsort(result.load_ratios)
    ratios = np.array(result.load_ratios)[order]
    curves: list[Series] = []
    densities: list[Series] = []
    columns = [Column("δ", decimals=2)]
    cells = [ratios]
    for index, (name, steel) in enumerate(result.steels.items()):
        if steel.interval is not None:
            low, high = steel.interval[order].T
            curves.append(Band("", ratios, np.maximum(low, high / 30), index, high))
        curves.append(nth_line(index, name, ratios, _shown(steel.pf[order]), markers=True))
        if not (yield_stress := distribution(inputs.steels[name])).is_constant:
            densities.append(nth_line(index, name, *yield_stress.density_curve()))
        columns += [Column(f"{name}: Pf"), Column("β", decimals=2)]
        cells += [steel.pf[order], steel.beta[order]]
        if steel.interval is not None:
            columns += [Column("95 % from", 2), Column("to", 2)]
            cells += list(steel.interval[order].T)
    each = (len(columns) - 1) // len(result.steels)
    wanted = index_text(reliability_index(inputs.target_pf))
    tables = []
    for start in range(1, len(columns), 8):
        picked = [0, *range(start, min(start + 8, len(columns)))]
        rows = np.array([cells[index] for index in picked]).T
        tones = bad_rows(rows[:, 1::each].max(axis=1) > inputs.target_pf)
        caption = f"Pf and β by {_accuracy(result)}. Shaded: below the target β = {wanted}"
        tables.append(Table(caption, [columns[index] for index in picked], rows.tolist(), tones))
    nominal = Guide("Nominal", inputs.fy_nominal, vertical=True)
    return [
        Plot("Pf against the load ratio", _RATIO, _PF, curves, [Guide("Target", inputs.target_pf)]),
        Plot("The yield stresses", Axis("Yield stress (MPa)"), Axis("Density (1/MPa)"), densities, [nominal]),
        *tables,
    ]


def _fuzzy(inputs: Inputs, result: Result) -> list[Block]:
    order = np.argsort(result.load_ratios)
    ratios = np.array(result.load_ratios)[order]
    options: dict[str, list[Block]] = {}
    for name, steel in result.steels.items():
        low, high = steel.support[order].T
        band = [
            Band("Support", ratios, _shown(low), top=_shown(high)),
            Line("Crisp", ratios, _shown(steel.pf[order]), markers=True),
            Line("Centroid", ratios, _shown(steel.centroid[order]), 1, "dashdot"),
        ]
        picked = order[np.unique(np.linspace(0, len(order) - 1, 6).round().astype(int))]
        memberships = [
            membership_line(f"δ = {result.load_ratios[row]:g}", result.levels, _shown(steel.cuts[row]), index)
            for index, row in enumerate(picked)
        ]
        columns = [Column("δ", decimals=2), *map(Column, ("Crisp Pf", "Support from", "to", "Centroid"))]
        rows = np.column_stack([ratios, steel.pf[order], low, high, steel.centroid[order]]).tolist()
        target = Guide("Target", inputs.target_pf)
        options[name] = [
            Plot(f"{name}: the fuzzy band", _RATIO, _PF, band, [target]),
            Plot(f"{name}: membership functions", _PF, _MEMBERSHIP, memberships, [replace(target, vertical=True)]),
            Table(f"{name}: fuzzy Pf", columns, rows),
        ]
    return [Choice("Steel", options, list(options))]


def _buckling(inputs: Inputs, result: Result) -> list[Block]:
    nominal = result.nominal
    unit = inputs.unit
    assert result.slendernesses is not None and nominal.slenderness
    curves = [
        Line(f"{name}, {_MODELS[model]}", result.slendernesses, beta, index, "solid" if model == "code" else "dashed")
        for index, (name, steel) in enumerate(result.steels.items())
        for model, beta in (steel.by_slenderness or {}).items()
    ]
    guides = [Guide("Target", reliability_index(inputs.target_pf))]
    plotted = inputs.axis if inputs.mode == "compression" else "lateral"
    if nominal.failure_mode == plotted:
        guides.append(Guide("This member", nominal.slenderness, True, GREY, "dotted"))
    cells: dict[Column, Cell] = {
        Column("Buckling"): _FAILURE_MODES[nominal.failure_mode],
        Column("Class"): nominal.section_class,
        Column(f"{'Mcr' if unit == 'kNm' else 'Ncr'} ({unit})", 5): nominal.critical,
        Column("Slenderness", decimals=3): nominal.slenderness,
        Column("Curve"): nominal.curve,
        Column("χ", decimals=3): nominal.chi,
        Column(f"Rd ({unit})", 5): result.design_resistance,
    }
    about = f" about {inputs.axis}" if inputs.mode == "compression" else ""
    title = f"β against slenderness{about} at δ = {inputs.slenderness_ratio:g}, by integration on the coarse rules"
    return [
        Plot(title, Axis("Relative slenderness"), Axis("β"), curves, guides, wide=True),
        Table("Design resistance", list(cells), [[cells[column] for column in cells]]),
    ]


def _factors(inputs: Inputs, name: str, steel: SteelResult) -> list[Block]:
    order = np.argsort(inputs.load_ratios)
    sets: list[tuple[str, FactorSet, Array]] = [("As entered", inputs, steel.beta)]
    sets += [(label, inputs.factor_sets[label], beta) for label, beta in steel.factor_sets.items()]
    if found := steel.calibration:
        calibrated = {"gamma_G": found.gamma_G, "gamma_Q": found.gamma_Q, "gamma_M": found.gamma_M}
        sets.append(("Calibrated", inputs.model_copy(update=calibrated), found.beta))
    target = inputs.calibration.target_beta if inputs.calibration else reliability_index(inputs.target_pf)
    ratios = np.array(inputs.load_ratios)[order]
    curves = [nth_line(index, label, ratios, beta[order]) for index, (label, _, beta) in enumerate(sets)]
    columns = [Column("Set"), *(Column(title, decimals=2) for title in ("γG", "γQ", "γM")), Column("Combination")]
    columns += [Column("Least β", decimals=2), Column("Greatest β", decimals=2), Column("Target β", decimals=2)]
    rows: Rows = [
        [label, factors.gamma_G, factors.gamma_Q, factors.gamma_M, factors.combination, beta.min(), beta.max(), target]
        for label, factors, beta in sets
    ]
    guide = Guide("Target", target, dash="dotted")
    plot = Plot(f"{name}: β under each set of factors", _RATIO, Axis("β"), curves, [guide], wide=True)
    # A calibration lands on its target only to the digits that are shown.
    tones = bad_rows(round(beta.min(), 2) < round(target, 2) for _, _, beta in sets)
    return [plot, Table(f"{name}: the sets of factors. Shaded: the least β is below the target", columns, rows, tones)]
