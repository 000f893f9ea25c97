"""The verdict on a structure, that on its β, and what every study's result says beside its numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from solver.dataframes import to_frames
from solver.fields import KeyPath
from solver.results import private
from solver.steel.check import Check
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import percent

if TYPE_CHECKING:
    from pandas import DataFrame

Outcome = Literal["pass", "fail", "incomplete"]


@dataclass(frozen=True)
class NotChecked:
    """A sentence on what was not checked. It `could_govern` if this very structure may fail by it."""

    text: str
    could_govern: bool = False
    inputs: tuple[KeyPath, ...] = ()  # those that would settle it


@dataclass(frozen=True)
class Judgement:
    holds: bool  # every check that was made
    not_checked: tuple[NotChecked, ...]
    failure: str = ""  # the worst check that does not hold, as a part of a sentence
    has_untried_inputs: bool = False  # a structure that fails as it stands is not tried with worse values

    @classmethod
    def of(cls, checks: Iterable[Check], not_checked: Iterable[NotChecked]) -> "Judgement":
        failing = [(float(np.max(check.utilisation)), check.rule.title) for check in checks if not check.holds]
        if not failing:
            return cls(True, ()).also(not_checked)
        utilisation, title = max(failing)
        failure = f"the check “{title}” would be at {percent(utilisation, 3)}"
        return cls(False, (), failure).also(not_checked)

    def also(self, not_checked: Iterable[NotChecked]) -> "Judgement":
        """With more that is not checked, ahead of its own. Whatever could govern comes first of all."""
        gravest_first = sorted([*not_checked, *self.not_checked], key=lambda sentence: not sentence.could_govern)
        return replace(self, not_checked=tuple(gravest_first))

    @property
    def could_govern(self) -> list[NotChecked]:
        return [sentence for sentence in self.not_checked if sentence.could_govern]

    @property
    def outcome(self) -> Outcome:
        if not self.holds:
            return "fail"
        return "incomplete" if self.could_govern else "pass"


@dataclass(frozen=True)
class BetaVerdict:
    """A β beside its target. It alone decides `meets_target` and the colour of a card, in every study."""

    beta: float
    interval: tuple[float, float]  # of β, at 95 %
    target: float
    doubts: tuple[NotChecked, ...] = ()  # each is a reason why the real β may be lower
    at_full_use: float | None = None  # the β of the same structure, were it used to exactly 100 %

    @property
    def meets_target(self) -> bool | None:
        least, most = self.interval
        if most < self.target:
            return False
        return True if least >= self.target and not self.doubts else None

    def doubting(self, *reasons: NotChecked | str) -> "BetaVerdict":
        new = (NotChecked(reason, True) if isinstance(reason, str) else reason for reason in reasons)
        return replace(self, doubts=tuple(dict.fromkeys([*self.doubts, *new])))

    def as_part_of(self, whole: "BetaVerdict") -> "BetaVerdict":
        """A β of some of the ways to fail is green only where that of all of them is."""
        reasons = [] if whole.meets_target else ["It is that of a part, and the whole is not shown to meet the target."]
        return self.doubting(*whole.doubts, *reasons)

    def beside(self, warnings: Iterable[StudyWarning], judgement: Judgement | None = None) -> "BetaVerdict":
        """With what the warnings, and the verdict on the same structure, say against it."""
        reasons = []
        if judgement and judgement.could_govern:
            reasons.append("It leaves out something that was not checked and could govern.")
        elif judgement and judgement.has_untried_inputs:
            reasons.append("The structure fails its checks, so the inputs that are left out were not tried.")
        for warning in warnings:
            if warning.kind is Kind.RANGE and warning.weight >= Weight.DOUBT:
                reasons.append("It is extrapolated: see the warnings.")
            elif warning.weight is Weight.UNSAFE:
                reasons.append("It may be too high: see the warnings.")
        return self.doubting(*reasons)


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
            beta_doubts=[reason.text for reason in verdict.doubts],
            beta_at_full_use=verdict.at_full_use,
        )


@dataclass(frozen=True, kw_only=True)
class Reported:
    """The base of each study's result. `judgement` is None where no code check was asked for."""

    cautions: list[StudyWarning]  # the key under which the JSON has the warnings as records
    assumed: list[str]  # each default that the answer rests on
    judgement: Judgement | None = field(default=None, repr=False, compare=False, metadata={"private": True})
    beta_verdicts: Sequence[BetaVerdict] = field(default=(), repr=False, compare=False, metadata={"private": True})
    warnings: list[str] = field(init=False)  # their sentences, worst first
    verdict: Outcome | None = field(init=False)
    not_checked: list[str] = field(init=False)
    meets_target: bool | None = field(init=False)  # of every β that has a card

    def __post_init__(self) -> None:
        worst_first = sorted(self.cautions, key=lambda warning: -warning.weight)
        not_checked = self.judgement.not_checked if self.judgement else ()
        _derive(
            self,
            cautions=worst_first,
            warnings=[warning.text for warning in worst_first],
            verdict=self.judgement.outcome if self.judgement else None,
            not_checked=[sentence.text for sentence in not_checked],
            meets_target=all_meet(self.beta_verdicts),
        )

    @property
    def unsettled(self) -> dict[KeyPath, str]:
        """The inputs that keep the verdict or a β from green, each with its sentence."""
        not_checked = list(self.judgement.could_govern) if self.judgement else []
        not_checked += [reason for verdict in self.beta_verdicts for reason in verdict.doubts]
        return {path: sentence.text for sentence in reversed(not_checked) for path in sentence.inputs}

    def to_frames(self) -> "dict[str, DataFrame]":
        """A DataFrame for each table in the result, by its dotted key. "summary" has every other value, in one row."""
        return to_frames(self)
