"""How the member study is calculated, and how it compares with its paper."""

from app.report.document import Block, Equation, Paragraph
from app.report.tables import Column, Rows, Table
from app.studies.shared.probability import EN_1990, EN_1993_1_1
from app.studies.shared.sections import properties_table
from solver.member import Inputs, Result
from solver.member.isolated_member import LoadModel
from solver.probability.variables import mean_of
from solver.steel.en1993_1_1.grades import product_of
from solver.steel.sections.catalogues import OwnName
from solver.steel.sections.inputs import shape_of
from solver.wording import figure

_SOURCES = [
    "Kala, Z. (2007). Fuzzy probabilistic analysis of steel structure focused on reliability design concept of "
    "Eurocodes.",
    EN_1990,
    EN_1993_1_1,
]
_CODECAL = (
    "Köhler, J. JCSS CodeCal 2.0 (github.com/jochenkohler/JCSS_CodeCal_2_0): the load models of the CEN/TC 250/SC 10 "
    "group Reliability Background of the Eurocodes, November 2021."
)
_COMPLETE = (
    "It is a Gumbel 50-year maximum of the {} (CoV {}) times a lognormal model uncertainty (mean {}, CoV 0.26), and Qk "
    "is the value that this product passes once in 50 years [4]."
)
_PRESETS = {
    "snow_complete": _COMPLETE.format("snow", 0.2, 0.81),
    "wind_complete": _COMPLETE.format("wind pressure", 0.14, 0.97),
    "imposed": "The imposed load is that of Kala [1].",
    "snow": "The snow load is the 50-year maximum that EN 1991-1-3 Annex D implies for a yearly CoV of 0.5. It has no "
    "uncertainty in the roof's shape factor.",
    "wind": "The wind load is the 50-year maximum of the pressure that EN 1991-1-4 (4.2) implies with K = 0.2. It "
    "has no uncertainty in the pressure coefficients.",
}
_CHI = Equation(
    "chi = min(1, 1 / (Phi + sqrt(Phi^2 - overline(lambda)^2))), wide Phi = 0.5 [1 + alpha (overline(lambda) - 0.2) + "
    "overline(lambda)^2]",
    "EN 1993-1-1 (6.49), (6.56)",
)
_DESIGN: dict[str, list[Block]] = {
    "tension": [Equation("R_d = A f_y \\/ gamma_M", "EN 1993-1-1 (6.6)")],
    "compression": [
        Equation(
            'R_d = chi A f_y \\/ gamma_M, wide overline(lambda) = sqrt(A f_y \\/ N_"cr"), wide N_"cr" = pi^2 E I '
            "\\/ L^2",
            "EN 1993-1-1 (6.47)",
        ),
        _CHI,
    ],
    "bending": [
        Equation(
            'R_d = chi W_y f_y \\/ gamma_M, wide overline(lambda) = sqrt(W_y f_y \\/ M_"cr")', "EN 1993-1-1 (6.55)"
        ),
        Equation(
            'M_"cr" = C_1 (pi^2 E I_z) / L^2 sqrt(I_w / I_z + (L^2 G I_t) / (pi^2 E I_z))',
            "forks, load at the shear centre",
        ),
        _CHI,
    ],
}
_TOP_LOADED = Equation(
    'M_"cr" = C_1 (pi^2 E I_z) / L^2 (sqrt(I_w / I_z + (L^2 G I_t) / (pi^2 E I_z) + (C_2 z_g)^2) - C_2 z_g)',
    "load on the top flange: zg = h/2",
)
_TORSIONAL = Equation('N_"cr,T" = A / (I_y + I_z) (G I_t + (pi^2 E I_w) / L_T^2)', "EN 1993-1-1 6.3.1.4")
_BOWED = {
    "compression": Equation('f_y = N / A + (N abs(e_0)) / (W (1 - N \\/ N_"cr"))'),
    "bending": Equation(
        'f_y = M / W_"el,y" + (N_z abs(e_0)) / W_"el,z" (1 + (C_1 (h - t_f) N_z) / (2 M_"cr")) M / (M_"cr" - M), wide '
        "N_z = (pi^2 E I_z) / L^2"
    ),
}


