"""Made-up papers with no error in them, worked without symfuzz and with ties broken at random."""

import json
from fractions import Fraction
from random import Random

Triple = tuple[Fraction, ...]
Cell = tuple[int, int]
WEIGHTS = {"yager": (1, 2, 1), "mean": (1, 1, 1), "graded-mean": (1, 4, 1), "magnitude": (1, 10, 1)}


class Author:
    """Solves a random balanced problem by Vogel and MODI, and writes down each step."""

    def __init__(self, seed: int) -> None:
        self.random = random = Random(seed)
        self.arithmetic = random.choice(["function-principle", "componentwise"])
        self.ranking = random.choice(list(WEIGHTS))
        self.m, self.n = random.randint(2, 4), random.randint(2, 4)
        self.claims: list[dict[str, object]] = []
        self.costs = {(i, j): self.fuzzy(random.randint(1, 6)) for i in range(self.m) for j in range(self.n)}
        supply, demand = (
            [random.randint(2, 5) for _ in range(self.m)],
            [random.randint(2, 5) for _ in range(self.n)],
        )
        (demand if sum(supply) > sum(demand) else supply)[0] += abs(sum(supply) - sum(demand))
        self.rim = {
            (axis, k): self.fuzzy(a, True)
            for axis, side in enumerate((supply, demand))
            for k, a in enumerate(side)
        }

    def fuzzy(self, centre: int, symmetric: bool = False) -> Triple:
        left = self.random.randint(0, 2)
        right = left if symmetric or self.random.random() < 0.7 else self.random.randint(0, 3)
        return tuple(map(Fraction, (centre - left, centre, centre + right)))

    def rank(self, a: Triple) -> Fraction:
        return sum(w * p for w, p in zip(WEIGHTS[self.ranking], a, strict=True)) / sum(WEIGHTS[self.ranking])

    def plus(self, a: Triple, b: Triple) -> Triple:
        return tuple(p + q for p, q in zip(a, b, strict=True))

    def minus(self, a: Triple, b: Triple) -> Triple:
        return self.plus(a, tuple(-q for q in (b if self.arithmetic == "componentwise" else b[::-1])))

    def times(self, a: Triple, b: Triple) -> Triple:
        if self.arithmetic == "componentwise":
            return tuple(p * q for p, q in zip(a, b, strict=True))
        corners = [p * q for p in a[::2] for q in b[::2]]
        return min(corners), a[1] * b[1], max(corners)

    def least(self, values: dict, sign: int = 1):
        lowest = min(sign * self.rank(value) for value in values.values())
        return self.random.choice([key for key, value in values.items() if sign * self.rank(value) == lowest])

    def say(self, printed: object, expression: str) -> str:
        self.claims.append({"id": f"c{len(self.claims)}", "printed": printed, "is": expression})
        return f"c{len(self.claims) - 1}"

    def vogel(self) -> dict[Cell, Triple]:
        left, plan, closed = dict(self.rim), {}, ""
        while len(plan) < self.m + self.n - 1:
            cells = {
                line: {
                    c: x
                    for c, x in self.costs.items()
                    if c[line[0]] == line[1] and {(0, c[0]), (1, c[1])} <= left.keys()
                }
                for line in left
            }
            penalties = {}
            for line, costs in cells.items():
                best = self.least(costs)
                rest = {cell: cost for cell, cost in costs.items() if cell != best}
                penalties[line] = self.minus(rest[self.least(rest)], costs[best]) if rest else costs[best]
            self.say(by_line(penalties), f"penalties(without(example{closed}))")
            i, j = self.least(cells[self.least(penalties, -1)])
            ends = {line: left[line] for line in ((0, i), (1, j))}
            plan[i, j] = ends[done := self.least(ends)]
            other = next(line for line in ends if line != done)
            if sum(line[0] == done[0] for line in left) == 1:
                done, other = other, done
            left[other] = self.minus(left[other], plan[i, j])
            del left[done]
            closed += f', "{name(done)}"'
        return plan

    def modi(self, plan: dict[Cell, Triple], source: str) -> tuple[dict[Cell, Triple], str]:
        for _ in range(30):
            uv = {self.random.choice(list(self.rim)): self.fuzzy(self.random.choice([0, 0, 3]), True)}
            while len(uv) < len(self.rim):
                for i, j in plan:
                    for known, unknown in (((0, i), (1, j)), ((1, j), (0, i))):
                        if known in uv and unknown not in uv:
                            uv[unknown] = self.minus(self.costs[i, j], uv[known])
            net = {
                c: self.minus(x, self.plus(uv[0, c[0]], uv[1, c[1]]))
                for c, x in self.costs.items()
                if c not in plan
            }
            self.say(
                by_cell(net), f"net_evaluations({source}, {self.say(by_line(uv), f'potentials({source})')})"
            )
            entering = self.least(net)
            if self.rank(net[entering]) >= 0:
                self.say(True, f"is_optimal({source})")
                break
            cycle = loop([entering], set(plan))
            theta = plan[leaving := self.least({cell: plan[cell] for cell in cycle[1::2]})]
            plan = plan | {
                c: (self.minus if k % 2 else self.plus)(plan[c], theta) for k, c in enumerate(cycle) if k
            }
            plan[entering] = theta
            del plan[leaving]
            at = f'{source}, "{entering[0] + 1},{entering[1] + 1}"'
            source = self.say(by_cell(plan), f"pivot({at}, {self.say(written(theta), f'theta({at})')})")
        return plan, source

    def audit_file(self) -> str:
        plan = self.vogel()
        first = {"problem": "example", "cells": by_cell(plan)}
        self.say(True, 'is_start(first, "vogel")')
        plan, source = self.modi(plan, "first")
        total = (Fraction(),) * 3
        for cell, amount in plan.items():
            total = self.plus(total, self.times(amount, self.costs[cell]))
        self.say(f"{float(self.rank(total)):.2f}", f"rank({self.say(written(total), f'cost({source})')})")
        problem = {
            "costs": [[written(self.costs[i, j]) for j in range(self.n)] for i in range(self.m)],
            **{
                side: [written(a) for line, a in self.rim.items() if line[0] == axis]
                for axis, side in enumerate(("supply", "demand"))
            },
        }
        document = {
            "format": 1,
            "conventions": {"arithmetic": self.arithmetic, "ranking": self.ranking},
            "problems": {"example": problem},
            "plans": {"first": first},
            "claims": self.claims,
        }
        return "".join(f"{key} = {toml(value)}\n" for key, value in document.items())


def loop(path: list[Cell], cells: set[Cell]) -> list[Cell]:
    """Extend a path along rows and columns in turn, until it comes back to its first column."""
    axis = (len(path) + 1) % 2
    if len(path) > 3 and axis == 1 and path[-1][1] == path[0][1]:
        return path
    steps = (cell for cell in sorted(cells) if cell[axis] == path[-1][axis] and cell not in path)
    return next((found for cell in steps if (found := loop([*path, cell], cells))), [])


def written(number: Triple) -> str:
    return f"({', '.join(map(str, number))})"


def name(line: tuple[int, int]) -> str:
    return f"{'SD'[line[0]]}{line[1] + 1}"


def by_line(values: dict[tuple[int, int], Triple]) -> dict[str, str]:
    return {name(line): written(value) for line, value in values.items()}


def by_cell(values: dict[Cell, Triple]) -> dict[str, str]:
    return {f"{i + 1},{j + 1}": written(value) for (i, j), value in values.items()}


def toml(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}" = {toml(entry)}' for key, entry in value.items()) + "}"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)
