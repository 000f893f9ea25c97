"""The stochastic analysis of an imported table."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from solver.assumptions import assumed
from solver.probability.response import polynomials
from solver.probability.response.analysis import analyse, input_distribution
from solver.probability.response.inputs import failing_range
from solver.probability.response.results import Response, ResponseAnalysis
from solver.probability.response.warnings import NEGLIGIBLE_PF
from solver.progress import SILENT, Progress
from solver.response.inputs import Inputs
from solver.response_targets import response_verdicts
from solver.results import Array, private
from solver.tables.import_log import table_warnings
from solver.verdict import BetaVerdict, Reported
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure

_UNDERRATED = 3.0  # a Pf this many times the polynomial's earns a warning


@dataclass(frozen=True, kw_only=True)
class Result(Reported, ResponseAnalysis):
    """No code check is asked for, so there is no verdict."""

    verdicts_by_response: dict[str, BetaVerdict] = private()


def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    table = {name: np.array(values) for name, values in inputs.values.items()}
    found = analyse(np.array(inputs.x), table, inputs.mean, inputs, inputs.limits, seed, progress)
    warnings = [*table_warnings(inputs), *_misprints(found), *found.cautions]
    for name in inputs.limits:
        warnings += _underrated(inputs, name, found.x, found.responses[name])
    if not found.x[0] <= inputs.mean <= found.x[-1]:
        text = f"The input's mean, {inputs.mean:g}, lies outside the points, {found.x[0]:g} to {found.x[-1]:g}."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text))
    if inputs.target_beta is not None and not inputs.limits:
        text = "No response has a limit, so the target β is not used."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text))
    verdicts = response_verdicts(found, inputs.target_beta, warnings)
    return Result(
        x=found.x,
        outside=found.outside,
        responses=found.responses,
        cautions=warnings,
        assumed=assumed(inputs),
        verdicts_by_response=verdicts,
        beta_verdicts=list(verdicts.values()),
    )


def _underrated(inputs: Inputs, name: str, x: Array, response: Response) -> list[StudyWarning]:
    """A polynomial can smooth a peak away or turn back beyond the points, and so miss a limit that they reach."""
    assert response.pf is not None
    through_points = scipy.interpolate.PchipInterpolator(x, response.values)
    low, high = failing_range(inputs.limits[name])
    for index in np.argsort(inputs.cov)[::-1]:
        values, weights = input_distribution(inputs, inputs.mean, inputs.cov[index]).quadrature(20_001)
        curve = polynomials.continued(through_points, values)
        pf = float(weights[(low < curve) & (curve < high)].sum())
        if pf > max(_UNDERRATED * response.pf[index], NEGLIGIBLE_PF):
            text = (
                f"At input CoV {inputs.cov[index]:g} the polynomial gives {name} a Pf of "
                f"{figure(response.pf[index], 2)}, but a curve through the points that goes on straight beyond them "
                f"gives {figure(pf, 2)}."
            )
            return [StudyWarning(Kind.DISAGREEMENT, Weight.UNSAFE, text)]
    return []


def _misprints(found: ResponseAnalysis) -> Iterator[StudyWarning]:
    for name, response in found.responses.items():
        for row in polynomials.outliers(found.x, response.values):
            text = (
                f"{name} = {response.values[row]:g} at {found.x[row]:g} is an outlier, far off the curve through the "
                "other points. It is kept in the fit: check it for a misprint."
            )
            yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
