"""The export dialog: its title block, its tick boxes and Open."""

import pytest
from pypdf import PdfReader
from PySide6.QtGui import QDesktopServices
from PySide6.QtTest import QTest

from app.gui.window.reports.export_dialog import ExportDialog
from tests.cases import example

COLUMN = example("member_column")


@pytest.fixture
def dialog(user, tmp_path):
    cases = [COLUMN | {"length": 3000}, COLUMN | {"length": 4000}, COLUMN | {"length": 3500, "name": "R&D"}]
    user.start(patch=example("patch_paper"), member=cases)
    user.window.show_study("member").cases.switch(1)
    user.run()
    user.file = tmp_path / "report.pdf"
    user.window.reports.export(None)
    return user.window.findChild(ExportDialog)


@pytest.mark.slow
def test_it_exports_what_is_ticked_under_its_title_block_and_opens_it(user, dialog, monkeypatch):
    opened = []
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: opened.append(url.toLocalFile()) or True)
    assert [box.isChecked() for box in dialog.cases.values()] == [False, True, True, True]
    dialog.cases["member", 0].click()
    dialog.cases["member", 2].click()
    QTest.keyClicks(dialog.form.reveal(("engineer",)), "AB")
    user.choose(dialog.form.reveal(("detail",)), "Calculation sheet")
    assert [title for title, box in dialog.sections.items() if box.isChecked()] == ["Inputs", "Member check"]
    dialog.sections["Sources"].click()
    dialog.export_and_open.click()
    user.wait()
    reader = PdfReader(user.file)
    text = " ".join(page.extract_text() for page in reader.pages)
    assert [words in text for words in ("Member: Case 2", "Sources", "Case 1", "Patch load")] == [1, 1, 0, 0]
    assert (reader.metadata.author, opened) == ("AB", [user.file.as_posix()])
    assert user.window.session.tables["project"] == {"engineer": "AB", "detail": "calculation"}


def test_it_needs_a_case_and_a_sound_title_block_and_stays_until_a_file_is_chosen(user, dialog):
    user.file = None
    dialog.export.click()
    assert dialog.isVisible()
    QTest.keyClicks(dialog.form.reveal(("seed",)), "x")
    assert not dialog.export.isEnabled()
    dialog.form.draft.set(("seed",), None)
    assert dialog.export.isEnabled()
    for box in list(dialog.cases.values())[1:]:
        box.click()
    assert not dialog.export.isEnabled()
    dialog.reject()
