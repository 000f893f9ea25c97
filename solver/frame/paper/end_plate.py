"""The estimate of Nguyen (2019) for an extended end plate between an HEB and an IPE. Sizes are in mm."""

from collections.abc import Iterator, Mapping

from solver.results import Numbers
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing

COLUMN_DEPTHS = (140, 400)  # where the formulas hold
BEAM_DEPTHS = (160, 400)


def resistance(hc: Numbers, hb: Numbers, plate: Numbers, bolt: Numbers) -> Numbers:
    """Mj,Rd in kNm, Eq. 1."""
    return 7.4e-5 * hc**0.62 * hb**1.2 * plate**0.4 * bolt**0.85


def stiffness(hc: Numbers, hb: Numbers, plate: Numbers, bolt: Numbers) -> Numbers:
    """Sj,ini in kNm/rad, Eq. 2. It is negative in a corner of its range."""
    return 1.5 * hc**0.44 * hb**1.2 * plate**0.35 * bolt**0.005 - 19211


def _is_in_range(hc: float, hb: float) -> bool:
    return COLUMN_DEPTHS[0] <= hc <= COLUMN_DEPTHS[1] and BEAM_DEPTHS[0] <= hb <= BEAM_DEPTHS[1]


def warnings(depths: Mapping[str, tuple[float, float]]) -> Iterator[StudyWarning]:
    """`depths` are hc and hb of each joint that is estimated, by its name."""
    if outside := [name for name, own in depths.items() if not _is_in_range(*own)]:
        text = (
            f"The end plates at {listing(outside)} are outside the range of their formulas (hc {COLUMN_DEPTHS[0]} to "
            f"{COLUMN_DEPTHS[1]} mm, hb {BEAM_DEPTHS[0]} to {BEAM_DEPTHS[1]} mm), so their values are extrapolated."
        )
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    if depths:
        text = (
            "The end plates' stiffness and resistance are an estimate for preliminary design: the formulas know "
            "neither the steel nor the bolt grade."
        )
        yield StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, text)
