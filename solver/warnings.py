"""Warnings as records, so that no code has to look for words in a sentence."""

from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum


class Kind(StrEnum):
    CONTRADICTION = "contradiction"  # two inputs disagree, or one is not used
    RANGE = "range"  # a formula leaves its range, or a fit extrapolates
    CONVERGENCE = "convergence"  # an iteration, a mesh or a simulation falls short
    DISAGREEMENT = "disagreement"  # two methods give different answers
    ASSUMPTION = "assumption"  # the model leaves something out, or estimates it
    FINDING = "finding"  # the structure itself gives cause for concern
    METHOD = "method"  # how the answer was reached
    NO_FAILURE = "no_failure"  # a simulation found no failure
    FORM_MISLEADS = "form_misleads"  # sampling corrected what FORM alone would have given


class Weight(IntEnum):
    NOTE = 1  # it does not change how the answer should be used
    DOUBT = 2  # the answer is less exact than it looks
    UNSAFE = 3  # the answer may be on the unsafe side, or for another structure than was meant


@dataclass(frozen=True)
class StudyWarning:
    kind: Kind
    weight: Weight
    text: str

    def about(self, subject: str) -> "StudyWarning":
        """The same warning, for one part of a larger result."""
        return replace(self, text=f"{subject}: {self.text}")
