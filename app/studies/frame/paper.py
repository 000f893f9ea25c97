"""The three studies of Nguyen (2019) in the document, with the paper's own figures where the frame is its portal."""

import numpy as np

from app.report.document import Block, Paragraph
from app.report.plots import INK, Axis, Band, Guide, Line, Plot, Points, Series, nth_line
from app.report.tables import Column, Rows, Table
from solver.frame import Inputs
from solver.frame.model.reliability_inputs import PaperInputs
from solver.frame.paper.studies import PaperStudies, SafeProbability
from solver.steel.sections.inputs import Welded

_SAFE = Axis("Safe probability")
_CONVERGED = 0.8315
_TABLE_5 = {
    (factor, cov): value
    for factor, row in {
        1.1: (0.9449, 0.7755, 0.7316, 0.6398, 0.6020),
        1.15: (0.9916, 0.8898, 0.8082, 0.7102, 0.6735),
        1.2: (1.0000, 0.9337, 0.8684, 0.7786, 0.7459),
        1.25: (1.0000, 0.9755, 0.9041, 0.8276, 0.7755),
    }.items()
    for cov, value in zip((0.05, 0.1, 0.15, 0.2, 0.25), row, strict=True)
}
_TABLE_6 = {
    **{0.3: 0.5474, 0.4: 0.3632, 0.5: 0.2947, 0.6: 0.2960, 0.7: 0.2974, 0.8: 0.3658},
    **{0.9: 0.4524, 1.0: 0.4653, 1.1: 0.5158, 1.2: 0.6105, 1.3: 0.6218, 1.4: 0.7132},
    **{1.5: 0.7395, 1.6: 0.7921, 1.7: 0.8395, 1.8: 0.8507, 1.9: 0.8658, 2.0: 0.9158},
}


def _is_the_papers(inputs: Inputs) -> bool:
    same_frame = (inputs.storeys, inputs.bays, inputs.base) == ((4000,), (5000,), "fixed")
    return same_frame and set(inputs.sections) == {Welded(h=340, b=200, tw=20, tf=20)}


def _table(
    caption: str, keys: list[Column], cases: list[list[float]], found: SafeProbability, paper: list[float | None]
) -> Table:
    columns = [*keys, *(Column(title, decimals=4) for title in ("Safe probability", "95 % from", "to"))]
    rows: Rows = [
        [*case, "skipped", None, None] if np.isnan(value) else [*case, value, *ends]
        for case, value, ends in zip(cases, found.safe_probability.ravel(), found.interval.reshape(-1, 2), strict=True)
    ]
    if any(paper):
        columns.append(Column("Paper", decimals=4))
        rows = [[*row, theirs] for row, theirs in zip(rows, paper, strict=True)]
    return Table(caption, columns, rows)


def _convergence(settings: PaperInputs, studies: PaperStudies, is_papers: bool) -> Plot:
    factor = settings.safety_factors[0]
    low, high = studies.convergence.interval.T
    band = Band("95 % interval", studies.sample_counts, low, top=high)
    estimate = Line("Estimate", studies.sample_counts, studies.convergence.safe_probability)
    guides = [Guide(f"Paper: {_CONVERGED}", _CONVERGED)] if is_papers and factor == 1.1 else []
    title = f"Convergence at n = {factor:g} and CoV {settings.convergence_cov:g}"
    return Plot(title, Axis("Samples", log=True), _SAFE, [band, estimate], guides)


def _by_safety_factor(settings: PaperInputs, found: SafeProbability, is_papers: bool) -> tuple[Plot, Table]:
    order = np.argsort(settings.covs)
    cases = [[n, cov] for n in settings.safety_factors for cov in settings.covs]
    published = [_TABLE_5.get((n, cov)) if is_papers else None for n, cov in cases]
    series: list[Series] = [
        nth_line(index, f"n = {n:g}", np.array(settings.covs)[order], row[order], markers=len(row) == 1)
        for index, (n, row) in enumerate(zip(settings.safety_factors, found.safe_probability, strict=True))
    ]
    if any(published):
        for index, row in enumerate(np.array(published, dtype=float).reshape(len(series), -1)):
            series.append(Points("" if index else "Paper (dots)", settings.covs, row, index, 6))
    keys = [Column("n", decimals=2), Column("CoV", decimals=2)]
    caption = f"Safety factor and CoV, by Monte Carlo with {settings.samples} samples"
    return Plot("Safety factor and CoV", Axis("CoV"), _SAFE, series), _table(caption, keys, cases, found, published)


def _by_depth_ratio(settings: PaperInputs, found: SafeProbability, is_papers: bool) -> tuple[Plot, Table]:
    factor = settings.safety_factors[0]
    ratios = np.array(settings.depth_ratios)
    order = np.argsort(ratios)
    is_published = is_papers and (factor, settings.depth_cov) == (1.1, 0.1)
    published = [_TABLE_6.get(ratio) if is_published else None for ratio in settings.depth_ratios]
    series: list[Series] = [Line("Here", ratios[order], found.safe_probability[order], markers=True)]
    if any(published):
        series.append(Points("Paper", ratios, np.array(published, dtype=float), INK, 6))
    skipped = ratios[np.isnan(found.safe_probability)]
    if len(skipped):
        series.append(Points("Skipped: Sj,ini ≤ 0", skipped, np.zeros(len(skipped)), 1, 8))
    plot = Plot(f"Ratio hb/hc at n = {factor:g} and CoV {settings.depth_cov:g}", Axis("hb / hc"), _SAFE, series)
    caption = f"Ratio hb/hc, by Monte Carlo with {settings.samples} samples"
    return plot, _table(caption, [Column("hb / hc", decimals=2)], [[ratio] for ratio in ratios], found, published)


def blocks(inputs: Inputs, settings: PaperInputs, studies: PaperStudies) -> list[Block]:
    is_papers = _is_the_papers(inputs)
    sweeps = [_by_safety_factor(settings, studies.safety_factor, is_papers)]
    if studies.depth_ratio:
        sweeps.append(_by_depth_ratio(settings, studies.depth_ratio, is_papers))
    plots, tables = zip(*sweeps, strict=True)
    reading = (
        "The loads are scaled until the worst joint carries Mj,Rd / n. E, the vertical load q and the ratio α of the "
        "horizontal load to it are normal with one CoV, and a joint fails above Mj,Rd. The sweep of hb/hc holds hc, "
        "and the loads found at hb = hc."
    )
    if is_papers:
        reading += (
            " The paper's Table 4 contradicts its text, so its 0.8315 and its Tables 5 and 6 cannot be reproduced. "
            "This is the closest reading found, with α = 1.3 and η = 1. Its Table 6 disagrees with its own Table 5 "
            "at hb/hc = 1."
        )
    return [_convergence(settings, studies, is_papers), *plots, Paragraph(reading), *tables]
