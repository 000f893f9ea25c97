"""Tables and plots as text for a spreadsheet: CSV files and the clipboard."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from app.report.plots import Area, Axis, Band, Line, Plot
from app.report.tables import Cell, is_number


def delimited(rows: Iterable[Sequence[Cell]], delimiter: str, decimal: str = ".") -> str:
    def text(cell: Cell) -> str:
        if is_number(cell):
            return f"{cell:.12g}".replace(".", decimal)
        if not isinstance(cell, str):
            return ""
        return "'" + cell if cell.lstrip()[:1] in ("=", "+", "-", "@") else cell  # or Excel would run it

    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter, lineterminator="\r\n").writerows(map(text, row) for row in rows)
    return buffer.getvalue()


def plot_rows(plot: Plot) -> Iterator[list[Cell]]:
    """A heading, then a row for each point of each series."""
    readouts = [series.readout for series in plot.series if isinstance(series, Line) and series.readout]
    yield ["Series", plot.x.label, plot.y.label, *([readouts[0][0]] if readouts else [])]
    for series in plot.series:
        if isinstance(series, Area) or (readouts and not getattr(series, "readout", None)):
            continue
        x, y = series.xy
        name = series.name or plot.title
        lines = {f"{name}, low": y, f"{name}, high": series.top} if isinstance(series, Band) else {name: y}
        extra = [series.readout[1]] if isinstance(series, Line) and series.readout else []
        for label, values in lines.items():
            for at, *numbers in zip(x, plot.drawable(values, Axis()), *extra, strict=True):
                if is_number(at):
                    yield [label, plot.x.categories[round(at)] if plot.x.categories else at, *numbers]
    for guide in plot.guides:
        yield [guide.name, *([guide.value, None] if guide.vertical else [None, guide.value])]
