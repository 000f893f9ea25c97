"""The inputs of a frame's parts, in a few words."""

from solver.frame.model.design_inputs import Restraints
from solver.frame.model.joints import Base, BeamJoint, EndPlate, Spring
from solver.steel.en1993_1_8.inputs import KIND_NAMES, Detail, Proposal
from solver.steel.sections.inputs import AreaAndInertia, FrameSection, shape_of
from solver.wording import listing


def section_name(section: FrameSection) -> str:
    return f"I = {section.I:.3g}" if isinstance(section, AreaAndInertia) else shape_of(section).name


def joint_words(joint: BeamJoint) -> str:
    match joint:
        case Proposal():
            return f"{KIND_NAMES[joint.propose].lower()}, proposed"
        case Detail() if joint.plate and joint.bolts:
            return f"end plate {joint.plate.thickness:g}, {2 * len(joint.bolts.rows)} M{joint.bolts.diameter:g}"
        case Detail():
            return "welded"
        case EndPlate():
            return f"end plate {joint.end_plate:g}, M{joint.bolt:g}"
        case Spring():
            return f"{joint.stiffness:g} kNm/rad" + (f", {joint.resistance:g} kNm" if joint.resistance else "")
    return joint


def base_words(base: Base) -> str:
    return base if isinstance(base, str) else f"{base:g} kNm/rad"


def restraint_words(restraints: Restraints | None) -> str:
    if isinstance(restraints, tuple) and restraints:
        return f"at {listing([f'{place:g}' for place in restraints], 6)} mm"
    if restraints is None or isinstance(restraints, tuple):
        return "at the ends"
    return f"every {restraints:g} mm" if restraints else "throughout"
