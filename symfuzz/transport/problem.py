"""A fuzzy transportation problem, and its crisp image under a ranking."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any

import sympy as sp

from symfuzz.display import ShownAsTable
from symfuzz.errors import InputError, located, shorten
from symfuzz.notation.reading import number
from symfuzz.notation.syntax import normalised
from symfuzz.numbers.fuzzy import FuzzyNumber, as_fuzzy, knowing, require_well_formed
from symfuzz.numbers.inequalities import Inequality
from symfuzz.numbers.ranking import Ranking
from symfuzz.numbers.scalars import HALF, Expr, ScalarLike, text
from symfuzz.numbers.signs import NO_ASSUMPTIONS, Assumptions
from symfuzz.transport.ranked import RankedProblem

FORBIDDEN = frozenset({"-", "--", "---", "M", "inf", "Inf", "INF", "+inf", "infinity", "Infinity", "∞"})


@dataclass(frozen=True, init=False)
class Problem(ShownAsTable):
    """Unit costs by source and destination, with the supplies and demands.

    An entry is a fuzzy number, a plain number, a literal or a tuple of points. A cost of `None`,
    `"-"`, `"M"` or `"inf"` forbids the route. `shape` says how bare tuples are read.

    >>> Problem([[4, "(1,2,3)"], ["-", 0.5]], supply=[1, 2], demand=[2, 1]).costs
    ((4, (1, 2, 3)), (None, 1/2))
    """

    costs: Sequence[Sequence[FuzzyNumber | None]]
    supply: Sequence[FuzzyNumber]
    demand: Sequence[FuzzyNumber]
    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    #: Whether any entry was written as a decimal; results are then shown as decimals too.
    _decimals: bool = field(default=False, repr=False, compare=False)

    def __init__(
        self,
        costs: Iterable[Iterable[Any]],
        supply: Iterable[Any],
        demand: Iterable[Any],
        *,
        sources: Iterable[str] | None = None,
        destinations: Iterable[str] | None = None,
        shape: str = "points",
        level: ScalarLike = HALF,
    ) -> None:
        supplies, demands = _listed(supply, "supply"), _listed(demand, "demand")
        rows = [_listed(row, "a row of costs") for row in _listed(costs, "costs")]
        s, d = _labels(sources, "S", len(supplies)), _labels(destinations, "D", len(demands))
        if not (s and d):
            raise InputError("a problem needs at least one source and one destination.")
        if len(rows) != len(s):
            raise InputError(
                f"costs must have a row for each of the {len(s)} supplies, got {len(rows)} rows."
            )
        for label, row in zip(s, rows, strict=True):
            if len(row) != len(d):
                raise InputError(
                    f"row {label}: must have a cost for each of the {len(d)} demands, got {len(row)}."
                )

        def read(value: Any, place: str) -> FuzzyNumber:
            with located(place):
                return entry(value, shape, level)

        table = tuple(
            tuple(
                None if is_forbidden(c) else read(c, f"row {s[i]}, column {d[j]}") for j, c in enumerate(row)
            )
            for i, row in enumerate(rows)
        )
        self._fill(
            table,
            tuple(read(value, f"supply of {label}") for value, label in zip(supplies, s, strict=True)),
            tuple(read(value, f"demand of {label}") for value, label in zip(demands, d, strict=True)),
            s,
            d,
            any(_has_decimals(value) for row in (*rows, supplies, demands) for value in row),
        )

    @staticmethod
    def assignment(costs: Iterable[Iterable[Any]], **options: Any) -> "Problem":
        """Costs alone, square or not: each row and each column is used at most once. Options are as above."""
        rows = [_listed(row, "a row of costs") for row in _listed(costs, "costs")]
        return Problem(rows, [1] * len(rows), [1] * len(rows[0] if rows else ()), **options)

    def map(self, function: Callable[[FuzzyNumber], Any]) -> "Problem":
        """The problem with a function, such as a ranking or an approximation, applied to every entry."""
        changed = iter([_at(place, function, value) for place, value in entries(self)])
        costs = tuple(
            tuple(None if cost is None else as_fuzzy(next(changed)) for cost in row) for row in self.costs
        )
        supply, demand = (tuple(as_fuzzy(next(changed)) for _ in rim) for rim in (self.supply, self.demand))
        return unchecked_problem(costs, supply, demand, self.sources, self.destinations, self._decimals)

    @cached_property
    def free_symbols(self) -> frozenset[Expr]:
        """The symbols in its entries."""
        return frozenset().union(*(value.free_symbols for _, value in entries(self)))

    def _fill(self, *fields: object) -> None:
        for name, value in zip(self.__dataclass_fields__, fields, strict=True):
            object.__setattr__(self, name, value)


def unchecked_problem(
    costs: Sequence[Sequence[FuzzyNumber | None]],
    supply: Sequence[FuzzyNumber],
    demand: Sequence[FuzzyNumber],
    sources: Iterable[str] | None = None,
    destinations: Iterable[str] | None = None,
    decimals: bool = False,
) -> Problem:
    """A problem from entries that are read already, or that must stay as a paper printed them."""
    problem = object.__new__(Problem)
    labels = _labels(sources, "S", len(supply)), _labels(destinations, "D", len(demand))
    problem._fill(costs, supply, demand, *labels, decimals)
    return problem


def _has_decimals(value: object) -> bool:
    return isinstance(value, str | float | tuple | list | Decimal) and bool(re.search(r"\.\d", str(value)))


def is_forbidden(value: object) -> bool:
    if isinstance(value, str):
        return normalised(value).strip() in FORBIDDEN
    return value is None or value is sp.oo or (isinstance(value, float) and value == math.inf)


def entry(value: Any, shape: str, level: ScalarLike = HALF) -> FuzzyNumber:
    """A cost, supply or demand, which must be a fuzzy number."""
    if is_forbidden(value):
        raise InputError(f"only a cost can be forbidden, got {value}.")
    read = number(value, shape, level)
    spreads = {3: "a centre", 4: "a core"}.get(len(read.points or ())) if read._form == "points" else None
    return require_well_formed(
        read, f"\nIf they are {spreads} and two spreads, pass --shape lr." if spreads else ""
    )


def _listed(values: Any, what: str) -> list[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, got {shorten(repr(values))}.")
    return list(values)


def _labels(given: Iterable[str] | None, prefix: str, count: int) -> tuple[str, ...]:
    labels = tuple(f"{prefix}{k + 1}" for k in range(count)) if given is None else tuple(map(str, given))
    if len(labels) != count:
        raise InputError(
            f"expected {count} labels of {'sources' if prefix == 'S' else 'destinations'}, got {len(labels)}."
        )
    return labels


def entries(problem: Problem) -> Iterator[tuple[str, FuzzyNumber]]:
    """The open costs, the supplies and the demands, each with its place in words."""
    for source, row in zip(problem.sources, problem.costs, strict=True):
        for destination, cost in zip(problem.destinations, row, strict=True):
            if cost is not None:
                yield f"row {source}, column {destination}", cost
    yield from zip((f"supply of {label}" for label in problem.sources), problem.supply, strict=True)
    yield from zip((f"demand of {label}" for label in problem.destinations), problem.demand, strict=True)


def _at(place: str, function: Callable[[Any], Any], value: Any) -> Any:
    with located(place):
        return function(value)


def ranked(
    problem: Problem, ranking: Ranking, maximize: bool = False, known: Assumptions = NO_ASSUMPTIONS
) -> RankedProblem:
    """The problem with each entry replaced by its rank."""
    crisp = problem.map(ranking)
    costs = tuple(tuple(None if cost is None else cost.core[0] for cost in row) for row in crisp.costs)
    supply, demand = (tuple(amount.core[0] for amount in rim) for rim in (crisp.supply, crisp.demand))
    for name, labels, rim in (("supply", problem.sources, supply), ("demand", problem.destinations, demand)):
        for label, amount in zip(labels, rim, strict=True):
            if known.holds(Inequality(amount)) is False:
                raise InputError(f"{name} of {label}: must not be negative, but ranks as {text(amount)}.")
    return RankedProblem(costs, supply, demand, maximize)


def with_order(problem: Problem, known: Assumptions) -> Assumptions:
    """The assumptions, and that each symbolic entry has its points in order."""
    if not problem.free_symbols:
        return known
    for place, value in entries(problem):
        if any(known.holds(fact) is False for fact in value._order()):
            raise InputError(f"{place}: under these assumptions the points of {value} decrease.")
    return knowing(known, *(value for _, value in entries(problem)))
