"""The warnings on a frame's analysis and on its details."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from solver.frame.analysis.unfactored import FrameAnalysis
from solver.frame.model.bar_layout import Layout
from solver.frame.model.details import PlacedDetail, details_of
from solver.frame.model.inputs import Inputs
from solver.frame.paper import end_plate
from solver.results import Mask
from solver.steel.en1993_1_1 import scope
from solver.steel.en1993_1_1.global_analysis import first_order_limit
from solver.steel.en1993_1_8 import warnings as joint_warnings
from solver.steel.en1993_1_8.joint import JointFactors
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.en1993_1_8.warnings import JointWarning
from solver.steel.sections.catalogues import hiding_warning
from solver.tables.import_log import table_warnings
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing


def frame_warnings(
    inputs: Inputs,
    analysis: FrameAnalysis,
    sags: Mask,
    of_design: Sequence[StudyWarning],
    of_sizing: Sequence[StudyWarning] = (),
) -> list[StudyWarning]:
    """All but those of the reliability. `sags` says which joints are bent that way at all."""
    found = [*table_warnings(inputs), *of_sizing, *_of_the_analysis(inputs, analysis), *of_design]
    for own, names in warnings_by_joint(analysis.layout, sags).items():
        found.append(own.warning.about("All joints" if len(names) == len(analysis.joints) else listing(names, 6)))
    return found


def _of_the_analysis(inputs: Inputs, analysis: FrameAnalysis) -> Iterator[StudyWarning]:
    if over := [joint.name for joint in analysis.joints if joint.is_overloaded]:
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, f"The moment is above the resistance at {listing(over)}.")
    yield from _of_the_details(inputs, analysis)
    sections = [*inputs.sections, inputs.bracing.section if inputs.bracing else None]
    yield from filter(None, map(hiding_warning, dict.fromkeys(sections)))
    enough = first_order_limit(inputs.plastic_joints)
    if inputs.order == 1 and analysis.alpha_cr < enough:
        text = f"αcr = {figure(analysis.alpha_cr)} is under {enough}, so first order is not enough (EN 1993-1-1 5.2.1)."
        if inputs.design and not analysis.layout.loading.uncombined:
            text += " The design is in second order, but the sway and moments of the analysis are too low."
            yield StudyWarning(Kind.RANGE, Weight.NOTE, text)
        else:
            yield StudyWarning(Kind.RANGE, Weight.UNSAFE, f"{text} Sway and moments are too low: use second order.")
    heights = [storey.height for storey in inputs.geometry.storeys]
    if np.abs(np.diff(analysis.sway, prepend=0) / heights).max(initial=0) > 0.05:
        text = "A storey sways by over 1/20 of its height, which is beyond the small rotations assumed."
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    yield from end_plate.warnings(inputs.estimated_joints)


def _of_the_details(inputs: Inputs, analysis: FrameAnalysis) -> Iterator[StudyWarning]:
    details = [(joint, joint.acting) for joint in analysis.joints if joint.acting]
    if over := [joint.name for joint, acting in details if acting.shear > acting.shear_resistance]:
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, f"The shear is above the resistance at {listing(over)}.")
    if inputs.design and not analysis.layout.loading.uncombined:
        return  # its verdict covers the rest, under larger loads
    if pushed := [joint.name for joint, acting in details if acting.axial_utilisation > 1]:
        text = (
            f"The beam's axial force at {listing(pushed, 6)} is above the 5 % of its Npl,Rd up to which Mj,Rd holds "
            "(EN 1993-1-8 6.2.7.1)."
        )
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    yielded = {event.joint for event in analysis.yield_order}
    turned = [joint.name for joint, acting in details if 0 < acting.rotation_capacity < abs(joint.rotation)]
    if over := [name for name in turned if name in yielded]:
        text = f"The rotation is above the capacity (EN 1993-1-8 6.4) at {listing(over, 6)}, where the moment yields."
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)


def warnings_by_joint(layout: Layout, sags: Mask) -> dict[JointWarning, list[str]]:
    """An inner joint pulls hardest on its welds at β = 0."""
    by_warning: dict[JointWarning, list[str]] = defaultdict(list)
    known: dict[tuple[PlacedDetail, float, bool], list[JointWarning]] = {}
    for index, detail in enumerate(details_of(layout.frame)):
        if not detail:
            continue
        beta = 0.0 if layout.is_inner[index, 0] else 1.0
        key = (detail, beta, bool(sags[index]))
        if key not in known:
            of_inputs = map(JointWarning, _of_the_materials(detail, layout.frame.joint_factors))
            known[key] = [*_of_the_detail(detail, beta, bool(sags[index])), *of_inputs]
        for found in known[key]:
            by_warning[found].append(layout.joint_names[index])
    return by_warning


def _of_the_detail(detail: PlacedDetail, beta: float, sags: bool) -> Iterator[JointWarning]:
    yield from joint_warnings.of_the_detail(detail.joint)
    for sagging in (False, True) if sags else (False,):
        rating = Rating(detail.sagging.joint if sagging else detail.joint, beta)
        yield from joint_warnings.of_the_welds(rating, sagging)
        yield from joint_warnings.of_the_stiffeners(rating, sagging)
    if sags and not detail.sagging.forces:
        text = "The moment reverses, but no row of bolts is below the beam's mid-depth, so Mj,Rd is 0 in sagging."
        yield JointWarning(StudyWarning(Kind.FINDING, Weight.UNSAFE, text))


def _of_the_materials(detail: PlacedDetail, of_the_frame: JointFactors) -> Iterator[StudyWarning]:
    """Of what the detail itself gives. The design has its own warnings."""
    given = detail.detail
    yield from joint_warnings.of_thick_parts(given, detail.joint, with_members=not detail.is_designed)
    for symbol, factor, usual in (
        ("γM0", given.gamma_M0, of_the_frame.gamma_M0),
        ("γM1", given.gamma_M1, of_the_frame.gamma_M1),
        ("γM2", given.gamma_M2, 1.0),
    ):
        if factor and factor < (least := max(usual, 1)):
            limit = f"the design's {least:g}" if least > 1 else "1"
            text = f"The joint's {symbol} = {factor:g} is under {limit}, so it takes safety away."
            yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    if given.E and (warning := scope.modulus_warning(given.E)):
        yield warning
    for part, own, steel in (
        ("column", given.column_steel, detail.joint.column_steel),
        ("beam", given.beam_steel, detail.joint.beam_steel),
    ):
        if own and detail.is_designed:
            text = f"The design gives the {part}'s steel too. The joint takes the weaker, fy = {steel.grade:g} MPa."
            yield StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)
