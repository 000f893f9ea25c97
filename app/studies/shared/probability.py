"""What several studies say alike about probabilities and their variables."""

import math
from collections.abc import Mapping

import numpy as np

from app.report.document import Block, Equation, Paragraph
from app.report.plots import BLUE, INK, Axis, Bars, Line, Plot, Points
from app.report.tables import Cell, Column, Rows, Table
from solver.probability.distributions import distribution
from solver.probability.goodness import goodness_of_fit
from solver.probability.parameters import Measured
from solver.probability.reliability.methods import Estimate
from solver.probability.reliability.settings import METHOD_NAMES
from solver.probability.variables import Variable
from solver.results import Array
from solver.wording import figure, listing, percent

EN_1990 = "EN 1990:2002, Eurocode: Basis of structural design."
EN_1993_1_1 = "EN 1993-1-1:2005, Design of steel structures: General rules and rules for buildings."
EN_1993_1_5 = "EN 1993-1-5:2006, Design of steel structures: Plated structural elements."

SAMPLING_METHOD: list[Block] = [
    Equation("P_f = P(g(bold(X)) < 0), wide beta = -Phi^(-1) (P_f)", "EN 1990 (C.1)"),
    Paragraph(
        "The automatic method uses plain Monte Carlo where failure is common. Otherwise it searches for every failure "
        "region, by subset simulation, by widely spread samples and along each variable's axis, fits a mixture h of "
        "normal densities to the failed points, and samples from that in the space of standard normal variables:"
    ),
    Equation("P_f approx 1/n sum_(i=1)^n I(g(bold(u)_i) < 0) thin phi(bold(u)_i) / h(bold(u)_i)"),
    Paragraph(
        "An independent subset simulation must agree with it, or the result is marked as not sure. The CoV is the "
        "standard error over Pf. The 95 % interval is Clopper and Pearson's for plain Monte Carlo, and otherwise "
        "normal in ln Pf. Shares α² come from the nearest design point."
    ),
]
PF_AND_BETA = [Column("Pf"), Column("β", decimals=2)]
ACCURACY = [Column("95 % from", 2), Column("to", 2), Column("CoV", 2), Column("Method")]
ESTIMATE_COLUMNS = PF_AND_BETA + ACCURACY


def method_name(estimate: Estimate) -> str:
    return METHOD_NAMES.get(estimate.method, "Exact")


def index_text(beta: float) -> str:
    return Column("", decimals=2).text(beta)


def estimate_cells(estimate: Estimate, smallest: float = 0) -> list[Cell]:
    """`smallest` is the Pf under which the study did not look, if that is worth saying."""
    cells: list[Cell] = [estimate.pf, estimate.beta, *(estimate.interval or (None, None)), estimate.cov]
    if not estimate.pf and estimate.interval and estimate.interval[1]:
        cells[:2] = [f"under {figure(estimate.interval[1], 2)}", None]
    if estimate.pf or estimate.method == "monte_carlo":
        return [*cells, method_name(estimate)]
    return [f"under {figure(smallest, 1)}" if smallest else "too small", None, None, None, None, "No failure found"]


def stated(estimate: Estimate) -> str:
    """Pf with its method and its error."""
    name = method_name(estimate)
    name = name if estimate.method in ("form", "sorm", "monte_carlo") else name.lower()
    values = f"Pf = {figure(estimate.pf)}, β = {index_text(estimate.beta)}"
    if estimate.interval is None:
        return f"{values} ({name}, an approximation with no error estimate)"
    low, high = estimate.interval
    if not estimate.pf:
        if high:
            return f"Pf under {figure(high, 2)} with 95 % confidence ({name}, no failure)"
        return f"Pf too small to state ({name}, no failure found)"
    return f"{values} ({name}; 95 % interval {figure(low)} to {figure(high)})"


def leading(shares: Mapping[str, float], names: Mapping[str, str] | None = None) -> str:
    """The few largest shares, in words."""
    top = sorted((key for key in shares if shares[key] >= 0.05), key=lambda key: -shares[key])[:3]
    words = (f"{(names or {}).get(key, key)} {percent(shares[key], 3 if shares[key] > 0.995 else 2)}" for key in top)
    return listing(words) or "–"


def bar_plot(title: str, label: str, names: list[str], groups: Mapping[str, list[float]], wide: bool = False) -> Plot:
    width = 0.8 / len(groups)
    bars = [
        Bars(name, np.arange(len(names)) + width * (index + 0.5) - 0.4, values, index, width)
        for index, (name, values) in enumerate(groups.items())
    ]
    return Plot(title, Axis(categories=names), Axis(label), bars, wide=wide)


def membership_line(name: str, levels: Array, cuts: Array, colour: int) -> Line:
    return Line(name, np.concatenate([cuts[:, 0], cuts[::-1, 1]]), np.concatenate([levels, levels[::-1]]), colour)


def fit_blocks(name: str, variable: Variable) -> list[Block]:
    """The goodness of fit and the probability plot of measured values, and nothing for another variable."""
    if not isinstance(variable, Measured):
        return []
    values = np.sort(variable.values)
    rows: Rows = [
        [family, fit.statistic, fit.p, "rejected" if fit.p < 0.05 else "not rejected"]
        for family, fit in goodness_of_fit(variable).items()
    ]
    columns = [Column("Curve"), Column("Anderson-Darling A²"), Column("p", decimals=3), Column("At the 5 % level")]
    caption = f"{name}: goodness of fit to {len(values)} values (p by 199 bootstrap samples)"
    positions = (np.arange(len(values)) + 0.625) / (len(values) + 0.25)  # Blom's
    fitted = distribution(variable.fitted(variable.fit)).quantile(positions)
    step = math.ceil(len(values) / 2000)
    ends = [values[0], values[-1]]
    measured = Points("Measured", fitted[::step], values[::step], BLUE, 4)
    perfect = Line("Perfect fit", ends, ends, INK, "dashed", 1)
    x = Axis(f"Quantile of the {variable.fit} curve")
    plot = Plot(f"{name}: probability plot", x, Axis("Measured value"), [measured, perfect])
    return [Table(caption, columns, rows, {0: "neutral"}), plot]
