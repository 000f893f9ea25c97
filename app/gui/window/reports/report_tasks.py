"""The window's longer tasks: reports, their preview and verification.

Each first runs whatever has no current result, so a report can never hold numbers that belong to other inputs.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QPixmap
from PySide6.QtWidgets import QMainWindow

from app import calculation, verification
from app.calculation import Outcome
from app.gui import widgets
from app.gui.window import dialogs
from app.gui.window.project.session import Session
from app.gui.window.reports.export_dialog import ExportDialog, Order
from app.gui.window.study.study_pane import StudyPane
from app.gui.worker import Runner, Value, Work
from app.project.problems import BadInput
from app.report.document import Report
from app.report.export.formats import REPORT_FORMATS, preview_pages, write_report
from app.schema import KeyPath, RawTable, look_up, with_value
from app.studies import STUDIES
from solver import AnalysisError, Progress

_Preparation = Work[tuple[Report, str]]  # with a line for each case that has no answer


class ReportTasks(QObject):
    def __init__(self, window: QMainWindow, session: Session, panes: Mapping[str, StudyPane]) -> None:
        super().__init__(window)
        self._window = window
        self._session = session
        self._panes = panes
        self.runner = Runner(self)
        self.runner.failed.connect(lambda message: widgets.tell(window, "Nothing was exported", message))
        self.runner.busy_changed.connect(self._hand_over)
        self.runner.cancelled.connect(self._say_what_was_cancelled)
        session.replaced.connect(self.runner.cancel)
        self._computed: list[Outcome] = []
        self._written: Path | None = None

    def calculation_of(self, plan: calculation.Plan) -> Work[list[Outcome]]:
        """For this runner. Each new result goes to its tab, even if the task then fails or is cancelled."""
        known = self._known

        def keep(outcome: Outcome) -> None:
            _ = outcome.document  # built here, off the window's thread
            self._computed.append(outcome)

        return lambda progress: calculation.run(plan, progress, known, keep)

    def _hand_over(self, is_busy: bool) -> None:
        if is_busy:
            self._written = None
        elif self._computed:
            for pane in self._panes.values():
                pane.adopt(self._computed)
            self._computed = []

    def _say_what_was_cancelled(self) -> None:
        late = f"It was too late to cancel: {self._written} is saved."
        self._window.statusBar().showMessage(late if self._written else "Cancelled. No file was changed.")

    @property
    def _known(self) -> list[Outcome]:
        return [outcome for pane in self._panes.values() for outcome in pane.runs.outcomes.values()]

    def _places(self, pane: StudyPane | None, one_case: bool = False) -> list[KeyPath]:
        """The cases that a report starts with. Beside the user's own, examples that were never changed stay out."""
        tables = self._session.tables
        places = calculation.case_paths(tables, pane.study.key) if pane else calculation.all_case_paths(tables)
        if pane and one_case:
            return [places[pane.cases.index]]
        own = [at for at in places if not calculation.is_example(STUDIES[str(at[0])], look_up(tables, at))]
        return own or places

    def _plan(self, tables: RawTable) -> calculation.Plan:
        """Empty, after telling what is wrong."""
        try:
            return calculation.plan(tables, list(STUDIES))
        except BadInput as error:
            widgets.tell(self._window, "Correct the inputs first", str(error))
            return []

    def _prepared(self, places: list[KeyPath], ticks: Mapping[str, bool]) -> _Preparation | None:
        """The work that gives the report of these cases; None after telling what is wrong."""
        tables = calculation.with_cases(self._session.tables, places)
        if not (plan := self._plan(tables)):
            return None
        calculate = self.calculation_of(plan)

        def work(progress: Progress) -> tuple[Report, str]:
            outcomes = calculate(progress)
            errors = calculation.errors(plan, outcomes)
            if all(outcome.error for outcome in outcomes):
                raise AnalysisError(errors)
            return replace(calculation.as_report(tables, plan, outcomes), ticks=ticks), errors

        return work

    def _start(
        self, prepared: _Preparation, make: Callable[[Report, Progress], Value], done: Callable[[Value], object]
    ) -> None:
        def work(progress: Progress) -> tuple[Value, str]:
            report, errors = prepared(progress.part(0, 0.6))
            return make(report, progress.part(0.6, 1)), errors

        def finish(result: tuple[Value, str]) -> None:
            made, errors = result
            if errors:
                widgets.tell(self._window, "Not every case has an answer", f"The report says so too.\n\n{errors}")
            done(made)

        self.runner.start(work, finish)

    def _is_free(self) -> bool:
        if self.runner.busy:
            self._window.statusBar().showMessage("Wait for the task that is running, or cancel it.", 4000)
        return not self.runner.busy

    def export(self, pane: StudyPane | None, one_case: bool = False) -> None:
        places = self._places(pane, one_case)
        cases = with_value(calculation.with_cases(self._session.tables, places), ("project",), None)
        if not self._is_free() or not self._plan(cases):  # the title block is corrected in the dialog
            return
        dialog = ExportDialog(self._window, self._session, places, self._known)

        def take(order: Order) -> None:
            keys = {str(place[0]) for place in order.places}
            stem = self._session.name + (f" {STUDIES[keys.pop()].title}" if len(keys) == 1 else "")
            prepared = self._prepared(order.places, order.ticks)
            if prepared and self._save(prepared, stem, order.then_open):
                dialog.done(ExportDialog.DialogCode.Accepted)

        dialog.ordered.connect(take)
        dialog.open()

    def _save(self, prepared: _Preparation, stem: str, then_open: bool = False) -> bool:
        """False if no file was chosen."""
        path = widgets.file_to_save(self._window, "Export the report", stem, REPORT_FORMATS)
        if path is None:
            return False

        def write(report: Report, progress: Progress) -> None:
            write_report(report, path, progress)
            self._written = path

        self._start(prepared, write, lambda _: self._saved(path, then_open))
        return True

    def _saved(self, path: Path, then_open: bool) -> None:
        self._window.statusBar().showMessage(f"Saved {path}")
        if then_open and not QDesktopServices.openUrl(QUrl.fromLocalFile(path.resolve())):
            widgets.tell(self._window, "The report is saved", f"No program on this computer would open {path}.")

    def preview(self, pane: StudyPane) -> None:
        sharpness = self._window.devicePixelRatioF()

        def pages(report: Report, progress: Progress) -> list[QImage]:
            return [QImage.fromData(page) for page in preview_pages(report, 96 * sharpness, progress)]

        def show(images: list[QImage]) -> None:
            for image in images:
                image.setDevicePixelRatio(sharpness)
            pictures = [QPixmap.fromImage(image) for image in images]
            dialogs.PreviewDialog(self._window, pictures, lambda: self.export(pane)).open()

        if self._is_free() and (prepared := self._prepared(self._places(pane), {})):
            self._start(prepared, pages, show)

    def verify(self) -> None:
        def show(report: Report) -> None:
            def export() -> None:
                self._save(lambda _: (report, ""), "steelbeta verification")

            dialogs.DocumentDialog(self._window, "Verification", report.chapters[0].document, export).open()

        if self._is_free():
            self.runner.start(lambda progress: verification.as_report(verification.verify(progress)), show)
