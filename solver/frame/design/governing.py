"""Checks made at many places under many load sets, and the worst of each member, joint or storey."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solver.frame.model.combinations import Combination
from solver.results import Array, Indices, Mask
from solver.steel.check import Check


@dataclass(frozen=True)
class CheckAtLocations:
    """A check whose last two axes are places and load sets. `owners` rises, and says whose each place is."""

    check: Check
    owners: Indices

    @classmethod
    def one_each(cls, check: Check) -> "CheckAtLocations":
        return cls(check, np.arange(len(np.asarray(check.effect))))

    @property
    def holding(self) -> Mask:
        """By load set."""
        holding = self.check.holding
        return np.asarray(holding.all(axis=tuple(range(holding.ndim - 1))))

    def by_owner(self, count: int) -> Array:
        """The largest utilisation of each owner, as (owner, set); 0 where the check does not apply."""
        utilisation = np.asarray(self.check.utilisation)
        by_place = utilisation.max(axis=0) if utilisation.ndim == 3 else utilisation
        owners, firsts = np.unique(self.owners, return_index=True)
        table = np.zeros((count, by_place.shape[1]))
        table[owners] = np.maximum.reduceat(by_place, firsts)
        return table

    def worst(self, owner: int, load_set: int) -> Check:
        places = np.flatnonzero(self.owners == owner)
        effect, resistance = np.broadcast_arrays(self.check.effect, self.check.resistance)
        own = np.abs(effect[..., places, load_set]) / resistance[..., places, load_set]
        *point, place = map(int, np.unravel_index(own.argmax(), own.shape))
        return self.check.at(*point, int(places[place]), load_set)


@dataclass(frozen=True)
class GoverningCheck:
    check: Check  # with plain numbers
    combination: Combination


class Governing:
    """Keeps the governing check of each owner, and its largest utilisation by each rule, as batches come in."""

    def __init__(self, count: int) -> None:
        self.worst: dict[int, GoverningCheck] = {}
        self.by_rule: dict[str, Array] = {}
        self._largest = np.full(count, -1.0)

    @property
    def failing(self) -> tuple[list[int], float]:
        """The owners at which a check does not hold, and its largest utilisation among them."""
        failing = {owner: found.check for owner, found in sorted(self.worst.items()) if not found.check.holds}
        return list(failing), max((float(check.utilisation) for check in failing.values()), default=0.0)

    def add(self, checks: Sequence[CheckAtLocations], combinations: Sequence[Combination]) -> None:
        if not checks:
            return
        count = len(self._largest)
        table = np.array([located.by_owner(count) for located in checks])
        for located, part in zip(checks, table, strict=True):
            key = located.check.rule.key
            self.by_rule[key] = np.maximum(self.by_rule.get(key, 0), part.max(axis=1))
        applies = np.array([np.isin(np.arange(count), located.owners) for located in checks])
        # Rounding lets the first of several equal combinations govern. What is not a number governs all.
        table = np.where(applies[..., None], np.nan_to_num(table.round(10), nan=np.inf), -1)
        largest = table.max(axis=(0, 2))
        for owner in map(int, np.flatnonzero(largest > self._largest)):
            rule, load_set = map(int, np.unravel_index(table[:, owner].argmax(), table[:, owner].shape))
            self.worst[owner] = GoverningCheck(checks[rule].worst(owner, load_set), combinations[load_set])
        self._largest = np.maximum(self._largest, largest)
