"""The frame as its file gives it: its grid, sections, joints and loads, its design and its scatter."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import StrictBool, model_validator

from solver.errors import FieldError
from solver.fields import Model, Modulus, Number, count, entry
from solver.frame.model.bracing_inputs import CrossBracing
from solver.frame.model.design_inputs import FrameDesign
from solver.frame.model.geometry import Geometry
from solver.frame.model.grid import StoreyGrid, grid_of
from solver.frame.model.joints import ENDS, PROPOSED, Base, BeamJoint, EndPlate, Spring
from solver.frame.model.loads import MAX_CASES, BayLoad, ForceSize, LineLoads, LoadCase
from solver.frame.model.places import MAX_BAYS, MAX_STOREYS, Place, StoreyNumber, one_or_each, value_at
from solver.frame.model.reliability_inputs import FrameScatter
from solver.left_out import NONE, SETTING
from solver.steel.en1990.reliability import class_factor
from solver.steel.en1993_1_1 import grades
from solver.steel.en1993_1_8.joint import JointFactors, Metal
from solver.steel.material import modulus_entry
from solver.steel.sections.catalogues import AnyShape
from solver.steel.sections.inputs import AreaAndInertia, FrameSection, shape_of
from solver.steel.sections.shapes import Shape

Sections = Annotated[FrameSection | tuple[FrameSection, ...], one_or_each(FrameSection, "HEB240")]
Bases = Annotated[Base | tuple[Base, ...], one_or_each(Base, "fixed", "column line")]

_BENT = "Such as HEB240, UB 457x191x67 or RHS 200x100x8. The depth h lies in the plane of the frame."


class ColumnOverride(Model):
    storey: StoreyNumber = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
    line: Place = entry("Column line", "Counted from the left.", 1, left_out=SETTING)
    section: FrameSection = entry("Section", "For this column alone.")


class BeamOverride(Model):
    storey: StoreyNumber = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
    bay: Place = entry("Bay", "Counted from the left.", 1, left_out=SETTING)
    section: FrameSection = entry("Section", "For this beam alone.")


class JointOverride(Model):
    storey: StoreyNumber = entry("Storey", "Counted from the bottom.", 1, left_out=SETTING)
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
    E: Modulus = modulus_entry("Of all members.")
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
    reliability: FrameScatter | None = entry(
        "Reliability", "Random factors on the frame's values.", None, left_out=SETTING
    )
    design: FrameDesign | None = entry(
        "Eurocode design", "Combinations of the load cases, and the checks.", None, left_out=SETTING
    )

    @property
    def grid(self) -> StoreyGrid:
        return grid_of(
            self.storeys, self.bays, self.roof_pitch, self.base, self.bracing.bay - 1 if self.bracing else None
        )

    @property
    def geometry(self) -> Geometry:
        return self.grid.geometry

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

    def section_of(self, member: int) -> FrameSection:
        """Members and joints go by their numbers in the geometry."""
        grid = self.grid
        place = grid.member_places[member]
        return self.beam(*place) if grid.geometry.members[member].is_beam else self.column(*place)

    def joint_at(self, joint: int) -> BeamJoint:
        return self.joint(*self.grid.joint_places[joint])

    @property
    def sections(self) -> list[FrameSection]:
        return [self.section_of(member) for member in range(len(self.geometry.members))]

    @property
    def all_joints(self) -> list[BeamJoint]:
        return [self.joint_at(joint) for joint in range(len(self.geometry.joints))]

    def joined_at(self, joint: int) -> tuple[FrameSection, FrameSection]:
        """The column below a joint, and its beam."""
        place = self.geometry.joints[joint]
        return self.section_of(place.column), self.section_of(place.beam)

    @property
    def shapes(self) -> list[AnyShape]:
        """Each different one among the members and the diagonals."""
        sections = [*self.sections, self.bracing.section if self.bracing else None]
        return [shape_of(own) for own in dict.fromkeys(sections) if own and not isinstance(own, AreaAndInertia)]

    def section_path(self, member: int) -> tuple[str | int, ...]:
        """Where the file gives this member's section."""
        storey, place = self.grid.member_places[member]
        kind = self.geometry.members[member].kind
        overridden = [(own.storey, own.line) for own in self.column_overrides]
        if kind == "beam":
            overridden = [(own.storey, own.bay) for own in self.beam_overrides]
        if (storey + 1, place + 1) in overridden:
            return f"{kind}_overrides", overridden.index((storey + 1, place + 1)), "section"
        key = f"{kind}s"
        return (key, storey) if isinstance(getattr(self, key), tuple) else (key,)

    def joint_path(self, joint: int) -> tuple[str | int, ...]:
        """Where the file gives this joint."""
        storey, bay, end = self.grid.joint_places[joint]
        for index, own in enumerate(self.joint_overrides):
            if (own.storey, own.bay, own.end) == (storey + 1, bay + 1, ENDS[end]):
                return "joint_overrides", index, "joint"
        return ("joints", storey) if isinstance(self.joints, tuple) else ("joints",)

    def metal_of(self, section: Shape) -> Metal | None:
        """A member's steel, which only a design knows."""
        if not self.design:
            return None
        if self.design.steel:
            strengths = self.design.strengths_of(section)
            return Metal(strengths.fy, strengths.fy, strengths.fu)
        fy = grades.yield_stress(self.design.fy, float(section.thickest))
        return Metal(fy, fy, grades.ultimate_strength(fy))

    def fy_of(self, section: FrameSection | None) -> float:
        """As the design takes it; not a number without one. None is a diagonal that is given by its area."""
        if not self.design or isinstance(section, AreaAndInertia):
            return math.nan
        if not self.design.steel:
            return self.design.fy
        return float(self.design.strengths_of(shape_of(section) if section else None).fy)

    @property
    def joint_factors(self) -> JointFactors:
        if not self.design:
            return JointFactors(E=self.E)
        return JointFactors(self.design.factors.gamma_M0, self.design.factors.gamma_M1, E=self.E)

    @property
    def K_FI(self) -> float:
        return class_factor(self.reliability)

    def depths(self, joint: int) -> tuple[float, float]:
        """hc of the column below a joint, and hb."""
        column, beam = self.joined_at(joint)
        if isinstance(column, AreaAndInertia) or isinstance(beam, AreaAndInertia):
            raise FieldError("an end plate needs the depths of its column and beam, which { A, I } lacks.", "joints")
        return float(shape_of(column).h), float(shape_of(beam).h)

    @property
    def estimated_joints(self) -> dict[str, tuple[float, float]]:
        """hc and hb of each joint whose values come from the paper's formulas, by its name."""
        joints = enumerate(self.geometry.joints)
        return {place.name: self.depths(n) for n, place in joints if isinstance(self.joint_at(n), EndPlate)}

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

    def _require_i_sections(self, joint: int) -> None:
        """For a joint whose values are to be worked out."""
        for section in self.joined_at(joint):
            if isinstance(section, str) and not shape_of(section).is_open:
                raise FieldError(
                    f"can be worked out for I sections only, but {self.geometry.joints[joint].name} joins the "
                    f"hollow {section}. Give the joint's stiffness and resistance, or make it rigid or pinned.",
                    *self.joint_path(joint),
                )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for key in ("columns", "beams", "joints", "udl", "horizontal"):
            self.require_one_for_each_storey(getattr(self, key), key)
        if isinstance(self.base, tuple) and len(self.base) != len(self.bays) + 1:
            raise FieldError(
                f"needs one entry for each column line, so {len(self.bays) + 1}, but has {len(self.base)}.", "base"
            )
        if self.bracing and self.bracing.bay > len(self.bays):
            raise FieldError(f"must be at most {len(self.bays)} in this frame.", "bracing", "bay")
        self.require_in_frame(self.point_loads, "point_loads")
        for index, case in enumerate(self.load_cases):
            case.require_on(self.geometry.named, "load_cases", index)
        for key in ("column_overrides", "beam_overrides", "joint_overrides"):
            self.require_in_frame(getattr(self, key), key)
            places = [item.model_dump(exclude={"section", "joint"}) for item in getattr(self, key)]
            if repeats := [index for index, place in enumerate(places) if place in places[:index]]:
                raise FieldError("names the same place as an earlier entry.", key, repeats[0], "storey")
        if self.roof_pitch and len(self.storeys) > 1:
            raise FieldError("is for a single storey only.", "roof_pitch")
        if "bending" not in self.deformations:
            raise FieldError("must include bending.", "deformations")
        if "shear" in self.deformations and any(isinstance(section, AreaAndInertia) for section in self.sections):
            raise FieldError("shear needs each section's h and tw, which { A, I } lacks.", "deformations")
        for number, joint in enumerate(self.all_joints):
            if not isinstance(joint, Spring | str):
                self._require_i_sections(number)
            if isinstance(joint, EndPlate):
                hc, hb = self.depths(number)
                if (stiffness := joint.as_spring(hc, hb).stiffness) <= 0:
                    raise FieldError(
                        f"the end-plate formula gives a stiffness of {stiffness:.0f} kNm/rad for hc = {hc:g} and "
                        f"hb = {hb:g} mm, which is not positive. Take deeper sections, or give the joint's values.",
                        "joints",
                    )
        return self
