"""The points of a response study, from a table: one column for the input, and each other column of numbers."""

from typing import Any

from solver.fields import Number
from solver.tables.headings import WantedColumn
from solver.tables.layout import Sheet
from solver.tables.matching import settled
from solver.tables.options import Reading, TableError
from solver.tables.reader import TableReader

POINT_COLUMNS = (
    WantedColumn("x", Number(), ("tw", "t", "thickness", "web thickness", "Dicke", "Stegdicke", "épaisseur")),
    WantedColumn("name", None, ("id", "no", "nr", "run", "case", "model", "job"), required=False, blank=""),
)


def read_points(sheet: Sheet, reading: Reading, source: str) -> dict[str, Any]:
    """The keys x, x_label, values and account. Each column keeps its own heading and unit."""
    places = {column.key: match.index for column, match in settled(sheet, POINT_COLUMNS, reading).items()}
    x = sheet.headings[places["x"] or 0]
    indices = [
        index
        for index, heading in enumerate(sheet.headings)
        if index not in places.values() and 2 * heading.numbers > x.numbers and (heading.lines or not x.lines)
    ]
    titles = [sheet.titles[index] for index in indices]
    if not titles:
        raise TableError("needs a column of numbers for x, and at least one more for a response.", "columns")
    if repeated := [title for title in titles if titles.count(title) > 1]:
        raise TableError(f"has two columns with the heading “{repeated[0]}”.")
    responses = {f"response {number}": f"#{index + 1}" for number, index in enumerate(indices, start=1)}
    wanted = (*POINT_COLUMNS, *(WantedColumn(key, Number()) for key in responses))
    table = TableReader(sheet, wanted, reading.model_copy(update={"columns": reading.columns | responses})).read(source)
    columns = table.columns
    return {
        "x_label": x.title,
        "x": columns["x"],
        "values": {title: columns[key] for title, key in zip(titles, responses, strict=True)},
        "account": table.log_as_stored(),
    }
