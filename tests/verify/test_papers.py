import symfuzz as sf
from tests.support import Q


def test_pandian():
    audit = sf.audit("pandian")
    assert audit["total"].verdict == "exact"
    assert (audit["crisp_total"].verdict, audit["crisp_total"].computed) == ("rounded", Q(793, 6))
    assert audit["optimal"].verdict == "exact"
    assert "optimum is 121" in audit["optimal"].explanation


def test_chaudhuri():
    finding = sf.audit("chaudhuri")["optimal"]
    assert (finding.verdict, finding.changes_conclusion) == ("wrong", True)
    for fact in ("cost is 14380", "optimum is 14180", "x[2,4] = 50"):
        assert fact in finding.explanation
