"""The moments that pinned beams put on their columns, since a reaction arrives beside the column's axis."""

import numpy as np

from solver.frame.analysis.equilibrium import Forces
from solver.frame.model.bar_layout import Layout
from solver.frame.model.design_inputs import BEYOND_THE_FACE, FrameDesign
from solver.frame.model.sizes import Sizes


def with_eccentric_reactions(layout: Layout, design: FrameDesign, sizes: Sizes, forces: Forces) -> Forces:
    """As in simple construction: the lengths above and below share it by I/L, and it falls to 0 at their far ends."""
    is_pinned = sizes.initial_stiffness == 0
    if design.pin_offset == 0 or not is_pinned.any():
        return forces
    columns = layout.joint_columns
    offset = design.pin_offset or sizes.shapes(columns).h / 2 + BEYOND_THE_FACE
    cos, sin = (part[layout.joints[1]] for part in layout.structure.direction)
    # The reaction times its side is V·cos − N·sin, and one to the right of the column turns it clockwise.
    turning = np.where(is_pinned, -offset * (layout.at_joints(forces.V) * cos - layout.at_joints(forces.N) * sin), 0)

    stiffness = sizes.I / layout.lengths[:, None]
    above = layout.columns_above
    taken_below = turning * stiffness[columns] / (stiffness[columns] + layout.goes_on * stiffness[above])
    heads, feet = np.zeros((2, len(layout.members), turning.shape[1]))
    np.add.at(heads, columns, taken_below)
    np.add.at(feet, above, layout.goes_on * (taken_below - turning))

    M, V = forces.M.copy(), forces.V.copy()
    along = np.linspace(0, 1, len(M))[:, None]
    for index, column in enumerate(layout.members):
        if column.is_beam:
            continue
        cuts = np.array(column.cuts) / column.extent
        heights = (cuts[:-1] + along * np.diff(cuts))[..., None]
        M[:, column.bars] += feet[index] + heights * (heads[index] - feet[index])
        V[:, column.bars] += (heads[index] - feet[index]) / column.length
    return Forces(forces.N, V, M)
