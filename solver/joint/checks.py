"""The joint under its design forces, and what those checks leave out."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.joint.inputs import Inputs
from solver.results import Numbers
from solver.steel.check import Check, CheckedValue
from solver.steel.en1993_1_1 import cross_sections
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_8 import frame_joints
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.material import Steel
from solver.verdict import NotChecked
from solver.wording import figure

HOGGING = replace(frame_joints.JOINT_MOMENT, key="hogging", title="Moment in hogging")
SAGGING = replace(frame_joints.JOINT_MOMENT, key="sagging", title="Moment in sagging")
BEAM_SHEAR = replace(cross_sections.SHEAR, key="beam_shear", title="Beam's end in shear")
BEAM_BENDING = replace(cross_sections.BENDING, key="beam_bending", title="Beam's end under N, V and M")


@dataclass(frozen=True)
class DesignChecks:
    passes: bool  # every check that was made
    utilisation: float
    governing: str
    checks: dict[str, CheckedValue]

    @classmethod
    def of(cls, checks: list[Check]) -> "DesignChecks":
        worst = max(checks, key=lambda check: float(check.utilisation))
        values = {check.rule.key: CheckedValue.of(check) for check in checks}
        return cls(all(check.holds for check in checks), float(worst.utilisation), worst.rule.key, values)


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

    @property
    def moments(self) -> list[tuple[Rating, float]]:
        """The ways in which the joint is bent, each with its moment in Nmm. With no moment it is taken as hogging."""
        both = (
            (self.hogging, self.inputs.design_force("M_Ed")),
            (self.sagging, self.inputs.design_force("M_Ed_sagging")),
        )
        return [(rating, 1e6 * moment) for rating, moment in both if moment] or [(self.hogging, 0.0)]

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
        M_Ed = max(moment for _, moment in self.moments)
        bent = cross_sections.bending(beam, steel, section_class <= 2, N_Ed, M_Ed, sheared, section_class == 4)
        yield replace(bent, rule=BEAM_BENDING)

    def not_checked(self) -> Iterator[NotChecked]:
        inputs = self.inputs
        if inputs.M_Ed_sagging is None:
            yield NotChecked(f"Sagging, for want of its moment. The joint carries {_kNm(self.sagging.resistance)} kNm.")
        if inputs.plate_steel and not inputs.joint.bolting:
            text = "The plate's steel, which is given but not used: the joint is welded. Remove it, or add a plate."
            yield NotChecked(text, True, (("plate_steel",),))
        yield NotChecked("The column and the beam as members, with the holes in the column's flange.")
        yield from self._of_a_weak_column()
        yield NotChecked("Fatigue, slip, tying forces and lamellar tearing.")

    def _of_a_weak_column(self) -> Iterator[NotChecked]:
        """β·MEd has nowhere to go but into the column: below the joint, and above it if the column goes on."""
        inputs = self.inputs
        unbalanced = inputs.beta * max(moment for _, moment in self.moments)
        goes_on = inputs.column_goes_on
        carried = (2 if goes_on else 1) * float(inputs.joint.column_moment)
        if unbalanced > carried:
            where = "above and below the joint together" if goes_on else "below the joint"
            text = f"The column in bending. It takes {_kNm(unbalanced)} kNm {where}, and carries {_kNm(carried)} kNm."
            yield NotChecked(text, could_govern=True)


def _kNm(moment: float) -> str:
    return figure(moment / 1e6)
