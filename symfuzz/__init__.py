"""Exact and symbolic fuzzy arithmetic, fuzzy transportation problems, and audits of published results.

>>> import symfuzz as sf
>>> problem = sf.Problem([["(1,2,3,4)", "(3,5,6,8)"], ["(2,4,5,7)", "(0,1,2,4)"]], [5, 7], [6, 6])
>>> sf.solve(problem, ranking="magnitude").ranked_cost
53/2
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

# Names load on first use, so that `symfuzz --help` does not wait for sympy.
_HOMES = {
    "errors": "InputError SymfuzzError UndecidableError",
    "numbers.arithmetic": "arithmetic",
    "numbers.functions": "image maximum minimum",
    "numbers.possibility": "necessity possibility",
    "transport.cost.closed_form": "optimal_cost",
    "numbers.fuzzy": "FuzzyNumber",
    "numbers.shapes": "from_cuts from_points interval location_index lr polygonal trapezoidal triangular",
    "numbers.characteristics": "ambiguity distance expected_interval expected_value value width",
    "approximation.apply": "approximate",
    "approximation.derivation": "derive",
    "approximation.kkt": "kkt_cases",
    "notation.reading": "formula parse rank ranking",
    "tables.reader": "read_table",
    "transport.certificates": "check",
    "transport.parametric": "solve_cases",
    "transport.problem": "Problem",
    "transport.solve": "solve",
    "report.latex.writer": "write_report",
    "verify.auditor": "audit",
    "verify.drafts": "audit_cost",
    "verify.laws": "refute_law",
    "verify.refute": "refute",
}
_MODULE_OF = {name: module for module, names in _HOMES.items() for name in names.split()}
__all__ = sorted(_MODULE_OF)


def __getattr__(name: str) -> Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'symfuzz' has no attribute '{name}'")
    globals()[name] = value = getattr(import_module(f"symfuzz.{_MODULE_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return __all__
