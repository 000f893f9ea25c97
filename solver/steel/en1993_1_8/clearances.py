"""Whether a joint can be built: the distances of EN 1993-1-8:2005 Table 3.3, and room for holes and washers. mm."""

import math
from collections.abc import Iterator
from itertools import pairwise

from solver.errors import FieldError
from solver.results import Numbers
from solver.steel.en1993_1_8.bolts import LEAST_EDGE, LEAST_GAUGE, LEAST_PITCH
from solver.steel.en1993_1_8.column_web import SLENDEREST
from solver.steel.en1993_1_8.joint import LEG, Bolting, Joint

_ROUNDING = 1e-6


def require_buildable(joint: Joint) -> None:
    """Raises FieldError, with a path in the table [joint]."""
    for fault in faults(joint):
        raise fault


def faults(joint: Joint) -> Iterator[FieldError]:
    if fault := slender_web(joint):
        yield fault
    if bolting := joint.bolting:
        yield from (FieldError(text, "bolts", "gauge") for text in _across(joint, bolting))
        yield from (FieldError(text, "bolts", "rows") for text in _along(joint, bolting))


def slender_web(joint: Joint) -> FieldError | None:
    most = SLENDEREST * math.sqrt(235 / joint.column_steel.grade)
    ratio = float(joint.web_depth / joint.column.tw)
    if ratio <= most:
        return None
    text = (
        f"has a web with dc/twc = {ratio:.1f}, above the 69ε = {most:.1f} up to which EN 1993-1-8 6.2.6.1 holds. "
        f"It must be at least {_up(joint.web_depth / most)} mm thick."
    )
    return FieldError(text, "column")


def _up(least: Numbers) -> str:
    """To a tenth of a millimetre, so that the figure named will do."""
    return f"{math.ceil(10 * float(least) - _ROUNDING) / 10:g}"


def _down(most: float) -> str:
    return f"{math.floor(10 * most + _ROUNDING) / 10:g}"


def web_obstacle(joint: Joint) -> float:
    """The width between the bolts of a row that the column's roots or the beam's web welds take."""
    return float(max(joint.column.tw + 2 * joint.column.r, joint.beam.tw + 2 * LEG * joint.welds.web))


def _in_the_way(joint: Joint, middle: float, throat: float) -> tuple[float, float]:
    """The depths from and to which a flange, with its welds and any stiffeners, is in the way of a bolt."""
    reach = max(float(joint.beam.tf), joint.stiffeners.thickness if joint.stiffeners else 0) / 2 + LEG * throat
    return middle - reach, middle + reach


def top_flange_obstacle(joint: Joint) -> tuple[float, float]:
    return _in_the_way(joint, float(joint.beam.tf) / 2, joint.welds.top)


def _flange_obstacles(joint: Joint) -> dict[str, tuple[float, float]]:
    parts = "flange, its stiffeners or their welds" if joint.stiffeners else "flange or its welds"
    bottom = _in_the_way(joint, float(joint.beam.h - joint.beam.tf / 2), joint.welds.bottom)
    return {f"top {parts}": top_flange_obstacle(joint), f"bottom {parts}": bottom}


def _across(joint: Joint, bolting: Bolting) -> Iterator[str]:
    hole = bolting.size.hole
    edge = LEAST_EDGE * hole
    apart = LEAST_GAUGE * hole
    clear = web_obstacle(joint) + hole
    least = max(apart, clear)
    most = float(joint.column.b) - 2 * edge
    if least > most + _ROUNDING:
        yield (
            f"has no room on a column flange {float(joint.column.b):g} mm wide: M{bolting.size.d:g} bolts need a gauge "
            f"of at least {_up(least)} mm, and so a flange of at least {_up(least + 2 * edge)} mm. Take smaller bolts "
            "or a wider column."
        )
    elif bolting.gauge < least - _ROUNDING:
        why = (
            "2.4·d0, EN 1993-1-8 Table 3.3"
            if apart >= clear
            else "or the holes cut the column's roots or the web's welds"
        )
        yield f"must be at least {_up(least)} mm, {why}."
    elif bolting.gauge > most + _ROUNDING:
        yield f"must be at most {_down(most)} mm, to leave an edge distance of 1.2·d0 = {edge:g} mm on the column."
    elif bolting.edge < edge - _ROUNDING:
        narrower = bolting.width - 2 * edge
        otherwise = f", or the gauge at most {_down(narrower)} mm" if narrower >= least else ""
        yield (
            f"leaves an edge distance of {bolting.edge:g} mm on the plate, under 1.2·d0 = {edge:g} mm. The plate must "
            f"be at least {_up(bolting.gauge + 2 * edge)} mm wide{otherwise}."
        )


