"""From bytes to text, for tables and project files alike."""

import io
from typing import NamedTuple

import chardet

from solver.tables.options import TableError

CODE_PAGES = {
    **{"cp1252": "Western European", "cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek"},
    **{"cp1254": "Turkish", "cp1257": "Baltic", "cp1258": "Vietnamese", "gb18030": "Chinese, simplified"},
    **{"cp949": "Korean", "cp932": "Japanese", "cp950": "Chinese, traditional"},
    **{"mac-roman": "Western, Macintosh", "cp850": "Western, MS-DOS"},
}
_UNICODE = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
# Traditional Chinese must be chosen, since chardet takes many Western tables for it.
_DETECTED = (*_UNICODE, *(page for page in CODE_PAGES if page != "cp950"))


class DecodedText(NamedTuple):
    text: str  # with \n between its lines
    guessed_page: str = ""
    line_end: str = "\n"


def decode(data: bytes, encoding: str | None = None) -> DecodedText:
    data = data.removesuffix(b"\x1a")  # with which MS-DOS programs end a file
    size = len(data) or 1  # all of it, or a logo hides the letters behind it
    name = encoding or chardet.detect(data, include_encodings=_DETECTED, max_bytes=size, compat_names=False)["encoding"]
    if not name:
        raise TableError("is neither a workbook nor text in a known encoding.", "encoding", '"cp1252"')
    try:
        stream = io.TextIOWrapper(io.BytesIO(data), name)
        text = stream.read().lstrip("\ufeff")
    except (LookupError, ValueError):
        raise TableError(f"is not text in the encoding “{name}”.", "encoding", '"cp1252"') from None
    guessed = "" if encoding or name in _UNICODE else name
    return DecodedText(text, guessed, "\r\n" if stream.newlines == "\r\n" else "\n")
