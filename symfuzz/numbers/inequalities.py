"""Systems of linear inequalities, decided exactly by Fourier–Motzkin elimination."""

from collections.abc import Sequence
from dataclasses import dataclass

import sympy as sp

from symfuzz.errors import UndecidableError
from symfuzz.numbers.scalars import ONE, ZERO, Expr, text

_MOST_ROWS = 5000


@dataclass(frozen=True)
class Inequality:
    """`expr ≥ 0`, or `expr > 0` if strict."""

    expr: Expr
    strict: bool = False

    def negated(self) -> "Inequality":
        return Inequality(-self.expr, not self.strict)

    def relation(self) -> Expr:
        return self.expr > 0 if self.strict else self.expr >= 0

    def __str__(self) -> str:
        return f"{text(self.expr)} {'>' if self.strict else '≥'} 0"


def is_linear(expr: Expr) -> bool:
    """Whether the expression is a rational combination of its symbols and 1."""
    return all(term == 1 or term.is_Symbol for term in sp.expand(expr).as_coefficients_dict())


@dataclass(frozen=True)
class _Row:
    expr: Expr
    strict: bool
    weights: tuple[Expr, ...]


def _eliminate(system: Sequence[Inequality]) -> tuple[list[tuple[Expr, list[_Row]]], list[_Row]]:
    """Each symbol with the rows that held it when its turn came, and the constant rows left."""
    rows = [
        _Row(sp.expand(given.expr), given.strict, tuple(ONE if k == i else ZERO for k in range(len(system))))
        for i, given in enumerate(system)
    ]
    stages = []
    while symbols := sorted({s for row in rows for s in row.expr.free_symbols}, key=sp.default_sort_key):
        slopes = {s: [row.expr.coeff(s) for row in rows] for s in symbols}
        symbol = min(symbols, key=lambda s: sum(c.p > 0 for c in slopes[s]) * sum(c.p < 0 for c in slopes[s]))
        held = list(zip(slopes[symbol], rows, strict=True))
        stages.append((symbol, [row for slope, row in held if slope]))
        rows = [row for slope, row in held if not slope]
        rows += [_cancel(low, 1 / a, high, -1 / b) for a, low in held if a > 0 for b, high in held if b < 0]
        rows = list({(row.expr.primitive()[1], row.strict): row for row in reversed(rows)}.values())
        if len(rows) > _MOST_ROWS:
            raise UndecidableError("there are too many assumptions to combine; give fewer.")
    return stages, rows


def _cancel(low: _Row, a: Expr, high: _Row, b: Expr) -> _Row:
    weights = tuple(a * p + b * q for p, q in zip(low.weights, high.weights, strict=True))
    return _Row(a * low.expr + b * high.expr, low.strict or high.strict, weights)


def contradiction(system: Sequence[Inequality]) -> tuple[Expr, ...] | None:
    """Non-negative weights under which the inequalities add up to a false one, if any exist."""
    _, rows = _eliminate(system)
    return next((row.weights for row in rows if row.expr < 0 or (row.strict and row.expr == 0)), None)


def inner_point(system: Sequence[Inequality]) -> dict[Expr, Expr]:
    """A rational point in the relative interior of a consistent system."""
    stages, _ = _eliminate(system)
    eliminated = {symbol for symbol, _ in stages}
    point = {s: ONE for given in system for s in given.expr.free_symbols - eliminated}
    for symbol, rows in reversed(stages):
        bounds = [(r.expr.coeff(symbol), r.expr.xreplace({**point, symbol: ZERO})) for r in rows]
        low = max((-rest / slope for slope, rest in bounds if slope > 0), default=None)
        high = min((-rest / slope for slope, rest in bounds if slope < 0), default=None)
        if low is not None and high is not None:
            point[symbol] = (low + high) / 2
        else:
            point[symbol] = high - 1 if high is not None else ONE + (low or 0)
    return point
