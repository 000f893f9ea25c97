"""The collapse load of the user's girder. It stands beside the codes' checks, and no verdict rests on it."""

from dataclasses import dataclass

import numpy as np

from solver.patch.calibration import CalibratedModel, Calibration, calibrate
from solver.patch.collapse_model import push_panel, refined_panel, usual_imperfection, whole_load
from solver.patch.collapse_tests import TESTS_E, power_law, with_loads
from solver.patch.database import Tests, built_in
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import FEWEST_TESTS, Inputs
from solver.progress import Progress
from solver.results import Array, private
from solver.shell.nonlinear.collapse import LoadPath
from solver.shell.nonlinear.refinement import FINENESSES, Refined
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.threads import one_blas_thread
from solver.wording import figure


@dataclass(frozen=True)
class MeshResult:
    elements: int
    unknowns: int
    highest_load: float


@dataclass(frozen=True)
class Sensitivity:
    """On the first mesh. The load is null where no peak was passed."""

    imperfection: float
    load: float | None


@dataclass(frozen=True)
class PanelCollapse:
    """kN and mm. What rests on the collapse load is null unless the peak was passed."""

    load: float | None
    highest_load: float
    mesh_error: float | None
    imperfection: float
    plastic_strain: float  # the largest, at the highest load
    travels: Array
    loads: Array
    meshes: list[MeshResult]
    sensitivity: list[Sensitivity]
    count: int  # of the tests behind the calibration
    calibration: Calibration | None
    design_resistance: float | None
    annex_d_resistance: float | None
    utilisation: float | None
    beta: float | None
    tests: Tests = private()
    refined: Refined = private()
    calibrated_load: float | None = private()  # the load that the calibration multiplies


def _load(path: LoadPath) -> float | None:
    return whole_load(path.collapse_load) if path.collapse_load else None


def _sensitivity(panel: PatchPanel, imperfection: float, refined: Refined, progress: Progress) -> list[Sensitivity]:
    fineness = FINENESSES[0]
    sizes = sorted({imperfection / 2, imperfection, 2 * imperfection, usual_imperfection(panel)})
    found = []
    for size, part in zip(sizes, progress.split(*[1] * len(sizes)), strict=True):
        path = refined.paths.get(fineness) if size == imperfection else None
        path = path or push_panel(panel, size, fineness, part.part(0, 1, f"Imperfection {figure(size)} mm"))
        found.append(Sensitivity(size, _load(path)))
    return found


def _calibrated_load(path: LoadPath, by_size: dict[float, float | None], own: float, usual: float) -> float | None:
    """The tests were analysed with the usual imperfection, so no gain from another may count."""
    load = _load(path)
    if load is None or path.unstable_from:
        return None
    if own == usual:
        return load
    with_own = by_size[own]
    with_usual = by_size[usual]
    return load * min(1, with_usual / with_own) if with_own and with_usual else None


def is_near_stiffeners(girder: PatchGirder) -> bool:
    """No test has so long a plate, whose load the flange carries to the stiffeners in good part."""
    return girder.ss > girder.a / 2


def _tests(inputs: Inputs, chosen: Tests) -> tuple[Tests, Array]:
    """A user's own tests have not been analysed."""
    tests, flags = built_in()
    return with_loads(tests.select([not flag for flag in flags]) if inputs.tests else chosen)


@one_blas_thread()
def collapse(inputs: Inputs, chosen: Tests, seed: int, progress: Progress) -> PanelCollapse:
    """`chosen` are the tests that calibrate the formulas."""
    assert inputs.girder
    assert inputs.collapse
    refining, varying, calibrating = progress.split(70, 29, 1)
    panel = inputs.girder.panel(inputs.E)
    usual = usual_imperfection(panel)
    imperfection = inputs.collapse.imperfection or usual
    refined = refined_panel(panel, imperfection, refining)
    path = refined.finest
    sensitivity = _sensitivity(panel, imperfection, refined, varying)
    load = _calibrated_load(path, {row.imperfection: row.load for row in sensitivity}, imperfection, usual)

    tests, analysed = _tests(inputs, chosen)
    model = design = annex = utilisation = beta = None
    if len(analysed) >= FEWEST_TESTS:
        model = calibrate(inputs, power_law(), tests.panel(TESTS_E), analysed, tests.loads, seed, calibrating)
    if model and load and not is_near_stiffeners(inputs.girder):
        design = load * model.k_mean / model.gamma_d
        annex = load * model.annex_d.design
        if F_Ed := inputs.girder.F_Ed:
            fit = CalibratedModel(lambda _: np.array(1e3 * load), design / load, np.log(tests.loads / analysed))
            utilisation = F_Ed / design
            beta = fit.beta(panel, 1e3 * F_Ed)
    return PanelCollapse(
        load=_load(path),
        highest_load=whole_load(path.highest),
        mesh_error=refined.error,
        imperfection=imperfection,
        plastic_strain=path.plastic_strain,
        travels=np.array([0, *path.travels]),
        loads=np.array([0, *(whole_load(step.load) for step in path.steps)]),
        meshes=[MeshResult(len(p.model.elements), p.unknowns, whole_load(p.highest)) for p in refined.paths.values()],
        sensitivity=sensitivity,
        count=len(analysed),
        calibration=model,
        design_resistance=design,
        annex_d_resistance=annex,
        utilisation=utilisation,
        beta=beta,
        tests=tests,
        refined=refined,
        calibrated_load=load,
    )
