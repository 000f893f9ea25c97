"""Correlated variables by the Nataf model."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

import numpy as np
import scipy
from pydantic import BeforeValidator, StrictStr

from solver.errors import FieldError
from solver.fields import Number, count, suggestion
from solver.probability.distributions import Distribution
from solver.results import Array
from solver.warnings import Kind, StudyWarning, Weight
from solver.wording import listing

_ALIKE = 0.02  # two coefficients that differ by less mean the same
_ROUNDING = 1e-8
_IMPOSSIBLE = "these coefficients cannot hold together"
_Coefficients = Mapping[tuple[int, int], float]  # of the underlying normal variables, by their positions


class Correlation(NamedTuple):
    first: StrictStr
    second: StrictStr
    coefficient: Annotated[float, Number(low=-1, high=1)]


def _three_entries(value: object) -> object:
    if not isinstance(value, list | tuple) or len(value) != 3:
        raise ValueError('must be two names and a coefficient, such as ["R", "S", 0.3].')
    return value


Correlations = Annotated[tuple[Annotated[Correlation, BeforeValidator(_three_entries)], ...], count(0, 500)]


@dataclass(frozen=True)
class JointDistribution:
    """Named variables as a map from independent standard normal ones. Constants take no dimension."""

    marginals: Mapping[str, Distribution]
    cholesky: Array | None = None  # with fewer columns than rows where some variables follow from others
    warnings: Sequence[StudyWarning] = ()

    @property
    def random_names(self) -> list[str]:
        return [name for name, marginal in self.marginals.items() if not marginal.is_constant]

    @property
    def dimension(self) -> int:
        return len(self.random_names) if self.cholesky is None else self.cholesky.shape[1]

    def from_normal(self, u: Array) -> dict[str, Array]:
        """`u` has a row for each dimension and a column for each sample."""
        return self._from_scores(u if self.cholesky is None else self.cholesky @ u)

    def _from_scores(self, scores: Array) -> dict[str, Array]:
        rows = dict(zip(self.random_names, scores, strict=True))
        zeros = np.zeros(scores.shape[1])
        return {name: marginal.from_normal(rows.get(name, zeros)) for name, marginal in self.marginals.items()}

    def importance(self, alpha: Array) -> dict[str, float]:
        """EN 1990's α of each random variable, positive for a resistance, from the direction towards failure."""
        return self._unit(0.0 - (alpha if self.cholesky is None else np.linalg.solve(self.cholesky.T, alpha)))

    def importance_by_slopes(self, g: Callable[[dict[str, Array]], Array], u: Array) -> dict[str, float]:
        """The same, where variables move as one: the direction cannot tell them apart, so each is moved alone."""
        assert self.cholesky is not None
        scores = (self.cholesky @ u)[:, None]
        steps = 1e-4 * np.eye(len(scores))
        return self._unit(g(self._from_scores(scores + steps)) - g(self._from_scores(scores - steps)))

    def _unit(self, direction: Array) -> dict[str, float]:
        return dict(zip(self.random_names, (direction / np.linalg.norm(direction)).tolist(), strict=True))


def nataf(
    marginals: Mapping[str, Distribution], correlations: Sequence[Correlation], fixed: Collection[str] = ()
) -> JointDistribution:
    """The joint distribution with these Pearson coefficients. Raises FieldError at the key `correlation`.

    Variables with a coefficient of ±1 move as one, so each has the correlations of the other. A constant cannot
    be correlated, but a variable that is `fixed` by a spread of 0 may keep its coefficients for later.
    """
    if not correlations:
        return JointDistribution(marginals)
    names = JointDistribution(marginals).random_names
    coefficients: dict[tuple[int, int], float] = {}
    warnings: list[StudyWarning] = []
    for index, (first, second, wanted) in enumerate(correlations):
        try:
            _require_a_pair(first, second, marginals, fixed)
            if first in fixed or second in fixed:
                text = f"The correlation of {first} and {second} has no effect, since one of them has no spread."
                warnings.append(StudyWarning(Kind.CONTRADICTION, Weight.NOTE, text))
                continue
            i, j = sorted((names.index(first), names.index(second)))
            if (i, j) in coefficients:
                raise ValueError(f"{first} and {second} already have a coefficient.")
            pearson = _pearson(*(marginals[name].fitted or marginals[name] for name in (first, second)))
            coefficients[i, j] = _normal_coefficient(pearson, wanted)
        except ValueError as error:
            raise FieldError(str(error), "correlation", index) from None
        if abs(wanted) == 1 and abs((reached := pearson(wanted)) - wanted) > _ALIKE:
            text = (
                f"{first} and {second} move as one. Their distributions differ in shape, so that is a Pearson "
                f"coefficient of {reached:.3f}, the nearest to {wanted:g} that they allow."
            )
            warnings.append(StudyWarning(Kind.METHOD, Weight.NOTE, text))
    if not coefficients:
        return JointDistribution(marginals, None, warnings)
    membership = _moving_as_one(len(names), coefficients)
    matrix = _between_groups(membership, coefficients, names)
    warnings += _implied_pairs(membership @ matrix @ membership.T, coefficients, names)
    return JointDistribution(marginals, membership @ _square_root(matrix), warnings)


