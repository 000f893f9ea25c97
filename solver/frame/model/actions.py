"""From load cases to the actions of EN 1990: which act together, and in which patterns."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice, product

from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.frame import Frame
from solver.frame.model.loads import Load, LoadCase, LoadKind, size_of
from solver.frame.model.members import FrameMember
from solver.frame.model.shorthands import meaning_of, named_cases, shorthand_cases

_MOST_ARRANGEMENTS = 10_000  # more than the limit on combinations lets through


@dataclass(frozen=True, eq=False)
class Action:
    """Loads that always take one factor."""

    name: str
    kind: LoadKind
    loads: tuple[Load, ...]
    with_self_weight: bool = False
    sideways: int = 0  # 1 or −1 if it does nothing but push to the right or to the left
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


def actions_of(frame: Frame, design: FrameDesign | None) -> Actions:
    """The design table's imposed load is laid in patterns. A named case is taken as it is, unless it asks for more."""
    shorthands = shorthand_cases(frame, design)
    own = named_cases(frame, design)
    cases = [*shorthands, *own]
    named = {case.name for case in own}
    pattern_all = bool(design and design.pattern_cases)

    def of_kind(kind: LoadKind) -> list[LoadCase]:
        return [case for case in cases if case.kind == kind]

    def whole(case: LoadCase) -> Action:
        is_free = case.kind == "imposed" and (pattern_all or case.name not in named)
        if case.name in named:
            return Action(case.name, case.kind, case.loads, is_free=is_free)
        sideways = {"WL": 1, "WR": -1}.get(case.name, 0)
        return Action(case.name, case.kind, case.loads, sideways=sideways, meaning=meaning_of(case), is_free=is_free)

    imposed = [whole(case) for case in of_kind("imposed")]
    free = [action for action in imposed if action.is_free]
    variable: dict[LoadKind, list[Arrangement]] = {
        "imposed": list(islice(_arrangements(frame, imposed, free), _MOST_ARRANGEMENTS)),
        "snow": [(whole(case),) for case in of_kind("snow")],
        "wind": _winds([whole(case) for case in of_kind("wind")], named, bool(design and design.wind_with_cases)),
    }
    permanent = _permanent(cases, bool(design and design.self_weight))
    return Actions(permanent, {kind: choices for kind, choices in variable.items() if choices})


def _winds(winds: list[Action], named: set[str], with_cases: bool) -> list[Arrangement]:
    """Each acts alone. The wind at the floors also acts with its suction and, if asked, with each named case."""
    at_floors = [wind for wind in winds if wind.sideways]
    partners = [wind for wind in winds if not wind.sideways and (with_cases or wind.name not in named)]
    alone: list[Arrangement] = [(wind,) for wind in winds if wind.sideways or wind.name in named or not at_floors]
    return [*alone, *product(at_floors, partners)]


def _permanent(cases: Sequence[LoadCase], self_weight: bool) -> list[Action]:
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


def _arrangements(frame: Frame, imposed: list[Action], free: list[Action]) -> Iterator[Arrangement]:
    """Each case may act or not. The `free` ones that act do so on all their beams, or all in one pattern."""
    patterned = _in_patterns(frame, free)
    for count in range(len(imposed), 0, -1):
        for acting in combinations(imposed, count):
            laid = (tuple(filter(None, (parts.get(action, action) for action in acting))) for parts in patterned)
            yield from filter(None, dict.fromkeys([acting, *laid]))


def _in_patterns(frame: Frame, free: list[Action]) -> list[dict[Action, Action | None]]:
    """For each pattern, what is left of each action. Equal remains are one action."""
    members = frame.members
    patterns = _patterns(frame)
    laid: list[dict[Action, Action | None]] = [{} for _ in patterns]
    for action in free:
        known: dict[tuple[str, ...], Action | None] = {(): None, tuple(load.on for load in action.loads): action}
        for parts, (meaning, is_loaded) in zip(laid, patterns.items(), strict=True):
            loads = tuple(load for load in action.loads if not members[load.on].is_beam or is_loaded(members[load.on]))
            places = tuple(load.on for load in loads)
            if places not in known:
                name = f"{action.name}{len(known) - 1}"
                known[places] = replace(
                    action, name=name, loads=loads, meaning=f"{action.name} {meaning}", part_of=action
                )
            parts[action] = known[places]
    return laid


def _patterns(frame: Frame) -> dict[str, Callable[[FrameMember], bool]]:
    """EN 1991-1-1 6.2.1: an imposed load stands where it does most harm. The set is its own mirror image."""
    patterns: dict[str, Callable[[FrameMember], bool]] = {
        # The most sagging, and columns in single curvature.
        "on a chequerboard that has B1.1": lambda beam: (beam.storey + beam.place) % 2 == 0,
        "on a chequerboard that lacks B1.1": lambda beam: (beam.storey + beam.place) % 2 == 1,
        # The most bending of inner columns, and the most sway.
        "in bays 1, 3, …": lambda beam: beam.place % 2 == 0,
        "in bays 2, 4, …": lambda beam: beam.place % 2 == 1,
    }
    if len(frame.bays) < 3:
        return patterns
    # The most hogging: two neighbouring spans, and the next ones empty.
    return patterns | {
        "in all bays but 1, 4, …": lambda beam: beam.place % 3 != 0,
        "in all bays but 2, 5, …": lambda beam: beam.place % 3 != 1,
        "in all bays but 3, 6, …": lambda beam: beam.place % 3 != 2,
    }
