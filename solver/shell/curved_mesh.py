"""A mesh of curved elements: a row of bays, in which the same few shapes of element come again and again."""

from dataclasses import dataclass

from solver.results import Array, Indices, Mask


@dataclass(frozen=True)
class ElementShape:
    """Elements that differ only in their place."""

    geometry: Array  # as `CurvedElement` takes it
    nodes: Indices  # a row for each element


@dataclass(frozen=True)
class CurvedMesh:
    shapes: list[ElementShape]
    bays: list[list[tuple[int, int]]]  # the shape and the row of each element; neighbours follow each other
    fixed: Mask  # by node and freedom
