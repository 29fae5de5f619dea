"""Printed text to numbers and formulas, by one grammar. No text is ever run as code."""
