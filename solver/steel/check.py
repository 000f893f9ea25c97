"""The record that every rule returns. It alone decides what passes.

The calculation sheet typesets each `formula` and puts the numbers in, so write it as the code computes it, in N and mm:

    symbol      a letter and its subscript, without spaces: fy, γM0, Mj,Rd, Nb,y,Rd, leff,1. π needs no value.
    arithmetic  + − · / ( ) √x √(x + y) x² x³ x⁴ x^1.5 x^(1/4) |x| 6.6×10⁶ min(x, y) max(x, y). Every product has its ·
    bounds      0.5 / λF ≤ 1        x − y ≥ 0
    cases       5.34 + 4·(hw/a)² if a ≥ hw, else 4 + 5.34·(hw/a)²        (a condition may be words; cases may chain)
    a helper    1 / (Φ + √(Φ² − λ²)) ≤ 1, with Φ = (1 + α·(λ − 0.2) + λ²) / 2
    a remark    0.83 / λw ≤ 1; a non-rigid end post        (words, after a semicolon)

Anything else is printed as words, beside the value. The numbers are put in where every symbol is a step or is given:

    steps = {LAMBDA_W: slenderness, CHI_W: chi, V_RD: V_Rd}
    known = given("mm", {"hw": hw, "tw": tw}) | given("MPa", {"fy": fy}) | given("", {"γM1": gamma_M1})
    return Check(SHEAR, V_Ed, V_Rd, steps, known)

Give only values that are at hand: the record keeps references, and so costs nothing beside a million samples. In a
rule's formula "VEd / VRd", the two symbols stand for the effect and the resistance unless they are steps or given.
A test works out every printed formula of every example, and fails where it differs from the code's value.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Self

import numpy as np

from solver.results import Mask, Numbers, private

_ROUNDING = 1e-9  # a utilisation this little above 1 is 1
_IN_UNIT = {"kN": 1e3, "kNm": 1e6, "kNm/rad": 1e6}


@dataclass(frozen=True)
class Quantity:
    """A step of the working. Values are in N and mm; `unit` is the one that a report shows."""

    symbol: str
    unit: str = ""
    formula: str = ""  # or what it is, in words
    clause: str = ""

    def shown(self, value: float) -> float:
        return value / _IN_UNIT.get(self.unit, 1)


_plain_quantity = cache(Quantity)


def given(unit: str, values: Mapping[str, Numbers]) -> dict[Quantity, Numbers]:
    """What formulas use and no step works out, by symbol. Values are in N and mm; a report shows them in `unit`."""
    return {_plain_quantity(symbol, unit): value for symbol, value in values.items()}


@dataclass(frozen=True)
class Rule:
    key: str  # its name in the JSON
    title: str
    clause: str
    formula: str  # of the utilisation, in the symbols of its steps
    unit: str = ""  # of the effect and the resistance

    def shown(self, value: float) -> float:
        return value / _IN_UNIT.get(self.unit, 1)


@dataclass(frozen=True, eq=False)
class Check:
    """For one structure or, with arrays, for many. An interaction has its sum as the effect, and the resistance 1."""

    rule: Rule
    effect: Numbers
    resistance: Numbers = 1.0
    steps: Mapping[Quantity, Numbers] = field(default_factory=dict)
    given: Mapping[Quantity, Numbers] = field(default_factory=dict)

    @property
    def utilisation(self) -> Numbers:
        return np.abs(self.effect) / self.resistance

    @property
    def holding(self) -> Mask:
        """For each element. What is not a number does not hold, nor does a resistance that is not positive."""
        return np.asarray((self.utilisation <= 1 + _ROUNDING) & (self.resistance > 0))

    @property
    def holds(self) -> bool:
        return bool(self.holding.all())

    def at(self, *index: int) -> "Check":
        """One element, with plain numbers."""
        shape = np.broadcast_shapes(np.shape(self.effect), np.shape(self.resistance))

        def pick(value: Numbers) -> float:
            return float(np.broadcast_to(value, shape)[index])

        steps = {quantity: pick(value) for quantity, value in self.steps.items()}
        known = {quantity: pick(value) for quantity, value in self.given.items()}
        return Check(self.rule, pick(self.effect), pick(self.resistance), steps, known)

    def worst(self) -> "Check":
        """The element with the largest utilisation, or one with no resistance."""
        utilisation = np.where(self.resistance > 0, self.utilisation, np.inf)
        return self.at(*map(int, np.unravel_index(utilisation.argmax(), utilisation.shape)))


def most_used(checks: Iterable[Check]) -> Check:
    """Of checks with plain numbers."""
    return max(checks, key=lambda check: float(check.utilisation))


@dataclass(frozen=True)
class CheckedValue:
    """A check as the result holds it, in kN, kNm or mm."""

    effect: float
    resistance: float
    utilisation: float
    clause: str
    record: Check = private()

    @classmethod
    def of(cls, check: Check) -> "CheckedValue":
        rule = check.rule
        effect = rule.shown(float(check.effect))
        return cls(effect, rule.shown(float(check.resistance)), float(check.utilisation), rule.clause, check)


@dataclass(frozen=True)
class DesignChecks:
    """All checks of a member or a joint, as the result holds them."""

    passes: bool  # every check that was made
    utilisation: float
    governing: str
    checks: dict[str, CheckedValue]

    @classmethod
    def of(cls, checks: Sequence[Check], **more: Any) -> Self:
        worst = most_used(checks)
        values = {check.rule.key: CheckedValue.of(check) for check in checks}
        return cls(all(check.holds for check in checks), float(worst.utilisation), worst.rule.key, values, **more)

    @property
    def records(self) -> list[Check]:
        return [value.record for value in self.checks.values()]
