"""Strategies and independent oracles that several test files share."""

from fractions import Fraction
from math import lcm

import networkx as nx
import sympy as sp
from hypothesis import strategies as st

import symfuzz as sf

alpha, r, t, x = sp.symbols("alpha r t x")
Q = sp.Rational

levels = st.fractions(0, 1, max_denominator=12).map(Q)


def polygons(counts=(3, 4), low=-9, high=9):
    values = st.fractions(low, high, max_denominator=2)
    return st.sampled_from(counts).flatmap(
        lambda n: st.lists(values, min_size=n, max_size=n).map(lambda points: sf.polygonal(*sorted(points)))
    )


@st.composite
def crisp_problems(draw, most=5, forbidden=False, balanced=False):
    """Few distinct costs and small amounts, so that most problems are degenerate."""
    m, n = draw(st.integers(1, most)), draw(st.integers(1, most))
    cost = st.sampled_from([-2, 0, 1, 1, 2, 3, Fraction(7, 2), 9] + [None] * 3 * forbidden)
    costs = [[draw(cost) for _ in range(n)] for _ in range(m)]
    supply, demand = ([draw(st.integers(0, 4)) for _ in range(k)] for k in (m, n))
    if balanced or draw(st.booleans()):
        gap = sum(supply) - sum(demand)
        (demand if gap > 0 else supply)[0] += abs(gap)
    return costs, supply, demand


def networkx_optimum(costs, supply, demand, maximize=False):
    """The optimum with the short side shipped in full, or None if there is no plan."""
    scale = lcm(*(Fraction(a).denominator for a in (*supply, *demand)))
    graph, sign = nx.DiGraph(), -1 if maximize else 1
    rows, columns = ([(side, k) for k in range(len(rim))] for side, rim in enumerate((supply, demand)))
    for node, amount in zip(rows + columns, [*(-a for a in supply), *demand], strict=True):
        graph.add_node(node, demand=int(Fraction(amount) * scale))
    surplus = int((sum(map(Fraction, supply)) - sum(map(Fraction, demand))) * scale)
    graph.add_node("dummy", demand=surplus)
    graph.add_edges_from(
        ((row, "dummy") for row in rows) if surplus > 0 else (("dummy", c) for c in columns), weight=0
    )
    for row, line in zip(rows, costs, strict=True):
        for column, cost in zip(columns, line, strict=True):
            if cost is not None:
                graph.add_edge(row, column, weight=sign * Fraction(cost))
    try:
        return Q(sign * Fraction(nx.network_simplex(graph)[0]) / scale)
    except nx.NetworkXUnfeasible:
        return None


PANDIAN = (
    [
        ["(1,2,3,4)", "(1,3,4,6)", "(9,11,12,14)", "(5,7,8,11)"],
        ["(0,1,2,4)", "(-1,0,1,2)", "(5,6,7,8)", "(0,1,2,3)"],
        ["(3,5,6,8)", "(5,8,9,12)", "(12,15,16,19)", "(7,9,10,12)"],
    ],
    ["(1,6,7,12)", "(0,1,2,3)", "(5,10,12,17)"],
    ["(5,7,8,10)", "(1,5,6,10)", "(1,3,4,6)", "(1,2,3,4)"],
)
MOHANASELVI = (
    [
        ["(-2,3,8)", "(-2,3,8)", "(-2,3,8)", "(-1,1,4)"],
        ["(4,9,16)", "(4,8,12)", "(2,5,8)", "(1,4,7)"],
        ["(2,7,13)", "(0,5,10)", "(0,5,10)", "(4,8,12)"],
    ],
    ["(0,3,6)", "(2,7,13)", "(2,5,8)"],
    ["(1,4,7)", "(0,3,5)", "(1,4,7)", "(2,4,8)"],
)
KADHIRVEL = (
    [
        ["(-2,3,8)", "(-2,3,8)", "(-2,3,8)", "(-1,1,3)"],
        ["(4,9,16)", "(4,8,12)", "(2,5,8)", "(1,4,7)"],
        ["(2,7,12)", "(0,5,10)", "(0,5,10)", "(4,8,12)"],
    ],
    ["(0,2,5)", "(1,6,11)", "(1,4,8)"],
    ["(1,4,7)", "(0,3,5)", "(1,4,7)", "(2,4,8)"],
)


def about(centre, twentieths=1):
    spread = Q(twentieths, 20)
    return sf.trapezoidal(centre - spread, centre, centre, centre + spread)


CHAUDHURI = (
    [[about(c) for c in row] for row in ([13, 15, 16, 18], [20, 22, 11, 8], [19, 25, 17, 11])],
    [about(a) for a in (280, 330, 400)],
    [about(b) for b in (300, 250, 280, 180)],
)
