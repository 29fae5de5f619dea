"""What a word is: a function of a context and typed arguments."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any, TypeAlias, TypeVar

import sympy as sp

from symfuzz.errors import InputError, UndecidableError
from symfuzz.notation.evaluation import as_number, as_scalar, describe
from symfuzz.numbers.fuzzy import FuzzyNumber
from symfuzz.numbers.scalars import Expr, text
from symfuzz.transport.order import Choose, Order, first, pick
from symfuzz.verify.paper import Conventions
from symfuzz.verify.table import Place, Table, entrywise

K = TypeVar("K")
F = TypeVar("F", bound=Callable[..., Any])
#: A calculation to show: values, and the signs and brackets between them.
Working: TypeAlias = tuple[Any, ...]


@dataclass
class Context(Order):
    """What a word may use, and what it leaves behind to explain its result."""

    conventions: Conventions
    choose: Choose = first
    #: The claim's printed value, to find which of the legal choices the paper made.
    printed: Any = None
    remarks: list[str] = field(default_factory=list)
    evidence: list[object] = field(default_factory=list)
    workings: dict[Place | None, Working] = field(default_factory=dict)
    consulted: set[str] = field(default_factory=set)

    def rank(self, value: Any) -> Expr:
        number = as_number(value)
        if len(number.points or ()) != 1:
            self.consulted.add("ranking")
        return self.conventions.ranking(number)

    def apply(self, operator: str, a: Any, b: Any) -> FuzzyNumber:
        self.consulted.add("arithmetic")
        return self.conventions.arithmetic.apply(operator, as_number(a), as_number(b))

    def sum(self, terms: Sequence[Any]) -> FuzzyNumber:
        self.consulted.add("arithmetic")
        return self.conventions.arithmetic.sum(map(as_number, terms))

    def sign(self, value: Any) -> int:
        """The sign of a scalar, which must be the same for all values of its symbols."""
        sign, *others = self.conventions.known.signs(value)
        if others:
            raise UndecidableError(f"the sign of {text(value)} depends on its symbols; add an `assume`.")
        return sign

    def least(self, values: Mapping[K, Any]) -> list[K]:
        lowest = self.conventions.known.least(values.values())
        return [key for key, value in values.items() if not self.sign(value - lowest)]

    def lowest(self, values: Mapping[K, Any], direction: int = 1) -> K:
        """The key of a number of least rank. Where unlike numbers tie, any of them is right."""
        if not values:
            raise InputError("there is no value to choose from.")
        tied = self.least({key: direction * self.rank(value) for key, value in values.items()})
        return pick(
            self.choose,
            "tie in rank",
            list({as_number(values[key]): key for key in tied[::-1]}.values())[::-1],
        )


def _as(kind: type, name: str, value: Any) -> Any:
    if not isinstance(value, kind):
        raise InputError(f"expected {name}, got {describe(value)}.")
    return value


def _as_count(value: Any) -> int:
    return int(_as(sp.Integer, "a whole number", as_scalar(value)))


_CONVERSIONS: dict[Any, Callable[[Any], Any]] = {
    FuzzyNumber: as_number,
    Expr: as_scalar,
    int: _as_count,
    str: partial(_as, str, "text in quotes"),
    bool: partial(_as, bool, "a statement"),
    Table: partial(_as, Table, "a table"),
    Any: lambda value: value,
}


@dataclass(frozen=True)
class Word:
    """A word that takes numbers applies to a table entry by entry."""

    name: str
    function: Callable[..., Any]

    @cached_property
    def parameters(self) -> list[inspect.Parameter]:
        return list(inspect.signature(self.function).parameters.values())[1:]

    @property
    def usage(self) -> str:
        names = [
            p.name + ("…" if p.kind is p.VAR_POSITIONAL else "?" * (p.default is not p.empty))
            for p in self.parameters
        ]
        return f"{self.name}({', '.join(names)})"

    def __call__(self, context: Context, arguments: list[Any]) -> Any:
        needed = sum(p.default is p.empty and p.kind is not p.VAR_POSITIONAL for p in self.parameters)
        open_ended = any(p.kind is p.VAR_POSITIONAL for p in self.parameters)
        if len(arguments) < needed or (len(arguments) > len(self.parameters) and not open_ended):
            raise InputError(f"the word is used as {self.usage}, got {len(arguments)} arguments.")
        kinds = [self.parameters[min(k, len(self.parameters) - 1)].annotation for k in range(len(arguments))]

        def apply(*values: Any) -> Any:
            return self.function(
                context, *(_CONVERSIONS[kind](v) for kind, v in zip(kinds, values, strict=True))
            )

        return apply(*arguments) if Table in kinds or Any in kinds else entrywise(apply, arguments)


WORDS: dict[str, Word] = {}


def word(function: F) -> F:
    """Add a function to the vocabulary under its own name, less a trailing underscore."""
    name = function.__name__.removesuffix("_")
    WORDS[name] = Word(name, function)
    return function
