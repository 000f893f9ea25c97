"""A random variable in a project file: a number, or a table whose `dist` and keys choose its parameters."""

from typing import Annotated, Any

from solver.errors import FieldError
from solver.fields import Model, OneOf, Real, Variant, describe, is_plain, is_spelling_of, is_table
from solver.probability import parameters
from solver.probability.parameters import BY_PARAMETERS, NAMES, SHIFTED


def unknown_distribution(value: Any) -> ValueError:
    if not is_table(value):
        return ValueError(f"must be a number or a table with dist, not {describe(value)}.")
    found = f", not {describe(value['dist'])}" if "dist" in value else ""
    return FieldError(f"must be one of {', '.join(NAMES)}{found}.", "dist")


def _variant(model: type[Model], dist: str, label: str = "", marks: tuple[str, ...] = (), **start: object) -> Variant:
    """`marks` are the keys that tell this way of giving the distribution from the usual one."""

    def matches(value: Any) -> bool:
        if not is_table(value) or not is_spelling_of(value.get("dist"), dist, NAMES[dist], label or dist):
            return False
        if label:
            return is_spelling_of(value["dist"], label) or any(key in value for key in marks)
        return not any(key in value for key in marks)

    return Variant(label or NAMES[dist], model, matches, {"dist": dist, **start}, "dist")


_SHIFT = ("shift",)
_PARAMETERS = ("location", "scale")
VARIANTS = (
    Variant("Constant", Real, is_plain, 1.0),
    _variant(parameters.Named, "normal", mean=1.0, cov=0.1),
    _variant(parameters.Named, "lognormal", marks=_SHIFT, mean=1.0, cov=0.1),
    _variant(parameters.ShiftedLognormal, "lognormal", SHIFTED, _SHIFT, mean=1.0, cov=0.1, shift=0.0),
    _variant(parameters.Named, "gumbel", marks=_PARAMETERS, mean=1.0, cov=0.1),
    _variant(parameters.GumbelByParameters, "gumbel", BY_PARAMETERS, _PARAMETERS, location="", scale=""),
    _variant(parameters.Named, "frechet", mean=1.0, cov=0.1),
    _variant(parameters.Named, "weibull", mean=1.0, cov=0.1),
    _variant(parameters.Named, "gamma", mean=1.0, cov=0.1),
    _variant(parameters.Exponential, "exponential", mean=1.0),
    _variant(parameters.Uniform, "uniform"),
    _variant(parameters.Triangular, "triangular"),
    _variant(parameters.Beta, "beta", mean=1.0, cov=0.1),
    _variant(parameters.FourMoments, "moments", mean=1.0, cov=0.1, skewness=0.0, excess_kurtosis=0.0),
    _variant(parameters.Histogram, "histogram"),
    _variant(parameters.Measured, "measured"),
)

Variable = Annotated[
    float
    | parameters.Named
    | parameters.ShiftedLognormal
    | parameters.GumbelByParameters
    | parameters.Exponential
    | parameters.Uniform
    | parameters.Triangular
    | parameters.Beta
    | parameters.FourMoments
    | parameters.Histogram
    | parameters.Measured,
    OneOf(*VARIANTS, expected=unknown_distribution),
]


def mean_of(variable: Variable) -> float:
    return variable if isinstance(variable, float | int) else variable.mean


def require_mean(variable: Variable, low: float, high: float, why: str, *path: str) -> None:
    """Refuse a variable whose mean betrays a wrong unit or a slip of the hand."""
    if not low <= mean_of(variable) <= high:
        raise FieldError(f"has the mean {mean_of(variable):g}, outside {low:g} to {high:g}: {why}.", *path)
