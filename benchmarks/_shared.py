"""Timing and reporting for the benchmarks. Every figure is a ratio to a peer in the same run."""

import time
from collections.abc import Callable
from typing import Any


def cpu_time(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The least CPU time of some runs, and the last result."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def report(work: str, ours: float, peer: str, theirs: float, unit: str = "s") -> None:
    print(f"{work}: {ours:.3f} {unit}; {peer}: {theirs:.3f} {unit}; ratio {ours / theirs:.3g}", flush=True)
