"""Small invented tables, and a short way to read them."""

from solver.patch.database import Girders, Tests
from solver.tables.files import read_sheets
from solver.tables.layout import choose_sheet
from solver.tables.measurements import measured_columns
from solver.tables.options import Reading
from solver.tables.reader import TableReader
from solver.tables.text import split_text

HEAD = "id,tw,hw,a,tf,bf,ss,fyw,fyf,Pexp"
ROWS = [
    "T1,3.5,1200,2400,12.25,200,0,275,355,150.5",
    "T2,4,800,800,10,150,50,280,300,1250",
    "T3,5,600,900,15,250,100,310,290,320",
    "T4,6,700,1400,20,300,150,345,335,480",
]
LOADS = [150.5, 1250, 320, 480]
GIRDERS = "Stage,tw,hw,a,tf,bf,ss,fyw,fyf,F_Ed"
STAGES = ["S1,8,1000,2000,20,300,200,355,355,400", "S2,10,1000,2000,25,400,300,355,355,700"]
YIELDS = [402, 388, 415, 397, 431, 379, 408, 421, 392, 385]


def lines(*rows):
    return "\n".join(rows) + "\n"


def with_column(head, rows, heading, *cells):
    cells = cells * len(rows) if len(cells) == 1 else cells
    return lines(f"{head},{heading}", *(f"{row},{cell}" for row, cell in zip(rows, cells, strict=True)))


def read(source, wanted=Tests.wanted, every_row_counts=False, **settings):
    reading = Reading(**settings)
    sheets = {"": split_text(source)} if isinstance(source, str) else read_sheets(source, reading.encoding)
    return TableReader(choose_sheet(sheets, wanted, reading), wanted, reading, every_row_counts).read("table")


def read_girders(source, **settings):
    return read(source, Girders.wanted, True, **settings)


def read_heats(source, variable="fy", unit="MPa", **settings):
    return read(source, measured_columns(variable, unit), **settings)


def girders_as_stored(text, **settings):
    reading = Reading(**settings)
    return Girders(**Girders.read(choose_sheet({"": split_text(text)}, Girders.wanted, reading), reading, "table"))


def said(table):
    return " ".join(warning.text for warning in table.account.warnings())


def fates(table):
    return {row.row: row.kind for row in table.account.left_out}
