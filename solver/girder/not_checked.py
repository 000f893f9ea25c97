"""What the girder's checks leave open, and whether this girder could fail by it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from solver.girder.description.beam import Beam
from solver.girder.description.geometry import FlatWeb
from solver.girder.design import locations
from solver.girder.design.checks import PLACE, Criteria, GirderState, loaded_panel
from solver.girder.design.inputs import GirderDesign
from solver.girder.inputs import Inputs
from solver.girder.linear import modes
from solver.girder.linear.convergence import Solved
from solver.steel.check import Check
from solver.steel.en1993_1_1.grades import THIN, yield_stress
from solver.steel.en1993_1_5 import stiffeners, webs
from solver.steel.en1993_1_5.patch_loading import PATCH_LOAD, PATCH_WITH_BENDING, patch_load
from solver.steel.en1993_1_5.plates import Plate, shear_lag_factor
from solver.steel.material import Steel
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import NotChecked
from solver.wording import figure, listing, percent

_WITH_SHEAR_LAG = ("bending", "lateral_buckling")


def proportions(state: GirderState) -> dict[str, Check]:
    """The rules that spare a check where the plates are stocky enough."""
    girder = state.girder
    x, thickness = np.array([*girder.cross_plates.items()]).T
    plate = Plate(max(girder.top.width, girder.bottom.width), thickness)
    twisting = stiffeners.twisting(stiffeners.CrossPlate(plate, state.web, girder.web.offset(x)), state.plate_steel)
    found = [replace(twisting, steps={PLACE: x, **twisting.steps})]
    if isinstance(girder.web, FlatWeb):
        found.append(webs.flange_induced_buckling(state.web, state.flanges.top, state.flange_steel.fy, girder.E))
        if girder.load:
            found.append(_under_the_uniform_load(state))
    return {check.rule.key: check.worst() for check in found}


def _under_the_uniform_load(state: GirderState) -> Check:
    """Either is on the safe side: no strength beyond buckling, or the panel's whole load as one patch."""
    a = locations.longest_panel(state.girder)
    load = state.beam.on_load * state.girder.load
    elastic = webs.edge_pressure(state.web, a, state.web_steel, load)
    as_patch = patch_load(loaded_panel(state, a, a), load * a, state.web_steel.gamma_M1)
    as_patch = replace(as_patch, rule=replace(as_patch.rule, key=elastic.rule.key, title=elastic.rule.title))
    return min(elastic, as_patch, key=lambda check: float(check.utilisation))


def of_bounds(bounds: Mapping[str, Check]) -> list[NotChecked]:
    exceeded = {key: check for key, check in bounds.items() if not check.holds}
    texts = []
    if patch := exceeded.get(PATCH_LOAD.key) or exceeded.get(PATCH_WITH_BENDING.key):
        texts.append(
            f"Buckling of the corrugated web under the point load at x = {patch.steps[PLACE]:.0f} mm. EN 1993-1-5 has "
            f"no rule for it, and a flat web, which is weaker, would be at {percent(float(patch.utilisation), 3)}. A "
            "stiffener under the load settles it."
        )
    if twisting := exceeded.get(stiffeners.TWISTING.key):
        least = np.ceil(10 * twisting.steps[stiffeners.LEAST_THICKNESS]) / 10
        texts.append(
            f"Torsional buckling of the cross plate at x = {twisting.steps[PLACE]:.0f} mm. It is "
            f"{twisting.steps[stiffeners.THICKNESS]:g} mm thick, and EN 1993-1-5 9.2.1(8) rules that out from "
            f"{least:g} mm."
        )
    if slender := exceeded.get(webs.FLANGE_INDUCED.key):
        texts.append(webs.flange_induced_doubt(slender))
    if pressed := exceeded.get(webs.EDGE_PRESSURE.key):
        texts.append(
            "Buckling of the web under the uniform load. An estimate on the safe side is at "
            f"{percent(float(pressed.utilisation), 3)}; closer stiffeners or a thicker web settle it."
        )
    return [NotChecked(text, could_govern=True) for text in texts]


