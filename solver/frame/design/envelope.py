"""The worst of one frame under all its combinations, gathered batch by batch."""

import numpy as np

from solver.frame.analysis import results
from solver.frame.analysis.equilibrium import CriticalLoads, Forces, NoEquilibrium
from solver.frame.design.batches import CheckedBatch, FrameChecker
from solver.frame.design.governing import Governing
from solver.frame.design.patterns import PatternSearch
from solver.frame.model.combinations import Combination
from solver.frame.model.sizes import Sizes
from solver.progress import Progress
from solver.results import Array


class Envelope:
    """Raises NoEquilibrium if the frame is unstable under a combination."""

    def __init__(self, frame_checker: FrameChecker, sizes: Sizes, progress: Progress) -> None:
        layout = frame_checker.layout
        members = len(layout.members)
        self.frame_checker = frame_checker
        self.design = frame_checker.design
        self.layout = layout
        self.sizes = sizes
        self.steel = frame_checker.steel_of(sizes)
        self.governing = {
            "members": Governing(len(frame_checker.member_checker.names)),
            "joints": Governing(len(layout.joint_names)),
            "sway": Governing(len(layout.geometry.drifts)),
            "deflections": Governing(len(layout.geometry.spans)),
        }
        joints = len(layout.joint_names)
        self.joint_moments = Governing(joints)
        self.axial_limits = Governing(joints)
        self.sagging = np.zeros(joints)  # the largest moment of that sign
        self.yielded = np.zeros(joints, dtype=bool)
        self.loaded_walls = Governing(members)
        self.ultimate: list[Combination] = []
        self.characteristic: list[Combination] = []
        self.classes = np.ones(members, dtype=int)
        self.compression = np.zeros(members)
        self.diagonal_tension = 0.0
        self.imperfection = 0.0
        self.alpha_cr = np.zeros(0)  # these three run over the ultimate combinations
        self.reactions = np.zeros((len(layout.geometry.supports), 3, 0))
        self.forces: Forces | None = None  # the least and the greatest

        reached = [0.0]

        def follow(fraction: float, stage: str) -> None:
            reached[0] = fraction
            progress(fraction, stage)

        for found in PatternSearch(frame_checker).batches(sizes, Progress(follow)):
            self._add(found, progress.part(reached[0], reached[0]))

    @property
    def combinations(self) -> list[Combination]:
        return self.ultimate + self.characteristic

    def _add(self, found: CheckedBatch, progress: Progress) -> None:
        layout = self.layout
        phrases = [f"the loads {combination.name}" for combination in found.combinations]
        if found.members:
            critical = CriticalLoads.of(layout, found.stiffness, found.loads, phrases, progress, 2e-3)
            self.alpha_cr = np.append(self.alpha_cr, critical.factors)
        if not found.state.stable.all():
            cause = "they are too near the critical load"
            if layout.frame.plastic_joints:
                cause = "its yielding joints make it a mechanism"
            raise NoEquilibrium(f"The frame is unstable under {phrases[int(found.state.stable.argmin())]}: {cause}.")
        for key, checks in found.checks.items():
            self.governing[key].add(checks, found.combinations)
        if not found.members:
            self.characteristic += found.combinations
            return
        self.ultimate += found.combinations
        self.joint_moments.add(found.checks["joints"][:1], found.combinations)
        self.axial_limits.add([found.axial_limit] if found.axial_limit else [], found.combinations)
        self.sagging = np.maximum(self.sagging, -found.joints.hogging_moment.min(axis=1))
        if layout.frame.plastic_joints:
            self.yielded |= found.yielded.any(axis=1)
        walls = self.frame_checker.member_checker.loaded_walls(self.sizes, self.steel, found.loads, found.forces)
        self.loaded_walls.add(walls, found.combinations)
        self.classes = np.maximum(self.classes, found.members.classes.max(axis=1))
        self.compression = np.maximum(self.compression, found.members.compression.max(axis=1))
        pulls = found.forces.N[0, len(layout.member_of_bar) :]
        self.diagonal_tension = float(pulls.max(initial=self.diagonal_tension))
        self.imperfection = max(self.imperfection, float(np.abs(found.angles).max()))
        self.reactions = np.dstack([self.reactions, results.reactions(layout, found.loads, found.state)])
        earlier = self.forces or found.forces
        self.forces = Forces(
            _bounds(earlier.N, found.forces.N), _bounds(earlier.V, found.forces.V), _bounds(earlier.M, found.forces.M)
        )


def _bounds(earlier: Array, new: Array) -> Array:
    least = np.minimum(earlier.min(axis=-1), new.min(axis=-1))
    greatest = np.maximum(earlier.max(axis=-1), new.max(axis=-1))
    return np.stack([least, greatest], axis=-1)
