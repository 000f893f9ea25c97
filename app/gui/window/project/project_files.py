"""New, Open, Save and the recent files, each asking first where work could be lost."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMainWindow, QMenu

from app.files import WriteError, keep_a_copy
from app.gui import widgets
from app.gui.window.project.session import Session
from app.project import storage
from app.project.problems import BadInput
from app.studies import STUDIES

_RECENT = 8
_STOP, _GO_ON = "Stop it", "Let it run"
_SAVE_APART, _REPLACE = "Save under another name…", "Replace, and keep a copy"
_FILTER = "steelbeta project (*.toml *.steelbeta);;All files (*)"
SUFFIXES = {".steelbeta": "steelbeta project", ".toml": "steelbeta project as a plain TOML file"}


class ProjectFiles:
    def __init__(self, window: QMainWindow, session: Session, is_calculating: Callable[[], bool]) -> None:
        self._window = window
        self._session = session
        self._is_calculating = is_calculating

    def may_discard(self) -> bool:
        running = "A calculation or an export is still running. If you stop it, its work so far is lost."
        if self._is_calculating() and widgets.ask(self._window, "Still running", running, _STOP, _GO_ON) == _GO_ON:
            return False
        question = f"Save the changes to {self._session.name}?"
        if self._session.look_at_the_file():
            question = f"{self.lost_work()} Save this window's version?"
        if not self._session.modified:
            return True
        answer = widgets.ask(self._window, "Unsaved changes", question, "Save", "Discard", "Cancel")
        return answer == "Discard" or (answer == "Save" and self.save())

    def lost_work(self) -> str:
        return f"The file of {self._session.name} has been changed or removed since this window saved it."

    def new(self) -> None:
        if self.may_discard():
            self._session.new()

    def choose_and_open(self) -> None:
        if path := widgets.file_to_open(self._window, "Open a project", _FILTER):
            self.open(path)

    def open(self, path: Path) -> None:
        if not self.may_discard():
            return
        try:
            warning = storage.encoding_warning(path)
            problems = self._session.open(path)
        except BadInput as error:
            widgets.tell(self._window, f"{path.name} cannot be opened", str(error))
            return
        self._remember(path)
        if warning:
            widgets.tell(self._window, path.name, warning)
        if problems:
            strays = [problem.path[0] for problem in problems if problem.unknown_key]
            answers = ("Remove the unknown tables", "Keep them") if strays else ("Close",)
            if widgets.ask(self._window, path.name, "\n".join(map(str, problems)), *answers) == answers[0] and strays:
                self._session.edit({key: table for key, table in self._session.tables.items() if key not in strays})

    def open_example(self, path: Path) -> None:
        if self.may_discard():
            self._session.start(storage.read(path), None)

    def save(self) -> bool:
        return self._write(self._session.path) if self._session.path else self.save_as()

    def save_as(self, stem: str = "") -> bool:
        path = widgets.file_to_save(self._window, "Save the project", stem or self._session.name, SUFFIXES)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        answer = self._ask_about_the_other_version(path) if self._session.would_overwrite_others(path) else ""
        if answer == _SAVE_APART:
            return self.save_as(f"{path.stem} (my version)")
        if answer not in ("", _REPLACE):
            return False
        try:
            copy = keep_a_copy(path) if answer else None
            self._session.save(path)
        except WriteError as error:
            widgets.tell(self._window, "Not saved", str(error))
            return False
        if copy:
            self._window.statusBar().showMessage(f"Saved. The other version is kept as {copy}")
        self._remember(path)
        return True

    def _ask_about_the_other_version(self, path: Path) -> str:
        text = (
            f"{path.name} has been changed by another window, program or colleague since this window opened or saved "
            "it.\n\nSave your version under another name, or replace the file. If you replace it, the other version "
            "is kept beside it as a copy."
        )
        return widgets.ask(self._window, "The file has changed", text, _SAVE_APART, _REPLACE, "Cancel")

    @staticmethod
    def recent() -> list[str]:
        return list(filter(None, str(widgets.settings().value("recent", "")).split("\n")))

    def _remember(self, path: Path) -> None:
        names = list(dict.fromkeys([str(path.resolve()), *self.recent()]))
        widgets.settings().setValue("recent", "\n".join(names[:_RECENT]))

    def fill_recent(self, menu: QMenu) -> None:
        menu.clear()
        for name in self.recent():
            menu.addAction(name.replace("&", "&&"), partial(self.open, Path(name)))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def fill_examples(self, menu: QMenu) -> None:
        menu.clear()
        for study in STUDIES.values():
            menu.addSeparator()
            for path in study.examples:
                title = storage.read(path)["project"]["title"]
                menu.addAction(f"{study.title}: {title}", partial(self.open_example, path))
