"""Under which arithmetics is each ranking additive: R(a ± b) = R(a) ± R(b)?

A "yes" is an identity in symbolic trapezoids of height 1, and a "no" is a counterexample. The
location-index arithmetic is defined on triangles, so it is tested on those.
"""

import sympy as sp

import symfuzz as sf

RANKINGS = [
    "yager",
    "magnitude",
    "graded-mean",
    "mean",
    "location",
    "liou-wang",
    "liou-wang(1/4)",
    "centroid",
]
ARITHMETICS = ["extension", "function-principle", "componentwise", "ranked-product", "location-index"]


def gap(ranking: str, arithmetic: str, operator: str, a: sf.FuzzyNumber, b: sf.FuzzyNumber) -> sp.Expr:
    result = sf.arithmetic(arithmetic).apply(operator, a, b)
    return (
        sf.rank(result, ranking) - sf.rank(a, ranking) - (1 if operator == "+" else -1) * sf.rank(b, ranking)
    )


def is_additive(ranking: str, arithmetic: str, operator: str) -> bool:
    count = 3 if arithmetic == "location-index" else 4
    if (
        gap(
            ranking,
            arithmetic,
            operator,
            sf.polygonal(*(0, 3, 11, 30)[:count]),
            sf.polygonal(*(1, 2, 7, 8)[:count]),
        )
        != 0
    ):
        return False
    general = (sf.polygonal(*sp.symbols(f"{letter}:{count}")) for letter in "ab")
    assert sp.expand(gap(ranking, arithmetic, operator, *general)) == 0
    return True


table = {(r, a): "".join(op for op in "+-" if is_additive(r, a, op)) for r in RANKINGS for a in ARITHMETICS}
print(" " * 15, *(f"{name:19}" for name in ARITHMETICS))
for ranking in RANKINGS:
    print(f"{ranking:15}", *(f"{table[ranking, name] or 'neither':19}" for name in ARITHMETICS))

for (ranking, arithmetic), operators in table.items():
    if ranking == "centroid" or (arithmetic == "location-index" and ranking != "location"):
        assert operators == ""
    elif ranking == "liou-wang(1/4)" and arithmetic in ("extension", "function-principle"):
        assert operators == "+"
    else:
        assert operators == "+-"
