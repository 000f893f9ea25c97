"""New, Open, Save and the recent files, each asking first where work could be lost."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from app.files import WriteError
from app.gui import widgets
from app.gui.window.session import Session
from app.project import storage
from app.project.problems import BadInput
from app.studies import STUDIES

_RECENT = 8
_FILTER = "steelbeta project (*.toml *.steelbeta);;All files (*)"
SUFFIXES = {".steelbeta": "steelbeta project", ".toml": "steelbeta project as a plain TOML file"}


class ProjectFiles:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window = window
        self._session = session

    def may_discard(self) -> bool:
        if not self._session.modified:
            return True
        answer = widgets.ask(
            self._window, "Unsaved changes", f"Save the changes to {self._session.name}?", "Save", "Discard", "Cancel"
        )
        return answer == "Discard" or (answer == "Save" and self.save())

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

    def save_as(self) -> bool:
        path = widgets.file_to_save(self._window, "Save the project", self._session.name, SUFFIXES)
        return path is not None and self._write(path)

    def _write(self, path: Path) -> bool:
        try:
            self._session.save(path)
        except WriteError as error:
            widgets.tell(self._window, "Not saved", str(error))
            return False
        self._remember(path)
        return True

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
