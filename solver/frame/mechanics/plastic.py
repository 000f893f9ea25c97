"""Elastic-plastic joints under loads that grow in proportion, followed from one event to the next."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from solver.frame.mechanics.statics import FrameState, Hinges, is_mechanism, solve
from solver.frame.mechanics.structure import LoadSets, Stiffness, Structure
from solver.results import Array, Mask

_NUDGE = 1e-5  # of the load, to see which way the yielded joints turn next
_AT_RESISTANCE = 1e-7


@dataclass(frozen=True)
class Yield:
    end: int
    bar: int
    load_factor: float


@dataclass(frozen=True)
class Path:
    state: FrameState
    reached: float  # under 1 if the frame collapsed first
    events: list[Yield]


class _Tracer:
    def __init__(self, structure: Structure, stiffness: Stiffness, loads: LoadSets, order: int, limits: Array) -> None:
        self.structure = structure
        self.stiffness = stiffness
        self.loads = loads
        self.order = order
        self.resistance = limits[..., None]
        self.direction = np.zeros(self.resistance.shape)  # ±1 where a joint is yielding
        self.rotations = np.zeros(self.resistance.shape)  # plastic, so far

    @property
    def yielding(self) -> Mask:
        return self.direction != 0

    @property
    def springs(self) -> Array:
        return np.where(self.yielding, 0, self.stiffness.springs)

    def at(self, factors: list[float]) -> FrameState:
        stiffness = replace(self.stiffness, springs=self.springs)
        hinges = Hinges(self.rotations, self.direction * np.where(self.yielding, self.resistance, 0))
        return solve(self.structure, stiffness, self.loads.combine(np.array([factors])), self.order, hinges)

    def flow(self, state: FrameState) -> Array:
        """The plastic rotation of the yielding joints that `rotations` does not hold yet."""
        elastic = state.moments / np.where(self.yielding, self.stiffness.springs, np.inf)
        return np.where(self.yielding, state.turns - elastic, 0)

    def overload(self, state: FrameState) -> Array:
        return np.where(self.yielding, -1, np.abs(state.moments) / self.resistance - 1)

    def settle(self, factor: float) -> bool:
        """Decide which joints at their resistance go on yielding, changing one at a time (Murty's rule)."""
        for _ in range(10 + 2 * self.direction.size):
            pair = self.at([factor, factor + _NUDGE])
            if not pair.stable.all() or is_mechanism(self.structure, self.springs):
                return False
            flow = self.flow(pair)
            unloading = self.direction * np.diff(flow) < -1e-13
            growing = np.diff(np.abs(pair.moments)) > 1e-11 * self.resistance
            loading = (self.overload(pair)[..., :1] > -_AT_RESISTANCE) & growing
            wrong = np.flatnonzero(unloading | loading)
            if not len(wrong):
                return True
            joint = np.unravel_index(wrong[0], self.direction.shape)
            self.rotations[joint] += flow[joint]
            self.direction[joint] = 0 if unloading[joint] else np.sign(pair.moments[joint])
        return False

    def next_event(self, start: float) -> tuple[float, FrameState, bool]:
        """The load at which another joint yields, or 1, and whether the frame stays stable that far."""
        # In second order the joints can also change direction between events, so the steps are kept short.
        low = start
        high = trial = 1.0 if self.order == 1 or not self.yielding.any() else min(start + 0.05, 1.0)
        below = self.at([low])
        stalls = 0
        above: FrameState | None = None
        while high - low > 1e-10:
            state = self.at([trial])
            worst = self.overload(state).max()
            if state.stable[0] and worst <= _AT_RESISTANCE:
                if trial == high or (worst > -_AT_RESISTANCE and trial > start + 1e-9):
                    return trial, state, True
                low, below = trial, state
            else:
                high, above = trial, state if state.stable[0] else None
            stalls += 1
            trial = (low + high) / 2
            if above is not None and stalls % 3:
                over = self.overload(above) > _AT_RESISTANCE
                target = np.sign(above.moments[over]) * self.resistance[over]
                share = ((target - below.moments[over]) / (above.moments[over] - below.moments[over])).min()
                trial = low + (high - low) * float(np.clip(share, 1e-6, 1 - 1e-9))
        return low, below, above is not None or low >= 1 - 1e-9


def trace(
    structure: Structure,
    stiffness: Stiffness,
    loads: LoadSets,
    order: int,
    resistance: Array,
    tick: Callable[[float], None],
) -> Path:
    """`resistance` is (end, bar), and ∞ where there is no joint that can yield."""
    tracer = _Tracer(structure, stiffness, loads, order, resistance)
    factor = 0.0
    events = []
    for _ in range(40 + 4 * resistance.size):
        tick(factor)
        factor, state, stable = tracer.next_event(factor)
        if not stable or factor >= 1 - 1e-9:
            break
        before = tracer.yielding
        stable = tracer.settle(factor)
        events += [Yield(int(end), int(bar), factor) for end, bar, _ in np.argwhere(tracer.yielding & ~before)]
        if not stable:
            break
    return Path(replace(state, turns=state.turns + tracer.rotations), 1.0 if factor >= 1 - 1e-9 else factor, events)
