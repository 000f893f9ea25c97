"""From a detail and the place where it stands to the joint that the rules take."""

import math
from dataclasses import dataclass, replace

from solver.steel.en1993_1_1 import grades
from solver.steel.en1993_1_1.grades import strengths_of
from solver.steel.en1993_1_8.bolts import SIZES, ULTIMATE
from solver.steel.en1993_1_8.inputs import Detail, JointMaterials, JointSteel, OwnSteel
from solver.steel.en1993_1_8.joint import Bolting, Joint, JointFactors, Metal, Stiffeners, Throats
from solver.steel.sections.i_sections import ISection


@dataclass(frozen=True)
class JointContext:
    """The steels and factors are those of a frame's design, where there is one."""

    column: ISection
    beam: ISection
    column_above: float | None = math.inf  # the column's reach past the beam's top; None if it ends with the plate
    column_steel: Metal | None = None
    beam_steel: Metal | None = None
    factors: JointFactors = JointFactors()


def metal_of(steel: JointSteel, thickness: float) -> Metal:
    strengths = steel if isinstance(steel, OwnSteel) else strengths_of(steel, thickness)
    return Metal(strengths.fy, strengths.fy, strengths.fu)


def _of_a_member(own: JointSteel | None, usual: JointSteel, designed: Metal | None, thickness: float) -> Metal:
    """A joint cannot make its members stronger than their design takes them to be."""
    if not designed:
        return metal_of(own or usual, thickness)
    return min(designed, metal_of(own, thickness), key=lambda steel: steel.grade) if own else designed


def bare_joint(materials: JointMaterials, site: JointContext, welds: Throats) -> Joint:
    """Welded, and with no stiffeners."""
    factors = site.factors
    return Joint(
        site.column,
        site.beam,
        _of_a_member(materials.column_steel, materials.steel, site.column_steel, float(site.column.thickest)),
        _of_a_member(materials.beam_steel, materials.steel, site.beam_steel, float(site.beam.thickest)),
        welds,
        factors=JointFactors(
            materials.gamma_M0 or factors.gamma_M0,
            materials.gamma_M1 or factors.gamma_M1,
            materials.gamma_M2,
            materials.E or factors.E,
        ),
    )


def joint_of(detail: Detail, site: JointContext) -> Joint:
    welds = detail.welds
    bare = bare_joint(
        detail, site, Throats(welds.flange, welds.bottom_flange or welds.flange, welds.web, welds.bearing)
    )
    bolting = _bolting(detail, site)
    stiffeners = None
    if thickness := detail.stiffeners:
        steel = _of_a_member(
            detail.column_steel, detail.steel, site.column_steel, max(thickness, float(site.column.thickest))
        )
        stiffeners = Stiffeners(thickness, steel)
    column_above = site.column_above
    if column_above is None:
        column_above = bolting.above if bolting else 0.0
    return replace(bare, bolting=bolting, stiffeners=stiffeners, column_above=column_above)


def plate_metal(materials: JointMaterials, site: JointContext, thickness: float) -> Metal:
    """Where it names none, a plate is no stronger than the steel that the design takes for the beam."""
    own = metal_of(materials.plate_steel or materials.steel, thickness)
    if materials.plate_steel or "steel" in materials.model_fields_set or not site.beam_steel:
        return own
    fy = grades.yield_stress(site.beam_steel.grade, thickness)
    return own if own.grade <= fy else Metal(fy, fy, min(site.beam_steel.fu, grades.ultimate_strength(fy)))


def _bolting(detail: Detail, site: JointContext) -> Bolting | None:
    plate = detail.plate
    bolts = detail.bolts
    if not plate or not bolts:
        return None
    return Bolting(
        thickness=plate.thickness,
        width=plate.width,
        above=plate.above,
        below=plate.below,
        steel=plate_metal(detail, site, plate.thickness),
        size=SIZES[int(bolts.diameter)],
        grade=bolts.grade,
        fub=ULTIMATE[bolts.grade],
        gauge=bolts.gauge,
        rows=bolts.rows,
        length=bolts.length,
    )
