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
    def limit(self) -> str:
        """Such as "column_flange mode 2 group"."""
        steps = self.check.steps
        words = [self.check.rule.key]
        if tension_zone.MODE_1 in steps:
            words.append("mode 1" if steps[tension_zone.MODE_1] <= steps[tension_zone.MODE_2] else "mode 2")
        if self.rows and self.rows[0] != self.rows[1]:
            words.append("group")
        return " ".join(words)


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
        return [*map(self._limit_of, range(len(self.forces))), *[SHEAR_ROW] * shear_rows]

    def _limit_of(self, row: int) -> str:
        reached = [component for component in self.components if component.is_reached]
        if sum(self.forces[: row + 1]) >= REACHED * self.assembly.most_in_all:
            return next(component.limit for component in reached if not component.rows)
        smallest_group_first = ((first, row) for first in reversed(range(row + 1)))
        return next((c.limit for span in smallest_group_first for c in reached if c.rows == span), TRIANGULAR)

    @property
    def governing(self) -> str | None:
        """None if there is no tension row."""
        if not self.forces:
            return None
        in_all = (component.limit for component in self.components if not component.rows and component.is_reached)
        return next(in_all, self.row_limits[0].split()[0])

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
