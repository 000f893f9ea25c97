"""From load cases to the actions of EN 1990: which act together, and in which patterns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, islice, product
from typing import Literal

from solver.frame.model.geometry import Geometry
from solver.frame.model.loads import KINDS, Load, LoadKind, size_of
from solver.verdict import NotChecked

_MOST_ARRANGEMENTS = 10_000  # more than the limit on combinations lets through


@dataclass(frozen=True, eq=False)
class Action:
    """Loads that always take one factor: a load case, several of them together, or a pattern of one."""

    name: str
    kind: LoadKind
    loads: tuple[Load, ...]
    with_self_weight: bool = False
    sideways: int = 0  # 1 or −1 if it does nothing but push to the right or to the left
    with_sideways_wind: Literal["never", "also", "only"] = "never"  # of a wind that is not sideways itself
    meaning: str = ""  # of a name that the user did not choose
    is_free: bool = False  # it may stand on any of its beams
    part_of: "Action | None" = None  # of which this is a pattern


Arrangement = tuple[Action, ...]


@dataclass(frozen=True)
class Actions:
    permanent: list[Action]
    variable: dict[LoadKind, list[Arrangement]]  # of one kind, one arrangement acts at a time; the first is the fullest

    @property
    def all(self) -> list[Action]:
        arranged = (action for choices in self.variable.values() for choice in choices for action in choice)
        return list(dict.fromkeys([*self.permanent, *arranged]))

    @property
    def together(self) -> list[Action]:
        """As many as can act at once."""
        return [*self.permanent, *(action for choices in self.variable.values() for action in choices[0])]


@dataclass(frozen=True, eq=False)
class FrameLoads:
    """All the loads of a frame, as load cases, in whichever way its file gives them."""

    geometry: Geometry
    cases: list[Action]  # characteristic
    uncombined: list[Action]  # cases that enter no combination: none, or the vertical and the horizontal one
    self_weight: bool
    not_checked: dict[LoadKind, list[NotChecked]]  # what the cases of a kind do not describe

    @property
    def loads(self) -> list[Load]:
        return [load for case in (*self.uncombined, *self.cases) for load in case.loads]

    @cached_property
    def actions(self) -> Actions:
        imposed, snow, wind = ([case for case in self.cases if case.kind == kind] for kind in KINDS[1:])
        variable: dict[LoadKind, list[Arrangement]] = {
            "imposed": list(islice(_arrangements(self.geometry, imposed), _MOST_ARRANGEMENTS)),
            "snow": [(case,) for case in snow],
            "wind": _winds(wind),
        }
        permanent = _permanent(self.cases, self.self_weight)
        return Actions(permanent, {kind: choices for kind, choices in variable.items() if choices})


def _winds(winds: list[Action]) -> list[Arrangement]:
    """Each acts alone, and each sideways one also with each of its partners."""
    sideways = [wind for wind in winds if wind.sideways]
    partners = [wind for wind in winds if wind.with_sideways_wind != "never"]
    alone: list[Arrangement] = [(wind,) for wind in winds if wind.with_sideways_wind != "only" or not sideways]
    return [*alone, *product(sideways, partners)]


def _permanent(cases: Sequence[Action], self_weight: bool) -> list[Action]:
    """Weights are one source, EN 1990 Table A1.2(B) note 3. A case that lifts or pushes may oppose them."""
    permanent = [case for case in cases if case.kind == "permanent"]
    weights = [
        case for case in permanent if all(load.direction == "down" and size_of(load) >= 0 for load in case.loads)
    ]
    others = [Action(case.name, "permanent", case.loads) for case in permanent if case not in weights]
    if others and not weights and not self_weight:
        return others
    meaning = "the permanent loads that only press down" if others else "the permanent loads"
    if self_weight:
        meaning += ", with the members' own weight"
    loads = tuple(load for case in weights for load in case.loads)
    name = "ΣG" if any(case.name == "G" and case not in weights for case in cases) else "G"
    return [Action(name, "permanent", loads, self_weight, meaning=meaning), *others]


def _arrangements(geometry: Geometry, imposed: list[Action]) -> Iterator[Arrangement]:
    """Each case may act or not. The free ones that act do so on all their beams, or all in one pattern."""
    parts = {action: _in_patterns(geometry, action) for action in imposed}
    for count in range(len(imposed), 0, -1):
        for acting in combinations(imposed, count):
            found = [acting]
            for pattern in geometry.patterns:
                remains = (parts[action][pattern] for action in acting)
                found.append(tuple(part for part in remains if part))
            yield from filter(None, dict.fromkeys(found))


def _in_patterns(geometry: Geometry, action: Action) -> dict[str, Action | None]:
    """What each pattern leaves of an action. Equal remains are one action."""
    if not action.is_free:
        return dict.fromkeys(geometry.patterns, action)
    known: dict[tuple[str, ...], Action | None] = {(): None, tuple(load.on for load in action.loads): action}
    parts = {}
    for pattern, beams in geometry.patterns.items():
        part = on_beams(geometry, action, beams)
        places = tuple(load.on for load in part.loads)
        if places not in known:
            known[places] = replace(part, name=f"{action.name}{len(known) - 1}", meaning=f"{action.name} {pattern}")
        parts[pattern] = known[places]
    return parts


def on_beams(geometry: Geometry, action: Action, beams: frozenset[str]) -> Action:
    """The part of an action that stands on these beams. Its loads on columns always act."""
    loads = tuple(load for load in action.loads if load.on in beams or not geometry.named[load.on].is_beam)
    return replace(action, loads=loads, part_of=action)
