"""The argument and options of every command that reads a table."""

import functools
import inspect
import re
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Annotated, Any, get_type_hints

import typer

if TYPE_CHECKING:
    from symfuzz.transport.problem import Problem

TABLE_HELP = "A CSV, TSV, xlsx, LaTeX, Markdown or text file; - reads standard input."
Table = Annotated[str, typer.Argument(metavar="TABLE", help=TABLE_HELP, show_default=False)]
Ranking = Annotated[
    str,
    typer.Option(
        metavar="R", help="yager, magnitude, graded-mean, mean, location, centroid, liou-wang, or a formula."
    ),
]
Arithmetic = Annotated[
    str,
    typer.Option(
        metavar="A", help="extension, function-principle, componentwise, location-index or ranked-product."
    ),
]
Maximize = Annotated[bool, typer.Option("--maximize", help="The entries are profits.")]


@dataclass(frozen=True)
class Reading:
    """How a table is read."""

    shape: Annotated[str, typer.Option(metavar="S", help="What a bare tuple is: points, lr or location.")] = (
        "points"
    )
    level: Annotated[str, typer.Option(metavar="K", help="The inner level of five to eight points.")] = "1/2"
    reference: Annotated[
        str | None,
        typer.Option(
            metavar="L[,R]", help="Sides of L-R numbers: gaussian, exponential, cauchy, power(p), or in x."
        ),
    ] = None
    assume: Annotated[
        list[str] | None,
        typer.Option(metavar="TEXT", help='What is known of the symbols, such as "0<=t<=10".'),
    ] = None
    assignment: Annotated[bool, typer.Option("--assignment", help="The table holds costs alone.")] = False
    decimal: Annotated[
        str | None, typer.Option(metavar="MARK", help="point or comma, if it is in doubt.")
    ] = None
    points: Annotated[int | None, typer.Option(metavar="N", help="Each number takes N columns.")] = None
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet or table, of several.")] = None
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The text encoding. Default: detect.")
    ] = None

    def problem(self, table: str) -> "Problem":
        from symfuzz.notation.reading import formula, with_sides
        from symfuzz.tables.reader import in_table, read_table

        problem = read_table(
            table,
            shape=self.shape,
            level=formula(self.level),
            assignment=self.assignment,
            decimal=self.decimal,
            points=self.points,
            sheet=self.sheet,
            encoding=self.encoding,
            symbols=re.findall(r"[^\W\d]\w*", " ".join(self.assume or ())),
        )
        with in_table(table):
            return (
                problem.map(lambda number: with_sides(number, self.reference)) if self.reference else problem
            )


def reads_tables(command: Callable[..., None]) -> Callable[..., None]:
    """Offer the fields of `Reading` as options, and hand them to the command as its `reading`."""
    hints, own = get_type_hints(Reading, include_extras=True), inspect.signature(command).parameters
    added = [
        inspect.Parameter(
            each.name, inspect.Parameter.KEYWORD_ONLY, default=each.default, annotation=hints[each.name]
        )
        for each in fields(Reading)
    ]

    @functools.wraps(command)
    def with_reading(**options: Any) -> None:
        command(reading=Reading(**{each.name: options.pop(each.name) for each in added}), **options)

    parameters = [parameter for name, parameter in own.items() if name != "reading"] + added
    with_reading.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_reading.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_reading
