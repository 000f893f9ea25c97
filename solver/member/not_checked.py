"""The verdict on a real member, with what its checks leave open."""

from collections.abc import Iterator
from dataclasses import replace

from solver.assumptions import changed, judged, open_inputs
from solver.member.checks import CodeCheck
from solver.member.inputs import Inputs
from solver.member.warnings import CHARACTERISTIC, area_is_odd, odd_dimensions
from solver.probability.distributions import distribution
from solver.steel.en1993_1_1 import grades
from solver.steel.en1993_1_5 import webs
from solver.steel.sections.inputs import MemberSection, shape_of
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import Judgement, NotChecked
from solver.wording import figure, listing, percent

_NEVER_CHECKED = {
    "tension": ["Bending, as from an eccentric connection, and any reversal of the force."],
    "compression": ["Bending together with the compression, as from an eccentric load."],
    "bending": [
        "The web under point loads and reactions, and the stiffeners and forks at the supports.",
        "Axial force, bending about z, torsion, and holes in the flanges.",
    ],
}


def judgement_of(checked: CodeCheck, section: MemberSection) -> Judgement:
    """`section` is the member's own, or the one that `checked` has in its place."""

    def judge(worse: Inputs) -> Judgement:
        other = CodeCheck.of(worse).with_shape(shape_of(section))
        assert other
        return as_it_stands(other)

    opened = open_inputs(changed(checked.inputs, {("section",): section}))
    return judged(checked.inputs, as_it_stands(checked), judge, opened)


def as_it_stands(checked: CodeCheck) -> Judgement:
    capacity = checked.capacity
    not_checked = beyond_the_tables([(capacity.member.fy_nominal, float(capacity.shape.thickest))])
    not_checked += _with_the_weaker_values(checked)
    not_checked += map(NotChecked, _NEVER_CHECKED[checked.inputs.mode])
    not_checked += _of_the_factors(checked)
    if checked.inputs.mode == "bending" and capacity.section_class == 4:
        induced = webs.flange_into_web(capacity.shape, capacity.steel())
        if not induced.holds:
            not_checked.append(NotChecked(webs.flange_induced_doubt(induced), True))
        not_checked.append(NotChecked("Shear lag, which weakens a wide flange on a short span (EN 1993-1-5 3)."))
    not_checked.append(NotChecked("Connections, deflection, fatigue and fire. Gk must include the member's weight."))
    return Judgement.of(checked.checks(), not_checked)


def _with_the_weaker_values(checked: CodeCheck) -> Iterator[NotChecked]:
    """The check again, with the weaker of each two values that contradict each other."""
    member = checked.capacity.member
    own = shape_of(member.section)
    shape = checked.capacity.shape
    shares = {key: mean / getattr(own, key) for key, mean in odd_dimensions(member).items()}
    smaller = {key: share * getattr(shape, key) for key, share in shares.items() if share < 1}
    changes = [f"{key} = {figure(size, 4)} mm" for key, size in smaller.items()]
    fractiles = [float(distribution(steel).quantile(CHARACTERISTIC)) for steel in checked.inputs.steels.values()]
    fy = max(min(grades.yield_stress(member.fy_nominal, float(shape.thickest)), *fractiles), 1.0)
    if fy < member.fy_nominal:
        changes.append(f"fy = {fy:.0f} MPa")
    area = member.area
    if area and area > own.A and area_is_odd(member):
        area = None
        changes.append(f"A = {shape.A:.0f} mm²")
    if not changes:
        return

    capacity = checked.capacity.varied(fy_nominal=fy, area=area)
    capacity = replace(capacity, shape=shape.resized(smaller))
    start = f"The member with {listing(changes)}, as the warnings suggest"
    if capacity.member.is_a_shell(capacity.shape):
        yield NotChecked(f"{start}. It would be a class 4 tube, which is not covered.", True)
    else:
        design = replace(checked, capacity=capacity).design()
        yield NotChecked(f"{start}. It would be used to {percent(design.utilisation, 3)}.", not design.passes)


def _of_the_factors(checked: CodeCheck) -> Iterator[NotChecked]:
    """A national annex may lower them, but none goes under 1."""
    inputs = checked.inputs
    recommended = checked.with_recommended_factors.design()
    if not recommended.passes and checked.design().passes:
        used = percent(recommended.utilisation, 3)
        is_under_one = min(inputs.gamma_G, inputs.gamma_Q, inputs.gamma_M) < 1
        yield NotChecked(f"The recommended partial factors, with which it would be used to {used}.", is_under_one)
