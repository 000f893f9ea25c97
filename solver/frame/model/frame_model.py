"""One frame, ready for its analysis."""

from dataclasses import replace
from typing import NamedTuple

from solver.frame.model.bar_layout import Layout, lay_out
from solver.frame.model.inputs import Inputs
from solver.frame.model.sizes import Sizes, sizes_of


class FrameModel(NamedTuple):
    inputs: Inputs
    layout: Layout
    sizes: Sizes


def model_of(inputs: Inputs, like: Layout | None = None) -> FrameModel:
    """`like` is the layout of a frame that differs from this one in its sections and joints alone."""
    layout = replace(like, frame=inputs) if like else lay_out(inputs)
    return FrameModel(inputs, layout, sizes_of([inputs]))
