"""The frame's response to many samples of its random factors."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np
from numpy.polynomial import chebyshev

from solver.frame.analysis.joint_law import JointLaw
from solver.frame.analysis.joint_solvers import JointedFrame, Precision
from solver.frame.mechanics import statics
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.load_sets import leaning
from solver.frame.model.sizes import Sizes, stiffness_of
from solver.results import Array, Mask, Selection

_LOG_RANGE = 2.0  # of the joints' stiffness factor over the members', that the series covers
_TERMS = 18  # the moments are rational with poles at ±πi in that logarithm, so the series is good to 1e-9
# A moment errs by the first of these times its second-order part.
_IF_JOINTS_CHANGE = Precision(axial_forces=1e-3, joints=1e-2)
_BARS_AT_ONCE = 16_000
_LEAST = 1e-3  # factor, where a sample has none that is positive


@dataclass(frozen=True)
class Samples:
    """Factors, with a column for each sample. Those on the joints have one row, or one for each joint."""

    loads: Array  # a row for each load set
    E: Array
    stiffness: Array
    resistance: Array | None = None
    angles: Array | None = None  # that the frame leans by

    def pick(self, samples: Selection) -> "Samples":
        return Samples(**{name: part[..., samples] for name, part in vars(self).items() if part is not None})

    @property
    def possible(self) -> Mask:
        return (self.E > 0) & (self.stiffness > 0).all(axis=0)


@dataclass(frozen=True)
class SampledFrame:
    sizes: Sizes  # with the samples' factors on the joints
    stiffness: Stiffness
    loads: LoadSets
    state: FrameState


@dataclass(frozen=True, eq=False)
class Simulator:
    layout: Layout
    sizes: Sizes
    loads: LoadSets
    order: int
    tick: Callable[[], None]
    joints_soften: bool = False  # as in the design; otherwise they always have Sj,ini / η

    @cached_property
    def batch(self) -> int:
        return int(np.clip(_BARS_AT_ONCE // len(self.layout.structure.bars), 8, 4000))

    def solve(self, samples: Samples, yielding: bool = False) -> SampledFrame:
        """A sample with a stiffness that is not positive comes back as unstable."""
        self.tick()
        layout = self.layout
        modulus = np.maximum(samples.E, _LEAST)
        springs = self.sizes.initial_stiffness * np.maximum(samples.stiffness, _LEAST)
        sizes = replace(self.sizes, initial_stiffness=springs)
        loads = self.loads.combine(samples.loads)
        if samples.angles is not None:
            loads = leaning(layout, loads, samples.angles)
        start = self._unit_axial_forces @ samples.loads if self.order == 2 else None
        if samples.resistance is not None:
            sizes = replace(sizes, resistance=sizes.resistance * np.maximum(samples.resistance, _LEAST))
        if yielding or self.joints_soften or sizes.details:
            frame = JointedFrame(layout, sizes, loads, self.order, self.tick, modulus, start, _IF_JOINTS_CHANGE)
            stiffness, state = frame.yielding(False) if yielding else frame.elastic(secant=not self.joints_soften)
        else:
            stiffness = stiffness_of(layout, sizes, sizes.secant_stiffness, modulus)
            state = statics.solve(layout.structure, stiffness, loads, self.order, start=start, tolerance=1e-5)
        state.stable &= samples.possible
        return SampledFrame(sizes, stiffness, loads, state)

    @cached_property
    def _unit_axial_forces(self) -> Array:
        stiffness = stiffness_of(self.layout, self.sizes, self.sizes.secant_stiffness)
        return statics.solve(self.layout.structure, stiffness, self.loads, order=1).N

    def in_batches(self, function: Callable[[slice], Array], samples: int) -> Array:
        return np.hstack([function(slice(start, start + self.batch)) for start in range(0, samples, self.batch)])

    @cached_property
    def is_linear(self) -> bool:
        """In the loads, and with no base springs to spoil the ratio of the stiffnesses."""
        bases = self.layout.structure.supports[2::3]
        has_springs = ((bases > 0) & np.isfinite(bases)).any()
        return self.order == 1 and not (
            self.joints_soften or self.sizes.details or self.layout.geometry.braced_panels or has_springs
        )

    def joint_shares(self, factors: Samples) -> Array:
        """M / Mj,Rd with no factor on Mj,Rd, by joint and sample; not a number for an unstable sample."""
        if not self.is_linear or len(factors.stiffness) > 1 or factors.angles is not None:
            return self._solved_shares(factors)
        # In first order the moments are linear in the loads, and depend on the stiffnesses only through their ratio.
        with np.errstate(invalid="ignore", divide="ignore"):
            ratio = np.where(factors.possible, np.log(factors.stiffness[0] / factors.E) / _LOG_RANGE, np.inf)
        terms = chebyshev.chebvander(np.clip(ratio, -1, 1), _TERMS - 1).T
        by_set = ((series @ terms) * loads for series, loads in zip(self._series, factors.loads, strict=True))
        shares = reduce(np.add, by_set)
        if len(outside := np.flatnonzero(np.abs(ratio) > 1)):
            shares[:, outside] = self._solved_shares(factors.pick(outside))
        return shares

    def _solved_shares(self, factors: Samples) -> Array:
        def shares(samples: slice) -> Array:
            state = self.solve(factors.pick(samples)).state
            resistance = JointLaw(self.layout, self.sizes, state).resistance
            return np.where(state.stable, state.moments[self.layout.joints] / resistance, np.nan)

        return self.in_batches(shares, len(factors.E))

    @cached_property
    def _series(self) -> list[Array]:
        """For each load set, the Chebyshev coefficients of each joint's share."""
        nodes = chebyshev.chebpts1(_TERMS)
        series = []
        for unit in np.eye(self.loads.nodal.shape[1]):
            factors = Samples(np.outer(unit, np.ones(_TERMS)), np.ones(_TERMS), np.exp(_LOG_RANGE * nodes)[None])
            series.append(chebyshev.chebfit(nodes, self._solved_shares(factors).T, _TERMS - 1).T)
        return series
