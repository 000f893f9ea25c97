"""From components to a joint, EN 1993-1-8:2005 5.3, 6.2.7.2, 6.3.1 and 6.4. N and mm; every number may be an array."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from solver.results import Array, Mask, Numbers
from solver.steel.en1993_1_8.column_web import WebZone, stress_factor
from solver.steel.en1993_1_8.yield_lines import Span

ETA = 2.0  # Table 5.2, for a beam on a column
WELDED_ROTATION = 0.015  # rad, of an unstiffened welded joint: 6.4.3(2)
REACHED = 1 - 1e-9  # of a resistance
_PSI = 2.7  # Table 6.8


@dataclass(frozen=True)
class Capacities:
    """What the assembly needs of one joint, or of many that are stacked. A row that a joint lacks has no lever."""

    levers: Mapping[int, Numbers]
    in_tension: Mapping[Span, Numbers]  # the least of all components but the column's web
    pulled_web: Mapping[Span, WebZone]
    compressed_web: WebZone
    column_fy: Numbers
    stiffened_web: Numbers  # 0 without stiffeners
    panel: Numbers
    beam_flange: Numbers
    bolt_row: Numbers
    shear: Numbers
    lever_arm: Numbers
    flexibility: Numbers  # (1/k2 + 1/keq) / E
    panel_flexibility: Numbers  # 1 / (k1·E) at β = 1
    ductile_bending: Numbers  # the furthest row's resistance in bending; ∞ if neither plate is thin enough to yield far
    beam_moment: Numbers  # Mpl,Rd
    is_ordinary_steel: Mask | bool

    def initial_stiffness(self, beta: Numbers) -> Numbers:
        """(6.27)."""
        with np.errstate(divide="ignore"):
            return np.square(self.lever_arm) / (self.flexibility + beta * self.panel_flexibility)

    def rearranged(self, arrange: Callable[[Array], Array]) -> "Capacities":
        """Stacked joints in another order or shape."""
        return _combined([self], lambda values: arrange(values[0]))

    @staticmethod
    def stack(joints: Sequence["Capacities"]) -> "Capacities":
        """Of joints with plain numbers, along a first axis."""
        return _combined(joints, np.array)


def _combined(joints: Sequence[Capacities], combine: Callable[[list[Any]], Array]) -> Capacities:
    def of(values: list[Any], missing: object = None) -> Any:
        if isinstance(values[0], WebZone):
            return WebZone(of([zone.resistance for zone in values]), of([zone.share for zone in values]))
        if isinstance(values[0], Mapping):
            return {key: of([own.get(key, missing) for own in values]) for key in sorted(set().union(*values))}
        return combine(values)

    missing = {"levers": 0.0, "in_tension": np.inf, "pulled_web": WebZone(np.inf, 0.0)}
    names = [field.name for field in fields(Capacities)]
    return Capacities(**{name: of([getattr(joint, name) for joint in joints], missing.get(name)) for name in names})


@dataclass(frozen=True)
class Assembly:
    """The joint at Mj,Rd, with the panel's β of 5.3(7) and σcom,Ed in the column's web."""

    capacities: Capacities
    beta: Numbers = 1.0
    column_stress: Numbers = 0.0

    @cached_property
    def panel(self) -> Numbers:
        """Vwp,Rd / β."""
        return self.capacities.panel / np.maximum(self.beta, 1e-12)

    @cached_property
    def compression(self) -> Numbers:
        """Of the column's web, which stiffeners cannot weaken."""
        own = self.capacities
        web = stress_factor(self.column_stress, own.column_fy) * own.compressed_web.weakened(self.beta)
        return np.maximum(web, own.stiffened_web)

    @cached_property
    def most_in_all(self) -> Numbers:
        return np.minimum(self.panel, np.minimum(self.compression, self.capacities.beam_flange))

    @cached_property
    def forces(self) -> list[Numbers]:
        """From the furthest row inwards, each takes what the earlier ones have left."""
        own = self.capacities
        forces: list[Numbers] = []
        for row, lever in own.levers.items():
            force = self.most_in_all - sum(forces)  # 6.2.7.2(7)
            for first in range(row + 1):  # (6) and (8)
                span = (first, row)
                limit = own.in_tension.get(span, np.inf)
                if span in own.pulled_web:
                    limit = np.minimum(limit, own.pulled_web[span].weakened(self.beta))
                force = np.minimum(force, limit - sum(forces[first:]))
            force = np.minimum(force, self.triangular(forces))
            forces.append(np.maximum(force, 0) * (lever > 0))
        return forces

    def triangular(self, earlier: Sequence[Numbers]) -> Numbers:
        """6.2.7.2(9): a row over 1.9·Ft,Rd breaks before the next can reach more than its elastic share."""
        levers = self.capacities.levers
        limit: Numbers = np.inf
        for row, force in enumerate(earlier):
            share = levers[len(earlier)] / np.maximum(levers[row], 1e-9)
            limit = np.where(force > 1.9 * self.capacities.bolt_row / 2, np.minimum(limit, force * share), limit)
        return limit

    @cached_property
    def total(self) -> Numbers:
        return sum(self.forces, 0.0)

    @cached_property
    def resistance(self) -> Numbers:
        """(6.25)."""
        return sum((force * self.capacities.levers[row] for row, force in enumerate(self.forces)), 0.0)

    @cached_property
    def initial_stiffness(self) -> Numbers:
        return self.capacities.initial_stiffness(self.beta)

    def rotation(self, moment: Numbers) -> Numbers:
        """6.3.1(4) and (6), up to Mj,Rd."""
        return moment / self.initial_stiffness * np.maximum(1.5 * moment / self.resistance, 1) ** _PSI

    @cached_property
    def is_ductile(self) -> Mask:
        """Whether 6.4 shows enough rotation capacity for a plastic analysis, and no bolts break first."""
        own = self.capacities
        if not self.forces:
            return np.array(False)
        over_strong = self.resistance >= 1.2 * own.beam_moment  # 6.4.1(3)
        panel_governs = self.total >= REACHED * self.panel  # 6.4.2(1)
        bending_governs = (self.total < REACHED * self.most_in_all) & (self.forces[0] >= REACHED * own.ductile_bending)
        bolts_hold = np.all(np.broadcast_arrays(*(force < REACHED * own.bolt_row for force in self.forces)), axis=0)
        return np.asarray(own.is_ordinary_steel & (over_strong | panel_governs | bending_governs) & bolts_hold)


def transformation(own: Numbers, opposite: Numbers) -> Numbers:
    """β of (5.4), from this joint's moment and that of the beam across the column, both positive in hogging."""
    return np.minimum(np.abs(own - opposite) / np.maximum(np.abs(own), 1e-9), 2)


def panel_shear_force(pull: Numbers, opposite_pull: Numbers, shear_below: Numbers, shear_above: Numbers) -> Numbers:
    """Vwp,Ed of (5.3). A pull is a joint's counter-clockwise moment over its lever arm; the shears are the column's."""
    return pull + opposite_pull + (shear_below + shear_above) / 2
