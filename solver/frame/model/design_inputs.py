"""The table [frame.design]."""

from dataclasses import replace
from functools import partial
from numbers import Real
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, StrictBool, model_validator

from solver.errors import FieldError
from solver.fields import Model, Number, OneOf, Variant, YieldStress, count, entry, is_list, is_plain, word
from solver.frame.model.geometry import Drift, FrameMember, Geometry
from solver.frame.model.joints import Spring
from solver.frame.model.loads import BayLoad, Force, LineLoads, LoadCase
from solver.frame.model.places import MemberName, Position
from solver.frame.model.sizing_inputs import SizingInputs
from solver.frame.model.weather import blows_from_one_side
from solver.left_out import NONE, RECOMMENDED, SETTING, USUAL_LIMIT, Condition, LeftOut, Usual, Worst
from solver.steel.en1993_1_1 import grades
from solver.steel.en1993_1_1.grades import Grade, Strengths
from solver.steel.national import CombinationFactor, Expressions, PartialFactor, ReductionFactor, national_entry
from solver.steel.sections.shapes import Shape

_USUAL_FY = 355.0

Divisor = Annotated[float, Number(low=20, high=5000)]


BEYOND_THE_FACE = 100.0  # mm, to a pinned beam's reaction, as is usual in simple construction
_SUCTION_OVER_PRESSURE = 0.8  # on a flat roof with internal pressure, over that on both walls: about 0.9 over 1.1
_MOST_SUCTION = 10.0  # kN/m: 1.25 kN/m² on frames 8 m apart. A braced bay gathers the push of many frames.
_YES_OR_NO = {True: "yes", False: "no"}


def _has_loads(kind: str, frame: Any) -> bool:
    """Of this kind, in the design table or in a named case."""
    own = getattr(frame.design, kind)
    points = [load for load in frame.design.point_loads if load.case == kind]
    return bool(any(own if isinstance(own, tuple) else [own]) or points or _named(kind, frame))


def _named(kind: str, frame: Any) -> list[LoadCase]:
    return [case for case in frame.load_cases if case.kind == kind]


def _with_loads_of(kind: str) -> Usual:
    return replace(RECOMMENDED, where=lambda _, frame: _has_loads(kind, frame))


def _without_loads_of(kind: str) -> Usual:
    return replace(NONE, where=lambda _, frame: not _has_loads(kind, frame))


def _has_pins(_: object, frame: Any) -> bool:
    return any(joint == "pinned" or (isinstance(joint, Spring) and not joint.stiffness) for joint in frame.all_joints)


def _has_given_joints(_: object, frame: Any) -> bool:
    return any(joint == "rigid" or (isinstance(joint, Spring) and joint.stiffness) for joint in frame.all_joints)


def _has_point_loads(design: "FrameDesign", frame: Any) -> bool:
    in_cases = any(isinstance(load, Force) for case in frame.load_cases for load in case.loads)
    return bool(design.point_loads or in_cases)


def _spreads_over_beams(_: object, frame: Any) -> bool:
    beams = {member.name for member in frame.geometry.members if member.is_beam}
    return any(len(beams & {load.on for load in case.loads}) > 1 for case in _named("imposed", frame))


def _likely_suction(design: "FrameDesign", frame: Any) -> list[float]:
    """kN/m. The top force is the wind on half a storey's wall."""
    assert design.wind
    return [
        min(
            round(_SUCTION_OVER_PRESSURE * design.wind[-1] / (frame.geometry.storeys[-1].height / 2000), 2),
            _MOST_SUCTION,
        )
    ]


def _question(label: str, help: str, assumed: str, instead: str, where: Condition, worse: bool = True) -> Any:
    """A yes or no whose `worse` answer is tried while it is left out."""
    left_out = Worst(assumed, ordinary=(False, True), tried=(worse,), instead=instead, where=where)
    return entry(label, help, None, labels=_YES_OR_NO, empty="not given", left_out=left_out)


