"""Numbers as people write them: with either decimal mark, thousands separators, a unit or a footnote's mark."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from math import isfinite
from typing import NamedTuple

from solver.tables import units
from solver.tables.grid import Cell, Formatted


def _pattern(decimal: str, group: str) -> re.Pattern[str]:
    plain = rf"(?:\d+(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?"
    grouped = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+(?:[{decimal}]\d*)?"
    return re.compile(rf"[-+]?(?:{plain}|{grouped})", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_PLAIN_DECIMAL = re.compile(r"\d+\.(\d\d?|\d{4,})", re.ASCII)  # the commonest cell, which cannot be thousands
_RAISED = "⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉ⁾⁽"
FOOTNOTE_MARK = rf"[*†‡§]+\)?|[{_RAISED}]+\)?|\([a-f1-9*]\)|\[[a-f1-9]\]|(?<![^\W\d])\^?[a-f]\)"
_MARKED = re.compile(rf"(.*?\d[^\d{_RAISED}]*?)\s*(?:{FOOTNOTE_MARK}|(?<=\d)\s?\^?[a-d]|\s[1-9]\))|[*†‡]+\s*(.+)")
_DASH = re.compile(r"[-–—−/]{1,2}")
_NOT_GIVEN = re.compile(r"n[./]?\s?[ad]\.?|nan|none|null|nil|k\.\s?a\.|not applicable", re.IGNORECASE)
_FAILED = re.compile(r"#[^\s\d].{1,16}|#+|Err:\d+|\?+|tb[acd]|missing|unknown|[-+]?inf(inity)?", re.IGNORECASE)


class Written(NamedTuple):
    values: dict[str, float]  # under each decimal mark that it can be read with
    unit: str = ""
    marked: bool = False


def _values(cell: str) -> dict[str, float]:
    if cell.isascii() and cell.isdigit():
        return dict.fromkeys(".,", float(cell))
    if _PLAIN_DECIMAL.fullmatch(cell):
        return {".": float(cell)}
    text = unicodedata.normalize("NFKC", cell) if not re.search(f"[{_RAISED}]", cell) else cell
    text = text.replace("−", "-").replace("–", "-").lstrip("'")
    return {
        mark: float(re.sub(rf"[^-+\deE{mark}]", "", text).replace(",", "."))
        for mark, pattern in _PATTERNS.items()
        if pattern.fullmatch(text)
    }


def _with_unit(cell: str) -> Written:
    if values := _values(cell):
        return Written(values)
    parts = re.fullmatch(r"([-+−\d.,'’\s]*\d(?:[eE][-+]?\d+)?)\s*(\D.*)(?<!\*)", cell)
    return Written(_values(parts[1]), parts[2]) if parts and units.kind(parts[2]) else Written({})


def written(cell: Cell) -> Written:
    """What a cell says. It has no values if it is no number."""
    if isinstance(cell, str):
        return _typed(cell)
    values = dict.fromkeys(".,", float(cell)) if isfinite(cell) else {}
    if not isinstance(cell, Formatted):
        return Written(values)
    around = _typed(f"{cell.before.rpartition('=')[2]}1{cell.after}".strip())  # its words count as if typed
    return around._replace(values=values if around.values else {})


@lru_cache(maxsize=50_000)
def _typed(cell: str) -> Written:
    if len(cell) > 60:
        return Written({})
    found = _with_unit(cell)
    is_a_power = re.fullmatch(f"10[{_RAISED}]+", cell)
    if not found.values and not is_a_power and (marked := _MARKED.fullmatch(cell)):
        return _with_unit((marked[1] or marked[2]).strip())._replace(marked=True)
    return found


def is_number(cell: Cell) -> bool:
    return isfinite(cell) if type(cell) is float else bool(written(cell).values)


def is_empty(cell: Cell) -> bool:
    return cell == "" or (isinstance(cell, str) and bool(_DASH.fullmatch(cell)))


def says_not_given(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_NOT_GIVEN.fullmatch(cell))


def stands_for_a_number(cell: Cell) -> bool:
    """As n/a, a dash and a spreadsheet's error do."""
    return cell != "" and (is_empty(cell) or says_not_given(cell) or bool(_FAILED.fullmatch(str(cell))))


def decimal_mark(cells: Iterable[Cell], delimiter: str) -> str | None:
    """The one decimal mark that the cells show, or None if they show none or both."""
    shown: set[str] = set()
    grouped_by_comma = False
    for cell in set(cells):
        values = written(cell).values
        if len(values) == 1:
            shown |= values.keys()
        elif values and abs(values["."]) > abs(values[","]):
            grouped_by_comma = True
    if not shown and delimiter == "," and not grouped_by_comma:
        return "."
    return shown.pop() if len(shown) == 1 else None
