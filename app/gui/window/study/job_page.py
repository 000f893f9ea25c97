"""What a tab shows while it has no case: its jobs, and its papers' examples."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QByteArray, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from app.gui import theme
from app.gui.widgets import button, column, holding, label, row, scrolling
from app.project import storage
from app.report.drawing import HEIGHT, WIDTH, Drawing
from app.study import AnyStudy, Job

_CARD = QSize(290, 226)
_PICTURE_WIDTH = 240
_CARDS_IN_A_ROW = 3


class _Picture(QWidget):
    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing = drawing
        self.setFixedSize(_PICTURE_WIDTH, _PICTURE_WIDTH * HEIGHT // WIDTH)

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            svg = self._drawing.svg(colours.ink, colours.paper, *colours.steels)
            QSvgRenderer(QByteArray(svg.encode())).render(painter, QRectF(self.rect()))


def _card(job: Job) -> QPushButton:
    card = QPushButton()
    card.setProperty("role", "job")
    card.setFixedSize(_CARD)
    card.setCursor(Qt.CursorShape.PointingHandCursor)
    card.setAccessibleName(job.title)
    card.setAccessibleDescription(job.sentence)
    card.setAutoDefault(True)  # so that Enter presses it
    parts = [_Picture(job.picture()), label(job.title, role="heading"), label(job.sentence, wrap=True, role="quiet")]
    for part in parts:
        part.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    card.setLayout(column(row(None, parts[0], None), *parts[1:], None, margin=12, spacing=5))
    return card


class JobPage(QWidget):
    chosen = Signal(object, object)  # the study, and the table of its new case
    left = Signal()

    def __init__(self, studies: Sequence[AnyStudy]) -> None:
        super().__init__()
        self.cards: dict[str, QPushButton] = {}
        self.examples: dict[str, QPushButton] = {}
        grid = QGridLayout()
        grid.setSpacing(14)
        for study in studies:
            for job in study.jobs:
                card = _card(job)
                card.clicked.connect(partial(self._choose, study, job))
                grid.addWidget(card, *divmod(len(self.cards), _CARDS_IN_A_ROW), Qt.AlignmentFlag.AlignLeft)
                self.cards[job.title] = card
            if study.examples:
                title = storage.read(study.examples[0])["project"]["title"]
                self.examples[study.key] = button(title, partial(self._choose, study, None), study.purpose)
        grid.setColumnStretch(_CARDS_IN_A_ROW, 1)
        self.back = button("Back to the case", self.left.emit)
        heading = row(label("What do you want to do?", role="question"), None, self.back)
        examples = row(label("Or start from an example:", role="quiet"), *self.examples.values(), None)
        content = holding(column(heading, grid, examples, None, spacing=16))
        content.setFixedWidth(_CARDS_IN_A_ROW * (_CARD.width() + 14))
        self.setLayout(column(scrolling(holding(row(None, content, None, margin=24)))))

    def _choose(self, study: AnyStudy, job: Job | None) -> None:
        self.chosen.emit(study, job.start if job else study.example)
