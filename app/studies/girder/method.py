"""How the girder study is calculated, and how it compares with its paper."""

from app.report.document import Block, Equation, Paragraph
from app.report.tables import Column, Rows, Table
from app.studies.shared import probability, responses
from solver.girder import Inputs, Result
from solver.girder.description.geometry import FlatWeb, SineWeb

_GIVEN_MESH = Paragraph(
    "The plates' mid-surfaces are meshed with flat four-node shells (MITC4 with incompatible membrane modes). The mesh "
    "error is Richardson's estimate from two meshes, with a margin of 1.25."
)
_AUTOMATIC_MESH = Paragraph(
    "The plates' mid-surfaces are meshed with curved Reissner-Mindlin shells of high order, one along each fold or "
    "half-wave. The order is highest where a fold could buckle, and is raised until the results settle. The mesh "
    "error is 1.25 times the change from the mesh before, plus 0.3 %, and up to 3 % more for an axial vibration."
)
_SHELL: list[Block] = [
    Paragraph(
        "An end plate closes each end. The supports are forks: the bottom flange's end edge is held vertically, and "
        "the web sideways where it meets each flange. Loads act on the top flange's mid-surface and keep their "
        "direction. Buckling factors multiply all loads and the weight together. Frequencies are those of the "
        "unloaded girder with its own mass."
    ),
    Equation(
        "bold(K) bold(u) = bold(f), wide (bold(K) + lambda bold(K)_G) bold(phi) = bold(0), wide (bold(K) - omega^2 "
        "bold(M)) bold(phi) = bold(0)"
    ),
    Paragraph(
        "Stress at a support or at a fold's corner grows without bound as the mesh is refined, so the tables give "
        "mid-surface stresses that converge: σ11 at the flanges' edges from their force and sideways moment, σ22 in "
        "the web under the top flange, and σ12 as the mean over the web's depth. The web's are means over one wave. "
        "All but σ12 are taken at least one depth away from the supports. Beam theory gives a corrugated web "
        "shear but no bending stress."
    ),
]
_LIFE: list[Block] = [
    Paragraph("Each exposed face loses d after t years without a coating, where r is the first year's loss:"),
    Equation('d = r thin t^0.523 "up to 20 years, then along its tangent"', "ISO 9224, carbon steel"),
    Paragraph(
        "The loss is even over the girder; pitting is not modelled. End plates and stiffeners lose as much as the web. "
        "Each year's β is that of the corroded girder "
        "under the 50-year maximum load, which is on the safe side. An inspection replaces the web's thickness by a "
        "normal distribution fitted to the measurements, and leaves the corrosion rate as it was assumed."
    ),
]


def sources(inputs: Inputs) -> list[str]:
    found = [responses.SOURCE]
    if inputs.design:
        found += [probability.EN_1993_1_5, probability.EN_1993_1_1, probability.EN_1990]
    elif inputs.collapse:
        found += [probability.EN_1993_1_5, probability.EN_1993_1_1]
    if inputs.service_life:
        found.append("ISO 9223:2012 and ISO 9224:2012, Corrosivity of atmospheres.")
    return found


def _local_loads(inputs: Inputs) -> list[Block]:
    text = (
        "Each end plate carries its reaction, and a stiffener the loads that it stands under, as a strut of length hw "
        "on curve c, as wide as the narrower flange."
    )
    if isinstance(inputs.web, FlatWeb):
        text += " Up to 15·ε·tw of web acts with it on each side, and a stiffener also takes the shear beyond τcr."
    else:
        text += " No web acts with it, and the web's offset there is the load's eccentricity."
    if inputs.point_loads:
        text += (
            " What lies more than 5·tf from such a plate is a patch load on the web, with the uniform load over its "
            "length. Loads within hw of each other are also checked as one."
        )
    return [Paragraph(text)]


