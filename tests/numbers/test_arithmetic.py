import operator

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import symfuzz as sf
from tests.support import Q, alpha, levels, polygons, r

ALL = ["extension", "function-principle", "componentwise", "location-index", "ranked-product"]
triangles = polygons([3])


@given(
    polygons(range(1, 9)),
    polygons(range(1, 9)),
    st.sampled_from([operator.add, operator.sub, operator.mul]),
    levels,
)
def test_extension_is_interval_arithmetic_at_every_level(a, b, operation, level):
    corners = [operation(p, q) for p in a.cut(level) for q in b.cut(level)]
    assert operation(a, b).cut(level) == (min(corners), max(corners))


@given(polygons(), polygons(low=1), st.sampled_from([1, -1]), levels)
def test_extension_quotient(a, b, sign, level):
    corners = [p / (sign * q) for p in a.cut(level) for q in b.cut(level)]
    assert (a / (sign * b)).cut(level) == (min(corners), max(corners))


def test_a_product_of_triangles_is_no_triangle():
    product = sf.triangular(1, 2, 4) * sf.triangular(2, 3, 5)
    assert product.points is None
    assert product.cut(alpha) == (alpha**2 + 3 * alpha + 2, 4 * alpha**2 - 18 * alpha + 20)


@pytest.mark.parametrize("name", ["extension", "function-principle"])
@pytest.mark.parametrize("divisor", [(-1, 2, 3), (0, 1, 2)])
def test_a_divisor_must_not_hold_zero(name, divisor):
    with pytest.raises(sf.InputError, match="support holds zero"):
        sf.arithmetic(name).divide(1, sf.triangular(*divisor))


def test_a_symbolic_product_needs_the_signs():
    a, b, c = sp.symbols("a b c", positive=True)
    assert (sf.triangular(a, b, c) * sf.triangular(1, 2, 3)).support == (a, 3 * c)
    assert sf.arithmetic("function-principle").multiply(*[sf.triangular(a, b, c)] * 2).points == (
        a**2,
        b**2,
        c**2,
    )
    with pytest.raises(sf.UndecidableError, match="t >= 0"):
        sf.parse("(t, t+1, t+2) * (1,2,3)")


@pytest.mark.parametrize(
    ("name", "expression", "result"),
    [
        ("function-principle", "(1,6,7,12) - (1,5,6,10)", "(-9,0,2,11)"),
        ("function-principle", "(9,11,12,14) * (-9,0,2,11)", "(-126,0,24,154)"),
        ("function-principle", "-2 * (1,2,3,5)", "(-10,-6,-4,-2)"),
        ("function-principle", "(1,2,3,4;0.5) + (1,2,4)", "(2,4,5,8;0.5)"),
        ("componentwise", "(1,1,1) - (-1,2,3)", "(2,-1,-2)"),
        ("componentwise", "(-1,2,3) * (2,3,4)", "(-2,6,12)"),
        ("ranked-product", "(-1,1,4) * (-2,3,8)", "(-3,3,12)"),
        ("ranked-product", "(2,-1,-2) * (-2,3,8)", "(-6,-3,6)"),
        ("location-index", "(2,5,8) * (-2,3,9)", "(10,15,21)"),
        ("location-index", "(2,7,13) - (2,4,8)", "(-2,3,9)"),
        ("extension", "(1,2,3,4;0.5) + (0,2,4)", "(1,3,6,8;0.5)"),
    ],
)
def test_each_arithmetic_as_its_paper_defines_it(name, expression, result):
    assert sf.parse(expression, arithmetic=name) == sf.parse(result)


def test_equal_numbers_that_are_written_differently_keep_their_own_results():
    three, four = sf.parse("(0,0,6)"), sf.parse("(0,0,0,6)")
    assert three == four
    assert [sf.rank(number, "mean") for number in (three, four)] == [2, Q(3, 2)]
    product = sf.arithmetic("ranked-product").multiply
    assert [product(sf.parse("(2,4,6)"), b).support for b in (three, four)] == [(4, 12), (3, 9)]


def test_location_index_takes_the_larger_fuzziness_at_each_level():
    total = sf.arithmetic("location-index").add(sf.location_index(1, 4 - 4 * r, 1 - r), sf.interval(0, 2))
    assert [total.location_index(level) for level in (Q(1, 2), 1)] == [(2, 2, 1), (2, 1, 1)]


@given(st.sampled_from(ALL), triangles, triangles, triangles)
def test_addition_is_commutative_and_associative_with_zero(name, a, b, c):
    add = sf.arithmetic(name).add
    assert add(a, b) == add(b, a)
    assert add(add(a, b), c) == add(a, add(b, c))
    assert add(a, 0) == a


@given(st.sampled_from(ALL[:4]), triangles, triangles)
def test_multiplication_is_commutative_with_one(name, a, b):
    multiply = sf.arithmetic(name).multiply
    assert multiply(a, b) == multiply(b, a)
    assert multiply(a, 1) == a


@given(polygons(), polygons(), polygons(), levels)
def test_extension_is_subdistributive(a, b, c, level):
    (low, high), (outer_low, outer_high) = (a * (b + c)).cut(level), (a * b + a * c).cut(level)
    assert outer_low <= low <= high <= outer_high


@given(polygons(), polygons())
def test_the_function_principle_keeps_the_support_and_core_of_the_extension(a, b):
    product = sf.arithmetic("function-principle").multiply(a, b)
    assert (product.support, product.core) == ((a * b).support, (a * b).core)


@pytest.mark.parametrize(
    ("name", "left", "right"),
    [
        ("extension", "(1,2,3) - (1,2,3)", "0"),
        ("extension", "(1,2,3) / (1,2,3)", "1"),
        ("extension", "(1,2,3) * (1 + -1)", "(1,2,3)*1 + (1,2,3)*-1"),
        ("function-principle", "((1,2,3) + (0,1,2)) - (0,1,2)", "(1,2,3)"),
        ("location-index", "(1,2,3) - (1,2,3)", "0"),
        ("ranked-product", "(1,2,3) * (0,1,5)", "(0,1,5) * (1,2,3)"),
        ("ranked-product", "1 * (1,2,3)", "(1,2,3)"),
    ],
)
def test_laws_that_fail(name, left, right):
    assert sf.parse(left, arithmetic=name) != sf.parse(right, arithmetic=name)


def test_componentwise_subtraction_leaves_the_fuzzy_numbers():
    assert not sf.parse("(1,1,1) - (-1,2,3)", arithmetic="componentwise").is_well_formed
