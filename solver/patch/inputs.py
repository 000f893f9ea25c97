"""The table [patch] of a project file."""

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, StrictBool, StrictStr, model_validator

from solver.errors import FieldError
from solver.fields import Model, Modulus, Name, Number, OneOf, Real, Variant, count, entry, is_plain, is_table
from solver.left_out import RECOMMENDED, SETTING, Worst
from solver.patch import database
from solver.patch.database import Tests
from solver.patch.formulas import FORMULAS, VARIABLES
from solver.patch.girder_inputs import PatchGirder
from solver.probability import expressions
from solver.probability.correlation import Correlations, JointDistribution, nataf
from solver.probability.distributions import FAMILIES, constant
from solver.probability.parameters import ANY_CASE, Family
from solver.steel.material import modulus_entry
from solver.steel.national import PartialFactor, national_entry
from solver.tables.inputs import StudyInputs

MAX_DRAWS = 200_000_000
FEWEST_TESTS = 3
COLLAPSE = "Collapse"  # its name among the models

# Table 5 of the paper, after the JCSS Probabilistic Model Code.
STANDARD_COV = dict.fromkeys(VARIABLES, 0.03) | {"fyw": 0.07, "fyf": 0.07}
STANDARD_FAMILY = dict.fromkeys(VARIABLES, "normal") | dict.fromkeys(("E", "fyw", "fyf"), "lognormal")

VariableName = Literal["tw", "hw", "a", "tf", "bf", "ss", "E", "fyw", "fyf"]
Cov = Annotated[float, Number(low=0, high=0.5)]
_COV_FORMS = OneOf(
    Variant("By variable", dict[VariableName, Cov], is_table, STANDARD_COV),
    Variant("One for all", Cov, is_plain, 0.2),
    expected="a number or a table by name",
)


_ON_A_GIRDER = replace(RECOMMENDED, where=lambda inputs, _: inputs.girder or inputs.girders)


class Variability(Model):
    samples: Annotated[int, Number(low=10, high=100_000, whole=True)] = entry(
        "Samples for each test",
        "How often each test's dimensions and strengths are drawn afresh.",
        1000,
        left_out=SETTING,
    )
    high_cov: Annotated[float, Number(high=0.5, positive=True)] | None = entry(
        "Repeat with a CoV of",
        "A second simulation with this CoV for all nine variables. The paper takes 0.2.",
        None,
        empty="not repeated",
        left_out=SETTING,
    )
    cov: Annotated[float | dict[VariableName, float], _COV_FORMS] = entry(
        "CoV",
        "Scatter about the tabulated values. 0 keeps a variable fixed.",
        STANDARD_COV,
        names=STANDARD_COV,
        left_out=SETTING,
    )
    distributions: dict[VariableName, Annotated[Family, ANY_CASE]] = entry(
        "Distributions",
        "The shape of each variable's scatter.",
        STANDARD_FAMILY,
        names=STANDARD_FAMILY,
        left_out=SETTING,
    )
    correlation: Correlations = entry(
        "Correlations", "Pearson coefficients between variables of the same test.", (), left_out=SETTING
    )

    @model_validator(mode="after")
    def _correlation_is_possible(self) -> Self:
        if self.correlation:
            self.factors(self.cov)
            if self.high_cov:
                self.factors(self.high_cov)
        return self

    @staticmethod
    def covs(cov: float | dict[VariableName, float]) -> dict[str, float]:
        return STANDARD_COV | cov if isinstance(cov, dict) else dict.fromkeys(VARIABLES, cov)

    def factors(self, cov: float | dict[VariableName, float]) -> JointDistribution:
        """The factors, each with mean 1, that multiply a test's tabulated values."""
        covs = self.covs(cov)
        families = STANDARD_FAMILY | self.distributions
        marginals = {
            name: FAMILIES[families[name]](1.0, covs[name]) if covs[name] > 1e-6 else constant(1.0)
            for name in VARIABLES
        }
        return nataf(marginals, self.correlation)


