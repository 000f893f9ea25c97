"""The joint's β, and what drives it."""

import numpy as np

from app.report.document import Block, Paragraph, Verdict
from app.report.plots import RED, Axis, Bars, Guide, Plot
from app.report.tables import Column, Rows, Table
from app.studies.shared import probability
from app.studies.shared.joints import direction_of
from app.studies.shared.targets import against_target
from solver.joint import Result
from solver.joint.inputs import JointScatter
from solver.joint.reliability import Reliability
from solver.steel.en1990.reliability import ALPHA_R
from solver.wording import figure

_NAMES = {
    "moment": "Moment",
    "model": "Model factor",
    "load_model": "Load effect's uncertainty",
    "column_fy": "Column's fy",
    "column_fu": "Column's fu",
    "column_tf": "Column's flange",
    "column_tw": "Column's web",
    "beam_fy": "Beam's fy",
    "beam_tf": "Beam's flange",
    "beam_tw": "Beam's web",
    "plate_fy": "Plate's fy",
    "plate_fu": "Plate's fu",
    "plate_t": "Plate's thickness",
    "fub": "Bolts' fub",
}
_LEAST_SHARE = 0.001


def verdict(scatter: JointScatter, found: Reliability) -> Verdict:
    against = "the given moment"
    source = f"{scatter.reliability_class}, 50 years"
    if scatter.moment is None:
        against = "the design moment"
        source = f"{ALPHA_R:g} of that for {scatter.reliability_class}, as the moment is a design value"
    text = f"Against {against}, {probability.stated(found)}."
    return against_target(text, found.beta_verdict, source)


def blocks(result: Result, found: Reliability) -> list[Block]:
    direction = direction_of(found.in_sagging)
    design = result.sagging.resistance if found.in_sagging else result.resistance
    text = (
        f"With the model factor and no partial factors, the resistance in {direction} has a mean of "
        f"{figure(found.mean_resistance)} kNm and a CoV of {found.resistance_cov:.2f}, from "
        f"{len(found.resistances)} samples. {found.explanation}"
    )
    shown: list[Block] = [
        Table("The moment exceeds the resistance", probability.ESTIMATE_COLUMNS, [probability.estimate_cells(found)]),
        Paragraph(text),
    ]
    if found.resistance_cov > 1e-6:
        counts, edges = np.histogram(found.resistances, 40, density=True)
        bars = Bars("", (edges[1:] + edges[:-1]) / 2, counts, width=edges[1] - edges[0])
        guide = Guide("Mj,Rd", design, vertical=True, colour=RED)
        shown.append(Plot(f"The real resistance in {direction}", Axis("Mj,R (kNm)"), Axis("Density"), [bars], [guide]))
    largest_first = sorted(found.shares.items(), key=lambda item: -item[1])
    rows: Rows = [[_NAMES[name], 100 * share] for name, share in largest_first if share >= _LEAST_SHARE]
    if rows:
        shown.append(Table("What drives the failure", [Column("Variable"), Column("α² (%)", decimals=1)], rows))
    return shown
