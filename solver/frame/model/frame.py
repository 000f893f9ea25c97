"""The frame itself and its loads as given, before any study is asked of it."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from solver.errors import FieldError
from solver.fields import Model, Modulus, Number, count, entry
from solver.frame.model.bracing_inputs import CrossBracing
from solver.frame.model.joints import ENDS, PROPOSED, Base, BeamJoint, EndPlate, Spring
from solver.frame.model.loads import MAX_CASES, BayLoad, ForceSize, LineLoads, LoadCase
from solver.frame.model.members import FrameMember, members_of
from solver.frame.model.places import MAX_BAYS, MAX_STOREYS, Place, Storey, one_or_each, value_at
from solver.left_out import NONE, RECOMMENDED, SETTING
from solver.steel.en1993_1_8.frame_joints import end_plate_stiffness
from solver.steel.en1993_1_8.joint import JointFactors, Metal
from solver.steel.material import MODULUS
from solver.steel.sections.catalogues import AnyShape
from solver.steel.sections.inputs import AreaAndInertia, FrameSection, shape_of
from solver.steel.sections.shapes import Shape

Sections = Annotated[FrameSection | tuple[FrameSection, ...], one_or_each(FrameSection, "HEB240")]
Bases = Annotated[Base | tuple[Base, ...], one_or_each(Base, "fixed", "column line")]

_BENT = "Such as HEB240, UB 457x191x67 or RHS 200x100x8. The depth h lies in the plane of the frame."


class ColumnOverride(Model):
    storey: Storey = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
    line: Place = entry("Column line", "Counted from the left.", 1, left_out=SETTING)
    section: FrameSection = entry("Section", "For this column alone.")


class BeamOverride(Model):
    storey: Storey = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
    bay: Place = entry("Bay", "Counted from the left.", 1, left_out=SETTING)
    section: FrameSection = entry("Section", "For this beam alone.")


class JointOverride(Model):
    storey: Storey = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
    bay: Place = entry("Bay", "Counted from the left.", 1, left_out=SETTING)
    end: Literal["left", "right"] = entry("End", "Of the beam.", "left", left_out=SETTING)
    joint: BeamJoint = entry("Joint", "For this beam end alone.")


class Frame(Model):
    storeys: Annotated[tuple[Annotated[float, Number("mm", 500, 50_000)], ...], count(1, MAX_STOREYS)] = entry(
        "Storey heights", "Bottom to top, between the members' axes."
    )
    bays: Annotated[tuple[Annotated[float, Number("mm", 500, 100_000)], ...], count(1, MAX_BAYS)] = entry(
        "Bay widths", "Left to right, between the columns' axes."
    )
    columns: Sections = entry("Columns", _BENT, item="Storey", size="storeys")
    beams: Sections = entry("Beams", _BENT, item="Storey", size="storeys")
    joints: Annotated[BeamJoint | tuple[BeamJoint, ...], one_or_each(BeamJoint, PROPOSED)] = entry(
        "Joints", "At both ends of every beam.", item="Storey", size="storeys"
    )
    base: Bases = entry(
        "Column bases", "How the columns are held against rotation.", item="Column line", size="bays", more=1
    )
    udl: LineLoads = entry(
        "Load on beams", "Downward on every beam, per metre of span.", 0.0, size="storeys", left_out=SETTING
    )
    horizontal: tuple[ForceSize, ...] | None = entry(
        "Horizontal loads",
        "To the right, at the left column; one for each storey.",
        None,
        empty="none",
        left_out=SETTING,
    )
    point_loads: Annotated[tuple[BayLoad, ...], count(0, 200)] = entry(
        "Point loads", "On beams.", (), item="Point load", left_out=SETTING
    )
    load_cases: Annotated[tuple[LoadCase, ...], count(0, MAX_CASES)] = entry(
        "Load cases",
        "Characteristic loads on any member. The design combines them.",
        (),
        item="Load case",
        left_out=SETTING,
    )
    roof_pitch: Annotated[float, Number("°", 0, 45)] = entry(
        "Roof pitch", "For a single storey; the ridge is rigid.", 0.0, left_out=NONE
    )
    bracing: CrossBracing | None = entry("Bracing", "Crossed diagonals in one bay.", None, left_out=NONE)
    column_overrides: tuple[ColumnOverride, ...] = entry(
        "Single columns", "Columns that differ from their storey's.", (), item="Column", left_out=SETTING
    )
    beam_overrides: tuple[BeamOverride, ...] = entry(
        "Single beams", "Beams that differ from their storey's.", (), item="Beam", left_out=SETTING
    )
    joint_overrides: tuple[JointOverride, ...] = entry(
        "Single joints", "Joints that differ from their storey's.", (), item="Joint", left_out=SETTING
    )
    E: Modulus = entry("Elastic modulus E", "Of all members.", 210_000.0, left_out=RECOMMENDED, code_range=(0, MODULUS))
    order: Annotated[int, Number(low=1, high=2, whole=True)] = entry(
        "Analysis",
        "Second order includes P-Δ and P-δ.",
        1,
        labels={1: "First order", 2: "Second order"},
        left_out=SETTING,
    )
    deformations: tuple[Literal["bending", "axial", "shear"], ...] = entry(
        "Deformations",
        "What the members yield to. Shear uses h·tw of each web.",
        ("bending", "axial"),
        left_out=SETTING,
    )
    plastic_joints: StrictBool = entry(
        "Plastic joints", "A joint turns freely once it reaches its resistance.", False, left_out=SETTING
    )

    @property
    def members(self) -> dict[str, FrameMember]:
        """By name: all columns, storey by storey, then all beams."""
        return members_of(self.storeys, self.bays, self.roof_pitch)

    def column(self, storey: int, line: int) -> FrameSection:
        """Counted from 0, as in all code; the file counts from 1."""
        own = (o.section for o in self.column_overrides if (o.storey, o.line) == (storey + 1, line + 1))
        return next(own, value_at(self.columns, storey))

    def beam(self, storey: int, bay: int) -> FrameSection:
        own = (o.section for o in self.beam_overrides if (o.storey, o.bay) == (storey + 1, bay + 1))
        return next(own, value_at(self.beams, storey))

    def joint(self, storey: int, bay: int, end: int) -> BeamJoint:
        own = (o.joint for o in self.joint_overrides if (o.storey, o.bay, o.end) == (storey + 1, bay + 1, ENDS[end]))
        return next(own, value_at(self.joints, storey))

    @property
    def joint_places(self) -> list[tuple[int, int, int]]:
        return [(s, bay, end) for s in range(len(self.storeys)) for bay in range(len(self.bays)) for end in (0, 1)]

    @property
    def all_joints(self) -> list[BeamJoint]:
        return [self.joint(*place) for place in self.joint_places]

    @property
    def sections(self) -> list[FrameSection]:
        """In the order of `members`."""
        return list(map(self.section_of, self.members.values()))

    def section_of(self, member: FrameMember) -> FrameSection:
        return (self.beam if member.is_beam else self.column)(member.storey, member.place)

    @property
    def shapes(self) -> list[AnyShape]:
        """Each different one among the members and the diagonals."""
        sections = [*self.sections, self.bracing.section if self.bracing else None]
        return [shape_of(own) for own in dict.fromkeys(sections) if own and not isinstance(own, AreaAndInertia)]

    def section_path(self, member: FrameMember) -> tuple[str | int, ...]:
        """Where the file gives this member's section."""
        places = [(own.storey, own.line) for own in self.column_overrides]
        if member.is_beam:
            places = [(own.storey, own.bay) for own in self.beam_overrides]
        if (place := (member.storey + 1, member.place + 1)) in places:
            return f"{member.kind}_overrides", places.index(place), "section"
        key = f"{member.kind}s"
        return (key, member.storey) if isinstance(getattr(self, key), tuple) else (key,)

    def joint_path(self, storey: int, bay: int, end: int) -> tuple[str | int, ...]:
        """Where the file gives this joint."""
        for index, own in enumerate(self.joint_overrides):
            if (own.storey, own.bay, own.end) == (storey + 1, bay + 1, ENDS[end]):
                return "joint_overrides", index, "joint"
        return ("joints", storey) if isinstance(self.joints, tuple) else ("joints",)

    def metal_of(self, section: Shape) -> Metal | None:
        """A member's steel, which only a design knows."""
        return None

    def fy_of(self, section: FrameSection | None) -> float:
        """As the design takes it; not a number without one. None is a diagonal that is given by its area."""
        return math.nan

    @property
    def K_FI(self) -> float:
        return 1.0

    @property
    def joint_factors(self) -> JointFactors:
        return JointFactors(E=self.E)

    def depths(self, storey: int, bay: int, end: int) -> tuple[float, float]:
        """hc of the column below a joint, and hb."""
        column, beam = self.column(storey, bay + end), self.beam(storey, bay)
        if isinstance(column, AreaAndInertia) or isinstance(beam, AreaAndInertia):
            raise FieldError("an end plate needs the depths of its column and beam, which { A, I } lacks.", "joints")
        return float(shape_of(column).h), float(shape_of(beam).h)

    @property
    def has_loads(self) -> bool:
        lines = self.udl if isinstance(self.udl, tuple) else (self.udl,)
        return any((*lines, *(self.horizontal or ()), *(load.force for load in self.point_loads)))

    def require_one_for_each_storey(self, value: object, *path: str) -> None:
        if isinstance(value, tuple) and len(value) != len(self.storeys):
            raise FieldError(f"needs one entry for each storey, so {len(self.storeys)}, but has {len(value)}.", *path)

    def require_in_frame(self, items: Sequence[Model], *path: str) -> None:
        for index, item in enumerate(items):
            limits = {"storey": len(self.storeys), "bay": len(self.bays), "line": len(self.bays) + 1}
            for key, most in limits.items():
                if getattr(item, key, 1) > most:
                    raise FieldError(f"must be at most {most} in this frame.", *path, index, key)
            if isinstance(item, BayLoad):
                if item.x > self.bays[item.bay - 1]:
                    raise FieldError(f"is beyond the bay's width, {self.bays[item.bay - 1]:g} mm.", *path, index, "x")
                if 0 < item.x < 50:
                    hint = f"Lengths are in mm: {item.x:g} m is {1000 * item.x:g}."
                    raise FieldError(f"is next to the column. {hint}", *path, index, "x")

    def _require_i_sections(self, storey: int, bay: int, end: int) -> None:
        """For a joint whose values are to be worked out."""
        for section in (self.column(storey, bay + end), self.beam(storey, bay)):
            if isinstance(section, str) and not shape_of(section).is_open:
                raise FieldError(
                    f"can be worked out for I sections only, but B{storey + 1}.{bay + 1} {ENDS[end]} joins the hollow "
                    f"{section}. Give the joint's stiffness and resistance, or make it rigid or pinned.",
                    *self.joint_path(storey, bay, end),
                )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for key in ("columns", "beams", "joints", "udl", "horizontal"):
            self.require_one_for_each_storey(getattr(self, key), key)
        if isinstance(self.base, tuple) and len(self.base) != len(self.bays) + 1:
            raise FieldError(
                f"needs one entry for each column line, so {len(self.bays) + 1}, but has {len(self.base)}.", "base"
            )
        self.require_in_frame(self.point_loads, "point_loads")
        for index, case in enumerate(self.load_cases):
            case.require_on(self.members, "load_cases", index)
        for key in ("column_overrides", "beam_overrides", "joint_overrides"):
            self.require_in_frame(getattr(self, key), key)
            places = [item.model_dump(exclude={"section", "joint"}) for item in getattr(self, key)]
            if repeats := [index for index, place in enumerate(places) if place in places[:index]]:
                raise FieldError("names the same place as an earlier entry.", key, repeats[0], "storey")
        if self.bracing and self.bracing.bay > len(self.bays):
            raise FieldError(f"must be at most {len(self.bays)} in this frame.", "bracing", "bay")
        if self.roof_pitch and len(self.storeys) > 1:
            raise FieldError("is for a single storey only.", "roof_pitch")
        if "bending" not in self.deformations:
            raise FieldError("must include bending.", "deformations")
        if "shear" in self.deformations and any(isinstance(section, AreaAndInertia) for section in self.sections):
            raise FieldError("shear needs each section's h and tw, which { A, I } lacks.", "deformations")
        for place in self.joint_places:
            joint = self.joint(*place)
            if not isinstance(joint, Spring | str):
                self._require_i_sections(*place)
            if isinstance(joint, EndPlate):
                hc, hb = self.depths(*place)
                if (stiffness := end_plate_stiffness(hc, hb, joint.end_plate, joint.bolt)) <= 0:
                    raise FieldError(
                        f"the end-plate formula gives a stiffness of {stiffness:.0f} kNm/rad for hc = {hc:g} and "
                        f"hb = {hb:g} mm, which is not positive. Take deeper sections, or give the joint's values.",
                        "joints",
                    )
        return self
