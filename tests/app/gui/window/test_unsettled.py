"""The window, for an engineer who leaves things out."""

import re

import pytest
from pypdf import PdfReader
from PySide6.QtWidgets import QLabel

from app.gui.widgets import Combo
from tests.cases import example

COLUMN = {"section": "HEB260", "steel": "S355", "mode": "compression", "length": 4500, "axis": "y"}
LOADS = {"check": {"Gk": 700, "Qk": 500}}


def marks(user):
    return [own.text() for own in user.pane.form.findChildren(QLabel) if own.property("unsettled") and own.isVisible()]


def combo(user, *path):
    editor = user.field(*path)
    return editor if isinstance(editor, Combo) else editor.findChild(Combo)


def test_the_field_that_would_settle_a_verdict_is_marked_until_it_is_filled(user):
    user.start(member=COLUMN | LOADS)
    assert user.run().verdict == "incomplete"
    assert user.field("other_length").property("unsettled")
    assert any("Buckling about the other axis" in text for text in marks(user))
    user.type(("other_length",), "4500")
    assert user.run().verdict == "pass"
    assert not user.field("other_length").property("unsettled")


def test_choosing_the_default_settles_what_is_tried(user):
    beam = {"section": "IPE400", "steel": "S355", "mode": "bending", "length": 6000, "C1": 1.13}
    user.start(member=beam | {"check": {"Gk": 75, "Qk": 55, "V_Ed": 130}})
    assert user.run().verdict == "incomplete"
    level = combo(user, "load_level")
    user.choose(level, next(level.itemText(n) for n in range(1, level.count()) if "centre" in level.itemText(n)))
    assert user.run().verdict == "pass"


def test_a_change_of_mode_drops_what_it_leaves_unused_and_a_return_brings_it_back(user):
    column = COLUMN | LOADS | {"other_length": 3000}
    user.start(member=column)
    user.choose(combo(user, "mode"), "Tension")
    assert user.pane.form.draft.table.keys() == {"section", "steel", "mode", "check"}
    assert not any("not used" in text for text in user.run().not_checked)
    user.choose(combo(user, "mode"), "Compression")
    assert user.pane.form.draft.table == column


def test_a_joints_steel_is_not_shown_as_chosen_while_it_follows_the_design(user):
    user.begin("Design a frame")
    assert "design" in combo(user, "joints", "steel").currentText()


@pytest.mark.slow
def test_one_tick_gives_a_fresh_frame_its_beta(user):
    user.begin("Design a frame")
    user.pane.take({("reliability",): {}})
    system = user.run().reliability.system
    assert user.told == []
    # Sway governs this hall, so it has strength to spare, and is less safe at full use.
    assert 1.5 < system.beta_at_full_use < system.beta < 6


def test_a_report_lists_what_was_assumed_and_names_the_version_and_the_commit(user, tmp_path):
    user.start(member=example("member_column"))
    user.file = tmp_path / "report.pdf"
    user.export("Calculation sheet")
    page = " ".join(PdfReader(user.file).pages[0].extract_text().split())
    assert all(words in page for words in ("Not checked", "Assumed", "γG = 1.35"))
    assert re.search(r"steelbeta 0\.2\.\d+ \(([0-9a-f]{7}|unknown commit)", page)
