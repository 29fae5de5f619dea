"""Audit files made from a table: a draft to fill in, and the check of one claimed cost."""

import json
from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from typing import Any

from symfuzz.errors import located
from symfuzz.notation import reading
from symfuzz.numbers.fuzzy import FuzzyNumber, plain
from symfuzz.tables.writer import literal
from symfuzz.transport.grid import cell_name
from symfuzz.transport.problem import Problem
from symfuzz.transport.solve import solve
from symfuzz.verify.auditor import audit_paper
from symfuzz.verify.findings import Audit
from symfuzz.verify.loading import FORMAT, paper_of
from symfuzz.verify.trials import CANDIDATES

_DRAFT = """\
# An audit file. Replace each "?" with the value exactly as the paper prints it, then run
#     symfuzz audit THIS_FILE
format = {format}

[paper]
title = {title}
authors = []
# What the paper prints and this file leaves out, and why.
omitted = []

[conventions]
# State what the paper states. For an arithmetic or a ranking that is left out, the known ones are tried.
{conventions}

[problems.example]
costs = [
{costs}
]
supply = {supply}
demand = {demand}

# The paper's final plan, as "row,column" = amount. The cells below are one optimal plan: replace them.
[plans.final]
problem = "example"
{cells}

[[claims]]
id = "optimum"
where = "the crisp optimal cost"
printed = "?"
is = "optimum(example)"

[[claims]]
id = "total"
where = "the fuzzy total"
printed = "?"
is = "cost(final)"
conclusion = true
optimal_cost_of = "example"

# A statement is printed as true or false, without quotes.
[[claims]]
id = "optimal"
where = "the conclusion"
what = "the plan is optimal"
printed = "?"
is = "is_optimal(final)"

# A whole table gives a finding for each cell. Write "" for a cell that is not printed.
# [[claims]]
# id = "ranks"
# where = "Table 2"
# printed = {blanks}
# is = "rank(example)"
"""


def _toml(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def _entries(problem: Problem) -> dict[str, Any]:
    def row(numbers: Iterable[FuzzyNumber | None]) -> list[str]:
        # Every literal must read the same under any shape.
        return [
            literal(
                replace(n, _form="points") if n is not None and n._form == "location" else n,
                problem._decimals,
            )
            for n in numbers
        ]

    return {
        "costs": list(map(row, problem.costs)),
        "supply": row(problem.supply),
        "demand": row(problem.demand),
    }


def _conventions(
    problem: Problem, ranking: str | None, arithmetic: str | None, maximize: bool, assume: Iterable[str]
) -> dict[str, Any]:
    symbols = sorted(symbol.name for symbol in problem.free_symbols)
    stated = {
        "arithmetic": arithmetic,
        "ranking": ranking,
        "maximize": maximize,
        "symbols": symbols,
        "assume": list(assume),
    }
    return {key: value for key, value in stated.items() if value}


def draft(
    problem: Problem,
    title: str,
    ranking: str | None,
    arithmetic: str | None,
    maximize: bool,
    assume: Iterable[str],
) -> str:
    """A commented audit file for the problem, with its printed values left to fill in."""
    stated, entries = _conventions(problem, ranking, arithmetic, maximize, assume), _entries(problem)
    solution = solve(
        problem,
        ranking=ranking or "yager",
        arithmetic=arithmetic or "extension",
        maximize=maximize,
        assume=assume,
    )
    plan = {
        cell: literal(replace(x, _form="points"), problem._decimals)
        for cell, x in solution.allocations.items()
    }
    hints = {"arithmetic": "function-principle", "ranking": "yager"}
    lines = [f"# {key} = {_toml(value)}" for key, value in hints.items() if key not in stated]
    return _DRAFT.format(
        format=FORMAT,
        title=_toml(title),
        conventions="\n".join([*(f"{key} = {_toml(value)}" for key, value in stated.items()), *lines]),
        costs="\n".join(f"    {_toml(row)}," for row in entries["costs"]),
        supply=_toml(entries["supply"]),
        demand=_toml(entries["demand"]),
        cells="\n".join(f'cells."{cell_name(cell)}" = {_toml(amount)}' for cell, amount in plan.items())
        or "cells = {}",
        blanks=_toml([["?"] * len(problem.demand)] * len(problem.supply)),
    )


def audit_cost(
    problem: Problem,
    claimed: str,
    *,
    ranking: str | None = None,
    arithmetic: str | None = None,
    shape: str = "points",
    maximize: bool = False,
    assume: Iterable[str] = (),
    title: str = "a claimed cost",
) -> Audit:
    """Check one printed optimal cost, plain or fuzzy. Conventions that are not given are tried in turn.

    >>> audit_cost(Problem([[4, 6], [5, 3]], [2, 3], [3, 2]), "20").findings[0].verdict
    'wrong'
    """
    with located("the claimed cost"):
        value = reading.parse(claimed, shape=shape)

    def audited(expression: str, **own: str) -> Audit:
        claim = {
            "id": "cost",
            "where": "optimal cost",
            "printed": claimed,
            "is": expression,
            "shape": shape,
            "conclusion": True,
            **own,
        }
        document = {
            "format": FORMAT,
            "paper": {"id": "claim", "title": title},
            "conventions": _conventions(problem, ranking, arithmetic, maximize, assume),
            "problems": {"table": _entries(problem)},
            "claims": [claim | {"optimal_cost_of": "table"} if plain(value) is None else claim],
        }
        return audit_paper(paper_of(document, "claim"))

    result = audited("optimum(table)" if plain(value) is not None else "cost(optimal_plan(table))")
    (finding,) = result.findings
    if (
        finding.verdict != "wrong"
        or plain(value) is None
        or all(plain(a) is not None for a in (*problem.supply, *problem.demand))
    ):
        return result
    # With fuzzy amounts, papers often print a rank of their fuzzy total, which is not the ranked optimum.
    for name, by in product([arithmetic] if arithmetic else CANDIDATES["arithmetic"], CANDIDATES["ranking"]):
        other = audited(
            f'rank(cost(optimal_plan(table)), "{by}")', arithmetic=name, ranking=ranking or "yager"
        )
        if other.findings[0].verdict in ("exact", "rounded"):
            reason = (
                f"It is not the ranked optimum, but it is the {by} rank of an optimal plan's fuzzy total "
            )
            reason += f"under the {name} arithmetic. An audit file with the paper's plan will settle it."
            unsure = replace(
                finding, verdict="unchecked", explanation=reason, hint="", changes_conclusion=False
            )
            return replace(result, findings=(unsure,))
    return result
