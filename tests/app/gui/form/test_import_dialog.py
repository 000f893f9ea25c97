from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from app.gui import widgets
from app.gui.form import import_dialog
from app.studies import STUDIES
from solver.patch.not_checked import possible_forces
from solver.tables.files import read_sheets
from solver.tables.import_log import ImportLog
from solver.tables.text import split_text
from tests.solver.tables.samples import GIRDERS, HEAD, LOADS, ROWS, STAGES, lines, with_column

AMBIGUOUS = "tw;hw;dw;a;tf;bf;ss;fyw;fyf;Pexp\n4;800;820;800;10;150;50;280;300;1,234\n"


def opened(qtbot, sheets, read_again=None, key="tests"):
    importer = STUDIES["patch"].implementation.form.importers[key]
    dialog = import_dialog.ImportDialog(None, "t.csv", sheets, importer, read_again)
    qtbot.addWidget(dialog)
    return dialog


def says(qtbot, dialog, text):
    qtbot.waitUntil(lambda: text in dialog.status.text(), timeout=60_000)


def click_tick(dialog, line):
    dialog.model.setData(dialog.model.index(line, 0), None, Qt.ItemDataRole.CheckStateRole)


def test_an_ambiguous_table_is_settled_in_the_preview_and_its_columns_are_remembered(user, qtbot):
    dialog = opened(qtbot, {"": split_text(AMBIGUOUS)})
    says(qtbot, dialog, "Choose the column for hw: it could be “hw” or “dw”")
    user.choose(dialog.mapping["hw"], "dw")
    says(qtbot, dialog, "Choose the decimal mark")
    assert not dialog.confirm.isEnabled()
    user.choose(dialog.decimal, "Point: 1.5")
    says(qtbot, dialog, "1 row is used")
    assert (dialog.value["hw"], dialog.value["Pexp"]) == ([820], [1234])
    dialog.confirm.click()

    again = opened(qtbot, {"": split_text(AMBIGUOUS.replace("1,234", "99"))})
    says(qtbot, again, "as they were last time")
    assert again.value["hw"] == [820]
    says(qtbot, opened(qtbot, {"": split_text(AMBIGUOUS.replace("hw;dw", "dw;hw"))}), "Choose the column for hw")
    widgets.settings().setValue("import_answers", "[1")
    says(qtbot, opened(qtbot, {"": split_text(AMBIGUOUS)}), "Choose the column for hw")


def test_cells_are_corrected_rows_ticked_and_the_encoding_chosen(user, qtbot, tmp_path):
    text = lines(HEAD, *ROWS, ROWS[0].replace("T1", "Max")).replace(",320", ",n/a").replace("T2", "Rampe é")
    (tmp_path / "t.csv").write_bytes(text.encode("cp1252"))
    read = partial(read_sheets, tmp_path / "t.csv")
    dialog = opened(qtbot, read(None), read)
    says(qtbot, dialog, "3 rows are used, and 2 left out")
    assert "n/a" in dialog.model.index(3, 0).data()
    dialog.model.setData(dialog.model.index(3, 10), "320")
    click_tick(dialog, 1)
    click_tick(dialog, 5)
    user.choose(dialog.encoding, "Cyrillic")
    says(qtbot, dialog, "4 rows are used, and 1 left out")
    assert (dialog.value["id"], dialog.value["Pexp"]) == (["Rampe й", "T3", "T4", "Max"], [*LOADS[1:], LOADS[0]])
    assert dialog.value["account"]["doubts"] == ["Edited on import: J4 from “n/a” to “320”."]
    user.choose(dialog.encoding, "UTF-8")
    says(qtbot, dialog, "Choose another encoding")
    assert (dialog.value, dialog.confirm.isEnabled()) == (None, False)


def test_an_edit_finds_its_cell_where_the_tests_run_across(user, qtbot):
    across = map(",".join, zip(*(row.split(",") for row in (HEAD, *ROWS)), strict=True))
    dialog = opened(qtbot, {"": split_text(lines(*across))})
    says(qtbot, dialog, "4 rows are used")
    dialog.model.setData(dialog.model.index(2, 10), "999")
    says(qtbot, dialog, "C10 from “1250” to “999”")
    assert dialog.value["Pexp"] == [150.5, 999, 320, 480]


def test_a_table_pasted_from_excel_is_kept_in_the_project(user, qtbot, monkeypatch):
    user.start(patch={})
    monkeypatch.setattr(
        import_dialog.ImportDialog,
        "exec",
        lambda dialog: qtbot.waitUntil(dialog.confirm.isEnabled, timeout=60_000) or True,
    )
    rows = "".join(f"{tw},5\t800\t800\t10\t150\t50\t280\t300\t{50 * tw}\n" for tw in range(3, 8))
    QApplication.clipboard().setText("tw\thw\ta\ttf\tbf\tss\tfyw\tfyf\tPexp\n" + rows)
    user.field("tests").menu().actions()[1].trigger()
    qtbot.waitUntil(lambda: "tests" in user.window.session.tables["patch"])
    assert user.window.session.tables["patch"]["tests"]["tw"][0] == 3.5
    assert user.run().count == 5


def test_unread_columns_of_girders_are_ticked_as_harmless_and_remembered(user, qtbot):
    def girders():
        text = with_column(f"{GIRDERS},Batch", [f"{stage},4711" for stage in STAGES], "Tvärkraft", 1200)
        dialog = opened(qtbot, {"": split_text(text)}, key="girders")
        says(qtbot, dialog, "2 rows are used")
        return dialog

    def doubted(dialog):
        return dialog.confirm.isEnabled() and possible_forces(ImportLog(**dialog.value["account"]))

    dialog = girders()
    assert doubted(dialog) == ["Batch", "Tvärkraft"]
    dialog.unread.list.item(0).setCheckState(Qt.CheckState.Checked)
    user.choose(dialog.mapping["V_Ed"], "Tvärkraft")
    qtbot.waitUntil(lambda: doubted(dialog) == [] and "V_Ed" in dialog.value)
    dialog.confirm.click()
    again = girders()
    assert (doubted(again), again.value["V_Ed"]) == ([], [1200, 1200])
    assert again.unread.list.item(0).checkState() == Qt.CheckState.Checked
