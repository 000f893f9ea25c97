"""The sections that have a name: the built-in ones, and the user's own while their project is read."""

import csv
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, lru_cache
from typing import Literal, NamedTuple, Self, get_args

from resources import FOLDER
from solver.steel.sections.hollow_sections import CircularHollow, RectangularHollow, corner_radii
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.spelling import family_and_size, spelt
from solver.warnings import Kind, StudyWarning, Weight

AnyShape = ISection | RectangularHollow | CircularHollow  # all that a project file can name
OpenFamily = Literal["IPE", "IPEA", "HEAA", "HEA", "HEB", "HEM", "UB", "UC", "W"]
HollowFamily = Literal["SHS", "RHS", "CHS", "SHS cold", "RHS cold", "CHS cold"]
Family = Literal[OpenFamily, HollowFamily]

_NEAR = 0.05  # how far each number in a suggested name may lie from the one that was typed
_HOLLOW_SIZES = (10.0, 3000.0)  # mm
_THINNEST_WALL = 1.5  # mm: EN 1993-1-1 leaves thinner sheet to EN 1993-1-3
_THICKEST_WALL = 120.0
_EXAMPLES = {"SHS": "SHS 200x200x8", "RHS": "RHS 150x100x6", "CHS": "CHS 168.3x8"}


class OwnName(str):
    """A name from the user's catalogue. It carries its section, so two projects may use one name for different ones."""

    shape: ISection

    def __new__(cls, shape: ISection) -> Self:
        name = super().__new__(cls, shape.name)
        name.shape = shape
        return name

    def __getnewargs__(self) -> tuple[ISection]:  # type: ignore[override]
        return (self.shape,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OwnName) and self.shape == other.shape

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.shape)


class _OwnNames(NamedTuple):
    known: Mapping[str, OwnName]
    left_out: Mapping[str, str]  # why


_own_names: ContextVar[_OwnNames | None] = ContextVar("own_names", default=None)


@contextmanager
def also_knowing(own: Mapping[str, OwnName], left_out: Mapping[str, str]) -> Iterator[None]:
    """Lets `catalogue_name` find these first. They are keyed as `spelt`."""
    token = _own_names.set(_OwnNames(own, left_out))
    try:
        yield
    finally:
        _own_names.reset(token)


def _rows(file_name: str) -> list[dict[str, str]]:
    with (FOLDER / "data" / file_name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _i_sections(file_name: str) -> dict[str, ISection]:
    def shape(row: dict[str, str]) -> ISection:
        h, b, tw, tf, r = (float(row[f"{key}_mm"]) for key in ("h", "b", "tw", "tf", "r"))
        return ISection(h, b, tw, tf, r, row["name"])

    return {row["name"]: shape(row) for row in _rows(file_name)}


@cache
def catalogue() -> dict[str, ISection]:
    """IPE, HEA, HEB and HEM."""
    return _i_sections("sections.csv")


@cache
def _rolled() -> dict[str, ISection]:
    return catalogue() | _i_sections("rolled_sections.csv")


@cache
def _listed() -> dict[str, list[str]]:
    """The names of each family, in the order of their tables."""
    names = list(_rolled())
    for row in _rows("hollow_sections.csv"):
        letters, _, finish = row["family"].partition(" ")
        names += [f"{letters}{row['size']}x{wall} {finish}".strip() for wall in row["walls_mm"].split()]
    families: dict[str, list[str]] = {family: [] for family in get_args(Family)}
    for name in names:
        families[family_and_size(name)[0]].append(name)
    families["CHS cold"] = [f"{name} cold" for name in families["CHS"]]
    return families


def section_names() -> list[str]:
    """All that a picker offers. A hollow section may have other dimensions too."""
    return [name for names in _listed().values() for name in names]


def series(family: Family) -> list[str]:
    """Its usual sizes, lightest first."""
    return sorted(_listed()[family], key=lambda name: float(named_shape(name).A))


def series_of(name: str) -> list[str]:
    """The built-in series that a built-in name belongs to."""
    return series(next(family for family in get_args(Family) if family == family_and_size(name)[0]))


def named_shape(name: str) -> AnyShape:
    """Of a name that `catalogue_name` has returned."""
    if isinstance(name, OwnName):
        return name.shape
    return _rolled().get(name) or _hollow(name)


def hiding_warning(section: object) -> StudyWarning | None:
    """Where one of the user's own sections has taken the name of a built-in one with other dimensions."""
    if not isinstance(section, OwnName):
        return None
    built_in = _rolled().get(spelt(section))
    if not built_in or built_in.dimensions == section.shape.dimensions:
        return None
    text = (
        f"{section.shape.name} is taken from your own catalogue, where its dimensions are not those of the built-in "
        f"{built_in.name}."
    )
    return StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, text)


