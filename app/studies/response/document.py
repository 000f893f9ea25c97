"""The document of an imported table of responses."""

import numpy as np

from app.report.document import Block, Document, Verdict
from app.report.inputs_table import inputs_table
from app.report.tables import Column, Table
from app.studies.response.sketch import sketch
from app.studies.shared.responses import METHOD, SOURCE, Presenter
from app.studies.shared.warnings import warnings_and_notes
from solver.response import Inputs, Result
from solver.wording import listing


def document(inputs: Inputs, result: Result) -> Document:
    presenter = Presenter(result, inputs, inputs.limits, inputs.x_label)
    shown: list[Block] = [sketch(inputs), inputs_table(inputs, without=("x", "values"))]
    names = list(result.responses)
    for group in (names[start : start + 7] for start in range(0, len(names), 7)):
        columns = [Column(title, 5) for title in (inputs.x_label, *group)]
        rows = np.column_stack([result.x, *(result.responses[name].values for name in group)]).tolist()
        shown.append(Table(f"The table: {listing(group, 3)}", columns, rows))
    means = {f"Mean of {name}": response.exact.mean[presenter.order[-1]] for name, response in result.responses.items()}
    verdicts = [presenter.verdict(inputs.target_beta)]
    verdicts += [presenter.card(key, verdict) for key, verdict in result.verdicts_by_response.items()]
    if inputs.limits and inputs.target_beta is None:
        verdicts.append(Verdict("No target β is set."))
    headlines = {**means, **presenter.headlines()}
    warnings, notes = warnings_and_notes(result.cautions)
    return Document(verdicts, warnings, headlines, shown, METHOD, presenter.sections(), [SOURCE], notes=notes)
