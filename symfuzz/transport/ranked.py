"""The crisp problem that a ranking gives, and the certificates that settle it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import sympy as sp

from symfuzz.numbers.scalars import Expr, tidy
from symfuzz.transport.arrays import Rows, Scaled, ScaledPlan
from symfuzz.transport.grid import Cell, Line


@dataclass(frozen=True)
class RankedProblem:
    """Exact costs (None on a forbidden route), supplies and demands. The short side ships in full."""

    costs: Sequence[Sequence[Expr | None]]
    supply: Sequence[Expr]
    demand: Sequence[Expr]
    maximize: bool = False

    @property
    def surplus(self) -> Expr:
        return sp.Add(*self.supply) - sp.Add(*self.demand)

    def entries(self) -> Iterator[Expr]:
        yield from (cost for row in self.costs for cost in row if cost is not None)
        yield from (*self.supply, *self.demand)

    @property
    def symbols(self) -> set[Expr]:
        return {symbol for entry in self.entries() for symbol in entry.free_symbols}

    def subs(self, values: Mapping[Expr, Expr]) -> "RankedProblem":
        def put(row: Sequence[Expr | None]) -> tuple[Expr, ...]:
            return tuple(None if entry is None else tidy(entry.xreplace(values)) for entry in row)

        return RankedProblem(tuple(map(put, self.costs)), put(self.supply), put(self.demand), self.maximize)

    def is_open(self, cell: Cell) -> bool:
        return self.costs[cell[0]][cell[1]] is not None

    def amount(self, line: Line) -> Expr:
        return (self.supply, self.demand)[line.axis][line.position]

    def cost_of(self, plan: Mapping[Cell, Expr]) -> Expr:
        return tidy(sp.Add(*(amount * self.costs[i][j] for (i, j), amount in plan.items() if amount != 0)))


@dataclass(frozen=True)
class ScaledProblem(RankedProblem):
    """A large rational problem, in arrays."""

    costs: Rows
    supply: Scaled
    demand: Scaled

    @property
    def symbols(self) -> set[Expr]:
        return set()

    def is_open(self, cell: Cell) -> bool:
        closed = self.costs.flat.closed
        return closed is None or not closed[cell[0] * self.costs.width + cell[1]]


@dataclass(frozen=True)
class Certificate:
    """A plan, its cost, and potentials under which no route is cheaper than u + v and each used one equal."""

    plan: Mapping[Cell, Expr]
    cost: Expr
    u: Sequence[Expr]
    v: Sequence[Expr]

    @property
    def is_rational(self) -> bool:
        amounts = self.plan.amounts if isinstance(self.plan, ScaledPlan) else self.plan.values()
        return all(
            isinstance(part, Scaled) or all(value.is_Rational for value in part)
            for part in (amounts, self.u, self.v)
        )

    def subs(self, values: Mapping[Expr, Expr]) -> "Certificate":
        u, v = (tuple(p.xreplace(values) for p in side) for side in (self.u, self.v))
        return Certificate(
            {cell: x.xreplace(values) for cell, x in self.plan.items()}, self.cost.xreplace(values), u, v
        )


@dataclass(frozen=True)
class Obstruction:
    """Sources, or destinations, that must ship in full but have more than all their partners together."""

    lines: tuple[Line, ...]

    def subs(self, values: Mapping[Expr, Expr]) -> "Obstruction":
        return self
