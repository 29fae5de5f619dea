"""`symfuzz audit`."""

from typing import Annotated

import typer

from symfuzz.cli.shared import Json, Report, app, complain, print_json
from symfuzz.errors import SymfuzzError


@app.command()
def audit(
    papers: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE or ID]...", help="Audit files or bundled papers. Default: all bundled papers."
        ),
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with status 1 if a value is wrong.")] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="List every finding, the confirmed ones too.")
    ] = False,
    report: Report = None,
    json: Json = False,
) -> None:
    """Check the values that papers print against exact recomputation."""
    from symfuzz.report.data import as_data
    from symfuzz.report.terminal.audits import audit_text
    from symfuzz.verify import auditor, loading

    audits, errors = [], []
    for source in papers or loading.bundled():
        try:
            audits.append(auditor.audit(source))
        except SymfuzzError as error:
            complain(error)
            errors.append({"file": source, "message": str(error)})
    if audits and json:
        print_json({"papers": [as_data(each) for each in audits], "errors": errors})
    elif audits:
        print(f"\n\n{'─' * 60}\n\n".join(audit_text(each, everything) for each in audits))
    if audits and report:
        from symfuzz.report.latex.audits import write_audits

        complain(f"\nWrote {write_audits(audits, report)}.")
    raise typer.Exit(2 if errors else int(strict and any(each.counts["wrong"] for each in audits)))
