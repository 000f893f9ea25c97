"""The way from a proposed detail to an entered one and back, and what would make either stronger."""

from app.report.document import Block, InputChange, Paragraph
from app.report.tables import Column, Columns, Table
from app.schema import KeyPath
from app.studies.shared.joints import kind_of, limit_words
from solver.joint import Inputs, Result
from solver.joint.improvements import WORTHWHILE, Improvement
from solver.joint.inputs import DETAIL_KEYS
from solver.wording import figure, listing, percent

_LARGEST_FILLET = 12  # mm of throat, beyond which a butt weld takes less work
_MOST_NAMED = 3


def detail_blocks(inputs: Inputs, result: Result) -> list[Block]:
    values: dict[KeyPath, object]
    if inputs.propose:
        values = {(key,): _as_typed(result.detail.get(key)) for key in DETAIL_KEYS}
        change = InputChange("Write this detail out, to edit it", values | {("propose",): None, ("bolt_grade",): None})
    else:
        values = {(key,): None for key in DETAIL_KEYS}
        values |= {("propose",): kind_of(inputs.joint), ("bolt_grade",): inputs.bolts.grade if inputs.bolts else None}
        change = InputChange("Detail it for me, in place of what is entered", values)
    blocks: list[Block] = [change]
    welds = inputs.joint.welds
    if (largest := max(welds.top, welds.bottom, welds.web)) > _LARGEST_FILLET:
        blocks.append(Paragraph(f"A butt weld is usually cheaper than fillets with a throat of {largest:g} mm."))
    return blocks


def _as_typed(value: object) -> object:
    """Whole numbers lose their decimal point."""
    if isinstance(value, dict):
        return {key: _as_typed(part) for key, part in value.items()}
    if isinstance(value, list):
        return [_as_typed(part) for part in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def advice(result: Result) -> str:
    """In a sentence or two."""
    helpful = [each for each in result.improvements if each.gain >= WORTHWHILE][:_MOST_NAMED]
    if not helpful:
        return f"None of the changes that were tried makes it stronger in {result.improved}. A deeper beam would."
    gains = "; ".join(f"{each.change} ({figure(each.resistance)} kNm, +{percent(each.gain)})" for each in helpful)
    return f"What would make it stronger in {result.improved}: {gains}."


def improvement_blocks(result: Result) -> list[Block]:
    if not result.improvements:
        return []
    blocks: list[Block] = [Paragraph(advice(result))]
    columns: Columns[Improvement] = [
        (Column("Change"), lambda each: each.change[0].upper() + each.change[1:]),
        (Column("Mj,Rd (kNm)", decimals=1), lambda each: each.resistance),
        (Column("Gain (%)", decimals=0), lambda each: 100 * each.gain),
        (Column("Sj,ini (kNm/rad)", decimals=0), lambda each: each.initial_stiffness),
        (Column("Then governs"), lambda each: limit_words(each.governing)),
        (Column("Ductile"), lambda each: "yes" if each.ductile else "no"),
    ]
    if helpful := [each for each in result.improvements if each.gain >= WORTHWHILE]:
        blocks.append(Table.of(f"Each change, made and calculated anew in {result.improved}", helpful, columns))
    if idle := [each.name for each in result.improvements if each.gain < WORTHWHILE]:
        blocks.append(Paragraph(f"These gain less than 1 % on their own: {listing(idle)}."))
    return blocks
