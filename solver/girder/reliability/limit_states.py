"""Pf and β of each of the girder's checks, with random thicknesses, steel and load."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from solver.girder.description.beam import Beam
from solver.girder.design import checks
from solver.girder.design.checks import Criteria, GirderState
from solver.girder.design.inputs import GirderDesign
from solver.girder.reliability.collapse_factors import CollapseSurrogate, demand
from solver.girder.reliability.inputs import FACTORS, GirderScatter
from solver.girder.reliability.surrogate import Surrogate
from solver.presets import COLLAPSE_MODEL, load_distribution
from solver.probability.correlation import JointDistribution
from solver.probability.distributions import Distribution, distribution
from solver.probability.reliability import sobol
from solver.probability.reliability.methods import Estimate, estimate
from solver.probability.reliability.problem import LimitFunction
from solver.probability.reliability.settings import MethodSettings
from solver.progress import Progress
from solver.results import Array
from solver.steel.en1990 import displacements
from solver.steel.en1990.reliability import SERVICEABILITY_BETA, TARGET_BETA
from solver.steel.material import Steel
from solver.verdict import BesideTarget, BetaVerdict
from solver.warnings import StudyWarning

_LEAST_FACTOR = 0.01  # a plate that has all but gone fails every check, without dividing by zero
_LEAST_EFFECT = 1e-6  # keeps the logarithm finite where nothing acts
SYSTEM = "system"  # any ultimate limit state, but for those whose rule is only a bound
ROUGHLY = MethodSettings(target_cov=0.05)
Sample = dict[str, Array]  # the factors; with corrosion also "plates", the factor before it, and "plate_loss" in mm


@dataclass(frozen=True, kw_only=True)
class LimitState(Estimate, BesideTarget):
    lower_bound: bool  # its rule is on the safe side, so the real β is higher
    shares: dict[str, float]  # of the variance of ln(resistance / effect)


class RandomGirder:
    def __init__(
        self,
        nominal: GirderState,
        design: GirderDesign,
        settings: GirderScatter,
        surrogate: Surrogate,
        seed: int,
        collapse: CollapseSurrogate | None = None,
    ) -> None:
        self.girder = nominal.girder
        self.design = design
        self.surrogate = surrogate
        self.collapse = collapse
        self.seed = seed
        self.marginals = {key: load_distribution(getattr(settings, key)) for key in FACTORS}
        if collapse and "model" not in settings.model_fields_set:
            self.marginals["collapse_model"] = distribution(COLLAPSE_MODEL)
        self.criteria = self._where_they_govern(checks.criteria(nominal))
        ultimate = [*self.criteria, "collapse"] if collapse else self.criteria
        self._ultimate_target = TARGET_BETA[settings.reliability_class]
        self.targets = dict.fromkeys(ultimate, self._ultimate_target)
        self.targets["deflection"] = SERVICEABILITY_BETA

    def _where_they_govern(self, criteria: Criteria) -> Criteria:
        """Keep the few places that are the worst anywhere in a wide range of loads and thicknesses."""
        load, web, flange = np.array(list(product((0.01, 0.7, 1.4, 2.1, 3), (0.3, 0.6, 1), (0.6, 1)))).T
        ones = np.ones(len(load))
        state = self._state({"load": load, "web": web, "flange": flange, "E": ones, "fy": ones}, 1.0)
        return {
            name: criterion.at(np.unique(np.argmax(criterion(state).utilisation, axis=0)))
            for name, criterion in criteria.items()
        }

    def _state(self, x: Sample, critical_moment: Array | float) -> GirderState:
        girder = self.girder
        web, flange, E, fy = (np.maximum(x[key], _LEAST_FACTOR) for key in ("web", "flange", "E", "fy"))
        thicknesses = web * girder.web.thickness, flange * girder.top.thickness, flange * girder.bottom.thickness
        beam = Beam(girder, *thicknesses, on_load=np.maximum(x["load"], _LEAST_EFFECT))
        of_flanges, of_web, of_plates = (Steel(grade, fy * grade, E * girder.E) for grade in self.design.grades)
        state = GirderState(beam, of_flanges, of_web, of_plates, E * critical_moment)
        return replace(state, on_plates=x.get("plates", flange), plate_loss=x.get("plate_loss", 0.0))

    def margin(self, name: str, x: Sample) -> Array:
        """ln(resistance / effect) for samples of the factors."""
        if name == SYSTEM:
            ultimate = [own for own in self.targets if own != "deflection" and not self.is_lower_bound(own)]
            return np.min([self.margin(own, x) for own in ultimate], axis=0)
        web, flange, E = (np.maximum(x[key], _LEAST_FACTOR) for key in ("web", "flange", "E"))
        on_resistance = x.get("collapse_model", x["model"]) if name == "collapse" else x["model"]
        model = np.maximum(on_resistance, _LEAST_FACTOR) / np.maximum(x["load_model"], _LEAST_FACTOR)
        correction, critical = self.surrogate(web, flange) if name in ("deflection", "lateral_buckling") else (1, 1)
        state = self._state(x, critical)
        if name == "deflection":
            sag = correction * state.beam.deflection / E
            return -np.log(displacements.deflection(sag, self.girder.span / self.design.deflection_limit).utilisation)
        if name == "collapse" and self.collapse:
            factor = self.collapse(web, flange, np.maximum(x["fy"], _LEAST_FACTOR), E)
            return np.log(model * factor / demand(state.beam))
        utilisation = np.max(self.criteria[name](state).utilisation, axis=0)
        return np.log(model / np.maximum(utilisation, _LEAST_EFFECT))

    def is_lower_bound(self, name: str) -> bool:
        return name in self.criteria and self.criteria[name].bound

    def problem(
        self,
        name: str,
        marginals: Mapping[str, Distribution],
        progress: Progress,
        age: Callable[[Sample], Sample] = dict,
        on_loads: float = 1.0,
    ) -> LimitFunction:
        """`age` turns a sample as drawn into the factors at some later time."""
        joint = JointDistribution(marginals)
        dimension = len(joint.random_names)
        return LimitFunction(
            lambda u: self.margin(name, age(joint.from_normal(u))) - math.log(on_loads), dimension, progress, 3e6
        )

    def beta_verdict(self, name: str, found: Estimate) -> BetaVerdict:
        """A bound that misses its target shows nothing."""
        least, most = found.beta_interval
        target = self.targets.get(name, self._ultimate_target)
        return BetaVerdict(found.beta, (least, math.inf if self.is_lower_bound(name) else most), target)

    def assess(self, progress: Progress) -> tuple[dict[str, LimitState], list[StudyWarning]]:
        """Each limit state, and then the system."""
        results = {}
        warnings = []
        names = JointDistribution(self.marginals).random_names
        wanted = [*self.targets, SYSTEM]
        for name, part in zip(wanted, progress.split(*[1] * len(wanted)), strict=True):
            problem = self.problem(name, self.marginals, part)
            found = estimate(problem, MethodSettings(), self.seed)
            totals = sobol.indices(problem, len(names), 8000, self.seed)[1]
            results[name] = LimitState(
                **vars(found),
                beta_verdict=self.beta_verdict(name, found),
                lower_bound=self.is_lower_bound(name),
                shares=dict(zip(names, (totals / max(totals.sum(), 1e-12)).tolist(), strict=True)),
            )
            warnings += [warning.about(name.replace("_", " ").capitalize()) for warning in found.doubts]
        return results, warnings
