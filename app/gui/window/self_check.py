"""`steelbeta verify --window`: the window works through a case of each study by itself, and closes."""

import sys
import time
import traceback
from collections.abc import Callable, Iterator
from tempfile import TemporaryDirectory
from types import TracebackType

from PySide6.QtCore import QEventLoop, QSettings, QTimer

from app import calculation
from app.gui.window import dialogs
from app.gui.window.main_window import MainWindow
from app.gui.window.manual import Manual
from app.manual_pages import PAGES, missing_files, pictures_in, source_of
from app.studies import STUDIES
from app.study import AnyStudy
from resources import FOLDER

_PATIENCE = 300  # seconds for one step


def check_the_window(prepare: Callable[[], None]) -> int:
    """The exit status. The user's settings and unsaved work are left alone."""
    faults: list[str] = []

    def note(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        traceback.print_exception(kind, error, trace)
        faults.append(repr(error))

    sys.excepthook = note
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        prepare()
        window = MainWindow()
        window.show()
        for study in STUDIES.values():
            known = len(faults)
            faults += filter(None, [_fault_of(window, study)])
            print(f"{'FAIL' if faults[known:] else 'ok  '} {study.title}", flush=True)
        faults += _faults_of_the_manual(window.show_manual())
        for dialog in (window.show_manual(), dialogs.about(window)):
            dialog.show()
            _wait_while(lambda: False)
            dialog.close()
        window.session.new()
        window.close()
    print("\n".join(faults) or "The window works.")
    return 1 if faults else 0


def _fault_of(window: MainWindow, study: AnyStudy) -> str:
    tables, _ = calculation.load(FOLDER / "cases" / study.key / f"{study.exported_case}.toml")
    window.session.start(tables, None)
    pane = window.show_study(study.key)
    if pane is None:
        return f"{study.title}: the tab does not show its case."
    pane.run()
    _wait_while(lambda: pane.runner.busy)
    if pane.outcome is None:
        return f"{study.title}: there is no result. {pane.runs.failure(pane.case)}"
    for index in range(pane.results.sections.count()):
        pane.results.sections.setCurrentIndex(index)
        _wait_while(lambda: pane.results.blocks.building)
    return ""


def _faults_of_the_manual(manual: Manual) -> Iterator[str]:
    for page in PAGES:
        manual.open_page(page)
        if missing_files(page) or manual.pictures != pictures_in(source_of(page)):
            yield f"The manual's page {page} cannot be shown whole."


def _wait_while(is_busy: Callable[[], object]) -> None:
    """Always for one turn, so that what has been shown is painted."""
    end = time.monotonic() + _PATIENCE
    while True:
        loop = QEventLoop()
        QTimer.singleShot(30, loop.quit)
        loop.exec()
        if not is_busy() or time.monotonic() > end:
            return
