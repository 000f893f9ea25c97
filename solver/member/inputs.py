"""The table [member] of a project file."""

from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import AfterValidator, model_validator

from solver import presets
from solver.errors import FieldError
from solver.fields import AnyCase, Model, Name, Number, count, entry
from solver.left_out import PRESET, RECOMMENDED, SETTING, Needed, Worst
from solver.member.isolated_member import IsolatedMember, LoadModel
from solver.probability.fuzzy import check_corners
from solver.probability.variables import Variable, require_mean
from solver.results import Array, Numbers
from solver.steel.en1990.combinations import LoadFactors, LoadSum
from solver.steel.en1990.reliability import TARGET_BETA, ClassFactor, ReliabilityClass, class_entry, class_factor_entry
from solver.steel.en1993_1_1.cross_sections import USUAL_HOLES
from solver.steel.national import NATIONAL, Expressions, ReductionFactor, national_entry
from solver.steel.sections.inputs import shape_of
from solver.steel.sections.own_catalogue import WithOwnCatalogue
from solver.wording import percent

WideFactor = Annotated[float, Number(low=0.5, high=5)]  # also for allowable-stress design
Share = Annotated[float, Number(low=0, high=1)]
FuzzyFactor = Annotated[tuple[Annotated[float, Number(low=0.2, high=5)], ...], AfterValidator(check_corners)]
Action = Annotated[float, Number("kN(m)", 0, 1e7)]
CURVES_OVERSTRENGTH = 1.2  # the mean yield stress over the nominal one, in the curves for a fully used member
_TWO_EXPRESSIONS = {"combination": ("6.10ab",)}
_TIE = {"mode": ("tension",)}
_CORNERS = "Three numbers for a triangle, four for a trapezoid."


class Fuzzy(Model):
    K_S: FuzzyFactor = entry("Load effect K_S", _CORNERS, (1.0, 1.0, 1.0), left_out=SETTING)
    K_R: FuzzyFactor = entry("Resistance K_R", _CORNERS, (1.0, 1.0, 1.0), left_out=SETTING)
    cuts: Annotated[int, Number(low=1, high=100, whole=True)] = entry(
        "α-cuts", "10 means 0, 0.1, … 1.", 10, left_out=SETTING
    )


class Sampling(Model):
    failures: Annotated[int, Number(low=10, high=100_000, whole=True)] = entry(
        "Failures to wait for",
        "Sampling stops when every load ratio has this many. 200 leave 7 % noise.",
        200,
        left_out=SETTING,
    )
    max_samples: Annotated[int, Number(low=1000, high=2_000_000_000, whole=True)] = entry(
        "Most samples",
        "For each steel. Sampling stops here even if failures are still missing.",
        30_000_000,
        left_out=SETTING,
    )


class FactorSet(Model):
    gamma_G: WideFactor = national_entry("gamma_G", "On permanent load. 1 for allowable-stress design.")
    gamma_Q: WideFactor = national_entry("gamma_Q", "On variable load. 1 for allowable-stress design.")
    gamma_M: WideFactor = national_entry("gamma_M1", "On resistance. 1.5 for allowable-stress design.", "γM")
    combination: Expressions = national_entry("combination", "Of EN 1990 6.4.3.2.")
    xi: ReductionFactor = national_entry("xi", "Reduces γG in (6.10b).")
    psi_0: Share | None = entry(
        "ψ0",
        "Reduces γQ in (6.10a).",
        None,
        empty=f"the preset's, or {NATIONAL.psi_imposed}",
        left_out=RECOMMENDED,
        used_with=_TWO_EXPRESSIONS,
    )

    def expressions(self, loads: LoadModel) -> list[LoadSum]:
        xi = self.xi if self.combination == "6.10ab" else None
        usual = loads.preset.psi_0 if loads.preset else NATIONAL.psi_imposed
        factors = LoadFactors(self.gamma_G, NATIONAL.gamma_G_inf, self.gamma_Q, xi)
        return factors.sums(usual if self.psi_0 is None else self.psi_0)

    def overall(self, loads: LoadModel, ratio: Numbers) -> Array:
        """Rk / (Gk + Qk) of a member that is used to exactly 100 %."""
        return self.gamma_M * np.array([each.effect(1 - ratio, ratio) for each in self.expressions(loads)]).max(axis=0)


def _usual_holes(check: "RealMember", inputs: "Inputs") -> list[float]:
    return [USUAL_HOLES * float(shape_of(inputs.section).A)]


class RealMember(Model):
    Gk: Action = entry("Permanent Gk", "Characteristic: kN, or kNm in bending.")
    Qk: Action = entry("Variable Qk", "Characteristic: kN, or kNm in bending.")
    reliability_class: ReliabilityClass = class_entry()
    K_FI: ClassFactor | None = class_factor_entry()
    V_Ed: Annotated[float, Number("kN", 0, 1e7)] | None = entry(
        "Design shear VEd",
        "Of a beam, with its factors. It is taken to act with the moment.",
        None,
        empty="not given",
        left_out=Needed("Shear, since no shear force is given. Give VEd, or 0 under a uniform moment."),
        used_with={"mode": ("bending",)},
    )
    holes: Annotated[float, Number("mm²", low=0)] | None = entry(
        "Holes",
        "The area that they take from a tie's weakest section; 0 for none.",
        None,
        empty="not given",
        left_out=Worst(
            "The tie has no holes.",
            ordinary=lambda *tables: [0.0, *_usual_holes(*tables)],
            tried=_usual_holes,
            instead=f"holes that take {percent(USUAL_HOLES)} of the area",
        ),
        used_with=_TIE,
    )
    fu: Annotated[float, Number("MPa", 100, 2000)] | None = entry(
        "Ultimate strength fu",
        "For a tie's net section.",
        None,
        empty="the grade's",
        left_out=RECOMMENDED,
        used_with=_TIE,
    )
    gamma_M2: WideFactor = national_entry("gamma_M2", "On a tie's net section.", used_with=_TIE)

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if self.Gk + self.Qk < 1e-3:
            raise FieldError("is zero, as is Qk.", "Gk")
        return self


