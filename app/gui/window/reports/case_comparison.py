"""Cases of one study beside each other: their verdicts, the inputs that differ, their results and their curves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from app.calculation import Outcome
from app.gui.form import input_words
from app.report.document import Block, Paragraph, printed
from app.report.plots import Line, Plot, dash_of
from app.report.tables import Cell, Column, Rows, Table, is_number
from app.report.verdicts import OUTCOME_TONES
from app.schema import Spec, as_written

Cases = Sequence[tuple[str, Outcome]]  # each with its name


@dataclass(frozen=True)
class CaseComparison:
    side_by_side: Sequence[Block]
    curves: Sequence[Plot]  # those that the cases have in common, and in which they differ


def compared(cases: Cases) -> CaseComparison:
    tables = [_verdicts(cases), _inputs(cases), _results(cases)]
    return CaseComparison([*tables, *_not_checked(cases)], list(_overlays(cases)))


def _verdicts(cases: Cases) -> Table:
    verdicts = ["no answer" if outcome.error else outcome.result.verdict for _, outcome in cases]
    rows: Rows = [
        [name, (verdict or "no code check").capitalize(), len(outcome.document.warnings)]
        for (name, outcome), verdict in zip(cases, verdicts, strict=True)
    ]
    tones = {line: OUTCOME_TONES.get(verdict, "bad") for line, verdict in enumerate(verdicts) if verdict}
    return Table("Verdicts", [Column("Case"), Column("Verdict"), Column("Warnings")], rows, tones)


def _not_checked(cases: Cases) -> Iterator[Paragraph]:
    yield from (Paragraph(f"{name} has no answer. {outcome.error}") for name, outcome in cases if outcome.error)
    for sentence in dict.fromkeys(sentence for _, outcome in cases for sentence in outcome.result.not_checked):
        names = [name for name, outcome in cases if sentence in outcome.result.not_checked]
        yield Paragraph(f"Not checked in {'any case' if len(names) == len(cases) else ', '.join(names)}: {sentence}")


def _inputs(cases: Cases) -> Block:
    spec = Spec(type(cases[0][1].case.inputs))
    tables = [as_written(outcome.case.inputs) for _, outcome in cases]
    rows: Rows = []
    for path in input_words.differences(spec, tables):
        texts = [input_words.text_at(spec, table, path) for table in tables]
        mark = " (not the same)" if len(set(texts)) == 1 else ""  # long lists and tables are only counted
        rows.append([input_words.field_name(spec, tables[0], path) + mark, *texts])
    if not rows:
        return Paragraph("The cases have the same inputs.")
    return Table("Inputs that differ", [Column("Input"), *(Column(name) for name, _ in cases)], rows)


def _change(first: Cell, other: Cell) -> Cell:
    return 100 * (other - first) / abs(first) if is_number(first) and is_number(other) and first else None


def _results(cases: Cases) -> Table:
    headlines = [outcome.document.headlines for _, outcome in cases]
    columns = [Column("Result"), Column(cases[0][0], 4)]
    for name, _ in cases[1:]:
        columns += [Column(name, 4), Column("Change (%)", decimals=1)]
    rows: Rows = []
    for label in dict.fromkeys(label for figures in headlines for label in figures):
        first, *others = (figures.get(label) for figures in headlines)
        rows.append([label, first, *(cell for other in others for cell in (other, _change(first, other)))])
    return Table(f"Results, and their change from {cases[0][0]}", columns, rows)


def _curves(outcome: Outcome) -> Iterator[tuple[str, Plot, Line]]:
    """Each line with a name by which another case's is found. A plot's title may hold the case's own values."""
    for section in outcome.document.sections:
        for plot in printed(section.blocks):
            if isinstance(plot, Plot) and not plot.diagram:
                lines = [series for series in plot.series if isinstance(series, Line)]
                for line in lines:
                    subject = f"{section.title}: {plot.y.label}" + (f" against {plot.x.label}" if plot.x.label else "")
                    if len(lines) == 1 or line.name:
                        yield (f"{subject}, {line.name}" if len(lines) > 1 else subject), plot, line


def _overlays(cases: Cases) -> Iterator[Plot]:
    found: dict[str, list[tuple[int, Plot, Line]]] = {}
    for index, (_, outcome) in enumerate(cases):
        curves = list(_curves(outcome))
        names = [name for name, _, _ in curves]
        for name, plot, line in curves:
            own_name = name if names.count(name) == 1 else f"{name} ({plot.title})"
            found.setdefault(own_name, []).append((index, plot, line))
    for name, curves_found in found.items():
        _, first, first_line = curves_found[0]
        alike = [(index, plot, line) for index, plot, line in curves_found if _share_axes(plot, first)]
        if all(np.array_equal(line.xy, first_line.xy, equal_nan=True) for _, _, line in alike):
            continue
        lines = [replace(line, name=cases[at][0], colour=at, dash=dash_of(at), width=1.8) for at, _, line in alike]
        guides = [guide for guide in first.guides if all(guide in plot.guides for _, plot, _ in alike)]
        x, y = (replace(axis, limits=None) for axis in (first.x, first.y))
        if all(plot.y == first.y for _, plot, _ in alike):
            y = first.y
        yield Plot(name, x, y, lines, guides, wide=True)


def _share_axes(plot: Plot, other: Plot) -> bool:
    return list(plot.x.categories) == list(other.x.categories) and plot.y.log == other.y.log
