"""A project file as nested tables, exactly as written. Whether the values make sense is checked elsewhere."""

import hashlib
import re
import tomllib
from contextlib import suppress
from pathlib import Path

import tomli_w

from app.files import write_file
from app.project.problems import BadInput, Problem
from app.schema import RawTable
from solver.characters import character_name, is_invisible
from solver.fields import describe
from solver.tables.encodings import CODE_PAGES, DecodedText, decode
from solver.tables.options import TableError
from solver.wording import listing

FORMAT = 1
MAX_BYTES = 50_000_000


def _refuse(message: str, *path: str) -> BadInput:
    return BadInput(Problem(path, message))


def read(path: Path) -> RawTable:
    """The tables of the file, without `format`. Raises BadInput."""
    return parse(read_text(path).text)


def read_text(path: Path) -> DecodedText:
    """Raises BadInput."""
    try:
        if path.stat().st_size > MAX_BYTES:
            raise _refuse(f"The file is larger than the limit of {MAX_BYTES // 10**6} MB.")
        return decode(path.read_bytes())
    except OSError as error:
        raise _refuse(f"The file cannot be read: {error.strerror}.") from None
    except TableError:
        raise _refuse("The file is not text. If this is a project file, save it as UTF-8.") from None


def fingerprint(path: Path) -> str:
    """Of the file as it is now, to tell later whether another program has changed it. Nothing if there is none."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


def encoding_warning(path: Path) -> str:
    """Nothing, unless its code page had to be guessed. Raises BadInput."""
    text, page, _ = read_text(path)
    if not page:
        return ""
    words = dict.fromkeys(word for word in re.findall(r"[^\s\"'=,]+", text) if not word.isascii())
    return (
        f"The file is not in Unicode, and was read as {CODE_PAGES[page]} text ({page}). Check that these "
        f"read as you wrote them: {listing(words, 6)}. If not, save the file as UTF-8."
    )


def parse(text: str) -> RawTable:
    try:
        tables = tomllib.loads(text)
    except RecursionError:
        raise _refuse("The file is not valid TOML: it is nested too deeply.") from None
    except ValueError as error:
        raise _refuse(f"The file is not valid TOML: {error}.{_hint(text, str(error))}") from None
    version = tables.pop("format", None)
    if version is None:
        raise _refuse(f"is needed. A project file starts with format = {FORMAT}.", "format")
    if type(version) is not int or version < 1:
        raise _refuse(f"must be {FORMAT}, not {describe(version)}.", "format")
    if version > FORMAT:
        message = f"is {version}, so the file is from a newer version of steelbeta. This one reads {FORMAT}."
        raise _refuse(message, "format")
    return tables


def _hint(text: str, error: str) -> str:
    place = re.search(r"line (\d+), column (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1 if place else -1]
    at_fault = line[int(place[2]) - 1 :].partition(" ")[0] if place else ""
    hidden = next(filter(is_invisible, at_fault), "")
    line = line.strip(" \t")
    advice = ""
    if hidden:
        line = line.replace(hidden, "▯")
        advice = f" ▯ marks the invisible character {character_name(hidden)}: delete it, or type a space in its place."
    elif re.search(r"=\s*-?\d+,\d", line):
        advice = " In the file the decimal mark is a point."
    elif line.startswith("```"):
        advice = " Delete the lines of ``` that a chat or a web page puts around a file."
    elif "−" in at_fault or "–" in at_fault:
        advice = " Write a minus sign as a plain hyphen (-)."
    elif re.match(r"[^=\"']*[^\0-\x7f].*=", line):
        advice = ' A name with letters beyond A to Z needs quotation marks before its equals sign: "σ" = ….'
    elif "\\" in line:
        advice = " Write a path with / between its folders."
    elif re.search("[“”„‘’]", line):
        advice = ' Use straight quotation marks (").'
    return f" The line reads: {line[:80]}.{advice}" if line else ""


def dumps(tables: RawTable) -> bytes:
    text = tomli_w.dumps({"format": FORMAT, **tables})
    # tomli-w gives every number of a list a line of its own. Strings have their line breaks escaped, so this is safe.
    compact = re.sub(r"\[\n((?: +[-+.\deE]+,\n)+) *\]", lambda match: f"[{' '.join(match[1].split())[:-1]}]", text)
    return compact.encode()


def write(path: Path, tables: RawTable, origin: Path | None = None) -> str:
    """In UTF-8, with the comments and the layout of the file `origin` as it is now. Returns the new fingerprint."""
    from app.project.comments import with_comments

    old = DecodedText("")
    if origin:
        with suppress(BadInput):  # it may have been moved or spoilt since it was opened
            old = read_text(origin)
    text = with_comments(old.text, {"format": FORMAT, **tables}, lambda: dumps(tables).decode())
    data = text.replace("\n", old.line_end).encode()
    write_file(path, data)
    return hashlib.sha256(data).hexdigest()
