"""A steel as the rules see it, EN 1993-1-1 3.2. MPa."""

from dataclasses import dataclass, replace
from typing import Any, Unpack

import numpy as np

from solver.fields import Hints, entry
from solver.left_out import RECOMMENDED
from solver.results import Numbers, Selection

MODULUS = 210_000.0  # 3.2.6, as is the next
SHEAR_MODULUS = 81_000.0
DENSITY = 7850e-9  # kg/mm³


@dataclass(frozen=True)
class Steel:
    """`fy` may be a sample of the real yield stress. Classes and buckling curves follow `grade`, the nominal one.

    Where members differ in their steel, `grade`, `fy` and `named` have a row for each member. With no partial
    factors it gives real resistances; a design takes its factors from the inputs that national.py declares.
    """

    grade: Numbers
    fy: Numbers
    E: Numbers = MODULUS
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0
    named: Numbers | None = None  # the number in the grade's name, if thick plates lower `grade` from it
    gamma_M2: float = 1.0

    @property
    def designation(self) -> Numbers:
        """What picks the column of Table 6.2: a thick S460 is still an S460."""
        return self.grade if self.named is None else self.named

    def of_members(self, members: Selection) -> "Steel":
        """In another order or number. What all members share stays as it is."""

        def pick(values: Numbers) -> Numbers:
            return values[members] if isinstance(values, np.ndarray) and values.ndim > 1 and len(values) > 1 else values

        return replace(self, grade=pick(self.grade), fy=pick(self.fy), E=pick(self.E), named=pick(self.designation))

    @property
    def G(self) -> Numbers:
        return self.E * 81 / 210  # the ratio of 3.2.6

    @property
    def epsilon(self) -> Numbers:
        return np.sqrt(235 / self.fy)


def modulus_entry(use: str, default: float | None = MODULUS, **hints: Unpack[Hints]) -> Any:
    """Declare the input E. `use` says what this study applies it to."""
    return entry("Elastic modulus E", use, default, **(Hints(left_out=RECOMMENDED, code_range=(0, MODULUS)) | hints))
