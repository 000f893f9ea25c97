"""What would make a joint stronger, found by making each change and rating the joint again. N and mm."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from solver.results import private
from solver.steel.en1993_1_1.grades import THIN
from solver.steel.en1993_1_8 import clearances
from solver.steel.en1993_1_8.bolts import LEAST_EDGE, LEAST_GAUGE, LEAST_PITCH, SIZES, ULTIMATE
from solver.steel.en1993_1_8.context import metal_of
from solver.steel.en1993_1_8.detailing import STOCK_PLATES, USUAL_BOLTS, rounded_up
from solver.steel.en1993_1_8.joint import Bolting, Joint, Stiffeners
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.sections.catalogues import Family, series
from solver.steel.sections.inputs import i_section_of

WORTHWHILE = 0.01  # the least gain that counts as one
_BETTER_TOGETHER = 0.03  # over the best single change
_FAMILIES: tuple[Family, ...] = ("HEB", "HEA", "HEM", "HEAA", "IPE", "UC", "UB", "W")


@dataclass(frozen=True)
class Alteration:
    """A joint with one thing changed. In `detail`, {flange} stands for the side that is in tension."""

    name: str
    joint: Joint
    detail: str = ""


_Alter = Callable[[Joint], Alteration | None]  # None where it does not apply


@dataclass(frozen=True)
class Improvement:
    change: str
    resistance: float  # kNm
    gain: float  # as a share of the present resistance
    initial_stiffness: float  # kNm/rad
    ductile: bool
    governing: str | None
    name: str = private()  # the change without its details


def improvements(rating: Rating, sagging: bool = False) -> list[Improvement]:
    """Every single change that can be built, and the best pair if that does more. The greatest gain comes first."""
    if not rating.forces:
        return []
    singles = {change: found for change in _CHANGES if (found := _tried(rating, sagging, change))}
    best = max((found.gain for found in singles.values()), default=0.0)
    pairs = filter(None, (_tried(rating, sagging, *pair) for pair in combinations(singles, 2)))
    better = sorted((pair for pair in pairs if pair.gain > best + _BETTER_TOGETHER), key=lambda pair: -pair.gain)
    return sorted([*singles.values(), *better[:1]], key=lambda found: -round(found.gain, 6))


def _tried(rating: Rating, sagging: bool, *changes: _Alter) -> Improvement | None:
    joint = rating.joint
    made = []
    for change in changes:
        if not (changed := change(joint)):
            return None
        made.append(changed)
        joint = changed.joint
    name = " and ".join(each.name for each in made)
    words = " and ".join(each.name + each.detail.format(flange="bottom" if sagging else "top") for each in made)
    clashes = len(list(clearances.clashes(rating.joint)))
    if not _fits(joint, clashes) and joint.bolting:
        joint = replace(joint, bolting=_opened_up(joint, joint.bolting))
        words += ", with the holes moved to fit"
    if not _fits(joint, clashes):
        return None
    new = Rating(joint, float(rating.assembly.beta), float(rating.assembly.column_stress))
    if not all(check.holds for check in new.welds):
        words += ", with larger welds"
    gain = new.resistance / rating.resistance - 1
    ductile = bool(new.assembly.is_ductile)
    return Improvement(words, new.resistance / 1e6, gain, new.initial_stiffness / 1e6, ductile, new.governing, name)


def _fits(joint: Joint, clashes: int) -> bool:
    return not any(clearances.faults(joint)) and len(list(clearances.clashes(joint))) <= clashes


def _least_gauge(joint: Joint, bolting: Bolting) -> float:
    return rounded_up(max(LEAST_GAUGE * bolting.size.hole, clearances.web_obstacle(joint) + bolting.size.washer))


def _opened_up(joint: Joint, bolting: Bolting) -> Bolting:
    """With the holes just clear of each other and of the welds, on a plate that is large enough."""
    depth = float(joint.beam.h)
    edge = rounded_up(LEAST_EDGE * bolting.size.hole)
    upper = list(_clear_rows(joint, bolting))
    turned = joint.turned_over()
    assert turned.bolting
    lower = [depth - row for row in _clear_rows(turned, turned.bolting)]
    rows = tuple(sorted([*upper, *lower, *(row for row in bolting.rows if row == depth / 2)]))
    gauge = max(bolting.gauge, _least_gauge(joint, bolting))
    return replace(
        bolting,
        gauge=gauge,
        rows=rows,
        width=max(bolting.width, gauge + 2 * edge),
        above=max(bolting.above, edge - rows[0]),
        below=max(bolting.below, edge + rows[-1] - depth),
    )


def _clear_rows(joint: Joint, bolting: Bolting) -> Iterator[float]:
    """The tension rows."""
    top, bottom = clearances.top_flange_obstacle(joint)
    least: float = rounded_up(bottom + bolting.size.washer / 2)
    for row in joint.tension_rows:
        if row < 0:
            yield min(row, -rounded_up(bolting.size.washer / 2 - top))
        else:
            yield max(row, least)
            least = max(row, least) + rounded_up(LEAST_PITCH * bolting.size.hole)


def _bolted(joint: Joint, **values: Any) -> Joint:
    return replace(joint, bolting=joint.bolting and replace(joint.bolting, **values))


def _thicker_plate(joint: Joint, bolting: Bolting) -> Alteration | None:
    thickness = next((t for t in STOCK_PLATES if t > bolting.thickness), None)
    return Alteration(f"a {thickness} mm plate", _bolted(joint, thickness=thickness)) if thickness else None


def _wider_plate(joint: Joint, bolting: Bolting) -> Alteration | None:
    width = min(bolting.width + 50, 10 * math.floor(joint.column.b / 10))
    return Alteration(f"a plate {width:g} mm wide", _bolted(joint, width=width)) if width > bolting.width else None


def _stronger_plate(joint: Joint, bolting: Bolting) -> Alteration | None:
    steel = metal_of("S355", float(bolting.thickness))
    return (
        Alteration("a plate in S355", _bolted(joint, steel=steel)) if steel.grade > bolting.steel.grade + 30 else None
    )


def _larger_bolts(joint: Joint, bolting: Bolting) -> Alteration | None:
    size = next((d for d in USUAL_BOLTS if d > bolting.size.d), None)
    return Alteration(f"M{size} bolts", _bolted(joint, size=SIZES[size])) if size else None


def _stronger_bolts(joint: Joint, bolting: Bolting) -> Alteration | None:
    if bolting.grade == "10.9":
        return None
    return Alteration("bolts of grade 10.9", _bolted(joint, grade="10.9", fub=ULTIMATE["10.9"]))


def _closer_bolts(joint: Joint, bolting: Bolting) -> Alteration | None:
    gauge = _least_gauge(joint, bolting)
    return Alteration(f"a gauge of {gauge:g} mm", _bolted(joint, gauge=gauge)) if gauge < bolting.gauge else None


def _another_row(joint: Joint, bolting: Bolting) -> Alteration | None:
    last = joint.tension_rows[-1]
    row = last + rounded_up(3 * bolting.size.hole)
    if last < 0:
        _, bottom = clearances.top_flange_obstacle(joint)
        row = rounded_up(bottom + bolting.size.washer / 2)
    if row >= joint.beam.h / 2:
        return None
    detail = f", {row:g} mm inside the {{flange}} of the beam"
    return Alteration("one more row", _bolted(joint, rows=tuple(sorted([*bolting.rows, row]))), detail)


def _extension(joint: Joint, bolting: Bolting) -> Alteration | None:
    if bolting.rows[0] < 0:
        return None
    top, _ = clearances.top_flange_obstacle(joint)
    outside = rounded_up(bolting.size.washer / 2 + 5 - top)
    above = max(bolting.above, outside + rounded_up(1.5 * bolting.size.hole))
    detail = f", with a row {outside:g} mm past the {{flange}} of the beam"
    return Alteration("a longer plate", _bolted(joint, rows=(-outside, *bolting.rows), above=above), detail)


def _stiffeners(joint: Joint) -> Alteration | None:
    least = max(float(joint.beam.tf), joint.stiffeners.thickness + 1 if joint.stiffeners else 0)
    thickness = next((t for t in STOCK_PLATES if t >= least), None)
    if not thickness:
        return None
    return Alteration(
        f"{thickness} mm stiffeners", replace(joint, stiffeners=Stiffeners(thickness, joint.column_steel))
    )


def _stronger_column(joint: Joint) -> Alteration | None:
    steel = metal_of("S355", float(joint.column.thickest))
    if steel.grade <= joint.column_steel.grade + 30:
        return None
    return Alteration("a column in S355", replace(joint, column_steel=steel))


def _heavier_column(joint: Joint) -> Alteration | None:
    """The next of its series with no less depth, web or flange, as long as that is thin enough to keep its fy."""
    own = joint.column
    names = next((names for names in map(series, _FAMILIES) if own.name in names), [own.name])
    for column in map(i_section_of, names[names.index(own.name) + 1 :]):
        if column.h >= own.h and column.tw >= own.tw and column.tf >= own.tf:
            heavier = Alteration(f"the column {column.name}", replace(joint, column=column))
            return heavier if column.thickest <= THIN else None
    return None


def _if_bolted(change: Callable[[Joint, Bolting], Alteration | None]) -> _Alter:
    return lambda joint: change(joint, joint.bolting) if joint.bolting else None


_OF_THE_COLUMN = (_heavier_column, _stronger_column, _stiffeners)
_OF_THE_PLATE = (_thicker_plate, _wider_plate, _stronger_plate)
_OF_THE_BOLTS = (_larger_bolts, _stronger_bolts, _closer_bolts)
_MORE_ROWS = (_extension, _another_row)  # they come after those that they must keep clear of
_CHANGES: tuple[_Alter, ...] = (*_OF_THE_COLUMN, *map(_if_bolted, (*_OF_THE_PLATE, *_OF_THE_BOLTS, *_MORE_ROWS)))
