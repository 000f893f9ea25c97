"""What must hold for any joint, and for any proposal."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from solver.errors import FieldError
from solver.steel.en1993_1_8 import clearances, warnings
from solver.steel.en1993_1_8.assembly import Assembly, Capacities
from solver.steel.en1993_1_8.components import Components
from solver.steel.en1993_1_8.context import JointContext, joint_of
from solver.steel.en1993_1_8.detailing import STOCK_PLATES, propose
from solver.steel.en1993_1_8.inputs import KIND_NAMES, Proposal
from solver.steel.en1993_1_8.rating import Rating
from solver.steel.sections.inputs import i_section_of
from tests.solver.steel.en1993_1_8.sample_joints import random_joints, random_sections

JOINTS = random_joints(120)
BETAS = np.random.default_rng(2).choice([0, 0.7, 1, 1, 1.5, 2], len(JOINTS))


def test_turning_over_twice_changes_nothing():
    for joint in JOINTS:
        once, twice = Rating(joint), Rating(joint.turned_over().turned_over())
        assert (twice.resistance, twice.initial_stiffness) == approx((once.resistance, once.initial_stiffness))


def test_no_component_is_overloaded_and_each_row_has_its_limit():
    seen = set()
    for upright, beta in zip(JOINTS, BETAS, strict=True):
        for joint in (upright, upright.turned_over()):
            rating = Rating(joint, beta, 200)
            assert all(each.check.holds for each in rating.components)
            assert len(rating.row_limits) == (len(joint.bolting.rows) if joint.bolting else 1)
            for row, limit in enumerate(rating.row_limits):
                if limit == "triangular":
                    assert rating.forces[row] == approx(rating.assembly.triangular(rating.forces[:row]))
            seen |= {limit.split()[0] for limit in rating.row_limits}
    assert seen >= {"web_panel", "column_web_compression", "beam_flange", "end_plate", "bolts", "triangular"}


def test_stacked_joints_give_what_each_gives_alone():
    each = [Components(joint).capacities for joint in JOINTS]
    stacked = Assembly(Capacities.stack(each), BETAS)
    alone = [Assembly(capacities, beta) for capacities, beta in zip(each, BETAS, strict=True)]
    for name in ("resistance", "initial_stiffness", "is_ductile"):
        assert getattr(stacked, name).tolist() == approx([np.asarray(getattr(one, name)).item() for one in alone])


def scaled(joint, fy=1.0, t=1.0):
    def stronger(steel):
        return replace(steel, fy=fy * steel.fy)

    bolting = joint.bolting
    return replace(
        joint,
        column=replace(joint.column, tf=t * joint.column.tf, tw=t * joint.column.tw),
        column_steel=stronger(joint.column_steel),
        beam_steel=stronger(joint.beam_steel),
        bolting=bolting and replace(bolting, thickness=t * bolting.thickness, steel=stronger(bolting.steel)),
    )


def test_arrays_give_what_plain_numbers_give():
    fy, t = np.array([0.8, 1.0, 1.4]), np.array([1.05, 0.9, 1.0])
    for joint in (joint for joint in JOINTS[:60] if joint.tension_rows or not joint.bolting):
        many = Assembly(Components(scaled(joint, fy, t)).capacities)
        each = [Rating(scaled(joint, *factors)) for factors in zip(fy, t, strict=True)]
        assert many.resistance == approx([one.resistance for one in each])
        assert many.initial_stiffness == approx([one.initial_stiffness for one in each])


def test_more_steel_is_weaker_only_by_the_triangular_limit():
    for joint, beta in zip(JOINTS, BETAS, strict=True):
        before = Rating(joint, beta)
        for after in (Rating(scaled(joint, fy=1.1), beta), Rating(scaled(joint, t=1.1), beta)):
            least = 0.75 if "triangular" in after.row_limits else 0.999
            assert after.resistance >= least * before.resistance


def test_more_shear_in_the_panel_never_helps():
    for joint in JOINTS:
        assembly = Assembly(Components(joint).capacities, np.linspace(0, 2, 9))
        assert (np.diff(assembly.initial_stiffness) <= 0).all()
        assert (np.diff(assembly.most_in_all) <= 0).all()


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "seed"), list(product(KIND_NAMES, range(2))))
def test_a_proposal_can_be_built_and_raises_no_doubt(kind, seed):
    rng = np.random.default_rng(seed)
    built = 0
    for above in (np.inf, np.inf, None, np.inf):
        site = JointContext(*random_sections(rng), above)
        moment = rng.choice([0, 0.3, 0.6]) * site.beam.Wpl * 355e-6
        try:
            detail = propose(Proposal(propose=kind, moment=moment or None, steel=rng.choice(["S235", "S355"])), site)
        except FieldError:
            continue
        built += 1
        joint = joint_of(detail, site)
        assert [*clearances.faults(joint), *warnings.of_the_detail(joint)] == []
        for rating in (Rating(joint), Rating(joint.turned_over())):
            assert [*warnings.of_the_welds(rating), *warnings.of_the_stiffeners(rating)] == []
        if detail.plate:
            assert detail.plate.thickness in STOCK_PLATES
            lengths = [*detail.bolts.rows, detail.bolts.gauge, detail.plate.width, site.beam.h + detail.plate.below]
            assert np.round(lengths, 2) % 5 == approx(0)
    assert built


def test_a_proposal_grows_with_the_moment_and_carries_it():
    site = JointContext(i_section_of("HEB300"), i_section_of("IPE400"))
    details = [propose(Proposal(propose="extended", moment=moment), site) for moment in (100, 200, 300, 375)]
    reached = [Rating(joint_of(detail, site)).resistance / 1e6 for detail in details]
    assert (np.array(reached) >= [100, 200, 300, 375]).all()
    assert reached[0] < 200
    assert [bool(detail.stiffeners) for detail in details[::3]] == [False, True]


def test_a_proposal_heeds_sagging_shear_and_ductility():
    site = JointContext(i_section_of("HEB300"), i_section_of("IPE400"))
    joint = joint_of(propose(Proposal(propose="extended_both", moment=50, ductile=True), site, 1, 0, 4e5, 2e8), site)
    for rating in (Rating(joint), Rating(joint.turned_over())):
        assert rating.assembly.is_ductile
        assert rating.parts.capacities.shear >= 4e5
    assert rating.resistance >= 2e8


@pytest.mark.parametrize(
    ("kind", "column", "beam", "words"),
    [("flush", "IPE100", "IPE300", "no room for the bolts"), ("welded", "HEB200", "HEB300", "wider than the column")],
)
def test_where_nothing_fits_the_reason_is_given(kind, column, beam, words):
    with pytest.raises(FieldError, match=words):
        propose(Proposal(propose=kind), JointContext(i_section_of(column), i_section_of(beam)))
