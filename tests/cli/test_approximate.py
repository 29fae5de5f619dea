from pathlib import Path

import pytest
import sympy as sp

GAP = ("--lower", "0", "--upper", "100(1-alpha)^2", "--preserve", "expected-interval")


def test_json(run):
    data = run("approximate", *GAP, "--json").data
    assert (data["points"], data["case"], data["distance_squared"]) == (
        ["0", "0", "0", "200/3"],
        "m = n, α = 0",
        "4000/27",
    )


def test_the_gap_in_the_papers_system(run):
    out = run("approximate", *GAP, "--free-spreads").out
    assert "α = -50/3" in out
    assert "no fuzzy number" in out


def test_symbolic_points_are_piecewise(run):
    data = run("approximate", "--lower", "0", "--upper", "a+(1-α)^2", "--assume", "a>=0", "--json").data
    assert isinstance(sp.sympify(data["points"][3]), sp.Piecewise)


def test_a_number_may_begin_with_a_minus(run):
    assert run("approximate", "-(1,2,4)", "--triangular", "--json").data["points"] == ["-4", "-2", "-2", "-1"]


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["--lower", "0"],
        ["1", "--upper", "2"],
        ["--lower", "1-α", "--upper", "5"],
        ["(1,2,3)", "--knots", "x"],
        ["--jsno"],
    ],
)
def test_bad_input(run, arguments):
    result = run("approximate", *arguments)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)


def test_derive(run):
    assert len(run("derive", "--preserve", "expected-interval", "--json").data["cases"]) == 4
    out = run("derive", "--certificates").out
    assert all(
        part in out for part in ("Objective", "Gradient", "Case 4", "cover every fuzzy number", "is false")
    )


def test_approximate_then_rank_then_solve(run):
    table = Path(__file__).parent.parent.parent / "examples" / "swetha.txt"
    route = ("solve", table, "--shape", "lr", "--ranking", "m+n-2α/3+β/2", "--rank-first", "--json")
    assert run(*route, "--approximate", "expected-interval").data["ranked_cost"] == "21419/36"
    curved = run(*route, "--approximate", "expected-interval", "--reference", "exponential").data
    assert curved["ranked_cost"] not in (None, "21419/36")
