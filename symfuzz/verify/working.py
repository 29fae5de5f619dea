"""The calculation behind a value, with the numbers put in."""

from typing import Any

from symfuzz.notation.syntax import Node
from symfuzz.verify.attempt import Attempt
from symfuzz.verify.table import Place, Table
from symfuzz.verify.words.registry import Working


def working(expression: Node | None, result: Attempt, place: Place | None) -> Working:
    """Values with the signs and brackets between them; nothing if that would only repeat the result."""
    if expression is None or result.value is None or isinstance(result.at(place), bool):
        return ()

    def entry(value: Any) -> Any:
        return value.reaching(place) if isinstance(value, Table) and place else value

    def tokens(node: Node) -> Working:
        if node.kind == "group":
            return ("(", *tokens(node.children[0]), ")")
        if node.kind in ("sum", "product"):
            rest = zip(node.operators, node.children[1:], strict=True)
            return (
                *tokens(node.children[0]),
                *(token for operator, child in rest for token in (operator, *tokens(child))),
            )
        return (entry(result.context.values[id(node)]),)

    shown = result.context.workings.get(place, ()) if expression.kind == "call" else tokens(expression)
    if len(shown) < 2 or any(token is None or isinstance(token, Table) for token in shown):
        return ()
    return shown
