"""The search for the cheapest frame that passes: through all candidates if they are few, or else step by step."""

import math
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, permutations, product, takewhile
from typing import TypeVar

import numpy as np

from solver.frame.sizing import series
from solver.frame.sizing.grid import Meeting
from solver.frame.sizing.options import JointOption, JointOptions, Style, styles
from solver.frame.sizing.results import FrameClass
from solver.frame.sizing.screen import Limits, Screen, SearchState
from solver.frame.sizing.space import Candidate, Choice, DesignSpace

Item = TypeVar("Item")
Move = Callable[[Candidate], Iterable[Candidate | None]]

_EXHAUSTIVE = 20_000  # candidates, up to which all are tried
_SEMI_RIGID_SPRINGS = (6.0, 25.0, 1.5)  # times E·Ib/Lb; the first evens out the moments in a loaded beam
_RIGID_SPRINGS = (20.0,)
_NEAR_MISS = 1.1  # members that are used more than this on all those springs get no details
_RIVAL = 1.15  # a start that costs more than this times the best is dropped
_CLOSE = 1.01
_SPRUNG_AT_ONCE = 60
_STARTS_AT_ONCE = 10
_MOST_TRIED = 3000  # in one descent with details, after which only its simplest move goes on
_SAVING = 1e-9  # of the cost


