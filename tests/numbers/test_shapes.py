from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from hypothesis import given

import symfuzz as sf
from tests.support import Q, alpha, polygons, r, x


@pytest.mark.parametrize("value", [0.1, Decimal("0.1"), Fraction(1, 10), sp.Float("0.1"), np.float32(0.1)])
def test_a_float_is_the_decimal_it_prints_as(value):
    assert sf.triangular(0, value, 1).core == (Q(1, 10), Q(1, 10))


@pytest.mark.parametrize("value", [float("nan"), float("inf"), sp.I, "1", True, None])
def test_what_is_no_real_number_is_refused(value):
    with pytest.raises(sf.InputError):
        sf.triangular(0, value, 1)


def test_symbolic_and_algebraic_parameters():
    a, b, c = sp.symbols("a b c")
    assert sf.triangular(a, b, c).cut(alpha)[0] == sp.expand(a + (b - a) * alpha)
    assert sf.triangular(1, sp.sqrt(2), 2).cut(Q(1, 2)) == ((1 + sp.sqrt(2)) / 2, 1 + sp.sqrt(2) / 2)


def test_a_parameter_named_alpha_is_not_the_level():
    assert sf.lr(5, alpha, 1).cut(Q(1, 2))[0] == 5 - alpha / 2


@pytest.mark.parametrize(
    ("points", "cuts"),
    [
        ((0, 4, 5, 6, 8), [(2, 7), (4, 6), (Q(9, 2), Q(11, 2))]),
        ((0, 4, 6, 8, 10, 12), [(2, 11), (4, 10), (5, 9)]),
        ((0, 2, 4, 6, 8, 10, 12), [(1, 11), (2, 10), (5, 7)]),
        ((0, 2, 4, 6, 8, 10, 12, 14), [(1, 13), (2, 12), (5, 9)]),
    ],
)
def test_polygons_bend_at_one_half(points, cuts):
    assert [sf.polygonal(*points).cut(Q(k, 4)) for k in (1, 2, 3)] == cuts
    assert tuple(end.subs(alpha, Q(3, 4)) for end in sf.polygonal(*points).cut(alpha)) == cuts[2]


def test_inner_level_and_height():
    number = sf.polygonal(0, 4, 5, 6, 8, level=Q(1, 4), height=Q(1, 2))
    assert number.cut(Q(1, 8)) == (4, 6)
    with pytest.raises(sf.InputError, match="height 1/2"):
        number.cut(1)


def test_a_tuple_out_of_order_is_held_but_is_no_triangle():
    assert sf.from_points(2, -1, -2).points == (2, -1, -2)
    assert not sf.from_points(2, -1, -2).is_well_formed
    with pytest.raises(sf.InputError, match=r"must not decrease, got \(2, -1, -2\)"):
        sf.triangular(2, -1, -2)


def test_location_index_form():
    assert sf.triangular(4, 9, 16).location_index(r) == (9, 5 - 5 * r, 7 - 7 * r)
    assert sf.location_index(3, 5, 6) == sf.triangular(-2, 3, 9)
    assert sf.location_index(0, 1 - r**2, 2 - r).cut(alpha) == (alpha**2 - 1, 2 - alpha)


@pytest.mark.parametrize(
    ("reference", "function"),
    [
        ("linear", 1 - x),
        ("power(3)", 1 - x**3),
        ("gaussian", sp.exp(-(x**2))),
        ("exponential", sp.exp(-x)),
        ("cauchy", 1 / (1 + x**2)),
        ((1 - x) ** 2, (1 - x) ** 2),
        (lambda d: 1 / (1 + d) ** 3, 1 / (1 + x) ** 3),
    ],
)
def test_the_reference_function_gives_the_level_back(reference, function):
    low, high = sf.lr(4, 9, 3, 10, left=reference).cut(Q(1, 3))
    assert low < 4
    assert [sp.simplify(function.subs(x, d)) for d in ((4 - low) / 3, (high - 9) / 10)] == [Q(1, 3)] * 2


@pytest.mark.parametrize("reference", [1 + x, 2 - x, "gausian"])
def test_bad_reference_functions(reference):
    with pytest.raises(sf.InputError, match="reference function"):
        sf.lr(1, 1, 1, left=reference)


@pytest.mark.parametrize(
    ("lower", "upper", "fault"),
    [
        (alpha**2 - alpha, 2, "lower end .* must not fall"),
        (0, 2 + alpha * (1 - alpha), "upper end .* must not rise"),
        (3 * alpha, 4 - 2 * alpha, "must not cross"),
        (sp.sqrt(alpha - Q(1, 2)), 5, "real and finite"),
        (1 / (Q(1, 2) - alpha), 9, "real and finite"),
        (sp.Piecewise((1, alpha <= Q(1, 2)), (0, True)), 5, "jumps"),
    ],
)
def test_cuts_that_are_not_nested_are_refused(lower, upper, fault):
    with pytest.raises(sf.InputError, match=fault):
        sf.from_cuts(lower, upper)


@given(polygons(range(1, 9)))
def test_a_number_is_its_cuts_and_its_literal(number):
    again = sf.from_cuts(*number.cut(alpha))
    assert again == number == sf.parse(repr(number))
    assert hash(again) == hash(number)
    assert number != number + 1
