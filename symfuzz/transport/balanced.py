"""The form the methods work on: balanced by a dummy line, minimised, with M on forbidden routes."""

from dataclasses import dataclass

from symfuzz.numbers.scalars import BIG, ZERO, Expr
from symfuzz.transport.grid import COLUMN, ROW, Cell, Line
from symfuzz.transport.order import Order
from symfuzz.transport.ranked import RankedProblem


@dataclass(frozen=True)
class Balanced:
    costs: dict[Cell, Expr]
    amounts: dict[Line, Expr]
    dummy: Line | None

    def is_real(self, cell: Cell) -> bool:
        return self.dummy is None or cell[self.dummy.axis] != self.dummy.position


def balanced(problem: RankedProblem, order: Order) -> Balanced:
    rims = [list(problem.supply), list(problem.demand)]
    dummy = None
    if sign := order.sign(problem.surplus):
        axis = COLUMN if sign > 0 else ROW
        dummy = Line(axis, len(rims[axis]))
        rims[axis].append(sign * problem.surplus)
    costs = {(i, j): ZERO for i in range(len(rims[ROW])) for j in range(len(rims[COLUMN]))}
    for i, row in enumerate(problem.costs):
        costs |= {(i, j): BIG if c is None else -c if problem.maximize else c for j, c in enumerate(row)}
    return Balanced(
        costs, {Line(axis, k): a for axis, rim in enumerate(rims) for k, a in enumerate(rim)}, dummy
    )