def of_shell_model(
    solved: Solved, state: GirderState, made: Mapping[str, Check], with_error: Mapping[str, Check]
) -> list[NotChecked]:
    """Where the shell model is too rough for a check, or finds a mode that the checks do not allow for."""
    texts = [
        f"{check.rule.title} on a finer mesh. With this mesh's error it could reach "
        f"{percent(float(check.utilisation), 3)}."
        for name, check in with_error.items()
        if made[name].holds and not check.holds
    ]
    if not solved.solution.converged and "lateral_buckling" in made:
        texts.append("Lateral-torsional buckling with a sure Mcr: the eigen-solver did not converge.")

    # A flange and a flat web have strength beyond buckling, and their rules count on it.
    with_reserve = (
        [modes.LOCAL_FLANGE, modes.LOCAL_WEB] if isinstance(state.girder.web, FlatWeb) else [modes.LOCAL_FLANGE]
    )
    design_factor = state.beam.largest_moment() / Beam.of(state.girder, solved.web).largest_moment()
    for factor, name in zip(solved.solution.buckling_factors, solved.buckling_modes, strict=True):
        if factor < (1 if name in with_reserve else design_factor):
            texts.append(
                f"The girder after it buckles ({name}) at {figure(factor)} times the loads as given, as the shell "
                f"model finds. The design load is {figure(design_factor)} times them."
            )
            break
    return [NotChecked(text, could_govern=True) for text in texts]


def of_shear_lag(state: GirderState, made: Mapping[str, Check]) -> list[NotChecked]:
    girder = state.girder
    share = shear_lag_factor(max(girder.top.width, girder.bottom.width) / 2 + girder.web.amplitude, girder.span)
    bending = [check for name, check in made.items() if name in _WITH_SHEAR_LAG and check.holds]
    if all(replace(check, resistance=share * check.resistance).holds for check in bending):
        return []
    text = f"Shear lag, which takes up to {percent(1 - share)} off these wide flanges (EN 1993-1-5 3.3)."
    return [NotChecked(text, could_govern=True)]


def _failing_only(weaker: GirderState, state: GirderState, criteria: Criteria) -> list[str]:
    """The checks that hold as designed, but not in the weaker state."""
    return [
        check.rule.title.lower()
        for criterion in criteria.values()
        if criterion(state).holds and not (check := criterion(weaker)).holds
    ]


def of_thick_plates(inputs: Inputs, state: GirderState, criteria: Criteria) -> list[NotChecked]:
    def as_thick_as(steel: Steel, *thicknesses: float) -> Steel:
        return replace(steel, fy=yield_stress(steel.grade, max(thicknesses)))

    weaker = replace(
        state,
        flange_steel=as_thick_as(state.flange_steel, inputs.top.thickness, inputs.bottom.thickness),
        web_steel=as_thick_as(state.web_steel, inputs.web.thickness),
        plate_steel=as_thick_as(state.plate_steel, *inputs.cross_plates.values()),
    )
    if failing := _failing_only(weaker, state, criteria):
        text = (
            f"The lower yield stress of plates over {THIN:g} mm (EN 1993-1-1 Table 3.1). With it the girder does not "
            f"hold in {listing(failing)}."
        )
        return [NotChecked(text, could_govern=True)]
    bending = {name: criteria[name] for name in _WITH_SHEAR_LAG if name in criteria}
    if not of_shear_lag(state, {name: criterion(state) for name, criterion in bending.items()}):
        return of_shear_lag(weaker, {name: criterion(weaker) for name, criterion in bending.items()})
    return []


def of_steels(inputs: Inputs, design: GirderDesign) -> list[NotChecked]:
    fy, fy_web, fy_plates = design.grades
    plates = [(fy, inputs.top.thickness), (fy, inputs.bottom.thickness), (fy_web, inputs.web.thickness)]
    plates += [(fy_plates, thickness) for thickness in inputs.cross_plates.values()]
    return beyond_the_tables(plates)


def of_corrosion(inputs: Inputs, state: GirderState, criteria: Criteria) -> list[NotChecked]:
    if not inputs.service_life:
        return []
    found = [NotChecked("The corroded girder: the checks are of the girder as built, and its service life rests on β.")]
    if inspection := inputs.service_life.inspection:
        measured = replace(state, beam=replace(state.beam, tw=inspection.mean))
        if failing := _failing_only(measured, state, criteria):
            text = (
                f"The web as measured. With its mean of {figure(inspection.mean)} mm in place of "
                f"{inputs.web.thickness:g} mm, the girder does not hold in {listing(failing)}."
            )
            found.append(NotChecked(text, could_govern=True))
    return found


def left_to_the_engineer(inputs: Inputs) -> list[NotChecked]:
    texts = ["Uplift, moving or eccentric loads, and a uniform load on part of the span: the loads are those given."]
    if not inputs.self_weight:
        texts.append("The girder's own weight, which is switched off.")
    if inputs.point_loads:
        texts.append("Bending of the flange across its width: a point load counts as coming through a stiff bearing.")
    supports = "the supports"
    if inputs.deck or inputs.lateral_restraints:
        supports += " and the deck" if inputs.deck else " and the restraints"
    texts.append(f"Welds, fatigue, fire, and the strength and stiffness of {supports}.")
    return [NotChecked(text) for text in texts]
