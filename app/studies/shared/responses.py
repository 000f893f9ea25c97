"""A stochastic response analysis in a document, for an imported table and for the girder's own sweep."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from app.report.document import Block, Choice, Equation, Paragraph, Section, Verdict
from app.report.plots import GREY, INK, Axis, Guide, Line, Plot, Points, Series, nth_line
from app.report.tables import Cell, Column, Rows, Table
from app.studies.shared.probability import index_text
from app.studies.shared.targets import against_target
from solver.probability.response.inputs import Limit, Lower, Resonance, ResponseSettings, failing_range
from solver.probability.response.moments import Moments
from solver.probability.response.results import Response, ResponseAnalysis
from solver.results import Array, Indices
from solver.steel.en1990.reliability import TARGET_BETA
from solver.verdict import BetaVerdict
from solver.wording import figure, percent

SOURCE = (
    "Sokołowski, D., Kamiński, M. and Strąkowski, M. Stochastic finite element method reliability analysis of the "
    "corrugated I-beam girder."
)
METHOD: list[Block] = [
    Paragraph(
        "A polynomial r is fitted to each response by weighted least squares. The n weights are all 1 (uniform), "
        "rise to (n + 1)/2 at the centre (triangular), or are that at the centre and 1 elsewhere (Dirac). An "
        "automatic degree is the lowest whose leave-one-out error is within 1.5 times the least; for the shell "
        "model's own results, which have no noise, the lowest up to 6 that misses no point by over 1 % of their "
        "range."
    ),
    Equation("min sum_i w_i (r(x_i) - y_i)^2, wide mu_k = integral (r(x) - E[r])^k p(x) dif x", "[1]"),
    Paragraph(
        "The moments are found three ways: exactly, by Gauss-Hermite quadrature; by perturbation, as a Taylor series "
        "of each moment that is cut at the chosen order; and by Monte Carlo. The kurtosis is the excess over a "
        "normal one."
    ),
    Equation('beta = "mean margin to the limit" / "sd of the response", wide beta_"true" = -Phi^(-1) (P_f)'),
    Paragraph(
        "The first β is the paper's, and takes the response as normal. Pf integrates the input's distribution over "
        "the values at which the response function fails, so it has no sampling error; its error is that of the "
        "function."
    ),
]
CURVE_METHOD = Paragraph(
    "The response function is a curve through the solved points: shape-keeping cubics in the logarithms, broken where "
    "another mode or place takes over. So it follows 1/t and a kink. It gives the moments, with the input held inside "
    "the points, and both β, for which it goes on as a power law. The paper's polynomial stands beside it."
)
_MOMENTS = {"mean": "Mean", "cov": "CoV", "skewness": "Skewness", "kurtosis": "Excess kurtosis"}
_SAMPLED = "Monte Carlo"  # its moments are drawn as points
_COV = Axis("Input CoV")
_COV_COLUMN = Column("Input CoV", decimals=3)
_MOMENT_COLUMNS = [Column(title, 5 if moment == "mean" else 3) for moment, title in _MOMENTS.items()]
_FAR = 12.0  # a larger β says nothing more, and would flatten the plot


@dataclass(frozen=True)
class Presenter:
    analysis: ResponseAnalysis
    settings: ResponseSettings
    limits: Mapping[str, Limit]
    x_label: str
    labels: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # each response's name in words, and its unit
    theory: Mapping[str, Array] = field(default_factory=dict)

    def name(self, key: str) -> str:
        return self.labels[key][0] if key in self.labels else key

    def quantity(self, key: str) -> str:
        name, unit = self.labels.get(key, (key, ""))
        return f"{name} ({unit})" if unit else name

    @property
    def order(self) -> Indices:
        return np.argsort(self.settings.cov)

    @property
    def covs(self) -> Array:
        return np.sort(self.settings.cov)

    @property
    def limited(self) -> dict[str, tuple[Array, Array, Array]]:
        """β, Pf and the true β of each response that has a limit, in the order of `covs`."""
        return {
            key: (r.margin_beta[self.order], r.pf[self.order], r.beta_exact[self.order])
            for key, r in self.analysis.responses.items()
            if r.margin_beta is not None and r.pf is not None and r.beta_exact is not None
        }

    def verdict(self, target: float | None) -> Verdict:
        """Where there is a target, each β has a card beside it, and this goes with the notes."""
        responses = self.analysis.responses
        last = self.order[-1]
        widest = max(responses, key=lambda key: responses[key].moments.cov[last])
        text = (
            f"At the largest input CoV, {self.covs[-1]:g}, {self.name(widest)} scatters most, with a CoV of "
            f"{percent(responses[widest].moments.cov[last])}."
        )
        if limited := self.limited:
            key = max(limited, key=lambda key: (limited[key][1][-1], -limited[key][0][-1]))
            beta, pf, true_beta = (values[-1] for values in limited[key])
            basis = f"the {responses[key].function}, whose error is {figure(responses[key].error, 2)}"
            chance = f"Pf = {figure(pf, 2)}" if pf else "a Pf too small to show"
            text += (
                f" The likeliest limit to be passed is that of {self.name(key)}: {chance} (β = "
                f"{index_text(true_beta)}) by integrating {basis}; mean margin over sd gives β = {index_text(beta)}."
            )
        return Verdict(text, background=bool(limited) and target is not None)

    def card(self, key: str, verdict: BetaVerdict) -> Verdict:
        by_cov = self.analysis.responses[key].beta_exact
        assert by_cov is not None
        cov = self.settings.cov[int(by_cov.argmin())]
        text = f"{self.name(key)}: the least true β is {index_text(verdict.beta)}, at input CoV {cov:g}."
        return against_target(text, verdict, "as entered", f"Reliability: {self.name(key)}")

    def headlines(self) -> dict[str, Cell]:
        return {f"β of {self.name(key)} at the largest CoV": values[2][-1] for key, values in self.limited.items()}

    @property
    def by_curves(self) -> bool:
        return any(response.function == "curve" for response in self.analysis.responses.values())

    def sections(self) -> list[Section]:
        responses = self.analysis.responses
        in_full = [self.name(key) for key in self.limited or responses][:2]
        functions: list[Block] = [self._function(key, response) for key, response in list(responses.items())[:16]]
        sections = [Section("Response functions", [*functions, self._summary()])]
        of_polynomials = {self.name(key): self._moment_blocks(key, response) for key, response in responses.items()}
        moments = of_polynomials
        if self.by_curves:
            moments = {self.name(key): self._curve_blocks(key, response) for key, response in responses.items()}
        sections.append(Section("Moments", [Choice("Response", moments, in_full)]))
        if self.limited:
            sections.append(Section("Reliability index", self._reliability()))
        if self.by_curves:
            why = "For comparison with the paper: the moments of its polynomial, three ways and by weighting."
            blocks: list[Block] = [Paragraph(why), Choice("Response", of_polynomials, in_full[:1])]
            sections.append(Section("The paper's polynomial", blocks))
        return sections

    def _function(self, key: str, response: Response) -> Plot:
        x = self.analysis.x
        fine = np.linspace(x[0], x[-1], 241)
        polynomial = f"Polynomial of degree {response.degree}"
        series: list[Series] = [Line("Curve" if self.by_curves else polynomial, fine, response.curve(fine))]
        if self.by_curves:
            series.append(Line(polynomial, fine, response.fits[self.settings.weights](fine), 2, "dotted"))
        series.append(Points("Computed", x, response.values, INK, 6))
        if key in self.theory:
            series.append(Line("Beam theory", x, self.theory[key], 1, "dashed"))
        return Plot(f"Response function: {self.name(key)}", Axis(self.x_label), Axis(self.quantity(key)), series)

    def _summary(self) -> Table:
        columns = [Column("Response"), Column("Leave-one-out error", 2)]
        columns += [Column(title, 4 if key == "mean" else 3) for key, title in _MOMENTS.items()]
        columns.append(Column("Polynomial's CoV", 3) if self.by_curves else Column("Degree"))
        last = self.order[-1]
        rows: Rows = []
        for key, response in self.analysis.responses.items():
            of_polynomial = response.exact.cov[last] if self.by_curves else response.degree
            rows.append([self.quantity(key), response.error, *_cells(response.moments, last), of_polynomial])
        return Table(f"The response functions, and their moments at input CoV {self.covs[-1]:g}", columns, rows)

    def _moment_plots(self, key: str, sets: Mapping[str, Moments], by: str = "") -> list[Block]:
        plots: list[Block] = []
        for moment, title in _MOMENTS.items():
            series: list[Series] = []
            for index, (label, moments) in enumerate(sets.items()):
                values = getattr(moments, moment)[self.order]
                line = nth_line(index, label, self.covs, values, markers=len(self.covs) == 1)
                series.append(Points(label, self.covs, values, INK, 6) if label == _SAMPLED else line)
            axis = Axis(self.quantity(key) if moment == "mean" else title)
            plots.append(Plot(f"{title} of {self.name(key)}{by}", _COV, axis, series))
        return plots

    def _curve_blocks(self, key: str, response: Response) -> list[Block]:
        rows: Rows = [[self.settings.cov[at], *_cells(response.moments, at)] for at in self.order]
        plots = self._moment_plots(key, {"Curve": response.moments, "The paper's polynomial": response.exact})
        return [*plots, Table(f"Moments of {self.quantity(key)}", [_COV_COLUMN, *_MOMENT_COLUMNS], rows)]

    def _moment_blocks(self, key: str, response: Response) -> list[Block]:
        methods = {"Exact": response.exact, "Perturbation": response.perturbation, _SAMPLED: response.monte_carlo}
        weightings = {weighting.capitalize(): moments for weighting, moments in response.by_weights.items()}
        rows: Rows = []
        for at in self.order:
            rows += [[self.settings.cov[at], label, *_cells(moments, at)] for label, moments in methods.items()]
        how = f"perturbation of order {self.settings.order}, Monte Carlo with {self.settings.samples} samples"
        return [
            *self._moment_plots(key, methods, ", by method"),
            *self._moment_plots(key, weightings, ", by weighting"),
            Table(f"Moments of {self.quantity(key)}; {how}", [_COV_COLUMN, Column("Method"), *_MOMENT_COLUMNS], rows),
        ]

    def _reliability(self) -> list[Block]:
        plots: list[Block] = []
        rows: Rows = []
        for key, (beta, pf, true_beta) in self.limited.items():
            curves = [
                nth_line(0, "From the true Pf", self.covs, np.clip(true_beta, -_FAR, _FAR), markers=True),
                nth_line(1, "Mean margin / sd", self.covs, np.clip(beta, -_FAR, _FAR), markers=True),
            ]
            title = f"β of {self.name(key)}, {_limit_text(self.limits[key])} (drawn up to {_FAR:g})"
            axis = Axis("β", limits=(float(np.clip([beta, true_beta], -_FAR, 0).min()), _FAR + 0.5))
            plots.append(
                Plot(
                    title, _COV, axis, curves, [Guide(f"{TARGET_BETA['RC2']:g} (RC2)", TARGET_BETA["RC2"], colour=GREY)]
                )
            )
            outside = np.asarray(self.analysis.responses[key].pf_extrapolated)[self.order]
            rows += [
                [self.name(key), cov, index, *((p, true, 100 * share) if p > 1e-15 else ("< 10⁻¹⁵", "> 7.9", None))]
                for cov, index, p, true, share in zip(self.covs, beta, pf, true_beta, outside, strict=True)
            ]
        columns = [Column("Response"), _COV_COLUMN, Column("β, mean margin / sd", decimals=2)]
        columns += [Column("Pf", 2), Column("β from Pf", decimals=2), Column("Pf extrapolated (%)", decimals=0)]
        return [*plots, Table("Reliability against the limits", columns, rows)]


def _cells(moments: Moments, at: int) -> list[Cell]:
    return [getattr(moments, moment)[at] for moment in _MOMENTS]


def _limit_text(limit: Limit) -> str:
    low, high = failing_range(limit)
    if isinstance(limit, Resonance):
        return f"outside {low:g} to {high:g}"
    return f"at least {high:g}" if isinstance(limit, Lower) else f"at most {low:g}"
