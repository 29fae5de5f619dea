"""CSV, TSV, and text whose cells are only set apart by spaces."""

import csv
import re

from symfuzz.errors import InputError
from symfuzz.tables.markup import markdown_sheets, without_markup
from symfuzz.tables.rows import MOST_BYTES, Row, Sheet, check_size

_QUOTED_OR_BRACKETED = re.compile(r'"[^"]*"|[(\[][^()\[\]]*[)\]]')


def text_sheets(text: str) -> list[Sheet]:
    lines = text.split("\n")
    if all(re.fullmatch(r'(?:"(?:[^"]|"")*+")?', line) for line in lines):
        # A spreadsheet that took each line for one cell has quoted it.
        lines = [line[1:-1].replace('""', '"') for line in lines]
    if declared := re.fullmatch(r'"?sep=([^\w\n"])"?', lines[0].strip(" ")):
        separator, lines[0] = declared[1], ""
    else:
        separator = _separator(lines)
    if separator == "|":
        return markdown_sheets("\n".join(lines))
    if separator == " ":
        return [Sheet(_spaced(lines), " ")]
    return [Sheet(_separated(lines, separator), separator)]


def _separator(lines: list[str]) -> str:
    """The first of tab, bar, semicolon and comma that parts most lines with numbers in them."""
    numbered = [line[:2000] for line in lines if re.search(r"\d", line[:2000])][-50:]
    bare = [
        _QUOTED_OR_BRACKETED.sub("0", _QUOTED_OR_BRACKETED.sub("0", line)).strip(" ") for line in numbered
    ]
    if any(re.fullmatch(r"\s*\|?\s*:?-+:?\s*(\|\s*:?-+:?\s*)+\|?\s*", line[:2000]) for line in lines[:200]):
        return "|"
    for separator in "\t|;,":
        parted = [
            line.split(separator) for line in bare if separator in line.strip(" \t" * (separator != "\t"))
        ]
        if separator == "\t":
            # A tab that only pads a cell, or ends a line, separates nothing.
            parted = [
                cells
                for cells in parted
                if not re.search(r"[,;]\t|\t[,;]", "\t".join(cells)) and any(cells[1:])
            ]
        spaced = sum(any(re.search(r"\d +[-−]?\d", cell) for cell in cells[1:]) for cells in parted)
        if 2 * len(parted) >= max(len(bare), 1) and (separator != "," or 2 * spaced <= len(parted)):
            return separator
    return " "


def _separated(lines: list[str], separator: str) -> list[Row]:
    csv.field_size_limit(MOST_BYTES)
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    rows, count, line = [], 0, 1
    for cells in reader:
        check_size(count := count + len(cells))
        source = lines[line - 1]
        if reader.line_num > line and sum(each.count('"') for each in lines[line - 1 : reader.line_num]) % 2:
            raise InputError(f"line {line}: a quotation mark is not closed.")
        if not source.lstrip().startswith("# "):
            cells = (
                _rejoined(cells, separator)
                if '"(' not in source or _has_bare_bracket(source, separator)
                else cells
            )
            clean = without_markup if any(mark in source for mark in "\\$*`") else str.strip
            rows.append(Row(line, list(map(clean, cells))))
        line = reader.line_num + 1
    return rows


def _has_bare_bracket(source: str, separator: str) -> bool:
    return source.count("(") + source.count("[") != source.count('"(') + source.count('"[')


def _depth(text: str) -> int:
    return text.count("(") + text.count("[") - text.count(")") - text.count("]")


def _rejoined(pieces: list[str], separator: str) -> list[str]:
    """The cells, with tuples put together again that were cut at their own separators."""
    if not any(bracket in "".join(pieces) for bracket in "(["):
        return pieces
    cells: list[list[str]] = []
    depth = 0
    for piece in pieces:
        if depth > 0:
            cells[-1].append(piece)
        else:
            cells.append([piece])
        depth = max(depth + _depth(piece), 0)
    # A bracket that never closes stays in its own cell, for the error to name it.
    return [separator.join(cell) for cell in cells[: len(cells) - bool(depth)]] + (cells[-1] if depth else [])


def _spaced(lines: list[str]) -> list[Row]:
    rows: list[Row] = []
    pending, count = "", 0
    for number, line in enumerate(lines, 1):
        # A tuple may be broken across lines.
        source, pending = f"{pending} {line}", ""
        if (
            _depth(source) > 0
            and number < len(lines)
            and len(source) < 2000
            and source.rstrip().endswith(",")
        ):
            pending = source
            continue
        source = re.sub(r"(?<=[)\]])(?=[(\[])", " ", source)
        source = re.sub(r"(?<=\d),\s+(?=[-−]?\d)", ",\0", re.sub(r"(?<=[\d.])\s+/\s+(?=\d)", "/", source))
        cells: list[str] = []
        for cell in _rejoined([a or b for a, b in re.findall(r'"([^"]*)"|(\S+)', source)], " "):
            cell = without_markup(cell.replace("\0", " "))
            if cells and re.fullmatch("_?LR", cell, re.I):
                cells[-1] += cell
            else:
                cells.append(cell)
        check_size(count := count + len(cells))
        rows.append(Row(number, cells))
    return rows
