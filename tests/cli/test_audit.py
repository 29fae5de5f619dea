from pathlib import Path

import pytest
import sympy as sp


def test_json_has_the_contract_keys_and_numbers_that_sympy_reads(run):
    result = run("audit", "--json")
    assert result.status == 0
    for paper in result.data["papers"]:
        for finding in paper["findings"]:
            assert {"id", "where", "verdict", "printed", "computed"} <= finding.keys()
            for value in (finding["printed"], finding["computed"]):
                assert not isinstance(value, str) or sp.sympify(value) is not None
    assert "793/6" in result.out


def test_the_text_leads_with_the_conclusion_and_ends_with_the_counts(run):
    out = run("audit", "chaudhuri").out
    assert out.index("Changes the conclusion") < out.index("14180") < out.index(" findings: ")


@pytest.mark.parametrize(
    ("arguments", "status"), [(["chaudhuri"], 0), (["chaudhuri", "--strict"], 1), (["none.toml"], 2)]
)
def test_exit_status(run, arguments, status):
    assert run("audit", *arguments).status == status


def test_one_bad_file_does_not_stop_the_rest(run):
    result = run("audit", "none.toml", "pandian", "--json")
    assert (result.status, result.err) == (2, "none.toml: cannot be read: No such file or directory.\n")
    assert [paper["id"] for paper in result.data["papers"]] == ["pandian"]


def test_a_report_never_replaces_a_file_of_the_user(run, tmp_path):
    (tmp_path / "audit.tex").write_text("mine")
    assert run("audit", "pandian", "--report", ".").status == 2
    assert (tmp_path / "audit.tex").read_text() == "mine"
    assert [run("audit", "pandian", "--report", "new").status for _ in range(2)] == [0, 0]
    assert "132.17" in (tmp_path / "new" / "audit.tex").read_text()


TABLE = b'"(1,2,3)",6,2\n5,"(1,3,9)",3\n3,2'


@pytest.mark.parametrize(
    ("claimed", "options", "verdict"),
    [
        ("17", [], "exact"),
        ("15", [], "exact"),
        ("15", ["--ranking", "yager"], "wrong"),
        ("19", [], "wrong"),
        ("(9,15,29)", [], "exact"),
        ("(9,16,29)", [], "wrong"),
    ],
)
def test_a_claimed_cost(run, claimed, options, verdict):
    (paper,) = run("audit", "-", "--claimed-cost", claimed, *options, "--json", stdin=TABLE).data["papers"]
    assert paper["findings"][0]["verdict"] == verdict


def test_the_rank_of_a_fuzzy_total_is_not_called_wrong(run):
    table = Path(__file__).parent.parent.parent / "examples" / "pandian.csv"
    options = ("--claimed-cost", "132.17", "--arithmetic", "function-principle")
    assert "unchecked  optimal cost" in run("audit", table, *options).out


def test_a_draft_can_be_audited_and_filled_in(run, tmp_path):
    assert run("init", "-", "--output", "p.toml", "--ranking", "yager", stdin=TABLE).status == 0
    assert run("audit", "p.toml", "--json").data["papers"][0]["counts"]["unchecked"] == 3
    draft = (tmp_path / "p.toml").read_text()
    (tmp_path / "p.toml").write_text(filled := draft.replace('printed = "?"', 'printed = "17"', 1))
    assert run("audit", "p.toml", "--json").data["papers"][0]["findings"][0]["verdict"] == "exact"
    assert run("init", "-", "--output", "p.toml", stdin=TABLE).status == 2
    assert (tmp_path / "p.toml").read_text() == filled


def test_refute_saves_a_table_that_solve_reads(run):
    assert run("refute", "vogel", "--output", "t.csv", "--json").data["found"]
    assert run("solve", "t.csv").status == 0
    assert run("refute").status == run("refute", "vogel", "--output", "t.csv").status == 2


def test_several_audits_end_with_a_line_each(run):
    *_, first, second = run("audit", "mohanaselvi", "pandian").out.splitlines()
    assert (first.split()[0], first.rpartition("│ ")[2]) == ("mohanaselvi", "stands")
    assert (second.split()[0], second.rpartition("│ ")[2]) == ("pandian", "stands only in part")
