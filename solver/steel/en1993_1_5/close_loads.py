"""Patch loads that are closely spaced, EN 1993-1-5:2006 6.3(2). mm."""

from collections.abc import Iterator, Sequence


def load_groups(bearings: Sequence[tuple[float, float]], hw: float) -> Iterator[tuple[slice, float]]:
    """Each load alone, and each run of loads that is also checked as one, with its length ss.

    `bearings` are the loads' starts and ends, in the order of their centres. Loads within hw count as closely spaced.
    """
    for last, (last_start, last_end) in enumerate(bearings):
        for first, (first_start, first_end) in enumerate(bearings[: last + 1]):
            if last_start - first_end <= hw:
                between_centres = (last_start + last_end) / 2 - (first_start + first_end) / 2
                shortest = min(end - start for start, end in bearings[first : last + 1])
                yield slice(first, last + 1), max(between_centres, shortest)
