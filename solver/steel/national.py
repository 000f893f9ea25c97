"""The values that each country chooses in its national annexes, and the inputs by which a user gives them."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal, Unpack

from solver.fields import AT_LEAST_ONE, Hints, Number, entry
from solver.left_out import RECOMMENDED, SETTING

PartialFactor = Annotated[float, Number(low=0.5, high=3)]
CombinationFactor = Annotated[float, Number(low=0, high=1)]
ReductionFactor = Annotated[float, Number(low=0.5, high=1)]
Expressions = Literal["6.10", "6.10ab"]


@dataclass(frozen=True)
class NationalValues:
    """The defaults are those that the Eurocodes recommend."""

    combination: Expressions = "6.10"  # EN 1990 Table A1.2(B), as are the next four
    gamma_G: float = 1.35
    gamma_G_inf: float = 1.0
    gamma_Q: float = 1.5
    xi: float = 0.85
    psi_imposed: float = 0.7  # EN 1990 Table A1.1: not for storage
    psi_snow: float = 0.5  # up to 1000 m, and not in the Nordic countries
    psi_wind: float = 0.6
    gamma_M0: float = 1.0  # EN 1993-1-1 6.1(1)
    gamma_M1: float = 1.0
    gamma_M2: float = 1.25  # also EN 1993-1-8 Table 2.1
    eta: float = 1.2  # EN 1993-1-5 5.1(2), for steels up to S460


NATIONAL = NationalValues()
_DECLARED: dict[str, tuple[str, Hints]] = {
    "combination": ("Combination", Hints(labels={"6.10": "(6.10)", "6.10ab": "(6.10a) and (6.10b)"})),
    "gamma_G": ("γG", Hints(code_range=AT_LEAST_ONE)),
    "gamma_G_inf": ("γG,inf", Hints(code_range=(0, 1))),
    "gamma_Q": ("γQ", Hints(code_range=AT_LEAST_ONE)),
    "xi": ("ξ", Hints(used_with={"combination": ("6.10ab",)})),
    "psi_imposed": ("ψ0 imposed", Hints()),
    "psi_snow": ("ψ0 snow", Hints()),
    "psi_wind": ("ψ0 wind", Hints()),
    "gamma_M0": ("γM0", Hints(code_range=AT_LEAST_ONE)),
    "gamma_M1": ("γM1", Hints(code_range=AT_LEAST_ONE)),
    "gamma_M2": ("γM2", Hints(code_range=AT_LEAST_ONE)),
}


def national_entry(key: str, use: str, label: str = "", **hints: Unpack[Hints]) -> Any:
    """Declare the input for one of these values. `use` says what this study applies it to."""
    symbol, usual = _DECLARED[key]
    return entry(label or symbol, use, getattr(NATIONAL, key), **(Hints(left_out=RECOMMENDED) | usual | hints))


def overriding_entry(key: str, use: str) -> Any:
    """Declare the input by which one joint departs from its frame's value."""
    symbol, usual = _DECLARED[key]
    hints = Hints(empty=f"{getattr(NATIONAL, key):g}, or the frame's", left_out=SETTING)
    return entry(symbol, use, None, **(usual | hints))
