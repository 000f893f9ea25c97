"""One tab of the window: the pane of one of its studies, or its jobs while it has no case."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget

from app.gui.window.project.changes import cases_of
from app.gui.window.project.session import Session
from app.gui.window.study.job_page import JobPage
from app.gui.window.study.study_pane import StudyPane
from app.schema import RawTable
from app.study import AnyStudy


class StudyTab(QStackedWidget):
    """Its pages are built when they are first shown, so that the window opens quickly."""

    switched = Signal()

    def __init__(self, studies: Sequence[AnyStudy], session: Session, pane_of: Callable[[AnyStudy], StudyPane]) -> None:
        super().__init__()
        self.studies = studies
        self._session = session
        self._pane_of = pane_of
        self._chosen = studies[0]
        self._wants_jobs = False
        self.jobs: JobPage | None = None
        session.replaced.connect(self._start_over)

    @property
    def in_project(self) -> list[AnyStudy]:
        return [study for study in self.studies if cases_of(self._session.tables, study.key)]

    @property
    def pane(self) -> StudyPane | None:
        shown = self.currentWidget()
        return shown if isinstance(shown, StudyPane) else None

    def _start_over(self) -> None:
        self._chosen = self.studies[0]
        self._wants_jobs = False

    def choose(self, study: AnyStudy) -> None:
        self._chosen = study
        self._wants_jobs = False
        self.refresh()

    def offer_jobs(self) -> None:
        self._wants_jobs = True
        self.refresh()

    def add_case(self, study: AnyStudy, table: RawTable) -> None:
        self._chosen = study
        self._wants_jobs = False
        self._pane(study).cases.add(table)
        self.refresh()

    def refresh(self) -> None:
        present = self.in_project
        if present and self._chosen not in present:
            self._chosen = present[0]
        if present and not self._wants_jobs:
            pane = self._pane(self._chosen)
            pane.cases.offer_studies(present)
            self.setCurrentWidget(pane)
        else:
            page = self._job_page()
            page.back.setVisible(bool(present))
            self.setCurrentWidget(page)
        self.switched.emit()

    def _pane(self, study: AnyStudy) -> StudyPane:
        pane = self._pane_of(study)
        if self.indexOf(pane) < 0:
            self.addWidget(pane)
            pane.cases.study_wanted.connect(self.choose)
            pane.cases.jobs_wanted.connect(self.offer_jobs)
        return pane

    def _job_page(self) -> JobPage:
        if self.jobs is None:
            self.jobs = JobPage(self.studies)
            self.jobs.chosen.connect(self.add_case)
            self.jobs.left.connect(lambda: self.choose(self._chosen))
            self.addWidget(self.jobs)
        return self.jobs
