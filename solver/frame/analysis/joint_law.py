"""A joint's stiffness and resistance as they follow the forces on it, EN 1993-1-8 5.3. Arrays are (joint, set)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets
from solver.frame.model.bar_layout import Layout
from solver.frame.model.sizes import Sizes
from solver.results import Array, Mask, Numbers
from solver.steel.en1993_1_8.assembly import Assembly, transformation

NO_RESISTANCE = 1e3  # N·mm: stands for none, where a detail has no row to pull, so that its utilisation is a number
_LEAST_BETA = 1e-3  # keeps a stiffened, welded joint's stiffness finite


def panel_beta(layout: Layout, hogging: Array) -> Array:
    """β of EN 1993-1-8 (5.4) from the joints' hogging moments; 1 at an outer column."""
    beta = transformation(hogging, layout.across_the_column(hogging))
    return np.where(layout.is_inner, beta, 1)


@dataclass(frozen=True)
class JointLaw:
    """In some states of a frame. Only a detail's values differ from those of `sizes`, whose factors they keep."""

    layout: Layout
    sizes: Sizes
    state: FrameState

    @cached_property
    def hogging_moment(self) -> Array:
        return self.layout.hogging_signs * self.state.moments[self.layout.joints]

    @cached_property
    def sags(self) -> Mask:
        return self.hogging_moment < 0

    @cached_property
    def beta(self) -> Array:
        return panel_beta(self.layout, self.hogging_moment)

    @cached_property
    def column_stress(self) -> Array:
        """σcom,Ed at the root of the column's web: the larger of those just below and just above the joint."""
        assert self.sizes.details
        state = self.state
        area = self.sizes.A[self.layout.joint_columns]
        below, above = self.layout.joint_column_bars
        under, over = (
            np.abs(state.moments[end, bars]) / self.sizes.details.web_modulus - state.N[bars] / area
            for end, bars in ((1, below), (0, above))
        )
        return np.maximum(np.maximum(under, over * self.layout.goes_on), 0)

    @cached_property
    def _assemblies(self) -> tuple[Assembly, Assembly]:
        details = self.sizes.details
        assert details
        beta = np.maximum(self.beta, _LEAST_BETA)
        return Assembly(details.hogging, beta, self.column_stress), Assembly(details.sagging, beta, self.column_stress)

    def _of_the_details(self, hogging: Numbers, sagging: Numbers, otherwise: Numbers) -> Array:
        assert self.sizes.details
        return np.where(self.sizes.details.is_detail, np.where(self.sags, sagging, hogging), otherwise)

    @cached_property
    def initial_stiffness(self) -> Array:
        """With no row to pull in sagging, a detail keeps its hogging stiffness, so that its check shows the moment."""
        if not (details := self.sizes.details):
            return self.sizes.initial_stiffness
        hogging, sagging = (own.initial_stiffness / details.initial_stiffness for own in self._assemblies)
        return self.sizes.initial_stiffness * self._of_the_details(hogging, np.where(sagging > 0, sagging, hogging), 1)

    @cached_property
    def resistance(self) -> Array:
        if not (details := self.sizes.details):
            return self.sizes.resistance
        hogging, sagging = self._assemblies
        in_sagging = np.maximum(sagging.resistance, NO_RESISTANCE) if self.sags.any() else 0.0
        acting = self._of_the_details(hogging.resistance, in_sagging, details.resistance)
        return self.sizes.resistance * acting / details.resistance

    @cached_property
    def rotation_capacity(self) -> Array:
        """rad. ∞ where EN 1993-1-8 6.4 shows enough, 0 where it shows none, and not a number where it is not known."""
        if not (details := self.sizes.details):
            return self.sizes.rotation_capacity
        hogging, sagging = (np.where(own.is_ductile, np.inf, details.sure_rotation) for own in self._assemblies)
        return self._of_the_details(hogging, sagging, self.sizes.rotation_capacity)

    @cached_property
    def shear_resistance(self) -> Array:
        details = self.sizes.details
        assert details
        return self._of_the_details(details.hogging.shear, details.sagging.shear, np.inf)

    def end_forces(self, loads: LoadSets) -> tuple[Array, Array]:
        """The vertical shear on each joint, and the beam's axial force there."""
        structure = self.layout.structure
        _, bars = self.layout.joints
        side = self.layout.hogging_signs  # 1 at a beam's left end
        length = structure.length[bars]
        cos, sin = (part[bars] for part in structure.direction)
        across = side * self.state.moments[:, bars].sum(axis=0) / length + structure.across(loads)[bars] * length / 2
        axial = self.state.N[bars] + side * structure.along(loads)[bars] * length / 2
        return across * cos - side * axial * sin, axial
