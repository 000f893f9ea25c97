"""The member and its loads, before any study is asked of them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, model_validator

from solver import presets
from solver.errors import FieldError
from solver.fields import Model, Modulus, Number, YieldStress, entry
from solver.left_out import PRESET, RECOMMENDED, SETTING, Needed, Usual, Worst
from solver.presets import PRESETS, Preset, VariableLoad
from solver.probability.distributions import Distribution, distribution
from solver.probability.parameters import Named
from solver.probability.variables import Variable, require_mean
from solver.steel.en1993_1_1 import grades, member_buckling
from solver.steel.en1993_1_1.classification import class_in_bending, class_in_compression, shell_refusal
from solver.steel.en1993_1_1.grades import Grade
from solver.steel.material import SHEAR_MODULUS, modulus_entry
from solver.steel.sections.inputs import MemberSection, shape_of
from solver.steel.sections.shapes import Shape
from solver.wording import listing

FailureMode = Literal["tension", "y", "z", "twist", "lateral"]
Axis = Literal["y", "z"]


def _held_or_a_length(length: float) -> float:
    if 0 < length < 100:
        raise ValueError(f"must be 0 or at least 100 mm, not {length:g}. Lengths are in mm.")
    return length


FreeLength = Annotated[float, Number("mm", 0, 200_000), AfterValidator(_held_or_a_length)]
_COLUMN = {"mode": ("compression",)}
_BEAM = {"mode": ("bending",)}
_BUCKLING = {"mode": ("compression", "bending")}


def _can_tip_over(member: "IsolatedMember", inputs: Any) -> bool:
    return bool(shape_of(member.section).buckles_laterally)


def _longest_length(member: "IsolatedMember", inputs: Any) -> list[float]:
    return [max(member.length or 0, member.other_length or 0)]


def _of_a_checked_member(factor: Callable[[Any], Variable]) -> Usual:
    """A model's uncertainty, which the curves leave out."""
    return replace(PRESET, where=lambda _, inputs: inputs.check is not None, value=lambda member, _: factor(member))


def _size(label: str, of: str) -> Any:
    return entry(label, f"The measured {of}.", None, unit="mm", empty="nominal", left_out=SETTING)


class MeasuredSizes(Model):
    h: Variable | None = _size("Depth h", "overall depth, or a CHS's diameter")
    b: Variable | None = _size("Width b", "flange width")
    tw: Variable | None = _size("Web tw", "web thickness")
    tf: Variable | None = _size("Flange tf", "flange thickness")
    t: Variable | None = _size("Wall t", "wall of a hollow section")


def _factor(label: str, of: str) -> Any:
    return entry(label, f"The measured {of} over the nominal one, so about 1.", None, empty="1", left_out=SETTING)


class RelativeSizes(Model):
    h: Variable | None = _factor("Factor on h", "depth, or a CHS's diameter,")
    b: Variable | None = _factor("Factor on b", "flange width")
    tw: Variable | None = _factor("Factor on tw", "web thickness")
    tf: Variable | None = _factor("Factor on tf", "flange thickness")
    t: Variable | None = _factor("Factor on t", "wall of a hollow section")


class LoadModel(Model):
    G: Variable = entry("Permanent G / Gk", "As a multiple of Gk.", presets.PERMANENT_LOAD, left_out=PRESET)
    Q: VariableLoad = entry(
        "Variable Q / Qk",
        "Its 50-year maximum, as a multiple of Qk.",
        "imposed",
        empty="not given: imposed",
        left_out=presets.kind_of_load(lambda _, inputs: inputs.check and inputs.check.Qk),
    )

    @model_validator(mode="after")
    def _are_factors(self) -> Self:
        for key, load in (("G", self.G), ("Q", self.Q)):
            if not isinstance(load, str):
                require_mean(load, 0.05, 5, "it is a multiple of the characteristic load", key)
        return self

    @property
    def preset(self) -> Preset | None:
        return PRESETS[self.Q] if isinstance(self.Q, str) else None

    @property
    def variable(self) -> Distribution:
        return presets.load_distribution(self.Q)


