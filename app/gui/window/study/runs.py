"""The runs of one study's cases, and what there is to show for each."""

import time
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QObject, Signal

from app import calculation
from app.calculation import Case, Outcome
from app.gui.window.study import stored_results
from app.gui.worker import Runner
from app.report.document import Document
from solver import Progress

_DELETED = -1  # the place of a deleted case's outcome, which undo may want again


@dataclass(frozen=True)
class StandIn:
    """Shown for a case that has no outcome: its stored results, or those of its first stage."""

    case: Case
    document: Document
    note: str
    is_whole: bool


def is_quick(case: Case) -> bool:
    implementation = case.study.implementation
    return implementation.is_quick(case.inputs) or implementation.follows_sliders(case.inputs)


def _calculate(case: Case, progress: Progress) -> Outcome:
    outcome = calculation.run_case(case, progress)
    _ = outcome.document  # built here, off the window's thread
    return outcome


class Runs(QObject):
    changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.runner = Runner(self)
        self._first_stage = Runner(self)
        self._keeper = Runner(self)
        self.runner.failed.connect(self._fail)
        self.runner.cancelled.connect(self._cancelled)
        self.start_over()

    def start_over(self) -> None:
        self.cancel()
        self.outcomes: dict[int, Outcome] = {}  # the last of each case
        self._stand_in: StandIn | None = None
        self._failure: tuple[Case | None, str] = (None, "")
        self._ending: tuple[Case | None, str] = (None, "")
        self._is_asked_for = False

    def cancel(self) -> None:
        self.runner.cancel()
        self._first_stage.cancel()
        self._running: Case | None = None

    @property
    def is_busy_as_asked(self) -> bool:
        return self.runner.busy and self._is_asked_for

    def is_running(self, case: Case | None) -> bool:
        return self.runner.busy and case is not None and self._running == case

    def fresh(self, case: Case | None) -> Outcome | None:
        return next((outcome for outcome in self.outcomes.values() if outcome.case == case), None)

    def stand_in(self, case: Case | None) -> StandIn | None:
        return self._stand_in if self._stand_in and self._stand_in.case == case and not self.fresh(case) else None

    def failure(self, case: Case | None) -> str:
        return self._failure[1] if case and self._failure[0] == case else ""

    def ending(self, case: Case | None) -> str:
        """How the last run ended, if it was this case's."""
        return self._ending[1] if case and self._ending[0] == case else ""

    def catch_up(self, case: Case, index: int) -> None:
        """Run a quick case without being asked, and look for the stored results of any other."""
        if self.fresh(case) or self.failure(case) or self.stand_in(case) or self.is_running(case):
            return
        if not is_quick(case):
            if stored := stored_results.fetch(case):
                note = f"Stored results of {stored[1]:%Y-%m-%d %H:%M}, for these very inputs."
                self._stand_in = StandIn(case, stored[0], note, is_whole=True)
        elif not self.is_busy_as_asked:
            self.runner.cancel()
            self.start(case, index, asked=False)

    def start(self, case: Case, index: int, asked: bool) -> None:
        started = time.monotonic()
        self._running = case
        self._is_asked_for = asked
        self._failure = (None, "")

        def done(outcome: Outcome) -> None:
            self._ending = (case, f"Done in {max(time.monotonic() - started, 0.1):.1f} s.")
            self.keep({index: outcome})

        self.runner.start(partial(_calculate, case), done)
        if asked and not self.stand_in(case):
            self._show_the_first_stage(case)

    def _show_the_first_stage(self, case: Case) -> None:
        later = [key for key in case.study.implementation.later_stages(case.inputs) if getattr(case.inputs, key)]
        first = Case(case.study, case.inputs.model_copy(update=dict.fromkeys(later)), case.seed)
        names = " and ".join(f"“{type(case.inputs).model_fields[key].title}”" for key in later)

        def done(outcome: Outcome) -> None:
            note = f"These are the first results, without {names}."
            self._stand_in = StandIn(case, outcome.document, note, is_whole=False)
            self.changed.emit()

        if later and is_quick(first):
            self._first_stage.start(partial(_calculate, first), done)

    def keep(self, outcomes: dict[int, Outcome]) -> None:
        slow = [outcome for outcome in outcomes.values() if not is_quick(outcome.case) and not self.fresh(outcome.case)]
        self.outcomes |= outcomes
        if slow:
            self._keeper.start(lambda _: list(map(stored_results.store, slow)), bool)
        self.changed.emit()

    def remove(self, index: int) -> None:
        """The cases after it move up."""
        old = self.outcomes
        self.outcomes = {at - 1 if at > index else at: outcome for at, outcome in old.items() if at != index}
        if index in old:
            self.outcomes[_DELETED] = old[index]

    def _cancelled(self) -> None:
        self._ending = (self._running, "Cancelled.")
        self.changed.emit()

    def _fail(self, message: str) -> None:
        self._failure = (self._running, message)
        self.changed.emit()
