"""The open project: its tables exactly as typed, with undo. Nothing here asks whether they are valid."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal

from app import calculation
from app.project import storage
from app.project.problems import Problem
from app.schema import RawTable, look_up

_UNDO_STEPS = 500


class Session(QObject):
    changed = Signal(object)  # with the widget that made the change, which need not redraw
    replaced = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.new()

    def new(self) -> None:
        self.start({}, None)

    def start(self, tables: RawTable, path: Path | None, saved: bool = True, fingerprint: str = "") -> None:
        """`fingerprint` is that of the file which these tables come from."""
        self.tables = tables
        self.path = path
        self.fingerprint = fingerprint
        self._has_written = False
        self._saved = tables if saved else None
        self._undo: list[RawTable] = []
        self._redo: list[RawTable] = []
        self._last_edit: object = None
        self.replaced.emit()
        self.changed.emit(None)

    def open(self, path: Path) -> list[Problem]:
        """Raises BadInput if it is no project. Wrong values are let in, to be marked at their fields."""
        fingerprint = storage.fingerprint(path)
        tables, problems = calculation.load(path)
        self.start(calculation.for_editing(tables, path.resolve().parent), path, fingerprint=fingerprint)
        return problems

    def save(self, path: Path) -> None:
        self.fingerprint = storage.write(path, self.tables, self.path)
        self.path = path
        self._has_written = True
        self._saved = self.tables
        self._last_edit = None
        self.changed.emit(self)

    def would_overwrite_others(self, path: Path) -> bool:
        """Whether this is the project's own file, and has changed since this window opened or saved it."""
        is_own = self.path is not None and path.resolve() == self.path.resolve()
        return is_own and storage.fingerprint(path) not in ("", self.fingerprint)

    def look_at_the_file(self) -> bool:
        """Work that this window has saved is unsaved again once its file holds something else. Returns whether so."""
        is_lost = self._has_written and self.path is not None and storage.fingerprint(self.path) != self.fingerprint
        if is_lost and self._saved is not None:
            self._saved = None
            self.changed.emit(self)
        return is_lost

    @property
    def modified(self) -> bool:
        return self.tables != self._saved

    @property
    def seed(self) -> int:
        """Raises BadInput."""
        seed = look_up(self.tables, ("project", "seed"))
        return calculation.title_block({"project": {} if seed is None else {"seed": seed}}).seed

    @property
    def name(self) -> str:
        return self.path.stem if self.path else "Untitled"

    def edit(self, tables: RawTable, origin: object = None, typing: object = None) -> None:
        """Edits in a row with the same `typing`, the keystrokes in one field, are undone together."""
        if tables == self.tables:
            return
        if typing is None or typing != self._last_edit:
            self._undo = [*self._undo[-_UNDO_STEPS:], self.tables]
        self.tables = tables
        self._last_edit = typing
        self._redo = []
        self.changed.emit(origin)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def undo(self) -> None:
        self._step(self._undo, self._redo)

    def redo(self) -> None:
        self._step(self._redo, self._undo)

    def _step(self, source: list[RawTable], other: list[RawTable]) -> None:
        if source:
            other.append(self.tables)
            self.tables = source.pop()
            self._last_edit = None
            self.changed.emit(None)
