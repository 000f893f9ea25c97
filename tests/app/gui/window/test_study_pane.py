"""Each tab from its inputs to a report."""

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest

from app.gui import worker
from app.gui.form.value_widgets import Slider
from app.gui.widgets import Veil
from tests.cases import SMALL_GIRDER, case, example

MONTE_CARLO = {"method": "monte_carlo", "samples": 10**9}
# For each study: a quick table, a field to edit with its new text and value, and changes that make a long run.
TABS = {
    "patch": (
        example("patch_launching") | {"variability": {"samples": 20}},
        ("exceedance",),
        "0,025",
        0.025,
        {"variability": {"samples": 100_000}},
    ),
    "member": (
        example("member_paper"),
        ("gamma_M",),
        "1,1",
        1.1,
        {"method": "monte_carlo", "sampling": {"max_samples": 2 * 10**9}},
    ),
    "limit_state": (example("limit_state_beam"), ("variables", "fy", "mean"), "390.5", 390.5, MONTE_CARLO),
    "girder": (
        SMALL_GIRDER | {"stochastic": {"points": 5, "samples": 1000, "limits": {"deflection": 2}}},
        ("web", "thickness"),
        "4,5",
        4.5,
        {"span": 200_000, "convergence": True},
    ),
    "response": (
        example("response_paper") | {"samples": 1000},
        ("mean",),
        "55,5",
        55.5,
        {"samples": 5_000_000, "cov": [n / 200 for n in range(50)]},
    ),
    "frame": (
        example("frame_paper") | {"studies": {"samples": 500}},
        ("udl",),
        "7,5",
        7.5,
        {"reliability": {"udl": {"dist": "normal", "mean": 1, "cov": 0.1}} | MONTE_CARLO},
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("key", TABS)
def test_run_edit_save_reopen_and_export(user, tmp_path, key):
    table, path, text, value, _ = TABS[key]
    user.start(**{key: table})
    assert user.pane.study.key == key
    user.run()
    assert user.pane.run_bar.stage.text().startswith("Done")
    for section in user.pane.results.document.sections:
        assert len(user.section(section.title)) == len(section.blocks)
        assert not user.window.grab().isNull()

    user.type(path, text)
    assert user.pane.is_stale
    user.file = tmp_path / "Žďár 1.toml"
    user.press("Ctrl+S")
    edited = user.pane.case
    user.press("Ctrl+N")
    user.press("Ctrl+O")
    assert (user.pane.case, user.pane.form.draft.get(path)) == (edited, value)

    user.file = tmp_path / "report.pdf"
    user.export("Summary")  # the jobs have the other kinds
    assert user.pane.study.title in PdfReader(user.file).pages[0].extract_text()
    assert (user.pane.outcome.case, user.told) == (edited, [])


@pytest.mark.slow
@pytest.mark.parametrize("key", TABS)
def test_cancel(user, qtbot, key):
    user.start(**{key: TABS[key][0] | TABS[key][4]})
    with qtbot.waitSignal(user.pane.runner.progressed, timeout=30_000):
        user.press("F5")
    with qtbot.waitSignal(user.pane.runner.cancelled, timeout=30_000):
        user.press("Esc")
    assert (user.pane.outcome, user.pane.run_bar.stage.text(), user.pane.run_button.isEnabled()) == (
        None,
        "Cancelled.",
        True,
    )


def test_a_quick_check_follows_its_inputs(user):
    user.begin("Check a tie")
    user.type(("check", "Gk"), "5000")
    assert user.pane.results.findChild(Veil).isVisible() or user.pane.outcome is None
    user.wait()
    assert (user.pane.outcome.result.verdict, user.pane.is_stale, user.pane.notice.text()) == ("fail", False, "")
    assert not user.pane.results.findChild(Veil).isVisible()


@pytest.mark.slow
def test_a_long_run_waits_to_be_asked_and_its_time_stays_with_its_case(user):
    user.start(frame=[TABS["frame"][0], TABS["frame"][0] | {"udl": 6}])
    assert not user.pane.runner.busy
    user.run()
    assert user.pane.run_bar.stage.text().startswith("Done in")
    user.pane.cases.switch(1)
    assert (user.pane.run_bar.stage.text(), user.pane.outcome) == ("", None)
    user.pane.cases.switch(0)
    user.type(("udl",), "7")
    assert (user.pane.runner.busy, "out of date" in user.pane.notice.text()) == (False, True)


def test_a_long_run_shows_its_first_stage_while_the_rest_runs(user, qtbot):
    user.start(frame=case("frame/portal_end_plate") | TABS["frame"][4])
    user.press("F5")
    qtbot.waitUntil(user.pane.results.isVisible)
    assert (user.pane.runner.busy, "without “Reliability”" in user.pane.notice.text()) == (True, True)
    assert pytest.approx(12.04, abs=0.01) in user.pane.results.document.headlines.values()


@pytest.mark.slow
def test_a_case_that_never_ran_does_not_get_a_deleted_ones_results(user):
    user.start(frame=[TABS["frame"][0], TABS["frame"][0] | {"udl": 6}])
    user.run()
    user.pane.cases.delete()
    assert (user.pane.outcome, user.pane.results.isVisible()) == (None, False)
    user.press("Ctrl+Z")
    assert (user.pane.outcome.case.inputs.udl, user.pane.is_stale) == (5, False)


def test_tabs_run_independently_and_closing_stops_them(user):
    user.start(frame=TABS["frame"][0] | TABS["frame"][4], member=example("member_paper"))
    slow = user.window.show_study("frame")
    user.press("F5")
    user.window.show_study("member")
    assert user.run().design_resistance == pytest.approx(784.9)
    assert slow.runner.busy
    assert user.window.close()
    assert not any(job.isRunning() for job in worker._running)


def test_a_mechanism_shows_its_message_and_no_numbers(user):
    user.start(frame=case("frame/portal_pinned"))
    user.run()
    user.choose(user.field("base"), "Pinned")
    user.run()
    assert "mechanism" in user.pane.notice.text()
    assert not user.pane.results.isVisible()


def test_dragging_a_partial_factor_redraws_at_once(user):
    user.start(member=example("member_paper"))
    slider = user.pane.form.findChildren(Slider)[2]
    for steps in (210, 220, 250):
        slider.setValue(steps)
    user.wait()
    assert (user.pane.outcome.result.design_resistance, user.pane.is_stale) == (pytest.approx(784.9 / 1.25), False)
    assert "627.9" in user.pane.results.document.verdicts[0].text


def test_a_member_is_overridden_by_clicking_it(user):
    user.start(frame=case("frame/three_bay_six_storey"))
    sketch = user.pane.sketch.view
    spot = next(spot for spot in sketch.drawing.hotspots if spot.label.startswith("Beam B2.3"))
    middle = (QPointF(*spot.start) + QPointF(*spot.end)) / 2
    QTest.mouseClick(sketch, Qt.MouseButton.LeftButton, pos=(sketch.sheet.topLeft() + middle).toPoint())
    user.type(("beam_overrides", 0, "section"), "IPE600")
    assert (user.pane.case.inputs.beam(1, 2), user.pane.case.inputs.beam(1, 1)) == ("IPE600", "IPE450")


@pytest.mark.slow
def test_sized_sections_can_be_taken_into_the_inputs(user):
    user.start(frame=example("frame_sizing"))
    sized = user.run().sizing
    next(block for block in user.section("Sizing") if hasattr(block, "click")).click()
    assert (list(user.pane.case.inputs.beams), user.pane.case.inputs.design.sizing) == (sized.beams, None)


def test_a_collapse_analysis_states_its_time_before_the_run(user):
    user.start(girder=example("girder_collapse"))
    assert "should take about" in user.pane.forecast.text()
    user.type(("span",), "60000")
    assert "Only the end panel" in user.pane.forecast.text()
    user.start(girder=SMALL_GIRDER)
    assert user.pane.forecast.isHidden()