def sources(inputs: Inputs) -> list[str]:
    complete = inputs.loads.Q in ("snow_complete", "wind_complete")
    return [*_SOURCES, _CODECAL] if complete else _SOURCES


def _section(inputs: Inputs) -> list[Block]:
    shape = shape_of(inputs.section)
    remarks = []
    if inputs.catalogue and isinstance(inputs.section, OwnName):
        source = inputs.catalogue.source or "the project file"
        remarks.append(f"The dimensions of {shape.name} are from the project's own catalogue ({source}).")
    if not shape.is_open:
        standard = "EN 10219-2" if product_of(shape) == "cold-formed" else "EN 10210-2"
        remarks.append(f"The section is {product_of(shape)}, and its properties follow {standard}.")
    if inputs.steel:
        remarks.append(
            f"{inputs.steel} has fy = {inputs.fy_nominal:g} MPa at a thickness of {shape.thickest:g} mm "
            "(EN 1993-1-1 Table 3.1)."
        )
    if inputs.section_class(shape) == 4:
        effective = "Weff takes the place of Wy" if inputs.mode == "bending" else "Aeff takes the place of A"
        remarks.append(
            f"The section is class 4, so {effective} below, by the effective widths of EN 1993-1-5 4.4. Each sample "
            "has its own, from its thicknesses, E and yield stress."
        )
    blocks: list[Block] = [] if inputs.check else [properties_table([shape])]  # the check has its own
    return [*blocks, Paragraph(" ".join(remarks))] if remarks else blocks


def _design_resistance(inputs: Inputs) -> list[Block]:
    if inputs.mode == "bending" and not shape_of(inputs.section).buckles_laterally:
        text = "This section cannot buckle laterally (EN 1993-1-1 6.3.2.1(2)), so χ = 1 whatever its slenderness:"
        return [Paragraph(text), Equation("R_d = W_y f_y \\/ gamma_M", "EN 1993-1-1 6.2.5")]
    blocks: list[Block] = [Paragraph("The design resistance uses nominal values:"), *_DESIGN[inputs.mode]]
    if inputs.mode == "bending" and inputs.load_level == "top":
        blocks += [Paragraph(f"With the load's height and C2 = {inputs.load_height_factor:g}:"), _TOP_LOADED]
    if len(inputs.failure_modes) > 1:
        blocks.append(Paragraph("The weakest way of buckling gives Rd, and the real resistance of each sample."))
    if "twist" in inputs.failure_modes:
        blocks += [Paragraph("Torsional buckling takes the code's curve about z, in either model, with:"), _TORSIONAL]
    return blocks


