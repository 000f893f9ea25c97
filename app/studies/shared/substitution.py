"""Put the numbers into a formula of the rule book. They go in only where they give the value that the code found."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from app.report import notation
from app.report.mathematics import Row, Scripts, Text, number_row, plain, row_of
from app.report.notation import OPPOSITE, Branch, Formula, Numeral, Operation, Symbol, Term
from app.report.working import WorkingLine
from solver.steel.check import Quantity
from solver.wording import figure, power_of_ten

Known = Mapping[str, tuple[Quantity, float]]  # by symbol, with values in N and mm
_AGREEMENT = 1e-6
_DIGITS = 4
_EXACT_DIGITS = 5  # a value that needs no more, such as an input, is printed whole


def number_text(value: float) -> str:
    """Four figures with no trailing zeros, and from a million on a power of a thousand."""
    if not math.isfinite(value):
        return figure(value)
    if abs(value) >= 1e6:
        exponent = 3 * (math.floor(math.log10(abs(value))) // 3)
        return f"{number_text(value / 10**exponent)}×{power_of_ten(exponent)}"
    is_exact = math.isclose(float(f"{value:.{_EXACT_DIGITS}g}"), value, rel_tol=1e-12)
    return re.sub(r"(\.\d*[1-9])0+(?=×|$)|\.0+(?=×|$)", r"\1", figure(value, _EXACT_DIGITS if is_exact else _DIGITS))


def value_line(quantity: Quantity, value: float) -> WorkingLine:
    """symbol = result."""
    shown = quantity.shown(value)
    result = (*number_row(number_text(shown)), *_unit_row(quantity.unit))
    return WorkingLine(_name_row(quantity.symbol), (), (), result, shown, quantity.unit, clause=quantity.clause)


def _unit_row(unit: str) -> Row:
    if raised := {"²": "2", "³": "3", "⁴": "4", "⁶": "6"}.get(unit[-1:]):
        return (Text(" "), Scripts((Text(unit[:-1]),), upper=(Text(raised),)))
    return (Text(f" {unit}"),) if unit else ()


def _name_row(name: str) -> Row:
    term = notation.term_of(name)
    if term is None:
        return (Text(name),) if name else ()
    return row_of(term)


def worked_lines(quantity: Quantity, value: float, known: Known) -> Iterator[WorkingLine]:
    """The line of one step, after those of its helpers."""
    formula = notation.parse(quantity.formula)
    bare = value_line(quantity, value)
    if _is_words(formula, known):
        yield replace(bare, note=quantity.formula)
        return
    known = dict(known)
    notes = [formula.remark]
    for name, term in formula.helpers:
        if _can_work_out(term, known):
            known[name] = Quantity(name), notation.value_of(term, _values(known))
            yield _with_numbers(value_line(*known[name]), term, known[name][1], known)
        else:
            notes.insert(-1, f"with {name} = {plain(row_of(term))}")
    chosen = _chosen_branch(formula.branches, value, known)
    if chosen is None:
        differs = all(_can_work_out(branch.term, known) for branch in formula.branches)
        yield replace(bare, note=quantity.formula, differs=differs)
        return
    notes.insert(0, _reason(formula.branches, chosen))
    line = replace(bare, note="; ".join(filter(None, notes)))
    yield _with_numbers(line, formula.branches[chosen].term, value, known)


def _is_words(formula: Formula, known: Known) -> bool:
    """A single word reads like a symbol, but is one only if it has a value."""
    if len(formula.branches) == 1 and isinstance(term := formula.branches[0].term, Symbol):
        return term.name not in known
    return not formula.branches


def _values(known: Known) -> dict[str, float]:
    return {name: value for name, (_, value) in known.items()}


def _can_work_out(term: Term, known: Known) -> bool:
    return all(name in known for name in notation.symbols(term))


def _agreeing(term: Term, value: float, known: Known) -> Known | None:
    """The values with which the term gives `value`: as they are, or else with the forces and moments unsigned."""
    if not _can_work_out(term, known):
        return None
    unsigned = {name: (q, abs(number) if q.unit in ("kN", "kNm") else number) for name, (q, number) in known.items()}
    for values in (known, unsigned):
        if math.isclose(notation.value_of(term, _values(values)), value, rel_tol=_AGREEMENT, abs_tol=1e-9):
            return values
    return None


def _chosen_branch(branches: tuple[Branch, ...], value: float, known: Known) -> int | None:
    """A comparison decides where it can be worked out. Otherwise the branch is the first that gives the value."""
    for index, branch in enumerate(branches):
        if isinstance(branch.condition, Operation) and _can_work_out(branch.condition, known):
            if notation.value_of(branch.condition, _values(known)) == 1:
                return index
        elif _agreeing(branch.term, value, known) is not None:
            return index
    last = len(branches) - 1
    others_are_ruled_out = all(
        _can_work_out(branch.condition if isinstance(branch.condition, Operation) else branch.term, known)
        for branch in branches[:last]
    )
    return last if others_are_ruled_out else None


def _reason(branches: tuple[Branch, ...], chosen: int) -> str:
    condition = branches[chosen].condition
    if condition:
        return f"as {plain(row_of(condition)) if isinstance(condition, Operation) else condition}"
    reasons = []
    for branch in branches[:chosen]:
        if isinstance(branch.condition, Operation):
            reasons.append(f"as {plain(row_of(replace(branch.condition, sign=OPPOSITE[branch.condition.sign])))}")
        else:
            other = branch.term.text if isinstance(branch.term, Numeral) else "it differs"
            reasons.append(f"{other} if {branch.condition}")
    return "; ".join(reasons)


def _with_numbers(line: WorkingLine, term: Term, value: float, known: Known) -> WorkingLine:
    values = _agreeing(term, value, known)
    if values is not None and isinstance(term, Numeral):
        return line
    line = replace(line, formula=row_of(term))
    if values is None:
        return replace(line, differs=_can_work_out(term, known))
    used = {name: values[name] for name in notation.symbols(term)}
    if isinstance(term, Symbol) or not used:
        return line
    # Where all are forces, or all moments, they go in as they are shown. Else they are in N and mm.
    units = {quantity.unit for quantity, _ in used.values()} | {line.unit}
    shown = {name: quantity.shown(number) for name, (quantity, number) in used.items()}
    as_shown = len(units - {""}) == 1 and math.isclose(notation.value_of(term, shown), line.value, rel_tol=_AGREEMENT)
    texts = {name: number_text(shown[name]) if as_shown else _in_newtons(*used[name]) for name in used}
    arithmetic = notation.put_in(term, {name: notation.number(text) for name, text in texts.items()})
    scale = 1.0 if as_shown else Quantity("", line.unit).shown(1.0)
    return replace(line, numbers=row_of(arithmetic, "×"), worked_out=scale * notation.value_of(arithmetic, {}))


def _in_newtons(quantity: Quantity, value: float) -> str:
    """484 kN goes in as 484×10³, so that the reader knows the number again."""
    shown = number_text(quantity.shown(value))
    exponent = round(-math.log10(quantity.shown(1.0)))
    if not exponent or not value or "×" in shown or not math.isfinite(value):
        return number_text(value)
    return f"{shown}×{power_of_ten(exponent)}"
