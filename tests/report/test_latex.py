import os
import re
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest
import sympy as sp

import symfuzz as sf
from symfuzz.report.latex.formulas import Formulas
from tests.support import PANDIAN, Q, alpha

ROOT = Path(__file__).parent.parent.parent
needs_tex = pytest.mark.skipif(
    not shutil.which("pdflatex") and not os.environ.get("SYMFUZZ_REQUIRE_TEX"),
    reason="pdflatex is not installed",
)
AWKWARD = r"R&D 50% a_b #1 \input{x} ^~$ [*] <ü ñ ř ß Ł> αΩ ά 東京 " + "long" * 30


def awkward_problem():
    costs = [["(1,2,3)", "-", 10**70], [Q(1, 3), "(0.5,1,2,4;0.5)", sp.sqrt(2)]]
    return sf.Problem(
        costs, [5, "(1,2,3)"], [1, 2, 3], sources=[AWKWARD, "[x]"], destinations=["%", "\\\\", "Åre"]
    )


def awkward_audit(tmp_path):
    text = AWKWARD.replace("\\", "\\\\")
    claims = [
        ("a_b", '"(1,2,9)"', "(1,2,3)"),
        ("long", '"' + "7" * 300 + '"', "10^299"),
        ("table", '[["9", "2"], ["3", "?"]]', "costs(p)"),
        ("s", "true", "is_optimal(x0)"),
        ("u", '"1"', "1/(-1,0,1)"),
        ("f", '"sqrt(x+1)^3/7"', "x^2"),
    ]
    content = f'format = 1\n[paper]\nid = "{text}"\ntitle = "{text}"\nauthors = ["{text}"]\nnote = "{text}"\nomitted = ["{text}"]\n'
    content += '[problems.p]\ncosts = [[1, 2], [3, 9]]\nsupply = [1, 1]\ndemand = [1, 1]\n[plans.x0]\nproblem = "p"\ncells = [[1, ""], ["", 1]]\n'
    for id, printed, expression in claims:
        content += f'[[claims]]\nid = "{id}"\nwhere = "{text}"\nwhat = "{text}"\nnote = "{text}"\nprinted = {printed}\nis = "{expression}"\nconclusion = true\n'
    (tmp_path / "p.toml").write_text(content, "utf-8")
    return [sf.audit(tmp_path / "p.toml")] * 2


RESULTS = {
    "five audits": lambda _: [
        sf.audit(paper) for paper in ("chaudhuri", "kadhirvel", "mohanaselvi", "pandian", "swetha")
    ],
    "awkward audits": awkward_audit,
    "7x15 with steps": lambda _: sf.solve(
        sf.read_table(ROOT / "tests/cases/triangular-7x15.csv"), ranking="(a1+2*a2+a3)/2"
    ),
    "zero point": lambda _: sf.solve(sf.Problem(*PANDIAN), method="zero-point", ranking="magnitude"),
    "awkward solution": lambda _: sf.solve(awkward_problem(), start="northwest"),
    "huge costs": lambda _: sf.solve(sf.read_table(ROOT / "tests/cases/huge-and-tiny-costs.csv")),
    "infeasible": lambda _: sf.solve(sf.read_table(ROOT / "tests/cases/no-feasible-plan.csv")),
    "cases": lambda _: sf.solve_cases(sf.read_table(ROOT / "examples/parametric.csv")),
    "optimal cost": lambda _: sf.optimal_cost(sf.read_table(ROOT / "examples/kadhirvel.tex")),
    "bounds": lambda _: sf.optimal_cost(sf.Problem(*PANDIAN), limit=2),
    "radicals": lambda _: sf.parse("(1,2,4)(2,3,5)(1,3,4) * 1e40"),
    "implicit": lambda _: sf.parse("(1,2,4)^5 + (-1,2,3)*(-2,1,5)"),
    "symbolic number": lambda _: sf.triangular(*sp.symbols(r"a_1_2 beta \c")),
    "approximation": lambda _: sf.approximate(sf.lr(4, 9, 3, 10, left="gaussian"), knots=[0.5]),
    "piecewise approximation": lambda _: sf.approximate(
        sf.from_cuts(0, sp.Symbol("p", positive=True) + (1 - alpha) ** 2)
    ),
    "derivation": lambda _: sf.derive(restricted=True),
    "derivation with a requirement": lambda _: sf.derive("core", triangular=True),
    "derivation with a knot": lambda _: sf.derive(knots=[0.5]),
    "refuted method": lambda _: sf.refute("vogel"),
    "refuted law": lambda _: sf.refute_law("a*a == a^2"),
    "nothing refuted": lambda _: sf.refute("modi", budget=2),
}


