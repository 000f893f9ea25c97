"""A joint as the rules see it: always in hogging, so with tension at the top. N and mm.

Strengths and thicknesses may be arrays of samples. The layout of the bolts is the same for all.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from solver.results import Numbers
from solver.steel.en1993_1_8.bolts import BoltGrade, BoltSize
from solver.steel.material import MODULUS
from solver.steel.national import NATIONAL
from solver.steel.sections.i_sections import ISection

LEG = math.sqrt(2)  # of a fillet weld, over its throat


@dataclass(frozen=True)
class Metal:
    """`grade` is the nominal yield stress, which `fy` may be a sample of."""

    grade: float
    fy: Numbers
    fu: Numbers


@dataclass(frozen=True)
class Bolting:
    """The end plate and its bolts, two in a row."""

    thickness: Numbers
    width: float
    above: float  # the plate's reach past the beam's top
    below: float
    steel: Metal
    size: BoltSize
    grade: BoltGrade
    fub: Numbers
    gauge: float
    rows: tuple[float, ...]  # depths below the beam's top, from top to bottom
    length: float | None = None  # Lb, if it is not that of the usual washers, head and nut

    @property
    def edge(self) -> float:
        return (self.width - self.gauge) / 2


@dataclass(frozen=True)
class Throats:
    """Of double fillets."""

    top: float
    bottom: float
    web: float
    bearing: bool = False  # a compressed flange bears on the end plate


@dataclass(frozen=True)
class Stiffeners:
    """Full-width pairs, centred on both flanges of the beam and welded like them."""

    thickness: float
    steel: Metal


@dataclass(frozen=True)
class JointFactors:
    gamma_M0: float = NATIONAL.gamma_M0
    gamma_M1: float = NATIONAL.gamma_M1
    gamma_M2: float = NATIONAL.gamma_M2
    E: float = MODULUS


@dataclass(frozen=True)
class Joint:
    column: ISection
    beam: ISection
    column_steel: Metal
    beam_steel: Metal
    welds: Throats
    bolting: Bolting | None = None  # without it, the beam is welded to the column
    stiffeners: Stiffeners | None = None
    column_above: float = math.inf  # the column's reach past the beam's top
    column_below: float = math.inf
    factors: JointFactors = JointFactors()

    def turned_over(self) -> "Joint":
        """The joint whose hogging is this one's sagging."""
        bolting = self.bolting
        if bolting:
            rows = tuple(float(self.beam.h) - row for row in reversed(bolting.rows))
            bolting = replace(bolting, above=bolting.below, below=bolting.above, rows=rows)
        return replace(
            self,
            bolting=bolting,
            welds=replace(self.welds, top=self.welds.bottom, bottom=self.welds.top),
            column_above=self.column_below,
            column_below=self.column_above,
        )

    @cached_property
    def tension_rows(self) -> tuple[float, ...]:
        """Those above the beam's mid-depth. The others carry only shear."""
        return tuple(row for row in self.bolting.rows if row < self.beam.h / 2) if self.bolting else ()

    @cached_property
    def flange_distance(self) -> Numbers:
        return self.beam.h - self.beam.tf

    @cached_property
    def levers(self) -> tuple[Numbers, ...]:
        """Of the forces in tension, from the middle of the compression flange. Figure 6.15."""
        if not self.bolting:
            return (self.flange_distance,)
        return tuple(self.beam.h - self.beam.tf / 2 - row for row in self.tension_rows)

    @cached_property
    def web_depth(self) -> Numbers:
        """dc, between the column's roots."""
        return self.column.hw - 2 * self.column.r

    @property
    def beam_moment(self) -> Numbers:
        """Mpl,Rd, as is the next."""
        return self.beam.Wpl * self.beam_steel.fy / self.factors.gamma_M0

    @property
    def column_moment(self) -> Numbers:
        return self.column.Wpl * self.column_steel.fy / self.factors.gamma_M0

    @property
    def steels(self) -> list[Metal]:
        return [self.column_steel, self.beam_steel, *([self.bolting.steel] if self.bolting else [])]
