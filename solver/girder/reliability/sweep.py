"""Solve the shell model across the thicknesses that the random web reaches, and analyse the responses."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from solver.girder.collapse.analysis import CollapseResult
from solver.girder.collapse.paths import PlateFactors
from solver.girder.description.beam import Beam
from solver.girder.linear import convergence, mesh_cost, modes
from solver.girder.linear.convergence import RESPONSE_NAMES, Solved, refine
from solver.girder.linear.models import BUCKLING_MODES, CurvedModel, GirderModel
from solver.girder.reliability.collapse_factors import CollapseFactors, collapse_factors, demand
from solver.girder.reliability.inputs import RandomWeb
from solver.probability.response.analysis import analyse, input_distribution
from solver.probability.response.inputs import Limit, Lower
from solver.probability.response.results import ResponseAnalysis
from solver.progress import Progress
from solver.results import Array
from solver.shell.nonlinear.refinement import ACCEPTED_ERROR
from solver.threads import side_by_side
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

_REACH = 4.0  # standard deviations
_THINNEST, _THICKEST = 0.25, 2.5  # of the mean


@dataclass(frozen=True)
class Sweep:
    """Each array has a row for each thickness. A frequency's column follows one mode, and is null where it is lost."""

    thickness: Array
    buckling_factors: Array
    buckling_modes: list[str]  # of the lowest factor
    frequencies: Array
    beam_theory: dict[str, Array]
    collapse_peak_passed: list[bool] | None  # where not, the collapse factor is a lower bound
    collapse_mesh_errors: Array | None


def thicknesses(settings: RandomWeb, mean: float) -> Array:
    """The mean is the central point. The steps shrink towards the thin end, where the responses change fastest."""
    variable = input_distribution(settings, mean, max(*settings.cov, 0.01))
    low, high = np.clip(variable.from_normal(np.array([-_REACH, _REACH])), _THINNEST * mean, _THICKEST * mean)
    half = settings.points // 2
    return np.concatenate([np.geomspace(low, mean, half + 1)[:-1], np.linspace(mean, high, half + 1)])


