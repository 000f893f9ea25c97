"""How the frame study is calculated."""

from app.report.document import Block, Equation, Paragraph
from app.studies.shared import probability
from solver.frame import Inputs
from solver.steel.en1993_1_8.inputs import Detail, Proposal
from solver.wording import percent

_END_PLATES: list[Block] = [
    Paragraph(
        "For an extended end plate between an HEB column and an IPE beam, with dimensions in mm. The formulas hold "
        "for hc from 140 to 400 and hb from 160 to 400. They know neither the steel nor the bolt grade, and their "
        "original source has not been checked, so they are an estimate for preliminary design:"
    ),
    Equation('M_(j,"Rd") = 7.4 dot 10^(-5) thin h_c^0.62 h_b^1.2 t_p^0.4 d^0.85 quad "kNm"', "[1], Eq. 1"),
    Equation(
        'S_(j,"ini") = 1.5 thin h_c^0.44 h_b^1.2 t_p^0.35 d^0.005 - 19211 quad "kNm/rad", wide S_j = S_(j,"ini") '
        "\\/ eta",
        "[1], Eqs. 2, 3",
    ),
]
_DETAILS: list[Block] = [
    Paragraph(
        "A detail's resistance and stiffness come from the component method of EN 1993-1-8 6.2.7 and 6.3, for the "
        "direction in which it is bent, the stress in its column, and the β of the moments on both sides of that "
        "column. The analysis is repeated until these are its own. Moments are taken on the column's axis."
    ),
    Equation(
        'beta = abs(1 - M_(j,2) \\/ M_(j,1)) <= 2, wide M_(j,"Rd") = sum h_r F_(t r,"Rd"), wide '
        'S_(j,"ini") = (E z^2) / (1 \\/ k_1 + 1 \\/ k_2 + 1 \\/ k_"eq")',
        "EN 1993-1-8 (5.4), (6.25), (6.27)",
    ),
]
_DESIGN: list[Block] = [
    Paragraph(
        "Permanent loads act with γG,sup and with γG,inf. Each variable action leads in turn, and each other one is "
        "present or absent. The design table's imposed load also stands on alternate beams, in alternate bays and "
        "in pairs of bays. All combinations are analysed in second order, the ultimate ones with the sway "
        "imperfection, so members are checked over their own length. A joint has Sj,ini up to ⅔ of Mj,Rd and "
        "Sj,ini / η above that (EN 1993-1-8 5.1.2)."
    ),
    Paragraph(
        "Cross-sections are checked at 41 points of each bar. Buckling is checked between each pair of restraints, "
        "with Annex B, the general curves of 6.3.2.2, and C1 and C2 from the moment diagram. A spacing of restraints "
        "is tried in every position. Restraints to the top flange do not count for hogging, nor for buckling about z."
    ),
    Paragraph(
        "Each member is classified for its forces in each combination. In class 4 it takes Aeff and Weff of "
        "EN 1993-1-5 4.4, while the analysis keeps the gross section. One that is class 4 in compression alone must "
        "also carry that with Aeff, whatever its moment."
    ),
    Equation(
        "phi.alt = alpha_h alpha_m \\/ 200, wide alpha_h = 2 \\/ sqrt(h), wide alpha_m = sqrt(0.5 (1 + 1 \\/ m))",
        "EN 1993-1-1 (5.5)",
    ),
    Equation(
        'N_"Ed" / (chi_y N_"Rk" \\/ gamma_(M 1)) + k_(y y) M_"Ed" / (chi_"LT" M_"Rk" \\/ gamma_(M 1)) <= 1',
        "EN 1993-1-1 (6.61)",
    ),
    Equation(
        'N_"Ed" / (chi_z N_"Rk" \\/ gamma_(M 1)) + k_(z y) M_"Ed" / (chi_"LT" M_"Rk" \\/ gamma_(M 1)) <= 1',
        "EN 1993-1-1 (6.62)",
    ),
]


def sources(inputs: Inputs) -> list[str]:
    return [
        "Nguyen, T. H. (2019). Reliability assessment of frame steel considering semi-rigid connections. Journal of "
        "Materials and Engineering Structures.",
        probability.EN_1993_1_1,
        "EN 1993-1-8:2005, Design of steel structures: Design of joints.",
        probability.EN_1990,
        *([probability.EN_1993_1_5] if inputs.design else []),
    ]


def method(inputs: Inputs) -> list[Block]:
    blocks: list[Block] = [
        Paragraph(
            "The frame is plane and its members elastic. A rotational spring at each beam end is condensed into the "
            "beam's stiffness and fixed-end moments. Second order and αcr use the exact stability functions, so P-δ "
            "needs no subdivision. A bar in single and in double curvature has the stiffness:"
        ),
        Equation(
            "(E I) / L 2 u cot u, wide (E I) / L (2 u^2) / (1 - u cot u), wide u = L / 2 sqrt(abs(N) / (E I))",
            "in compression",
        ),
        Paragraph("αcr multiplies the first-order axial forces of columns and beams, with elastic joints."),
    ]
    has_details = any(isinstance(joint, Detail | Proposal) for joint in inputs.all_joints)
    if inputs.bracing:
        text = (
            "The diagonals only pull. Where both are slack and the frame cannot stand, it sways until one is taut. "
            "With no sideways load, and for αcr, the worse of the two counts."
        )
        blocks.append(Paragraph(text))
    if inputs.plastic_joints:
        text = (
            "All loads grow in proportion. A joint turns freely at its resistance, and is elastic again if it unloads."
        )
        if has_details:
            text = (
                "A joint turns freely at its resistance, under the whole load at once. A detail does so only if "
                "EN 1993-1-8 6.4 shows its rotation capacity; otherwise it stays elastic, and must carry its moment."
            )
        blocks.append(Paragraph(text))
    if has_details:
        blocks += _DETAILS
    if inputs.estimated_joints:
        blocks += _END_PLATES
    if inputs.design:
        blocks += _DESIGN
    if inputs.reliability:
        blocks += [Paragraph(_failure(inputs)), *probability.SAMPLING_METHOD]
    return blocks


def _failure(inputs: Inputs) -> str:
    sentences = ["A joint fails when |M| is above its resistance, and a detail also in shear."]
    if inputs.plastic_joints:
        sentences.append(
            "Where joints have rotation capacity, they yield and the frame goes on. It collapses when a joint or a "
            "member fails in that yielded frame, or when it becomes a mechanism or loses its stability."
        )
    if inputs.design:
        sentences.append(
            "A member fails when a check with its real fy and no partial factor is above 1; its class and buckling "
            "curves are those of its grade. The joints' stiffness follows the design's law."
        )
    if inputs.design and inputs.random_cases:
        sentences.append(
            "Each variable load that takes a preset leads in turn with its 50-year maximum, and the others accompany "
            "it (Turkstra's rule). The β at 100 % moves from the sampled one by as much as FORM moves that of the "
            "weakest component, so it has no error estimate. That of collapse is one subset simulation, good to "
            "about 0.1."
        )
    if inputs.reliability and inputs.random_cases:
        sentences.append(
            "The frame fails if it does so in any arrangement of the load cases: each wind, each pattern, and each "
            "variable load present or absent. A short first simulation finds the arrangements that give all but "
            f"{percent(inputs.reliability.target_cov / 2)} of its Pf, and those are sampled."
        )
    return " ".join(sentences)
