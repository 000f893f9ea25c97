"""How fast a girder corrodes: by its category and its coating, and by what its thickness readings say. µm and years."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.girder.reliability.inputs import Inspection, ServiceLife
from solver.probability import distributions
from solver.probability.distributions import REACH, Distribution, distribution, normal_cdf, normal_score
from solver.results import Array
from solver.steel.iso9224.carbon_steel import CATEGORIES, corrosion_loss
from solver.warnings import Kind, StudyWarning, Weight

_CONTRADICTS = 0.05  # readings further out than this, to either side of what was expected, overrule it
_FASTEST = 5000.0
_LEAST_ERROR = 0.01  # mm, of the readings' mean
_SCORES = np.linspace(-REACH, REACH, 341)


@dataclass(frozen=True)
class Rate:
    """Of the first year's loss."""

    mean: float
    sd: float


@dataclass(frozen=True)
class Corrosion:
    """The joint distribution of the rate and the coating's life, on a grid of (life, rate)."""

    lives: Array
    rates: Array
    log_weights: Array
    warnings: tuple[StudyWarning, ...] = ()

    @classmethod
    def expected(cls, rate: Distribution, coating: Distribution) -> "Corrosion":
        life_scores = np.zeros(1) if coating.is_constant else np.linspace(-6, 6, 61)
        rate_scores = np.linspace(-REACH, REACH, 2001)
        lives, rates = np.maximum(coating.from_normal(life_scores), 0), np.maximum(rate.from_normal(rate_scores), 0)
        return cls(lives, rates, -(life_scores[:, None] ** 2 + rate_scores**2) / 2)

    @property
    def weights(self) -> Array:
        weights = np.exp(self.log_weights - self.log_weights.max())
        return weights / weights.sum()

    @property
    def rate(self) -> Rate:
        shares = self.weights.sum(axis=0)
        mean = float(shares @ self.rates)
        return Rate(mean, math.sqrt(shares @ (self.rates - mean) ** 2))

    def loss_on_the_grid(self, year: float) -> Array:
        """mm, on one face."""
        return corrosion_loss(self.rates / 1e3, year - self.lives[:, None])

    def mean_loss(self, year: float) -> float:
        return float((self.weights * self.loss_on_the_grid(year)).sum())


def _scores_of(weights: Array) -> Array:
    """The standard normal value at the middle of each weight."""
    shares = weights / weights.sum()
    below, above = np.cumsum(shares) - shares / 2, np.cumsum(shares[::-1])[::-1] - shares / 2
    return np.clip(normal_score(below, above), -40, 40)


class CorrosionSampler:
    """Draws the coating's life, and then the rate that goes with it, from two standard normal variables."""

    def __init__(self, corrosion: Corrosion) -> None:
        self.lives = corrosion.lives
        self.life_scores = _scores_of(corrosion.weights.sum(axis=1))
        by_life = np.exp(corrosion.log_weights - corrosion.log_weights.max(axis=1, keepdims=True))
        self.rates = np.array([np.interp(_SCORES, _scores_of(row), corrosion.rates) for row in by_life])  # life, score
        self.marginals = {
            "rate": distributions.normal(0, 1) if np.ptp(corrosion.rates) else distributions.constant(0),
            "coating": distributions.normal(0, 1) if len(self.lives) > 1 else distributions.constant(0),
        }

    def draw(self, x: Mapping[str, Array]) -> tuple[Array, Array]:
        """The rate and the coating's life of each sample."""
        row = np.interp(x["coating"], self.life_scores, np.arange(len(self.lives)))
        column = np.interp(x["rate"], _SCORES, np.arange(len(_SCORES)))
        rate = np.zeros(len(row))
        for rows, on_row in _neighbours(row, len(self.lives)):
            for columns, on_column in _neighbours(column, len(_SCORES)):
                rate += on_row * on_column * self.rates[rows, columns]
        return rate, np.interp(x["coating"], self.life_scores, self.lives)


def _neighbours(position: Array, count: int) -> list[tuple[np.ndarray, Array]]:
    below = position.astype(np.intp)
    return [(below, 1 - (position - below)), (np.minimum(below + 1, count - 1), position - below)]


def _between(low: float, high: float) -> Distribution:
    return distributions.histogram(np.array([low, high], dtype=float), np.ones(1))


def corrosion_of(settings: ServiceLife, web_as_built: Distribution) -> Corrosion:
    """`web_as_built` is its thickness in mm."""
    rate = _between(*CATEGORIES[settings.category]) if settings.category else distribution(settings.rate)
    coating = distribution(settings.coating)
    if not (settings.inspection and settings.inspection.year and settings.web_faces):
        return Corrosion.expected(rate, coating)
    return _Readings(settings.inspection, settings.web_faces, *web_as_built.mean_and_sd()).update(rate, coating)


@dataclass(frozen=True)
class _Readings:
    """Their mean is the thickness as built, less the loss. One inspection cannot tell the two apart."""

    inspection: Inspection
    faces: int
    built: float  # the mean and sd of the thickness as built, which is taken as normal
    built_sd: float

    def _scores(self, corrosion: Corrosion) -> Array:
        """How far the readings lie above what each point of the grid leads one to expect."""
        readings = np.array(self.inspection.thickness)
        error = max(readings.std(ddof=1) / math.sqrt(len(readings)), _LEAST_ERROR)
        expected = self.built - self.faces * corrosion.loss_on_the_grid(self.inspection.year)
        return (readings.mean() - expected) / math.hypot(self.built_sd, error)

    def _chance_of_less(self, corrosion: Corrosion) -> float:
        return float((corrosion.weights * normal_cdf(self._scores(corrosion))).sum())

    def update(self, rate: Distribution, coating: Distribution) -> Corrosion:
        """By Bayes' rule. Where the readings contradict the rate or the coating's life, that guess is dropped."""
        prior = Corrosion.expected(rate, coating)
        usual = prior.rate.mean
        overruled = ""
        if self._chance_of_less(prior) > 1 - _CONTRADICTS and prior.mean_loss(self.inspection.year):
            prior, overruled = Corrosion.expected(_between(0, float(rate.quantile(0.95))), coating), "rate"
        elif self._chance_of_less(prior) < _CONTRADICTS:
            prior, overruled = Corrosion.expected(_between(0, max(CATEGORIES["CX"][1], 2 * usual)), coating), "rate"
            if self._chance_of_less(prior) < _CONTRADICTS:
                prior = Corrosion.expected(_between(0, _FASTEST), distributions.constant(0))
                overruled = "rate" if coating.is_constant and not coating.quantile(0.5) else "rate and coating's life"
        posterior = replace(prior, log_weights=prior.log_weights - self._scores(prior) ** 2 / 2)
        if not overruled:
            return posterior
        text = (
            f"The readings contradict the assumed {overruled}, so the service life follows the readings. They give a "
            f"first year's loss of {posterior.rate.mean:.0f} ± {posterior.rate.sd:.0f} µm, in place of {usual:.0f} µm."
        )
        return replace(posterior, warnings=(StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text),))
