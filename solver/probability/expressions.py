"""A small language for users' formulas. It is parsed here and runs on arrays; Python never sees the text."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from solver.characters import character_name, is_invisible
from solver.fields import suggestion
from solver.probability import functions
from solver.probability.functions import COMPARISONS, FUNCTIONS, OF_CONDITIONS, PRODUCTS, SUMS, Operation
from solver.results import Array, Numbers
from solver.warnings import Kind, StudyWarning, Weight

MAX_LENGTH = 10_000
MAX_DEPTH = 40
NAME = r"[^\W\d²³](?:[^\W²³]|[\u0300-\u036f])*"  # with accents that are characters of their own, as in λ̄

Values = Mapping[str, Numbers]

_TOKEN = re.compile(rf"\s*((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|{NAME}|\*\*|<=|>=|\S)")
_TYPOGRAPHIC = str.maketrans("−–×·⋅÷", "--***/")
_ONLY_IN_WHERE = "can compare only inside where(a < b, x, y), with <, <=, > or >=."


class FormulaError(ValueError):
    def __init__(self, cause: str, text: str, position: int) -> None:
        start = max(position - 20, 0)
        excerpt = f"{'…' if start else ''}{text[start:position]}▶{text[position : position + 20]}"
        super().__init__(f"{cause} At character {position + 1}: {' '.join(excerpt.split())}")
        self.position = position


@dataclass(frozen=True)
class _Node:
    evaluate: Callable[[Values], Numbers]
    comparison: int | None = None  # for a condition, the index of the token that makes it one


@dataclass(frozen=True)
class ParsedFormula:
    names: frozenset[str]
    warnings: tuple[StudyWarning, ...]
    _root: _Node

    @property
    def is_condition(self) -> bool:
        return self._root.comparison is not None

    def __call__(self, values: Values) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray(self._root.evaluate(values))


def parse(text: str, known: Collection[str], conditions: Collection[str] = (), is_step: bool = False) -> ParsedFormula:
    """`conditions` are those of the known names that are true or false. Only a step may be such a condition itself."""
    return _parse(text, tuple(known), tuple(conditions), needs_number=not is_step)


def names_in(text: str, known: Collection[str]) -> list[str]:
    """Those of the known names that a formula uses, found before it can be parsed."""
    tokens = _TOKEN.findall(_composed(text[:MAX_LENGTH]).rstrip())
    words = {word for word, following in zip(tokens, [*tokens[1:], ""], strict=False) if following != "("}
    return [name for name in known if _composed(name) in words]


def _composed(name: str) -> str:
    """A Mac may write ä as an a with an accent of its own."""
    return unicodedata.normalize("NFC", name)


@lru_cache(maxsize=256)
def _parse(text: str, known: tuple[str, ...], conditions: tuple[str, ...], needs_number: bool) -> ParsedFormula:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"has {len(text)} characters; the limit is {MAX_LENGTH}.")
    for position, character in enumerate(text):
        if is_invisible(character) and not character.isspace():
            raise FormulaError(f"holds the invisible character {character_name(character)}.", text, position)
    parser = _FormulaParser(text, known, conditions)
    root = parser.either()
    if parser.token:
        raise parser.unexpected()
    warnings = tuple(StudyWarning(Kind.ASSUMPTION, Weight.DOUBT, remark) for remark in sorted(parser.remarks))
    return ParsedFormula(frozenset(parser.used), warnings, parser.number(root) if needs_number else root)


def _applied(operation: Operation, *operands: _Node, comparison: int | None = None) -> _Node:
    return _Node(lambda values: operation(*(operand.evaluate(values) for operand in operands)), comparison)


def _constant(value: float) -> _Node:
    number = np.float64(value)
    return _Node(lambda _: number)


class _FormulaParser:
    """Recursive descent: or → and → not → comparison → sum → product → signed → power → atom."""

    def __init__(self, text: str, known: tuple[str, ...], conditions: tuple[str, ...]) -> None:
        self.text = text
        self.known = known
        self.spellings = {_composed(name): name for name in known}
        self.conditions = conditions
        matches = _TOKEN.finditer(text.translate(_TYPOGRAPHIC).rstrip())
        self.tokens = [(match[1], match.start(1)) for match in matches] + [("", len(text))]
        self.index = self.depth = 0
        self.used: set[str] = set()
        self.remarks: set[str] = set()

    @property
    def token(self) -> str:
        return self.tokens[self.index][0]

    def take(self) -> str:
        self.index += 1
        return self.tokens[self.index - 1][0]

    def error(self, cause: str, index: int | None = None) -> FormulaError:
        return FormulaError(cause, self.text, self.tokens[self.index if index is None else index][1])

    def unexpected(self) -> FormulaError:
        if not self.token:
            return self.error("ends too soon." if self.index else "is empty.")
        if self.token == ",":
            return self.error("has a comma out of place. In a formula the decimal mark is a point.")
        if self.token in COMPARISONS or self.token == "=":
            return self.error(_ONLY_IN_WHERE)
        if self.token in ("&", "|"):
            return self.error(f"cannot have “{self.token}”: join conditions with the words and, or.")
        if self.token == "(" or re.match(r"[\w.]", self.token):
            return self.error(f"lacks an operator before “{self.token}”.")
        return self.error(f"cannot have “{self.token}” here.")

    def expect(self, token: str) -> None:
        if self.token != token:
            raise self.error(f"lacks “{token}”.") if self.token in ("", ")") else self.unexpected()
        self.take()

    def number(self, node: _Node) -> _Node:
        if node.comparison is not None:
            raise self.error(_ONLY_IN_WHERE, node.comparison)
        return node

    def condition(self, node: _Node, place: str, index: int) -> _Node:
        if node.comparison is None:
            raise self.error(f"needs a comparison with <, <=, > or >= {place}.", index)
        return node

    def either(self) -> _Node:
        return self.joined("or", lambda: self.joined("and", self.negation))

    def joined(self, word: str, operand: Callable[[], _Node]) -> _Node:
        operands = [operand()]
        start = self.index
        while self.token.lower() == word:
            self.take()
            operands.append(operand())
        if len(operands) == 1:
            return operands[0]
        checked = [self.condition(node, f"on each side of “{word}”", start) for node in operands]
        return _applied(FUNCTIONS[word].evaluate, *checked, comparison=start)

    def negation(self) -> _Node:
        start = self.index
        if self.token.lower() != "not" or self.token in self.known:
            return self.comparison()
        self.take()
        operand = self.condition(self.comparison(), "after “not”", start)
        return _applied(FUNCTIONS["not"].evaluate, operand, comparison=start)

    def comparison(self) -> _Node:
        """a < b < c means a < b and b < c."""
        sides = [self.sum()]
        start = self.index
        tests = []
        while self.token in COMPARISONS:
            tests.append(COMPARISONS[self.take()])
            sides.append(self.sum())
        if not tests:
            return sides[0]

        def all_hold(*values: Numbers) -> Numbers:
            return reduce(functions.both, (test(*values[at : at + 2]) for at, test in enumerate(tests)))

        return _applied(all_hold, *map(self.number, sides), comparison=start)

    def chain(self, operators: Mapping[str, Operation], operand: Callable[[], _Node]) -> _Node:
        """A flat list, not a tree, so that a long sum needs no deep recursion."""
        first = operand()
        rest = []
        while self.token in operators:
            rest.append((operators[self.take()], self.number(operand()).evaluate))
        if not rest:
            return first
        start = self.number(first).evaluate
        return _Node(lambda values: reduce(lambda total, step: step[0](total, step[1](values)), rest, start(values)))

    def sum(self) -> _Node:
        return self.chain(SUMS, lambda: self.chain(PRODUCTS, self.signed))

    def signed(self) -> _Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise self.error(f"is nested more than {MAX_DEPTH} deep.")
        if self.token in SUMS:
            node = _applied(SUMS[self.take()], _constant(0), self.number(self.signed()))
        else:
            node = self.power()
        self.depth -= 1
        return node

    def power(self) -> _Node:
        base = self.atom()
        if self.token not in ("^", "**", "²", "³"):
            return base
        token = self.take()
        exponent = self.signed() if token in ("^", "**") else _constant("²³".index(token) + 2)
        return _applied(functions.power, self.number(base), self.number(exponent))

    def atom(self) -> _Node:
        if self.token == "(":
            self.take()
            inner = self.either()
            self.expect(")")
            return inner
        if re.match(r"\.?[0-9]", self.token):
            return _constant(float(self.take()))
        if not re.fullmatch(NAME, self.token):
            raise self.unexpected()
        start = self.index
        written = self.take()
        name = written if written in self.known else self.spellings.get(_composed(written), written)
        if name in self.known and not (self.token == "(" and name in FUNCTIONS):
            self.used.add(name)
            return _Node(lambda values: values[name], start if name in self.conditions else None)
        if self.means_pi(name):
            if self.token == "(" and self.tokens[self.index + 1][0] == ")":  # Excel's PI()
                self.index += 2
            return _constant(np.pi)
        if self.token == "(":
            return self.call(name)
        raise self.error(f"uses “{name}”, which is not a variable.{self.likely_meant(name)}", start)

    def means_pi(self, name: str) -> bool:
        """Beside a variable Pi, PI is more likely a slip than 3.14."""
        return name in ("pi", "π") or (name.lower() == "pi" and "pi" not in map(str.lower, self.known))

    def likely_meant(self, name: str) -> str:
        """A Cyrillic R or a micro sign looks just like the letter that was meant."""
        strangers = [letter for letter in name if not letter.isascii() and letter not in "".join(self.known)]
        remark = f" Its “{strangers[0]}” is {character_name(strangers[0])}." if strangers else ""
        return remark + suggestion(name, self.known)

    def call(self, written: str) -> _Node:
        start = self.index - 1
        name = functions.OTHER_NAMES.get(written.lower(), written.lower())
        if name not in FUNCTIONS:
            raise self.error(f"uses “{written}”, which is none of the functions {', '.join(FUNCTIONS)}.", start)
        function = FUNCTIONS[name]
        self.take()
        arguments = [self.either()]
        while self.token in (",", ";"):
            self.take()
            arguments.append(self.either())
        self.expect(")")
        if function.arguments not in (None, len(arguments)):
            raise self.error(f"gives {written} {len(arguments)} arguments, but it takes {function.arguments}.", start)
        for position, argument in enumerate(arguments):
            if name in OF_CONDITIONS:
                self.condition(argument, f"as each argument of {written}", start)
            elif name == "where" and position == 0:
                self.condition(argument, f"as the first argument of {written}", start)
            else:
                self.number(argument)
        if remark := functions.EXCELS_LOG if written == "LOG" else function.remark:
            self.remarks.add(remark)
        return _applied(function.evaluate, *arguments, comparison=start if name in OF_CONDITIONS else None)
