"""Systems of linear inequalities, decided exactly by Fourier–Motzkin elimination."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from operator import mul
from typing import NamedTuple

import sympy as sp

from symfuzz.errors import UndecidableError
from symfuzz.numbers.scalars import ONE, Expr, exact, text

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
    terms = sp.expand(expr).as_coefficients_dict()
    return all((term == 1 or term.is_Symbol) and factor.is_Rational for term, factor in terms.items())


class _Row(NamedTuple):
    """A slope for each symbol, then the constant; and the weights that make it from the given rows."""

    terms: tuple[Fraction, ...]
    strict: bool
    weights: tuple[Fraction, ...]
    #: A bit for each weight that is not zero.
    sources: int


@lru_cache(maxsize=4096)
def _coefficients(expr: Expr) -> dict[Expr, Fraction]:
    return {term: Fraction(c.p, c.q) for term, c in sp.expand(expr).as_coefficients_dict().items()}


def _eliminate(
    system: Sequence[Inequality], symbols: list[Expr]
) -> tuple[list[tuple[int, list[_Row]]], list[_Row]]:
    """Each symbol's index with the rows that held it when its turn came, and the constant rows left."""
    rows = [
        _Row(
            tuple(_coefficients(given.expr).get(term, Fraction()) for term in (*symbols, ONE)),
            given.strict,
            tuple(Fraction(k == i) for k in range(len(system))),
            1 << i,
        )
        for i, given in enumerate(system)
    ]
    stages, waiting = [], list(range(len(symbols)))
    while waiting:
        signs = {k: [row.terms[k] > 0 for row in rows if row.terms[k]] for k in waiting}
        k = min(waiting, key=lambda k: signs[k].count(True) * signs[k].count(False))
        waiting.remove(k)
        held = [row for row in rows if row.terms[k]]
        stages.append((k, held))
        rows = [row for row in rows if not row.terms[k]]
        # Chernikov's rules: a row made from more rows than it needs is implied by the others.
        lows, highs = [row for row in held if row.terms[k] > 0], [row for row in held if row.terms[k] < 0]
        pairs = {low.sources | high.sources: (low, high) for low in lows for high in highs}
        for sources in sorted((s for s in pairs if s.bit_count() <= len(stages) + 1), key=int.bit_count):
            if not any(row.sources & sources == row.sources for row in rows):
                rows.append(_cancel(*pairs[sources], k))
        if len(rows) > _MOST_ROWS:
            raise UndecidableError("there are too many inequalities to combine.")
    return stages, rows


def _cancel(low: _Row, high: _Row, k: int) -> _Row:
    ratio = -low.terms[k] / high.terms[k]

    def mixed(first: tuple[Fraction, ...], second: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
        return tuple(p + ratio * q if q else p for p, q in zip(first, second, strict=True))

    return _Row(
        mixed(low.terms, high.terms),
        low.strict or high.strict,
        mixed(low.weights, high.weights),
        low.sources | high.sources,
    )


def _symbols(system: Sequence[Inequality]) -> list[Expr]:
    return sorted({symbol for given in system for symbol in given.expr.free_symbols}, key=str)


def contradiction(system: Sequence[Inequality]) -> tuple[Expr, ...] | None:
    """Non-negative weights under which the inequalities add up to a false one, if any exist."""
    _, rows = _eliminate(system, _symbols(system))
    false = (row for row in rows if row.terms[-1] < 0 or (row.strict and row.terms[-1] == 0))
    return next((tuple(map(exact, row.weights)) for row in false), None)


def inner_point(system: Sequence[Inequality]) -> dict[Expr, Expr]:
    """A rational point in the relative interior of a consistent system."""
    stages, _ = _eliminate(system, symbols := _symbols(system))
    point = [Fraction()] * len(symbols) + [Fraction(1)]
    for k, rows in reversed(stages):
        bounds = [(row.terms[k], -sum(map(mul, row.terms, point)) / row.terms[k]) for row in rows]
        low = max((bound for slope, bound in bounds if slope > 0), default=None)
        high = min((bound for slope, bound in bounds if slope < 0), default=None)
        if low is not None and high is not None:
            point[k] = (low + high) / 2
        else:
            point[k] = high - 1 if high is not None else Fraction(1) + (low or 0)
    return dict(zip(symbols, map(exact, point), strict=False))
