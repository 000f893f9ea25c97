"""The verdict on a structure, that on its β, and what every study's result says beside its numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from solver.cautions import Caution, Kind, Weight
from solver.dataframes import to_frames
from solver.fields import KeyPath
from solver.results import private
from solver.steel.check import Check
from solver.wording import percent

if TYPE_CHECKING:
    from pandas import DataFrame

Outcome = Literal["pass", "fail", "incomplete"]


@dataclass(frozen=True)
class Omission:
    """A sentence on what was not checked. It `could_govern` if this very structure may fail by it."""

    text: str
    could_govern: bool = False
    inputs: tuple[KeyPath, ...] = ()  # those that would settle it


@dataclass(frozen=True)
class Judgement:
    holds: bool  # every check that was made
    omissions: tuple[Omission, ...]
    failure: str = ""  # the worst check that does not hold, as a part of a sentence
    has_untried_inputs: bool = False  # a structure that fails as it stands is not tried with worse values

    @classmethod
    def of(cls, checks: Iterable[Check], omissions: Iterable[Omission]) -> "Judgement":
        failing = [(float(np.max(check.utilisation)), check.rule.title) for check in checks if not check.holds]
        if not failing:
            return cls(True, ()).also(omissions)
        utilisation, title = max(failing)
        failure = f"the check “{title}” would be at {percent(utilisation, 3)}"
        return cls(False, (), failure).also(omissions)

    def also(self, omissions: Iterable[Omission]) -> "Judgement":
        """With these ahead of its own, and those that could govern ahead of all."""
        gravest_first = sorted([*omissions, *self.omissions], key=lambda omission: not omission.could_govern)
        return replace(self, omissions=tuple(gravest_first))

    @property
    def governing_omissions(self) -> list[Omission]:
        return [omission for omission in self.omissions if omission.could_govern]

    @property
    def outcome(self) -> Outcome:
        if not self.holds:
            return "fail"
        return "incomplete" if self.governing_omissions else "pass"


@dataclass(frozen=True)
class BetaVerdict:
    """A β beside its target. It alone decides `meets_target` and the colour of a card, in every study."""

    beta: float
    interval: tuple[float, float]  # of β, at 95 %
    target: float
    doubts: tuple[Omission, ...] = ()  # each is a reason why the real β may be lower
    at_full_use: float | None = None  # the β of the same structure, were it used to exactly 100 %

    @property
    def meets_target(self) -> bool | None:
        least, most = self.interval
        if most < self.target:
            return False
        return True if least >= self.target and not self.doubts else None

    def doubting(self, *doubts: Omission | str) -> "BetaVerdict":
        new = (Omission(doubt, True) if isinstance(doubt, str) else doubt for doubt in doubts)
        return replace(self, doubts=tuple(dict.fromkeys([*self.doubts, *new])))

    def as_part_of(self, whole: "BetaVerdict") -> "BetaVerdict":
        """A β of some of the ways to fail is green only where that of all of them is."""
        doubts = [] if whole.meets_target else ["It is that of a part, and the whole is not shown to meet the target."]
        return self.doubting(*whole.doubts, *doubts)

    def beside(self, cautions: Iterable[Caution], judgement: Judgement | None = None) -> "BetaVerdict":
        """With what the warnings, and the verdict on the same structure, give cause to doubt."""
        doubts = []
        if judgement and judgement.governing_omissions:
            doubts.append("It leaves out something that was not checked and could govern.")
        elif judgement and judgement.has_untried_inputs:
            doubts.append("The structure fails its checks, so the inputs that are left out were not tried.")
        for caution in cautions:
            if caution.kind is Kind.RANGE and caution.weight >= Weight.DOUBT:
                doubts.append("It is extrapolated: see the warnings.")
            elif caution.weight is Weight.UNSAFE:
                doubts.append("It may be too high: see the warnings.")
        return self.doubting(*doubts)


def all_meet(verdicts: Sequence[BetaVerdict]) -> bool | None:
    """False if any is short of its target, and true only if there are some and all are green."""
    found = [verdict.meets_target for verdict in verdicts]
    if False in found:
        return False
    return True if found and all(found) else None


def _derive(result: object, **values: Any) -> None:
    for name, value in values.items():
        object.__setattr__(result, name, value)


@dataclass(frozen=True, kw_only=True)
class BesideTarget:
    """The base of a result that is a β with a target."""

    beta_verdict: BetaVerdict = private()
    target: float = field(init=False)
    meets_target: bool | None = field(init=False)
    beta_doubts: list[str] = field(init=False)
    beta_at_full_use: float | None = field(init=False)

    def __post_init__(self) -> None:
        verdict = self.beta_verdict
        _derive(
            self,
            target=verdict.target,
            meets_target=verdict.meets_target,
            beta_doubts=[doubt.text for doubt in verdict.doubts],
            beta_at_full_use=verdict.at_full_use,
        )


@dataclass(frozen=True, kw_only=True)
class Reported:
    """The base of each study's result. `judgement` is None where no code check was asked for."""

    cautions: list[Caution]
    assumed: list[str]  # each default that the answer rests on
    judgement: Judgement | None = field(default=None, repr=False, compare=False, metadata={"private": True})
    beta_verdicts: Sequence[BetaVerdict] = field(default=(), repr=False, compare=False, metadata={"private": True})
    warnings: list[str] = field(init=False)  # the cautions' sentences, worst first
    verdict: Outcome | None = field(init=False)
    not_checked: list[str] = field(init=False)
    meets_target: bool | None = field(init=False)  # of every β that has a card

    def __post_init__(self) -> None:
        worst_first = sorted(self.cautions, key=lambda caution: -caution.weight)
        omissions = self.judgement.omissions if self.judgement else ()
        _derive(
            self,
            cautions=worst_first,
            warnings=[caution.text for caution in worst_first],
            verdict=self.judgement.outcome if self.judgement else None,
            not_checked=[omission.text for omission in omissions],
            meets_target=all_meet(self.beta_verdicts),
        )

    @property
    def unsettled(self) -> dict[KeyPath, str]:
        """The inputs that keep the verdict or a β from green, each with its sentence."""
        omissions = list(self.judgement.governing_omissions) if self.judgement else []
        omissions += [doubt for verdict in self.beta_verdicts for doubt in verdict.doubts]
        return {path: omission.text for omission in reversed(omissions) for path in omission.inputs}

    def to_frames(self) -> "dict[str, DataFrame]":
        """A DataFrame for each table in the result, by its dotted key. "summary" has every other value, in one row."""
        return to_frames(self)
