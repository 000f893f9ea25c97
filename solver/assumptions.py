"""The one rule for inputs that are left out, given but not used, or kinder than the code allows.

It reads the declarations (solver/left_out.py), so it knows no single study.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from typing import Any, TypeVar, cast

from solver.fields import Hints, KeyPath, Model, is_used, with_part
from solver.left_out import NONE, Needed, Usual, Values, Worst
from solver.presets import PRESETS
from solver.verdict import Judgement, NotChecked
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing

Inputs = TypeVar("Inputs", bound=Model)
Changes = Mapping[KeyPath, object]


@dataclass(frozen=True)
class OptionalInput:
    """One optional input, at its place among a study's inputs."""

    path: KeyPath
    label: str
    hints: Hints
    default: object
    tables: tuple[Model, ...]  # from the study's inputs down to the table that holds it

    @property
    def value(self) -> Any:
        return getattr(self.tables[-1], str(self.path[-1]))

    @property
    def is_left_out(self) -> bool:
        """An input that replaces it counts as giving it."""
        table = self.tables[-1]
        keys = (str(self.path[-1]), self.hints.get("replaces", ""))
        return not any(key in table.model_fields_set and getattr(table, key) is not None for key in keys)

    @property
    def is_used(self) -> bool:
        return is_used(self.hints, self._setting)

    @property
    def is_assumed(self) -> bool:
        """Whether the answer rests on its being left out."""
        return self.is_left_out and self.is_used and bool(self.hints["left_out"].where(self.tables[-1], self.tables[0]))

    def among(self, values: Values) -> Sequence[object]:
        return values(self.tables[-1], self.tables[0]) if callable(values) else values

    def _setting(self, key: str) -> object:
        nearest = next(table for table in reversed(self.tables) if key in type(table).model_fields)
        return getattr(nearest, key)


@cache
def _declarations(model: type[Model]) -> list[tuple[str, str, Hints, object]]:
    return [
        (key, info.title or key, cast(Hints, info.json_schema_extra or {}), info.default)
        for key, info in model.model_fields.items()
    ]


def optional_inputs(table: Model, path: KeyPath = (), above: tuple[Model, ...] = ()) -> Iterator[OptionalInput]:
    """Of this table and of all below it."""
    tables = (*above, table)
    for key, label, hints, default in _declarations(type(table)):
        if "left_out" in hints:
            yield OptionalInput((*path, key), label, hints, default, tables)
        value = getattr(table, key)
        if isinstance(value, Model):
            yield from optional_inputs(value, (*path, key), tables)
        elif isinstance(value, tuple) and value and isinstance(value[0], Model | str):
            for index, item in enumerate(value):
                if isinstance(item, Model):
                    yield from optional_inputs(item, (*path, key, index), tables)


def changed(inputs: Inputs, changes: Changes) -> Inputs:
    """A copy with these values. They are not validated, and nothing that was cached is kept."""
    for path, value in changes.items():
        inputs = with_part(inputs, path, value)
    return inputs


def assumed(inputs: Model, is_judged: bool = True) -> list[str]:
    """A sentence for each default that the answer rests on."""
    sentences: dict[str, None] = {}
    usual: dict[str, dict[str, None]] = {}
    for found in optional_inputs(inputs):
        if not found.is_assumed:
            continue
        kind = found.hints["left_out"]
        if isinstance(kind, Worst) and kind.tried and is_judged:
            what = "β is" if kind.for_beta_alone else "The checks are"
            sentences[f"{kind.assumed} {what} also tried with {kind.instead}."] = None
        elif isinstance(kind, Worst):
            sentences[kind.assumed] = None
        elif isinstance(kind, Usual) and kind.heading:
            usual.setdefault(kind.heading, {})[_in_words(found, kind)] = None
    return [*sentences, *(f"{heading}: {'; '.join(parts)}." for heading, parts in usual.items())]


def _in_words(found: OptionalInput, kind: Usual) -> str:
    label = found.label
    if label[1:2].isascii() and label[1:2].islower() and label[0].isascii():  # a word, and not a symbol
        label = label[0].lower() + label[1:]
    if kind.heading == NONE.heading:
        return label
    value = kind.value(found.tables[-1], found.tables[0]) if kind.value else found.value
    if value is None:
        return f"{label} {found.hints['empty']}"
    if isinstance(value, float):
        return f"{label} {value:g}" if label.endswith("/") else f"{label} = {value:g}"
    if isinstance(value, str) and value in PRESETS:
        return f"{label} by the preset {value}"
    return f"{label} {found.hints.get('labels', {}).get(value, value)}"


def missing(inputs: Model) -> list[NotChecked]:
    """The needed inputs that are left out, and those that are given but not used."""
    needed: dict[str, list[KeyPath]] = {}
    unused = []
    for found in optional_inputs(inputs):
        kind = found.hints["left_out"]
        if isinstance(kind, Needed) and found.is_assumed:
            needed.setdefault(kind.not_checked, []).append(found.path)
        elif _is_given_but_unused(found):
            unused.append(found)
    not_checked = [NotChecked(text, True, tuple(paths)) for text, paths in needed.items()]
    for found in unused:
        text = f"“{found.label}”, which is given but not used: {_use_of(found)}. Remove it, or change that."
        not_checked.append(NotChecked(text, True, (found.path,)))
    return not_checked


def unused_warnings(inputs: Model) -> Iterator[StudyWarning]:
    """For a result that may have no verdict to say it."""
    if keys := [".".join(map(str, found.path)) for found in optional_inputs(inputs) if _is_given_but_unused(found)]:
        verb = "is" if len(keys) == 1 else "are"
        yield StudyWarning(Kind.CONTRADICTION, Weight.DOUBT, f"With these inputs, {listing(keys)} {verb} not used.")


