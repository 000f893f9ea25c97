"""Read the declarations of the inputs, for the form, the report's input table and error messages."""

import types
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain, count
from typing import Annotated, Any, Literal, TypeVar, Union, cast, get_args, get_origin

from pydantic import BaseModel
from pydantic_core import PydanticUndefined

from solver.fields import Hints, Number, OneOf, Variant, is_used
from solver.fields import KeyPath as KeyPath
from solver.left_out import must_be_stated
from solver.probability.parameters import INHERITED
from solver.tables.stored import Cells, StoredTable

Marker = TypeVar("Marker")
RawTable = dict[str, Any]  # a table as it was typed or read, right or wrong


@dataclass(frozen=True)
class Spec:
    """A field, or a part of one. `default` is as a file would give it."""

    type: Any
    markers: tuple[object, ...] = ()
    optional: bool = False
    label: str = ""
    help: str = ""
    default: object = None
    hints: Hints = field(default_factory=Hints)

    def marker(self, kind: "type[Marker]") -> Marker | None:
        return next((marker for marker in self.markers if isinstance(marker, kind)), None)

    @property
    def model(self) -> Any:
        return self.type if isinstance(self.type, type) and issubclass(self.type, BaseModel) else None

    @property
    def choices(self) -> tuple[Any, ...]:
        return get_args(self.type) if get_origin(self.type) is Literal else tuple(self.hints.get("labels", ()))

    @property
    def is_stored_table(self) -> bool:
        return self.model is not None and issubclass(self.model, StoredTable)

    @property
    def is_list(self) -> bool:
        return get_origin(self.type) is tuple

    @property
    def is_map(self) -> bool:
        return get_origin(self.type) is dict

    @property
    def item(self) -> "Spec":
        """Of a list or a table by name."""
        if cells := self.marker(Cells):
            return self.inner(Annotated[float, cells.number])
        return self.inner(get_args(self.type)[1 if self.is_map else 0])

    @property
    def unit(self) -> str:
        if number := self.marker(Number):
            return number.unit or self.hints.get("unit", "")
        if one_of := self.marker(OneOf):
            return self.hints.get("unit") or (self.variant(one_of.variants[0]).unit if "size" in self.hints else "")
        return self.item.unit if self.is_list else self.hints.get("unit", "")

    def inner(self, annotation: object) -> "Spec":
        hints = Hints(unit=self.hints.get("unit", ""))
        return replace(_unwrap(annotation), label=self.label, help=self.help, hints=hints)

    def variant(self, variant: Variant) -> "Spec":
        spec = self.inner(variant.type)
        hints = self.hints.copy()
        if not spec.is_list:
            hints.pop("size", None)
        return replace(spec, hints=hints)

    def resolved(self, value: object) -> "Spec":
        """The form that this value takes."""
        one_of = self.marker(OneOf)
        picked = one_of.pick(value) if one_of else None
        return self.variant(picked).resolved(value) if picked else self

    @property
    def fields(self) -> dict[str, "Spec"]:
        unit = self.hints.get("unit", "")
        return {
            key: replace(spec, hints={**spec.hints, "unit": unit}) if spec.hints.get("unit") == INHERITED else spec
            for key, spec in _fields(self.model).items()
        }

    def at(self, path: Sequence[str | int], value: object) -> "Spec | None":
        """What is declared for `path` below this, where this has `value`."""
        spec = self.resolved(value)
        if not path:
            return spec
        below = spec.below(path[0])
        return below.at(path[1:], look_up(value, path[:1])) if below else None

    def below(self, step: str | int) -> "Spec | None":
        if self.is_list or self.is_map:
            return self.item
        return self.fields.get(str(step)) if self.model else None


def with_choices_as_declared(spec: Spec, value: Any) -> Any:
    """A file may spell a choice in any letter case, while a form knows each by one spelling."""
    spec = spec.resolved(value)
    if isinstance(value, list) and spec.is_list and not spec.marker(Cells):
        return [with_choices_as_declared(spec.item, part) for part in value]
    if not isinstance(value, dict):
        return value
    table = spec.model.with_choices_as_declared(value) if spec.model else value
    below = {key: spec.below(key) for key in table}
    return table | {key: with_choices_as_declared(inner, table[key]) for key, inner in below.items() if inner}


