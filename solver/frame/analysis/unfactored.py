"""The analysis that every run shows: under the loads as given or, without any, under the load cases together."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from solver.errors import AnalysisError
from solver.frame.analysis import equilibrium, results
from solver.frame.analysis.bill import BillItem, bill_of
from solver.frame.analysis.equilibrium import CriticalLoads, Diagrams, Yielded
from solver.frame.analysis.joint_law import JointLaw
from solver.frame.analysis.joint_solvers import JointedFrame
from solver.frame.analysis.results import JointState, LoadResponse, Outline
from solver.frame.analysis.schedule import ScheduledJoint, schedule_of
from solver.frame.mechanics.stability import Mode
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.actions import actions_of
from solver.frame.model.bar_layout import Layout
from solver.frame.model.combinations import Combination
from solver.frame.model.inputs import Inputs
from solver.frame.model.joints import EndPlate
from solver.frame.model.load_sets import ActionLoads, given_sets, load_set, self_weight
from solver.frame.model.shorthands import all_cases
from solver.frame.model.sizes import Sizes, stiffness_of
from solver.progress import Progress
from solver.results import Array, private
from solver.steel.en1993_1_1.global_analysis import first_order_limit
from solver.steel.en1993_1_8.frame_joints import BEAM_DEPTHS, COLUMN_DEPTHS
from solver.steel.sections.catalogues import hiding_warning
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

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


def shown_loads(inputs: Inputs, layout: Layout, sizes: Sizes) -> tuple[str, LoadSets]:
    if inputs.has_loads:
        return AS_GIVEN, given_sets(layout).combine(np.ones((2, 1)))
    acting = actions_of(inputs, inputs.design).together
    together = Combination(dict.fromkeys(acting, 1.0))
    return together.name, ActionLoads(layout).combined(sizes, [together])[0]


def analyse(inputs: Inputs, layout: Layout, sizes: Sizes, progress: Progress) -> FrameAnalysis:
    progress(0, "Analysing")
    name, upright = shown_loads(inputs, layout, sizes)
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
    estimated = set(end_plate_names(layout))
    plates = [joint for joint in joints if joint.name in estimated]
    tensions = np.maximum(state.N[layout.structure.diagonals.ravel(), 0] / 1e3, 0).round(7)
    cases, weight = _each_case(inputs, layout, sizes)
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


def _each_case(inputs: Inputs, layout: Layout, sizes: Sizes) -> tuple[dict[str, LoadResponse], LoadResponse | None]:
    """Each load case alone in first order, and then the self weight."""
    stiffness = stiffness_of(layout, sizes, sizes.secant_stiffness)

    def respond(upright: LoadSets, names: list[str]) -> list[LoadResponse]:
        loads = equilibrium.on_the_worse_diagonals(layout, stiffness, upright, 1)
        own = _settled(layout, sizes, loads, 1)
        return results.responses(layout, own, loads, equilibrium.elastic_state(layout, own, loads, 1, names))

    by_name = {}
    if cases := all_cases(inputs, inputs.design):
        sets = LoadSets.stack([load_set(layout, case.loads) for case in cases])
        found = respond(sets, [f"the loads of {case.name}" for case in cases])
        by_name = {case.name: response for case, response in zip(cases, found, strict=True)}
    if not (inputs.design and inputs.design.self_weight):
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


def end_plate_names(layout: Layout) -> list[str]:
    """The joints whose values come from the paper's formulas."""
    joints = zip(layout.joint_names, layout.frame.all_joints, strict=True)
    return [name for name, joint in joints if isinstance(joint, EndPlate)]


def warnings(inputs: Inputs, analysis: FrameAnalysis) -> Iterator[StudyWarning]:
    if over := [joint.name for joint in analysis.joints if joint.is_overloaded]:
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, f"The moment is above the resistance at {listing(over)}.")
    yield from _of_the_details(inputs, analysis)
    sections = [*inputs.sections, inputs.bracing.section if inputs.bracing else None]
    yield from filter(None, map(hiding_warning, dict.fromkeys(sections)))
    enough = first_order_limit(inputs.plastic_joints)
    if inputs.order == 1 and analysis.alpha_cr < enough:
        text = f"αcr = {figure(analysis.alpha_cr)} is under {enough}, so first order is not enough (EN 1993-1-1 5.2.1)."
        if inputs.design and not inputs.has_loads:
            text += " The design is in second order, but the sway and moments of the analysis are too low."
            yield StudyWarning(Kind.RANGE, Weight.NOTE, text)
        else:
            yield StudyWarning(Kind.RANGE, Weight.UNSAFE, f"{text} Sway and moments are too low: use second order.")
    if np.abs(np.diff(analysis.sway, prepend=0) / inputs.storeys).max() > 0.05:
        text = "A storey sways by over 1/20 of its height, which is beyond the small rotations assumed."
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    if outside := _outside_their_range(analysis.layout):
        text = (
            f"The end plates at {listing(outside)} are outside the range of their formulas (hc {COLUMN_DEPTHS[0]} to "
            f"{COLUMN_DEPTHS[1]} mm, hb {BEAM_DEPTHS[0]} to {BEAM_DEPTHS[1]} mm), so their values are extrapolated."
        )
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    if analysis.joint:
        text = (
            "The end plates' stiffness and resistance are an estimate for preliminary design: the formulas know "
            "neither the steel nor the bolt grade."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)


def _of_the_details(inputs: Inputs, analysis: FrameAnalysis) -> Iterator[StudyWarning]:
    details = [(joint, joint.acting) for joint in analysis.joints if joint.acting]
    if over := [joint.name for joint, acting in details if acting.shear > acting.shear_resistance]:
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, f"The shear is above the resistance at {listing(over)}.")
    if inputs.design and not inputs.has_loads:
        return  # its verdict covers the rest, under larger loads
    if pushed := [joint.name for joint, acting in details if acting.axial_utilisation > 1]:
        text = (
            f"The beam's axial force at {listing(pushed, 6)} is above the 5 % of its Npl,Rd up to which Mj,Rd holds "
            "(EN 1993-1-8 6.2.7.1)."
        )
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    yielded = {event.joint for event in analysis.yield_order}
    turned = [joint.name for joint, acting in details if 0 < acting.rotation_capacity < abs(joint.rotation)]
    if over := [name for name in turned if name in yielded]:
        text = f"The rotation is above the capacity (EN 1993-1-8 6.4) at {listing(over, 6)}, where the moment yields."
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)


def _outside_their_range(layout: Layout) -> list[str]:
    outside = []
    for name, place in zip(layout.joint_names, layout.frame.joint_places, strict=True):
        if isinstance(layout.frame.joint(*place), EndPlate):
            hc, hb = layout.frame.depths(*place)
            if not (COLUMN_DEPTHS[0] <= hc <= COLUMN_DEPTHS[1] and BEAM_DEPTHS[0] <= hb <= BEAM_DEPTHS[1]):
                outside.append(name)
    return outside
