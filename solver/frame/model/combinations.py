"""The combinations of a frame's actions, each with the side to which the frame leans."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice

from solver.frame.model.actions import Action, Actions
from solver.frame.model.design_inputs import DesignFactors
from solver.frame.model.frame import Frame
from solver.frame.model.load_cases import loading_of
from solver.steel.en1990 import combinations as en1990

MAX_COMBINATIONS = 20_000
_ARROWS = {1: "→", -1: "←"}


@dataclass(frozen=True, eq=False)
class Combination:
    factors: dict[Action, float]
    equation: str = ""  # of EN 1990; none for actions that are simply added up
    lean: int = 0  # 1 to the right, −1 to the left
    imperfect: bool = False  # without the sway imperfection, the lean only decides which diagonals are taut

    @property
    def is_ultimate(self) -> bool:
        return self.equation not in ("", en1990.CHARACTERISTIC)

    @property
    def name(self) -> str:
        terms = " + ".join(
            action.name if factor == 1 else f"{factor:.4g} {action.name}" for action, factor in self.factors.items()
        )
        if not self.lean:
            return terms
        return f"{terms} + φ{_ARROWS[self.lean]}" if self.imperfect else f"{terms} ({_ARROWS[self.lean]})"


def design_combinations(frame: Frame, actions: Actions) -> Iterator[Combination]:
    """The ultimate ones with the sway imperfection, then the characteristic ones."""
    factors = frame.design.factors if frame.design else DesignFactors()
    xi = factors.xi if factors.combination == "6.10ab" else None
    gammas = en1990.LoadFactors(frame.K_FI * factors.gamma_G, factors.gamma_G_inf, frame.K_FI * factors.gamma_Q, xi)
    variable = _variable(actions, factors)
    for combined in _distinct(en1990.ultimate(actions.permanent, variable, gammas)):
        yield from _leaning(frame, combined.factors, combined.equation, imperfect=True)
    for combined in _distinct(en1990.characteristic(actions.permanent, variable)):
        yield from _leaning(frame, combined.factors, combined.equation, imperfect=False)


def arrangements(frame: Frame, actions: Actions, imperfect: bool) -> list[Combination]:
    """Every way in which the actions can meet, with no factors."""
    meetings = en1990.unfactored(actions.permanent, _variable(actions, DesignFactors()))
    return [combination for factors in meetings for combination in _leaning(frame, factors, "", imperfect)]


def has_too_many_combinations(frame: Frame) -> bool:
    found = design_combinations(frame, loading_of(frame).actions)
    return next(islice(found, MAX_COMBINATIONS, None), None) is not None


def _variable(actions: Actions, factors: DesignFactors) -> list[en1990.VariableAction[Action]]:
    psi_0 = {"imposed": factors.psi_imposed, "snow": factors.psi_snow, "wind": factors.psi_wind}
    return [en1990.VariableAction(psi_0[kind], choices) for kind, choices in actions.variable.items()]


def _distinct(found: Iterable[en1990.Combined[Action]]) -> Iterator[en1990.Combined[Action]]:
    seen = set()
    for combined in found:
        if (key := frozenset(combined.factors.items())) not in seen:
            seen.add(key)
            yield combined


def _leaning(frame: Frame, factors: dict[Action, float], equation: str, imperfect: bool) -> list[Combination]:
    """The frame leans with a wind that only pushes it. Under anything else, both sides are tried."""
    winds = [action.sideways for action in factors if action.kind == "wind"]
    pushed = sum(winds) if all(winds) else 0
    if not imperfect and (pushed or not frame.geometry.braced_panels):
        return [Combination(factors, equation)]
    return [Combination(factors, equation, lean, imperfect) for lean in ([pushed] if pushed else [1, -1])]
