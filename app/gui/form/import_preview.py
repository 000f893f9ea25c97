"""A user's table as the import will take it: each cell can be edited, and each row has a tick and its fate."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont

from app.form_layout import Importer
from app.gui import theme, widgets
from app.gui.form.number_text import to_number, to_text
from app.schema import RawTable
from solver.tables.files import Sheets
from solver.tables.grid import Cell, Formatted, Grid, Place, filled_rows, letters, text_of
from solver.tables.import_log import ImportLog, RowLeftOut
from solver.tables.layout import Sheet, choose_sheet
from solver.tables.matching import Match, match_columns
from solver.tables.numbers import is_number
from solver.tables.options import Reading, TableError
from solver.wording import listing

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()
_MOST_COLUMNS = 300


@dataclass(frozen=True)
class Preview:
    """As far as the reading got: there is a `value` or an `error`."""

    grid: Grid
    reading: Reading
    sheet: Sheet | None = None
    matches: Mapping[str, Match] = field(default_factory=dict)
    value: RawTable | None = None
    error: TableError | None = None

    @cached_property
    def log(self) -> ImportLog:
        return ImportLog.model_validate((self.value or {}).get("account", {}))

    @cached_property
    def left_out(self) -> dict[int, RowLeftOut]:
        return {row.row: row for row in self.log.left_out}


def _edited(grid: Grid, edits: Mapping[Place, Cell]) -> Grid:
    changes = [
        f"{letters(index)}{row} from “{text_of(grid.cell(row, index))}” to “{text_of(cell)}”"
        for (row, index), cell in edits.items()
        if text_of(cell) != text_of(grid.cell(row, index))
    ]
    if not changes:
        return grid
    rows = {number: list(cells) for number, cells in grid.rows.items()}
    for (number, index), cell in edits.items():
        cells = rows.setdefault(number, [])
        cells += [""] * (index + 1 - len(cells))
        cells[index] = cell
    remark = f"Edited on import: {listing(changes, 40)}."
    return replace(grid, rows=filled_rows(sorted(rows.items())), remarks=(*grid.remarks, remark))


def preview(sheets: Sheets, edits: Mapping[Place, Cell], reading: Reading, importer: Importer, source: str) -> Preview:
    name = reading.sheet or ""
    found = Preview(_edited(sheets.get(name, Grid({})), edits), reading)
    try:
        sheet = choose_sheet(sheets | {name: found.grid}, importer.wanted, reading)
        # An edit may have emptied a row or renamed a column that was ticked or unticked.
        body = set(sheet.body)
        rows = {key: tuple(body.intersection(getattr(reading, key))) for key in ("skip_rows", "keep_rows")}
        reading = reading.model_copy(update={"skip_columns": tuple(filter(sheet.headed, reading.skip_columns))})
        found = replace(found, grid=sheet.grid, sheet=sheet)
        found = replace(found, matches=match_columns(sheet, importer.wanted, reading))
        return replace(found, value=importer.convert(sheet, reading.model_copy(update=rows), source))
    except TableError as error:
        return replace(found, error=error)


def _cell_text(cell: Cell) -> str:
    text = f"{cell.before}{to_text(cell)}{cell.after}" if isinstance(cell, Formatted) else to_text(cell)
    return " ".join(text.split())


class PreviewModel(QAbstractTableModel):
    """Its first column says what becomes of the row. The others are the sheet's."""

    ticked = Signal(int, bool)  # a row's number
    edited = Signal(object, object)  # a place on the sheet, and its new cell

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.shown = Preview(Grid({}), Reading())
        self.numbers: list[int] = []
        self._width = 0

    def show(self, shown: Preview) -> None:
        """The view keeps its place, unless the shape has changed."""
        shape = list(shown.grid.rows), min(shown.grid.width, _MOST_COLUMNS)
        if shape == (self.numbers, self._width):
            self.shown = shown
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.numbers) - 1, self._width))
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self._width)
            return
        self.beginResetModel()
        self.shown = shown
        self.numbers, self._width = shape
        self.endResetModel()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.numbers)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._width + 1

    def _use(self, index: int) -> str:
        matches = self.shown.matches.items()
        if keys := [key for key, match in matches if match.index == index]:
            return ", ".join(keys)
        if keys := [key for key, match in matches if index in match.rivals]:
            return f"{keys[0]}?"
        title = self.shown.sheet.titles[index : index + 1] if self.shown.sheet else []
        return next((column.quantity for column in self.shown.log.columns if [column.heading] == title), "")

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> object:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            number = self.numbers[section]
            return letters(number - 1) if self.shown.grid.turned else str(number)
        return (self._use(section - 1) or "not used") if section else "Use"

    def _kind(self, number: int) -> str:
        return self.shown.left_out[number].kind if number in self.shown.left_out else ""

    def _has_tick(self, number: int) -> bool:
        sheet = self.shown.sheet
        is_in_body = sheet is not None and number >= sheet.body[0] and number not in sheet.heading_rows
        return is_in_body and self._kind(number) != "text"

    def _fate(self, number: int) -> tuple[str, str]:
        """Its words, and its tone if it needs attention."""
        shown = self.shown
        if shown.error and shown.error.row == number:
            return "correct it, or untick it", "bad"
        if shown.sheet and number in shown.sheet.heading_rows:
            return "headings", "neutral"
        if row := shown.left_out.get(number):
            if row.kind in ("text", "by the user"):
                return "text" if row.kind == "text" else "unticked", ""
            return row.reason.removeprefix("where ").removeprefix("which "), "warning"
        return ("used, though hidden", "warning") if number in shown.grid.hidden_rows else ("", "")

    def _is_ticked(self, number: int) -> bool:
        return number not in self.shown.left_out and number not in self.shown.reading.skip_rows

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        if index.column():
            return flags | Qt.ItemFlag.ItemIsEditable
        return flags | Qt.ItemFlag.ItemIsUserCheckable if self._has_tick(self.numbers[index.row()]) else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> object:
        number = self.numbers[index.row()]
        column = index.column() - 1
        cell = self.shown.grid.cell(number, column) if column >= 0 else ""
        if role in (Role.DisplayRole, Role.EditRole, Role.ToolTipRole):
            text = _cell_text(cell) if column >= 0 else self._fate(number)[0]
            return widgets.tooltip(text) if role == Role.ToolTipRole else text
        if role == Role.CheckStateRole and column < 0 and self._has_tick(number):
            if self._kind(number) == "unreadable":  # wanted, but not used
                return Qt.CheckState.PartiallyChecked
            return Qt.CheckState.Checked if self._is_ticked(number) else Qt.CheckState.Unchecked
        if role == Role.BackgroundRole and (tone := self._fate(number)[1]):
            return QColor(theme.current().tones[tone][1])
        if role == Role.ForegroundRole and column >= 0 and not (self._is_ticked(number) and self._use(column)):
            return QColor(theme.current().quiet)
        is_heading = self.shown.sheet is not None and number in self.shown.sheet.heading_rows
        if role == Role.FontRole and is_heading and column >= 0:
            font = QFont()
            font.setBold(True)
            return font
        if role == Role.TextAlignmentRole and column >= 0:
            heads_numbers = is_heading and self.shown.sheet and self._holds_numbers(self.shown.sheet, column)
            side = Qt.AlignmentFlag.AlignRight if is_number(cell) or heads_numbers else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter
        return None

    @staticmethod
    def _holds_numbers(sheet: Sheet, column: int) -> bool:
        return any(heading.numbers for heading in sheet.headings[column : column + 1])

    def setData(self, index: Index, value: object, role: int = Role.EditRole) -> bool:
        number = self.numbers[index.row()]
        column = index.column() - 1
        if role == Role.CheckStateRole:
            self.ticked.emit(number, not self._is_ticked(number) and self._kind(number) != "unreadable")
        elif value != self.data(index):
            typed = to_number(str(value))
            place = (column + 1, number - 1) if self.shown.grid.turned else (number, column)
            self.edited.emit(place, float(typed) if isinstance(typed, int | float) else str(value).strip())
        return True
