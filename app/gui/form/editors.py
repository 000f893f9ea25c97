"""Which editor a single value gets, from its declaration and its study's form."""

from collections.abc import Callable
from functools import partial
from typing import get_args

from PySide6.QtWidgets import QWidget

from app.form_layout import FormLayout
from app.gui.form.input_words import choice_label
from app.gui.form.number_text import to_number, to_numbers, to_text, words
from app.gui.form.section_search import SectionSearch
from app.gui.form.value_widgets import LineEditor, TextEditor, picture_editor, tick_boxes
from app.gui.widgets import Combo, Option, check_box
from app.schema import RawTable, Spec, look_up
from solver.fields import AnyCase, Number
from solver.steel.sections.inputs import CatalogueName


def editor_for(
    spec: Spec, key: str, value: object, store: Callable[..., None], layout: FormLayout, table: RawTable
) -> QWidget:
    """`key` names the value in the `layout`, and `table` holds all the inputs."""
    shown = spec.default if value is None else value
    if any_case := spec.marker(AnyCase):
        shown = any_case.choice(shown, spec.choices)
    if spec.type is bool and not spec.optional:
        return check_box("", shown is True, store)
    if spec.is_list and spec.item.choices:
        labels = spec.hints.get("labels", {})
        return tick_boxes({choice: labels.get(choice, choice) for choice in spec.item.choices}, shown, store)
    if is_section(spec):
        own_names = look_up(table, ("catalogue", "name"))
        return SectionSearch(shown, list(map(str, own_names)) if isinstance(own_names, list) else [], store)
    if not spec.is_list and (choices := spec.choices or layout.names(key, table)):
        options = empty_option(spec) + [(choice_label(spec, choice), choice) for choice in choices]
        if shown is not None and shown not in choices:
            options.append((to_text(shown), shown))
        return Combo(options, shown).on_choice(partial(store, rebuild=True))
    if key in layout.pictures:
        return picture_editor(value, partial(store, rebuild=True))
    if key in layout.multiline:
        return TextEditor(value, store)
    return LineEditor(value, spec.hints.get("empty") or to_text(spec.default), _reader(spec), store)


def empty_option(spec: Spec) -> list[Option]:
    return [(spec.hints.get("empty") or "none", None)] if spec.optional else []


def is_section(spec: Spec) -> bool:
    return get_args(CatalogueName)[1] in spec.markers


def _reader(spec: Spec) -> Callable[[str], object]:
    if spec.is_list:
        return to_numbers if spec.item.type is float else lambda text: words(text) or None
    return to_number if spec.marker(Number) else lambda text: text or None