def _require_a_pair(first: str, second: str, marginals: Mapping[str, Distribution], fixed: Collection[str]) -> None:
    for name in (first, second):
        if name not in marginals:
            raise ValueError(f"“{name}” is not a variable.{suggestion(name, marginals)}")
        if marginals[name].is_constant and name not in fixed:
            raise ValueError(f"{name} is a constant, so it cannot be correlated.")
    if first == second:
        raise ValueError("names the same variable twice.")


def _pearson(first: Distribution, second: Distribution) -> Callable[[float], float]:
    """Their coefficient, from that of the underlying normal variables (Liu and Der Kiureghian 1986)."""
    u, weights = np.polynomial.hermite_e.hermegauss(48)
    weights = weights / weights.sum()

    def standardised(marginal: Distribution, at: Array) -> Array:
        values = marginal.from_normal(u)
        mean = values @ weights
        sd = np.sqrt((values - mean) ** 2 @ weights)
        if marginal.moments and marginal.has_long_tail:  # it reaches beyond the rule
            sd = marginal.moments[1]
        return (marginal.from_normal(at) - mean) / sd

    def pearson(rho: float) -> float:
        partner = standardised(second, rho * u[:, None] + np.sqrt(1 - rho**2) * u)
        return float((weights * standardised(first, u)) @ partner @ weights)

    return pearson


def _normal_coefficient(pearson: Callable[[float], float], wanted: float) -> float:
    if abs(wanted) == 1:
        return wanted
    least = pearson(-1)
    most = pearson(1)
    if not least < wanted < most:
        raise ValueError(
            f"these two distributions allow a correlation from {least:.3f} to {most:.3f} only. "
            f"Write {np.sign(wanted):g} if they move as one."
        )
    return scipy.optimize.brentq(lambda rho: pearson(rho) - wanted, -1, 1, xtol=1e-10)


def _moving_as_one(count: int, coefficients: _Coefficients) -> Array:
    """A row for each variable, with ±1 in the column of the group that it moves with."""
    group = np.arange(count)
    sign = np.ones(count)
    for (i, j), rho in coefficients.items():
        if abs(rho) == 1 and group[i] != group[j]:
            joining = group == group[j]
            sign[joining] *= rho * sign[i] * sign[j]
            group[joining] = group[i]
    return sign[:, None] * (group[:, None] == np.unique(group))


def _between_groups(membership: Array, coefficients: _Coefficients, names: Sequence[str]) -> Array:
    group = np.abs(membership).argmax(axis=1)
    sign = membership.sum(axis=1)
    matrix = np.eye(membership.shape[1])
    is_known = matrix == 1
    for (i, j), rho in coefficients.items():
        both_ways = ([group[i], group[j]], [group[j], group[i]])
        if not is_known[group[i], group[j]]:
            matrix[both_ways] = rho * sign[i] * sign[j]
            is_known[both_ways] = True
        elif abs((implied := matrix[group[i], group[j]] * sign[i] * sign[j]) - rho) > _ALIKE:
            cause = f"those of ±1 and the others give {names[i]} and {names[j]} a coefficient of about {implied:.2f}."
            raise FieldError(f"{_IMPOSSIBLE}: {cause}", "correlation")
    return matrix


def _implied_pairs(matrix: Array, given: _Coefficients, names: Sequence[str]) -> Iterator[StudyWarning]:
    pairs = [f"{names[i]}–{names[j]}" for i, j in np.argwhere(np.triu(matrix, 1)).tolist() if (i, j) not in given]
    if pairs:
        text = f"The coefficients of ±1 also correlate {listing(pairs)}, for which none is given."
        yield StudyWarning(Kind.METHOD, Weight.NOTE, text)


def _square_root(matrix: Array) -> Array:
    values, vectors = np.linalg.eigh(matrix)
    if values[0] < -_ROUNDING:
        cause = f"their matrix has the eigenvalue {values[0]:.2g}, and none may be negative."
        raise FieldError(f"{_IMPOSSIBLE}: {cause}", "correlation")
    if values[0] > _ROUNDING:
        return np.linalg.cholesky(matrix)
    kept = values > _ROUNDING
    return vectors[:, kept] * np.sqrt(values[kept])
