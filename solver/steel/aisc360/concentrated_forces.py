"""A web under a concentrated compressive force, AISC 360-16 J10, by LRFD. N and mm; every function takes arrays.

The plates are welded, so k = tf and h = hw.
"""

from dataclasses import dataclass

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_5.patch_loading import PatchPanel
from solver.steel.en1993_1_5.welded_girders import second_moment

YIELDING = Rule("yielding", "Web local yielding", "AISC 360 J10.2", "Ru / (φ·Rn)", "kN")
CRIPPLING = Rule("crippling", "Web local crippling", "AISC 360 J10.3", "Ru / (φ·Rn)", "kN")
SIDESWAY = Rule("sidesway", "Web sidesway buckling", "AISC 360 J10.4", "Ru / (φ·Rn)", "kN")
BUCKLING = Rule("buckling", "Web compression buckling", "AISC 360 J10.5", "Ru / (φ·Rn)", "kN")

PHI = Quantity("φ", "", "the resistance factor")
_CRIPPLED = "(tw/tf)^1.5)·√(E·fyw·tf/tw)"
R_N = {
    YIELDING: Quantity(
        "Rn", "kN", "fyw·tw·(5·tf + ss) if an end is over d away, else fyw·tw·(2.5·tf + ss)", "J10-2, J10-3"
    ),
    CRIPPLING: Quantity(
        "Rn",
        "kN",
        f"0.8·tw²·(1 + 3·(ss/d)·{_CRIPPLED} if an end is d/2 or more away, "
        f"else 0.4·tw²·(1 + 3·(ss/d)·{_CRIPPLED} if ss/d ≤ 0.2, else 0.4·tw²·(1 + (4·ss/d − 0.2)·{_CRIPPLED}",
        "J10-4, J10-5",
    ),
    SIDESWAY: Quantity(
        "Rn",
        "kN",
        "∞ if r > rmax, else Cr·tw³·tf / hw²·(1 + 0.4·r³) if the flange cannot turn, else Cr·tw³·tf / hw²·0.4·r³",
        "J10-6, J10-7",
    ),
    BUCKLING: Quantity("Rn", "kN", "24·tw³·√(E·fyw) / hw", "J10-8"),
}
RATIO = Quantity("r", "", "(hw/tw) / (Lb/bf)", "J10.4")
LARGEST_RATIO = Quantity("rmax", "", "2.3 if the flange cannot turn, else 1.7", "J10.4")
M_Y = Quantity("My", "kNm", "fyf·Sx")
C_R = Quantity("Cr", "MPa", "6.6×10⁶ if Mu < My, else 3.3×10⁶", "J10.4")
_PHI = {YIELDING: 1.0, CRIPPLING: 0.75, SIDESWAY: 0.85, BUCKLING: 0.9}


@dataclass(frozen=True)
class LateralBracing:
    """The longest unbraced length of either flange at the load, and whether the loaded flange is kept from turning."""

    length: Numbers
    restrained: bool


def nominal_strengths(panel: PatchPanel) -> dict[Rule, Numbers]:
    """Rn of J10.2, J10.3 and, for a force on each flange, J10.5. Near an end each is at most what it is in the span."""
    d = panel.hw + 2 * panel.tf
    bearing = panel.ss / d
    thin = 1 / (panel.t * panel.root_t)
    spread: Numbers = 5.0
    crippling = 0.8 * (1 + 3 * bearing * thin)
    if panel.load_type == "c":
        from_end = panel.c + panel.ss / 2
        spread = np.where(from_end <= d, 2.5, spread)
        long_bearing = np.where(bearing <= 0.2, 3 * bearing, 4 * bearing - 0.2)
        crippling = np.where(from_end < d / 2, 0.4 * (1 + long_bearing * thin), crippling)
    strengths = {
        YIELDING: panel.fyw * panel.tw * (spread * panel.tf + panel.ss),
        CRIPPLING: panel.S * panel.root_t * crippling,
    }
    if panel.load_type == "b":
        strengths[BUCKLING] = 24 * panel.S * panel.tw / panel.hw
    return strengths


def sidesway(panel: PatchPanel, bracing: LateralBracing, R_u: Numbers, M_u: Numbers) -> Check:
    """J10.4, for a single force. Where the limit state does not apply, the strength is infinite."""
    ratio = (panel.hw / panel.tw) / (bracing.length / panel.bf)
    modulus = second_moment(panel) / (panel.hw / 2 + panel.tf)
    M_y = panel.fyf * modulus
    C_r = np.where(np.abs(M_u) < M_y, 6.6e6, 3.3e6)
    largest = 2.3 if bracing.restrained else 1.7
    shape = 1 + 0.4 * ratio**3 if bracing.restrained else 0.4 * ratio**3
    nominal = C_r * panel.tw**3 * panel.tf / panel.hw**2 * np.where(ratio <= largest, shape, np.inf)
    known = panel.plates | given("mm", {"Lb": bracing.length}) | given("mm³", {"Sx": modulus})
    known |= given("kNm", {"Mu": np.abs(M_u)})
    return _factored(SIDESWAY, R_u, nominal, {RATIO: ratio, LARGEST_RATIO: largest, M_Y: M_y, C_R: C_r}, known)


def concentrated_force(
    panel: PatchPanel, R_u: Numbers, M_u: Numbers = 0.0, bracing: LateralBracing | None = None
) -> list[Check]:
    """Every limit state that applies. Without `bracing`, the flanges are held together sideways at the load."""
    known = panel.plates | given("mm", {"d": panel.hw + 2 * panel.tf, "ss": panel.ss})
    checks = [_factored(rule, R_u, nominal, {}, known) for rule, nominal in nominal_strengths(panel).items()]
    if bracing and panel.load_type != "b":
        checks.append(sidesway(panel, bracing, R_u, M_u))
    return checks


def _factored(
    rule: Rule, R_u: Numbers, nominal: Numbers, steps: dict[Quantity, Numbers], known: dict[Quantity, Numbers]
) -> Check:
    return Check(rule, R_u, _PHI[rule] * nominal, steps | {R_N[rule]: nominal}, known | {PHI: _PHI[rule]})
