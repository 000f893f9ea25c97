"""Combinations of actions, EN 1990:2002 6.4.3.2 and 6.5.3. An action is anything that can be a key."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Generic, TypeVar

from solver.results import Numbers

Action = TypeVar("Action", bound=Hashable)
CHARACTERISTIC = "(6.14b)"


@dataclass(frozen=True)
class VariableAction(Generic[Action]):
    """It acts in one of its arrangements, each of which is some loads together, or not at all."""

    psi_0: float
    arrangements: Sequence[tuple[Action, ...]]


@dataclass(frozen=True)
class LoadSum:
    """on_G·Gk + on_Q·Qk."""

    equation: str
    on_G: float
    on_Q: float

    def effect(self, Gk: Numbers, Qk: Numbers) -> Numbers:
        return self.on_G * Gk + self.on_Q * Qk


@dataclass(frozen=True)
class LoadFactors:
    """Table A1.2(B). With ξ, (6.10a) and (6.10b) stand in place of (6.10)."""

    gamma_G_sup: float
    gamma_G_inf: float
    gamma_Q: float
    xi: float | None = None

    @property
    def equations(self) -> list[tuple[str, float, bool]]:
        """Each with its factor on an unfavourable permanent action, and whether a variable action leads."""
        if self.xi is None:
            return [("(6.10)", self.gamma_G_sup, True)]
        return [("(6.10a)", self.gamma_G_sup, False), ("(6.10b)", self.xi * self.gamma_G_sup, True)]

    def sums(self, psi_0: float) -> list[LoadSum]:
        """For one permanent and one variable load that act the same way. The largest governs."""
        return [LoadSum(name, on_G, self.gamma_Q * (1 if leads else psi_0)) for name, on_G, leads in self.equations]


@dataclass(frozen=True)
class Combined(Generic[Action]):
    factors: dict[Action, float]
    equation: str


def ultimate(
    permanent: Sequence[Action], variable: Sequence[VariableAction[Action]], gammas: LoadFactors
) -> Iterator[Combined[Action]]:
    """Each permanent action is tried as unfavourable and as favourable, since any other load may oppose it."""
    for acting in _selections(variable):
        for equation, unfavourable, one_leads in gammas.equations:
            either = dict.fromkeys((unfavourable, gammas.gamma_G_inf))
            for shares in _each_leading(acting) if one_leads else [_accompanying(acting)]:
                factored = {action: gammas.gamma_Q * share for action, share in shares.items()}
                for on_permanent in product(either, repeat=len(permanent)):
                    yield Combined(dict(zip(permanent, on_permanent, strict=True)) | factored, equation)


def characteristic(
    permanent: Sequence[Action], variable: Sequence[VariableAction[Action]]
) -> Iterator[Combined[Action]]:
    for acting in _selections(variable):
        for shares in _each_leading(acting):
            yield Combined(dict.fromkeys(permanent, 1.0) | shares, CHARACTERISTIC)


def unfactored(
    permanent: Sequence[Action], variable: Sequence[VariableAction[Action]]
) -> Iterator[dict[Action, float]]:
    """Every way in which the actions can come together, for a reliability analysis."""
    for acting in _selections(variable):
        yield dict.fromkeys([*permanent, *(action for _, loads in acting for action in loads)], 1.0)


_Acting = list[tuple[float, tuple[Action, ...]]]  # ψ0 and the arrangement of each variable action that is present


def _selections(variable: Sequence[VariableAction[Action]]) -> Iterator[_Acting[Action]]:
    for chosen in product(*([*action.arrangements, ()] for action in variable)):
        yield [(action.psi_0, loads) for action, loads in zip(variable, chosen, strict=True) if loads]


def _accompanying(acting: _Acting[Action]) -> dict[Action, float]:
    return {action: psi_0 for psi_0, loads in acting for action in loads if psi_0}


def _each_leading(acting: _Acting[Action]) -> Iterator[dict[Action, float]]:
    if not acting:
        yield {}
    for index, (_, leading) in enumerate(acting):
        yield dict.fromkeys(leading, 1.0) | _accompanying(acting[:index] + acting[index + 1 :])