class CaseLoad(BayLoad):
    case: Literal["permanent", "imposed", "snow"] = entry(
        "Load case", "The case that it belongs to.", "imposed", left_out=SETTING
    )


class DesignFactors(Model):
    combination: Expressions = national_entry("combination", "The equations of EN 1990 for the ultimate limit state.")
    xi: ReductionFactor = national_entry("xi", "On unfavourable permanent load in (6.10b).")
    gamma_G: PartialFactor = national_entry("gamma_G", "On unfavourable permanent load.", "γG,sup")
    gamma_G_inf: PartialFactor = national_entry("gamma_G_inf", "On favourable permanent load.")
    gamma_Q: PartialFactor = national_entry("gamma_Q", "On variable loads.")
    psi_imposed: CombinationFactor = national_entry(
        "psi_imposed", "EN 1990 Table A1.1: 0.7, and 1.0 for storage.", left_out=_with_loads_of("imposed")
    )
    psi_snow: CombinationFactor = national_entry(
        "psi_snow", "EN 1990 Table A1.1: 0.5, and 0.7 above 1000 m or in the north.", left_out=_with_loads_of("snow")
    )
    psi_wind: CombinationFactor = national_entry("psi_wind", "EN 1990 Table A1.1.", left_out=_with_loads_of("wind"))
    gamma_M0: PartialFactor = national_entry("gamma_M0", "On the resistance of cross-sections.")
    gamma_M1: PartialFactor = national_entry("gamma_M1", "On the buckling resistance of members.")


def _in_mm(length: float, least: float) -> float:
    if 0 < length < least:
        raise ValueError(f"must be 0 or at least {least:g} mm. Lengths are in mm: {length:g} m is {1000 * length:g}.")
    return length


_Spacing = Annotated[Position, AfterValidator(partial(_in_mm, least=200))]
_Position = Annotated[Position, AfterValidator(partial(_in_mm, least=100))]
Restraints = Annotated[
    float | tuple[float, ...],
    OneOf(
        Variant("Spacing", _Spacing, is_plain, 2000),
        Variant("Positions", Annotated[tuple[_Position, ...], count(0, 200)], is_list, [2000]),
        expected="a spacing, or a list of positions",
    ),
]
Bearing = Annotated[
    str | float,
    OneOf(
        Variant("Bearing", Annotated[float, Number("mm", 0, 5000)], lambda value: isinstance(value, Real), 100),
        word("Stiffeners", "stiffened"),
        expected='a length in mm, or "stiffened"',
    ),
]


def _restraints(label: str, held: str, empty: str, left_out: LeftOut = SETTING) -> Any:
    help = (
        f"They hold {held}. A spacing is the longest free length, and 0 means held throughout. Positions are from a "
        "beam's left column or a column's foot."
    )
    return entry(label, help, None, unit="mm", empty=empty, left_out=left_out)


class OwnRestraints(Model):
    on: MemberName = entry("Member", "Its name, such as B1.2 or C2.1.")
    both: Restraints | None = _restraints("Both flanges", "both flanges", "at the ends")
    top: Restraints | None = _restraints("Top flange", "a beam's top flange", "none")


