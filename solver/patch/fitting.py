"""Fit a user's formula to the tests, and predict each test from a fit that has not seen it."""

from dataclasses import dataclass

import numpy as np
import scipy

from solver.errors import AnalysisError
from solver.patch.formulas import VARIABLES, Formula
from solver.patch.inputs import OwnFormula
from solver.progress import Progress
from solver.results import Array, Mask
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.warnings import Kind, StudyWarning, Weight

FOLDS = 10


@dataclass(frozen=True)
class Fitted:
    formula: Formula
    coefficients: dict[str, float]
    unseen: Array  # each test's resistance in N, by the fit to the other folds
    warnings: list[StudyWarning]


def fit_formula(name: str, own: OwnFormula, panel: PatchPanel, tested: Array, seed: int, progress: Progress) -> Fitted:
    """Least squares of ln(Pu / Pexp), so that small and large girders count alike. `tested` is in N."""
    expression = own.parsed
    start = np.array(list(own.coefficients.values()))

    def evaluate(girders: PatchPanel, values: Array) -> Array:
        known = {key: getattr(girders, key) for key in VARIABLES} | dict(zip(own.coefficients, values, strict=True))
        return expression(known) + np.zeros(np.shape(girders.tw))

    def checked(girders: PatchPanel, values: Array) -> Array:
        loads = evaluate(girders, values)
        impossible = np.flatnonzero(~((loads > 0) & (loads < 1e15)))
        if len(impossible):
            used = {key: np.broadcast_to(getattr(girders, key), loads.shape) for key in VARIABLES}
            place = ", ".join(f"{key} = {used[key].flat[impossible[0]]:.4g}" for key in used if key in expression.names)
            raise AnalysisError(f"patch.formulas.{name} is not a positive number at {place or 'any test'}.")
        return loads

    fits: list[scipy.optimize.OptimizeResult] = []

    def fit(rows: Mask, values: Array) -> Array:
        def residuals(trial: Array) -> Array:
            progress(len(fits) / (FOLDS + 1), f"Fitting {name}")
            with np.errstate(all="ignore"):
                return np.nan_to_num(np.log(evaluate(panel, trial) / tested)[rows], nan=30, posinf=30, neginf=-30)

        fits.append(scipy.optimize.least_squares(residuals, values, x_scale="jac"))
        return fits[-1].x

    unseen = checked(panel, start)
    best = start
    warnings = [warning.about(name) for warning in expression.warnings]
    if len(start):
        best = fit(np.ones(len(tested), dtype=bool), start)
        # Tests with the same values stay in one fold, or each would be predicted from its twin.
        twins = np.unique(np.array([getattr(panel, key) for key in VARIABLES]), axis=1, return_inverse=True)[1].ravel()
        folds = np.random.default_rng(seed).permutation(twins.max() + 1)[twins] % FOLDS
        for fold in np.unique(folds):
            unseen[folds == fold] = checked(panel, fit(folds != fold, best))[folds == fold]
        if not all(found.success for found in fits):
            text = f"The fit of {name} did not converge. Try other starting values."
            warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text))
        jacobian = fits[0].jac / np.maximum(np.linalg.norm(fits[0].jac, axis=0), 1e-300)
        if np.linalg.svd(jacobian, compute_uv=False)[-1] < 1e-5:
            text = f"The tests do not fix every coefficient of {name}: other values fit as well."
            warnings.append(StudyWarning(Kind.METHOD, Weight.DOUBT, text))
    if not 0.05 < np.median(unseen / tested) < 20:
        text = f"{name} is far off the tests. It must give the resistance in N, from mm and MPa."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text))
    coefficients = dict(zip(own.coefficients, best.tolist(), strict=True))
    return Fitted(lambda girders: checked(girders, best), coefficients, unseen, warnings)
