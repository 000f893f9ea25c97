"""Which rule applies where. The same criteria serve the design check and a million samples."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, Self, TypeVar

import numpy as np

from solver.girder.description.beam import Beam, corrugation
from solver.girder.description.geometry import FlatWeb, Girder
from solver.girder.design import locations
from solver.girder.design.inputs import GirderDesign
from solver.girder.design.locations import CheckLocations, Patches, Stations, Struts
from solver.results import Indices, Mask, Numbers
from solver.steel.check import Check, Quantity, Rule
from solver.steel.en1993_1_5 import corrugated_webs, stiffeners, webs, welded_girders
from solver.steel.en1993_1_5.patch_loading import M_2, PatchPanel, patch_load, patch_with_bending
from solver.steel.en1993_1_5.plates import Plate
from solver.steel.en1993_1_5.welded_girders import Flanges
from solver.steel.material import Steel
from solver.steel.national import NATIONAL

S = TypeVar("S", bound=CheckLocations)
PLACE = Quantity("x", "mm", "the place that governs, from the left support")
_THINNEST = 0.01  # of its thickness: a plate that has all but gone fails, without a division by zero
_LEAST_FACTOR, _MOST_FACTOR = 1e-6, 1e6
_HALVINGS = 24


@dataclass(frozen=True)
class GirderState:
    """The girder as designed, or samples of it."""

    beam: Beam
    flange_steel: Steel
    web_steel: Steel
    plate_steel: Steel
    critical_moment: Numbers
    on_relieving_weight: float = 1.0
    on_plates: Numbers = 1.0  # a factor on the thickness of the end plates and stiffeners
    plate_loss: Numbers = 0.0  # mm

    @classmethod
    def designed(cls, girder: Girder, design: GirderDesign, critical_moment: float, K_FI: float = 1.0) -> Self:
        beam = replace(Beam.of(girder), on_weight=K_FI * design.gamma_G, on_load=K_FI * design.gamma_Q)
        flanges, web, plates = (Steel(fy, fy, girder.E, design.gamma_M0, design.gamma_M1) for fy in design.grades)
        return cls(beam, flanges, web, plates, critical_moment, min(design.gamma_G, NATIONAL.gamma_G_inf))

    @property
    def girder(self) -> Girder:
        return self.beam.girder

    @property
    def web(self) -> Plate:
        return Plate(self.girder.web.height, self.beam.tw)

    @property
    def flanges(self) -> Flanges:
        top = Plate(self.girder.top.width, self.beam.t_top)
        bottom = Plate(self.girder.bottom.width, self.beam.t_bottom)
        return Flanges(top, bottom, self.girder.depth)

    def combined(self, applied: Numbers, own: Numbers, relieving: Mask | bool = False) -> Numbers:
        """An effect of the loads as given and of a unit weight, as they act in this state."""
        on_weight = np.where(relieving, self.on_relieving_weight, self.beam.on_weight)
        return self.beam.on_load * applied + on_weight * own * self.beam.weight


@dataclass(frozen=True)
class Criterion(Generic[S]):
    """A rule at each of its places. Where a `bound` holds the girder is safe; where it does not, nothing is known."""

    places: S
    rule: Callable[[GirderState, S], Check]
    bound: bool = False

    def __call__(self, state: GirderState) -> Check:
        return self.rule(state, self.places)

    def worst(self, state: GirderState) -> Check:
        check = self(state)
        return replace(check, steps={PLACE: self.places.x, **check.steps}).worst()

    def at(self, rows: Indices) -> Self:
        return replace(self, places=self.places.take(rows))


def _resistance_to_bending(state: GirderState, moment: Numbers, shear: Numbers) -> Check:
    girder = state.girder
    if isinstance(girder.web, FlatWeb):
        return welded_girders.flange_bending(state.flanges, state.flange_steel, moment)
    wave = corrugation(girder.web)
    return corrugated_webs.bending(state.flanges, girder.web.height, wave, state.flange_steel, moment, shear)


def _bending(state: GirderState, at: Stations) -> Check:
    moment = state.combined(at.moment, at.own_moment, at.relieving)
    return _resistance_to_bending(state, moment, state.combined(at.shear, at.own_shear, at.relieving))


def _lateral_buckling(state: GirderState, at: Stations) -> Check:
    girder = state.girder
    steel = state.flange_steel
    if isinstance(girder.web, FlatWeb):
        rho = welded_girders.flange_reduction(state.flanges.top, steel)
    else:
        rho = corrugated_webs.flange_reduction(state.flanges.top, corrugation(girder.web), steel)
    height = girder.web.height + girder.top.thickness + girder.bottom.thickness
    return welded_girders.lateral_buckling(
        state.combined(at.moment, at.own_moment, at.relieving),
        state.flanges.moment(steel.fy, rho),
        state.critical_moment,
        height / girder.narrowest_flange,
        steel.gamma_M1,
    )


def _flat_shear(panel: float, state: GirderState, at: Stations) -> Check:
    """The largest shear in the longest panel, wherever that lies."""
    shear = np.abs(state.combined(at.shear, at.own_shear))
    check = webs.panel_shear(state.web, panel, state.web_steel, shear, state.girder.nu)
    return replace(check, steps={webs.PANEL: panel, **check.steps})


def _corrugated_shear(rule: Callable[..., Check], state: GirderState, at: Stations) -> Check:
    shear = np.abs(state.combined(at.shear, at.own_shear))
    return rule(state.web, corrugation(state.girder.web), state.web_steel, shear, state.girder.nu)


def loaded_panel(state: GirderState, a: Numbers, ss: Numbers) -> PatchPanel:
    return PatchPanel.of(state.web, state.flanges.top, a, ss, state.web_steel, state.flange_steel.fy)


def _is_slender(nominal: GirderState, at: Patches) -> Mask | bool:
    return patch_load(loaded_panel(nominal, at.panel, at.length), 0.0).steps[M_2] > 0


def _patch_load(nominal: GirderState, state: GirderState, at: Patches) -> Check:
    panel = loaded_panel(state, at.panel, at.length)
    return patch_load(panel, state.beam.on_load * at.force, state.web_steel.gamma_M1, _is_slender(nominal, at))


def _patch_with_bending(nominal: GirderState, state: GirderState, at: Patches) -> Check:
    # Beside a load the shear is not known more closely than the larger reaction.
    ends = locations.supports(state.girder)
    shear = np.abs(state.combined(ends.shear, ends.own_shear)).max(axis=0)
    bending = _resistance_to_bending(state, state.combined(at.moment, at.own_moment), shear)
    return patch_with_bending(_patch_load(nominal, state, at).utilisation, bending.utilisation)


def _crushing(nominal: GirderState, state: GirderState, at: Patches) -> Check:
    panel = loaded_panel(state, at.panel, at.length)
    force = state.beam.on_load * at.force
    wave = corrugation(state.girder.web)
    return corrugated_webs.crushing(panel, wave, force, state.web_steel.gamma_M1, _is_slender(nominal, at))


def _strut(rule: Rule, state: GirderState, at: Struts) -> Check:
    girder = state.girder
    force = state.combined(at.force, at.own_force)
    strip: Numbers = 0.0  # a corrugated web lies off the plate's middle, so none of it is counted
    if isinstance(girder.web, FlatWeb):
        strip = sum(stiffeners.web_strip(state.web, state.web_steel, room) for room in (at.room_left, at.room_right))
        shear = state.combined(at.shear, at.own_shear)
        force = force + webs.tension_field_force(state.web, at.panel, state.web_steel, shear, girder.nu)
    thickness = np.maximum(state.on_plates * at.thickness - state.plate_loss, _THINNEST * at.thickness)
    plate = Plate(girder.narrowest_flange, thickness)
    cross = stiffeners.CrossPlate(plate, state.web, girder.web.offset(at.x))
    # The strip yields with the weaker of the two steels.
    strip = strip * min(state.web_steel.grade / state.plate_steel.grade, 1)
    return stiffeners.strut(rule, cross, strip, state.plate_steel, force)


Criteria = dict[str, Criterion[Stations] | Criterion[Patches] | Criterion[Struts]]


def criteria(nominal: GirderState) -> Criteria:
    """The ultimate limit states of this girder, by their rules' keys."""
    girder = nominal.girder
    flat = isinstance(girder.web, FlatWeb)
    along = locations.sections(girder)
    found: Criteria = {"bending": Criterion(along, _bending)}
    if not girder.deck:
        found["lateral_buckling"] = Criterion(along, _lateral_buckling)
    ends = locations.supports(girder)
    if flat:
        found["shear"] = Criterion(ends, partial(_flat_shear, locations.longest_panel(girder)))
    else:
        found["local_shear"] = Criterion(ends, partial(_corrugated_shear, corrugated_webs.local_shear))
        found["global_shear"] = Criterion(ends, partial(_corrugated_shear, corrugated_webs.global_shear))
    found["end_plate"] = Criterion(locations.end_plates(girder), partial(_strut, stiffeners.END_PLATE))
    inner = Criterion(locations.inner_plates(girder), partial(_strut, stiffeners.STIFFENER))
    if np.any(inner(nominal).effect):
        found["stiffener"] = inner
    loads = locations.patches(girder)
    if len(loads.x):
        # Folds only stiffen a web, so the flat one of the same thickness is on the safe side of a corrugated one.
        found["patch_load"] = Criterion(loads, partial(_patch_load, nominal), bound=not flat)
        found["patch_interaction"] = Criterion(loads, partial(_patch_with_bending, nominal), bound=not flat)
        if not flat:
            found["web_crushing"] = Criterion(loads, partial(_crushing, nominal))
    return found


