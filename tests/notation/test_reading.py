import contextlib

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

import symfuzz as sf
from tests.support import Q, alpha, r


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.05", Q(1, 20)),
        ("2.5e3", 2500),
        ("1. / 3", Q(1, 3)),
        ("−7", -7),
        ("1½", Q(3, 2)),
        ("-2^2", -4),
        ("2**-1", Q(1, 2)),
        ("2^3^2", 512),
        ("5-5r", 5 - 5 * r),
        ("α²/50 + 56.51alpha", alpha**2 / 50 + Q(5651, 100) * alpha),
        ("α(1-α)^2", sp.expand(alpha * (1 - alpha) ** 2)),
        ("2√3 × 2", 4 * sp.sqrt(3)),
    ],
)
def test_formulas(text, value):
    assert sf.formula(text) == value


@pytest.mark.parametrize(
    ("text", "options", "number"),
    [
        ("[1,2]", {}, sf.interval(1, 2)),
        ("[1, 2, 3]", {}, sf.triangular(1, 2, 3)),
        ("(1,2,3,4;0.5)", {}, sf.trapezoidal(1, 2, 3, 4, height=0.5)),
        ("(4,9,3,10)_LR", {}, sf.trapezoidal(1, 4, 9, 19)),
        ("(6,1,2)", {"shape": "lr"}, sf.triangular(5, 6, 8)),
        ("(9,5-5r,7-7r)", {"shape": "location"}, sf.triangular(4, 9, 16)),
        ("(1,2,3,4,5;1;1/3)", {}, sf.polygonal(1, 2, 3, 4, 5, level=Q(1, 3))),
        ("(1,2,3,4,5)", {"level": 0.25}, sf.polygonal(1, 2, 3, 4, 5, level=Q(1, 4))),
        ("[1+α, 4-2α]", {}, sf.triangular(1, 2, 4)),
    ],
)
def test_literals(text, options, number):
    assert sf.parse(text, **options) == number


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("(1,2", "not closed"),
        ("1 000", "no comma or operator"),
        ("1/2t", "ambiguous"),
        ("1/0", "divide by zero"),
        ("sqrt(-1)", "real and finite"),
        ("(1,2,3,4,5,6,7,8,9)", "1 to 8 points"),
        ("(1,2,3;2)", "height"),
        ("__import__('os').system('true')", "unexpected"),
        ("eval('1')", "unknown function"),
        ("9^9^9^9", "1000 digits"),
        ("1e999999999", "1000 digits"),
        ("9" * 2000, "1000 digits"),
        ("(" * 3000 + "1" + ")" * 3000, "nested"),
        ("-" * 3000 + "1", "nested"),
        ("2^" * 3000 + "1", "nested"),
        ("1+" * 9000, "characters"),
        ("(a+b+c+d)^99", "terms"),
        ("(t^99)^99", "exponent"),
        ("exp(exp(exp(9)))", "exponent"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, cause):
    with pytest.raises(sf.InputError, match=cause):
        sf.parse(text)


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*"0129.,;()[]+-*/^ tα", "sqrt(", "log(", "_LR", "(1,2,3)"]), max_size=9).map(
        "".join
    )
)
def test_any_text_gives_a_number_or_one_of_our_errors(text):
    with contextlib.suppress(sf.SymfuzzError):
        assert isinstance(sf.parse(text), sf.FuzzyNumber)
