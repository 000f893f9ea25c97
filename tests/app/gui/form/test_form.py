import random

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QCheckBox, QPushButton

from app.gui import widgets
from app.gui.form import number_text
from app.gui.form.fold import Fold
from app.gui.widgets import Combo
from app.project import storage
from app.studies import STUDIES
from tests.cases import case, example

PORTAL = case("frame/portal_end_plate")


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2,5", [2.5]),
        ("2.5", [2.5]),
        ("1.125", [1.125]),
        ("0,125", [0.125]),
        ("1.234,5; 1,234.5; 1\u00a0500", [1234.5, 1234.5, 1500]),
        ("−1e3", [-1000]),
        ("4000; 3500,5", [4000, 3500.5]),
        ("4000, 3500", [4000, 3500]),
        ("1\n2\n", [1, 2]),
    ],
)
def test_typed_numbers(monkeypatch, text, value):
    monkeypatch.setattr(widgets, "decimal_mark", lambda: ".")
    assert number_text.to_numbers(text) == value


@pytest.mark.parametrize("text", ["210,000", "4000,3500", "1.2.3", "nan", "1_0", "1e999", "050", "1,234,5"])
def test_what_may_mean_two_things_is_not_guessed(text):
    assert number_text.to_number(text) == text


@pytest.mark.parametrize("mark", ".,")
def test_what_is_shown_is_read_back_in_every_locale(monkeypatch, mark):
    monkeypatch.setattr(widgets, "decimal_mark", lambda: mark)
    draws = random.Random(1)
    values = [round(draws.uniform(-1, 1) * 10 ** draws.randint(0, 6), draws.randint(0, 4)) for _ in range(2000)]
    assert number_text.to_numbers(number_text.to_text(values)) == values


@pytest.mark.parametrize(("mark", "text", "both"), [(",", "1.000", (1, 1000)), (".", "1,500", (1.5, 1500))])
def test_a_number_with_two_meanings_is_asked_about_at_its_field(user, monkeypatch, mark, text, both):
    monkeypatch.setattr(widgets, "decimal_mark", lambda: mark)
    user.start(frame=PORTAL)
    for answer, value in enumerate(both):
        user.type(("horizontal",), text)
        question = user.pane.form.fields["horizontal",].problem
        assert (user.pane.case, question.text().startswith(f"Does {text} mean")) == (None, True)
        question.linkActivated.emit(str(answer))
        assert user.pane.case.inputs.horizontal == (value,)


@pytest.mark.parametrize("typed", ["HEA200", "he 200 a"])
def test_a_typed_section_is_that_section(user, typed):
    user.begin("Check a column")
    editor = user.field("section")
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, typed)
    assert editor.offered.stringList()[0] == "HEA200"
    QTest.keyClick(editor.suggestions.popup(), Qt.Key.Key_Return)
    assert (user.pane.case.inputs.section, editor.text()) == ("HEA200", typed)


def test_half_a_name_picks_no_section_until_one_is_chosen(user):
    user.begin("Check a column")
    editor = user.field("section")
    for keys, section in (([], None), ([Qt.Key.Key_Down] * 2, "HEA220")):
        editor.selectAll()
        QTest.keyClicks(editor, "HEA2")
        for key in [*keys, Qt.Key.Key_Return]:
            QTest.keyClick(editor.suggestions.popup(), key)
        assert (user.pane.case and user.pane.case.inputs.section) == section


def test_tab_leaves_the_section_as_typed(user):
    user.begin("Check a column")
    editor = user.field("section")
    editor.setFocus()
    editor.selectAll()
    QTest.keyClicks(editor, "HEB100")
    QTest.keyClick(editor.suggestions.popup(), Qt.Key.Key_Tab)
    assert (user.pane.case.inputs.section, user.window.focusWidget()) == ("HEB100", user.field("steel"))


def test_a_name_that_no_list_offers_is_left_to_the_solver(user):
    user.begin("Check a column")
    user.type(("section",), "SHS 205x205x9")
    assert user.pane.case.inputs.section.replace(" ", "") == "SHS205x205x9"


def test_all_faults_are_listed_under_the_forms_labels_and_a_click_goes_there(user):
    user.start(frame=PORTAL | {"udl": "x", "E": 210, "joints": {"end_plate": 20, "bolt": -1}})
    listed = user.pane.problem_list
    names = [sentence.partition(":")[0] for sentence in listed.sentences]
    assert [name.partition(" ›")[0] for name in names] == ["Joints", "Load on beams", "Elastic modulus E"]
    listed.text.linkActivated.emit("2")
    assert user.field("E").hasFocus()
    assert not user.field("E").visibleRegion().isEmpty()


def test_the_form_stays_still_after_a_choice_and_its_undo(user, qtbot):
    user.start(member=example("member_paper") | {"method": "monte_carlo"})
    qtbot.wait(20)

    def place():
        qtbot.wait(20)
        return user.field("steels", "Czech").mapTo(user.window, QPoint()).y()

    user.pane.form.go_to(("steels", "Czech"))
    user.pane.form_area.verticalScrollBar().setValue(200)
    before = place()
    assert user.pane.form_area.verticalScrollBar().value() == 200
    user.choose(user.field("steels", "Czech"), "Lognormal")
    assert place() == before
    user.press("Ctrl+Z")
    assert place() == before


