"""Small widgets and dialogs that every part of the window uses."""

import re
from collections.abc import Callable, Iterable
from html import escape
from pathlib import Path

from PySide6.QtCore import QLocale, QSettings, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QCheckBox,
    QComboBox,
    QFileDialog,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QTabBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

Option = tuple[str, object]  # of a Combo: its text and its value
_Item = QWidget | QLayout | None  # of a row or a column


def settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "steelbeta", "steelbeta")


def decimal_mark() -> str:
    """The one that this user's spreadsheet expects."""
    return "," if QLocale.system().decimalPoint() == "," else "."


def label(text: str = "", *, wrap: bool = False, kind: type[QLabel] = QLabel, **properties: str) -> QLabel:
    """Always plain text, since much of it is the user's."""
    widget = kind()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setWordWrap(wrap)
    if wrap:
        widget.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        widget.setMinimumWidth(60)
    for name, value in properties.items():
        widget.setProperty(name, value)
    return widget


def tooltip(text: str) -> str:
    return f"<p>{escape(text)}</p>" if text else ""


def explain(widget: QWidget, hint: str) -> None:
    widget.setToolTip(tooltip(hint))
    widget.setAccessibleName(hint)


def restyle(widget: QWidget, name: str, value: object) -> None:
    if (widget.property(name) or False) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def button(text: str, action: Callable[[], object], hint: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setToolTip(tooltip(hint))
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: action())
    return widget


def tool(text: str, hint: str, action: Callable[[], object] | None = None, checked: bool | None = None) -> QToolButton:
    widget = QToolButton()
    widget.setText(text)
    explain(widget, hint)
    widget.setAutoRaise(True)
    widget.setCheckable(checked is not None)
    widget.setChecked(bool(checked))
    if action:
        widget.clicked.connect(lambda: action())
    return widget


def check_box(text: str, checked: bool, action: Callable[[bool], object]) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(checked)
    box.clicked.connect(lambda: action(box.isChecked()))
    return box


class Combo(QComboBox):
    """Shrinks to its place, and leaves the wheel to the page, so that scrolling never changes a value."""

    def __init__(self, options: Iterable[Option] = (), current: object = None) -> None:
        super().__init__()
        self.values: list[object] = []
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(3)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(24)
        self.fill(options, current)

    def fill(self, options: Iterable[Option], current: object) -> None:
        pairs = list(options)
        self.clear()
        self.addItems([text for text, _ in pairs])
        self.values = [value for _, value in pairs]
        self.setCurrentIndex(self.values.index(current) if current in self.values else -1)

    @property
    def value(self) -> object:
        return self.values[self.currentIndex()] if self.currentIndex() >= 0 else None

    def on_choice(self, action: Callable[..., object]) -> "Combo":
        self.activated.connect(lambda index: action(self.values[index]))
        return self

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


class Veil(QWidget):
    """Makes the widget under it pale. The mouse goes through."""

    def __init__(self, covered: QWidget) -> None:
        super().__init__(covered)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.resize(10_000, 10_000)  # its parent clips it
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        colour = self.palette().base().color()
        colour.setAlphaF(0.5)
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), colour)


class TabBar(QTabBar):
    """The wheel never turns its pages."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def _filled(layout: QBoxLayout, items: Iterable[_Item], margin: int, spacing: int, grows: _Item) -> QBoxLayout:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QWidget):
            layout.addWidget(item, int(item is grows))
        else:
            layout.addLayout(item, int(item is grows))
    return layout


def row(*items: _Item, margin: int = 0, spacing: int = 6, grows: _Item = None) -> QBoxLayout:
    """None is a stretch. The item that `grows` takes the spare room."""
    return _filled(QHBoxLayout(), items, margin, spacing, grows)


def column(*items: _Item, margin: int = 0, spacing: int = 6, grows: _Item = None) -> QBoxLayout:
    return _filled(QVBoxLayout(), items, margin, spacing, grows)


def holding(layout: QBoxLayout, **properties: str) -> QFrame:
    widget = QFrame()
    widget.setLayout(layout)
    for name, value in properties.items():
        widget.setProperty(name, value)
    return widget


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


def discard(widget: QWidget) -> None:
    """Later, since it may be the very widget whose signal is being handled."""
    widget.hide()
    if (parent := widget.parentWidget()) and (layout := parent.layout()):
        layout.removeWidget(widget)
    widget.deleteLater()


def tell(parent: QWidget | None, title: str, text: str) -> None:
    box = QMessageBox(QMessageBox.Icon.Warning, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.exec()


def ask(parent: QWidget, title: str, text: str, *answers: str) -> str:
    """The first answer is the default, and Esc gives the last."""
    box = QMessageBox(QMessageBox.Icon.Question, title, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.ActionRole) for answer in answers]
    box.setDefaultButton(buttons[0])
    box.setEscapeButton(buttons[-1])
    box.exec()
    clicked = box.clickedButton()
    return answers[buttons.index(clicked)] if isinstance(clicked, QPushButton) else answers[-1]


def _remembered(name: str) -> Path | None:
    if name:
        settings().setValue("folder", str(Path(name).parent))
    return Path(name) if name else None


def _folder() -> Path:
    return Path(str(settings().value("folder", str(Path.home()))))


def file_to_open(parent: QWidget, title: str, filters: str) -> Path | None:
    return _remembered(QFileDialog.getOpenFileName(parent, title, str(_folder()), filters)[0])


def file_to_save(parent: QWidget, title: str, stem: str, formats: dict[str, str]) -> Path | None:
    """`formats` names each suffix. A name typed without one gets that of the chosen format."""
    filters = {f"{name} (*{suffix})": suffix for suffix, name in formats.items()}
    proposal = _folder() / (re.sub(r'[\\/:*?"<>|\s]+', " ", stem)[:80].strip(" .") or "steelbeta")
    name, chosen = QFileDialog.getSaveFileName(parent, title, str(proposal), ";;".join(filters))
    path = _remembered(name)
    if path is None or path.suffix.lower() in formats:
        return path
    path = path.with_name(path.name + filters.get(chosen, next(iter(formats))))
    if path.exists() and ask(parent, title, f"{path.name} already exists.", "Replace", "Cancel") == "Cancel":
        return None
    return path
