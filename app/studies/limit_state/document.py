"""The document of a user's own limit state."""

import numpy as np

from app.report.document import Block, Document, Equation, Paragraph, Section, Verdict
from app.report.inputs_table import inputs_table
from app.report.plots import RED, Axis, Bars, Guide, Plot
from app.report.tables import Cell, Column, Columns, Rows, Table
from app.studies.limit_state.sketch import sketch
from app.studies.shared import probability
from app.studies.shared.targets import against_target, without_target
from app.studies.shared.warnings import warnings_and_notes
from solver.limit_state import Inputs, Result
from solver.limit_state.study import Influence
from solver.probability.distributions import reliability_index
from solver.wording import figure

_MOST_BARS = 12
_TRUTH: dict[Cell, str] = {0: "false", 1: "true"}
_FUZZY = "Fuzzy reliability, at its worst"
_METHOD: list[Block] = [
    Paragraph(
        "Correlated variables follow the Nataf model, matched to the Pearson coefficients that are given. "
        "Those with a coefficient of ±1 move as one: they are at the same or at opposite fractiles."
    ),
    *probability.SAMPLING_METHOD,
    Paragraph(
        "FORM finds the point u* of the limit state that is nearest to the origin. SORM corrects its result by the "
        "principal curvatures κ there, after Hohenbichler and Rackwitz:"
    ),
    Equation(
        "beta = abs(bold(u)^*), wide P_f approx Phi(-beta) product_i (1 + phi(beta) / Phi(-beta) kappa_i)^(-1\\/2)"
    ),
    Paragraph(
        "α is positive for a resistance. An implied partial factor is the 5 % fractile of a resistance over its design "
        "value, or the design value of a load over its 95 % fractile, at the β that is reached. Sobol indices are "
        "shares of the variance of g, sampled to about ±0.02, and are given for up to 30 uncorrelated variables."
    ),
    Paragraph(
        "With fuzzy parameters, the least and greatest Pf of each α-cut are searched for over the whole cut, not "
        "only at its corners. Each carries the sampling error of one estimate."
    ),
]


def _crisp_verdict(result: Result) -> Verdict:
    text = f"{probability.stated(result)}."
    if result.crisp_verdict is None:
        return without_target(f"{text} No target β is set.", result.beta)
    return against_target(text, result.crisp_verdict, "as entered")


def _fuzzy_verdict(result: Result) -> Verdict:
    assert result.fuzzy
    low, high = result.fuzzy.support
    least = reliability_index(high)
    text = (
        f"The fuzzy Pf runs from {figure(low)} to {figure(high)}, with its centroid at "
        f"{figure(result.fuzzy.centroid)}. At its worst, β = {probability.index_text(least)}."
    )
    if result.fuzzy_verdict is None:
        return without_target(text, least, _FUZZY)
    return against_target(text, result.fuzzy_verdict, "as entered", _FUZZY)


def _unused(inputs: Inputs) -> list[str]:
    keys = []
    if not inputs.fuzzy:
        keys.append("cuts")
    if inputs.method != "monte_carlo":
        keys.append("samples")
    return keys


def document(inputs: Inputs, result: Result) -> Document:
    verdicts = [_crisp_verdict(result), Verdict(result.explanation)]
    sections = [Section("Result", _result(result)), Section("Variables", _variables(inputs, result))]
    headlines: dict[str, Cell] = {
        "Pf": result.pf,
        "β": result.beta,
        "Target β": result.target,
        "CoV": result.cov,
        "Method": probability.method_name(result),
    }
    if fuzzy := result.fuzzy:
        verdicts.insert(1, _fuzzy_verdict(result))
        line = probability.membership_line("", fuzzy.levels, fuzzy.cuts, 0)
        rows = [[level, *ends] for level, ends in zip(fuzzy.levels, fuzzy.cuts, strict=True)]
        centroid = Guide("Centroid", fuzzy.centroid, vertical=True)
        plot = Plot("Membership function of Pf", Axis("Pf", log=True), Axis("Membership"), [line], [centroid])
        table = Table("α-cuts of Pf", [Column("Level", decimals=2), Column("Least Pf"), Column("Greatest Pf")], rows)
        sections.append(Section("Fuzzy Pf", [plot, table]))
        headlines["Centroid of fuzzy Pf"] = fuzzy.centroid
    shown: list[Block] = [sketch(inputs), inputs_table(inputs, _unused(inputs))]
    warnings, notes = warnings_and_notes(result.cautions)
    return Document(verdicts, warnings, headlines, shown, _METHOD, sections, [probability.EN_1990], notes=notes)


