"""Choose the few arrangements of the loads in which a frame's failures show, since each costs an analysis a sample."""

from collections.abc import Sequence

import numpy as np

from solver.frame.reliability.design_points import FailurePoints
from solver.frame.reliability.limit_states import LimitStates
from solver.probability.distributions import normal_cdf
from solver.probability.reliability.mixture import Mixture
from solver.probability.reliability.planes import Planes
from solver.results import Array

_TRIAL_POINTS = 128
_FIRST_POINTS = 24  # of those points meet every candidate
_RIVAL = 0.5  # an arrangement goes on if, at one of them, its ln Pf is this close to the worst
_MOST_CANDIDATES = 24
_MOST_CENTRES = 60
_FURTHER = 2.0  # an arrangement whose failures lie this much further out than the nearest adds nothing


def mixture_around(found: Sequence[FailurePoints]) -> Mixture | None:
    u = np.hstack([points.u for points in found])
    beta = np.concatenate([points.beta for points in found])
    safe = np.flatnonzero(beta > 0)
    best = safe[np.argsort(beta[safe], kind="stable")[:_MOST_CENTRES]]
    return Mixture.around(u[:, best].T, normal_cdf(-beta[best]) ** 0.8) if len(best) else None


def decisive(
    states: LimitStates,
    groups: Sequence[str],
    found: Sequence[FailurePoints],
    planes: Planes | None,
    missed: float,
    seed: int,
) -> list[int]:
    """A small trial sample meets every arrangement that comes near. Those are kept that give all but `missed` of Pf."""
    candidates = _candidates(found)
    if len(candidates) == 1 or not planes:
        return candidates[:1]
    u, weights = _near_the_limit(planes, np.random.default_rng([seed, 1]))
    rate = _fall_of_pf(states, groups, planes, candidates[0])
    first = states.least(groups, u[:, :_FIRST_POINTS], candidates)
    is_rival = (rate * (first - first.min(axis=0)) < _RIVAL).any(axis=1)
    is_rival &= np.isin(np.arange(len(first)), np.unique(first.round(8), axis=0, return_index=True)[1])  # no mirror
    is_rival |= np.isin(candidates, _searched(found, 0.7))
    rivals = np.array(candidates)[is_rival].tolist()
    margins = np.hstack([first[is_rival], states.least(groups, u[:, _FIRST_POINTS:], rivals)])
    shares = weights * np.exp(-rate * (margins - margins.min(axis=0)))
    return [rivals[index] for index in _cover(shares, missed)]


def _near_the_limit(planes: Planes, rng: np.random.Generator) -> tuple[Array, Array]:
    """Points on the limit state, roughly, and the share of Pf that lies behind each."""
    u = planes.mixture.draw(100 * _TRIAL_POINTS, rng)
    u = u[:, np.argsort(np.abs(planes.distance(u)), kind="stable")[: 15 * _TRIAL_POINTS]]
    weights = planes.mixture.weights(u)
    chances = weights**0.7  # so that small regions are met too
    chosen = rng.choice(len(chances), _TRIAL_POINTS, p=chances / chances.sum())
    return u[:, chosen], (weights / chances)[chosen]


def _fall_of_pf(states: LimitStates, groups: Sequence[str], planes: Planes, arrangement: int) -> float:
    """Of ln Pf, for a unit of margin. It is taken on the safe side of the limit, where the margin has no step."""
    inside = planes.alpha[:, :1] * (planes.beta[0] - np.array([1.2, 0.2]))
    further, nearer = states.least(groups, inside, [arrangement])[0]
    return (max(float(planes.beta[0]), 0) + 0.8) / max(further - nearer, 0.01)


def _candidates(found: Sequence[FailurePoints]) -> list[int]:
    """The likeliest first."""
    reach = np.min([points.reach for points in found], axis=0)
    order = np.argsort(reach.round(6), kind="stable")
    near = order[reach[order] <= max(reach.min(), 0) + _FURTHER][:_MOST_CANDIDATES]
    return list(dict.fromkeys([*_searched(found, _FURTHER), *near.tolist()]))


def _searched(found: Sequence[FailurePoints], further: float) -> list[int]:
    """Those with a design point at most this much further out than the nearest."""
    beta = np.concatenate([points.beta for points in found])
    arrangements = np.concatenate([points.arrangements for points in found])
    order = np.argsort(beta.round(3), kind="stable")
    return arrangements[order[beta[order] <= beta.min(initial=np.inf) + further]].tolist()


def _cover(shares: Array, missed: float) -> list[int]:
    """`shares` of Pf are (arrangement, sample). Each step takes the arrangement that adds the most."""
    wanted = (1 - missed) * shares.max(axis=0).sum()
    covered = np.zeros(shares.shape[1])
    chosen: list[int] = []
    while not chosen or covered.sum() < wanted:
        chosen.append(int(np.maximum(shares, covered).sum(axis=1).argmax()))
        covered = np.maximum(covered, shares[chosen[-1]])
    return chosen
