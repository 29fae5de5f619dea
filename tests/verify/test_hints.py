import pytest


@pytest.mark.parametrize(
    ("printed", "expression", "hint"),
    [
        ("-4", "4", "The sign is reversed."),
        ("(3,4,5)", "(5,4,3)", "The points are in reverse order."),
        ("(5,10,15)", "(-5,10,15)", "Only value 1 of the 3 differs. Its sign is reversed."),
        ("14830", "14380", "Two digits are swapped."),
        ("132.16", "793/6", "The digits are cut off, not rounded."),
        ("1.25", "12.5", "The decimal point is misplaced."),
        ("(3,5,6,8)", "example[1,1]", "It is the value of the neighbouring entry 1,2."),
        ("27.5", "rank(cost(final))", "The yager ranking would give it."),
        ("27.5", "magnitude(cost(final))", "The yager ranking would give it."),
        ("(1,1,1)", "(1,2,3) - (0,1,2)", "The componentwise arithmetic would give it."),
        ("x - 2r", "x + 2r", "The sign of the term in r is reversed."),
        ("71", "4", ""),
    ],
)
def test_hints(audit, printed, expression, hint):
    finding = audit(("c", printed, expression))["c"]
    assert (finding.verdict, finding.hint) == ("wrong", hint)


def unstated(text):
    return text.replace('arithmetic = "function-principle"\nranking = "magnitude"', "")


def test_unstated_conventions_are_found_from_the_numbers(audit):
    claims = [
        ("d", "(1,1,1)", "(1,2,3) - (0,1,2)"),
        ("p", "(0,2,6)", "(1,2,3) * (0,1,2)"),
        ("g", "1.33", "rank((0,1,4))"),
        ("bad", "9", "rank((0,1,4))"),
    ]
    result = audit(*claims, edit=unstated)
    assert {kind: trial.best for kind, trial in result.trials.items()} == {
        "arithmetic": ["componentwise"],
        "ranking": ["graded-mean"],
    }
    assert [finding.verdict for finding in result.findings] == ["exact", "exact", "rounded", "wrong"]


def test_a_value_is_not_wrong_while_two_conventions_fit_equally_well(audit):
    result = audit(("a", "1.5", "rank((0,1,4))"), ("b", "1.33", "rank((0,1,4))"), edit=unstated)
    assert [finding.verdict for finding in result.findings] == ["exact", "unchecked"]