class CalibrationSettings(Model):
    factors: Literal["gamma_M", "loads"] = entry(
        "Find",
        "The other factors keep their values.",
        "gamma_M",
        labels={"gamma_M": "γM", "loads": "γG and γQ"},
        left_out=SETTING,
    )
    target_beta: Annotated[float, Number(low=1, high=6)] = entry(
        "Target β", f"{TARGET_BETA['RC2']} for RC2 over 50 years.", TARGET_BETA["RC2"], left_out=SETTING
    )
    weights: tuple[Annotated[float, Number(low=0)], ...] | None = entry(
        "Weights", "How common each of the load ratios is.", None, empty="all equal", left_out=SETTING
    )


class Inputs(WithOwnCatalogue, FactorSet, IsolatedMember):
    load_ratios: Annotated[tuple[Share, ...], count(1, 201)] = entry(
        "Load ratios δ",
        "δ = Qk / (Gk + Qk): 0 is all permanent, 1 all variable.",
        tuple(n / 10 for n in range(11)),
        left_out=SETTING,
    )
    target_pf: Annotated[float, Number(low=1e-12, high=0.5)] = entry(
        "Target Pf", "EN 1990 for 50 years: 4.8e-4 (RC1), 7.2e-5 (RC2), 8.5e-6 (RC3).", 7.2e-5, left_out=SETTING
    )
    # With a grade, validation fills it in.
    steels: Annotated[dict[Name, Variable], count(1, 12)] = entry(
        "Steels",
        "The real yield stress of each steel to compare.",
        {},
        unit="MPa",
        item="Steel",
        empty="usual for the grade",
        left_out=replace(PRESET, value=lambda inputs, _: inputs.steel_of_the_check(inputs.steel)),
    )
    loads: LoadModel = entry(
        "Loads", "The real loads against their characteristic values.", LoadModel(), left_out=SETTING
    )
    fuzzy: Fuzzy | None = entry("Fuzzy model uncertainty", "Failure is K_S·(G + Q) > K_R·R.", None, left_out=SETTING)
    method: Annotated[Literal["exact", "monte_carlo"], AnyCase({"exact": "Exact integration"})] = entry(
        "Method",
        "Integration has no sampling noise. Monte Carlo is the paper's method.",
        "exact",
        labels={"exact": "Exact integration", "monte_carlo": "Monte Carlo"},
        left_out=SETTING,
    )
    sampling: Sampling = entry("Monte Carlo", "When sampling stops.", Sampling(), left_out=SETTING)
    slenderness_ratio: Share = entry(
        "δ for the slenderness plot",
        "The load ratio of β against slenderness.",
        0.5,
        left_out=SETTING,
        used_with={"mode": ("compression", "bending")},
    )
    check: RealMember | None = entry("Check a real member", "Under given loads.", None, left_out=SETTING)
    factor_sets: Annotated[dict[Name, FactorSet], count(0, 5)] = entry(
        "Other factor sets", "To compare with the factors above.", {}, item="Set", left_out=SETTING
    )
    calibration: CalibrationSettings | None = entry(
        "Calibrate", "Find the factors that come closest to a target β.", None, left_out=SETTING
    )

    @property
    def member(self) -> IsolatedMember:
        """Without what does not bear on the resistance, so that its table can be kept between runs."""
        return IsolatedMember.model_construct(**{key: getattr(self, key) for key in IsolatedMember.model_fields})

    def steel_of_the_check(self, name: str) -> Variable:
        """The real yield stress. Where none is given, a checked member takes the preset of all studies."""
        if self.check and "steels" not in self.model_fields_set:
            return presets.lognormal(round(presets.YIELD_STRESS.mean * self.fy_nominal, 1), presets.YIELD_COV)
        return self.steels[name]

    @model_validator(mode="after")
    def _has_a_steel(self) -> Self:
        if not self.steels:
            if not self.steel:
                raise FieldError("is needed, or else the steel's grade.", "steels")
            usual = presets.lognormal(round(CURVES_OVERSTRENGTH * self.fy_nominal, 1), presets.YIELD_COV)
            self.__dict__["steels"] = {self.steel: usual}
        return self

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name, steel in self.steels.items():
            require_mean(steel, 100, 2000, "it is a yield stress in MPa", "steels", name)
        if self.check and self.mode == "tension":
            area = self.area or shape_of(self.section).A
            if self.check.holes and self.check.holes >= area:
                raise FieldError(f"must be less than the section's area, {area:.0f} mm².", "check", "holes")
            if self.check.fu and self.check.fu < self.fy_nominal:
                raise FieldError(f"must be above the nominal yield stress, {self.fy_nominal:g} MPa.", "check", "fu")
        if self.calibration:
            weights = self.calibration.weights or (1,) * len(self.load_ratios)
            if len(weights) != len(self.load_ratios):
                cause = f"needs one entry for each load ratio, so {len(self.load_ratios)}."
                raise FieldError(cause, "calibration", "weights")
            needed = 2 if self.calibration.factors == "loads" else 1
            if len({ratio for ratio, weight in zip(self.load_ratios, weights, strict=True) if weight}) < needed:
                cause = f"must be positive for at least {needed} of the load ratios."
                raise FieldError(cause, "calibration", "weights")
        return self
