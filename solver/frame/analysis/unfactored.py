"""The analysis that every run shows: under the loads as given or, without any, under the load cases together."""

from dataclasses import dataclass

import numpy as np

from solver.errors import AnalysisError
from solver.frame.analysis import equilibrium, results
from solver.frame.analysis.equilibrium import CriticalLoads, Diagrams, Yielded
from solver.frame.analysis.joint_law import JointLaw
from solver.frame.analysis.joint_solvers import JointedFrame
from solver.frame.analysis.results import JointState, LoadResponse, Outline
from solver.frame.analysis.schedule import BillItem, ScheduledJoint, bill_of, schedule_of
from solver.frame.mechanics.stability import Mode
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.combinations import Combination
from solver.frame.model.frame_model import FrameModel
from solver.frame.model.load_sets import ActionLoads, case_sets, self_weight
from solver.frame.model.sizes import Sizes, stiffness_of
from solver.progress import Progress
from solver.results import Array, private

_LOADS = "the loads"
AS_GIVEN = "as given"


@dataclass(frozen=True)
class EndPlateValues:
    resistance: float
    initial_stiffness: float


@dataclass(frozen=True)
class FrameAnalysis(LoadResponse):
    loads: str  # AS_GIVEN, or the sum of the load cases that act
    base_moments: Array
    alpha_cr: float
    buckling_mode: str | None
    joint: EndPlateValues | None
    joints: list[JointState]
    schedule: list[ScheduledJoint]
    bill: list[BillItem]
    diagonals: dict[str, float]  # the tension in each, kN
    yield_order: list[Yielded]
    comparison: dict[str, Outline | None]  # null where that frame is a mechanism or unstable
    load_cases: dict[str, LoadResponse]
    self_weight: LoadResponse | None
    layout: Layout = private()
    diagrams: Diagrams = private()
    mode: Mode | None = private()


def _shown_loads(layout: Layout, sizes: Sizes) -> tuple[str, LoadSets]:
    if layout.loading.uncombined:
        return AS_GIVEN, case_sets(layout, layout.loading.uncombined).combine(np.ones((2, 1)))
    together = Combination(dict.fromkeys(layout.loading.actions.together, 1.0))
    return together.name, ActionLoads(layout).combined(sizes, [together])[0]


def analyse(model: FrameModel, progress: Progress) -> FrameAnalysis:
    inputs, layout, sizes = model
    progress(0, "Analysing")
    name, upright = _shown_loads(layout, sizes)
    stiffness = stiffness_of(layout, sizes, sizes.secant_stiffness)
    loads = equilibrium.on_the_worse_diagonals(layout, stiffness, upright, inputs.order)
    stiffness = _settled(layout, sizes, loads, inputs.order)
    critical = CriticalLoads.of(layout, stiffness, loads, [_LOADS], progress.part(0, 0.3), tolerance=1e-6)
    alpha_cr = float(critical.factors[0])
    mode = critical.mode(0) if np.isfinite(alpha_cr) else None
    yielded: list[Yielded] = []
    if inputs.plastic_joints:
        state, yielded = _yielded(layout, sizes, stiffness, loads, progress.part(0.3, 0.6))
    else:
        state = equilibrium.elastic_state(layout, stiffness, loads, inputs.order, [_LOADS])
    diagrams = equilibrium.diagrams(layout, stiffness, loads, state)
    response = results.responses(layout, stiffness, loads, state)[0]
    joints = results.joint_states(layout, sizes, loads, state)
    estimated = inputs.estimated_joints
    plates = [joint for joint in joints if joint.name in estimated]
    tensions = np.maximum(state.N[layout.structure.diagonals.ravel(), 0] / 1e3, 0).round(7)
    cases, weight = _each_case(layout, sizes)
    schedule = schedule_of(layout)
    return FrameAnalysis(
        **vars(response),
        loads=name,
        base_moments=response.reactions[:, 2],
        alpha_cr=alpha_cr,
        buckling_mode=equilibrium.describe_mode(layout, mode) if mode else None,
        joint=EndPlateValues(plates[0].resistance, plates[0].initial_stiffness) if plates else None,
        joints=joints,
        schedule=schedule,
        bill=bill_of(layout, sizes, schedule),
        diagonals=dict(zip(layout.diagonal_names, tensions.tolist(), strict=True)),
        yield_order=yielded,
        comparison={
            "pinned": _with_joints(layout, sizes, upright, 0.0, progress.part(0.6, 0.8)),
            "actual": results.outline(layout, loads, state, diagrams, alpha_cr),
            "rigid": _with_joints(layout, sizes, upright, np.inf, progress.part(0.8, 1)),
        },
        load_cases=cases,
        self_weight=weight,
        layout=layout,
        diagrams=diagrams,
        mode=mode,
    )


