"""What the design of this frame does not check, and whether that could govern it."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solver.frame.analysis import results
from solver.frame.analysis.warnings import warnings_by_joint
from solver.frame.design import diagonals, given_loads
from solver.frame.design.column_webs import rigidly_joined
from solver.frame.design.envelope import Envelope
from solver.frame.design.results import CheckedFrame
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import PlacedDetail, details_of
from solver.frame.model.loads import LineLoad
from solver.progress import Progress
from solver.steel.en1993_1_1 import buckling, global_analysis, grades
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_5 import webs
from solver.steel.en1993_1_8 import welds
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.sections.inputs import AreaAndInertia, shape_of
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import NotChecked
from solver.wording import figure, listing

_NEARLY_SQUARE = 15.0  # degrees of pitch, at which a beam's end is 3.5 % deeper than its section


def not_checked(envelope: Envelope, result: CheckedFrame, progress: Progress) -> list[NotChecked]:
    return [
        *_of_members(envelope, result),
        *_of_joints(envelope, result),
        *envelope.layout.loading.not_checked["wind"],
        *_of_the_steel(envelope, result),
        *given_loads.not_checked(envelope, progress),
        *_in_general(envelope),
    ]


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
        text = f"Shear lag in {listing(wide, 6)}, which weakens a wide flange on a short span (EN 1993-1-5 3)."
        yield NotChecked(text)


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
    sections = dict(zip(layout.named, frame.sections, strict=True))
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
    yield from layout.loading.not_checked["snow"]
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


def _of_joints(envelope: Envelope, result: CheckedFrame) -> Iterator[NotChecked]:
    layout = envelope.layout
    details = dict(zip(layout.joint_names, details_of(layout.frame), strict=True))
    placed = {name: detail for name, detail in details.items() if detail}
    if len(placed) < len(details):
        yield from _of_given_values(envelope, result, set(placed))
    if placed:
        yield from _of_details(envelope, result, placed)


def _named(joints: list[str], envelope: Envelope) -> str:
    return "all joints" if len(joints) == len(envelope.layout.joint_names) else listing(joints, 6)


def _of_given_values(envelope: Envelope, result: CheckedFrame, detailed: set[str]) -> Iterator[NotChecked]:
    layout = envelope.layout
    everywhere = zip(layout.joint_names, layout.frame.all_joints, strict=True)
    joints = {name: joint for name, joint in everywhere if name not in detailed}
    if plates := list(layout.frame.estimated_joints):
        text = (
            f"The end plates at {_named(plates, envelope)} by EN 1993-1-8: their resistance is the paper's "
            "estimate, which can be twice too high. Give their details, or have them detailed."
        )
        yield NotChecked(text, could_govern=True)
    whose = f" at {_named(list(joints), envelope)}" if detailed else ""
    text = f"The joints' shear and axial force{whose}, and the columns' flanges behind them."
    if "rigid" in joints.values():
        text += " A rigid joint must be detailed for the moment at the beam's end."
    if any(check.name in joints for check in result.joints):
        text += " A joint is taken to be as strong in sagging as in hogging."
    if envelope.design.stiffened_panels:
        text += " The columns' webs there are taken to be strong enough."
    yield NotChecked(text)


def _of_details(envelope: Envelope, result: CheckedFrame, placed: dict[str, PlacedDetail]) -> Iterator[NotChecked]:
    layout = envelope.layout
    for warning, names in warnings_by_joint(layout, envelope.sagging > 0).items():
        if warning.unproven:
            yield NotChecked(f"At {_named(names, envelope)}: {warning.unproven[0].lower()}{warning.unproven[1:]}", True)
    pushed, worst = envelope.axial_limits.failing
    if pushed:
        names = [layout.joint_names[index] for index in pushed]
        text = (
            f"The axial force on {_named(names, envelope)}. It reaches {figure(5 * worst)} % of the beam's Npl,Rd, and "
            "Mj,Rd holds up to 5 % (EN 1993-1-8 6.2.7.1)."
        )
        yield NotChecked(text, could_govern=True)
    yielding = {check.name for check in result.joints if check.yields}
    yield from _of_hinges(envelope, {name: detail for name, detail in placed.items() if name in yielding})
    if pitch := max(layout.members[beam].pitch for beam in layout.joint_beams):
        text = f"The ridges, and the slope of {pitch:g}° at the eaves, where the beams are taken as square."
        yield NotChecked(text, could_govern=pitch > _NEARLY_SQUARE)
    if any(detail.joint.stiffeners for detail in placed.values()):
        yield NotChecked("The welds of the columns' stiffeners.")
    if layout.goes_on.any() and len(set(map(layout.frame.section_of, layout.joint_columns))) > 1:
        yield NotChecked("The columns' splices. Behind each joint, the column is taken to be the one below it.")


def _of_hinges(envelope: Envelope, hinges: dict[str, PlacedDetail]) -> Iterator[NotChecked]:
    """A joint that yields grows stronger than Mj,Rd, and its welds must follow."""
    if not hinges:
        return
    layout = envelope.layout
    braced = results.is_braced(layout, envelope.sizes)
    weak: dict[str, float] = defaultdict(float)
    for name, detail in hinges.items():
        sags = envelope.sagging[layout.joint_names.index(name)] > 0
        for joint in [detail.joint, *([detail.sagging.joint] if sags else [])]:
            for check in (welds.for_a_hinge(own, braced) for own in Rating(joint, beta=0).welds):
                if not check.holds:
                    weak[name] = max(weak[name], float(check.effect))
    if weak:
        text = (
            f"The welds at {_named(list(weak), envelope)}, which yield. EN 1993-1-8 6.2.3(5) asks for throats of up to "
            f"{figure(max(weak.values()), 2)} mm there."
        )
        yield NotChecked(text, could_govern=True)
