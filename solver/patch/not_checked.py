"""What a table of girders holds that the checks have not seen."""

from collections.abc import Iterator

from solver.tables.import_log import NO_FORMATS, ImportLog, reasons
from solver.verdict import NotChecked
from solver.wording import listing

_GIRDERS = (("girders",),)


def possible_forces(account: ImportLog) -> list[str]:
    """The headings of the columns that are not read, and are not known to be harmless."""
    return [use.heading for use in account.columns if use.has_values and not use.quantity and not use.no_force]


def unchecked_in(account: ImportLog) -> Iterator[NotChecked]:
    if lost := account.rows("unreadable"):
        yield NotChecked(f"Girders of {account.source} that cannot be read: {reasons(lost)}.", True, _GIRDERS)
    if skipped := account.rows("by the user"):
        yield NotChecked(f"Girders of {account.source} that were left out: {listing(row.label for row in skipped)}.")
    yield from unchecked_in_every_row(account)


def unchecked_in_every_row(account: ImportLog) -> Iterator[NotChecked]:
    if account.lacks_formats:
        yield NotChecked(f"{account.source}: {NO_FORMATS}", True, _GIRDERS)
    if forces := [f"“{heading}”" for heading in possible_forces(account)]:
        text = (
            f"The numbers under {listing(forces, 25)} in {account.source}, which are not read and may be forces. Say "
            "what they are when you import the table, or with girders_reading.columns or skip_columns."
        )
        yield NotChecked(text, True, _GIRDERS)
