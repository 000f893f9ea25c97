"""The Eurocode's checks of a real member."""

from dataclasses import dataclass, replace

from solver import presets
from solver.member.inputs import FactorSet, Inputs, RealMember
from solver.member.resistance import Capacity
from solver.steel.check import Check, DesignChecks
from solver.steel.en1990 import combinations
from solver.steel.en1990.reliability import class_factor
from solver.steel.sections.shapes import Shape


@dataclass(frozen=True)
class RealMemberChecks(DesignChecks):
    combination: str  # the equation of EN 1990 that governs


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

    def design(self) -> RealMemberChecks:
        return RealMemberChecks.of(self.checks(), combination=self.expression.equation)
