"""The standard patterns of an imposed load can miss the worst one. For whatever is near its limit, that is sought."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product

import numpy as np

from solver.frame.design.batches import CheckedBatch, FrameChecker
from solver.frame.model.actions import Action, on_beams
from solver.frame.model.combinations import Combination
from solver.frame.model.sizes import Sizes
from solver.progress import Progress
from solver.results import Array
from solver.wording import listing

_NEAR = 0.75  # on random frames, the worst pattern has added up to a quarter to a utilisation
_GAIN = 1e-3  # a pattern that adds less is not worth a combination

Beams = frozenset[str]


class _Peaks:
    """In one limit state, the largest utilisation of each member, joint or limit, and its combination."""

    def __init__(self, found: CheckedBatch) -> None:
        self.values = np.full(len(found.by_item), -1.0)
        self.combinations = np.full(len(self.values), None, dtype=object)

    def add(self, found: CheckedBatch) -> None:
        table = found.by_item.round(10)
        for item in np.flatnonzero(table.max(axis=1) > self.values):
            self.combinations[item] = found.combinations[table[item].argmax()]
        self.values = np.maximum(self.values, table.max(axis=1))


class PatternSearch:
    def __init__(self, frame_checker: FrameChecker) -> None:
        self._frame_checker = frame_checker
        self._groups = frame_checker.layout.geometry.pattern_groups
        self._parts: dict[tuple[Action, Beams], Action] = {}

    def batches(self, sizes: Sizes, progress: Progress) -> Iterator[CheckedBatch]:
        """Of all the standard combinations, and then of those with a worse pattern."""
        frame_checker = self._frame_checker
        searching = len(self._groups) > 2 and any(action.is_free for action in frame_checker.layout.loading.cases)
        standard, seeking, adding = progress.split(*((5, 4, 1) if searching else (1, 0, 0)))
        peaks: dict[bool, _Peaks] = {}
        for found in frame_checker.in_batches(sizes, frame_checker.combinations, standard):
            yield found
            if searching:
                peaks.setdefault(found.combinations[0].is_ultimate, _Peaks(found)).add(found)
        worse = []
        for index, own in enumerate(peaks.values()):
            worse += self._worse(own, sizes, seeking.part(index / len(peaks), (index + 1) / len(peaks)))
        yield from frame_checker.in_batches(sizes, _named(worse), adding)

    def _worse(self, peaks: _Peaks, sizes: Sizes, progress: Progress) -> list[Combination]:
        """Each group of beams is tried loaded and empty, and is left as it does more harm."""
        items = [item for item in np.flatnonzero(peaks.values > _NEAR).tolist() if _loaded(peaks.combinations[item])]
        if not items:
            return []
        bases = list(dict.fromkeys(peaks.combinations[items]))
        trials = []
        for base, group in product(bases, self._groups):
            trials += [self._laid(base, _loaded(base) | group), self._laid(base, _loaded(base) - group)]
        tried = self._table(sizes, trials, progress.part(0, 0.7)).reshape(len(peaks.values), len(bases), -1, 2)
        harms = tried[..., 0] > tried[..., 1] + 1e-7
        patterns: dict[tuple[Combination, Beams], list[int]] = {}
        for item in items:
            base = peaks.combinations[item]
            chosen = (group for group, harm in zip(self._groups, harms[item, bases.index(base)], strict=True) if harm)
            patterns.setdefault((base, frozenset[str]().union(*chosen)), []).append(item)
        laid = [self._laid(base, beams) for base, beams in patterns]
        gains = self._table(sizes, laid, progress.part(0.7, 1)) - peaks.values[:, None]
        # A pattern that takes anything over its limit counts, however little it adds.
        counts = gains > np.where(gains + peaks.values[:, None] > 1, 1e-9, _GAIN)
        return [laid[index] for index, own in enumerate(patterns.values()) if counts[own, index].any()]

    def _table(self, sizes: Sizes, wanted: list[Combination], progress: Progress) -> Array:
        return np.hstack([found.by_item for found in self._frame_checker.in_batches(sizes, wanted, progress)])

    def _laid(self, base: Combination, beams: Beams) -> Combination:
        """With its free loads on these beams alone."""
        factors = {}
        for action, factor in base.factors.items():
            laid = self._part(action.part_of or action, beams) if action.is_free else action
            if laid.loads or not action.is_free:
                factors[laid] = factor
        return replace(base, factors=factors)

    def _part(self, whole: Action, beams: Beams) -> Action:
        if (whole, beams) not in self._parts:
            self._parts[whole, beams] = on_beams(self._frame_checker.layout.geometry, whole, beams)
        return self._parts[whole, beams]


def _loaded(combination: Combination) -> Beams:
    return frozenset(load.on for action in combination.factors if action.is_free for load in action.loads)


def _named(combinations: list[Combination]) -> list[Combination]:
    """Each new pattern gets a name, such as Q*1, and its meaning."""
    numbers = count(1)
    known: dict[Action, Action] = {}

    def named(action: Action) -> Action:
        whole = action.part_of
        if not whole or len(action.loads) == len(whole.loads):
            return whole or action
        if action not in known:
            beams = listing(dict.fromkeys(load.on for load in action.loads), 30)
            known[action] = replace(action, name=f"{whole.name}*{next(numbers)}", meaning=f"{whole.name} on {beams}")
        return known[action]

    return [
        replace(combination, factors={named(action): factor for action, factor in combination.factors.items()})
        for combination in combinations
    ]
