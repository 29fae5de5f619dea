import pytest

import symfuzz as sf

TOTAL = ("total", "(7, 20, 32, 51)", "cost(final)")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("printed =", "pritned =", "claim 'total': unknown key 'pritned'. Did you mean 'printed'"),
        ("cost(final)", "cots(final)", "claim 'total': unknown word 'cots'. Did you mean 'cost'"),
        ("cost(final)", "cost(finl)", "claim 'total': unknown name 'finl'. Did you mean 'final'"),
        ("cost(final)", "cost(example)", "claim 'total': cost: expected a plan"),
        ("cost(final)", "cost(final, 1)", r"used as cost\(plan\)"),
        ("cost(final)", "cost(final", "claim 'total': 'is': .* not closed"),
        ("cost(final)", "is_optimal(final)", "must be true or false"),
        ("cost(final)", "9^9^9^9", "claim 'total': .* digits"),
        ("cost(final)", "example[3,1]", "no entry 3,1"),
        ("cost(final)", "example", "one value, but 'is' gives a table"),
        ("(7, 20", "(7, 2O", "claim 'total': 'printed': unknown symbol 'O'"),
        ("[[claims]]", "[[claim]]", "Did you mean 'claims'"),
        ('"magnitude"', '"magnitdue"', r"\[conventions\]: unknown ranking"),
        ('problem = "example"', 'problem = "exampel"', "plan 'final': .* Did you mean 'example'"),
        ('"2,1" = "1"', '"2;1" = "1"', "plan 'final': a place is written"),
        ('"2,1" = "1"', '"3,1" = "1"', "cell 3,1 is outside"),
        ('["6", "6"]', '["6"]', "problem 'example': row 1 must have a cost for each"),
        ('id = "total"', 'id = "final"', "already that of the plan 'final'"),
        ('id = "total"', "", "claim 1: the key 'id' is missing"),
        ("format = 1", "format = 2", "Upgrade symfuzz"),
        ("format = 1", "", "must begin with `format = 1`"),
        ("[paper]", "[paper", "not valid TOML: .*line 2"),
    ],
)
def test_one_error_names_the_place_and_the_cause(audit, old, new, message):
    with pytest.raises(sf.InputError, match=f"paper.toml: .*{message}"):
        audit(TOTAL, edit=lambda text: text.replace(old, new))


def test_a_cycle_is_spelt_out(audit):
    with pytest.raises(sf.InputError, match=r"claim 'a': .* cycle a → b → c → a"):
        audit(("a", "1", "b"), ("b", "1", "c"), ("c", "1", "a"))


def test_a_misspelt_id():
    with pytest.raises(sf.InputError, match="Did you mean 'pandian'"):
        sf.audit("pandain")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_usual_encodings(tmp_path, encoding):
    text = (
        'format = 1\r\n[paper]\r\ntitle = "Coût"\r\n[[claims]]\r\nid = "a"\r\nprinted = 2\r\nis = "1+1"\r\n'
    )
    (tmp_path / "p.toml").write_bytes(text.encode(encoding))
    assert sf.audit(tmp_path / "p.toml").title == "Coût"
