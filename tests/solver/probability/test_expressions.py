import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.probability.expressions import parse

VALUES = {"x": np.float64(3), "σ_y": np.float64(2), "lambda": np.float64(5)}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-x^2", -9),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("x - 1 - 1", 1),
        ("12 / x / 2", 2),
        ("σ_y × x² − lambda", 13),
        ("min(x, 7, σ_y) + max(1)", 3),
        ("where(x <= 3, 1e1, sqrt(-1))", 10),
        ("log10(100) * cos(pi)", -2),
        ("LN(Exp(x)) + SQRT(4) + PI() - Pi", 5),
        ("asin(0.5) + arccos(0.5) + 2*ATAN(1)", math.pi),
        ("sinh(x) + cosh(x)", math.exp(3)),
        ("atanh(tanh(0.3)) + arsinh(0.75) + acosh(1.25)", 0.3 + 2 * math.log(2)),
        ("degrees(atan2(1, -1)) + cot(radians(45)) + POWER(2; 3)", 144),
        ("where(x > 9 and x > 8 or x > 1, 1, 0)", 1),
        ("where(x > 9 AND (x > 8 OR x > 1), 1, 0)", 0),
        ("where((x + 1) * 2 ≥ 8 and not x > 3, 1, 0)", 1),
        ("IF(AND(x > 1; OR(x < 0; σ_y < 3)); 1; 0)", 1),
        ("where(1 < x < 2, 1, 0)", 0),
        ("where(x < 0 and ln(-x) > 1, 1, 0) + where(x > 0 or ln(-x) > 1, 1, 0)", 1),
        ("(" * 39 + "x" + ")" * 39, 3),
        ("+".join(["x"] * 3000), 9000),
    ],
    ids=lambda value: str(value)[:20],
)
def test_values(text, value):
    assert parse(text, VALUES)(VALUES) == pytest.approx(value)


def test_a_comparison_does_not_hide_an_undefined_value():
    assert math.isnan(parse("where(sqrt(-x) < 1, 1, 2)", VALUES)(VALUES))
    assert math.isnan(parse("where(x > 0 and sqrt(-x) < 1, 1, 2)", VALUES)(VALUES))


def test_a_variables_own_name_wins():
    values = {"PI": 1.0, "Max": 2.0, "ln": 4.0, "or": 8.0, "not": 16.0}
    assert parse("PI + Max + ln + where(not > or or ln < 0, or, 0) + MAX(0, ln(1))", values)(values) == 15
    for text, message in (("Max(1, 2)", "lacks an operator"), ("Pi", "Did you mean PI")):
        with pytest.raises(ValueError, match=message):
            parse(text, values)


def test_an_accent_may_be_a_character_of_its_own():
    values = {"Fläche": 2.0, "λ\u0304": 3.0}
    assert parse("Fla\u0308che * λ\u0304²", values)(values) == 18


def test_a_function_that_means_something_else_in_excel_gets_a_warning():
    assert [len(parse(text, VALUES).warnings) for text in ("LOG(x)", "atan2(x, 1)", "log(x) + LOG10(x)")] == [1, 1, 0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x + wind", "“wind”.*character 5"),
        ("2 x", "lacks an operator.*character 3"),
        ("x * 1,5", "decimal mark"),
        ("(x + 1", "lacks “\\)”"),
        ("x < 1", "only inside where"),
        ("sqrt(x, 2)", "takes 1"),
        ("x.real", "lacks an operator"),
        ("__import__('os')", "none of the functions"),
        ("", "is empty"),
        ("x +\u200b 1", "invisible character U\\+200B.*character 4"),
        ("\u0445 + 1", "cyrillic small letter ha"),
        ("where(x and x > 1, 1, 0)", "each side of “and”"),
        ("2 * (x > 1)", "only inside where"),
        ("where(x > 1 && x < 2, 1, 0)", "the words and, or"),
        ("(" * 200 + "x" + ")" * 200, "nested"),
        ("x+" * 6000 + "x", "limit is"),
    ],
    ids=lambda value: value[:20],
)
def test_errors_point_at_their_place(text, message):
    with pytest.raises(ValueError, match=message):
        parse(text, VALUES)


def _join(parts):
    (left, a), sign, (right, b) = parts
    return (
        (f"max({left}, {right})", max(a, b))
        if sign == ","
        else (f"({left} {sign} {right})", {"+": a + b, "-": a - b, "*": a * b}[sign])
    )


LEAVES = st.integers(-9, 9).map(lambda n: (str(n), n)) | st.just(("x", 3))


@given(st.recursive(LEAVES, lambda tree: st.tuples(tree, st.sampled_from("+-*,"), tree).map(_join), max_leaves=12))
def test_random_formulas_have_the_value_they_were_built_with(formula):
    assert parse(formula[0], VALUES)(VALUES) == formula[1]


@pytest.mark.slow
@given(st.text("x1.e+-*/^(),< minwhere²'_", max_size=25) | st.text(max_size=10))
def test_any_text_gives_a_number_or_a_message(text):
    try:
        expression = parse(text, VALUES)
    except ValueError as error:
        assert "character" in str(error)
    else:
        assert np.ndim(expression(VALUES)) == 0
