"""Ruled tables drawn in TikZ, so that loops and covering lines can be drawn on them. Lengths are in em."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby

from symfuzz.report.latex.files import render
from symfuzz.report.latex.formulas import size
from symfuzz.report.latex.text import TeX

_WIDTH, _SQUEEZED, _HEIGHT, _WIDEST_CELL, _LEADING = 52, 62, 48, 24, 1.45


@dataclass(frozen=True)
class Grid:
    """Cells of lines of LaTeX. Row 0 and column 0 are labels; `body` counts the rows and columns of costs after them."""

    cells: Sequence[Sequence[Sequence[str]]]
    body: tuple[int, int]
    loop: tuple[tuple[int, int], ...] = ()
    struck: Sequence[tuple[int, int]] = ()


def _panels(lengths: Sequence[float], room: float) -> Iterator[list[int]]:
    """Runs of rows or columns that fit, each led by the labels, and about equally full."""
    count = max(1, int(-(-sum(lengths[1:]) // max(room - lengths[0], 1))))
    target = sum(lengths[1:]) / count
    middles = {k: end - lengths[k] / 2 for k, end in enumerate(accumulate(lengths[1:]), 1)}
    for _, run in groupby(middles, key=lambda k: middles[k] // target):
        yield [0, *run]


def draw(grid: Grid) -> TeX:
    """One picture, or several if the grid is too wide or too tall for the page."""
    cells = grid.cells
    margin = 2.4 if grid.loop else 1.3
    widths = [
        min(max(size(line) for row in cells for line in row[k] or [""]), _WIDEST_CELL) + margin
        for k in range(len(cells[0]))
    ]
    heights = [_LEADING * max(1, *map(len, row)) + (1.3 if grid.loop else 0.5) for row in cells]
    across = _panels(widths, _WIDTH if sum(widths) > _SQUEEZED else _SQUEEZED)
    return TeX(
        "".join(
            _picture(grid, rows, columns, heights, widths)
            for columns in across
            for rows in _panels(heights, _HEIGHT)
        )
    )


def _picture(
    grid: Grid, rows: list[int], columns: list[int], heights: list[float], widths: list[float]
) -> TeX:
    xs, ys = [0, *accumulate(widths[k] for k in columns)], [0, *accumulate(-heights[k] for k in rows)]

    def point(x: float, y: float) -> TeX:
        return TeX(f"({x:.2f},{y:.2f})")

    def place(index: int, shown: list[int], edges: list[float], inset: float) -> float:
        """Near the far edge of a row or column; one that is on another panel lies at this panel's edge."""
        return (
            edges[shown.index(index) + 1] + inset if index in shown else edges[1 if index < shown[1] else -1]
        )

    texts = [
        (
            point((xs[c] + xs[c + 1]) / 2, ys[r] - 1.25 - _LEADING * k),
            TeX(f"{widths[column] - 0.6:.1f}"),
            TeX(line),
        )
        for r, row in enumerate(rows)
        for c, column in enumerate(columns)
        for k, line in enumerate(grid.cells[row][column])
        if line
    ]
    heavy = [
        [k + 1 for k, index in enumerate(shown) if index in (0, last)]
        for shown, last in zip((rows, columns), grid.body, strict=True)
    ]
    rules = [(k in heavy[0], point(0, y), point(xs[-1], y)) for k, y in enumerate(ys)]
    rules += [(k in heavy[1], point(x, 0), point(x, ys[-1])) for k, x in enumerate(xs)]
    corners = [point(place(j, columns, xs, -0.65), place(i, rows, ys, 0.6)) for i, j in grid.loop]
    visible = [i in rows and j in columns for i, j in grid.loop]
    edges = zip(grid.loop, grid.loop[1:] + grid.loop[:1], corners, corners[1:] + corners[:1], strict=True)
    path = [(p, q) for a, b, p, q in edges if p != q and (a[0] in rows if a[0] == b[0] else a[1] in columns)]
    signs = [(corner, TeX("+-"[k % 2])) for k, corner in enumerate(corners) if visible[k]]
    shaded = [
        (point(0, ys[rows.index(k)]), point(xs[-1], ys[rows.index(k) + 1]))
        if axis == 0
        else (point(xs[columns.index(k)], 0), point(xs[columns.index(k) + 1], ys[-1]))
        for axis, k in grid.struck
        if k in (rows, columns)[axis]
    ]
    return render("grid", texts=texts, rules=rules, path=path, signs=signs, shaded=shaded)
