"""Where the steel or the factors leave the scope of EN 1993-1-1:2005 and EN 1993-1-5:2006."""

from collections.abc import Iterator, Mapping

from solver.steel.en1993_1_1.grades import STRONGEST, STRONGEST_OF_ALL
from solver.steel.material import MODULUS, SHEAR_MODULUS
from solver.warnings import Kind, StudyWarning, Weight


def strength_warning(fy: float) -> StudyWarning | None:
    if fy <= STRONGEST_OF_ALL:
        return None
    text = f"fy = {fy:g} MPa is beyond the Eurocode's rules, which end at {STRONGEST_OF_ALL:g} MPa (EN 1993-1-12)."
    return StudyWarning(Kind.RANGE, Weight.UNSAFE, text)


def high_strength_warning(fy: float) -> StudyWarning | None:
    """For a check that applies EN 1993-1-1 alone."""
    if fy <= STRONGEST:
        return None
    text = (
        f"EN 1993-1-1 covers steels up to {STRONGEST:g} MPa, and EN 1993-1-12 up to {STRONGEST_OF_ALL:g} MPa. Only "
        f"the former's rules are applied to fy = {fy:g} MPa."
    )
    return StudyWarning(Kind.RANGE, Weight.UNSAFE if strength_warning(fy) else Weight.DOUBT, text)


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


def moduli_warnings(E: float, G: float) -> Iterator[StudyWarning]:
    for symbol, value, most in (("E", E, MODULUS), ("G", G, SHEAR_MODULUS)):
        if value > most:
            text = f"{symbol} = {value:g} MPa is above the {most:g} MPa of EN 1993-1-1 3.2.6."
            yield StudyWarning(Kind.CONTRADICTION, Weight.UNSAFE, text)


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
