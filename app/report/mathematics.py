"""How a formula stands on the page, as plain data. The PDF, Word and the screen each draw these few shapes."""

import re
from dataclasses import dataclass
from typing import Literal

from app.report.notation import OPPOSITE, Numeral, Operation, Symbol, Term

_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "−0123456789")
_RAISED = {"2": "²", "3": "³", "4": "⁴"}
_COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(5)  # how tightly a term binds


@dataclass(frozen=True)
class Text:
    text: str
    style: Literal["upright", "italic", "bold", "sign"] = "upright"  # a sign has space on both sides


@dataclass(frozen=True)
class Fraction:
    above: "Row"
    below: "Row"


@dataclass(frozen=True)
class Root:
    body: "Row"


@dataclass(frozen=True)
class Scripts:
    base: "Row"
    lower: "Row" = ()
    upper: "Row" = ()


@dataclass(frozen=True)
class Brackets:
    body: "Row"
    left: str = "("
    right: str = ")"


@dataclass(frozen=True)
class Accent:
    body: "Row"
    mark: str  # a combining character


@dataclass(frozen=True)
class Stack:
    lines: tuple["Row", ...]


MathPart = Text | Fraction | Root | Scripts | Brackets | Accent | Stack  # the rule book's formulas need no Stack
Row = tuple[MathPart, ...]
BAR = "\u0304"


def sign(text: str) -> Text:
    return Text(text, "sign")


def symbol_row(name: str) -> Row:
    """The first letter, and the rest as its subscript. A leading Σ or Δ stands before the letter."""
    if len(name) > 1 and name[0] in "ΣΔ":
        return (Text(name[0]), *symbol_row(name[1:]))
    letter: Row = (Text(name[0], "italic"),)
    if name[0] == "λ":  # each in the rule book is a relative slenderness, which the Eurocodes write with a bar
        letter = (Accent(letter, BAR),)
    return (Scripts(letter, (Text(name[1:]),)),) if name[1:] else letter


def number_row(text: str) -> Row:
    mantissa, times, exponent = text.partition("×10")
    if times:
        return (Text(f"{mantissa}×"), Scripts((Text("10"),), upper=(Text(exponent.translate(_LOWERED)),)))
    return (Text(text, "italic" if text == "π" else "upright"),)


def row_of(term: Term, times: str = "·") -> Row:
    """`times` is the sign of a product, which between numbers is ×."""
    return _Setter(times).row(term, stacks=True)


@dataclass(frozen=True)
class _Setter:
    times: str

    def row(self, term: Term, stacks: bool) -> Row:
        """Inside a fraction or an exponent, a quotient no longer `stacks`."""
        if isinstance(term, Symbol):
            return symbol_row(term.name)
        if isinstance(term, Numeral):
            return number_row(term.text)
        first, *others = term.operands
        if _is_fraction(term, stacks):
            return (Fraction(self.row(first, False), self.row(others[0], False)),)
        match term.sign:
            case "√":
                return (Root(self.row(first, stacks)),)
            case "|":
                return (Brackets(self.row(first, stacks), "|", "|"),)
            case "minus":
                return (Text("−"), *self._bound(first, _PRODUCT, stacks))
            case "min" | "max":
                rest = (shape for other in others for shape in (Text(", "), *self.row(other, stacks)))
                return (Text(term.sign), Brackets((*self.row(first, stacks), *rest)))
            case "^":
                base = self._bound(first, _ATOM, stacks)
                exponent = self.row(others[0], False)
                if isinstance(first, Symbol) and isinstance(base[-1], Scripts):
                    return (*base[:-1], Scripts(base[-1].base, base[-1].lower, exponent))
                return (Scripts(base, upper=exponent),)
            case "/" | " / ":
                return (*self._bound(first, _PRODUCT, stacks), Text("/"), *self._bound(others[0], _POWER, stacks))
            case "·":
                return (*self._factor(first, stacks), sign(self.times), *self._factor(others[0], stacks))
        right = self._bound(others[0], _SUM if term.sign in OPPOSITE else _PRODUCT, stacks)
        return (*self.row(first, stacks), sign(term.sign), *right)

    def _factor(self, term: Term, stacks: bool) -> Row:
        """A quotient on one line gets brackets, or a/b·c could be read as a/(b·c)."""
        is_inline_quotient = isinstance(term, Operation) and "/" in term.sign and not _is_fraction(term, stacks)
        return self._bound(term, _POWER if is_inline_quotient else _PRODUCT, stacks)

    def _bound(self, term: Term, tightness: int, stacks: bool) -> Row:
        """In brackets, if it binds less tightly than its place needs."""
        row = self.row(term, stacks)
        return (Brackets(row),) if _tightness(term) < tightness else row


def _is_fraction(term: Operation, stacks: bool) -> bool:
    return stacks and term.sign == " / " and any(_tightness(operand) < _ATOM for operand in term.operands)


def _tightness(term: Term) -> int:
    if isinstance(term, Symbol):
        return _ATOM
    if isinstance(term, Numeral):
        if term.value < 0:
            return _SUM
        return _PRODUCT if "×" in term.text else _ATOM
    if term.sign in OPPOSITE:
        return _COMPARISON
    if term.sign in ("+", "−", "minus"):
        return _SUM
    return {"·": _PRODUCT, "/": _PRODUCT, " / ": _PRODUCT, "^": _POWER}.get(term.sign, _ATOM)


def has_fraction(row: Row) -> bool:
    return any(isinstance(s, Fraction) or has_fraction(getattr(s, "body", getattr(s, "base", ()))) for s in row)


def length_of(row: Row) -> float:
    """Its width, roughly, in letters."""
    return sum(map(_length, row))


def _length(shape: MathPart) -> float:
    match shape:
        case Text():
            return len(shape.text) + (shape.style == "sign")
        case Fraction():
            return max(length_of(shape.above), length_of(shape.below))
        case Scripts():
            return length_of(shape.base) + 0.7 * max(length_of(shape.lower), length_of(shape.upper))
        case Accent():
            return length_of(shape.body)
        case Stack():
            return max(map(length_of, shape.lines))
    return length_of(shape.body) + 2


def plain(row: Row) -> str:
    """On one line, for a spreadsheet and the clipboard."""
    return "".join(map(_plain, row))


def _plain(shape: MathPart) -> str:
    match shape:
        case Text():
            return f" {shape.text} " if shape.style == "sign" and shape.text != "·" else shape.text
        case Fraction():
            return f"{_grouped(shape.above)} / {_grouped(shape.below)}"
        case Root():
            return f"√{_grouped(shape.body)}"
        case Brackets():
            return f"{shape.left}{plain(shape.body)}{shape.right}"
        case Accent():
            return plain(shape.body) + shape.mark
        case Stack():
            return "; ".join(map(plain, shape.lines))
    upper = _RAISED.get(plain(shape.upper), f"^{_grouped(shape.upper)}") if shape.upper else ""
    return plain(shape.base) + plain(shape.lower) + upper


def _grouped(row: Row) -> str:
    text = plain(row)
    return f"({text})" if re.search("[ ·×/−]", text) else text
