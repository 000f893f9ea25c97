"""A plane structure whose parts are picked on the screen, as plain data. A report has the same in its tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from app.report.drawing import Point

if TYPE_CHECKING:
    from app.report.document import Block

Shape = Literal["member", "joint", "pin", "fixed base", "pinned base", "limit"]
Facts = Sequence[tuple[str, str]]  # each with its name


@dataclass(frozen=True)
class Grade:
    """An entry of the legend. Its width tells it from the others where its colour does not."""

    name: str
    colour: int
    width: float


@dataclass(frozen=True)
class Part:
    name: str
    shape: Shape
    points: Sequence[Point]  # with y upward; a member has several
    grade: Grade
    labels: Sequence[str]  # the first that has room is written beside it
    facts: Mapping[str, Facts]  # under their headings
    blocks: Sequence["Block"]  # parts that are alike share theirs
    outcome: str = ""
    fails: bool = False
    utilisation: float = 0
    shift: Point = (0, 0)  # in pixels, with y upward, so that the joints at one node stay apart


@dataclass(frozen=True)
class StructureModel:
    title: str
    parts: Sequence[Part]
    legend: Sequence[Grade]
    first: str  # the part that is shown until another is picked
