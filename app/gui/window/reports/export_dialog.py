"""What goes into a report: its title block, its cases and its sections."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from app import calculation
from app.calculation import Outcome, case_name
from app.gui.widgets import button, check_box, column, discard, holding, label, row, scrolling
from app.gui.window.dialogs import TitleBlockForm
from app.gui.window.project.session import Session
from app.project.problems import BadInput
from app.report.document import INPUTS, METHOD, NOTES, SOURCES, Section, all_sections, is_usual
from app.schema import KeyPath, look_up
from app.studies import STUDIES


@dataclass(frozen=True)
class Order:
    places: list[KeyPath]  # of the cases
    ticks: dict[str, bool]  # the sections that differ from what the report's detail has
    then_open: bool


def _literal(text: str) -> str:
    """A tick box takes a single & for a shortcut."""
    return text.replace("&", "&&")


class ExportDialog(QDialog):
    ordered = Signal(object)

    def __init__(
        self, parent: QWidget, session: Session, ticked: Collection[KeyPath], known: Sequence[Outcome]
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle("Export the report")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session = session
        self._known = known
        self._detail = ""
        self._ticks: dict[str, bool] = {}
        self.form = TitleBlockForm(session)
        self.form.edited.connect(lambda: self._refresh())
        self.cases = {
            place: check_box(_literal(self._case_label(place)), place in ticked, lambda _: self._refresh())
            for place in calculation.all_case_paths(session.tables)
        }
        self.sections: dict[str, QCheckBox] = {}
        self._section_list = column(spacing=4)
        self._not_run = label(
            "A case that has not run yet gets the sections of the chosen report.", wrap=True, role="quiet"
        )
        self.export = button("Export…", self.accept, "Save it as PDF, Word or Excel")
        self.export_and_open = button("Export and open…", lambda: self._order(then_open=True))
        self.export.setDefault(True)
        self.export.setProperty("role", "main")
        cases = column(label("Cases", role="title"), *self.cases.values(), spacing=4)
        sections = column(label("Sections", role="title"), self._section_list, self._not_run, spacing=4)
        sides = row(scrolling(self.form), scrolling(holding(column(cases, sections, None, margin=6, spacing=16))))
        sides.setStretch(0, 3)
        sides.setStretch(1, 2)
        buttons = row(None, self.export, self.export_and_open, button("Cancel", self.reject))
        self.setLayout(column(sides, self.form.problem_list, buttons, margin=8))
        self.resize(860, 500)
        self.form.check()
        self._refresh()

    def _case_label(self, place: KeyPath) -> str:
        study = STUDIES[str(place[0])]
        table = look_up(self._session.tables, place)
        text = study.title
        if len(place) > 1 or table.get("name"):
            text += f": {case_name(table, int(place[1]) if len(place) > 1 else 0)}"
        return f"{text} (an example, unchanged)" if calculation.is_example(study, table) else text

    @property
    def _places(self) -> list[KeyPath]:
        return [place for place, box in self.cases.items() if box.isChecked()]

    def _refresh(self) -> None:
        title_block = self.form.title_block
        for action in (self.export, self.export_and_open):
            action.setEnabled(bool(self._places) and title_block is not None)
        detail = title_block.detail if title_block else self._detail or "full"
        if detail != self._detail:
            self._detail, self._ticks = detail, {}
        self._list_sections()

    def _outcome(self, place: KeyPath) -> Outcome | None:
        try:
            table = look_up(self._session.tables, place)
            case = calculation.check_case(STUDIES[str(place[0])], table, self._session.seed)
        except BadInput:
            return None
        return next((outcome for outcome in self._known if outcome.case == case), None)

    def _list_sections(self) -> None:
        outcomes = list(map(self._outcome, self._places))
        sections = [section for outcome in outcomes if outcome for section in all_sections(outcome.document)]
        if None in outcomes:
            sections += [Section(title, []) for title in (INPUTS, METHOD, NOTES, SOURCES)]
        self._not_run.setVisible(None in outcomes)
        self._usual = {section.title: is_usual(section, self._detail) for section in sections}
        if list(self._usual) != list(self.sections):
            for box in self.sections.values():
                discard(box)
            self.sections = {title: self._section_box(title) for title in self._usual}
        for title, box in self.sections.items():
            box.setChecked(self._ticks.get(title, self._usual[title]))

    def _section_box(self, title: str) -> QCheckBox:
        box = check_box(_literal(title), False, lambda wanted: self._ticks.update({title: wanted}))
        self._section_list.addWidget(box)
        return box

    def accept(self) -> None:
        """The dialog stays until a file has been chosen."""
        self._order(then_open=False)

    def _order(self, then_open: bool) -> None:
        ticks = {title: wanted for title, wanted in self._ticks.items() if wanted != self._usual.get(title, wanted)}
        self.ordered.emit(Order(self._places, ticks, then_open))
