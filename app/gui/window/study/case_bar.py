"""The named cases of one study: choose, add, duplicate, rename and delete them."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QInputDialog, QMenu, QToolButton, QWidget

from app.calculation import MAX_CASES, case_name
from app.gui import widgets
from app.gui.widgets import Combo, row, tool
from app.gui.window.project.changes import cases_of
from app.gui.window.project.session import Session
from app.schema import RawTable, with_value
from app.study import AnyStudy


class CaseBar(QWidget):
    switched = Signal()
    added = Signal(int)
    removed = Signal(int)
    jobs_wanted = Signal()
    study_wanted = Signal(object)

    def __init__(self, study: AnyStudy, session: Session, compare: Callable[[], object]) -> None:
        super().__init__()
        self._study = study
        self._session = session
        self.index = 0
        self.names = Combo().on_choice(self.switch)
        self.names.setAccessibleName("Case")
        self.studies = Combo().on_choice(self.study_wanted.emit)
        self.studies.setAccessibleName("Study")
        self.new = tool("New…", "Start another job on this tab", self.jobs_wanted.emit)
        menu = QMenu(self)
        self._duplicate = menu.addAction("&Duplicate", self.duplicate)
        menu.addAction("&Rename…", self._ask_name)
        menu.addAction("De&lete from the project", self.delete)
        self._compare = menu.addAction("&Compare side by side", compare)
        opener = tool("Cases  ", "Duplicate, rename, delete or compare cases")
        opener.setMenu(menu)
        opener.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setLayout(row(self.studies, self.names, self.new, opener))

    @property
    def tables(self) -> list[RawTable]:
        return cases_of(self._session.tables, self._study.key)

    @property
    def table(self) -> RawTable:
        return self.tables[self.index] if self.tables else {}

    def refresh(self) -> None:
        tables = self.tables
        self.index = max(min(self.index, len(tables) - 1), 0)
        names = [case_name(table, index) for index, table in enumerate(tables)]
        self.names.fill([(name, index) for index, name in enumerate(names)], self.index)
        self._duplicate.setEnabled(len(tables) < MAX_CASES)
        self._compare.setEnabled(len(tables) > 1)

    def offer_studies(self, studies: Sequence[AnyStudy]) -> None:
        self.studies.fill([(study.choice or study.title, study) for study in studies], self._study)
        self.studies.setVisible(len(studies) > 1)

    def switch(self, index: int) -> None:
        self.index = index
        self.switched.emit()

    def _write(self, tables: list[RawTable], origin: object = None, typing: object = None) -> None:
        """A file that has a list of cases keeps it, since its JSON has the same shape."""
        as_list = len(tables) > 1 or isinstance(self._session.tables.get(self._study.key), list)
        value = tables[0] if tables and not as_list else tables or None
        self._session.edit(with_value(self._session.tables, (self._study.key,), value), origin, typing)

    def store(self, table: RawTable, origin: object = None, typing: object = None) -> None:
        field = typing and (self._study.key, self.index, typing)
        self._write(with_value(self.tables, (self.index,), table), origin, field)

    def add(self, new: RawTable) -> None:
        tables = [{"name": case_name(table, index)} | table for index, table in enumerate(self.tables)]
        if len(tables) >= MAX_CASES:
            widgets.tell(self.window(), "No case was added", f"A study holds at most {MAX_CASES} cases.")
            return
        free = (f"Case {number}" for number in range(len(tables) + 1, 2 * len(tables) + 2))
        name = next(name for name in free if all(table["name"] != name for table in tables))
        self.index = len(tables)
        self.added.emit(self.index)
        self._write([*tables, new | {"name": name} if tables else new])

    def duplicate(self) -> None:
        self.add(self.table)

    def _ask_name(self) -> None:
        name, accepted = QInputDialog.getText(self, "Rename the case", "Name", text=case_name(self.table, self.index))
        if accepted:
            self.store(with_value(self.table, ("name",), name.strip()[:60] or None))

    def delete(self) -> None:
        self.removed.emit(self.index)
        self._write(with_value(self.tables, (self.index,), None))
