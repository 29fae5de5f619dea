from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import symfuzz as sf
from tests.support import networkx_optimum


def row_minima(problem):
    supply, demand = ([amount.core[0] for amount in rim] for rim in (problem.supply, problem.demand))
    plan = {}
    for i, row in enumerate(problem.costs):
        for j in sorted(range(len(row)), key=lambda j: row[j].core[0]):
            plan[i, j] = amount = min(supply[i], demand[j])
            supply[i], demand[j] = supply[i] - amount, demand[j] - amount
    return plan


def test_the_zero_point_theorem(tmp_path):
    result = sf.refute("zero-point")
    (tmp_path / "t.csv").write_text(result.table)
    problem = sf.read_table(tmp_path / "t.csv")
    solution = sf.solve(problem, method="zero-point")
    data = (
        [[c.core[0] for c in row] for row in problem.costs],
        *([a.core[0] for a in rim] for rim in (problem.supply, problem.demand)),
    )
    assert (problem, solution.status) == (result.problem, "suboptimal")
    assert solution.ranked_cost > networkx_optimum(*data)
    assert len(problem.supply) == len(problem.demand) == 3
    assert "no allotment on the zeros exists" in sf.refute("zero-point", "stalls").detail


def test_the_claim_to_avoid_degeneracy():
    result = sf.refute("max-cost", "degenerate")
    assert (len(result.problem.supply), len(result.problem.demand)) == (2, 2)
    assert "2 positive allocations" in result.detail


def test_finding_nothing_is_reported_as_just_that():
    result = sf.refute("modi", budget=20)
    assert (result.found, result.trials) == (False, 20)
    assert "no proof" in result.detail


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_a_users_method_gives_the_same_result_on_any_executor(pool):
    with pool(2) as executor:
        assert sf.refute(row_minima, seed=3, executor=executor) == sf.refute(row_minima, seed=3)
        assert sf.refute_law("a*a == a^2", executor=executor).found


def test_a_users_method_that_fails():
    assert "no plan" in sf.refute(lambda problem: None, "stalls").detail
    assert "not feasible" in sf.refute(lambda problem: {(0, 0): 99}).detail
    assert not sf.refute(sf.solve, budget=5).found
    with pytest.raises(sf.InputError, match="must return amounts"):
        sf.refute(lambda problem: 7)


def test_laws():
    a, b, c = sf.refute_law("a*(b+c) == a*b + a*c").numbers.values()
    assert a * (b + c) != a * b + a * c
    assert not sf.refute_law("a*(b+c) == a*b + a*c", positive=True, budget=20).found
    assert sf.refute_law("same_rank(a + b, rank(a) + rank(b))", ranking="centroid", points=4).found
    for law, cause in (
        ("a + b", "a law is a statement"),
        ("rnak(a) == 1", "Did you mean 'rank'"),
        ("a/0 == 1", "any numbers"),
    ):
        with pytest.raises(sf.InputError, match=cause):
            sf.refute_law(law)
