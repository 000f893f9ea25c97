"""The patch-load study, from the tests to design factors and the check of real girders."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import compress

import numpy as np

from solver.patch.all_girders import assumed_of_all, beside_unread, beta_of_the_table, joint_judgement
from solver.patch.calibration import outliers, statistics
from solver.patch.collapse import Collapse, collapse, collapse_warnings
from solver.patch.database import Tests
from solver.patch.fitting import fit_formula
from solver.patch.formulas import FORMULAS
from solver.patch.inputs import Inputs
from solver.patch.models import Calibration, calibrate
from solver.patch.not_checked import unchecked_in, unchecked_in_every_row
from solver.patch.real_girders import (
    CalibratedModel,
    Checker,
    GirderCheck,
    GirderRow,
    Resistance,
)
from solver.patch.variability import simulate
from solver.probability.distributions import normal_quantile
from solver.progress import SILENT, Progress
from solver.results import private
from solver.steel.en1993_1_1.scope import factor_warnings, modulus_warning
from solver.tables.import_log import table_warnings
from solver.verdict import Reported
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing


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
    collapse: Collapse | None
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
    of_all = [*table_warnings(inputs), *_code_warnings(inputs)]
    checker = Checker(inputs, tests, calibrated, of_all)
    girder, girder_check, girder_notes = checker.girder(inputs.girder) if inputs.girder else (None, None, [])
    featured = inputs.model or best
    rows, row_notes = checker.table(inputs.girders, featured, checking) if inputs.girders else (None, [])
    collapsed = collapse(inputs, tests, seed, collapsing) if inputs.collapse else None
    girder_notes += collapse_warnings(inputs, collapsed) if collapsed else ()
    odd = list(compress(tests.names, outliers([model.predicted for model in models.values()], tested)))
    fit_notes = [note for fitted in own.values() for note in fitted.warnings]
    fit_notes += scatter.factors(scatter.cov).warnings if scatter else ()
    research = [*fit_notes, *_model_warnings(inputs, models), *_data_warnings(inputs, reasons, odd)]
    unread = list(unchecked_in(inputs.girders.account)) if inputs.girders else []
    if rows and inputs.girders:
        rows = beside_unread(rows, unchecked_in_every_row(inputs.girders.account))
    on_beta = [girder_check.beta_verdict] if girder_check and girder_check.beta_verdict else []
    on_beta += [beta_of_the_table(rows, unread)] if rows else []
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
        judgement=joint_judgement(girder_check, rows or [], unread),
        beta_verdicts=on_beta,
        tests=tests,
        research_warnings=research,
    )


def _left_out(tests: Tests, reasons: list[str]) -> dict[str, str]:
    unread = {row.name or row.place: row.reason or row.kind for row in tests.account.rows("unreadable", "by the user")}
    return unread | {name: reason for name, reason in zip(tests.names, reasons, strict=True) if reason}


def _code_warnings(inputs: Inputs) -> Iterator[StudyWarning]:
    if not inputs.girder and not inputs.girders:
        return
    yield from factor_warnings({"γM0": inputs.gamma_M0, "γM1": inputs.gamma_M1})
    if stiff := modulus_warning(inputs.E):
        yield stiff


def _data_warnings(inputs: Inputs, reasons: list[str], odd: list[str]) -> Iterator[StudyWarning]:
    count = reasons.count("")
    if not inputs.tests:
        text = (
            f"The flagged rows of the built-in database are {'included' if inputs.include_flagged else 'left out'}. "
            "The flags are model-labelled and were not checked against the test reports."
        )
        yield StudyWarning(Kind.METHOD, Weight.NOTE, text)
    elif inputs.include_flagged:
        text = "include_flagged is not used: only the built-in tests have flags."
        yield StudyWarning(Kind.CONTRADICTION, Weight.NOTE, text)
    if dropped := sum(bool(reason) and not reason.startswith("flagged") for reason in reasons):
        text = f"{dropped} tests are left out by the ranges or by name. The results hold for the rest alone."
        yield StudyWarning(Kind.RANGE, Weight.NOTE, text)
    if odd:
        text = f"Outliers, which all formulas miss by far, are kept in the statistics: test {listing(odd)}."
        yield StudyWarning(Kind.FINDING, Weight.NOTE, text)
    if count < 30:
        text = f"γd does not allow for there being only {count} tests. The values by Annex D do."
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
    if (count + 1) * inputs.exceedance < 1:
        text = f"{count} tests are too few for an empirical γd at this exceedance: the largest ratio stands in."
        yield StudyWarning(Kind.RANGE, Weight.DOUBT, text)


def _model_warnings(inputs: Inputs, models: dict[str, Calibration]) -> Iterator[StudyWarning]:
    if names := [name for name, model in models.items() if model.normality and model.normality.rejected]:
        which = "every model" if len(names) == len(models) else listing(names)
        text = (
            f"Normality of the ratio is rejected at the 5 % level for {which}. γd assumes it, so compare with the "
            "empirical γd and the share of tests that it really exceeds."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if names := [name for name, model in models.items() if model.exceeded_interval[0] > inputs.exceedance]:
        text = (
            f"The design resistance of {listing(names)} exceeds significantly more than "
            f"{100 * inputs.exceedance:g} % of the tests."
        )
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)
    runs = {
        "": {name: model.stochastic for name, model in models.items()},
        " at the high CoV": {name: model.stochastic_high for name, model in models.items()},
    }
    for label, simulated in runs.items():
        if names := [name for name, found in simulated.items() if found and found.unstable]:
            text = (
                f"The simulated sd and γd of {listing(names)}{label} are unstable: a few draws dominate them, and "
                "another seed gives other values."
            )
            yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
