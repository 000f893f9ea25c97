"""What a verdict must leave open where a steel lies beyond the Eurocode's tables."""

from collections.abc import Iterable

from solver.steel.en1993_1_1 import grades, scope
from solver.verdict import NotChecked
from solver.warnings import Kind, Weight


def beyond_the_tables(plates: Iterable[tuple[float, float]]) -> list[NotChecked]:
    """`plates` holds each one's nominal fy and its thickness."""
    not_checked = []
    for fy, thickness in plates:
        if scope.strength_warning(fy):
            not_checked.append(NotChecked(f"Whether the Eurocode's rules hold at fy = {fy:g} MPa.", could_govern=True))
        thick = grades.thick_plate_warning("A plate", fy, thickness)
        if thick and thick.kind is Kind.RANGE:
            text = f"Whether a plate of {thickness:g} mm has fy = {fy:g} MPa."
            not_checked.append(NotChecked(text, could_govern=thick.weight is Weight.UNSAFE))
    return list(dict.fromkeys(not_checked))
