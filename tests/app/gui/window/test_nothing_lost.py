"""Work survives a second window, a full disk, a damaged copy, and an export that is cancelled or fails."""

import errno
import os
import threading

import pytest
from PySide6.QtCore import QLockFile

from app.gui.window.project import recovery
from app.gui.window.project.session import Session
from app.gui.window.reports.comparison_dialog import ComparisonDialog
from app.gui.window.reports.export_dialog import ExportDialog
from app.project import storage
from app.report.export import typesetting
from app.studies import STUDIES
from tests.cases import case

PORTAL = case("frame/portal_end_plate")
MECHANISM = PORTAL | {"joints": "pinned", "base": "pinned", "name": "Pinned"}
REPLACE = "Replace, and keep a copy"


def loads_in(folder):
    return {file.name: storage.read(file)["frame"]["udl"] for file in folder.glob("hall*")}


@pytest.fixture
def colleague(user, tmp_path):
    """Has saved a load of 11 in the file, while this window has an unsaved 22."""
    storage.write(tmp_path / "hall.toml", {"frame": PORTAL})
    user.window.files.open(tmp_path / "hall.toml")
    other = Session()
    other.open(tmp_path / "hall.toml")
    other.edit({"frame": PORTAL | {"udl": 11}})
    other.save(other.path)
    user.type(("udl",), "22")
    return other


def test_saving_over_a_changed_file_asks_and_can_be_cancelled(user, colleague, tmp_path):
    user.answer = "Cancel"
    assert not user.window.files.save()
    assert "has been changed by another" in user.told[-1]
    assert (loads_in(tmp_path), user.window.isWindowModified()) == ({"hall.toml": 11}, True)


def test_my_version_goes_to_another_name(user, colleague, tmp_path):
    user.answer, user.file = "Save under another name…", tmp_path / "hall 2.toml"
    assert user.window.files.save()
    assert (loads_in(tmp_path), user.window.session.path) == ({"hall.toml": 11, "hall 2.toml": 22}, user.file)


@pytest.mark.parametrize("command", ["save", "save_as"])
def test_replacing_keeps_the_other_version_and_its_window_learns_of_it(user, colleague, tmp_path, command):
    user.answer, user.file = REPLACE, tmp_path / "hall.toml"
    assert getattr(user.window.files, command)()
    saved = loads_in(tmp_path)
    assert (saved.pop("hall.toml"), list(saved.values())) == (22, [11])
    assert (colleague.look_at_the_file(), colleague.modified) == (True, True)
    user.told.clear()
    user.type(("udl",), "23")
    assert (user.window.files.save(), user.told) == (True, [])


def test_closing_asks_if_the_saved_file_has_since_been_replaced(user, tmp_path):
    user.start(frame=PORTAL)
    user.file = tmp_path / "hall.toml"
    user.window.files.save()
    storage.write(user.file, {"frame": PORTAL | {"udl": 11}})
    user.answer = "Cancel"
    assert not user.window.close()
    assert "changed or removed since this window saved it" in user.told[-1]


def crashed(user, tmp_path):
    """Leaves this window's unsaved work behind, as a crash would."""
    assert user.window.autosave.write()
    (copy,) = (tmp_path / "steelbeta/recovery").glob("*.toml")
    left = copy.rename(copy.with_stem("crashed"))
    user.window.session.new()
    return left


def test_recovered_work_does_not_overwrite_what_was_saved_since(user, colleague, tmp_path):
    crashed(user, tmp_path)
    user.answer = "Recover"
    assert user.window.autosave.offer_recovery(user.window)
    user.answer = "Cancel"
    assert (user.window.files.save(), loads_in(tmp_path)) == (False, {"hall.toml": 11})


def test_autosave_says_that_the_disk_is_full_and_tries_again(user, qtbot, monkeypatch, tmp_path):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(recovery, "_AUTOSAVE_AFTER", 10)
    monkeypatch.setattr(recovery, "_RETRY_AFTER", 10)
    warning = user.window.autosave_warning
    user.start(frame=PORTAL)
    with monkeypatch.context() as disk:
        disk.setattr(os, "fsync", full)
        user.type(("udl",), "22")
        qtbot.waitUntil(warning.isVisible)
        assert "the disk is full" in warning.text()
    qtbot.waitUntil(warning.isHidden)
    assert storage.read(next((tmp_path / "steelbeta/recovery").glob("*.toml")))["frame"]["udl"] == 22


def test_work_is_offered_though_no_lock_can_be_made(user, monkeypatch, tmp_path):
    user.start(frame=PORTAL)
    user.type(("udl",), "22")
    crashed(user, tmp_path)
    monkeypatch.setattr(recovery, "_lock_of", lambda _: QLockFile(str(tmp_path / "nowhere" / "lock")))
    user.answer = "Recover"
    assert user.window.autosave.offer_recovery(user.window)


