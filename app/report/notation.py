"""Read the formulas of the rule book, in the notation that solver/steel/check.py describes, and work them out."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_POWER = "⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"
_LETTER = "A-Za-zΑ-Ωα-ωϕℓ"
_SYMBOL = f"[{_LETTER}][{_LETTER}0-9]*(?:,[{_LETTER}0-9]+)*"
_NUMBER = rf"\d+(?:\.\d+)?(?:×10{_POWER})?|∞"
_TOKEN = re.compile(f"{_NUMBER}|{_SYMBOL}|{_POWER}| / |\\S")
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": lambda a, b: a + b,
    "−": lambda a, b: a - b,
    "·": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    " / ": lambda a, b: a / b,  # with spaces it may be written as a fraction
    "^": math.pow,
    "minus": lambda a: -a,
    "√": math.sqrt,
    "|": abs,
    "min": min,
    "max": max,
    "<": lambda a, b: a < b,
    "≤": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    "≥": lambda a, b: a >= b,
}
OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}


@dataclass(frozen=True)
class Numeral:
    value: float
    text: str


@dataclass(frozen=True)
class Symbol:
    name: str


@dataclass(frozen=True)
class Operation:
    sign: str  # a key of _OPERATIONS
    operands: tuple["Term", ...]


Term = Numeral | Symbol | Operation


@dataclass(frozen=True)
class Branch:
    term: Term
    condition: Operation | str = ""  # a comparison, words, or none for the last branch


@dataclass(frozen=True)
class Formula:
    """With no branches, it is all words."""

    branches: tuple[Branch, ...] = ()
    helpers: tuple[tuple[str, Term], ...] = ()
    remark: str = ""


class _Unreadable(ValueError):
    pass


class _Reader:
    """Recursive descent, from the weakest binding to the strongest."""

    def __init__(self, text: str) -> None:
        self._tokens = _TOKEN.findall(text.replace("-", "−"))[::-1]

    def _taken(self, *wanted: str) -> str:
        return self._tokens.pop() if self._tokens and self._tokens[-1] in wanted else ""

    def _expect(self, *wanted: str) -> str:
        if not (token := self._taken(*wanted)):
            raise _Unreadable
        return token

    def _end(self) -> None:
        if self._tokens:
            raise _Unreadable

    def bounded(self) -> Term:
        term = self._sum()
        while sign := self._taken("≤", "≥"):
            term = Operation("min" if sign == "≤" else "max", (term, self._sum()))
        self._end()
        return term

    def comparison(self) -> Operation:
        left = self._sum()
        found = Operation(self._expect(*OPPOSITE), (left, self._sum()))
        self._end()
        return found

    def _sum(self) -> Term:
        term = Operation("minus", (self._product(),)) if self._taken("−") else self._product()
        while sign := self._taken("+", "−"):
            term = Operation(sign, (term, self._product()))
        return term

    def _product(self) -> Term:
        term = self._power()
        while sign := self._taken("·", "/", " / "):
            term = Operation(sign, (term, self._power()))
        return term

    def _power(self) -> Term:
        term = self._atom()
        if self._taken("^"):
            return Operation("^", (term, self._atom()))
        if self._tokens and re.fullmatch(_POWER, self._tokens[-1]):
            return Operation("^", (term, number(self._tokens.pop().translate(_RAISED))))
        return term

    def _atom(self) -> Term:
        if self._taken("√"):
            return Operation("√", (self._atom(),))
        if opening := self._taken("(", "|"):
            term = self._sum()
            self._expect(")" if opening == "(" else "|")
            return term if opening == "(" else Operation("|", (term,))
        if name := self._taken("min", "max"):
            self._expect("(")
            operands = [self._sum()]
            while self._expect(",", ")") == ",":
                operands.append(self._sum())
            if len(operands) < 2:
                raise _Unreadable
            return Operation(name, tuple(operands))
        token = self._tokens.pop() if self._tokens else ""
        if token == "π":
            return Numeral(math.pi, token)
        if re.fullmatch(_NUMBER, token):
            return number(token)
        if re.fullmatch(_SYMBOL, token):
            return Symbol(token)
        raise _Unreadable


def number(text: str) -> Numeral:
    """As it is printed, such as −6.6×10⁶."""
    plain = text.replace("−", "-").replace("×10", "e").replace("∞", "inf").translate(_RAISED)
    return Numeral(float(plain), text.replace("-", "−"))


def term_of(text: str) -> Term | None:
    try:
        return _Reader(text).bounded()
    except _Unreadable:
        return None


def _branch(text: str) -> Branch:
    body, _, condition = text.partition(" if ")
    term = _Reader(body).bounded()
    try:
        return Branch(term, _Reader(condition).comparison())
    except _Unreadable:
        return Branch(term, condition)


def _helper(text: str) -> tuple[str, Term]:
    name, _, body = text.partition(" = ")
    if not re.fullmatch(_SYMBOL, name):
        raise _Unreadable
    return name, _Reader(body).bounded()


@cache
def parse(text: str) -> Formula:
    mathematics, _, remark = text.partition("; ")
    main, *helpers = mathematics.split(", with ")
    try:
        branches = tuple(map(_branch, main.split(", else ")))
        if branches[-1].condition:
            raise _Unreadable
        return Formula(branches, tuple(_helper(part) for helper in helpers for part in helper.split(" and ")), remark)
    except _Unreadable:
        return Formula(remark=text)


def symbols(term: Term) -> list[str]:
    if isinstance(term, Operation):
        return [name for operand in term.operands for name in symbols(operand)]
    return [term.name] if isinstance(term, Symbol) else []


def put_in(term: Term, numbers: Mapping[str, Numeral]) -> Term:
    if isinstance(term, Operation):
        return Operation(term.sign, tuple(put_in(operand, numbers) for operand in term.operands))
    return numbers[term.name] if isinstance(term, Symbol) else term


def value_of(term: Term, values: Mapping[str, float]) -> float:
    """NaN where the arithmetic has no answer. A comparison gives 1 or 0."""
    if isinstance(term, Numeral):
        return term.value
    if isinstance(term, Symbol):
        return values[term.name]
    operands = [value_of(operand, values) for operand in term.operands]
    if any(map(math.isnan, operands)):
        return math.nan
    try:
        return float(_OPERATIONS[term.sign](*operands))
    except (ArithmeticError, ValueError):
        return math.nan
