import runpy
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    "proof", sorted(Path(__file__).parent.parent.glob("proofs/*.py")), ids=lambda path: path.stem
)
def test_the_proof_holds(proof, capsys):
    runpy.run_path(str(proof))
    assert capsys.readouterr().out
