"""`symfuzz solve`."""

from contextlib import suppress
from typing import Annotated, Any

import typer

from symfuzz.cli.shared import Json, Report, app, complain, print_json, save_report, with_options
from symfuzz.cli.tables import Arithmetic, Maximize, Ranking, Reading, Table
from symfuzz.errors import UndecidableError


@app.command()
@with_options(reading=Reading)
def solve(
    table: Table,
    reading: Reading,
    ranking: Ranking = "yager",
    arithmetic: Arithmetic = "extension",
    method: Annotated[str, typer.Option(metavar="M", help="modi or zero-point.")] = "modi",
    start: Annotated[
        str | None,
        typer.Option(metavar="RULE", help="northwest, least-cost, vogel (the default) or max-cost."),
    ] = None,
    maximize: Maximize = False,
    rank_first: Annotated[
        bool, typer.Option("--rank-first", help="Replace each entry by its rank, then solve.")
    ] = False,
    approximate: Annotated[
        str | None,
        typer.Option(
            metavar="WHAT", help="First replace each entry by its nearest trapezoid that preserves WHAT."
        ),
    ] = None,
    triangular: Annotated[bool, typer.Option("--triangular", help="Approximate by triangles.")] = False,
    steps: Annotated[bool, typer.Option("--steps", help="Show every tableau and every tie.")] = False,
    tie: Annotated[
        list[str] | None,
        typer.Option(metavar="CHOICE", help='Break a tie this way, as "row 3" or "2,4". Repeat in order.'),
    ] = None,
    report: Report = None,
    json: Json = False,
) -> None:
    """Solve a fuzzy transportation problem, and certify the result."""
    from symfuzz.numbers.fuzzy import plain
    from symfuzz.report.data import as_data
    from symfuzz.report.terminal.solutions import cases_text, solution_text
    from symfuzz.tables.reader import in_table
    from symfuzz.transport import solve as solver
    from symfuzz.transport.parametric import Case, NotParametricError, solve_cases

    problem = reading.problem(table)
    cases: tuple[Case, ...] = ()
    solution = None
    with in_table(table):
        if approximate or triangular:
            from symfuzz.approximation.apply import approximate as nearest

            options: dict[str, Any] = {
                "preserve": approximate or "none",
                "triangular": triangular,
                "assume": reading.assume,
            }
            problem = problem.map(lambda x: x if plain(x) is not None else nearest(x, **options).number)
        if reading.assume:
            with suppress(NotParametricError):
                cases = solve_cases(problem, reading.assume, ranking=ranking, maximize=maximize)
        try:
            solution = solver.solve(
                problem,
                ranking=ranking,
                arithmetic=arithmetic,
                method=method,
                start=start,
                maximize=maximize,
                rank_first=rank_first,
                assume=reading.assume,
                ties=tie or (),
            )
        except UndecidableError:
            if not cases:
                raise
            if steps or method != "modi":
                complain(
                    "The method's path depends on the parameter. To follow it, narrow --assume to one case."
                )
    feasible = solution.status != "infeasible" if solution else any(not case.reason for case in cases)
    if json:
        data: dict[str, Any] = (
            as_data(solution) if solution else {"status": "optimal" if feasible else "infeasible"}
        )
        data |= {"cases": [as_data(case) for case in cases]} if cases else {}
        print_json(
            data | ({"steps": [as_data(step) for step in solution.steps]} if solution and steps else {})
        )
    else:
        print(solution_text(solution, steps) if solution else cases_text(problem, cases))
    save_report(solution or cases, report)
    raise typer.Exit(0 if feasible else 1)