@dataclass(frozen=True)
class CodeFactor:
    title: str
    clause: str
    factor: float
    x: float  # mm: the place that governs
    lower_bound: bool  # the rule takes a corrugated web as flat


def code_factors(
    girder: Girder, grades: tuple[float, float, float], lateral_factor: float | None
) -> dict[str, CodeFactor]:
    """The factor on all loads at which each rule is just reached, with no partial factors.

    `lateral_factor` is the shell model's for lateral-torsional buckling, unless a deck holds the girder.
    """
    beam = Beam.of(girder)
    flanges, web, plates = (Steel(fy, fy, girder.E) for fy in grades)
    nominal = GirderState(beam, flanges, web, plates, (lateral_factor or math.inf) * beam.largest_moment())
    rules = criteria(nominal)

    def under(name: str, factor: float) -> Check:
        loaded = replace(beam, on_weight=factor, on_load=factor)
        return rules[name].worst(replace(nominal, beam=loaded, on_relieving_weight=factor))

    found = {}
    for name, criterion in rules.items():
        holding, failing = _LEAST_FACTOR, _MOST_FACTOR
        for _ in range(_HALVINGS):  # an interaction is not proportional to the load
            middle = math.sqrt(holding * failing)
            holding, failing = (middle, failing) if under(name, middle).holds else (holding, middle)
        check = under(name, holding)
        x = float(check.steps[PLACE])
        found[name] = CodeFactor(check.rule.title, check.rule.clause, holding, x, criterion.bound)
    return found
