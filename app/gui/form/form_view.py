"""A form for any table of inputs: groups that fold, and faults marked at their fields."""

from collections.abc import Container, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from pydantic import BaseModel
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtWidgets import QApplication, QLabel, QScrollArea, QWidget

from app.form_layout import FormLayout, Group
from app.gui.form import input_words
from app.gui.form.field_grid import Field, FieldGrid, FieldPlace
from app.gui.form.fold import Fold
from app.gui.form.number_text import readings, to_text
from app.gui.form.record_dialog import RecordDialog
from app.gui.form.record_rows import RecordRows
from app.gui.form.table_edits import Draft
from app.gui.widgets import column, discard, holding, restyle
from app.project.problems import BadInput, Problem, validate
from app.schema import KeyPath, RawTable, Spec, look_up, unused_paths, with_value


def _nearest(path: KeyPath, known: Container[KeyPath]) -> KeyPath | None:
    return next((path[:length] for length in range(len(path), 0, -1) if path[:length] in known), None)


@dataclass(eq=False)
class _Part:
    group: Group
    fold: Fold
    is_extra: bool  # it stands under More inputs
    rows: FieldGrid | None = None


class Form(QWidget):
    edited = Signal(object, bool)  # the path if it is being typed in, and whether the results should follow at once
    hid = Signal(list)  # the labels of the inputs under a folded More inputs that are not the default

    def __init__(self, model: type[BaseModel], layout: FormLayout) -> None:
        super().__init__()
        self.spec = Spec(model)
        self.draft = Draft(self.spec, self._changed)
        self._layout = layout
        self._problems: Sequence[Problem] = ()
        self._unsettled: Mapping[KeyPath, str] = {}
        self._unused: set[KeyPath] = set()
        self._questions: dict[KeyPath, KeyPath] = {}  # the number with two meanings that each field asks about
        self._building = False
        self._parts: list[_Part] = []
        self.more = Fold("More inputs", False, self._toggle_more)
        self._column = column(spacing=0)
        self.setLayout(column(holding(self._column), None))
        self.arrange(())

    def arrange(self, in_sight: Sequence[Group]) -> None:
        """With these groups first and the rest under More inputs; or, with none, as the layout has them."""
        own, rest = self._layout.groups_for(in_sight) if in_sight else (list(self._layout.groups), [])
        self._building = True
        for part in self._parts:
            discard(part.fold)
        self._building = False
        self._parts = [
            _Part(group, Fold(group.title, group.open, partial(self._toggle, index)), is_extra=index >= len(own))
            for index, group in enumerate([*own, *rest])
        ]
        self._listed = {path: part for part in self._parts for path in part.group.paths}
        self._column.removeWidget(self.more)
        for part in self._parts:
            part.fold.setContentsMargins(8 if part.is_extra else 0, 0, 0, 0)
            self._column.addWidget(part.fold)
        self._column.insertWidget(len(own), self.more)
        self.more.is_open = False
        self.more.setVisible(bool(rest))

    @property
    def fields(self) -> dict[KeyPath, Field]:
        return {path: field for part in self._parts if part.rows for path, field in part.rows.fields.items()}

    def show_table(self, table: RawTable, unfold_used: bool = False) -> None:
        """`unfold_used` opens the groups of the optional studies that this table has."""
        self.draft.table = table
        for part in self._parts if unfold_used else ():
            part.fold.is_open = part.group.open or (not part.is_extra and self._is_used(part.group.paths[0]))
        self._rebuild(self._parts)

    def _is_used(self, path: KeyPath) -> bool:
        spec = self.spec.at(path, self.draft.table)
        value = look_up(self.draft.table, path)
        if spec and spec.model:
            return spec.optional and value is not None
        return bool(spec and value and (spec.is_map or (spec.is_list and spec.item.model)))

    def reveal(self, path: KeyPath) -> QWidget | None:
        """Unfold the group that holds `path`, and give its editor."""
        listed = _nearest(path, self._listed)
        if listed and not (part := self._listed[listed]).rows:
            part.fold.is_open = True
            if part.is_extra and not self.more.is_open:
                self._toggle_more()
            else:
                self._rebuild([part])
        found = _nearest(path, self.fields)
        return self.fields[found].editor if found else None

    def go_to(self, path: KeyPath) -> None:
        """Put the cursor in a field. The form moves only if the field is out of sight."""
        if editor := self.reveal(path):
            editor.setFocus()
            if (area := self._area()) and editor.visibleRegion().boundingRect().height() < editor.height():
                area.ensureWidgetVisible(editor, 0, 100)

    def mark(self, problems: Sequence[Problem]) -> None:
        self._problems = ()
        for problem in problems:
            if not problem.unknown_key:
                self.reveal(problem.path)
        self._problems = problems
        self._show_problems()

    def mark_unsettled(self, inputs: Mapping[KeyPath, str]) -> None:
        """The inputs that keep an answer from green, each with its reason. A group unfolds for a new one."""
        new = [path for path in inputs if path not in self._unsettled]
        self._unsettled = inputs
        for path in new:
            self.reveal(path)
        self._show_problems()

    def sentence(self, problem: Problem) -> str:
        return input_words.problem_text(self.spec, self.draft.table, problem)

    def _show_problems(self) -> None:
        fields = self.fields
        first: dict[KeyPath, Problem] = {}
        for problem in self._problems:
            if not problem.unknown_key and (found := _nearest(problem.path, fields)):
                first.setdefault(found, problem)
        unsettled = {_nearest(path, fields): text for path, text in self._unsettled.items()}
        self._questions = {}
        for path, shown in fields.items():
            is_unsettled = path in unsettled and path not in first
            self._word(shown.problem, path, first.get(path))
            if is_unsettled:
                shown.problem.setText(unsettled[path])
            shown.problem.setVisible(path in first or is_unsettled)
            restyle(shown.problem, "unsettled", is_unsettled)
            restyle(shown.editor, "unsettled", is_unsettled)
            restyle(shown.editor, "wrong", path in first)

    def _word(self, note: QLabel, path: KeyPath, problem: Problem | None) -> None:
        value = look_up(self.draft.table, problem.path) if problem else None
        both = readings(value)
        note.setTextFormat(Qt.TextFormat.RichText if both else Qt.TextFormat.PlainText)
        if problem and both:
            self._questions[path] = problem.path
            answers = " or ".join(f'<a href="{at}"><b>{to_text(number)}</b></a>' for at, number in enumerate(both))
            note.setTextInteractionFlags(Qt.TextInteractionFlag.LinksAccessibleByMouse)
            note.setText(f"Does {value} mean {answers}? Click one, or type it so.")
        else:
            note.setText(input_words.problem_text(self.spec, self.draft.table, problem, len(path)) if problem else "")

    def _answer(self, field: KeyPath, link: str) -> None:
        path = self._questions.get(field)
        if path and (both := readings(look_up(self.draft.table, path))):
            self.draft.set(path, both[int(link)], rebuild=True)

    def _toggle(self, index: int) -> None:
        part = self._parts[index]
        part.fold.is_open = not part.fold.is_open
        self._rebuild([part])

    def show_more(self) -> None:
        if not self.more.is_open:
            self._toggle_more()
        if area := self._area():
            area.verticalScrollBar().setValue(self.more.y())

    def _toggle_more(self) -> None:
        self.more.is_open = not self.more.is_open
        self._rebuild([part for part in self._parts if part.is_extra])

    def _changed(self, path: KeyPath, rebuild: bool, live: bool) -> None:
        if self._building:  # an editor that is being replaced reports that it has lost the focus
            return
        if rebuild:
            self._problems = ()
            self._rebuild(self._parts)
        else:
            self._tell_what_is_unusual()
        self.edited.emit(None if rebuild else path, live)

    def _area(self) -> QScrollArea | None:
        viewport = self.parentWidget()
        area = viewport.parentWidget() if viewport else None
        return area if isinstance(area, QScrollArea) else None

    def _focused(self) -> KeyPath | None:
        """The field on whose line the focus is."""
        focus = QApplication.focusWidget()
        for path, field in self.fields.items():
            if focus and field.editor.parent() is focus.parent() and field.editor.y() == focus.y():
                return path
        return None

    @contextmanager
    def _held_still(self) -> Iterator[None]:
        """Keep the focus on its line, and that line where it is on the screen, while the rows are made anew."""
        focused = self._focused()
        area = self._area()
        scrolled = area.verticalScrollBar().value() if area else 0
        before = self._height_of(focused)
        focus = QApplication.focusWidget()
        if focus and any(part.rows and part.rows.isAncestorOf(focus) for part in self._parts):
            self.setFocus()  # or Qt would hand it to the next widget, and scroll there
        yield
        for _ in range(3):  # the rows, their groups and the form take their new sizes in turn
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        after = self._height_of(focused)
        if area:
            area.verticalScrollBar().setValue(scrolled + (0 if before is None or after is None else after - before))
        if focused and (found := _nearest(focused, self.fields)):
            self.fields[found].editor.setFocus()

    def _height_of(self, path: KeyPath | None) -> int | None:
        field = self.fields.get(path or ())
        return field.editor.mapTo(self, field.editor.rect().topLeft()).y() if field else None

    def _rebuild(self, parts: Sequence[_Part]) -> None:
        table = self.draft.table
        self._unused = {path for path in unused_paths(self.spec, table) if look_up(table, path) is None}
        self._building = True
        with self._held_still():
            for part in parts:
                places = self._places(part.group)
                is_shown = bool(places) and (self.more.is_open or not part.is_extra)
                part.rows = self._grid(places, part.group.title) if is_shown and part.fold.is_open else None
                part.fold.hold(part.rows)
                part.fold.setVisible(is_shown)
            self.more.hold(None)
            self.draft.table = table
            self._building = False
            self._tell_what_is_unusual()
            self._show_problems()
        self._chain_tab_order()

    def _tell_what_is_unusual(self) -> None:
        extras = []
        for part in self._parts:
            unusual = [
                text
                for place in self._places(part.group)
                for text in input_words.unusual(
                    place.spec, look_up(self.draft.table, place.path), place.path, self._listed.__contains__
                )
            ]
            part.fold.tell(unusual)
            extras += unusual if part.is_extra else []
        self.more.tell(extras)
        self.hid.emit([] if self.more.is_open else [name for name, _ in extras])

    def _grid(self, places: Sequence[FieldPlace], title: str) -> FieldGrid:
        rows = FieldGrid(self.draft, self._layout, lambda path: path in self._listed or path in self._unused)
        for place in places:
            rows.add(place, headless=len(places) == 1 or place.spec.label == title)
        rows.table_wanted.connect(self.edit_as_table)
        for path, field in rows.fields.items():
            field.problem.linkActivated.connect(partial(self._answer, path))
        return rows

    def edit_as_table(self, path: KeyPath) -> None:
        def check(records: list[RawTable]) -> list[Problem]:
            try:
                validate(self.spec.model, with_value(table, path, records))
            except BadInput as error:
                own = [problem for problem in error.problems if problem.path[: len(path)] == path]
                return [replace(problem, path=problem.path[len(path) :]) for problem in own]
            return []

        def take(records: list[RawTable]) -> None:
            self.draft.set(path, records or None, rebuild=True)

        table = with_value(self.draft.table, ("name",), None)  # a case's name is no input
        spec = self.spec.at(path, table)
        if spec and (shape := RecordRows.of(spec)):
            RecordDialog(self.window(), spec.label, shape, self.draft.get(path) or [], check, take).open()

    def _places(self, group: Group) -> list[FieldPlace]:
        table = self.draft.table
        places = []
        for key, path in zip(group.keys, group.paths, strict=True):
            spec = self.spec
            for length, step in enumerate(path):
                if spec.optional and look_up(table, path[:length]) is None:
                    break
                spec = spec.fields[str(step)]
            else:
                is_wanted = path not in self._unused and (key not in group.needs or group.needs[key](table))
                if is_wanted or look_up(table, path) is not None:
                    places.append(FieldPlace(spec, path, key, spec.label))
        return places

    def _chain_tab_order(self) -> None:
        chain: list[QWidget] = []
        for part in self._parts:
            if part.is_extra and self.more.header not in chain:
                chain.append(self.more.header)
            chain.append(part.fold.header)
            if part.rows:
                chain += part.rows.tab_stops(self.window())
        for first, second in pairwise(chain):
            self.setTabOrder(first, second)
