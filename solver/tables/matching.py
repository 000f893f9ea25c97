"""Which column holds each quantity, and in which unit. A guess between two columns is a question."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from solver.fields import suggestion
from solver.tables import units
from solver.tables.grid import text_of
from solver.tables.headings import Fit, WantedColumn, words
from solver.tables.layout import Sheet
from solver.tables.numbers import is_number, written
from solver.tables.options import Reading, TableError
from solver.wording import listing


@dataclass(frozen=True)
class Match:
    """`rivals` are the columns that the user must choose from. Then there is no `index`."""

    index: int | None = None
    rivals: tuple[int, ...] = ()
    inferred: bool = False  # from a heading that does not quite name it


def match_columns(sheet: Sheet, wanted: Sequence[WantedColumn], reading: Reading) -> dict[str, Match]:
    keys = [column.key for column in wanted]
    for setting, given in (("columns", reading.columns), ("units", reading.units)):
        if unknown := [key for key in given if key not in keys]:
            raise TableError(f"“{unknown[0]}” is none of the quantities {', '.join(keys)}.", setting)
    told = {key: _as_told(sheet, key, heading) for key, heading in reading.columns.items()}
    matches = _as_published(sheet, wanted) | told
    fits = {column.key: [column.fit(heading) for heading in sheet.headings] for column in wanted}

    def is_there(key: str) -> bool:
        return matches[key].index is not None if key in reading.columns else Fit.NAMED in fits[key]

    sought = [column for column in wanted if column.key not in matches and all(map(is_there, column.beside))]
    skipped = skipped_columns(sheet, reading)
    taken = {match.index for match in matches.values()} | skipped
    for column in sought:
        if named := [index for index, fit in enumerate(fits[column.key]) if fit is Fit.NAMED and index not in taken]:
            matches[column.key] = _among(sheet, column, named)
    _ask_about_shared(matches, [column for column in sought if column.key in matches and column.number])
    taken = {index for match in matches.values() for index in (match.index, *match.rivals)} | skipped
    for column in sought:
        if column.key not in matches:
            free = {index: fit for index, fit in enumerate(fits[column.key]) if index not in taken}
            matches[column.key] = _inferred(sheet, column, free)
    return {key: matches.get(key, Match()) for key in keys}


def _counts_the_rows(sheet: Sheet, index: int) -> bool:
    sizes = [max(map(abs, written(cell).values.values()), default=0.0) for cell in sheet.cells(index)]
    numbers = list(filter(None, sizes))
    return len(numbers) > 2 and all(after == before + 1 for before, after in pairwise(numbers))


def _as_published(sheet: Sheet, wanted: Sequence[WantedColumn]) -> dict[str, Match]:
    """The first column of each, if the table has all the headings of the published one."""
    found = {
        column.key: next((at for at, heading in enumerate(sheet.headings) if column.published in heading.names), None)
        for column in wanted
        if column.published
    }
    return {} if None in found.values() else {key: Match(index) for key, index in found.items()}


def skipped_columns(sheet: Sheet, reading: Reading) -> set[int]:
    if unknown := [given for given in reading.skip_columns if not sheet.headed(given)]:
        raise TableError(f"has no column “{unknown[0]}”.{suggestion(unknown[0], sheet.titles)}", "skip_columns")
    return {index for given in reading.skip_columns for index in sheet.headed(given)}


def _as_told(sheet: Sheet, key: str, heading: str) -> Match:
    if not heading:
        return Match()
    found = sheet.headed(heading)
    if not found:
        raise TableError(f"has no column “{heading}” for {key}.{suggestion(heading, sheet.titles)}", "columns")
    return Match(found[0]) if len(found) == 1 else Match(rivals=tuple(found))


def _among(sheet: Sheet, column: WantedColumn, found: list[int]) -> Match:
    """A column with no numbers is no rival, nor is one that says the same."""
    if column.number:
        found = [index for index in found if sheet.headings[index].numbers] or found[:1]
    elif column.choices:
        found = [index for index in found if _holds_choices(sheet, column, index)] or found[:1]
    else:
        exact = [index for index in found if column.is_exactly(sheet.headings[index])]
        return Match(exact[0] if exact else min(found, key=lambda index: column.rank(sheet.headings[index])))
    different = {(*sheet.cells(index), *sheet.headings[index].stated_units) for index in found}
    return Match(found[0]) if len(different) == 1 else Match(rivals=tuple(found))


def _ask_about_shared(matches: dict[str, Match], named: Sequence[WantedColumn]) -> None:
    """One heading may name two quantities, as tw with "flange thickness" below it does."""
    indices = [matches[column.key].index for column in named]
    for column, index in zip(named, indices, strict=True):
        if index is not None and indices.count(index) > 1:
            matches[column.key] = Match(rivals=(index,))


def choice_in(cell: str, column: WantedColumn) -> str | None:
    """The choice that a cell such as "Type (b)" makes."""
    rest = [word for word in words(cell.replace("(", " ").replace(")", " ")) if word not in ("type", "in")]
    return rest[0] if len(rest) == 1 and rest[0] in column.choices else None


def _holds_choices(sheet: Sheet, column: WantedColumn, index: int) -> bool:
    texts = [text for text in map(text_of, sheet.cells(index)) if text]
    return 2 * sum(choice_in(text, column) is not None for text in texts) > len(texts)


def _holds_names(sheet: Sheet, index: int) -> bool:
    """Words in most rows, and most of them different."""
    names = {cell for cell in sheet.cells(index) if cell != "" and not is_number(cell)}
    return 2 * len(names) > len(sheet.body)


def _inferred(sheet: Sheet, column: WantedColumn, free: dict[int, Fit]) -> Match:
    fallbacks = [index for index, fit in free.items() if fit is Fit.FALLBACK]
    if not column.number:
        lookalikes = [index for index in free if column.choices and _holds_choices(sheet, column, index)]
        if named := [index for index in fallbacks if index in lookalikes or not column.choices]:
            return _among(sheet, column, named)
        if column.or_the_only:
            return Match(next((index for index in free if _holds_names(sheet, index)), None), inferred=True)
        return Match(rivals=tuple(lookalikes))
    numeric = [index for index in free if sheet.headings[index].numbers]
    rivals = tuple(index for index in numeric if free[index] is not Fit.NONE)
    rivals = tuple(index for index in rivals if index in fallbacks or not _counts_the_rows(sheet, index))
    if len(rivals) == 1 and rivals[0] in fallbacks:
        return Match(rivals[0], inferred=True)
    is_alone = column.required or not any(h.numbers for index, h in enumerate(sheet.headings) if index not in free)
    if column.or_the_only and is_alone and len(numeric) == 1 and not column.rules_out(sheet.headings[numeric[0]]):
        return Match(numeric[0], inferred=bool(sheet.headings[numeric[0]].lines))
    return Match(rivals=rivals)


def settled(sheet: Sheet, wanted: Sequence[WantedColumn], reading: Reading) -> dict[WantedColumn, Match]:
    """The columns that are there. Raises TableError for the first question, or the first that is missing."""
    matches = match_columns(sheet, wanted, reading)
    for column in wanted:
        if matches[column.key].rivals:
            raise _question(sheet, column, matches[column.key].rivals)
    if missing := [column.key for column in wanted if column.required and matches[column.key].index is None]:
        has = f"Its headings are: {', '.join(sheet.titles)[:300]}." if sheet.heading_rows else "It has no headings."
        if sheet.other_sheets:
            has += f" The other sheets are: {listing(sheet.other_sheets)}."
        if page := sheet.grid.guessed_encoding:
            has += f" If words look garbled, the encoding is not {page}."
        raise TableError(f"has no column for {listing(missing)}. {has}", "columns", f'{{ {missing[0]} = "#3" }}')
    return {column: matches[column.key] for column in wanted if matches[column.key].index is not None}


def _question(sheet: Sheet, column: WantedColumn, rivals: Sequence[int]) -> TableError:
    titles = sheet.titles

    def answer(index: int) -> str:
        is_usable = titles.count(titles[index]) == 1 and not set(titles[index]) & set('"\\')
        name = titles[index] if is_usable else f"#{index + 1}"
        return f'{{ {column.key} = "{name}" }}'

    example = " or ".join(map(answer, rivals[:3])) + ("" if column.required else ', or "" for none')
    quoted = listing(f"“{titles[index]}”" for index in rivals)
    if len(rivals) == 1:
        return TableError(f"has a column {quoted} that may or may not be {column.key}.", "columns", example)
    return TableError(f"has more than one column that could be {column.key}: {quoted}.", "columns", example)


def unit_of(sheet: Sheet, column: WantedColumn, index: int, reading: Reading, notes: Sequence[str]) -> tuple[str, str]:
    """The column's unit, if anything states one, and where that stands if not with the column."""
    heading = sheet.headings[index]
    ours = column.unit
    if column.key in reading.units:
        stated = [reading.units[column.key]]
    else:
        stated = list(heading.stated_units)
        if heading.ends_in_a_symbol:
            symbol = units.split_heading(heading.lines[-1])[1]
            stated = [unit for unit in stated if unit != symbol or units.kind(unit) == ours]
        if ours and heading.aside and not stated and not column.explains(heading):
            stated = [heading.aside]
    if not ours:
        return next(iter(stated), ""), ""
    where = ""
    if not stated:
        stated = [unit for unit in heading.shared_units if units.kind(unit) == ours][:1]
        where = "the heading of its group"
    if not stated:
        stated = units.stated_in(notes, ours)
        where = "a title or footnote"
    example = f'{{ {column.key} = "{ours}" }}'
    for unit in stated:
        if units.factor(unit, ours) is None:
            hint = " A ton may be short, long or metric; the last is written t." if "ton" in unit.lower() else ""
            cause = f"“{unit}” is not a unit that converts to {ours}.{hint}"
            raise TableError(f"column “{heading.title}”: {cause}", "units", example)
    if len({units.factor(unit, ours) for unit in stated}) > 1:
        raise TableError(f"column “{heading.title}” has two different units: {listing(stated)}.", "units", example)
    return (stated[0], where) if stated else ("", "")
