"""The settings of a stochastic response analysis, which [girder.stochastic] and [response] share."""

import math
from collections.abc import Collection
from typing import Annotated, Literal, Self

from pydantic import model_validator

from solver.errors import FieldError
from solver.fields import (
    AnyCase,
    Model,
    Number,
    OneOf,
    Positive,
    Real,
    Variant,
    count,
    entry,
    has_key,
    is_plain,
    is_table,
    suggestion,
)
from solver.left_out import SETTING
from solver.probability.response.polynomials import MAX_DEGREE, Weighting

_DISTRIBUTIONS = {"normal": "Normal", "truncated": "Truncated normal", "lognormal": "Lognormal"}


class Lower(Model):
    min: Real = entry("Least value", "The response must stay above this.")


class Resonance(Model):
    exciting: Positive = entry("Exciting frequency", "The frequency of the loading.", unit="Hz")
    gap: Annotated[float, Number(high=0.9, positive=True)] = entry(
        "Gap", "How far from it the response must stay, as a share of it.", 0.25, left_out=SETTING
    )


Limit = Annotated[
    float | Lower | Resonance,
    OneOf(
        Variant("At most", Real, is_plain, 100.0),
        Variant("Away from", Resonance, has_key("exciting", "gap"), {"exciting": 3.0}),
        Variant("At least", Lower, is_table, {"min": 1.0}),
        expected="a number, { min = … } or { exciting = … }",
    ),
]


def failing_range(limit: Limit) -> tuple[float, float]:
    match limit:
        case Lower():
            return -math.inf, limit.min
        case Resonance():
            return limit.exciting * (1 - limit.gap), limit.exciting * (1 + limit.gap)
        case _:
            return limit, math.inf


class ResponseSettings(Model):
    cov: Annotated[tuple[Annotated[float, Number(low=0, high=0.5)], ...], count(1, 50)] = entry(
        "Input CoVs", "The coefficients of variation to study.", (0.025, 0.05, 0.1, 0.15, 0.2, 0.25), left_out=SETTING
    )
    distribution: Annotated[Literal["normal", "truncated", "lognormal"], AnyCase(_DISTRIBUTIONS)] = entry(
        "Distribution",
        "A normal variable can be negative. The truncated one is cut at three standard deviations and at zero.",
        "normal",
        labels=_DISTRIBUTIONS,
        left_out=SETTING,
    )
    weights: Weighting = entry(
        "Weighting",
        "How much the central points count in the least-squares fit.",
        "dirac",
        labels={"dirac": "Dirac", "triangular": "Triangular", "uniform": "Uniform"},
        left_out=SETTING,
    )
    degree: Annotated[int, Number(low=1, high=MAX_DEGREE, whole=True)] | None = entry(
        "Polynomial degree",
        "High degrees follow the rounding and run wild outside the points.",
        None,
        empty="automatic",
        left_out=SETTING,
    )
    order: Annotated[int, Number(low=2, high=40, whole=True)] = entry(
        "Perturbation order", "Where the Taylor series of each moment is cut.", 10, left_out=SETTING
    )
    samples: Annotated[int, Number(low=1000, high=5_000_000, whole=True)] = entry(
        "Monte Carlo samples", "For each input CoV.", 500_000, left_out=SETTING
    )

    @model_validator(mode="after")
    def _distinct_covs(self) -> Self:
        if len(set(self.cov)) < len(self.cov):
            raise FieldError("holds the same value twice.", "cov")
        return self

    def require_points(self, points: int) -> None:
        if self.degree and self.degree >= points:
            raise FieldError(f"must be less than the number of points, {points}.", "degree")


def require_known(limits: Collection[str], names: Collection[str]) -> None:
    for name in limits:
        if name not in names:
            raise FieldError(f"is none of the responses ({', '.join(names)}).{suggestion(name, names)}", "limits", name)
