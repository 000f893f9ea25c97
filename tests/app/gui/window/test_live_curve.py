"""The curve that is drawn while a study runs."""

import threading

from app.gui.window.study.live_curve import LiveCurve
from app.gui.worker import Runner
from solver.progress import Trace


def test_a_trace_shows_while_the_work_runs_and_goes_with_it(qtbot):
    release = threading.Event()

    def work(progress):
        progress.part(0, 0.5, "Mesh 2").trace(Trace("Path", "Travel", "Load", [0, 1], [0, 5]))
        release.wait(10)

    runner = Runner(None)
    curve = LiveCurve(runner)
    qtbot.addWidget(curve)
    runner.start(work, bool)
    qtbot.waitUntil(curve.isVisible)
    plot = curve.view.plot
    release.set()
    qtbot.waitUntil(lambda: not runner.busy)
    assert (plot.title, plot.series[0].y, curve.isVisible()) == ("Mesh 2: Path", [0, 5], False)
