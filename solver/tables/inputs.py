"""The base of every study's inputs, by which a table may be given as a file or a DataFrame."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any, Self

from pydantic import BaseModel, ModelWrapValidatorHandler, model_validator

from solver.dataframes import as_plain, declared_at, is_array, is_frame
from solver.errors import FieldError
from solver.fields import KeyPath, Model, is_list, is_table, with_part
from solver.tables.measurements import measured_columns, read_measured
from solver.tables.sources import is_source, read_source
from solver.tables.stored import StoredTable


class StudyInputs(Model):
    @classmethod
    def embed_tables(cls, table: Any, folder: Path) -> Any:
        """`table` with the contents of its files and DataFrames in their place, and without the keys for reading them.

        Raises FieldError.
        """
        if not is_table(table):
            return table
        for key, model in _stored_tables(cls).items():
            if is_source(table.get(key)):
                excluded = table.get(model.excluded_by)
                read = partial(model.read, excluded=list(map(str, excluded)) if is_list(excluded) else ())
                stored = read_source(table, key, model.settings, folder, model.wanted, read)
                table = {
                    name: stored if name == key else part for name, part in table.items() if name != model.settings
                }
        for path, value in list(_to_convert(table, ())):
            try:
                table = with_part(table, path, cls._converted(path, value, folder))
            except FieldError as error:
                raise FieldError(str(error), *path, *error.path) from None
        return table

    @classmethod
    def named_files(cls, table: Mapping[str, Any]) -> list[tuple[KeyPath, str]]:
        """Those that have not been read, each with its key."""
        found: list[tuple[KeyPath, Any]] = [((key,), table.get(key)) for key in (*_stored_tables(cls), "values")]
        found += [((*path, "values"), value["values"]) for path, value in _to_convert(table, ()) if is_table(value)]
        return [(path, file) for path, file in found if isinstance(file, str)]

    @classmethod
    def _converted(cls, path: KeyPath, value: Any, folder: Path) -> Any:
        types, unit = declared_at(cls, path)
        if not is_table(value):
            return as_plain(value, types)
        # A variable in MPa is a steel's yield stress, under whatever name the user gives the steel.
        wanted = measured_columns("fy" if unit == "MPa" else str(path[-1]), unit)
        read = read_source(value, "values", "reading", folder, wanted, partial(read_measured, wanted))
        own = {name: part for name, part in value.items() if name != "reading"}
        return own | {"dist": "measured", "values": read.columns["values"], "account": read.log_as_stored()}

    @model_validator(mode="wrap")
    @classmethod
    def _with_its_tables(cls, table: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        return validate(cls.embed_tables(table, Path()))


@cache
def _stored_tables(model: type[BaseModel]) -> dict[str, type[StoredTable]]:
    return {
        key: declared
        for key in model.model_fields
        for declared in declared_at(model, (key,))[0]
        if isinstance(declared, type) and issubclass(declared, StoredTable)
    }


def names_measurements(value: Any) -> bool:
    """Whether this is a random variable whose measured values are still in a file or a DataFrame."""
    return is_table(value) and is_source(value.get("values")) and str(value.get("dist")).lower() == "measured"


def _to_convert(value: Any, path: KeyPath) -> Iterator[tuple[KeyPath, Any]]:
    if is_frame(value) or is_array(value) or (path and names_measurements(value)):
        yield path, value
    elif isinstance(value, Mapping):
        for key, part in value.items():
            if key != "account":
                yield from _to_convert(part, (*path, key))
    elif is_list(value) and value and not isinstance(value[0], float | int | str):
        for index, part in enumerate(value):
            yield from _to_convert(part, (*path, index))
