"""Where a table's headings, units and rows are on its sheet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from solver.fields import suggestion
from solver.tables import units
from solver.tables.files import Sheets
from solver.tables.grid import Cell, Grid, text_of
from solver.tables.headings import Fit, Heading, WantedColumn, words
from solver.tables.numbers import is_number, stands_for_a_number
from solver.tables.options import MAX_CELLS, MAX_ROWS, Reading, TableError, too_many_rows

_HEADING_SEARCH = 60  # rows that may precede the headings
_MOST_LINES = 3  # of one heading, above its last
_MOST_COLUMNS = 300


@dataclass(frozen=True)
class Sheet:
    """A grid with its headings found."""

    grid: Grid
    headings: list[Heading]
    heading_rows: list[int]  # with any row of units
    body: list[int]  # the rows below them
    name: str = ""
    other_sheets: tuple[str, ...] = ()

    @property
    def titles(self) -> list[str]:
        return [heading.title for heading in self.headings]

    @property
    def rows_above(self) -> list[int]:
        return [row for row in self.grid.rows if row < self.body[0] and row not in self.heading_rows]

    def cells(self, index: int) -> list[Cell]:
        return [self.grid.cell(row, index) for row in self.body]

    def headed(self, given: str) -> list[int]:
        """The columns that the user may mean by a heading, or by a position such as #3."""
        return _headed(self.headings, given)


def _headed(headings: Sequence[Heading], given: str) -> list[int]:
    name = " ".join(given.split())
    numbered = list(enumerate(headings))
    return (
        [index for index, heading in numbered if name in (f"#{index + 1}", heading.title)]
        or [index for index, heading in numbered if name in heading.names]
        or [index for index, heading in numbered if words(name) and words(name) in map(words, heading.names)]
    )


def is_unit_row(row: Sequence[Cell]) -> bool:
    texts = [text for text in map(text_of, row) if text not in ("", "-", "–")]
    sure = sum(units.is_plain_unit(text) or bool(re.fullmatch(r"[\[(](?!\d+\W)\S*[\])]", text)) for text in texts)
    possible = sum(bool(units.kind(text)) and not units.is_plain_unit(text) for text in texts)
    if not texts or any(map(is_number, row)):
        return False
    return possible == len(texts) or (sure > 0 and 2 * (sure + possible) >= len(texts))


def _filled(row: Sequence[Cell]) -> int:
    return sum(cell != "" for cell in row)


def _is_text_row(row: Sequence[Cell]) -> bool:
    return 2 * sum(is_number(cell) or stands_for_a_number(cell) for cell in row) < _filled(row)


def _is_short(row: Sequence[Cell], headings: Sequence[Cell]) -> bool:
    """As a title is, which its commas may have split into a few cells on the left."""
    left = next(index for index, cell in enumerate(headings) if cell != "")
    return "" not in row[left:] and 2 * len(row[left:]) <= len(headings[left:])


def _rows_above(grid: Grid, last: int) -> list[int]:
    """Those that belong to the headings: units, and names of groups of columns. A title stands alone on the left."""
    left = next(index for index, cell in enumerate(grid.rows[last]) if cell != "")
    rows: list[int] = []
    for number in range(last - 1, last - 1 - _MOST_LINES, -1):
        row = grid.rows.get(number)
        if row is None and is_unit_row(grid.rows.get(number - 1, ())):
            continue
        if not row or any(map(is_number, row)):
            break
        is_alone = len(set(row) - {""}) == 1 and grid.cell(number, left) != ""
        is_title = is_alone or _is_short(row, grid.rows[last]) or text_of(grid.cell(number, left)).endswith(":")
        if is_title and not is_unit_row(row):
            break
        rows.insert(0, number)
    return rows


def _rows_below(grid: Grid, last: int) -> list[int]:
    """Units, and words that explain the symbols above them."""
    rows = []
    for number in islice((number for number in grid.rows if number > last), _MOST_LINES):
        row = grid.rows[number]
        # Rp0.2 may be a heading, but neither "min. 355" nor a specimen's name such as T1.
        has_figures = any(re.search(r"(?<![\w.,^])\d", text_of(cell)) or stands_for_a_number(cell) for cell in row)
        is_wordy = not has_figures and not re.search(r"\d", text_of(row[0])) and len(set(row[1:]) - {"", row[0]}) > 0
        has_units = any(units.is_plain_unit(text_of(cell)) for cell in row) and not any(map(is_number, row))
        continues = is_wordy and not _is_short(row, grid.rows[last]) and row != grid.rows[last]
        if not (is_unit_row(row) or has_units or continues):
            break
        rows.append(number)
    return rows