def _solutions(model: GirderModel, webs: Array, progress: Progress) -> Iterator[tuple[Solved, Solved]]:
    """In order: the solution on this mesh, and the one that gives the buckling factors.

    Where a thinner web buckles in folds that an automatic mesh does not show, it gets a mesh of its own for them.
    """
    shares = np.zeros(len(webs))

    def solve(index: int) -> tuple[Solved, Solved]:
        def report(fraction: float, stage: str) -> None:
            shares[index] = max(shares[index], fraction)
            progress(shares.mean(), f"Thickness {np.count_nonzero(shares)} of {len(webs)}: {stage}")

        solved = buckled = convergence.solve(model, webs[index], Progress(report))
        if isinstance(model, CurvedModel) and convergence.hidden_modes(solved):
            buckled, _ = refine(model.girder, webs[index], Progress(report))
        shares[index] = 1
        return solved, buckled

    return side_by_side(solve, range(len(webs)), min(5, int(mesh_cost.usable_memory() // model.memory)))


def _collapse_at(found: CollapseResult, webs: Array, progress: Progress) -> CollapseFactors:
    """On each girder's own loads, since its weight changes with its web."""
    girder = found.paths.girder
    collapsed = collapse_factors(found, [PlateFactors(web / girder.web.thickness) for web in webs.tolist()], progress)
    warnings = [warning.about("Collapse with a random web") for warning in collapsed.warnings]
    return replace(collapsed, factors=collapsed.factors / demand(Beam.of(girder, webs)), warnings=warnings)


def _error_at_the_limit(collapsed: CollapseFactors, limit: Limit | None) -> Iterator[StudyWarning]:
    """Pf comes from the thickness at which the limit is reached, where the mesh may be much worse than at the mean."""
    if isinstance(limit, Lower):
        error = float(np.interp(limit.min, np.maximum.accumulate(collapsed.factors), collapsed.mesh_errors))
        if error > ACCEPTED_ERROR:
            text = f"Where the collapse factor reaches its limit it may be {percent(error)} too high, and so may its β."
            yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)


def run_sweep(
    nominal: Solved, settings: RandomWeb, collapse: CollapseResult | None, seed: int, progress: Progress
) -> tuple[Sweep, ResponseAnalysis, list[StudyWarning]]:
    model = nominal.model
    solving, collapsing, analysing = progress.split(19, 150 if collapse else 0, 1)
    x = thicknesses(settings, nominal.web)
    centre = len(x) // 2
    rows: dict[int, dict[str, float]] = {}
    factors = np.empty((len(x), BUCKLING_MODES))
    names = [""] * len(x)
    followed = np.empty((len(x), len(nominal.solution.frequencies)))
    too_coarse = []
    unconverged = []

    shapes = nominal.solution.vibration_shapes
    outwards = [*range(centre - 1, -1, -1), *range(centre + 1, len(x))]
    others = _solutions(model, x[outwards], solving)
    for index, (solved, buckled) in zip([centre, *outwards], chain([(nominal, nominal)], others), strict=True):
        solution = solved.solution
        if index == centre + 1:
            shapes = nominal.solution.vibration_shapes
        same = modes.follow(shapes, solution.vibration_shapes, solution.masses)
        shapes = np.where((same >= 0)[:, None, None], solution.vibration_shapes[same], shapes)
        followed[index] = np.where(same >= 0, solution.frequencies[same], np.nan)
        factors[index] = buckled.solution.buckling_factors
        names[index] = buckled.buckling_modes[0]
        rows[index] = {"deflection": solved.deflection} | {key: stress.value for key, stress in solved.stresses.items()}
        rows[index] |= {"buckling_factor": factors[index, 0], "frequency": solution.frequencies[0]}
        if 1 in convergence.hidden_modes(buckled):
            too_coarse.append(x[index])
        if not (solution.converged and buckled.solution.converged):
            unconverged.append(x[index])

    table = {key: np.array([rows[index][key] for index in range(len(x))], dtype=float) for key in rows[centre]}
    warnings = []
    if np.isfinite(followed[:, 0]).all():
        table["frequency"] = followed[:, 0]
    else:
        text = "The first mode cannot be followed across all thicknesses, so the lowest frequency is used."
        warnings.append(StudyWarning(Kind.METHOD, Weight.NOTE, text))
    mode_names = modes.vibration_names(model.mesh, nominal.solution)
    if "vertical 1" in mode_names and not np.isnan(vertical := followed[:, mode_names.index("vertical 1")]).any():
        table["vertical_frequency"] = vertical
    elif "vertical_frequency" in settings.limits:
        text = "The vertical mode is not among the first ten at every thickness, so its limit is not checked."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text))
    if too_coarse:
        text = (
            f"At tw = {figure(max(too_coarse))} mm and below, the plate formulas buckle the web before the mesh can "
            "show it. The buckling factor is too high there, and its Pf too low."
        )
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text))
    if unconverged:
        text = f"The eigen-solver did not converge at tw = {listing(map(figure, unconverged))} mm."
        warnings.append(StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text))
    for key in ("buckling_factor", "collapse_factor"):
        if isinstance(settings.limits.get(key), float):
            text = f"The limit on {key} is an upper one. A least value is written {{ min = … }}."
            warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text))
    collapsed = _collapse_at(collapse, x, collapsing) if collapse and collapse.load_factor else None
    if collapsed:
        table["collapse_factor"] = collapsed.factors
        warnings += [*collapsed.warnings, *_error_at_the_limit(collapsed, settings.limits.get("collapse_factor"))]
    elif "collapse_factor" in settings.limits:
        text = "No collapse load was found at the nominal web, so the limit on collapse_factor is not checked."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text))

    analysis = analyse(
        x, table, nominal.web, settings, settings.limits, seed, analysing, exact_points=True, names=RESPONSE_NAMES
    )
    theory = [Beam.of(model.girder, web).responses() for web in x]
    sweep = Sweep(
        thickness=x,
        buckling_factors=factors,
        buckling_modes=names,
        frequencies=followed,
        beam_theory={key: np.array([row[key] for row in theory]) for key in theory[0]},
        collapse_peak_passed=collapsed.peak_passed if collapsed else None,
        collapse_mesh_errors=collapsed.mesh_errors if collapsed else None,
    )
    return sweep, analysis, warnings + analysis.cautions
