"""Mean, CoV, skewness and excess kurtosis of a polynomial of one random variable, three ways."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from solver.results import Array


@dataclass(frozen=True)
class Moments:
    """One entry for each input CoV."""

    mean: Array
    cov: Array
    skewness: Array
    kurtosis: Array

    @classmethod
    def from_central(cls, rows: list[Array]) -> "Moments":
        """From rows of the mean and the second to fourth central moments."""
        mean, variance, third, fourth = np.array(rows).T
        varies = np.abs(variance) > (1e-12 * mean) ** 2
        with np.errstate(divide="ignore", invalid="ignore"):  # a cut series can give a negative variance
            sd = np.sqrt(np.where(varies, variance, 0))
            return cls(
                mean,
                np.where(varies, sd / np.abs(mean), 0),
                np.where(varies, third / sd**3, 0).round(9) + 0.0,  # a straight line gives 0, not rounding error
                np.where(varies, fourth / sd**4 - 3, 0).round(9) + 0.0,
            )


def central_moments(values: Array, weights: Array | None = None) -> Array:
    """Of a quadrature rule, or of equally likely samples."""
    mean = np.average(values, weights=weights)
    centred = values - mean
    squares = centred * centred
    return np.array([mean, *(np.average(m, weights=weights) for m in (squares, squares * centred, squares * squares))])


def perturbation(response: Polynomial, centre: float, values: Array, weights: Array, order: int) -> Array:
    """Each central moment as a series in the input's deviation from `centre`, cut after `order`."""
    deviation = values - centre
    scale = float(np.sqrt(deviation**2 @ weights)) or 1.0
    taylor = np.asarray(response(Polynomial([centre, scale])).coef[: order + 1], dtype=float)
    input_moments: Array = np.vander(deviation / scale, order + 1, increasing=True).T @ weights
    # Arrays below are coefficients of ε^k·deviation^j, with ε the perturbation parameter.
    series: Array = np.zeros((order + 1, order + 1))
    powers = np.arange(1, len(taylor))
    series[powers, powers] = taylor[1:]
    series[powers, 0] -= taylor[1:] * input_moments[powers]
    moments = [taylor @ input_moments[: len(taylor)]]
    product = series
    for _ in range(3):
        product = _truncated_product(product, series)
        moments.append((product @ input_moments).sum())
    return np.array(moments)


def _truncated_product(first: Array, second: Array) -> Array:
    size = len(first)
    product = np.zeros_like(first)
    for k, j in zip(*np.nonzero(second), strict=True):
        product[k:, j:] += second[k, j] * first[: size - k, : size - j]
    return product
