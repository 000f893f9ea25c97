"""Open the window, or say plainly why it cannot be opened."""

import ctypes
import gc
import os
import sys
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from app import system

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

NO_WINDOW = 1
_WITHOUT_A_WINDOW = "To calculate without one, use: steelbeta run PROJECT.toml --report report.pdf"


def _cannot_open(cause: str) -> int:
    system.alert(f"steelbeta cannot open its window: {cause}\n{_WITHOUT_A_WINDOW}")
    return NO_WINDOW


def missing_library(plugin: Path) -> str:
    """What the system says when this plugin is loaded, or nothing if it loads."""
    try:
        ctypes.CDLL(str(plugin))
    except OSError as error:
        return str(error)
    return ""


def why_no_display(said: list[str], plugins: Path) -> str:
    """Qt blames libxcb-cursor0 whatever keeps its X11 plugin from starting, so the plugin itself is asked."""
    blames = [message for message in said if "xcb-cursor" in message]
    if blames and (missing := missing_library(plugins / "platforms" / "libqxcb.so")):
        return f"a system library that Qt needs is missing ({missing})."
    return f"the display cannot be used ({next((message for message in said if message not in blames), said[-1])})."


def open_window(project: Path | None, self_check: bool = False) -> int:
    """With `self_check` it works through the tabs by itself, and closes."""
    has_display = any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
    if sys.platform.startswith("linux") and not has_display:
        return _cannot_open("there is no display.")
    try:
        from PySide6.QtCore import QLibraryInfo, QTimer, QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        return _cannot_open(f"a system library that Qt needs is missing ({error}).")

    said: list[str] = []

    def before_qt_aborts(kind: QtMsgType, _: object, message: str) -> None:
        said.append(message.strip())
        if kind == QtMsgType.QtFatalMsg:
            plugins = Path(QLibraryInfo.path(QLibraryInfo.LibraryPath.PluginsPath))
            os._exit(_cannot_open(why_no_display(said, plugins)))

    qInstallMessageHandler(before_qt_aborts)
    application = QApplication(["steelbeta"])
    qInstallMessageHandler(None)
    application.setDesktopFileName("steelbeta")

    from app.gui.window.error_reporter import ErrorReporter
    from app.gui.window.main_window import MainWindow

    if self_check:
        from app.gui.window.self_check import check_the_window

        return check_the_window(lambda: prepare(application))
    prepare(application)
    window = MainWindow()
    sys.excepthook = ErrorReporter(window, window.autosave)
    window.show()

    def once_shown() -> None:
        threading.Thread(target=_load_ahead).start()
        if not window.autosave.offer_recovery(window) and project:
            window.files.open(project)

    QTimer.singleShot(0, once_shown)
    return application.exec()


def _load_ahead() -> None:
    """What the first run and the other tabs will need, while the user looks at the window."""
    import scipy.optimize
    import scipy.sparse
    import scipy.special  # noqa: F401

    from app.studies import STUDIES

    for study in STUDIES.values():
        study.load()


def prepare(application: "QApplication") -> None:
    """Give the application its looks, and keep its thread responsive beside the solvers' threads."""
    from PySide6.QtCore import QTimer

    from app.gui import theme, widgets

    theme.set_up(application, str(widgets.settings().value("theme", "system")))
    # Painting calls back into Python hundreds of times, and each call waits this long for a busy solver.
    sys.setswitchinterval(switch_interval(sys.platform))
    # Qt objects may only be destroyed on this thread, so the collector runs here and nowhere else.
    gc.disable()
    gc.freeze()
    collector = QTimer(application, interval=500)
    collector.timeout.connect(_collect)
    collector.start()


def switch_interval(platform: str) -> float:
    """In seconds. Windows waits in whole milliseconds, so there less than one is no wait, and the thread spins."""
    return 0.001 if platform == "win32" else 0.0002


def _collect() -> None:
    young, middle, old = gc.get_count()
    if young <= 2000:
        return
    generation = 1 if middle > 10 else 0
    gc.collect(2 if old > 20 else generation)
