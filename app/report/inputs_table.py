"""The inputs as a checker reads them, from the same declarations that the form is built from."""

from collections.abc import Collection, Iterator

from pydantic import BaseModel

from app.report.tables import Column, Table
from app.schema import Spec
from solver.fields import OneOf, Variant
from solver.tables.stored import StoredTable

INDENT = "\u2003"
_LONGEST_LIST = 100
_LONGEST_RECORD = 75  # characters


def inputs_table(inputs: BaseModel, without: Collection[str] = ()) -> Table:
    """`without` lists the keys, dotted below the top, that have no bearing on this result."""
    rows = list(_rows(Spec(type(inputs)), inputs, without))
    return Table("Inputs", [Column("Quantity"), Column("Value"), Column("Unit")], rows, role="inputs")


def _rows(parent: Spec, model: BaseModel, without: Collection[str], prefix: str = "") -> Iterator[list[str]]:
    indent = INDENT * prefix.count(".")
    for key, spec in parent.fields.items():
        value = getattr(model, key)
        has_names = "names" in spec.hints
        if prefix + key in without:
            continue
        if value in (None, (), {}):
            if spec.hints.get("empty", "none") != "none":
                yield [indent + spec.label, spec.hints["empty"], ""]
        elif spec.model and not isinstance(value, StoredTable):
            if below := list(_rows(spec, value, without, f"{prefix}{key}.")):
                yield [indent + spec.label, "", ""]
                yield from below
        elif spec.is_map and not has_names:
            yield [indent + spec.label, "", ""]
            for name, item in value.items():
                yield [indent + INDENT + name, _text(spec.item, item), spec.item.unit]
        elif isinstance(value, tuple) and any(isinstance(item, BaseModel) for item in value) and not has_names:
            yield [indent + spec.label, "", ""]
            for number, item in enumerate(value, start=1):
                label = f"{indent}{INDENT}{spec.hints.get('item', 'Entry')} {number}"
                yield from _entry(label, spec.resolved(value).item, item, "")
        else:
            yield from _entry(indent + spec.label, spec, value, spec.unit or spec.resolved(value).unit)


def _entry(label: str, declared: Spec, value: object, unit: str) -> Iterator[list[str]]:
    """One row; or, for a record too long to read in one, a row for each of its fields."""
    text = _text(declared, value)
    if not isinstance(value, BaseModel) or isinstance(value, StoredTable) or len(text) <= _LONGEST_RECORD:
        yield [label, text, "" if "labels" in declared.hints else unit]
        return
    variant = _tagged_variant(declared, value)
    yield [f"{label}: {variant.label}" if variant else label, "", ""]
    indent = INDENT * (label.count(INDENT) + 1)
    for field, part in _parts(declared, value):
        yield from _entry(indent + field.label, field, part, field.unit or field.resolved(part).unit)


def _tagged_variant(declared: Spec, value: BaseModel) -> Variant | None:
    one_of = declared.marker(OneOf)
    variant = one_of.pick(value) if one_of else None
    return variant if variant and variant.tag else None


def _parts(declared: Spec, value: BaseModel) -> Iterator[tuple[Spec, object]]:
    """Those that are given, but for the one that only names the variant."""
    variant = _tagged_variant(declared, value)
    for key, field in declared.resolved(value).fields.items():
        if (part := getattr(value, key)) is not None and not (variant and key == variant.tag):
            yield field, part


def _text(declared: Spec, value: object) -> str:
    spec = declared.resolved(value)
    if isinstance(value, StoredTable):
        return f"{value.rows} rows" + (f" from {value.source}" if value.source else "")
    if isinstance(value, BaseModel):
        variant = _tagged_variant(declared, value)
        parts = [
            " ".join(filter(None, (field.label, _text(field, part), field.unit if field.unit != declared.unit else "")))
            for field, part in _parts(declared, value)
        ]
        return (f"{variant.label}: " if variant else "") + ", ".join(parts)
    if isinstance(value, dict):
        entries = {**spec.hints.get("names", {}), **value}
        return "; ".join(f"{name} {_text(spec.item, item)}" for name, item in entries.items())
    if isinstance(value, tuple):
        if len(value) > _LONGEST_LIST:
            return f"{len(value)} values"
        if spec.is_list:
            return "; ".join(_text(spec.item, item) for item in value)
        return " ".join(_text(Spec(str), item) for item in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return spec.hints.get("labels", {}).get(value) or text
