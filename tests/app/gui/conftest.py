import gc

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app import system
from app.gui import theme, widgets
from app.gui.window.main_window import MainWindow
from app.studies import STUDIES


class User:
    """Works the window by its keys and fields, and answers its dialogs."""

    def __init__(self, qtbot, monkeypatch):
        self.qtbot, self.told, self.answer, self.file = qtbot, [], "Discard", None
        monkeypatch.setattr(widgets, "tell", lambda _, title, text: self.told.append(text))
        monkeypatch.setattr(widgets, "ask", lambda _, title, text, *answers: self.told.append(text) or self.answer)
        monkeypatch.setattr(widgets, "file_to_open", lambda *_: self.file)
        monkeypatch.setattr(widgets, "file_to_save", lambda *_: self.file)
        self.window = MainWindow()
        self.window.resize(1366, 768)
        with qtbot.waitActive(self.window):
            self.window.show()

    @property
    def pane(self):
        return self.window.pane

    def start(self, **tables):
        self.window.session.start(tables, None)

    def offered(self, key):
        """The jobs of the tab that has this study."""
        self.window.show_study(key)
        self.window.tab.offer_jobs()
        return self.window.tab.jobs

    def begin(self, title):
        key = next(key for key, study in STUDIES.items() for job in study.jobs if job.title == title)
        QTest.mouseClick(self.offered(key).cards[title], Qt.MouseButton.LeftButton)

    def press(self, keys):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        QTest.keySequence(self.window.focusWidget() or self.window, QKeySequence(keys))

    def field(self, *path):
        return self.pane.form.reveal(path)

    def type(self, path, text):
        editor = self.field(*path)
        editor.setFocus()
        editor.selectAll()
        QTest.keyClick(editor, Qt.Key.Key_Delete)
        QTest.keyClicks(editor, text)
        if popup := QApplication.activePopupWidget():
            popup.hide()
        self.pane.show_checked()

    def choose(self, combo, text):
        combo.setCurrentIndex(combo.findText(text))
        assert combo.currentText() == text
        combo.activated.emit(combo.currentIndex())

    def wait(self):
        def idle():
            return not (self.pane.runner.busy or self.window.reports.runner.busy or self.pane.results.blocks.building)

        self.qtbot.waitUntil(idle, timeout=120_000)

    def run(self):
        self.press("F5")
        self.wait()
        return self.pane.outcome.result if self.pane.outcome else None

    def export(self, report=""):
        """Report…, and on through the dialog. Most of a full report's time goes into its figures."""
        self.pane.report_requested.emit()
        if dialog := QApplication.activeModalWidget():
            if report:
                self.choose(dialog.form.reveal(("detail",)), report)
            dialog.accept()
        self.wait()

    def section(self, title):
        results = self.pane.results
        results.sections.setCurrentIndex([section.title for section in results.document.sections].index(title))
        self.wait()
        return results.blocks.views


@pytest.fixture
def user(qapp, qtbot, monkeypatch, tmp_path):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    monkeypatch.setattr(system, "data_folder", lambda: tmp_path / "steelbeta")
    theme.set_up(qapp, "light")
    gc.disable()  # as in the product: a solver's thread must never collect Qt objects
    person = User(qtbot, monkeypatch)
    yield person
    person.answer = "Discard"
    person.window.close()
    qapp.processEvents()
    person.window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)  # what this test has made; the whole heap takes a fifth of a second
    gc.enable()
