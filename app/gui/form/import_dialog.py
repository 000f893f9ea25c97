"""The preview of a user's table, in which its questions are answered before it enters the project."""

import hashlib
import json
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QDialog, QGridLayout, QHeaderView, QTableView, QWidget

from app.form_layout import Importer
from app.gui import widgets
from app.gui.form.import_preview import Preview, PreviewModel, preview
from app.gui.form.unread_columns import UnreadColumns
from app.gui.widgets import Combo, button, column, label, restyle, row
from app.gui.worker import Runner
from app.schema import RawTable
from solver.tables.encodings import CODE_PAGES
from solver.tables.files import Sheets
from solver.tables.grid import Cell, Grid, Place
from solver.tables.import_log import CONVERTED
from solver.tables.layout import fitting_sheets, sheet_label
from solver.tables.options import Reading, TableError
from solver.warnings import Weight
from solver.wording import listing

_DECIMAL_MARKS = [("As the table shows", None), ("Point: 1.5", "."), ("Comma: 1,5", ",")]
_ENCODINGS = [("UTF-8", "utf-8"), ("UTF-16", "utf-16"), *((name, page) for page, name in CODE_PAGES.items())]
_ADVICE = {
    "decimal": " Choose the decimal mark.",
    "columns": " Choose the columns above.",
    "units": " Type the unit into its heading, as in [mm].",
    "encoding": " Choose another encoding.",
    "keep_rows": " Untick the row to leave it out, and tick it again to use it.",
}
_MAPPINGS = "import_answers"
_MOST_MAPPINGS = 50
_CHOICES_IN_A_ROW = 6
_WIDEST_COLUMN = 170
_FATE_WIDTH = 270
Read = Callable[[str | None], Sheets]  # in an encoding, or the likeliest


def _mappings() -> dict[str, Reading]:
    """What the user has said of the columns, by the kind of table and its headings, oldest first."""
    with suppress(ValueError, TypeError, AttributeError):  # a settings file may have been spoilt
        stored = json.loads(str(widgets.settings().value(_MAPPINGS, "{}")))
        return {key: Reading.model_validate(reading) for key, reading in stored.items()}
    return {}


