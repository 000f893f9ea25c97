"""The progress of a runner, with its stage and a Cancel button."""

from PySide6.QtWidgets import QProgressBar, QSizePolicy, QWidget

from app.gui.widgets import button, label, row
from app.gui.worker import Runner
from app.time_left import TimeLeft


class RunBar(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self.bar = QProgressBar()
        self.stage = label(role="quiet")
        self.bar.setFixedWidth(170)
        self.bar.setAccessibleName("Progress")
        self.stage.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.cancel = button("Cancel", runner.cancel, "Esc")
        self.setLayout(row(self.cancel, self.bar, self.stage, grows=self.stage))
        runner.progressed.connect(self._advance)
        runner.busy_changed.connect(self._set_busy)
        self._set_busy(False)

    def _set_busy(self, busy: bool) -> None:
        self._time_left = TimeLeft()
        self.cancel.setEnabled(busy)
        self.bar.setVisible(busy)
        self.bar.setValue(0)
        self.stage.setText("Starting" if busy else "")

    def _advance(self, fraction: float, stage: str) -> None:
        self.bar.setValue(max(self.bar.value(), round(100 * fraction)))
        left = self._time_left.words(fraction)
        self.stage.setText(f"{left.capitalize()} · {stage}" if left else stage)
