"""The table [joint]."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import StrictBool, model_validator

from solver import presets
from solver.errors import FieldError
from solver.fields import Model, Modulus, Number, entry
from solver.left_out import NONE, PRESET, SETTING, LeftOut, Needed, Worst
from solver.probability.reliability.settings import MethodSettings
from solver.probability.variables import Variable, require_mean
from solver.steel.en1990.reliability import ClassFactor, ReliabilityClass, class_entry, class_factor, class_factor_entry
from solver.steel.en1993_1_8 import clearances, detailing
from solver.steel.en1993_1_8.bolts import BoltGrade
from solver.steel.en1993_1_8.context import JointContext, joint_of
from solver.steel.en1993_1_8.inputs import (
    KIND_NAMES,
    BoltInputs,
    Detail,
    JointKind,
    JointMaterials,
    JointSteel,
    PlateInputs,
    Proposal,
    WeldInputs,
)
from solver.steel.en1993_1_8.joint import Joint
from solver.steel.material import modulus_entry
from solver.steel.national import PartialFactor, national_entry
from solver.steel.sections.inputs import OpenSection, i_section_of
from solver.steel.sections.own_catalogue import WithOwnCatalogue

DETAIL_KEYS = ("plate", "bolts", "welds", "stiffeners")
FORCE_KEYS = ("M_Ed", "M_Ed_sagging", "V_Ed", "N_Ed")

_Moment = Annotated[float, Number("kNm", 0, 1e5)]
_Force = Annotated[float, Number("kN", -1e5, 1e5)]


_GOES_ON = 2000  # mm: a column that reaches this far above the beam runs to the next floor
_AS_ENTERED = {"propose": (None,)}


def _is_loaded(inputs: "Inputs", _: "Inputs") -> bool:
    return inputs.has_forces


def _end_of_the_plate(inputs: "Inputs") -> float:
    return inputs.detail.plate.above if inputs.detail.plate else 0.0


class JointScatter(MethodSettings):
    moment: Variable | None = entry(
        "Moment",
        "The largest in 50 years, unfactored, positive in hogging.",
        None,
        unit="kNm",
        empty="the design moments",
        left_out=SETTING,
    )
    fy: Variable = entry(
        "Factor on fy", "The column, the beam and the plate each draw their own.", presets.YIELD_STRESS, left_out=PRESET
    )
    fu: Variable = entry(
        "Factor on fu",
        "For punching. The column and the plate draw their own.",
        presets.lognormal(1.15, 0.05),
        left_out=PRESET,
    )
    fub: Variable = entry("Factor on fub", "The same for all bolts.", presets.lognormal(1.1, 0.04), left_out=PRESET)
    thickness: Variable = entry(
        "Factor on thicknesses",
        "The plate, and the flanges and web of each member, draw their own.",
        presets.lognormal(0.99, 0.025),
        left_out=PRESET,
    )
    model: Variable | None = entry(
        "Model factor",
        "A real joint's resistance over that of the component method.",
        None,
        empty="JCSS: 1.25 if bolted, 1.15 if welded; CoV 0.15",
        left_out=replace(PRESET, value=lambda scatter, inputs: scatter.model_factor(bool(inputs.joint.bolting))),
    )
    load_model: Variable = entry(
        "Load effect's uncertainty",
        "A factor on the moment that is given here. 1 if its distribution already holds that.",
        presets.MOMENT_MODEL,
        left_out=replace(PRESET, where=lambda scatter, _: scatter.moment is not None),
    )
    reliability_class: ReliabilityClass = class_entry()
    K_FI: ClassFactor | None = class_factor_entry()

    def model_factor(self, is_bolted: bool) -> Variable:
        """The JCSS Probabilistic Model Code gives those for bolted and for welded connections."""
        usual = presets.BOLTED_JOINT_MODEL if is_bolted else presets.WELDED_JOINT_MODEL
        return usual if self.model is None else self.model

    @model_validator(mode="after")
    def _are_factors(self) -> Self:
        for key in ("fy", "fu", "fub", "thickness", "model", "load_model"):
            if (factor := getattr(self, key)) is not None:
                require_mean(factor, 0.3, 3, "it is a factor on the nominal value, so about 1", key)
        if self.moment is not None:
            require_mean(self.moment, -1e5, 1e5, "it is in kNm", "moment")
        if self.moment == 0:
            raise FieldError("is 0, so the joint cannot fail.", "moment")
        return self


def _force(label: str, help: str, left_out: LeftOut) -> Any:
    return entry(label, help, None, empty="not given" if isinstance(left_out, Needed) else "none", left_out=left_out)


class _Members(Model):
    """As the last base, they come first in a report."""

    column: OpenSection = entry("Column", "The beam meets its flange.")
    beam: OpenSection = entry("Beam", "At right angles to the column.")


class Inputs(JointMaterials, WithOwnCatalogue, _Members):
    steel: JointSteel = entry(
        "Steel",
        "Of all parts.",
        "S355",
        empty="not given: S355",
        left_out=Worst("The steel is S355.", ordinary=("S235", "S275", "S355"), tried=("S235", "S355"), instead="S235"),
    )
    propose: JointKind | None = entry(
        "Detail it for me",
        "Chooses a plate, bolts and welds that fit the sections and carry the design forces.",
        None,
        labels=KIND_NAMES,
        empty="no, as entered",
        left_out=SETTING,
    )
    bolt_grade: BoltGrade = entry(
        "Bolt grade",
        "Of the bolts to propose.",
        "10.9",
        left_out=SETTING,
        used_with={"propose": ("flush", "extended", "extended_both")},
    )
    ductile: StrictBool = entry(
        "Must be ductile", "It needs the rotation capacity for a plastic analysis.", False, left_out=SETTING
    )
    plate: PlateInputs | None = entry(
        "End plate",
        "Without plate and bolts, the beam is welded to the column.",
        None,
        left_out=SETTING,
        used_with=_AS_ENTERED,
    )
    bolts: BoltInputs | None = entry("Bolts", "Two in each row.", None, left_out=SETTING, used_with=_AS_ENTERED)
    welds: WeldInputs | None = entry(
        "Welds", "Double fillets around the beam.", None, left_out=SETTING, used_with=_AS_ENTERED
    )
    stiffeners: Annotated[float, Number("mm", 4, 80)] | None = entry(
        "Stiffeners",
        "The thickness of full-width pairs in the column, at both flanges.",
        None,
        empty="none",
        left_out=SETTING,
        used_with=_AS_ENTERED,
    )
    column_above: Annotated[float, Number("mm", 0, 100_000)] | None = entry(
        "Column above",
        "How far it reaches above the beam's top: a storey's height where it goes on.",
        None,
        empty="not given",
        left_out=Worst(
            "The column goes on above the joint.",
            ordinary=lambda inputs, _: [_end_of_the_plate(inputs), 3000.0],
            tried=lambda inputs, _: [_end_of_the_plate(inputs), None],
            instead="a column that ends at the joint",
        ),
    )
    beta: Annotated[float, Number(low=0, high=2)] = entry(
        "β of the web panel",
        "1 with one beam, 0 with two that balance, 2 at an inner column in sway.",
        1.0,
        empty="not given: 1",
        left_out=Worst(
            "The panel has β = 1, as with one beam.",
            ordinary=(0.0, 0.5, 1.0, 2.0),
            tried=(2.0, 0.0, 1.0),
            instead="a second beam, for which β is 2 in sway and 0 in balance",
        ),
    )
    column_stress: Annotated[float, Number("MPa", 0, 1500)] = entry(
        "Column stress σcom,Ed",
        "The compression at the root of its web, from its axial force and moment.",
        0.0,
        empty="not given: 0",
        left_out=Worst(
            "The column's web has no stress of its own.",
            ordinary=(0.0, 100.0, 200.0),
            tried=lambda inputs, _: [inputs.joint.column_steel.grade, 0.0],
            instead="a column that is stressed to fy",
        ),
    )
    span: Annotated[float, Number("mm", 500, 100_000)] | None = entry(
        "Span of the beam", "For the class by stiffness.", None, empty="not known", left_out=SETTING
    )
    braced: StrictBool = entry(
        "Braced frame",
        "Bracing takes away at least 80 % of its sway.",
        False,
        left_out=Worst(
            "The frame is unbraced.", ordinary=(False, True), where=lambda inputs, _: inputs.ductile or inputs.span
        ),
    )
    M_Ed: _Moment | None = _force(
        "Hogging moment MEd",
        "At the column's face, with tension at the top.",
        Needed(
            "Hogging. Give its moment, or 0 if there is none.",
            lambda inputs, _: inputs.has_forces and not inputs.M_Ed_sagging,
        ),
    )
    M_Ed_sagging: _Moment | None = _force(
        "Sagging moment MEd", "With tension at the bottom, as a positive number.", replace(NONE, where=_is_loaded)
    )
    V_Ed: _Force | None = _force(
        "Shear VEd",
        "Up or down, together with either moment.",
        Needed("Shear, since no shear force is given. Give VEd.", _is_loaded),
    )
    N_Ed: _Force | None = _force(
        "Axial force NEd",
        "In the beam, of either sign. The method holds up to 5 % of Npl,Rd.",
        replace(NONE, where=_is_loaded),
    )
    gamma_M0: PartialFactor = national_entry("gamma_M0", "On plates that yield.")
    gamma_M1: PartialFactor = national_entry("gamma_M1", "On the buckling of the column's web.")
    E: Modulus = modulus_entry("For the stiffness.")
    reliability: JointScatter | None = entry(
        "Reliability", "The probability that the moment exceeds Mj,R.", None, left_out=SETTING
    )

    @cached_property
    def site(self) -> JointContext:
        above = math.inf if self.column_above is None else self.column_above
        return JointContext(i_section_of(self.column), i_section_of(self.beam), above)

    @cached_property
    def detail(self) -> Detail:
        """As it is proposed, or else as it is entered."""
        materials = {key: getattr(self, key) for key in JointMaterials.model_fields}
        if not self.propose:
            return Detail(**materials, **{key: getattr(self, key) for key in DETAIL_KEYS})
        wanted = Proposal(
            **materials,
            propose=self.propose,
            moment=self.design_force("M_Ed") or None,
            bolt_grade=self.bolt_grade,
            ductile=self.ductile,
        )
        shear = 1e3 * abs(self.design_force("V_Ed"))
        return detailing.propose(
            wanted, self.site, self.beta, self.column_stress, shear, 1e6 * self.design_force("M_Ed_sagging")
        )

    @cached_property
    def joint(self) -> Joint:
        return joint_of(self.detail, self.site)

    def design_force(self, key: str) -> float:
        """kN or kNm, with KFI. 0 if it is not given."""
        return class_factor(self.reliability) * (getattr(self, key) or 0.0)

    @property
    def column_goes_on(self) -> bool:
        return self.column_above is None or self.column_above >= _GOES_ON

    @property
    def has_forces(self) -> bool:
        return any(getattr(self, key) is not None for key in FORCE_KEYS)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        if not self.propose and not self.welds:
            raise FieldError("are needed, unless the detail is to be proposed.", "welds")
        self.require_strengths("column", self.column_steel, float(self.site.column.thickest))
        self.require_strengths("beam", self.beam_steel, float(self.site.beam.thickest))
        fy = self.joint.column_steel.grade
        if self.column_stress > fy:
            raise FieldError(f"must be at most the column's fy, {fy:g} MPa, or the column fails.", "column_stress")
        clearances.require_buildable(self.joint)
        if self.reliability and self.reliability.moment is None and not (self.M_Ed or self.M_Ed_sagging):
            raise FieldError("is needed, unless there is a design moment.", "reliability", "moment")
        return self
