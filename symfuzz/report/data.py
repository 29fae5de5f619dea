"""Results as JSON values. Numbers are strings that sympy reads; rows and columns count from 1."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from functools import singledispatch
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from symfuzz.approximation.apply import Approximation
from symfuzz.approximation.derivation import Derivation
from symfuzz.numbers.fuzzy import FuzzyNumber, plain
from symfuzz.numbers.inequalities import Inequality
from symfuzz.numbers.inverses import LevelOf
from symfuzz.numbers.membership import POINT
from symfuzz.numbers.scalars import ALPHA, BIG, LEVEL, Expr, X
from symfuzz.report import wording
from symfuzz.report.derivations import characteristics_of, distance_squared
from symfuzz.transport.cost.closed_form import CostPiece, OptimalCost, Scenario
from symfuzz.transport.grid import ROW
from symfuzz.transport.parametric import Case
from symfuzz.transport.ranked import Certificate, Obstruction
from symfuzz.transport.solution import Solution
from symfuzz.transport.steps import Allocation, Iteration, Reduction, Step
from symfuzz.transport.ties import option_name
from symfuzz.verify.findings import Audit, Finding
from symfuzz.verify.paper import BLANK
from symfuzz.verify.refute import Refutation
from symfuzz.verify.words.plans import Optimum


class _Printer(StrPrinter):  # type: ignore[misc]
    # Objects that know how to print themselves for people must not do so here.
    printmethod = "_for_sympify"

    def _print_Symbol(self, symbol: Expr) -> str:
        # sympy would read a bare `beta`, `S` or `lambda` as something other than a symbol.
        taken = hasattr(sp, symbol.name) or not re.fullmatch(
            r"[A-Za-z](_\w|\d*)|[a-z]+\d+|alpha|mu|theta|delta", symbol.name
        )
        return f"Symbol({symbol.name!r})" if taken else str(symbol.name)

    def _print_LevelOf(self, root: LevelOf) -> str:
        return str(self._print(root.as_integral()))


def scalar(value: Expr) -> str:
    if value.is_Rational:
        return str(value)
    return str(_Printer().doprint(value.xreplace({LEVEL: ALPHA, POINT: X, BIG: sp.Symbol("M")})))


def _tuple(parts: Any) -> str:
    return f"({', '.join(map(scalar, parts))})"


def number(value: FuzzyNumber | Expr) -> str:
    """A plain number, a tuple of points, or the two ends of the cut."""
    if not isinstance(value, FuzzyNumber):
        return scalar(value)
    return (
        scalar(single) if (single := plain(value)) is not None else _tuple(value.points or value.cut(ALPHA))
    )


@singledispatch
def as_data(result: object) -> dict[str, Any]:
    raise TypeError(f"no JSON form for {type(result).__name__}")


def shipments(plan: Any) -> list[dict[str, Any]]:
    return [
        {"source": i + 1, "destination": j + 1, "amount": number(amount)} for (i, j), amount in plan.items()
    ]


@as_data.register
def _certificate(proof: Certificate) -> dict[str, Any]:
    u, v = (list(map(scalar, potentials)) for potentials in (proof.u, proof.v))
    return {"ranked_cost": scalar(proof.cost), "shipments": shipments(proof.plan), "u": u, "v": v}


@as_data.register
def _obstruction(proof: Obstruction) -> dict[str, Any]:
    side = "sources" if proof.lines[0].axis == ROW else "destinations"
    return {f"unserved_{side}": [line.position + 1 for line in proof.lines]}


@as_data.register
def _solution(solution: Solution) -> dict[str, Any]:
    problem, alternative = solution._setting.problem, solution.alternative
    return {
        "status": solution.status,
        "ranked_cost": _optional(solution.ranked_cost),
        "shipments": shipments(solution.shipments),
        "certificate": as_data(solution.certificate),
        "sources": list(problem.sources),
        "destinations": list(problem.destinations),
        "conventions": dict(solution.conventions),
        "allocations": shipments(solution.allocations),
        "total": _optional(solution.total),
        "alternative": None if alternative is None else shipments(alternative),
        "ties": [asdict(tie) for tie in solution.ties],
        "warnings": list(solution.warnings),
    }


def _optional(value: FuzzyNumber | Expr | None) -> str | None:
    return None if value is None else number(value)


@as_data.register
def _case(case: Case) -> dict[str, Any]:
    return {
        "from": scalar(case.start),
        "to": scalar(case.end),
        "status": "infeasible" if case.reason else "optimal",
        "ranked_cost": _optional(case.ranked_cost),
        "shipments": shipments(case.shipments),
        "reason": case.reason,
        "certificates": [
            {"from": scalar(a), "to": scalar(b), **as_data(proof)} for a, b, proof in case.certificates
        ],
    }


@as_data.register(Allocation)
@as_data.register(Iteration)
@as_data.register(Reduction)
def _step(step: Step) -> dict[str, Any]:
    def converted(value: Any) -> Any:
        if isinstance(value, FuzzyNumber):
            return number(value)
        if isinstance(value, Mapping):
            return {option_name(place): number(entry) for place, entry in value.items()}
        if isinstance(value, tuple):
            return (
                option_name(value) if value and isinstance(value[0], int) else list(map(option_name, value))
            )
        return value

    return {"kind": type(step).__name__.lower()} | {
        name: converted(value) for name, value in vars(step).items()
    }


def _named(values: Mapping[Expr, Expr]) -> dict[str, str]:
    return {symbol.name: scalar(value) for symbol, value in values.items()}


def _inequalities(conditions: Iterable[Inequality]) -> list[str]:
    return [f"{scalar(each.expr)} {'>' if each.strict else '>='} 0" for each in conditions]


@as_data.register
def _derivation(derivation: Derivation) -> dict[str, Any]:
    return {
        "operator": derivation.name,
        "objective": scalar(derivation.objective),
        "gradient": _named(derivation.gradient),
        "equalities": list(map(scalar, derivation._programme.equalities)),
        "inequalities": list(map(scalar, derivation._programme.inequalities)),
        "requirements": list(map(scalar, derivation._programme.requirements)),
        "facts": _inequalities(derivation.facts),
        "cases": [
            {
                "case": c.name,
                "solution": _named(c.solution),
                "multipliers": _named(c.multipliers),
                "conditions": _inequalities(c.region),
            }
            for c in derivation.cases
        ],
        "proof": [
            {"kind": step.kind, "statement": step.statement, "reason": step.reason}
            for step in derivation.proof
        ],
    }


@as_data.register
def _approximation(result: Approximation) -> dict[str, Any]:
    return {
        "operator": result._operator.name,
        "points": list(map(scalar, result.points)),
        "case": result.case,
        "distance_squared": _optional(distance_squared(result)),
        "height": scalar(result.original.height),
        "well_formed": result.number.is_well_formed,
        "branches": [
            {"case": b.case, "points": list(map(scalar, b.points)), "conditions": _inequalities(b.conditions)}
            for b in result.branches
        ],
        "characteristics": {
            name: list(map(scalar, value)) if isinstance(value, tuple) else _optional(value)
            for name, value in characteristics_of(result.original).items()
        },
    }


def _pieces(pieces: Iterable[Any]) -> list[dict[str, Any]]:
    return [{"from": scalar(p.start), "to": scalar(p.end), "expr": scalar(p.expr)} for p in pieces]


@as_data.register
def _fuzzy_number(value: FuzzyNumber) -> dict[str, Any]:
    lower, upper = (_pieces(curve.pieces) for curve in value._curves)
    membership = _pieces(pieces := value._membership.pieces)
    for entry, piece in zip(membership, pieces, strict=True):
        if isinstance(piece.expr, LevelOf):
            side, start, end, _ = piece.expr.args
            entry["implicit"] = {"x": scalar(side(ALPHA)), "from": scalar(start), "to": scalar(end)}
    return {
        "lower": lower,
        "upper": upper,
        "membership": membership,
        "height": scalar(value.height),
        "exact": True,
    }


def _cost_pieces(pieces: Sequence[CostPiece]) -> list[dict[str, Any]]:
    def scenario(each: Scenario) -> dict[str, Any]:
        rim = {"supply": list(map(scalar, each.supply)), "demand": list(map(scalar, each.demand))}
        return {
            "from": scalar(each.start),
            "to": scalar(each.end),
            "costs": each.costs,
            **rim,
            "shipments": shipments(each.plan),
        }

    return [
        entry | {"scenarios": list(map(scenario, p.scenarios))}
        for entry, p in zip(_pieces(pieces), pieces, strict=True)
    ]


@as_data.register
def _optimal_cost(cost: OptimalCost) -> dict[str, Any]:
    data = as_data(value) if (value := cost.number) is not None else {"membership": [], "height": "0"}
    ends = {
        "lower": _cost_pieces(cost.lower),
        "upper": _cost_pieces(cost.upper),
        "inner": _cost_pieces(cost.inner),
    }
    return data | ends | {"exact": cost.exact, "constraints": cost.constraints, "feasible": value is not None}


@as_data.register
def _audit(audit: Audit) -> dict[str, Any]:
    paper = audit._paper
    return {
        "id": paper.id,
        "title": paper.title,
        "authors": list(paper.authors),
        "conventions": {
            "arithmetic": paper.conventions.arithmetic.name,
            "ranking": paper.conventions.ranking.name,
        },
        "conclusion_stands": audit.conclusion_stands,
        "counts": audit.counts,
        "conventions_tried": {
            kind: {"of": t.total, "reproduced": dict(t.reproduced)} for kind, t in audit.trials.items()
        },
        "optimal_costs": {id: _ends(cost) for id, cost in audit.optimal_costs.items()},
        "omitted": list(paper.omitted),
        "findings": [_finding(finding) for finding in audit.findings],
    }


def _ends(cost: OptimalCost) -> dict[str, Any]:
    ends = {"lower": _pieces(cost.lower), "upper": _pieces(cost.upper)}
    return {"constraints": cost.constraints, "exact": cost.exact, "height": scalar(cost.height), **ends}


@as_data.register
def _refutation(result: Refutation) -> dict[str, Any]:
    fields = {name: getattr(result, name) for name in ("claim", "found", "seed", "trials", "detail")}
    return fields | {"table": result.table if result.found else None}


def _finding(finding: Finding) -> dict[str, Any]:
    def like_printed(value: Any) -> Any:
        if parts := wording.parts_like_printed(finding, value):
            return scalar(parts[0]) if len(parts) == 1 else _tuple(parts)
        return value if value is None or isinstance(value, bool) else number(value)

    as_is = isinstance(finding.printed, bool) or re.fullmatch(
        r"[-+\d\s.,/]*|[(\[][-+\d\s.,/]*[)\]]", finding.printed
    )
    optima = [evidence.certificate for evidence in finding._evidence if isinstance(evidence, Optimum)]
    return {
        "id": finding.id,
        "where": finding.where,
        "verdict": finding.verdict,
        "printed": None
        if finding.printed == BLANK
        else finding.printed
        if as_is
        else like_printed(finding._reading.value),
        "printed_text": finding.printed,
        "computed": like_printed(finding.computed),
        "from_printed": like_printed(finding.from_printed),
        "roots": list(finding.roots),
        "changes_conclusion": finding.changes_conclusion,
        "what": finding._claim.what,
        "explanation": finding.explanation,
        "hint": finding.hint,
        "note": finding.note,
        "certificate": as_data(optima[-1]) if optima else None,
    }