def fold_of(user, title):
    return [fold for fold in user.pane.form.findChildren(Fold) if fold.header.text() == title][-1]


def test_a_folded_group_says_what_in_it_is_not_the_default(user):
    user.start(frame=PORTAL | {"E": 200_000, "order": 1, "load_cases": [], "reliability": {}})
    note = fold_of(user, "Analysis").note
    assert (note.isVisible(), "Elastic modulus E: 200000 MPa" in note.text()) == (True, True)
    assert "order" not in note.text()


def test_the_papers_measured_depth_shows_though_it_is_out_of_sight(user):
    user.start(member=example("member_paper"))
    more = user.pane.form.more
    assert ("relative_geometry", "h") not in user.pane.form.fields
    assert (more.note.isVisible(), "1.001" in more.note.text(), "3340" in more.note.text()) == (True, True, True)
    assert "Factor on h" in user.pane.out_of_sight.text()
    user.pane.out_of_sight.linkActivated.emit("more")
    assert not user.pane.out_of_sight.isVisible()
    assert "1.001" in fold_of(user, "Measured over nominal").note.text()


def test_a_wrong_value_is_marked_at_its_field_and_survives_saving(user, tmp_path):
    user.start(frame=PORTAL)
    user.type(("storeys",), "4,5")
    user.type(("joints", "bolt"), "M16")
    fields = user.pane.form.fields
    assert "Lengths are in mm" in fields["storeys",].problem.text()
    assert fields["joints", "bolt"].problem.text() == "Must be a number, not the text “M16”."
    assert fields["joints", "bolt"].editor.property("wrong")
    user.run()
    assert (user.field("storeys").hasFocus(), user.pane.case) == (True, None)
    user.file = tmp_path / "draft.toml"
    user.press("Ctrl+S")
    user.press("Ctrl+O")
    assert user.field("joints", "bolt").text() == "M16"


def test_a_fault_in_a_folded_group_unfolds_it_and_an_unknown_key_can_be_removed(user):
    user.start(frame=PORTAL | {"E": 210, "colour": "red"})
    assert "GPa" in user.pane.form.fields["E",].problem.text()
    assert "colour: is not a known key" in user.pane.problem_list.sentences[0]
    user.type(("E",), "210000")
    assert user.window.session.tables["frame"]["colour"] == "red"
    user.pane.problem_list.remove.click()
    assert user.pane.case is not None


def test_the_sketch_follows_the_inputs(user):
    user.start(frame=PORTAL)
    user.type(("bays",), "5000 7250")
    assert ">7250<" in user.pane.sketch.view.drawing.svg()


def test_switching_a_form_keeps_what_it_can_and_switching_back_loses_nothing(user):
    user.start(member=example("member_paper"))
    path = ("steels", "Czech")
    user.choose(user.field(*path), "Lognormal")
    assert user.pane.form.draft.get(path) == {"dist": "lognormal", "mean": 284.43, "sd": 21.59}
    user.choose(user.field(*path), "Four moments")
    assert user.pane.form.draft.get(path) == example("member_paper")["steels"]["Czech"]
    user.type((*path, "cov"), "0,08")
    assert (user.pane.case.inputs.steels["Czech"].sd, user.field(*path, "sd").text()) == (None, "")


def test_editing_part_of_a_default_keeps_the_rest(user):
    user.start(member=example("member_paper"))
    user.type(("loads", "G", "mean"), "1.05")
    assert user.pane.form.draft.get(("loads", "G")) == {"dist": "normal", "mean": 1.05, "cov": 0.1}


def test_a_steel_is_renamed_in_place(user):
    user.start(member=example("member_paper"))
    name = next(edit for edit in user.pane.form.findChildren(type(user.field("gamma_G"))) if edit.text() == "Austrian")
    name.selectAll()
    QTest.keyClicks(name, "Linz")
    QTest.keyClick(name, Qt.Key.Key_Return)
    assert list(user.pane.case.inputs.steels) == ["Linz", "Czech"]


@pytest.mark.slow
@pytest.mark.parametrize("key", STUDIES)
def test_every_switch_button_and_choice_leaves_a_project_that_can_be_saved(user, key):
    user.start(**{key: STUDIES[key].example})
    pane, tried = user.pane, set()
    while True:
        for group in STUDIES[key].implementation.form.groups:
            pane.form.reveal(group.paths[0])
        fresh = [
            (path, field.editor) for path, field in pane.form.fields.items() if path not in tried and len(path) < 4
        ]
        if not fresh:
            break
        path, editor = fresh[0]
        tried.add(path)
        if (isinstance(editor, QCheckBox) and not editor.isChecked()) or (
            isinstance(editor, QPushButton) and editor.text() == "Add"
        ):
            editor.click()
        elif isinstance(editor, Combo) and len(tried) % 3 == 0:
            user.choose(editor, editor.itemText(editor.count() - 1))
        assert not any(problem.unknown_key for problem in pane.problems)
    tables = user.window.session.tables
    assert storage.parse(storage.dumps(tables).decode()) == tables
