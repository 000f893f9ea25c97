"""A table on the screen. It copies into Excel with its numbers as numbers."""

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QTableView, QWidget

from app.gui import theme
from app.gui.widgets import column, decimal_mark, label, row, tool
from app.report.export.text import delimited
from app.report.tables import Table, is_number

_ROW_HEIGHT = 21
_MOST_ROWS = 20
_WIDEST = 430
_SCROLL_BAR = 16
_Index = QModelIndex | QPersistentModelIndex
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_DISPLAY = Qt.ItemDataRole.DisplayRole.value
_ALIGNMENT = Qt.ItemDataRole.TextAlignmentRole.value
_BACKGROUND = Qt.ItemDataRole.BackgroundRole.value


class _Model(QAbstractTableModel):
    def __init__(self, table: Table, titles: list[str]) -> None:
        super().__init__()
        self.table = table
        self.titles = titles
        self.numeric = table.numeric
        self.order = list(range(len(table.rows)))

    def rowCount(self, parent: _Index | None = None) -> int:
        return len(self.order)

    def columnCount(self, parent: _Index | None = None) -> int:
        return len(self.titles)

    def data(self, index: _Index, role: int = _DISPLAY) -> object:
        if role == _DISPLAY:
            return self.table.columns[index.column()].text(self.table.rows[self.order[index.row()]][index.column()])
        if role == _ALIGNMENT:
            return _RIGHT if self.numeric[index.column()] else _LEFT
        if role == _BACKGROUND and (tone := self.table.tones.get(self.order[index.row()])):
            return QColor(theme.current().tones[tone][1])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if orientation == Qt.Orientation.Vertical:
            return None
        if role == _ALIGNMENT:
            return _RIGHT if self.numeric[section] else _LEFT
        return self.titles[section] if role == _DISPLAY else None

    def sort(self, by: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        key = (lambda line: self.table.rows[line][by]) if by >= 0 and self.numeric[by] else int
        self.order.sort(key=key, reverse=by >= 0 and order == Qt.SortOrder.DescendingOrder)
        self.endResetModel()


class _CopyingTable(QTableView):
    copied = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copied.emit()
        else:
            super().keyPressEvent(event)


class TableView(QWidget):
    left_out = Signal(str, list)  # the input that lists them, and the rows' keys

    def __init__(self) -> None:
        super().__init__()
        self.cells = _CopyingTable()
        self.caption = label(wrap=True, role="title")
        self.cells.verticalHeader().hide()
        self.cells.verticalHeader().setMinimumSectionSize(_ROW_HEIGHT)
        self.cells.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        self.cells.setTabKeyNavigation(False)
        self.cells.copied.connect(lambda: self.copy(selected=True))
        hint = "They are listed in the report. Run again to see the effect."
        self._leave_out = tool("Leave out the selected tests", hint, self.leave_out)
        copy = tool("Copy", "Copy the table, to paste it into Excel", self.copy)
        heading = row(self.caption, self._leave_out, copy, spacing=0, grows=self.caption)
        self.setLayout(column(heading, self.cells, spacing=2))

    def show_block(self, table: Table) -> None:
        self.table = table
        self.caption.setText(table.caption)
        self.cells.setAccessibleName(table.caption)
        titles = [_in_two_lines(c.title) if len(table.columns) > 7 else c.title for c in table.columns]
        self._model = _Model(table, titles)
        self.cells.setModel(self._model)
        self._leave_out.setVisible(bool(table.leaves_out))
        self.cells.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.cells.setSortingEnabled(bool(table.leaves_out))
        behaviour = QTableView.SelectionBehavior
        self.cells.setSelectionBehavior(behaviour.SelectRows if table.leaves_out else behaviour.SelectItems)
        sample = table.rows[:: max(1, len(table.rows) // 40)]
        self._natural: list[int] = []
        for at, title in enumerate(titles):
            texts = [*title.split("\n"), *(table.columns[at].text(cells[at]) for cells in sample)]
            self._natural.append(20 + max(map(self.fontMetrics().horizontalAdvance, texts)))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """Spread the columns over the width. Long text wraps, and only what still does not fit scrolls."""
        count = len(self.table.rows)
        widths = [min(width, _WIDEST) for width in self._natural]
        room = self.width() - 4 - (_SCROLL_BAR if count > _MOST_ROWS else 0)
        longest = self._natural.index(max(self._natural))
        if self._natural[longest] > 250 and sum(self._natural) > room:
            widths[longest] = max(room - sum(widths) + widths[longest], 200)
        spare = max(room - sum(widths), 0) // len(widths)
        for at, width in enumerate(widths):
            self.cells.setColumnWidth(at, width + spare)
        for line, cells in enumerate(self.table.rows[:2000]):
            lines = 1
            if widths[longest] + spare < self._natural[longest] and not is_number(cells[longest]):
                length = 1.08 * self.fontMetrics().horizontalAdvance(str(cells[longest]))
                lines += int(length / (widths[longest] + spare - 10))
            self.cells.setRowHeight(line, _ROW_HEIGHT + 15 * (lines - 1))
        body = sum(self.cells.rowHeight(line) for line in range(min(count, _MOST_ROWS)))
        heading = self.cells.horizontalHeader().sizeHint().height()
        self.cells.setFixedHeight(min(body, 560) + heading + 4 + (_SCROLL_BAR if sum(widths) > room else 0))

    def _selected_rows(self) -> list[int]:
        selection = self.cells.selectionModel().selection()
        parts = map(selection.at, range(selection.count()))
        return sorted({line for part in parts for line in range(part.top(), part.bottom() + 1)})

    def copy(self, selected: bool = False) -> None:
        """The selected cells, or all with their headings."""
        rows = [self.table.rows[line] for line in self._model.order]
        if selected and (lines := self._selected_rows()):
            places = sorted({index.column() for index in self.cells.selectionModel().selectedIndexes()})
            rows = [[rows[line][at] for at in places] for line in lines]
        else:
            rows.insert(0, [declared.title for declared in self.table.columns])
        QApplication.clipboard().setText(delimited(rows, "\t", decimal_mark()))

    def select(self, key: str) -> None:
        keys = [self.table.rows[line][0] for line in self._model.order]
        if key in keys:
            self.cells.selectRow(keys.index(key))
            self.cells.scrollTo(self._model.index(keys.index(key), 0), QTableView.ScrollHint.PositionAtCenter)
            self.cells.setFocus()

    def leave_out(self) -> None:
        keys = [self.table.rows[self._model.order[line]][0] for line in self._selected_rows()]
        self.left_out.emit(self.table.leaves_out, keys)


def _in_two_lines(title: str) -> str:
    spaces = [at for at, letter in enumerate(title) if letter == " "]
    middle = min(spaces, key=lambda at: abs(2 * at - len(title)), default=None)
    return title if middle is None or len(title) < 10 else f"{title[:middle]}\n{title[middle + 1 :]}"
