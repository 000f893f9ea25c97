"""The notation of the rule book's formulas, and how they stand on the page."""

import math
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.report import notation
from app.report.export.mathml import shapes_of
from app.report.mathematics import Accent, Fraction, Scripts, Text, plain, row_of, symbol_row
from app.report.notation import Operation, Symbol, parse, term_of, value_of

VALUES = {"a": 2.0, "b": 3.0, "c": 5.0, "Mj,Rd": 7.0, "γM0": 1.25}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a − b − c", -6),
        ("a / b·c", 10 / 3),
        ("a/b/c", 2 / 15),
        ("−a²", -4),
        ("√a·b", 3 * 2**0.5),
        ("a·b³ / (√3·γM0)", 54 / 3**0.5 / 1.25),
        ("min(Mj,Rd, c, 6)", 5),
        ("(a·c)^1.5 + c^(1/4)", 10**1.5 + 5**0.25),
        ("|a − c|·6.6×10⁶", 19.8e6),
        ("π²·10⁻¹", math.pi**2 / 10),
        ("c ≤ b", 3),
        ("a − c ≥ 0", 0),
    ],
)
def test_arithmetic(text, value):
    assert value_of(term_of(text), VALUES) == pytest.approx(value)


@pytest.mark.parametrize(
    "text", ["the area", "2 a", "a +", "(a", "min(a)", "a if b > c", "Wpl in class 1, else Wel", ""]
)
def test_what_is_no_formula_stays_words(text):
    assert parse(text) == notation.Formula(remark=text)


def test_arithmetic_without_an_answer_is_no_number():
    assert all(math.isnan(value_of(term_of(text), VALUES)) for text in ("a/0", "√(a − b)", "min(1, a/0)"))


@given(st.text("ab,1.2 +−·/()√²^|≤×⁶∞πmin;if"))
def test_any_text_is_a_formula_or_words(text):
    formula = parse(text)
    assert formula.branches or formula.remark == text


def random_term(rng, depth):
    if not depth or rng.random() < 0.2:
        return rng.choice([*map(Symbol, VALUES), *map(notation.number, ["−1.5", "4", "2×10³"])])
    sign = rng.choice(["+", "−", "·", "/", " / ", "min", "minus", "^"])
    first = random_term(rng, depth - 1)
    if sign == "minus":
        return Operation(sign, (first,))
    return Operation(sign, (first, notation.number("2") if sign == "^" else random_term(rng, depth - 1)))


def test_the_brackets_that_are_printed_keep_the_meaning():
    rng = random.Random(1)
    for term in (random_term(rng, 3) for _ in range(1000)):
        text = plain(row_of(term))
        assert value_of(term_of(text), VALUES) == pytest.approx(value_of(term, VALUES), nan_ok=True), text


def test_subscripts_and_fractions():
    assert symbol_row("Mj,Rd") == (Scripts((Text("M", "italic"),), (Text("j,Rd"),)),)
    assert [type(row_of(term_of(text))[0]) for text in ("a·b / c", "a·b/c", "a / c")] == [Fraction, Text, Text]


def test_a_methods_equation_keeps_its_overline():
    row = shapes_of("overline(lambda) = sqrt(a_1 / b)")
    assert (type(row[0]), plain(row[1:])) == (Accent, " = √(a1 / b)")
