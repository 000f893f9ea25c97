"""The table [limit_state] of a project file."""

import re
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Annotated, Self

from pydantic import AfterValidator, StrictStr, TypeAdapter, ValidationError, model_validator

from solver.characters import invisible_in
from solver.errors import AnalysisError, FieldError
from solver.fields import Model, Name, Number, Real, count, entry, suggestion
from solver.left_out import NONE, SETTING
from solver.limit_state.formulas import Calculation, parse_calculation
from solver.probability import expressions
from solver.probability.correlation import Correlations, JointDistribution, nataf
from solver.probability.distributions import distribution
from solver.probability.fuzzy import check_corners
from solver.probability.reliability.settings import MethodSettings
from solver.probability.variables import Variable
from solver.steel.en1990.reliability import TargetBeta, target_entry
from solver.tables.inputs import StudyInputs

_VARIABLE: TypeAdapter[Variable] = TypeAdapter(Variable)


class FuzzyParameter(Model):
    variable: StrictStr = entry("Variable", "The variable whose parameter is vague.")
    parameter: StrictStr = entry(
        "Parameter", "Such as mean, sd, cov, low or high; for a constant, value.", "mean", left_out=SETTING
    )
    values: Annotated[tuple[Real, ...], AfterValidator(check_corners)] = entry(
        "Fuzzy number", "Three numbers for a triangle, four for a trapezoid."
    )

    def written(self, variable: Variable) -> float | None:
        """The parameter's crisp value, if the variable has one."""
        if isinstance(variable, float):
            return variable
        table = dict(variable)
        if self.parameter == "sd" and table["cov"] is not None:
            return table["cov"] * abs(table["mean"])
        if self.parameter == "cov" and table["sd"] is not None and table["mean"]:
            return table["sd"] / abs(table["mean"])
        return table[self.parameter]

    def applied(self, variable: Variable, value: float) -> Variable:
        if isinstance(variable, float):
            return float(value)
        if self.parameter in ("sd", "cov") and self.values[0] == 0 and value < 1e-3 * self.values[-1]:
            value = 0.0  # some families cannot have a spread that is nearly nothing
        replaced = {"sd": "cov", "cov": "sd"}.get(self.parameter)
        table = {key: part for key, part in variable if part is not None and key != replaced}
        return _VARIABLE.validate_python(table | {self.parameter: value})


class Inputs(StudyInputs, MethodSettings):
    g: StrictStr = entry(
        "Limit state g",
        "Failure is g < 0. + − * / ^, pi, sqrt exp ln log10 abs min max, sin asin sinh and their like, "
        "where(a < b and c < d, x, y).",
    )
    variables: Annotated[dict[Name, Variable], count(1, 200)] = entry("Variables", "In any consistent units.", item="X")
    formulas: Annotated[dict[Name, StrictStr], count(0, 100)] = entry(
        "Named formulas",
        "Steps on the way to g. Each can be used by its name in g and in the others.",
        {},
        item="Y",
        left_out=SETTING,
    )
    target_beta: TargetBeta | None = target_entry()
    correlation: Correlations = entry(
        "Correlations",
        "Pearson coefficients between the variables themselves. With ±1 two move as one.",
        (),
        left_out=NONE,
    )
    fuzzy: Annotated[tuple[FuzzyParameter, ...], count(0, 6)] = entry(
        "Fuzzy parameters", "Parameters that are only vaguely known.", (), item="Parameter", left_out=SETTING
    )
    cuts: Annotated[int, Number(low=1, high=20, whole=True)] = entry(
        "α-cuts", "5 means 0, 0.2, … 1.", 5, left_out=SETTING
    )

    def joint(self, fuzzy_values: Sequence[float] = ()) -> JointDistribution:
        """With the fuzzy parameters at these values, or if none are given, as the variables have them."""
        variables = dict(self.variables)
        for parameter, value in zip(self.fuzzy, fuzzy_values, strict=False):
            variables[parameter.variable] = parameter.applied(variables[parameter.variable], value)
        marginals = {name: distribution(variable) for name, variable in variables.items()}
        fixed = [name for name in variables if marginals[name].is_constant and not isinstance(variables[name], float)]
        return nataf(marginals, self.correlation, fixed)

    @property
    def expression(self) -> Calculation:
        return parse_calculation(self.g, self.formulas, self.variables)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name, variable in self.variables.items():
            _check_name("variables", name)
            try:
                distribution(variable)
            except AnalysisError as error:
                raise FieldError(str(error), "variables", name) from None
        for name in self.formulas:
            _check_name("formulas", name)
            if name in self.variables:
                raise FieldError("is already the name of a variable.", "formulas", name)
        _ = self.expression
        self.joint()
        for index in range(len(self.fuzzy)):
            _check_fuzzy(self.fuzzy, index, self.variables)
        if self.fuzzy:
            for corner in product(*((item.values[0], item.values[-1]) for item in self.fuzzy)):
                self._check_corner(corner)
        return self

    def _check_corner(self, corner: Sequence[float]) -> None:
        try:
            self.joint(corner)
        except (ValueError, AnalysisError) as error:
            cause = str(error)
            if isinstance(error, ValidationError):
                first = error.errors()[0]
                cause = str(first.get("ctx", {}).get("error", first["msg"]))
            values = ", ".join(f"{value:g}" for value in corner)
            raise FieldError(f"at the values {values} a variable is impossible: {cause}", "fuzzy") from None


def _check_name(key: str, name: str) -> None:
    if invisible_in(name) or not re.fullmatch(expressions.NAME, name):
        cause = "a name is one word of letters, digits and _, and starts with a letter."
        raise FieldError(cause + invisible_in(name), key, name)


def _check_fuzzy(items: Sequence[FuzzyParameter], index: int, variables: Mapping[str, Variable]) -> None:
    item = items[index]
    if item.variable not in variables:
        raise FieldError(f"is not a variable.{suggestion(item.variable, variables)}", "fuzzy", index, "variable")
    variable = variables[item.variable]
    known = ["value", "mean"]
    if not isinstance(variable, float):
        known = [key for key, part in variable if isinstance(part, float | None)]
    if item.parameter not in known:
        choices = ", ".join(known) or "none, for this distribution"
        raise FieldError(f"must be one of: {choices}.", "fuzzy", index, "parameter")
    if any((other.variable, other.parameter) == (item.variable, item.parameter) for other in items[:index]):
        raise FieldError("is already fuzzy.", "fuzzy", index, "parameter")
