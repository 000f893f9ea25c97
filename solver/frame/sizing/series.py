"""Steps through a series of sections. In UB, UC and W the next heavier one is often not the next stronger one."""

import math
from functools import cache

from solver.steel.en1993_1_1.grades import THICKEST
from solver.steel.sections.catalogues import OpenFamily, series
from solver.steel.sections.inputs import shape_of

_SHORT = 24  # sections, as in the longest of the European series


@cache
def usable(family: OpenFamily) -> list[str]:
    """The heaviest W sections are thicker than any grade's table goes."""
    return [name for name in series(family) if shape_of(name).thickest <= THICKEST]


def within(names: list[str], depths: tuple[float, float]) -> list[str]:
    return [name for name in names if depths[0] <= shape_of(name).h <= depths[1]]


def spread(count: int) -> list[int]:
    """Indices over a whole series, at which a search may start. They are closer at its light end."""
    if count <= 2 * _SHORT:
        return list(range(count))
    steps = 2 * _SHORT - 1
    return sorted({round((count - 1) * (step / steps) ** 1.5) for step in range(steps + 1)})


def steps(count: int) -> tuple[int, ...]:
    """The jumps to try."""
    return (1, 2, 4) if count <= _SHORT else (*range(1, 9), 10, 12, 16, 20, 24, 32)


@cache
def alike(family: OpenFamily, at: int, reach: int) -> list[int]:
    """Itself, and of the lighter and of the heavier ones the `reach` most like it; twice that in a long series."""
    names = usable(family)
    count = reach if len(names) <= _SHORT else 2 * reach
    own = shape_of(names[at])

    def distance(other: int) -> float:
        shape = shape_of(names[other])
        return 2 * abs(math.log(shape.A / own.A)) + abs(math.log(shape.Iy / own.Iy)) + abs(math.log(shape.b / own.b))

    lighter, heavier = range(at), range(at + 1, len(names))
    return [at, *sorted(lighter, key=distance)[:count], *sorted(heavier, key=distance)[:count]]
