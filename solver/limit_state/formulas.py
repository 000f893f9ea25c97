"""The limit state g with the named formulas that lead up to it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

from solver.errors import FieldError
from solver.probability import expressions
from solver.probability.expressions import ParsedFormula, Values
from solver.results import Array, Numbers
from solver.warnings import StudyWarning


@dataclass(frozen=True)
class Calculation:
    steps: Mapping[str, ParsedFormula]  # those that g needs, each after those that it needs itself
    g: ParsedFormula

    @property
    def names(self) -> frozenset[str]:
        """The variables and formulas that g depends on."""
        return self.g.names.union(*(step.names for step in self.steps.values()))

    @property
    def warnings(self) -> list[StudyWarning]:
        formulas = (*self.steps.values(), self.g)
        return list(dict.fromkeys(warning for formula in formulas for warning in formula.warnings))

    def with_steps(self, variables: Values) -> dict[str, Numbers]:
        values = dict(variables)
        for name, step in self.steps.items():
            values[name] = step(values)
        return values

    def __call__(self, variables: Values) -> Array:
        return self.g(self.with_steps(variables))


def parse_calculation(g: str, formulas: Mapping[str, str], variables: Collection[str]) -> Calculation:
    """The formulas may stand in any order. Raises FieldError."""
    known = (*variables, *formulas)
    steps: dict[str, ParsedFormula] = {}
    conditions: list[str] = []
    for name in _in_order_of_need(formulas):
        try:
            steps[name] = expressions.parse(formulas[name], known, conditions, is_step=True)
        except ValueError as error:
            raise FieldError(str(error), "formulas", name) from None
        if steps[name].is_condition:
            conditions.append(name)
    try:
        limit_state = expressions.parse(g, known, conditions)
    except ValueError as error:
        raise FieldError(str(error), "g") from None
    needed = set(limit_state.names)
    for name in reversed(steps):
        if name in needed:
            needed |= steps[name].names
    return Calculation({name: step for name, step in steps.items() if name in needed}, limit_state)


def _in_order_of_need(formulas: Mapping[str, str]) -> list[str]:
    needs = {name: expressions.names_in(text, formulas) for name, text in formulas.items()}
    try:
        return list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        circle = error.args[1][::-1]
        raise FieldError(f"depends on itself: {' needs '.join(circle)}.", "formulas", circle[0]) from None
