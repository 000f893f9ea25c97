"""Distributions, each as an increasing map from a standard normal variable, which keeps both tails accurate."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import scipy

from solver.errors import AnalysisError
from solver.probability import johnson, parameters
from solver.probability.parameters import Truncated
from solver.probability.variables import Variable
from solver.results import Array, Numbers

REACH = 8.5  # standard deviations that a quadrature covers; 1e-17 of the probability lies beyond
_FARTHEST = 12.0  # standard deviations that Student's t is tabulated for
_LOG_REACH = 30.0  # keeps its exponential finite
_Map = Callable[[Array], Array]


def normal_cdf(u: Numbers) -> Array:
    return scipy.special.ndtr(u)


def normal_quantile(p: Numbers) -> Array:
    return scipy.special.ndtri(p)


def beta_within(pf: float, factor: float) -> tuple[float, float]:
    """The least and the greatest β, where Pf may be wrong by this factor either way."""
    return reliability_index(min(pf * factor, 1)), reliability_index(pf / factor)


def reliability_index(pf: float) -> float:
    """β = −Φ⁻¹(Pf), EN 1990 (C.1)."""
    return float(-normal_quantile(pf))


@dataclass(frozen=True, eq=False)
class Distribution:
    """x = from_normal(u) and u = to_normal(x), with u standard normal."""

    from_normal: _Map
    to_normal: _Map
    is_constant: bool = False
    classes: tuple[Array, Array] | None = None  # edges and probabilities, where the density is piecewise constant
    is_bounded: bool = False  # on both sides, by its nature and not by a cut
    moments: tuple[float, float] | None = None  # the mean and sd, where a quadrature would miss a part of them
    fitted: "Distribution | None" = None  # where this is Student's t: the plain curve, whose moments exist

    @property
    def has_long_tail(self) -> bool:
        """Whether its upper tail runs on far beyond a Gumbel variable's, for which the ratio below is 6."""
        median, shoulder, far = self.from_normal(np.array([0.0, 2.0, 6.0]))
        return bool(far - median > 10 * (shoulder - median))

    def cdf(self, x: Numbers) -> Array:
        return normal_cdf(self._score(x))

    def survival(self, x: Numbers) -> Array:
        return normal_cdf(-self._score(x))

    def quantile(self, p: Numbers) -> Array:
        return self.from_normal(normal_quantile(p))

    def _score(self, x: Numbers) -> Array:
        with np.errstate(divide="ignore", over="ignore"):
            return self.to_normal(np.asarray(x, dtype=float))

    def quadrature(self, points: int) -> tuple[Array, Array]:
        """About `points` values with their probabilities, for expectations that depend on the far tails."""
        if self.is_constant:
            return self.from_normal(np.zeros(1)), np.ones(1)
        if self.classes:
            edges, shares = self.classes
            nodes, weights = scipy.special.roots_legendre(int(np.clip(points // len(shares), 2, 200)))
            values = edges[:-1, None] + np.diff(edges)[:, None] * (nodes + 1) / 2
            return values.ravel(), np.outer(shares, weights / 2).ravel()
        u = np.linspace(-REACH, REACH, points)
        weights = np.exp(-(u**2) / 2)
        return self.from_normal(u), weights / weights.sum()

    def mean_and_sd(self) -> tuple[float, float]:
        if self.moments:
            return self.moments
        values, weights = self.quadrature(2001)
        mean = float(values @ weights)
        return mean, math.sqrt((values - mean) ** 2 @ weights)

    def density_curve(self) -> tuple[Array, Array]:
        """The density as a line to plot."""
        if self.classes:
            edges, shares = self.classes
            return np.repeat(edges, 2), np.concatenate([[0], np.repeat(shares / np.diff(edges), 2), [0]])
        low, median, shoulder, high = self.from_normal(np.array([-3.7, 0, 2, 3.5]))
        high = min(high, median + 5 * (shoulder - median))  # a very long tail would squeeze the rest into a spike
        x = np.linspace(low, high, 241)
        return (x[1:] + x[:-1]) / 2, np.diff(self.cdf(x)) / np.diff(x)

    def times(self, factor: float) -> "Distribution":
        classes = (factor * self.classes[0], self.classes[1]) if self.classes else None
        moments = (factor * self.moments[0], factor * self.moments[1]) if self.moments else None
        return replace(
            self,
            from_normal=lambda u: factor * self.from_normal(u),
            to_normal=lambda x: self.to_normal(x / factor),
            classes=classes,
            moments=moments,
            fitted=self.fitted.times(factor) if self.fitted else None,
        )

    def truncated(self, low: float = -math.inf, high: float = math.inf) -> "Distribution":
        if self.is_constant and low <= self.from_normal(np.zeros(1))[0] <= high:
            return self
        below, from_low = float(self.cdf(low)), float(self.survival(low))
        to_high, above = float(self.cdf(high)), float(self.survival(high))
        kept = to_high - below if below < 0.5 else from_low - above
        if kept < 1e-12:
            raise AnalysisError(f"A distribution that is cut off at {low:g} and {high:g} has no probability left.")

        def from_normal(u: Array) -> Array:
            uncut = normal_score(below + kept * normal_cdf(u), above + kept * normal_cdf(-u))
            return np.clip(self.from_normal(uncut), low, high)

        def to_normal(x: Array) -> Array:
            under, over = self.cdf(x), self.survival(x)
            left = np.where(under < 0.5, under - below, from_low - over)
            right = np.where(under < 0.5, to_high - under, over - above)
            return normal_score(np.clip(left / kept, 0, 1), np.clip(right / kept, 0, 1))

        return Distribution(from_normal, to_normal)


def normal_score(cdf: Array, survival: Array) -> Array:
    """The standard normal value, from whichever tail is the smaller and so has its digits."""
    return np.where(cdf < survival, 1, -1) * normal_quantile(np.minimum(cdf, survival))


def constant(value: float) -> Distribution:
    return Distribution(
        lambda u: np.full(np.shape(u), value), lambda x: np.where(x >= value, np.inf, -np.inf), is_constant=True
    )


def normal(mean: float, sd: float) -> Distribution:
    return Distribution(lambda u: mean + sd * u, lambda x: (x - mean) / sd)


def lognormal(mean: float, sd: float, shift: float = 0.0) -> Distribution:
    """X − shift is lognormal, and the mean is that of X."""
    sigma = math.sqrt(math.log1p((sd / (mean - shift)) ** 2))
    mu = math.log(mean - shift) - sigma**2 / 2
    return Distribution(
        lambda u: shift + np.exp(mu + sigma * u), lambda x: (np.log(np.maximum(x - shift, 0)) - mu) / sigma
    )


def predictive(values: Array, in_logarithms: bool = False) -> Distribution:
    """Of one more value from the normal population that gave these, as behind EN 1990 D7: m + t·s·√(1 + 1/n)."""
    count = len(values)
    sample = np.log(values) if in_logarithms else values
    centre = float(sample.mean())
    scale = float(sample.std(ddof=1)) * math.sqrt(1 + 1 / count)
    # SciPy's inverse is slow, and asinh t is a smooth function of u.
    scores = np.linspace(0, _FARTHEST, 3001)
    stretched = np.arcsinh(-scipy.special.stdtrit(count - 1, normal_cdf(-scores)))
    stretched[0] = 0

    def from_normal(u: Array) -> Array:
        x = centre + scale * np.sign(u) * np.sinh(np.interp(np.abs(u), scores, stretched))
        return np.exp(np.clip(x, centre - _LOG_REACH, centre + _LOG_REACH)) if in_logarithms else x

    def to_normal(x: Array) -> Array:
        t = ((np.log(np.maximum(x, 0)) if in_logarithms else x) - centre) / scale
        return np.sign(t) * np.interp(np.arcsinh(np.abs(t)), stretched, scores, right=np.inf)

    mean, sd = float(values.mean()), float(values.std(ddof=1))
    fitted = lognormal(mean, sd) if in_logarithms else normal(mean, sd)
    return Distribution(from_normal, to_normal, moments=(mean, sd), fitted=fitted)


def gumbel(mean: float, sd: float) -> Distribution:
    scale = sd * math.sqrt(6) / math.pi
    mode = mean - np.euler_gamma * scale
    return Distribution(
        lambda u: mode - scale * np.log(np.maximum(-scipy.special.log_ndtr(u), 1e-300)),
        lambda x: scipy.special.ndtri_exp(-np.exp((mode - x) / scale)),
    )


def frechet(mean: float, sd: float) -> Distribution:
    """F(x) = exp(−(x / scale)^(−1/power)). It has a variance for a power under ½."""
    log_gamma = scipy.special.gammaln
    wanted = math.log1p((sd / mean) ** 2)
    power = scipy.optimize.brentq(lambda p: log_gamma(1 - 2 * p) - 2 * log_gamma(1 - p) - wanted, 1e-7, 0.4999)
    scale = mean / math.gamma(1 - power)
    return Distribution(
        lambda u: scale * np.maximum(-scipy.special.log_ndtr(u), 1e-300) ** -power,
        lambda x: scipy.special.ndtri_exp(-((np.maximum(x, 0) / scale) ** (-1 / power))),
        moments=(mean, sd),
    )


def weibull(mean: float, sd: float) -> Distribution:
    log_gamma = scipy.special.gammaln
    wanted = math.log1p((sd / mean) ** 2)
    power = scipy.optimize.brentq(lambda p: log_gamma(1 + 2 * p) - 2 * log_gamma(1 + p) - wanted, 1e-7, 10)
    scale = mean / math.gamma(1 + power)
    return Distribution(
        lambda u: scale * (-scipy.special.log_ndtr(-u)) ** power,
        lambda x: -scipy.special.ndtri_exp(-((np.maximum(x, 0) / scale) ** (1 / power))),
    )


def exponential(mean: float) -> Distribution:
    return Distribution(
        lambda u: -mean * scipy.special.log_ndtr(-u), lambda x: -scipy.special.ndtri_exp(-np.maximum(x, 0) / mean)
    )


def gamma(mean: float, sd: float) -> Distribution:
    shape = (mean / sd) ** 2
    scale = sd**2 / mean
    special = scipy.special

    def from_normal(u: Array) -> Array:
        tail = np.maximum(normal_cdf(-np.abs(u)), 1e-300)
        return scale * np.where(u < 0, special.gammaincinv(shape, tail), special.gammainccinv(shape, tail))

    def to_normal(x: Array) -> Array:
        reduced = np.maximum(x, 0) / scale
        return normal_score(special.gammainc(shape, reduced), special.gammaincc(shape, reduced))

    return Distribution(from_normal, to_normal)


def beta(mean: float, sd: float, low: float, high: float) -> Distribution:
    width = high - low
    shape_sum = (mean - low) * (high - mean) / sd**2 - 1
    a = shape_sum * (mean - low) / width
    b = shape_sum * (high - mean) / width
    special = scipy.special

    def from_normal(u: Array) -> Array:
        """Each half is measured from its own end, so that its tail keeps its digits."""
        is_low = u < 0
        tail = np.maximum(normal_cdf(-np.abs(u)), 1e-100)
        near = np.where(is_low, a, b)
        share = special.betaincinv(near, np.where(is_low, b, a), tail)
        if (lost := np.isnan(share)).any():  # SciPy gives up very near an end, where the tail is a power law
            share = np.where(lost, np.exp(np.minimum(np.log(tail * near) + special.betaln(a, b), 0) / near), share)
        return np.clip(np.where(is_low, low + width * share, high - width * share), low, high)

    def to_normal(x: Array) -> Array:
        below = special.betainc(a, b, np.clip((x - low) / width, 0, 1))
        above = special.betainc(b, a, np.clip((high - x) / width, 0, 1))
        return normal_score(below, above)

    return Distribution(from_normal, to_normal, is_bounded=True, moments=(mean, sd))


def triangular(low: float, mode: float, high: float) -> Distribution:
    width = high - low
    rise = mode - low
    fall = high - mode

    def from_normal(u: Array) -> Array:
        below = normal_cdf(u)
        above = normal_cdf(-u)
        is_rising = np.where(u < 0, below < rise / width, above >= fall / width)
        return np.where(is_rising, low + np.sqrt(below * rise * width), high - np.sqrt(above * fall * width))

    def area(reach: Array, near: float, far: float) -> Array:
        """Under the density, over `reach` from the end that lies `near` to the mode."""
        before = np.clip(reach, 0, near)
        after = np.clip(reach - near, 0, far)
        rising = before**2 / near if near else 0.0
        falling = after * (2 - after / far) if far else 0.0
        return np.asarray(rising + falling) / width

    return Distribution(
        from_normal, lambda x: normal_score(area(x - low, rise, fall), area(high - x, fall, rise)), is_bounded=True
    )


def histogram(edges: Array, counts: Array) -> Distribution:
    used = np.flatnonzero(counts)
    edges = edges[used[0] : used[-1] + 2]
    shares = counts[used[0] : used[-1] + 1] / counts.sum()
    below = np.concatenate([[0], np.cumsum(shares)])
    above = np.concatenate([np.cumsum(shares[::-1])[::-1], [0]])
    return Distribution(
        lambda u: np.interp(normal_cdf(u), below, edges),
        lambda x: normal_score(np.interp(x, edges, below), np.interp(x, edges, above)),
        classes=(edges, shares),
        is_bounded=True,
    )


FAMILIES: dict[str, Callable[[float, float], Distribution]] = {
    "normal": normal,
    "lognormal": lognormal,
    "gumbel": gumbel,
    "weibull": weibull,
    "gamma": gamma,
    "frechet": frechet,
}


@lru_cache(maxsize=512)
def distribution(variable: Variable) -> Distribution:
    whole = _untruncated(variable)
    if not isinstance(variable, Truncated) or (variable.low is None and variable.high is None):
        return whole
    low = -math.inf if variable.low is None else variable.low
    high = math.inf if variable.high is None else variable.high
    return whole.truncated(low, high)


def _untruncated(variable: Variable) -> Distribution:
    match variable:
        case parameters.Measured() if variable.is_predictive:
            return predictive(np.array(variable.values), in_logarithms=variable.fit == "lognormal")
        case parameters.Measured():
            return _untruncated(variable.fitted(variable.fit))
        case parameters.MeanAndSpread() | parameters.GumbelByParameters() if variable.deviation == 0:
            return constant(variable.mean)
        case parameters.Uniform() | parameters.Triangular() if variable.low == variable.high:
            return constant(variable.low)
        case parameters.Named() | parameters.GumbelByParameters():
            return FAMILIES[variable.dist](variable.mean, variable.deviation)
        case parameters.ShiftedLognormal():
            return lognormal(variable.mean, variable.deviation, variable.shift)
        case parameters.Beta():
            return beta(variable.mean, variable.deviation, variable.low, variable.high)
        case parameters.Triangular():
            return triangular(variable.low, variable.mode, variable.high)
        case parameters.FourMoments():
            curve = johnson.fit(variable.skewness, variable.excess_kurtosis)
            mean, sd = variable.mean, variable.deviation
            return Distribution(lambda u: mean + sd * curve.from_normal(u), lambda x: curve.to_normal((x - mean) / sd))
        case parameters.Exponential():
            return exponential(variable.mean)
        case parameters.Uniform():
            return histogram(np.array([variable.low, variable.high]), np.ones(1))
        case parameters.Histogram():
            return histogram(np.array(variable.edges), np.array(variable.counts))
        case _:
            return constant(float(variable))
