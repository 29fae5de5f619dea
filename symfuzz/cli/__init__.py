"""The `symfuzz` command: arguments in, exit status out. Commands import what they need when they run."""

import io
import os
import sys

from symfuzz.cli import approximate, audit, membership, refute, solve
from symfuzz.cli.shared import app, complain
from symfuzz.errors import SymfuzzError

__all__ = ["approximate", "audit", "main", "membership", "refute", "solve"]


def main() -> None:
    # Inputs are limited, but an exact total of many fractions may be longer than Python prints by default.
    sys.set_int_max_str_digits(0)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="symfuzz")
    except SymfuzzError as error:
        complain(error)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
