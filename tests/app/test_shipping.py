import hashlib
import runpy
import shutil
import subprocess
import sys
from importlib import metadata
from pathlib import Path

import pytest

from app import licences, manual_pages, verification
from resources import FOLDER, manual_folder

LIBRARIES = runpy.run_path(str(FOLDER.parent / "packaging" / "bundled_libraries.py"))


@pytest.mark.parametrize(
    ("name", "digest"),
    [("LGPL-3.0", "3000208d539ec061b899bce1d9ce9404"), ("GPL-3.0", "1ebbd3e34237af26da5dc08a4e440464")],
)
def test_the_texts_that_qt_requires_are_verbatim(name, digest):
    """The digests are those of Debian's base-files."""
    text = (licences.TEXTS / f"{name}.txt").read_text()
    assert (hashlib.md5(text.encode()).hexdigest(), text in licences.notices()) == (digest, True)


def test_qts_wheel_for_windows_does_not_bring_its_commercial_licence(tmp_path, monkeypatch):
    info = tmp_path / "pyside6_essentials-6.9.0.dist-info"
    (info / "licenses").mkdir(parents=True)
    (info / "licenses" / "LicenseRef-Qt-Commercial.txt").write_text("Licensees holding valid commercial Qt licenses")
    (info / "METADATA").write_text(
        "Name: PySide6_Essentials\nVersion: 6.9.0\nClassifier: License :: Other/Proprietary License\n"
    )
    (info / "RECORD").write_text(f"{info.name}/licenses/LicenseRef-Qt-Commercial.txt,,\n")
    monkeypatch.setattr(licences, "distributions", lambda: [metadata.Distribution.at(info)])
    text = licences.notices()
    assert "PySide6_Essentials 6.9.0: LGPL-3.0-only" in text
    assert ("commercial Qt" in text, "Proprietary" in text, "Dai-Nhan Le" in text) == (False, False, True)


@pytest.mark.skipif(not shutil.which("dpkg-query"), reason="needs Debian's record of packages")
def test_a_system_library_goes_with_its_notice_or_not_at_all(tmp_path):
    notices = LIBRARIES["system_notices"]([next(Path("/usr/lib").glob("*/libgcc_s.so.1"))])
    assert "=== libgcc-s1: libgcc_s.so.1 ===" in notices
    assert "GNU GENERAL PUBLIC LICENSE" in notices
    with pytest.raises(LookupError, match="libstray"):
        LIBRARIES["system_notices"]([tmp_path / "libstray.so.1"])


def test_the_debian_package_asks_for_what_the_wayland_plugins_need():
    control = (FOLDER.parent / "packaging/linux/control").read_text().replace(",", " ").split()
    needed = ("libwayland-cursor.so.0", "libwayland-egl.so.1", "libEGL.so.1")
    assert set(map(LIBRARIES["debian_name"], needed)) <= set(control)


SELF_CHECK = """
import sys
from app.gui.window import self_check
from app.main import main
self_check.STUDIES = {"limit_state": self_check.STUDIES["limit_state"]}
self_check.dialogs.about = lambda window: self_check.QTimer.singleShot(0, lambda: 1 / 0) or window.show_manual()
sys.exit(main(["verify", "--window"]))
"""


@pytest.mark.slow
def test_the_self_check_of_the_window_runs_a_case_and_fails_on_a_fault_in_a_slot():
    done = subprocess.run([sys.executable, "-c", SELF_CHECK], capture_output=True, encoding="utf-8", timeout=120)
    assert (done.returncode, done.stdout.splitlines()[0]) == (1, "ok   Own limit state")
    assert "ZeroDivisionError" in done.stdout


def test_verification_misses_no_page_picture_or_link_of_the_manual(tmp_path, monkeypatch):
    assert verification.of_the_manual().holds
    shutil.copytree(manual_folder(), tmp_path / "docs", ignore=shutil.ignore_patterns("roller.md", "joint.png"))
    monkeypatch.setattr(manual_pages, "manual_folder", lambda: tmp_path / "docs")
    failed = {page.quantity for page in verification.of_the_manual().comparisons if not page.holds}
    assert failed >= {"jobs/roller", "jobs/joint", "window"}
