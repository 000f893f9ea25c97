"""What the design of this frame does not check, and whether that could govern it."""

from collections.abc import Iterator

import numpy as np

from solver.frame.analysis import results
from solver.frame.design import diagonals, given_loads
from solver.frame.design.column_webs import rigidly_joined
from solver.frame.design.joints_not_checked import joints_not_checked
from solver.frame.design.results import CheckedFrame
from solver.frame.design.survey import Survey
from solver.frame.model.bar_layout import Layout
from solver.frame.model.loads import LineLoad
from solver.frame.model.weather import named_winds
from solver.progress import Progress
from solver.steel.en1993_1_1 import buckling, global_analysis, grades
from solver.steel.en1993_1_1.classification import class_in_bending
from solver.steel.en1993_1_5 import webs
from solver.steel.sections.inputs import AreaAndInertia, shape_of
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import NotChecked
from solver.wording import listing


def not_checked(survey: Survey, result: CheckedFrame, progress: Progress) -> list[NotChecked]:
    return [
        *_of_members(survey, result),
        *joints_not_checked(survey, result),
        *_of_the_wind(survey),
        *_of_the_steel(survey, result),
        *given_loads.not_checked(survey, progress),
        *_in_general(survey),
    ]


def _of_the_wind(survey: Survey) -> Iterator[NotChecked]:
    frame = survey.layout.frame
    if named_winds(frame):
        return
    if any(survey.assessor.design.wind or ()):
        yield NotChecked("Wind on the walls between the floors: the wind is given as forces at the floors.")
    else:
        yield NotChecked("Wind that pushes the frame sideways: no load case gives any.")


def _of_members(survey: Survey, result: CheckedFrame) -> Iterator[NotChecked]:
    yield from _of_slender_members(survey)
    yield from _of_hollow_members(survey)
    if survey.assessor.design.bearing == "stiffened" and survey.assessor.checker.has_point_loads:
        yield NotChecked("The stiffeners under the point loads.")
    if thin := [check.name for check in result.members if check.checks["shear_buckling"]]:
        yield NotChecked(f"The stiffeners that the web of {listing(thin)} needs at its supports (EN 1993-1-5 5.1(2)).")
    if bowed := _needing_a_bow(survey):
        text = (
            f"The bow of {listing(bowed)} in the frame's analysis, which EN 1993-1-1 5.3.2(6) asks for, since the "
            "compression is over a quarter of the Euler load."
        )
        yield NotChecked(text, could_govern=True)


def _of_slender_members(survey: Survey) -> Iterator[NotChecked]:
    """What only plates as slender as class 4 can suffer."""
    slender = np.flatnonzero(survey.classes == 4)
    if not len(slender):
        return
    names = np.array([survey.layout.members[index].name for index in slender])
    sections = survey.sizes.shapes(slender)
    steel = survey.steel.of_members(slender)
    induced = webs.flange_into_web(sections, steel)
    if thin := names[~induced.holding[:, 0]].tolist():
        yield NotChecked(f"{webs.flange_induced_doubt(induced.worst())} That is in {listing(thin, 6)}.", True)
    if wide := names[class_in_bending(sections, steel.grade)[:, 0] == 4].tolist():
        yield NotChecked(
            f"Shear lag in {listing(wide, 6)}, which weakens a wide flange on a short span (EN 1993-1-5 3)."
        )


def _of_hollow_members(survey: Survey) -> Iterator[NotChecked]:
    """The rules for a web hold for I sections alone."""
    members = survey.layout.members
    is_hollow = survey.sizes.is_hollow
    heavy, _ = survey.loaded_walls.failing
    if heavy:
        text = (
            f"The wall of the hollow {listing((members[index].name for index in heavy), 6)} under its local loads, "
            "which could dent it (EN 1993-1-8 7). Take a thicker wall, or stiffen it under point loads and say so."
        )
        yield NotChecked(text, could_govern=True)
    if light := [members[index].name for index in survey.loaded_walls.findings.keys() - heavy if is_hollow[index]]:
        yield NotChecked(f"The wall of the hollow {listing(sorted(light), 6)} under its local loads, which are light.")
    columns = [members[index].name for index in rigidly_joined(survey.layout, survey.sizes) if is_hollow[index]]
    if columns and not survey.assessor.design.stiffened_panels:
        text = (
            f"The walls of the hollow {listing(columns, 6)} behind the rigid joints. Unstiffened, they are seldom "
            "rigid or strong enough (EN 1993-1-8 7). Give the joints' stiffness and resistance, or strengthen the "
            "walls and say so in the design inputs."
        )
        yield NotChecked(text, True, (("design", "stiffened_panels"),))
    elif columns:
        yield NotChecked(f"What strengthens the walls of the hollow {listing(columns, 6)} behind the rigid joints.")


def _needing_a_bow(survey: Survey) -> list[str]:
    layout = survey.layout
    frame = layout.frame
    sensitive = survey.alpha_cr.min() < global_analysis.first_order_limit(frame.plastic_joints)
    if not sensitive or results.is_braced(layout, survey.sizes):
        return []
    structure = layout.structure
    springs = np.full((2, len(layout.member_of_bar)), np.inf)
    springs[layout.joints] = survey.sizes.initial_stiffness[:, 0]
    ends = structure.bars[: len(layout.member_of_bar)].T
    holders = np.bincount(ends[springs > 0], minlength=len(structure.nodes)) + (structure.supports[2::3] > 0)
    resists_moment = (springs > 0) & (holders[ends] > 1)
    euler = buckling.euler_load(frame.E, survey.sizes.I[:, 0], layout.lengths)
    heavy = global_analysis.needs_bow(survey.compression, euler)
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


def _of_the_steel(survey: Survey, result: CheckedFrame) -> Iterator[NotChecked]:
    design = survey.assessor.design
    if bracing := survey.layout.frame.bracing:
        yield from diagonals.not_checked(bracing, design, survey.diagonal_tension)
    if design.steel:
        return
    fy = design.fy
    thicknesses = [thickness for _, thickness in thickest_plates(survey.layout)]
    yield from beyond_the_tables((fy, thickness) for thickness in thicknesses)
    weaker = [
        member.name
        for member, thickness in zip(result.members, thicknesses, strict=False)
        if member.working.holds and member.utilisation * fy / grades.yield_stress(fy, thickness) > 1
    ]
    if weaker:
        text = f"{listing(weaker)} at the lower yield stress of plates over {grades.THIN:g} mm. Give the steel's grade."
        yield NotChecked(text, could_govern=True)


def _in_general(survey: Survey) -> Iterator[NotChecked]:
    layout = survey.layout
    design = survey.assessor.design
    loads = [load for action in survey.assessor.actions.all for load in action.loads]
    if not loads:
        yield NotChecked("Any load but the members' own weight: no load case gives one.", could_govern=True)
    if design.snow:
        yield NotChecked("Snow that drifts against parapets, steps or obstructions.")
    if any(isinstance(load, LineLoad) and load.on[0] == "C" and load.direction != "down" for load in loads):
        yield NotChecked("The columns' deflection between the floors.")
    if design.load_level == "centre" and survey.assessor.checker.free_lengths.has_free_flanges:
        yield NotChecked("Loads on a flange: the loads on members are taken to act at the shear centre.")
    ends = "the diagonals' connections, " if layout.frame.bracing else ""
    yield NotChecked(
        f"Bases and foundations, {ends}and the restraints, which are taken to hold each member's ends against twist."
    )
    yield NotChecked("Loads and sway out of the frame's plane, torsion, vibration, fatigue, earthquake and fire.")
