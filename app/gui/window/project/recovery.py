"""Autosave, and the recovery of work after a crash."""

import datetime
import json
import uuid
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal
from PySide6.QtWidgets import QWidget

from app import calculation, system
from app.files import WriteError, cause_of, write_file
from app.gui import widgets
from app.gui.window.project.project_files import SUFFIXES
from app.gui.window.project.session import Session
from app.project import storage
from app.project.problems import BadInput, Problem

_AUTOSAVE_AFTER = 2000  # ms
_RETRY_AFTER = 10_000
_END = b"# end\n"  # without it a copy that is cut short might still open


class Autosave(QObject):
    """Each window keeps a copy of its unsaved work, and a lock on it. A copy with no lock is from a crash."""

    trouble = Signal(str)  # why the copy cannot be written, or nothing once it can

    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self._folder = system.data_folder() / "recovery"
        self._file = self._folder / f"{uuid.uuid4().hex}.toml"
        self._lock = _lock_of(self._file)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.write)
        session.changed.connect(self._schedule)

    def _schedule(self) -> None:
        if not self._timer.isActive() or not self._session.modified:
            self._timer.start(_AUTOSAVE_AFTER)

    def write(self) -> bool:
        """Returns whether the work is safe. If not, it tries again, and the work itself goes on."""
        cause = ""
        try:
            self._write()
        except (OSError, WriteError) as error:
            cause = error.cause if isinstance(error, WriteError) else cause_of(error)
            self._timer.start(_RETRY_AFTER)
        self.trouble.emit(cause)
        return not cause

    def _write(self) -> None:
        session = self._session
        if not session.modified:
            with suppress(OSError):
                self._file.unlink()
            return
        self._folder.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)  # what keeps it from being made will show in writing the copy
        origin = str(session.path.resolve()) if session.path else ""
        head = f"# {json.dumps(origin)}\n# {json.dumps(session.fingerprint)}\n"
        write_file(self._file, head.encode() + storage.dumps(session.tables) + _END)

    def finish(self) -> None:
        self._timer.stop()
        with suppress(OSError):
            self._file.unlink(missing_ok=True)
        self._lock.unlock()

    def offer_recovery(self, parent: QWidget) -> bool:
        """Returns whether work was recovered. What is neither recovered nor discarded is offered again next time."""
        for file in self._folder.glob("*.toml"):
            lock = _lock_of(file)
            # On a full disk no lock can be made, and the work is offered all the same.
            if file == self._file or (not lock.tryLock(0) and lock.error() == QLockFile.LockError.LockFailedError):
                continue
            try:
                if self._offer(parent, file):
                    return True
            finally:
                lock.unlock()
        return False

    def _offer(self, parent: QWidget, file: Path) -> bool:
        origin, fingerprint = _head_of(file)
        work = f"your unsaved work on {origin or 'an untitled project'}"
        with suppress(OSError):
            work += f" from {datetime.datetime.fromtimestamp(file.stat().st_mtime):%Y-%m-%d %H:%M}"
        try:
            tables, _ = calculation.load(file)
            if fingerprint is not None and not file.read_bytes().endswith(_END):
                raise BadInput(Problem((), "Its end is missing."))
        except (BadInput, OSError) as error:
            _offer_the_remains(parent, file, f"The copy of {work} is damaged. {error}")
            return False
        text = f"steelbeta did not close properly. It kept {work}."
        answer = widgets.ask(parent, "Recover your work", text, "Recover", "Discard", "Not now")
        if answer == "Recover":
            self._session.start(tables, Path(origin) if origin else None, saved=False, fingerprint=fingerprint or "")
        if answer == "Discard" or (answer == "Recover" and self.write()):
            with suppress(OSError):
                file.unlink()
        return answer == "Recover"


def _head_of(file: Path) -> tuple[str, str | None]:
    """The project's path and its fingerprint, as far as they can be read."""
    facts: list[str] = []
    with suppress(OSError, ValueError), file.open("rb") as lines:
        while len(facts) < 2 and isinstance(fact := json.loads(lines.readline()[1:]), str) and "\0" not in fact:
            facts.append(fact)
    return "".join(facts[:1]), facts[1] if len(facts) == 2 else None


def _offer_the_remains(parent: QWidget, file: Path, text: str) -> None:
    advice = "You can save what is left of it, and mend that in a text editor."
    answer = widgets.ask(parent, "Recover your work", f"{text}\n\n{advice}", "Save it…", "Discard", "Not now")
    try:
        if answer == "Save it…" and (path := widgets.file_to_save(parent, "Save the copy", "Damaged copy", SUFFIXES)):
            write_file(path, file.read_bytes())
            file.unlink()
        elif answer == "Discard":
            file.unlink()
    except (OSError, WriteError) as error:
        widgets.tell(parent, "Recover your work", f"{error} The copy is still at {file}.")


def _lock_of(file: Path) -> QLockFile:
    lock = QLockFile(str(file.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # stale only when its process has gone
    return lock
