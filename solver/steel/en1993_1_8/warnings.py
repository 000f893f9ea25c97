"""Where a joint leaves the range of EN 1993-1-8:2005, or its welds may give way before its Mj,Rd."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from solver.steel.en1993_1_1.grades import STRONGEST, thick_plate_warning
from solver.steel.en1993_1_8 import clearances, column_web, tension_zone, welds
from solver.steel.en1993_1_8.inputs import JointMaterials, OwnSteel
from solver.steel.en1993_1_8.joint import LEG, Joint
from solver.steel.en1993_1_8.rating import Rating
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure


@dataclass(frozen=True)
class JointWarning:
    """`unproven` says what is then not checked, if Mj,Rd cannot be relied on."""

    warning: StudyWarning
    unproven: str = ""


def unsafe(kind: Kind, text: str, unproven: str) -> JointWarning:
    return JointWarning(StudyWarning(kind, Weight.UNSAFE, text), unproven)


def of_the_detail(joint: Joint) -> Iterator[JointWarning]:
    """Whichever way it is bent."""
    if (grade := max(steel.grade for steel in joint.steels)) > STRONGEST:
        text = f"fy = {grade:g} MPa is beyond EN 1993-1-8, which ends at S460."
        yield unsafe(Kind.RANGE, text, f"Whether the component method holds for fy = {grade:g} MPa.")
    yield from of_the_shape(joint)


def of_thick_parts(materials: JointMaterials, joint: Joint, with_members: bool = True) -> Iterator[StudyWarning]:
    """A grade follows the thickness, but strengths that are given do not."""
    parts = []
    if with_members:
        parts.append(("The column", materials.column_steel, joint.column.thickest))
        parts.append(("The beam", materials.beam_steel, joint.beam.thickest))
    if joint.bolting:
        parts.append(("The end plate", materials.plate_steel, joint.bolting.thickness))
    for subject, own, thickness in parts:
        steel = own or materials.steel
        if isinstance(steel, OwnSteel) and (warning := thick_plate_warning(subject, steel.fy, float(thickness))):
            yield warning


def of_the_shape(joint: Joint) -> Iterator[JointWarning]:
    """Those that another detail could avoid."""
    if tension_zone.needs_stiffeners(joint):
        text = "The column's flange is too thin for a welded beam, and needs stiffeners (EN 1993-1-8 4.10(3))."
        yield unsafe(
            Kind.FINDING, text, "Fracture of the beam's flange opposite the column's web, for want of stiffeners."
        )
    width = joint.bolting.width if joint.bolting else float(joint.column.b)
    if width < joint.beam.b:
        part = "end plate" if joint.bolting else "column's flange"
        text = f"The {part} is {width:g} mm wide, and narrower than the beam's flange of {float(joint.beam.b):g} mm."
        yield unsafe(Kind.FINDING, text, f"The beam's flanges and their welds, which overhang the {part}.")
    if not joint.bolting and not joint.stiffeners and joint.column_above < 3.5 * joint.column.tf:
        text = "The column ends at the beam's top flange, but the width of EN 1993-1-8 4.10 is for one that goes on."
        yield unsafe(Kind.RANGE, text, "The unstiffened flange at the column's end. Add stiffeners, as a cap plate.")
    if (thinnest := min(joint.welds.top, joint.welds.bottom, joint.welds.web)) < welds.LEAST_THROAT:
        text = f"A weld's throat of {thinnest:g} mm is under the 3 mm of EN 1993-1-8 4.5.2(2)."
        yield unsafe(Kind.RANGE, text, "Welds with a throat under 3 mm.")
    yield from (JointWarning(StudyWarning(Kind.FINDING, Weight.DOUBT, text)) for text in clearances.clashes(joint))


def of_the_stiffeners(rating: Rating, sagging: bool = False) -> Iterator[JointWarning]:
    """The method takes a welded flange's pull as carried by any stiffeners, however thin. As `of_the_welds`."""
    joint = rating.joint
    if joint.bolting or not (stiffeners := joint.stiffeners):
        return
    unaided = min(
        float(tension_zone.welded_flange(joint).resistance),
        float(column_web.tension(joint, column_web.pulled_width(joint), rating.assembly.beta).resistance),
    )
    width = float(min(joint.beam.b, joint.column.b) - joint.column.tw)
    least = (rating.forces[0] - unaided) * joint.factors.gamma_M0 / (width * float(stiffeners.steel.fy))
    if stiffeners.thickness < least:
        direction = "sagging" if sagging else "hogging"
        text = (
            f"Stiffeners of {stiffeners.thickness:g} mm cannot take the part of the flange's pull in {direction} that "
            f"the column does not. They need {math.ceil(least)} mm."
        )
        yield unsafe(Kind.FINDING, text, f"The stiffeners in tension, which would yield before Mj,Rd in {direction}.")


