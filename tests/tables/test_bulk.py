"""A large table reads the same in bulk as cell by cell, errors included."""

import csv
from unittest.mock import patch

from hypothesis import example, given, settings
from hypothesis import strategies as st

import symfuzz as sf
from symfuzz.tables import reader

CELLS = st.sampled_from(
    "7|-7|0.5|1.500|12.345|1,5|1,500|1,200,300|1,2,3|1, 2, 3|1,2,3,4|(1,2)|(1,200,300)|[1.5,2.25]|(1,5, 2,5)"
    "|(1.5, 2, 3)|(1.000,2.000,3.000)|(3,2,1)|(5)|-|M|007".split("|")
)


@settings(max_examples=100)
@given(CELLS, CELLS, CELLS, st.sampled_from(",;\t"))
@example("7", "1.500", "1,5", ";")
@example("7", "0.5", "1.500", ";")
@example("7", "(1,2)", "1,5", "\t")
def test_both_ways_agree(tmp_path_factory, usual, rare, amount, separator):
    rows = [[usual] * 14 + [amount] for _ in range(13)] + [["2"] * 14 + [""]]
    rows[5][6] = rare
    path = tmp_path_factory.getbasetemp() / "bulk.csv"
    with path.open("w", newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)

    def outcome():
        try:
            problem = sf.read_table(path)
        except sf.InputError:
            return "refused"
        return [list(row) for row in problem.costs], list(problem.supply)

    with patch.object(reader, "_packed_costs", return_value=None):
        singly = outcome()
    assert outcome() == singly
