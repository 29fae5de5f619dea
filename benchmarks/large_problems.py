"""Exact solving of large problems, beside POT, OR-Tools and networkx, in CPU time."""

import tracemalloc
from fractions import Fraction

import networkx as nx
import numpy as np
import ot
from _instances import KINDS, instance
from _shared import cpu_time, report
from ortools.graph.python import min_cost_flow

import symfuzz as sf


def exactly(*data: np.ndarray) -> Fraction:
    return Fraction(sf.solve(sf.Problem(*data)).ranked_cost)


def by_or_tools(costs: np.ndarray, supply: np.ndarray, demand: np.ndarray) -> int:
    (m, n), flow = costs.shape, min_cost_flow.SimpleMinCostFlow()
    rows, columns = np.divmod(np.arange(m * n), n)
    flow.add_arcs_with_capacity_and_unit_cost(rows, columns + m, np.full(m * n, supply.max()), costs.ravel())
    flow.set_nodes_supplies(np.arange(m + n), np.concatenate([supply, -demand]))
    flow.solve()
    return flow.optimal_cost()


def by_networkx(costs: np.ndarray, supply: np.ndarray, demand: np.ndarray) -> Fraction:
    graph = nx.DiGraph()
    graph.add_nodes_from(
        (k, {"demand": Fraction(a, 4)}) for k, a in enumerate([*(-supply).tolist(), *demand.tolist()])
    )
    graph.add_weighted_edges_from(
        (i, len(supply) + j, Fraction(int(c), 4)) for (i, j), c in np.ndenumerate(costs)
    )
    return nx.network_simplex(graph)[0]


def peak_memory(size: int) -> float:
    data = instance("uniform", size)
    tracemalloc.start()
    exactly(*data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


if __name__ == "__main__":
    exactly(*instance("uniform", 20))
    for kind in KINDS:
        ours = theirs = 0.0
        for seed in range(5):
            data = instance(kind, 1000, seed)
            costs, supply, demand = (part.mean(axis=-1) for part in data)
            # The two take turns, so that a busy machine slows both.
            runs = [
                (
                    cpu_time(lambda data=data: exactly(*data)),
                    cpu_time(lambda a=supply, b=demand, c=costs: ot.emd(a, b, c, numItermax=10**9)),
                )
                for _ in range(5)
            ]
            ours, theirs = (
                ours + min(run[0][0] for run in runs) / 5,
                theirs + min(run[1][0] for run in runs) / 5,
            )
            (_, cost), (_, plan) = runs[0]
            assert np.isclose(float(cost), (plan * costs).sum())
        report(f"1000×1000, {kind}", ours, "ot.emd", theirs)
        peer, total = cpu_time(lambda data=data: by_or_tools(*(part.sum(axis=-1) for part in data)))
        assert Fraction(total, 16) == cost
        report(f"1000×1000, {kind}", cpu_time(lambda data=data: exactly(*data), 3)[0], "OR-Tools", peer)
        data = instance(kind, 100)
        (ours, cost), (peer, total) = (
            cpu_time(lambda data=data: exactly(*data), 9),
            cpu_time(lambda data=data: by_networkx(*(p.sum(axis=-1) for p in data)), 2),
        )
        assert cost == total
        report(f"networkx on fractions, 100×100, {kind}", peer, "symfuzz", ours)
    data = instance("uniform", 1000)
    huge = (data[0] * 2**48 + np.arange(10**6).reshape(1000, 1000, 1) % 1009, *data[1:])
    report(
        "1000×1000, costs near 2^61",
        cpu_time(lambda: exactly(*huge))[0],
        "small costs",
        cpu_time(lambda: exactly(*data), 3)[0],
    )
    report("peak of arrays, 3162×3162", peak_memory(3162), "1000×1000", peak_memory(1000), "MB")