def _headings(grid: Grid, rows: Sequence[int], main: int, width: int) -> list[Heading]:
    """The name of a group of columns stands in the first of them, and reaches to the next name."""
    lines: list[list[str]] = [[] for _ in range(width)]
    unit_cells = [""] * width
    shared: list[list[str]] = [[] for _ in range(width)]
    for number in rows:
        of_units = number != main and is_unit_row(grid.rows[number])
        last = ""
        for index in range(width):
            text = text_of(grid.cell(number, index))
            last = text or last
            is_unit = of_units or (number != main and units.is_plain_unit(text))
            if is_unit and text:
                unit_cells[index] = re.sub(r"^[\[(]|[\])]$", "", text).strip("-–")
            elif number != main:
                shared[index].insert(0, last.strip("[]()") if of_units else units.split_heading(last)[1])
            line = last if number < main and grid.cell(main, index) != "" else text
            if line and not is_unit and line not in lines[index]:
                lines[index].append(line)
    own = [text_of(grid.cell(main, index)) for index in range(width)]
    headings = []
    for index, text in enumerate(own):
        title = text if text and own.count(text) == 1 else " ".join(lines[index])
        title += f" [{unit_cells[index]}]" if title and unit_cells[index] else ""
        beside = [line for other in (index - 1, index + 1) if 0 <= other < width for line in lines[other]]
        headings.append(
            Heading(
                title=title or grid.column_name(index),
                lines=tuple(lines[index]),
                own_cell=text,
                unit_cell=unit_cells[index],
                shared_units=tuple(filter(None, shared[index])),
                group_lines=tuple(line for line in lines[index] if line in beside),
            )
        )
    return headings


def named_columns(headings: Sequence[Heading], wanted: Sequence[WantedColumn], reading: Reading) -> int:
    """How many of the wanted columns of numbers these headings name."""
    given = {key: name for key, name in reading.columns.items() if name and not re.fullmatch(r"#\d+", name)}
    headings = [heading for heading in headings if heading.numbers and heading.lines]
    return sum(
        bool(_headed(headings, given[column.key]))
        if column.key in given
        else any(column.fit(heading) >= Fit.FALLBACK for heading in headings)
        for column in wanted
        if column.number and (column.key in given or not column.beside or len(headings) <= 4)
    )


def _with_counts(headings: Sequence[Heading], grid: Grid, body: Sequence[int]) -> list[Heading]:
    return [
        replace(heading, numbers=sum(is_number(grid.cell(row, index)) for row in body))
        for index, heading in enumerate(headings)
    ]


def _best_named_row(grid: Grid, wanted: Sequence[WantedColumn], reading: Reading) -> tuple[int, int]:
    """How many wanted columns the best row names, and its number."""
    numbers = list(islice(grid.rows, _HEADING_SEARCH + 30))
    best = (0, 0, 0, 0)
    for position, number in enumerate(numbers[:_HEADING_SEARCH]):
        row = grid.rows[number]
        if not _is_text_row(row) or is_unit_row(row):
            continue
        headings = _headings(grid, [*_rows_above(grid, number), number], number, min(len(row), _MOST_COLUMNS))
        headings = _with_counts(headings, grid, numbers[position + 1 : position + 31])
        own = [Heading("", (text_of(cell),), numbers=h.numbers) for cell, h in zip(row, headings, strict=False)]
        if score := named_columns(headings, wanted, reading):
            width = _filled(row) if score == 1 else 0  # a title may name one column, too
            best = max(best, (score, named_columns(own, wanted, reading), width, -number))
    return best[0], -best[-1]


def _last_row_of_text(grid: Grid) -> int | None:
    """Of the fullest rows above the first wide row of numbers, or None if the table has no headings."""
    top = dict(islice(grid.rows.items(), _HEADING_SEARCH))
    widest = max(map(_filled, top.values()))
    wide = [number for number, row in top.items() if 2 * _filled(row) > widest]
    with_numbers = [number for number in wide if any(map(is_number, top[number]))]
    first = next((number for number in with_numbers if not _is_text_row(top[number])), None)
    if first is None:
        first = with_numbers[0] if with_numbers else max(top) + 1
    above = [number for number in wide if number < first]
    names = [number for number in above if not is_unit_row(top[number])]
    if names or above:
        return max(reversed(names or above), key=lambda number: (_is_wordy(top[number]), _filled(top[number])))
    below = grid.rows[wide[min(1, len(wide) - 1)]]
    has_numbered_headings = not is_number(top[first][0]) and top[first][0] != "" and is_number(below[0])
    return first if has_numbered_headings else None


def _is_wordy(row: Sequence[Cell]) -> bool:
    return not any(is_number(cell) or stands_for_a_number(cell) for cell in row)


