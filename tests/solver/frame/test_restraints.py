import numpy as np
import pytest
from pydantic import ValidationError

from solver import frame
from solver.steel.en1993_1_1.beam_columns import L_LT, LENGTH, M_CR
from solver.steel.sections.catalogues import catalogue
from tests.cases import run
from tests.solver.frame import ritz_beam

BEAM = {
    "storeys": [3000],
    "bays": [9000],
    "columns": "HEB300",
    "beams": "IPE400",
    "joints": "pinned",
    "base": "fixed",
}
M_PL = 1307e3 * 355


def beam(loads=None, table=None, **design):
    cases = [{"name": "Load", "kind": "permanent", "loads": loads or [{"on": "B1.1", "line": 20}]}]
    design |= {"self_weight": False, "factors": {"gamma_G": 1}, "bearing": "stiffened"}
    return run(frame, BEAM | (table or {}), load_cases=cases, design=design).design.members[2]


def by_curve(M_cr, M_Rk, alpha):
    slenderness = np.sqrt(M_Rk / M_cr)
    phi = 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    return M_Rk * min(1, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))


def test_a_spacing_stands_in_its_worst_position():
    """Restraints at 4000 and 8000 are kinder than a free length of 4000 about mid-span, which the spacing allows."""
    spaced = beam(beam_restraint=4000).checks["lateral"]
    assert spaced == pytest.approx(beam(beam_restraint=[2500, 6500]).checks["lateral"], rel=1e-6)
    assert spaced > 1.03 * beam(beam_restraint=[4000, 8000]).checks["lateral"]


@pytest.mark.slow
@pytest.mark.parametrize("spacing", [1000, 2900, 4600, 8800])
def test_no_restraints_that_keep_to_a_spacing_are_worse_than_it(spacing):
    loads = [{"on": "B1.1", "line": 6}, {"on": "B1.1", "force": 70, "at": 2300}]
    worst = beam(loads, beam_restraint=spacing).checks["lateral"]
    for first in np.random.default_rng(spacing).uniform(150, spacing, 4):
        positions = np.arange(first, 9000, spacing).tolist()
        assert beam(loads, beam_restraint=positions).checks["lateral"] <= worst * 1.005


def test_the_top_flange_holds_a_sagging_beam_but_not_a_lifted_one():
    assert beam(beam_top_restraint=0).checks["lateral"] == pytest.approx(20 * 9000**2 / 8 / M_PL, rel=1e-3)
    assert beam(beam_top_restraint=3000).checks["lateral"] == pytest.approx(beam(beam_restraint=3000).checks["lateral"])
    lifted = [{"on": "B1.1", "line": -20}]
    assert beam(lifted, beam_top_restraint=0).checks["lateral"] == pytest.approx(beam(lifted).checks["lateral"])


def test_the_top_flange_does_not_hold_a_strut():
    push = [{"on": "C1.1", "force": 300, "at": 3000, "direction": "right"}]
    held = beam(push, beam_top_restraint=0)
    assert held.working.steps[LENGTH["z"]] == 9000
    assert held.utilisation == pytest.approx(beam(push).utilisation, rel=1e-3)


def test_a_members_own_restraints_replace_the_common_ones():
    found = beam(beam_restraint=0, restraints=[{"on": "b1.1", "both": [3000]}], load_level="centre")
    assert found.working.steps[L_LT] == pytest.approx(6000)


def test_positions_on_a_rafter_are_horizontal():
    found = beam(table={"roof_pitch": 30}, beam_restraint=[4500])
    assert found.working.steps[L_LT] == pytest.approx(4500 / np.cos(np.radians(30)))


@pytest.mark.parametrize(
    ("load", "C1", "C2"),
    [({"line": 20}, 1.127, 0.454), ({"force": 90, "at": 4500}, 1.348, 0.630)],  # NCCI SN003, Table 3.2
)
def test_a_load_on_the_top_flange(load, C1, C2):
    shape = catalogue()["IPE400"]
    euler = np.pi**2 * 210_000 * shape.Iz / 9000**2
    height = C2 * 200
    published = C1 * euler * (np.sqrt(shape.Iw / shape.Iz + 81_000 * shape.It / euler + height**2) - height)
    ours = beam([{"on": "B1.1", **load}], load_level="top").working.steps[M_CR]
    assert 0.92 * published < ours < 1.01 * published


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_lateral_buckling_is_never_much_kinder_than_the_ritz_method(seed):
    rng = np.random.default_rng(seed)
    line, force = rng.choice([12, 12, -8, 0]), rng.choice([25, 70])
    at = 900 * int(rng.integers(1, 10))
    held = np.linspace(0, 9000, rng.choice([0, 0, 1, 2, 5, 24]) + 2)[1:-1]
    level = rng.choice(["top", "centre"])
    loads = [{"on": "B1.1", "line": float(line)}, {"on": "B1.1", "force": float(force), "at": at}]
    table = BEAM | {"joints": {"stiffness": float(rng.choice([0, 8000, 1e6]))}}
    design = {"load_level": str(level), "beam_top_restraint": held.tolist() or None}
    checked = beam(loads, table, **design).checks["lateral"]

    given = run(frame, table, udl=float(line), point_loads=[{"x": at, "force": float(force)}])
    left, _, right = 1e6 * given.beam_moments[0, 0]
    x = np.linspace(0, 9000, ritz_beam.POINTS)
    moment = left + (right - left) * x / 9000 + line * x * (9000 - x) / 2
    moment += 1e3 * force * np.minimum(x * (9000 - at), at * (9000 - x)) / 9000
    load = line + np.where(np.isclose(x, at), 1e3 * force / x[1], 0)
    factor = ritz_beam.critical_factor(catalogue()["IPE400"], 9000, moment, load if level == "top" else None, held)
    peak = np.abs(moment).max()
    exact = peak / by_curve(factor * peak if factor > 1e-9 else 1e30, M_PL, 0.34)
    assert checked > 0.97 * exact


@pytest.mark.parametrize(
    ("design", "message"),
    [
        ({"beam_restraint": 2}, "2 m is 2000"),
        ({"beam_restraint": [3, 6]}, "3 m is 3000"),
        ({"beam_top_restraint": [9500]}, "9500, beyond the length of 9000"),
        ({"restraints": [{"on": "B2.1"}]}, "B2.1 is not in this frame, which has B1.1 to B1.1"),
        ({"restraints": [{"on": "C1.1", "top": 0}]}, "is for a beam"),
        ({"restraints": [{"on": "C1.1"}, {"on": "c1.1"}]}, "same member"),
    ],
)
def test_bad_restraints_are_refused(design, message):
    with pytest.raises(ValidationError, match=message):
        beam(**design)
