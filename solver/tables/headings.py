"""The columns that a study wants, and how well a user's heading names one of them."""

import re
import unicodedata
from collections.abc import Set
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import combinations

from solver.fields import Number
from solver.tables import units
from solver.tables.grid import Cell
from solver.tables.numbers import FOOTNOTE_MARK

_FILLERS = {"of", "the", "measured", "actual", "value", "values", "result", "results"}


class Fit(IntEnum):
    NONE = 0
    LOOKALIKE = 1  # it might be meant, so it is asked about and never taken
    FALLBACK = 2  # taken if nothing else might be meant
    NAMED = 3


@lru_cache(maxsize=8192)
def words(text: str) -> tuple[str, ...]:
    """In lower case, without accents, signs and the marks of footnotes."""
    bare = re.sub(rf"(?<=\w)\s*(?:{FOOTNOTE_MARK})$", "", text[:200])
    letters = (c for c in unicodedata.normalize("NFKD", bare).casefold() if not unicodedata.combining(c))
    return tuple(re.findall(r"[^\W_]+", "".join(letters)))


@dataclass(frozen=True)
class Heading:
    """Of one column. It may take several rows, and share the upper ones with its neighbours."""

    title: str  # as messages name it
    lines: tuple[str, ...] = ()  # from the top, without a row of units
    own_cell: str = ""  # in the row that names the most columns
    unit_cell: str = ""
    shared_units: tuple[str, ...] = ()  # of a group of columns, which may be meant for this one too
    group_lines: tuple[str, ...] = ()  # those of its lines that a neighbour has too
    numbers: int = 1  # how many of its cells hold one

    @cached_property
    def stated_units(self) -> list[str]:
        lines = [re.sub(r"(?<=[\])])\s*[*†‡¹²³]+$", "", line) for line in self.lines]
        found = [units.split_heading(line)[1] for line in lines[:-1] if line not in self.group_lines]
        last = [units.split_heading(line)[1] for line in lines[-1:]]
        return [unit for unit in (*filter(units.is_plain_unit, found), *last, self.unit_cell) if unit]

    @cached_property
    def names(self) -> list[str]:
        """Each line of its own, and each run of lines down to the last, with and without what may be a unit."""
        bare = [units.split_heading(line)[0] for line in self.lines]
        runs = [" ".join(lines[start:]) for lines in (bare, self.lines) for start in range(len(lines))]
        own = [name for name, line in zip(bare, self.lines, strict=True) if line not in self.group_lines]
        return list(dict.fromkeys([*runs, *own]))

    @property
    def ends_in_a_symbol(self) -> bool:
        """Such as tf, which is a unit only where it fits the quantity."""
        unit = units.split_heading(self.lines[-1])[1] if self.lines else ""
        return bool(unit) and not units.is_plain_unit(unit) and self.lines[-1].endswith(unit)

    @cached_property
    def aside(self) -> str:
        """What its last line has in brackets, if that is not known as a unit."""
        found = re.fullmatch(r".+?[\[(](.*)[\])]", units.split_heading(self.lines[-1])[0]) if self.lines else None
        return found[1] if found and not re.fullmatch(r"[a-f1-9*]", found[1]) else ""


