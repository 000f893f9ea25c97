"""The rows of a form, made from the declarations of the inputs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from app.form_layout import FormLayout
from app.gui.form.editors import editor_for, empty_option, is_section
from app.gui.form.import_button import import_button
from app.gui.form.input_words import rows_text
from app.gui.form.number_text import to_number, to_number_or_numbers, to_text
from app.gui.form.record_rows import RecordRows
from app.gui.form.table_edits import Draft
from app.gui.form.value_widgets import LineEditor, Slider, TextEditor
from app.gui.widgets import Combo, button, check_box, holding, label, row, tool, tooltip
from app.schema import KeyPath, RawTable, Spec
from solver.fields import FIXED_WORD, Number, OneOf
from solver.probability.correlation import Correlation
from solver.probability.parameters import Truncated

_INDENT = 10
_LABEL_WIDTH = 158
_TAIL_WIDTH = 58


@dataclass(frozen=True)
class Field:
    """Where a value is edited, and where its fault is shown."""

    editor: QWidget
    problem: QLabel


@dataclass(frozen=True)
class FieldPlace:
    """Where a field goes: `head` is its label, or the editor of its name, and `tools` follow its unit."""

    spec: Spec
    path: KeyPath
    key: str  # as a FormLayout names it
    head: str | QWidget
    depth: int = 0
    tools: tuple[QWidget, ...] = ()
    is_entry: bool = False  # emptying an entry of a list or a named table must not delete it under the cursor

    def child(self, spec: Spec, step: str | int, head: str | QWidget, *tools: QWidget) -> "FieldPlace":
        key = f"{self.key}.{step if self.spec.model else '*'}"
        return FieldPlace(spec, (*self.path, step), key, head, self.depth + 1, tools)

    def entry(self, step: str | int, head: str | QWidget, remover: QWidget) -> "FieldPlace":
        return replace(self.child(self.spec.item, step, head, remover), is_entry=True)

    def having(self, spec: Spec, *tools: QWidget) -> "FieldPlace":
        return replace(self, spec=spec, tools=(*tools, *self.tools))


class FieldGrid(QWidget):
    """`elsewhere` tells which paths another group of the form shows, or the mode does not use."""

    table_wanted = Signal(object)  # the path of a list of records

    def __init__(self, draft: Draft, layout: FormLayout, elsewhere: Callable[[KeyPath], bool]) -> None:
        super().__init__()
        self.draft = draft
        self._elsewhere = elsewhere
        self._layout = layout
        self.fields: dict[KeyPath, Field] = {}
        self.grid = QGridLayout(self)
        self.grid.setContentsMargins(4, 0, 2, 8)
        self.grid.setVerticalSpacing(3)
        self.grid.setHorizontalSpacing(4)
        self.grid.setColumnMinimumWidth(0, _LABEL_WIDTH)
        self.grid.setColumnMinimumWidth(2, _TAIL_WIDTH)
        self.grid.setColumnStretch(1, 1)

    def add(self, place: FieldPlace, headless: bool = False) -> None:
        spec = place.spec
        value = self.draft.get(place.path)
        if one_of := spec.marker(OneOf):
            add_rows = self._one_or_each if "size" in spec.hints else self._variant
            add_rows(place, one_of, value)
        elif spec.is_stored_table:
            self._stored_table(place, value)
        elif spec.model:
            self._table(place, value, headless)
        elif spec.is_map:
            self._map(place, value)
        elif spec.is_list and not spec.item.choices and spec.item.type not in (float, str):
            self._list(place, value)
        else:
            self._leaf(place, value)

    def tab_stops(self, window: QWidget) -> list[QWidget]:
        """Top to bottom and left to right, whatever order the rows were made in."""

        def position(widget: QWidget) -> tuple[int, int]:
            centre = widget.mapTo(self, widget.rect().center())
            return centre.y() // 12, centre.x()

        self.grid.activate()
        shown = [widget for widget in self.findChildren(QWidget) if widget.window() is window]
        return sorted((widget for widget in shown if widget.focusPolicy() & Qt.FocusPolicy.TabFocus), key=position)

    def _line(self, place: FieldPlace, *editors: QWidget, unit: str = "", spanning: bool = False) -> None:
        line = self.grid.rowCount()
        spec = place.spec
        number = spec.marker(Number)
        hint = tooltip(spec.help + (f" Range: {number.range}." if number and number.range != "any number" else ""))
        head = label(place.head, wrap=True) if isinstance(place.head, str) else place.head
        if isinstance(head, QLabel):
            head.setTextInteractionFlags(Qt.TextInteractionFlag.NoTextInteraction)
        cell = holding(row(head))
        cell.setContentsMargins(_INDENT * place.depth, 0, 0, 0)
        self.grid.addWidget(cell, line, 0, 1, 1 if editors and not spanning else 2)
        if spanning:
            self.grid.addWidget(editors[0], line + 1, 0, 1, 3)
        elif editors:
            cell.setFixedWidth(_LABEL_WIDTH)
            self.grid.addLayout(row(*editors, spacing=3), line, 1)
        for each in place.tools if len(place.tools) > 1 else ():  # so that two fit
            each.setFixedWidth(each.fontMetrics().horizontalAdvance(each.property("text")) + 12)
        units = [label(unit, role="quiet")] if unit else []
        self.grid.addLayout(row(*units, *place.tools, None, spacing=0), line, 2)
        for widget in (head, *editors):
            widget.setToolTip(widget.toolTip() or hint)
            widget.setAccessibleName(place.head if isinstance(place.head, str) else spec.label)
        problem = label(wrap=True, role="problem")
        problem.setIndent(_INDENT * place.depth)
        problem.hide()
        self.grid.addWidget(problem, line + (2 if spanning else 1), 0, 1, 3)
        self.fields[place.path] = Field(editors[-1] if editors else head, problem)

    def _store(self, place: FieldPlace) -> Callable[..., None]:
        rival = place.spec.hints.get("replaces", "")

        def store(value: object, rebuild: bool = False) -> None:
            value = "" if value is None and place.is_entry else value
            self.draft.set(place.path, value, rebuild, replaces=rival)
            other = self.fields.get((*place.path[:-1], rival))
            if value is not None and other and isinstance(other.editor, LineEditor):
                other.editor.show_value(None)

        return store

    def _editor(self, place: FieldPlace, value: object) -> QWidget:
        return editor_for(place.spec, place.key, value, self._store(place), self._layout, self.draft.table)

    def _leaf(self, place: FieldPlace, value: object) -> None:
        spec = place.spec
        editor = self._editor(place, value)
        spanning = isinstance(editor, TextEditor) or bool(spec.is_list and spec.item.choices)
        unit = self._layout.units[place.key](self.draft.table) if place.key in self._layout.units else spec.unit
        self._line(place, editor, unit=unit, spanning=spanning)
        if place.key in self._layout.sliders and isinstance(editor, LineEditor):
            self._slider(place, editor)

    def _slider(self, place: FieldPlace, editor: LineEditor) -> None:
        """It moves a number, or the half-width of a fuzzy one."""

        def current() -> list[float]:
            value = self.draft.get(place.path) or place.spec.default
            values: list[Any] = value if isinstance(value, list) else [value]  # as typed
            return values if all(isinstance(item, int | float) for item in values) else [1.0]

        def position() -> float:
            return (current()[-1] - current()[0]) / 2 if place.spec.is_list else current()[0]

        def move(to: float) -> None:
            core = current()[1:-1] or [1.0]
            value = [round(core[0] - to, 6), *core, round(core[-1] + to, 6)] if place.spec.is_list else to
            editor.show_value(value)
            self.draft.set(place.path, value, live=True)

        slider = Slider(self._layout.sliders[place.key], position(), move)
        slider.setAccessibleName(f"{place.spec.label} slider")
        slider.setToolTip(tooltip("Drag it, and the results follow."))
        editor.textEdited.connect(lambda: slider.show_value(position()))
        self.grid.addWidget(slider, self.grid.rowCount(), 1)

    def _is_rare(self, parent: FieldPlace, key: str) -> bool:
        is_cut_off = issubclass(parent.spec.model, Truncated) and key in Truncated.model_fields
        return is_cut_off or f"{parent.key}.{key}" in self._layout.rare

    def _children(self, place: FieldPlace, tag: str = "") -> None:
        folded = place.path not in self.draft.unfolded
        for key, spec in place.spec.fields.items():
            child = place.child(spec, key, spec.label)
            hidden = folded and self._is_rare(place, key) and self.draft.get(child.path) is None
            if key != tag and not hidden and not self._elsewhere(child.path):
                self.add(child)

    def _with_rare_tool(self, place: FieldPlace) -> FieldPlace:
        rare = [spec.label for key, spec in place.spec.fields.items() if self._is_rare(place, key)]
        if not rare:
            return place

        def unfold() -> None:
            self.draft.unfolded ^= {place.path}
            self.draft.set(place.path, self.draft.get(place.path), rebuild=True)

        more = tool("…", f"More: {', '.join(rare)}", unfold, place.path in self.draft.unfolded)
        return place.having(place.spec, more)

    def _table(self, place: FieldPlace, value: object, headless: bool) -> None:
        spec = place.spec
        if spec.optional:
            start = self._layout.starts.get(place.key, {})
            box = check_box(spec.label, value is not None, lambda on: self.draft.toggle(place.path, on, start))
            self._line(replace(place, head=box, tools=()))
        elif not headless:
            self._line(self._with_rare_tool(place))
        if value is not None or not spec.optional:
            self._children(replace(place, depth=place.depth - 1) if headless and not spec.optional else place)

    def _variant(self, place: FieldPlace, one_of: OneOf, value: object) -> None:
        spec = place.spec
        if spec.default is not None:
            self.draft.defaults[place.path] = spec.default
        shown = spec.default if value is None else value
        picked = None if shown is None else one_of.pick(shown)
        options = empty_option(spec) + [(variant.label, variant) for variant in one_of.variants]
        combo = Combo(options, picked or (None if shown is None else "unknown"))
        combo.on_choice(lambda chosen: self.draft.switch(place.path, spec, picked, chosen))
        inner = place.having(spec.variant(picked)) if picked else place
        if picked is None or FIXED_WORD in inner.spec.markers:
            self._line(place, combo)
        elif inner.spec.model:
            self._line(self._with_rare_tool(inner), combo)
            self._children(inner, picked.tag)
        elif inner.spec.is_map:
            self._line(place, combo)
            self._named_fields(inner)
        elif inner.spec.is_list or is_section(inner.spec):  # too long to share a line with the choice
            self._line(place, combo)
            head = picked.label if inner.spec.is_list else "Name"
            entry = FieldPlace(inner.spec, place.path, place.key, head, place.depth + 1, is_entry=True)
            self._line(entry, self._editor(entry, shown), unit=inner.spec.unit)
        else:
            entry = replace(inner, is_entry=True)
            self._line(entry, combo, self._editor(entry, shown), unit=inner.spec.unit)

    def _one_or_each(self, place: FieldPlace, one_of: OneOf, value: object) -> None:
        spec = place.spec
        one, each = one_of.variants
        single = spec.variant(one)
        if single.marker(Number):
            editor = LineEditor(value, to_text(spec.default), to_number_or_numbers, self._store(place))
            editor.setToolTip(tooltip(f"{spec.help} One value for all storeys, or one for each, bottom to top."))
            self._line(place, editor, unit=single.unit)
            return

        def switch(to: object) -> QWidget:
            hint = f"One for each {spec.hints['item'].lower()}"
            return tool("1…n", hint, lambda: self.draft.set(place.path, to, rebuild=True), isinstance(value, list))

        if isinstance(value, list):
            self._list(place.having(spec.variant(each), switch(value[0] if value else None)), value)
        else:
            counted = self.draft.table.get(spec.hints["size"])
            places = len(counted) + spec.hints.get("more", 0) if isinstance(counted, list) else 1
            self.add(place.having(single, switch([one.start if value is None else value] * places)))

    def _remover(self, path: KeyPath) -> QWidget:
        return tool("×", "Remove", lambda: self.draft.set(path, None, rebuild=True))

    def _list(self, place: FieldPlace, value: object) -> None:
        spec = place.spec
        items = value if isinstance(value, list) else []
        names = self._layout.names(place.key, self.draft.table)
        first_pair = (names * 2)[:2] or ["", ""]  # for a first correlation
        start = self._layout.starts.get(place.key, items[-1] if items else [*first_pair, 0.3])
        shape = RecordRows.of(spec)
        buttons = []
        if shape and shape.can_hold(value):
            hint = "Edit as a table, or paste from Excel"
            buttons.append(button("Table…", lambda: self.table_wanted.emit(place.path), hint))
            if shape.inner:
                self._line(place, *buttons)
                self._summaries(shape, items)
                return
        buttons.append(button("Add", lambda: self.draft.set((*place.path, len(items)), start, rebuild=True)))
        self._line(place, *buttons)
        for index, item in enumerate(items):
            path = (*place.path, index)
            if spec.item.type is Correlation:
                self._correlation(place.child(spec, index, "", self._remover(path)), item, names)
            else:
                self.add(place.entry(index, f"{spec.hints.get('item', 'Entry')} {index + 1}", self._remover(path)))

    def _summaries(self, shape: RecordRows, records: Sequence[RawTable]) -> None:
        """Records that hold lists would fill the form, so they are edited in their table alone."""
        for record in records:
            line = self.grid.rowCount()
            name = label(", ".join(to_text(record.get(column.key)) for column in shape.outer), wrap=True)
            name.setIndent(_INDENT)
            self.grid.addWidget(name, line, 0, Qt.AlignmentFlag.AlignTop)
            self.grid.addWidget(label(shape.summary(record), wrap=True, role="quiet"), line, 1, 1, 2)

    def _correlation(self, place: FieldPlace, item: object, names: Sequence[str]) -> None:
        entry = (item + [""] * 3)[:3] if isinstance(item, list) else [""] * 3

        def store(position: int, value: object) -> None:
            entry[position] = "" if value is None else value
            self.draft.set(place.path, list(entry))

        pair = [Combo([(name, name) for name in names], entry[at]).on_choice(partial(store, at)) for at in (0, 1)]
        head = replace(place, head=holding(row(*pair, spacing=3)))
        self._line(head, LineEditor(entry[2], "", to_number, partial(store, 2)))

    def _named_fields(self, place: FieldPlace) -> None:
        for name, default in place.spec.hints["names"].items():
            self.add(place.child(replace(place.spec.item, default=default), name, name))

    def _map(self, place: FieldPlace, value: object) -> None:
        spec = place.spec
        entries = value if isinstance(value, dict) else {}
        names = self._layout.names(place.key, self.draft.table)
        if "names" in spec.hints:
            self._line(place)
            self._named_fields(place)
            return
        unused = next((name for name in names if name not in entries), spec.hints["item"])
        buttons = [button("Add", lambda: self.draft.add_entry(place.path, unused, self._layout.starts[place.key]))]
        if importer := self._layout.importers.get(place.key):
            buttons.append(import_button(importer, self.draft))
        self._line(place, *buttons)
        if not entries and (empty := spec.hints.get("empty")):
            self._note(empty)
        for name in entries:
            rename = partial(self.draft.rename, (*place.path, name))
            head: QWidget
            if names:
                head = Combo([(option, option) for option in dict.fromkeys([*names, name])], name).on_choice(rename)
            else:
                head = editor = LineEditor(name, "name", str, None)
                editor.editingFinished.connect(lambda editor=editor, rename=rename: rename(editor.text().strip()))
            self.add(place.entry(name, head, self._remover((*place.path, name))))

    def _stored_table(self, place: FieldPlace, value: object) -> None:
        summary = place.spec.hints["empty"] if value is None else str(value)
        if isinstance(value, dict):
            summary = f"{rows_text(value)} from {value.get('source') or 'the project'}"
        load = import_button(self._layout.importers[place.key], self.draft)
        self._line(place if value is None else place.having(place.spec, self._remover(place.path)), load)
        self._note(summary)

    def _note(self, text: str) -> None:
        self.grid.addWidget(label(text, wrap=True, role="quiet"), self.grid.rowCount(), 1, 1, 2)
