"""The closed forms of three rankings on a trapezoid, from the integrals that define them."""

import sympy as sp

import symfuzz as sf

a, b, c, d, r = sp.symbols("a b c d r")
number = sf.trapezoidal(a, b, c, d)
lower, upper = number.cut(r)


def integral(expr: sp.Expr) -> sp.Expr:
    return sp.integrate(expr, (r, 0, 1))


for name, definition, closed_form in [
    ("magnitude", integral((lower + upper + b + c) * r) / 2, (a + 5 * b + 5 * c + d) / 12),
    ("graded-mean", integral(r * (lower + upper) / 2) / integral(r), (a + 2 * b + 2 * c + d) / 6),
    ("yager", integral((lower + upper) / 2), (a + b + c + d) / 4),
]:
    assert sp.expand(definition - closed_form) == 0
    assert sp.expand(sf.rank(number, name) - closed_form) == 0
    print(f"{name}: {sp.factor(definition)}")
