"""All of a joint that does not depend on its loads: its components' resistances and stiffnesses (Table 6.11)."""

from dataclasses import dataclass
from functools import cached_property, reduce

import numpy as np

from solver.results import Mask, Numbers
from solver.steel.check import Check
from solver.steel.en1993_1_8 import column_web, tension_zone, yield_lines
from solver.steel.en1993_1_8.assembly import WELDED_ROTATION, Capacities
from solver.steel.en1993_1_8.beam_flange import beam_flange
from solver.steel.en1993_1_8.joint import Bolting, Joint
from solver.steel.en1993_1_8.shear import shear_resistance
from solver.steel.en1993_1_8.yield_lines import Span, TStubFlange

_ORDINARY_STEEL = 355.0  # MPa, up to which 6.4 holds


@dataclass(frozen=True)
class RowStiffness:
    """mm."""

    column_web: Numbers  # k3
    column_flange: Numbers  # k4
    end_plate: Numbers  # k5
    bolts: Numbers  # k10

    @property
    def effective(self) -> Numbers:
        """(6.30)."""
        return 1 / (1 / self.column_web + 1 / self.column_flange + 1 / self.end_plate + 1 / self.bolts)


class Components:
    def __init__(self, joint: Joint) -> None:
        self.joint = joint
        self.panel = column_web.panel(joint)
        self.beam_flange = beam_flange(joint)
        self.stiffened_web = column_web.stiffened(joint, joint.stiffeners) if joint.stiffeners else None
        self.in_tension: dict[Span, list[Check]] = {}  # all but the column's web, which depends on β
        self.pulled_widths: dict[Span, Numbers] = {}  # of the column's web
        self.row_stiffnesses: list[RowStiffness] = []
        self.bolt_row: Check | None = None
        if joint.bolting:
            self._add_rows(joint.bolting)
        elif not joint.stiffeners:
            self.in_tension[0, 0] = [tension_zone.welded_flange(joint)]
            self.pulled_widths[0, 0] = column_web.pulled_width(joint)

    def _add_rows(self, bolting: Bolting) -> None:
        joint = self.joint
        gamma_M0 = joint.factors.gamma_M0
        plate = yield_lines.end_plate(joint, bolting)
        flange = yield_lines.column_flange(joint, bolting)
        self.bolt_row = tension_zone.bolt_row(joint, bolting)
        row = self.bolt_row.resistance
        for span in sorted(plate.spans.keys() | flange.spans.keys()):
            checks = self.in_tension[span] = [self.bolt_row] if span[0] == span[1] else []
            if span in flange.spans:
                rule = tension_zone.COLUMN_FLANGE
                checks.append(
                    tension_zone.t_stub(rule, flange, span, joint.column.tf, joint.column_steel, row, gamma_M0)
                )
                self.pulled_widths[span] = flange.spans[span].least
            if span in plate.spans:
                rule = tension_zone.END_PLATE
                checks.append(tension_zone.t_stub(rule, plate, span, bolting.thickness, bolting.steel, row, gamma_M0))
            if span in plate.spans and plate.rows[span[0]].depth > 0:
                checks.append(tension_zone.beam_web(joint, plate.spans[span]))
        self.row_stiffnesses = [self._row_stiffness(bolting, plate, flange, index) for index in range(len(plate.rows))]

    def _row_stiffness(self, bolting: Bolting, plate: TStubFlange, flange: TStubFlange, index: int) -> RowStiffness:
        column = self.joint.column
        on_the_column = flange.shortest(index)
        length = bolting.length or bolting.thickness + column.tf + bolting.size.beyond_the_plates
        return RowStiffness(
            column_web=self._web_stiffness(on_the_column),
            column_flange=0.9 * on_the_column * (column.tf / flange.rows[index].m) ** 3,
            end_plate=0.9 * plate.shortest(index) * (bolting.thickness / plate.rows[index].m) ** 3,
            bolts=1.6 * bolting.size.area / length,
        )

    def _web_stiffness(self, width: Numbers) -> Numbers:
        return 0.7 * width * self.joint.column.tw / self.joint.web_depth

    @cached_property
    def compression_stiffness(self) -> Numbers:
        """k2."""
        return np.inf if self.joint.stiffeners else self._web_stiffness(column_web.compressed_width(self.joint))

    @cached_property
    def equivalent_row(self) -> tuple[Numbers, Numbers]:
        """z and keq, (6.31) and (6.29). A welded joint has k3 for keq, and one with no tension row has neither."""
        joint = self.joint
        if not joint.bolting:
            return joint.flange_distance, np.inf if joint.stiffeners else self._web_stiffness(self.pulled_widths[0, 0])
        if not joint.levers:
            return 0.0, 0.0
        moments = [row.effective * lever for row, lever in zip(self.row_stiffnesses, joint.levers, strict=True)]
        z = sum(moment * lever for moment, lever in zip(moments, joint.levers, strict=True)) / sum(moments)
        return z, sum(moments) / z

    @cached_property
    def capacities(self) -> Capacities:
        joint = self.joint
        z, k_eq = self.equivalent_row
        bending = [check for check in self.in_tension.get((0, 0), []) if tension_zone.MODE_1 in check.steps]
        return Capacities(
            levers=dict(enumerate(joint.levers)),
            in_tension={span: _least(checks) for span, checks in self.in_tension.items()},
            pulled_web={span: column_web.pulled_zone(joint, width) for span, width in self.pulled_widths.items()},
            compressed_web=column_web.compressed_zone(joint),
            column_fy=joint.column_steel.fy,
            stiffened_web=self.stiffened_web.resistance if self.stiffened_web else 0.0,
            panel=self.panel.resistance,
            beam_flange=self.beam_flange.resistance,
            bolt_row=self.bolt_row.resistance if self.bolt_row else np.inf,
            shear=shear_resistance(joint),
            lever_arm=z,
            flexibility=(1 / self.compression_stiffness + 1 / k_eq) / joint.factors.E if joint.levers else np.inf,
            panel_flexibility=z / (0.38 * joint.column.Av * joint.factors.E),
            ductile_bending=np.where(self._is_thin(), _least(bending), np.inf),
            beam_moment=joint.beam_moment,
            is_ordinary_steel=self._is_ordinary_steel(),
        )

    @property
    def sure_rotation(self) -> float:
        """rad, that it reaches whatever governs it. 6.4 gives a figure for an unstiffened welded joint alone."""
        is_plain_welded = not self.joint.bolting and not self.joint.stiffeners
        return WELDED_ROTATION if is_plain_welded and self._is_ordinary_steel() else 0.0

    def _is_ordinary_steel(self) -> bool:
        return max(steel.grade for steel in self.joint.steels) <= _ORDINARY_STEEL

    def _is_thin(self) -> Mask | bool:
        """(6.32), for the plate or the column's flange."""
        joint = self.joint
        if not (bolting := joint.bolting):
            return False
        most = 0.36 * bolting.size.d * np.sqrt(bolting.fub)
        plate = bolting.thickness * np.sqrt(bolting.steel.fy)
        return np.asarray(np.minimum(plate, joint.column.tf * np.sqrt(joint.column_steel.fy)) <= most)


def _least(checks: list[Check]) -> Numbers:
    infinite: Numbers = np.inf
    return reduce(np.minimum, (check.resistance for check in checks), infinite)