def of_the_welds(rating: Rating, sagging: bool = False) -> Iterator[JointWarning]:
    """In one direction. For sagging, `rating` is that of the joint turned over."""
    if not rating.forces:
        return
    direction = "sagging" if sagging else "hogging"
    for name, check in zip(("bottom flange" if sagging else "top flange", "web"), rating.welds, strict=True):
        throat = float(check.resistance)
        full = float(check.steps[welds.FULL])
        if not check.holds:
            text = (
                f"The {name}'s welds of {throat:g} mm are weaker than the joint in {direction}. They need a throat of "
                f"{figure(float(check.effect), 2)} mm (EN 1993-1-8 6.2.3(4))."
            )
            yield unsafe(Kind.FINDING, text, f"The {name}'s welds, which would break before Mj,Rd in {direction}.")
        elif throat < full - 0.05 and not (sagging and name == "web"):
            text = (
                f"The {name}'s welds of {throat:g} mm carry Mj,Rd, but not all that the {name} can: that takes a "
                f"throat of {figure(full, 2)} mm."
            )
            yield JointWarning(StudyWarning(Kind.FINDING, Weight.NOTE, text))
    yield from _of_a_short_plate(rating, sagging)
    yield from _of_the_compressed_flange(rating, sagging)


def _of_the_compressed_flange(rating: Rating, sagging: bool) -> Iterator[JointWarning]:
    """Welds no thinner than those of the tension flange hold where those do."""
    joint = rating.joint
    check = welds.flange_compression(joint, sum(rating.forces))
    if joint.welds.bottom < joint.welds.top and not check.holds:
        flange, direction = ("top", "sagging") if sagging else ("bottom", "hogging")
        text = (
            f"The {flange} flange's welds of {joint.welds.bottom:g} mm cannot pass on its compression in {direction}. "
            f"They need a throat of {figure(float(check.effect), 2)} mm"
        )
        text += ", unless the flange is cut to bear on the plate." if joint.bolting else "."
        yield unsafe(Kind.FINDING, text, f"The {flange} flange's welds, which would fail before Mj,Rd in {direction}.")


def _of_a_short_plate(rating: Rating, sagging: bool) -> Iterator[JointWarning]:
    """The tension flange's outer fillet can be no larger than the plate that is left beyond the flange."""
    weld = rating.welds[0]
    if not (bolting := rating.joint.bolting) or not weld.holds:
        return
    outer = 2 * float(weld.effect) - float(weld.resistance)  # the throat that the inner fillet leaves to it
    if bolting.above < LEG * outer:
        flange, direction = ("bottom", "sagging") if sagging else ("top", "hogging")
        text = (
            f"The plate ends {bolting.above:g} mm beyond the {flange} flange. The outer fillet needs "
            f"{math.ceil(LEG * outer)} mm of it to carry Mj,Rd in {direction}."
        )
        yield unsafe(Kind.FINDING, text, f"The {flange} flange's outer weld, for which the plate is too short.")
