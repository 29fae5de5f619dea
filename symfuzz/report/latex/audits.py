"""The report on one or more audits."""

from collections.abc import Sequence
from pathlib import Path

from symfuzz.report import wording
from symfuzz.report.latex.files import render, save
from symfuzz.verify.findings import Audit


def write_audits(audits: Sequence[Audit], folder: Path) -> Path:
    save(folder, {"audit.tex": render("audit", audits=audits, wording=wording)})
    return folder / "audit.tex"
