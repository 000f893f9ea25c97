"""How each of the user's tables was read, for the checker who holds the original beside the report."""

from dataclasses import replace

from pydantic import BaseModel

from app.report.document import Block, Document, Paragraph
from app.report.tables import Column, Rows, Table, Tone
from solver.tables.import_log import ImportLog, RowKind, import_logs
from solver.wording import listing

_WHY: dict[RowKind, str] = {
    "unreadable": "Cannot be read",
    "summary": "No row of data",
    "unsuited": "Of another kind",
    "text": "Text",
    "by the user": "Left out by the user",
}


def with_import_logs(document: Document, inputs: BaseModel) -> Document:
    """They follow the inputs, in a report of any detail."""
    blocks = [block for log in dict.fromkeys(import_logs(inputs)) for block in _blocks(log)]
    if not blocks:
        return document
    brief = [*document.brief_inputs, *blocks] if document.brief_inputs else ()
    return replace(document, inputs=[*document.inputs, *blocks], brief_inputs=brief)


def _blocks(log: ImportLog) -> list[Block]:
    columns: Rows = [[use.heading, use.quantity, use.note] for use in log.columns if use.quantity]
    unused: dict[str, list[str]] = {}
    for use in log.columns:
        if not use.quantity:
            unused.setdefault(f"not used: {use.note}" if use.note else "not used", []).append(use.heading)
    columns += [[", ".join(headings), why, ""] for why, headings in unused.items()]
    caption = f"As read from {log.source}: {log.used} {'row' if log.used == 1 else 'rows'}"
    blocks: list[Block] = [Table(caption, [Column("Heading"), Column("Read as"), Column("Unit")], columns)]
    groups: dict[tuple[RowKind, str], list[str]] = {}
    for row in log.left_out:
        groups.setdefault((row.kind, row.reason), []).append(row.label)
    if groups:
        rows: Rows = [
            [listing(labels, 200), ", ".join(filter(None, (_WHY[kind], reason)))]
            for (kind, reason), labels in groups.items()
        ]
        tones: dict[int, Tone] = {index: "warning" for index, (kind, _) in enumerate(groups) if kind == "unreadable"}
        blocks.append(Table(f"Left out of {log.source}", [Column("Where"), Column("Why")], rows, tones))
    if remarks := [*log.doubts, *log.notes]:
        blocks.append(Paragraph(" ".join(remarks)))
    return blocks
