"""What the design of this frame does not check, and whether that could govern it."""

from collections.abc import Iterator

import numpy as np

from solver.frame.analysis import results
from solver.frame.design import diagonals, given_loads
from solver.frame.design.column_webs import rigidly_joined
from solver.frame.design.envelope import Envelope
from solver.frame.design.joints_not_checked import joints_not_checked
from solver.frame.design.results import CheckedFrame
from solver.frame.model.bar_layout import Layout
from solver.frame.model.loads import LineLoad, LoadKind
from solver.progress import Progress
from solver.steel.en1993_1_1 import buckling, global_analysis, grades
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_5 import webs
from solver.steel.sections.inputs import AreaAndInertia, shape_of
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import NotChecked
from solver.wording import listing


def not_checked(envelope: Envelope, result: CheckedFrame, progress: Progress) -> list[NotChecked]:
    return [
        *_of_members(envelope, result),
        *joints_not_checked(envelope, result),
        *_left_out_of(envelope, "wind"),
        *_of_the_steel(envelope, result),
        *given_loads.not_checked(envelope, progress),
        *_in_general(envelope),
    ]


def _left_out_of(envelope: Envelope, kind: LoadKind) -> Iterator[NotChecked]:
    if text := envelope.layout.loading.left_out.get(kind):
        yield NotChecked(text)


def _of_members(envelope: Envelope, result: CheckedFrame) -> Iterator[NotChecked]:
    yield from _of_slender_members(envelope)
    yield from _of_hollow_members(envelope)
    if envelope.design.bearing == "stiffened" and envelope.frame_checker.member_checker.has_point_loads:
        yield NotChecked("The stiffeners under the point loads.")
    if thin := [check.name for check in result.members if check.checks["shear_buckling"]]:
        yield NotChecked(f"The stiffeners that the web of {listing(thin)} needs at its supports (EN 1993-1-5 5.1(2)).")
    if bowed := _needing_a_bow(envelope):
        text = (
            f"The bow of {listing(bowed)} in the frame's analysis, which EN 1993-1-1 5.3.2(6) asks for, since the "
            "compression is over a quarter of the Euler load."
        )
        yield NotChecked(text, could_govern=True)


def _of_slender_members(envelope: Envelope) -> Iterator[NotChecked]:
    """What only plates as slender as class 4 can suffer."""
    slender = np.flatnonzero(envelope.classes == 4)
    if not len(slender):
        return
    names = np.array([envelope.layout.members[index].name for index in slender])
    sections = envelope.sizes.shapes(slender)
    steel = envelope.steel.of_members(slender)
    induced = webs.flange_into_web(sections, steel)
    if thin := names[~induced.holding[:, 0]].tolist():
        yield NotChecked(f"{webs.flange_induced_doubt(induced.worst())} That is in {listing(thin, 6)}.", True)
    if wide := names[class_in_bending(sections, steel.grade)[:, 0] == 4].tolist():
        yield NotChecked(
            f"Shear lag in {listing(wide, 6)}, which weakens a wide flange on a short span (EN 1993-1-5 3)."
        )


def _of_hollow_members(envelope: Envelope) -> Iterator[NotChecked]:
    """The rules for a web hold for I sections alone."""
    members = envelope.layout.members
    is_hollow = envelope.sizes.is_hollow
    heavy, _ = envelope.loaded_walls.failing
    if heavy:
        text = (
            f"The wall of the hollow {listing((members[index].name for index in heavy), 6)} under its local loads, "
            "which could dent it (EN 1993-1-8 7). Take a thicker wall, or stiffen it under point loads and say so."
        )
        yield NotChecked(text, could_govern=True)
    if light := [members[index].name for index in envelope.loaded_walls.worst.keys() - heavy if is_hollow[index]]:
        yield NotChecked(f"The wall of the hollow {listing(sorted(light), 6)} under its local loads, which are light.")
    columns = [members[index].name for index in rigidly_joined(envelope.layout, envelope.sizes) if is_hollow[index]]
    if columns and not envelope.design.stiffened_panels:
        text = (
            f"The walls of the hollow {listing(columns, 6)} behind the rigid joints. Unstiffened, they are seldom "
            "rigid or strong enough (EN 1993-1-8 7). Give the joints' stiffness and resistance, or strengthen the "
            "walls and say so in the design inputs."
        )
        yield NotChecked(text, True, (("design", "stiffened_panels"),))
    elif columns:
        yield NotChecked(f"What strengthens the walls of the hollow {listing(columns, 6)} behind the rigid joints.")


