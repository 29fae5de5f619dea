"""The nearest trapezoid, with and without the expected interval: four cases each, and they are all.

`proof` checks each step as it is made. This script then repeats the two kinds of check with
nothing but sympy, so that a reader need not trust symfuzz.
"""

import sympy as sp

import symfuzz as sf

m, n, alpha, beta, level = sp.symbols("m n alpha beta lambda")
L0, L1, U0, U1 = sp.symbols("L0 L1 U0 U1")

# ∫(P - T)² = ∫P² - 2∫P·T + ∫T², and P meets the straight sides of T only through its four moments.
lower, upper = m - alpha + alpha * level, n + beta - beta * level
objective = sp.integrate(lower**2 + upper**2, (level, 0, 1))
objective -= 2 * ((m - alpha) * L0 + alpha * L1 + (n + beta) * U0 - beta * U1)
inequalities = (n - m, alpha, beta)

for preserve, equalities in {
    "none": (),
    "expected-interval": (2 * m - alpha - 2 * L0, 2 * n + beta - 2 * U0),
}.items():
    derivation = sf.derive(preserve)
    assert sp.expand(derivation.objective - objective) == 0
    assert sp.hessian(objective, (m, n, alpha, beta)).is_positive_definite
    print(f"The {derivation.name}")

    for case in derivation.cases:
        multipliers = list(case.multipliers.values())
        lambdas, mus = multipliers[: len(equalities)], multipliers[len(equalities) :]
        lagrangian = objective + sp.Add(*(k * h for k, h in zip(lambdas, equalities, strict=True)))
        slack = [mu * g for mu, g in zip(mus, inequalities, strict=True)]
        stationary = [(lagrangian - sp.Add(*slack)).diff(variable) for variable in (m, n, alpha, beta)]
        assert all(sp.expand(zero.subs(case.solution)) == 0 for zero in (*stationary, *equalities, *slack))
        print(f"  {case.name}: {dict(case.solution)} when {', '.join(map(str, case.region))}")

    for step in derivation.proof:
        for certificate in step.certificates:
            total = sp.expand(sum(weight * each.expr for weight, each in certificate))
            assert all(weight > 0 for weight, _ in certificate)
            assert total < 0 or (total == 0 and any(each.strict for _, each in certificate))
        print(f"  ✓ {step.statement}")

    assert len(derivation.cases) == 4
    assert derivation.proof[-1].kind == "coverage"