class IsolatedMember(Model):
    """All that the resistance depends on, but for the real yield stress."""

    section: MemberSection = entry(
        "Section", "A name such as HEB240, UC 254x254x73 or SHS 200x200x8 cold, or an I section's dimensions."
    )
    area: Annotated[float, Number("mm²", positive=True)] | None = entry(
        "Tabulated area",
        "Replaces the computed nominal area.",
        None,
        empty="computed",
        used_with={"mode": ("tension", "compression")},
        left_out=SETTING,
    )
    steel: Grade | None = entry(
        "Steel grade",
        "Gives the nominal yield stress for the section's thickest plate, by EN 1993-1-1 Table 3.1.",
        None,
        empty="by its yield stress",
        replaces="fy_nominal",
        left_out=SETTING,
    )
    # Validation fills it in from the grade.
    fy_nominal: YieldStress = entry(
        "Nominal yield stress",
        "The value that the design uses. Give this or the grade.",
        None,
        empty="the grade's",
        replaces="steel",
        left_out=SETTING,
    )
    mode: Literal["tension", "compression", "bending"] = entry(
        "Loading",
        "Compression brings flexural buckling, and bending lateral-torsional buckling.",
        "tension",
        empty="not given: tension",
        left_out=Needed(
            "Buckling and bending, since it is not said how the member is loaded. Choose its loading.",
            lambda _, inputs: inputs.check and inputs.check.holes is None,
        ),
    )
    length: Annotated[float, Number("mm", 100, 200_000)] | None = entry(
        "Buckling length",
        "Between pins, or in bending between forks.",
        None,
        empty="not in tension",
        left_out=Needed("Buckling, since its length is not given."),
        used_with=_BUCKLING,
    )
    axis: Axis | None = entry(
        "Buckling axis",
        "Of flexural buckling.",
        None,
        empty="not set",
        labels={"y": "y: strong", "z": "z: weak"},
        left_out=Needed("Buckling, since its axis is not given."),
        used_with=_COLUMN,
        implied="y",
    )
    other_length: FreeLength | None = entry(
        "Length, other axis",
        "The buckling length about the other axis; 0 if held throughout.",
        None,
        empty="not given",
        left_out=Needed(
            "Buckling about the other axis, since its length is not given. Give it, or 0 if it is held throughout."
        ),
        used_with=_COLUMN,
    )
    twist_length: FreeLength | None = entry(
        "Length for twist",
        "Between points that cannot twist; 0 if held throughout.",
        None,
        empty="not given",
        left_out=Worst(
            "Rd and β leave out torsional buckling.",
            ordinary=lambda *tables: [0.0, *_longest_length(*tables)],
            tried=_longest_length,
            instead="a member that can twist over its longest buckling length",
            where=lambda member, _: shape_of(member.section).is_open,
        ),
        used_with=_COLUMN,
    )
    C1: Annotated[float, Number(low=0.5, high=4)] = entry(
        "C1",
        "1 for a uniform moment, 1.13 for a uniform load.",
        1.0,
        left_out=Worst("The moment is uniform, so C1 = 1.", ordinary=(1.0, 1.13, 1.35), where=_can_tip_over),
        used_with=_BEAM,
    )
    load_level: Literal["centre", "top"] | None = entry(
        "Load level",
        "A load on the top flange that is free to move sideways with it lowers Mcr.",
        None,
        empty="not given: shear centre",
        labels={"centre": "Shear centre, or end moments", "top": "Top flange"},
        left_out=Worst(
            "The load acts at the shear centre.",
            ordinary=("centre", "top"),
            tried=("top",),
            instead="the load on the top flange",
            where=_can_tip_over,
        ),
        used_with=_BEAM,
    )
    C2: Annotated[float, Number(low=0, high=3)] | None = entry(
        "C2",
        "For a load on the top flange: 0.45 if uniform, 0.63 for a central point load.",
        None,
        empty="from C1",
        left_out=Worst("C2 is the largest that goes with this C1.", ordinary=(0.0, 0.45), where=_can_tip_over),
        used_with=_BEAM | {"load_level": ("top", None)},
    )
    resistance_model: Literal["code", "bowed"] = entry(
        "Real resistance",
        "The bowed member leaves out residual stress, and in bending the plastic reserve too.",
        "code",
        labels={"code": "Code's curve", "bowed": "First yield, bowed"},
        left_out=SETTING,
        used_with=_BUCKLING,
    )
    E: Modulus = modulus_entry("Nominal value.", used_with=_BUCKLING)
    G: Modulus = entry(
        "Shear modulus G",
        "Nominal value.",
        SHEAR_MODULUS,
        left_out=RECOMMENDED,
        used_with=_BUCKLING,
        code_range=(0, SHEAR_MODULUS),
    )
    relative_geometry: RelativeSizes = entry(
        "Measured over nominal",
        "Factors on the dimensions, which follow the section.",
        RelativeSizes(),
        left_out=SETTING,
    )
    geometry: MeasuredSizes = entry(
        "Measured dimensions", "Any left out keeps its nominal value.", MeasuredSizes(), left_out=SETTING
    )
    modulus: Variable = entry(
        "Factor on E and G", "For buckling.", presets.ELASTIC_MODULUS, left_out=PRESET, used_with=_BUCKLING
    )
    bow: Variable = entry(
        "Bow e0 / L",
        "For the bowed member. 95 % lie within ±L/1000.",
        Named(dist="normal", mean=0, sd=0.51),
        unit="‰",
        left_out=replace(PRESET, where=lambda member, _: member.resistance_model == "bowed"),
        used_with=_BUCKLING,
    )
    model_uncertainty: Variable | None = entry(
        "Model uncertainty",
        "A factor on the real resistance. Left out, a checked member takes that of the JCSS, and the curves none.",
        None,
        empty="usual",
        left_out=_of_a_checked_member(lambda _: presets.SECTION_MODEL),
    )
    load_model: Variable | None = entry(
        "Load effect's uncertainty",
        "A factor on the force or moment. Left out, a checked member takes that of the JCSS, and the curves none.",
        None,
        empty="usual",
        left_out=_of_a_checked_member(lambda member: member.usual_load_model),
    )

    @property
    def usual_load_model(self) -> Variable:
        return presets.MOMENT_MODEL if self.mode == "bending" else presets.AXIAL_FORCE_MODEL

    @property
    def unit(self) -> str:
        return "kNm" if self.mode == "bending" else "kN"

    @property
    def other_axis(self) -> Axis:
        return "z" if self.axis == "y" else "y"

    @property
    def failure_modes(self) -> dict[FailureMode, float]:
        """Those that Rd and β cover, each with its buckling length."""
        if self.mode == "tension" or self.length is None:
            return {"tension": 0.0}
        if self.mode == "bending" or self.axis is None:
            return {"lateral": self.length}
        lengths: dict[FailureMode, float] = {self.axis: self.length}
        if self.other_length:
            lengths[self.other_axis] = self.other_length
        if self.twist_length:
            lengths["twist"] = self.twist_length
        return lengths

    @property
    def load_height_factor(self) -> float:
        """C2 for a load on the top flange, and 0 for one at the shear centre."""
        if self.load_level != "top":
            return 0.0
        return member_buckling.usual_C2(self.C1) if self.C2 is None else self.C2

    @property
    def measured(self) -> dict[str, Distribution]:
        """In mm, those dimensions that are given in either way."""
        shape = shape_of(self.section)
        given = {key: distribution(size) for key, size in self.geometry if size is not None}
        factors = {key: distribution(factor) for key, factor in self.relative_geometry if factor is not None}
        return given | {key: factor.times(float(getattr(shape, key))) for key, factor in factors.items()}

    def section_class(self, shape: Shape) -> int:
        if self.mode == "tension":
            return 1
        classify = class_in_bending if self.mode == "bending" else class_in_compression
        return int(classify(shape, self.fy_nominal))

    def is_a_shell(self, shape: Shape) -> bool:
        """A circular section in class 4, which effective widths do not cover."""
        return bool(shape.is_round) and self.section_class(shape) == 4

    @model_validator(mode="after")
    def _has_a_yield_stress(self) -> Self:
        is_given = "fy_nominal" in self.model_fields_set
        if self.steel is None:
            if not is_given:
                raise FieldError("is needed, or else the steel's grade.", "fy_nominal")
            return self
        shape = shape_of(self.section)
        try:
            fy = float(grades.strengths_of_section(self.steel, shape).fy)
        except ValueError as error:
            raise FieldError(f"{error} Give the nominal yield stress in place of the grade.", "steel") from None
        if is_given and self.fy_nominal != fy:
            cause = f"is {self.fy_nominal:g} MPa, but {shape.name} in {self.steel} has {fy:g} MPa."
            raise FieldError(f"{cause} Give either the grade or the yield stress.", "fy_nominal")
        self.__dict__["fy_nominal"] = fy
        return self

    @model_validator(mode="after")
    def _fits_the_section(self) -> Self:
        shape = shape_of(self.section)
        if self.mode != "tension" and self.length is None:
            raise FieldError(f"is needed in {self.mode}.", "length")
        if self.mode == "compression" and self.axis is None:
            raise FieldError("is needed in compression: y or z.", "axis")
        if self.is_a_shell(shape):
            raise FieldError(shell_refusal(shape, self.fy_nominal), "section")
        if self.area is not None and not 0.9 * shape.A <= self.area <= 1.1 * shape.A:
            cause = f"{self.area:g} mm² does not fit {shape.name}, which has {shape.A:.0f} mm²."
            raise FieldError(f"{cause} Correct it or leave it out.", "area")
        self._check_measured(shape)
        for key in ("modulus", "model_uncertainty", "load_model"):
            if (factor := getattr(self, key)) is not None:
                require_mean(factor, 0.3, 3, "it is a factor, so about 1", key)
        require_mean(self.bow, -50, 50, "it is in thousandths of the length", "bow")
        return self

    def _check_measured(self, shape: Shape) -> None:
        for key, size in self.geometry:
            factor = getattr(self.relative_geometry, key)
            path = ("relative_geometry" if size is None else "geometry", key)
            if size is None and factor is None:
                continue
            if key not in shape.MEASURED:
                raise FieldError(f"is no dimension of {shape.name}, which has {listing(shape.MEASURED)}.", *path)
            if size is None:
                require_mean(factor, 0.8, 1.2, "it is a factor on the nominal dimension, so about 1", *path)
            elif factor is not None:
                raise FieldError("is also given as a factor on the nominal one. Give only one of them.", *path)
            else:
                nominal = getattr(shape, key)
                why = f"{shape.name} has {key} = {nominal:g} mm"
                require_mean(size, round(0.8 * nominal, 1), round(1.2 * nominal, 1), why, *path)
