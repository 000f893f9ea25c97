"""DataFrames as inputs and as results. pandas is slow to import, so it is left until a frame is asked for."""

import sys
import types
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import TYPE_CHECKING, Annotated, Any, Union, get_args, get_origin

import numpy as np
from pydantic import BaseModel

from solver.errors import FieldError
from solver.fields import KeyPath

if TYPE_CHECKING:
    from pandas import DataFrame


def is_frame(value: object) -> bool:
    """A DataFrame or a Series. Whoever made one has imported pandas, though another thread may still be at it."""
    pandas = sys.modules.get("pandas")
    return isinstance(value, (getattr(pandas, "DataFrame", ()), getattr(pandas, "Series", ())))


def is_array(value: object) -> bool:
    return isinstance(value, np.ndarray) and value.ndim > 0


def _alternatives(annotation: Any) -> list[Any]:
    if get_origin(annotation) is Annotated:
        return _alternatives(get_args(annotation)[0])
    if get_origin(annotation) in (Union, types.UnionType):
        return [alternative for part in get_args(annotation) for alternative in _alternatives(part)]
    return [annotation]


def _is_model(declared: Any) -> bool:
    return isinstance(declared, type) and issubclass(declared, BaseModel)


def _items(declared: list[Any], container: type) -> list[Any]:
    """The types that the entries of these lists, or of these tables by name, may have."""
    position = 1 if container is dict else 0
    return [item for d in declared if get_origin(d) is container for item in _alternatives(get_args(d)[position])]


def declared_at(model: type[BaseModel], path: KeyPath) -> tuple[list[Any], str]:
    """The types that an input may have, and its unit."""
    declared: list[Any] = [model]
    unit = ""
    for step in path:
        found = [d.model_fields[step] for d in declared if _is_model(d) and step in d.model_fields]
        declared = _items(declared, tuple if isinstance(step, int) else dict)
        for field in found:
            declared += _alternatives(field.annotation)
            unit = (field.json_schema_extra or {}).get("unit", "")
    return declared, unit


def as_plain(value: Any, declared: list[Any]) -> Any:
    """An array, a Series or a DataFrame as the lists and tables that a project file would have in its place."""
    if is_array(value):
        return value.tolist()
    by_name = _items(declared, dict)
    listed = _items(declared, tuple)
    is_table = bool(by_name) or any(map(_is_model, declared))
    if value.ndim == 1:
        return _named(value.index, value.tolist()) if is_table and not listed else value.tolist()
    if listed and any(map(_is_model, listed)):
        has_names = value.index.name is not None
        return _records(value.reset_index() if has_names else value)
    if listed:
        is_one_column = value.shape[1] == 1 and not _items(listed, tuple)
        return value.iloc[:, 0].tolist() if is_one_column else value.to_numpy(dtype=object).tolist()
    if _items(by_name, tuple) and not any(map(_is_model, by_name)):
        return _named(value.columns, [column.tolist() for _, column in value.items()])
    if by_name:
        is_plain = value.shape[1] == 1 and not any(map(_is_model, by_name))
        return _named(value.index, value.iloc[:, 0].tolist() if is_plain else _records(value))
    raise FieldError("takes no table, so it cannot be a DataFrame.")


def _named(labels: Any, values: list[Any]) -> dict[str, Any]:
    if labels.has_duplicates:
        raise FieldError(f"has “{labels[labels.duplicated()][0]}” twice.")
    return dict(zip(map(str, labels), values, strict=True))


def _records(frame: Any) -> list[dict[str, Any]]:
    """An empty cell is a key that is left out."""
    rows = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return [{key: cell for key, cell in _named(frame.columns, row).items() if cell is not None} for row in rows]


def to_frames(result: object) -> "dict[str, DataFrame]":
    """Each table or list under its dotted JSON key, and every other value in the one row of "summary"."""
    import pandas

    leaves = dict(_leaves(result, "", into_tables=False))
    frames = {"summary": pandas.DataFrame([{key: value for key, value in leaves.items() if _is_single(value)}])}
    for key, value in leaves.items():
        if not _is_single(value):
            frames |= _frames(key, value)
    return frames


def _is_single(value: object) -> bool:
    return not isinstance(value, Mapping | list | tuple) and not is_dataclass(value)


def _leaves(value: Any, key: str, into_tables: bool) -> Iterator[tuple[str, Any]]:
    """What a record holds, and the records within it, by dotted key."""
    if is_dataclass(value):
        parts = {field.name: getattr(value, field.name) for field in fields(value) if "private" not in field.metadata}
    elif isinstance(value, Mapping) and into_tables:
        parts = dict(value)
    else:
        if isinstance(value, np.ndarray | np.generic):
            value = value.tolist()
        yield key, value.value if isinstance(value, Enum) else value
        return
    for name, part in parts.items():
        yield from _leaves(part, f"{key}.{name}" if key else str(name), into_tables)


def _frames(key: str, table: Any) -> "dict[str, DataFrame]":
    """A row for each entry. The lists within the entries make tables of their own, indexed by entry and position."""
    import pandas

    entries = dict(table) if isinstance(table, Mapping) else dict(enumerate(table))
    rows: list[dict[Any, Any]] = [dict(_leaves(entry, "", into_tables=True)) for entry in entries.values()]
    labels = list(entries)
    index_name = None
    for name in () if isinstance(table, Mapping) or not rows else ("name", "id"):
        if index_name is None and all(isinstance(row.get(name), str) for row in rows):
            labels = [row.pop(name) for row in rows]
            index_name = name
    lists: dict[str, list[tuple[Any, Any]]] = {}
    for label, row in zip(labels, rows, strict=True):
        for column, value in list(row.items()):
            if _is_single(value):
                continue
            del row[column]
            if column == "" and all(map(_is_single, value)) and not any(map(is_array, value)):
                row.update(enumerate(value))  # a row of a matrix
            else:
                lists.setdefault(column, []).append((label, value))
    frame = pandas.DataFrame(rows, index=pandas.Index(labels, name=index_name))
    frames = {key: frame.rename(columns={"": key.rpartition(".")[2]})}
    for column, parts in lists.items():
        filled = [(label, _frames(f"{key}.{column}".rstrip("."), value)) for label, value in parts if len(value)]
        for name in dict.fromkeys(name for _, found in filled for name in found):
            holding = [(label, found[name]) for label, found in filled if name in found]
            frames[name] = pandas.concat([part for _, part in holding], keys=[label for label, _ in holding])
    return frames
