import json

import pytest

import symfuzz as sf

HEAD = """format = 1
[paper]
title = "A made-up example"
[conventions]
arithmetic = "function-principle"
ranking = "magnitude"
{conventions}
[problems.example]
costs = [["(1,2,3,4)", "(3,5,6,8)"], ["(2,4,5,7)", "(0,1,2,4)"]]
supply = ["5", "7"]
demand = ["6", "6"]
[plans.final]
problem = "example"
cells = {{ "1,1" = "5", "2,1" = "1", "2,2" = "6" }}
{more}
"""


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f'"{key}" = {toml(entry)}' for key, entry in value.items()) + "}"
    return json.dumps(value)


@pytest.fixture
def audit(tmp_path):
    """Audit claims given as (id, printed, is) with optional further keys, beside a small problem and plan."""

    def call(*claims, conventions="", more="", edit=lambda text: text):
        text = HEAD.format(conventions=conventions, more=more)
        for id, printed, expression, *extra in claims:
            keys = {
                "id": id,
                "where": "§1",
                "printed": printed,
                "is": expression,
                **(extra[0] if extra else {}),
            }
            text += "[[claims]]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in keys.items())
        (tmp_path / "paper.toml").write_text(edit(text), encoding="utf-8")
        return sf.audit(tmp_path / "paper.toml")

    return call
