"""Warnings on inputs that contradict each other, and on what the member's Rd and β leave out."""

from collections.abc import Iterator

from solver.assumptions import unused_warnings
from solver.member.checks import CodeCheck
from solver.member.inputs import CURVES_OVERSTRENGTH, Inputs
from solver.member.isolated_member import IsolatedMember
from solver.member.resistance import Capacity
from solver.presets import YIELD_COV, climate_warnings
from solver.probability.distributions import distribution
from solver.probability.goodness import poor_fit_warnings
from solver.probability.variables import Variable
from solver.steel.en1993_1_1 import grades, scope
from solver.steel.sections.catalogues import hiding_warning
from solver.steel.sections.inputs import shape_of
from solver.tables.import_log import table_warnings
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, percent

# How far a measured mean may lie from the nominal size before it seems to be another section's: a share, and mm.
_TOLERANCES = {"h": (0.02, 4.0), "b": (0.02, 4.0), "tw": (0.07, 0.0), "tf": (0.07, 0.0), "t": (0.07, 0.0)}
_AREA_TOLERANCE = 0.01  # tables round to three figures
CHARACTERISTIC = 0.05  # the share of a steel that may lie under its nominal yield stress
_OVERSTRENGTH = 1.4  # a mean above this multiple of the nominal fy is usually another grade's


def of_the_inputs(inputs: Inputs, checked: CodeCheck | None) -> Iterator[StudyWarning]:
    yield from table_warnings(inputs)
    yield from _of_contradictions(inputs)
    yield from _of_the_model(inputs)
    if checked:
        yield from _of_the_check(checked)
    for key, measured in (*inputs.geometry, *inputs.relative_geometry):
        yield from poor_fit_warnings(f"The measured {key}", measured)
    for key, load in inputs.loads:
        yield from poor_fit_warnings(f"The load {key}", load)
    for name, steel in inputs.steels.items():
        yield from poor_fit_warnings(name, steel)


def _of_contradictions(inputs: Inputs) -> Iterator[StudyWarning]:
    member = inputs.member
    shape = shape_of(member.section)
    if hiding := hiding_warning(member.section):
        yield hiding
    for key, mean in odd_dimensions(member).items():
        yield _contradiction(
            f"The measured {key} has a mean of {figure(mean, 4)} mm, but {shape.name} has {key} = "
            f"{getattr(shape, key):g} mm. The design uses the section's value, and β the measured one."
        )
    if area_is_odd(member):
        yield _contradiction(
            f"The area is given as {member.area:g} mm², but {shape.name} has {shape.A:.0f} mm². The given one is used."
        )
    for name, steel in inputs.steels.items():
        yield from _of_steel(name, steel, member.fy_nominal)
    yield from _of_material(member)
    yield from unused_warnings(inputs)


def _contradiction(text: str, weight: Weight = Weight.UNSAFE) -> StudyWarning:
    return StudyWarning(Kind.CONTRADICTION, weight, text)


def odd_dimensions(member: IsolatedMember) -> dict[str, float]:
    """The means of those measured dimensions that are not the section's."""
    shape = shape_of(member.section)
    odd = {}
    for key, measured in member.measured.items():
        mean = measured.mean_and_sd()[0]
        share, least = _TOLERANCES[key]
        if abs(mean - getattr(shape, key)) > max(share * getattr(shape, key), least):
            odd[key] = mean
    return odd


def area_is_odd(member: IsolatedMember) -> bool:
    if member.area is None or member.mode == "bending":
        return False
    return abs(member.area / float(shape_of(member.section).A) - 1) > _AREA_TOLERANCE


def _of_steel(name: str, steel: Variable, nominal: float) -> Iterator[StudyWarning]:
    real = distribution(steel)
    mean = real.mean_and_sd()[0]
    start = f"{name}: the mean yield stress is {mean:.0f} MPa"
    if mean < nominal:
        yield _contradiction(f"{start}, under the nominal {nominal:g} MPa that the design uses.")
    elif real.quantile(CHARACTERISTIC) < nominal:
        share = percent(float(real.cdf(nominal)))
        text = f"{start}, and {share} of this steel is under the nominal {nominal:g} MPa that the design uses."
        yield _contradiction(text, Weight.DOUBT)
    elif mean > _OVERSTRENGTH * nominal:
        yield _contradiction(
            f"{start}, far above the nominal {nominal:g} MPa. If it is another grade's, β is too high."
        )


def _of_material(member: IsolatedMember) -> Iterator[StudyWarning]:
    shape = shape_of(member.section)
    for plate, thickness in shape.thicknesses.items():
        if warning := grades.thick_plate_warning(f"The {plate}", member.fy_nominal, float(thickness)):
            yield warning
    if warning := scope.high_strength_warning(member.fy_nominal):
        yield warning
    if member.mode != "tension":
        yield from scope.moduli_warnings(member.E, member.G)


def _of_the_model(inputs: Inputs) -> Iterator[StudyWarning]:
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


def _of_the_check(checked: CodeCheck) -> Iterator[StudyWarning]:
    design = checked.design()
    recommended = checked.with_recommended_factors.design().utilisation
    if recommended > 1.001 * design.utilisation:
        text = (
            "The partial factors give less than those that the Eurocodes recommend, with which the member would be "
            f"used to {percent(recommended, 3)} in place of {percent(design.utilisation, 3)}."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
