"""The girder study: one converged shell solution, then whatever the inputs build on it."""

from dataclasses import dataclass

from solver.assumptions import assumed, changed
from solver.girder.against_target import assess
from solver.girder.collapse.analysis import CollapseResult, collapse
from solver.girder.collapse.warnings import collapse_warnings
from solver.girder.description.beam import Beam
from solver.girder.description.loads import GRAVITY
from solver.girder.forecast import collapse_seconds
from solver.girder.inputs import Inputs
from solver.girder.linear import convergence, modes
from solver.girder.linear.convergence import MeshStep, Solved, refine
from solver.girder.linear.mesh import GirderMesh
from solver.girder.linear.models import FourNodeModel, Solution
from solver.girder.linear.stresses import Stress
from solver.girder.reliability.inputs import GirderScatter
from solver.girder.reliability.life import Life
from solver.girder.reliability.limit_states import LimitState
from solver.girder.reliability.sweep import Sweep, run_sweep
from solver.girder.verdict import CheckedGirder, check_design, lateral_buckling_factor
from solver.girder.warnings import input_warnings, mesh_warnings
from solver.probability.response.results import Response, ResponseAnalysis
from solver.progress import SILENT, Progress
from solver.response_targets import response_verdicts
from solver.results import Array, private
from solver.tables.import_log import table_warnings
from solver.threads import one_blas_thread
from solver.verdict import Reported
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure


@dataclass(frozen=True)
class Result(Reported):
    deflection: float
    stresses: dict[str, Stress]
    buckling_factors: Array
    buckling_modes: list[str]
    frequencies: Array
    vibration_modes: list[str]
    weight: float
    beam_theory: dict[str, float]
    elements: int
    mesh: dict[str, int]
    mesh_errors: dict[str, float] | None
    convergence: list[MeshStep]
    sweep: Sweep | None
    responses: dict[str, Response] | None
    design: CheckedGirder | None
    reliability: dict[str, LimitState] | None
    system: LimitState | None  # any ultimate limit state
    service_life: Life | None
    collapse: CollapseResult | None
    analysis: ResponseAnalysis | None = private()
    orders: tuple[int, int] | None = private()  # the lowest and the highest, of curved elements
    grid: GirderMesh = private()
    solution: Solution = private()


def _solve(inputs: Inputs, progress: Progress) -> tuple[Solved, list[MeshStep]]:
    if not inputs.mesh:
        return refine(inputs, inputs.web.thickness, progress, inputs.convergence)
    solving, checking = progress.split(1.5, 5 if inputs.convergence else 0)
    solved = convergence.solve(FourNodeModel(inputs, inputs.mesh.divisions, solving), inputs.web.thickness, solving)
    return solved, convergence.study(solved, checking) if inputs.convergence else []


@one_blas_thread()
def run(inputs: Inputs, progress: Progress = SILENT, seed: int = 1) -> Result:
    random = bool(inputs.reliability or inputs.service_life)
    if random and not inputs.reliability:
        inputs = changed(inputs, {("reliability",): GirderScatter()})
    seconds = collapse_seconds(inputs)
    meshing, designing, collapsing, sweeping, simulating = progress.split(
        6.5 if inputs.convergence else 1.5,
        1 if inputs.design else 0,
        seconds.nominal,
        10 + seconds.random_web if inputs.stochastic else 0,
        6 + seconds.limit_state if random else 0,
    )
    solved, steps = _solve(inputs, meshing)
    mesh = solved.model.mesh
    solution = solved.solution
    errors = convergence.stated_errors(solved, steps)

    warnings = list(table_warnings(inputs))
    if solution.buckling_factors[0] < 1:
        text = (
            f"The girder buckles at {figure(solution.buckling_factors[0])} times its load, so it cannot carry it. "
            "The deflection and stresses below are never reached."
        )
        warnings.append(StudyWarning(Kind.FINDING, Weight.UNSAFE, text))
    warnings += [*input_warnings(inputs), *mesh_warnings(solved, errors)]
    design = check_design(inputs, solved, errors or {}, designing) if inputs.design else None
    collapsed = None
    if inputs.collapse:
        lateral = design.lateral_factor if design else None
        if not design and not inputs.deck:
            lateral, _ = lateral_buckling_factor(solved, errors or {}, designing)
        collapsed = collapse(inputs, inputs.collapse, inputs.design, lateral, collapsing)
        warnings += collapse_warnings(inputs.collapse, inputs.design, collapsed)
    judgement = design.judgement if design else None
    sweep = analysis = assessed = None
    of_the_sweep: list[StudyWarning] = []
    on_responses = []
    if inputs.stochastic:
        sweep, analysis, of_the_sweep = run_sweep(solved, inputs.stochastic, collapsed, seed, sweeping)
        target = inputs.stochastic.target_beta
        on_responses = list(response_verdicts(analysis, target, [*warnings, *of_the_sweep], judgement).values())
    if design and random:
        assessed = assess(inputs, solved, design, collapsed, warnings, seed, simulating)

    return Result(
        deflection=solved.deflection,
        stresses=solved.stresses,
        buckling_factors=solution.buckling_factors,
        buckling_modes=solved.buckling_modes,
        frequencies=solution.frequencies,
        vibration_modes=modes.vibration_names(mesh, solution),
        weight=float(solution.masses.sum() * GRAVITY / 1e3),
        beam_theory=Beam.of(inputs).responses(),
        elements=solved.model.elements,
        mesh=solved.step.mesh,
        mesh_errors=errors,
        convergence=steps,
        sweep=sweep,
        responses=analysis.responses if analysis else None,
        design=design,
        reliability=assessed.limit_states if assessed else None,
        system=assessed.system if assessed else None,
        service_life=assessed.life if assessed else None,
        collapse=collapsed,
        cautions=[*warnings, *of_the_sweep, *(assessed.warnings if assessed else ())],
        assumed=assumed(inputs, is_judged=bool(design)),
        judgement=judgement,
        beta_verdicts=[*on_responses, *(assessed.beta_verdicts if assessed else ())],
        analysis=analysis,
        orders=solved.model.orders,
        grid=mesh,
        solution=solution,
    )
