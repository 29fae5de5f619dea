"""The application, and the options and output that its commands share."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from symfuzz import __version__

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None
)

Json = Annotated[bool, typer.Option("--json", help="Print JSON, with exact numbers as strings.")]
Report = Annotated[Path | None, typer.Option(metavar="DIR", help="Write a LaTeX report to this folder.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"symfuzz {__version__}")
        raise typer.Exit


@app.callback()
def symfuzz(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Exact fuzzy arithmetic, fuzzy transportation problems, and audits of published results."""


def complain(message: object) -> None:
    print(message, file=sys.stderr)


def print_json(data: object) -> None:
    print(json.dumps(data, indent=2))
