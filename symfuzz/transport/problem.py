"""A fuzzy transportation problem, and its crisp image under a ranking."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from symfuzz.errors import InputError, located, shorten
from symfuzz.notation.reading import number
from symfuzz.notation.syntax import normalised
from symfuzz.numbers.fuzzy import FuzzyNumber, knowing, require_well_formed
from symfuzz.numbers.inequalities import Inequality
from symfuzz.numbers.ranking import Ranking
from symfuzz.numbers.scalars import HALF, ScalarLike, text
from symfuzz.numbers.signs import NO_ASSUMPTIONS, Assumptions
from symfuzz.transport.ranked import RankedProblem

FORBIDDEN = frozenset({"-", "--", "---", "M", "inf", "Inf", "INF", "+inf", "infinity", "Infinity", "∞"})


@dataclass(frozen=True, init=False)
class Problem:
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
        )

    def _fill(self, *fields: object) -> None:
        for name, value in zip(self.__dataclass_fields__, fields, strict=True):
            object.__setattr__(self, name, value)


def unchecked_problem(
    costs: Sequence[Sequence[FuzzyNumber | None]],
    supply: Sequence[FuzzyNumber],
    demand: Sequence[FuzzyNumber],
    sources: Iterable[str] | None = None,
    destinations: Iterable[str] | None = None,
) -> Problem:
    """A problem from entries that are read already, or that must stay as a paper printed them."""
    problem = object.__new__(Problem)
    problem._fill(
        costs, supply, demand, _labels(sources, "S", len(supply)), _labels(destinations, "D", len(demand))
    )
    return problem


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


def ranked(
    problem: Problem, ranking: Ranking, maximize: bool = False, known: Assumptions = NO_ASSUMPTIONS
) -> RankedProblem:
    """The problem with each entry replaced by its rank."""

    def rank(value: FuzzyNumber | None, place: str) -> Any:
        with located(place):
            return None if value is None else ranking(value)

    s, d = problem.sources, problem.destinations
    costs = tuple(
        tuple(rank(cost, f"row {s[i]}, column {d[j]}") for j, cost in enumerate(row))
        for i, row in enumerate(problem.costs)
    )
    places = [f"supply of {label}" for label in s] + [f"demand of {label}" for label in d]
    rim = tuple(map(rank, (*problem.supply, *problem.demand), places))
    for amount, place in zip(rim, places, strict=True):
        if known.holds(Inequality(amount)) is False:
            raise InputError(f"{place}: must not be negative, but ranks as {text(amount)}.")
    return RankedProblem(costs, rim[: len(s)], rim[len(s) :], maximize)


def with_order(problem: Problem, known: Assumptions) -> Assumptions:
    """The assumptions, and that each symbolic entry has its points in order."""
    entries = [
        *(cost for row in problem.costs for cost in row if cost is not None),
        *problem.supply,
        *problem.demand,
    ]
    return knowing(known, *entries)
