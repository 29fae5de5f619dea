"""Whole commands, in CPU time and peak memory, beside `ot.emd` and `python -c "import sympy"`."""

import compileall
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import ot
from _instances import instance
from _shared import cpu_time, report

import symfuzz

# A child's peak memory starts from its parent's, so a small go-between starts the command.
_MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)
"""


def measured(*arguments: str, repeats: int = 5) -> tuple[float, float]:
    """The least CPU time in seconds, and the peak memory in MB."""
    runs = [
        subprocess.check_output([sys.executable, "-c", _MEASURE, sys.executable, *arguments])
        for _ in range(repeats)
    ]
    return min((float(run.split()[0]), float(run.split()[1])) for run in runs)


def write_table(path: Path, size: int) -> list[np.ndarray]:
    """A CSV of trapezoids with two decimals. Returns the ranked costs, supplies and demands."""
    data = [part / 100 for part in instance("uniform", size)]

    def cells(numbers: np.ndarray) -> str:
        return ",".join('"({},{},{},{})"'.format(*number) for number in numbers.tolist())

    with path.open("w") as file:
        print("", *(f"D{j + 1}" for j in range(size)), "Supply", sep=",", file=file)
        for i, row in enumerate(data[0]):
            print(f"S{i + 1}", cells(row), cells(data[1][i : i + 1]), sep=",", file=file)
        print("Demand", cells(data[2]), sep=",", file=file)
    return [part.mean(axis=-1) for part in data]


if __name__ == "__main__":
    # As after an installation.
    compileall.compile_dir(os.path.dirname(symfuzz.__file__), quiet=1)
    peer, _ = measured("-c", "import sympy")
    report("symfuzz --help", measured("-m", "symfuzz", "--help")[0], "import sympy", peer)
    report(
        "symfuzz audit --json",
        measured("-m", "symfuzz", "audit", "--json", repeats=3)[0],
        "import sympy",
        peer,
    )
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "table.csv")
        costs, supply, demand = write_table(table, 1000)
        seconds, megabytes = measured("-m", "symfuzz", "solve", str(table))
        report(
            "symfuzz solve, 1000×1000 CSV",
            seconds,
            "ot.emd",
            cpu_time(lambda: ot.emd(supply, demand, costs, numItermax=10**9), 5)[0],
        )
        write_table(table, 3162)
        report(
            "its peak memory at 3162×3162",
            measured("-m", "symfuzz", "solve", str(table), repeats=1)[1],
            "at 1000×1000",
            megabytes,
            "MB",
        )
