"""Equilibrium with joints that follow their law, EN 1993-1-8 5.1. The design and its reliability share these."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from solver.frame.analysis import equilibrium
from solver.frame.analysis.joint_law import JointLaw
from solver.frame.mechanics import statics
from solver.frame.mechanics.statics import FrameState, Hinges
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.sizes import Sizes, stiffness_of
from solver.progress import Progress
from solver.results import Array, Indices, Mask, Numbers
from solver.steel.en1993_1_8.frame_joints import has_softened

_UNDAMPED = 4  # rounds
_SPARE_ROUNDS = 60
_FREE_ROUNDS = 12  # after which a yielding joint's moment may only fall, which ends any cycle on the safe side
_SHORT_OF_THE_RESISTANCE = 2e-3
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Precision:
    axial_forces: float = 1e-7
    joints: float = 5e-4  # the share of Mj,Rd by which a detail's moment may still move


@dataclass
class JointedFrame:
    """A frame under load sets, whose joints change from round to round. Only the sets that change are solved again."""

    layout: Layout
    sizes: Sizes
    loads: LoadSets
    order: int
    tick: Callable[[], None] = lambda: None
    modulus: Numbers = 1.0  # a factor on E
    start: Array | None = None  # the axial forces, if they are roughly known
    precision: Precision = Precision()
    springs: Array = field(init=False)
    state: FrameState = field(init=False)

    def elastic(self, secant: bool = False) -> tuple[Stiffness, FrameState]:
        """Sj,ini up to ⅔ of Mj,Rd, and Sj,ini / η above that; or, if `secant`, always."""
        softened = np.full((len(self.sizes.eta), self.loads.nodal.shape[1]), secant)
        sets = self._begin(np.where(softened, self.sizes.secant_stiffness, self.sizes.initial_stiffness))
        for round_ in range(_SPARE_ROUNDS + len(softened)):
            self.tick()
            law = self._law(sets)
            eta = law.sizes.eta
            drift = self._possible_shift(law, sets, law.initial_stiffness / np.where(softened[:, sets], eta, 1))
            # A joint does not soften for a moment that the next round may take away.
            over = has_softened(np.maximum(np.abs(law.hogging_moment) - drift, 0), law.resistance)
            over &= (eta > 1) & ~softened[:, sets]
            softened[:, sets] |= over
            again = (over.any(axis=0) | (drift > 0)) & law.state.stable
            springs = law.initial_stiffness / np.where(softened[:, sets], eta, 1)
            wanted = self._damped(springs, sets, np.asarray(over.any(axis=0) | (round_ < _UNDAMPED)))
            if not len(sets := sets[again]):
                break
            self.springs[:, sets] = wanted[:, again]
            self._solve(sets)
        self.state.stable[sets] = False
        return self._stiffness(self.springs), self.state

    def yielding(self, unknown_may_yield: bool) -> tuple[Stiffness, FrameState]:
        """Bilinear with the slope Sj,ini / η, 5.1.4, under the whole load at once.

        A joint with no rotation capacity stays elastic, so that its check fails. A mechanism comes back as unstable.
        """
        shape = (len(self.sizes.eta), self.loads.nodal.shape[1])
        held = np.zeros(shape)  # the moments of the joints that yield
        before = np.zeros(shape)  # and those of the last stable state
        brittle = np.zeros(shape, dtype=bool)
        singly = np.zeros(shape[1], dtype=bool)
        steady = np.zeros(shape[1], dtype=int)  # rounds since a joint began to yield
        sets = self._begin(np.broadcast_to(self.sizes.secant_stiffness, shape).copy())
        for _ in range(_SPARE_ROUNDS + 3 * len(held)):
            self.tick()
            law = self._law(sets)
            stable = law.state.stable
            brittle[:, sets] |= (held[:, sets] != 0) & (law.rotation_capacity == 0)
            may_yield = ~brittle[:, sets] & (np.nan_to_num(law.rotation_capacity, nan=unknown_may_yield) > 0)
            wanted = _held_moments(law, held[:, sets], self.springs[:, sets], may_yield, steady[sets] > _FREE_ROUNDS)
            wanted = _with_the_worst(law, wanted, may_yield & (held[:, sets] == 0), singly[sets])
            # Several at once may make a mechanism that is not real: go back, and take them one by one.
            retry = ~stable & (np.count_nonzero((held[:, sets] != 0) & (before[:, sets] == 0), axis=0) > 1)
            singly[sets] |= retry
            before[:, sets] = np.where(stable, held[:, sets], before[:, sets])
            wanted = np.where(stable, wanted, before[:, sets])
            steady[sets] = np.where(((wanted != 0) & (held[:, sets] == 0)).any(axis=0), 0, steady[sets] + 1)
            springs = np.broadcast_to(law.initial_stiffness / law.sizes.eta, wanted.shape)
            drifts = self._possible_shift(law, sets, np.where(wanted != 0, self.springs[:, sets], springs)) > 0
            springs = np.where(
                drifts & stable, self._damped(springs, sets, steady[sets] < _UNDAMPED), self.springs[:, sets]
            )
            again = retry | (stable & (drifts | (wanted != held[:, sets]).any(axis=0)))
            if not len(sets := sets[again]):
                break
            held[:, sets] = wanted[:, again]
            self.springs[:, sets] = springs[:, again]
            self._solve(sets, held[:, sets])
        self.state.stable[sets] = False
        return self._stiffness(self.springs), self.state

    def _stiffness(self, springs: Array) -> Stiffness:
        return stiffness_of(self.layout, self.sizes, springs, self.modulus)

    def _begin(self, springs: Array) -> Indices:
        self.springs = springs
        self._members = self._stiffness(springs)
        tolerance = self.precision.axial_forces
        structure = self.layout.structure
        self.state = statics.solve(
            structure, self._members, self.loads, self.order, start=self.start, tolerance=tolerance
        )
        return np.arange(springs.shape[1])

    def _solve(self, sets: Indices, held: Array | None = None) -> None:
        joints = self.layout.joints
        springs = self._members.springs[..., sets]
        springs[joints] = self.springs[:, sets] if held is None else np.where(held != 0, 0, self.springs[:, sets])
        hinges = statics.ELASTIC
        if held is not None:
            hinges = Hinges(statics.ELASTIC.rotations, np.zeros(springs.shape))
            hinges.moments[joints] = held
        stiffness = replace(self._members.pick(sets), springs=springs)
        start = np.where(self.state.stable[sets], self.state.N[:, sets], 0)
        loads = self.loads.pick(sets)
        tolerance = self.precision.axial_forces
        self.state.put(
            sets, statics.solve(self.layout.structure, stiffness, loads, self.order, hinges, start, tolerance)
        )

    def _law(self, sets: Indices) -> JointLaw:
        if len(sets) == self.springs.shape[1]:
            return JointLaw(self.layout, self.sizes, self.state)
        return JointLaw(self.layout, self.sizes.pick(sets), self.state.pick(sets))

    def _possible_shift(self, law: JointLaw, sets: Indices, wanted: Array) -> Array:
        """For each set, the most that a moment can move if the details take these springs; 0 if that is negligible."""
        if not (details := law.sizes.details):
            return np.zeros(len(sets))
        beams = self.layout.joint_beams
        of_the_beam = self.layout.lengths[beams, None] / (4 * self.layout.frame.E * law.sizes.I[beams])
        old, new = (1 / np.where(details.is_detail, springs, 1) for springs in (self.springs[:, sets], wanted))
        moved = np.abs(law.hogging_moment * (new - old)) / (new + of_the_beam)
        return np.where((moved > self.precision.joints * law.sizes.resistance).any(axis=0), moved.max(axis=0), 0)

    def _damped(self, wanted: Array, sets: Indices, at_once: Mask) -> Array:
        """Half way, since β and the moments on both sides of a column can chase each other."""
        return np.where(at_once, wanted, np.sqrt(wanted * self.springs[:, sets]))


def _held_moments(law: JointLaw, held: Array, springs: Array, may_yield: Mask, only_falling: Mask) -> Array:
    """Of the joints that have been yielding: their resistance, or 0 if they unload."""
    turns = law.state.turns[law.layout.joints]
    elastic = np.abs(held) / np.where(held != 0, springs, 1)  # a pin has no spring
    goes_on = may_yield & (held != 0) & (np.sign(held) * turns >= elastic * (1 - _ROUNDING))
    share = np.abs(held) / law.resistance
    is_off = (share > 1 + _ROUNDING / 2) | ((share < 1 - 2 * _SHORT_OF_THE_RESISTANCE) & ~only_falling)
    # β follows the moment that it limits. Aiming a little short ends the chase.
    nearer = np.where(share > 1, law.resistance, (law.resistance + np.abs(held)) / 2) * (1 - _SHORT_OF_THE_RESISTANCE)
    return np.where(goes_on, np.where(is_off, np.copysign(nearer, held), held), 0)


def _with_the_worst(law: JointLaw, held: Array, may_yield: Mask, singly: Mask) -> Array:
    """The elastic joints that are most overloaded begin to yield."""
    moments = law.state.moments[law.layout.joints]
    excess = np.where(may_yield, np.abs(moments) / law.resistance - 1, 0)
    is_first = np.arange(len(excess))[:, None] == excess.argmax(axis=0)
    begins = (excess > _ROUNDING / 2) & np.where(singly, is_first, excess >= excess.max(axis=0) / 2)
    return np.where(begins, np.copysign(law.resistance, moments), held)


def solve_plastic(layout: Layout, sizes: Sizes, loads: LoadSets, progress: Progress) -> tuple[Stiffness, FrameState]:
    """In second order. Joints with fixed values are followed from one event to the next as the loads grow."""
    if sizes.details:
        return JointedFrame(layout, sizes, loads, 2, lambda: progress(0, "Yielding joints")).yielding(True)
    stiffness = stiffness_of(layout, sizes, sizes.secant_stiffness)
    state = statics.solve(layout.structure, stiffness, loads, order=2)
    resistance = np.broadcast_to(sizes.resistance, state.moments[layout.joints].shape)
    sets = np.flatnonzero((np.abs(state.moments[layout.joints]) > resistance).any(axis=0) & state.stable)
    for done, index in enumerate(sets.tolist()):
        part = progress.part(done / len(sets), (done + 1) / len(sets))
        path = equilibrium.plastic_path(
            layout, stiffness.pick([index]), loads.pick([index]), resistance[:, index], 2, part
        )
        state.put([index], path.state)
    # The path finds a joint's yielding to within rounding, which must not count as an overload.
    state.moments[layout.joints] = np.clip(state.moments[layout.joints], -resistance, resistance)
    return stiffness, state
