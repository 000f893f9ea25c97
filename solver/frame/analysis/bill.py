"""The bill of steel. Members run between the axes, and there is no allowance for bases, splices or waste."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from solver.frame.analysis.schedule import ScheduledJoint
from solver.frame.model.bar_layout import Layout
from solver.frame.model.sizes import Sizes
from solver.steel.material import DENSITY
from solver.steel.sections.inputs import AreaAndInertia, shape_of

Part = Literal["column", "beam", "diagonal", "end_plate", "stiffener", "bolt", "weld"]


@dataclass(frozen=True)
class BillItem:
    part: Part
    size: str
    count: int
    length: float | None  # mm, of each member
    mass: float  # kg, of all


def bill_of(layout: Layout, sizes: Sizes, schedule: Sequence[ScheduledJoint]) -> list[BillItem]:
    counts: dict[tuple[Part, str, float | None], int] = defaultdict(int)
    masses: dict[tuple[Part, str, float | None], float] = defaultdict(float)

    def add(part: Part, size: str, count: int, mass: float, length: float | None = None) -> None:
        counts[part, size, length] += count
        masses[part, size, length] += mass

    for member, section, area in zip(layout.members, layout.frame.sections, sizes.A[:, 0].tolist(), strict=True):
        name = f"{area:g} mm²" if isinstance(section, AreaAndInertia) else shape_of(section).name
        add(member.kind, name, 1, DENSITY * area * member.length, round(member.length))
    if bracing := layout.frame.bracing:
        for length in layout.structure.length[layout.structure.is_diagonal, 0].tolist():
            add("diagonal", bracing.name, 1, DENSITY * bracing.A * length, round(length))
    for entry in schedule:
        joint = entry.placed.joint
        parts = entry.parts
        number = len(entry.joints)
        if plate := joint.bolting:
            height = plate.above + joint.beam.h + plate.below
            add("end_plate", f"{height:g}×{plate.width:g}×{plate.thickness:g}", number, number * parts.plate_mass)
            add("bolt", f"M{plate.size.d:g} {plate.grade}", number * parts.bolts, number * parts.bolt_mass)
        if joint.stiffeners:
            outstand = (joint.column.b - joint.column.tw) / 2
            size = f"{joint.column.hw:.0f}×{outstand:.0f}×{joint.stiffeners.thickness:g}"
            sets = stiffener_sets(layout, list(map(layout.joint_names.index, entry.joints)))
            add("stiffener", size, round(sets * parts.stiffeners), sets * parts.stiffener_mass)
        add("weld", "around the beams", number, number * parts.weld_mass)
    order = get_args(Part)
    return [
        BillItem(*key[:2], counts[key], key[2], masses[key])
        for key in sorted(counts, key=lambda key: order.index(key[0]))
    ]


def stiffener_sets(layout: Layout, joints: Sequence[int]) -> float:
    """Like joints on both flanges of a column share one set."""
    return sum(0.5 if layout.geometry.joints[number].opposite in joints else 1 for number in joints)