class FrameDesign(Model):
    steel: Grade | None = entry(
        "Steel grade",
        "Gives each member the yield stress for its thickest plate, by EN 1993-1-1 Table 3.1.",
        None,
        empty="not given: by fy",
        replaces="fy",
        left_out=SETTING,
    )
    # Validation fills it in. With a grade it is that of thin plates: ask `strengths_of` for a member's.
    fy: YieldStress = entry(
        "Yield stress fy",
        "Of all members, for their thickest plate. Give this or the grade.",
        None,
        empty="the grade's, or 355",
        replaces="steel",
        left_out=Worst("The steel has fy = 355 MPa.", ordinary=(235.0, 275.0, 355.0), tried=(235.0,), instead="S235"),
    )
    self_weight: StrictBool = entry(
        "Self weight",
        "Adds the members' weight to the permanent load.",
        True,
        left_out=Worst("The members' own weight is added to the permanent load.", ordinary=(True,)),
    )
    permanent: LineLoads = entry(
        "Permanent load", "Characteristic, on every beam.", 0.0, size="storeys", left_out=_without_loads_of("permanent")
    )
    imposed: LineLoads = entry(
        "Imposed load",
        "Characteristic. It is tried on all beams and in patterns.",
        0.0,
        size="storeys",
        left_out=_without_loads_of("imposed"),
    )
    snow: Annotated[float, Number("kN/m", 0, 1e4)] = entry(
        "Snow", "Characteristic, on the top beams.", 0.0, left_out=_without_loads_of("snow")
    )
    wind: tuple[Annotated[float, Number("kN", 0, 1e5)], ...] | None = entry(
        "Wind",
        "Characteristic; one force for each storey. It is tried from both sides.",
        None,
        empty="none",
        left_out=_without_loads_of("wind"),
    )
    roof_suction: Annotated[float, Number("kN/m", 0, 1e4)] | None = entry(
        "Roof suction",
        "Characteristic, on the top beams. It acts with the wind above, or not at all. 0 for none.",
        None,
        empty="not given",
        left_out=Worst(
            "The wind at the floors does not lift the roof.",
            ordinary=lambda *tables: [0.0, *_likely_suction(*tables)],
            tried=_likely_suction,
            instead="a suction on the roof as goes with the wind on the top storey's walls",
            where=lambda design, frame: design.wind and design.wind[-1] and not _named("wind", frame),
        ),
    )
    snow_drifts: StrictBool | None = _question(
        "Snow drifts",
        "Also lays the snow above as it drifts on a pitched roof, by EN 1991-1-3 5.3.3 and 5.3.4.",
        "The snow lies evenly.",
        "snow that drifts (EN 1991-1-3 5.3)",
        lambda design, frame: design.snow and frame.roof_pitch,
    )
    wind_with_cases: StrictBool | None = _question(
        "Wind cases add to it",
        "Each named wind case may act together with the wind at the floors, as its suction does.",
        "A named wind case and the wind at the floors exclude each other.",
        "both acting together",
        lambda design, frame: any(design.wind or ()) and _named("wind", frame),
    )
    mirror_wind: StrictBool | None = _question(
        "Mirror the wind cases",
        "Adds the mirror image of each named wind case.",
        "The named wind blows from one side only.",
        "its mirror image",
        lambda _, frame: blows_from_one_side(frame.geometry, _named("wind", frame)),
    )
    pattern_cases: StrictBool | None = _question(
        "Imposed cases in patterns",
        "A named imposed case may stand on some of its beams only (EN 1991-1-1 6.2.1).",
        "A named imposed case acts on all its beams at once.",
        "imposed load on some of its beams only",
        _spreads_over_beams,
    )
    point_loads: Annotated[tuple[CaseLoad, ...], count(0, 200)] = entry(
        "Point loads",
        "Characteristic.",
        (),
        item="Point load",
        left_out=replace(NONE, where=lambda *tables: not _has_point_loads(*tables)),
    )
    beam_restraint: Restraints | None = _restraints(
        "Beam restraints",
        "both flanges of every beam",
        "at the ends",
        Worst("The beams are held against twist at their ends alone.", ordinary=(0.0, 2000.0)),
    )
    beam_top_restraint: Restraints | None = _restraints(
        "Top flange restraints", "the top flange of every beam", "none", NONE
    )
    column_restraint: Restraints | None = _restraints(
        "Column restraints",
        "both flanges of every column",
        "at the floors",
        Worst("The columns are held sideways at the floors alone.", ordinary=(0.0, 2000.0)),
    )
    restraints: Annotated[tuple[OwnRestraints, ...], count(0, 500)] = entry(
        "Single members' restraints",
        "They replace the restraints above, for that member.",
        (),
        item="Member",
        left_out=SETTING,
    )
    load_level: Literal["centre", "top"] = entry(
        "Loads on beams act at",
        "A load on a free flange makes a beam buckle sooner. Loads on a column then act on its flange too.",
        "top",
        labels={"centre": "the shear centre", "top": "the top flange"},
        left_out=Worst("The loads act on the top flange.", ordinary=("centre", "top")),
    )
    bearing: Bearing | None = entry(
        "Under point loads",
        "The stiff bearing length, for the check of an unstiffened web.",
        None,
        unit="mm",
        empty="not known",
        left_out=Worst(
            "The figures leave out the webs under point loads.",
            ordinary=(0.0, 100.0, "stiffened"),
            tried=(0.0,),
            instead="a knife edge on an unstiffened web",
            where=_has_point_loads,
        ),
    )
    pin_offset: Annotated[float, Number("mm", 0, 2000)] | None = entry(
        "Offset of pins",
        "From a column's axis to a pinned beam's reaction. Its moment enters the column's checks alone.",
        None,
        empty="half the column + 100",
        left_out=Worst(
            f"A pinned beam's reaction acts {BEYOND_THE_FACE:g} mm from the column's face.",
            ordinary=(0.0, BEYOND_THE_FACE),
            tried=(0.0, None),
            instead="the reaction on its axis",
            where=_has_pins,
        ),
    )
    stiffened_panels: StrictBool | None = _question(
        "Stiffened web panels",
        "Yes if the columns' webs, or hollow ones' walls, are strengthened or proven for the rigid and given joints. "
        "With no, the webs are checked as they are.",
        "The figures leave out the columns' webs behind rigid and given joints.",
        "webs that are not stiffened",
        _has_given_joints,
        worse=False,
    )
    storey_sway: Divisor = entry(
        "Storey sway: h /", "Limit under the characteristic combinations.", 300.0, left_out=USUAL_LIMIT
    )
    total_sway: Divisor = entry(
        "Total sway: H /",
        "For more than one storey.",
        500.0,
        left_out=replace(USUAL_LIMIT, where=lambda _, frame: len(frame.geometry.storeys) > 1),
    )
    deflection: Divisor = entry(
        "Deflection: L /", "Limit under the characteristic combinations.", 250.0, left_out=USUAL_LIMIT
    )
    factors: DesignFactors = entry(
        "Factors", "EN 1990 Table A1.2(B) and EN 1993-1-1 6.1.", DesignFactors(), left_out=SETTING
    )
    sizing: SizingInputs | None = entry(
        "Automatic sizing", "Find the best sections and joints that pass.", None, left_out=SETTING
    )

    @model_validator(mode="after")
    def _has_a_yield_stress(self) -> Self:
        fy = float(grades.strengths_of(self.steel, grades.THIN).fy) if self.steel else _USUAL_FY
        if "fy" not in self.model_fields_set:
            self.__dict__["fy"] = fy
        elif self.steel and self.fy != fy:
            cause = f"is {self.fy:g} MPa, but {self.steel} has {fy:g} MPa."
            raise FieldError(f"{cause} Give either the grade or the yield stress.", "fy")
        return self

    def strengths_of(self, shape: Shape | None) -> Strengths:
        """A section of no known shape counts as thin. Raises ValueError where the grade's table has no value."""
        if not self.steel:
            return Strengths(
                self.fy, grades.ultimate_strength(self.fy, grades.product_of(shape) if shape else "rolled")
            )
        return grades.strengths_of_section(self.steel, shape) if shape else grades.strengths_of(self.steel, grades.THIN)

    def sway_limit(self, geometry: Geometry, drift: Drift) -> float:
        is_total = drift is geometry.whole_height and len(geometry.storeys) > 1
        return drift.height / (self.total_sway if is_total else self.storey_sway)

    def restraints_of(self, member: FrameMember) -> tuple[Restraints | None, Restraints | None]:
        """Those that hold both flanges, and those that hold the top one only."""
        for own in self.restraints:
            if own.on == member.name:
                return own.both, own.top
        if member.is_beam:
            return self.beam_restraint, self.beam_top_restraint
        return self.column_restraint, None
