"""A check as an engineer writes it out, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.report.mathematics import Row, plain, sign
from app.report.tables import Column, Rows, Table, Tone


@dataclass(frozen=True)
class WorkingLine:
    """symbol = formula = numbers = result. All but the result may be empty."""

    symbol: Row
    formula: Row
    numbers: Row
    result: Row  # with its unit
    value: float  # in that unit
    unit: str = ""
    note: str = ""
    clause: str = ""
    worked_out: float | None = None  # what the rounded `numbers` give on a calculator, in that unit
    differs: bool = False  # the formula does not give the value, so no numbers are put in

    @property
    def pieces(self) -> list[Row]:
        """The parts between which the line may break."""
        first, *rest = filter(None, (self.symbol, self.formula, self.numbers, self.result))
        return [first, *((sign("="), *part) for part in rest)]


@dataclass(frozen=True)
class Working:
    title: str
    clause: str
    given: Sequence[WorkingLine]
    lines: Sequence[WorkingLine]
    outcome: str = ""  # in a word or two, beside the last line
    tone: Tone = "neutral"

    @property
    def table(self) -> Table:
        """For a spreadsheet and the clipboard."""
        rows: Rows = [
            [plain(line.symbol), line.value, line.unit, line.clause, _in_one_line(line)]
            for line in (*self.given, *self.lines)
        ]
        if self.outcome:
            rows[-1][0] = rows[-1][0] or "Utilisation"
            rows[-1][3] = self.outcome
        columns = [Column("Symbol"), Column("Value", 4), Column("Unit"), Column("Clause"), Column("Working")]
        caption = ", ".join(filter(None, (self.title, self.clause)))
        return Table(caption, columns, rows, {len(rows) - 1: self.tone} if self.outcome else {})


def _in_one_line(line: WorkingLine) -> str:
    mathematics = " = ".join(plain(part) for part in (line.formula, line.numbers) if part)
    return "; ".join(filter(None, (mathematics, line.note)))
