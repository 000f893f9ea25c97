"""Meshes that repeat along a span, of four-node elements or of curved ones, and sums over their elements."""

from dataclasses import dataclass

import numpy as np
import scipy

from solver.results import Array, Indices, Mask, Sparse


@dataclass(frozen=True)
class Diaphragm:
    """A plate in the plane of a section, such as an end plate or a stiffener."""

    station: int  # the number of that section
    thickness: float
    outstands: tuple[Indices, ...]  # the nodes that are not the section's, as columns from each free edge inwards
    elements: slice


@dataclass(frozen=True)
class Mesh:
    """Equal sections of nodes with slices of elements between them, numbered in that order. Diaphragms come last."""

    nodes: Array
    quads: Indices
    fixed: Mask  # by node and freedom
    sections: Indices  # the nodes of each
    slices: Indices  # the elements of each
    plates: list[Diaphragm]
    slice_kinds: Indices  # slices of the same kind have the same shape and thickness
    kind: Indices  # the same for elements
    representatives: Indices  # an element of each kind


@dataclass(frozen=True)
class ElementShape:
    """Elements that differ only in their place."""

    geometry: Array  # as `CurvedElement` takes it
    nodes: Indices  # a row for each element


@dataclass(frozen=True)
class CurvedMesh:
    """A row of bays, in which the same few shapes of element come again and again."""

    shapes: list[ElementShape]
    bays: list[list[tuple[int, int]]]  # the shape and the row of each element; neighbours follow each other
    fixed: Mask  # by node and freedom


def strip(lines: Indices) -> Indices:
    """The quads between consecutive rows of a grid of nodes."""
    return np.stack([lines[:-1, :-1], lines[1:, :-1], lines[1:, 1:], lines[:-1, 1:]], axis=-1)


def freedoms(nodes: Indices) -> Indices:
    return (6 * nodes[..., None] + np.arange(6)).reshape(*nodes.shape[:-1], -1)


def assemble(indices: Indices, matrices: Array, size: int) -> Sparse:
    """The sparse sum of square matrices, each at its own row of indices."""
    rows, columns = np.broadcast_arrays(indices[:, :, None].astype(np.int32), indices[:, None, :].astype(np.int32))
    return scipy.sparse.coo_array((matrices.ravel(), (rows.ravel(), columns.ravel())), shape=(size, size)).tocsr()
