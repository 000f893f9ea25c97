"""The joint under its design forces."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.assumptions import Changes, changed
from solver.joint.inputs import DETAIL_KEYS, Inputs
from solver.results import Numbers
from solver.steel.check import Check
from solver.steel.en1993_1_1 import cross_sections
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_8 import frame_joints
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.material import Steel

HOGGING = replace(frame_joints.JOINT_MOMENT, key="hogging", title="Moment in hogging")
SAGGING = replace(frame_joints.JOINT_MOMENT, key="sagging", title="Moment in sagging")
BEAM_SHEAR = replace(cross_sections.SHEAR, key="beam_shear", title="Beam's end in shear")
BEAM_BENDING = replace(cross_sections.BENDING, key="beam_bending", title="Beam's end under N, V and M")


class _Unresisted(Check):
    """A moment with no row of bolts on its tension side."""

    @property
    def utilisation(self) -> Numbers:
        return np.inf


@dataclass(frozen=True)
class Loading:
    inputs: Inputs
    hogging: Rating
    sagging: Rating

    @classmethod
    def of(cls, inputs: Inputs) -> "Loading":
        both = (inputs.joint, inputs.joint.turned_over())
        return cls(inputs, *(Rating(joint, inputs.beta, inputs.column_stress) for joint in both))

    def under(self, worse: Inputs) -> "Loading":
        """With the detail that the report shows: a worse value must not bring a new proposal."""
        detail: Changes = {(key,): getattr(self.inputs.detail, key) for key in DETAIL_KEYS}
        return self.of(changed(worse, {**detail, ("propose",): None}))

    @property
    def moments(self) -> list[tuple[Rating, float]]:
        """The ways in which the joint is bent, each with its moment in Nmm. With no moment it is taken as hogging."""
        both = (
            (self.hogging, self.inputs.design_force("M_Ed")),
            (self.sagging, self.inputs.design_force("M_Ed_sagging")),
        )
        return [(rating, 1e6 * moment) for rating, moment in both if moment] or [(self.hogging, 0.0)]

    @property
    def largest_moment(self) -> float:
        return max(moment for _, moment in self.moments)

    def checks(self) -> list[Check]:
        return [*self.of_the_joint(), *self._of_the_beam()]

    def of_the_joint(self) -> Iterator[Check]:
        for rating, moment in self.moments:
            check = frame_joints.joint_moment(moment, rating.resistance)
            rule = SAGGING if rating is self.sagging else HOGGING
            if moment:
                yield (Check if rating.forces else _Unresisted)(rule, moment, rating.resistance, check.steps)
        if self.inputs.V_Ed is not None:
            yield from self._in_shear(1e3 * abs(self.inputs.design_force("V_Ed")))

    def _in_shear(self, V_Ed: float) -> Iterator[Check]:
        """Of the bolts and of the welds, each beside the moment that leaves it less."""
        for alike in zip(*(rating.shear_checks(V_Ed) for rating, _ in self.moments), strict=True):
            yield min(alike, key=lambda check: float(check.resistance))

    def _of_the_beam(self) -> Iterator[Check]:
        """Mj,Rd may be more than the beam itself carries."""
        inputs = self.inputs
        beam = inputs.joint.beam
        fy = inputs.joint.beam_steel.grade
        steel = Steel(fy, fy, inputs.E, inputs.gamma_M0, inputs.gamma_M1)
        N_Ed = 1e3 * abs(inputs.design_force("N_Ed"))
        if inputs.N_Ed is not None:
            yield frame_joints.axial_limit(N_Ed, cross_sections.tension(beam.A, steel, N_Ed).resistance)
        sheared = cross_sections.shear(beam, steel, 1e3 * abs(inputs.design_force("V_Ed")))
        if inputs.V_Ed is not None:
            yield replace(sheared, rule=BEAM_SHEAR)
        section_class = class_in_bending(beam, fy)
        bent = cross_sections.bending(
            beam, steel, section_class <= 2, N_Ed, self.largest_moment, sheared, section_class == 4
        )
        yield replace(bent, rule=BEAM_BENDING)
