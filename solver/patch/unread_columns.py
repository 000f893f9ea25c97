"""Whether a column that is not read may hold forces. Its units tell, since no list of words knows every heading."""

import re
from collections.abc import Sequence

from solver.tables import units
from solver.tables.grid import text_of
from solver.tables.headings import Heading
from solver.tables.import_log import ImportLog
from solver.tables.layout import Sheet
from solver.tables.numbers import is_number, written

# Such as (1200), 1200-, ca. 1200, 1200/900, or 1200 with a unit that is not known.
_NEARLY_A_NUMBER = re.compile(r"\W*(ca\.? ?)?\d[\d.,' ]*(/[-\d.,]+)?\W*( ?[^\W\d]\S{1,9})?")


def with_harmless_columns_marked(account: ImportLog, sheet: Sheet, rows: Sequence[int]) -> ImportLog:
    forces = {title for index, title in enumerate(sheet.titles) if _may_hold_forces(sheet, index, rows)}
    columns = [
        use if use.quantity or use.heading in forces else use.model_copy(update={"no_force": True})
        for use in account.columns
    ]
    return account.model_copy(update={"columns": tuple(columns)})


def _may_hold_forces(sheet: Sheet, index: int, rows: Sequence[int]) -> bool:
    """It has the unit of a force or a moment, or numbers with no unit that is known."""
    stated = _sure_units(sheet.headings[index])
    texts = {text_of(sheet.grid.cell(row, index)) for row in rows}
    own = {written(text).unit for text in texts if is_number(text) or _NEARLY_A_NUMBER.fullmatch(text)}
    if any(map(_is_of_a_force, [*stated, *own])):
        return True
    return "" in own and not stated and not _numbers_the_rows(sheet, index)


def _is_of_a_force(unit: str) -> bool:
    return units.kind(unit) in ("kN", "kNm") or unit.replace(" ", "").lower() == "kn/m"


def _sure_units(heading: Heading) -> list[str]:
    """Neither the M of “Bending (M)” nor the mm of “Shear at 500 mm”."""
    last = "".join(heading.lines[-1:])
    symbol = units.split_heading(last)[1]
    is_doubtful = heading.ends_in_a_symbol or symbol == "M" or re.search(rf"\d ?{re.escape(symbol)}\W?$", last)
    return [unit for unit in heading.stated_units if units.kind(unit) and not (is_doubtful and unit == symbol)]


def _numbers_the_rows(sheet: Sheet, index: int) -> bool:
    texts = [text_of(cell) for cell in sheet.cells(index) if is_number(cell)]
    return bool(texts) and any(texts == [str(first + row) for row in range(len(texts))] for first in (0, 1))
