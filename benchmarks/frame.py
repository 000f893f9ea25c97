"""Frame analyses a second in a Monte Carlo, beside OpenSeesPy.

python -m benchmarks.frame     needs: pip install openseespy
"""

from functools import partial
from itertools import count, pairwise

import numpy as np
import openseespy.opensees as ops

from benchmarks.measure import best_time
from solver import frame
from solver.frame.model.bar_layout import lay_out
from solver.frame.model.load_sets import case_sets
from solver.frame.model.places import value_at
from solver.frame.model.sizes import sizes_of
from solver.frame.reliability.simulation import Samples, Simulator
from tests.cases import case, run


def draw(samples):
    E, stiffness, *loads = np.random.default_rng(1).lognormal(0, [[0.05], [0.2], [0.15], [0.2]], (4, samples))
    return Samples(np.array(loads), E, stiffness[None])


def opensees(layout, sizes, pieces, factors, sample):
    """The joint moments of one sample. Each member has `pieces` elastic elements, and each joint a spring."""
    inputs, points = layout.frame, layout.structure.nodes.tolist()
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("PDelta" if inputs.order == 2 else "Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for node, point in enumerate(points):
        ops.node(node, *point)
    for node in layout.support_nodes.tolist():
        ops.fix(node, 1, 1, 1)
    tags, springs = count(len(points)), []
    vertical, horizontal = factors.loads[:, sample].tolist()
    for index, member in enumerate(layout.members):
        ends = layout.structure.bars[member.bars[0]].tolist()
        (x0, y0), (x1, y1) = points[ends[0]], points[ends[1]]
        chain = [ends[0], *(next(tags) for _ in range(pieces - 1)), ends[1]]
        for step, node in enumerate(chain[1:-1], start=1):
            ops.node(node, x0 + (x1 - x0) * step / pieces, y0 + (y1 - y0) * step / pieces)
        for end in (0, -1) if member.is_beam else ():
            chain[end] = tag = next(tags)
            ops.node(tag, *points[ends[end]])
            ops.equalDOF(ends[end], tag, 1, 2)
            ops.uniaxialMaterial(
                "Elastic",
                tag,
                sizes.initial_stiffness[len(springs), 0] / sizes.eta[len(springs), 0] * factors.stiffness[0, sample],
            )
            ops.element("zeroLength", tag, ends[end], tag, "-mat", tag, "-dir", 3)
            springs.append(tag)
        for pair in pairwise(chain):
            ops.element(
                "elasticBeamColumn",
                tag := next(tags),
                *pair,
                sizes.A[index, 0],
                inputs.E * factors.E[sample],
                sizes.I[index, 0],
                1,
            )
            if member.is_beam:
                udl = value_at(inputs.udl, inputs.grid.member_places[index][0])
                ops.eleLoad("-ele", tag, "-type", "-beamUniform", -udl * vertical)
    for node, force in zip([storey.heads[0] for storey in layout.geometry.storeys], inputs.horizontal, strict=True):
        ops.load(node, 1e3 * force * horizontal, 0, 0)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral" if inputs.order == 1 else "ProfileSPD")
    ops.test("NormDispIncr", 1e-3, 20)
    ops.algorithm("Linear" if inputs.order == 1 else "Newton")
    ops.integrator("LoadControl", 1)
    ops.analysis("Static")
    ops.analyze(1)
    return [ops.eleForce(tag, 3) for tag in springs]


def compare(name, pieces, samples, peer_samples):
    inputs = frame.Inputs.model_validate(case(f"frame/{name}"))
    layout, sizes = lay_out(inputs), sizes_of([inputs])
    normal = partial(dict, dist="lognormal", mean=1)
    random = {
        "E": normal(cov=0.05),
        "stiffness": normal(cov=0.2),
        "udl": normal(cov=0.15),
        "horizontal": normal(cov=0.2),
    }
    # Ours is the whole study, with drawing the samples; the peer's is the analyses alone.
    seconds, _ = best_time(
        partial(run, frame, case(f"frame/{name}"), reliability=random | {"method": "monte_carlo", "samples": samples})
    )
    factors = draw(peer_samples)
    peer_seconds, theirs = best_time(
        lambda: [opensees(layout, sizes, pieces, factors, sample) for sample in range(peer_samples)]
    )
    ours = (
        Simulator(layout, sizes, case_sets(layout, layout.loading.uncombined), inputs.order, lambda: None).joint_shares(
            factors
        )
        * sizes.resistance
    )
    rate, peer_rate = samples / seconds, peer_samples / peer_seconds
    difference = np.abs(ours - np.transpose(theirs)).max() / np.abs(ours).max()
    print(
        f"{name}: {rate:.0f} a second against {peer_rate:.0f}, {rate / peer_rate:.0f}× faster; moments differ by "
        f"{difference:.1e} of the largest"
    )


if __name__ == "__main__":
    compare("portal_end_plate", 1, 3_000_000, 3000)
    compare("three_bay_six_storey", 4, 30_000, 100)
