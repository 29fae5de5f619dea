import itertools
import random
from fractions import Fraction

import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

import symfuzz as sf
from symfuzz.transport.cost import upper
from symfuzz.transport.cost.envelope import Surd
from tests.support import KADHIRVEL, MOHANASELVI, PANDIAN, Q, alpha, networkx_optimum, polygons


def cuts_at(problem, level):
    costs = [[c and c.cut(level) for c in row] for row in problem.costs]
    return costs, *(
        [tuple(max(end, 0) for end in a.cut(level)) for a in rim] for rim in (problem.supply, problem.demand)
    )


def by_lp(costs, supply, demand):
    """The least cost with each line's total between its two bounds."""
    cells = [(i, j) for i, row in enumerate(costs) for j, c in enumerate(row) if c is not None]
    rows = [
        [float(cell[axis] == k) for cell in cells]
        for axis, rim in enumerate((supply, demand))
        for k in range(len(rim))
    ]
    bounds = [float(high) for _, high in supply + demand] + [-float(low) for low, _ in supply + demand]
    return linprog(
        [float(costs[i][j]) for i, j in cells], rows + [[-a for a in row] for row in rows], bounds
    ).fun


def brute_force(problem, level, equality):
    costs, supply, demand = cuts_at(problem, level)
    cheap, dear = ([[c and c[side] for c in row] for row in costs] for side in (0, 1))

    def loose(a, b):
        return [(0, each) for each in a], [(each, 999) for each in b]

    lowest = by_lp(
        cheap, *((supply, demand) if equality else loose([a[1] for a in supply], [b[0] for b in demand]))
    )
    m, rim, vertices = len(supply), supply + demand, set()
    for corner in itertools.product(*rim):
        gap = sum(corner[:m]) - sum(corner[m:])
        vertices |= {corner} if gap >= 0 and not equality else set()
        for k, (low, high) in enumerate(rim):
            if low <= (value := corner[k] + (gap if k >= m else -gap)) <= high:
                vertices.add((*corner[:k], value, *corner[k + 1 :]))
    optima = [
        networkx_optimum(dear, v[:m], v[m:]) if equality else by_lp(dear, *loose(v[:m], v[m:]))
        for v in vertices
    ]
    return lowest, max((value for value in optima if value is not None), default=None)


