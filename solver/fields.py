"""How an input is declared. Validation, the form and the report's input table all read these declarations."""

import difflib
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Annotated, Any, Literal, TypedDict, Unpack, cast, get_args, get_origin

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, StrictStr, TypeAdapter, model_validator
from pydantic.config import JsonDict
from pydantic_core import CoreSchema, core_schema

from solver.characters import character_name, folded, invisible_in, is_invisible
from solver.left_out import LeftOut

KeyPath = tuple[str | int, ...]
AT_LEAST_ONE = (1.0, math.inf)  # the range of a partial factor


class Model(BaseModel):
    """A table of the project file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def __eq__(self, other: object) -> bool:
        """An input that is left out is not the same as its default typed in."""
        return isinstance(other, Model) and self.model_fields_set == other.model_fields_set and super().__eq__(other)

    @model_validator(mode="before")
    @classmethod
    def _in_any_letter_case(cls, table: Any) -> Any:
        return cls.with_choices_as_declared(table)

    @classmethod
    def with_choices_as_declared(cls, table: Any) -> Any:
        """A word to choose may be written in any letter case."""
        if not is_table(table):
            return table
        return {**table, **{key: _chosen(table[key], words) for key, words in _words(cls).items() if key in table}}


@cache
def _words(model: type[BaseModel]) -> dict[str, tuple[str, ...]]:
    """The words that each field may choose from."""

    def within(annotation: object) -> tuple[str, ...]:
        if get_origin(annotation) is Literal:
            return tuple(word for word in get_args(annotation) if isinstance(word, str))
        return tuple(word for part in get_args(annotation) for word in within(part))

    return {key: words for key, field in model.model_fields.items() if (words := within(field.annotation))}


def _chosen(value: Any, words: tuple[str, ...]) -> Any:
    if is_list(value):
        return [_chosen(part, words) for part in value]
    if not isinstance(value, str) or value in words:
        return value
    return next((word for word in words if is_spelling_of(value, word)), value)


class Hints(TypedDict, total=False):
    """What a declaration says besides its label, help and default. How a field is edited is up to its study's form."""

    left_out: LeftOut  # every optional input has it
    used_with: Mapping[str, tuple[object, ...]]  # it counts only where these keys, here or above, have such a value
    implied: object  # the value that it has where it is not used
    code_range: tuple[float, float]  # a value beyond it is also tried at its nearer end
    unit: str  # for a field that holds no `Number` of its own
    empty: str  # what leaving the field out means
    labels: Mapping[Any, str]  # the words for a choice's values
    item: str  # what one entry of a list or table is called
    names: Mapping[str, object]  # the fixed keys of a table, with their defaults
    replaces: str  # the key that this one excludes
    size: str  # the list whose length this one must have
    more: int  # entries besides those of `size`
    hidden: bool  # the program keeps it, so it is in no form and no list of inputs


def entry(label: str, help: str, default: object = ..., **hints: Unpack[Hints]) -> Any:
    """Declare a field."""
    if unknown := hints.keys() - Hints.__optional_keys__:
        raise TypeError(f"{label}: {', '.join(sorted(unknown))} is not a hint.")
    return Field(default, title=label, description=help, json_schema_extra=cast(JsonDict, hints))


def is_used(hints: Hints, setting: Callable[[str], object]) -> bool:
    """Whether an input counts in the present mode. `setting` gives the value of another key."""
    return all(setting(key) in allowed for key, allowed in hints.get("used_with", {}).items())


def suggestion(word: str, known: Any) -> str:
    """' Did you mean …?' for the nearest known word, or nothing. An invisible character is the likelier cause."""
    if hidden := invisible_in(word):
        return hidden
    by_lower_case = {name.lower(): name for name in known}
    close = difflib.get_close_matches(word.lower(), by_lower_case, n=1)
    return f" Did you mean {by_lower_case[close[0]]}?" if close else ""


@dataclass(frozen=True)
class Number:
    """Annotates a finite number with its unit and range. Text and booleans are refused, not converted."""

    unit: str = ""
    low: float = -1e30
    high: float = 1e30
    positive: bool = False
    whole: bool = False

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.check)

    def check(self, value: Any) -> float:
        if hasattr(value, "dtype") and value.shape == ():
            value = value.item()
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise ValueError(f"must be a number, not {describe(value)}.")
        if isinstance(value, float) and not math.isfinite(value):
            raise ValueError(f"must be a finite number, not {value}.")
        if abs(value) > 1e30:
            raise ValueError("is far too large a number.")
        if self.whole and value != int(value):
            raise ValueError(f"must be a whole number, not {value:g}.")
        if value <= 0 and (self.positive or self.low > 0):
            raise ValueError(f"must be positive, not {value:g}.")
        if not self.low <= value <= self.high:
            raise ValueError(f"must be {self.range}, not {value:.10g}.{self._unit_hint(value)}")
        return int(value) if self.whole else float(value)

    @property
    def range(self) -> str:
        unit = f" {self.unit}" if self.unit else ""
        low = "above 0" if self.positive else f"at least {self.low:.10g}"
        if self.high >= 1e30:
            return f"{low}{unit}" if self.positive or self.low > -1e30 else "any number"
        if self.positive:
            return f"{low} and at most {self.high:.10g}{unit}"
        return f"between {self.low:.10g} and {self.high:.10g}{unit}"

    def _unit_hint(self, value: float) -> str:
        if self.unit == "mm" and 0 < value < self.low <= 1000 * value:
            return f" Lengths are in mm: {value:g} m is {1000 * value:g}."
        if self.unit == "MPa" and 0 < value < self.low <= 1000 * value and self.low >= 1000:
            return f" {value:g} GPa is {1000 * value:g}."
        if not self.unit and self.high <= 1 < value <= 100:
            return f" {value:g} % is written {value / 100:g}."
        return ""


