"""Details that fit two sections and can be built: stock plates, round dimensions, and welds of full strength. mm."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

from solver.errors import FieldError
from solver.steel.en1993_1_8 import clearances, warnings
from solver.steel.en1993_1_8.assembly import REACHED, Assembly, Capacities
from solver.steel.en1993_1_8.bolts import LEAST_EDGE, LEAST_GAUGE, SIZES, BoltGrade, BoltSize
from solver.steel.en1993_1_8.components import Components
from solver.steel.en1993_1_8.context import JointContext, bare_joint, joint_of, plate_metal
from solver.steel.en1993_1_8.inputs import (
    KIND_NAMES,
    BoltInputs,
    Detail,
    JointKind,
    JointMaterials,
    PlateInputs,
    Proposal,
    WeldInputs,
)
from solver.steel.en1993_1_8.joint import LEG, Joint, Stiffeners, Throats
from solver.steel.en1993_1_8.takeoff import takeoff
from solver.steel.en1993_1_8.welds import full_strength_throat

STOCK_PLATES = (8, 10, 12, 15, 20, 25, 30, 35, 40)
USUAL_BOLTS = (12, 16, 20, 24, 30, 36)
_MOST_INNER_ROWS = 4
_LEAST_THROAT = 4
_SMALLEST_USUAL_BOLT = 16  # a smaller one is easily over-tightened
_THINNEST = 10  # a thinner plate warps as it is welded
_EXTENSION = 70  # about the least that a row outside the flange takes
_CLEARANCE = 3  # around a washer
_BOLT_AS_STEEL = 2.5  # kg: drilling and tightening a bolt is as much work as this much plate
# Where no moment is asked for: shares of the beam's resistances, and of its depth.
_USUAL_MOMENT = {"flush": 0.3, "extended": 0.5, "extended_both": 0.5, "welded": 0.5}
_USUAL_SHEAR = 0.25
_USUAL_BOLT = 1 / 18
_LARGEST_BOLT = 1 / 12
_NEARLY = 0.97  # of the strongest detail, where none is strong enough
_ROUGHLY = 0.9  # the same, where no moment is asked for


@dataclass(frozen=True)
class Recipe:
    """A detail without its dimensions, so that it can follow the sections."""

    kind: JointKind
    stiffened: bool = False
    bolt: int = 0
    plate: float = 0
    inner_rows: int = 1  # between the top flange and mid-depth
    lower_rows: int = 1  # and between there and the bottom flange
    bolt_grade: BoltGrade = "10.9"


def recipes(kind: JointKind, bolt_grade: BoltGrade) -> Iterator[Recipe]:
    """Plates run from half the bolt, which is ductile, to a little over it, which uses the bolt up."""
    if kind == "welded":
        yield from (Recipe(kind, stiffened) for stiffened in (False, True))
        return
    for stiffened, bolt, plate, rows in product(
        (False, True), USUAL_BOLTS, STOCK_PLATES, range(1, _MOST_INNER_ROWS + 1)
    ):
        if 0.5 * bolt <= plate <= 1.25 * bolt:
            for lower_rows in [rows] if kind == "extended_both" else range(1, min(rows, 2) + 1):
                yield Recipe(kind, stiffened, bolt, plate, rows, lower_rows, bolt_grade)


def rounded_up(length: float, step: int = 5) -> int:
    return step * math.ceil(length / step - 1e-9)


def build(recipe: Recipe, materials: JointMaterials, site: JointContext) -> Detail | None:
    """None if the recipe does not fit these sections."""
    outline = _outline(recipe, materials, site)
    stiffeners = outline.stiffeners.thickness if outline.stiffeners else None
    parts: dict[str, object] = {"welds": WeldInputs(flange=outline.welds.top, web=outline.welds.web)}
    if stiffeners:
        parts["stiffeners"] = stiffeners
    if recipe.kind != "welded":
        if not (bolted := _bolted(recipe, outline)):
            return None
        parts["plate"], parts["bolts"] = bolted
    named = {key: getattr(materials, key) for key in JointMaterials.model_fields if key in materials.model_fields_set}
    detail = Detail.model_validate(named | parts)
    joint = joint_of(detail, site)
    if any(clearances.faults(joint)) or any(warnings.of_the_shape(joint)):
        return None
    return detail


def _outline(recipe: Recipe, materials: JointMaterials, site: JointContext) -> Joint:
    """The joint with its welds and stiffeners, which the bolts must keep clear of."""
    joint = bare_joint(materials, site, Throats(0, 0, 0))
    welded_to = joint
    if recipe.kind != "welded":
        welded_to = replace(joint, column_steel=plate_metal(materials, site, recipe.plate))
    flange, web = (
        min(max(math.ceil(full_strength_throat(welded_to, t)), _LEAST_THROAT), 50) for t in (site.beam.tf, site.beam.tw)
    )
    stiffeners = None
    if recipe.stiffened:
        stocky = (site.column.b - site.column.tw) / 2 / (14 * math.sqrt(235 / joint.column_steel.grade))
        least = max(site.beam.tf, stocky)
        stiffeners = Stiffeners(next((t for t in STOCK_PLATES if t >= least), STOCK_PLATES[-1]), joint.column_steel)
    return replace(joint, welds=Throats(flange, flange, web), stiffeners=stiffeners)


def _gauge(size: BoltSize, outline: Joint) -> int | None:
    least = max(LEAST_GAUGE * size.hole, clearances.web_obstacle(outline) + size.washer + 2 * _CLEARANCE)
    most = outline.column.b - 2 * LEAST_EDGE * size.hole
    gauges = (rounded_up(max(least, 4.5 * size.d), 10), rounded_up(least, 10), rounded_up(least, 5))
    return next((gauge for gauge in gauges if gauge <= most), None)


def _bolted(recipe: Recipe, outline: Joint) -> tuple[PlateInputs, BoltInputs] | None:
    size = SIZES[recipe.bolt]
    depth = float(outline.beam.h)
    if not (gauge := _gauge(size, outline)):
        return None
    top, bottom = clearances.top_flange_obstacle(outline)
    outer = rounded_up(-top + size.washer / 2 + 2 * _CLEARANCE, 5)
    inner = rounded_up(bottom + size.washer / 2 + 2 * _CLEARANCE, 5)
    pitch = rounded_up(3 * size.hole, 10)
    upper_rows = [inner + index * pitch for index in range(recipe.inner_rows)]
    lower_rows = [5 * math.floor(depth / 5) - inner - index * pitch for index in reversed(range(recipe.lower_rows))]
    if upper_rows[-1] >= depth / 2 or lower_rows[0] <= depth / 2:
        return None
    edge = rounded_up(1.5 * size.hole, 5)
    above = rounded_up(LEG * outline.welds.top + 10, 5)
    below: float = above
    if recipe.kind != "flush":
        upper_rows.insert(0, -outer)
        above = outer + edge
    if recipe.kind == "extended_both":
        lower_rows.append(rounded_up(depth, 5) + outer)
        below = outer + edge
    below = round(rounded_up(depth + below, 5) - depth, 3)  # so that the plate's length is round
    # The welds return round the flanges' tips, as far as the column is wide enough for that.
    around = min(outline.beam.b + 2 * outline.welds.top, 10 * math.floor(outline.column.b / 10))
    width = rounded_up(float(max(outline.beam.b, around, gauge + 2 * edge)), 10)
    if width > 1000:
        return None
    plate = PlateInputs(thickness=recipe.plate, width=width, above=above, below=below)
    return plate, BoltInputs(diameter=size.d, grade=recipe.bolt_grade, gauge=gauge, rows=(*upper_rows, *lower_rows))


@dataclass(frozen=True)
class _Candidate:
    detail: Detail
    joint: Joint

    @cached_property
    def in_hogging(self) -> Capacities:
        return Components(self.joint).capacities

    @cached_property
    def in_sagging(self) -> Capacities:
        return Components(self.joint.turned_over()).capacities

    @property
    def work(self) -> tuple[bool, bool, float]:
        """In the order in which a workshop would rather make them."""
        parts = takeoff(self.joint)
        bolting = self.joint.bolting
        is_flimsy = bolting is not None and (bolting.size.d < _SMALLEST_USUAL_BOLT or bolting.thickness < _THINNEST)
        return bool(parts.stiffeners), bool(is_flimsy), parts.mass + _BOLT_AS_STEEL * parts.bolts


@dataclass(frozen=True)
class _Trial:
    detail: Detail
    share: float  # of what is asked, that it carries
    is_tough: bool  # no bolts break before a plate yields


@lru_cache(maxsize=8)  # they serve while a moment is being typed
def _candidates(wanted: Proposal, site: JointContext, is_loaded: bool) -> list[_Candidate]:
    """The simplest first. Stiffeners and large bolts are for a given moment, or where nothing else will do."""
    depth = float(site.beam.h)
    largest = max(20, _LARGEST_BOLT * depth) if is_loaded or wanted.ductile else max(16, _USUAL_BOLT * depth)
    usual = (recipe for recipe in recipes(wanted.propose, wanted.bolt_grade) if recipe.bolt <= largest)
    details = filter(None, (build(recipe, wanted, site) for recipe in usual))
    return sorted((_Candidate(detail, joint_of(detail, site)) for detail in details), key=lambda each: each.work)


@lru_cache(maxsize=512)
def propose(
    wanted: Proposal,
    site: JointContext,
    beta: float = 1.0,
    column_stress: float = 0.0,
    shear: float = 0.0,
    sagging: float = 0.0,
) -> Detail:
    """The simplest detail that carries the moments and the shear, or else the strongest. Raises FieldError.

    `shear` is in N and `sagging` in Nmm. Bolts that break before the plates yield are a last resort.
    """
    bare = bare_joint(wanted, site, Throats(0, 0, 0))
    if fault := clearances.slender_web(bare):
        raise fault
    is_loaded = bool(wanted.moment or sagging)
    strength = bare.beam_steel.fy / bare.factors.gamma_M0
    hogging = 1e6 * (wanted.moment or 0)
    if not is_loaded:
        hogging = float(_USUAL_MOMENT[wanted.propose] * site.beam.Wpl * strength)
    shear = shear or float(_USUAL_SHEAR * site.beam.Av * strength / math.sqrt(3))
    candidates = _candidates(wanted.model_copy(update={"moment": None}), site, is_loaded)
    trials: list[_Trial] = []
    for candidate in candidates:
        if candidate.detail.stiffeners and not is_loaded and any(not each.detail.stiffeners for each in trials):
            break
        loaded = [(Assembly(candidate.in_hogging, beta, column_stress), hogging)] if hogging else []
        if sagging:
            loaded.append((Assembly(candidate.in_sagging, beta, column_stress), sagging))
        if wanted.ductile and not all(joint.is_ductile for joint, _ in loaded):
            continue
        share = min(float(min(joint.resistance / moment, joint.capacities.shear / shear)) for joint, moment in loaded)
        is_tough = all(force < REACHED * joint.capacities.bolt_row for joint, _ in loaded for force in joint.forces)
        if share >= 1 and is_tough:
            return candidate.detail
        trials.append(_Trial(candidate.detail, share, is_tough))
    if not trials:
        raise FieldError(_why_none(wanted, site, bool(candidates)), "propose")
    if not is_loaded:
        trials = [trial for trial in trials if trial.is_tough] or trials
    best = max(trial.share for trial in trials)
    enough = 1 if best >= 1 else best * (_NEARLY if is_loaded else _ROUGHLY)
    return next(trial.detail for trial in trials if trial.share >= enough)


def _why_none(wanted: Proposal, site: JointContext, some_fit: bool) -> str:
    start = f"has no joint of this kind ({KIND_NAMES[wanted.propose].lower()})"
    pair = f"{site.column.name} and {site.beam.name}"
    if some_fit:
        return f"{start} between {pair} that is ductile. Try another kind, or a steel up to S355."
    is_extended = wanted.propose in ("extended", "extended_both")
    if is_extended and site.column_above is not None and site.column_above < _EXTENSION:
        return f"{start} that fits {pair}: the column must reach further above the beam, to hold the top row."
    if wanted.propose == "welded":
        return f"{start} that fits {pair}: the beam is wider than the column. Take a wider column or an end plate."
    return (
        f"{start} that fits {pair}: there is no room for the bolts. Take a wider column, a deeper beam or a welded "
        "joint."
    )