# The proportions in which plates are shells, and the mesh stays small.
_SHELL_RANGES = (("hw", "tw", 15, 1000), ("a", "hw", 0.25, 30), ("ss", "hw", 0, 3), ("bf", "tf", 1, 100))


class CollapseAnalysis(Model):
    imperfection: Annotated[float, Number("mm", high=1000, positive=True)] | None = entry(
        "Imperfection",
        "How far the web bows before it is loaded, in one half wave each way. EN 1993-1-5 Annex C.",
        None,
        empty="min(a, hw) / 200",
        left_out=RECOMMENDED,
    )

    def check(self, girder: PatchGirder) -> None:
        """Refuses what the model does not cover."""
        if girder.load_type != "a":
            raise FieldError("must be a for a collapse analysis.", "girder", "load_type")
        longest = max(girder.a / 2, girder.a - 6 * girder.tf)  # the model's flange cannot yield in transverse shear
        if girder.ss > longest:
            cause = f"must be less than a for a collapse analysis, and clear of the stiffeners: at most {longest:g} mm."
            raise FieldError(cause, "girder", "ss")
        for key, other, low, high in _SHELL_RANGES:
            if not low <= getattr(girder, key) / getattr(girder, other) <= high:
                raise FieldError(f"must be {low:g} to {high:g} times {other} for a collapse analysis.", "girder", key)
        side = min(girder.a, girder.hw)
        if self.imperfection and not side / 100_000 <= self.imperfection <= side / 20:
            raise FieldError(
                f"must be {side / 100_000:g} to {side / 20:g} mm for this panel.", "collapse", "imperfection"
            )


class OwnFormula(Model):
    expression: StrictStr = entry(
        "Resistance in N", "Of tw, hw, a, tf, bf and ss in mm, E, fyw and fyf in MPa, and the coefficients."
    )
    coefficients: Annotated[dict[Name, Real], count(0, 12)] = entry(
        "Free coefficients", "Each with a value to start the fit from.", {}, item="k", left_out=SETTING
    )

    @property
    def parsed(self) -> expressions.ParsedFormula:
        return expressions.parse(self.expression, (*VARIABLES, *self.coefficients))

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        try:
            used = self.parsed.names
        except ValueError as error:
            raise FieldError(str(error), "expression") from None
        for name in self.coefficients:
            if name in VARIABLES or name not in used:
                cause = "is the name of a variable." if name in VARIABLES else "is not in the formula."
                raise FieldError(cause, "coefficients", name)
        return self


def _check_range(ends: tuple[float, ...]) -> tuple[float, ...]:
    if len(ends) != 2 or ends[0] > ends[1]:
        raise ValueError("needs two numbers: the least value, then the greatest.")
    return ends


def _row_name(value: object) -> object:
    return str(value) if type(value) is int else value


Range = Annotated[tuple[Real, ...], AfterValidator(_check_range)]
FILTERS = ("tw", "hw", "a", "tf", "bf", "ss", "fyw", "fyf", "Pexp")


