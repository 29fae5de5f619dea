from pathlib import Path

import pytest
from matplotlib.figure import Figure

import symfuzz as sf
from tests.support import PANDIAN


def test_mathematics():
    assert sf.triangular(0.1, 2, 3)._repr_latex_() == r"$\displaystyle (0.1, 2, 3)$"
    assert r"\begin{aligned}" in sf.derive()._repr_latex_()
    assert r"\approx" in sf.approximate("(1,2,4)^2")._repr_latex_()
    assert r"\begin{cases}" in sf.optimal_cost(sf.Problem(*PANDIAN))._repr_latex_()


def test_tables_keep_labels_as_text():
    problem = sf.Problem([[1, "-", 0]], [2], [1, 0, 1], sources=["<b>$5 & $6"])
    for result in (problem, sf.solve(problem)):
        assert "<td>&lt;b&gt;<span>$</span>5 &amp; <span>$</span>6</td>" in result._repr_html_()
    assert "<td>0</td>" in problem._repr_html_()
    assert "<td>20.8</td>" in sf.audit("swetha")._repr_html_()


def test_plot_draws_on_the_axes_it_is_given():
    ax = Figure().subplots()
    assert sf.triangular(1, 2, 4).plot(ax, color="red") is ax
    assert ax.lines[0].get_xydata().tolist() == [[1, 0], [2, 1], [2, 1], [4, 0]]
    sf.approximate(sf.lr(0, 1, 1, left="gaussian")).plot(ax)
    assert [line.get_label() for line in ax.lines[1:]] == ["the number", "its approximation"]
    with pytest.raises(sf.InputError, match="give a value for t"):
        sf.parse("(0,1,t)").plot(ax)


@pytest.mark.parametrize(("name", "mark"), [("a.png", b"\x89PNG"), ("a.svg", b"<?xml"), ("a.PDF", b"%PDF")])
def test_plot_files(run, name, mark):
    assert run("membership", "--of", "(1,2,4)*(2,3,5)", "--plot", name).status == 0
    assert Path(name).read_bytes().startswith(mark)


def test_a_plot_has_a_known_format_and_never_replaces_the_input(run):
    Path("t.svg").write_text("1,2\n2")
    assert (
        run("membership", "t.svg", "--plot", "t.svg").status
        == run("membership", "t.svg", "--plot", "t.bmp").status
        == 2
    )
    assert Path("t.svg").read_text() == "1,2\n2"
