"""A file as rows of text cells, before anything is known of their meaning."""

from collections.abc import Sequence
from dataclasses import dataclass

from symfuzz.errors import InputError

MOST_CELLS = 12_000_000
MOST_BYTES = 500 * 2**20


@dataclass
class Row:
    line: int
    cells: Sequence[str]


@dataclass(frozen=True)
class Sheet:
    """One table of a file. `separator` is a space where cells have no columns to keep them aligned."""

    rows: list[Row]
    separator: str = ""
    name: str = ""


def check_size(cells: int) -> None:
    if cells > MOST_CELLS:
        raise InputError(f"a table may have at most {MOST_CELLS:,} cells.")