@pytest.mark.slow
@pytest.mark.parametrize(
    "damage",
    [lambda data: data[:-9], lambda _: b"", lambda data: bytes(len(data)), lambda _: b'# ""\nformat = 1\nframe = 5\n'],
    ids=["cut short", "empty", "zeros", "no table"],
)
def test_a_damaged_copy_is_named_and_can_be_saved(user, tmp_path, damage):
    user.start(frame=PORTAL)
    user.type(("udl",), "22")
    copy = crashed(user, tmp_path)
    copy.write_bytes(data := damage(copy.read_bytes()))
    user.answer = "Not now"
    assert (user.window.autosave.offer_recovery(user.window), copy.exists()) == (False, True)
    assert "is damaged" in user.told[-1]
    user.answer, user.file = "Save it…", tmp_path / "remains.toml"
    user.window.autosave.offer_recovery(user.window)
    assert (user.file.read_bytes(), copy.exists()) == (data, False)


@pytest.mark.parametrize("head", [b"# 5\n", b'# "C:\\Projects\n', b"# {}\n", b""])
def test_a_copy_whose_first_line_is_damaged_is_recovered_without_its_name(user, tmp_path, head):
    (tmp_path / "steelbeta/recovery").mkdir(parents=True)
    (tmp_path / "steelbeta/recovery/crashed.toml").write_bytes(head + storage.dumps({"frame": PORTAL}))
    user.answer = "Recover"
    assert user.window.autosave.offer_recovery(user.window)
    assert (user.window.session.tables, user.window.session.path) == ({"frame": PORTAL}, None)


@pytest.fixture
def typesetter(monkeypatch):
    """Holds the PDF's typesetting until it is let go."""
    started, let_go = threading.Event(), threading.Event()

    def compile_files(*_):
        started.set()
        let_go.wait(60)
        return b"%PDF new"

    monkeypatch.setattr(typesetting, "compile_files", compile_files)
    yield started, let_go
    let_go.set()


def start_an_export(user, tmp_path):
    """Of two cases, of which the second has not run."""
    user.start(frame=[PORTAL, PORTAL | {"udl": 9}], project={"detail": "summary"})
    user.wait()
    user.file = tmp_path / "report.pdf"
    user.file.write_bytes(b"old")
    user.window.reports.export(user.pane)
    user.window.findChild(ExportDialog).accept()


def test_cancelling_while_typesetting_leaves_the_old_file_and_keeps_the_results(user, qtbot, tmp_path, typesetter):
    start_an_export(user, tmp_path)
    qtbot.waitUntil(typesetter[0].is_set, timeout=60_000)
    user.press("Esc")
    typesetter[1].set()
    user.wait()
    assert (user.file.read_bytes(), set(user.pane.runs.outcomes)) == (b"old", {0, 1})
    assert user.window.statusBar().currentMessage() == "Cancelled. No file was changed."


def test_an_export_that_fails_keeps_its_results(user, qtbot, tmp_path, typesetter):
    start_an_export(user, tmp_path)
    user.file.unlink()
    user.file.mkdir()
    typesetter[1].set()
    user.wait()
    assert ("could not be written" in user.told[-1], set(user.pane.runs.outcomes)) == (True, {0, 1})


@pytest.mark.parametrize("command", ["close", "new"])
def test_closing_during_an_export_asks(user, qtbot, tmp_path, typesetter, command):
    start_an_export(user, tmp_path)
    user.answer = "Let it run"
    user.window.close() if command == "close" else user.window.files.new()
    assert "still running" in user.told[-1]
    typesetter[1].set()
    user.wait()
    assert (user.window.isVisible(), user.file.read_bytes()) == (True, b"%PDF new")


def test_closing_during_a_long_run_asks(user):
    table = STUDIES["limit_state"].jobs[0].start | {"method": "monte_carlo", "samples": 10**9}
    user.start(limit_state=table)
    user.press("F5")
    user.answer = "Let it run"
    assert (user.window.close(), user.pane.runner.busy, "still running" in user.told[-1]) == (False, True, True)
    user.answer = "Stop it"
    assert user.window.close()


def test_a_case_with_no_answer_leaves_the_others_in_the_report_and_the_comparison(user, tmp_path):
    user.start(frame=[PORTAL, MECHANISM], project={"detail": "summary"})
    user.file = tmp_path / "report.xlsx"
    user.window.reports.export(user.pane)
    user.window.findChild(ExportDialog).accept()
    user.wait()
    assert (user.file.exists(), "“Pinned”: The frame is a mechanism" in user.told[-1]) == (True, True)
    user.pane.compare_requested.emit()
    user.wait()
    verdicts = user.window.findChild(ComparisonDialog).comparison.side_by_side[0]
    assert ([row[1] for row in verdicts.rows], verdicts.tones) == (["No code check", "No answer"], {1: "bad"})


def test_a_choice_in_capitals_is_shown_as_that_choice(user, tmp_path):
    storage.write(tmp_path / "hall.toml", {"joint": STUDIES["joint"].jobs[0].start | {"propose": "EXTENDED"}})
    user.window.files.open(tmp_path / "hall.toml")
    assert (user.field("propose").value, user.pane.problems, user.window.isWindowModified()) == ("extended", [], False)
