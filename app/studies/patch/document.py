"""The document of the patch-load study."""

from collections.abc import Callable
from dataclasses import replace

from app.report.document import Block, Choice, Document, Paragraph, Section, Verdict
from app.report.inputs_table import inputs_table
from app.report.tables import Cell, Column, Columns, Rows, Table, bad_rows
from app.report.verdicts import Card
from app.studies.patch import collapse, method, plots, real_girders
from app.studies.patch.sketch import sketch
from app.studies.shared.probability import bar_plot
from app.studies.shared.warnings import warnings_and_notes
from solver.patch import Inputs, Result
from solver.patch.calibration import Calibration, Statistics
from solver.patch.inputs import COLLAPSE, FILTERS
from solver.patch.variability import SimulatedRatio
from solver.probability.normality import Normality
from solver.steel.en1990.testing import AnnexD
from solver.wording import listing, percent

_STATISTICS: Columns[Statistics] = [
    (Column("Mean", decimals=3), lambda ratio: ratio.mean),
    (Column("sd", decimals=3), lambda ratio: ratio.sd),
    (Column("Slope", decimals=3), lambda ratio: ratio.slope),
    (Column("Error (%)", decimals=1), lambda ratio: ratio.error_pct),
    (Column("R²", decimals=3), lambda ratio: ratio.r2),
    (Column("RMSE (kN)", decimals=1), lambda ratio: ratio.rmse),
]
_NORMALITY: Columns[Normality | None] = [
    (Column("K-S D", decimals=3), lambda test: test.ks_statistic if test else None),
    (Column("p", 2), lambda test: _ks_p(test)),
    (Column("χ²", decimals=1), lambda test: test.chi2_statistic if test else None),
    (Column("Degrees"), lambda test: test.chi2_dof if test else None),
    (Column("p", 2), lambda test: test.chi2_p if test else None),
    (Column("Normality"), lambda test: _outcome(test)),
]
_ANNEX_D: Columns[AnnexD] = [
    (Column("b", decimals=3), lambda annex: annex.b),
    (Column("Vδ", decimals=3), lambda annex: annex.V_delta),
    (Column("Vrt", decimals=3), lambda annex: annex.V_rt),
    (Column("kn", decimals=3), lambda annex: annex.k_n),
    (Column("kd,n", decimals=3), lambda annex: annex.k_dn),
    (Column("rk / rt", decimals=3), lambda annex: annex.characteristic),
    (Column("rd / rt", decimals=3), lambda annex: annex.design),
    (Column("γM", decimals=3), lambda annex: annex.gamma_M),
]
_SIMULATION: Columns[SimulatedRatio] = [
    (Column("Error (%)", decimals=1), lambda run: run.error_pct),
    (Column("Mean", decimals=3), lambda run: run.mean),
    (Column("sd", decimals=3), lambda run: run.sd),
    (Column("sd within a test", decimals=3), lambda run: run.sd_within),
    (Column("γd", decimals=3), lambda run: run.gamma_d),
    (Column("Standard error", 1), lambda run: run.gamma_d_error),
    (Column("Stable"), lambda run: "no" if run.unstable else "yes"),
    (Column("K-S D", decimals=3), lambda run: run.normality.ks_statistic if run.normality else None),
    (Column("p", 2), lambda run: _ks_p(run.normality)),
    (Column("Normality"), lambda run: _outcome(run.normality)),
]
_ROUTES = ("normal", "lognormal", "empirical")


def _calibration_verdicts(inputs: Inputs, result: Result, background: bool) -> list[Verdict]:
    best = result.models[result.best]
    low, high = best.routes["normal"].interval
    interval = f"bootstrap 95 % interval {low:.2f} to {high:.2f}"
    factor = f"{best.k_mean / best.gamma_d:.3f} × {result.best}"
    exceeds = (
        f"exceeds {best.exceeded} tests ({percent(best.exceeded / result.count)}, against the "
        f"{100 * inputs.exceedance:g} % allowed)."
    )
    text = (
        f"On {result.count} tests, {result.best} needs the smallest design factor: γd = {best.gamma_d:.2f} "
        f"({interval}). Its design resistance, {factor}, {exceeds}"
    )
    cards = [
        Card("Best model", result.best, f"On {result.count} tests it needs the smallest design factor."),
        Card("Its design factor", f"γd = {best.gamma_d:.2f}", f"With a {interval}."),
        Card("Its design resistance", factor, f"That {exceeds}"),
    ]
    verdicts = [Verdict(text, cards=cards, background=background)]
    ranking = sorted(result.models, key=lambda key: result.models[key].gamma_d)
    if places := [
        f"{key} ranks {ranking.index(key) + 1} of {len(ranking)}, with γd = {result.models[key].gamma_d:.2f}"
        + (" by cross-validation" if result.models[key].fitted else "")
        for key in inputs.formulas
    ]:
        verdicts.append(Verdict(f"Your formula {'; '.join(places)}."))
    return verdicts