def _settled(layout: Layout, sizes: Sizes, loads: LoadSets, order: int) -> Stiffness:
    """With Sj,ini / η, which in a detail is that for these loads."""
    if not sizes.details:
        return stiffness_of(layout, sizes, sizes.secant_stiffness)
    return JointedFrame(layout, sizes, loads, order).elastic(secant=True)[0]


def _yielded(
    layout: Layout, sizes: Sizes, stiffness: Stiffness, loads: LoadSets, progress: Progress
) -> tuple[FrameState, list[Yielded]]:
    """The order of yielding is found with each detail's resistance under the whole load."""
    order = layout.frame.order
    resistance = sizes.resistance
    final = None
    if sizes.details:
        frame = JointedFrame(layout, sizes, loads, order)
        final = frame.yielding(True)[1]
        law = JointLaw(layout, sizes, final if final.stable.all() else frame.elastic(secant=True)[1])
        resistance = np.where(law.rotation_capacity == 0, np.inf, law.resistance)
    path = equilibrium.plastic_path(layout, stiffness, loads, resistance[:, 0], order, progress)
    equilibrium.require_no_collapse(layout, path, _LOADS)
    return final if final and final.stable.all() else path.state, equilibrium.yield_order(layout, path)


def _each_case(layout: Layout, sizes: Sizes) -> tuple[dict[str, LoadResponse], LoadResponse | None]:
    """Each load case alone in first order, and then the self weight."""
    stiffness = stiffness_of(layout, sizes, sizes.secant_stiffness)

    def respond(upright: LoadSets, names: list[str]) -> list[LoadResponse]:
        loads = equilibrium.on_the_worse_diagonals(layout, stiffness, upright, 1)
        own = _settled(layout, sizes, loads, 1)
        return results.responses(layout, own, loads, equilibrium.elastic_state(layout, own, loads, 1, names))

    by_name = {}
    if cases := layout.loading.cases:
        found = respond(case_sets(layout, cases), [f"the loads of {case.name}" for case in cases])
        by_name = {case.name: response for case, response in zip(cases, found, strict=True)}
    if not layout.loading.self_weight:
        return by_name, None
    nothing = layout.structure.no_loads()
    return by_name, respond(LoadSets(nothing.nodal, self_weight(layout, sizes), nothing.right), [_LOADS])[0]


def _with_joints(layout: Layout, sizes: Sizes, upright: LoadSets, spring: float, progress: Progress) -> Outline | None:
    stiffness = stiffness_of(layout, sizes, np.full_like(sizes.eta, spring))
    loads = equilibrium.on_the_worse_diagonals(layout, stiffness, upright, layout.frame.order)
    try:
        alpha_cr = CriticalLoads.of(layout, stiffness, loads, [_LOADS], progress, tolerance=1e-4).factors
        state = equilibrium.elastic_state(layout, stiffness, loads, layout.frame.order, [_LOADS])
    except AnalysisError:
        return None
    diagrams = equilibrium.diagrams(layout, stiffness, loads, state)
    return results.outline(layout, loads, state, diagrams, float(alpha_cr[0]))
