"""The design point of each joint or member.

The margins are first evaluated along a few rays from the median, in every arrangement of the loads. FORM then starts
from the nearest failures on those rays.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.frame.reliability.limit_states import LimitStates
from solver.probability.reliability import form, planes
from solver.probability.reliability.planes import Planes
from solver.results import Array, Indices, Mask

IRRELEVANT = 8.0  # a component with a larger β is only reported as being above it
_RADII = np.array([0.0, 2.5, 5.0, 9.0])
_FAR = 1.5 * IRRELEVANT  # a ray overestimates β, but not by this much
_WEAK = {"fy": -1.0, "resistance": -1.0, "E": -0.3, "model": -0.5, "load_model": 0.8}
_POINTS_AT_ONCE = 4000


@dataclass(frozen=True)
class FailurePoints:
    """An entry, or a column, for each search that came to a failure."""

    owners: Indices
    arrangements: Indices
    u: Array
    alpha: Array
    beta: Array
    converged: Mask  # where FORM did not, the point is the nearest failure found, so its β is an upper bound
    reach: Array  # for every arrangement, the distance to the nearest failure on any ray


def find(states: LimitStates, group: str, most: int, nearest_only: bool = False) -> FailurePoints:
    """At most `most` searches. The nearest failure needs fewer rays than all the ways to fail do."""
    directions = _directions(states, nearest_only)
    reach, which = _along_rays(states, group, directions)
    arrangements, rows = _worth_a_search(reach, which, most)
    distance = np.clip(reach[arrangements, rows], 0, IRRELEVANT)
    starts = directions[:, which[arrangements, rows]] * distance

    def margin(u: Array, searches: Indices) -> Array:
        return states.margins([group], u, arrangements[searches])[rows[searches], np.arange(u.shape[1])]

    if not len(rows) or not states.dimension:
        nothing = np.zeros(0, dtype=np.intp)
        empty = np.zeros((states.dimension, 0))
        return FailurePoints(nothing, nothing, empty, empty, np.zeros(0), nothing > 0, reach.min(axis=1))
    # A joint's own factors start at their medians: the rays lowered those of all joints at once.
    shared = np.array([name in states.kinds for name in states.variables.random_names])
    found = planes.search(margin, states.values, starts * shared[:, None])
    if len(stuck := np.flatnonzero(~found.converged)):
        towards = [starts[:, stuck], found.u[:, stuck]]
        found.alpha[:, stuck], found.beta[stuck] = _nearest_failure(margin, stuck, towards)
        found.u[:, stuck] = found.alpha[:, stuck] * np.minimum(found.beta[stuck], _FAR)
    near = np.abs(found.beta) < IRRELEVANT
    owners = np.array(states.groups[group].owners)[rows]
    u, alpha, beta = found.u[:, near], found.alpha[:, near], found.beta[near]
    return FailurePoints(owners[near], arrangements[near], u, alpha, beta, found.converged[near], reach.min(axis=1))


def planes_of(states: LimitStates, found: Sequence[FailurePoints]) -> Planes | None:
    beta = np.concatenate([points.beta for points in found])
    return Planes.of(states.values, np.hstack([points.alpha for points in found]), beta) if len(beta) else None


def _directions(states: LimitStates, nearest_only: bool) -> Array:
    """As columns: each kind of factor alone, either way; then each load, and all loads, on a weak frame."""
    names = states.variables.random_names
    axes = {key: np.isin(names, own).astype(float) for key, own in states.kinds.items() if own[0] in names}
    loads = [key for key in states.load_keys if key in axes]
    weak = {key: share for key, share in _WEAK.items() if key in axes}
    mixes = [{key: sign} for key in axes for sign in (1.0, -1.0)]
    if loads and weak:
        mixed = [{key: sign} for key in ("model", "load_model") for sign in (1.0, -1.0)]
        if nearest_only:
            mixed += [{key: 1.0} for key in ("fy", "E", *loads)]
        mixes = [mix for mix in mixes if mix not in mixed]  # the weak frame below meets these failures sooner
    mixes += [weak | {key: 1.8} for key in loads if weak]
    if len(loads) > 1:
        mixes.append(weak | dict.fromkeys(loads, 1.2))
    if not mixes:
        return np.zeros((0, 1))
    directions = []
    for mix in mixes:
        directions.append(sum(share * axes[key] for key, share in mix.items()) / np.linalg.norm([*mix.values()]))
    return np.array(directions).T


def _along_rays(states: LimitStates, group: str, directions: Array) -> tuple[Array, Indices]:
    """(arrangement, row): the least distance at which the margin runs out, and the direction of that."""
    count = len(states.arrangements.names)
    outer = (directions[:, :, None] * _RADII[1:]).reshape(states.dimension, directions.shape[1] * (len(_RADII) - 1))
    points = np.hstack([np.zeros((states.dimension, 1)), outer])
    rays = np.insert(np.arange(1, points.shape[1]).reshape(directions.shape[1], -1), 0, 0, axis=1)  # from the median
    at_once = max(1, _POINTS_AT_ONCE // points.shape[1])
    reaches = []
    for first in range(0, count, at_once):
        arrangements = np.arange(first, min(first + at_once, count))
        margins = states.margins([group], np.tile(points, len(arrangements)), np.repeat(arrangements, points.shape[1]))
        reaches.append(_zero_crossing(margins.reshape(len(margins), len(arrangements), -1)[..., rays]))
    reach = np.concatenate(reaches, axis=1).swapaxes(0, 1)
    return reach.min(axis=2), reach.argmin(axis=2)


def _zero_crossing(margins: Array) -> Array:
    """Along the last axis, by a straight line between two radii or past the last two. Negative if it fails at 0."""
    failed = margins[..., 1:] < 0
    step = np.where(failed.any(axis=-1), failed.argmax(axis=-1), len(_RADII) - 2)
    inner = np.take_along_axis(margins, step[..., None], -1)[..., 0]
    outer = np.take_along_axis(margins, step[..., None] + 1, -1)[..., 0]
    crossing = _RADII[step] + np.diff(_RADII)[step] * inner / np.maximum(inner - outer, 1e-9)
    return np.where(margins[..., 0] < 0, margins[..., 0], crossing)


def _worth_a_search(reach: Array, which: Indices, most: int) -> tuple[Indices, Indices]:
    """Arrangements and rows. Each row's worst arrangement comes first, then the worst that fails in another way."""
    rows = np.arange(reach.shape[1])
    worst = reach.round(6).argmin(axis=0)
    others = np.where(which == which[worst, rows], np.inf, reach)
    next_worst = others.round(6).argmin(axis=0)
    arrangements = np.concatenate([worst, next_worst])
    distance = np.concatenate([reach[worst, rows], others[next_worst, rows]])
    is_second = np.arange(len(distance)) >= len(rows)
    rivals = ~is_second | (distance < 1.25 * np.tile(distance[: len(rows)], 2) + 0.2)
    wanted = np.flatnonzero((distance < _FAR) & rivals)
    chosen = wanted[np.argsort(distance[wanted] + is_second[wanted], kind="stable")[:most]]
    return arrangements[chosen], chosen % len(rows)


def _nearest_failure(margin: form.Searches, searches: Indices, towards: list[Array]) -> tuple[Array, Array]:
    """By bisection along rays, where a step in the margin, such as a joint's softening, stops FORM."""
    rays = np.nan_to_num(np.hstack(towards))
    rays /= np.maximum(np.linalg.norm(rays, axis=0), 1e-12)
    owners = np.tile(searches, len(towards))
    safe = np.zeros(len(owners))
    failed = np.full(len(owners), IRRELEVANT)
    crosses = (margin(rays * failed, owners) < 0) & (margin(rays * safe, owners) >= 0)
    for _ in range(11):
        middle = (safe + failed) / 2
        fails = margin(rays * middle, owners) < 0
        safe = np.where(fails, safe, middle)
        failed = np.where(fails, middle, failed)
    distance = np.where(crosses, failed, np.inf).reshape(len(towards), -1)
    best = distance.argmin(axis=0) * len(searches) + np.arange(len(searches))
    return rays[:, best], distance.min(axis=0)
