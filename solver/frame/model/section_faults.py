"""Sections that a frame's design cannot take in its steel. Each is refused where the file gives it."""

from solver.errors import FieldError
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.frame import Frame
from solver.steel.en1993_1_1.classification import shell_refusal
from solver.steel.sections.inputs import AreaAndInertia, shape_of


def require_checkable(frame: Frame, design: FrameDesign) -> None:
    if any(isinstance(section, AreaAndInertia) for section in frame.sections):
        raise FieldError("needs each section's dimensions, which { A, I } lacks.", "design")
    for shape in frame.shapes:
        try:
            design.strengths_of(shape)
        except ValueError as error:
            raise FieldError(f"{error} Give the yield stress in place of the grade.", "design", "steel") from None
    for member, section in enumerate(frame.sections):
        assert not isinstance(section, AreaAndInertia)
        shape = shape_of(section)
        if shape.is_round and (refusal := shell_refusal(shape, design.strengths_of(shape).fy)):
            raise FieldError(refusal, *frame.section_path(member))
