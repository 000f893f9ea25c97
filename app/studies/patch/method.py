"""How the patch-load study is calculated, and how it compares with its paper."""

from app.report.document import Block, Equation, Paragraph
from app.report.tables import Column, Table
from app.studies.patch import collapse
from app.studies.shared.probability import EN_1990, EN_1993_1_5
from solver.patch import Inputs, Result
from solver.patch.design_factors import RESAMPLES
from solver.patch.fitting import FOLDS

_FORMULAS = (
    "P_(u 1) = 9000 t_w^2, wide P_(u 2) = S, wide P_(u 3) = 0.75 S sqrt(t)",
    "P_(u 4) = 0.55 S sqrt(t) (0.9 + 1.5 s_s \\/ h_w)",
    "P_(u 5) = 10000 t_w^2 [1.2 + 1.25 I_f / I_w h_w / t_w (1 + s_s / h_w)^2 (0.85 + a / (100 h_w))]",
    "P_(u 6) = 19.45 t_w^2 f_(y w) (1 + 0.004 s_s \\/ t_w) (I_f \\/ t_w^4)^0.1",
    "P_(u 7) = 12.6 t_w^2 f_(y w) (1 + 0.004 s_s \\/ t_w) [(I_f \\/ t_w^4) sqrt(f_(y f) \\/ 240)]^0.153",
    "P_(u 8) = 0.5 S sqrt(t) [1 + 3 (s_s \\/ h_w) t^(-1.5)]",
    "P_(u 9) = 1.1 S t^0.25 [1 + (s_s + 2 t_f) t_w \\/ (h_w t_f)]",
)
# Tables 2, 4, 7 and 8 of the paper, for Pu1 to Pu9.
_PAPER = {
    "mean": (0.84, 0.67, 0.95, 0.76, 1.26, 0.86, 0.75, 0.68, 1.05),
    "γd": (1.37, 1.34, 1.28, 1.30, 1.37, 1.26, 1.33, 1.23, 1.23),
    "γd, scatter": (1.38, 1.34, 1.28, 1.31, 1.33, 1.26, 1.33, 1.24, 1.24),
    "γd, high CoV": (1.82, 1.76, 1.57, 1.61, 2.08, 1.55, 1.54, 1.59, 1.64),
}


def sources(inputs: Inputs) -> list[str]:
    found = [
        "Shahabian, F., Elachachi, S. M. and Breysse, D. (2013). Safety analysis of the patch load resistance of plate "
        "girders: influence of model error and variability.",
        EN_1993_1_5,
        "ANSI/AISC 360, Specification for structural steel buildings, section J10.",
        EN_1990,
    ]
    if not inputs.tests or inputs.collapse:
        found.append(
            "Le, D.-N. GirderPatchLoad 1.2.0 (MIT licence), doi:10.1016/j.probengmech.2024.103624: the built-in tests."
        )
    return found


def method(inputs: Inputs) -> list[Block]:
    blocks: list[Block] = [
        Paragraph("The nine formulas are those of Table 1 in [1], in N and mm, with:"),
        Equation(
            "S = t_w^2 sqrt(E f_(y w)), wide t = t_f \\/ t_w, wide I_f = b_f t_f^3 \\/ 12, wide I_w = t_w h_w^3 \\/ 12"
        ),
        *map(Equation, _FORMULAS),
        Paragraph(
            "The paper prints the brackets of Pu4 and Pu8 under the root; only with them outside do its means come "
            "out. AISC360 is the least nominal strength of J10.2, J10.3 and J10.5 in [3]. Tests count as load type "
            "a. EN1993 is:"
        ),
        Equation(
            "F = f_(y w) t_w l_y min(1, 0.5 \\/ overline(lambda)_F), wide overline(lambda)_F = sqrt(l_y t_w f_(y w) "
            '\\/ F_"cr")',
            "[2], section 6",
        ),
        Paragraph(
            "Each model is calibrated by k = 1 / mean of Pu / Pexp, or by 1 / slope of Pu on Pexp through the "
            "origin. With z the normal quantile of 1 − exceedance, the design factor and the design resistance are:"
        ),
        Equation('gamma_d = 1 + z "sd" / "mean", wide P_d = k_"mean" P_u \\/ gamma_d', "[1], Eqs. 6 to 9"),
        Paragraph(
            "The lognormal and empirical routes take the same fractile of a lognormal fit and of the ratios "
            f"themselves. Intervals come from {RESAMPLES} bootstrap samples. The Kolmogorov-Smirnov test (with "
            "Lilliefors' correction) and the χ² test allow for the two estimated parameters. Annex D uses the "
            "variables' CoVs to first order for Vrt:"
        ),
        Equation(
            "r_d = b thin r_t exp(-3.04 Q_(r t)^2 \\/ Q - k_(d,n) Q_delta^2 \\/ Q - Q^2 \\/ 2), wide gamma_M = r_k "
            "\\/ r_d",
            "[4], D.8",
        ),
    ]
    if inputs.girder or inputs.girders:
        blocks.append(
            Paragraph(
                "A girder is checked with equal flanges and no axial force. Near an end (type c) its loaded length is "
                "at most that of (6.10), and its resistance at most that in the span. AISC360 includes J10.4 where an "
                "unbraced length is given. β is that of the real resistance against a certain design load, from a "
                "lognormal fit to the tests; beside a moment, the resistance is cut by 1.4 − 0.8·η1 as in (7.2)."
            )
        )
    if inputs.collapse:
        blocks.append(Paragraph(collapse.METHOD))
    if inputs.formulas:
        blocks.append(
            Paragraph(
                f"Own formulas are fitted by least squares of ln(Pu / Pexp), and judged by {FOLDS}-fold "
                "cross-validation."
            )
        )
    if inputs.variability:
        blocks.append(
            Paragraph(
                "The Monte Carlo draws every test's nine variables afresh about its tabulated values, and again "
                "where one is not positive. k·Pu / Pexp is pooled over tests and samples, and γd is its mean plus z "
                "times its sd. Draws about one test are not independent, so normality is tested on one draw for each "
                "test."
            )
        )
    return blocks


def paper_blocks(result: Result) -> list[Block]:
    names = [f"Pu{number}" for number in range(1, 10)]
    models = [result.models[name] for name in names]
    ours = {
        "mean": [model.mean for model in models],
        "γd": [model.gamma_d for model in models],
        "γd, scatter": [model.stochastic.gamma_d for model in models if model.stochastic],
        "γd, high CoV": [model.stochastic_high.gamma_d for model in models if model.stochastic_high],
    }
    columns = [Column("Model")]
    values = []
    for key, own in ours.items():
        if own:
            columns += [Column(f"Paper: {key}", decimals=2), Column("Here", decimals=2)]
            values += [_PAPER[key], own]
    rows = list(zip(names, *values, strict=True))
    return [
        Table("Beside Shahabian, Elachachi and Breysse (2013), whose high CoV is 0.2", columns, rows),
        Paragraph(
            "The paper does not list its 116 tests, so its figures cannot be reproduced exactly. The built-in tests "
            "cover thicker webs, longer bearings and knife-edge loads, and scatter more about the formulas."
        ),
    ]
