"""Nothing is lost, and the window's own commands work."""

import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMenu, QPlainTextEdit

from app.gui import theme
from app.gui.window import dialogs
from app.gui.window.error_reporter import ErrorReporter
from app.gui.window.main_window import MainWindow
from app.gui.window.reports.comparison_dialog import ComparisonDialog
from app.project import storage
from resources import FOLDER
from tests.cases import case

PORTAL = case("frame/portal_end_plate")
DOOMED = """
import pathlib, sys, time
from PySide6.QtWidgets import QApplication
from app import system
from app.gui.window.project import recovery
from app.gui.window.project.session import Session
system.data_folder = lambda: pathlib.Path(sys.argv[1])
application, session = QApplication([]), Session()
autosave = recovery.Autosave(application, session)
session.edit({"project": {"title": "An afternoon's work"}})
application.exec()
"""


def test_undo_and_redo_take_a_field_at_a_time(user):
    user.start(frame=PORTAL)
    user.type(("udl",), "12,75")
    user.choose(user.field("joints"), "Rigid")
    user.press("Ctrl+Z")
    assert (user.pane.case.inputs.udl, user.pane.case.inputs.joints.bolt) == (12.75, 16)
    user.field("udl").setFocus()
    user.press("Ctrl+Z")
    assert (user.field("udl").text(), user.window.isWindowModified()) == ("5", False)
    user.press("Ctrl+Shift+Z")
    assert user.pane.case.inputs.udl == 12.75


def test_undo_goes_to_the_tab_case_and_field_that_it_changes_and_names_them(user):
    user.start(frame=[PORTAL, PORTAL | {"name": "Heavy"}], patch={})
    user.window.show_study("frame").cases.switch(1)
    user.type(("E",), "190000")
    user.pane.cases.switch(0)
    user.press("Ctrl+1")
    user.press("Ctrl+Z")
    assert (user.pane.study.key, user.pane.cases.index, user.field("E").hasFocus()) == ("frame", 1, True)
    assert user.window.statusBar().currentMessage() == (
        "Undone: Semi-rigid frame, Heavy, Elastic modulus E: 190000 MPa → 210000 MPa"
    )


def test_undoing_a_new_job_brings_back_the_choice_of_jobs(user):
    user.begin("Check a tie")
    user.press("Ctrl+Z")
    assert (user.pane, user.window.session.tables) == (None, {})
    assert user.window.statusBar().currentMessage() == "Undone: Member, Case 1 is removed"
    user.press("Ctrl+Shift+Z")
    assert user.pane.job.title == "Check a tie"


def test_unsaved_changes_are_asked_about(user, tmp_path):
    user.start(patch={})
    user.type(("E",), "200000")
    user.answer = "Cancel"
    assert not user.window.close()
    user.answer, user.file = "Save", tmp_path / "no such folder" / "a.toml"
    assert not user.window.close()
    assert "folder does not exist" in user.told[-1]
    user.file = tmp_path / "a.toml"
    assert user.window.close()
    assert storage.read(user.file)["patch"]["E"] == 200_000


def test_a_file_that_cannot_be_opened_leaves_the_work_alone(user):
    user.start(patch={})
    user.type(("E",), "200000")
    user.window.files.open(FOLDER / "cases/input/from_the_future.toml")
    assert "newer version" in user.told[-1]
    assert user.pane.case.inputs.E == 200_000


@pytest.mark.slow
def test_work_is_recovered_after_the_process_is_killed(user, qtbot, tmp_path):
    process = subprocess.Popen([sys.executable, "-c", DOOMED, tmp_path / "steelbeta"], env=os.environ)
    try:
        qtbot.waitUntil(lambda: any((tmp_path / "steelbeta").glob("recovery/*.toml")), timeout=60_000)
        user.answer = "Recover"
        assert not user.window.autosave.offer_recovery(user.window)  # it is still running
    finally:
        process.kill()
        process.wait()
    assert user.window.autosave.offer_recovery(user.window)
    assert (user.window.session.tables, user.window.isWindowModified()) == (
        {"project": {"title": "An afternoon's work"}},
        True,
    )


