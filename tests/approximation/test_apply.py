import json
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import nnls

import symfuzz as sf
from symfuzz.approximation.kkt import Programme
from tests.support import Q, alpha, x

KNOWN = json.loads((Path(__file__).parent.parent / "cases" / "approximations.json").read_text())
KEPT = {
    "none": lambda number: None,
    "expected-interval": sf.expected_interval,
    "value-ambiguity": lambda number: (sf.value(number), sf.ambiguity(number)),
    "core": lambda number: number.core,
}
preserved = st.sampled_from(list(KEPT))


@st.composite
def curved(draw):
    def side():
        power = draw(st.sampled_from([Q(1, 4), Q(1, 2), 1, 2, 5]))
        return draw(st.sampled_from([0, 1, 3, 40])) * draw(
            st.sampled_from([1 - alpha**power, (1 - alpha) ** power])
        )

    centre = draw(st.integers(-5, 5))
    return sf.from_cuts(centre - side(), centre + draw(st.sampled_from([0, 0, 1, 6])) + side())


@pytest.mark.parametrize("entry", KNOWN, ids=lambda entry: entry["lower"])
def test_known_answers(entry):
    number = sf.from_cuts(sf.formula(entry["lower"]), sf.formula(entry["upper"]))
    assert list(map(str, sf.expected_interval(number))) == entry["expected_interval"]
    assert [str(f(number)) for f in (sf.value, sf.ambiguity, sf.width)] == [
        entry[k] for k in ("value", "ambiguity", "width")
    ]
    for preserve, points in entry["nearest"].items():
        assert list(map(str, sf.approximate(number, preserve).points)) == points


@given(curved(), preserved, st.booleans())
def test_idempotence_and_the_preserved_quantity(number, preserve, triangular):
    triangular &= preserve != "core" or number.core[0] == number.core[1]
    result = sf.approximate(number, preserve, triangular=triangular).number
    assert result.is_well_formed
    assert KEPT[preserve](result) == KEPT[preserve](number)
    again = sf.approximate(result, preserve, triangular=triangular)
    assert (again.number, again.distance_squared) == (result, 0)


@given(curved(), preserved, st.integers(-4, 4), st.integers(-3, 3))
def test_translation_and_scaling(number, preserve, shift, scale):
    assert (
        sf.approximate(scale * number + shift, preserve).number
        == scale * sf.approximate(number, preserve).number + shift
    )


#: Moves of the four points that keep each quantity.
FREE = {
    "none": [
        (1, 0, 0, 0),
        (0, 1, 0, 0),
        (0, 0, 1, 0),
        (0, 0, 0, 1),
        (1, 1, 1, 0),
        (0, 1, 1, 0),
        (0, 1, 1, 1),
    ],
    "expected-interval": [(1, -1, 0, 0), (0, 0, 1, -1), (1, -1, -1, 1)],
    "value-ambiguity": [(2, -1, 0, 0), (0, 0, 1, -2), (2, -1, -1, 2)],
    "core": [(1, 0, 0, 0), (0, 0, 0, 1)],
}


@given(curved(), preserved, st.sampled_from([Q(1, 1000), Q(1, 3), 5]))
def test_no_feasible_trapezoid_is_nearer(number, preserve, size):
    result = sf.approximate(number, preserve)
    for move in FREE[preserve]:
        for sign in (1, -1):
            rival = sf.from_points(
                *(p + sign * size * step for p, step in zip(result.points, move, strict=True))
            )
            if rival.is_well_formed:
                assert KEPT[preserve](rival) == KEPT[preserve](number)
                assert sf.distance(number, rival) ** 2 > result.distance_squared


@settings(max_examples=15)
@given(curved(), st.sampled_from([[], [Q(1, 2)], [Q(1, 5), Q(1, 2), Q(3, 4)]]))
def test_against_nonnegative_least_squares(number, knots):
    levels, corners = (np.arange(40000) + 0.5) / 40000, [0, *map(float, knots), 1]
    hats = np.array([np.interp(levels, corners, row) for row in np.eye(len(corners))]).T
    design = np.block([[hats, 0 * hats], [0 * hats, hats[:, ::-1]]])
    target = np.concatenate([sp.lambdify(alpha, end + 100)(levels) + 0 * levels for end in number.cut(alpha)])
    rises, _ = nnls(design @ np.tril(np.ones((2 * len(corners),) * 2)), target)
    assert list(map(float, sf.approximate(number, knots=knots).points)) == pytest.approx(
        np.cumsum(rises) - 100, abs=1e-3
    )


