"""Where the steel or the factors leave the scope of EN 1993-1-1:2005 and EN 1993-1-5:2006."""

from collections.abc import Mapping

from solver.steel.en1993_1_1.grades import STRONGEST_OF_ALL
from solver.steel.material import MODULUS
from solver.warnings import Kind, StudyWarning, Weight


def strength_warning(fy: float) -> StudyWarning | None:
    if fy <= STRONGEST_OF_ALL:
        return None
    text = f"fy = {fy:g} MPa is beyond the Eurocode's rules, which end at {STRONGEST_OF_ALL:g} MPa (EN 1993-1-12)."
    return StudyWarning(Kind.RANGE, Weight.UNSAFE, text)


def hybrid_warning(fy_flange: float, fy_web: float) -> StudyWarning | None:
    if fy_flange <= 2 * fy_web:
        return None
    text = (
        f"The flanges' fy = {fy_flange:g} MPa is more than twice the web's {fy_web:g} MPa, the limit of "
        "EN 1993-1-5 4.3(6)."
    )
    return StudyWarning(Kind.RANGE, Weight.UNSAFE, text)


def modulus_warning(E: float) -> StudyWarning | None:
    if E <= MODULUS:
        return None
    text = f"The checks use E = {E:g} MPa, but EN 1993-1-1 3.2.6 gives steel {MODULUS:g} MPa."
    return StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)


def factor_warnings(factors: Mapping[str, float]) -> list[StudyWarning]:
    """`factors` are partial factors by their symbols, with γM0 and γM1 among them."""
    texts = [
        f"{symbol} = {value:g} is under 1, so it takes safety away." for symbol, value in factors.items() if value < 1
    ]
    if factors["γM1"] < factors["γM0"]:
        texts.append(
            f"γM1 = {factors['γM1']:g} is under γM0 = {factors['γM0']:g}. The web is checked with γM1, even where it "
            "yields before it buckles."
        )
    return [StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text) for text in texts]