def _checks(inputs: Inputs) -> list[Block]:
    web = inputs.web
    blocks: list[Block] = [
        Paragraph(
            "The flanges alone carry the bending. ρ allows for local buckling of the top flange, and fT for the "
            "sideways bending that a trapezoid web's shear flow causes. Mcr is the shell model's lateral-torsional "
            "factor times the largest moment."
        ),
        Equation(
            'M_"Rd" = f_T f_y h min(A_"bottom", rho A_"top") \\/ gamma_(M 0), wide f_T = 1 - 0.4 sqrt(sigma_x (M_z) '
            "gamma_(M 0) \\/ f_y)",
            "(D.1)",
        ),
        Equation(
            'V_"Rd" = (chi f_(y w) h_w t_w) / (sqrt(3) gamma_(M 1)), wide overline(lambda) = sqrt(f_(y w) / (sqrt(3) '
            'tau_"cr"))',
            "(D.4)",
        ),
    ]
    if isinstance(web, FlatWeb):
        flat = Equation('chi = min(1, 0.83 \\/ overline(lambda)), wide tau_"cr" = k_tau sigma_E', "Table 5.1")
        return [*blocks, flat]
    local = (
        "(5.34 + (a_3 s) / (h_w t_w)) (pi^2 E) / (12 (1 - nu^2)) (t_w / s)^2"
        if isinstance(web, SineWeb)
        else '4.83 E (t_w \\/ a_"max")^2'
    )
    return [
        *blocks,
        Equation(f'chi_l = min(1, 1.15 / (0.9 + overline(lambda))), wide tau_("cr",l) = {local}', "(D.5), (D.7)"),
        Equation(
            'chi_g = min(1, 1.5 / (0.5 + overline(lambda)^2)), wide tau_("cr",g) = (32.4 root(4, D_x D_z^3)) / (t_w '
            "h_w^2)",
            "(D.8), (D.10)",
        ),
    ]


def method(inputs: Inputs, result: Result) -> list[Block]:
    blocks = [_AUTOMATIC_MESH if result.orders else _GIVEN_MESH, *_SHELL]
    if inputs.stochastic:
        blocks += [
            Paragraph(
                "The model is solved in full at thicknesses that span ±4 sd of the widest distribution, from a "
                "quarter of the mean at least."
            ),
            responses.CURVE_METHOD,
            *responses.METHOD,
        ]
    if inputs.design:
        blocks += _checks(inputs) + _local_loads(inputs)
    if inputs.reliability or inputs.service_life:
        text = (
            "For the reliability, each check is evaluated with random values and no partial factor. The shell "
            "model's deflection and Mcr are interpolated between solutions at six thicknesses of the web and four of "
            "the flanges."
        )
        blocks += [Paragraph(text), *probability.SAMPLING_METHOD]
    if inputs.service_life:
        blocks += _LIFE
    return blocks


def is_the_papers(inputs: Inputs) -> bool:
    web = SineWeb(shape="sine", height=2400, thickness=56, amplitude=60, wavelength=400)
    plates = (inputs.web, inputs.top.width, inputs.top.thickness, inputs.bottom)
    extras = inputs.point_loads or inputs.lateral_restraints or inputs.deck or inputs.stiffeners
    return (inputs.span, inputs.load, *plates) == (40_000, 150, web, 1400, 100, inputs.top) and not extras


def paper_blocks(result: Result) -> list[Block]:
    by_mode = dict(zip(result.vibration_modes, result.frequencies, strict=True))
    rows: Rows = [
        ["Deflection (mm)", 70.84, result.deflection],
        ["Vertical frequency (Hz)", 4.873, by_mode.get("vertical 1")],
        ["First sideways frequency (Hz)", 1.395, by_mode.get("lateral 1")],
        ["First buckling factor (its CL + 1)", 5.453, result.buckling_factors[0]],
    ]
    return [
        Table("Beside Sokołowski, Kamiński and Strąkowski", [Column(""), Column("Paper", 4), Column("Here", 4)], rows),
        Paragraph(
            "The cross-section here is inferred from the paper's weight, deflection and frequency. The last two rows "
            "are not reproduced: the paper does not describe its supports. Its own table of results is the example "
            "of the response table. It samples 51 to 61 mm only, so most of its stochastic results are extrapolated."
        ),
    ]
