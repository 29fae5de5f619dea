"""Linear and quadratic functions of the level, with integer coefficients."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

#: The coefficients of 1, α and α².
Quadratic: TypeAlias = tuple[int, int, int]
Span: TypeAlias = tuple[Fraction, Fraction]


@dataclass(frozen=True, slots=True)
class Linear:
    constant: int = 0
    slope: int = 0

    def __add__(self, other: "Linear") -> "Linear":
        return Linear(self.constant + other.constant, self.slope + other.slope)

    def __sub__(self, other: "Linear") -> "Linear":
        return Linear(self.constant - other.constant, self.slope - other.slope)

    def __neg__(self) -> "Linear":
        return Linear(-self.constant, -self.slope)

    def __bool__(self) -> bool:
        return bool(self.constant or self.slope)

    def at(self, level: Fraction) -> Fraction:
        return self.constant + self.slope * level


def total(terms: Iterable[Linear]) -> Linear:
    return sum(terms, Linear())


def dot(pairs: Iterable[tuple[Linear, Linear]]) -> Quadratic:
    c0 = c1 = c2 = 0
    for a, b in pairs:
        c0 += a.constant * b.constant
        c1 += a.constant * b.slope + a.slope * b.constant
        c2 += a.slope * b.slope
    return c0, c1, c2


def where_nonnegative(span: Span, *functions: Linear) -> Span | None:
    """The part of a span on which no function is negative, if it is more than a point."""
    start, end = span
    for function in functions:
        if function.slope:
            root = Fraction(-function.constant, function.slope)
            start, end = (max(start, root), end) if function.slope > 0 else (start, min(end, root))
        elif function.constant < 0:
            return None
    return (start, end) if start < end else None
