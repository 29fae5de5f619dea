"""Write the reports in this folder again. A test fails if they are out of date."""

import tempfile
from pathlib import Path

import symfuzz as sf

PAPERS = ("chaudhuri", "kadhirvel", "mohanaselvi", "pandian", "swetha")
OPERATORS = {
    "nearest": {},
    "expected-interval": {"preserve": "expected-interval"},
    "expected-interval-free-spreads": {"preserve": "expected-interval", "free_spreads": True},
    "value-ambiguity": {"preserve": "value-ambiguity"},
    "core": {"preserve": "core"},
    "restricted": {"restricted": True},
}


def documents() -> dict[str, str]:
    results = {f"audit-{paper}.tex": sf.audit(paper) for paper in PAPERS}
    results |= {f"derivation-{name}.tex": sf.derive(**options) for name, options in OPERATORS.items()}
    with tempfile.TemporaryDirectory() as scratch:
        return {
            name: sf.write_report(result, scratch, pdf=False).tex.read_text("utf-8")
            for name, result in results.items()
        }


if __name__ == "__main__":
    for name, content in documents().items():
        Path(__file__).with_name(name).write_text(content, "utf-8")
