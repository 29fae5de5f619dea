import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

import symfuzz as sf
from tests.support import Q, alpha, polygons

a, b, c, d = sp.symbols("a b c d")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("yager", (a + b + c + d) / 4),
        ("robust", (a + b + c + d) / 4),
        ("magnitude", (a + 5 * b + 5 * c + d) / 12),
        ("graded-mean", (a + 2 * b + 2 * c + d) / 6),
        ("mean", (a + b + c + d) / 4),
        ("location", (b + c) / 2),
        ("centroid", (a + b + c + d - (d * c - a * b) / (d + c - a - b)) / 3),
        ("liou-wang", (a + b + c + d) / 4),
        ("liou-wang(1/4)", (3 * (a + b) + c + d) / 8),
        ("a1*a4 + 1", a * d + 1),
        ("m + n - 2α/3 + β/2", b + c - 2 * (b - a) / 3 + (d - c) / 2),
    ],
)
def test_closed_forms_on_a_trapezoid(name, value):
    assert sp.simplify(sf.rank(sf.trapezoidal(a, b, c, d), name) - value) == 0


@pytest.mark.parametrize(
    "number",
    [
        sf.lr(4, 9, 3, 10, left="gaussian", right="power(3)"),
        sf.parse("(1,2,4)/(2,3,5)"),
        sf.polygonal(0, 1, 3, 4, 6, 7, 11, 20),
    ],
)
def test_integral_rankings_agree_with_quadrature_on_any_shape(number):
    lower, upper = (sp.lambdify(alpha, end, "math") for end in number.cut(alpha))

    def integral(f):
        return quad(lambda level: f(level, lower(level), upper(level)), 0, 1, points=[0.5])[0]

    core = float(sum(number.core))
    expected = {
        "yager": integral(lambda _, p, q: (p + q) / 2),
        "graded-mean": integral(lambda level, p, q: level * (p + q)),
        "magnitude": integral(lambda level, p, q: level * (p + q + core) / 2),
        "centroid": integral(lambda _, p, q: (q * q - p * p) / 2) / integral(lambda _, p, q: q - p),
    }
    assert {name: float(sf.rank(number, name)) for name in expected} == pytest.approx(expected)


def test_only_yager_weighs_by_the_height():
    assert sf.rank("(1,2,3,6;0.5)") == Q(3, 2)
    for name in ("magnitude", "graded-mean", "centroid", "liou-wang"):
        assert sf.rank("(1,2,3,6;0.5)", name) == sf.rank("(1,2,3,6)", name)


def test_points_count_as_written():
    assert (sf.rank("(0,1,5)", "mean"), sf.rank("(0,1,1,5)", "mean")) == (2, Q(7, 4))
    assert [sf.rank(n, "(a1+2*a2+a3)/2") for n in ("7", "(7,7,7)")] == [7, 14]
    with pytest.raises(sf.InputError, match="needs a4, and the number has 3 points"):
        sf.rank("(1,2,3)", "a1+a4")


@given(
    st.sampled_from(["yager", "magnitude", "graded-mean", "location", "liou-wang"]),
    polygons(range(1, 9)),
    polygons(),
)
def test_linear_rankings_are_additive_under_extension(name, p, q):
    assert sf.rank(p - q, name) == sf.rank(p, name) - sf.rank(q, name)
    assert sf.rank(3 * p + q, name) == 3 * sf.rank(p, name) + sf.rank(q, name)


@pytest.mark.parametrize(
    ("name", "arithmetic"),
    [("centroid", "extension"), ("mean", "extension"), ("magnitude", "location-index")],
)
def test_rankings_that_are_not_additive(name, arithmetic):
    p, q = sf.triangular(0, 1, 5), sf.trapezoidal(0, 1, 4, 9)
    assert sf.rank(sf.arithmetic(arithmetic).add(p, q), name) != sf.rank(p, name) + sf.rank(q, name)


def test_a_misspelt_ranking_gets_a_suggestion():
    with pytest.raises(sf.InputError, match="Did you mean 'magnitude'"):
        sf.ranking("magnitde")
