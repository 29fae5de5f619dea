"""Approximation operators, derived from their constraints by the Karush–Kuhn–Tucker conditions."""
