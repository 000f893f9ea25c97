"""The girder's Eurocode checks and their verdict."""

from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import judged
from solver.girder import not_checked
from solver.girder.description.beam import Beam
from solver.girder.design import checks
from solver.girder.design.checks import GirderState
from solver.girder.inputs import Inputs
from solver.girder.linear import modes
from solver.girder.linear.convergence import Solved
from solver.progress import Progress
from solver.results import private
from solver.steel.check import CheckedValue
from solver.steel.en1990 import displacements
from solver.steel.en1990.reliability import class_factor
from solver.verdict import Judgement

# Where no second mesh estimates the error: what the coarsest mesh loses on the reference girders.
_UNKNOWN_SAG_ERROR = 0.06
_UNKNOWN_MCR_ERROR = 0.12
_OVERALL_MODE_ERROR = 0.05  # of Mcr on a refined mesh, where local modes hide the lateral one
_APART = 1.25  # a local mode this far above the lateral one does not mix with it


@dataclass(frozen=True)
class CheckedGirder:
    passes: bool  # every check holds
    governing: str
    lateral_factor: float | None
    checks: dict[str, CheckedValue]
    bounds: dict[str, CheckedValue]  # rules on the safe side: above 1 they leave the verdict incomplete
    state: GirderState = private()
    judgement: Judgement = private()


def largest_deflection(solved: Solved) -> float:
    """Under the web. Without point loads that is at mid-span."""
    if not solved.model.girder.point_loads:
        return solved.deflection
    mesh = solved.model.mesh
    return float(-solved.solution.displacements[mesh.sections[:, mesh.junctions[0]], 2].min())


def lateral_buckling_factor(solved: Solved, errors: dict[str, float], progress: Progress) -> tuple[float, float]:
    """The buckling factor of the lateral-torsional mode, and its mesh error."""
    names = solved.buckling_modes
    factors = solved.solution.buckling_factors
    local = [factor for factor, name in zip(factors, names, strict=True) if name != modes.LATERAL_TORSIONAL]
    if names[0] == modes.LATERAL_TORSIONAL and min(local, default=np.inf) > _APART * factors[0]:
        return float(factors[0]), errors.get("buckling factor 1", _UNKNOWN_MCR_ERROR)
    return solved.model.lateral_factor(solved.web, progress), _OVERALL_MODE_ERROR if errors else _UNKNOWN_MCR_ERROR


def state_of(inputs: Inputs, critical_moment: float) -> GirderState:
    assert inputs.design
    return GirderState.designed(inputs, inputs.design, critical_moment, class_factor(inputs.reliability))


def check_design(inputs: Inputs, solved: Solved, errors: dict[str, float], progress: Progress) -> CheckedGirder:
    """`errors` are the mesh's, as far as they are known."""
    lateral = (None, 0.0) if inputs.deck else lateral_buckling_factor(solved, errors, progress)
    checked = _as_it_stands(inputs, solved, errors, *lateral)
    judgement = judged(
        inputs, checked.judgement, lambda worse: _as_it_stands(worse, solved, errors, *lateral).judgement
    )
    return replace(checked, judgement=judgement)


def _as_it_stands(
    inputs: Inputs, solved: Solved, errors: dict[str, float], lateral: float | None, lateral_error: float
) -> CheckedGirder:
    """Where `inputs` differ a little from the girder that was solved, its results are scaled by beam theory."""
    design = inputs.design
    assert design
    as_solved = Beam.of(solved.model.girder, solved.web)
    critical_moment = (lateral or np.inf) * as_solved.largest_moment() * inputs.E / as_solved.girder.E
    state = state_of(inputs, critical_moment)
    criteria = checks.criteria(state)
    made = {name: criterion.worst(state) for name, criterion in criteria.items() if not criterion.bound}
    sag = largest_deflection(solved) * float(Beam.of(inputs, solved.web).deflection / as_solved.deflection)
    made["deflection"] = displacements.deflection(sag, inputs.span / design.deflection_limit)
    bounds = {name: criterion.worst(state) for name, criterion in criteria.items() if criterion.bound}
    bounds |= not_checked.proportions(state)

    # The same checks with the mesh's error on the unsafe side.
    sag *= 1 + errors.get("deflection", _UNKNOWN_SAG_ERROR)
    with_error = {"deflection": displacements.deflection(sag, inputs.span / design.deflection_limit)}
    if lateral:
        softer = replace(state, critical_moment=critical_moment / (1 + lateral_error))
        with_error["lateral_buckling"] = criteria["lateral_buckling"].worst(softer)

    left_open = [
        *not_checked.of_bounds(bounds),
        *not_checked.of_shell_model(solved, state, made, with_error),
        *not_checked.of_shear_lag(state, made),
        *not_checked.of_thick_plates(inputs, state, criteria),
        *not_checked.of_steels(inputs, design),
        *not_checked.of_corrosion(inputs, state, criteria),
        *not_checked.left_to_the_engineer(inputs),
    ]
    judgement = Judgement.of(made.values(), left_open)
    return CheckedGirder(
        passes=judgement.holds,
        governing=max(made, key=lambda name: float(made[name].utilisation)),
        lateral_factor=lateral,
        checks={name: CheckedValue.of(check) for name, check in made.items()},
        bounds={name: CheckedValue.of(check) for name, check in bounds.items()},
        state=state,
        judgement=judgement,
    )
