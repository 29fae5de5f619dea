"""Plain-text building blocks. What a user wrote is shown, never interpreted."""

import shutil
import textwrap


def width() -> int:
    return max(60, min(shutil.get_terminal_size((110, 24)).columns, 120))


def wrapped(text: str, first: str = "", rest: str | None = None) -> str:
    """A paragraph under a hanging indent, without control characters."""
    clean = "".join(c if c.isprintable() else " " for c in text).replace(" = ", "\0=\0")
    rest = " " * len(first) if rest is None else rest
    return textwrap.fill(
        clean,
        width(),
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
        break_long_words=False,
    ).replace("\0", " ")


def blocks(*parts: str) -> str:
    return "\n\n".join(filter(None, parts))
