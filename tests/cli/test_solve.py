from pathlib import Path

import pytest
import sympy as sp

CASES = Path(__file__).parent.parent / "cases"
EXAMPLES = Path(__file__).parent.parent.parent / "examples"


@pytest.mark.parametrize(
    ("name", "options", "optimum"),
    [
        ("degenerate", [], "1320"),
        ("degenerate-small", [], "33"),
        ("thirds", [], "46/3"),
        ("huge-and-tiny-costs", [], "2301728415327/40000000000"),
        ("maximise", ["--maximize"], "151021/100"),
        ("past-32-bits", [], "2147483648"),
        ("balanced-only-in-rank", [], "3377/16"),
        ("unbalanced-no-brackets", [], "90"),
        ("centre-and-spreads", ["--shape", "lr", "--ranking", "location"], "4"),
        ("triangular-7x15", ["--ranking", "(a1+2*a2+a3)/2"], "355955"),
        ("heights", ["--ranking", "(a1+a2+a3+a4)/4"], "1287/4"),
        ("zero-point-stalls", [], "10"),
    ],
)
def test_known_answers(run, name, options, optimum):
    result = run("solve", CASES / f"{name}.csv", *options, "--json")
    assert (result.status, result.data["status"], result.data["ranked_cost"]) == (0, "optimal", optimum)
    by_zeros = run("solve", CASES / f"{name}.csv", *options, "--method", "zero-point", "--steps")
    assert optimum in by_zeros.out or f"{float(sp.S(optimum)):.2f}"[:-1] in by_zeros.out


def test_no_feasible_plan(run):
    result = run("solve", CASES / "no-feasible-plan.csv", "--json")
    assert (result.status, result.data["status"]) == (1, "infeasible")
    assert result.data["certificate"]["unserved_destinations"] == [1, 3]


def test_points_out_of_order(run):
    result = run("solve", CASES / "points-out-of-order.csv")
    assert (result.status, result.out) == (2, "")
    assert (
        "order.csv, row S2, column D1: points must not decrease, got (625, 680, 1).\nIf they are a centre"
        in result.err
    )


def test_standard_input_and_shipments_without_the_dummy(run):
    data = run("solve", "-", "--json", "--steps", stdin=b"1,2,5\n3,1,5\n4,3").data
    assert data["shipments"] == [
        {"source": 1, "destination": 1, "amount": "4"},
        {"source": 2, "destination": 2, "amount": "3"},
    ]
    assert [step["kind"] for step in data["steps"]] == ["allocation"] * 4 + ["iteration"]


def test_cases(run):
    cases = run("solve", EXAMPLES / "parametric.csv", "--assume", "0<=t<=10", "--json").data["cases"]
    assert [(case["from"], case["to"]) for case in cases] == [
        ("0", "5/2"),
        ("5/2", "13/3"),
        ("13/3", "8"),
        ("8", "10"),
    ]
    assert cases[0]["ranked_cost"] == "45*t + 75"
    assert run("solve", EXAMPLES / "parametric.csv", "--assume", "t>9", "--json").data["ranked_cost"] == "270"


def test_symbols_that_sympy_has_a_use_for_stay_symbols(run):
    data = run("solve", "-", "--assume", "S>0, β>0", "--json", stdin="β+S,1\n1".encode()).data
    assert sp.sympify(data["ranked_cost"]) == sp.Symbol("beta") + sp.Symbol("S")


@pytest.mark.parametrize(
    "option", ["--ranking", "--arithmetic", "--shape", "--method", "--start", "--assume", "--tie"]
)
def test_a_bad_option_is_one_message(run, option):
    result = run("solve", CASES / "degenerate.csv", option, "nonsense")
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert "nonsense" in result.err
