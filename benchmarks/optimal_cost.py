"""The closed form of the optimal cost, against sampling 11 levels by vertex enumeration with HiGHS."""

import itertools

import numpy as np
from _shared import cpu_time, report
from scipy.optimize import linprog

import symfuzz as sf


def instance(m: int, n: int, crisp_rim: bool = False) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    random = np.random.default_rng(m * n)
    supply = random.integers(20, 41, m)
    demand = 10 + random.multinomial(supply.sum() - 10 * n, np.ones(n) / n)

    def around(centres: np.ndarray, spread: int) -> np.ndarray:
        steps = random.integers(0, spread + 1, (*centres.shape, 4))
        return centres[..., None] + np.stack(
            [-steps[..., 0] - steps[..., 1], -steps[..., 1], steps[..., 2], steps[..., 2] + steps[..., 3]], -1
        )

    return (
        around(random.integers(10, 100, (m, n)), 4),
        around(supply, 4 * (not crisp_rim)),
        around(demand, 4 * (not crisp_rim)),
    )


def sampled(costs: np.ndarray, supply: np.ndarray, demand: np.ndarray) -> list[tuple[float, float]]:
    m, n = costs.shape[:2]
    sums = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    signs, rim, cuts = np.array([1] * m + [-1] * n), np.vstack([supply, demand]), []
    for level in np.linspace(0, 1, 11):
        (cheap, dear), (least, most) = (
            (x[..., 0] + level * (x[..., 1] - x[..., 0]), x[..., 3] - level * (x[..., 3] - x[..., 2]))
            for x in (costs, rim)
        )
        lowest = linprog(cheap.ravel(), np.vstack([sums, -sums]), np.concatenate([most, -least])).fun
        optima = []
        for free, ends in itertools.product(range(m + n), itertools.product((0, 1), repeat=m + n - 1)):
            vertex = np.where(np.insert(ends, free, 0), most, least)
            vertex[free] -= signs[free] * (signs @ vertex)
            if least[free] - 1e-9 <= vertex[free] <= most[free] + 1e-9:
                optima.append(linprog(dear.ravel(), A_eq=sums, b_eq=vertex).fun)
        cuts.append((lowest, max(optima)))
    return cuts


def closed_form(data: tuple[np.ndarray, ...]) -> sf.FuzzyNumber:
    cost = sf.optimal_cost(sf.Problem(*data), "equality")
    assert cost.exact
    number = cost.number
    number.membership()
    return number


if __name__ == "__main__":
    closed_form(instance(2, 2))
    for size in ((3, 4), (4, 5)):
        data = instance(*size)
        ours, number = cpu_time(lambda data=data: closed_form(data))
        theirs, cuts = cpu_time(lambda data=data: sampled(*data))
        assert np.allclose(cuts, [[float(end) for end in number.cut(k / 10)] for k in range(11)])
        report(f"closed form, {size[0]}×{size[1]}", ours, "11 levels with HiGHS", theirs)
    for *size, crisp_rim in ((5, 5, False), (6, 6, False), (30, 30, True)):
        ours, _ = cpu_time(lambda size=size, crisp_rim=crisp_rim: closed_form(instance(*size, crisp_rim)))
        report(f"closed form, {size[0]}×{size[1]}{', crisp rim' * crisp_rim}", ours, "HiGHS at 4×5", theirs)