def _unused(inputs: Inputs) -> list[str]:
    keys = ["exclude"]
    if inputs.tests:
        keys.append("include_flagged")
    if not inputs.girder and not inputs.girders:
        keys += ["codes", "gamma_M0", "gamma_M1"]
    if girder := inputs.girder:
        if girder.load_type != "c":
            keys.append("girder.c")
        if not girder.unbraced_length or inputs.codes == "EN1993":
            keys.append("girder.flange_rotation")
        if not girder.M_Ed and girder.loaded_flange == "compression":
            keys.append("girder.loaded_flange")
    return keys


def document(inputs: Inputs, result: Result) -> Document:
    name = inputs.model or result.best
    best = result.models[result.best]
    checks_girders = bool(inputs.girder or inputs.girders)
    verdicts = real_girders.verdicts(inputs, result)
    verdicts += collapse.verdicts(result.collapse) if result.collapse else []
    verdicts += _calibration_verdicts(inputs, result, checks_girders)
    analysed = collapse.as_a_model(result)
    ranked = replace(result, models=result.models | analysed.models) if analysed else result

    def for_each_model(blocks: Callable[[str, Result], list[Block]]) -> Choice:
        options = {key: blocks(key, result) for key in result.models}
        if analysed and (own := blocks(COLLAPSE, analysed)):
            options[COLLAPSE] = own
        return Choice("Model", options, [name])

    sections = [
        *real_girders.sections(inputs, result),
        *collapse.sections(inputs, result),
        Section("Models", _models(inputs, ranked)),
        Section("One model", [for_each_model(plots.one_model)]),
        Section("Design factors", _design_factors(ranked)),
        Section("Bias", [for_each_model(plots.bias)]),
    ]
    if inputs.variability:
        sections.append(Section("Variability", [*_variability(inputs, result), for_each_model(plots.simulated)]))
    sections += [
        Section("Tests", _tests(inputs, result, name)),
        Section("The paper", method.paper_blocks(result)),
    ]
    headlines: dict[str, Cell] = {"Tests": result.count, "Best model": result.best, "Its γd": best.gamma_d}
    headlines |= {f"γd of {name}": result.models[name].gamma_d, **real_girders.headlines(result)}
    if result.collapse:
        headlines["Collapse load (kN)"] = result.collapse.load
    shown: list[Block] = [sketch(inputs), inputs_table(inputs, _unused(inputs))]
    warnings, notes = warnings_and_notes(result.cautions, result.research_warnings if checks_girders else ())
    research = ["variability", "formulas", *(() if inputs.girders else ("exceedance", "model"))]
    return Document(
        verdicts=verdicts,
        warnings=warnings,
        headlines=headlines,
        inputs=shown,
        method=method.method(inputs),
        sections=sections,
        sources=method.sources(inputs),
        exports=collapse.model_files(result.collapse) if result.collapse else (),
        notes=notes,
        brief_inputs=[inputs_table(inputs, [*_unused(inputs), *research])] if checks_girders else (),
    )


def _ks_p(test: Normality | None) -> Cell:
    if test is None:
        return None
    return "> 0.1" if test.ks_p >= 0.1 else test.ks_p


def _outcome(test: Normality | None) -> str:
    if test is None:
        return "too few tests"
    return "rejected" if test.rejected else "not rejected"


def _by_model(result: Result, table: Table) -> Table:
    """`table` has a row for each model. They get their names, and the best is shaded."""
    best = list(result.models).index(result.best)
    return replace(table.headed(Column("Model"), result.models), tones={best: "neutral"})


