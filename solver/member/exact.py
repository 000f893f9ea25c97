"""Pf = P(k·S > R) by integration. R and S are independent scalars, so a table of each serves every k."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solver.member.isolated_member import LoadModel
from solver.member.resistance import Capacity
from solver.probability.distributions import REACH, Distribution, distribution, normal, normal_cdf, normal_quantile
from solver.probability.quadrature import gauss_rule
from solver.probability.variables import Variable
from solver.results import Array, Numbers

COARSE = 0.6  # the fineness of a second integration, whose difference from the first is the stated error
SMALLEST_PF = 1e-14  # the rules leave out 1e-17 of each variable
_STEP = 0.001  # of ln R, at fineness 1
_MOST_COMBINATIONS = 12_000
_SCORE_LIMIT = 12.0


@dataclass(frozen=True)
class Lattice:
    """The probabilities of the values exp(start + step·i)."""

    start: float
    step: float
    shares: Array

    @classmethod
    def of(cls, values: Array, weights: Array, median: float, step: float) -> "Lattice":
        """Each probability is shared between its two neighbours, which keeps the mean."""
        logs = np.log(np.clip(values, median / 300, median * 30))
        position = (logs - logs.min()) / step
        below = position.astype(np.intp)
        upper_part = weights * (position - below)
        shares = np.zeros(below.max() + 2)
        shares[:-1] += np.bincount(below, weights - upper_part)
        shares[1:] += np.bincount(below, upper_part)
        return cls(float(logs.min()), step, shares)

    def times(self, other: "Lattice") -> "Lattice":
        return Lattice(self.start + other.start, self.step, np.convolve(self.shares, other.shares))


@lru_cache(maxsize=256)
def tabulate_resistance(capacity: Capacity, steel: Variable, fineness: float = 1.0) -> Lattice:
    """A fine rule for the yield stress, whose tail matters most, crossed with Gauss rules for the other variables."""
    others = capacity.variables(steel)
    medians = {name: variable.from_normal(np.zeros(1)) for name, variable in others.items()}
    medians |= {"model": np.ones(1), "load_model": np.ones(1)}
    median = float(capacity.real(medians)[0])
    fy = others.pop("fy")
    model = others.pop("model")
    load_model = others.pop("load_model")

    def influence(name: str) -> float:
        if others[name].fitted:
            return 1.0
        spread = others[name].from_normal(np.array([-2.0, 0.0, 2.0]))
        return float(np.ptp(capacity.real(medians | {name: spread}))) / (4 * median)

    points = {name: min(3 + 200 * influence(name), 30) for name, variable in others.items() if not variable.is_constant}
    shrink = min(1, _MOST_COMBINATIONS / math.prod(points.values())) ** (1 / max(len(points), 1))
    rules = {}
    for name, variable in others.items():
        values, weights = variable.quadrature(1000 if name == "bow" else 101)
        count = max(2, round(points.get(name, 1) * shrink * fineness))
        if variable.fitted:  # Student's t has too few moments for a rule of its own, so it takes the normal one's
            scores, weights = gauss_rule(*normal(0, 1).quadrature(101), count)
            rules[name] = variable.from_normal(scores), weights
        else:
            rules[name] = gauss_rule(np.abs(values) if name == "bow" else values, weights, count)  # |e0| has no kink
    rules["fy"] = fy.quadrature(round(100 * fineness))
    grid = dict(zip(rules, np.ix_(*(values for values, _ in rules.values())), strict=True))
    weights = math.prod(np.ix_(*(shares for _, shares in rules.values())), start=np.ones(1))
    values = np.broadcast_to(capacity.real(medians | grid), weights.shape)
    step = _STEP / fineness
    table = Lattice.of(values.ravel(), weights.ravel(), median, step)
    on_the_effect, weights = load_model.quadrature(round(400 * fineness))
    table = table.times(Lattice.of(1 / np.maximum(on_the_effect, 1e-3), weights, 1.0, step))
    return table.times(Lattice.of(*model.quadrature(round(400 * fineness)), 1.0, step))


@lru_cache(maxsize=1024)
def load_effect(loads: LoadModel, ratio: float, fineness: float = 1.0) -> Distribution:
    """The distribution of (G + Q) / (Gk + Qk) = (1 − δ)·G/Gk + δ·Q/Qk."""
    permanent = distribution(loads.G)
    variable = loads.variable
    if ratio in (0, 1):
        return variable if ratio else permanent
    terms = [(1 - ratio, permanent), (ratio, variable)]
    (a, narrow), (b, wide) = sorted(terms, key=lambda term: term[0] * _width(term[1]))
    if narrow.is_constant:
        offset = a * narrow.from_normal(np.zeros(1))[0]
        return Distribution(lambda u: offset + b * wide.from_normal(u), lambda s: wide.to_normal((s - offset) / b))
    is_long = narrow.has_long_tail or wide.has_long_tail
    if narrow.has_long_tail and not wide.has_long_tail:  # far out it is the wider, and a rule would step over the other
        (a, narrow), (b, wide) = (b, wide), (a, narrow)
    u = np.linspace(-REACH, REACH, round((360 if is_long else 120) * fineness))
    levels = a * narrow.from_normal(u) + b * wide.from_normal(u)
    bounded = narrow.is_bounded or wide.is_bounded  # kinks in the integrand need many more points
    if bounded:
        levels = np.union1d(levels, np.linspace(levels[0], levels[-1], round(600 * fineness)))
    values, weights = narrow.quadrature(round((600 if bounded or is_long else 40) * fineness))
    survival = wide.survival((levels[:, None] - a * values) / b) @ weights
    scores = np.clip(-normal_quantile(np.minimum(survival, 1)), -_SCORE_LIMIT, _SCORE_LIMIT)
    return Distribution(lambda u: np.interp(u, scores, levels), lambda s: np.interp(s, levels, scores, -np.inf, np.inf))


def _width(variable: Distribution) -> float:
    return float(np.ptp(variable.from_normal(np.array([-2.0, 2.0]))))


def probability(
    capacity: Capacity, steel: Variable, loads: LoadModel, ratio: float, total: Numbers, fineness: float = 1.0
) -> Array:
    """P(total·effect > R) under each characteristic total load Gk + Qk."""
    table = tabulate_resistance(capacity, steel, fineness)
    effect = load_effect(loads, float(ratio), fineness)
    shifts = -np.log(total) / table.step
    first, last = math.floor(np.min(shifts)), math.floor(np.max(shifts)) + 1
    levels = np.exp(table.start + table.step * np.arange(first, last + len(table.shares)))
    with np.errstate(divide="ignore", over="ignore"):
        survival = normal_cdf(-effect.to_normal(levels))
    logs = np.log(np.maximum(np.correlate(survival, table.shares), 1e-300))
    pf = np.exp(np.interp(shifts, np.arange(first, last + 1), logs))
    return np.where(pf < 1e-200, 0, np.minimum(pf, 1))


def relative_error(fine: Numbers, coarse: Numbers) -> Array:
    return np.abs(coarse - fine) / np.maximum(fine, SMALLEST_PF)