def _along(joint: Joint, bolting: Bolting) -> Iterator[str]:
    hole = bolting.size.hole
    depth = float(joint.beam.h)
    rows = bolting.rows
    for side, beyond in (("above", sum(row < 0 for row in rows)), ("below", sum(row > depth for row in rows))):
        if beyond > 1:
            yield f"has {beyond} rows {side} the beam. The yield lines of EN 1993-1-8 are for one."
    for row in rows:
        for name, (top, bottom) in _flange_obstacles(joint).items():
            if top - hole / 2 + _ROUNDING < row < bottom + hole / 2 - _ROUNDING:
                clear = f"at most {_down(top - hole / 2)} or at least {_up(bottom + hole / 2)} mm"
                yield f"has a row at {row:g} mm, whose holes cut the beam's {name}. It must be {clear}."
        if (least := _clear_of_the_beams_root(joint, bolting)) > min(row, depth - row) + _ROUNDING > 0:
            yield f"has a row at {row:g} mm, whose holes cut the beam's root. It must be {_up(least)} mm inside."
    for upper, lower in pairwise(rows):
        if lower - upper < LEAST_PITCH * hole - _ROUNDING:
            yield (
                f"has rows at {upper:g} and {lower:g} mm, which must be at least 2.2·d0 = {_up(LEAST_PITCH * hole)} mm "
                "apart (EN 1993-1-8 Table 3.3)."
            )
    end = LEAST_EDGE * hole
    ends = (
        ("plate", "above", bolting.above, rows[0], -rows[0]),
        ("column", "above", joint.column_above, rows[0], -rows[0]),
        ("plate", "below", bolting.below, rows[-1], rows[-1] - depth),
    )
    for part, side, reach, row, outside in ends:
        if reach - outside < end - _ROUNDING:
            yield (
                f"has a row at {row:g} mm, which needs an end distance of 1.2·d0 = {end:g} mm. The {part} must reach "
                f"at least {_up(outside + end)} mm {side} the beam, not {reach:g}."
            )


def _clear_of_the_beams_root(joint: Joint, bolting: Bolting) -> float:
    """The least depth of a hole inside the flanges; 0 if it passes beside the root."""
    r = float(joint.beam.r)
    short_of_its_centre = r - (bolting.gauge - float(joint.beam.tw)) / 2
    room = r - bolting.size.hole / 2
    if not 0 < short_of_its_centre < room:
        return 0.0
    return float(joint.beam.tf) + r - math.sqrt(room**2 - short_of_its_centre**2)


def clashes(joint: Joint) -> Iterator[str]:
    """What makes a joint hard to build, and changes none of its numbers."""
    if not (bolting := joint.bolting):
        return
    washer = bolting.size.washer
    if bolting.gauge < (least := web_obstacle(joint) + washer) - _ROUNDING:
        yield f"The washers ride on the column's roots or the web's welds. They need a gauge of {_up(least)} mm."
    for name, (top, bottom) in _flange_obstacles(joint).items():
        for row in bolting.rows:
            if top - washer / 2 + _ROUNDING < row < bottom + washer / 2 - _ROUNDING:
                clear = _down(top - washer / 2) if row < top else _up(bottom + washer / 2)
                yield f"The washers of the row at {row:g} mm ride on the beam's {name}. They are clear at {clear} mm."
    for side, reach, throat in (
        ("above", bolting.above, joint.welds.top),
        ("below", bolting.below, joint.welds.bottom),
    ):
        if reach < LEG * throat - _ROUNDING:
            yield f"The plate leaves {reach:g} mm {side} the beam, and the weld needs {_up(LEG * throat)} mm."
