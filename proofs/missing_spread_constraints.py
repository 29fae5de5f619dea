"""The system of Uma Swetha, Ravi Shankar and Pardha Saradhi, as posed and as completed.

"Fuzzy Transportation Model Using L-R Flat Trapezoidal Approximations" constrains only m ≤ n. Its
formulas solve that problem, but that problem allows negative spreads.
"""

import sympy as sp

import symfuzz as sf

m, n, alpha, beta = sp.symbols("m n alpha beta")
L0, L1, U0, U1 = sp.symbols("L0 L1 U0 U1")

apart, together = sf.derive("expected-interval", free_spreads=True).cases

# Equations (34) to (36).
peak = -L0 + 3 * L1 - U0 + 3 * U1
assert together.solution == {
    m: peak,
    n: peak,
    alpha: -4 * L0 + 6 * L1 - 2 * U0 + 6 * U1,
    beta: 2 * L0 - 6 * L1 + 4 * U0 - 6 * U1,
}

# Equations (46) to (49).
assert apart.solution == {
    m: 6 * L1 - 2 * L0,
    n: 6 * U1 - 2 * U0,
    alpha: 12 * L1 - 6 * L0,
    beta: 6 * U0 - 12 * U1,
}

number = sf.from_cuts(0, 100 * (1 - alpha) ** 2)
posed = sf.approximate(number, "expected-interval", free_spreads=True)
complete = sf.approximate(number, "expected-interval")
assert posed.points[1] - posed.points[0] == sp.Rational(-50, 3)
assert not posed.number.is_well_formed
assert complete.number.is_well_formed
assert sf.expected_interval(complete.number) == sf.expected_interval(number)
print(
    f"For {number}, the system as posed gives {posed.points}, with the left spread {posed.points[1] - posed.points[0]}."
)
print(f"With α, β ≥ 0 it has {len(sf.derive('expected-interval').cases)} cases, and gives {complete.points}.")
