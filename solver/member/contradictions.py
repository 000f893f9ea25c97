"""Inputs that contradict each other, and whether the member would still pass with the worse of them."""

from collections.abc import Iterator
from dataclasses import replace

from solver.assumptions import optional_inputs, unused_warnings
from solver.member.checks import CodeCheck
from solver.member.inputs import Inputs
from solver.member.isolated_member import IsolatedMember
from solver.probability.distributions import distribution
from solver.probability.variables import Variable
from solver.steel.en1993_1_1 import grades, scope
from solver.steel.sections.catalogues import hiding_warning
from solver.steel.sections.inputs import shape_of
from solver.steel_not_checked import beyond_the_tables
from solver.verdict import NotChecked
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

# How far a measured mean may lie from the nominal size before it seems to be another section's: a share, and mm.
_TOLERANCES = {"h": (0.02, 4.0), "b": (0.02, 4.0), "tw": (0.07, 0.0), "tf": (0.07, 0.0), "t": (0.07, 0.0)}
_AREA_TOLERANCE = 0.01  # tables round to three figures
_CHARACTERISTIC = 0.05  # the share of a steel that may lie under its nominal yield stress
_OVERSTRENGTH = 1.4  # a mean above this multiple of the nominal fy is usually another grade's

_LATERAL_KEYS = ("C1", "load_level", "C2")


def unused_keys(inputs: Inputs) -> list[str]:
    """Those that have no bearing on this result, dotted below the top."""
    keys = [".".join(map(str, found.path)) for found in optional_inputs(inputs) if not found.is_used]
    keys += [key for key in ("steel", "catalogue") if getattr(inputs, key) is None]
    shape = shape_of(inputs.section)
    for table in ("geometry", "relative_geometry"):
        keys += [f"{table}.{key}" for key, _ in inputs.geometry if key not in shape.MEASURED]
    if not shape.is_open and inputs.twist_length is None:
        keys.append("twist_length")
    if not shape.buckles_laterally:
        keys += _LATERAL_KEYS
    if inputs.method == "exact":
        keys.append("sampling")
    return keys


def contradictions(inputs: Inputs) -> Iterator[StudyWarning]:
    member = inputs.member
    shape = shape_of(member.section)
    if hiding := hiding_warning(member.section):
        yield hiding
    for key, mean in _odd_dimensions(member).items():
        yield _contradiction(
            f"The measured {key} has a mean of {figure(mean, 4)} mm, but {shape.name} has {key} = "
            f"{getattr(shape, key):g} mm. The design uses the section's value, and β the measured one."
        )
    if _area_is_odd(member):
        yield _contradiction(
            f"The area is given as {member.area:g} mm², but {shape.name} has {shape.A:.0f} mm². The given one is used."
        )
    for name, steel in inputs.steels.items():
        yield from _of_steel(name, steel, member.fy_nominal)
    yield from _of_material(member)
    yield from unused_warnings(inputs)


def doubts(checked: CodeCheck) -> list[NotChecked]:
    """The check again, with the weaker of each two values that contradict each other."""
    inputs = checked.inputs
    member = checked.capacity.member
    own = shape_of(member.section)
    shape = checked.capacity.shape
    thickness = float(shape.thickest)
    not_checked = beyond_the_tables([(member.fy_nominal, thickness)])

    shares = {key: mean / getattr(own, key) for key, mean in _odd_dimensions(member).items()}
    smaller = {key: share * getattr(shape, key) for key, share in shares.items() if share < 1}
    changes = [f"{key} = {figure(size, 4)} mm" for key, size in smaller.items()]
    fractiles = [float(distribution(steel).quantile(_CHARACTERISTIC)) for steel in inputs.steels.values()]
    fy = max(min(grades.yield_stress(member.fy_nominal, thickness), *fractiles), 1.0)
    if fy < member.fy_nominal:
        changes.append(f"fy = {fy:.0f} MPa")
    area = member.area
    if area and area > own.A and _area_is_odd(member):
        area = None
        changes.append(f"A = {shape.A:.0f} mm²")
    if not changes:
        return not_checked

    capacity = checked.capacity.varied(fy_nominal=fy, area=area)
    capacity = replace(capacity, shape=shape.resized(smaller))
    start = f"The member with {listing(changes)}, as the warnings suggest"
    if capacity.member.is_a_shell(capacity.shape):
        return [*not_checked, NotChecked(f"{start}. It would be a class 4 tube, which is not covered.", True)]
    design = replace(checked, capacity=capacity).design()
    return [
        *not_checked,
        NotChecked(f"{start}. It would be used to {percent(design.utilisation, 3)}.", not design.passes),
    ]


def _contradiction(text: str, weight: Weight = Weight.UNSAFE) -> StudyWarning:
    return StudyWarning(Kind.CONTRADICTION, weight, text)


def _odd_dimensions(member: IsolatedMember) -> dict[str, float]:
    """The means of those measured dimensions that are not the section's."""
    shape = shape_of(member.section)
    odd = {}
    for key, measured in member.measured.items():
        mean = measured.mean_and_sd()[0]
        share, least = _TOLERANCES[key]
        if abs(mean - getattr(shape, key)) > max(share * getattr(shape, key), least):
            odd[key] = mean
    return odd


def _area_is_odd(member: IsolatedMember) -> bool:
    if member.area is None or member.mode == "bending":
        return False
    return abs(member.area / float(shape_of(member.section).A) - 1) > _AREA_TOLERANCE


def _of_steel(name: str, steel: Variable, nominal: float) -> Iterator[StudyWarning]:
    real = distribution(steel)
    mean = real.mean_and_sd()[0]
    start = f"{name}: the mean yield stress is {mean:.0f} MPa"
    if mean < nominal:
        yield _contradiction(f"{start}, under the nominal {nominal:g} MPa that the design uses.")
    elif real.quantile(_CHARACTERISTIC) < nominal:
        share = percent(float(real.cdf(nominal)))
        text = f"{start}, and {share} of this steel is under the nominal {nominal:g} MPa that the design uses."
        yield _contradiction(text, Weight.DOUBT)
    elif mean > _OVERSTRENGTH * nominal:
        yield _contradiction(
            f"{start}, far above the nominal {nominal:g} MPa. If it is another grade's, β is too high."
        )


def _of_material(member: IsolatedMember) -> Iterator[StudyWarning]:
    shape = shape_of(member.section)
    for plate, thickness in shape.thicknesses.items():
        if warning := grades.thick_plate_warning(f"The {plate}", member.fy_nominal, float(thickness)):
            yield warning
    if warning := scope.high_strength_warning(member.fy_nominal):
        yield warning
    if member.mode != "tension":
        yield from scope.moduli_warnings(member.E, member.G)
