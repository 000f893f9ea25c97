"""The member under its load, and its section."""

import math

from app.report.drawing import ACCENT, LOAD, Drawing
from app.studies.shared.sections import draw_section
from solver.member import Inputs
from solver.steel.en1993_1_1.grades import product_of
from solver.steel.sections.catalogues import AnyShape
from solver.steel.sections.inputs import shape_of


def sketch(inputs: Inputs) -> Drawing:
    shape = shape_of(inputs.section)
    sheet = Drawing(f"The member in {inputs.mode}, and its section (mm)")
    _draw_section(sheet, shape)

    left, right = 205, 365
    grade = f"{inputs.steel}, " if inputs.steel else ""
    sheet.text((285, 30), shape.name)
    sheet.text((285, 44), f"{grade}fy = {inputs.fy_nominal:g} MPa")
    sheet.box(left, 92, right, 104)
    if inputs.mode == "bending" and inputs.load_level == "top":
        sheet.line_load(left + 10, right - 10, 92)
    sheet.text((285, 68), "G + Q", colour=LOAD)
    for x, outward in ((left, -1), (right, 1)):
        if inputs.mode == "bending":
            turns = (-1.3, -0.9, -0.45, 0, 0.45, 0.9)
            arc = [(x + outward * (4 + 12 * math.cos(turn)), 98 - 15 * math.sin(turn)) for turn in turns]
            sheet.line(arc, LOAD)
            sheet.arrow(arc[-1], (x + outward * 3, 80))
        else:
            sheet.arrow((x + 2 * outward, 98), (x + 26 * outward, 98), reverse=inputs.mode != "tension")
        if inputs.mode != "tension":
            sheet.support((x, 104))
    if inputs.mode != "tension":
        sheet.line([(left + 8 * n, 98 + 20 * math.sin(math.pi * n / 20)) for n in range(21)], ACCENT, dashed=True)
        about = f", about {inputs.axis}" if inputs.mode == "compression" else ""
        sheet.dimension((left, 134), (right, 134), f"L = {inputs.length:g}{about}", side=1)
    if inputs.mode == "compression":
        sheet.text((285, 158), _length(f"About {inputs.other_axis}", inputs.other_length))
        if shape.is_open or inputs.twist_length is not None:
            sheet.text((285, 172), _length("Twist", inputs.twist_length))
    return sheet


def _draw_section(sheet: Drawing, shape: AnyShape) -> None:
    scale = min(115 / float(shape.h), 95 / float(shape.b))
    height = scale * float(shape.h)
    width = scale * float(shape.b)
    draw_section(sheet, shape, (85, 98), scale)
    depth = f"{'d' if shape.is_round else 'h'} = {shape.h:.5g}"
    sheet.dimension((73 - width / 2, 98 - height / 2), (73 - width / 2, 98 + height / 2), depth)
    if not shape.is_round:
        sheet.dimension((85 - width / 2, 88 - height / 2), (85 + width / 2, 88 - height / 2), f"b = {shape.b:.5g}")
    if shape.is_open:
        sheet.text((92 + scale * float(shape.tw) / 2, 98), f"tw = {shape.tw:.4g}", "start")
        sheet.text((85, 109 + height / 2), f"tf = {shape.tf:.4g}")
    else:
        sheet.text((85, 109 + height / 2), f"t = {shape.tf:g}, {product_of(shape)}")


def _length(subject: str, length: float | None) -> str:
    if length is None:
        return f"{subject}: not checked"
    return f"{subject}: L = {length:g}" if length else f"{subject}: held throughout"