def method(inputs: Inputs) -> list[Block]:
    blocks = _section(inputs) + _design_resistance(inputs)
    effect = "gamma_G G_k + gamma_Q Q_k"
    if inputs.combination == "6.10ab":
        effect = "max(gamma_G G_k + psi_0 gamma_Q Q_k, thick xi gamma_G G_k + gamma_Q Q_k)"
    blocks += [
        Paragraph("For each load ratio δ, the characteristic loads are those that use the member to exactly 100 %:"),
        Equation(
            f"{effect} = R_d, wide delta = Q_k / (G_k + Q_k)", f"EN 1990 ({inputs.combination.replace('ab', 'a, b')})"
        ),
    ]
    shape = shape_of(inputs.section)
    if inputs.mode == "tension" and not shape.is_open:
        text = "The real resistance has random dimensions and yield stress, and a model uncertainty θ:"
        blocks += [Paragraph(text), Equation("R = theta f_y A")]
    elif inputs.mode == "tension":
        blocks += [
            Paragraph(
                "The real resistance has random dimensions and yield stress, a model uncertainty θ, and constant "
                "fillets:"
            ),
            Equation('R = theta f_y (2 b t_f + (h - 2 t_f) t_w + A_"fillets")', "[1], Eq. 6"),
        ]
    elif inputs.resistance_model == "code":
        blocks.append(
            Paragraph(
                "Resistance model: the code's curve. The real resistance R is the one above with γM = 1, evaluated "
                "with the random dimensions, E and yield stress, times the model uncertainty."
            )
        )
    elif inputs.mode == "bending" and not shape.buckles_laterally:
        blocks.append(
            Paragraph("Resistance model: first yield, with the elastic modulus, times the model uncertainty.")
        )
    else:
        text = "Resistance model: first yield of a member with a random bow e0, times the model uncertainty. R solves:"
        blocks += [Paragraph(text), _BOWED[inputs.mode]]
    mean, sd = (figure(value) for value in inputs.loads.variable.mean_and_sd())
    source = _PRESETS[inputs.loads.Q] if isinstance(inputs.loads.Q, str) else ""
    blocks += [
        Paragraph(f"The variable load has the mean {mean}·Qk and the sd {sd}·Qk. {source} The failure probability is:"),
        Equation("P_f = P(K_S (G + Q) > K_R R) = integral P(G + Q > K_R / K_S r) dif F_R (r)", "[1], Eq. 9"),
        Paragraph(
            "The integral is evaluated numerically. Its stated error is the difference from a second, coarser "
            "evaluation."
            if inputs.method == "exact"
            else f"It is estimated by Monte Carlo until each load ratio has {inputs.sampling.failures} failures, with "
            "Clopper and Pearson's interval. Checks, other factor sets and calibrations use numerical integration."
        ),
        Paragraph("Pf at small δ depends on the far left tail of the yield stress, which measurements seldom fix."),
    ]
    if inputs.fuzzy:
        blocks += [
            Paragraph(
                "The crisp Pf has K_S = K_R = 1. Pf rises with K_S / K_R, so the ends of each α-cut come from two "
                "corners. The support is the cut at 0, and the centroid is the centre of gravity of the membership "
                "function μ:"
            ),
            Equation('P_(f,"centroid") = (integral p thin mu(p) dif p) / (integral mu(p) dif p)'),
        ]
    if inputs.calibration:
        blocks += [
            Paragraph("The calibrated factors minimise, over the load ratios with their weights:"),
            Equation("sum_i w_i (beta_i - beta_t)^2"),
        ]
    return blocks


def is_the_papers(inputs: Inputs) -> bool:
    same_member = (inputs.section, inputs.mode, inputs.fy_nominal) == ("IPE220", "tension", 235)
    same_factors = (inputs.gamma_G, inputs.gamma_Q, inputs.gamma_M, inputs.combination) == (1.35, 1.5, 1, "6.10")
    means = {name: round(mean_of(steel), 2) for name, steel in inputs.steels.items()}
    same_steels = means.items() >= {"Austrian": 289.01, "Czech": 284.43}.items()
    same_study = inputs.target_pf == 7.2e-5 and dict(inputs.loads) == dict(LoadModel())
    same_study &= inputs.model_uncertainty in (None, 1) and inputs.load_model in (None, 1)
    return same_member and same_factors and same_steels and same_study


def paper_blocks(result: Result) -> list[Block]:
    austrian, czech = result.steels["Austrian"], result.steels["Czech"]
    rows: Rows = [
        ["Austrian steel: safe δ", 0.0, 0.72, *(austrian.safe_ratios or (None, None))],
        ["Czech steel: safe δ", 0.03, 0.66, *(czech.safe_ratios or (None, None))],
    ]
    if 1 in result.load_ratios:
        support = austrian.support[result.load_ratios.index(1)]
        rows.append(["Austrian steel: support of Pf at δ = 1, ±2 %", 18.5e-5, 45e-5, *support])
    columns = [Column(""), Column("Paper: from"), Column("to"), Column("Here: from"), Column("to")]
    return [
        Table("Beside Kala (2007)", columns, rows),
        Paragraph(
            "The paper used measured histograms that it does not print, and sampled with 7 % noise. Its lower end "
            "for the Czech steel cannot be reproduced: at δ = 0, Pf depends on the histogram's far left tail. A "
            "lognormal curve with the same mean and sd gives about a third of the Pf there that the four-moment "
            "curve does."
        ),
    ]
