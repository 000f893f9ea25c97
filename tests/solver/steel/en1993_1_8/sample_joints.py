"""Joints for tests: one with round dimensions to vary, and seeded random ones that can be built."""

import math

import numpy as np

from solver.steel.en1993_1_8 import clearances
from solver.steel.en1993_1_8.bolts import SIZES
from solver.steel.en1993_1_8.context import JointContext, joint_of
from solver.steel.en1993_1_8.inputs import Detail
from solver.steel.sections.catalogues import series
from solver.steel.sections.i_sections import ISection
from solver.steel.sections.inputs import i_section_of

# 0.8·r = 20 and 0.8·√2·a = 8, so that every m is round.
COLUMN = ISection(300, 300, 10, 20, 25, "column")
BEAM = ISection(400, 200, 10, 16, 20, "beam")
THROAT = 10 / math.sqrt(2)
PLAIN = {
    "steel": {"fy": 300, "fu": 450},
    "plate": {"thickness": 20, "width": 220, "above": 90, "below": 30},
    "bolts": {"diameter": 20, "grade": "10.9", "gauge": 120, "rows": [-40, 60, 340]},
    "welds": {"flange": THROAT, "web": THROAT},
}


def changed(table, **changes):
    """A table that is given is merged with the one that is there, and None takes a key out."""
    merged = {key: table.get(key, {}) | new if isinstance(new, dict) else new for key, new in changes.items()}
    return {key: value for key, value in (table | merged).items() if value is not None}


def plain(column=COLUMN, beam=BEAM, column_above=math.inf, **changes):
    return joint_of(Detail(**changed(PLAIN, **changes)), JointContext(column, beam, column_above))


def welded(**changes):
    return plain(plate=None, bolts=None, **changes)


def random_sections(rng):
    column = rng.choice(series(rng.choice(["HEA", "HEB", "HEM"]))[3:18])
    beam = rng.choice(series(rng.choice(["IPE", "IPE", "HEA"]))[4:])
    return i_section_of(str(column)), i_section_of(str(beam))


def _random_table(rng, depth):
    table = {key: str(rng.choice(["S235", "S275", "S355"])) for key in ("column_steel", "beam_steel", "plate_steel")}
    table["welds"] = {"flange": rng.integers(4, 12), "web": rng.integers(3, 8)}
    if rng.random() < 0.3:
        table["stiffeners"] = rng.integers(8, 25)
    if rng.random() < 0.15:
        return table
    size = SIZES[rng.choice(list(SIZES))]
    inner = rng.uniform(45, 90) + np.cumsum([0, *rng.uniform(2.2, 5, rng.integers(0, 4)) * size.hole])
    above, below = (rng.uniform(30, 60) * (rng.random() < chance) for chance in (0.6, 0.3))
    rows = [*([-above] if above else []), *inner[inner < depth - 130], depth - 70, *([depth + below] if below else [])]
    gauge = rng.uniform(80, 170)
    edge, end = rng.uniform(1.2, 2.5, 2) * size.hole
    plate = {"thickness": rng.integers(8, 36), "width": gauge + 2 * edge, "above": above + end, "below": below + end}
    grade = str(rng.choice(["4.6", "8.8", "10.9", "10.9"]))
    return table | {"plate": plate, "bolts": {"diameter": size.d, "grade": grade, "gauge": gauge, "rows": rows}}


def random_joints(count, seed=1):
    rng = np.random.default_rng(seed)
    found = []
    while len(found) < count:
        column, beam = random_sections(rng)
        above = rng.uniform(0, 150) if rng.random() < 0.3 else math.inf
        joint = joint_of(Detail(**_random_table(rng, beam.h)), JointContext(column, beam, above))
        if not any(clearances.faults(joint)):
            found.append(joint)
    return found
