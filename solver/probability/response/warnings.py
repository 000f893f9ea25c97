"""The warnings of a stochastic response analysis.

`outside` is the probability that the input lies beyond the points `x`, for each CoV, and `negative` that it is negative
at the largest CoV.
"""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from solver.probability.response import polynomials
from solver.probability.response.inputs import ResponseSettings
from solver.probability.response.results import Response
from solver.results import Array, Mask
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import figure, listing, percent

NEGLIGIBLE_PF = 1e-7  # under this, it no longer matters that Pf is extrapolated or underrated
_LIKELY_OUTSIDE = 1e-4  # more than lies beyond four standard deviations
_LIKELY_NEGATIVE = 1e-6


def _is_extrapolated(response: Response) -> Mask:
    """At each CoV, whether most of Pf comes from outside the points."""
    if response.pf is None or response.pf_extrapolated is None:
        return np.zeros(len(response.moments.cov), dtype=bool)
    return (response.pf_extrapolated > 0.5) & (response.pf > NEGLIGIBLE_PF)


def _series_is_off(response: Response) -> Mask:
    return ~np.isclose(response.perturbation.cov, response.exact.cov, rtol=0.05)


def of_curves(
    settings: ResponseSettings, responses: Mapping[str, Response], x: Array, outside: Array, negative: float
) -> Iterator[StudyWarning]:
    """The polynomial is there only for comparison, so its faults make one note."""
    covs = np.array(settings.cov)
    extrapolated = {name: _is_extrapolated(response) for name, response in responses.items()}
    outlying = (outside > _LIKELY_OUTSIDE) | np.any(list(extrapolated.values()), axis=0)
    if outlying.any():
        text = (
            f"From input CoV {covs[outlying].min():g} the input reaches outside the solved points, {figure(x[0])} to "
            f"{figure(x[-1])}, with a probability of up to {figure(outside.max(), 2)}. The moments leave that tail out."
        )
        limited = any(response.pf is not None for response in responses.values())
        if limited:
            text += " The responses are extrapolated there, so any Pf could be that much higher."
        if names := [name for name in responses if extrapolated[name].any()]:
            text += f" Most of the Pf of {listing(names)} comes from there."
        if negative > _LIKELY_NEGATIVE:
            text += " A normal input can even be negative; the truncated and lognormal distributions avoid that."
        yield StudyWarning(Kind.RANGE, Weight.UNSAFE if limited else Weight.DOUBT, text)
    if names := [name for name, r in responses.items() if r.error > max(0.1 * r.values.std(), 0.01 * r.values.mean())]:
        text = f"The curve of {listing(names)} is unsure between its points. More points would settle it."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    faults = []
    if names := [name for name, r in responses.items() if not np.allclose(r.exact.cov, r.moments.cov, 0.1, 5e-4)]:
        faults.append(f"it fits {listing(names)} poorly")
    if names := [name for name, response in responses.items() if _series_is_off(response).any()]:
        faults.append(f"its perturbation series is over 5 % off for {listing(names)}")
    if faults:
        text = f"The paper's polynomial is given for comparison only: {', and '.join(faults)}."
        yield StudyWarning(Kind.METHOD, Weight.NOTE, text)


def of_polynomials(
    settings: ResponseSettings, responses: Mapping[str, Response], x: Array, outside: Array, negative: float
) -> Iterator[StudyWarning]:
    covs = np.array(settings.cov)
    far = [f"{percent(share)} at CoV {cov:g}" for cov, share in zip(settings.cov, outside, strict=True) if share > 0.01]
    if far:
        text = (
            f"The polynomials are extrapolated. The share of the probability outside the points ({figure(x[0])} to "
            f"{figure(x[-1])}) is {listing(far)}."
        )
        yield StudyWarning(Kind.RANGE, Weight.DOUBT, text)
    if negative > _LIKELY_NEGATIVE:
        text = (
            f"At CoV {covs.max():g} the normal input is negative with probability {figure(negative, 2)}. "
            "The truncated and lognormal distributions avoid that."
        )
        yield StudyWarning(Kind.RANGE, Weight.DOUBT, text)
    if names := [name for name, r in responses.items() if r.error > 0.1 * r.values.std() > 1e-9 * abs(r.values[0])]:
        text = f"The polynomial fits {listing(names)} poorly. Its higher moments and Pf are unreliable."
        yield StudyWarning(Kind.CONVERGENCE, Weight.DOUBT, text)
    if names := [name for name, response in responses.items() if math.isnan(response.fit_error)]:
        text = f"The polynomial of {listing(names)} passes through every point, so its error is unknown."
        yield StudyWarning(Kind.METHOD, Weight.DOUBT, text)
    if names := [name for name, response in responses.items() if _series_is_off(response).any()]:
        start = min(covs[_series_is_off(responses[name])].min() for name in names)
        text = (
            f"From input CoV {start:g} the perturbation series of order {settings.order} is over 5 % off the exact "
            f"CoV of {listing(names)}. Use the exact values."
        )
        yield StudyWarning(Kind.DISAGREEMENT, Weight.NOTE, text)
    for name, response in responses.items():
        if (extrapolated := _is_extrapolated(response)).any():
            text = (
                f"At input CoV {listing(f'{cov:g}' for cov in covs[extrapolated])} most of the Pf of {name} comes from "
                "outside the points, where the response is extrapolated."
            )
            yield StudyWarning(Kind.RANGE, Weight.UNSAFE, text)
    weights = polynomials.weights(len(x), settings.weights)
    if loose := [name for name, r in responses.items() if not polynomials.is_determined(x, weights, r.degree)]:
        text = (
            f"The points lie too close together to fix the polynomial of {listing(loose)}, so its moments and Pf are "
            "unreliable. Choose a lower degree, or spread the points."
        )
        yield StudyWarning(Kind.CONVERGENCE, Weight.UNSAFE, text)
