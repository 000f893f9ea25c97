"""From a file to its sheets."""

import io
import zipfile
from dataclasses import replace
from pathlib import Path

from solver.tables.encodings import decode
from solver.tables.grid import Grid
from solver.tables.options import TableError
from solver.tables.text import split_text

MAX_BYTES = 20_000_000
Sheets = dict[str, Grid]  # text is one sheet with no name
_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_sheets(path: Path, encoding: str | None = None) -> Sheets:
    """The sheets of a workbook that are not empty, or a text file."""
    try:
        if not path.is_file():
            raise TableError("there is no such file.")
        if path.stat().st_size > MAX_BYTES:
            raise TableError(f"is larger than the limit of {MAX_BYTES // 10**6} MB.")
        data = path.read_bytes()
    except OSError as error:
        raise TableError(f"cannot be read: {error.strerror}.") from None
    return sheets_in(data, encoding)


def sheets_in(data: bytes, encoding: str | None = None) -> Sheets:
    if not data.startswith((_ZIP, _COMPOUND_FILE)):
        decoded = decode(data, encoding)
        return {"": replace(split_text(decoded.text), guessed_encoding=decoded.guessed_page)}
    try:
        sheets = _read_workbook(data)
    except TableError:
        raise
    except Exception as error:  # each format's parser has errors of its own
        raise TableError(f"is not a workbook that can be read, or has a password ({error}).") from None
    return {name: grid for name, grid in sheets.items() if grid.rows or grid.problem}


def _read_workbook(data: bytes) -> Sheets:
    from solver.tables.workbooks import ods, xls, xlsx

    if data.startswith(_COMPOUND_FILE):
        return xls.read_xls(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    return ods.read_ods(archive) if "content.xml" in archive.namelist() else xlsx.read_xlsx(data)
