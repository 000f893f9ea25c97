"""What it means to leave an optional input out. The declaration of every such input names one of three kinds.

    Usual     There is none, or the code recommends a value.
    Worst     The worst ordinary value holds. It is the default, or it is tried.
    Needed    It has no worst value, so there is no pass without it.

solver/assumptions.py applies these declarations to a study's inputs.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

# Both take the table that holds the input, and the study's whole inputs.
Condition = Callable[[Any, Any], object]
Values = Sequence[object] | Callable[[Any, Any], Sequence[object]]


def _always(table: Any, inputs: Any) -> bool:
    return True


@dataclass(frozen=True, eq=False)
class Usual:
    """The report names those of one `heading` in one sentence. `value` finds a default that follows other inputs."""

    heading: str
    where: Condition = _always
    value: Callable[[Any, Any], object] | None = None


NONE = Usual("Taken as none")
RECOMMENDED = Usual("Recommended values")
USUAL_LIMIT = Usual("Usual limits")
PRESET = Usual("Usual scatter, for β")
SETTING = Usual("")  # it says what to work out or how an input is written, and nothing about the structure


@dataclass(frozen=True, eq=False)
class Worst:
    """`assumed` is the report's sentence, and `ordinary` holds the values that real structures have.

    Without `tried`, the default is the worst of them. Otherwise the figures keep the default, and the structure must
    also hold with each value in `tried`, which `instead` puts into words. Where the default may be the worse one
    beside another input, it stands last in `tried`.
    """

    assumed: str
    ordinary: Values
    tried: Values = ()
    instead: str = ""
    where: Condition = _always
    for_beta_alone: bool = False


@dataclass(frozen=True, eq=False)
class Needed:
    """`not_checked` is the report's sentence, and asks for the input."""

    not_checked: str
    where: Condition = _always


LeftOut = Usual | Worst | Needed


def must_be_stated(left_out: LeftOut | None) -> bool:
    """Whether typing the default says more than leaving the input out."""
    if isinstance(left_out, Usual):
        return left_out.value is not None
    return isinstance(left_out, Needed) or (isinstance(left_out, Worst) and bool(left_out.tried))
