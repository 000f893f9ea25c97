"""The field for a section's name. It suggests, and never replaces what was typed by another section."""

import re
from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtCore import QStringListModel, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QCompleter

from app.gui.form.value_widgets import LineEditor, Setter
from solver.steel.sections.catalogues import catalogue_name, section_names


def _compact(text: str) -> str:
    return re.sub(r"[\s_-]", "", text.upper()).replace("×", "X")


def matching(text: str, names: Sequence[str]) -> list[str]:
    """The section of that very name, then those that hold each word of the text."""
    parts = [_compact(word) for word in text.split()]
    found = [name for name in names if all(part in _compact(name) for part in parts)]
    with suppress(ValueError):
        found.insert(0, catalogue_name(text))
    return list(dict.fromkeys(found))


class _Suggestions(QCompleter):
    def splitPath(self, path: str) -> list[str]:
        return [""]  # its model is filtered already


class SectionSearch(LineEditor):
    def __init__(self, value: object, own_names: Sequence[str], store: Setter) -> None:
        super().__init__(value, "search", lambda text: text.strip() or None, store)
        self._own_names = own_names
        self._store = store
        self.offered = QStringListModel(self)
        self.suggestions = _Suggestions(self.offered, self)
        self.suggestions.setWidget(self)
        self.suggestions.setMaxVisibleItems(14)
        self.suggestions.activated.connect(self._take)
        self.textEdited.connect(self._offer)

    def _offer(self, text: str) -> None:
        self.offered.setStringList(matching(text, [*self._own_names, *section_names()]))
        self.suggestions.complete(self.rect().adjusted(0, 0, max(0, 170 - self.width()), 0))

    def _offer_its_series(self) -> None:
        self._offer(re.split(r"\d", self.text())[0])

    def _take(self, name: str) -> None:
        self.show_value(name)
        self._store(name)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.selectAll()
        self._offer_its_series()

    def focusNextPrevChild(self, forward: bool) -> bool:
        if (popup := self.suggestions.popup()) and popup.isVisible():  # it would keep the focus here
            popup.hide()
            if popup.currentIndex().isValid():
                self._take(popup.currentIndex().data())
        return super().focusNextPrevChild(forward)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self.suggestions.popup()
        is_open = popup is not None and popup.isVisible()
        if event.key() == Qt.Key.Key_Down and not is_open:
            self._offer_its_series()
        else:
            super().keyPressEvent(event)
