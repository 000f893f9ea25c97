"""A dialog and a log for unexpected errors."""

import datetime
import platform
import traceback
from contextlib import suppress
from types import TracebackType

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox, QWidget

from app import system
from app.gui.window.project import recovery
from app.version import program_name

_LARGEST_LOG = 1_000_000


class ErrorReporter:
    """For `sys.excepthook`."""

    def __init__(self, parent: QWidget, autosave: recovery.Autosave) -> None:
        self._parent = parent
        self._autosave = autosave
        self.box: QMessageBox | None = None

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        heading = f"{datetime.datetime.now():%Y-%m-%d %H:%M:%S} {program_name()} on {platform.platform()}"
        details = f"{heading}\n{''.join(traceback.format_exception(kind, error, trace))}\n"
        log = system.data_folder() / "errors.log"
        logged = ""
        with suppress(OSError):
            log.parent.mkdir(parents=True, exist_ok=True)
            with log.open("w" if log.exists() and log.stat().st_size > _LARGEST_LOG else "a", encoding="utf-8") as file:
                file.write(details)
            logged = f" The details are in {log}."
        with suppress(Exception):  # the fault may lie in saving itself
            self._autosave.write()
        if self.box and self.box.isVisible():
            return
        text = f"Something went wrong inside steelbeta. Your inputs are unchanged, and can be saved.{logged}"
        self.box = QMessageBox(QMessageBox.Icon.Critical, "Unexpected error", text, parent=self._parent)
        self.box.setStandardButtons(QMessageBox.StandardButton.Close)
        self.box.setTextFormat(Qt.TextFormat.PlainText)
        self.box.setDetailedText(details)
        copy = self.box.addButton("Copy the details", QMessageBox.ButtonRole.ActionRole)
        copy.clicked.connect(lambda: QApplication.clipboard().setText(details))
        self.box.open()