def complaints(tex):
    """Errors, missing glyphs, fonts that had to be made, and anything past the margin."""
    command = ["pdflatex", "-no-shell-escape", "-interaction=nonstopmode", "-halt-on-error", tex.name]
    subprocess.run(command, cwd=tex.parent, capture_output=True, check=False)
    log = tex.with_suffix(".log").read_text("latin-1")
    return re.findall(r"^!.*\n.*\n.*|^Overfull.*\n.*|^Missing character.*|\S+\.\d+pk>", log, re.M)


@needs_tex
@pytest.mark.parametrize("kind", RESULTS)
def test_every_kind_of_report_compiles_cleanly(kind, tmp_path):
    tex = sf.write_report(RESULTS[kind](tmp_path), tmp_path / "report", pdf=False).tex
    assert complaints(tex) == []
    assert tex.read_text().isascii()
    assert r"\input{" not in tex.read_text()


@needs_tex
def test_fragments_go_into_ones_own_paper(tmp_path):
    assert sf.write_report(sf.audit("pandian"), tmp_path).pdf.read_bytes().startswith(b"%PDF")
    sf.write_report(sf.solve(sf.Problem(*PANDIAN)), tmp_path, pdf=False)
    body = "".join(
        f"\\input{{fragments/{path.stem}}}\n\n"
        for path in sorted(tmp_path.glob("fragments/*"))
        if path.stem != "preamble"
    )
    own = "\\documentclass{article}\\usepackage[margin=1in]{geometry}\\sloppy\\input{fragments/preamble}\\begin{document}\n"
    (tmp_path / "own.tex").write_text(own + body + "\\end{document}")
    assert body.count("input") > 8
    assert complaints(tmp_path / "own.tex") == []


@pytest.mark.parametrize(
    "command",
    [
        ("audit", "pandian"),
        ("solve", ROOT / "examples/pandian.csv"),
        ("solve", ROOT / "examples/parametric.csv", "--assume", "t>0"),
        ("membership", ROOT / "examples/pandian.csv"),
        ("membership", "--of", "(1,2,4)^2"),
        ("approximate", "(1,2,4)^2"),
        ("derive",),
        ("refute", "vogel"),
    ],
    ids=lambda command: command[0],
)
def test_without_tex_one_line_says_how_to_get_a_pdf(run, monkeypatch, tmp_path, command):
    monkeypatch.setenv("PATH", "")
    result = run(*command, "--report", "out", "--json")
    assert (result.status, result.err.count("\n"), bool(result.data)) == (0, 1, True)
    assert "run pdflatex" in result.err
    assert [path.suffix for path in tmp_path.glob("out/*.*")] == [".tex"]


def test_a_users_pdf_is_never_replaced(tmp_path):
    (tmp_path / "membership.pdf").write_text("mine")
    with pytest.raises(sf.InputError, match="symfuzz did not write it"):
        sf.write_report(sf.triangular(1, 2, 3), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize(
    ("formula", "decimals", "latex"),
    [
        ("α²/50 - 56.59α + 14436.57", True, r"0.02 \alpha^{2} - 56.59 \alpha + 14436.57"),
        ("5 - 5r", False, "5 - 5 r"),
        ("-α + 1/2", False, r"\frac{1}{2} - \alpha"),
        ("sqrt(4x+1)/2 - 3/2", False, r"\frac{\sqrt{4 x + 1} - 3}{2}"),
        ("sqrt(8) sqrt(pi)", False, r"2 \sqrt{2 \pi}"),
        ("-2 L0 - α + 2m", False, r"2 m - \alpha - 2 L_{0}"),
        ("α/3 + 0.5", True, r"\frac{\alpha}{3} + 0.5"),
    ],
)
def test_formulas_look_as_a_person_writes_them(formula, decimals, latex):
    assert Formulas(decimals).math(sf.formula(formula)) == latex


def test_the_reports_in_the_repository_are_current():
    documents = runpy.run_path(str(ROOT / "reports/generate.py"))["documents"]()
    stored = {path.name: path.read_text("utf-8") for path in ROOT.glob("reports/*.tex")}
    assert [name for name in {*documents, *stored} if documents.get(name) != stored.get(name)] == [], (
        "run `make reports`"
    )
    assert not any(re.search(r"(?<![\d.])1 \\cdot", content) for content in documents.values())
    assert r"5 + 10 - 2/3 \times 5 + 0.5 \times 5 = 85/6" in documents["audit-swetha.tex"]
    assert r"\sfwrong{$20.8$}" in documents["audit-swetha.tex"]
