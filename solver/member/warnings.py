"""Warnings on what the member's Rd and β leave out."""

from collections.abc import Iterator

from solver.member.checks import CodeCheck
from solver.member.inputs import CURVES_OVERSTRENGTH, Inputs
from solver.member.resistance import Capacity
from solver.presets import YIELD_COV, climate_warnings
from solver.steel.sections.inputs import shape_of
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, percent


def of_the_model(inputs: Inputs) -> Iterator[StudyWarning]:
    if "steels" not in inputs.model_fields_set:
        text = (
            f"No real yield stress is given, so the curves assume a lognormal one of {CURVES_OVERSTRENGTH:g} times the "
            f"grade's, with a CoV of {YIELD_COV:g}."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.NOTE, text)
    yield from climate_warnings(inputs.loads.Q)
    if inputs.mode == "compression" and inputs.other_length is None:
        yield from _of_the_other_axis(inputs)
    if inputs.mode == "tension" or (inputs.mode == "bending" and not shape_of(inputs.section).buckles_laterally):
        return
    if inputs.resistance_model == "code" and (
        inputs.model_uncertainty == 1 or not (inputs.model_uncertainty or inputs.check)
    ):
        text = "The code's buckling curve is taken as the real resistance, with no model uncertainty."
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if inputs.resistance_model == "bowed":
        text = "The bowed member has no residual stress, so its resistance is optimistic in buckling."
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)


def _of_the_other_axis(inputs: Inputs) -> Iterator[StudyWarning]:
    own = Capacity.of(inputs.member)
    both = own.varied(other_length=inputs.length).nominal
    if both.failure_mode == inputs.other_axis:
        text = (
            f"Rd = {figure(own.nominal.resistance / inputs.gamma_M, 4)} kN and β leave out buckling about "
            f"{inputs.other_axis}. Over the same length it gives only {figure(both.resistance / inputs.gamma_M, 4)} kN."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)


def of_the_check(checked: CodeCheck) -> Iterator[StudyWarning]:
    design = checked.design()
    recommended = checked.with_recommended_factors.design().utilisation
    if recommended > 1.001 * design.utilisation:
        text = (
            "The partial factors give less than those that the Eurocodes recommend, with which the member would be "
            f"used to {percent(recommended, 3)} in place of {percent(design.utilisation, 3)}."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