class ImportDialog(QDialog):
    """`value` is what the table gives under the present choices, or None while they do not work."""

    def __init__(
        self, parent: QWidget, source: str, sheets: Sheets, importer: Importer, read_again: Read | None = None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Import {source}")
        self.resize(1120, 660)
        self.value: RawTable | None = None
        self._source = source
        self._sheets = sheets
        self._importer = importer
        self._read_again = read_again
        self._runner = Runner(self)
        self._chosen: dict[str, str] = {}
        self._ticks: dict[int, bool] = {}
        self._edits: dict[Place, Cell] = {}
        self._recalled = ""  # the headings for which the last choices were looked up
        self._is_as_last_time = False

        labels = [(sheet_label(name, grid), name) for name, grid in sheets.items()]
        visible = [name for name, grid in sheets.items() if not grid.is_hidden] or [*sheets, ""]
        self.sheet = Combo(labels, visible[0]).on_choice(self._start_afresh)
        self.encoding = Combo([("As detected", None), *_ENCODINGS]).on_choice(lambda _: self._read())
        self.decimal = Combo(_DECIMAL_MARKS).on_choice(lambda _: self._read())
        self.mapping = {wanted.key: Combo().on_choice(partial(self._choose, wanted.key)) for wanted in importer.wanted}
        self.unread = UnreadColumns()
        self.unread.changed.connect(self._read)
        self.model = PreviewModel(self)
        self.model.ticked.connect(self._tick)
        self.model.edited.connect(self._edit)
        self.table = self._table_view()
        self.status = label(wrap=True, tone="neutral")
        self.status.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.confirm = button("Import", self.accept)
        self.confirm.setDefault(True)
        status = widgets.scrolling(self.status)
        status.setFixedHeight(120)
        hint = label("Double-click a cell to correct it. The file itself is not changed.", role="quiet")
        buttons = row(hint, None, self.confirm, button("Cancel", self.reject))
        self.setLayout(column(self._settings(), self._choices(), self.table, self.unread, status, buttons, margin=10))
        self.confirm.setEnabled(False)
        self._runner.start(lambda _: fitting_sheets(sheets, importer.wanted, Reading()), self._show_likeliest)

    def _settings(self) -> QBoxLayout:
        settings = {"Sheet": self.sheet} if len(self._sheets) > 1 else {}
        if self._read_again and "" in self._sheets:
            settings["Encoding"] = self.encoding
        settings["Decimal mark"] = self.decimal
        advice = label(self._importer.advice, wrap=True)
        line = row(advice, grows=advice)
        for name, combo in settings.items():
            combo.setAccessibleName(name)
            combo.setFixedWidth(160)
            line.addWidget(label(name))
            line.addWidget(combo)
        return line

    def _choices(self) -> QGridLayout:
        grid = QGridLayout()
        for position, (name, combo) in enumerate(self.mapping.items()):
            line, place = divmod(position, _CHOICES_IN_A_ROW)
            combo.setAccessibleName(name)
            combo.setPlaceholderText("choose")
            grid.addWidget(label(name, role="title"), line, 2 * place, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(combo, line, 2 * place + 1)
        for place in range(_CHOICES_IN_A_ROW):
            grid.setColumnStretch(2 * place + 1, 1)
        return grid

    def _table_view(self) -> QTableView:
        view = QTableView()
        view.setModel(self.model)
        view.setAccessibleName("The table")
        view.setTabKeyNavigation(False)
        view.setWordWrap(False)
        view.horizontalHeader().setResizeContentsPrecision(30)
        view.horizontalHeader().setMinimumSectionSize(48)
        view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        view.verticalHeader().setDefaultSectionSize(22)
        return view

    def _show_likeliest(self, fitting: list[str]) -> None:
        if fitting:
            self.sheet.setCurrentIndex(self.sheet.values.index(fitting[0]))
        self._read()

    def _start_afresh(self, _: object) -> None:
        self._chosen = {}
        self.unread.harmless = []
        self._ticks = {}
        self._edits = {}
        self._recalled = ""
        self._read()

    def _choose(self, key: str, position: str) -> None:
        self._chosen[key] = position
        self._is_as_last_time = False
        self._read()

    def _tick(self, number: int, ticked: bool) -> None:
        self._ticks[number] = ticked
        self._read()

    def _edit(self, place: Place, cell: Cell) -> None:
        self._edits[place] = cell
        self._read()

    def _read(self) -> None:
        reading = Reading.model_validate(
            {
                "sheet": self.sheet.value,
                "decimal": self.decimal.value,
                "encoding": self.encoding.value,
                "columns": self._chosen,
                "skip_columns": self.unread.harmless,
                "skip_rows": [number for number, ticked in self._ticks.items() if not ticked],
                "keep_rows": [number for number, ticked in self._ticks.items() if ticked],
            }
        )
        edits = dict(self._edits)

        def work(_: object) -> Preview:
            try:
                sheets = self._read_again(reading.encoding) if self._read_again and reading.encoding else self._sheets
            except TableError as error:
                return Preview(Grid({}), reading, error=error)
            return preview(sheets, edits, reading, self._importer, self._source)

        self.confirm.setEnabled(False)
        self._runner.start(work, self._show)

    def _mapping_key(self, shown: Preview) -> str:
        named = [list(self.mapping), shown.sheet.titles if shown.sheet else []]
        return hashlib.sha256(json.dumps(named).encode()).hexdigest()[:16]

    def _show(self, shown: Preview) -> None:
        if self._runner.busy:
            return
        key = self._mapping_key(shown)
        if key != self._recalled and not self._chosen:
            self._recalled = key
            last_time = _mappings().get(key, Reading())
            self._chosen = dict(last_time.columns)
            self.unread.harmless = list(last_time.skip_columns)
            self._is_as_last_time = last_time != Reading()
            if self._is_as_last_time:
                self._read()
                return
        self.value = shown.value
        self._show_table(shown)
        self._show_mapping(shown)
        if not shown.error:
            self.unread.show_headings(shown, self._importer.doubted(shown.log))
        lines, tone = self._status(shown)
        self.status.setText("\n".join(lines))
        restyle(self.status, "tone", tone)
        self.confirm.setEnabled(self.value is not None)

    def _show_table(self, shown: Preview) -> None:
        self.model.show(shown)
        self.table.resizeColumnsToContents()
        for index in range(self.model.columnCount()):
            widest = _WIDEST_COLUMN if index else _FATE_WIDTH
            self.table.setColumnWidth(index, min(self.table.columnWidth(index), widest))
        if shown.log.rows("unreadable", "summary"):  # which may be further down than the view has measured
            self.table.setColumnWidth(0, _FATE_WIDTH)
        if shown.error and shown.error.row in self.model.numbers:
            self.table.scrollTo(self.model.index(self.model.numbers.index(shown.error.row), 0))

    def _show_mapping(self, shown: Preview) -> None:
        titles = shown.sheet.titles if shown.sheet else []
        options = [(title, f"#{index + 1}") for index, title in enumerate(titles)]
        for wanted in self._importer.wanted:
            match = shown.matches.get(wanted.key)
            is_open = match is not None and match.index is None and (wanted.required or bool(match.rivals))
            current = "" if match is None or match.index is None else f"#{match.index + 1}"
            combo = self.mapping[wanted.key]
            combo.fill(options if wanted.required else [("none", ""), *options], None if is_open else current)
            combo.setToolTip(widgets.tooltip(combo.currentText()))
            restyle(combo, "wrong", is_open)

    def _status(self, shown: Preview) -> tuple[list[str], str]:
        if shown.error:
            return self._problem(shown, shown.error), "bad"
        log = shown.log
        lost = len(log.rows("unreadable", "summary", "by the user"))
        count = f"{log.used} {'row is' if log.used == 1 else 'rows are'} used"
        lines = [f"{count}, and {lost} left out." if lost else f"{count}."]
        if self._is_as_last_time:
            lines[0] += " The columns are chosen as they were last time."
        warnings = sorted(log.warnings(), key=lambda warning: -warning.weight)
        if converted := [f"“{use.heading}” from {use.note}" for use in log.columns if CONVERTED in use.note]:
            lines.append(f"Units: {'; '.join(converted).replace(CONVERTED, ' to ')}.")
        lines += [warning.text for warning in warnings]
        needs_attention = self._importer.doubted(log) or any(warning.weight > Weight.NOTE for warning in warnings)
        return lines, "warning" if needs_attention else "good"

    def _problem(self, shown: Preview, error: TableError) -> list[str]:
        titles = shown.sheet.titles if shown.sheet else []
        questions = [
            f"Choose the column for {key}: it could be {' or '.join(f'“{titles[index]}”' for index in match.rivals)}."
            for key, match in shown.matches.items()
            if match.rivals
        ]
        found = {key for key, match in shown.matches.items() if match.index is not None or match.rivals}
        missing = [wanted.key for wanted in self._importer.wanted if wanted.required and wanted.key not in found]
        if missing and shown.matches:
            questions.append(f"Choose the column for {listing(missing)}: no heading fits.")
        return questions or [f"{self._source}: {error}{_ADVICE.get(error.setting, '')}"]

    def accept(self) -> None:
        key = self._mapping_key(self.model.shown)
        answers = {name: reading for name, reading in _mappings().items() if name != key}
        answers[key] = Reading(columns=self._chosen, skip_columns=tuple(self.unread.harmless))
        said = [(name, reading.model_dump(exclude_defaults=True)) for name, reading in answers.items()]
        said = [(name, reading) for name, reading in said if reading]
        widgets.settings().setValue(_MAPPINGS, json.dumps(dict(said[-_MOST_MAPPINGS:])))
        super().accept()
