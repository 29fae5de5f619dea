"""Options are checked before any table is read, so that a slip in one is not laid to the table."""

from collections.abc import Collection, Mapping
from typing import Any

from symfuzz.errors import located, unknown


def check_options(options: Mapping[str, Any]) -> None:
    for name, value in options.items():
        if value is not None:
            with located(f"--{name.replace('_', '-')}"):
                _check(name, value)


def _check(name: str, value: Any) -> None:
    from symfuzz.notation import reading, syntax
    from symfuzz.numbers import arithmetic, shapes

    match name:
        case "ranking":
            reading.ranking(value)
        case "arithmetic":
            arithmetic.arithmetic(value)
        case "level":
            shapes.inner_level(reading.formula(value))
        case "assume":
            reading.assumptions(value)
        case "reference":
            reading.with_sides(shapes.lr(0, 0, 1, 1), value)
        case "claimed_cost":
            syntax.parse_tree(value)
        case "constraints":
            _one_of(("equality", "inequality"), "kind of constraints", value)
        case "approximate":
            from symfuzz.approximation.operators import PRESERVED

            _one_of(PRESERVED, "quantity to preserve", value)
        case "method" | "start":
            from symfuzz.transport import methods, starts

            _one_of(methods.METHODS if name == "method" else starts.STARTS, name, value)


def _one_of(known: Collection[str], kind: str, value: str) -> None:
    if value not in known:
        raise unknown(kind, value, known)
