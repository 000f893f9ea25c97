"""Lists of records in a table that takes a paste from Excel."""

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.gui.form.record_dialog import RecordDialog
from app.gui.form.record_rows import RecordRows
from app.schema import Spec
from app.studies import STUDIES
from tests.cases import SMALL_GIRDER, example

LOAD_CASES = RecordRows.of(Spec(STUDIES["frame"].implementation.inputs).fields["load_cases"])
HALL = example("frame_hall")["load_cases"]


def pasted(user, path, text):
    user.pane.form.edit_as_table(path)
    dialog = user.window.findChild(RecordDialog)
    QApplication.clipboard().setText(text)
    QTest.keySequence(dialog.table, QKeySequence(QKeySequence.StandardKey.Paste))
    return dialog


def test_load_cases_come_back_from_their_rows():
    assert LOAD_CASES.records(LOAD_CASES.rows(HALL))[0] == HALL


def test_what_the_table_would_lose_is_not_put_into_it():
    assert not LOAD_CASES.can_hold([HALL[0] | {"colour": "red"}])
    assert not LOAD_CASES.can_hold([HALL[0] | {"loads": [{"on": "B1.1", "lien": 2}]}])


def test_load_cases_are_pasted_under_their_headings_in_any_order(user):
    user.begin("Design a frame")
    rows = [
        "Kind\tName\tOn member\tLine load (kN/m)\tforce\tAt",
        "permanent\tRoof\tB1.1\t2,5\t\t",
        "Snow\tDrift\tB1.1\t4\t\t",
        "\t\tB1.1\t\t10\t3000",
        "\tRoof\tB1.1\t0.5\t\t",
    ]
    dialog = pasted(user, ("load_cases",), "\r\n".join(rows) + "\r\n")
    assert dialog.faults.text() == ""
    dialog.accept()
    assert user.window.session.tables["frame"]["load_cases"] == [
        {"name": "Roof", "kind": "permanent", "loads": [{"on": "B1.1", "line": 2.5}, {"on": "B1.1", "line": 0.5}]},
        {
            "name": "Drift",
            "kind": "snow",
            "loads": [{"on": "B1.1", "line": 4}, {"on": "B1.1", "force": 10, "at": 3000}],
        },
    ]
    user.press("Ctrl+Z")
    assert len(user.pane.case.inputs.load_cases[0].loads) == 3


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("Position\tForce\tNote\n100\t5\tx", "“Note” of column 3"),
        ("Position\tForce\n100\t5\t7", "of column 3"),
        ("Force\tforce\n1\t2", "stands twice"),
        ("1\t2\t3\t4", "room for 3"),
        ("", "Copy between"),
    ],
)
def test_no_pasted_column_is_dropped(user, text, complaint):
    user.start(girder=SMALL_GIRDER)
    dialog = pasted(user, ("point_loads",), text)
    assert (complaint in dialog.faults.text(), dialog.rows) == (True, [])


def test_a_wrong_cell_is_named_by_its_row(user):
    user.start(girder=SMALL_GIRDER)
    dialog = pasted(user, ("point_loads",), "1000\t50\n\n2000\t#N/A\n")
    assert dialog.faults.text().startswith("Row 3, Force: must be a number")
    dialog.reject()
    assert user.window.session.tables["girder"] == SMALL_GIRDER