@st.composite
def problems(draw, shapes=(1, 3, 4, 6, 8), forbidden=False):
    m, n = draw(st.sampled_from([(1, 2), (2, 2), (2, 3), (3, 2)]))
    costs = [[draw(polygons(shapes, low=-3, high=12)) for _ in range(n)] for _ in range(m)]
    if forbidden:
        costs[0][0] = None
    supply, demand = ([draw(polygons(shapes, low=0, high=12 // k)) for _ in range(k)] for k in (m, n))
    return sf.Problem(costs, supply, demand)


inner_levels = st.fractions(0, 1, max_denominator=97).map(Q).filter(bool)


@settings(max_examples=60)
@given(problems(), st.sampled_from(["equality", "inequality"]), inner_levels)
def test_against_brute_force(problem, constraints, level):
    cost = sf.optimal_cost(problem, constraints)
    assert cost.exact
    lowest, highest = brute_force(problem, level, constraints == "equality")
    if level > cost.height:
        assert lowest is None
    else:
        assert list(map(float, cost.number.cut(level))) == pytest.approx([lowest, float(highest)], abs=1e-7)


@given(problems(), st.sampled_from(["equality", "inequality"]))
def test_each_piece_is_attained_by_its_scenarios(problem, constraints):
    cost = sf.optimal_cost(problem, constraints)
    for side, pieces in enumerate((cost.lower, cost.upper)):
        assert all(a.end == b.start and a.expr != b.expr for a, b in itertools.pairwise(pieces))
        for piece in pieces:
            assert (piece.scenarios[0].start, piece.scenarios[-1].end) == (piece.start, piece.end)
            for scenario in piece.scenarios:
                at = {alpha: (level := Q(str(((scenario.start + scenario.end) / 2).evalf(12))))}
                costs, *rims = cuts_at(problem, level)
                for axis, amounts in enumerate((scenario.supply, scenario.demand)):
                    for k, (amount, (low, high)) in enumerate(zip(amounts, rims[axis], strict=True)):
                        gap = (
                            sp.Add(*(x for cell, x in scenario.plan.items() if cell[axis] == k)) - amount
                        ).subs(at)
                        assert low <= amount.subs(at) <= high
                        assert gap == 0 if constraints == "equality" else gap * (2 * axis - 1) >= 0
                assert all(x.subs(at) >= 0 for x in scenario.plan.values())
                assert sum(
                    costs[i][j][side] * x.subs(at) for (i, j), x in scenario.plan.items()
                ) == piece.expr.subs(at)


@given(problems(), st.sampled_from(["equality", "inequality"]), inner_levels)
def test_past_the_limit_the_bounds_enclose_the_truth(problem, constraints, share):
    exact, bounded = (sf.optimal_cost(problem, constraints, limit=limit) for limit in (9, 0))
    if level := exact.height * share:
        inner = next(piece.expr for piece in bounded.inner or bounded.upper if piece.end >= level).subs(
            alpha, level
        )
        assert inner <= exact.number.cut(level)[1] <= bounded.number.cut(level)[1]
        assert bounded.lower == exact.lower
        assert not bounded.exact or bounded.number == exact.number


@given(problems((1, 3), forbidden=True), inner_levels)
def test_forbidden_routes(problem, share):
    cost = sf.optimal_cost(problem, "equality")
    if level := cost.height * share:
        lowest, highest = brute_force(problem, level, True)
        low, high = cost.number.cut(level)
        assert float(low) == pytest.approx(lowest, abs=1e-7)
        assert high == highest if cost.exact else highest is None or high >= highest


def test_the_papers():
    pandian, mohanaselvi = (sf.optimal_cost(sf.Problem(*data)) for data in (PANDIAN, MOHANASELVI))
    assert (pandian.constraints, pandian.exact) == ("equality", True)
    assert [pandian.number.cut(Q(k, 2)) for k in range(3)] == [(20, 284), (Q(207, 4), Q(841, 4)), (96, 147)]
    assert [mohanaselvi.number.cut(Q(k, 2)) for k in range(2)] == [(-10, 227), (Q(43, 2), 135)]
    assert pandian.number.membership(Q(207, 4)) == Q(1, 2)


def test_only_low_levels_are_feasible():
    cost = sf.optimal_cost(sf.Problem(*KADHIRVEL))
    assert (cost.constraints, cost.height) == ("inequality", Q(20, 23))
    assert sf.optimal_cost(sf.Problem([[1]], ["(1,2,3)"], [9])).number is None


def test_maximising_is_minimising_the_negative():
    problem = sf.Problem(*PANDIAN)
    negative = sf.Problem([[-cost for cost in row] for row in problem.costs], problem.supply, problem.demand)
    assert sf.optimal_cost(problem, maximize=True).number == -sf.optimal_cost(negative).number


def test_pruning_skips_vertices_and_changes_nothing(monkeypatch):
    problem = sf.Problem(
        [["(8,9,10)", 9, 7, 8], [8, "(2,3,5)", 6, 7], [4, 5, "(1,6,7)", 9]],
        ["(0,1,98,99)", "(8,10,10,12)", "(9,10,10,11)"],
        ["(0,1,98,99)", "(5,7,7,8)", "(5,6,6,8)", "(6,7,7,8)"],
    )
    solved, shares, sweep = [], [], upper.Search._vertex
    monkeypatch.setattr(upper.Search, "_vertex", lambda *arguments: solved.append(1) or sweep(*arguments))
    pruned, count = sf.optimal_cost(problem, progress=shares.append).number, len(solved)
    monkeypatch.setattr(upper.Search, "_is_beaten", lambda *_: False)
    assert sf.optimal_cost(problem).number == pruned
    assert count < len(solved) - count
    assert sum(shares) == 1


def test_thirty_by_thirty_with_a_crisp_rim():
    draw = random.Random(5)
    costs = [[sorted(draw.randrange(10, 99) for _ in range(3)) for _ in range(30)] for _ in range(30)]
    supply = [draw.randrange(1, 50) for _ in range(30)]
    cost, level = sf.optimal_cost(problem := sf.Problem(costs, supply, supply[::-1])), Q(3, 7)
    ends = ([[c[side] for c in row] for row in cuts_at(problem, level)[0]] for side in (0, 1))
    assert cost.exact
    assert cost.number.cut(level) == tuple(networkx_optimum(table, supply, supply[::-1]) for table in ends)


@given(
    *[st.tuples(st.integers(-9, 9), st.integers(-3, 3), st.sampled_from([2, 3, 8, 18]))] * 2,
    st.sampled_from([1, 10**40]),
)
def test_surds_compare_as_sympy_does(a, b, scale):
    (p, s), (q, t) = (
        (Surd(Fraction(u, scale), Fraction(v, scale), d), u + v * sp.sqrt(d)) for u, v, d in (a, b)
    )
    assert (p < q, p == q) == (bool(s < t), s == t)


def test_curved_or_symbolic_entries_are_refused():
    with pytest.raises(sf.InputError, match=r"row S1, column D1: .* rational points"):
        sf.optimal_cost(sf.Problem([["t"]], [1], [1]))