def find_headings(grid: Grid, wanted: Sequence[WantedColumn] = (), reading: Reading | None = None) -> Sheet:
    """The headings name most of the wanted columns, or else are the last text before numbers. They may run down."""
    if grid.problem or not grid.rows:
        raise TableError(grid.problem or "is empty.")
    reading = reading or Reading()
    score, main = _best_named_row(grid, wanted, reading)
    enough = max(sum(column.required and bool(column.number) for column in wanted), 1)
    if score < enough and max(grid.rows) <= _MOST_COLUMNS and max(grid.rows) * grid.width <= MAX_CELLS:
        turned = grid.transposed()
        turned_score, turned_main = _best_named_row(turned, wanted, reading)
        is_one_line = len(grid.rows) == 1 and sum(map(is_number, next(iter(grid.rows.values())))) > 2
        if turned_score > score or is_one_line:
            grid = turned
            score = turned_score
            main = turned_main
    return _sheet(grid, main if score else _last_row_of_text(grid))


def _unit_rows_apart(grid: Grid, heading_rows: list[int], body: list[int]) -> list[int]:
    """A row of units that a title parts from the headings, or that closes the table, holds for all of it."""
    with_numbers = [number for number in body if any(map(is_number, grid.rows[number]))]
    if not heading_rows or not with_numbers:
        return []
    outside = [number for number in grid.rows if not with_numbers[0] <= number <= with_numbers[-1]]
    return [
        number
        for number in outside
        if number not in heading_rows and _filled(grid.rows[number]) >= 3 and is_unit_row(grid.rows[number])
    ]


def _sheet(grid: Grid, main: int | None) -> Sheet:
    rows = [] if main is None else [*_rows_above(grid, main), main, *_rows_below(grid, main)]
    body = [number for number in grid.rows if not rows or number > rows[-1]]
    apart = _unit_rows_apart(grid, rows, body)
    rows = sorted([*rows, *apart])
    body = [number for number in body if number not in apart]
    if not body:
        raise TableError("has headings but no rows.")
    if len(body) > MAX_ROWS:
        raise TableError(too_many_rows(len(body)))
    width = max(len(grid.rows[number]) for number in (*rows, *body))
    if width > _MOST_COLUMNS:
        raise TableError(f"reaches to {grid.column_name(width - 1)}; the limit is {_MOST_COLUMNS} columns.")
    headings = _headings(grid, rows, -1 if main is None else main, width)
    return Sheet(grid, _with_counts(headings, grid, body), rows, body)


def fitting_sheets(sheets: Sheets, wanted: Sequence[WantedColumn], reading: Reading) -> list[str]:
    """Of the visible ones, those that name as many columns as are required, or else that come nearest."""
    scores = {}
    for name, grid in sheets.items():
        if grid.is_hidden:
            continue
        try:
            headings = find_headings(grid, wanted, reading).headings
        except TableError:
            continue
        if any(heading.numbers for heading in headings):
            scores[name] = named_columns(headings, wanted, reading)
    required = sum(column.required and bool(column.number) for column in wanted)
    complete = [name for name, score in scores.items() if score >= max(required, 1)]
    return complete or [name for name, score in scores.items() if score == max(scores.values())]


def sheet_label(name: str, grid: Grid) -> str:
    return f"{name} (hidden)" if grid.is_hidden else name


def choose_sheet(sheets: Sheets, wanted: Sequence[WantedColumn], reading: Reading) -> Sheet:
    """A hidden sheet is read only if it is asked for by name."""
    labels = {name: sheet_label(name, grid) for name, grid in sheets.items()}
    is_alone = len(sheets) <= 1 and not any(grid.is_hidden for grid in sheets.values())
    if is_alone and (reading.sheet is None or "" in sheets):
        name = next(iter(sheets), "")
    elif reading.sheet is not None:
        name = reading.sheet
        if name not in sheets:
            raise TableError(f"has no sheet “{name}”.{suggestion(name, sheets)}", "sheet")
    else:
        fitting = fitting_sheets(sheets, wanted, reading)
        if len(fitting) != 1:
            names = fitting or list(sheets)
            unread = "".join(f" “{name}” {grid.problem}" for name, grid in sheets.items() if grid.problem)
            listed = ", ".join(labels[name] for name in names)
            cause = f"has several sheets ({listed}), and it is not clear which is meant.{unread}"
            raise TableError(cause, "sheet", f'"{names[0]}"')
        name = fitting[0]
    others = tuple(label for other, label in labels.items() if other != name)
    return replace(find_headings(sheets.get(name, Grid({})), wanted, reading), name=name, other_sheets=others)
