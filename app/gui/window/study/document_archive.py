"""A document as bytes, and back: JSON with plain arrays beside it. Reading builds listed records and runs nothing.

The JSON is a list of nodes, each a kind and its parts. A part is a plain value, or the place of an earlier node in
brackets. Equal nodes are written once, since the hundreds of checks of a large frame repeat their formulas.
"""

import io
import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from itertools import chain
from typing import Any

import numpy as np

from app.report import document, drawing, mathematics, notation, plots, scene, tables, verdicts, working
from app.report.document import Document

_RECORDS = {
    f"{module.__name__.rpartition('.')[2]}.{name}": kind
    for module in (document, drawing, mathematics, notation, plots, scene, tables, verdicts, working)
    for name, kind in vars(module).items()
    if isinstance(kind, type) and is_dataclass(kind) and kind.__module__ == module.__name__
}
_NAMES: dict[type, str] = {kind: name for name, kind in _RECORDS.items()}
_FIELDS = {kind: [field.name for field in fields(kind) if field.init] for kind in _NAMES}


def dumps(shown: Document) -> bytes:
    """Without the model's files, which are made on demand. Raises TypeError for anything but plain data."""
    arrays: dict[str, Any] = {}
    nodes: dict[str, int] = {}
    seen: dict[int, list[int]] = {}  # by identity: a mesh is shared by many pictures, and a check by two pages

    def node(value: object) -> list[object]:
        if isinstance(value, np.ndarray) and not value.dtype.hasobject:
            arrays[name := f"array{len(arrays)}"] = value
            return ["array", name]
        if isinstance(value, Mapping):
            return ["pairs", *map(part, chain.from_iterable(value.items()))]
        if isinstance(value, tuple | list | range):
            return ["tuple" if isinstance(value, tuple) else "list", *map(part, value)]
        if type(value) not in _NAMES:
            raise TypeError(f"{type(value).__name__} is no part of a document.")
        return [_NAMES[type(value)], *(part(getattr(value, name)) for name in _FIELDS[type(value)])]

    def part(value: object) -> object:
        if isinstance(value, np.generic):
            return value.item()
        if value is None or isinstance(value, str | int | float):
            return value
        if id(value) not in seen:
            text = json.dumps(node(value), separators=(",", ":"))
            seen[id(value)] = [nodes.setdefault(text, len(nodes))]
        return seen[id(value)]

    part(replace(shown, exports=()))
    file = io.BytesIO()
    np.savez(file, document=np.frombuffer(f"[{','.join(nodes)}]".encode(), np.uint8), **arrays)
    return file.getvalue()


def _built(kind: str, parts: list[Any], arrays: Mapping[str, Any]) -> object:
    match kind:
        case "array":
            return arrays[parts[0]]
        case "pairs":
            return dict(zip(parts[::2], parts[1::2], strict=True))
        case "tuple":
            return tuple(parts)
        case "list":
            return parts
    record = _RECORDS[kind]
    return record(**dict(zip(_FIELDS[record], parts, strict=True)))


def loads(data: bytes) -> Document:
    """Raises ValueError for anything that `dumps` has not written."""
    nodes: list[object] = []
    try:
        with np.load(io.BytesIO(data), allow_pickle=False) as archive:
            arrays = dict(archive)
        for kind, *parts in json.loads(arrays["document"].tobytes()):
            nodes.append(_built(kind, [nodes[part[0]] if type(part) is list else part for part in parts], arrays))
    except Exception as error:  # a damaged archive fails in many ways
        raise ValueError("The stored results cannot be read.") from error
    if not nodes or not isinstance(nodes[-1], Document):
        raise ValueError("The stored results are no document.")
    return nodes[-1]