def _is_given_but_unused(found: OptionalInput) -> bool:
    """A zero says that there is none, and a value that is implied anyway says nothing."""
    harmless = (0, found.default, found.hints.get("implied"))
    return not found.is_used and not found.is_left_out and found.value not in harmless


def _use_of(found: OptionalInput) -> str:
    needs = []
    for key, allowed in found.hints["used_with"].items():
        words = ["left out" if value is None else str(value) for value in allowed]
        needs.append(f"{key} is {' or '.join(words)}")
    return f"it counts only where {listing(needs)}"


@dataclass(frozen=True)
class OpenInput:
    """An input whose value the file leaves open. The structure must hold with each of `trials`."""

    label: str
    instead: str
    trials: Sequence[Changes]
    advice: str = "Give it."

    @property
    def paths(self) -> tuple[KeyPath, ...]:
        return tuple(dict.fromkeys(path for trial in self.trials for path in trial))


def open_inputs(inputs: Model, for_beta: bool = False) -> list[OpenInput]:
    """Those that are left out and tried, and those beyond the code's range. Like inputs change together."""
    left_out: dict[Worst, list[OptionalInput]] = {}
    beyond = []
    for found in optional_inputs(inputs):
        kind = found.hints["left_out"]
        if isinstance(kind, Worst) and kind.tried and (for_beta or not kind.for_beta_alone) and found.is_assumed:
            left_out.setdefault(kind, []).append(found)
        if "code_range" in found.hints and found.value is not None and found.is_used:
            low, high = found.hints["code_range"]
            if (nearest := min(max(found.value, low), high)) != found.value:
                instead = f"{found.label} = {nearest:g} in place of {found.value:g}"
                beyond.append(OpenInput(found.label, instead, [{found.path: nearest}], "The code allows no more."))
    return [*(_tried(kind, places) for kind, places in left_out.items()), *beyond]


def _tried(kind: Worst, places: list[OptionalInput]) -> OpenInput:
    trials = []
    for values in zip(*(place.among(kind.tried) for place in places), strict=True):
        pairs = zip(places, values, strict=True)
        trials.append({place.path: value for place, value in pairs if value != place.value})
    return OpenInput(places[0].label, kind.instead, trials)


def try_the_worst(inputs: Inputs, opened: Sequence[OpenInput], fault: Callable[[Inputs], str]) -> list[NotChecked]:
    """Every open input is at its worst at once. `fault` says what is wrong with such inputs, or nothing."""

    def fault_with(trials: Mapping[int, Changes]) -> str:
        changes = {path: value for trial in trials.values() for path, value in trial.items()}
        return fault(changed(inputs, changes)) if changes else ""

    for chosen in product(*(each.trials for each in opened)):
        trials = {index: trial for index, trial in enumerate(chosen) if trial}
        if why := fault_with(trials):
            return [
                _not_checked([opened[index] for index in own], text)
                for own, text in _inputs_at_fault(trials, why, fault_with)
            ]
    return []


def _inputs_at_fault(
    trials: dict[int, Changes], why: str, fault_with: Callable[[Mapping[int, Changes]], str]
) -> list[tuple[list[int], str]]:
    """Each input that is at fault alone; or else the fewest that are together."""
    if len(trials) == 1:
        return [(list(trials), why)]
    alone = [([index], text) for index, trial in trials.items() if (text := fault_with({index: trial}))]
    if alone:
        return alone
    for index in list(trials):
        others = {other: trial for other, trial in trials.items() if other != index}
        if len(others) > 1 and (text := fault_with(others)):
            trials, why = others, text
    return [(list(trials), why)]


def _not_checked(at_fault: list[OpenInput], why: str) -> NotChecked:
    labels = listing(f"“{each.label}”" for each in at_fault)
    advice = at_fault[0].advice if len(at_fault) == 1 else "Settle one of them at least."
    text = f"{labels}. With {listing(each.instead for each in at_fault)}, {why}. {advice}"
    return NotChecked(text, True, tuple(path for each in at_fault for path in each.paths))


def judged(
    inputs: Inputs, plain: Judgement, judge: Callable[[Inputs], Judgement], opened: Sequence[OpenInput] | None = None
) -> Judgement:
    """The verdict under the one rule. `plain` is that of `judge` on the inputs as they stand."""
    opened = open_inputs(inputs) if opened is None else opened

    def fault(worse: Inputs) -> str:
        found = judge(worse)
        if not found.holds:
            return found.failure
        if len(found.could_govern) > len(plain.could_govern):
            new = next(sentence for sentence in found.could_govern if sentence not in plain.not_checked)
            return f"this could govern: {new.text.removesuffix('.')}"
        return ""

    tried = try_the_worst(inputs, opened, fault) if plain.holds else []
    complete = plain.also([*missing(inputs), *tried])
    return replace(complete, has_untried_inputs=bool(opened) and not plain.holds)


def beta_with_the_worst(
    inputs: Inputs, least_beta: Callable[[Inputs], float], target: float, opened: Sequence[OpenInput] | None = None
) -> list[NotChecked]:
    """What keeps a β from its target once the open inputs are at their worst."""

    def fault(worse: Inputs) -> str:
        beta = least_beta(worse)
        return "" if beta >= target else f"β could be {beta:.2f}".replace("-", "−")

    return try_the_worst(inputs, open_inputs(inputs, for_beta=True) if opened is None else opened, fault)
