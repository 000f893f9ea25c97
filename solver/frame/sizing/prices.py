"""What a frame costs, in whatever currency the user's prices are."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.frame.model.sizing_inputs import AS_STEEL, PriceInputs
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure

_ODD = 30  # times more or less than usual


@dataclass(frozen=True)
class Prices:
    steel: float  # for each kg
    bolt: float
    stiffener: float
    welded_joint: float

    @classmethod
    def of(cls, given: PriceInputs) -> "Prices":
        own = {key: getattr(given, key) for key in AS_STEEL}
        return cls(given.steel, **{key: AS_STEEL[key] * given.steel if own[key] is None else own[key] for key in own})

    def cost(self, mass: float, bolts: float = 0, stiffeners: float = 0, welded_joints: float = 0) -> float:
        """`mass` leaves out the bolts, whose price is their own."""
        return self.steel * mass + self.bolt * bolts + self.stiffener * stiffeners + self.welded_joint * welded_joints

    def warnings(self) -> Iterator[StudyWarning]:
        for key, usual in AS_STEEL.items():
            as_steel = getattr(self, key) / self.steel
            if as_steel and not usual / _ODD <= as_steel <= usual * _ODD:
                text = (
                    f"At these prices a {key.replace('_', ' ')} costs as much as {figure(as_steel)} kg of steel. "
                    "The price of steel is for a kg, not a tonne, and all prices are in one currency."
                )
                yield StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)
