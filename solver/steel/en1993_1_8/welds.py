"""The double fillets around the beam, EN 1993-1-8:2005 4.5.3 and 6.2.3. N and mm; every function takes arrays.

They must not limit Mj,Rd, so they are checked for the forces at Mj,Rd and take no part in it.
"""

from dataclasses import replace

import numpy as np

from solver.results import Numbers
from solver.steel.check import Check, Quantity, Rule, given
from solver.steel.en1993_1_8.joint import Joint, Metal

LEAST_THROAT = 3.0  # 4.5.2(2)

FLANGE_WELD = Rule("flange_weld", "Weld of the tension flange", "EN 1993-1-8 6.2.3(4)", "areq / a", "mm")
COMPRESSED_WELD = Rule("compressed_weld", "Weld of the compression flange", "EN 1993-1-8 6.2.3(4)", "areq / a", "mm")
WEB_WELD = Rule("web_weld", "Weld of the web in tension", "EN 1993-1-8 6.2.3(4)", "areq / a", "mm")
WEB_SHEAR = Rule("weld_shear", "Weld of the web in shear", "EN 1993-1-8 4.5.3.2", "VEd / Vw,Rd", "kN")

STRENGTH = Quantity("fw", "MPa", "fu / (βw·γM2); of the weaker part", "(4.1)")
FULL = Quantity("afull", "mm", "t·fy / (√2·fw·γM0); as strong as the beam's plate")
SHARE = Quantity("n", "", "the share of that plate's strength that Mj,Rd takes")
NEEDED = Quantity("areq", "mm", "n·afull")
LENGTH = Quantity("lw", "mm", "between the beam's roots")
LEFT = Quantity("kw", "", "the share of the weld that the tension leaves for shear")
V_RD = Quantity("Vw,Rd", "kN", "2·a·lw·kw·fw / √3", "(4.1)")


def correlation_factor(grade: float) -> float:
    """βw of Table 4.1."""
    return next(factor for most, factor in ((235, 0.8), (275, 0.85), (355, 0.9), (np.inf, 1.0)) if grade <= most)


def _weaker(joint: Joint) -> Metal:
    behind = joint.bolting.steel if joint.bolting else joint.column_steel
    return min(joint.beam_steel, behind, key=lambda steel: np.mean(steel.fu) / correlation_factor(steel.grade))


def _strength(joint: Joint) -> tuple[Numbers, dict[Quantity, Numbers]]:
    steel = _weaker(joint)
    beta_w = correlation_factor(steel.grade)
    known = given("MPa", {"fu": steel.fu}) | given("", {"βw": beta_w, "γM2": joint.factors.gamma_M2})
    return steel.fu / (beta_w * joint.factors.gamma_M2), known


def full_strength_throat(joint: Joint, thickness: Numbers) -> Numbers:
    """By the directional method, for a plate of the beam that is pulled across its welds."""
    return thickness * joint.beam_steel.fy / (np.sqrt(2) * _strength(joint)[0] * joint.factors.gamma_M0)


def _pulled(rule: Rule, joint: Joint, thickness: Numbers, throat: float, share: Numbers) -> Check:
    strength, known = _strength(joint)
    full = full_strength_throat(joint, thickness)
    share = np.minimum(share, 1)
    known |= given("mm", {"t": thickness}) | given("MPa", {"fy": joint.beam_steel.fy})
    known |= given("", {"γM0": joint.factors.gamma_M0})
    return Check(
        rule, share * full, throat, {STRENGTH: strength, FULL: full, SHARE: share, NEEDED: share * full}, known
    )


def _flange_share(joint: Joint, force: Numbers) -> Numbers:
    return force * joint.factors.gamma_M0 / (joint.beam.b * joint.beam.tf * joint.beam_steel.fy)


def flange_tension(joint: Joint, force: Numbers) -> Check:
    """`force` is all of the joint's tension. On an unstiffened column, 4.10(5) asks for full strength."""
    share = _flange_share(joint, force) if joint.bolting or joint.stiffeners else 1.0
    return _pulled(FLANGE_WELD, joint, joint.beam.tf, joint.welds.top, share)


def flange_compression(joint: Joint, force: Numbers) -> Check:
    """Unless the flange bears on an end plate, its whole force passes through the welds."""
    share = 0.0 if joint.bolting and joint.welds.bearing else _flange_share(joint, force)
    return _pulled(COMPRESSED_WELD, joint, joint.beam.tf, joint.welds.bottom, share)


def web_tension(joint: Joint, share: Numbers) -> Check:
    """`share` is the web's stress over its strength, where that is highest."""
    return _pulled(WEB_WELD, joint, joint.beam.tw, joint.welds.web, share)


def web_shear(joint: Joint, V_Ed: Numbers, pulled: Check | None = None) -> Check:
    """`pulled` is the check of `web_tension`. An end plate bears on the column, so only half of its weld is pulled."""
    strength, known = _strength(joint)
    length = joint.beam.flat_web
    left: Numbers = 1.0
    if pulled:
        # A weld of full strength cannot break before the web yields, which then passes the moment to the flanges.
        is_full = pulled.resistance >= pulled.steps[FULL]
        left = np.where(is_full, 1, np.sqrt(np.maximum(1 - pulled.utilisation**2, 1e-6)))
        left = (1 + left) / 2 if joint.bolting else left
    resistance = 2 * joint.welds.web * length * left * strength / np.sqrt(3)
    steps = {STRENGTH: strength, LENGTH: length, LEFT: left, V_RD: resistance}
    return Check(WEB_SHEAR, V_Ed, resistance, steps, known | given("mm", {"a": joint.welds.web}))


def for_a_hinge(check: Check, braced: bool) -> Check:
    """6.2.3(5): where the joint must rotate, its welds carry 1.4 or 1.7 times Mj,Rd, or else the whole beam."""
    share = np.minimum((1.4 if braced else 1.7) * check.steps[SHARE], 1)
    needed = share * check.steps[FULL]
    return replace(check, effect=needed, steps={**check.steps, SHARE: share, NEEDED: needed})
