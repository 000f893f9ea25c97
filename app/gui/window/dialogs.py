"""The dialogs for the project's details, a document, the report's preview, and the program itself."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import QDialog, QLabel, QPlainTextEdit, QWidget

from app import licences
from app.gui.form.form_view import Form
from app.gui.form.problem_list import ProblemList
from app.gui.results.results_view import ResultsView
from app.gui.widgets import button, column, holding, label, row, scrolling
from app.gui.window.project.session import Session
from app.project.problems import BadInput, Problem, validate
from app.project.title_block import FORM, TitleBlock
from app.report.document import Document
from app.schema import with_value
from app.version import program_name


class Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str, content: QWidget, size: tuple[int, int], *buttons: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setLayout(column(content, row(None, *buttons, button("Close", self.accept)), margin=8))
        self.resize(*size)


class TitleBlockForm(Form):
    """Edits go straight into the project, where they can be undone."""

    def __init__(self, session: Session) -> None:
        super().__init__(TitleBlock, FORM)
        self._session = session
        self.title_block: TitleBlock | None = None  # None while it has a fault
        self.problem_list = ProblemList(self)
        self.show_table(session.tables.get("project", {}))
        self.edited.connect(self._store)

    def _store(self, typing: object) -> None:
        self._session.edit(with_value(self._session.tables, ("project",), self.draft.table or None), typing=typing)
        self.check()

    def check(self) -> None:
        problems: Sequence[Problem] = ()
        try:
            self.title_block = validate(TitleBlock, self.draft.table)
        except BadInput as error:
            self.title_block, problems = None, error.problems
        self.mark(problems)
        self.problem_list.show_problems(problems)


class ProjectDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        self.form = TitleBlockForm(session)
        content = holding(column(scrolling(self.form), self.form.problem_list))
        super().__init__(parent, "Project and report", content, (520, 520))
        self.form.check()


class DocumentDialog(Dialog):
    def __init__(self, parent: QWidget, title: str, document: Document, export: Callable[[], object]) -> None:
        self.results = ResultsView()
        super().__init__(parent, title, self.results, (940, 620), button("Export the report…", export))
        self.results.show_document(document)


class PreviewDialog(Dialog):
    def __init__(self, parent: QWidget, pages: Sequence[QPixmap], export: Callable[[], object]) -> None:
        self.pages = []
        for picture in pages:
            self.pages.append(QLabel(alignment=Qt.AlignmentFlag.AlignCenter))
            self.pages[-1].setPixmap(picture)
        content = scrolling(holding(column(*self.pages, margin=10, spacing=14)))
        super().__init__(parent, f"Preview: {len(pages)} pages", content, (880, 690), button("Export…", export))


def about(parent: QWidget) -> QDialog:
    text = QPlainTextEdit(licences.notices())
    text.setReadOnly(True)
    heading = label(program_name(), role="title")
    purpose = label("How safe a steel structure really is. It works offline and sends nothing anywhere.", wrap=True)
    return Dialog(parent, "About steelbeta", holding(column(heading, purpose, text)), (680, 560))
