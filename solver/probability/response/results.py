"""What a stochastic response analysis returns."""

from collections.abc import Callable
from dataclasses import dataclass, field

from numpy.polynomial import Polynomial

from solver.probability.response.moments import Moments
from solver.results import Array, private
from solver.warnings import StudyWarning

Curve = Callable[[Array], Array]


@dataclass(frozen=True)
class Response:
    """`moments`, `margin_beta`, `error` and `pf` are the answer, from the `function` "curve" or "polynomial".

    `margin_beta` and the polynomial's `beta` are the mean margin over its sd. `beta_exact` is that of `pf`.
    """

    values: Array
    function: str
    moments: Moments
    margin_beta: Array | None
    error: float  # as `fit_error`, which is the polynomial's
    degree: int
    fit_error: float  # leave-one-out, root mean square, in the response's unit
    exact: Moments
    perturbation: Moments
    monte_carlo: Moments
    interpolated: Moments | None
    by_weights: dict[str, Moments]
    beta: Array | None
    pf: Array | None
    beta_exact: Array | None
    pf_extrapolated: Array | None  # the share of pf that lies outside the points
    fits: dict[str, Polynomial] = private()
    curve: Curve = private()


@dataclass(frozen=True)
class ResponseAnalysis:
    x: Array
    outside: Array  # the probability that the input lies outside the points, for each CoV
    responses: dict[str, Response]
    cautions: list[StudyWarning] = private()
    warnings: list[str] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "warnings", [warning.text for warning in self.cautions])