def test_an_unexpected_error_is_shown_and_logged_and_the_work_is_kept(user, tmp_path):
    user.start(patch={})
    user.type(("E",), "200000")
    reporter = ErrorReporter(user.window, user.window.autosave)
    reporter(ZeroDivisionError, ZeroDivisionError("oops"), None)
    assert "oops" in reporter.box.detailedText()
    assert "oops" in (tmp_path / "steelbeta" / "errors.log").read_text()
    assert storage.read(next((tmp_path / "steelbeta").glob("recovery/*.toml")))["patch"]["E"] == 200_000


def test_cases_are_duplicated_compared_and_keep_their_own_results(user):
    user.start(frame=PORTAL)
    user.run()
    user.press("Ctrl+D")
    user.type(("horizontal",), "200")
    user.pane.compare_requested.emit()
    user.wait()
    _, inputs, results = user.window.findChild(ComparisonDialog).comparison.side_by_side
    assert inputs.rows == [["Horizontal loads", "100 kN", "200 kN"]]
    assert results.rows[0][1:] == pytest.approx([12.04, 24.07, 100], abs=0.1)
    user.choose(user.pane.cases.names, "Case 1")
    assert (user.pane.outcome.result.sway[0], user.pane.is_stale) == (pytest.approx(12.04, abs=0.01), False)
    user.pane.cases.delete()
    assert [table["name"] for table in user.window.session.tables["frame"]] == ["Case 2"]
    assert (user.pane.outcome.result.sway[0], user.pane.is_stale) == (pytest.approx(24.07, abs=0.02), False)


def test_a_new_seed_makes_results_stale_and_the_preview_has_pages(user):
    user.start(frame=PORTAL)
    user.run()
    dialog = dialogs.ProjectDialog(user.window, user.window.session)
    QTest.keyClicks(dialog.form.fields["seed",].editor, "7")
    assert user.pane.is_stale
    user.wait()
    assert user.pane.outcome.case.seed == 7
    user.press("Ctrl+P")
    user.wait()
    assert len(user.window.findChild(dialogs.PreviewDialog).pages) > 3


def test_a_report_needs_valid_inputs(user, tmp_path):
    user.start(frame=PORTAL | {"udl": "x"}, patch={})
    user.file = tmp_path / "all.docx"
    user.press("Ctrl+Shift+E")
    assert ("frame.udl" in user.told[0], user.file.exists()) == (True, False)


def test_a_dropped_file_opens_and_becomes_recent_and_the_layout_is_remembered(user, qtbot):
    path, data = FOLDER / "cases/frame/portal_pinned.toml", QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    user.window.dropEvent(
        QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    )
    qtbot.waitUntil(lambda: user.window.session.path == path)
    user.window.close()
    again = MainWindow()
    qtbot.addWidget(again)
    assert (again.tab.studies[0].key, again.files.recent()) == ("frame", [str(path.resolve())])


@pytest.mark.slow
def test_every_example_opens_without_a_fault(user):
    menu = QMenu(user.window)
    user.window.files.fill_examples(menu)
    examples = [action for action in menu.actions() if not action.isSeparator()]
    assert len(examples) == len(list((FOLDER / "examples").glob("*.toml")))
    for action in examples:
        action.trigger()
        assert (action.text().startswith(user.pane.study.title), user.pane.problems) == (True, [])


def test_about_and_the_dark_theme(user):
    user.start(frame=PORTAL)
    user.run()
    user.window.set_theme("dark")
    user.wait()
    assert (theme.current(), user.pane.sketch.grab().toImage().pixelColor(2, 2).name()) == (
        theme.DARK,
        theme.DARK.paper.lower(),
    )
    assert "SIL Open Font License" in dialogs.about(user.window).findChild(QPlainTextEdit).toPlainText()
