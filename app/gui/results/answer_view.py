"""The answer at a glance: the cards, then the warnings, what was not checked and what was assumed."""

from collections.abc import Sequence

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QWidget

from app.gui.widgets import column, discard, label, restyle, row, tool
from app.report.document import Document
from app.report.verdicts import ASSUMED, NOT_CHECKED, Card

_AT_FIRST = 3  # sentences of a long list
_NARROWEST_CARD = 205


class CardView(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.name = label(wrap=True, role="quiet")
        self.value = label()
        self.value.setStyleSheet("font-size: 21px; font-weight: bold")
        self.beside = label()
        self.detail = label(wrap=True)
        self.detail.setStyleSheet("font-size: 11px")
        self.setLayout(column(self.name, row(self.value, self.beside, None, spacing=8), self.detail, None, spacing=1))

    def show_card(self, card: Card) -> None:
        self.name.setText(card.label)
        self.value.setText(card.value)
        self.beside.setText(card.beside)
        self.detail.setText(card.detail)
        self.setAccessibleName(f"{card.label}: {card.value} {card.beside}".strip())
        restyle(self, "tone", card.tone)


class FoldedList(QWidget):
    """Sentences, of which a long list shows the first few."""

    def __init__(self, mark: str, more: str, heading: str = "", **look: str) -> None:
        super().__init__()
        self._mark = mark
        self._more = more
        self._sentences: Sequence[str] = ()
        self._unfolded = False
        self.text = label(wrap=True, kind=QLabel, **look)
        self.button = tool("", f"Show or fold the remaining {more}", self._toggle)
        title = [label(heading, role="title")] if heading else []
        self.setLayout(column(*title, self.text, row(self.button, None), None, spacing=1))

    def show_sentences(self, sentences: Sequence[str]) -> None:
        self._sentences = sentences
        rest = len(sentences) - _AT_FIRST
        shown = sentences if self._unfolded or rest < 2 else sentences[:_AT_FIRST]
        self.text.setText("\n".join(f"{self._mark} {sentence}" for sentence in shown))
        self.button.setText("Show fewer" if self._unfolded else f"{self._mark} Show {rest} more {self._more}")
        self.button.setVisible(rest >= 2)
        self.setVisible(bool(sentences))

    def _toggle(self) -> None:
        self._unfolded = not self._unfolded
        self.show_sentences(self._sentences)


class AnswerView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.cards: list[CardView] = []
        self.remarks: list[QLabel] = []
        self._across = 0
        self._grid = QGridLayout()
        self._grid.setSpacing(6)
        self._remarks = column(spacing=4)
        self.warnings = FoldedList("⚠", "warnings", tone="warning")
        self.not_checked = FoldedList("•", "things not checked", NOT_CHECKED, role="quiet")
        self.assumed = FoldedList("•", "assumptions", ASSUMED, role="quiet")
        caveats = row(self.not_checked, self.assumed, spacing=12)
        for side in range(2):
            caveats.setStretch(side, 1)
        self.setLayout(column(self._grid, self._remarks, self.warnings, caveats))

    def show_document(self, document: Document) -> None:
        """It keeps the widgets that it has, so that nothing flickers as the inputs change."""
        cards = document.cards
        remarks = document.remarks
        while len(self.cards) > len(cards):
            self._grid.removeWidget(self.cards[-1])
            discard(self.cards.pop())
        self.cards += [CardView() for _ in cards[len(self.cards) :]]
        for view, card in zip(self.cards, cards, strict=True):
            view.show_card(card)
        self._arrange()
        while len(self.remarks) > len(remarks):
            discard(self.remarks.pop())
        while len(self.remarks) < len(remarks):
            self.remarks.append(label(wrap=True))
            self._remarks.addWidget(self.remarks[-1])
        for widget, remark in zip(self.remarks, remarks, strict=True):
            widget.setText(remark.text)
            restyle(widget, "tone", False if remark.tone == "neutral" and cards else remark.tone)
        self.warnings.show_sentences(document.warnings)
        self.not_checked.show_sentences(document.not_checked)
        self.assumed.show_sentences(document.assumed)

    def _fitting(self) -> int:
        """The cards in a row, so that the rows are about equally full."""
        rows = -(-len(self.cards) // min(max(self.width() // _NARROWEST_CARD, 1), 4))
        return -(-len(self.cards) // max(rows, 1))

    def _arrange(self) -> None:
        self._across = self._fitting()
        for side in range(4):
            self._grid.setColumnStretch(side, int(side < self._across))
        for index, view in enumerate(self.cards):
            line, side = divmod(index, self._across)
            self._grid.removeWidget(view)
            self._grid.addWidget(view, line, side, 1, self._across - side if view is self.cards[-1] else 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._fitting() != self._across:
            self._arrange()
