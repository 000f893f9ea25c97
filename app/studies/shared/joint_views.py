"""A joint drawn from the side and from the front, with its dimensions. Depths run down from the beam's top, in mm."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from app.report.drawing import HEIGHT, WEB, Drawing, Point
from solver.steel.en1993_1_8.joint import LEG, Bolting, Joint

_PLATE = "#E9C46A"
_BOLT = "#56616D"
_WELD = "#B8420A"
_TOP, _FOOT = 22, 166  # of both views
_LINE = 11  # of text
_THINNEST = 1.6  # that a plate is drawn
_DEEPEST_COLUMN = 74  # a deeper one is drawn broken
_WIDEST_FRONT = 104
_STUB = 38  # of the beam
_FRONT_AXIS = 190
_NOTES = 298
_NOTE_LENGTH = 16  # characters


@dataclass(frozen=True)
class Scale:
    factor: float
    datum: float  # the y of the beam's top
    top: float  # the depths between which the column is drawn
    foot: float

    @classmethod
    def of(cls, joint: Joint) -> "Scale":
        bolting = joint.bolting
        depth = float(joint.beam.h)
        margin = (0.06 if bolting else 0.2) * depth
        top = -(bolting.above if bolting else 0) - margin
        foot = depth + (bolting.below if bolting else 0) + margin
        factor = min((_FOOT - _TOP) / (foot - top), _WIDEST_FRONT / _width(joint))
        datum = (_TOP + _FOOT - factor * (top + foot)) / 2
        return cls(factor, datum, max(top, -joint.column_above), min(foot, depth + joint.column_below))

    def y(self, depth: float) -> float:
        return self.datum + self.factor * depth

    def thick(self, thickness: float) -> float:
        return max(self.factor * thickness, _THINNEST)


def _width(joint: Joint) -> float:
    return max(float(joint.column.b), float(joint.beam.b), joint.bolting.width if joint.bolting else 0)


def joint_drawing(joint: Joint, title: str) -> Drawing:
    sheet = Drawing(title)
    scale = Scale.of(joint)
    draw_side(sheet, joint, scale)
    _draw_front(sheet, joint, scale)
    _draw_depths(sheet, joint, scale)
    lines = [line for note in _notes(joint) for line in _wrapped(note)]
    step = min(_LINE + 2, (HEIGHT - 8) / len(lines))
    for index, line in enumerate(lines):
        sheet.text((_NOTES, (HEIGHT - step * (len(lines) - 1)) / 2 + step * index), line, "start")
    return sheet


def draw_side(sheet: Drawing, joint: Joint, scale: Scale, face: float = 80) -> float:
    """`face` is the x of the column's flange. Gives the x at which the beam is cut off."""
    _draw_column(sheet, joint, scale, face)
    start = face
    if bolting := joint.bolting:
        start += scale.thick(float(bolting.thickness))
        sheet.box(face, scale.y(-bolting.above), start, scale.y(float(joint.beam.h) + bolting.below), _PLATE)
    end = start + _STUB
    top, bottom = scale.y(0), scale.y(float(joint.beam.h))
    flange = scale.thick(float(joint.beam.tf))
    sheet.polygon([(start, top), (end, top), (end, bottom), (start, bottom)], WEB, "none")
    sheet.line([(end, top - 3), (end, bottom + 3)], width=0.5, dashed=True)
    for upper, throat in ((top, joint.welds.top), (bottom - flange, joint.welds.bottom)):
        sheet.box(start, upper, end, upper + flange)
        leg = scale.thick(LEG * throat)
        for y, away in ((upper, -leg), (upper + flange, leg)):
            sheet.polygon([(start, y), (start + leg, y), (start, y + away)], _WELD, "none")
    if bolting:
        _draw_bolts(sheet, bolting, scale, face - scale.thick(float(joint.column.tf)), start)
    return end


