"""Text with commas, semicolons, tabs, bars or spaces between its cells."""

import csv
import re
from itertools import islice, takewhile

from solver.tables import units
from solver.tables.grid import Grid, filled_rows
from solver.tables.options import MAX_CELLS, MAX_LINES, TOO_MANY_CELLS, TableError, too_many_rows

_LONE_NUMBER = re.compile(r"\s*[-+]?\d[\d.]*(,\d+)?\*?\s*")


def split_text(text: str) -> Grid:
    text = text.replace("\r\n", "\n").replace("\r", "\n")  # as the clipboard gives it
    end = len(text.rstrip(",;\t\n "))
    text = text[:end] + text[end : end + 1000].partition("\n")[0]  # Excel may save a million empty rows
    # Counted first, so that a file past the limit costs neither time nor memory. A cell may hold line breaks.
    count = sum(1 for _ in re.finditer(r"\w.*", text))
    if count > 2 * MAX_LINES:
        raise TableError(too_many_rows(count - 1))
    if sum(map(text.count, ",;\t|\n")) > 2 * MAX_CELLS:
        raise TableError(TOO_MANY_CELLS)
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        delimiter = declared[1]
        lines[0] = ""
    else:
        delimiter = _delimiter(list(islice(filter(str.strip, lines), 200)))
    if delimiter == " ":
        lines = [re.sub(r" +(?=[\[(])", "\u00a0", line.strip()) for line in lines]  # a unit stays with its heading
    try:
        records = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
        written = {number: record for number, record in enumerate(records, start=1) if any(record)}
    except (csv.Error, ValueError) as error:
        raise TableError(f"is not a table of text ({error}).") from None
    rows = filled_rows(written.items())
    for number, row in rows.items():
        if any(isinstance(cell, str) and "\n" in cell and _holds_rows(cell, delimiter) for cell in row):
            raise TableError(f"row {number} has a quotation mark that is never closed, so rows would be lost.")
    if len(rows) > MAX_LINES:
        raise TableError(too_many_rows(len(rows) - 1))
    return Grid(rows, delimiter, {number: len(record) for number, record in written.items()})


def _holds_rows(cell: str, delimiter: str) -> bool:
    """Whether what follows a line break in a cell is more like a row of numbers than like a remark."""
    for line in cell.split("\n")[1:]:
        numbers = sum(bool(_LONE_NUMBER.fullmatch(part)) for part in line.split(delimiter))
        if numbers >= 3 or (numbers and numbers >= line.count(delimiter)):
            return True
    return False


def _delimiter(lines: list[str]) -> str:
    """The mark that splits the most lines. A comma comes late, since it may also be the decimal mark."""
    bare = [re.sub(r'"[^"]*"', "", line) for line in lines]

    def splits(mark: str) -> bool:
        counts = [line.count(mark) for line in bare]
        between_numbers = sum(bool(re.search(rf"\d ?{re.escape(mark)} ?\d", line)) for line in bare)
        return 2 * sum(map(bool, counts)) > len(bare) or (between_numbers >= 2 and mark != ",")

    for mark in "\t;|":
        if splits(mark):
            return mark
    if _is_one_column(bare):
        return "\t"
    words = [line for line in bare if re.search(r"[^\W\deE]", line)]
    spaced = sum(bool(re.search(r"\d +[-\d]", line)) for line in bare)
    has_commas = splits(",") or sum(line.count(",") >= 4 for line in bare) >= 2
    is_spaced = 2 * spaced > len(bare)
    if has_commas and (not words or "," in words[0] or (not is_spaced and any("," in line for line in words))):
        return ","
    if has_commas and any(re.search(r"[^\W\d],|,[^\W\d]|,,", line) for line in words):
        return ","
    return " " if is_spaced else "\t"


def _is_one_column(lines: list[str]) -> bool:
    """Numbers with a decimal comma, under no heading or a single one."""
    above = list(takewhile(lambda line: not _LONE_NUMBER.fullmatch(line), lines))
    if 2 * sum(bool(_LONE_NUMBER.fullmatch(line)) for line in lines) <= len(lines):
        return False
    heading = above[-1].replace("0,2", "0.2") if above else ""
    return "," not in heading or (heading.count(",") == 1 and units.is_plain_unit(heading.partition(",")[2]))
