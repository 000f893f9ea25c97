"""The Eurocode's checks of a real member, and what they leave out."""

from dataclasses import dataclass, replace

from solver import presets
from solver.member.inputs import FactorSet, Inputs, RealMember
from solver.member.resistance import Capacity
from solver.results import private
from solver.steel.check import Check, CheckedValue
from solver.steel.en1990 import combinations
from solver.steel.en1990.reliability import class_factor
from solver.steel.en1993_1_5 import webs
from solver.steel.sections.shapes import Shape
from solver.verdict import Judgement, NotChecked
from solver.wording import percent

_NEVER_CHECKED = {
    "tension": ["Bending, as from an eccentric connection, and any reversal of the force."],
    "compression": ["Bending together with the compression, as from an eccentric load."],
    "bending": [
        "The web under point loads and reactions, and the stiffeners and forks at the supports.",
        "Axial force, bending about z, torsion, and holes in the flanges.",
    ],
}


@dataclass(frozen=True)
class DesignChecks:
    passes: bool  # every check that was made
    utilisation: float
    governing: str
    combination: str
    checks: dict[str, CheckedValue]
    records: dict[str, Check] = private()


@dataclass(frozen=True)
class CodeCheck:
    """`capacity` is that of the member itself, or of another section in its place."""

    inputs: Inputs
    real: RealMember
    capacity: Capacity

    @classmethod
    def of(cls, inputs: Inputs) -> "CodeCheck":
        """Its β covers every check, and counts the uncertainty of the models."""
        real = inputs.check
        assert real
        capacity = Capacity.of(inputs.member).varied(
            model_uncertainty=inputs.model_uncertainty or presets.SECTION_MODEL,
            load_model=inputs.load_model or inputs.usual_load_model,
        )
        checked = cls(inputs, real, capacity)
        if inputs.mode == "tension":
            capacity = replace(capacity, holes=real.holes or 0.0, fu=real.fu)
        if inputs.mode == "bending":
            capacity = replace(capacity, shear_per_moment=(real.V_Ed or 0.0) / checked.effect / 1e3)
        return replace(checked, capacity=capacity)

    def with_shape(self, shape: Shape) -> "CodeCheck | None":
        """None where the rules do not cover that section."""
        capacity = self.capacity.with_shape(shape)
        return replace(self, capacity=capacity) if capacity else None

    @property
    def expression(self) -> combinations.LoadSum:
        """The one that governs."""
        expressions = self.inputs.expressions(self.inputs.loads)
        return max(expressions, key=lambda expression: float(expression.effect(self.real.Gk, self.real.Qk)))

    @property
    def effect(self) -> float:
        """kN or kNm, before KFI."""
        return float(self.expression.effect(self.real.Gk, self.real.Qk))

    @property
    def with_recommended_factors(self) -> "CodeCheck":
        recommended = FactorSet(combination=self.inputs.combination)
        return replace(self, inputs=self.inputs.model_copy(update=dict(recommended)))

    def checks(self) -> list[Check]:
        """KFI acts on the shear force too, which keeps its ratio to the moment."""
        capacity = self.capacity
        effect = class_factor(self.real) * self.effect
        steel = replace(capacity.steel(self.inputs.gamma_M), gamma_M2=self.real.gamma_M2)
        checks = [capacity.check(mode, effect, self.inputs.gamma_M) for mode in capacity.member.failure_modes]
        if capacity.holes:
            checks.append(capacity.net_section(capacity.shape, steel, effect * capacity.unit))
        if capacity.shear_per_moment:
            checks += capacity.shear_checks(capacity.shape, steel, effect * capacity.unit)
        return checks

    def design(self) -> DesignChecks:
        records = {check.rule.key: check for check in self.checks()}
        results = {key: CheckedValue.of(check) for key, check in records.items()}
        governing = max(results, key=lambda key: results[key].utilisation)
        passes = all(check.holds for check in records.values())
        utilisation = results[governing].utilisation
        return DesignChecks(passes, utilisation, governing, self.expression.equation, results, records)

    def judgement(self, doubts: list[NotChecked]) -> Judgement:
        """Of the inputs as they stand. `doubts` are those that they raise themselves."""
        not_checked = [*doubts, *map(NotChecked, _NEVER_CHECKED[self.inputs.mode]), *self._of_the_factors()]
        if self.inputs.mode == "bending" and self.capacity.section_class == 4:
            not_checked += self._of_a_slender_beam()
        not_checked.append(
            NotChecked("Connections, deflection, fatigue and fire. Gk must include the member's weight.")
        )
        return Judgement.of(self.checks(), not_checked)

    def _of_the_factors(self) -> list[NotChecked]:
        """A national annex may lower them, but none goes under 1."""
        recommended = self.with_recommended_factors.design()
        if recommended.passes or not self.design().passes:
            return []
        used = percent(recommended.utilisation, 3)
        is_under_one = min(self.inputs.gamma_G, self.inputs.gamma_Q, self.inputs.gamma_M) < 1
        return [NotChecked(f"The recommended partial factors, with which it would be used to {used}.", is_under_one)]

    def _of_a_slender_beam(self) -> list[NotChecked]:
        """What only plates as slender as class 4 can suffer."""
        induced = webs.flange_into_web(self.capacity.shape, self.capacity.steel())
        not_checked = [] if induced.holds else [NotChecked(webs.flange_induced_doubt(induced), True)]
        return [*not_checked, NotChecked("Shear lag, which weakens a wide flange on a short span (EN 1993-1-5 3).")]