def _result(result: Result) -> list[Block]:
    columns = [*probability.ESTIMATE_COLUMNS, Column("Evaluations"), Column("Pf by FORM", 2)]
    row = [*probability.estimate_cells(result), result.calls, result.form_pf]
    blocks: list[Block] = [Table("Failure probability", columns, [row])]
    squares = {name: row.alpha**2 for name, row in result.variables.items() if row.alpha is not None}
    totals = {name: row.sobol_total for name, row in result.variables.items() if row.sobol_total is not None}
    groups = {"α² at the design point": squares, "Total Sobol index": totals}
    if ranking := squares or totals:
        names = sorted(ranking, key=lambda name: -ranking[name])[:_MOST_BARS]
        values = {label: [shares[name] for name in names] for label, shares in groups.items() if shares}
        blocks.append(probability.bar_plot("What drives the failure", "Share", names, values))
    margins = result.margins[np.abs(result.margins) < 1e100]
    if len(margins) and np.ptp(ends := np.quantile(margins, [0.001, 0.995])) > 1e-9 * np.abs(ends).max():
        counts, edges = np.histogram(margins, 40, tuple(ends))
        bars = Bars("", (edges[1:] + edges[:-1]) / 2, counts / len(margins) / np.diff(edges), width=edges[1] - edges[0])
        failure = Guide("Failure: g < 0", 0, vertical=True, colour=RED)
        blocks.append(Plot("The limit state's distribution", Axis("g"), Axis("Density"), [bars], [failure]))
    return blocks


def _variables(inputs: Inputs, result: Result) -> list[Block]:
    columns: Columns[Influence] = [
        (Column("Mean", 4), lambda variable: variable.mean),
        (Column("sd"), lambda variable: variable.sd),
        (Column("α", decimals=3), lambda variable: variable.alpha),
        (Column("Design value", 4), lambda variable: variable.design_value),
        (Column("5 % or 95 % fractile", 4), lambda variable: variable.characteristic),
        (Column("Implied factor", decimals=2), lambda variable: variable.partial_factor),
        (Column("Sobol, first", decimals=2), lambda variable: variable.sobol_first),
        (Column("Sobol, total", decimals=2), lambda variable: variable.sobol_total),
    ]
    table = Table.of("The variables", result.variables.values(), columns).headed(Column("Variable"), result.variables)
    found = "The search for the design point did not converge, so there are no α factors."
    if result.form_beta is not None:
        found = f"The nearest design point lies at β = {probability.index_text(result.form_beta)}."
    fits = [block for name, variable in inputs.variables.items() for block in probability.fit_blocks(name, variable)]
    return [Paragraph(found), table, *_formulas(inputs, result), *fits]


def _formulas(inputs: Inputs, result: Result) -> list[Block]:
    columns = [Column("Name"), Column("Formula"), Column("At the means", 4), Column("At the design point", 4)]
    steps = inputs.expression.steps
    rows: Rows = []
    for name, found in result.formulas.items():
        values: list[Cell] = [found.at_means, found.design_value]
        if steps[name].is_condition:
            values = [_TRUTH.get(value) for value in values]
        rows.append([name, inputs.formulas[name], *values])
    return [Table("The named formulas", columns, rows)] if rows else []
