"""What the study warns of, beside the rule book's own warnings."""

from collections.abc import Iterable, Iterator

from solver.joint.checks import Loading
from solver.joint.inputs import DETAIL_KEYS, Inputs
from solver.steel.en1993_1_1 import scope
from solver.steel.en1993_1_8 import warnings as joint_warnings
from solver.steel.en1993_1_8 import welds
from solver.steel.en1993_1_8.inputs import KIND_NAMES
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.en1993_1_8.warnings import JointWarning
from solver.tables.import_log import table_warnings
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

_IN_WORDS = {"plate": "end plate", "bolts": "bolts", "welds": "welds", "stiffeners": "stiffeners"}


def of_the_inputs(inputs: Inputs) -> Iterator[StudyWarning]:
    joint = inputs.joint
    yield from table_warnings(inputs)
    if inputs.propose and (entered := [_IN_WORDS[key] for key in DETAIL_KEYS if getattr(inputs, key)]):
        text = f"The detail is proposed, so what is entered for the {listing(entered)} is not used."
        yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)
    if "bolt_grade" in inputs.model_fields_set and not (inputs.propose and joint.bolting):
        yield _unused(f"The bolt grade {inputs.bolt_grade} is for proposed bolts, and is not used.")
    if inputs.plate_steel and not joint.bolting:
        yield _unused("A welded joint has no end plate, so the plate's steel is not used.")
    yield from joint_warnings.of_thick_parts(inputs, joint)
    yield from scope.factor_warnings({"γM0": inputs.gamma_M0, "γM1": inputs.gamma_M1, "γM2": inputs.gamma_M2})
    if warning := scope.modulus_warning(inputs.E):
        yield warning


def _unused(text: str) -> StudyWarning:
    return StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)


def of_the_resistance(loading: Loading) -> Iterator[StudyWarning]:
    inputs = loading.inputs
    if not loading.hogging.forces:
        text = "No row of bolts is above the beam's mid-depth, so the joint carries no hogging moment."
        yield StudyWarning(Kind.FINDING, Weight.DOUBT, text)
    strongest = max(loading.hogging.resistance, loading.sagging.resistance)
    if strongest > 1.001 * (of_the_beam := float(inputs.joint.beam_moment)):
        text = f"Mj,Rd is more than the beam's own Mpl,Rd of {figure(of_the_beam / 1e6)} kNm, which then governs."
        yield StudyWarning(Kind.FINDING, Weight.DOUBT, text)
    short = [check for check in loading.of_the_joint() if not check.holds]
    if inputs.propose and short:
        asked = (f"{check.rule.shown(float(check.effect)):g} {check.rule.unit}" for check in short)
        carried = (f"{figure(check.rule.shown(float(check.resistance)))} {check.rule.unit}" for check in short)
        text = (
            f"No usual detail of this kind ({KIND_NAMES[inputs.propose].lower()}) reaches {listing(asked)} between "
            f"these sections. The one shown comes about as close as any, with {listing(carried)}. Take another kind, "
            "a heavier column or a deeper beam."
        )
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)


def of_the_joint(loading: Loading, ratings: Iterable[Rating]) -> Iterator[JointWarning]:
    """On its detail, and on the directions of these ratings."""
    yield from joint_warnings.of_the_detail(loading.inputs.joint)
    for rating in ratings:
        sagging = rating is loading.sagging
        yield from joint_warnings.of_the_welds(rating, sagging)
        yield from joint_warnings.of_the_stiffeners(rating, sagging)
        if loading.inputs.ductile and any(rating is loaded for loaded, _ in loading.moments) and rating.forces:
            yield from _of_a_hinge(rating, "sagging" if sagging else "hogging", loading.inputs.braced)


def _of_a_hinge(rating: Rating, direction: str, braced: bool) -> Iterator[JointWarning]:
    if not rating.assembly.is_ductile:
        text = f"The joint must be ductile, but EN 1993-1-8 6.4 does not show that it is in {direction}."
        yield joint_warnings.unsafe(Kind.FINDING, text, f"The rotation capacity in {direction}.")
    for name, weld in zip(("flange", "web"), rating.welds, strict=True):
        if weld.holds and not (hinged := welds.for_a_hinge(weld, braced)).holds:
            text = (
                f"As the joint must be ductile, the {name}'s welds need a throat of {figure(float(hinged.effect), 2)} "
                f"mm in {direction} (EN 1993-1-8 6.2.3(5))."
            )
            yield joint_warnings.unsafe(Kind.FINDING, text, f"The {name}'s welds, as the joint hardens.")
