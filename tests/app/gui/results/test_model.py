"""The frame as the main view: a part is picked, and shows its own inputs, forces and working."""

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

from app import calculation
from app.gui.results.blocks_view import ModelView
from app.gui.window.study import document_archive
from app.report.drawing import Drawing
from app.report.working import Working
from app.studies import STUDIES
from solver import Progress

FRAME = STUDIES["frame"]
SIMPLE = {"storeys": [4000], "bays": [6000], "columns": "HEB200", "beams": "IPE300", "base": "fixed"}
SIMPLE |= {"joints": "pinned"}
DESIGN = {"steel": "S355", "self_weight": False, "permanent": 20, "beam_restraint": 0}
BRACED = SIMPLE | {"storeys": [4000, 3500], "bays": [6000, 5000], "bracing": {"bay": 1, "area": 900}}
BRACED |= {"joints": {"propose": "extended"}, "design": DESIGN}


def document_of(table):
    return calculation.run([(None, calculation.check_case(FRAME, table, 1))], Progress())[0].document


def parts_of(table):
    return {part.name: part for part in document_of(table).pages[0].blocks[0].parts}


def facts(part):
    return {name: text for group in part.facts.values() for name, text in group}


def test_a_simple_beam_has_its_textbook_forces_without_a_design():
    parts = parts_of(SIMPLE | {"udl": 20})
    beam = facts(parts["Beam B1.1"])
    assert (beam["Bending moment"], beam["Shear force"]) == ("0 to 90.0 kNm", "−60.0 to 60.0 kN")  # qL²/8, qL/2
    assert facts(parts["Joint B1.1 right"])["Shear force"] == "−60.0 kN"
    assert facts(parts["Base of line 2"])["Upward"] == "60.0 kN"
    assert {part.outcome for part in parts.values()} == {""}


def test_a_beam_that_is_strong_enough_but_sags_too_much_is_shown_to_fail():
    """1.35 × 90 kNm of 223, and 5qL⁴/384EI = 19.2 mm of 12."""
    beam = parts_of(SIMPLE | {"design": DESIGN | {"deflection": 500}})["Beam B1.1"]
    assert float(facts(beam)["N, V, M (6.2.9)"]) == pytest.approx(121.5 / 223.1, abs=0.003)
    assert (beam.outcome, beam.grade.name) == ("1.60, fails", "fails")
    assert [block.outcome for block in beam.blocks if isinstance(block, Working)] == ["fails", "holds"]


def test_the_part_shown_first_is_the_one_that_governs_and_it_is_stored_whole():
    document = document_of(SIMPLE | {"roof_pitch": 8, "joints": "rigid", "design": DESIGN | {"wind": [90]}})
    model = document.pages[0].blocks[0]
    parts = {part.name: part for part in model.parts}
    assert (model.first, parts[model.first].fails) == ("Sway of storey 1", True)
    assert parts[model.first].utilisation == document.headlines["Utilisation"]
    assert parts["Beam B1.1"].points[1] == pytest.approx((3000, 4421.6), abs=0.1)
    assert parts["Joint B1.1 left"].outcome == "not checked"
    assert document_archive.loads(document_archive.dumps(document)).pages[0].blocks[0] == model


@pytest.mark.slow
def test_parts_are_picked_by_mouse_and_keys_and_stay_picked(user):
    user.start(frame=BRACED)
    user.wait()
    (view,) = user.pane.results.blocks.views
    canvas = view.canvas
    for index, place in enumerate(canvas.places()):
        assert canvas.part_at(QPointF(*place)) == index

    def click(name):
        index = [part.name for part in canvas.model.parts].index(name)
        QTest.mouseClick(canvas, Qt.MouseButton.LeftButton, pos=QPoint(*map(round, canvas.places()[index])))
        user.wait()

    click("Joint B2.2 left")
    assert ("IPE300 on HEB200" in view.facts.text(), type(view.part.blocks[0])) == (True, Drawing)
    assert view.blocks.views[1].title.text().startswith("B2.2 left under")
    click("Beam B1.2")
    assert view.facts.height() >= view.facts.heightForWidth(view.facts.width())
    for key, name in ((Qt.Key.Key_Up, "Beam B2.2"), (Qt.Key.Key_Right, "Joint B2.2 right")):
        QTest.keyClick(canvas, key)
        assert view.part.name == name
    click("Diagonal D1.2")
    user.type(("bracing", "area"), "750")
    user.wait()
    assert (view.part.name, "750 mm²" in view.facts.text()) == ("Diagonal D1.2", True)
    view.maximise.click()
    large = user.window.findChild(QDialog, "maximised").findChild(ModelView)
    assert large.part is view.part
    large.canvas.picked.emit(0)
    assert view.part.name == "Column C1.1"


def test_the_sketch_is_large_before_a_run_and_shows_one_load_case_at_a_time(user, qtbot):
    wind = {"name": "Gale", "kind": "wind", "loads": [{"on": "C1.1", "line": 3.3, "direction": "right"}]}
    user.start(frame=SIMPLE | {"design": DESIGN | {"snow": 4.4, "sizing": {}}, "load_cases": [wind]})
    small, large = user.pane.sketch, user.pane.large_sketch
    qtbot.waitUntil(lambda: large.view.drawing is not None and large.view.sheet.width() > 800)

    def shown():
        return [
            [load for load in ("20", "4.4", "5.5", "3.3") if f">{load} kN/m" in panel.view.drawing.svg()]
            for panel in (small, large)
        ]

    assert shown() == [["20"], ["20"]]
    user.choose(large.choice, "Gale: wind")
    assert shown() == [["3.3"], ["3.3"]]
    user.type(("design", "snow"), "5.5")
    assert shown() == [["5.5"], ["5.5"]]


@pytest.mark.parametrize(
    ("change", "text"),
    [
        ({"column_overrides": [{"storey": 2, "line": 3, "section": "HEM160"}]}, "HEM160"),
        ({"storeys": [3000] * 12, "design": DESIGN}, "Columns HEB200"),
        ({"joints": {"end_plate": 22, "bolt": 24}}, "end plate 22, M24"),
        ({"base": ["fixed", 12_345, "pinned"]}, "fixed, 12345 kNm/rad and pinned"),
        ({}, "Diagonals 900 mm²"),
        ({"design": DESIGN | {"column_restraint": 1750}}, "Columns held every 1750"),
    ],
)
def test_the_sketch_names_what_shapes_the_frame(change, text):
    sketch = FRAME.implementation.sketch(calculation.check_case(FRAME, BRACED | change, 1).inputs)
    assert text in sketch.svg().replace("\u00a0", " ")


def test_ticking_the_design_adds_no_load(user):
    roof = {"name": "Roof", "kind": "permanent", "loads": [{"on": "B1.1", "line": 5}]}
    user.start(frame=SIMPLE | {"load_cases": [roof]})
    user.field("design").click()
    user.wait()
    assert list(user.pane.outcome.result.load_cases) == ["Roof"]
    assert user.pane.case.inputs.design.load_level == "top"
