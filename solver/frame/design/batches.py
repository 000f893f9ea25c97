"""One or many candidate designs under some combinations: their analysis in second order, and their checks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby

import numpy as np

from solver.frame.analysis import equilibrium, joint_solvers
from solver.frame.analysis.equilibrium import POINTS, Forces
from solver.frame.analysis.joint_law import JointLaw
from solver.frame.design import joints
from solver.frame.design.governing import CheckAtLocations
from solver.frame.design.members import MemberChecker, MemberChecks
from solver.frame.mechanics.statics import FrameState
from solver.frame.mechanics.structure import LoadSets, Stiffness
from solver.frame.model.bar_layout import Layout
from solver.frame.model.combinations import Combination, design_combinations
from solver.frame.model.load_sets import ActionLoads
from solver.frame.model.sizes import Sizes
from solver.progress import Progress
from solver.results import Array, Mask
from solver.steel.en1990 import displacements
from solver.steel.material import Steel
from solver.steel.national import NATIONAL

BARS_AT_ONCE = 12_000  # times load sets
_STEPS = 8  # positions of a restraint spacing, in each length of it


@dataclass(frozen=True)
class CheckedBatch:
    """The last axis runs over candidates and, within each, the combinations, which are all of one limit state."""

    combinations: Sequence[Combination]
    loads: LoadSets
    angles: Array  # that the frame leans by
    stiffness: Stiffness
    state: FrameState
    forces: Forces
    members: MemberChecks | None  # in the ultimate limit state
    checks: dict[str, list[CheckAtLocations]]  # "members" and "joints", or "sway" and "deflections"
    joints: JointLaw
    axial_limit: CheckAtLocations | None = None  # on the details: no check of strength, but their method's limit

    @cached_property
    def yielded(self) -> Mask:
        """(joint, set)."""
        return joints.has_yielded(self.joints, self.stiffness.springs[self.joints.layout.joints])

    @cached_property
    def by_item(self) -> Array:
        """The utilisation of each member and joint, or of each limit, as (item, set); very high where unstable."""
        tables = []
        for group in self.checks.values():
            count = 1 + max(located.owners.max(initial=-1) for located in group)
            tables.append(np.max([located.by_owner(count) for located in group], axis=0))
        return np.where(self.state.stable, np.vstack(tables), 1e3)

    @property
    def utilisation(self) -> Array:
        """The largest in each load set."""
        return self.by_item.max(axis=0)

    @property
    def holding(self) -> Mask:
        """(candidate, combination)."""
        holding = self.state.stable.copy()
        for group in self.checks.values():
            for located in group:
                holding &= located.holding
        if self.axial_limit:
            holding &= self.axial_limit.holding
        return holding.reshape(-1, len(self.combinations))


class FrameChecker:
    def __init__(self, layout: Layout) -> None:
        design = layout.frame.design
        assert design
        self.layout = layout
        self.design = design
        self.loads = ActionLoads(layout)
        self.member_checker = MemberChecker(layout, design, POINTS, _STEPS)
        limits = [design.sway_limit(layout.geometry, drift) for drift in layout.geometry.drifts]
        self._sway_limits = np.reshape(limits, (-1, 1))
        self._deflection_limits = np.array([[span.length / design.deflection] for span in layout.geometry.spans])

    @cached_property
    def combinations(self) -> list[Combination]:
        return list(design_combinations(self.layout.frame, self.layout.loading.actions))

    def steel_of(self, sizes: Sizes) -> Steel:
        """With the partial factors."""
        factors = self.design.factors
        steel = self.member_checker.nominal_steel(sizes)
        return replace(steel, gamma_M0=factors.gamma_M0, gamma_M1=factors.gamma_M1, gamma_M2=NATIONAL.gamma_M2)

    def in_batches(
        self, candidates: Sizes, wanted: Sequence[Combination], progress: Progress
    ) -> Iterator[CheckedBatch]:
        """As many combinations at a time as keep the memory small."""
        size = max(1, BARS_AT_ONCE // (len(self.layout.structure.bars) * candidates.A.shape[1]))
        done = 0
        for _, group in groupby(wanted, key=lambda combination: combination.is_ultimate):
            alike = list(group)
            for start in range(0, len(alike), size):
                batch = alike[start : start + size]
                part = progress.part(done / len(wanted), (done + len(batch)) / len(wanted))
                yield self._assess(candidates, batch, part)
                done += len(batch)

    def _assess(self, candidates: Sizes, wanted: Sequence[Combination], progress: Progress) -> CheckedBatch:
        layout = self.layout
        loads, angles = self.loads.combined(candidates, wanted)
        sizes = candidates.repeat(len(wanted))
        progress(0, "Combinations")
        if layout.frame.plastic_joints:
            stiffness, state = joint_solvers.solve_plastic(layout, sizes, loads, progress.part(0, 0.5))
        else:
            tick = partial(progress, 0.2, "Combinations")
            stiffness, state = joint_solvers.JointedFrame(layout, sizes, loads, 2, tick).elastic()
        law = JointLaw(layout, sizes, state)
        progress(0.5, "Checking")
        if wanted[0].is_ultimate:
            forces = equilibrium.forces(layout, stiffness, loads, state)
            members = self.member_checker.check(sizes, self.steel_of(sizes), loads, forces)
            in_joints = [joints.moment(law), *joints.of_the_details(law, loads)]
            if layout.frame.plastic_joints:
                in_joints.append(joints.rotation(law, joints.has_yielded(law, stiffness.springs[layout.joints])))
            checks = {"members": members.checks, "joints": [CheckAtLocations.one_each(check) for check in in_joints]}
            axial = CheckAtLocations.one_each(joints.axial_limit(law, loads)) if sizes.details else None
            return CheckedBatch(wanted, loads, angles, stiffness, state, forces, members, checks, law, axial)

        diagrams = equilibrium.diagrams(layout, stiffness, loads, state)
        drifts = [layout.drift_of(drift, state.displacements) for drift in layout.geometry.drifts]
        sway = displacements.sway(np.reshape(drifts, (len(drifts), len(angles))), self._sway_limits)
        deflection = displacements.deflection(equilibrium.span_sag(layout, state, diagrams), self._deflection_limits)
        checks = {"sway": [CheckAtLocations.one_each(sway)], "deflections": [CheckAtLocations.one_each(deflection)]}
        return CheckedBatch(wanted, loads, angles, stiffness, state, diagrams, None, checks, law)
