"""Warnings on a girder's inputs, on the tests, on the models and on the collapse analysis."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from solver.patch.calibration import Calibration
from solver.patch.collapse import PanelCollapse, is_near_stiffeners
from solver.patch.collapse_model import whole_load
from solver.patch.database import built_in
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import Inputs
from solver.shell.nonlinear.reporting import path_warnings
from solver.steel.en1993_1_1.grades import thick_plate_warning
from solver.steel.en1993_1_1.scope import factor_warnings, hybrid_warning, modulus_warning, strength_warning
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing

MOST_ROW_WARNINGS = 8


def girder_warnings(girder: PatchGirder) -> list[StudyWarning]:
    found = [
        thick_plate_warning("The flange", girder.fyf, girder.tf),
        thick_plate_warning("The web", girder.fyw, girder.tw),
        strength_warning(max(girder.fyw, girder.fyf)),
        hybrid_warning(girder.fyf, girder.fyw),
    ]
    contradictions = [StudyWarning(Kind.CONTRADICTION, weight, text) for weight, text in _contradictions(girder)]
    return [*filter(None, found), *contradictions]


def _contradictions(girder: PatchGirder) -> Iterator[tuple[Weight, str]]:
    reach = girder.ss + (girder.c or 0)
    if reach > girder.a:
        yield Weight.DOUBT, f"The load reaches over {reach:g} mm, but the panel is only a = {girder.a:g} mm."
    if girder.ss > girder.hw:
        yield Weight.NOTE, f"EN 1993-1-5 6.3(1) counts only hw = {girder.hw:g} mm of the bearing ss = {girder.ss:g} mm."
    if 2 * girder.tf > girder.bf:
        yield Weight.UNSAFE, f"A flange of tf = {girder.tf:g} mm and bf = {girder.bf:g} mm is no plate."
    if girder.V_Ed and girder.F_Ed and girder.load_type != "b" and abs(girder.V_Ed) < girder.F_Ed / 2:
        less = f"V_Ed = {abs(girder.V_Ed):g} kN is less than the {girder.F_Ed / 2:g} kN"
        yield Weight.DOUBT, f"{less} that the load alone causes on one side, so the latter is checked."
    length = girder.unbraced_length
    if girder.flange_rotation == "restrained" and length is None:
        yield Weight.DOUBT, "flange_rotation is not used: AISC 360 J10.4 needs unbraced_length too."
    if length and girder.load_type == "b":
        yield Weight.NOTE, "AISC 360 J10.4 is for a single force, so load type b does not get that check."
    if length and length < girder.hw / 2:
        yield Weight.UNSAFE, f"The unbraced length is only {length:g} mm, on a web {girder.hw:g} mm high. It is in mm."


def by_girder(named: Mapping[StudyWarning, list[str]]) -> list[StudyWarning]:
    """Each warning once, with its girders. A long table keeps the gravest."""
    gravest = sorted(named, key=lambda warning: -warning.weight)
    warnings = [warning.about(f"Girder {listing(named[warning])}") for warning in gravest[:MOST_ROW_WARNINGS]]
    if rest := gravest[MOST_ROW_WARNINGS:]:
        names = dict.fromkeys(name for warning in rest for name in named[warning])
        text = f"Girder {listing(names)}: {len(rest)} more warnings on the inputs. Enter one alone to read its own."
        warnings.append(replace(rest[0], text=text))
    return warnings


def code_warnings(inputs: Inputs) -> Iterator[StudyWarning]:
    if not inputs.girder and not inputs.girders:
        return
    yield from factor_warnings({"γM0": inputs.gamma_M0, "γM1": inputs.gamma_M1})
    if stiff := modulus_warning(inputs.E):
        yield stiff


def data_warnings(inputs: Inputs, reasons: list[str], odd: list[str]) -> Iterator[StudyWarning]:
    count = reasons.count("")
    if not inputs.tests:
        text = (
            f"The flagged rows of the built-in database are {'included' if inputs.include_flagged else 'left out'}. "
            "The flags are model-labelled and were not checked against the test reports."
        )
        yield StudyWarning(Kind.METHOD, Weight.NOTE, text)
    elif inputs.include_flagged:
        text = "include_flagged is not used: only the built-in tests have flags."
        yield StudyWarning(Kind.CONTRADICTION, Weight.NOTE, text)
    flags = () if inputs.tests or inputs.include_flagged else built_in()[1]
    if dropped := len(reasons) - count - sum(map(bool, flags)):
        text = f"{dropped} tests are left out by the ranges or by name. The results hold for the rest alone."
        yield StudyWarning(Kind.RANGE, Weight.NOTE, text)
    if odd:
        text = f"Outliers, which all formulas miss by far, are kept in the statistics: test {listing(odd)}."
        yield StudyWarning(Kind.FINDING, Weight.NOTE, text)
    if count < 30:
        text = f"γd does not allow for there being only {count} tests. The values by Annex D do."
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
    if (count + 1) * inputs.exceedance < 1:
        text = f"{count} tests are too few for an empirical γd at this exceedance: the largest ratio stands in."
        yield StudyWarning(Kind.RANGE, Weight.DOUBT, text)


def model_warnings(inputs: Inputs, models: dict[str, Calibration]) -> Iterator[StudyWarning]:
    if names := [name for name, model in models.items() if model.normality and model.normality.rejected]:
        which = "every model" if len(names) == len(models) else listing(names)
        text = (
            f"Normality of the ratio is rejected at the 5 % level for {which}. γd assumes it, so compare with the "
            "empirical γd and the share of tests that it really exceeds."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if names := [name for name, model in models.items() if model.exceeded_interval[0] > inputs.exceedance]:
        text = (
            f"The design resistance of {listing(names)} exceeds significantly more than "
            f"{100 * inputs.exceedance:g} % of the tests."
        )
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)
    runs = {
        "": {name: model.stochastic for name, model in models.items()},
        " at the high CoV": {name: model.stochastic_high for name, model in models.items()},
    }
    for label, simulated in runs.items():
        if names := [name for name, found in simulated.items() if found and found.unstable]:
            text = (
                f"The simulated sd and γd of {listing(names)}{label} are unstable: a few draws dominate them, and "
                "another seed gives other values."
            )
            yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)


def collapse_warnings(inputs: Inputs, found: PanelCollapse) -> Iterator[StudyWarning]:
    assert inputs.girder
    on_the_path = path_warnings(found.refined, lambda load: f"{figure(whole_load(load))} kN")
    for warning in (*on_the_path, *_on_the_calibration(inputs, found), *_on_the_load(inputs.girder, found)):
        yield warning.about("Collapse analysis")


def _on_the_calibration(inputs: Inputs, found: PanelCollapse) -> Iterator[StudyWarning]:
    if found.calibration is None:
        text = f"only {found.count} of the tests in use have a collapse load, too few to calibrate it."
        yield StudyWarning(Kind.RANGE, Weight.DOUBT, text)
    elif inputs.tests:
        text = f"it is calibrated on {found.count} built-in tests, not on your own."
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
    if found.load and found.calibrated_load != found.load and not found.refined.finest.unstable_from:
        text = "the tests were analysed with the usual imperfection, so the calibrated values take no gain from yours."
        if found.calibrated_load is None:
            text = "without a peak at both your imperfection and the usual one, it has no calibrated resistance."
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)


def _on_the_load(girder: PatchGirder, found: PanelCollapse) -> Iterator[StudyWarning]:
    if is_near_stiffeners(girder):
        text = (
            "the plate covers over half the panel, so the flange hands much of the load to stiffeners that cannot "
            "fail in the model. No test is like that, and it has no calibrated resistance."
        )
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    if girder.M_Ed or girder.V_Ed or girder.unbraced_length:
        text = (
            "it is of one panel under the patch load alone, with the flange held sideways at the load. M_Ed, V_Ed and "
            "the unbraced length are not in it, and may lower the load."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.UNSAFE, text)
    if found.load and girder.F_Ed and found.load < girder.F_Ed:
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, f"the panel collapses at {figure(found.load)} kN, below F_Ed.")
    elif found.design_resistance and found.utilisation and found.utilisation > 1:
        text = f"F_Ed is above its calibrated resistance of {figure(found.design_resistance)} kN."
        yield StudyWarning(Kind.FINDING, Weight.UNSAFE, text)
