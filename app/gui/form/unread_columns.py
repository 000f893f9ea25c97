"""Where the user says which of a table's unread columns hold no force."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QListView, QListWidget, QListWidgetItem, QSizePolicy, QWidget

from app.gui.form.import_preview import Preview
from app.gui.widgets import column, label

_ADVICE = (
    "These columns are not read, and the verdict is incomplete while one may hold a force. Choose a force's column "
    "above, and tick those that hold none:"
)


class UnreadColumns(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.harmless: list[str] = []  # headings
        self.list = QListWidget()
        self.list.setAccessibleName("Columns that hold no force")
        self.list.setFlow(QListView.Flow.LeftToRight)
        self.list.setWrapping(True)
        self.list.setResizeMode(QListView.ResizeMode.Adjust)
        self.list.setSpacing(2)
        self.list.setFixedHeight(56)
        self.list.itemChanged.connect(self._ticked)
        self.setLayout(column(label(_ADVICE, wrap=True), self.list))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def show_headings(self, shown: Preview, possible_forces: list[str]) -> None:
        unread = dict.fromkeys(use.heading for use in shown.log.columns if not use.quantity)
        headings = [heading for heading in unread if heading in possible_forces or heading in self.harmless]
        self.setVisible(bool(headings))
        if headings == [self.list.item(row).text() for row in range(self.list.count())]:
            return
        with QSignalBlocker(self.list):
            self.list.clear()
            for heading in headings:
                item = QListWidgetItem(heading, self.list)
                item.setCheckState(Qt.CheckState.Checked if heading in self.harmless else Qt.CheckState.Unchecked)

    def _ticked(self) -> None:
        items = map(self.list.item, range(self.list.count()))
        self.harmless = [item.text() for item in items if item.checkState() == Qt.CheckState.Checked]
        self.changed.emit()
