"""Windows cannot be run here, so each of its known faults is acted out."""

import ctypes
import errno
import io
import os
import re
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from app import system
from app.files import write_file
from app.gui import start
from app.gui.window.project.project_files import SUFFIXES
from app.main import main
from app.report.export.typesetting import compile_files
from resources import FOLDER

SHARING_VIOLATION = PermissionError(errno.EACCES, "The file is being used by another process")


def test_a_file_that_a_scanner_holds_for_a_second_is_saved(tmp_path, monkeypatch):
    waited = []
    replace = os.replace

    def held(*paths):
        if sum(waited) < 1:
            raise SHARING_VIOLATION
        replace(*paths)

    monkeypatch.setattr(time, "sleep", waited.append)
    monkeypatch.setattr(os, "replace", held)
    write_file(tmp_path / "hall.steelbeta", b"new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"new"]


def test_a_locked_temporary_file_does_not_cost_the_report(tmp_path, monkeypatch):
    def locked(*_, **__):
        raise SHARING_VIOLATION

    with monkeypatch.context() as patch:
        patch.setattr(tempfile, "tempdir", str(tmp_path))
        patch.setattr(os, "unlink", locked)
        assert compile_files({"main.typ": b"Report"}).startswith(b"%PDF")
    assert [file.name for file in tmp_path.glob("*/*")] == ["main.typ"]


def test_the_switch_interval_is_a_whole_millisecond():
    microseconds = int(1e6 * start.switch_interval("win32"))  # as the interpreter keeps it
    assert microseconds // 1000 == 1


def test_redirected_output_keeps_its_greek(monkeypatch):
    pipe = io.TextIOWrapper(io.BytesIO(), "cp1252", write_through=True)
    monkeypatch.setattr(sys, "stdout", pipe)
    assert main(["run", str(FOLDER / "cases/limit_state/form_correlated.toml")]) == 0
    assert "β = " in pipe.buffer.getvalue().decode()


@pytest.fixture
def without_a_console(monkeypatch):
    """Runs the windowed program, and gives its status and the text of its message boxes."""

    def run(*arguments):
        boxes = []
        user32 = SimpleNamespace(MessageBoxW=lambda _, text, *more: boxes.append(text))
        with monkeypatch.context() as patch:
            patch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
            patch.setattr(system, "sys", SimpleNamespace(platform="win32", stdout=None, stderr=None))
            try:
                return main(arguments), "".join(boxes)
            except SystemExit as stop:
                return stop.code, "".join(boxes)

    return run


def test_a_missing_library_is_shown_in_a_box(without_a_console, monkeypatch):
    monkeypatch.setitem(sys.modules, "PySide6.QtWidgets", None)
    status, shown = without_a_console()
    assert (status, "cannot open its window" in shown) == (1, True)


def test_a_fault_while_starting_is_shown_in_a_box(without_a_console, monkeypatch):
    monkeypatch.setattr(start, "open_window", lambda _: 1 / 0)
    status, shown = without_a_console()
    assert (status, "ZeroDivisionError" in shown) == (1, True)


@pytest.mark.parametrize(("arguments", "cause"), [(["--helm"], "unrecognized"), (["run", "gone.toml"], "be read")])
def test_a_wrong_command_is_shown_in_a_box(without_a_console, arguments, cause):
    status, shown = without_a_console(*arguments)
    assert (status, cause in shown) == (2, True)


def test_the_frozen_program_finds_its_font_cache_again(tmp_path, monkeypatch):
    def started(profile):
        monkeypatch.setattr(system.platformdirs, "user_cache_path", lambda name, **_: profile / name)
        monkeypatch.setenv("MPLCONFIGDIR", "PyInstaller's empty folder")
        system.keep_the_font_cache()
        return Path(os.environ["MPLCONFIGDIR"])

    monkeypatch.setattr(system, "sys", SimpleNamespace(platform="win32", frozen=True, executable="steelbeta.exe"))
    (started(tmp_path) / "fontlist.json").touch()
    assert list(tmp_path.rglob("*.json")) == [started(tmp_path) / "fontlist.json"]
    (tmp_path / "locked down").touch()
    assert started(tmp_path / "locked down").name == "PyInstaller's empty folder"


def test_save_proposes_the_suffix_that_the_installer_associates():
    recipe = (FOLDER.parent / "packaging/windows/steelbeta.iss").read_text()
    assert re.findall(r'Classes\\(\.\w+)"', recipe) == [next(iter(SUFFIXES))]