def _draw_column(sheet: Drawing, joint: Joint, scale: Scale, face: float) -> None:
    depth = scale.factor * float(joint.column.h)
    back = face - min(depth, _DEEPEST_COLUMN)
    flange = min(scale.thick(float(joint.column.tf)), _DEEPEST_COLUMN / 3)
    top, foot = scale.y(scale.top), scale.y(scale.foot)
    sheet.polygon([(back, top), (face, top), (face, foot), (back, foot)], WEB, "none")
    sheet.box(back, top, back + flange, foot)
    sheet.box(face - flange, top, face, foot)
    sheet.line([(back, top), (face, top)], width=0.6, dashed=bool(scale.top > -joint.column_above))
    sheet.line([(back, foot), (face, foot)], width=0.6, dashed=bool(scale.foot < joint.beam.h + joint.column_below))
    if joint.stiffeners:
        half = scale.thick(joint.stiffeners.thickness) / 2
        for middle in (float(joint.beam.tf) / 2, float(joint.beam.h - joint.beam.tf / 2)):
            sheet.box(back + flange, scale.y(middle) - half, face - flange, scale.y(middle) + half, _PLATE)
    if depth > _DEEPEST_COLUMN:
        x, y = (back + face) / 2, (top + foot) / 2
        sheet.line([(x, top - 3), (x, y - 5), (x - 4, y - 2), (x + 4, y + 2), (x, y + 5), (x, foot + 3)], _BOLT, 0.6)
    sheet.dimension((back, foot + 8), (face, foot + 8), _mm(float(joint.column.h)), side=1)


def _draw_bolts(sheet: Drawing, bolting: Bolting, scale: Scale, left: float, right: float) -> None:
    shank = scale.thick(bolting.size.d) / 2
    head = scale.thick(0.7 * bolting.size.d)
    for row in bolting.rows:
        y = scale.y(row)
        sheet.polygon(_corners(left - head, right + 1.5 * head, y, shank), _BOLT, "none")
        for x in (left - head, right):
            sheet.polygon(_corners(x, x + head, y, 1.6 * shank), _BOLT, "none")


def _corners(left: float, right: float, y: float, half: float) -> list[Point]:
    return [(left, y - half), (right, y - half), (right, y + half), (left, y + half)]


def _draw_front(sheet: Drawing, joint: Joint, scale: Scale) -> None:
    beam = joint.beam
    depth = float(beam.h)

    def sides(width: float) -> Point:
        return _FRONT_AXIS - scale.factor * width / 2, _FRONT_AXIS + scale.factor * width / 2

    def dimension(width: float, origin: float, y: float, side: int) -> None:
        left, right = sides(width)
        for x in (left, right):
            sheet.line([(x, origin), (x, y + 2 * side)], _BOLT, 0.4)
        sheet.dimension((left, y), (right, y), _mm(width), side)

    left, right = sides(float(joint.column.b))
    sheet.box(left, scale.y(scale.top), right, scale.y(scale.foot), WEB)
    over, under = scale.y(scale.top) - 6, scale.y(scale.foot) + 8
    if bolting := joint.bolting:
        left, right = sides(bolting.width)
        sheet.box(left, scale.y(-bolting.above), right, scale.y(depth + bolting.below), _PLATE)
        over = min(over, scale.y(-bolting.above) - 6)
        dimension(bolting.gauge, scale.y(bolting.rows[0]), over, -1)
        dimension(bolting.width, scale.y(depth + bolting.below), under, 1)
        for row in bolting.rows:
            for x in sides(bolting.gauge):
                sheet.dot((x, scale.y(row)), round(max(scale.factor * bolting.size.hole / 2, 1.3), 1), _BOLT)
    else:
        dimension(float(beam.b), scale.y(0), over, -1)
        dimension(float(joint.column.b), scale.y(scale.foot), under, 1)
    width = scale.factor * float(beam.b)
    flange = scale.factor * float(beam.tf)
    centre = (_FRONT_AXIS, scale.y(depth / 2))
    sheet.i_section(centre, scale.factor * depth, (width, width), scale.factor * float(beam.tw), (flange, flange))


