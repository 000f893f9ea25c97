"""A check of the rule book with its numbers put in."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from app.report import notation
from app.report.mathematics import Text, number_row, sign
from app.report.notation import Operation, Symbol
from app.report.tables import Column, Columns, Table, Tone
from app.report.working import Working, WorkingLine
from app.studies.shared.substitution import value_line, worked_lines
from solver.results import Numbers
from solver.steel.check import Check, Quantity


def summary_table(caption: str, checks: Sequence[Check], exceeded: Tone = "bad") -> Table:
    """A row for each check. A report has it on its first page."""
    columns: Columns[Check] = [
        (Column("Check"), lambda check: check.rule.title),
        (Column("Effect", 4), lambda check: check.rule.shown(float(check.effect))),
        (Column("Limit", 4), lambda check: check.rule.shown(float(check.resistance))),
        (Column("Unit"), lambda check: check.rule.unit),
        (Column("Utilisation", decimals=3), lambda check: float(check.utilisation)),
        (Column("Outcome"), lambda check: _outcome(check, exceeded)),
        (Column("Clause"), lambda check: check.rule.clause),
    ]
    tones = {row: exceeded for row, check in enumerate(checks) if not check.holds}
    return replace(Table.of(caption, checks, columns, tones), role="checks")


def _outcome(check: Check, exceeded: Tone) -> str:
    if check.holds:
        return "holds"
    return "fails" if exceeded == "bad" else "not shown"


def working_table(check: Check, subject: str = "", exceeded: Tone = "bad") -> Working:
    """A line for each step, and the utilisation last. The check holds plain numbers."""
    rule = check.rule
    name, _, formula = rule.formula.partition(" = ")
    if not formula or notation.term_of(name) is None:
        name, formula = "", rule.formula
    given = _sides(check, formula) | dict(check.given)
    title = f"{subject}: {rule.title}" if subject else rule.title
    working = steps_working(title, rule.clause, check.steps, given, formula)
    utilisation = float(check.utilisation)
    *helpers, last = worked_lines(Quantity(name, "", formula), utilisation, _known(given | dict(check.steps)))
    shown = Column("", decimals=3).text(utilisation)
    if not check.holds and shown == "1.000":
        shown = f"{utilisation:.9f}".rstrip("0")
    # What has no resistance fails, whatever its utilisation.
    limit = (sign("≤" if check.holds else ">"), Text("1")) if check.holds or utilisation > 1 else ()
    lines = [*working.lines, *helpers, replace(last, result=(*number_row(shown), *limit))]
    return replace(working, lines=lines, outcome=_outcome(check, exceeded), tone="good" if check.holds else exceeded)


def steps_working(
    title: str, clause: str, steps: Mapping[Quantity, Numbers], given: Mapping[Quantity, Numbers], then: str = ""
) -> Working:
    """Steps that end in no utilisation, such as those of a resistance. `then` is a formula that will follow them."""
    known = _known({**given, **steps})
    lines: list[WorkingLine] = []
    for quantity, value in steps.items():
        # A step may reuse a symbol. Each formula takes the latest value before it.
        lines += worked_lines(quantity, float(value), known)
        known[quantity.symbol] = quantity, float(value)
    used = {name for formula in (*(quantity.formula for quantity in steps), then) for name in _symbols(formula)}
    used -= {quantity.symbol for quantity in steps}
    shown = [value_line(quantity, float(value)) for quantity, value in given.items() if quantity.symbol in used]
    return Working(title, clause, shown, lines)


def _known(values: Mapping[Quantity, Numbers]) -> dict[str, tuple[Quantity, float]]:
    return {quantity.symbol: (quantity, float(value)) for quantity, value in values.items()}


def _symbols(text: str) -> list[str]:
    formula = notation.parse(text)
    terms = [*(branch.term for branch in formula.branches), *(term for _, term in formula.helpers)]
    terms += [branch.condition for branch in formula.branches if isinstance(branch.condition, Operation)]
    return [name for term in terms for name in notation.symbols(term)]


def _sides(check: Check, formula: str) -> dict[Quantity, Numbers]:
    """The effect and the resistance, where the rule's formula is their quotient and no step names them."""
    term = notation.term_of(formula)
    if not isinstance(term, Operation) or "/" not in term.sign:
        return {}
    named = {quantity.symbol for quantity in (*check.steps, *check.given)}
    # An interaction's sum is its effect, so there a lone symbol is neither side.
    is_quotient = check.rule.unit or all(isinstance(side, Symbol) for side in term.operands)
    return {
        Quantity(side.name, check.rule.unit): value
        for side, value in zip(term.operands, (abs(float(check.effect)), float(check.resistance)), strict=True)
        if is_quotient and isinstance(side, Symbol) and side.name not in named
    }
