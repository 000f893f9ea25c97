"""Autosave, and the recovery of work after a crash."""

import datetime
import json
import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from app import system
from app.files import WriteError, write_file
from app.gui import widgets
from app.gui.window.session import Session
from app.project import storage
from app.project.problems import BadInput

_AUTOSAVE_AFTER = 2000  # ms


class Autosave(QObject):
    """Each window keeps a copy of its unsaved work, and a lock on it. A copy with no lock is from a crash."""

    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self._folder = system.data_folder() / "recovery"
        self._file = self._folder / f"{uuid.uuid4().hex}.toml"
        self._lock = _lock_of(self._file)
        self._timer = QTimer(self, singleShot=True, interval=_AUTOSAVE_AFTER)
        self._timer.timeout.connect(self.write)
        session.changed.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def write(self) -> None:
        with suppress(OSError, WriteError):  # a locked-down profile must not stop the work itself
            if not self._session.modified:
                self._file.unlink(missing_ok=True)
                return
            self._folder.mkdir(parents=True, exist_ok=True)
            if self._lock.isLocked() or self._lock.tryLock(0):
                origin = json.dumps(str(self._session.path.resolve()) if self._session.path else "")
                write_file(self._file, f"# {origin}\n".encode() + storage.dumps(self._session.tables))

    def finish(self) -> None:
        self._timer.stop()
        with suppress(OSError):
            self._file.unlink(missing_ok=True)
        self._lock.unlock()

    def offer_recovery(self, parent: QWidget) -> bool:
        """Returns whether work was recovered. What is neither recovered nor discarded is offered again next time."""
        for file in self._folder.glob("*.toml"):
            lock = _lock_of(file)
            if file == self._file or not lock.tryLock(0):
                continue
            try:
                origin = json.loads(file.read_text(encoding="utf-8").partition("\n")[0][2:])
                tables = storage.read(file)
                when = datetime.datetime.fromtimestamp(file.stat().st_mtime)
                text = (
                    "steelbeta did not close properly. It kept your unsaved work on "
                    f"{origin or 'an untitled project'} from {when:%Y-%m-%d %H:%M}."
                )
                answer = widgets.ask(parent, "Recover your work", text, "Recover", "Discard", "Not now")
                if answer == "Recover":
                    self._session.start(tables, Path(origin) if origin else None, saved=False)
                    self.write()
                if answer == "Discard" or (answer == "Recover" and self._file.exists()):
                    file.unlink()
                if answer == "Recover":
                    return True
            except (OSError, ValueError, BadInput):
                continue
            finally:
                lock.unlock()
        return False


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone
    return lock
