"""The curve that a running study is tracing, drawn as it grows."""

from PySide6.QtWidgets import QWidget

from app.gui.results.plot_view import PlotView
from app.gui.widgets import column
from app.gui.worker import Runner
from app.report.plots import Axis, Line, Plot
from solver.progress import Trace

_HEIGHT = 170


class LiveCurve(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self.view: PlotView | None = None  # built when it is first needed
        runner.traced.connect(self._draw)
        runner.busy_changed.connect(self.hide)
        self.hide()

    def _draw(self, trace: Trace) -> None:
        if self.view is None:
            self.view = PlotView(fills=True)
            self.view.canvas.setFixedHeight(_HEIGHT)
            self.setLayout(column(self.view))
        line = Line("", trace.x, trace.y, markers=True)
        self.view.show_block(Plot(trace.title, Axis(trace.x_label), Axis(trace.y_label), [line]))
        self.show()
