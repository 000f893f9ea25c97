"""Edit a list of records as a table, which takes cells from Excel and gives them back."""

import csv
import io
from collections.abc import Callable, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QApplication,
    QCompleter,
    QDialog,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from app.gui import theme
from app.gui.form.input_words import choice_label
from app.gui.form.number_text import question
from app.gui.form.record_rows import RecordRows, Row
from app.gui.widgets import button, column, label, row, tooltip
from app.project.problems import Problem
from app.schema import RawTable, look_up

_SPARE_ROWS = 3
_MOST_ROWS = 5000
_FAULTS_LISTED = 5
Checker = Callable[[list[RawTable]], Sequence[Problem]]  # the faults of these records, with paths below their list


class _ChoiceCompleter(QStyledItemDelegate):
    """Offers a column's choices as they are typed."""

    def __init__(self, parent: QWidget, shape: RecordRows) -> None:
        super().__init__(parent)
        self._shape = shape

    def createEditor(
        self, parent: QWidget, _: QStyleOptionViewItem, at: QModelIndex | QPersistentModelIndex
    ) -> QWidget:
        editor = QLineEdit(parent)
        spec = self._shape.columns[at.column()].spec
        choices = QCompleter([choice_label(spec, choice) for choice in spec.choices], editor)
        choices.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        choices.setCompletionMode(QCompleter.CompletionMode.InlineCompletion)
        editor.setCompleter(choices)
        return editor


class RecordDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        shape: RecordRows,
        records: Sequence[RawTable],
        check: Checker,
        take: Callable[[list[RawTable]], object],
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._shape = shape
        self._check = check
        self.table = QTableWidget(0, len(shape.columns))
        self.table.setAccessibleName(title)
        self.table.setItemDelegate(_ChoiceCompleter(self.table, shape))
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.table.verticalHeader().setDefaultSectionSize(24)
        self.table.installEventFilter(self)
        for at, heading in enumerate(shape.columns):
            item = QTableWidgetItem(heading.title)
            choices = ", ".join(choice_label(heading.spec, choice) for choice in heading.spec.choices)
            item.setToolTip(tooltip(f"{heading.spec.help} {choices}"))
            self.table.setHorizontalHeaderItem(at, item)
        self.faults = label(wrap=True, role="problem")
        advice = "Paste cells from Excel with Ctrl+V, with or without these headings. An empty cell takes its default."
        if shape.inner:
            advice += f" Rows with the same {shape.outer[0].spec.label.lower()}, or none, belong together."
        tools = row(
            button("Paste", self.paste, "At the current cell. Cells with headings replace the whole table."),
            button("Copy all", lambda: self._copy([[heading.title for heading in shape.columns], *self.rows])),
            button("Remove rows", self.remove_rows),
            None,
            button("OK", self.accept),
            button("Cancel", self.reject),
        )
        self.setLayout(column(label(advice, wrap=True, role="quiet"), self.table, self.faults, tools, margin=8))
        self.resize(max(560, 118 * len(shape.columns)), 480)
        self._write([dict(enumerate(texts)) for texts in shape.rows(records)], 0)
        self.table.setCurrentCell(0, 0)
        self.table.itemChanged.connect(self._mark)
        self.accepted.connect(lambda: take(shape.records(self.rows)[0]))

    @property
    def rows(self) -> list[Row]:
        """Up to the last that holds something."""
        table = self.table
        rows = [
            [item.text() if (item := table.item(line, at)) else "" for at in range(table.columnCount())]
            for line in range(table.rowCount())
        ]
        while rows and not any(rows[-1]):
            rows.pop()
        return rows

    def _write(self, rows: Sequence[dict[int, str]], first: int) -> None:
        with QSignalBlocker(self.table):
            self.table.setRowCount(max(self.table.rowCount(), first + len(rows)))
            for line, texts in enumerate(rows, start=first):
                for at, text in texts.items():
                    self.table.setItem(line, at, QTableWidgetItem(text.strip()))
        self._mark()

    def paste(self) -> None:
        try:
            cells = list(csv.reader(io.StringIO(QApplication.clipboard().text()), delimiter="\t"))
            if not 0 < len(cells) <= _MOST_ROWS:
                raise ValueError(f"Copy between 1 and {_MOST_ROWS} rows first.")
            rows = self._shape.pasted(cells, max(self.table.currentColumn(), 0))
        except (ValueError, csv.Error) as error:
            self.faults.setText(f"Nothing was pasted. {error}")
            return
        has_headings = len(rows) < len(cells)
        first = 0 if has_headings else max(self.table.currentRow(), 0)
        if has_headings:
            self.table.clearContents()
        self._write(rows, first)

    @staticmethod
    def _copy(rows: Sequence[Row]) -> None:
        text = io.StringIO()
        # Excel would take a name that starts like a formula for one.
        safe = [[f" {cell}" if cell.startswith(("=", "@", "+")) else cell for cell in texts] for texts in rows]
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(safe)
        QApplication.clipboard().setText(text.getvalue())

    def _copy_selection(self) -> None:
        for block in self.table.selectedRanges()[:1]:
            lines = self.rows[block.topRow() : block.bottomRow() + 1]
            self._copy([texts[block.leftColumn() : block.rightColumn() + 1] for texts in lines])

    def remove_rows(self) -> None:
        for line in sorted({index.row() for index in self.table.selectedIndexes()}, reverse=True):
            self.table.removeRow(line)
        self._mark()

    def _clear_selection(self) -> None:
        with QSignalBlocker(self.table):
            for item in self.table.selectedItems():
                item.setText("")
        self._mark()

    def eventFilter(self, watched: object, event: object) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QKeyEvent.Type.KeyPress:
            keys = QKeySequence.StandardKey
            actions = {keys.Paste: self.paste, keys.Copy: self._copy_selection, keys.Delete: self._clear_selection}
            for key, action in actions.items():
                if event.matches(key):
                    action()
                    return True
        return False

    def _mark(self) -> None:
        rows = self.rows
        records, places = self._shape.records(rows)
        keys = [heading.key for heading in self._shape.columns]
        sentences = []
        with QSignalBlocker(self.table):
            self.table.setRowCount(max(len(rows) + _SPARE_ROWS, self.table.currentRow() + 1, 12))
            for item in self.table.findItems("", Qt.MatchFlag.MatchContains):
                if item:
                    item.setBackground(QBrush())
            for problem in self._check(records):
                line = places.get(problem.path[:3], places.get(problem.path[:1]))
                message = question(look_up(records, problem.path)) or problem.message
                if line is None or problem.path[-1] not in keys:
                    sentences.append(f"{self.windowTitle() if line is None else f'Row {line + 1}'}: {message}")
                    continue
                at = keys.index(str(problem.path[-1]))
                sentences.append(f"Row {line + 1}, {self._shape.columns[at].spec.label}: {message}")
                cell = self.table.item(line, at) or QTableWidgetItem()
                cell.setBackground(QColor(theme.current().tones["bad"][1]))
                if cell.tableWidget() is None:
                    self.table.setItem(line, at, cell)
        more = [f"… and {len(sentences) - _FAULTS_LISTED} more."] if len(sentences) > _FAULTS_LISTED else []
        self.faults.setText("\n".join([*sentences[:_FAULTS_LISTED], *more]))
