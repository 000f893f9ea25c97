"""The girder's warnings: on inputs that contradict each other or that a check does not use, and on its mesh."""

from collections.abc import Iterator

from solver.girder.description.geometry import FlatWeb
from solver.girder.design import locations
from solver.girder.design.inputs import GirderDesign
from solver.girder.inputs import Inputs
from solver.girder.linear import convergence
from solver.girder.linear.convergence import BUCKLING_NAMES, TOLERANCE, Solved
from solver.girder.reliability.inputs import GirderScatter
from solver.presets import climate_warnings
from solver.probability.goodness import poor_fit_warnings
from solver.probability.variables import mean_of
from solver.steel.en1993_1_1 import scope
from solver.steel.en1993_1_1.grades import thick_plate_warning
from solver.steel.material import DENSITY
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

_NEAR = 0.05  # a mean this close to its nominal value agrees with it


def input_warnings(inputs: Inputs) -> list[StudyWarning]:
    warnings = []
    if inputs.deck and inputs.lateral_restraints:
        text = "The lateral restraints add nothing, since the deck holds the whole top flange."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.NOTE, text))
    if inputs.stochastic and inputs.stochastic.target_beta is not None and not inputs.stochastic.limits:
        text = "No response has a limit, so the target β of the random web thickness is not used."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text))
    if inputs.design:
        warnings += _steel(inputs, inputs.design) + _details(inputs)
    if inputs.design and inputs.reliability:
        warnings += _random_factors(inputs, inputs.design, inputs.reliability)
    return warnings + measured_web_warnings(inputs)


def _steel(inputs: Inputs, design: GirderDesign) -> list[StudyWarning]:
    fy, fy_web, fy_plates = design.grades
    found = [
        thick_plate_warning("The top flange" if inputs.bottom_flange else "Each flange", fy, inputs.top.thickness),
        thick_plate_warning("The bottom flange", fy, inputs.bottom.thickness) if inputs.bottom_flange else None,
        thick_plate_warning("The web", fy_web, inputs.web.thickness),
        thick_plate_warning("Each end plate", fy_plates, inputs.end_plate),
        thick_plate_warning("A stiffener", fy_plates, max((plate.thickness for plate in inputs.stiffeners), default=0)),
        scope.strength_warning(max(design.grades)),
        scope.modulus_warning(inputs.E),
        scope.hybrid_warning(fy, fy_web) if isinstance(inputs.web, FlatWeb) else None,
    ]
    warnings = [warning for warning in found if warning]
    steel = DENSITY * 1e9
    if inputs.self_weight and inputs.density < (1 - _NEAR) * steel:
        text = f"The checks are for steel, which weighs {steel:g} kg/m³, but the density is {inputs.density:g} kg/m³."
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text))
    factors = {"γG": design.gamma_G, "γQ": design.gamma_Q, "γM0": design.gamma_M0, "γM1": design.gamma_M1}
    return warnings + scope.factor_warnings(factors)


def _details(inputs: Inputs) -> list[StudyWarning]:
    warnings = []
    if weak := [f"{plate.x:g}" for plate in inputs.stiffeners if not locations.is_rigid(inputs, plate)]:
        text = (
            f"The stiffener at x = {listing(weak)} mm is too flexible for EN 1993-1-5 9.3.3(3), so the checks do not "
            "count it as a panel's edge."
        )
        warnings.append(StudyWarning(Kind.FINDING, Weight.DOUBT, text))
    longest = max((load.length for load in inputs.point_loads), default=0)
    if longest > inputs.web.height:
        text = (
            f"A point load is {longest:g} mm long, but EN 1993-1-5 6.3(1) counts only hw = {inputs.web.height:g} mm "
            "of a bearing. Its check is on the safe side."
        )
        warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.NOTE, text))
    return warnings


def _random_factors(inputs: Inputs, design: GirderDesign, settings: GirderScatter) -> list[StudyWarning]:
    """The checks take the nominal values and β the means, so the two must describe one girder."""
    texts = []
    if (factor := mean_of(settings.fy)) < 1:
        texts.append(
            f"The steel's mean yield stress is {figure(factor * design.fy)} MPa, under the nominal fy = {design.fy:g} "
            "MPa that the checks use."
        )
    nominal = {
        "web's thickness": (settings.web, inputs.web.thickness, "mm"),
        "flanges' thickness": (settings.flange, inputs.top.thickness, "mm"),
        "elastic modulus": (settings.E, inputs.E, "MPa"),
    }
    for name, (variable, value, unit) in nominal.items():
        if abs(mean_of(variable) - 1) > _NEAR + 1e-9:
            texts.append(
                f"The {name} has the mean {figure(mean_of(variable) * value)} {unit} in the reliability, but is "
                f"{value:g} {unit} in the checks."
            )
    if not isinstance(settings.load, str) and (factor := mean_of(settings.load)) > 1:
        texts.append(
            f"The 50-year load has a mean of {factor:g} times the loads as given, which the checks take as "
            "characteristic values."
        )
    warnings = [StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text) for text in texts]
    for key, variable in settings:
        warnings += poor_fit_warnings(f"The factor on {key}", variable)
    return [*warnings, *climate_warnings(settings.load)]


def measured_web_warnings(inputs: Inputs) -> list[StudyWarning]:
    inspection = inputs.service_life and inputs.service_life.inspection
    if not inspection or abs(inspection.mean / inputs.web.thickness - 1) <= _NEAR:
        return []
    text = (
        f"The web measures {figure(inspection.mean)} mm on average, but the shell model and the checks use "
        f"{inputs.web.thickness:g} mm. Only the service life follows the measurements."
    )
    return [StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)]


def mesh_warnings(solved: Solved, errors: dict[str, float] | None) -> Iterator[StudyWarning]:
    if hidden := convergence.hidden_modes(solved):
        factor = convergence.fold_buckling_factor(solved)
        text = (
            f"The plate formulas buckle the web at a load factor of about {figure(factor)}, and the mesh is too "
            f"coarse to show such a mode. Buckling factor {listing(hidden)} may therefore be too high."
        )
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
    if errors is None:
        text = "The error of the mesh is unknown. The convergence study estimates it."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    loose = {name: f"{name} ({percent(error)})" for name, error in (errors or {}).items() if error > TOLERANCE}
    higher = convergence.higher_modes(solved)
    if main := [name for name in loose if name not in higher]:
        text = f"The mesh is not within 2 % on {listing(loose[name] for name in main)}."
        if BUCKLING_NAMES.intersection(main):
            text += " Buckling factors converge from above, the unsafe side."
            yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
        else:
            yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if values := [text for name, text in loose.items() if name in higher]:
        yield StudyWarning(Kind.CONVERGENCE, Weight.NOTE, f"The higher modes are less exact: {listing(values)}.")
    if not solved.solution.converged:
        text = "The eigen-solver did not converge, so buckling factors and frequencies may be too high."
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