def _draw_depths(sheet: Drawing, joint: Joint, scale: Scale) -> None:
    """Running dimensions from the beam's top, as `rows` gives them. Unlike a chain, they stay legible when close."""
    depth = float(joint.beam.h)
    widths = dict.fromkeys((0.0, depth), float(joint.beam.b))  # of what each one starts from
    if bolting := joint.bolting:
        widths |= dict.fromkeys((-bolting.above, depth + bolting.below), bolting.width)
        widths |= dict.fromkeys(bolting.rows, bolting.gauge)
    depths = sorted(widths)
    x = _FRONT_AXIS + scale.factor * _width(joint) / 2 + 6
    sheet.line([(x, scale.y(depths[0])), (x, scale.y(depths[-1]))], width=0.5)
    for at, label_y in zip(depths, spread([scale.y(at) for at in depths]), strict=True):
        y = scale.y(at)
        sheet.line([(_FRONT_AXIS + scale.factor * widths[at] / 2, y), (x, y)], _BOLT, 0.4)
        sheet.line([(x - 2, y), (x + 2, y), (x + 9, label_y), (x + 11, label_y)], width=0.5)
        sheet.text((x + 13, label_y), _mm(at), "start")
    sheet.dot((x, scale.y(0)), 1.8)


def spread(wanted: Sequence[float], step: float = _LINE) -> list[float]:
    """Heights for labels, in order and at least a line apart, as near as may be to those `wanted`."""
    step = min(step, (HEIGHT - 10) / max(len(wanted) - 1, 1))
    clusters: list[list[float]] = []

    def start(cluster: list[float]) -> float:
        length = step * (len(cluster) - 1)
        return min(max(sum(cluster) / len(cluster) - length / 2, 5), HEIGHT - 5 - length)

    for y in wanted:
        clusters.append([y])
        while len(clusters) > 1 and start(clusters[-2]) + step * len(clusters[-2]) > start(clusters[-1]):
            clusters[-2:] = [clusters[-2] + clusters[-1]]
    return [start(cluster) + step * index for cluster in clusters for index in range(len(cluster))]


def _notes(joint: Joint) -> list[str]:
    notes = [f"Column {joint.column.name}", f"Beam {joint.beam.name}"]
    if bolting := joint.bolting:
        sizes = (bolting.above + float(joint.beam.h) + bolting.below, bolting.width, float(bolting.thickness))
        notes.append(f"Plate {'×'.join(map(_mm, sizes))}")
        notes.append(f"{2 * len(bolting.rows)} M{bolting.size.d:g}, {bolting.grade}")
        notes.append(f"Holes Ø{bolting.size.hole:g}")
    if joint.stiffeners:
        notes.append(f"Stiffeners t {_mm(joint.stiffeners.thickness)}")
    if joint.column_above < float("inf"):
        notes.append(f"Column top {_mm(-joint.column_above)}")
    welds = joint.welds
    flanges = [f"flanges a {_mm(welds.top)}"]
    if welds.top != welds.bottom:
        flanges = [f"top a {_mm(welds.top)}", f"bottom a {_mm(welds.bottom)}"]
    return [*notes, "Double fillets:", *flanges, f"web a {_mm(welds.web)}"]


def _wrapped(note: str) -> list[str]:
    """A long name goes under its noun, and breaks after a ×."""
    if len(note) <= _NOTE_LENGTH:
        return [note]
    noun, _, name = note.partition(" ")
    lines = textwrap.wrap(name.replace("×", "× "), _NOTE_LENGTH, max_lines=2, placeholder="…")
    return [noun, *(line.replace("× ", "×") for line in lines)]


def _mm(length: float) -> str:
    return f"{round(length, 1) + 0.0:g}".replace("-", "−")