@dataclass(frozen=True, eq=False)
class WantedColumn:
    """A column to look for. `number` is None for text. The patterns see a heading's words in lower case."""

    key: str
    number: Number | None
    names: tuple[str, ...] = ()
    fallbacks: tuple[str, ...] = ()  # names that may also mean something else
    required: bool = True
    blank: Cell | None = None  # what an empty cell stands for, if it may be empty
    may_not_apply: bool = False  # so that n/a is an empty cell, and not a number that is missing
    choices: tuple[str, ...] = ()
    likely: str = ""  # counts as a fallback, whatever words stand around it
    lookalike: str = ""
    unlike: str = ""  # rules a heading out, whatever else it says
    other_symbols: tuple[str, ...] = ()  # only their letter case shows that they are not meant, as with fu for Fu
    lookalike_symbols: tuple[str, ...] = ()  # differ from what is `unlike` in letter case alone, as Fe from FE
    beside: tuple[str, ...] = ()  # it is looked for only if these are there too
    or_the_only: bool = False  # whatever its heading, it is the only column of numbers, or the first of names
    published: str = ""  # its heading in a well-known table, whose other headings would mislead

    @property
    def unit(self) -> str:
        return self.number.unit if self.number else ""

    @cached_property
    def _spellings(self) -> list[tuple[str, ...]]:
        return [words(name) for name in (self.key, *self.names)]

    @cached_property
    def _joined(self) -> dict[str, int]:
        return {"".join(name): rank for rank, name in reversed(list(enumerate(self._spellings)))}

    @cached_property
    def _vocabulary(self) -> set[str]:
        return {word for name in self._spellings if len(name) > 1 for word in name} | _FILLERS

    @cached_property
    def _fallbacks(self) -> set[str]:
        return {"".join(words(name)) for name in self.fallbacks}

    def rank(self, heading: Heading) -> int:
        """Its place among the names, by which the best of several columns of text is taken."""
        return min((self._joined.get("".join(words(name)), 999) for name in heading.names), default=999)

    def is_exactly(self, heading: Heading) -> bool:
        """Whether the heading's own cell is one of the names, with no other word."""
        return "".join(words(re.sub(r"(?<=.)[\[(].*[\])]$", "", heading.own_cell))) in self._joined

    def fit(self, heading: Heading) -> Fit:
        if not heading.lines:
            return Fit.NONE
        name, unit = units.split_heading(heading.lines[-1])
        names = list(heading.names)
        if self.unit and heading.ends_in_a_symbol and units.kind(unit) != self.unit:
            name = heading.lines[-1]
            names = [whole for whole in names if whole.endswith(name)]
        if words(name) == words(self.key):
            return Fit.NAMED
        if name in self.lookalike_symbols and heading.numbers:
            return Fit.LOOKALIKE
        is_ratio = re.search(r"\w ?/ ?(?!10+$)\w", name.partition("[")[0].partition("(")[0]) and name not in self.names
        is_likely = self.likely and any(re.search(self.likely, " ".join(words(name))) for name in names)
        if (is_ratio and not is_likely) or self.rules_out(heading):
            return Fit.NONE
        if heading.aside:
            names += [re.sub(r"[\[(].*[\])]", "", name) for name in names]
        if any(self._is_named(words(name)) for name in names):
            return Fit.NAMED
        kinds = {units.kind(unit) for unit in heading.stated_units if units.is_plain_unit(unit)}
        if self.unit and kinds - {self.unit}:
            return Fit.NONE
        if not kinds and set(names).intersection(self.other_symbols):
            return Fit.NONE
        if any(self._has_symbol(words(name), self._fallbacks) for name in names):
            return Fit.FALLBACK
        if is_likely or (self.required and self._ends_in_the_key(words(name))):
            return Fit.FALLBACK
        spelt = [self.unit.lower() * bool(kinds), *(" ".join(words(name)) for name in names)]
        resembles = self.lookalike and heading.numbers and any(re.search(self.lookalike, name) for name in spelt)
        return Fit.LOOKALIKE if resembles else Fit.NONE

    def rules_out(self, heading: Heading) -> bool:
        return bool(self.unlike and re.search(self.unlike, " ".join(words(" ".join(heading.lines)))))

    def explains(self, heading: Heading) -> bool:
        """Whether all of its last line is a name, so that nothing in it can be an unknown unit."""
        return self._is_named(words(units.split_heading(heading.lines[-1])[0])) if heading.lines else True

    def _ends_in_the_key(self, found: tuple[str, ...]) -> bool:
        """After words of any language, as in "Grubość środnika tw"."""
        key = words(self.key)
        before = found[: -len(key)]
        is_wordy = any(len(word) > 4 or not word.isascii() for word in before)
        return is_wordy and found[-len(key) :] == key and not self.or_the_only

    def _is_named(self, found: tuple[str, ...]) -> bool:
        meant = sorted(set(found) - _FILLERS)
        return self._has_symbol(found, self._joined.keys()) or (len(meant) > 1 and meant in self._sorted_spellings)

    @cached_property
    def _sorted_spellings(self) -> list[list[str]]:
        return [sorted(name) for name in self._spellings]

    def _has_symbol(self, found: tuple[str, ...], symbols: Set[str]) -> bool:
        """A name, and beside it only words that belong to this quantity, as in "Web thickness tw"."""
        if len(found) > 8:
            return False
        for start, end in combinations(range(len(found) + 1), 2):
            if "".join(found[start:end]) in symbols:
                rest = (*found[:start], *found[end:])
                if "".join(rest) in self._joined or self._vocabulary.issuperset(rest):
                    return True
        return False
