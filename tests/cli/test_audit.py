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