def _models(inputs: Inputs, result: Result) -> list[Block]:
    names = list(result.models)
    models = result.models.values()
    errors = {
        "As published": [model.error_pct for model in models],
        "Calibrated by the mean": [model.by_mean.error_pct for model in models],
    }
    factors = {route.capitalize(): [model.routes[route].gamma_d for model in models] for route in _ROUTES}
    published = Table.of("Pu / Pexp as published. Shaded: the smallest γd", list[Statistics](models), _STATISTICS)
    by_mean = Table.of("Calibrated by the mean", [model.by_mean for model in models], _STATISTICS)
    by_slope = Table.of("Calibrated by the slope", [model.by_slope for model in models], _STATISTICS)
    k = Column("k", decimals=3)
    blocks: list[Block] = [
        bar_plot("Mean absolute error of each model", "Error (%)", names, errors, wide=True),
        bar_plot("Design factor of each model", "γd", names, factors, wide=True),
        _by_model(result, published),
        _by_model(result, by_mean.headed(k, [model.k_mean for model in models])),
        _by_model(result, by_slope.headed(k, [model.k_slope for model in models])),
    ]
    for name, model in result.models.items():
        if model.coefficients and model.fitted:
            values = listing(f"{key} = {value:.5g}" for key, value in model.coefficients.items())
            text = (
                f"{name} = {inputs.formulas[name].expression}, fitted: {values}. Its figures here are cross-validated "
                f"(sd {model.sd:.3f}); on the tests that it was fitted to, the sd would be {model.fitted.sd:.3f}."
            )
            blocks.append(Paragraph(text))
    if result.collapse and result.collapse.calibration:
        text = f"{COLLAPSE} is the nonlinear analysis, on {result.collapse.count} built-in tests. It is never shaded."
        blocks.append(Paragraph(text))
    return blocks


def _route_columns(name: str) -> Columns[Calibration]:
    return [
        (Column(f"{name.capitalize()} γd", decimals=3), lambda model: model.routes[name].gamma_d),
        (Column("95 % interval"), lambda model: "{:.2f}–{:.2f}".format(*model.routes[name].interval)),
        (Column("Exceeds (%)", decimals=1), lambda model: 100 * model.routes[name].exceeded_share),
    ]


def _design_factors(result: Result) -> list[Block]:
    models = result.models.values()
    caption = "γd by three routes, with bootstrap intervals and the share of tests that each exceeds"
    tests = [model.normality for model in models]
    routes = Table.of(caption, models, [column for route in _ROUTES for column in _route_columns(route)])
    normality = Table.of("Normality of the calibrated ratio, at the 5 % level", tests, _NORMALITY)
    annex = Table.of("EN 1990 Annex D", [model.annex_d for model in models], _ANNEX_D)
    return [_by_model(result, table) for table in (routes, normality, annex)]


def _variability(inputs: Inputs, result: Result) -> list[Block]:
    assert inputs.variability
    models = result.models.values()
    runs = {"the given CoVs": [model.stochastic for model in models if model.stochastic]}
    if high := inputs.variability.high_cov:
        runs[f"CoV {high:g}"] = [model.stochastic_high for model in models if model.stochastic_high]
    factors = {"No scatter": [model.gamma_d for model in models]}
    tables = []
    for label, simulated in runs.items():
        factors[f"With {label}"] = [float("nan") if run.unstable else run.gamma_d for run in simulated]
        caption = f"Monte Carlo with {label}, {inputs.variability.samples} samples for each test"
        tables.append(_by_model(result, Table.of(caption, simulated, _SIMULATION)))
    title = "γd when the tests' values scatter; unstable ones are not drawn"
    return [bar_plot(title, "γd", list(result.models), factors, wide=True), *tables]


def _tests(inputs: Inputs, result: Result, name: str) -> list[Block]:
    tests = result.tests
    columns = [Column("Test"), *(Column(plots.AXES[key]) for key in FILTERS), Column(f"k·{name} / Pexp", decimals=2)]
    values = [getattr(tests, key) for key in FILTERS]
    cells = list(zip(tests.names, *values, plots.calibrated_ratio(name, result), strict=True))
    odd = set(result.outliers)
    tones = bad_rows(test in odd for test in tests.names)
    origin = (inputs.tests.source or "the project file") if inputs.tests else "the built-in database"
    blocks: list[Block] = [
        Paragraph(f"{result.count} tests from {origin} are used, and {len(result.left_out) or 'none'} are left out."),
        Table("The tests in use. Shaded: outliers", columns, cells, tones, leaves_out="exclude", printed=False),
    ]
    reasons: dict[str, list[str]] = {}
    for test, reason in result.left_out.items():
        reasons.setdefault(reason, []).append(test)
    if reasons:
        rows: Rows = [[reason, len(names), ", ".join(names)] for reason, names in reasons.items()]
        blocks.append(Table("Tests left out", [Column("Reason"), Column("Count"), Column("Tests")], rows))
    return blocks
