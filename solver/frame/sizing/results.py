"""What sizing reports. Masses in kg, and costs in the currency of the prices."""

from dataclasses import dataclass
from typing import Any, Literal

from solver.frame.analysis.schedule import ScheduledJoint
from solver.frame.model.inputs import Inputs
from solver.frame.reliability.probabilities import Probability
from solver.frame.sizing.prices import Prices
from solver.results import private
from solver.verdict import BesideTarget, Outcome

FrameClass = Literal["semi_rigid", "rigid"]
NAMES: dict[FrameClass, str] = {"semi_rigid": "semi-rigid", "rigid": "rigid"}
SAME_COST = 0.02  # within this share, the safer frame is taken


@dataclass(frozen=True)
class Safety(BesideTarget):
    """With the user's reliability inputs, of any joint or member; else of the weakest one, with usual scatter."""

    beta: float
    method: str
    interval: tuple[float, float] | None  # of β, at 95 %; null where the method has no error estimate
    scatter: Literal["given", "usual"]
    estimate: Probability | None = private()


@dataclass(frozen=True)
class PricedFrame:
    columns: list[str]
    beams: list[str]
    joints: list[dict[str, Any] | str]  # these two as a project file gives them
    joint_overrides: list[dict[str, Any]]
    verdict: Outcome
    could_govern: list[str]  # what makes the verdict incomplete
    utilisation: float
    governing: str
    weight: float  # of the members, with any diagonals
    joint_weight: float
    bolts: int
    stiffeners: int
    welded_joints: int
    cost: float
    sway: float  # mm at the top, in the worst characteristic combination
    sway_limit: float
    safety: Safety | None
    schedule: list[ScheduledJoint] = private()


@dataclass(frozen=True)
class CostComparison:
    prices: Prices
    chosen: FrameClass  # the frame that all other results are for
    semi_rigid: PricedFrame | None
    rigid: PricedFrame | None
    why_missing: str | None  # where one of the two is null

    @property
    def frames(self) -> dict[FrameClass, PricedFrame]:
        return {key: frame for key in NAMES if (frame := getattr(self, key))}

    @property
    def best(self) -> PricedFrame:
        return self.frames[self.chosen]


@dataclass(frozen=True)
class Sized:
    columns: list[str]
    beams: list[str]
    joints: list[dict[str, float] | None]  # null where a storey's joints do not come from the end-plate formula
    weight: float  # of the members
    joint_weight: float
    exhaustive: bool
    candidates: int
    skipped: int  # pairs of a column and a beam that the user's own details do not fit
    comparison: CostComparison | None  # where joints are proposals
    frame: Inputs = private()
