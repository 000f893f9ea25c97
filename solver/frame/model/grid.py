"""From storeys and bays to a Geometry. C2.1 is the column in storey 2 on line 1, and B2.1 the beam of bay 1.

Code counts storeys, bays and column lines from 0. Names and the project file count them from 1.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, product

from solver.frame.model.geometry import BeamEnd, Diagonal, Drift, FrameMember, Geometry, Span, Storey, Support
from solver.frame.model.joints import ENDS, Base
from solver.frame.model.places import value_at

_PERIOD = (3, 4)  # storeys and bays: beams this far apart hardly affect the same place, so they are switched together
_ROTATIONAL_STIFFNESS = {"fixed": math.inf, "pinned": 0.0}

# EN 1991-1-1 6.2.1: an imposed load stands where it does most harm. Each set is its own mirror image.
_ALTERNATE: dict[str, Callable[[int, int], bool]] = {
    # The most sagging, and columns in single curvature.
    "on a chequerboard that has B1.1": lambda storey, bay: (storey + bay) % 2 == 0,
    "on a chequerboard that lacks B1.1": lambda storey, bay: (storey + bay) % 2 == 1,
    # The most bending of inner columns, and the most sway.
    "in bays 1, 3, …": lambda _, bay: bay % 2 == 0,
    "in bays 2, 4, …": lambda _, bay: bay % 2 == 1,
}
_IN_PAIRS: dict[str, Callable[[int, int], bool]] = {
    # The most hogging: two neighbouring spans, and the next ones empty.
    "in all bays but 1, 4, …": lambda _, bay: bay % 3 != 0,
    "in all bays but 2, 5, …": lambda _, bay: bay % 3 != 1,
    "in all bays but 3, 6, …": lambda _, bay: bay % 3 != 2,
}


def name_at(letter: str, storey: int, place: int) -> str:
    return f"{letter}{storey + 1}.{place + 1}"


@dataclass(frozen=True)
class StoreyGrid:
    heights: tuple[float, ...]
    widths: tuple[float, ...]
    pitch: float
    base: Base | tuple[Base, ...]
    braced_bay: int | None

    @cached_property
    def columns(self) -> dict[tuple[int, int], int]:
        """The number of the member at each storey and line. The columns come first."""
        places = product(range(len(self.heights)), range(len(self.widths) + 1))
        return {place: number for number, place in enumerate(places)}

    @cached_property
    def beams(self) -> dict[tuple[int, int], int]:
        """And at each storey and bay."""
        places = product(range(len(self.heights)), range(len(self.widths)))
        return {place: number for number, place in enumerate(places, start=len(self.columns))}

    @cached_property
    def member_places(self) -> list[tuple[int, int]]:
        return [*self.columns, *self.beams]

    @cached_property
    def joint_places(self) -> list[tuple[int, int, int]]:
        """Storey, bay and end."""
        return [(storey, bay, end) for storey, bay in self.beams for end in (0, 1)]

    def nodes_at(self, level: int) -> tuple[int, ...]:
        """From the left. Level 0 is the ground."""
        lines = len(self.widths) + 1
        return tuple(range(level * lines, (level + 1) * lines))

    @cached_property
    def geometry(self) -> Geometry:
        lines = tuple(accumulate(self.widths, initial=0.0))
        members = self._members()
        beams = {members[number].name: number for number in self.beams.values()}
        return Geometry(
            nodes=[(x, y) for y in accumulate(self.heights, initial=0.0) for x in lines],
            members=members,
            joints=self._joints(),
            supports=[self._support(line) for line in range(len(lines))],
            storeys=[self._storey(storey) for storey in range(len(self.heights))],
            whole_height=Drift(
                "the whole height", sum(self.heights), self.nodes_at(0), self.nodes_at(len(self.heights))
            ),
            spans=[Span(name, (beam,), members[beam].ends, members[beam].extent) for name, beam in beams.items()],
            column_lines=lines,
            braced_panels=self._braced_panels(),
            patterns=self._patterns(),
            pattern_groups=self._pattern_groups(),
            mirror_images=self._mirror_images(),
            beam_rows=len(self.heights),
        )

    def _members(self) -> list[FrameMember]:
        members = []
        sways = self.braced_bay is None
        for storey, line in self.columns:
            ends = self.nodes_at(storey)[line], self.nodes_at(storey + 1)[line]
            members.append(FrameMember(name_at("C", storey, line), "column", ends, self.heights[storey], sways=sways))
        for storey, bay in self.beams:
            left, right = self.nodes_at(storey + 1)[bay : bay + 2]
            name = name_at("B", storey, bay)
            members.append(FrameMember(name, "beam", (left, right), self.widths[bay], self.pitch, bool(self.pitch)))
        return members

    def _joints(self) -> list[BeamEnd]:
        numbers = {place: number for number, place in enumerate(self.joint_places)}
        joints = []
        for storey, bay, end in self.joint_places:
            across = (storey, bay + 1, 0) if end else (storey, bay - 1, 1)
            joint = BeamEnd(
                name=f"{name_at('B', storey, bay)} {ENDS[end]}",
                beam=self.beams[storey, bay],
                end=end,
                column=self.columns[storey, bay + end],
                column_above=self.columns.get((storey + 1, bay + end)),
                opposite=numbers.get(across),
            )
            joints.append(joint)
        return joints

    def _support(self, line: int) -> Support:
        base = value_at(self.base, line)
        in_rotation = _ROTATIONAL_STIFFNESS[base] if isinstance(base, str) else 1e6 * base
        return Support(self.nodes_at(0)[line], (math.inf, math.inf, in_rotation))

    def _storey(self, storey: int) -> Storey:
        columns = tuple(self.columns[storey, line] for line in range(len(self.widths) + 1))
        beams = tuple(self.beams[storey, bay] for bay in range(len(self.widths)))
        feet, heads = self.nodes_at(storey), self.nodes_at(storey + 1)
        return Storey(f"storey {storey + 1}", self.heights[storey], feet, heads, columns, beams)

    def _braced_panels(self) -> list[tuple[Diagonal, Diagonal]]:
        """D2.1 is the diagonal in storey 2 that rises to the right, and D2.2 the one that rises to the left."""
        if self.braced_bay is None:
            return []
        left, right = self.braced_bay, self.braced_bay + 1
        panels = []
        for storey in range(len(self.heights)):
            feet, heads = self.nodes_at(storey), self.nodes_at(storey + 1)
            first = Diagonal(name_at("D", storey, 0), (feet[left], heads[right]))
            second = Diagonal(name_at("D", storey, 1), (feet[right], heads[left]))
            panels.append((first, second))
        return panels

    def _patterns(self) -> dict[str, frozenset[str]]:
        rules = _ALTERNATE | _IN_PAIRS if len(self.widths) >= 3 else _ALTERNATE
        patterns = {}
        for meaning, is_loaded in rules.items():
            patterns[meaning] = frozenset(name_at("B", *place) for place in self.beams if is_loaded(*place))
        return patterns

    def _pattern_groups(self) -> list[frozenset[str]]:
        groups = defaultdict(set)
        for storey, bay in self.beams:
            groups[storey % _PERIOD[0], bay % _PERIOD[1]].add(name_at("B", storey, bay))
        return [frozenset(names) for names in groups.values()]

    def _mirror_images(self) -> dict[str, str]:
        bays = len(self.widths)
        of_columns = {name_at("C", storey, line): name_at("C", storey, bays - line) for storey, line in self.columns}
        of_beams = {name_at("B", storey, bay): name_at("B", storey, bays - 1 - bay) for storey, bay in self.beams}
        return of_columns | of_beams


grid_of = lru_cache(maxsize=8)(StoreyGrid)  # the candidates of a sizing share one
