"""Membership functions as pgfplots figures."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal

from symfuzz.errors import InputError
from symfuzz.report.curves import Series
from symfuzz.report.latex.files import render
from symfuzz.report.latex.text import TeX

_STYLES = ("thick", "thick, dashed", "very thick, dotted")


def figure(drawn: Callable[[], Sequence[Series]]) -> TeX:
    """The figure, or nothing if symbols leave nothing to draw.

    TeX's numbers are small, so the abscissae are scaled to run from 0 to 1 and the ticks carry the true values.
    """
    try:
        series = drawn()
    except InputError:
        return TeX("")
    values = [x for each in series for x, _ in each.points]
    pad = (max(values) - min(values)) / 20 or max(1.0, abs(values[0]) / 10)
    low, high = min(values) - pad, max(values) + pad
    if not 0 < high - low < math.inf or high - low < abs(high) / 1e12:
        return TeX("")
    power = math.floor(math.log10((high - low) / 6))
    step = next(step for k in (1, 2, 5, 10) if (high - low) / float(step := Decimal(k).scaleb(power)) <= 7)
    ticks = [k * step for k in range(math.ceil(low / float(step)), math.floor(high / float(step)) + 1)]

    def scaled(x: float) -> str:
        return f"{(x - low) / (high - low):.4f}"

    plots = [
        (TeX(style), TeX(" ".join(f"({scaled(x)},{y:.4f})" for x, y in each.points)), each.label)
        for each, style in zip(series, _STYLES, strict=False)
    ]
    positions, labels = (
        TeX(",".join(parts))
        for parts in ([scaled(float(t)) for t in ticks], [f"${_tick(t)}$" for t in ticks])
    )
    return render("figure", plots=plots, positions=positions, labels=labels)


def _tick(value: Decimal) -> str:
    if not value or -5 < value.adjusted() < 8:
        return f"{value.normalize():f}"
    mantissa, exponent = f"{value.normalize():e}".split("e")
    return rf"{mantissa} \times 10^{{{int(exponent)}}}"
