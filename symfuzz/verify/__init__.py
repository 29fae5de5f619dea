"""Audits: claims, verdicts, hints and counterexamples, with the bundled papers as data."""
