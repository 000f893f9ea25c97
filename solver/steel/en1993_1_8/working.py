"""The working of a joint's Mj,Rd and Sj,ini for a calculation sheet, EN 1993-1-8:2005 6.2.7 and 6.3. N and mm."""

import math
from collections.abc import Sequence

from solver.results import Numbers
from solver.steel.check import Quantity, given
from solver.steel.en1993_1_8 import column_web
from solver.steel.en1993_1_8.rating import Rating

Values = dict[Quantity, Numbers]

RESISTANCE_CLAUSE = "EN 1993-1-8 6.2.7.2"
STIFFNESS_CLAUSE = "EN 1993-1-8 6.3.1"

Z = Quantity("z", "mm", "Σkeff·h² over Σkeff·h, of all rows in tension", "(6.31)")
WELDED_Z = Quantity("z", "mm", "between the middles of the beam's flanges", "Figure 6.15")
K_EQ = Quantity("keq", "mm", "Σkeff·h over z", "(6.29)")
WELDED_K_EQ = Quantity("keq", "mm", "k3 of the column's web in tension; rigid if it is stiffened", "Table 6.11")
K_1 = Quantity("k1", "mm", "0.38·Avc / (β·z)", "Table 6.11")
RIGID_K_1 = Quantity("k1", "mm", "rigid, as the panel has no shear", "Table 6.10")
K_2 = Quantity("k2", "mm", "0.7·beff·twc / dc", "Table 6.11")
RIGID_K_2 = Quantity("k2", "mm", "rigid, as the web is stiffened", "Table 6.11")
S_INI = Quantity("Sj,ini", "kNm/rad", "E·z² / (1/k1 + 1/k2 + 1/keq)", "(6.27)")


def of_the_resistance(rating: Rating, numbers: Sequence[int]) -> tuple[Values, Values]:
    """The steps, and what is given. `numbers` name the tension rows, from the furthest."""
    known: Values = {}
    for number, force, lever in zip(numbers, rating.forces, rating.joint.levers, strict=True):
        known |= given("kN", {f"F{number}": force}) | given("mm", {f"h{number}": lever})
    formula = " + ".join(f"F{number}·h{number}" for number in numbers)
    return {Quantity("Mj,Rd", "kNm", formula, "(6.25)"): rating.resistance}, known


def of_the_stiffness(rating: Rating) -> tuple[Values, Values]:
    """The steps, and what is given."""
    joint = rating.joint
    beta = rating.assembly.beta
    z, k_eq = rating.parts.equivalent_row
    steps = {Z: z, K_EQ: k_eq} if joint.bolting else {WELDED_Z: z, WELDED_K_EQ: k_eq}
    if beta:
        steps[K_1] = 1 / (joint.factors.E * beta * rating.parts.capacities.panel_flexibility)
    else:
        steps[RIGID_K_1] = math.inf
    steps[RIGID_K_2 if joint.stiffeners else K_2] = rating.parts.compression_stiffness
    steps[S_INI] = rating.initial_stiffness
    known = given("mm", {"beff": column_web.compressed_width(joint), "twc": joint.column.tw, "dc": joint.web_depth})
    known |= given("mm²", {"Avc": joint.column.Av}) | given("MPa", {"E": joint.factors.E}) | given("", {"β": beta})
    return steps, known
