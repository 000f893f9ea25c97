"""Analyse one frame under given load sets, and refuse with the place and cause when it has no equilibrium."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Self

import numpy as np

from solver.errors import AnalysisError
from solver.frame.mechanics import bracing, plastic, stability, statics
from solver.frame.mechanics.stability import Mode
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.load_sets import HAIR, leaning
from solver.progress import Progress
from solver.results import Array
from solver.wording import figure, listing, percent

POINTS = 41  # along each bar
_MECHANISM = 1e-4  # a critical factor this small is rounding error


class NoEquilibrium(AnalysisError):
    """With αcr and its mode, where the loads are above the elastic critical ones."""

    def __init__(self, message: str, alpha_cr: float | None = None, mode: Mode | None = None) -> None:
        super().__init__(message)
        self.alpha_cr = alpha_cr
        self.mode = mode


@dataclass(frozen=True)
class Forces:
    """(point, bar, set) in N and mm."""

    N: Array
    V: Array
    M: Array


@dataclass(frozen=True)
class Diagrams(Forces):
    movement: Array  # with x and y before those


@dataclass(frozen=True)
class Yielded:
    joint: str
    load_factor: float


def forces(layout: Layout, stiffness: Stiffness, loads: LoadSets, state: FrameState, points: int = POINTS) -> Forces:
    return Forces(*statics.internal_forces(layout.structure, stiffness, loads, state, np.linspace(0, 1, points)))


def diagrams(layout: Layout, stiffness: Stiffness, loads: LoadSets, state: FrameState) -> Diagrams:
    N, V, M = statics.internal_forces(layout.structure, stiffness, loads, state, np.linspace(0, 1, POINTS))
    return Diagrams(N, V, M, statics.deflections(layout.structure, stiffness, state.displacements, M))


def on_the_worse_diagonals(layout: Layout, stiffness: Stiffness, loads: LoadSets, order: int) -> LoadSets:
    """With no sideways load a braced frame may settle on either diagonal. It is tipped to where it sways more."""
    if not layout.geometry.braced_panels:
        return loads

    def sway(angle: float) -> Array:
        state = statics.solve(layout.structure, stiffness, leaning(layout, loads, np.array(angle)), order)
        return np.where(state.stable, np.abs(state.displacements[3 * layout.node_numbers]).max(axis=0), np.inf)

    return leaning(layout, loads, np.where(sway(-HAIR) > sway(HAIR) * (1 + 1e-6), -HAIR, HAIR))


@dataclass(frozen=True)
class CriticalLoads:
    """Of each load set. A buckling storey slackens one of its diagonals, so only the worse one counts."""

    layout: Layout
    ways: list[Stiffness]  # with one diagonal of each storey, then with the other
    N: Array
    by_way: Array
    tolerance: float

    @classmethod
    def of(
        cls,
        layout: Layout,
        stiffness: Stiffness,
        loads: LoadSets,
        names: list[str],
        progress: Progress,
        tolerance: float,
    ) -> Self:
        """Raises if an αcr is not above 1."""
        structure = layout.structure
        linear = statics.solve(structure, stiffness, loads, order=1)
        size = np.ptp(structure.nodes[:, 1]) or np.ptp(structure.nodes[:, 0])
        moves_freely = np.abs(linear.displacements).max() > 1e3 * size
        if statics.is_mechanism(structure, stiffness.springs) or not linear.stable.all() or moves_freely:
            raise _mechanism(layout)
        ways = [stiffness]
        if layout.geometry.braced_panels:
            ways = [bracing.one_way(structure, stiffness, side) for side in (0, 1)]
        tick = partial(progress, 0.5, "Critical load")
        by_way = np.array([stability.critical_factor(structure, way, linear.N, tick, tolerance) for way in ways])
        if by_way.min() < _MECHANISM:
            raise _mechanism(layout)
        found = cls(layout, ways, linear.N, by_way, tolerance)
        worst = int(found.factors.argmin())
        if found.factors[worst] <= 1:
            alpha_cr = float(found.factors[worst])
            mode = found.mode(worst)
            message = (
                f"The frame is unstable under {names[worst]}: they are above the elastic critical load "
                f"(αcr = {figure(alpha_cr)}), and {describe_mode(layout, mode)}."
            )
            raise NoEquilibrium(message, alpha_cr, mode)
        return found

    @property
    def factors(self) -> Array:
        return self.by_way.min(axis=0)

    def mode(self, index: int) -> Mode:
        stiffness = self.ways[int(self.by_way[:, index].argmin())].pick([index])
        N = self.factors[index] * self.N[:, [index]]
        return stability.buckling_mode(self.layout.structure, stiffness, N, POINTS, self.tolerance)


def _mechanism(layout: Layout) -> NoEquilibrium:
    storeys = "the frame" if len(layout.geometry.storeys) <= 1 else "any storey"
    return NoEquilibrium(
        f"The frame is a mechanism: with pinned bases and pinned beam ends, nothing keeps {storeys} from swaying. "
        "Fix the bases, stiffen the joints or add bracing."
    )


def describe_mode(layout: Layout, mode: Mode) -> str:
    bar = mode.bar
    if bar is None:
        sway = np.zeros((len(layout.structure.supports), 1))
        sway[3 * layout.structure.bars.T, 0] = mode.shape[0, [0, -1]]
        storeys = layout.geometry.storeys
        drifts = [float(layout.drift_of(storey, sway)[0]) for storey in storeys]
        if max(drifts, default=0) * len(storeys) > 0.5:
            return f"{storeys[int(np.argmax(drifts))].name} buckles by swaying"
        bar = int(np.hypot(*mode.shape)[:, : len(layout.member_of_bar)].max(axis=0).argmax())
    member = layout.members[layout.member_of_bar[bar]]
    return f"{member.kind} {member.name} buckles between its ends"


def elastic_state(layout: Layout, stiffness: Stiffness, loads: LoadSets, order: int, names: list[str]) -> FrameState:
    state = statics.solve(layout.structure, stiffness, loads, order)
    if not state.stable.all():
        raise NoEquilibrium(
            f"The frame is unstable under {names[int(state.stable.argmin())]}: they are so near the critical load that "
            "the sway shifts the axial forces until no equilibrium is left."
        )
    return state


def plastic_path(
    layout: Layout, stiffness: Stiffness, loads: LoadSets, resistance: Array, order: int, progress: Progress
) -> plastic.Path:
    limits = np.full((2, len(layout.structure.bars)), np.inf)
    limits[layout.joints] = resistance
    path = plastic.trace(layout.structure, stiffness, loads, order, limits, partial(progress, stage="Yielding joints"))
    return replace(path, state=replace(path.state, stable=np.array([path.reached == 1])))


def yield_order(layout: Layout, path: plastic.Path) -> list[Yielded]:
    names = dict(zip(zip(*layout.joints, strict=True), layout.joint_names, strict=True))
    return [Yielded(names[event.end, event.bar], event.load_factor) for event in path.events]


def require_no_collapse(layout: Layout, path: plastic.Path, name: str) -> None:
    if path.reached < 1:
        joints = list(dict.fromkeys(event.joint for event in yield_order(layout, path)))
        cause = f"after the joints {listing(joints)} have yielded" if joints else "before any joint yields"
        raise NoEquilibrium(
            f"The frame becomes a mechanism, or unstable, at {percent(path.reached, 3)} of {name}, {cause}."
        )


def span_sag(layout: Layout, state: FrameState, diagrams: Diagrams) -> Array:
    """Each span's largest vertical movement from the line between the nodes that carry it."""
    x = layout.structure.nodes[:, 0]
    sags = []
    for span in layout.geometry.spans:
        bars = [bar for beam in span.beams for bar in layout.members[beam].bars]
        starts, ends = x[layout.structure.bars[bars]].T
        first, second = layout.node_numbers[list(span.carried_at)]
        share = (np.linspace(starts, ends, POINTS)[..., None] - x[first]) / (x[second] - x[first] or np.inf)
        chord = (1 - share) * state.displacements[3 * first + 1] + share * state.displacements[3 * second + 1]
        sags.append(np.abs(diagrams.movement[1][:, bars] - chord).max(axis=(0, 1)))
    return np.array(sags)
