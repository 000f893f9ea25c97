"""Inputs in the words of the form: for the list of faults, folded groups, undo and comparisons."""

from collections.abc import Callable, Iterator, Sequence

from app.gui.form.number_text import question, to_text
from app.project.problems import Problem
from app.schema import KeyPath, Spec, look_up

_LONGEST_LIST = 12


def choice_label(spec: Spec, choice: object) -> str:
    if isinstance(choice, str | int) and (text := spec.hints.get("labels", {}).get(choice)):
        return text
    is_word = isinstance(choice, str) and choice in spec.choices and choice.islower()
    return to_text(choice).capitalize() if is_word else to_text(choice)


def labels(spec: Spec, table: object, path: KeyPath) -> list[str]:
    """One for each step of the path."""
    found = []
    for length, step in enumerate(path):
        parent = spec.at(path[:length], table)
        if isinstance(step, int):
            name = look_up(table, (*path[: length + 1], "name"))
            item = parent.hints.get("item", "Entry") if parent else "Entry"
            found.append(name if isinstance(name, str) and name else f"{item} {step + 1}")
        elif parent and parent.model and step in parent.fields:
            found.append(parent.fields[step].label)
        else:
            found.append(step)
    return found


def field_name(spec: Spec, table: object, path: KeyPath) -> str:
    return " › ".join(labels(spec, table, path))


def problem_text(spec: Spec, table: object, problem: Problem, shown: int = 0) -> str:
    """The first `shown` steps of its path are left out, since it stands at that field."""
    name = " › ".join(labels(spec, table, problem.path)[shown:])
    message = question(look_up(table, problem.path)) or problem.message
    return f"{name}: {message}" if name else message[0].upper() + message[1:]


def value_text(declared: Spec | None, value: object) -> str:
    """With its unit. What is left out is named by its default."""
    if declared is None:
        return to_text(value) or "none"
    value = declared.default if value is None else value
    if value in (None, [], {}) and not (declared.model and value == {}):
        return declared.hints.get("empty") or "none"
    spec = declared.resolved(value)
    if isinstance(value, dict):
        return _table_text(spec, value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list) and len(value) > _LONGEST_LIST:
        return f"{len(value)} values"
    if isinstance(value, list) and spec.is_list and any(isinstance(item, dict) for item in value):
        return "; ".join(str(look_up(item, ["name"]) or value_text(spec.item, item)) for item in value)
    unit = "" if isinstance(value, str) else spec.unit
    return f"{choice_label(spec, value)} {unit}".strip()


def rows_text(stored: dict[str, object]) -> str:
    return f"{max((len(column) for column in stored.values() if isinstance(column, list)), default=0)} rows"


def _table_text(spec: Spec, table: dict[str, object]) -> str:
    if spec.is_stored_table:
        return rows_text(table)
    if not spec.model:
        return "; ".join(f"{name} {value_text(spec.at([name], table), part)}" for name, part in table.items())
    parts = [
        value_text(field, table[key]) if field.choices else f"{field.label} {value_text(field, table[key])}"
        for key, field in sorted(spec.fields.items(), key=lambda item: not item[1].choices)
        if key in table
    ]
    return ", ".join(parts) or "yes"


def unusual(
    spec: Spec, value: object, path: KeyPath, elsewhere: Callable[[KeyPath], bool]
) -> Iterator[tuple[str, str]]:
    """The label and value of what is not the default at `path` and below, but for what is shown `elsewhere`."""
    if value is None or value == spec.default:
        return
    if not spec.model or spec.is_stored_table or not isinstance(value, dict):
        yield spec.label, value_text(spec, value)
        return
    paths = {key: (*path, key) for key in spec.fields}
    own = [key for key in spec.fields if not elsewhere(paths[key])]
    below = [text for key in own for text in unusual(spec.fields[key], value.get(key), paths[key], elsewhere)]
    yield from below
    is_seen_elsewhere = any(key in value for key in spec.fields if key not in own)
    if spec.optional and not below and not is_seen_elsewhere:
        yield spec.label, "yes"


def differences(spec: Spec | None, values: Sequence[object], path: KeyPath = ()) -> Iterator[KeyPath]:
    """The paths at which these differ, each as deep as they share a form. A default that is typed out is no change."""
    values = [spec.default if spec and value is None else value for value in values]
    first = values[0]
    if all(value == first for value in values):
        return
    forms = [spec.resolved(value) for value in values] if spec else []
    steps: Sequence[str | int] = ()
    if forms and all(form.type == forms[0].type for form in forms) and not forms[0].is_stored_table:
        tables = [value for value in values if isinstance(value, dict)]
        if len(tables) == len(values):
            hidden = ["account"] if forms[0].model else []  # it follows an imported table's numbers
            steps = list(dict.fromkeys(key for table in tables for key in table if key not in hidden))
        elif _are_records(first) and all(isinstance(value, list) for value in values):
            steps = range(max(len(value) for value in values if isinstance(value, list)))
    if not steps:
        yield path
    for step in steps:
        below = forms[0].below(step)
        yield from differences(below, [look_up(value, [step]) for value in values], (*path, step))


def _are_records(value: object) -> bool:
    return isinstance(value, list) and any(isinstance(item, dict) for item in value)


def text_at(spec: Spec, table: object, path: KeyPath) -> str:
    """The value at `path` in words."""
    declared: Spec | None = spec
    value = table
    for step in path:
        value = declared.default if declared and value is None else value
        declared = declared.resolved(value).below(step) if declared else None
        value = look_up(value, [step])
    return value_text(declared, value)
