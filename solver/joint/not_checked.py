"""The verdict on a joint, with what its checks leave open."""

from collections.abc import Iterator

from solver.assumptions import judged
from solver.joint.checks import Loading
from solver.joint.warnings import of_the_joint
from solver.verdict import Judgement, NotChecked
from solver.wording import figure


def judgement_of(loading: Loading) -> Judgement:
    return judged(loading.inputs, _as_it_stands(loading), lambda worse: _as_it_stands(loading.under(worse)))


def _as_it_stands(loading: Loading) -> Judgement:
    warnings = of_the_joint(loading, [rating for rating, _ in loading.moments])
    unproven = [NotChecked(warning.unproven, could_govern=True) for warning in warnings if warning.unproven]
    return Judgement.of(loading.checks(), dict.fromkeys([*unproven, *_left_out(loading)]))


def _left_out(loading: Loading) -> Iterator[NotChecked]:
    inputs = loading.inputs
    if inputs.M_Ed_sagging is None:
        yield NotChecked(f"Sagging, for want of its moment. The joint carries {_kNm(loading.sagging.resistance)} kNm.")
    if inputs.plate_steel and not inputs.joint.bolting:
        text = "The plate's steel, which is given but not used: the joint is welded. Remove it, or add a plate."
        yield NotChecked(text, True, (("plate_steel",),))
    yield NotChecked("The column and the beam as members, with the holes in the column's flange.")
    yield from _of_a_weak_column(loading)
    yield NotChecked("Fatigue, slip, tying forces and lamellar tearing.")


def _of_a_weak_column(loading: Loading) -> Iterator[NotChecked]:
    """β·MEd has nowhere to go but into the column: below the joint, and above it if the column goes on."""
    inputs = loading.inputs
    unbalanced = inputs.beta * loading.largest_moment
    goes_on = inputs.column_goes_on
    carried = (2 if goes_on else 1) * float(inputs.joint.column_moment)
    if unbalanced > carried:
        where = "above and below the joint together" if goes_on else "below the joint"
        text = f"The column in bending. It takes {_kNm(unbalanced)} kNm {where}, and carries {_kNm(carried)} kNm."
        yield NotChecked(text, could_govern=True)


def _kNm(moment: float) -> str:
    return figure(moment / 1e6)
