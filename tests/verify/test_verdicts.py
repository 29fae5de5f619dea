import pytest


def verdicts(result):
    return {finding.id: finding.verdict for finding in result.findings}


@pytest.mark.parametrize(
    ("printed", "expression", "verdict"),
    [
        ("(7, 20, 32, 51)", "cost(final)", "exact"),
        ("27.0", "graded_mean(cost(final))", "exact"),
        ("26.5", "optimum(example)", "exact"),
        (True, "is_optimal(final)", "exact"),
        (False, "is_feasible(final)", "wrong"),
        ("132.17", "793/6", "rounded"),
        ("132.16", "793/6", "wrong"),
        ("132", "793/6", "rounded"),
        ("132.170", "793/6", "wrong"),
        ("0.12", "1/8", "rounded"),
        ("0.13", "1/8", "rounded"),
        ("1.3e2", "793/6", "rounded"),
        ("1/3", "0.33", "wrong"),
        ("1.414", "sqrt(2)", "rounded"),
        ("(0.3, 0.67, 1)", "(1,2,3)/3", "rounded"),
        ("(0.3, 0.66, 1)", "(1,2,3)/3", "wrong"),
        ("(1,2,2,3)", "(1,2,3)", "exact"),
        ("(1,2,4)", "(1,2,3,4)", "wrong"),
        ("(1,2,3;0.5)", "(1,2,3;0.4)", "wrong"),
        ("(1,2,3,4,5,6,7)", "(1,2,3,4,5,6,7)", "exact"),
        ("(1,2,2,4,5,6,7)", "(1,2,3,4,5,6,7)", "wrong"),
        ("(2,1,2)_LR", "(1,2,4)", "exact"),
        ("[1+α, 4-2α]", "(1,2,4)", "exact"),
        ("[1+α, 4-3α]", "(1,2,4)", "wrong"),
        ("0.33α^2 + 2α", "α^2/3 + 2α", "rounded"),
        ("0.34α^2 + 2α", "α^2/3 + 2α", "wrong"),
        ("(x - 12.95)/0.05", "20x - 258", "wrong"),
        ("sqrt(4x + 4)", "2sqrt(x + 1)", "exact"),
        ("sqrt(x + 0.33)", "sqrt(x + 1/3)", "unchecked"),
        ("sqrt(x + 0.35)", "sqrt(x + 1/3)", "wrong"),
        ("26.5", "cost(final)", "unchecked"),
        ("99", "cost(final)", "wrong"),
        ("1", "1/(-1,0,1)", "unchecked"),
        (True, "x > 0", "unchecked"),
    ],
)
def test_one_claim(audit, printed, expression, verdict):
    assert audit(("c", printed, expression))["c"].verdict == verdict


def test_an_error_is_inherited_and_its_root_named(audit):
    result = audit(
        ("total", "(7, 20, 32, 57)", "cost(final)"),
        ("other", "3", "1 + 1"),
        ("crisp", "28", "graded_mean(total) + 0*other"),
        ("double", "56", "2 crisp", {"conclusion": True}),
        ("neither", "60", "2 crisp"),
        ("right", "54", "2 crisp"),
    )
    assert list(verdicts(result).values()) == ["wrong", "wrong", "inherited", "inherited", "wrong", "exact"]
    assert result["double"].roots == ("total",)
    assert [f.id for f in result.findings if f.changes_conclusion] == ["total", "double"]
    assert result.conclusion_stands is False


def test_what_follows_from_rounded_inputs_is_rounded(audit):
    result = audit(("third", "0.33", "1/3"), ("bad", "5", "4"), ("many", "99.0", "300 third + 0*bad"))
    assert verdicts(result) == {"third": "rounded", "bad": "wrong", "many": "rounded"}


def test_nothing_is_wrong_for_following_an_unchecked_value(audit):
    result = audit(("a", "3", "", {"unchecked": "it is read off a figure."}), ("b", "7", "2a"))
    assert verdicts(result) == {"a": "unchecked", "b": "unchecked"}
    assert "'a', which is unchecked" in result["b"].explanation


def test_a_table_gives_a_finding_per_cell_and_errors_pass_cell_by_cell(audit):
    ranks = {"costs": [["2.5", "5.5"], ["4.5", "2.58"]], "supply": [5, 7], "demand": [6, 6]}
    result = audit(
        ("ranks", ranks, "rank(example)"),
        ("twice", [[5, 11], ["", "5.16"]], "2 ranks"),
        ("best", "32.48", "optimum(ranks)"),
    )
    assert {id: v for id, v in verdicts(result).items() if v != "exact"} == {
        "ranks[2,2]": "wrong",
        "twice[2,2]": "inherited",
        "best": "inherited",
    }
    assert len(result.findings) == 12
    assert result["best"].roots == ("ranks[2,2]",)


def test_a_plan_may_be_made_of_claims(audit):
    more = '[plans.mine]\nproblem = "example"\ncells = { "1,1" = "5", "2,1" = "rest", "2,2" = "6" }'
    result = audit(("cheap", "31", "ranked_cost(mine)"), ("rest", "2", "7 - 6"), more=more)
    assert (result["cheap"].verdict, result["cheap"].roots) == ("inherited", ("rest",))


def test_in_an_unbalanced_problem_the_short_side_ships_in_full(audit):
    def with_supply(supply):
        return audit(
            ("ok", True, "is_feasible(final)"), edit=lambda text: text.replace('["5", "7"]', supply)
        )["ok"]

    assert with_supply("[9, 7]").verdict == "exact"
    assert "row 1 ships 5, and its supply is 4" in with_supply("[4, 7]").explanation


def test_a_bare_toml_decimal_keeps_its_places(audit):
    assert audit(("c", "X", "0.52"), edit=lambda text: text.replace('"X"', "0.50"))["c"].verdict == "wrong"
