"""A million joints of random steel and thicknesses, beside metku: python -m benchmarks.joint"""

from itertools import combinations

import numpy as np

from benchmarks.measure import best_time
from solver.joint import Inputs
from solver.joint.inputs import JointScatter
from solver.joint.reliability import as_built, resistances, variables
from solver.probability.correlation import JointDistribution
from solver.probability.distributions import distribution

COUNT = 1_000_000
BATCH = 25_000
PEER_COUNT = 2000
JOINT = {
    "column": "HEA340",
    "beam": "IPE500",
    "steel": "S235",
    "plate": {"thickness": 15, "width": 240, "above": 85, "below": 15},
    "bolts": {"diameter": 24, "grade": "10.9", "gauge": 120, "rows": [-35, 50, 130, 450]},
    "welds": {"flange": 8, "web": 5},
}


def in_metku(joint):
    """An unstiffened end plate on a column that goes on. metku is told each row's place and each group."""
    from metku.eurocodes.en1993.en1993_1_8 import en1993_1_8 as code
    from metku.sections.steel.ISection import ISection
    from metku.structures.steel.end_plate_joint import EndPlateJoint

    def section(shape, steel):
        made = ISection(*(float(size) for size in (shape.h, shape.b, shape.tf, shape.tw, shape.r)), 355)
        made.material.fy = float(steel.fy)
        return made

    def place(index, first, last):
        is_end = index in (first, last)
        plate = code.OTHER_END_ROW if is_end else code.OTHER_INNER_ROW
        if rows[index] < 0:
            plate = code.ROW_OUTSIDE_BEAM_TENSION_FLANGE
        elif index == 0 or rows[index - 1] < 0:
            plate = code.FIRST_ROW_BELOW_BEAM_TENSION_FLANGE
        return {"flange": code.END_ROW if is_end else code.INNER_ROW, "plate": plate}

    bolting = joint.bolting
    rows = joint.tension_rows
    spans = sorted(combinations(range(len(rows)), 2), key=lambda span: span[1])
    made = EndPlateJoint(
        section(joint.column, joint.column_steel),
        section(joint.beam, joint.beam_steel),
        float(bolting.thickness),
        bolting.width,
        "S355",
        bolting.above,
        bolting.below,
        code.Bolt(int(bolting.size.d), float(bolting.grade)),
        [joint.beam.h / 2 - row for row in rows],
        bolting.edge,
        [place(index, 0, len(rows) - 1) for index in range(len(rows))],
        [list(range(first, last + 1)) for first, last in spans],
        [[place(index, first, last) for index in range(first, last + 1)] for first, last in spans],
        [code.TENSION_ROW] * len(rows),
    )
    made.end_plate.material.fy = float(bolting.steel.fy)
    made.weld_f = joint.welds.top
    made.weld_w = joint.welds.web
    return made


def main():
    inputs = Inputs(**JOINT)
    named = variables(inputs.joint, JointScatter())
    random = JointDistribution({name: distribution(variable) for name, variable in named.items()})
    rng = np.random.default_rng(1)

    def draw(count):
        return random.from_normal(rng.standard_normal((len(named), count)))

    seconds, _ = best_time(lambda: [resistances(inputs, draw(BATCH)) for _ in range(COUNT // BATCH)])
    print(f"steelbeta: {COUNT} joints in {seconds:.2f} s, {COUNT / seconds:.0f} a second")
    try:
        in_metku(inputs.joint)
    except ImportError:
        print("metku is not installed: pip install metku==0.1.35")
        return
    # metku's γM2 is fixed at 1.25, and its fub by the grade, so this fub makes the two alike.
    factors = draw(PEER_COUNT) | {"model": np.ones(PEER_COUNT), "fub": np.full(PEER_COUNT, 1 / 1.25)}
    joints = [as_built(inputs.joint, {name: x[index] for name, x in factors.items()}) for index in range(PEER_COUNT)]
    theirs, moments = best_time(lambda: [in_metku(joint).bending_resistance() / 1e6 for joint in joints])
    differences = np.abs(resistances(inputs, factors) / moments - 1)
    ratio = theirs / PEER_COUNT * COUNT / seconds
    print(f"metku: {PEER_COUNT / theirs:.0f} a second, so steelbeta is {ratio:.0f}× faster")
    print(f"Mj,R differs by {100 * differences.mean():.2f} % on average, and {100 * differences.max():.2f} % at most")


if __name__ == "__main__":
    main()
