"""The effective lengths of T-stubs, EN 1993-1-8:2005 Tables 6.4 to 6.6. mm; lengths may be arrays."""

from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from itertools import combinations_with_replacement

import numpy as np

from solver.results import Numbers
from solver.steel.en1993_1_8.joint import LEG, Bolting, Joint

Span = tuple[int, int]  # the first and the last row of a group, or one row twice

_LEAST_ALPHA = 4.45
_MOST_ALPHA = 8.0


@dataclass(frozen=True)
class Lengths:
    circular: Numbers
    other: Numbers

    @cached_property
    def least(self) -> Numbers:
        return np.minimum(self.circular, self.other)

    def plus(self, more: "Lengths") -> "Lengths":
        return Lengths(self.circular + more.circular, self.other + more.other)

    def at_most(self, limit: "Lengths") -> "Lengths":
        return Lengths(np.minimum(self.circular, limit.circular), np.minimum(self.other, limit.other))


@dataclass(frozen=True)
class Row:
    depth: float
    m: Numbers  # from the bolt to the plastic hinge
    edge: Numbers  # emin, where the prying force can act
    alone: Lengths
    on_top: Lengths | None  # ending a group upwards, without its pitch; None if it is in no group
    at_foot: Lengths | None = None


@dataclass(frozen=True)
class TStubFlange:
    """An end plate or a column's flange, with its tension rows."""

    rows: list[Row]

    @cached_property
    def spans(self) -> dict[Span, Lengths]:
        """Each row alone, and each group. Its patterns are summed before their minimum is taken."""
        found = {}
        for first, last in combinations_with_replacement(range(len(self.rows)), 2):
            top, foot = self.rows[first], self.rows[last]
            if first == last:
                found[first, last] = top.alone
            elif top.on_top and foot.at_foot:
                found[first, last] = top.on_top.plus(_between(foot.depth - top.depth)).plus(foot.at_foot)
        return found

    def shortest(self, index: int) -> Numbers:
        """The row's smallest length, alone or in any group: Table 6.11."""
        row = self.rows[index]
        upward = _between((row.depth - self.rows[index - 1].depth) / 2) if (index - 1, index) in self.spans else None
        downward = _between((self.rows[index + 1].depth - row.depth) / 2) if (index, index + 1) in self.spans else None
        sides = ((row.on_top, downward), (upward, downward), (upward, row.at_foot))
        shares = [above.plus(below).least for above, below in sides if above and below]
        return reduce(np.minimum, shares, row.alone.least)


def _between(pitch: float) -> Lengths:
    return Lengths(2 * pitch, pitch)


def alpha(lambda_1: Numbers, lambda_2: Numbers) -> Numbers:
    """Figure 6.11, by the curves of SCI P398 Appendix G."""
    if np.ndim(lambda_1) or np.ndim(lambda_2):
        return _bisected(lambda_1, lambda_2)
    return _remembered(float(lambda_1), float(lambda_2))


def _bisected(lambda_1: Numbers, lambda_2: Numbers) -> Numbers:
    found: Numbers = (_LEAST_ALPHA + _MOST_ALPHA) / 2
    for step in (_MOST_ALPHA - _LEAST_ALPHA) / 2.0 ** np.arange(2, 22):
        limit = 1.25 / (found - 2.75)
        nearness = np.maximum(1 - 2 * lambda_2 / (found * limit), 0)
        on_the_curve = limit + (1 - limit) * nearness ** (0.185 * found**1.785)
        found = found + step * np.sign(on_the_curve - lambda_1)
    return found


_remembered = lru_cache(maxsize=4096)(_bisected)


def _ordinary(depth: float, m: Numbers, e: Numbers, edge: Numbers) -> Row:
    end = Lengths(np.pi * m, 2 * m + 0.625 * e)
    return Row(depth, m, edge, end.plus(end), end, end)


def _beside_a_stiffener(depth: float, m: Numbers, e: Numbers, edge: Numbers, m2: Numbers) -> Row:
    """Below it, or below the beam's flange."""
    stiffened = alpha(m / (m + e), m2 / (m + e)) * m
    on_top = Lengths(np.pi * m, stiffened - (2 * m + 0.625 * e))
    return Row(depth, m, edge, Lengths(2 * np.pi * m, stiffened), on_top)


def _least_edge(joint: Joint, bolting: Bolting) -> Numbers:
    return np.minimum(bolting.edge, (joint.column.b - bolting.gauge) / 2)


def end_plate(joint: Joint, bolting: Bolting) -> TStubFlange:
    """Table 6.6, with m and mx of Figure 6.10."""
    w = bolting.gauge
    e = bolting.edge
    m = (w - joint.beam.tw) / 2 - 0.8 * LEG * joint.welds.web
    toe = 0.8 * LEG * joint.welds.top
    edge = _least_edge(joint, bolting)
    rows: list[Row] = []
    for depth in joint.tension_rows:
        if depth < 0:
            mx = -depth - toe
            ex = bolting.above + depth
            circular = np.pi * mx + min(np.pi * mx, w, 2 * e)
            half = 2 * mx + 0.625 * ex
            other = min(2 * half, e + half, bolting.width / 2, w / 2 + half)
            rows.append(Row(depth, mx, ex, Lengths(circular, other), None))
        elif not rows or rows[-1].depth < 0:
            rows.append(_beside_a_stiffener(depth, m, e, edge, depth - joint.beam.tf - toe))
        else:
            rows.append(_ordinary(depth, m, e, edge))
    return TStubFlange(rows)


def column_flange(joint: Joint, bolting: Bolting) -> TStubFlange:
    """Tables 6.4 and 6.5, with m of Figure 6.8. No group crosses a stiffener."""
    column = joint.column
    m = (bolting.gauge - column.tw) / 2 - 0.8 * column.r
    e = (column.b - bolting.gauge) / 2
    edge = _least_edge(joint, bolting)
    rows: list[Row] = []
    for depth in joint.tension_rows:
        is_first_inside = depth > 0 and (not rows or rows[-1].depth < 0)
        if joint.stiffeners and (depth < 0 or is_first_inside):
            toe = joint.stiffeners.thickness / 2 + 0.8 * LEG * joint.welds.top
            row = _beside_a_stiffener(depth, m, e, edge, np.abs(depth - joint.beam.tf / 2) - toe)
            rows.append(_above_a_stiffener(row, joint.column_above + depth) if depth < 0 else row)
        elif not rows:
            rows.append(_at_the_end(_ordinary(depth, m, e, edge), joint.column_above + depth))
        else:
            rows.append(_ordinary(depth, m, e, edge))
    return TStubFlange(rows)


def _at_the_end(row: Row, e1: float) -> Row:
    """Its yield lines may run to the column's end, e1 away."""
    assert row.on_top and row.at_foot
    on_top = row.on_top.at_most(Lengths(2 * e1, e1))
    return Row(row.depth, row.m, row.edge, on_top.plus(row.at_foot), on_top)


def _above_a_stiffener(row: Row, e1: float) -> Row:
    assert row.on_top
    return Row(row.depth, row.m, row.edge, row.alone.at_most(row.on_top.plus(Lengths(2 * e1, e1))), None)
