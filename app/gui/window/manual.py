"""The manual in docs/, shown offline, with a search through all its pages."""

import posixpath
import re

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import QColor, QImage, QKeySequence, QShortcut, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QTextBrowser, QTextEdit, QWidget

from app.gui import theme
from app.gui.widgets import column, holding, label, row
from app.manual_pages import PAGES, STUDY_PAGES, pictures_in, source_of
from resources import manual_folder

_PICTURE_WIDTH = 700


def _source(page: str) -> str:
    try:
        return source_of(page)
    except OSError:
        return f"# {page}\n\nThis page is missing from the installation."


def _title(page: str) -> str:
    heading = _source(page).partition("\n")[0].lstrip("# ")
    return f"Reference: {heading}" if page in STUDY_PAGES else heading


def search(words: list[str]) -> list[str]:
    """The pages that hold every word: first those with one in their title, then by how often they occur."""
    texts = {page: _source(page).lower() for page in PAGES}
    found = [page for page, text in texts.items() if all(word in text for word in words)]

    def rank(page: str) -> tuple[int, int]:
        return sum(word in _title(page).lower() for word in words), sum(map(texts[page].count, words))

    return sorted(found, key=rank, reverse=True)


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle("steelbeta manual")
        self.resize(1080, 680)
        self.page = PAGES[0]
        self.listed: list[str] = []
        self._hits: list[QTextCursor] = []
        self._headings: dict[str, QTextCursor] = {}  # by the name that a link gives each
        self.pictures: list[str] = []  # those of this page that could be read
        self.text = QTextBrowser()
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self._follow)
        self.query = QLineEdit(placeholderText="Search (Ctrl+F)", clearButtonEnabled=True)
        self.query.setAccessibleName("Search the manual")
        self.query.textChanged.connect(self._search)
        self.query.returnPressed.connect(self._next_hit)
        QShortcut(QKeySequence.StandardKey.Find, self, self.query.setFocus)
        self.found = label(wrap=True, role="quiet")
        self._index = QListWidget()
        self._index.setWordWrap(True)
        self._index.setSpacing(2)
        self._index.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._index.currentRowChanged.connect(lambda line: self._show(self.listed[line]) if line >= 0 else None)
        side = holding(column(self.query, self.found, self._index))
        side.setFixedWidth(240)
        self.setLayout(row(side, self.text, margin=8))

    @property
    def _words(self) -> list[str]:
        return self.query.text().lower().split()

    def open_page(self, page: str) -> None:
        with QSignalBlocker(self.query):
            self.query.clear()
        self._list(list(PAGES), page)
        self.show()
        self.raise_()
        self.query.setFocus()

    def _search(self) -> None:
        pages = search(self._words)
        self._list(pages, pages[0] if pages and self._words else self.page)

    def _list(self, pages: list[str], shown: str) -> None:
        self.listed = pages
        with QSignalBlocker(self._index):  # or the page would be laid out twice
            self._index.clear()
            self._index.addItems([_title(page) for page in pages])
            self._index.setCurrentRow(pages.index(shown) if shown in pages else -1)
        self.found.setText("Enter goes to the next place." if pages else "No page has all of these words.")
        self.found.setVisible(bool(self._words))
        self._show(shown)

    def _beside_this_page(self, link: str) -> str:
        return posixpath.normpath(posixpath.join(posixpath.dirname(self.page), link))

    def _follow(self, link: QUrl) -> None:
        page = self._beside_this_page(link.path().removesuffix(".md")) if link.path() else self.page
        if link.isRelative() and (manual_folder() / f"{page}.md").is_file():
            self.open_page(page)
            if heading := self._headings.get(link.fragment()):
                self.text.moveCursor(QTextCursor.MoveOperation.End)  # from below, the heading comes to stand on top
                self.text.setTextCursor(heading)

    def _add_pictures(self, source: str) -> None:
        sharpness = self.devicePixelRatioF()
        self.pictures = []
        for link in pictures_in(source):
            picture = QImage(str(manual_folder() / self._beside_this_page(link)))
            if not picture.isNull():
                picture = picture.scaledToWidth(
                    round(_PICTURE_WIDTH * sharpness), Qt.TransformationMode.SmoothTransformation
                )
                picture.setDevicePixelRatio(sharpness)
                self.pictures.append(link)
                self.text.document().addResource(QTextDocument.ResourceType.ImageResource, QUrl(link), picture)

    def _mark_hits(self) -> None:
        self._hits = []
        for word in self._words:
            hit = self.text.document().find(word)
            while not hit.isNull():
                self._hits.append(hit)
                hit = self.text.document().find(word, hit)
        self._hits.sort(key=QTextCursor.position)
        marks = []
        for hit in self._hits:
            marks.append(QTextEdit.ExtraSelection())
            marks[-1].cursor = hit
            marks[-1].format.setBackground(QColor("#FFE27A"))
            marks[-1].format.setForeground(QColor(theme.LIGHT.ink))
        self.text.setExtraSelections(marks)
        self._next_hit()

    def _next_hit(self) -> None:
        if self._hits:
            here = self.text.textCursor().position()
            self.text.setTextCursor(next((hit for hit in self._hits if hit.position() > here), self._hits[0]))

    def _show(self, page: str) -> None:
        self.page = page
        source = _source(page)
        document = self.text.document()
        document.setMarkdown(source)
        self._add_pictures(source)
        document.markContentsDirty(0, document.characterCount())
        document.setDocumentMargin(16)
        self._headings = {}
        block = document.begin()
        while block.isValid():  # Qt's Markdown has no space between blocks
            style = block.blockFormat()
            if style.headingLevel() > 1:
                style.setTopMargin(18)
                style.setBottomMargin(6)
                self._headings[re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")] = QTextCursor(block)
            elif not QTextCursor(block).currentTable() and not style.nonBreakableLines():
                style.setBottomMargin(3 if block.textList() else 8)
            QTextCursor(block).setBlockFormat(style)
            block = block.next()
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                table = frame.format()
                table.setBorderCollapse(True)
                table.setBorder(1)
                table.setBorderBrush(QColor(theme.current().line))
                table.setTopMargin(6)
                table.setBottomMargin(10)
                frame.setFormat(table)
        self.text.moveCursor(QTextCursor.MoveOperation.Start)
        self._mark_hits()
