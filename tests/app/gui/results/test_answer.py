"""The cards, the warnings and the typeset checks on the screen."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from app.gui import theme
from app.gui.results.working_view import WorkingView
from tests.cases import example


@pytest.fixture
def results(user):
    user.start(patch=example("patch_launching"))
    user.run()
    return user.pane.results


def test_cards_stand_in_a_row_and_the_statistics_have_their_own_page(user, results):
    cards = results.answer.cards
    assert [card.value.text() for card in cards[:2]] == ["Fail", "111\u00a0%"]
    assert [card.property("tone") for card in cards] == ["bad", "bad", "good", "bad"]
    assert len({card.y() for card in cards}) == 1
    assert (results.answer.warnings.isVisible(), results.answer.not_checked.isVisible()) == (False, True)
    results.sections.setCurrentIndex(results.sections.count() - 1)
    user.wait()
    assert any("Normality" in view.text() for view in results.blocks.views)


@pytest.mark.slow
@pytest.mark.parametrize(("count", "shown", "button"), [(1, 1, False), (4, 4, False), (5, 3, True)])
def test_a_single_warning_is_never_folded_away(results, count, shown, button):
    results.show_document(replace(results.document, warnings=["Careful."] * count))
    warnings = results.answer.warnings
    assert (warnings.text.text().count("Careful."), warnings.button.isVisible()) == (shown, button)
    warnings.button.click()
    assert warnings.text.text().count("Careful.") == count


def test_the_wheel_does_not_switch_pages(results):
    at = QPointF(20, 10)
    keys = (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(results.sections, QWheelEvent(at, at, QPoint(), QPoint(0, -120), *keys))
    assert results.sections.currentIndex() == 0


@pytest.mark.slow
@pytest.mark.parametrize("choice", ["light", "dark"])
def test_a_check_is_drawn_wraps_and_copies(results, choice):
    theme.apply(choice)
    shown = results.blocks.findChild(WorkingView)
    view = WorkingView()
    view.show_block(shown.sheet.working)
    heights = []
    for width in (900, 420):
        view.resize(width, 900)
        view.grab()
        picture = view.sheet.grab().toImage()
        heights.append(view.sheet.height())
    lightness = [picture.pixelColor(x, y).lightness() for x in range(6, 60) for y in range(5, 200)]
    assert (max(lightness) - min(lightness) > 100, heights[1] > heights[0]) == (True, True)
    view.copy()
    assert "355 × 0.3328 × 759.3 × 10" in QApplication.clipboard().text()