def _needing_a_bow(envelope: Envelope) -> list[str]:
    layout = envelope.layout
    frame = layout.frame
    sensitive = envelope.alpha_cr.min() < global_analysis.first_order_limit(frame.plastic_joints)
    if not sensitive or results.is_braced(layout, envelope.sizes):
        return []
    structure = layout.structure
    springs = np.full((2, len(layout.member_of_bar)), np.inf)
    springs[layout.joints] = envelope.sizes.initial_stiffness[:, 0]
    ends = structure.bars[: len(layout.member_of_bar)].T
    holders = np.bincount(ends[springs > 0], minlength=len(structure.nodes)) + (structure.supports[2::3] > 0)
    resists_moment = (springs > 0) & (holders[ends] > 1)
    euler = buckling.euler_load(frame.E, envelope.sizes.I[:, 0], layout.lengths)
    heavy = global_analysis.needs_bow(envelope.compression, euler)
    return [
        member.name
        for member, is_heavy in zip(layout.members, heavy, strict=True)
        if is_heavy and (resists_moment[0, member.bars[0]] or resists_moment[1, member.bars[-1]])
    ]


def thickest_plates(layout: Layout) -> list[tuple[str, float]]:
    """The name and the thickness of each member, and of each diagonal that has a section."""
    frame = layout.frame
    sections = dict(zip(frame.members, frame.sections, strict=True))
    if frame.bracing and frame.bracing.section:
        sections |= dict.fromkeys(layout.diagonal_names, frame.bracing.section)
    shapes = {name: shape_of(own) for name, own in sections.items() if not isinstance(own, AreaAndInertia)}
    return [(name, float(shape.thickest)) for name, shape in shapes.items()]


def _of_the_steel(envelope: Envelope, result: CheckedFrame) -> Iterator[NotChecked]:
    design = envelope.design
    if bracing := envelope.layout.frame.bracing:
        yield from diagonals.not_checked(bracing, design, envelope.diagonal_tension)
    if design.steel:
        return
    fy = design.fy
    thicknesses = [thickness for _, thickness in thickest_plates(envelope.layout)]
    yield from beyond_the_tables((fy, thickness) for thickness in thicknesses)
    weaker = [
        member.name
        for member, thickness in zip(result.members, thicknesses, strict=False)
        if member.working.holds and member.utilisation * fy / grades.yield_stress(fy, thickness) > 1
    ]
    if weaker:
        text = f"{listing(weaker)} at the lower yield stress of plates over {grades.THIN:g} mm. Give the steel's grade."
        yield NotChecked(text, could_govern=True)


def _in_general(envelope: Envelope) -> Iterator[NotChecked]:
    layout = envelope.layout
    design = envelope.design
    loads = [load for case in layout.loading.cases for load in case.loads]
    if not loads:
        yield NotChecked("Any load but the members' own weight: no load case gives one.", could_govern=True)
    yield from _left_out_of(envelope, "snow")
    sideways = {load.on for load in loads if isinstance(load, LineLoad) and load.direction != "down"}
    if not all(layout.named[name].is_beam for name in sideways):
        yield NotChecked("The columns' deflection between the floors.")
    if design.load_level == "centre" and envelope.frame_checker.member_checker.free_lengths.has_free_flanges:
        yield NotChecked("Loads on a flange: the loads on members are taken to act at the shear centre.")
    ends = "the diagonals' connections, " if layout.frame.bracing else ""
    yield NotChecked(
        f"Bases and foundations, {ends}and the restraints, which are taken to hold each member's ends against twist."
    )
    yield NotChecked("Loads and sway out of the frame's plane, torsion, vibration, fatigue, earthquake and fire.")
