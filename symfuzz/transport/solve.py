"""Solve a fuzzy transportation problem."""

from dataclasses import dataclass
from typing import Literal

from symfuzz.notation import reading
from symfuzz.numbers.scalars import Expr
from symfuzz.transport.optimum import Proof, optimum
from symfuzz.transport.problem import Problem, ranked
from symfuzz.transport.ranked import Certificate


@dataclass(frozen=True)
class Solution:
    status: Literal["optimal", "infeasible"]
    ranked_cost: Expr | None
    certificate: Proof


def solve(problem: Problem, *, ranking: reading.RankingLike = "yager", maximize: bool = False) -> Solution:
    """The certified optimum of the ranked problem."""
    proof = optimum(ranked(problem, reading.ranking(ranking), maximize))
    return (
        Solution("optimal", proof.cost, proof)
        if isinstance(proof, Certificate)
        else Solution("infeasible", None, proof)
    )