@given(curved())
def test_restricted_lies_between_the_nearest_and_the_naive(number):
    nearest, restricted, naive = (
        sf.approximate(number, **options) for options in ({}, {"restricted": True}, {"naive": True})
    )
    a1, a2, a3, a4 = restricted.points
    assert number.support[0] <= a1 <= a2 <= number.core[0] <= number.core[1] <= a3 <= a4 <= number.support[1]
    assert naive.points == (number.support[0], *number.core, number.support[1])
    assert nearest.distance_squared <= restricted.distance_squared <= naive.distance_squared
    assert sf.approximate(number, interval=True).number == sf.interval(*sf.expected_interval(number))


def test_symbolic_parameters_give_every_case_with_its_condition():
    a, b = sp.symbols("a b", positive=True)
    number = sf.from_cuts(-a * (1 - alpha) ** 2, b * (1 - alpha) ** 2)
    result = sf.approximate(number, "expected-interval")
    assert (result.case, [branch.case for branch in result.branches]) == (
        "piecewise",
        ["m = n", "m = n, α = 0", "m = n, β = 0"],
    )
    for values in ({a: 1, b: 1}, {a: 1, b: 50}, {a: 50, b: 1}):
        instance = sf.approximate(number.subs(values), "expected-interval")
        assert tuple(point.subs(values) for point in result.points) == instance.points
        assert result.distance_squared.subs(values) == instance.distance_squared
    assert sf.approximate(number, "expected-interval", assume="b > 9a").case == "m = n, α = 0"


def test_a_symbolic_trapezoid_is_its_own_approximation():
    points = sp.symbols("a1:5")
    assert sf.approximate(sf.trapezoidal(*points)).points == points
    assert sf.approximate(sf.trapezoidal(*points), knots=[0.5]).number == sf.trapezoidal(*points)


def test_the_height_is_kept():
    assert sf.approximate("(0,1,2,4,9;0.5)").number == sf.from_points(
        *sf.approximate("(0,1,2,4,9)").points, height=0.5
    )


def test_applying_does_not_derive_again(monkeypatch):
    sf.approximate("(1,2,3)", "core")
    monkeypatch.delattr(Programme, "case")
    assert sf.approximate("(4,5,7)", "core").points == (4, 5, 5, 7)


@pytest.mark.parametrize(
    ("number", "options", "cause"),
    [
        (
            "(1,2,3,4)",
            {"preserve": "core", "triangular": True},
            "has no nearest triangle preserving the core",
        ),
        ("[log(α), 1]", {"naive": True}, "unbounded"),
        ("[-1/α, 1]", {}, "diverges"),
        ("(3,2,1)", {}, "must not decrease"),
        ("(1,2,3)", {"knots": [0.5, 0.25]}, "rise strictly"),
        ("(1,2,3)", {"knots": [0.5], "triangular": True}, "cannot be combined"),
    ],
)
def test_refusals(number, options, cause):
    with pytest.raises(sf.InputError, match=cause):
        sf.approximate(number, **options)


@pytest.mark.parametrize(
    ("reference", "mean_distance"),
    [
        ("linear", Q(1, 2)),
        ("power(3)", Q(3, 4)),
        ("gaussian", sp.sqrt(sp.pi) / 2),
        ("exponential", 1),
        ("cauchy", sp.pi / 2),
        (1 / (1 + x) ** 3, Q(1, 2)),
    ],
)
def test_expected_intervals_of_reference_functions(reference, mean_distance):
    assert sf.expected_interval(sf.lr(0, 1, 1, left=reference)) == (-mean_distance, mean_distance)


def test_a_cauchy_number_is_infinitely_far_from_any_trapezoid():
    with pytest.raises(sf.InputError, match=r"the distance: the integral of .* diverges"):
        _ = sf.approximate(sf.lr(0, 1, 1, left="cauchy")).distance_squared