class Inputs(StudyInputs):
    tests: Tests | None = entry(
        "Tests",
        "A table with the columns tw, hw, a, tf, bf, ss, fyw, fyf and Pexp.",
        None,
        empty="built-in database",
        left_out=SETTING,
    )
    include_flagged: StrictBool = entry(
        "Include flagged rows",
        "Also use the 32 built-in tests that look like misprints or scatter oddly.",
        False,
        left_out=SETTING,
    )
    exclude: tuple[Annotated[StrictStr, BeforeValidator(_row_name)], ...] = entry(
        "Tests left out", "By their id, or their number if the table has none.", (), empty="none", left_out=SETTING
    )
    ranges: dict[Name, Range] = entry(
        "Ranges", "Only tests inside every range count. mm, MPa and kN.", {}, item="Range", left_out=SETTING
    )
    formulas: Annotated[dict[Name, OwnFormula], count(0, 5)] = entry(
        "Own formulas", "They are fitted, cross-validated and ranked with the rest.", {}, item="Own", left_out=SETTING
    )
    E: Modulus = modulus_entry("Used for every test and for the girder.", 205_000.0)
    exceedance: Annotated[float, Number(low=1e-6, high=0.5)] = entry(
        "Exceedance",
        "The accepted probability that the design resistance is above the real one.",
        0.05,
        left_out=SETTING,
    )
    model: StrictStr | None = entry(
        "Model to report", "Its plots are printed.", None, empty="lowest γd", left_out=SETTING
    )
    variability: Variability | None = entry(
        "Variability", "A Monte Carlo simulation of scatter in dimensions and strengths.", None, left_out=SETTING
    )
    girder: PatchGirder | None = entry(
        "Girder to check", "The resistance of one girder by every model.", None, left_out=SETTING
    )
    collapse: CollapseAnalysis | None = entry(
        "Collapse analysis",
        "Follow the girder past buckling and yield, by nonlinear shells. It takes seconds.",
        None,
        left_out=SETTING,
    )
    girders: database.Girders | None = entry(
        "Table of girders",
        "Columns tw, hw, a, tf, bf, ss, fyw, fyf and F_Ed, and if wanted id and the single girder's other keys.",
        None,
        empty="none",
        left_out=SETTING,
    )
    codes: Literal["both", "EN1993", "AISC360"] = entry(
        "Verdict by",
        "The code that a girder must meet. Both are always calculated.",
        "both",
        labels={"both": "both codes", "EN1993": "EN 1993-1-5", "AISC360": "AISC 360"},
        left_out=Worst("The girder must meet both codes.", ordinary=("both", "EN1993"), where=_ON_A_GIRDER.where),
    )
    gamma_M0: PartialFactor = national_entry("gamma_M0", "For bending in the Eurocode check.", left_out=_ON_A_GIRDER)
    gamma_M1: PartialFactor = national_entry(
        "gamma_M1", "For the Eurocode check; 1.1 for bridges.", left_out=_ON_A_GIRDER
    )

    def selection(self) -> tuple[Tests, list[str]]:
        """All tests, and for each the reason why it is left out, or nothing."""
        tests, flags = (self.tests, ("",) * self.tests.rows) if self.tests else database.built_in()
        reasons = [f"flagged: {flag}" if flag and not self.include_flagged else "" for flag in flags]
        for key, (low, high) in self.ranges.items():
            for row, value in enumerate(getattr(tests, key)):
                if not reasons[row] and not low <= value <= high:
                    reasons[row] = f"{key} outside {low:g} to {high:g}"
        by_name = dict.fromkeys(self.exclude, "by the user")
        return tests, [reason or by_name.get(name, "") for reason, name in zip(reasons, tests.names, strict=True)]

    @model_validator(mode="after")
    def _within_limits(self) -> Self:
        for key in self.ranges:
            if key not in FILTERS:
                raise FieldError(f"is none of {', '.join(FILTERS)}.", "ranges", key)
        tests, reasons = self.selection()
        known = {*tests.names, *(row.name for row in tests.account.left_out)}
        if unknown := sorted(set(self.exclude) - known):
            raise FieldError(f"there is no test “{unknown[0]}”.", "exclude")
        rows = reasons.count("")
        if rows < FEWEST_TESTS:
            key = "ranges" if self.ranges else "exclude" if self.exclude else "tests"
            raise FieldError(f"leaves {rows} tests; a calibration needs at least {FEWEST_TESTS}.", key)
        for name, formula in self.formulas.items():
            if name in FORMULAS or (self.collapse and name == COLLAPSE):
                raise FieldError("is the name of a built-in model.", "formulas", name)
            if rows < 2 * len(formula.coefficients) + 2:
                raise FieldError(f"are too many to fit to {rows} tests.", "formulas", name, "coefficients")
        if self.model and self.model not in FORMULAS | self.formulas:
            raise FieldError(f"must be one of {', '.join(FORMULAS | self.formulas)}.", "model")
        if self.variability and self.variability.samples * rows > MAX_DRAWS:
            raise FieldError(f"must be at most {MAX_DRAWS // rows} for {rows} tests.", "variability", "samples")
        if self.collapse:
            if not self.girder:
                raise FieldError("needs a girder to check.", "collapse")
            self.collapse.check(self.girder)
        return self
