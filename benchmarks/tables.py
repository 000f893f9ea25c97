"""Awkward tables, read by steelbeta and by pandas alone. Each is a whole command, with its imports."""

import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import xlsxwriter

from benchmarks.measure import command
from tests.solver.tables.samples import HEAD, ROWS, lines

OURS = """
import contextlib, sys
from solver import patch
with contextlib.suppress(ValueError):
    patch.Inputs(tests=sys.argv[1])
"""
PEER = """
import sys, pandas
pandas.read_csv(sys.argv[1]) if sys.argv[1].endswith("csv") else pandas.read_excel(sys.argv[1], engine="calamine")
"""


def write_files(folder):
    for count in (12, 20_000, 400_000):
        with (folder / f"{count}_rows.csv").open("w") as file:
            file.write(lines(HEAD))
            file.writelines(lines(*ROWS) for _ in range(count // len(ROWS)))
    with xlsxwriter.Workbook(folder / "stray_cell.xlsx", {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate((HEAD, *ROWS)):
            sheet.write_row(number, 0, row.split(","))
        unused = book.add_worksheet()
        unused.write("A1", "Notes")
        unused.write("XFD1048576", "x")


def main():
    with tempfile.TemporaryDirectory() as folder:
        with ProcessPoolExecutor(1) as pool:  # a command inherits the peak memory of this process
            pool.submit(write_files, Path(folder)).result()
        for path in sorted(Path(folder).iterdir()):
            ours, peer = (min(command([sys.executable, "-c", code, path]) for _ in range(3)) for code in (OURS, PEER))
            print(f"{path.name}: {1e3 * ours[1]:.0f} MB against {1e3 * peer[1]:.0f} MB, ", end="")
            print(f"{ours[0]:.2f} s against {peer[0]:.2f} s: {ours[0] / peer[0]:.1f} times the time")


if __name__ == "__main__":
    main()
