"""One verdict, one β and one list of assumptions for the single girder and the table's together."""

from collections.abc import Iterable
from dataclasses import replace

from solver.assumptions import assumed, changed
from solver.patch.girder_inputs import PatchGirder
from solver.patch.inputs import Inputs
from solver.patch.real_girders import GirderCheck, GirderRow
from solver.patch.warnings import MOST_ROW_WARNINGS
from solver.verdict import BetaVerdict, Judgement, NotChecked
from solver.wording import listing


def beside_unread(rows: list[GirderRow], unread: Iterable[NotChecked]) -> list[GirderRow]:
    """No row passes, and no row's β is green, while a column that may hold its forces is not read."""
    judgement = Judgement.of([], unread)
    if not judgement.could_govern:
        return rows

    def doubted(row: GirderRow) -> GirderRow:
        on_beta = row.beta_verdict.beside([], judgement)
        verdict = row.judgement.also(judgement.not_checked).outcome
        return replace(row, verdict=verdict, beta_verdict=on_beta, meets_target=on_beta.meets_target)

    return list(map(doubted, rows))


def beta_of_the_table(rows: list[GirderRow], unread: Iterable[NotChecked]) -> BetaVerdict:
    """That of the lowest β, which is green only if every girder's is."""
    least = min(rows, key=lambda row: row.beta_with_bending)
    verdict = replace(least.beta_verdict, doubts=tuple(map(_in_the_table, least.beta_verdict.doubts)))
    if others := [row.id for row in rows if not row.meets_target and row is not least]:
        verdict = verdict.doubting(f"The β of {listing(others, 4)} is not shown to meet the target.")
    return verdict.beside([], Judgement.of([], unread))


def _in_the_table(item: NotChecked) -> NotChecked:
    return replace(item, inputs=tuple(("girders",) if path[0] == "girder" else path for path in item.inputs))


def assumed_of_all(inputs: Inputs) -> list[str]:
    """With what the table's girders leave out."""
    rows = PatchGirder.from_table(inputs.girders) if inputs.girders else []
    unlike = {(frozenset(row.model_fields_set), bool(row.M_Ed), bool(row.unbraced_length)): row for row in rows}
    each = [inputs, *(changed(inputs, {("girder",): row}) for row in unlike.values())]
    return list(dict.fromkeys(sentence for own in each for sentence in assumed(own)))


def judgement_of_all(
    girder: GirderCheck | None, rows: list[GirderRow], unread: Iterable[NotChecked]
) -> Judgement | None:
    """Of the single girder and the table together. What could govern names its rows."""
    own = [girder.judgement] if girder and girder.judgement else []
    judgements = own + [row.judgement for row in rows]
    if not judgements:
        return None
    not_checked = dict.fromkeys(item for judgement in own for item in judgement.not_checked)
    not_checked |= dict.fromkeys(unread)
    named: dict[NotChecked, list[str]] = {}
    for row in rows:
        for item in row.judgement.not_checked:
            if item.could_govern:
                named.setdefault(item, []).append(row.id)
            else:
                not_checked[item] = None
    grave = list(named)
    for item in grave[:MOST_ROW_WARNINGS]:
        not_checked[replace(_in_the_table(item), text=f"Girder {listing(named[item])}: {item.text}")] = None
    if rest := dict.fromkeys(name for item in grave[MOST_ROW_WARNINGS:] for name in named[item]):
        text = f"Girder {listing(rest)}: more of the kind. Enter one alone to read its own."
        not_checked[NotChecked(text, could_govern=True)] = None
    return replace(Judgement.of([], not_checked), holds=all(judgement.holds for judgement in judgements))