@dataclass(frozen=True, eq=False)
class AnyCase:
    """Annotates a choice of words that may also be written as the window labels them, in any letter case."""

    labels: Mapping[str, str]

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        choices = get_args(source)
        return core_schema.no_info_before_validator_function(lambda text: self.choice(text, choices), handler(source))

    def choice(self, text: Any, choices: tuple[str, ...]) -> Any:
        """The choice that is meant, or else the text as it is."""
        return next((word for word in choices if is_spelling_of(text, word, self.labels.get(word, word))), text)


def is_spelling_of(text: Any, *words: str) -> bool:
    return isinstance(text, str) and folded(text) in map(folded, words)


def describe(value: Any) -> str:
    """A wrong value as a message names it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        hidden = next(filter(is_invisible, value[:200]), None)
        remark = f", which holds the invisible character {character_name(hidden)}" if hidden else ""
        return f"the text “{value[:40]}”{remark}" if value else "nothing"
    if isinstance(value, Mapping):
        return "a table"
    return "a list" if isinstance(value, list | tuple) else str(value)[:40]


@dataclass(frozen=True, eq=False)
class Variant:
    """One of the forms that a value can take. `start` is what the form fills in when it is chosen."""

    label: str
    type: Any
    matches: Callable[[Any], bool]
    start: Any
    tag: str = ""  # the key whose value selects this variant, if any

    @cached_property
    def adapter(self) -> TypeAdapter[Any]:
        return TypeAdapter(self.type)


class OneOf:
    """Annotates a value that takes one of several forms, so that an error speaks of the form that was meant."""

    def __init__(self, *variants: Variant, expected: str | Callable[[Any], ValueError]) -> None:
        self.variants = variants
        self._expected = expected

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self._check)

    def pick(self, value: Any) -> Variant | None:
        if isinstance(value, BaseModel):
            value = {key: getattr(value, key) for key in type(value).model_fields}
        return next((variant for variant in self.variants if variant.matches(value)), None)

    def _check(self, value: Any) -> Any:
        if variant := self.pick(value):
            return variant.adapter.validate_python(value)
        if callable(self._expected):
            raise self._expected(value)
        raise ValueError(f"must be {self._expected}, not {describe(value)}.")


def is_list(value: Any) -> bool:
    return isinstance(value, list | tuple)


def is_table(value: Any) -> bool:
    return isinstance(value, Mapping)


def is_plain(value: Any) -> bool:
    return not is_list(value) and not is_table(value)


def with_part(tree: Any, path: KeyPath, value: object) -> Any:
    """A copy of nested tables, lists and models, with `value` at `path`. A model is not validated again."""
    if not path:
        return value
    step = path[0]
    if isinstance(tree, Model):
        values = {key: getattr(tree, key) for key in type(tree).model_fields}
        return type(tree).model_construct(tree.model_fields_set | {str(step)}, **with_part(values, path, value))
    parts: Any = dict(tree) if is_table(tree) else list(tree)
    parts[step] = with_part(parts[step], path[1:], value)
    return tuple(parts) if isinstance(tree, tuple) else parts


def has_key(*keys: str) -> Callable[[Any], bool]:
    return lambda value: is_table(value) and any(key in value for key in keys)


def tagged(label: str, model: type[Model], tag: str, start: dict[str, Any]) -> Variant:
    """The variant for tables whose key `tag` has the value that it has in `start`."""
    return Variant(
        label, model, lambda value: is_table(value) and is_spelling_of(value.get(tag), start[tag]), start, tag
    )


def word(label: str, text: str) -> Variant:
    """The variant that is one fixed word, in any letter case."""
    as_declared = Annotated[str, FIXED_WORD, AfterValidator(lambda _: text)]
    return Variant(label, as_declared, lambda value: is_spelling_of(value, text, label), text)


FIXED_WORD = object()


def count(low: int, high: int) -> AfterValidator:
    """Limits the number of entries in a list or table."""

    def check(values: Any) -> Any:
        if len(values) < low:
            raise ValueError(f"needs at least {low} {'entry' if low == 1 else 'entries'}, but has {len(values)}.")
        if len(values) > high:
            raise ValueError(f"has {len(values)} entries; the limit is {high}.")
        return values

    return AfterValidator(check)


def _check_name(name: str) -> str:
    if not name.strip() or len(name) > 60:
        raise ValueError("a name needs 1 to 60 characters.")
    return name


Name = Annotated[StrictStr, AfterValidator(_check_name)]
Real = Annotated[float, Number()]
Positive = Annotated[float, Number(positive=True)]
Modulus = Annotated[float, Number("MPa", 10_000, 500_000)]
YieldStress = Annotated[float, Number("MPa", 100, 1500)]
Thickness = Annotated[float, Number("mm", 0.3, 500)]
PlateWidth = Annotated[float, Number("mm", 20, 10_000)]
