"""The factor on all loads at which each Eurocode rule is just reached, with no partial factors."""

import math
from dataclasses import dataclass, replace

from solver.girder.description.beam import Beam
from solver.girder.description.geometry import Girder
from solver.girder.design import checks
from solver.girder.design.checks import PLACE, GirderState
from solver.steel.check import Check
from solver.steel.material import Steel

_LEAST, _MOST = 1e-6, 1e6
_HALVINGS = 24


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
    """`lateral_factor` is the shell model's for lateral-torsional buckling, unless a deck holds the girder."""
    beam = Beam.of(girder)
    flanges, web, plates = (Steel(fy, fy, girder.E) for fy in grades)
    nominal = GirderState(beam, flanges, web, plates, (lateral_factor or math.inf) * beam.largest_moment())
    criteria = checks.criteria(nominal)

    def under(name: str, factor: float) -> Check:
        loaded = replace(beam, on_weight=factor, on_load=factor)
        return criteria[name].worst(replace(nominal, beam=loaded, on_relieving_weight=factor))

    found = {}
    for name, criterion in criteria.items():
        holding, failing = _LEAST, _MOST
        for _ in range(_HALVINGS):  # an interaction is not proportional to the load
            middle = math.sqrt(holding * failing)
            holding, failing = (middle, failing) if under(name, middle).holds else (holding, middle)
        check = under(name, holding)
        found[name] = CodeFactor(
            check.rule.title, check.rule.clause, holding, float(check.steps[PLACE]), criterion.bound
        )
    return found
