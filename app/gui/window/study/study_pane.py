"""One study in the window: its inputs on the left, and its run and results on the right."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import partial
from html import escape

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QMenu, QPushButton, QSplitter, QStackedWidget, QWidget

from app import calculation
from app.calculation import Case, Outcome
from app.gui.form.form_view import Form
from app.gui.form.problem_list import ProblemList
from app.gui.results import file_export
from app.gui.results.results_view import ResultsView
from app.gui.results.sketch_panel import SketchPanel
from app.gui.widgets import Veil, button, column, holding, label, restyle, row, scrolling
from app.gui.window.project.session import Session
from app.gui.window.study.case_bar import CaseBar
from app.gui.window.study.live_curve import LiveCurve
from app.gui.window.study.run_bar import RunBar
from app.gui.window.study.runs import Runs, is_quick
from app.project.problems import BadInput, Problem
from app.report.document import Document, ModelFile
from app.report.drawing import Hotspot
from app.report.tables import Tone
from app.schema import KeyPath, with_value
from app.study import AnyStudy, Job
from solver.wording import listing

_TYPING_PAUSE = 350  # ms before a half-typed value is called wrong, or a quick check is run with it


class StudyPane(QSplitter):
    compare_requested = Signal()
    report_requested = Signal()

    def __init__(self, study: AnyStudy, session: Session) -> None:
        super().__init__()
        self.study = study
        self._session = session
        self.case: Case | None = None
        self.job: Job | None = None
        self.problems: list[Problem] = []
        self._shown: Document | None = None
        self._is_sliding = False
        self._is_new_job = False
        self.runs = Runs(self)
        self.runner = self.runs.runner
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE)
        self._pause.timeout.connect(self._after_typing)
        self.addWidget(self._input_side())
        self.addWidget(self._result_side())
        self.runs.changed.connect(self._show_state)
        self.setStretchFactor(1, 1)
        self.setChildrenCollapsible(False)
        self.setSizes([446, 920])
        session.changed.connect(self._session_changed)
        session.replaced.connect(self._start_over)
        self._start_over()

    def _input_side(self) -> QWidget:
        self.cases = CaseBar(self.study, self._session, self.compare_requested.emit)
        self.sketch = SketchPanel()
        self.cases.switched.connect(self.reload)
        self.cases.added.connect(self._forget)
        self.cases.removed.connect(self.runs.remove)
        self.sketch.view.picked.connect(self._single_out)
        self.form = Form(self.study.implementation.inputs, self.study.implementation.form)
        self.form.edited.connect(self._edited)
        self.out_of_sight = label(wrap=True, tone="neutral")
        self.out_of_sight.setTextFormat(Qt.TextFormat.RichText)
        self.out_of_sight.setTextInteractionFlags(Qt.TextInteractionFlag.LinksAccessibleByMouse)
        self.out_of_sight.linkActivated.connect(lambda: self.form.show_more())
        self.form.hid.connect(self._name_what_is_hidden)
        self.form_area = scrolling(self.form)
        side = holding(column(self.cases, self.sketch, self.form_area, self.out_of_sight, margin=6))
        side.setMinimumWidth(420)
        return side

    def _name_what_is_hidden(self, names: list[str]) -> None:
        """Under the form, since More inputs itself may be scrolled out of view."""
        self.out_of_sight.setText(f'Also set, under <a href="more">More inputs</a>: {escape(listing(names, 6))}')
        self.out_of_sight.setVisible(bool(names))

    def _result_side(self) -> QWidget:
        self.run_button = button("Run (F5)", self.run)
        self.run_bar = RunBar(self.runner)
        self.run_button.setProperty("role", "main")
        self.runner.busy_changed.connect(self.run_button.setDisabled)
        self._model_files = QPushButton("Export model")
        self._model_files.setMenu(QMenu(self._model_files))
        self.notice = label(wrap=True)
        self.forecast = label(wrap=True, tone="neutral")
        self.results = ResultsView()
        self.results.requests.left_out.connect(self._leave_out)
        self.results.requests.values_taken.connect(self.take)
        self.problem_list = ProblemList(self.form)
        self.hint = label(wrap=True, role="quiet")
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._pages = QStackedWidget()
        self.large_sketch = SketchPanel(fills=True)
        self.large_sketch.view.picked.connect(self._single_out)
        self.large_sketch.chosen.connect(self.sketch.show_option)
        self.sketch.chosen.connect(self.large_sketch.show_option)
        self._pages.addWidget(holding(column(self.hint, self.large_sketch, margin=10), role="page"))
        self._pages.addWidget(self.results)
        self._veil = Veil(self.results)
        report = button("Report…", self.report_requested.emit, "Export this case as PDF, Word or Excel")
        bar = row(self.run_button, self.run_bar, self._model_files, report, grows=self.run_bar)
        status = (self.problem_list, self.notice, self.forecast, LiveCurve(self.runner))
        return holding(column(bar, *status, self._pages, margin=6, grows=self._pages))

    def _start_over(self) -> None:
        self.runs.start_over()
        self.cases.index = 0
        self.form.draft.forget()
        self.reload(unfold_used=True)

    def _forget(self, index: int) -> None:
        """A new case inherits nothing, not even the results of one that was deleted."""
        self.runs.outcomes.pop(index, None)
        self.form.draft.forget()

    def _session_changed(self, origin: object) -> None:
        self.cases.refresh()
        if not self.cases.tables:
            self.runs.cancel()
            self.case = None
            self.form.draft.table = {}
        elif origin is not self and self.cases.table is not self.form.draft.table:
            self.reload()
        elif origin is not self and self.case and self._seed() != self.case.seed:
            self._check()
            self.show_checked()

    def reload(self, unfold_used: bool = False, restyled: bool = False) -> None:
        self.cases.refresh()
        self._is_sliding = False
        job = self.study.job_of(self.cases.table)
        if job is not self.job or unfold_used:
            self.job = job
            self.form.arrange(job.in_sight if job else ())
            self.form_area.verticalScrollBar().setValue(0)
            self._is_new_job = True
            unfold_used = True
        self.form.show_table(self.cases.table, unfold_used)
        if restyled:
            self._shown = None
        self._check()
        self.show_checked()

    def _seed(self) -> int | None:
        try:
            return self._session.seed
        except BadInput:
            return None

    def _check(self) -> None:
        self.case = None
        self.problems = []
        if not self.cases.tables:
            return
        try:
            self.case = calculation.check_case(self.study, self.form.draft.table, self._session.seed)
        except BadInput as error:
            self.problems = list(error.problems)

    def _edited(self, typing: KeyPath | None, live: bool) -> None:
        self.cases.store(self.form.draft.table, self, typing)
        self._check()
        self._is_sliding = bool(live and self.case and self.study.implementation.follows_sliders(self.case.inputs))
        if self.case and self._is_sliding and not self.runs.is_busy_as_asked:
            self.runs.start(self.case, self.cases.index, asked=False)  # each step is drawn, so none is cancelled
        elif typing:
            self._pause.start()
            self._show_state()
        else:
            self.show_checked()

    def _after_typing(self) -> None:
        if self.problems and QApplication.activePopupWidget():  # a name is still being sought
            self._pause.start()
        else:
            self.show_checked()

    def show_checked(self) -> None:
        self._pause.stop()
        self.form.mark(self.problems)
        self.problem_list.show_problems(self.problems)
        options = self.study.implementation.sketches(self.case.inputs) if self.case else None
        for panel in (self.sketch, self.large_sketch):
            panel.show_options(options)
        self._catch_up()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._catch_up()

    def _catch_up(self) -> None:
        if self.case and self.isVisible():
            self.runs.catch_up(self.case, self.cases.index)
        self._show_state()

    def checked_cases(self) -> list[Case] | None:
        """All of them; or None, after going to the first fault."""
        cases = []
        for index, table in enumerate(self.cases.tables):
            try:
                cases.append(calculation.check_case(self.study, table, self._session.seed))
            except BadInput:
                self.cases.switch(index)
                self.form.go_to(self.problems[0].path)
                return None
        return cases

    @property
    def outcome(self) -> Outcome | None:
        return self.runs.fresh(self.case) or self.runs.outcomes.get(self.cases.index)

    @property
    def is_stale(self) -> bool:
        return self.outcome is not None and self.outcome.case != self.case

    def _notice(self) -> tuple[str, Tone]:
        if failure := self.runs.failure(self.case):
            return failure, "bad"
        if stand_in := self.runs.stand_in(self.case):
            rest = "The rest follows." if self.runs.is_running(self.case) else "Press Run for the rest."
            return "" if stand_in.is_whole else f"{stand_in.note} {rest}", "warning"
        is_typing = self._pause.isActive()
        if not self.is_stale:
            return "", "neutral"
        if self.case is None:
            return "" if is_typing else "These results are out of date.", "warning"
        if is_quick(self.case) and (is_typing or self.runs.is_running(self.case)):
            return "", "neutral"
        advice = "" if self.runs.is_running(self.case) else " Press Run."
        return f"These results are out of date: the inputs have changed.{advice}", "warning"

    def _show_state(self) -> None:
        text, tone = self._notice()
        self.notice.setText(text)
        self.notice.setVisible(bool(text))
        restyle(self.notice, "tone", tone)
        stand_in = self.runs.stand_in(self.case)
        if not self.runner.busy:
            stored = stand_in.note if stand_in and stand_in.is_whole else ""
            self.run_bar.stage.setText(stored or self.runs.ending(self.case))
        self._show_hint()
        self._show_forecast()
        source = None if self.runs.failure(self.case) else stand_in or self.outcome
        is_stale = self.is_stale and not stand_in
        self._veil.setVisible(is_stale and not (self._is_sliding and self.runner.busy))
        self._pages.setCurrentIndex(int(source is not None))
        if source and source.document is not self._shown:
            self._shown = source.document
            self.results.show_document(source.document)
            if self._is_new_job:
                self.results.sections.setCurrentIndex(0)
            self._is_new_job = False
        self.form.mark_unsettled(source.document.unsettled if source else {})
        self._offer_files(source.document.exports if source and not is_stale else ())

    def _show_hint(self) -> None:
        purpose = self.job.sentence if self.job else self.study.purpose
        advice = "Check the inputs on the left, then press Run."
        if self.runs.is_running(self.case):
            advice = "Calculating…"
        self.hint.setText(f"{purpose}\n{advice} F1 opens a walk-through.")

    def _show_forecast(self) -> None:
        text = ""
        if self.case and not self.runs.fresh(self.case):
            text = self.study.implementation.forecast(self.case.inputs)
        self.forecast.setText(text)
        self.forecast.setVisible(bool(text))

    def _offer_files(self, files: Sequence[ModelFile]) -> None:
        self._model_files.setVisible(bool(files))
        self._model_files.menu().clear()
        for file in files:
            self._model_files.menu().addAction(f"{file.name}…", partial(self._save_file, file))

    def _save_file(self, file: ModelFile) -> None:
        file_export.save_as(self, self.study.key, {file.suffix: file.name}, lambda _: file.make())

    def run(self) -> None:
        if self.runs.is_busy_as_asked:
            return
        self.show_checked()
        if self.case is None:
            self.form.go_to(self.problems[0].path)
        elif not self.runs.is_running(self.case):
            self.runner.cancel()
            self.runs.start(self.case, self.cases.index, asked=True)
            self._show_state()

    def adopt(self, outcomes: list[Outcome]) -> None:
        """Keep those that a report has computed for this study's cases."""
        by_place = {}
        for index, table in enumerate(self.cases.tables):
            with suppress(BadInput):
                case = calculation.check_case(self.study, table, self._session.seed)
                if own := next((outcome for outcome in outcomes if outcome.case == case), None):
                    by_place[index] = own
        self.runs.keep(by_place)

    def take(self, values: Mapping[KeyPath, object]) -> None:
        table = self.form.draft.table
        for path, value in values.items():
            table = with_value(table, path, value)
        self.cases.store(table)

    def _leave_out(self, key: str, names: list[str]) -> None:
        before = self.form.draft.table.get(key)
        self.take({(key,): list(dict.fromkeys([*(before if isinstance(before, list) else []), *names]))})

    def _single_out(self, spot: Hotspot) -> None:
        """Give the part that was clicked an entry of its own, if it has none yet, and go to it."""
        assert self.case
        entries = [entry.model_dump(include=set(spot.place)) for entry in getattr(self.case.inputs, spot.key)]
        index = entries.index(spot.place) if spot.place in entries else len(entries)
        if index == len(entries):
            self.take({(spot.key, index): spot.place | spot.values})
        self.form.go_to((spot.key, index, *spot.values))
