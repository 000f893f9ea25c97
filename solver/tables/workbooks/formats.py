"""What a cell's font and number format add to its value."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from solver.tables import units
from solver.tables.grid import Cell, Formatted
from solver.tables.numbers import is_number, written

STRUCK_OUT = "#STRUCK OUT"
_RAISED_DIGITS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TOKEN = r'"[^"]*"|[\\_*].|\[[^\]]*\]|(?i:general|e[-+])|[^;]'
_PLACEHOLDERS = {"0", "#", "?", "general", "@"}


class Run(NamedTuple):
    text: str  # a stretch of a cell's text in one font
    is_raised: bool
    is_struck: bool


def shown_text(runs: Sequence[Run]) -> str:
    """200 with a raised 1 for its footnote must not read as 2001, nor a struck-out number join its correction."""
    kept = "".join(
        run.text.translate(_RAISED_DIGITS) if run.is_raised else run.text for run in runs if not run.is_struck
    )
    if kept.strip():
        return kept
    whole = "".join(run.text for run in runs)
    return STRUCK_OUT if re.match(r"\W*\d", whole) else whole


def with_words(value: float, before: str, after: str) -> float:
    """Signs, brackets and a percent sign leave the value as it is stored."""
    if before.strip(" +-−(") == "" and after.strip(" -)%") == "":
        return value
    cell = Formatted(value)
    cell.before = before.lstrip(" +-−(")
    cell.after = after.removesuffix(")") if "(" in before else after
    return cell


def with_unit(text: str, words: str) -> str:
    """Digits that are typed as text do not show their format's unit, but are meant in it."""
    return f"{text} {words.strip()}" if units.kind(words) and is_number(text) and not written(text).unit else text


def shown(value: Cell, code: str) -> Cell:
    """Under a number format of Excel's, such as 0.0" kips". A number keeps the digits that the format hides."""
    if code == "General":
        return value
    sections = _sections(code)  # for positive, negative and zero values, and for text
    if isinstance(value, str):
        has_words = "@" in code and any(sections[-1][:2])
        return f"{sections[-1][0]}{value}{sections[-1][1]}" if has_words else with_unit(value, sections[0][1])
    if re.search(r"\[[<>=]", code) and len(set(sections)) > 1:
        return "#FORMAT UNCLEAR"  # its unit or scale depends on the value
    before, after, scale = sections[1] if value < 0 and len(sections) > 1 else sections[0]
    return with_words(value / scale, before, after)


@lru_cache(maxsize=1024)
def _sections(code: str) -> list[tuple[str, str, float]]:
    """The words before and after the digits of each, and its scale: a comma after them shows thousands."""
    sections = []
    for section in re.findall(f"(?:{_TOKEN})+", code):
        tokens = re.findall(_TOKEN, section)
        if digits := [index for index, token in enumerate(tokens) if token.lower() in _PLACEHOLDERS]:
            before, after = tokens[: digits[0]], tokens[digits[-1] + 1 :]
            sections.append(("".join(map(_literal, before)), "".join(map(_literal, after)), 1e3 ** after.count(",")))
    return sections or [("", "", 1.0)]


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency, which may be any word
        return token[2:-1].partition("-")[0]
    if token[0] in "[_*.,":  # a colour, padding or a separator
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')