class FrameSearch:
    """With a `frame_class`, only frames of that class count, and `braced` sets the boundary between the classes.

    `accepts` is a further test that is slow, such as that of β.
    """

    def __init__(
        self,
        space: DesignSpace,
        state: SearchState,
        limits: Limits,
        frame_class: FrameClass | None = None,
        braced: bool = False,
        accepts: Callable[[Candidate], bool] = lambda _: True,
    ) -> None:
        self.space = space
        self.state = state
        self._counts = [len(listed) for listed in space.lists]
        self.is_exhaustive = not space.has_proposals and math.prod(self._counts) <= _EXHAUSTIVE
        self._grouping = space.grouping
        self._numbers = range(len(space.grouping.details))
        self._class = frame_class
        self._is_rigid = frame_class == "rigid"
        self._braced = braced
        self._accepts = accepts
        self._styles = styles(space.settings, self._is_rigid)
        if not space.has_proposals:
            del self._styles[1:]  # with nothing to detail, all styles give the same frames
        self._screen: Screen[Candidate] = Screen(state, space.frame, limits)
        self._springs: Screen[tuple[Choice, float]] = Screen(state, space.on_springs, limits.times(_NEAR_MISS))

    def cheapest(self, other: Candidate | None = None) -> Candidate | None:
        """Each style of joint gets its best sections. Then the best of those frames has everything varied.

        `other` is the best of the other class. If that is cheaper, its neighbours in this class may be too.
        """
        if self.is_exhaustive:
            every = filter(self._could_serve, product(*map(range, self._counts)))
            return self._first_passing(map(Candidate, every), np.inf)
        if not (starts := self.starts()):
            return None
        cost = self.space.cost
        rivals = [start for start in starts if cost(start) <= _RIVAL * cost(starts[0])]
        best = min((self._descend(start, self._lighter) for start in rivals), key=cost)
        moves = self._lighter, self._traded, self._redetailed
        found = [self._descend(best, *moves)]
        if other and cost(other) < _CLOSE * cost(found[0]) and self._screen.prove(other):
            found.append(self._descend(other, *moves))
        return min(filter(self._is_of_its_class, found), key=cost)

    def starts(self) -> list[Candidate]:
        """For each style, the cheapest uniform frame that passes. Cheapest first."""
        found: dict[Style, Candidate] = {}

        def most() -> float:
            return _RIVAL * min(map(self.space.cost, found.values()), default=np.inf)

        for batch in self._uniform_in_batches(lambda choice: self.space.cost_of_choice(choice) < most()):
            for style in self._styles:
                in_style = (self._detailed(choice, style) for choice in batch)
                if style not in found and (start := self._first_passing(in_style, most())):
                    found[style] = start
            if len(found) == len(self._styles):
                break
        return sorted(found.values(), key=self.space.cost)

    def heaviest(self) -> Candidate | None:
        """Of those that can be built, to tell why none passes."""
        for choice in filter(self._could_serve, reversed(self._uniform())):
            for style in reversed(self._styles):
                if candidate := self._detailed(choice, style):
                    return candidate
        return None

    def _uniform(self) -> list[Choice]:
        """One section for all columns and one for all beams, with the strongest joints of any list. Cheapest first."""
        groups = list(zip(self._grouping.groups, self._counts, strict=True))
        columns = max(count for group, count in groups if group.kind == "column")
        beams = max(count for group, count in groups if group.kind == "beam")
        uniform = []
        for column, beam in product(series.spread(columns), series.spread(beams)):
            wanted = {"column": column, "beam": beam, "joint": max(self._counts)}
            choice = tuple(min(wanted[group.kind], count - 1) for group, count in groups)
            for meeting in self.space.fitting.details if self.space.has_proposals else ():
                choice = self._with_a_beam_that_fits(choice, meeting)
            uniform.append(choice)
        return sorted(filter(self._fits, dict.fromkeys(uniform)), key=self.space.cost_of_choice)

    def _with_a_beam_that_fits(self, choice: Choice, meeting: Meeting) -> Choice:
        """Its own, or else the nearest that the user's own details fit."""
        own = choice[meeting.beam]
        beams = [*range(own, self._counts[meeting.beam]), *reversed(range(own))]
        others = (_replaced(choice, {meeting.beam: beam}) for beam in beams)
        return next((other for other in others if self.space.fits(other, meeting)), choice)

    def _uniform_in_batches(self, is_affordable: Callable[[Choice], bool]) -> Iterator[list[Choice]]:
        """A few are detailed at a time, since each proof that fails rules out more of the later ones."""
        waiting = filter(self._could_serve, takewhile(is_affordable, self._uniform()))
        if not self.space.has_proposals:
            yield list(waiting)
        while batch := list(islice(waiting, _SPRUNG_AT_ONCE)):
            while batch := self._worth_detailing(filter(is_affordable, batch)):
                yield batch[:_STARTS_AT_ONCE]
                batch = batch[_STARTS_AT_ONCE:]

    def _least_stiffness(self, choice: Choice, number: int) -> float:
        return self.space.rigid_from(choice, number, self._braced) if self._is_rigid else 0.0

    def _fits(self, choice: Choice) -> bool:
        return all(self.space.fits(choice, meeting) for meeting in self.space.fitting.details)

    def _could_serve(self, choice: Choice) -> bool:
        if self.space.has_proposals and not self.space.tapers(choice):
            return False
        for number in self._numbers:
            options = self.space.options(choice, number)
            if not options or (self._is_rigid and options.stiffest < self._least_stiffness(choice, number)):
                return False
        return self._fits(choice)

    def _worth_detailing(self, choices: Iterable[Choice]) -> list[Choice]:
        """Detailing is slow, so sections that fail whatever their details are found on springs."""
        possible = list(filter(self._could_serve, dict.fromkeys(choices)))
        if not self.space.has_proposals:
            return possible
        near: set[Choice] = set()
        for stiffness in _RIGID_SPRINGS if self._is_rigid else _SEMI_RIGID_SPRINGS:
            sprung = [(choice, stiffness) for choice in possible if choice not in near]
            near |= {choice for choice, _ in self._springs.screened(sprung)}
        return [choice for choice in possible if choice in near]

    def _detailed(self, choice: Choice, model: Candidate | Style) -> Candidate | None:
        """With the details that are most like another candidate's, or like the usual ones of a style."""
        details = []
        for number in self._numbers:
            options = self.space.options(choice, number)
            assert options  # the choice could serve
            own = model.details[number] if isinstance(model, Candidate) else options.usual(model)
            if not own or not (option := options.like(own, self._least_stiffness(choice, number))):
                return None
            details.append(option)
        return Candidate(choice, tuple(details))

    def _is_of_its_class(self, candidate: Candidate) -> bool:
        rigid = (
            option.stiffness >= self.space.rigid_from(candidate.choice, number, self._braced)
            for number, option in enumerate(candidate.details)
        )
        return not self._class or all(rigid) == self._is_rigid

    def _in_order(self, candidates: Iterable[Candidate | None], most: float) -> list[Candidate]:
        """Those of the class that cost less than `most`, cheapest first."""
        costs = {candidate: self.space.cost(candidate) for candidate in candidates if candidate}
        cheaper = (candidate for candidate in costs if costs[candidate] < most * (1 - _SAVING))
        return sorted(filter(self._is_of_its_class, cheaper), key=lambda own: (costs[own], own.choice))

    def _first_passing(self, candidates: Iterable[Candidate | None], most: float) -> Candidate | None:
        return next(filter(self._accepts, self._screen.passing(self._in_order(candidates, most))), None)

    def _descend(self, start: Candidate, *moves: Move) -> Candidate:
        """Step to a cheaper neighbour, by the simplest move that has one, until none has."""
        path = [start]
        enough = self.state.tried + _MOST_TRIED if self.space.has_proposals else np.inf
        while True:
            self.state.advance(0.015 if self.space.has_proposals else 0.08)
            current = path[-1]
            moves = moves if self.state.tried < enough else moves[:1]
            if better := next(filter(None, (self._step(current, move) for move in moves)), None):
                path.append(better)
            elif self._screen.prove(current):
                return current
            else:
                path = list(self._screen.screened(path)) or [start]

    def _step(self, current: Candidate, move: Move) -> Candidate | None:
        """The boldest that holds. With details, steps are many and small, so only the last meets all combinations."""
        neighbours = self._in_order(move(current), self.space.cost(current))
        holding = self._screen.screened if self.space.has_proposals else self._screen.passing
        if not self.space.has_proposals and move != self._lighter:
            return next(filter(self._accepts, holding(neighbours)), None)
        known = len(self.state.decisive)
        boldest = next(holding(self._combined(current, self._screen.screened(neighbours))), None)
        if boldest and not self._accepts(boldest):  # only then is the slow test put to each single change
            accepted = filter(self._accepts, self._screen.screened(neighbours))
            boldest = next(filter(self._accepts, holding(self._combined(current, accepted))), None)
        return self._step(current, move) if not boldest and len(self.state.decisive) > known else boldest

    def _combined(self, current: Candidate, neighbours: Iterable[Candidate]) -> list[Candidate]:
        """The first neighbour, and then that with the changes of one more neighbour after another."""
        combined = [current]
        taken: set[Meeting] = set()
        meetings = self._grouping.meetings
        for other in islice(neighbours, None if self.space.has_proposals else 2 * len(self._counts)):
            choice, details = _changes(current.choice, other.choice), _changes(current.details, other.details)
            last = combined[-1]
            if self.space.has_proposals:  # a detail is made for its column and its beam, so a meeting changes once
                touched = {meeting for meeting in meetings if meeting.column in choice or meeting.beam in choice}
                touched |= {self._grouping.details[number].meeting for number in details}
                if touched & taken:
                    continue
                taken |= touched
            else:
                choice = {group: min(at, last.choice[group]) for group, at in choice.items()}
            combined.append(Candidate(_replaced(last.choice, choice), _replaced(last.details, details)))
            if taken.issuperset(meetings):
                break
        return self._in_order((own for own in combined[1:] if self._could_serve(own.choice)), np.inf)

    def _lighter(self, current: Candidate) -> Iterator[Candidate | None]:
        """One group moves down its list."""
        changed = []
        for group, (at, count) in enumerate(zip(current.choice, self._counts, strict=True)):
            changed += [_replaced(current.choice, {group: at - step}) for step in series.steps(count) if step <= at]
        return (self._detailed(choice, current) for choice in self._worth_detailing(changed))

    def _traded(self, current: Candidate) -> Iterator[Candidate | None]:
        """Two neighbouring groups trade steel; or one group gets a cheaper detail."""
        changed: list[Choice] = []
        for first, second in permutations(range(len(self._counts)), 2):
            if second in self._grouping.groups[first].neighbours:
                changed += self._trades(current.choice, first, second)
        yield from (self._detailed(choice, current) for choice in self._worth_detailing(changed))
        for number, own in enumerate(current.details):
            for option in own.among.ladder(own.cost, self._least_stiffness(current.choice, number)):
                yield _with_details(current, {number: option})

    def _trades(self, choice: Choice, first: int, second: int) -> list[Choice]:
        """The first moves down its list and the second up. Where there are details, both take like sections."""
        if self.space.has_proposals:
            alike = self._alike(choice, first, second, 1) if first < second else []
            return [other for other in alike if self.space.cost_of_choice(other) < self.space.cost_of_choice(choice)]
        higher = [choice[second] + step for step in (1, 2, 4) if choice[second] + step < self._counts[second]]
        return [_replaced(choice, {first: choice[first] - 1, second: at}) for at in higher if choice[first]]

    def _alike(self, choice: Choice, first: int, second: int, reach: int) -> list[Choice]:
        families = {"column": self.space.settings.columns, "beam": self.space.settings.beams}
        kinds = {group: self._grouping.groups[group].kind for group in (first, second)}
        if "joint" in kinds.values():
            return []
        ones, twos = (series.alike(families[kind], choice[group], reach) for group, kind in kinds.items())
        return [_replaced(choice, {first: one, second: two}) for one, two in product(ones, twos)]

    def _redetailed(self, current: Candidate) -> Iterator[Candidate | None]:
        """Where proposals meet, other sections with any details that the saving pays for."""
        reach = 2 if len(self._grouping.meetings) == 1 else 1
        affordable = []
        for meeting in self._grouping.meetings if self.space.has_proposals else ():
            alike = self._alike(current.choice, meeting.column, meeting.beam, reach)
            affordable += [(meeting, choice) for choice in alike if self._saving(current, choice, meeting) > 0]
        worth_detailing = {current.choice, *self._worth_detailing(choice for _, choice in affordable)}
        for meeting, choice in affordable:
            if choice in worth_detailing:
                yield from self._with_each_rung(current, choice, meeting)
        for number, own in enumerate(current.details):  # a weaker joint may do better, since it draws less moment
            for option in own.among.under(own.cost, self._least_stiffness(current.choice, number)):
                yield _with_details(current, {number: option})

    def _options_at(self, choice: Choice, meeting: Meeting) -> dict[int, JointOptions]:
        numbers = [number for number, group in enumerate(self._grouping.details) if group.meeting is meeting]
        return {number: options for number in numbers if (options := self.space.options(choice, number))}

    def _saving(self, current: Candidate, choice: Choice, meeting: Meeting) -> float:
        """By other sections, if the meeting gets the cheapest details that there could be."""
        saving = self.space.cost_of_choice(current.choice) - self.space.cost_of_choice(choice)
        for number, options in self._options_at(choice, meeting).items():
            saving += len(self._grouping.details[number].joints) * (current.details[number].cost - options.least_cost)
        return saving

    def _with_each_rung(self, current: Candidate, choice: Choice, meeting: Meeting) -> Iterator[Candidate | None]:
        """Each group takes each rung in turn, while the meeting's others keep their recipe or take the same one."""
        options = self._options_at(choice, meeting)
        least = {number: self._least_stiffness(choice, number) for number in options}
        kept = {number: own.like(current.details[number], least[number]) for number, own in options.items()}
        moved = current._replace(choice=choice)
        saving = self._saving(current, choice, meeting)
        yield _with_details(moved, kept)
        for number, own in options.items():
            for rung in own.ladder(own.least_cost + saving / len(self._grouping.details[number].joints), least[number]):
                yield _with_details(moved, kept | {number: rung})
                if len(options) > 1:
                    yield _with_details(moved, {other: options[other].like(rung, least[other]) for other in options})


def _changes(old: tuple[Item, ...], new: tuple[Item, ...]) -> dict[int, Item]:
    return {at: item for at, item in enumerate(new) if item != old[at]}


def _replaced(items: tuple[Item, ...], changes: dict[int, Item]) -> tuple[Item, ...]:
    return tuple(changes.get(at, item) for at, item in enumerate(items))


def _with_details(candidate: Candidate, changes: dict[int, JointOption | None]) -> Candidate | None:
    """None where a group has no detail."""
    found = {number: option for number, option in changes.items() if option}
    return candidate._replace(details=_replaced(candidate.details, found)) if len(found) == len(changes) else None
