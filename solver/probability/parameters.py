"""The parameters of each distribution as a project file gives them, and which of them are possible."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from solver.errors import FieldError
from solver.fields import AnyCase, Model, Number, Positive, Real, count, entry, is_table
from solver.left_out import SETTING
from solver.tables.import_log import ImportLog, import_log_entry
from solver.tables.options import MAX_ROWS
from solver.tables.stored import Cells

Family = Literal["normal", "lognormal", "gumbel", "weibull", "gamma", "frechet"]
INHERITED = "inherited"  # the unit of a parameter is that of its variable
LEAST_COV = 1e-6  # of a family that starts at zero; less is a slip, such as a CoV typed as the sd
NAMES = {
    "normal": "Normal",
    "lognormal": "Lognormal",
    "gumbel": "Gumbel",
    "weibull": "Weibull",
    "gamma": "Gamma",
    "frechet": "Fréchet",
    "exponential": "Exponential",
    "uniform": "Uniform",
    "triangular": "Triangular",
    "beta": "Beta",
    "moments": "Four moments",
    "histogram": "Histogram",
    "measured": "Measured values",
}
SHIFTED = "Shifted lognormal"
BY_PARAMETERS = "Gumbel by parameters"
ANY_CASE = AnyCase(NAMES)
Spread = Annotated[float, Number(low=0)]


class Truncated(Model):
    low: Real | None = entry(
        "Cut off below", "Truncates it; mean and sd are those before the cut.", None, unit=INHERITED, left_out=SETTING
    )
    high: Real | None = entry(
        "Cut off above", "Truncates it; mean and sd are those before the cut.", None, unit=INHERITED, left_out=SETTING
    )

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.low is not None and self.high is not None and self.high <= self.low:
            raise FieldError(f"must be above low ({self.low:g}).", "high")
        return self


class MeanAndSpread(Model):
    mean: Real = entry("Mean", "The mean of the variable itself, never of its logarithm.", unit=INHERITED)
    sd: Spread | None = entry(
        "Standard deviation",
        "Give this or the CoV. 0 fixes the variable.",
        None,
        unit=INHERITED,
        replaces="cov",
        left_out=SETTING,
    )
    cov: Annotated[float, Number(low=0, high=3)] | None = entry(
        "CoV",
        "Coefficient of variation, sd / mean: 0.1 for 10 %. Give this or the sd.",
        None,
        replaces="sd",
        left_out=SETTING,
    )

    @model_validator(mode="after")
    def _one_spread(self) -> Self:
        if (self.sd is None) == (self.cov is None):
            raise FieldError("give either sd or cov, and not both.", "sd")
        if self.cov and self.mean == 0:
            raise FieldError("means nothing when the mean is 0: give sd.", "cov")
        return self

    @property
    def deviation(self) -> float:
        return self.sd if self.sd is not None else (self.cov or 0.0) * abs(self.mean)


def _require_usual_spread(deviation: float, above_the_end: float, of_what: str, dist: str) -> None:
    if deviation and not LEAST_COV <= deviation / above_the_end <= 10:
        raise FieldError(f"must be 0, or between a millionth of {of_what} and ten times it for {dist}.", "sd")


class Named(MeanAndSpread, Truncated):
    dist: Annotated[Family, ANY_CASE]

    def __str__(self) -> str:
        spread = f"sd {self.sd:g}" if self.cov is None else f"CoV {self.cov:g}"
        return f"{'Gumbel' if self.dist == 'gumbel' else self.dist} ({self.mean:g}, {spread})"

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.dist in ("lognormal", "weibull", "gamma", "frechet"):
            if self.mean <= 0:
                raise FieldError(f"must be positive for a {self.dist} variable.", "mean")
            _require_usual_spread(self.deviation, self.mean, "the mean", self.dist)
        return self


class ShiftedLognormal(MeanAndSpread, Truncated):
    dist: Annotated[Literal["lognormal"], AnyCase({"lognormal": SHIFTED})]
    shift: Real = entry("Lower end", "Where it starts. Mean and sd stay those of the variable itself.", unit=INHERITED)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.shift >= self.mean:
            raise FieldError(f"must be below the mean ({self.mean:g}), which includes the shift.", "shift")
        _require_usual_spread(self.deviation, self.mean - self.shift, "mean − shift", self.dist)
        return self


class GumbelByParameters(Truncated):
    dist: Annotated[Literal["gumbel"], AnyCase({"gumbel": BY_PARAMETERS})]
    location: Real = entry("Location", "The mode u in F(x) = exp(−exp(−(x − u) / scale)).", unit=INHERITED)
    scale: Spread = entry("Scale", "In the variable's unit: 1/α where a book gives a rate α.", unit=INHERITED)

    @model_validator(mode="before")
    @classmethod
    def _not_by_moments_too(cls, table: Any) -> Any:
        for key in ("mean", "sd", "cov"):
            if is_table(table) and key in table:
                raise FieldError("give either location and scale, or the mean and sd, and not a mixture.", key)
        return table

    @property
    def mean(self) -> float:
        return self.location + np.euler_gamma * self.scale

    @property
    def deviation(self) -> float:
        return self.scale * math.pi / math.sqrt(6)


class Beta(MeanAndSpread):
    dist: Annotated[Literal["beta"], ANY_CASE]
    low: Real = entry("From", "The least value.", unit=INHERITED)
    high: Real = entry("To", "The greatest value.", unit=INHERITED)

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.high <= self.low:
            raise FieldError(f"must be above low ({self.low:g}).", "high")
        if not self.low < self.mean < self.high:
            raise FieldError(f"must lie between low ({self.low:g}) and high ({self.high:g}).", "mean")
        most = math.sqrt((self.mean - self.low) * (self.high - self.mean))  # with all values at the two ends
        if self.deviation > 0.99 * most:
            cause = f"the sd must be at most {0.99 * most:.4g} for a beta variable with this mean, low and high."
            raise FieldError(cause, "sd" if self.cov is None else "cov")
        if 0 < self.deviation < 1e-4 * most:
            cause = f"the sd must be 0 or at least {1e-4 * most:.2g} for a beta variable with this mean, low and high."
            raise FieldError(cause, "sd" if self.cov is None else "cov")
        return self


class Triangular(Model):
    dist: Annotated[Literal["triangular"], ANY_CASE]
    low: Real = entry("From", "The least value.", unit=INHERITED)
    mode: Real = entry("Most likely", "Where the density has its peak.", unit=INHERITED)
    high: Real = entry("To", "The greatest value.", unit=INHERITED)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.high < self.low:
            raise FieldError(f"must be above low ({self.low:g}).", "high")
        if not self.low <= self.mode <= self.high:
            raise FieldError(f"must lie between low ({self.low:g}) and high ({self.high:g}).", "mode")
        return self

    @property
    def mean(self) -> float:
        return (self.low + self.mode + self.high) / 3


class FourMoments(MeanAndSpread, Truncated):
    dist: Annotated[Literal["moments"], ANY_CASE]
    skewness: Annotated[float, Number(low=-5, high=5)] = entry("Skewness", "0 for a symmetric distribution.")
    excess_kurtosis: Annotated[float, Number(low=-2, high=100)] = entry(
        "Excess kurtosis", "0 for a normal distribution, as Excel's KURT gives it."
    )

    @model_validator(mode="after")
    def _possible(self) -> Self:
        least = 1.02 * self.skewness**2 - 1.9  # just inside the bound, where the curve becomes two spikes
        if self.excess_kurtosis < least:
            raise FieldError(
                f"must be at least {least:.3g} with a skewness of {self.skewness:g}: these moments are "
                "impossible, or nearly so (no distribution has less than skewness² − 2).",
                "excess_kurtosis",
            )
        return self


class Exponential(Truncated):
    dist: Annotated[Literal["exponential"], ANY_CASE]
    mean: Positive = entry("Mean", "The distribution starts at zero.", unit=INHERITED)


class Uniform(Model):
    dist: Annotated[Literal["uniform"], ANY_CASE]
    low: Real = entry("From", "The least value.", unit=INHERITED)
    high: Real = entry("To", "The greatest value.", unit=INHERITED)

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.high < self.low:
            raise FieldError(f"must be above low ({self.low:g}).", "high")
        return self

    @property
    def mean(self) -> float:
        return (self.low + self.high) / 2


class Histogram(Model):
    dist: Annotated[Literal["histogram"], ANY_CASE]
    edges: Annotated[tuple[Real, ...], count(2, 501)] = entry(
        "Class edges", "Rising; one more than there are counts.", unit=INHERITED
    )
    counts: tuple[Annotated[float, Number(low=0)], ...] = entry("Counts", "The number of values in each class.")
    account: ImportLog = import_log_entry()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if any(right <= left for left, right in pairwise(self.edges)):
            raise FieldError("must rise from each edge to the next.", "edges")
        if len(self.counts) != len(self.edges) - 1:
            raise FieldError(
                f"has {len(self.counts)} entries, but {len(self.edges)} edges make {len(self.edges) - 1} classes.",
                "counts",
            )
        if not any(self.counts):
            raise FieldError("are all zero.", "counts")
        return self

    @property
    def mean(self) -> float:
        centres = ((left + right) / 2 for left, right in pairwise(self.edges))
        return sum(centre * n for centre, n in zip(centres, self.counts, strict=True)) / sum(self.counts)


class Measured(Model):
    dist: Annotated[Literal["measured"], ANY_CASE]
    values: Annotated[tuple[float, ...], Cells(Number()), count(8, MAX_ROWS)] = entry(
        "Values", "The measurements. A column copied from Excel can be pasted here.", unit=INHERITED
    )
    fit: Annotated[Literal[Family, "moments"], ANY_CASE] = entry(
        "Fitted by",
        "A normal or lognormal curve allows for few values, by Student's t. Any other is given their moments.",
        "lognormal",
        left_out=SETTING,
    )
    account: ImportLog = import_log_entry()

    @property
    def mean(self) -> float:
        return sum(self.values) / len(self.values)

    @property
    def is_predictive(self) -> bool:
        """Whether it is sampled by Student's t, which allows for the number of values."""
        return self.fit == "normal" or (self.fit == "lognormal" and min(self.values) > 0)

    def fitted(self, family: str) -> Named | FourMoments:
        """By the method of moments. Raises ValueError if that family cannot have them."""
        values = np.array(self.values)
        table = {"dist": family, "mean": values.mean(), "sd": values.std(ddof=1)}
        if family != "moments":
            return Named.model_validate(table)
        scores = (values - values.mean()) / values.std()
        shape = {"skewness": np.mean(scores**3), "excess_kurtosis": np.mean(scores**4) - 3}
        return FourMoments.model_validate(table | shape)

    @model_validator(mode="after")
    def _can_be_fitted(self) -> Self:
        if min(self.values) == max(self.values):
            raise FieldError("are all the same.", "values")
        try:
            self.fitted(self.fit)
        except ValueError:
            raise FieldError(f"no {self.fit} curve has the moments of these values.", "fit") from None
        return self