def _unwrap(annotation: object) -> Spec:
    markers: list[object] = []
    optional = False
    while True:
        arguments = get_args(annotation)
        if get_origin(annotation) is Annotated:
            annotation = arguments[0]
            markers += arguments[1:]
        elif get_origin(annotation) in (Union, types.UnionType) and len(arguments) == 2 and type(None) in arguments:
            annotation = arguments[0]
            optional = True
        else:
            return Spec(annotation, tuple(markers), optional)


@cache
def _fields(model: type[BaseModel]) -> dict[str, Spec]:
    specs = {}
    for key, info in model.model_fields.items():
        spec = _unwrap(info.annotation)
        hints = cast(Hints, info.json_schema_extra or {})
        default = None if info.default is PydanticUndefined else as_written(info.default)
        is_open = must_be_stated(hints.get("left_out"))  # so a form must not show its default as chosen
        specs[key] = replace(
            spec,
            optional=spec.optional or is_open,
            markers=(*info.metadata, *spec.markers),
            label=info.title or key,
            help=info.description or "",
            default=None if is_open else default,
            hints=hints,
        )
    return {key: spec for key, spec in specs.items() if not spec.hints.get("hidden")}


def unused_paths(spec: Spec, table: object) -> set[KeyPath]:
    """The inputs that do not count in the modes that this table chooses, whether they have a value or not."""
    return set(_unused(spec, table, (), {}))


def _unused(spec: Spec, value: object, path: KeyPath, settings: Mapping[str, object]) -> Iterator[KeyPath]:
    spec = spec.resolved(value)
    if spec.is_list and isinstance(value, list) and value and isinstance(value[0], dict):
        for index, item in enumerate(value):
            yield from _unused(spec.item, item, (*path, index), settings)
    elif spec.model and isinstance(value, dict) and not spec.is_stored_table:
        defaults = {key: info.default for key, info in spec.model.model_fields.items()}
        settings = {**settings, **defaults, **value}
        for key, below in spec.fields.items():
            if not is_used(below.hints, settings.get):
                yield (*path, key)
            elif key in value:
                yield from _unused(below, value[key], (*path, key), settings)


def as_written(value: object) -> Any:
    """A validated value as a file would give it."""
    if isinstance(value, BaseModel):
        return {key: as_written(part) for key, part in value if key in value.model_fields_set and part is not None}
    if isinstance(value, Mapping):
        return {key: as_written(part) for key, part in value.items()}
    return [as_written(part) for part in value] if isinstance(value, tuple | list) else value


def look_up(tree: object, path: Sequence[str | int]) -> Any:
    """The value at `path` in nested tables and lists, or None."""
    for step in path:
        if isinstance(tree, Mapping):
            tree = tree.get(step)
        elif isinstance(tree, list | tuple) and isinstance(step, int) and step < len(tree):
            tree = tree[step]
        else:
            return None
    return tree


def with_value(tree: object, path: Sequence[str | int], value: object) -> Any:
    """A copy with `value` at `path`, or without that entry if it is None. The rest is shared, so undo is cheap."""
    if not path:
        return value
    step = path[0]
    below = with_value(look_up(tree, path[:1]), path[1:], value)
    if isinstance(step, int):
        items = list(tree) if isinstance(tree, list) else []
        items[step : step + 1] = [] if below is None else [below]
        return items
    table = dict(tree) if isinstance(tree, Mapping) else {}
    return {key: part for key, part in (table | {step: below}).items() if part is not None}


def free_name(entries: object, name: str) -> str:
    """The first of name, name2, name3 … that a table by name does not hold yet."""
    taken = entries if isinstance(entries, dict) else {}
    numbered = (f"{name}{number}" for number in count(2))
    return next(candidate for candidate in chain([name], numbered) if candidate not in taken)
