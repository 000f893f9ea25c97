"""The patch-load study, from the tests to design factors and the check of real girders."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import compress

import numpy as np

from solver.patch.calibration import CalibratedModel, Calibration, calibrate, outliers, statistics
from solver.patch.collapse import PanelCollapse, collapse
from solver.patch.database import Tests
from solver.patch.fitting import fit_formula
from solver.patch.formulas import FORMULAS
from solver.patch.inputs import Inputs
from solver.patch.not_checked import not_checked_in, not_checked_in_every_row
from solver.patch.real_girders import Checker, GirderCheck, GirderRow, Resistance
from solver.patch.variability import simulate
from solver.patch.verdict import assumed_of_all, beside_unread, beta_of_the_table, judgement_of_all
from solver.patch.warnings import code_warnings, collapse_warnings, data_warnings, model_warnings
from solver.probability.distributions import normal_quantile
from solver.progress import SILENT, Progress
from solver.results import private
from solver.tables.import_log import table_warnings
from solver.verdict import BetaVerdict, Reported
from solver.warnings import StudyWarning


@dataclass(frozen=True)
class Result(Reported):
    count: int
    best: str
    models: dict[str, Calibration]
    girder: dict[str, Resistance] | None
    girder_check: GirderCheck | None
    girders: list[GirderRow] | None
    outliers: list[str]
    left_out: dict[str, str]
    collapse: PanelCollapse | None
    beta_of_table: BetaVerdict | None = private()
    tests: Tests = private()
    research_warnings: list[StudyWarning] = private()  # those on the calibration, which no code check uses


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    scatter = inputs.variability
    fitting, calibrating, simulating, repeating, checking, collapsing = progress.split(
        len(inputs.formulas),
        1,
        3 if scatter else 0,
        3 if scatter and scatter.high_cov else 0,
        1 if inputs.girders else 0,
        50 if inputs.collapse else 0,
    )
    everything, reasons = inputs.selection()
    tests = everything.select([not reason for reason in reasons])
    panel = tests.panel(inputs.E)
    tested = tests.loads

    own = {
        name: fit_formula(name, formula, panel, 1e3 * tested, seed, fitting)
        for name, formula in inputs.formulas.items()
    }
    formulas = FORMULAS | {name: fitted.formula for name, fitted in own.items()}
    models = {}
    for (name, formula), part in zip(formulas.items(), calibrating.split(*[1] * len(formulas)), strict=True):
        predicted = (own[name].unseen if name in own else formula(panel)) / 1e3
        models[name] = calibrate(inputs, formula, panel, predicted, tested, seed, part)
        if name in own and own[name].coefficients:
            in_sample = statistics(formula(panel) / 1e3, tested)
            models[name] = replace(models[name], coefficients=own[name].coefficients, fitted=in_sample)
    if scatter:
        ratios = {name: model.k_mean * model.predicted / tested for name, model in models.items()}
        z = float(-normal_quantile(inputs.exceedance))
        simulated = partial(simulate, formulas, panel, ratios, samples=scatter.samples, z=z, seed=seed)
        usual = simulated(scatter.factors(scatter.cov), progress=simulating)
        high = simulated(scatter.factors(scatter.high_cov), progress=repeating) if scatter.high_cov else {}
        for name, model in models.items():
            models[name] = replace(model, stochastic=usual[name], stochastic_high=high.get(name))

    best = min(models, key=lambda name: models[name].gamma_d)
    calibrated = {
        name: CalibratedModel(formulas[name], m.k_mean / m.gamma_d, np.log(tested / m.predicted))
        for name, m in models.items()
    }
    of_all = [*table_warnings(inputs), *code_warnings(inputs)]
    checker = Checker(inputs, tests, calibrated, of_all)
    girder, girder_check, girder_notes = checker.girder(inputs.girder) if inputs.girder else (None, None, [])
    featured = inputs.model or best
    rows, row_notes = checker.table(inputs.girders, featured, checking) if inputs.girders else (None, [])
    collapsed = collapse(inputs, tests, seed, collapsing) if inputs.collapse else None
    girder_notes += collapse_warnings(inputs, collapsed) if collapsed else ()
    odd = list(compress(tests.names, outliers([model.predicted for model in models.values()], tested)))
    fit_notes = [note for fitted in own.values() for note in fitted.warnings]
    fit_notes += scatter.factors(scatter.cov).warnings if scatter else ()
    research = [*fit_notes, *model_warnings(inputs, models), *data_warnings(inputs, reasons, odd)]
    unread = list(not_checked_in(inputs.girders.account)) if inputs.girders else []
    if rows and inputs.girders:
        rows = beside_unread(rows, not_checked_in_every_row(inputs.girders.account))
    beta_of_girder = girder_check.beta_verdict if girder_check else None
    beta_of_table = beta_of_the_table(rows, unread) if rows else None
    return Result(
        count=len(tested),
        best=best,
        models=models,
        girder=girder,
        girder_check=girder_check,
        girders=rows,
        outliers=odd,
        left_out=_left_out(everything, reasons),
        collapse=collapsed,
        cautions=[*of_all, *girder_notes, *row_notes, *research],
        assumed=assumed_of_all(inputs),
        judgement=judgement_of_all(girder_check, rows or [], unread),
        beta_verdicts=list(filter(None, (beta_of_girder, beta_of_table))),
        beta_of_table=beta_of_table,
        tests=tests,
        research_warnings=research,
    )


def _left_out(tests: Tests, reasons: list[str]) -> dict[str, str]:
    unread = {row.name or row.place: row.reason or row.kind for row in tests.account.rows("unreadable", "by the user")}
    return unread | {name: reason for name, reason in zip(tests.names, reasons, strict=True) if reason}
