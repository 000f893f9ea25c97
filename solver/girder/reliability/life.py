"""How long a corroding girder stays above its target reliability."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from solver.girder.reliability.corrosion import CorrosionSampler, Rate, corrosion_of
from solver.girder.reliability.inputs import ServiceLife
from solver.girder.reliability.limit_states import ROUGHLY, SYSTEM, RandomGirder, Sample
from solver.girder.reliability.surrogate import WEB_FACTORS
from solver.probability import distributions
from solver.probability.reliability.methods import Estimate, estimate
from solver.progress import Progress
from solver.results import Array, private
from solver.steel.iso9224.carbon_steel import corrosion_loss
from solver.verdict import BesideTarget
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing

_POINTS = 11  # in time, at which every β is found
_FAR = 9.5  # stands for a β that is too large to find


@dataclass(frozen=True, kw_only=True)
class Life(BesideTarget):
    """Its target and `meets_target` are for the girder as a whole, in the year until which it is wanted."""

    years: Array
    beta: dict[str, Array]
    targets: dict[str, float]
    end_year: dict[str, float | None]  # when β falls under the target; null if not within `years`
    life: float | None  # the earliest of them
    governing: str | None
    mean_web_loss: Array  # mm, from the first of `years`
    extra_thickness: float | None  # mm of web for the wanted life; null if no web is enough
    rate: Rate  # after any inspection
    web_when_wanted: float = private()  # mm, the mean


class Ageing:
    """The random girder as it corrodes, from its inspection on if it has one."""

    def __init__(self, girder: RandomGirder, settings: ServiceLife) -> None:
        self.girder = girder
        self.settings = settings
        nominal = girder.girder.web.thickness
        self.start = settings.inspection.year if settings.inspection else 0.0
        self.corrosion = corrosion_of(settings, girder.marginals["web"].times(nominal))
        self._sampler = CorrosionSampler(self.corrosion)
        self._marginals = girder.marginals | self._sampler.marginals
        if settings.inspection:
            factors = np.array(settings.inspection.thickness) / nominal
            as_read = distributions.predictive(factors) if np.ptp(factors) else distributions.constant(factors[0])
            self._marginals["web"] = as_read

    def mean_web_loss(self, year: float) -> float:
        """mm, since the start."""
        return self.settings.web_faces * (self.corrosion.mean_loss(year) - self.corrosion.mean_loss(self.start))

    def estimate(self, name: str, year: float, progress: Progress, extra: float = 0.0) -> Estimate:
        """With `extra` mm of web."""
        problem = self.girder.problem(name, self._marginals, progress, partial(self._aged, year, extra))
        return estimate(problem, ROUGHLY, self.girder.seed)

    def _aged(self, year: float, extra: float, x: Sample) -> Sample:
        plates = self.girder.girder
        settings = self.settings
        rate, coating = self._sampler.draw(x)
        lost, at_the_start = (corrosion_loss(rate / 1e3, own - coating) for own in (year, self.start))
        web = (extra - settings.web_faces * (lost - at_the_start)) / plates.web.thickness
        flange = settings.flange_faces * lost / min(plates.top.thickness, plates.bottom.thickness)
        plates_now = {"plates": x["flange"], "plate_loss": settings.web_faces * lost}
        return x | plates_now | {"web": np.minimum(x["web"], WEB_FACTORS[-1]) + web, "flange": x["flange"] - flange}


def _crossing(excess: Callable[[float], float], low: float, high: float) -> float:
    """Where a noisy, monotonic function passes zero: a few halvings, then a straight line."""
    at_low, at_high = excess(low), excess(high)
    for _ in range(4):
        middle = (low + high) / 2
        if ((value := excess(middle)) > 0) == (at_low > 0):
            low, at_low = middle, value
        else:
            high, at_high = middle, value
    return low + (high - low) * at_low / (at_low - at_high)


def service_life(ageing: Ageing, progress: Progress) -> tuple[Life, list[StudyWarning]]:
    girder = ageing.girder
    settings = ageing.settings
    plates = girder.girder
    start = ageing.start
    years = np.linspace(start, max(settings.years, settings.wanted_life), _POINTS)
    disagreeing: dict[str, None] = {}
    known: dict[tuple[str, float, float], Estimate] = {}

    def estimated(name: str, year: float, extra: float = 0.0) -> Estimate:
        if (name, year, extra) not in known:
            fraction = min(len(known) / (16 * len(girder.targets)), 0.98)
            stage = Progress(lambda *_: progress(fraction, f"Service life: year {year:.0f}"))
            found = known[name, year, extra] = ageing.estimate(name, year, stage, extra)
            if any(warning.kind is Kind.DISAGREEMENT for warning in found.doubts):
                disagreeing[name.replace("_", " ")] = None
        return known[name, year, extra]

    def beta(name: str, year: float, extra: float = 0.0) -> float:
        return estimated(name, year, extra).beta

    def excess(name: str, year: float, extra: float = 0.0) -> float:
        return float(np.clip(beta(name, year, extra), -_FAR, _FAR)) - girder.targets[name]

    ends: dict[str, float | None] = {}
    for name in girder.targets:
        under = [index for index, year in enumerate(years) if excess(name, year) < 0]
        if not under:
            ends[name] = None
        elif under[0] == 0:
            ends[name] = start
        else:
            ends[name] = _crossing(partial(excess, name), years[under[0] - 1], years[under[0]])
    ending = {name: year for name, year in ends.items() if year is not None}
    governing = min(ending, key=lambda name: ending[name], default=None)

    extra = 0.0
    beyond_the_web = []
    steps = plates.web.thickness * np.array([0, 0.1, 0.25, 0.5, 1, WEB_FACTORS[-1] - 1])
    for name in ending:
        with_extra = partial(excess, name, settings.wanted_life)
        enough = next((index for index, step in enumerate(steps) if with_extra(step) >= 0), None)
        if enough is None:
            beyond_the_web.append(name.replace("_", " "))
        elif enough:
            extra = max(extra, _crossing(with_extra, *steps[enough - 1 : enough + 1]))

    apart = [name for name in girder.targets if name == "deflection" or girder.is_lower_bound(name)]
    verdict, *others = (girder.beta_verdict(name, estimated(name, settings.wanted_life)) for name in (SYSTEM, *apart))
    if verdict.meets_target is not False:
        verdict = next((other for other in others if other.meets_target is False), verdict)
    for name, other in zip(apart, others, strict=True):
        if other.meets_target is None:
            verdict = verdict.doubting(f"The β of the {name.replace('_', ' ')} is not shown to meet its target.")
    at_the_start = settings.inspection.mean if settings.inspection else plates.web.thickness
    life = Life(
        years=years,
        beta={name: np.array([beta(name, year) for year in years]) for name in girder.targets},
        targets=girder.targets,
        end_year=ends,
        life=ending[governing] if governing else None,
        governing=governing,
        mean_web_loss=np.array([ageing.mean_web_loss(year) for year in years]),
        rate=ageing.corrosion.rate,
        web_when_wanted=at_the_start - ageing.mean_web_loss(settings.wanted_life),
        beta_verdict=verdict,
        extra_thickness=None if beyond_the_web else extra,
    )
    warnings = list(ageing.corrosion.warnings)
    if beyond_the_web:
        text = f"No web up to three times as thick gives the wanted life in {listing(beyond_the_web)}."
        warnings.append(StudyWarning(Kind.FINDING, Weight.DOUBT, text))
    if disagreeing:
        text = f"Two methods disagree on the β of {listing(disagreeing)} in some years, so its life is not sure."
        warnings.append(StudyWarning(Kind.DISAGREEMENT, Weight.UNSAFE, text))
    if settings.inspection and len(settings.inspection.thickness) < 10:
        text = "Fewer than ten readings leave their scatter uncertain, which lowers β. More would lengthen the life."
        warnings.append(StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text))
    return life, warnings