def catalogue_name(text: str) -> str:
    """The name as the catalogue spells it. Raises ValueError for an unknown one."""
    own = _own_names.get()
    if own is None and isinstance(text, OwnName):  # with a project's catalogue at hand, it is looked up afresh
        return text
    name = spelt(text[:100])
    if own and name in own.known:
        return own.known[name]
    if name in _rolled():
        return name
    family, size = family_and_size(name)
    if family in get_args(HollowFamily):
        return _hollow(name).name
    if own and name in own.left_out:
        raise ValueError(f"“{text[:40]}” was left out of your catalogue: {own.left_out[name]}.")
    nor_own = ", nor of your own" if own and own.known else ""
    raise ValueError(f"“{text[:40]}” is not a section of the catalogue{nor_own}. {_advice(family, size)}")


def _advice(family: str, size: list[float]) -> str:
    """Never a name from another family, nor one of a clearly different size."""
    if family not in _listed():
        return (
            "It has IPE, IPE A, HE AA, HEA, HEB, HEM, UB, UC, W, SHS, RHS and CHS. Give any other I section by its "
            "dimensions."
        )
    names = _listed()[family]

    def distance(name: str) -> float:
        listed = family_and_size(name)[1]
        if len(listed) != len(size):
            return 1.0
        return max(abs(typed / number - 1) for typed, number in zip(size, listed, strict=True))

    if near := [name for name in sorted(names, key=distance)[:2] if distance(name) <= _NEAR]:
        return f"Did you mean {' or '.join(sorted(near, key=names.index))}?"
    return f"That series runs from {names[0]} to {names[-1]}. Give any other I section by its dimensions."


@lru_cache(maxsize=4096)
def _hollow(name: str) -> RectangularHollow | CircularHollow:
    family, size = family_and_size(name)
    letters = family[:3]
    cold = family.endswith("cold")
    if len(size) != (2 if letters == "CHS" else 3):
        raise ValueError(f"“{name}” needs its outside dimensions and its wall in mm, as in {_EXAMPLES[letters]}.")
    *outside, t = size
    least, most = _HOLLOW_SIZES
    if min(outside) < least or max(outside) > most:
        raise ValueError(f"“{name}” must measure between {least:g} and {most:g} mm outside.")
    if not _THINNEST_WALL <= t <= _THICKEST_WALL:
        raise ValueError(f"“{name}” must have a wall of {_THINNEST_WALL:g} to {_THICKEST_WALL:g} mm. It comes last.")
    if letters == "SHS" and outside[0] != outside[1]:
        raise ValueError(f"“{name}” is not square. Write RHS for a rectangular section.")
    ro, ri = corner_radii(t, cold)
    narrowest = 2 * t if letters == "CHS" else 2 * max(ro, t + ri)
    if min(outside) <= narrowest:
        raise ValueError(f"“{name}” has too thick a wall: with {t:g} mm it must measure over {narrowest:g} mm outside.")
    if letters == "CHS":
        return CircularHollow(outside[0], t, cold, name)
    return RectangularHollow(outside[0], outside[1], t, ro, ri, cold, name)
