"""Which candidates pass. Each is first tested against the load combinations that failed earlier ones."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Generic, TypeVar

import numpy as np

from solver.frame.design.batches import BARS_AT_ONCE, CheckedBatch, FrameChecker
from solver.frame.design.patterns import PatternSearch
from solver.frame.model.combinations import Combination
from solver.frame.model.frame import Frame
from solver.frame.model.sizes import sizes_of
from solver.progress import Progress
from solver.results import Mask

Key = TypeVar("Key", bound=Hashable)
_WORTH_A_BATCH = 150  # analyses, which take as long as setting up a few batches
_MEMORY = 0.7  # of a combination's record, from one screening to the next


@dataclass(frozen=True)
class Limits:
    """On the utilisation. Under 1 they leave a reserve; over 1 they let near misses through, and prove nothing."""

    ultimate: float = 1.0
    service: float = 1.0

    def times(self, factor: float) -> "Limits":
        return Limits(self.ultimate * factor, self.service * factor)

    def met(self, found: CheckedBatch) -> Mask:
        """(candidate, combination)."""
        limit = self.ultimate if found.members else self.service
        if limit == 1:
            return found.holding
        within = (found.utilisation <= limit).reshape(-1, len(found.combinations))
        return within if limit > 1 else within & found.holding


@dataclass
class SearchState:
    """What the searches of one frame share."""

    checker: FrameChecker
    progress: Progress
    added_at_once: int  # the most combinations that become decisive when a candidate fails its proof
    decisive: list[Combination] = field(default_factory=list)  # those that failed earlier candidates
    tried: int = 0
    fraction: float = 0.0

    @property
    def stage(self) -> Progress:
        return Progress(lambda *_: self.tick())

    def tick(self) -> None:
        self.progress(self.fraction, f"Sizing: {self.tried} frames tried")

    def advance(self, share: float) -> None:
        """By a share of what is left, since a search does not know its own length."""
        self.fraction += share * (1 - self.fraction)


class Screen(Generic[Key]):
    def __init__(self, state: SearchState, frame_of: Callable[[Key], Frame], limits: Limits) -> None:
        self._state = state
        self._frame_of = frame_of
        self._limits = limits
        self._patterns = PatternSearch(state.checker)
        self._met: dict[Key, int] = {}  # how many of the decisive combinations each has met
        self._failed: set[Key] = set()
        self._proven: set[Key] = set()
        self._failure_rate: dict[int, float] = {}  # the share of candidates that each of them has failed lately

    def screened(self, ordered: Sequence[Key]) -> Iterator[Key]:
        """Those that meet the combinations that are decisive when each one's turn comes."""
        size = max(1, BARS_AT_ONCE // (4 * len(self._state.checker.layout.structure.bars)))
        for start in range(0, len(ordered), size):
            batch = ordered[start : start + size]
            for index, candidate in enumerate(batch):
                if self._is_unscreened(candidate):
                    self._screen([other for other in batch[index:] if self._is_unscreened(other)])
                if candidate not in self._failed:
                    yield candidate

    def passing(self, ordered: Sequence[Key]) -> Iterator[Key]:
        return filter(self.prove, self.screened(ordered))

    def _is_unscreened(self, candidate: Key) -> bool:
        return candidate not in self._failed and self._met.get(candidate, -1) < len(self._state.decisive)

    def _screen(self, candidates: list[Key]) -> None:
        state = self._state
        met = min(self._met.get(candidate, 0) for candidate in candidates)
        state.tried += sum(candidate not in self._met for candidate in candidates)
        state.tick()
        self._met |= dict.fromkeys(candidates, len(state.decisive))
        holding = self._holding(list(map(self._frame_of, candidates)), range(met, len(state.decisive)))
        self._failed.update(compress(candidates, ~holding))

    def _holding(self, frames: list[Frame], numbers: range) -> Mask:
        """The combinations that have failed most come first, so that few frames need the rest."""
        state = self._state
        sizes = sizes_of(frames)
        holding = np.asarray((sizes.initial_stiffness >= 0).all(axis=0))
        waiting = sorted(numbers, key=lambda number: -self._failure_rate.get(number, np.inf))
        while waiting and (left := np.flatnonzero(holding)).size:
            count = max(1, _WORTH_A_BATCH // left.size)
            taken = sorted(waiting[:count], key=lambda number: state.decisive[number].is_ultimate)
            waiting = waiting[count:]
            wanted = [state.decisive[number] for number in taken]
            batches = state.checker.in_batches(sizes.pick(left), wanted, state.stage)
            met = np.hstack([self._limits.met(found) for found in batches])
            holding[left] = met.all(axis=1)
            for number, share in zip(taken, (~met).mean(axis=0).tolist(), strict=True):
                self._failure_rate[number] = _MEMORY * self._failure_rate.get(number, 0) + share
        return holding

    def prove(self, candidate: Key) -> bool:
        """Whether it passes all combinations. If not, the worst of them become decisive."""
        if candidate in self._proven:
            return True
        for found in self._patterns.batches(sizes_of([self._frame_of(candidate)]), self._state.stage):
            met = self._limits.met(found)[0]
            if not met.all():
                self._add_decisive(found, met)
                self._failed.add(candidate)
                return False
        self._proven.add(candidate)
        return True

    def _add_decisive(self, found: CheckedBatch, met: Mask) -> None:
        """The worst combination of each member, joint or limit, from the most used one down."""
        table = np.where(met, -1, found.by_item)
        worst = [int(table.max(axis=0).argmax())]
        most_used_first = np.argsort(-table.max(axis=1), kind="stable")
        worst += [int(table[item].argmax()) for item in most_used_first[: 2 * self._state.added_at_once]]
        self._state.decisive += [
            found.combinations[at] for at in list(dict.fromkeys(worst))[: self._state.added_at_once]
        ]
