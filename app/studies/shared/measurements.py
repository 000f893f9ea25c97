"""Import measured values, or a histogram of them, as a random variable."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from app.form_layout import Importer
from app.schema import RawTable, free_name, with_value
from solver.fields import Number
from solver.tables.headings import WantedColumn
from solver.tables.measurements import measured_columns, read_measured
from solver.tables.options import Reading, TableError

if TYPE_CHECKING:
    from solver.tables.layout import Sheet


def measurements(key: str, unit: str) -> Importer:
    """A column of values, or the classes of a histogram, as a new variable under `key`."""

    def merge(inputs: RawTable, variable: RawTable) -> RawTable:
        return with_value(inputs, (key, free_name(inputs.get(key), "Measured")), variable)

    values, names = measured_columns("fy", unit)
    edge = Number(unit)
    wanted = (
        replace(values, required=False),
        WantedColumn(
            "from", edge, ("low", "lower", "min", "edge", "edges", "class"), required=False, beside=("count",)
        ),
        WantedColumn("to", edge, ("high", "upper", "max"), required=False, beside=("from", "count")),
        WantedColumn("count", Number(low=0), ("counts", "n", "frequency", "number"), required=False, beside=("from",)),
        names,
    )
    advice = "Choose the column of measured values, or the three columns of a histogram."
    return Importer(advice, wanted, partial(_values_or_histogram, wanted), merge)


def _values_or_histogram(wanted: tuple[WantedColumn, ...], sheet: "Sheet", reading: Reading, source: str) -> RawTable:
    table = read_measured(wanted, sheet, reading, source)
    found = table.columns
    keys = found.keys() - {"name"}
    if keys == {"values"}:
        return {"dist": "measured", "values": found["values"], "account": table.log_as_stored()}
    if keys != {"from", "to", "count"}:
        raise TableError("choose either the column of values, or the three columns from, to and count.", "columns")
    for (_, _, end), (row, start, _) in pairwise(zip(table.rows, found["from"], found["to"], strict=True)):
        if end != start:
            cause = f"the class starts at {start:g}, but the one before ends at {end:g}."
            raise TableError(f"{sheet.grid.row_name(row)}: {cause}", row=row)
    edges = [*found["from"], found["to"][-1]]
    return {"dist": "histogram", "edges": edges, "counts": found["count"], "account": table.log_as_stored()}
