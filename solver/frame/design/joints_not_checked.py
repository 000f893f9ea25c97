"""What the design does not check of this frame's joints, and whether that could govern it."""

from collections import defaultdict
from collections.abc import Iterator

from solver.frame.analysis import results
from solver.frame.analysis.warnings import warnings_by_joint
from solver.frame.design.envelope import Envelope
from solver.frame.design.results import CheckedFrame
from solver.frame.model.details import PlacedDetail, details_of
from solver.steel.en1993_1_8 import welds
from solver.steel.en1993_1_8.rating import Rating
from solver.verdict import NotChecked
from solver.wording import figure, listing

_NEARLY_SQUARE = 15.0  # degrees of pitch, at which a beam's end is 3.5 % deeper than its section


def joints_not_checked(envelope: Envelope, result: CheckedFrame) -> Iterator[NotChecked]:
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
