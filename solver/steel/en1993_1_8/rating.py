"""One joint with plain numbers at its Mj,Rd: what each component carries, and which of them limits each row."""

from dataclasses import dataclass, replace
from functools import cached_property

from solver.steel.check import Check
from solver.steel.en1993_1_8 import column_web, shear, tension_zone, welds
from solver.steel.en1993_1_8.assembly import REACHED, Assembly
from solver.steel.en1993_1_8.components import Components
from solver.steel.en1993_1_8.joint import Joint
from solver.steel.en1993_1_8.yield_lines import Span

TRIANGULAR = "triangular"
SHEAR_ROW = "shear"


@dataclass(frozen=True)
class LoadedComponent:
    check: Check  # its effect is the force at Mj,Rd
    rows: Span | None  # counted from the furthest; None if it carries the sum of all

    @property
    def is_reached(self) -> bool:
        return bool(self.check.utilisation >= REACHED)

    @property
    def mode(self) -> int | None:
        """In which a T-stub fails, Table 6.2. None for any other component."""
        steps = self.check.steps
        if tension_zone.MODE_1 not in steps:
            return None
        return 1 if steps[tension_zone.MODE_1] <= steps[tension_zone.MODE_2] else 2

    @property
    def limit(self) -> str:
        """Such as "column_flange mode 2 group"."""
        mode = f" mode {self.mode}" if self.mode else ""
        is_group = self.rows and self.rows[0] != self.rows[1]
        return self.check.rule.key + mode + (" group" if is_group else "")


class Rating:
    def __init__(self, joint: Joint, beta: float = 1.0, column_stress: float = 0.0) -> None:
        self.joint = joint
        self.parts = Components(joint)
        self.assembly = Assembly(self.parts.capacities, beta, column_stress)
        self.forces = [float(force) for force in self.assembly.forces]
        self.resistance = float(self.assembly.resistance)
        self.initial_stiffness = float(self.assembly.initial_stiffness)

    @cached_property
    def components(self) -> list[LoadedComponent]:
        """Those that carry the sum of all rows, then those of each row and group."""
        parts = self.parts
        beta = self.assembly.beta
        total = sum(self.forces)
        web = column_web.compression(self.joint, beta, self.assembly.column_stress)
        if parts.stiffened_web and parts.stiffened_web.resistance > web.resistance:
            web = parts.stiffened_web
        in_all = [
            replace(parts.panel, effect=beta * total),
            *(replace(c, effect=total) for c in (web, parts.beam_flange)),
        ]
        found = [LoadedComponent(check, None) for check in in_all]
        for span, own in parts.in_tension.items():
            pulled = (
                [column_web.tension(self.joint, parts.pulled_widths[span], beta)] if span in parts.pulled_widths else []
            )
            force = sum(self.forces[span[0] : span[1] + 1])
            found += [LoadedComponent(replace(check, effect=force), span) for check in [*own, *pulled]]
        return found

    @cached_property
    def row_limits(self) -> list[str]:
        """For each row of bolts from the top, or for the welded flange."""
        shear_rows = len(self.joint.bolting.rows) - len(self.forces) if self.joint.bolting else 0
        limiting = map(self._limiting, range(len(self.forces)))
        return [component.limit if component else TRIANGULAR for component in limiting] + [SHEAR_ROW] * shear_rows

    def _reached(self, rows: Span | None) -> LoadedComponent | None:
        return next((each for each in self.components if each.rows == rows and each.is_reached), None)

    def _limiting(self, row: int) -> LoadedComponent | None:
        """None if the row is held to the triangular distribution."""
        if sum(self.forces[: row + 1]) >= REACHED * self.assembly.most_in_all:
            return self._reached(None)
        for first in reversed(range(row + 1)):  # the smallest group first
            if component := self._reached((first, row)):
                return component
        return None

    @property
    def governing(self) -> str | None:
        """None if there is no tension row."""
        if not self.forces:
            return None
        component = self._reached(None) or self._limiting(0)
        return component.check.rule.key if component else TRIANGULAR

    @cached_property
    def welds(self) -> tuple[Check, Check]:
        """Of the tension flange, and of the web in tension."""
        joint = self.joint
        if joint.bolting:
            webs = [c.check.utilisation for c in self.components if c.check.rule is tension_zone.BEAM_WEB]
            share = float(max(webs, default=0.0))
        else:
            beam = joint.beam
            strength = joint.beam_steel.fy / joint.factors.gamma_M0
            beyond_the_flanges = self.resistance - beam.b * beam.tf * joint.flange_distance * strength
            share = float(max(beyond_the_flanges, 0) / (beam.web_Wpl * strength))
        return welds.flange_tension(joint, sum(self.forces)), welds.web_tension(joint, share)

    def shear_checks(self, V_Ed: float) -> list[Check]:
        """Of the bolts, if there are any, and of the web's welds."""
        joint = self.joint
        of_the_bolts = [shear.bolt_shear(joint, joint.bolting, V_Ed)] if joint.bolting else []
        return [*of_the_bolts, welds.web_shear(joint, V_Ed, self.welds[1])]
